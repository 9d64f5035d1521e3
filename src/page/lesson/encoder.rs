//! The encoder's register, with a sentence for each clock.

use super::stage::{Clock, Division, Stage, spelt, tap_action};
use super::weight;
use crate::algebra::Symbol;
use crate::code::BlockCode;
use crate::code::trace::Tick;
use crate::emit::vectors::summary::counted;

/// `at` is the index of the symbol that this clock sends.
fn clock(code: &BlockCode, at: usize, tick: Tick) -> Clock {
    let (unit, last, feedback) = (code.unit(), code.r() - 1, tick.feedback);
    let Some(input) = tick.input else {
        let text = format!(
            "The gate is off, so nothing is fed back. The parity {unit} {} shifts out of r_{last}, \
             and is sent at {}.",
            tick.output.unwrap_or(0),
            code.place(at)
        );
        return Clock { feedback: None, ..Clock::of(tick, text) };
    };
    let mut text = format!(
        "The message {unit} {input} enters, and is also sent at {}. Before this clock, r_{last} held {}. \
         The XOR of the two is the feedback, {feedback}, {}.",
        code.place(at),
        input ^ feedback,
        tap_action(code, feedback)
    );
    if at + 1 == code.k {
        text += &format!(" The register now holds the parity, {}.", spelt(code, &tick.register));
    }
    Clock::of(tick, text)
}

fn added_bit(code: &BlockCode, sent: &[Symbol]) -> Option<Clock> {
    let (&bit, ones) = (sent.get(code.n)?, weight(&sent[..code.n]));
    let text = format!(
        "The word so far has {}, so the added bit is {bit}, which makes the number of ones even. \
         One more flip-flop, which is not drawn, keeps that count.",
        counted(ones, "one")
    );
    Some(Clock { output: Some(bit), text, ..Clock::reset(code) })
}

pub fn stage(code: &BlockCode, sent: &[Symbol]) -> Stage {
    let (message, unit) = (&sent[..code.k], code.unit());
    let ticks = code.trace_encoder(message).enumerate().map(|(at, tick)| clock(code, at, tick));
    let clocks = [Clock::reset(code)].into_iter().chain(ticks).chain(added_bit(code, sent));
    let division = format!(
        "The message, followed by {}, is divided by g(x). Each {unit} of the quotient is the \
         feedback of one clock. The rows start from the whole message, but the register has seen only \
         a part of it, so the two agree only at the end.",
        counted(code.r(), "zero")
    );
    let dividend = [message, &vec![0; code.r()]].concat();
    Stage {
        about: format!(
            "The parity is the remainder of a division by g(x), and a shift register does that \
             division. Each box is a cell that holds one {unit}, and each ⊕ is an XOR. A tap is a \
             wire from the feedback into the register, and there is one for each lower term of \
             g(x).{} The gate lets the feedback through while the message enters.",
            if code.is_binary() { "" } else { " Each × multiplies by that term's constant." }
        ),
        clocks: clocks.collect(),
        division: Division::of(code, dividend, 1, division),
    }
}
