//! What the headers, the datasheet and `info` say about a convolutional code.

use itertools::Itertools;

use crate::code::Convolutional;
use crate::code::refusal::listed;
use crate::design::convolutional::decoder;
use crate::design::convolutional::trellis::Acs;
use crate::design::spec::Fact;
use crate::emit::Table;

/// The terms of the spectrum that are shown.
pub const TERMS: usize = 5;

/// The facts beyond the code's name, for a decoder that takes `cycles` clocks for a bit.
pub fn brief(code: &Convolutional, cycles: usize) -> Vec<Fact> {
    let names =
        code.inverted_numbers().into_iter().map(|at| format!("{:o}", code.generators[at - 1]));
    let inverted =
        (code.inverted > 0).then(|| format!("the output of {} is sent inverted", listed(names)));
    let punctured = code
        .is_punctured()
        .then(|| format!("by the pattern {}, in which a 1 is a bit that is sent", code.pattern()));
    let values =
        code.soft.map_or("hard decisions".into(), |bits| format!("soft decisions of {bits} bits"));
    let pace =
        if cycles > 1 { format!(", and {cycles} clocks for each bit") } else { String::new() };
    let decoding = format!("{values}, with a traceback depth of {}{pace}", code.traceback);
    let all = [("Inverted", inverted), ("Punctured", punctured), ("Viterbi", Some(decoding))];
    all.into_iter().filter_map(|(label, value)| Some((label, value?))).collect()
}

pub fn analysis(code: &Convolutional) -> Vec<Fact> {
    let terms = code.spectrum(TERMS);
    let (free, steps) = (terms[0].distance, code.masks.len());
    let gain = 10.0 * (code.rate() * free as f64).log10();
    let each = if steps > 1 { format!("In every {steps} steps") } else { "In each step".into() };
    let acs = Acs::new(code, &Default::default());
    vec![
        (
            "Strength",
            format!(
                "the free distance is {free}: any two messages differ in at least {free} sent bits. On a \
                 strong signal, soft decisions gain up to {gain:.1} dB"
            ),
        ),
        (
            "Spectrum",
            format!(
                "the nearest wrong paths differ from the right one in {} sent bits. {each}, {} such \
                 paths can start, respectively. Their wrong message bits add up to {}",
                terms.iter().map(|term| term.distance).join(", "),
                terms.iter().map(|term| term.paths).join(", "),
                terms.iter().map(|term| term.bit_errors).join(", "),
            ),
        ),
        (
            "Polarity",
            match code.is_transparent() {
                true => "an inverted line decodes to the inverted message".into(),
                false => {
                    "an inverted line does not decode, unless a link's receiver inverts it back"
                        .into()
                }
            },
        ),
        (
            "Metrics",
            format!(
                "{} states, each with a metric of {} bits. Two rival paths differ by at most {} taps x {} = {}, \
                 so a metric that wraps round does no harm",
                code.states(),
                acs.metric_bits,
                acs.taps,
                acs.strongest,
                acs.bound
            ),
        ),
        ("Delay", format!("the decoder holds back its latest {} bits", decoder::held(code))),
    ]
}

/// The first bits that are sent.
pub fn first_bits(code: &Convolutional) -> Table {
    let places = (0..).flat_map(|step| code.sent_in(step).map(move |at| (step, at)));
    let row = |(place, (step, at)): (usize, (usize, usize))| {
        vec![
            place.to_string(),
            step.to_string(),
            format!("{:o}", code.generators[at]),
            at.to_string(),
        ]
    };
    Table {
        about: "Each beat is one message bit, or the coded bits that the encoder makes for it. The table \
                shows the first bits that are sent, in their order."
            .into(),
        head: &["Sent bit", "Beat", "Generator", "Lane of tdata"],
        rows: places.enumerate().take(code.sent_bits().clamp(6, 12)).map(row).collect(),
    }
}

/// A text that stands for the bits on the wire. Manifests hold its hash, so it must never change.
pub fn identity(code: &Convolutional) -> String {
    format!("convolutional {} {} {}", code.octal(), code.inverted, code.pattern())
}
