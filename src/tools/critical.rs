//! The critical path in nextpnr's report, with its ends named as they are in the RTL.

use std::collections::HashMap;
use std::fmt;

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::netlist::{Cell, Netlist};

/// What nextpnr writes with `--report`.
#[derive(Deserialize)]
pub struct Report {
    fmax: HashMap<String, Clock>,
    critical_paths: Vec<Path>,
}

#[derive(Deserialize)]
struct Clock {
    achieved: f64,
}

#[derive(Deserialize)]
struct Path {
    /// The clock edges at its ends.
    from: String,
    to: String,
    path: Vec<Step>,
}

#[derive(Deserialize)]
struct Step {
    #[serde(rename = "type")]
    kind: String,
    delay: f64,
    from: Place,
    to: Place,
}

#[derive(Deserialize)]
struct Place {
    cell: String,
}

/// The slowest path between two registers. A name is a port, or a register after the stages that it
/// is in, as in `solver.delta_reg`.
#[derive(Clone, Serialize)]
pub struct CriticalPath {
    pub from: String,
    pub to: String,
    /// The LUTs and carries on it.
    pub cells: usize,
    pub ns: f64,
    /// The part of that time which is spent in wires.
    pub wire_ns: f64,
}

impl fmt::Display for CriticalPath {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { from, to, cells, ns, wire_ns } = self;
        let plural = if *cells == 1 { "" } else { "s" };
        write!(
            f,
            "{from} -> {cells} cell{plural} -> {to}: {ns:.2} ns, of which {wire_ns:.2} in wires"
        )
    }
}

fn hundredths(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

/// A name of the flattened design, without the shell, the `u_` of instances, and what Yosys adds: the
/// pieces of a RAM, and the cells that a nameless thing is next to.
fn in_rtl(name: &str) -> String {
    let made_up = name.match_indices('_').find(|(at, _)| {
        let word = name[at + 1..].split('_').next().unwrap_or_default();
        word.starts_with(|c: char| c.is_ascii_uppercase()) || word.starts_with('$')
    });
    let parts = name[..made_up.map_or(name.len(), |(at, _)| at)].split('.').skip(1);
    let own = parts.filter(|part| !part.starts_with(|c: char| c.is_ascii_digit()));
    own.map(|part| part.strip_prefix("u_").unwrap_or(part)).join(".")
}

/// The best of a net's names: a register's own, or else the one that is nearest to the ports.
fn net_name(netlist: &Netlist, net: &Value) -> Option<String> {
    let is_own = |name: &&str| {
        name.starts_with("dut.") && !name.contains(|c: char| c == '$' || c.is_ascii_uppercase())
    };
    let rank = |name: &&str| {
        let is_port = name.contains("_axis_");
        (!name.ends_with("_reg"), name.matches('.').count(), !is_port, name.len(), name.to_string())
    };
    netlist.names(net).filter(is_own).min_by_key(rank).map(in_rtl)
}

/// The register or the RAM that a placed cell holds.
fn register_name(netlist: &Netlist, placed: &str) -> String {
    let Some((name, cell)) = netlist.cell_behind(placed) else { return in_rtl(placed) };
    // An iCE40's cell is a LUT with the flip-flop after it, and has the LUT's name.
    let follows = |next: &&Cell| next.pin("D").is_some() && next.pin("D") == cell.pin("O");
    let register = Some(cell).filter(|cell| cell.pin("Q").is_some());
    let register = register.or_else(|| netlist.cells().find(follows));
    // The shell's register on an output has no name in the module, but the port before it has.
    let pins = register.into_iter().flat_map(|cell| [cell.pin("Q"), cell.pin("D")]).flatten();
    let named = pins.filter_map(|net| net_name(netlist, net)).next();
    named.or(Some(in_rtl(name)).filter(|name| !name.is_empty())).unwrap_or("an output".into())
}

impl Report {
    pub fn mhz(&self) -> Option<f64> {
        self.fmax.values().map(|clock| hundredths(clock.achieved)).reduce(f64::min)
    }

    pub fn critical_path(&self, netlist: &Netlist) -> Option<CriticalPath> {
        let is_clocked = |path: &&Path| path.from == path.to && path.from.starts_with("posedge");
        let steps = &self.critical_paths.iter().find(is_clocked)?.path;
        let of_kind = |kind: &'static str| steps.iter().filter(move |step| step.kind == kind);
        Some(CriticalPath {
            from: register_name(netlist, &of_kind("routing").next()?.from.cell),
            to: register_name(netlist, &steps.last()?.to.cell),
            cells: of_kind("logic").count(),
            ns: hundredths(steps.iter().map(|step| step.delay).sum()),
            wire_ns: hundredths(of_kind("routing").map(|step| step.delay).sum()),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_loses_what_the_tools_have_added() {
        assert_eq!(in_rtl("dut.u_buffer.fifo.0.1"), "buffer.fifo");
        assert_eq!(in_rtl("dut.u_search.inverse_SPX9_DO"), "search.inverse");
        assert_eq!(in_rtl("dut.u_search.g_lane[3].value_reg"), "search.g_lane[3].value_reg");
        assert_eq!(in_rtl("q_TRELLIS_FF_Q_3"), "");
    }
}
