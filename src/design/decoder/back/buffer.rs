//! Where a word waits while its errors are found.

use crate::algebra::bits_for;
use crate::design::chip::{Hardware, Memory};
use crate::design::decoder::interfaces::BlockBeats;
use crate::design::hdl::{Channel, Delay, Pin, Ports, Signal, Stage, bundle, sides};
use crate::design::schedule;

pub enum Buffer {
    /// One shift register gathers a word's beats, and a second plays out the first `kept` of them.
    Registers {
        beats: usize,
        kept: usize,
    },
    Fifo(Box<Fifo>),
}

pub struct Fifo {
    pub memory: Memory,
    /// One of the arrays that it is cut into, if it takes several slow RAMs.
    pub piece: Option<Memory>,
    /// From the one array's read register to the output.
    pub read: Delay,
    /// With [`Writes::AfterReady`], the FIFO reports room while it holds fewer beats than this.
    pub limit: Option<usize>,
}

impl Fifo {
    pub fn pieces(&self) -> usize {
        self.piece.as_ref().map_or(1, |piece| self.memory.depth.div_ceil(piece.depth))
    }

    /// The bits of an address that say which piece it is in.
    pub fn piece_bits(&self) -> usize {
        bits_for(self.pieces() - 1)
    }
}

/// How a FIFO is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Writes {
    /// With the pipeline, which never overfills it.
    InStep,
    /// Independently of `run`, whenever the FIFO has room.
    WhenReady,
    /// Independently of `run`, one clock after the FIFO reported room.
    AfterReady,
}

impl Writes {
    /// The memory for `depth` beats, and for any that come after it has said that it is full.
    pub fn memory(self, (width, depth): (usize, usize), hardware: &Hardware) -> Memory {
        let spare = if self == Self::AfterReady { schedule::SPARE_ENTRIES } else { 0 };
        hardware.chip.rams().fifo(width, depth + spare)
    }
}

bundle! {
    /// What makes a FIFO give its next beat.
    pub struct Reading {
        /// Takes the oldest beat out of the buffer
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
    Stage::new(
        role,
        "holds a received word in registers while its errors are found",
        clocking,
        sides,
        buffer,
    )
    .timed("a word's last input beat to its first output beat")
}

/// It holds `depth` beats, and gives one `clocks` after it is asked to.
pub fn fifo(
    role: String,
    (width, depth): (usize, usize),
    clocks: usize,
    writes: Writes,
    hardware: &Hardware,
) -> BufferStage {
    let written = BlockBeats { data: Pin::bus(width), ..BlockBeats::default() };
    let reading = Reading { read: Pin::flag().at(0) };
    let inputs = BufferInputs { written: Channel::new(written, writes != Writes::InStep), reading };
    let sides = (inputs, Stored { data: Pin::bus(width).at(clocks) });
    let (rams, clocking) = (hardware.chip.rams(), Ports::pipeline(hardware, true, true));
    let memory = writes.memory((width, depth), hardware);
    let about = format!(
        "holds received words in a FIFO of {} beats while their errors are found",
        memory.depth
    );
    let fifo = Fifo {
        piece: rams.piece(&memory).map(|depth| Memory { depth, ..memory.clone() }),
        read: Signal::bus("data", width).register().delayed("held", clocks - 1),
        limit: (writes == Writes::AfterReady).then_some(depth + schedule::LATE_ENTRIES),
        memory,
    };
    Stage::new(role, about, clocking, sides, Buffer::Fifo(Box::new(fifo))).timed("read to out_data")
}
