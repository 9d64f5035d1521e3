//! Refused calls that users have made or may well make. Each fix that they are offered must work.

use super::call::Call;
use super::follow::Follower;

fn assert_fixes_work(calls: impl IntoIterator<Item = String>) {
    let mut follower = Follower::default();
    for text in calls {
        let (call, before) = (Call::typed(&text), follower.followed);
        let message = call.refusal().unwrap_or_else(|| panic!("{text} is not refused"));
        follower.follow(&call, &message, true);
        assert!(follower.followed > before, "{text}: no fix is suggested in: {message}");
    }
    follower.assert_no_faults();
}

#[test]
fn each_fix_for_a_common_mistake_works() {
    let calls = [
        "ram --k 8 --words 16 --burst 2",
        "link --code hsiao --k 16 --crc none",
        "info --code p25-facch --dual-basis",
        "encode --code rs --n 16 --k 12 --m 8 --text 1 --payload 20",
        "encode '1100 0000 0001 0000 0101' --code rs --n 15 --k 5 --ascending",
        "encode '0010 0000 0001 0011' --code rs --n 15 --k 4",
        "encode '1a 2b 3c' --code rs --n 7 --k 3 --m 8",
        "encode --code crc32 --hex '1 2 255'",
        "--code bch --m 13 --k 4096 --t 8 --data-width word",
        "--code bch --m 13 --k 4096 --t 8 --data-width 4096 --only decoder",
        "--code rs --n 1023 --k 1007 --data-width word",
        "info --poly x^17+x^3+1 --syndromes",
        "info --code bch --n 31 --k 21 --codewords",
        "info --code bch --n 255 --t 4 --syndromes",
        "info --code hamming --m 11 --matrices",
        "info --code rs --n 255 --k 253 --codewords",
        "info --code dvb-rs --codewords --syndromes",
        "info --code pocsag --codewords",
        "gf --m 9 --table add",
        "scrambler --sequence-poly x+1",
        "scrambler --sequence-poly x+1 --sequence-register galois",
        "ber --code golay --ebn0 4 --interleave 0",
        "--code secded --k 32 --interleave 2",
        "--code golay24 --interleave 2",
        "--code linux-nand-512-t4 --interleave 2",
        "--code bluetooth-fec23-word --extend --interleave 2",
        "--poly 10767 --n 31",
        "--poly 13 --n 8",
        "--poly 1011 --n 7",
        "--poly 19 --n 15",
        "--poly 13 --n 7 --t 2",
        "--poly 13 --n 7 --burst 2",
        "--poly 13 --n 7 --shortest 5",
        "--poly 13 --n 7 --non-systematic --framed",
        "--poly 13 --n 7 --ram-style lut",
        "--poly 13 --n 7 --no-lut-ram",
        "--code hamming --m 4 --n 12 --k 5",
        "--code bch --n 255 --t 8 --decoder meggitt",
        "--code golay --decoder algebraic",
        "--code golay --framed --shortest 15",
        "--code bch --n 63 --t 2 --framed --data-width 8",
        "--code rs --n 255 --k 239 --field-poly 285",
        "--code rs --n 255 --k 239 --dual-basis",
        "--code bch --n 15 --t 2 --field-poly 721",
        "--code rs --n 15 --k 11 --data-width 6",
        "--code rs --n 15 --k 11 --decoder meggitt",
        "--code rs --n 15 --k 11 --framed --data-width word",
        "--code rs --n 15 --k 11 --framed --interleave 2 --shortest 8",
        "--code dvb-rs --n 255",
        "--code crc --crc-width 3 --poly 1011",
        "--code crc --crc-width 8 --poly 0x633",
        "--code crc --crc-width 32 --poly 0xedb88320",
        "link --poly 13 --n 7 --crc CRC-32",
        "link --code rs --n 15 --k 11 --crc CRC-8 --erasures",
        "link --code rs --n 15 --k 11 --crc CRC-8 --interleave 2 --framed",
        "link --code rs --n 15 --k 11 --crc CRC-8 --data-width word",
        "link --code rs --n 15 --k 11 --crc CRC-5/USB --data-width 8",
        "link --standard ccsds-tm --interleave 6",
        "link --standard ccsds-tm --interleave 4 --payload 890",
        "link --standard dvb --data-width 16",
        "link --standard dvb --crc CRC-8",
        "link --poly 13 --n 7 --crc none --marker eb90 --data-width 4",
    ];
    assert_fixes_work(calls.map(String::from));
}

#[test]
fn each_code_that_is_offered_for_a_length_and_a_message_works() {
    let small = (2..=10).flat_map(|n| (1..n).map(move |k| (n, k)));
    let sizes = small.chain([(15, 7), (23, 12), (24, 12), (72, 64), (204, 188), (255, 239)]);
    let cores = ["--n 7 --k 4", "--n 12 --k 5", "--n 127 --k 64", "link --n 15 --k 11 --crc none"]
        .map(String::from);
    assert_fixes_work(sizes.map(|(n, k)| format!("info --n {n} --k {k}")).chain(cores));
}
