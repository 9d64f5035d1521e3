//! Reads the JSON netlists that Yosys writes.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use anyhow::{Context, Result};
use serde::Deserialize;
use serde_json::Value;

use super::family::Prices;

#[derive(Deserialize)]
struct Design {
    modules: HashMap<String, Netlist>,
}

/// One flattened module.
#[derive(Deserialize)]
pub struct Netlist {
    ports: HashMap<String, Wires>,
    cells: HashMap<String, Cell>,
    #[serde(default)]
    netnames: HashMap<String, Wires>,
}

#[derive(Deserialize)]
struct Wires {
    /// Net numbers, or strings for constants.
    bits: Vec<Value>,
}

#[derive(Deserialize)]
pub struct Cell {
    #[serde(rename = "type")]
    pub kind: String,
    connections: HashMap<String, Vec<Value>>,
    #[serde(default)]
    port_directions: HashMap<String, String>,
}

impl Netlist {
    pub fn read(path: &Path, top: &str) -> Result<Self> {
        let mut design: Design = serde_json::from_slice(&std::fs::read(path)?)?;
        design.modules.remove(top).with_context(|| format!("the netlist lacks {top}"))
    }

    /// The nets of a port, which are none if it is missing.
    pub fn port(&self, name: &str) -> &[Value] {
        self.ports.get(name).map_or(&[], |port| &port.bits)
    }

    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.cells.values()
    }

    /// The cell with the longest name that this one starts with. nextpnr adds to a name as it packs.
    pub fn cell_behind(&self, name: &str) -> Option<(&str, &Cell)> {
        let known = self.cells.iter().filter(|(own, _)| name.starts_with(own.as_str()));
        known.max_by_key(|(own, _)| own.len()).map(|(own, cell)| (own.as_str(), cell))
    }

    /// The names of all wires that have this net.
    pub fn names<'a>(&'a self, net: &'a Value) -> impl Iterator<Item = &'a str> {
        let having = self.netnames.iter().filter(move |(_, wire)| wire.bits.contains(net));
        having.map(|(name, _)| name.as_str())
    }

    /// The sum over all cells of the price of each.
    pub fn count(&self, prices: Prices) -> usize {
        let price = |cell: &Cell| prices.iter().find(|(prefix, _)| cell.kind.starts_with(prefix));
        self.cells.values().filter_map(price).map(|(_, price)| price).sum()
    }

    /// The most `counted` cells on a path through them and through `passing` cells.
    pub fn levels(&self, counted: &[&str], passing: &[&str]) -> usize {
        let is_logic = |cell: &&Cell| cell.is_any(counted) || cell.is_any(passing);
        let logic: Vec<&Cell> = self.cells.values().filter(is_logic).collect();
        let mut depths: HashMap<&Value, usize> = HashMap::new();
        // Each round settles at least one more cell of every path.
        for _ in 0..logic.len() {
            let mut changed = false;
            for cell in &logic {
                let before = cell.unclocked_inputs().filter_map(|net| depths.get(net)).max();
                let depth = before.unwrap_or(&0) + usize::from(cell.is_any(counted));
                cell.outputs().for_each(|net| changed |= depths.insert(net, depth) != Some(depth));
            }
            if !changed {
                break;
            }
        }
        depths.into_values().max().unwrap_or(0)
    }

    /// Whether a netlist of simple gates has, by its structure, an algebraic degree of at most 1
    /// in the bits of these ports: no gate multiplies two signals that both depend on them.
    pub fn is_affine_in(&self, ports: &[String]) -> bool {
        let inputs =
            ports.iter().filter_map(|port| self.ports.get(port)).flat_map(|port| &port.bits);
        let mut readers: HashMap<&Value, Vec<&Cell>> = HashMap::new();
        for cell in self.cells.values() {
            cell.operands().for_each(|net| readers.entry(net).or_default().push(cell));
        }
        let (mut reached, mut open) = (HashSet::new(), inputs.collect::<Vec<_>>());
        while let Some(net) = open.pop() {
            if reached.insert(net) {
                let cells = readers.get(net).into_iter().flatten();
                open.extend(cells.filter_map(|cell| cell.connections.get("Y")).flatten());
            }
        }
        self.cells.values().all(|cell| match cell.kind.as_str() {
            "$_XOR_" | "$_XNOR_" | "$_NOT_" | "$_BUF_" => true,
            "$_AND_" | "$_OR_" | "$_MUX_" => {
                cell.operands().filter(|net| reached.contains(net)).count() <= 1
            }
            _ => false,
        })
    }
}

impl Cell {
    /// The net at a pin of one bit.
    pub fn pin(&self, name: &str) -> Option<&Value> {
        self.connections.get(name)?.first()
    }

    fn is_any(&self, kinds: &[&str]) -> bool {
        kinds.iter().any(|kind| self.kind.starts_with(kind))
    }

    /// The inputs that reach an output within the clock; of a LUT RAM, those are its addresses.
    fn unclocked_inputs(&self) -> impl Iterator<Item = &Value> {
        let is_ram = self.is_any(&["RAM", "SRL"]);
        let is_read = move |pin: &str| !is_ram || pin.starts_with('A') || pin.starts_with("DPRA");
        let pins =
            self.port_directions.iter().filter(move |(pin, way)| *way == "input" && is_read(pin));
        pins.filter_map(|(pin, _)| self.connections.get(pin)).flatten()
    }

    fn outputs(&self) -> impl Iterator<Item = &Value> {
        let pins = self.port_directions.iter().filter(|(_, way)| *way == "output");
        pins.filter_map(|(pin, _)| self.connections.get(pin)).flatten()
    }

    fn operands(&self) -> impl Iterator<Item = &Value> {
        self.connections.iter().filter(|(pin, _)| *pin != "Y").flat_map(|(_, nets)| nets)
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_path_enters_a_lut_ram_by_its_address_and_not_by_its_data() {
        let levels = |pin: &str| {
            let cell = |kind: &str, pin: &str, net: usize| {
                let connections = json!({ pin: [net], "O": [net + 1] });
                let directions = json!({ pin: "input", "O": "output" });
                json!({ "type": kind, "connections": connections, "port_directions": directions })
            };
            let cells = json!({ "a": cell("$lut", "A", 1), "b": cell("MUXF7", "S", 2), "c": cell("RAM32M", pin, 3) });
            let netlist: Netlist =
                serde_json::from_value(json!({ "ports": {}, "cells": cells })).unwrap();
            netlist.levels(&["$lut", "RAM32"], &["MUXF"])
        };
        assert_eq!([levels("ADDRA"), levels("DIA")], [2, 1]);
    }
}
