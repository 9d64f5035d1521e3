//! Where a word waits while its errors are found.

use crate::design::chip::{Hardware, Memory};
use crate::design::decoder::interfaces::BlockBeats;
use crate::design::hdl::{Channel, Pin, Ports, Stage, bundle, sides};

pub enum Buffer {
    /// One shift register gathers a word's beats, and a second plays out the first `kept` of them.
    Registers {
        beats: usize,
        kept: usize,
    },
    Fifo(Memory),
}

bundle! {
    /// What makes a FIFO give its next beat.
    pub struct Reading {
        /// Takes the oldest beat
        pub read: Pin,
    }
}

sides! {
    pub struct BufferInputs {
        pub written: Channel<BlockBeats> = "in",
        pub reading: Reading = "",
    }
}

bundle! {
    /// A beat that has waited.
    pub struct Stored {
        /// Symbols as they were received
        pub data: Pin,
    }
}

pub type BufferStage = Stage<BufferInputs, Stored>;

/// The word leaves from the clock after its last beat has come.
pub fn registers(
    role: String,
    width: usize,
    (beats, kept): (usize, usize),
    hardware: &Hardware,
) -> BufferStage {
    let written = BlockBeats { data: Pin::bus(width), last: Pin::flag(), ..BlockBeats::default() };
    let inputs = BufferInputs { written: Channel::new(written, false), ..Default::default() };
    let sides = (inputs, Stored { data: Pin::bus(width).at(1) });
    let (clocking, buffer) =
        (Ports::pipeline(hardware, true, false), Buffer::Registers { beats, kept });
    Stage::new(role, "holds a word in registers", clocking, sides, buffer)
        .timed("a word's last beat coming to its first leaving")
}

/// An elastic one is written whatever `run` is, and says when it is full.
pub fn fifo(
    role: String,
    width: usize,
    depth: usize,
    elastic: bool,
    hardware: &Hardware,
) -> BufferStage {
    let written = BlockBeats { data: Pin::bus(width), ..BlockBeats::default() };
    let reading = Reading { read: Pin::flag().at(0) };
    let inputs = BufferInputs { written: Channel::new(written, elastic), reading };
    let sides = (inputs, Stored { data: Pin::bus(width).at(1) });
    let (clocking, memory) =
        (Ports::pipeline(hardware, true, true), hardware.rams().fifo(width, depth));
    Stage::new(
        role,
        format!("FIFO of {} beats", memory.depth),
        clocking,
        sides,
        Buffer::Fifo(memory),
    )
    .timed("read to out_data")
}
