//! Which calls have a lesson, and which small codes are offered in place of the others.

use itertools::Itertools;
use serde::Serialize;

use super::summary;
use super::trellis::{self, LONGEST_REGISTER, Trellis, WIDEST_VALUE};
use crate::code::{BlockCode, Code, Convolutional, Form, Reach, Scheme};
use crate::flags::Group;
use crate::kinds::ROOT;
use crate::page::{Call, Complaint};
use crate::request::CodeArgs;

/// The largest code that is still easy to follow: its length, its register's cells and its symbols.
const LONGEST: usize = 32;
const MOST_CELLS: usize = 16;
const WIDEST_SYMBOL: usize = 4;
/// The flags that add something which the lesson does not show to a code that it may show.
const EXTRAS: [&str; 9] = [
    "chase",
    "dual-basis",
    "erasures",
    "form",
    "interleave",
    "non-systematic",
    "parity-xor",
    "puncture",
    "soft",
];

/// A code's name, and its call.
type Small = (&'static str, &'static str);
const HAMMING: Small = ("(7, 4) Hamming", "--poly 13 --n 7");
const SECDED: Small = ("(8, 4) SECDED", "--code secded --k 4");
const BCH: Small = ("(15, 7) BCH", "--code bch --n 15 --k 7");
const GOLAY: Small = ("(23, 12) Golay", "--code golay");
const RS_7: Small = ("RS(7, 3)", "--code rs --n 7 --k 3 --m 3");
const RS_15: Small = ("RS(15, 11)", "--code rs --n 15 --k 11 --m 4");
const FIRE: Small = ("(21, 15) Fire", "--code fire --burst 2");
const CRC: Small = ("A 3-bit CRC", "--poly 13 --n 7 --t 0");
const CONVOLUTIONAL: Small = ("7, 5 convolutional", "--code convolutional --poly 7,5");

/// A code that has a lesson.
pub enum Topic {
    Block(Box<BlockCode>),
    Trellis(Trellis),
}

#[derive(Serialize)]
pub struct Offer {
    pub name: String,
    pub call: Call,
}

impl From<Small> for Offer {
    fn from((name, call): Small) -> Self {
        Self { name: name.into(), call: Call::parse(call) }
    }
}

/// The usual small codes, after `first`.
pub fn offers(first: Option<Offer>) -> Vec<Offer> {
    let usual = [HAMMING, SECDED, BCH, GOLAY, RS_7, RS_15, CONVOLUTIONAL].map(Offer::from);
    first.into_iter().chain(usual).unique_by(|offer| offer.name.clone()).collect()
}

/// The correcting code of a call, or else why it has none.
fn code_of(call: &Call) -> Result<Code, String> {
    let refused = |complaint: Complaint| {
        let cause = complaint.message.trim_end_matches('.');
        format!("The values in the Generator do not describe a code yet. {cause}.")
    };
    let request = call.request().map_err(refused)?;
    let subject = match request.command {
        ROOT | "c" => match request.code.resolve().map_err(|error| refused(error.into()))?.code {
            Code::Crc(_) => "a CRC, which takes data of any length and corrects nothing",
            code => return Ok(code),
        },
        "link" => "a link, which joins several blocks",
        "ram" | "fifo" => "a whole memory",
        _ => "a block that is not a correcting code",
    };
    Err(format!("The lesson follows one word of a small code, but you have chosen {subject}."))
}

/// What a code has that the lesson does not show.
fn extra(code: &BlockCode) -> Option<&'static str> {
    let extras = [
        (code.places.is_some(), "Hsiao codes, whose checks do not come from a shift register"),
        (code.soft.is_some(), "soft decisions"),
        (code.erasures, "erasures"),
        (code.form != Form::Systematic, "non-systematic encoders"),
        (!code.parity_xor.is_zero() || code.odd_parity, "a constant that is added to the parity"),
        (code.is_reshaped(), "punctured or extended Reed-Solomon codes"),
        (code.dual_basis.is_some(), "symbols in a dual basis"),
        (code.extend && matches!(code.reach, Reach::Burst(_)), "extended codes for bursts"),
    ];
    extras.into_iter().find_map(|(is_present, words)| is_present.then_some(words))
}

/// The block code if it has a lesson, or else why it has none.
fn small_block(scheme: &Scheme) -> Result<BlockCode, String> {
    let (code, modes) = (scheme.code(), scheme.modes.len());
    if modes > 1 {
        return Err(format!(
            "The lesson follows one code, but this core has {modes} to choose from."
        ));
    }
    let limit = match () {
        _ if code.m() > WIDEST_SYMBOL => format!("symbols of up to {WIDEST_SYMBOL} bits"),
        _ if code.length() > LONGEST => format!("codewords of up to {LONGEST} bits"),
        _ if code.r() > MOST_CELLS => format!("registers of up to {MOST_CELLS} cells"),
        _ => {
            let lacking = |extra| Err(format!("There is no lesson for {extra}."));
            return extra(code).map_or_else(|| Ok(code.clone()), lacking);
        }
    };
    Err(format!(
        "The {} code is too large to follow by hand. The lesson shows {limit}.",
        summary::name(code)
    ))
}

/// The convolutional code if it has a lesson, or else why it has none.
fn small_trellis(code: Convolutional, is_framed: bool) -> Result<Trellis, String> {
    if code.constraint_length() > LONGEST_REGISTER {
        return Err(format!(
            "The {} code has {} states, which is too many to draw. The lesson shows up to {} states, \
             which is a constraint length of {LONGEST_REGISTER}.",
            trellis::name(&code),
            code.states(),
            1 << (LONGEST_REGISTER - 1)
        ));
    } else if code.value_bits() > WIDEST_VALUE {
        return Err(format!("The lesson shows soft values of up to {WIDEST_VALUE} bits."));
    }
    Ok(Trellis { code, is_framed })
}

/// The code of a call that has a lesson, or else why the call has none.
pub fn topic_of(call: &Call) -> Result<Topic, String> {
    match code_of(call)? {
        Code::Block(scheme) => small_block(&scheme).map(|code| Topic::Block(Box::new(code))),
        Code::Convolutional(code) => {
            small_trellis(code, call.read().0.codec.framed).map(Topic::Trellis)
        }
        Code::Crc(_) => unreachable!("a CRC is no correcting code"),
    }
}

/// The call's own code without its extras if that has a lesson, and else a small code of its family.
pub fn nearest(call: &Call) -> Offer {
    let is_kept = |key: &str| {
        !EXTRAS.contains(&key) && CodeArgs::flags().into_iter().any(|flag| flag.key() == key)
    };
    let flags = call.flags.iter().filter(|(key, _)| is_kept(key)).cloned().collect();
    let bare = Call { kind: ROOT.into(), flags };
    match topic_of(&bare) {
        _ if call.read().0.line.inner.is_some() => return CONVOLUTIONAL.into(),
        Ok(Topic::Block(code)) => return Offer { name: summary::name(&code), call: bare },
        Ok(Topic::Trellis(own)) => return Offer { name: trellis::name(&own.code), call: bare },
        Err(_) => {}
    }
    let request = bare.read().0;
    let small = match code_of(&bare) {
        Ok(Code::Block(scheme)) => match scheme.code() {
            code if !code.is_binary() => RS_15,
            code if matches!(code.reach, Reach::Burst(_)) => FIRE,
            code if code.is_secded() => SECDED,
            code if code.t() > 1 => BCH,
            _ => HAMMING,
        },
        _ if request.code.names_a_convolutional_code() => CONVOLUTIONAL,
        _ if request.code.names_a_crc() => CRC,
        _ => match (call.kind.as_str(), request.code.name().as_deref()) {
            (_, Some("bch")) => BCH,
            (_, Some("rs")) | ("link" | "gf", _) => RS_15,
            (_, Some("secded" | "hsiao")) | ("ram" | "fifo", _) => SECDED,
            _ => HAMMING,
        },
    };
    small.into()
}
