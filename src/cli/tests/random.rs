//! Makes random calls: a start that usually works, and a few changes to its flags.

use fastrand::Rng;

use super::call::{Call, Flag, flag};
use crate::commands::declared;
use crate::flags::{Effect, ValueKind};

/// Calls that work, or would with a command such as `encode` before them.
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
    "code=convolutional poly=7,5 vectors=2",
    "code=conv-wifi vectors=1",
    "link code=rs n=12 k=8 m=8 crc=none marker=eb90 inner=7,5 vectors=2",
    "gf m=3",
    "interleaver rows=2 cols=3",
    "interleaver branches=2 depth=1",
    "link poly=13 n=7 crc=crc-3/gsm",
    "link code=rs n=12 k=8 m=8 crc=none marker=eb90",
    "link code=bch n=31 t=2 crc=crc-8 sequence=prbs7 marker=b8 interleave=2",
    "link standard=dvb vectors=1",
    "link standard=baser vectors=1",
    "link standard=25gbase-r marker-period=1 only=tx vectors=1",
    "link standard=ccsds-tc vectors=1",
    "scrambler sequence=prbs7",
    "scrambler sequence-poly=0x13",
    "code=rs n=12 k=8 m=8 marker=eb90",
    "sequence=ccsds",
    "code=hsiao k=5",
    "code=stm32 hex=0102030405060708",
    "code=rs n=12 k=8 m=8 sectors=2 hex=0102030405060708090a0b0c",
    "code=crc-8 check-at=1 hex=010203",
    "poly=13 n=7 soft=3 vectors=2",
    "code=rs n=7 k=2 puncture=2",
    "code=rs n=7 k=4 extend",
    "ram k=9 words=3 vectors=2",
    "ram code=rs n=7 k=5 words=4 scrub byte-write vectors=2",
    "fifo code=hsiao k=8 words=2 vectors=2",
    "code=p25-facch",
    "code=golay24",
    "code=dected k=8",
    "code=j83b",
    "n=7 k=4",
    "link code=rs n=7 k=5 crc=none in-order framed",
    "link standard=ccsds-tm payload=8 vectors=1",
    "",
];
/// What is done with the code of a start that names no kind of core. The data of `encode` and
/// `decode` is then cut or padded to the length that the code takes.
const COMMANDS: &[&str] = &[
    "",
    "",
    "",
    "",
    "info",
    "info codewords syndromes",
    "encode 0,0",
    "decode 0,0",
    "encode text=abcdefgh",
    "decode text=abcdefghijklmnop",
    "link crc=none",
    "c",
    "c optimize=speed",
    "ram words=4",
    "fifo words=4",
    "ber ebn0=4 words=50",
    "search",
];
/// Values that are words, but that no declaration lists as choices.
const NAMES: &[&str] = &[
    "only=decoder k=3,1 t=1,2 marker=eb90 header=aa crc=crc-8 crc=crc-32",
    "sequence=64b66b sequence=none sequence=pn9",
    "code=hsiao code=secded code=rs code=bch code=crc-8 code=golay24",
];
const VALUES: &str = "0 1 2 3 4 5 7 8 9 13 16 17 31 0x3 0x13 word word 4294967296 18446744073709551615 -1  ' x^ (é)₈ width=0";

/// The characters of a value that is pure noise.
const NOISE: &str = "-+^*(){}x0123456789'_ b²é";

fn pick<'a>(rng: &mut Rng, list: &[&'a str]) -> &'a str {
    list[rng.usize(..list.len())]
}

/// Any declared flag, with a value if it takes one.
fn any_flag(rng: &mut Rng) -> Flag {
    let noise = |rng: &mut Rng| {
        let characters: Vec<char> = NOISE.chars().collect();
        (0..rng.usize(..10)).map(|_| characters[rng.usize(..characters.len())]).collect()
    };
    // The others would write elsewhere, run a simulator, or ask for hours of vectors.
    let is_safe =
        |own: &&crate::flags::Flag| own.effect != Effect::Local && own.name != "--vectors";
    let own = rng.choice(declared().iter().copied().filter(is_safe).collect::<Vec<_>>()).unwrap();
    let value = match (own.kind, rng.u8(..20)) {
        (_, 0..2) => return flag(rng.choice(names().collect::<Vec<_>>()).unwrap()),
        (ValueKind::Switch, _) => return flag(own.key()),
        (_, 2) => noise(rng),
        (ValueKind::Choice, _) => rng.choice((own.choices)()).unwrap().get_name().into(),
        (_, 3..9) => pick(rng, &VALUES.split(' ').collect::<Vec<_>>()).into(),
        _ => rng.usize(..=20).to_string(),
    };
    (own.key().into(), Some(value))
}

fn names() -> impl Iterator<Item = &'static str> {
    NAMES.iter().flat_map(|list| list.split(' '))
}

/// A start as it is listed.
pub fn any_start(rng: &mut Rng) -> Call {
    Call::listed(pick(rng, STARTS))
}

/// A start with a command, and with only the flags that this command has.
pub fn any_command(rng: &mut Rng) -> Call {
    let start = any_start(rng);
    if !start.words.is_empty() {
        return start;
    }
    let has_input = start.flags.contains_key("hex");
    let mut call = Call::listed(if has_input { "encode" } else { pick(rng, COMMANDS) });
    let known: Vec<Flag> = start.flags.into_iter().filter(|flag| call.knows(&flag.0)).collect();
    call.flags.extend(known);
    call.fitted()
}

/// The call with one flag added, changed or left out. Few of the new flags are unknown to its
/// command, as those never get past the parser.
pub fn changed(rng: &mut Rng, call: &Call) -> Call {
    let mut call = call.clone();
    if let Some(name) = rng.choice(call.flags.keys().cloned()).filter(|_| rng.u8(..12) == 0) {
        call.flags.remove(&name);
        return call;
    }
    loop {
        let (name, value) = any_flag(rng);
        if call.knows(&name) || rng.u8(..40) == 0 {
            call.flags.insert(name, value);
            return call;
        }
    }
}

/// The values that the lists give to a flag.
pub fn listed_values(name: &str) -> impl Iterator<Item = String> {
    let flags = STARTS.iter().chain(NAMES).flat_map(|list| list.split(' ')).map(flag);
    flags.filter(move |flag| flag.0 == name).filter_map(|flag| flag.1)
}
