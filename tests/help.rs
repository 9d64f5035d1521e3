//! The help and the list show what fits the call.

mod common;

use common::Scratch;

/// Checks that the help for a call lists each flag of `shown`, and none of `hidden`.
fn check(call: &str, shown: &str, hidden: &str) {
    let help = Scratch::new().ok(call);
    let entries =
        help.lines().filter(|line| line.starts_with("      --") || line.starts_with("  -"));
    let listed: Vec<_> =
        entries.filter_map(|line| line.split(' ').find(|word| word.starts_with("--"))).collect();
    for flag in shown.split(' ') {
        assert!(listed.contains(&flag), "`{call}` lacks {flag}");
    }
    for flag in hidden.split(' ') {
        assert!(!listed.contains(&flag), "`{call}` lists {flag}");
    }
}

#[test]
fn the_short_help_has_the_basic_flags() {
    check(
        "link -h",
        "--code --crc --standard --data-width --out",
        "--flywheel --ram-style --refin",
    );
    check("ram -h", "--k --words --scrub", "--read-latency --data-width");
    check("fifo -h", "--k --words", "--interleave");
    check("encode -h", "--code --hex", "--spare-data --root-step");
    check("link --flywheel 2 -h", "--flywheel", "--ram-style");
}

#[test]
fn the_help_leaves_out_what_the_call_rules_out() {
    check(
        "--code CRC-32 --help",
        "--init --segments --data-width",
        "--n --poly --framed --decoder --header",
    );
    check("--help --code crc", "--poly --crc-width --refin", "--n --erasures");
    check(
        "--code rs --help",
        "--first-root --erasures --framed",
        "--soft --init --segments --poly",
    );
    check("--code golay --soft 3 --help", "--chase --clocks-per-beat", "--keep-parity --framed");
    check("link --standard dvb --help", "--flywheel --optimize", "--code --marker --sequence");
    check("scrambler --sequence prbs7 --help", "--sequence-invert", "--sequence-poly --ram-style");
    check("encode --code CRC-32 --help", "--hex --init --header", "--n --erasures");
    check("ram --k 32 --help", "--extend --inject", "--soft --interleave --erasures");
    check("--code nonsense --help", "--n --init", "--words");
}

#[test]
fn only_the_long_help_has_a_flags_details() {
    let (scratch, detail) = (Scratch::new(), "writes corrected words");
    let has_detail =
        |call| scratch.ok(call).split_whitespace().collect::<Vec<_>>().join(" ").contains(detail);
    assert!(has_detail("ram --help") && !has_detail("ram -h"));
}

#[test]
fn the_list_is_searched_by_name_and_by_description() {
    let scratch = Scratch::new();
    let modbus = scratch.ok("list modbus");
    assert!(modbus.contains("CRC-16/MODBUS") && modbus.lines().count() == 3, "{modbus}");
    assert!(scratch.ok("list crc32c").contains("CRC-32/ISCSI"));
    let both = scratch.ok("list CCSDS reed");
    assert!(both.contains("ccsds-tm-223") && !both.contains("dvb-rs"), "{both}");
    let ram = scratch.ok("list ram");
    assert!(ram.contains("cyclogen ram --k") && !ram.contains("prbs7"), "{ram}");
    assert!(scratch.refused("list zebra").contains("zebra"));
}
