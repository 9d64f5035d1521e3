//! Introduces a convolutional code, and whatever it has beyond its generators.

use serde::Serialize;

use super::Trellis;
use crate::code::Convolutional;
use crate::code::refusal::listed;
use crate::emit::vectors::summary::counted;

#[derive(Serialize)]
pub struct Summary {
    name: String,
    paragraphs: Vec<String>,
    generators: Vec<Generator>,
    /// The name of each state.
    states: Vec<String>,
    /// The largest size of a soft value, or `None` for hard decisions.
    strongest: Option<usize>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Generator {
    octal: String,
    /// Whether the generator selects each bit of the register.
    taps: Vec<bool>,
    is_inverted: bool,
}

/// Such as "7, 5 convolutional".
pub fn name(code: &Convolutional) -> String {
    format!("{} convolutional", code.octal().replace(',', ", "))
}

fn sizes(code: &Convolutional) -> String {
    let length = code.constraint_length();
    let spelt = |taps: &usize| format!("{taps:o} is {taps:0length$b}");
    format!(
        "A convolutional code has no blocks. In each step, one message bit enters a register of \
         K = {length} bits, and each generator makes one coded bit from that register. K is called \
         the constraint length. A generator is an octal number whose bits select bits of the \
         register, with the newest at the left: {}. The rate, which is the share of the sent bits \
         that is message, is {}.",
        listed(code.generators.iter().map(spelt)),
        code.fraction()
    )
}

fn reach(Trellis { code, is_framed }: &Trellis) -> String {
    let distance = code.free_distance();
    let promise = match (distance - 1) / 2 {
        0 => "That is too few for the decoder to be sure of correcting even one wrong bit.".into(),
        t => format!(
            "{} therefore always corrects {}{}, and more if the errors lie far apart.",
            code.soft.map_or("The decoder", |_| "A decoder for plain bits"),
            counted(t, "wrong bit"),
            if *is_framed { "" } else { " well before the end of the stream" }
        ),
    };
    format!(
        "The {} newest bits of the register are the state, which is all that the encoder carries \
         into the next step. A message is thus a path through the {} states. Two paths that part \
         and meet again differ in at least {}, which is called the free distance. {promise}",
        code.memory(),
        code.states(),
        counted(distance, "sent bit")
    )
}

fn framing(code: &Convolutional) -> String {
    format!(
        "The message is a frame. The encoder follows the frame with a tail of {} zeros, which \
         brings the state back to zero. The decoder then knows where the path ends, so the last \
         message bits are as safe as the others.",
        code.memory()
    )
}

fn puncturing(code: &Convolutional) -> String {
    let whole = Convolutional::new(code.generators.clone());
    format!(
        "The code is punctured: some coded bits are not sent. The pattern {} runs over the coded \
         bits again and again, and each 0 leaves a bit out, which is shown as an x. The decoder \
         ignores those bits. Without puncturing, the rate would be {} and the free distance {}.",
        code.pattern(),
        whole.fraction(),
        whole.free_distance()
    )
}

fn inversion(code: &Convolutional) -> String {
    let numbers = code.inverted_numbers();
    format!(
        "The encoder inverts {} {}. An inverted output keeps the line changing while the message is \
         all zeros, which helps a receiver to keep its timing. The decoder inverts the same bits in \
         its labels, so it corrects the same errors as before.",
        if numbers.len() == 1 { "output" } else { "outputs" },
        listed(numbers)
    )
}

fn softness(code: &Convolutional) -> String {
    let most = code.strongest();
    format!(
        "The decoder takes soft decisions: each received bit is a number from -{most} for a sure 1 \
         to +{most} for a sure 0. Zero means that nothing is known. A doubtful value that is wrong \
         costs the right path little, so the decoder can correct more errors of that kind."
    )
}

impl Summary {
    pub fn of(trellis: &Trellis) -> Self {
        let code = &trellis.code;
        let extras = [
            trellis.is_framed.then(|| framing(code)),
            code.is_punctured().then(|| puncturing(code)),
            (code.inverted != 0).then(|| inversion(code)),
            code.soft.map(|_| softness(code)),
        ];
        let generator = |(at, taps): (usize, &usize)| Generator {
            octal: format!("{taps:o}"),
            taps: (0..code.constraint_length()).rev().map(|bit| taps >> bit & 1 == 1).collect(),
            is_inverted: code.inverted >> at & 1 == 1,
        };
        let usual = [sizes(code), reach(trellis)];
        Self {
            name: name(code),
            paragraphs: usual.into_iter().chain(extras.into_iter().flatten()).collect(),
            generators: code.generators.iter().enumerate().map(generator).collect(),
            states: (0..code.states()).map(|state| trellis.state(state)).collect(),
            strongest: code.soft.map(|_| code.strongest()),
        }
    }
}
