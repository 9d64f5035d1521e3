//! Where a word waits while its errors are found.

use crate::design::{Circuit, Hardware, Memory, Module, Ports};

/// Up to this many bits stay in registers. Their one LUT a bit is then no more than the two
/// pointers of a RAM and its block are worth.
pub const REGISTER_BITS: usize = 40;
/// Up to this many clocks are waited out in plain registers when a word is one beat. The closed
/// forms take no longer, and a RAM that is a word wide would be mostly empty.
pub const REGISTER_CLOCKS: usize = 12;

pub enum Buffer {
    /// One shift register gathers a word's beats, and a second plays out the first `kept` of them.
    Registers {
        beats: usize,
        kept: usize,
    },
    Fifo(Memory),
}

/// The word leaves from the clock after its last beat has come.
pub fn registers(
    role: String,
    width: usize,
    (beats, kept): (usize, usize),
    hardware: &Hardware,
) -> Module {
    let ports = Ports::pipeline(hardware, true, false)
        .accepting(false)
        .input("in_data", width)
        .flag_in("in_last", true)
        .at(1)
        .output("out_data", width);
    Module::new(
        role,
        "holds a word in registers",
        ports,
        Circuit::Buffer(Buffer::Registers { beats, kept }),
    )
}

/// An elastic one is written whatever `run` is, and says when it is full.
pub fn fifo(
    role: String,
    width: usize,
    depth: usize,
    elastic: bool,
    hardware: &Hardware,
) -> Module {
    let ports = Ports::pipeline(hardware, true, true)
        .accepting(elastic)
        .input("in_data", width)
        .at(0)
        .flag_in("read", true)
        .at(1)
        .output("out_data", width);
    let memory = hardware.rams().fifo(width, depth);
    Module::new(
        role,
        format!("FIFO of {} beats", memory.depth),
        ports,
        Circuit::Buffer(Buffer::Fifo(memory)),
    )
}
