//! The switches that add something to the lesson's code, or take it away again.

use serde::Serialize;

use super::Trellis;
use crate::page::Call;
use crate::page::lesson::choice;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Variant {
    pub name: &'static str,
    pub is_on: bool,
    /// The call with the switch the other way.
    pub call: Call,
}

/// The patterns that leave out one coded bit in two steps, and then in three.
fn patterns(outputs: usize) -> Vec<String> {
    let pattern = |length, gap| (0..length).map(|at| if at == gap { '0' } else { '1' }).collect();
    let of_length = |length| (length - outputs..length).rev().map(move |gap| pattern(length, gap));
    [2 * outputs, 3 * outputs].into_iter().flat_map(of_length).collect()
}

/// A switch is left out if none of its values gives a code, as when all patterns are catastrophic.
pub fn of(Trellis { code, is_framed }: &Trellis, call: &Call) -> Vec<Variant> {
    let variant = |(name, key, is_on, values): (_, &str, bool, Vec<String>)| {
        let mut bare = call.clone();
        bare.flags.retain(|own| own.0 != key);
        let with = |value| {
            let flags = bare.flags.iter().cloned().chain([(key.into(), value)]).collect();
            Call { flags, ..bare.clone() }
        };
        let call = match is_on {
            true => bare,
            false => values.into_iter().map(with).find(|call| choice::topic_of(call).is_ok())?,
        };
        Some(Variant { name, is_on, call })
    };
    let switches = [
        ("A frame's tail", "framed", *is_framed, vec![String::new()]),
        ("Puncturing", "pattern", code.is_punctured(), patterns(code.outputs())),
        ("An inverted output", "invert", code.inverted != 0, vec!["2".into()]),
        ("Soft decisions", "soft", code.soft.is_some(), vec!["3".into()]),
    ];
    switches.into_iter().filter_map(variant).collect()
}
