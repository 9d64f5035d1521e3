//! Bad input exits with 2, names the cause and the fix, and leaves the disk alone.

mod common;

use common::Scratch;

#[test]
fn messages_name_the_cause_and_the_fix() {
    let calls = [
        "--poly 10767 --n 31",
        "--poly 13 --n 8",
        "--poly 13",
        "--poly 1011 --n 7",
        "--poly 19 --n 15",
        "--poly 12 --n 7",
        "--poly 'x^99999999999+1' --n 7",
        "--poly 13 --n 7 --t 2",
        "--poly 13 --n 7 --burst 2",
        "--poly 13 --n 7 --parity-xor 0xf",
        "--poly 13 --n 7 --pipeline 1",
        "--poly 13 --n 7 --name 'a;b'",
        "--poly 13 --n 7 --name module",
        "--poly 13 --n 7 --vectors 99999999",
        "--poly 0x1e0f3 --n 2000000",
        "--code max-length --m 11",
        "--code hammnig --m 3",
        "--code crc-32/iso-hldc",
        "--code bch --n 127 --k 65",
        "--code bch --n 15 --t 2 --field-poly 721",
        "--code rs --n 255 --k 239 --poly 0x11d",
        "--code rs --n 255 --k 239 --field-poly 285",
        "--code rs --n 255 --k 239 --field-poly 0x11b",
        "--code rs --n 255 --k 239 --root-step 3",
        "--code rs --n 300 --k 239 --m 8",
        "--code rs --n 15 --k 15",
        "--code rs --n 15 --k 11 --data-width 6",
        "--code rs --n 15 --k 11 --decoder meggitt",
        "--code golay --decoder algebraic",
        "--code bch --n 255 --t 8 --decoder meggitt",
        "--code rs --n 1023 --k 1007 --data-width word",
        "--code rs --n 15 --k 11 --framed --data-width word",
        "--code rs --n 15,14 --k 11,9,7",
        "--code golay24 --interleave 2",
        "--code bch --n 63 --t 2 --framed --data-width 8",
        "--code rs --n 15 --k 11 --interleave 129",
        "--poly 13 --n 7 --only nothing",
        "encode --code rs --n 31 --k 27 --hex ff",
        "encode --code dvb-rs --hex '01 2'",
        "poly div 13 0",
        "--code rs --n 1023 --k 600 --data-width 1020",
        "--code dvb-rs --n 255",
        "--code crc --crc-width 8 --poly 0x633",
        "--code crc --crc-width 32 --poly 0xedb88320",
        "--code crc --crc-width 16 --poly 0x1021 --init 1234",
        "--crc-model 'width=8 poly=0x07 init=0 refin=false refout=false xorout=0 check=0xf5'",
        "--code CRC-32 --data-width 99999999",
        "interleaver --rows 100000 --cols 100000",
        "link --poly 13 --n 7 --crc CRC-32",
        "link --standard ccsds-tm --interleave 6",
        "link --standard ccsds-tm --interleave 4 --payload 890",
        "link --standard ccsds-tm --framed",
        "link --standard ccsds-tm --sequence 64b66b",
        "link --standard ccsds-tm --marker 00000001",
        "link --standard ccsds-tm --marker xyz",
        "link --standard dvb --data-width 16",
        "link --standard dvb --sequence ccsds",
        "link --standard baser --data-width 40",
        "link --code dvb-rs --crc none --flywheel 2",
        "scrambler",
        "scrambler --sequence prbs8",
        "scrambler --sequence-poly x^7+x^6",
        "scrambler --sequence prbs7 --sequence-start 0",
        "scrambler --sequence 64b66b --sequence-invert",
        "--code hsiao --k 32 --data-width 8",
        "--code hsiao --k 32 --extend",
        "--code dected --k 32 --quick-flags",
        "--code golay --chase 3",
        "--code bch --n 63 --t 4 --soft 4",
        "--code golay --soft 4 --data-width 4",
        "--code golay --soft 4 --framed",
        "--code bch --n 255 --t 2 --soft 4 --data-width word",
        "--code rs --n 15 --k 11 --soft 4",
        "--code rs --n 15 --k 11 --puncture 4",
        "--code rs --n 15 --k 9 --puncture 2 --framed --data-width 8",
        "--code rs --n 15 --k 10 --extend --erasures",
        "--code j83b --keep-parity",
        "--code j83b --interleave 2",
        "link --code j83b --crc none",
        "decode --code golay --soft 3 1,2,3",
        "decode --poly 13 --n 7 --soft 3 1,2,3,4,1,2,3",
        "ber --code golay",
        "ber --code golay --ebn0 4:1",
        "ber --code golay --soft 4 --ber 0.01",
        "ber --code CRC-32 --ebn0 4",
        "ber --code golay --ebn0 4 --plot nowhere/a.svg",
        "ram --k 32",
        "ram --k 2000 --words 16",
        "ram --code golay --words 16",
        "ram --code CRC-32 --words 16",
        "ram --k 32 --words 16 --data-width 8",
        "ram --k 32 --words 16 --read-latency 2",
        "ram --k 32 --words 16 --quick-flags --stuck-check",
        "ram --code hamming --m 4 --words 16 --address-check",
        "fifo --code rs --n 15 --k 13 --words 16",
        "fifo --code repetition --n 3 --words 16",
        "encode --standard ccsds-tm --hex 0102",
        "encode --poly 13 --n 7 110",
        "sim nowhere",
    ];
    let scratch = Scratch::new();
    insta::assert_snapshot!(
        calls.map(|call| format!("$ cyclogen {call}\n{}", scratch.refused(call))).join("\n")
    );
}

#[test]
fn a_missing_simulator_gets_its_install_command_before_anything_is_written() {
    let scratch = Scratch::new();
    let output = scratch.command("--poly 13 --n 7 --sim").env("PATH", "").output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8(output.stderr).unwrap().contains("apt-get install iverilog"));
    assert!(!scratch.path("generated").exists());
}
