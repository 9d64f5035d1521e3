//! The CODE flags.

use super::family::FAMILIES;
use super::features::*;
use crate::code::bch::Request;
use crate::code::{crc, presets};
use crate::flags::{Counts, choices, flags};

/// The form of the shift register that multiplies a message by g(x).
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Multiplier {
    /// Adders between the stages
    Galois,
    /// One adder over all taps
    Fibonacci,
}
choices!(Multiplier);

/// The usual name of each family, preset and CRC.
fn names() -> Vec<&'static str> {
    let families = FAMILIES.iter().map(|family| family.name);
    let sets = presets::SETS.iter().map(|set| &set.name);
    let presets = presets::PRESETS.iter().map(|preset| &preset.name).chain(sets);
    let crcs = crc::CATALOGUE.iter().map(|entry| entry.names[0]);
    families.chain(presets.map(String::as_str)).chain(crcs).collect()
}

flags! {
    pub struct CodeArgs under "Code" {
        /// A family, a preset or a CRC's name; see `cyclogen list`. A comma list here, or in --n,
        /// --k or --t, gives a mode for each entry
        code: List, "Code", [CODE], value: "NAME", basic: true, suggestions: names;
        /// The generator polynomial g(x): octal digits, 0x, 0b, or "x^3 + x + 1"
        poly: Pattern, "Generator polynomial", [GENERATOR, CUSTOM_CRC], value: "P", basic: true;
        /// The symbols in a codeword, not counting the one that --extend adds
        n: List<Counts>, "Codeword length", [CYCLIC], basic: true;
        /// The symbols in a message; for a memory, the data bits in a word
        k: List<Counts>, "Message length", [BLOCK_CODE], value: "K", basic: true;
        /// The bits in an element of the field, which for Reed-Solomon is a symbol
        m: Count, "Field bits", [FIELD], value: "M", basic: true;
        /// Correct up to T errors; 0 only detects
        t: List<Counts>, "Errors to correct", [CYCLIC], value: "T", otherwise: "all that the code can", basic: true;
        /// Correct one burst of up to B bits, in place of --t errors
        burst: Count, "Burst to correct", [BINARY, PRESET], value: "B", excludes: &["--t"];
        /// Let --n be less than the period of --poly
        shortened: Switch, "Shortened", [GENERATOR, PRESET];
        /// The field's polynomial: octal digits, 0x, 0b, or "x^4 + x + 1"
        field_poly: Pattern, "Field polynomial", [FIELD], value: "P";
        /// Add an even-parity bit, so that t + 1 errors are always flagged; for Reed-Solomon, add
        /// the value at the next root
        extend: Switch, "Extended", [BINARY, REED_SOLOMON, PRESET];
        /// A constant to add to the parity, such as 0x7f; `erased` makes all ones a codeword
        parity_xor: Pattern, "Parity constant", [BLOCK_CODE], value: "X";
        /// Fill a binary codeword's last byte or lane with ones, not zeros
        pad_ones: Switch, "Pad with ones", [BINARY, PRESET];
        /// The codewords in a block; symbol j belongs to codeword j mod D
        interleave: Count, "Interleaving depth", [CYCLIC], value: "D", otherwise: "1, or a preset's own", basic: true;
        /// Send the message times g(x), in place of the message and its parity
        non_systematic: Switch, "Non-systematic", [CYCLIC];
        /// The form of the multiplier that --non-systematic uses
        form: Choice<Multiplier>, "Multiplier form", [CYCLIC], value: "FORM", default: "galois", needs: &["--non-systematic"];
    } under "Reed-Solomon" {
        /// B in the generator's roots a^(S (B + i))
        first_root: Count, "First root", [REED_SOLOMON], value: "B", default: "0";
        /// S in the generator's roots a^(S (B + i))
        root_step: Count, "Root step", [REED_SOLOMON], value: "S", default: "1";
        /// Send symbols in the dual basis of CCSDS
        dual_basis: Switch, "Dual basis", [REED_SOLOMON, PRESET];
        /// Send a preset's symbols in the conventional basis
        no_dual_basis: Switch, "Conventional basis", [PRESET], excludes: &["--dual-basis"];
        /// Take erasures, which are symbols known to be bad: s_axis_tuser in hardware, ? in a word
        erasures: Switch, "Erasures", [REED_SOLOMON, PRESET];
        /// Do not send the last N parity symbols; --n still counts them
        puncture: Count, "Punctured symbols", [REED_SOLOMON, PRESET];
    } under "Soft decisions" {
        /// The decoder takes B bits of two's complement for each bit, negative for a 1
        soft: Count, "Soft bits", [BINARY, PRESET], value: "B";
        /// The soft decoder tries every pattern of the P least reliable bits
        chase: Count, "Bits to try", [BINARY, PRESET], value: "P", otherwise: "half the distance";
    } under "Custom CRC" {
        /// The bits of a CRC that is given by --poly
        crc_width: Count, "CRC width", [CUSTOM_CRC], value: "R";
        /// The first value of the CRC's register
        init: Pattern, "Initial value", [CUSTOM_CRC, NAMED_CRC], value: "X", otherwise: "0, or a named CRC's own";
        /// A value that is shifted in before the data, as in SENT, in place of --init
        crc_seed: Pattern, "Seed", [CUSTOM_CRC, NAMED_CRC], value: "X", excludes: &["--init"];
        /// Take each byte's low bit first
        refin: Switch, "Reflect input", [CUSTOM_CRC];
        /// Reverse the bits of the result
        refout: Switch, "Reflect output", [CUSTOM_CRC];
        /// A constant to add to the result
        xorout: Pattern, "Final XOR", [CUSTOM_CRC, NAMED_CRC], value: "X", otherwise: "0, or a named CRC's own";
        /// A whole CRC as a catalogue line: 'width=16 poly=0x1021 init=0xffff ...'
        crc_model: Text, "Catalogue line", [CRC_MODEL], value: "LINE";
    }
}

impl CodeArgs {
    /// The sizes of the first mode.
    pub fn sizes(&self) -> Request {
        let [n, k, t] = [&self.n, &self.k, &self.t].map(|list| list.as_ref().map(|list| list.0[0]));
        Request { n, k, t, m: self.m }
    }
}
