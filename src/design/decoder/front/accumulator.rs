//! The stage that sums the checks of each beat into a syndrome.

use crate::algebra::{Matrix, Poly};
use crate::design::block::checks::Sum;
use crate::design::chip::Hardware;
use crate::design::decoder::interfaces::{BlockBeats, SumStage, Syndromes};
use crate::design::hdl::{
    Bundle, Channel, Delay, LinearMap, Pin, PipelinedMap, Ports, Signal, Stage,
};

pub enum Accumulator {
    /// A word has several beats.
    Running {
        /// What the register starts from.
        start: Poly,
        /// From a codeword's new sum to its next turn.
        ring: Delay,
        /// The register for a beat's share, if that is worked out a clock before the loop.
        share: Option<Signal>,
    },
    /// A word is one beat.
    Whole(PipelinedMap),
}

/// Splits a running sum's map in two: what a beat adds, and the feedback loop that adds it.
fn split(map: &LinearMap, hardware: &Hardware) -> Vec<LinearMap> {
    let (bits, columns) = (map.outputs(), map.network.matrix().columns());
    let (state, symbols) = columns.split_at(bits);
    let part = |name, about, inputs: &[_], columns: Vec<Poly>| {
        let matrix = Matrix::from_columns(bits, columns);
        LinearMap::new(name, about, inputs, &matrix, hardware).labelled(map.labels.clone())
    };
    let looped = state.iter().cloned().chain((0..bits).map(Poly::monomial)).collect();
    vec![
        part("beat_share", "what a beat adds to the sums", &map.inputs[1..], symbols.to_vec()),
        part(&map.name, &map.about, &[("state", bits), ("share", bits)], looped),
    ]
}

/// `cuts` is the number of register stages inside the map. A running sum may have one, if its only
/// inputs are its state and the symbols. If `cleared`, a register in the previous stage clears the
/// sum, so that no gate lies in front of that wide reset.
pub fn stage(
    role: String,
    sum: Sum,
    (slots, cuts): (usize, usize),
    cleared: bool,
    hardware: &Hardware,
) -> SumStage {
    let Sum { start, map, about } = sum;
    let about = format!("computes the syndrome (the {about})");
    let width =
        |name: &str| map.inputs.iter().find(|input| input.0 == name).map_or(0, |input| input.1);
    let (data, bits) = (Signal::bus("in_data", width("symbols")), map.outputs());
    let beats = BlockBeats {
        data: Pin::bus(data.width).at(0),
        ends: Pin::bus(width("ends")),
        added: Pin::bus(width("added")),
        ..Default::default()
    };
    if width("state") == 0 {
        let (chain, maps) = map.pipelined(&data, Signal::bus("sum", bits), cuts);
        let input = Channel { payload: beats, ..Channel::default() };
        let sides = (input.at(0), Syndromes::of(bits).at(chain.result.stage));
        let clocking = Ports::pipeline(hardware, cuts > 0, false);
        return Stage::new(role, about, clocking, sides, Accumulator::Whole(chain)).with(maps);
    }
    let (clear, restart) = (Pin::flag().only_if(cleared), Pin::flag().only_if(!cleared));
    let input = Channel::new(BlockBeats { clear, restart, ..beats }, false);
    let ring = Signal::bus("sum", bits).delayed("resumed", slots - 1).stored(hardware.chip.rams());
    let share = (cuts > 0).then(|| Signal::bus("share", bits).after(&data, true));
    let maps = if share.is_some() { split(&map, hardware) } else { vec![map] };
    let sides = (input.at(cuts), Syndromes::of(bits).at(cuts));
    let clocking = Ports::pipeline(hardware, true, !cleared);
    Stage::new(role, about, clocking, sides, Accumulator::Running { start, ring, share }).with(maps)
}
