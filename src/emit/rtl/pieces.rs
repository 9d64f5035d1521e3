//! The pieces that many templates have.

use super::views::pieces;
use std::fmt::Display;

use crate::algebra::Poly;
use crate::design::decoder::back::verdict::{Judge, Tally};
use crate::design::hdl::{Counter, Delay, LinearMap, ModeTable, Module, Netlist, Shifter, Signal};
use crate::design::line::buffer::FrameBuffer;
use crate::design::line::correlator::{Correlator, Total};
use crate::design::line::dropout::Codewords;
use crate::design::line::framer::Framer;
use crate::design::line::gearbox::Gearbox;
use crate::design::sequence::generator::{Generator, Skip};
use crate::emit::Context;
use crate::emit::verilog::Domain;

pieces! {
    /// The end of a module's opening comment, and the directives before the module.
    fn heading(c: &'a Context<'a>, m: &'a Module) = "rtl/hdl/heading.v";
    fn port_list(m: &'a Module) = "rtl/hdl/port_list.v";
    /// A module's linear maps, and its end.
    fn ending(c: &'a Context<'a>, m: &'a Module) = "rtl/hdl/ending.v";
    fn map(map: &'a LinearMap) = "rtl/hdl/map.v";
    /// From a streaming module's ports to the wires `in_*`, and from `out_*` back to its ports.
    fn stream_input(m: &'a Module) = "rtl/stream/input.v";
    fn stream_output(c: &'a Context<'a>, m: &'a Module) = "rtl/stream/output.v";
    fn netlist(c: &'a Context<'a>, d: &'a Netlist) = "rtl/hdl/netlist.v";
    fn delay(c: &'a Context<'a>, line: &'a Delay, enable: &'a dyn Display) = "rtl/hdl/delay.v";
    fn counter(c: &'a Context<'a>, n: &'a Counter, step: &'a str, clear: &'a str, wraps: bool) =
        "rtl/hdl/counter.v";
    fn by_mode(c: &'a Context<'a>, table: &'a ModeTable, mode: &'a str) = "rtl/hdl/by_mode.v";
    fn stage(signal: &'a Signal, enable: &'a dyn Display, value: &'a str) = "rtl/hdl/stage.v";
    fn drive(signal: &'a Signal, enable: &'a dyn Display, value: &'a str) = "rtl/hdl/drive.v";
    fn count(d: &'a Judge, tally: &'a Tally, flags: &'a str) = "rtl/decoder/back/count.v";
    fn total(c: &'a Context<'a>, tally: &'a Tally, operator: &'a str, step: &'a str) =
        "rtl/decoder/back/total.v";
    fn product(c: &'a Context<'a>, name: &'a str, matrix: &'a dyn Display, factor: &'a str, w: usize) =
        "rtl/gf/product.v";
    fn shifter(name: &'a str, d: &'a Shifter) = "rtl/hdl/shifter.v";
    fn generator(c: &'a Context<'a>, d: &'a Generator, step: &'a str, restart: &'a str) =
        "rtl/sequence/generator.v";
    fn skip(c: &'a Context<'a>, d: &'a Skip, width: &'a usize, step: &'a str, restart: &'a str) =
        "rtl/sequence/skip.v";
    fn scrambler_sides(c: &'a Context<'a>, m: &'a Module) = "rtl/sequence/sides.v";
    fn count_six(name: &'a str, planes: usize) = "rtl/line/count_six.v";
    fn choice(d: &'a Correlator) = "rtl/line/choice.v";
    fn marker_total(d: &'a Correlator, total: &'a Total) = "rtl/line/total.v";
    fn framer_output(c: &'a Context<'a>, d: &'a Framer) = "rtl/line/framer/output.v";
    fn inversion(counter: &'a Counter, width: &'a usize, last: &'a Poly) = "rtl/line/idle/inversion.v";
    fn crossing_side(c: &'a Context<'a>, side: &'a str, other: &'a str, domain: &'a Domain, bits: usize) = "rtl/line/crossing/side.v";
    fn buffer_statuses(c: &'a Context<'a>, m: &'a Module, d: &'a FrameBuffer) = "rtl/line/buffer/statuses.v";
    fn gearbox_ends(c: &'a Context<'a>, m: &'a Module, d: &'a Gearbox) = "rtl/line/gearbox_ends.v";
    fn due(c: &'a Context<'a>, d: &'a Framer) = "rtl/line/framer/due.v";
    fn sightings(c: &'a Context<'a>, d: &'a Framer) = "rtl/line/framer/sightings.v";
    fn failures(c: &'a Context<'a>, d: &'a Framer) = "rtl/line/framer/failures.v";
    fn tracking(d: &'a Framer) = "rtl/line/framer/tracking.v";
    fn packets(d: &'a Framer) = "rtl/line/framer/packets.v";
    fn marks(c: &'a Context<'a>, d: &'a Framer) = "rtl/line/framer/marks.v";
    fn dropout_codewords(c: &'a Context<'a>, d: &'a Codewords, generator: &'a Generator) =
        "rtl/line/dropout/codewords.v";
    fn with_status(c: &'a Context<'a>, m: &'a Module, last: &'a str, status: &'a str) =
        "rtl/line/with_status.v";
}
