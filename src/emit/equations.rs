//! Spells an XOR network as the statements of a Verilog function.

use itertools::Itertools;

use super::verilog as v;
use crate::design::Map;
use crate::logic::{Network, Signal};

/// The most terms in one statement. Verilator 5.006 turns a sum of over a hundred or so into a
/// constant zero, when it splits the expression after optimizing it.
const MOST_TERMS: usize = 64;

pub struct Equations {
    /// The function's own one-bit variables.
    pub shared: Vec<String>,
    pub lines: Vec<String>,
}

/// A gate's sum as a balanced tree. From a chain, ABC tends to find a mapping a level deeper.
fn balanced(gate: &[Signal], texts: &[String]) -> String {
    if gate.len() < 4 {
        return gate.iter().map(|&signal| &texts[signal]).join(" ^ ");
    }
    let (low, high) = gate.split_at(gate.len() / 2);
    format!("({}) ^ ({})", balanced(low, texts), balanced(high, texts))
}

/// Which signals have a name: the inputs, gates with several readers, and the largest parts of a
/// sum that is too long.
fn named(network: &Network, readers: &[usize]) -> Vec<bool> {
    let mut terms = vec![1; network.inputs];
    let mut named = vec![true; network.inputs];
    for gate in &network.gates {
        let mut sum: usize = gate.iter().map(|&signal| terms[signal]).sum();
        for signal in gate.iter().copied().sorted_by_key(|&signal| terms[signal]).rev() {
            if sum > MOST_TERMS {
                sum -= terms[signal] - 1;
                named[signal] = true;
            }
        }
        let shared = readers[terms.len()] != 1;
        terms.push(if shared { 1 } else { sum });
        named.push(shared);
    }
    named
}

impl Equations {
    /// A gate with no name stands in brackets where it is read.
    pub fn of(map: &Map) -> Self {
        let (network, readers) = (&map.network, map.network.readers());
        let inputs = map
            .inputs
            .iter()
            .flat_map(|&(name, width)| (0..width).map(move |bit| (name, bit)))
            .collect_vec();
        let mut texts = inputs.iter().map(|(name, bit)| format!("{name}[{bit}]")).collect_vec();
        let (mut shared, mut lines) = (Vec::new(), Vec::new());
        let named = named(network, &readers);
        for gate in &network.gates {
            let sum = balanced(gate, &texts);
            if !named[texts.len()] {
                texts.push(format!("({sum})"));
            } else {
                let name = format!("x{}", shared.len());
                lines.push(format!("{name} = {sum}"));
                shared.push(name.clone());
                texts.push(name);
            }
        }

        // Outputs that are zero, or that follow an input bit for bit, are assigned as one slice.
        let plain = |at: usize| {
            (!map.constant.bit(at)).then(|| network.outputs[at].map(|s: Signal| inputs.get(s)))
        };
        let continues = |&low: &usize, &high: &usize| match (plain(low), plain(high)) {
            (Some(None), Some(None)) => true,
            (Some(Some(Some(a))), Some(Some(Some(b)))) => (a.0, a.1 + 1) == *b,
            _ => false,
        };
        for run in (0..map.outputs()).collect_vec().chunk_by(continues) {
            let (low, high, inverted) = (run[0], run[run.len() - 1], map.constant.bit(run[0]));
            let value = match network.outputs[low] {
                None => v::hex(run.len(), usize::from(inverted)),
                Some(s) if high > low => {
                    format!("{}[{}:{}]", inputs[s].0, inputs[s].1 + high - low, inputs[s].1)
                }
                Some(s) if inverted => format!("~{}", texts[s]),
                Some(s) if texts[s].starts_with('(') => texts[s][1..texts[s].len() - 1].into(),
                Some(s) => texts[s].clone(),
            };
            let target = if high > low { format!("{high}:{low}") } else { low.to_string() };
            lines.push(format!("{}[{target}] = {value}", map.name));
        }

        // Verilator's lint accepts unread inputs only if something called "unused" reads them.
        let unread = (0..inputs.len())
            .filter(|&signal| readers[signal] == 0)
            .map(|signal| &texts[signal])
            .join(", ");
        if !unread.is_empty() {
            shared.push("unused".into());
            lines.push(format!("unused = &{{{unread}}}"));
        }
        Self { shared, lines }
    }
}
