//! The jobs that a user starts from, and the named codes and standards that each job offers.

use itertools::Itertools;
use serde::Serialize;

use super::call::flags_in;
use super::wording::{capital, plain};
use super::{Call, Flags};
use crate::Standard;
use crate::code::convolutional;
use crate::code::crc::{CATALOGUE, UNITS};
use crate::code::presets::{PRESETS, SETS};
use crate::code::sequence::NAMED;
use crate::flags::Value;
use crate::kinds::{Request, firmware};
use crate::request::FAMILIES;

#[derive(Serialize)]
pub struct Job {
    pub id: &'static str,
    title: &'static str,
    about: &'static str,
    /// The label of the list of `starts`, and the flag that the list stands for.
    picker: &'static str,
    pub selector: &'static str,
    /// The first is the one that the job opens with.
    pub starts: Vec<Start>,
    /// The codes of a second list, for a job whose starts leave the code open.
    pub codes: Vec<Start>,
    /// The flags that mean the same for every start and code of this job, and so survive a change.
    keeps: &'static [&'static str],
}

#[derive(Clone, Serialize)]
pub struct Start {
    name: String,
    about: String,
    /// The heading that the start stands under in its list.
    group: &'static str,
    /// Other names, and further words, that the search box finds it by.
    aliases: Vec<&'static str>,
    keywords: &'static str,
    /// What the user chooses by picking this start.
    pub call: Call,
    /// Values that complete the call, until the user enters values that do not go with them.
    pub examples: Flags,
}

fn start(group: &'static str, name: &str, about: &str, call: &str, examples: &str) -> Start {
    Start {
        name: name.into(),
        about: capital(&plain(about)),
        group,
        aliases: Vec::new(),
        keywords: "",
        call: Call::parse(call),
        examples: flags_in(examples),
    }
}

fn code(group: &'static str, name: &str, about: &str, examples: &str) -> Start {
    start(group, name, about, &format!("--code {name}"), examples)
}

/// Any two of these sizes give the code, so its strength stays when the user shortens the codeword.
const REED_SOLOMON: &str = "--n 255 --k 239 --t 8";

/// Further words by which the search box finds a standard that has a convolutional code.
const VITERBI: &str = "convolutional Viterbi";

/// The CRCs that most users look for, and where those are used.
const COMMON_CRCS: [(&str, &str); 6] = [
    ("CRC-32/ISO-HDLC", "Ethernet, zip and PNG"),
    ("CRC-32/ISCSI", "iSCSI and SCTP"),
    ("CRC-16/MODBUS", "Modbus RTU"),
    ("CRC-16/IBM-3740", "CCSDS frames, often called CCITT"),
    ("CRC-16/XMODEM", "XMODEM, and the data of SD cards"),
    ("CRC-8/SMBUS", "SMBus"),
];

fn catalogue() -> Vec<Start> {
    let entry = |names: &'static [&'static str]| {
        let place = COMMON_CRCS.iter().position(|own| own.0 == names[0]);
        let (group, about) = match place {
            Some(at) => ("Common", COMMON_CRCS[at].1.into()),
            None => ("The whole catalogue", names[1..].join(", ")),
        };
        let start = Start { aliases: names[1..].into(), about, ..code(group, names[0], "", "") };
        (place.unwrap_or(usize::MAX), start)
    };
    CATALOGUE
        .iter()
        .map(|own| entry(own.names))
        .sorted_by_key(|own| own.0)
        .map(|own| own.1)
        .collect()
}

/// The families and presets, which include a few CRCs.
fn named_codes() -> Vec<Start> {
    let is_popular = |name: &str| ["bch", "rs"].iter().position(|own| *own == name);
    let families = FAMILIES.iter().sorted_by_key(|own| std::cmp::Reverse(is_popular(own.name)));
    let families = families.map(|own| {
        let examples = if own.name == "rs" { REED_SOLOMON } else { own.example };
        code("Any parameters", own.name, own.about, examples)
    });
    let presets = PRESETS.iter().map(|own| {
        let flags = own.spelt();
        let family = FAMILIES.iter().find(|one| flags.contains(&format!("--code {} ", one.name)));
        let keywords = family.map_or("", |family| family.about);
        Start { keywords, ..code("Standards", &own.name, &own.about, "") }
    });
    let sets = SETS.iter().map(|own| code("Standards", &own.name, &own.about, ""));
    let units = UNITS.iter().map(|own| {
        code("Standards", own.name, &format!("{} on a processor's memory words", own.model), "")
    });
    let trellises = convolutional::presets::PRESETS
        .iter()
        .map(|own| Start { keywords: VITERBI, ..code("Standards", own.name, own.about, "") });
    families.chain(presets).chain(trellises).chain(sets).chain(units).collect()
}

fn links() -> Vec<Start> {
    let standards = Standard::choices().into_iter().map(|own| {
        let (name, about) = (own.get_name(), own.get_help().into_iter().join(""));
        start("Standards", name, &about, &format!("link --standard {name}"), "")
    });
    let own = start(
        "Other",
        "Your own link",
        "any code, with a CRC and if you like a marker and a scrambler",
        "link",
        &format!("--code rs {REED_SOLOMON} --crc CRC-32"),
    );
    let satellites = [
        ("CCSDS concatenated", "telemetry", "--standard ccsds-tm --inner conv-ccsds"),
        ("DVB-S", "television", "--standard dvb --inner conv-dvb"),
    ];
    let satellites = satellites.map(|(name, load, flags)| {
        let about = format!("satellite {load}, with a convolutional code around Reed-Solomon");
        let call = format!("link {flags}");
        Start { keywords: VITERBI, ..start("With an inner code", name, &about, &call, "") }
    });
    [own].into_iter().chain(standards).chain(satellites).collect()
}

fn scramblers() -> Vec<Start> {
    let named = NAMED.iter().map(|own| {
        start("Standards", own.name, own.about, &format!("scrambler --sequence {}", own.name), "")
    });
    let examples = "--sequence-poly x^7+x^6+1";
    named
        .chain([start("Other", "Your own sequence", "any polynomial", "scrambler", examples)])
        .collect()
}

/// A memory's width stays when its code changes, so only Reed-Solomon needs examples of its own.
fn memory_codes() -> Vec<Start> {
    let family = |name| FAMILIES.iter().find(|own| own.name == name).map_or("", |own| own.about);
    let about = |name| family(name).trim_start_matches("for memories: ");
    let binary = ["secded", "hsiao", "dected"].map(|name| code("", name, about(name), ""));
    let bytes = code("", "rs", "corrects one byte, and counts the message in bytes", "--m 8 --t 1");
    binary.into_iter().chain([bytes]).collect()
}

/// The same start for `cyclogen c`. The C of a set of presets has one of its modes.
fn in_c(mut start: Start) -> Start {
    start.call.kind = firmware::KIND.command.into();
    if SETS.iter().any(|set| set.name == start.name) {
        start.examples = flags_in("--mode 0");
    }
    start.group = match start.group {
        "Common" => "Common CRCs",
        "The whole catalogue" => "The catalogue of CRCs",
        group => group,
    };
    start
}

pub fn all() -> Vec<Job> {
    let is_crc = |start: &Start| start.call.read().0.code.names_a_crc();
    let (other_crcs, codes): (Vec<_>, Vec<_>) = named_codes().into_iter().partition(is_crc);
    // A link takes a convolutional code only as its inner code.
    let is_block = |start: &Start| !start.call.read().0.code.names_a_convolutional_code();
    let by_poly = code("Any parameters", "cyclic", "any generator polynomial", "--poly 13 --n 7");
    let mut crcs = catalogue();
    crcs.splice(COMMON_CRCS.len()..COMMON_CRCS.len(), other_crcs);
    let in_c =
        codes.iter().filter(|start| is_block(start)).chain(&crcs).cloned().map(in_c).collect();
    let job = |id, [title, about, picker, selector]: [&'static str; 4], starts| Job {
        id,
        title,
        about,
        picker,
        selector,
        starts,
        codes: Vec::new(),
        keeps: &[],
    };
    let sizes = "--code secded --k 32 --words 1024";
    let memories = vec![
        start("", "RAM", "a RAM with ECC", "ram", sizes),
        start("", "FIFO", "an AXI4-Stream FIFO with ECC", "fifo", sizes),
    ];
    let others = vec![
        start("", "Block interleaver", "", "interleaver", "--rows 4 --cols 8"),
        start("", "Convolutional interleaver", "", "interleaver", "--branches 12 --depth 17"),
        start("", "Field arithmetic", "adders and multipliers for GF(2^m)", "gf", "--m 8"),
    ];
    let textbook = vec![start("", "Textbook polynomial", "any cyclic code", "", "--poly 13 --n 7")];
    vec![
        job("crc", ["CRC", "Detect damaged packets", "CRC", "code"], crcs),
        job("code", ["Correcting code", "Repair a stream", "Code", "code"], codes.clone()),
        Job {
            codes: memory_codes(),
            keeps: &["code", "k", "m", "t", "words"],
            ..job("memory", ["Protected memory", "A RAM or FIFO with ECC", "Memory", ""], memories)
        },
        Job {
            codes: [by_poly].into_iter().chain(codes.into_iter().filter(is_block)).collect(),
            ..job("link", ["Link", "Frames on a raw line", "Standard", "standard"], links())
        },
        job(
            "scrambler",
            ["Scrambler", "Whitening, or a PRBS", "Sequence", "sequence"],
            scramblers(),
        ),
        job("polynomial", ["Textbook polynomial", "A code from its g(x)", "", "code"], textbook),
        Job {
            keeps: &["optimize"],
            ..job("firmware", ["C for firmware", "The other end, in C", "Code", "code"], in_c)
        },
        job("other", ["Other blocks", "Interleavers, GF(2^m)", "Block", ""], others),
    ]
}

/// The id of the job that a request belongs to.
pub fn of(request: &Request) -> &'static str {
    match request.command {
        "ram" | "fifo" => "memory",
        "link" | "scrambler" => request.command,
        "gf" | "interleaver" => "other",
        "c" => "firmware",
        _ if request.code.names_a_crc() => "crc",
        _ if request.code.code.is_some() => "code",
        _ => "polynomial",
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kinds::command_line;

    #[test]
    fn every_start_is_a_legal_call_of_its_own_job_and_every_kind_has_a_start() {
        let mut kinds = Vec::new();
        for job in all() {
            for Start { mut call, examples, .. } in job.starts {
                call.flags.extend(examples);
                let request = call.request().unwrap();
                assert!(request.order().is_ok() && of(&request) == job.id, "{call:?}");
                kinds.push(call.kind);
            }
        }
        assert!(command_line::names().all(|name| kinds.iter().any(|kind| kind == name)));
    }

    #[test]
    fn a_convolutional_code_is_a_start_but_not_the_block_code_of_a_link() {
        let jobs = all();
        let job = |id| jobs.iter().find(|job| job.id == id).unwrap();
        for name in ["convolutional", "conv-ccsds", "conv-wifi"] {
            assert!(job("code").starts.iter().any(|start| start.name == name));
            assert!(job("link").codes.iter().all(|start| start.name != name));
        }
    }

    #[test]
    fn every_common_crc_is_in_the_catalogue() {
        let first = catalogue().into_iter().map(|start| start.name).take(COMMON_CRCS.len());
        assert_eq!(first.collect_vec(), COMMON_CRCS.map(|own| own.0));
    }
}
