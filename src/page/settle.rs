//! Works out what the form shows for the values that the user has entered.

use itertools::Itertools;
use serde::Serialize;

use super::wording::flags_named;
use super::{Call, Flags, fields, jobs};
use crate::code::Code;
use crate::code::convolutional::presets;
use crate::flags::{Feature, Flag, Group};
use crate::kinds::link::{IDLES, MARKER, OWN_FRAMES, RAW_LINE};
use crate::kinds::{ROOT, Request, command_line, firmware};
use crate::request::FAMILIES;
use crate::request::advice::cause;
use crate::request::features::{INNER, STATUS};

/// These fields stay in view for every job. Their values are kept, but left out of a call that does
/// not take them.
const PINNED: [&str; 3] = ["data-width", "target", "name"];
/// These basic flags are folded away, except for those that give the size of the chosen family.
const SIZES: [&str; 5] = ["poly", "n", "k", "m", "t"];
/// These basic flags are folded away if a standard has settled them.
const OF_LINE: [&str; 3] = ["marker", "sequence", "sequence-poly"];

#[derive(Serialize)]
pub struct Settled {
    job: &'static str,
    /// The user's flags, with the example values that go with them.
    call: Call,
    /// The keys of the fields that apply, and of those among them that are not folded away.
    fields: Vec<&'static str>,
    front: Vec<&'static str>,
    /// The choices of a field that this kind of core refuses, each as a key and a value.
    unoffered: [(&'static str, &'static str); 1],
}

fn joined<'a>(call: &Call, more: impl IntoIterator<Item = &'a (String, String)>) -> Call {
    let flags = call.flags.iter().cloned().chain(more.into_iter().cloned()).collect();
    Call { flags, ..call.clone() }
}

/// Given all of n, k and t, the decoder may correct fewer errors than the code can. Only the user may
/// ask for that.
fn weakens(call: &Call, kept: &[&(String, String)]) -> bool {
    let is_kept = |key: &&str| kept.iter().any(|own| own.0 == *key);
    let is_set = |key: &&str| is_kept(key) || call.flags.iter().any(|own| own.0 == *key);
    ["n", "k", "t"].iter().all(is_set) && ["n", "k", "t"].iter().any(is_kept)
}

/// An example value gives way to a value that the user has entered. So this keeps the most examples
/// with which the call works. If no choice works, it leaves out the sizes that the error blames.
fn with_examples(call: &Call, examples: &Flags) -> Call {
    if examples.is_empty() {
        return call.clone();
    }
    let choices = (0..=examples.len()).rev().flat_map(|count| examples.iter().combinations(count));
    let mut choices = choices.filter(|kept| !weakens(call, kept)).peekable();
    let mut kept = choices.peek().cloned().unwrap_or_default();
    let fault = |call: &Call| match call.request() {
        Ok(request) => request.rehearse().err().map(|error| cause(&error)),
        Err(complaint) => Some(complaint.message),
    };
    let mut calls = choices.map(|kept| joined(call, kept));
    if let Some(working) = calls.find(|call| fault(call).is_none()) {
        return working;
    }
    loop {
        let blamed = flags_named(&fault(&joined(call, kept.clone())).unwrap_or_default());
        let is_blamed = |own: &&(String, String)| {
            own.0 != "poly" && SIZES.contains(&&*own.0) && blamed.contains(&own.0)
        };
        match kept.iter().position(is_blamed) {
            Some(at) => _ = kept.remove(at),
            None => return joined(call, kept),
        }
    }
}

/// Whether the request has a convolutional code, alone or as the inner code of a link.
fn has_trellis(request: &Request) -> bool {
    request.code.names_a_convolutional_code() || request.line.inner.is_some()
}

fn is_c(request: &Request) -> bool {
    request.command == firmware::KIND.command
}

fn has_modes(request: &Request) -> bool {
    let code = request.code.resolve().map(|resolved| resolved.code);
    matches!(code, Ok(Code::Block(scheme)) if scheme.modes.len() > 1)
}

/// The preset that is the request's convolutional code.
fn trellis_preset(request: &Request) -> Option<&'static presets::Preset> {
    let name = request.line.inner.as_ref().or(request.code.code.as_ref())?;
    presets::find(&name.trim().to_lowercase())
}

/// Whether the flag needs something that the request lacks, and so could only give an error or do
/// nothing.
fn is_idle(flag: &Flag, request: &Request) -> bool {
    let Request { code, line, sequence, .. } = request;
    let given = request.names();
    let lacks_need = !flag.needs.is_empty() && !flag.needs.iter().any(|own| given.contains(own));
    lacks_need
        || flag.applies(&[MARKER, IDLES, RAW_LINE, STATUS, INNER])
            && request.command == "link"
            && line.marker.is_none()
            && line.standard.is_none()
        || match flag.key() {
            "quick-flags" => {
                let is_secded = |name: &str| name.starts_with("secded") || name == "hsiao";
                !code.extend && !code.code.as_deref().map_or(code.poly.is_none(), is_secded)
            }
            "crc" => line.standard.is_some() && request.lacks().contains(&OWN_FRAMES),
            "framed" | "id-width" => line.marker.is_some() || line.standard.is_some(),
            "in-order" => line.standard.is_some(),
            "chase" => code.soft.is_none(),
            "mode" => !has_modes(request),
            "lsb-first" => is_c(request) && code.names_a_crc(),
            "non-systematic" => is_c(request),
            "data-width" => code.names_a_convolutional_code(),
            "soft" => is_c(request) || request.command == "link" && line.inner.is_none(),
            "traceback" => !has_trellis(request),
            "pattern" => !has_trellis(request) || code.rate.is_some(),
            "invert" => !has_trellis(request) || trellis_preset(request).is_some(),
            "rate" => {
                code.pattern.is_some()
                    || trellis_preset(request).is_none_or(|own| own.patterns.is_empty())
            }
            "sequence-register" | "sequence-seed" => sequence.sequence_poly.is_none(),
            "sequence-start" | "sequence-skip" | "sequence-invert" => {
                !sequence.is_given() && line.standard.is_none()
            }
            _ => false,
        }
}

fn applicable(request: &Request) -> Vec<&'static Flag> {
    let lacking = request.lacks();
    let mut features: Vec<Feature> = command_line::features(request.command);
    features.retain(|feature| !lacking.contains(feature));
    let applies = |flag: &&Flag| flag.suits(&features) && !is_idle(flag, request);
    fields::of_kind(request.command).filter(applies).collect()
}

fn is_in_front(flag: &Flag, request: &Request) -> bool {
    let sizes = match request.code.code.as_deref() {
        _ if request.line.standard.is_some() => "",
        None | Some("cyclic") if request.command == "gf" => "--m",
        None | Some("cyclic") if !matches!(request.command, "ram" | "fifo") => "--poly --n",
        Some("rs") => "--n --k --m --t",
        name => {
            let name = name.unwrap_or("secded");
            FAMILIES.iter().find(|own| own.name == name).map_or("", |own| own.flags)
        }
    };
    let is_settled = request.line.standard.is_some() && OF_LINE.contains(&flag.key());
    sizes.split([' ', '[', ']', ',', ';']).contains(flag.name)
        || flag.key() == "soft" && has_trellis(request)
        || matches!(flag.key(), "optimize" | "mode") && is_c(request)
        || flag.basic && !is_settled && !SIZES.contains(&flag.key())
}

pub fn settle(given: &Call, examples: &Flags) -> Settled {
    let (mut given, mut examples) = (given.clone(), examples.clone());
    examples.retain(|(key, _)| given.flags.iter().all(|own| own.0 != *key));
    let mut taken = fields::of_kind(&given.kind).map(Flag::key).collect_vec();
    if given.kind == ROOT && given.read().0.code.names_a_convolutional_code() {
        // Such a core always takes one bit in a beat.
        taken.retain(|key| *key != "data-width");
    }
    given.flags.retain(|(key, _)| !PINNED.contains(&key.as_str()) || taken.contains(&key.as_str()));
    let call = with_examples(&given, &examples);
    let request = call.read().0;
    let flags = applicable(&request);
    Settled {
        job: jobs::of(&request),
        front: flags
            .iter()
            .filter(|flag| is_in_front(flag, &request))
            .map(|own| own.key())
            .collect(),
        fields: flags.into_iter().map(Flag::key).collect(),
        unoffered: [("optimize", if is_c(&request) { "latency" } else { "speed" })],
        call,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::page::call::flags_in;

    fn settled(call: &str, examples: &str) -> Settled {
        settle(&Call::parse(call), &flags_in(examples))
    }

    #[test]
    fn an_example_gives_way_to_a_value_that_the_user_entered() {
        let is = |call, examples, whole| {
            assert_eq!(settled(call, examples).call, Call::parse(whole));
        };
        is("--code bch", "--n 63 --t 3", "--code bch --n 63 --t 3");
        is("--code bch --k 4096", "--n 63 --t 3", "--code bch --k 4096 --t 3");
        is("--code rs --t 16", "--n 255 --k 239", "--code rs --t 16 --n 255");
        let sizes = "--n 255 --k 239 --t 8";
        is("--code rs", sizes, "--code rs --n 255 --k 239");
        is("--code rs --t 4", sizes, "--code rs --t 4 --n 255");
        is("--code rs --n 204", sizes, "--code rs --n 204 --t 8");
        is("--code bch --k 16", "--n 63 --t 3", "--code bch --k 16 --n 63");
        is("--poly 721", "--n 7", "--poly 721");
        is("--n 8", "--poly 13 --n 7", "--n 8 --poly 13");
        is("ram --data-width 8 --name a", "--k 8 --words 4", "ram --name a --k 8 --words 4");
    }

    #[test]
    fn only_the_fields_that_apply_are_shown() {
        let crc = settled("--code CRC-32", "");
        assert!(crc.fields.contains(&"segments") && !crc.fields.contains(&"k"));
        let link = settled("link --standard ccsds-tm", "");
        assert!(link.fields.contains(&"n") && !link.front.contains(&"n"));
        assert!(link.front.contains(&"interleave") && link.fields.contains(&"flywheel"));
        assert!(!settled("link --code golay --crc none", "").fields.contains(&"flywheel"));
        assert!(settled("--code crc --crc-width 8 --poly 7", "").front.contains(&"refin"));
    }

    #[test]
    fn a_convolutional_code_shows_only_the_fields_that_it_can_use() {
        let own =
            ["inner", "differential", "poly", "invert", "rate", "pattern", "traceback", "soft"];
        let link = "link --code golay --crc none";
        for (call, expected) in [
            ("--code convolutional --poly 7,5", "poly invert pattern traceback soft"),
            ("--code conv-ccsds", "rate pattern traceback soft"),
            ("--code conv-ccsds --rate 3/4", "rate traceback soft"),
            ("--code conv-nasa-dsn", "pattern traceback soft"),
            ("--code golay", "soft"),
            ("--poly 13 --n 7", "poly soft"),
            (link, ""),
            (&format!("{link} --marker eb90"), "inner"),
            ("link --standard baser", ""),
            (
                "link --standard dvb --inner conv-dvb",
                "inner differential rate pattern traceback soft",
            ),
            ("link --standard dvb --inner 7,5", "inner differential invert pattern traceback soft"),
        ] {
            let fields = settled(call, "").fields;
            assert_eq!(own.iter().filter(|key| fields.contains(key)).join(" "), expected, "{call}");
        }
        let wide = settled("--code conv-dvb --data-width 8", "");
        assert_eq!(wide.call, Call::parse("--code conv-dvb"));
        assert!(!wide.fields.contains(&"data-width") && wide.front.contains(&"soft"));
    }
}
