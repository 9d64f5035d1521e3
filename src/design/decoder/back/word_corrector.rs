//! The last stage of a decoder with no clock, and the ports of such a decoder.

use super::corrector;
use crate::algebra::bits_for;
use crate::code::{BlockCode, Form};
use crate::design::block::checks::Checks;
use crate::design::block::{Framing, Layout};
use crate::design::chip::Hardware;
use crate::design::decoder::interfaces::{Correction, Verdict};
use crate::design::hdl::{LinearMap, Module, Pin, Ports, Stage, bundle, sides};

pub struct WordCorrector {
    /// Whether the message is the word divided by g(x).
    pub divides: bool,
}

bundle! {
    /// The input of NAME_decode_word.
    pub struct Codeword {
        /// The whole codeword, with its message and parity
        pub codeword: Pin,
    }
}

bundle! {
    /// The outputs of NAME_decode_word.
    pub struct Decoded {
        /// The k message symbols
        pub message: Pin,
        /// Errors were found and repaired
        pub corrected: Pin,
        /// The word has more errors than the code can correct
        pub uncorrectable: Pin,
        /// The whole corrected word
        pub repaired: Pin,
        /// The bits of the word that the decoder flipped
        pub error: Pin,
        /// The word's parity checks: zero if no error is seen
        pub syndrome: Pin,
    }
}

sides! {
    pub struct WordCorrectorInputs {
        pub word: Codeword = "",
        pub correction: Correction = "in",
        pub verdict: Verdict = "in",
    }
}

/// The ports of NAME_decode_word.
pub fn word_ports(code: &BlockCode, hardware: &Hardware) -> Ports {
    let (word, checks) = (code.length() * code.m(), code.r() * code.m());
    Ports::default()
        .input("codeword", word)
        .output("message", code.k * code.m())
        .flag_out("corrected", true)
        .flag_out("uncorrectable", true)
        .output("repaired", if hardware.decoder.keep_parity { word } else { 0 })
        .output("error", if hardware.decoder.error_out { word } else { 0 })
        .output("syndrome", if hardware.decoder.error_out { checks } else { 0 })
}

/// The maps that NAME_decode_word needs for its outputs alone.
pub fn word_maps(code: &BlockCode, framing: Framing, hardware: &Hardware) -> Vec<LinearMap> {
    let syndrome = hardware
        .decoder
        .error_out
        .then(|| Checks::all(code).sum("plain_syndrome", code, framing, None, hardware).map);
    (code.form != Form::Systematic)
        .then(|| corrector::quotient(code, framing, hardware))
        .into_iter()
        .chain(syndrome)
        .collect()
}

pub fn stage(
    role: String,
    layout: &Layout,
    corrects: bool,
    hardware: &Hardware,
) -> Stage<WordCorrectorInputs, Decoded> {
    let code = layout.scheme.code();
    let ports = word_ports(code, hardware)
        .input("in_error", if corrects { layout.width() } else { 0 })
        .flag_in("in_failed", true)
        .input("in_changes", bits_for(code.most_changes()))
        .flag_in(
            "in_extra",
            code.extend && (hardware.decoder.keep_parity || hardware.decoder.error_out),
        );
    let corrector = WordCorrector { divides: code.form != Form::Systematic };
    let module = Module::new(
        role,
        "corrects the word, and outputs its message and status",
        ports,
        corrector,
    );
    Stage::of(module.with(word_maps(code, layout.port, hardware)), ["in", ""])
}
