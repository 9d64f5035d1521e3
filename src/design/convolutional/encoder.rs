//! The encoder: a shift register, and an XOR for each generator.

use itertools::Itertools;

use crate::code::Convolutional;
use crate::design::chip::Hardware;
use crate::design::hdl::{KeepSide, Lanes, Module, Rate, Stream};
use crate::design::stream::registered_module;

pub struct Encoder {
    pub code: Convolutional,
    /// Whether the message is NRZ-M coded first.
    pub is_differential: bool,
}

impl Encoder {
    fn is_inverted(&self, output: usize) -> bool {
        self.code.inverted >> output & 1 == 1
    }

    /// For each coded bit, its expression in the bits of `window`.
    pub fn sums(&self) -> Vec<String> {
        let sum = |(output, generator): (usize, &usize)| {
            let taps =
                (0..self.code.constraint_length()).rev().filter(|at| generator >> at & 1 == 1);
            let sum = taps.map(|at| format!("window[{at}]")).join(" ^ ");
            if self.is_inverted(output) { format!("!({sum})") } else { sum }
        };
        self.code.generators.iter().enumerate().map(sum).collect()
    }

    /// The lines of a drawing of the register, with each generator's taps below it.
    pub fn picture(&self) -> Vec<String> {
        let cells = || (0..self.code.constraint_length()).rev();
        let register = format!("in -->{}", cells().map(|at| format!("[{at}]")).join("->"));
        let row = |(output, generator): (usize, &usize)| {
            let taps =
                cells().map(|at| if generator >> at & 1 == 1 { "(+)" } else { "---" }).join("--");
            let not = if self.is_inverted(output) { "not --> " } else { "" };
            format!("{generator:>4o}  {taps}--> {not}m_axis_tdata[{output}]")
        };
        [register].into_iter().chain(self.code.generators.iter().enumerate().map(row)).collect()
    }
}

pub fn module(role: &str, encoder: Encoder, hardware: &Hardware) -> Module {
    let (coded, is_framed) = (Lanes::straight(encoder.code.outputs()), hardware.ports.framed);
    let stream = Stream {
        keep: encoder.code.is_punctured().then(|| coded.clone()),
        keep_side: KeepSide::Output,
        last_in: is_framed,
        is_raw: !is_framed,
        rate: if is_framed { Rate::Gapless } else { Rate::AlwaysReady },
        ..Stream::new(Lanes::straight(1), coded, hardware)
    };
    let about = format!("turns each message bit into {} coded bits", encoder.code.outputs());
    let module = registered_module(role, about, stream, encoder, hardware);
    Module { glossary: Some("convolutional_encoder"), ..module }
}
