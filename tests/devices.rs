//! The check bytes of devices and standards, and the commands that take bytes.

mod common;

use common::{Scratch, ok, saved_forms};

#[test]
fn known_results() {
    let zeros = |count: usize| "00".repeat(count);
    for (call, ending) in [
        ("--code bch --n 31 --k 16 --hex ABCD".into(), "abcd50e8"),
        ("--code bch --n 31 --k 16 0xABCD".into(), "010100001110100"),
        ("--code CRC-17/CAN-FD-ISO 0101".into(), "142d8"),
        ("--code CRC-17/CAN-FD --init 0x10000 0101".into(), "142d8"),
        ("--code CRC-17/CAN-FD 0101".into(), "171da"),
        ("--code CRC-24Q 1".into(), "864cfb"),
        ("--code crc24a 1".into(), "864cfb"),
        ("--code crc24b 1".into(), "800063"),
        ("--code crc24c --hex 4e699bf6".into(), "74defe"),
        ("--code pcie-dllp --hex 00000000".into(), "62b3"),
        ("--code pcie-lcrc --text 123456789".into(), "cbf43926"),
        (format!("--code dab-plus --hex {}01", zeros(109)), "d8c29f6fc75e5f719dc1"),
        (
            "--code rs --n 18 --k 8 --field-poly 0x12d --first-root 1 --hex 01".into(),
            "3d6eff74f8dfa6b9181c",
        ),
        (
            "--code rs --n 5 --k 3 --m 8 --interleave 2 1,2,3,4,5,188".into(),
            "1,2,3,4,5,188,9,219,14,97",
        ),
        ("--code hdmi-header-bytes --hex 82020d".into(), "82020de4"),
        // The parity of the message 1 is the generator's own lower terms.
        ("--code dmr-rs --hex 01".into(), "010e3840"),
        ("--code il2p-header --hex 01".into(), "010302"),
        ("--code beidou 0x1".into(), "10011"),
        ("--code jesd204c 0x1 --hex-out".into(), "4220211"),
        ("--poly 13 --n 7 'x^3+x^2+1'".into(), "1101001"),
        ("--poly 13 --n 7 '(1101)'".into(), "1101001"),
        ("--code rs --n 7 --k 5 --hex-out 0,0,0,0,a^0".into(), "0x1,0x3,0x2"),
        ("--rows 2 --cols 3 --hex 010203040506".into(), "010402050306"),
    ] {
        let call: String = call;
        let printed = ok(&format!("encode {call}"));
        assert!(printed.trim_end().ends_with(ending), "{call}: {printed}");
    }
    let counting: String = (0..239).map(|byte| format!("{byte:02x}")).collect();
    assert!(ok(&format!("encode --code ccsds-tm-239 --hex {counting}")).contains("ee9755133f"));
}

#[test]
fn the_four_lines_of_an_sd_card_each_have_their_crc() {
    let all = ok("encode --code sd-4-line --hex 12345678");
    let all = u64::from_str_radix(all.trim().trim_start_matches("0x"), 16).unwrap();
    let line = |line: u32| (0..16).map(|bit| (all >> (4 * bit + line) & 1) << bit).sum::<u64>();
    assert_eq!([3, 2, 1, 0].map(line), [0x1021, 0xf3ff, 0x0c60, 0x14a0]);
}

#[test]
fn an_erased_page_is_a_codeword() {
    for (code, bytes) in [
        ("linux-nand-512-t4", 512),
        ("linux-nand-512-t8", 512),
        ("linux-nand-1024-t24", 1024),
        ("rs --n 40 --k 32 --m 8 --parity-xor erased", 32),
    ] {
        let word = ok(&format!("encode --code {code} --hex {}", "ff".repeat(bytes)));
        assert!(
            word.trim().len() > 2 * bytes && word.trim().chars().all(|digit| digit == 'f'),
            "{code}"
        );
    }
}

#[test]
fn a_file_comes_back_through_a_link_and_a_bad_one_is_reported() {
    let (scratch, payload) =
        (Scratch::new(), (0..200_000u32).map(|at| (at % 251) as u8).collect::<Vec<_>>());
    let flags = "--code ccsds-tm-223 --interleave 5 --crc crc32 --file";
    let run = |command: &str| scratch.command(&format!("{command} {flags} data")).output().unwrap();
    scratch.write("data", &payload);
    let mut frame = run("encode").stdout;
    frame[70_000..70_080].iter_mut().for_each(|byte| *byte ^= 0x55);
    scratch.write("data", &frame);
    let back = run("decode");
    assert!(back.status.success() && back.stdout == payload);
    assert!(String::from_utf8(back.stderr).unwrap().lines().any(|line| line == "corrected 80"));
    frame[70_080..70_200].fill(0);
    scratch.write("data", &frame);
    assert_eq!(run("decode").status.code(), Some(1));
}

#[test]
fn decode_checks_a_crc() {
    let scratch = Scratch::new();
    assert_eq!(
        scratch.ok("decode --code crc32 --hex '313233343536373839 2639f4cb'"),
        "313233343536373839 ok\n"
    );
    let swapped = scratch.run("decode --code crc32 --hex '313233343536373839 cbf43926'");
    assert!(swapped.status == 1 && swapped.stdout.contains("other order"));
}

#[test]
fn identify_reads_samples_however_they_were_saved() {
    let sample = format!("{}ffff ad71a91fc9c927a591f5eb49f8c1\n", "00 ".repeat(512));
    let scratch = Scratch::new();
    for bytes in saved_forms(&sample) {
        let found = scratch.feed("identify", &bytes).stdout;
        assert!(
            found.starts_with("cyclogen --code bch --m 14 --field-poly 0x5803 --k 4112 --t 8\n")
        );
    }
    let faulty = scratch.feed("identify", b"0102\n\n01 0g\n");
    assert!(faulty.status == 2 && faulty.stderr.contains("line 3"), "{}", faulty.stderr);
}
