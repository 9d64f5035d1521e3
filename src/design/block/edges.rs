//! The stages between a core's ports and the beats that it works on, in which each block starts a
//! beat and each codeword has a track.

use super::Layout;
use crate::design::chip::Hardware;
use crate::design::hdl::{Channel, Counter, Passing, Pin, Wiring, clocks_of};
use crate::design::stream::{Beats, gearbox, ingress};

/// The same bits sorted by track; `bits` are those of one symbol. An absent wire stays so.
pub fn by_track(wiring: &mut Wiring, layout: &Layout, wire: &Pin, bits: usize) -> Pin {
    let Some(order) = layout.by_track(bits).filter(|_| wire.exists()) else { return wire.clone() };
    let sorted = wiring.current(&Pin::wire(format!("{}_by_track", wire.name())));
    if sorted.exists() { sorted } else { wiring.pick(sorted.name(), wire, order) }
}

/// Brings a core's input into beats that start with a block.
pub struct Entrance {
    ingress: Passing<Beats>,
    aligner: Option<Passing<Beats>>,
}

impl Entrance {
    /// `size` is the symbols of a block that has no tlast. With `aligns`, blocks may start within a
    /// beat of `input`. With `has_skid`, its ready comes from a register.
    pub fn new(
        role: &str,
        input: &Beats,
        (size, aligns): (usize, bool),
        has_skid: bool,
        layout: &Layout,
        hardware: &Hardware,
    ) -> Self {
        let (lanes, units) = (layout.port.lanes, layout.port_units());
        let block = (!layout.framed).then(|| {
            (Counter::plain("beat", size.div_ceil(lanes), hardware), layout.last_keep(size, lanes))
        });
        let ingress =
            ingress::stage(format!("{role}_ingress"), input, units, block, has_skid, hardware);
        let aligner = aligns.then(|| {
            let about = "gearbox that starts each block on a beat of its own";
            let (role, output) = (format!("{role}_aligner"), (layout.units(), layout.framed));
            gearbox::stage(role, about, &ingress.outputs, output, hardware)
        });
        Self { ingress, aligner }
    }

    pub fn clocks(&self) -> usize {
        self.ingress.clocks() + clocks_of(&self.aligner)
    }

    pub fn place(self, wiring: &mut Wiring, input: &Channel<Beats>) -> Channel<Beats> {
        let frame = wiring.place(self.ingress, input).named("frame");
        match self.aligner {
            Some(aligner) => wiring.place(aligner, &frame).named("aligned"),
            None => frame,
        }
    }
}

/// The gearbox from beats like `loose`, in which each block starts a beat, to a core's output.
pub fn packer(role: &str, loose: &Beats, layout: &Layout, hardware: &Hardware) -> Passing<Beats> {
    let about = "gearbox that joins the blocks of a frame with no gap";
    gearbox::stage(format!("{role}_packer"), about, loose, (layout.port_units(), false), hardware)
}
