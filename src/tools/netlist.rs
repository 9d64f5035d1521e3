//! Reads the JSON netlists that Yosys writes.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use anyhow::{Context, Result};
use serde::Deserialize;
use serde_json::Value;

#[derive(Deserialize)]
struct Design {
    modules: HashMap<String, Netlist>,
}

/// One flattened module.
#[derive(Deserialize)]
pub struct Netlist {
    ports: HashMap<String, Wires>,
    cells: HashMap<String, Cell>,
}

#[derive(Deserialize)]
struct Wires {
    /// Net numbers, or strings for constants.
    bits: Vec<Value>,
}

#[derive(Deserialize)]
struct Cell {
    #[serde(rename = "type")]
    kind: String,
    connections: HashMap<String, Vec<Value>>,
}

impl Netlist {
    pub fn read(path: &Path, top: &str) -> Result<Self> {
        let mut design: Design = serde_json::from_slice(&std::fs::read(path)?)?;
        design.modules.remove(top).with_context(|| format!("the netlist lacks {top}"))
    }

    /// The cells whose type starts with one of the prefixes.
    pub fn count(&self, prefixes: &[&str]) -> usize {
        self.cells
            .values()
            .filter(|cell| prefixes.iter().any(|prefix| cell.kind.starts_with(prefix)))
            .count()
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
                open.extend(
                    readers
                        .get(net)
                        .into_iter()
                        .flatten()
                        .filter_map(|cell| cell.connections.get("Y"))
                        .flatten(),
                );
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
    fn operands(&self) -> impl Iterator<Item = &Value> {
        self.connections.iter().filter(|(pin, _)| *pin != "Y").flat_map(|(_, nets)| nets)
    }
}
