//! A call that may mean another code gets one warning, and the call that it suggests gets none.

mod common;

use common::Scratch;

fn warnings(arguments: &str) -> Vec<String> {
    let outcome = Scratch::new().run(&format!("{arguments} --vectors 1"));
    assert_eq!(outcome.status, 0, "{arguments}: {}", outcome.stderr);
    outcome.stderr.lines().filter(|line| line.starts_with("warning:")).map(String::from).collect()
}

#[test]
fn following_a_warning_ends_it() {
    // A call, the flags of it that are in doubt, and what the warning must offer for them.
    for (call, doubtful, offered) in [
        ("--code crc --crc-width 16", "--poly 1021", "--poly 0x1021"),
        ("--code crc --crc-width 16 --refin --refout", "--poly 0xA001", "--poly 0x8005"),
        ("--code rs --n 18 --k 8", "--field-poly 301", "--field-poly 0x12d"),
        ("--code crc --crc-width 32", "--poly 10101111", "--poly 0xaf"),
        ("--n 21", "--poly 1011", "--poly 0b1011"),
        ("--n 21", "--poly 1011", "--poly 0o1011"),
        ("gf", "--field-poly 10011", "--field-poly 0x13"),
        ("--code ccsds-tm-239 --only encoder", "--interleave 6", "--interleave 5"),
        ("--code rs --n 120 --k 110", "", "--m 8"),
        ("", "--code CRC-17/CAN-FD", "--code CRC-17/CAN-FD-ISO"),
        ("", "--code CRC-21/CAN-FD", "--code CRC-21/CAN-FD-ISO"),
        ("", "--code nand-512-t4", "--code linux-nand-512-t4"),
        ("", "--code ccsds-rs-239", "--code ccsds-tm-239"),
        ("--data-width 8", "--code hdmi-header", "--code hdmi-header-bytes"),
        ("--data-width 8", "--code gsm-fire", "--code gsm-fire-bytes"),
        ("link --code ccsds-rs-223 --crc CRC-8 --interleave 2", "", "--in-order"),
        ("scrambler", "--sequence-poly x^8+x^7+x^5+x^3+1", "--sequence ccsds"),
        ("scrambler --sequence 64b66b", "", "--lsb-first"),
    ] {
        let given = warnings(&format!("{call} {doubtful}"));
        assert!(given.len() == 1 && given[0].contains(offered), "{call} {doubtful}: {given:?}");
        assert_eq!(warnings(&format!("{call} {offered}")), [""; 0], "{call} {offered}");
    }
}

#[test]
fn a_plain_call_gets_none() {
    for call in ["--poly 13 --n 7", "--code rs --n 15 --k 11", "--code crc32", "--code hdmi-header"]
    {
        assert_eq!(warnings(call), [""; 0], "{call}");
    }
}

#[test]
fn the_names_offered_for_a_misspelt_one_all_work() {
    let scratch = Scratch::new();
    for typed in ["crc-32/iso-hldc", "dvb-rz", "golay25", "CRC-24/Q5", "dab"] {
        let message = scratch.refused(&format!("--code {typed}"));
        let offers: Vec<_> = message.lines().filter(|line| line.starts_with("  --code")).collect();
        assert!(!offers.is_empty(), "{message}");
        for offer in offers {
            scratch.ok(&format!("encode {offer}"));
        }
    }
}

#[test]
fn no_name_is_offered_for_one_that_is_not_close() {
    let scratch = Scratch::new();
    for typed in ["ldpc", "turbo", "polar", "dvb-s2-ldpc"] {
        let message = scratch.refused(&format!("--code {typed}"));
        assert!(message.contains("cyclogen has no") && message.lines().count() == 1, "{message}");
    }
    for call in [
        "--code goppa",
        "--code ecc",
        "scrambler --sequence gold",
        "link --poly 13 --n 7 --crc fletcher",
        "link --poly 13 --n 7 --crc md5",
    ] {
        let message = scratch.refused(call);
        assert!(message.contains("cyclogen list") && message.lines().count() == 1, "{message}");
    }
}

#[test]
fn a_flag_or_a_key_is_offered_only_for_a_slip() {
    let scratch = Scratch::new();
    for (kind, typed, offered) in [
        ("", "data-widht", Some("data-width")),
        ("ram", "scrubb", Some("scrub")),
        ("", "init-file", None),
        ("ram", "init-file", None),
        ("ram", "refinn", None),
        ("link", "inner", None),
    ] {
        let message = scratch.refused(&format!("{kind} --{typed} 1"));
        let guess = message.split_once("Did you mean --").and_then(|rest| rest.1.split('?').next());
        assert_eq!(guess, offered, "{message}");
        let is_preloading = (kind, typed) == ("ram", "init-file");
        assert_eq!(message.contains("--preload FILE"), is_preloading, "{message}");

        let kind = if kind.is_empty() { "code" } else { kind };
        scratch.write("cyclogen.toml", format!("[[core]]\nkind = '{kind}'\n{typed} = 1"));
        let message = scratch.refused("build");
        let guess = message.trim_end().split_once("the nearest is ").map(|rest| rest.1);
        assert_eq!(guess, offered, "{message}");
        assert_eq!(message.contains("--preload FILE"), is_preloading, "{message}");
    }
}

#[test]
fn symbols_that_can_be_read_in_two_ways_are_refused() {
    let scratch = Scratch::new();
    let message = scratch.refused("encode --code rs --n 15 --k 4 '0010 0000 0001 0011'");
    assert!(message.contains("2 in binary but 10 in decimal"), "{message}");
    assert!(scratch.refused("encode --code rs --n 7 --k 3 1,,2,3").contains("empty place"));
    assert!(scratch.refused("encode --code rs --n 120 --k 1 200").contains("--m 8"));
}

#[test]
fn a_command_that_only_prints_warns_too() {
    for (call, offered) in [
        ("info --poly 1011", "--poly 0b1011"),
        ("encode --code rs --n 7 --k 3 --m 8 '01 10 20'", "--radix 16"),
        ("encode --code crc32 --hex '[49, 50, 51]'", "--radix 10"),
        ("encode --code ccsds-tm-223 --interleave 5 --hex 01020304050607", "with 3 more"),
    ] {
        let outcome = Scratch::new().run(call);
        assert!(outcome.status == 0 && outcome.stderr.starts_with("warning:"), "{call}");
        assert!(outcome.stderr.contains(offered), "{call}: {}", outcome.stderr);
    }
    let settled = Scratch::new().run("encode --code rs --n 7 --k 3 --m 8 --radix 16 '01 10 20'");
    assert!(settled.stdout.starts_with("1,16,32,") && settled.stderr.is_empty());
    let whole = "encode --code ccsds-tm-223 --interleave 5 --crc CRC-16 --hex 010203";
    assert_eq!(Scratch::new().run(whole).stderr, "");
}

#[test]
fn a_flag_that_leaves_the_rtl_unchanged_is_named() {
    for (call, idle) in [
        ("--code CRC-32", "--ram-style block"),
        ("--code CRC-32 --target ecp5", "--no-lut-ram"),
        ("--code CRC-32", "--first-lane high"),
        ("--poly 13 --n 7 --soft 3", "--optimize latency"),
        ("--code secded --k 8", "--counters binary"),
        ("--poly 13 --n 7 --only encoder", "--keep-parity"),
        ("--code CRC-8 --only crc_step", "--reset async-low"),
        ("interleaver --rows 2 --cols 3 --data-width 8", "--pad-bytes"),
    ] {
        let (given, name) = (warnings(&format!("{call} {idle}")), idle.split(' ').next().unwrap());
        assert!(
            given.len() == 1 && given[0].contains(&format!("{name} has no effect")),
            "{given:?}"
        );
    }
}

#[test]
fn a_flag_that_is_obeyed_gets_none() {
    // The buffer of this code goes into block RAM with or without the flag.
    let obeyed = [
        "--code rs --n 255 --k 251 --ram-style block",
        "--code CRC-32 --data-width 16 --first-lane high",
    ];
    for call in obeyed.into_iter().chain(["--code CRC-32 --ram-style auto --counters lfsr"]) {
        assert_eq!(warnings(call), [""; 0], "{call}");
    }
}

#[test]
fn a_call_that_only_prints_names_the_flags_for_a_core() {
    let given = warnings("gf --m 3 --table");
    assert!(given.len() == 1 && given[0].contains("--vectors has no effect"), "{given:?}");
    assert!(Scratch::new().refused("gf --m 3 --table --simulator iverilog").contains("--sim"));
}

#[test]
fn a_link_that_leaves_its_standard_says_so() {
    let link = |flags: &str| warnings(&format!("link --standard ccsds-tm --only tx {flags}"));
    for (flags, blamed) in [
        ("--code rs --n 40 --k 32 --m 8", "drop --code, --n, --k and --m"),
        ("--no-dual-basis", "drop --no-dual-basis"),
        ("--non-systematic", "drop --non-systematic"),
        ("--parity-xor 0x1", "drop --parity-xor"),
        ("--crc CRC-32", "drop --crc"),
        ("--marker 034776c7272895b0", "drop --marker"),
        ("--sequence pn9", "drop --sequence"),
        ("--sequence-invert", "drop --sequence-invert"),
    ] {
        let is_about = |text: &String| text.contains("not CCSDS") && text.ends_with(blamed);
        assert!(link(flags).iter().any(is_about), "{flags}: {:?}", link(flags));
    }
    for flags in [
        "--code ccsds-tm-239 --interleave 4 --payload 400",
        "--crc CRC-16/IBM-3740 --marker 1ACFFC1D",
        "--sequence ccsds-131071",
        "--sequence none --flywheel 0",
    ] {
        assert!(!link(flags).concat().contains("not CCSDS"), "{flags}");
    }
}
