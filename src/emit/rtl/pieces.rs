//! The pieces that many templates have.

use std::fmt::Display;

use crate::design::hdl::{Counter, Delay, LinearMap, ModeTable, Module, Netlist};
use crate::emit::Context;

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
    fn spread(name: &'a dyn Display, lanes: usize, bits: usize) = "rtl/hdl/spread.v";
    fn product(c: &'a Context<'a>, name: &'a str, matrix: &'a dyn Display, factor: &'a str, w: usize) =
        "rtl/gf/product.v";
}
