//! The text that stands for the bits that a core puts on the wire. Two calls that give the same code by
//! different names have the same text.
//!
//! A manifest holds the hash of this text, by which cyclogen notices that a folder is about to get a
//! different code. Nobody reads the text, and it must never change, or every older folder would seem
//! to hold another code. That is why it is kept apart from the facts, which may be reworded.

use itertools::Itertools;

use super::facts::spelt;
use crate::algebra::pack;
use crate::code::{BlockCode, Form, Scheme};
use crate::design::spec::Fact;

/// The labels of facts that do not decide the bits on the wire.
const IGNORED: [&str; 5] = ["Code", "Decoding", "CRC", "RAM", "FIFO"];
/// The labels of a block code's facts, for which this file has its own text.
const REPLACED: [&str; 5] = ["Generator", "Roots", "Variant", "Mode", "Block"];

/// For any subject but a link. The facts with labels that are not listed above go in as they are, so
/// their wording is fixed too.
pub fn of_facts(facts: Vec<Fact>, scheme: Option<&Scheme>) -> String {
    let is_kept = |(label, _): &Fact| {
        !(IGNORED.contains(label) || scheme.is_some() && REPLACED.contains(label))
    };
    let mut own = facts.into_iter().filter(is_kept).map(|fact| fact.1);
    let Some(scheme) = scheme else { return own.join("\n") };
    let (depth, unit) = (scheme.depth, scheme.code().unit());
    let block = (depth > 1)
        .then(|| format!("{depth} codewords; {unit} j belongs to codeword j mod {depth}"));
    own.chain(modes(scheme)).chain(block).chain([sizes(scheme)]).join("\n")
}

/// `own` has a line for each part of the link other than its code.
pub fn of_link(own: impl IntoIterator<Item = String>, scheme: &Scheme) -> String {
    own.into_iter().chain(modes(scheme)).chain([sizes(scheme)]).join("\n")
}

fn sizes(scheme: &Scheme) -> String {
    format!("{} {}", scheme.code().length(), scheme.code().k)
}

fn modes(scheme: &Scheme) -> Vec<String> {
    let roots = |code: &BlockCode| {
        let roots = code.roots.as_ref().filter(|roots| roots.count > 1 || !code.is_binary());
        roots.map(ToString::to_string)
    };
    if let [code] = &scheme.modes[..] {
        let generator = match &code.poly {
            Some(g) => spelt(g),
            None => format!("{}, highest power first", code.generator.iter().join(" ")),
        };
        return [Some(generator), roots(code), variants(code)].into_iter().flatten().collect();
    }
    let line = |(mode, code): (usize, &BlockCode)| {
        let generator = roots(code).map_or_else(
            || format!("g = {} (octal)", pack(&code.generator, 1).octal()),
            |roots| format!("roots {roots}"),
        );
        let variant = variants(code).map(|text| format!("; {text}")).unwrap_or_default();
        format!("{mode}: {code}, {}; {generator}{variant}", code.reach_in_words())
    };
    scheme.modes.iter().enumerate().map(line).collect()
}

fn variants(code: &BlockCode) -> Option<String> {
    let all = [
        (code.places.is_some(), "only the lightest positions are kept"),
        (code.form != Form::Systematic, "non-systematic"),
        (!code.parity_xor.is_zero(), &format!("{} is added to the parity", code.parity_xor.hex())),
        (code.punctured > 0, &format!("the last {} parity symbols are not sent", code.punctured)),
        (code.extended_roots.is_some(), "the word's value at the next root follows it"),
        (code.odd_parity, "the added bit makes the parity odd"),
        (code.pad_ones, "the last lane is filled with ones"),
        (code.dual_basis.is_some(), "symbols are in the CCSDS dual basis"),
    ];
    let text = all.into_iter().filter(|own| own.0).map(|own| own.1).join("; ");
    (!text.is_empty()).then_some(text)
}
