//! What a link's two public modules are for.

use anyhow::Result;

use crate::design::chip::Hardware;
use crate::design::hdl::Module;
use crate::emit::drawing::timing::{self, Manner};
use crate::emit::{Bench, Context, Figure, Offer, Property, Purpose, Source, Summary};

/// Gives a module's own property, from the name of its harness.
type Prover = fn(&Context, &Module, &str) -> Result<Option<Property>>;

const NO_PROOF: Prover = |_, _, _| Ok(None);

struct End<F> {
    fill: F,
    prover: Prover,
    bit_order: String,
    /// For the transmitter: the bits of a frame at its input and at its output.
    frame_bits: Option<[usize; 2]>,
}

/// `fill` makes the vectors. `bits` is the size of a frame at the input and at the output.
pub fn transmitter<'a>(
    module: Module,
    bit_order: String,
    bits: [usize; 2],
    fill: impl Fn(&mut Bench, &mut Source) -> Result<Summary> + 'a,
) -> Offer<'a> {
    Offer::ready(module, End { fill, prover: NO_PROOF, bit_order, frame_bits: Some(bits) })
}

pub fn receiver<'a>(
    module: Module,
    bit_order: String,
    hardware: &'a Hardware,
    fill: impl Fn(&mut Bench, &mut Source) -> Result<Summary> + 'a,
) -> Offer<'a> {
    proved_receiver(module, bit_order, hardware, NO_PROOF, fill)
}

pub fn proved_receiver<'a>(
    module: Module,
    bit_order: String,
    hardware: &'a Hardware,
    prover: Prover,
    fill: impl Fn(&mut Bench, &mut Source) -> Result<Summary> + 'a,
) -> Offer<'a> {
    let fill = move |bench: &mut Bench, source: &mut Source| {
        let summary = fill(bench, source)?;
        // With --clocks-per-beat the user has asked for a receiver that is slower than the line.
        if hardware.decoder.clocks_per_beat > 1 && !hardware.line.is_sized() {
            bench.steady_rows = 0;
        }
        Ok(summary)
    };
    Offer::ready(module, End { fill, prover, bit_order, frame_bits: None })
}

impl<F: Fn(&mut Bench, &mut Source) -> Result<Summary>> Purpose for End<F> {
    fn vectors<'a>(&'a self, bench: &mut Bench<'a>, source: &mut Source) -> Result<Summary> {
        (self.fill)(bench, source)
    }

    fn property(&self, c: &Context, m: &Module, top: &str) -> Result<Option<Property>> {
        (self.prover)(c, m, top)
    }

    fn timing(&self, module: &Module) -> Option<Figure> {
        self.frame_bits.map(|bits| timing::stream(module, bits, Manner::WithoutReady))
    }

    fn bit_order(&self, _: &Module) -> Option<String> {
        Some(self.bit_order.clone())
    }
}
