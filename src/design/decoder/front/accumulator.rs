//! The stage that sums the checks of each beat into a syndrome.

use crate::algebra::Poly;
use crate::design::block::checks::Sum;
use crate::design::chip::Hardware;
use crate::design::decoder::interfaces::{BlockBeats, SumStage, Syndromes};
use crate::design::hdl::{Bundle, Channel, Delay, Pin, PipelinedMap, Ports, Signal, Stage};

pub enum Accumulator {
    /// A word has several beats.
    Running {
        /// What the register starts from.
        start: Poly,
        /// From a codeword's new sum to its next turn.
        ring: Delay,
    },
    /// A word is one beat.
    Whole(PipelinedMap),
}

/// `cuts` are the register stages inside the map of a word that is one beat. If `cleared`, the
/// stage before has a register that clears the sum, so no gate lies before that wide reset.
pub fn stage(
    role: String,
    sum: Sum,
    (slots, cuts): (usize, usize),
    cleared: bool,
    hardware: &Hardware,
) -> SumStage {
    let Sum { start, map, about } = sum;
    let width =
        |name: &str| map.inputs.iter().find(|input| input.0 == name).map_or(0, |input| input.1);
    let (data, bits) = (Signal::bus("in_data", width("symbols")), map.outputs());
    let beats = BlockBeats {
        data: Pin::bus(data.width),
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
    let ring = Signal::bus("sum", bits).delayed("resumed", slots - 1).stored(hardware.rams());
    let (clocking, sides) =
        (Ports::pipeline(hardware, true, !cleared), (input.at(0), Syndromes::of(bits).at(0)));
    Stage::new(role, about, clocking, sides, Accumulator::Running { start, ring }).with([map])
}
