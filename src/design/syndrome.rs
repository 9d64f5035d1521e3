//! The syndrome register.

use super::checks::{Accumulator, Checks};
use super::{Circuit, Counter, Framing, Hardware, Lanes, Module, Stream};
use crate::code::BlockCode;

pub struct Syndrome {
    pub framing: Framing,
    pub slot: Counter,
    pub sum: Accumulator,
    /// Lanes of the last beat that are ignored.
    pub padding: usize,
}

pub fn module(code: &BlockCode, framing: Framing, hardware: &Hardware) -> Module {
    let about = match code.is_binary() {
        true => "remainder of the received word by g(x)",
        false => "received word at each root of g(x), the first root in the low bits",
    };
    let what = format!("the {about}, after one more beat");
    let (sum, map) = Checks::all(code).accumulator("accumulate", &what, code, framing, hardware);
    let stream = Stream {
        skid: false,
        ..Stream::new(framing.order(framing.width(), hardware), Lanes::straight(sum.bits))
    };
    let slot = Counter::new("slot", framing.beats, &[("first", 0)], &[]);
    let circuit =
        Circuit::Syndrome(Syndrome { framing, slot, sum, padding: framing.padding(code.n) });
    Module::streaming("syndrome", about, stream, framing.beats, circuit, hardware).with([map])
}
