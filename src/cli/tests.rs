//! No argument list or project file makes the tool panic or hang.

use std::sync::mpsc;
use std::time::Duration;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::*;

/// Far beyond the time of any call here, so that only a hang reaches it.
const HANG: Duration = Duration::from_secs(120);

const STARTS: &[&str] = &[
    "poly=13 n=7",
    "poly=721 n=15",
    "poly=171 n=12 shortened",
    "poly=5 n=6",
    "code=golay",
    "code=hamming m=4",
    "code=max-length m=3",
    "code=repetition n=4",
    "code=fire burst=3",
    "code=bch n=31 t=3",
    "code=bch m=6 k=9 t=4",
    "code=rs n=7 k=3",
    "code=rs n=3 k=2",
    "code=rs n=12 k=5 m=5",
    "code=rs n=7 k=3 framed",
    "code=rs n=7 k=3 interleave=2",
    "code=bch m=5 k=16 t=1,2",
    "code=rds",
    "code=secded-39-32",
    "code=crc-8",
    "code=crc-8 data-width=16 segments=2 vectors=2",
    "code=crc crc-width=8 poly=0x7",
    "kind=gf m=3",
    "kind=interleaver rows=2 cols=3",
    "kind=interleaver branches=2 depth=1",
    "kind=link poly=13 n=7 crc=crc-3/gsm",
    "kind=link code=rs n=12 k=8 m=8 crc=none marker=eb90",
    "kind=link code=bch n=31 t=2 crc=crc-8 sequence=prbs7 marker=b8 interleave=2",
    "kind=link standard=dvb vectors=1",
    "kind=link standard=baser vectors=1",
    "kind=scrambler sequence=prbs7",
    "kind=scrambler sequence-poly=0x13",
    "code=rs n=12 k=8 m=8 marker=eb90",
    "sequence=ccsds",
    "code=hsiao k=5",
    "code=stm32 hex=0102030405060708",
    "code=rs n=12 k=8 m=8 sectors=2 hex=0102030405060708090a0b0c",
    "code=crc-8 check-at=1 hex=010203",
    "poly=13 n=7 soft=3 vectors=2",
    "code=rs n=7 k=2 puncture=2",
    "code=rs n=7 k=4 extend",
    "kind=ram k=9 words=3 vectors=2",
    "kind=ram code=rs n=7 k=5 words=4 scrub byte-write vectors=2",
    "kind=fifo code=hsiao k=8 words=2 vectors=2",
    "",
];
const SWITCHES: &[&str] = &[
    "shortened",
    "extend",
    "non-systematic",
    "erasures",
    "dual-basis",
    "refin",
    "lsb-first",
    "single-file",
    "no-backpressure",
    "framed",
    "framed",
    "keep-parity",
    "error-out",
    "bad-frame",
    "crc-start",
    "pad-bytes",
    "pad-ones",
    "in-order",
    "no-lut-ram",
    "ascending",
    "self-sync",
    "sequence-invert",
    "whole-beats",
    "strict-markers",
    "quick-flags",
    "count-bits",
    "inject",
    "stuck-check",
    "byte-write",
    "scrub",
    "address-check",
    "single-port",
    "external",
    "swap-nibbles",
    "swap-check",
    "swap-all",
    "check-zeroed",
    "lowest-first",
    "inline",
    "keep-unchecked",
    "no-dual-basis",
];
const KEYS: &[&str] = &[
    "n",
    "k",
    "m",
    "t",
    "burst",
    "poly",
    "field-poly",
    "parity-xor",
    "first-root",
    "root-step",
    "data-width",
    "data-width",
    "crc-width",
    "init",
    "crc-model",
    "pipeline",
    "lut-size",
    "decoder",
    "optimize",
    "name",
    "seed",
    "rows",
    "cols",
    "branches",
    "depth",
    "interleave",
    "constant",
    "code",
    "shortest",
    "segments",
    "id-width",
    "clocks-per-beat",
    "only",
    "timescale",
    "words",
    "soft",
    "chase",
    "puncture",
    "read-latency",
    "swap-bytes",
    "header",
    "trailer",
    "spare",
    "gap",
    "check-at",
    "sectors",
    "spare-data",
    "record",
    "crc-seed",
    "mode",
    "radix",
    "hex",
    "marker",
    "marker-errors",
    "payload",
    "flywheel",
    "sequence-poly",
    "sequence-start",
];
/// Flags that take a word from a list, so that a random value would never get past the parser.
const CHOICES: &[&str] = &[
    "target=ecp5",
    "target=gowin",
    "target=xilinx",
    "target=intel",
    "target=asic",
    "ram-style=block",
    "ram-style=lut",
    "ram-style=registers",
    "counters=binary",
    "output-stage=skid",
    "output-stage=register",
    "reset=async-low",
    "first-lane=high",
    "only=decoder",
    "k=3,1",
    "t=1,2",
    "sequence=64b66b",
    "sequence=none",
    "standard=ccsds-tm",
];
const VALUES: &[&str] = &[
    "0",
    "1",
    "2",
    "3",
    "4",
    "5",
    "7",
    "8",
    "9",
    "13",
    "16",
    "17",
    "31",
    "0x3",
    "0x13",
    "word",
    "word",
    "latency",
    "bm",
    "meggitt",
    "information-set",
    "4294967296",
    "18446744073709551615",
    "-1",
    "",
    "'",
    "x^",
    "(é)₈",
    "width=0",
];

type Pairs = Vec<(String, Option<String>)>;

fn pairs() -> impl Strategy<Value = Pairs> {
    let value =
        prop_oneof![9 => select(VALUES).prop_map(String::from), 1 => "[-+^*(){}x0-9'_ b²é]{0,9}"];
    let valued = (select(KEYS), value).prop_map(|(key, value)| (key.to_string(), Some(value)));
    let parse = |text: &str| {
        text.split_once('=')
            .map_or((text.into(), None), |(key, value)| (key.into(), Some(value.into())))
    };
    let extra = prop_oneof![3 => valued, 2 => select(SWITCHES).prop_map(parse), 1 => select(CHOICES).prop_map(parse)];
    (select(STARTS), prop::collection::vec(extra, 0..4)).prop_map(move |(start, mut pairs)| {
        pairs.extend(start.split_whitespace().map(parse));
        itertools::Itertools::unique_by(pairs.into_iter(), |pair| pair.0.clone()).collect()
    })
}

fn finishes(arguments: Vec<String>) -> bool {
    let (done, wait) = mpsc::channel();
    std::thread::spawn(move || {
        drop(Cli::try_parse_from(arguments).map(|cli| dispatch(cli, &mut io::sink())));
        done.send(())
    });
    wait.recv_timeout(HANG).is_ok()
}

proptest! {
    #![proptest_config(Config { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_arguments(pairs in pairs(), verb in select(&["", "", "", "info", "encode 101", "decode 1,2,3,4,5,6,7", "encode --text=abcdefgh", "decode --text=ab", "info --codewords --syndromes", "search"][..])) {
        let folder = tempfile::tempdir().unwrap();
        let kind = pairs.iter().find(|pair| pair.0 == "kind").and_then(|pair| pair.1.as_deref());
        let mut arguments: Vec<String> = ["cyclogen"].into_iter().chain(kind.unwrap_or(verb).split_whitespace()).map(String::from).collect();
        arguments.extend((kind.is_some() || verb.is_empty()).then(|| format!("--out={}", folder.path().display())));
        for (key, value) in pairs.iter().filter(|pair| pair.0 != "kind") {
            arguments.push(value.as_ref().map_or(format!("--{key}"), |value| format!("--{key}={value}")));
        }
        prop_assert!(finishes(arguments));
    }

    #[test]
    fn any_project_file(pairs in pairs(), cut in 0..400usize, noise in prop::collection::vec(any::<u8>(), 0..3)) {
        let line = |(key, value): &(String, Option<String>)| match value {
            Some(number) if number.starts_with(|c: char| c.is_ascii_digit()) => format!("{key} = {number}\n"),
            Some(text) => format!("{key} = \"{text}\"\n"),
            None => format!("{key} = true\n"),
        };
        let mut bytes = format!("[[core]]\n{}", pairs.iter().map(line).collect::<String>()).into_bytes();
        if cut < bytes.len() {
            bytes.splice(cut..=cut, noise);
        }
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("cyclogen.toml");
        std::fs::write(&path, bytes).unwrap();
        prop_assert!(finishes(vec!["cyclogen".into(), "build".into(), "--check".into(), path.display().to_string()]));
    }
}

#[test]
fn the_flags_are_consistent() {
    Cli::command().debug_assert();
}
