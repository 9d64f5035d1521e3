//! The stages that put a convolutional code around a link's line. The rest of the link is built for a line
//! of one bit a clock, on clk.
//!
//! ```text
//! tx: the link --> encoder --> packer --> gearbox --> crossing --> ports
//! rx: ports --> crossing --> gearbox --> search --> depuncturer --> decoder --> the link
//! ```

use anyhow::Result;

use super::encoder::{self, Encoder};
use super::{decoder, packing, search};
use crate::code::Convolutional;
use crate::code::convolutional::Inner;
use crate::design::chip::Hardware;
use crate::design::hdl::{Lanes, LineSide, Module, Stream};
use crate::design::line::{crossing, gearbox};
use crate::design::link::chain::{self, End};
use crate::design::stream::registered_module;

/// An inner code, and the line that carries it.
#[derive(Clone, Debug)]
pub struct InnerLine {
    pub inner: Inner,
    /// The coded bits in a beat.
    pub width: usize,
    pub msb_first: bool,
    /// The clocks that the decoder takes for a step.
    pub cycles: usize,
}

fn raw(input: Lanes, output: Lanes, line_side: LineSide, hardware: &Hardware) -> Stream {
    Stream { is_raw: true, line_side, ..Stream::new(input, output, hardware) }
}

impl InnerLine {
    /// The order of the bits on one end's line side.
    pub fn order(&self, end: End) -> Lanes {
        let bits = if end == End::Receiver { self.inner.code.value_bits() } else { 1 };
        Lanes::new(self.width * bits, bits, self.msb_first, false)
    }

    /// The code as the encoder and the decoder see it. Other stages do the puncturing.
    fn unpunctured(&self) -> Convolutional {
        let code = &self.inner.code;
        let masks = vec![(1 << code.outputs()) - 1];
        Convolutional { masks, soft: Some(search::value_bits(&self.inner)), ..code.clone() }
    }

    /// The bits of the link's own line in each beat.
    pub fn steps_per_beat(&self) -> f64 {
        self.width as f64 * self.inner.code.rate()
    }

    /// The clocks that one end needs for each beat of the line. A crossing evens out the pairs that take
    /// longer than others, and without one the slowest pair counts.
    pub fn load(&self, end: End, has_crossing: bool) -> f64 {
        let (code, period) = (&self.inner.code, self.inner.code.sent_bits());
        if end == End::Transmitter && !code.is_punctured() {
            return self.steps_per_beat().max(1.0);
        }
        let cycles = if end == End::Receiver { self.cycles } else { 1 };
        let clocks = |place: usize| {
            let steps = (place..place + 2).filter(|&place| packing::ends_step(code, place));
            (steps.count() * cycles).max(1) as f64
        };
        // The pairs may start at the even places or at the odd ones.
        let mean =
            |first| (0..period).map(|pair| clocks(first + 2 * pair)).sum::<f64>() / period as f64;
        let pair = match has_crossing {
            true => mean(0).max(mean(1)),
            false => (0..period).map(clocks).fold(1.0, f64::max),
        };
        (pair * self.width as f64 / 2.0).max(1.0)
    }

    /// The most clocks that the receiver takes, if the part inside the inner code takes `outer` clocks
    /// on a line that brings it a bit in every clock.
    pub fn latency(&self, outer: usize) -> usize {
        /// More than the registers of all stages here.
        const REGISTERS: usize = 32;
        let clocks_per_bit = self.load(End::Receiver, false) / self.steps_per_beat();
        ((outer + self.held() + self.width + REGISTERS) as f64 * clocks_per_bit.max(1.0)) as usize
    }

    /// The stages after those of the link's own transmitter.
    pub fn sending(&self, hardware: &Hardware) -> Result<Vec<Module>> {
        let (code, line) = (&self.inner.code, self.order(End::Transmitter));
        let coded =
            Lanes::new(if code.is_punctured() { 2 } else { code.outputs() }, 1, false, false);
        let beats = |line_side, hardware: &Hardware| {
            raw(Lanes::straight(self.width), Lanes::straight(self.width), line_side, hardware)
        };
        let encoding = |hardware: &Hardware| {
            let encoder =
                Encoder { code: self.unpunctured(), is_differential: self.inner.is_differential };
            Ok(encoder::module("inner_encoder", encoder, hardware))
        };
        let packing = |hardware: &Hardware| {
            Ok(packing::packer("inner_packer", code, coded.clone(), hardware))
        };
        let regrouping = |hardware: &Hardware| {
            let stream = raw(coded.clone(), line.clone(), LineSide::Neither, hardware);
            Ok(gearbox::module("tx_inner_gearbox", stream, None, hardware))
        };
        let crossing = |hardware: &Hardware| {
            Ok(crossing::module("tx_crossing", beats(LineSide::Output, hardware), hardware))
        };
        let ports = |hardware: &Hardware| {
            Ok(gearbox::module("tx_line_register", beats(LineSide::Both, hardware), None, hardware))
        };
        let has_clock = hardware.line.has_clock;
        chain::chosen(
            hardware,
            &[
                (true, &encoding),
                (code.is_punctured(), &packing),
                (coded != line, &regrouping),
                (has_clock, &crossing),
                (has_clock, &ports),
            ],
        )
    }

    /// The stages before those of the link's own receiver.
    pub fn receiving(&self, hardware: &Hardware) -> Result<Vec<Module>> {
        let (inner, line) = (&self.inner, self.order(End::Receiver));
        let pair = match self.width {
            2 => line.clone(),
            _ => Lanes::straight(2 * inner.code.value_bits()),
        };
        let beats = |line_side, hardware: &Hardware| {
            raw(Lanes::straight(line.width()), Lanes::straight(line.width()), line_side, hardware)
        };
        let ports = |hardware: &Hardware| {
            let stream = Stream { skid: false, ..beats(LineSide::Both, hardware) };
            Ok(gearbox::module("rx_line_register", stream, None, hardware))
        };
        let crossing = |hardware: &Hardware| {
            Ok(crossing::module("rx_crossing", beats(LineSide::Input, hardware), hardware))
        };
        let regrouping = |hardware: &Hardware| {
            let stream = raw(line.clone(), pair.clone(), LineSide::Neither, hardware);
            Ok(gearbox::module(
                "rx_inner_gearbox",
                Stream { skid: false, ..stream },
                None,
                hardware,
            ))
        };
        let searching =
            |hardware: &Hardware| Ok(search::module("inner_search", inner, pair.clone(), hardware));
        let grouping = |hardware: &Hardware| {
            let bits = search::value_bits(inner);
            Ok(packing::depuncturer("inner_depuncturer", &inner.code, bits, hardware))
        };
        let decoding = |hardware: &Hardware| {
            let hardware = &hardware.with(|own| own.decoder.clocks_per_beat = self.cycles);
            Ok(decoder::module("inner_decoder", &self.unpunctured(), hardware))
        };
        let levels = |hardware: &Hardware| Ok(differential("inner_levels", hardware));
        let has_clock = hardware.line.has_clock;
        chain::chosen(
            &hardware.with(|own| own.ports.backpressure = true),
            &[
                (has_clock, &ports),
                (has_clock, &crossing),
                (self.width != 2, &regrouping),
                (true, &searching),
                (true, &grouping),
                (true, &decoding),
                (inner.is_differential, &levels),
            ],
        )
    }

    /// How many of its first `bits` bits the transmitter gets out, as it sends only whole beats.
    pub fn sent(&self, bits: usize) -> usize {
        let code = &self.inner.code;
        let totals = || {
            (0..bits).scan(0, |total, step| {
                *total += code.sent_in(step).count();
                Some(*total)
            })
        };
        let unit = if code.is_punctured() { 2 } else { 1 };
        let coded = totals().last().unwrap_or(0) / unit * unit / self.width * self.width;
        totals().take_while(|&total| total <= coded).count()
    }

    /// The bits of the link's own line that the receiver's stages hold back.
    pub fn held(&self) -> usize {
        let code = &self.inner.code;
        self.inner.sensitivity().delay * code.masks.len() + decoder::held(code)
    }
}

/// Undoes NRZ-M coding.
pub struct Differential;

fn differential(role: &str, hardware: &Hardware) -> Module {
    let stream = raw(Lanes::straight(1), Lanes::straight(1), LineSide::Neither, hardware);
    let (about, stream) = ("turns each change of level into a 1", Stream { skid: false, ..stream });
    registered_module(role, about, stream, Differential, hardware)
}
