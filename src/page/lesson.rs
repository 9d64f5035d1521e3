//! A small code's encoder and syndrome register, drawn at every clock.

use anyhow::Result;
use itertools::Itertools;
use serde::Serialize;

use crate::algebra::{Poly, Symbol};
use crate::code::Scheme;
use crate::code::golden::Decoder;
use crate::code::trace::Tick;
use crate::code::{BlockCode, Form};
use crate::emit::drawing::{Drawing, Register, Wiring};

/// The longest word whose bits are still easy to follow.
const LONGEST: usize = 32;
/// The message until the user picks one, repeated as needed.
const FIRST_MESSAGE: [bool; 4] = [true, true, false, true];

/// Words have their highest power first.
#[derive(Serialize)]
pub struct Lesson {
    message: Vec<Symbol>,
    sent: Vec<Symbol>,
    received: Vec<Symbol>,
    verdict: String,
    /// The registers before the first clock, and after each.
    encoder: Vec<Step>,
    syndrome: Vec<Step>,
}

#[derive(Serialize)]
struct Step {
    /// Its caption says what happens.
    drawing: Drawing,
    /// All that has come out so far.
    output: Vec<Symbol>,
}

/// `caption` takes the number of clocks so far.
fn steps(
    code: &BlockCode,
    wiring: Wiring,
    ticks: impl Iterator<Item = Tick>,
    caption: impl Fn(usize, &Tick) -> String,
) -> Result<Vec<Step>> {
    let reset = Tick { input: None, register: vec![0; code.r()], output: None };
    let mut output = Vec::new();
    let step = |(clock, tick): (usize, Tick)| {
        let label = |name: &str, bit: Option<Symbol>| match bit {
            Some(bit) => format!("{name}: {bit}"),
            None => name.into(),
        };
        let sent = match wiring {
            Wiring::Encoder(Form::Systematic) => {
                label("parity", tick.output.filter(|_| tick.input.is_none()))
            }
            _ => label("out", tick.output),
        };
        let register = Register {
            generator: &code.generator,
            wiring,
            input: &label("in", tick.input),
            output: Some(&sent),
            contents: Some(&tick.register),
        };
        let what =
            if clock == 0 { "The register is cleared.".into() } else { caption(clock, &tick) };
        let holds = tick.register.iter().join("");
        let caption = format!("{what} It holds {holds}, with r{} first.", code.r() - 1);
        output.extend(tick.output);
        Ok(Step { drawing: register.draw(&caption).drawing()?, output: output.clone() })
    };
    [reset].into_iter().chain(ticks).enumerate().map(step).collect()
}

fn encoder_caption(code: &BlockCode, tick: &Tick) -> String {
    let output = tick.output.unwrap_or(0);
    match (tick.input, code.form) {
        (Some(bit), Form::Systematic) => {
            format!("The message bit {bit} is sent, and feeds the register through the gate.")
        }
        (None, Form::Systematic) => {
            format!("The gate is off, and the register sends the parity bit {output}.")
        }
        (Some(bit), _) => {
            format!("The message bit {bit} enters the register, and {output} is sent.")
        }
        (None, _) => format!("A zero enters the register, and {output} is sent."),
    }
}

/// `error` is empty if the word is uncorrectable.
fn syndrome_caption(code: &BlockCode, error: &[Symbol], clock: usize, tick: &Tick) -> String {
    let Some(at) = clock.checked_sub(code.n + 1) else {
        let entering = format!("The received bit at x^{} enters", code.n - clock);
        return match tick.register.iter().all(|&cell| cell == 0) {
            _ if clock < code.n => format!("{entering} the register."),
            true => {
                format!("{entering}. The register has the syndrome, whose zero means a codeword.")
            }
            false => format!("{entering}. The register has the syndrome, which shows an error."),
        };
    };
    let power = code.n - 1 - at;
    match error[at] {
        0 => format!("The bit at x^{power} leaves unchanged, and the register turns on."),
        _ => format!(
            "The syndrome matched an error at x^{power}: that bit is corrected, and the error leaves the register."
        ),
    }
}

/// `None` unless the scheme is one small binary code. The bits at the indices `flips` are received
/// wrongly.
pub fn of(scheme: Option<&Scheme>, message: &[bool], flips: &[usize]) -> Result<Option<Lesson>> {
    let Some(scheme) = scheme else { return Ok(None) };
    let code = scheme.code();
    if scheme.modes.len() > 1 || !code.is_binary() || code.n > LONGEST || code.places.is_some() {
        return Ok(None);
    }
    // The registers know only the cyclic code.
    let code = &BlockCode { extend: false, parity_xor: Poly::zero(), ..code.clone() };
    let message = if message.len() == code.k { message } else { &FIRST_MESSAGE };
    let message = message.iter().cycle().take(code.k).map(|&bit| bit.into()).collect_vec();
    let sent = code.encode(&message);
    let flipped = |(at, bit): (usize, &Symbol)| bit ^ Symbol::from(flips.contains(&at));
    let received = sent.iter().enumerate().map(flipped).collect_vec();
    let decoded = Decoder::new(code)?.decode(&received, &[]).map(|word| code.encode(&word.message));
    let error = decoded.iter().flatten().zip(&received).map(|(a, b)| a ^ b).collect_vec();
    let verdict = match &decoded {
        None => "The decoder finds no codeword within its reach, and flags the word.",
        Some(_) if received == sent => "There is no error. Flip a received bit to make one.",
        Some(word) if *word == sent => "The decoder corrects this.",
        Some(word) if *word == received => "This is another codeword, so no error is seen.",
        Some(_) => {
            "Another codeword is nearer than the one that was sent, so the decoder goes wrong."
        }
    };
    let (encoding, dividing) =
        (code.trace_encoder(&message), code.trace_decoder(&received, &error));
    Ok(Some(Lesson {
        encoder: steps(code, Wiring::Encoder(code.form), encoding, |_, tick| {
            encoder_caption(code, tick)
        })?,
        syndrome: steps(code, Wiring::Syndrome, dividing, |clock, tick| {
            syndrome_caption(code, &error, clock, tick)
        })?,
        verdict: verdict.into(),
        message,
        sent,
        received,
    }))
}
