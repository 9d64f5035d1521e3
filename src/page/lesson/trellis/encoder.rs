//! The encoder's register, with a sentence for each step.

use itertools::Itertools;
use serde::Serialize;

use super::{Story, Trellis, UNSENT};
use crate::code::convolutional::Encoder;

/// The golden encoder after one step.
#[derive(Serialize)]
pub struct Shift {
    /// The first bit is the one that has just entered.
    pub register: Vec<u8>,
    pub state: usize,
    /// Each generator's output, after any inversion.
    pub coded: Vec<u8>,
    /// The same, with a mark for each bit that is not sent.
    pub label: String,
}

pub fn shifts(trellis: &Trellis, message: &[bool]) -> Vec<Shift> {
    let (code, tail) = (&trellis.code, vec![false; trellis.tail()]);
    let mut encoder = Encoder::new(code);
    let bit = |word: usize, at: usize| u8::from(word >> at & 1 == 1);
    let shift = |(step, &input): (usize, &bool)| {
        let (coded, register) = (encoder.step(input).0, encoder.register);
        Shift {
            register: (0..code.constraint_length()).rev().map(|at| bit(register, at)).collect(),
            state: register >> 1,
            coded: (0..code.outputs()).map(|at| bit(coded, at)).collect(),
            label: trellis.label(step, coded),
        }
    };
    message.iter().chain(&tail).enumerate().map(shift).collect()
}

/// What the generator with the index `at` does in a step, which is counted from 0.
fn sum(Trellis { code, .. }: &Trellis, step: usize, shift: &Shift, at: usize) -> String {
    let (taps, is_inverted) = (code.generators[at], code.inverted >> at & 1 == 1);
    let is_selected = |&(age, _): &(usize, &u8)| taps >> (code.memory() - age) & 1 == 1;
    let terms = shift.register.iter().enumerate().filter(is_selected).map(|own| own.1).join(" ⊕ ");
    let (coded, mut text) = (shift.coded[at], format!("Generator {taps:o} gives {terms}"));
    if taps.count_ones() > 1 {
        text += &format!(" = {}", coded ^ u8::from(is_inverted));
    }
    if !code.sent_in(step).contains(&at) {
        text += ", which the puncturing leaves out";
    } else if is_inverted {
        text += &format!(", which is inverted to {coded}");
    }
    text + "."
}

pub fn story(trellis: &Trellis, shifts: &[Shift]) -> Story {
    let caption = |(step, shift): (usize, &Shift)| {
        let is_tail = step + trellis.tail() >= shifts.len();
        format!(
            "{} enters, so the register holds {}. {} The encoder sends {}, and its state is now {}.",
            match is_tail {
                true => "A zero of the tail".into(),
                false => format!("The message bit {}", shift.register[0]),
            },
            shift.register.iter().join(""),
            (0..shift.coded.len()).map(|at| sum(trellis, step, shift, at)).join(" "),
            shift.label.replace(UNSENT, ""),
            trellis.state(shift.state)
        )
    };
    let reset = "The register starts with zero in every cell. Press Step or Play.".into();
    Story {
        about: "Each box is a cell of the register, and each ⊕ is an XOR. In every step the bits \
                move one cell to the right, and a message bit enters at the left. Each generator \
                then XORs the bits that it selects. A wire is coloured while it carries a 1."
            .into(),
        captions: [reset].into_iter().chain(shifts.iter().enumerate().map(caption)).collect(),
    }
}
