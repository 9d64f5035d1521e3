//! Interleavers, each with no more RAM than the symbols that it has to hold.

use crate::algebra::bits_for;
use crate::code::interleaver::Interleaver;
use crate::design::chip::{Hardware, Memory};
use crate::design::hdl::{Counter, Delay, Lanes, Module, Signal, Stream};
use crate::design::schedule::Latency;
use crate::design::stream::{registered_module, streaming_module};

/// With more branches than this, their pointers would take over a hundred flip-flops, and are kept
/// in RAM too.
const REGISTER_BRANCHES: usize = 16;

/// The circuit for a shape that reorders nothing, such as a block with one row.
pub struct Passthrough {
    pub slot: Counter,
}

pub struct Block {
    pub store: Memory,
    pub written: Counter,
    pub read: Counter,
}

impl Block {
    /// Bits of the sum of two addresses.
    pub fn sum_bits(&self) -> usize {
        self.store.address_bits() + 1
    }
}

pub struct Convolutional {
    pub store: Memory,
    pub depth: usize,
    pub inverse: bool,
    /// The longest branch.
    pub longest: usize,
    /// The RAM of the branches' pointers, if they are not in registers.
    pub pointers: Option<Memory>,
    pub branch: Counter,
    /// The signals that go with a symbol to the stage in which the RAM is written.
    pub valid: Delay,
    pub newest: Delay,
    pub direct: Delay,
    pub stored: Delay,
    /// The signals that go with a symbol to the output.
    pub out_valid: Delay,
    pub out_last: Delay,
}

impl Convolutional {
    pub fn pointer_bits(&self) -> usize {
        bits_for(self.longest - 1)
    }

    /// A branch's pointer, and a flag that it has been round.
    pub fn entry_bits(&self) -> usize {
        self.pointer_bits() + 1
    }

    /// The entries of all branches but the current one.
    pub fn waiting_bits(&self) -> usize {
        (self.branch.length - 1) * self.entry_bits()
    }

    /// The highest pointer value of the first branch. For a branch with no delay, that is -1 modulo
    /// the pointers' range.
    pub fn first_limit(&self) -> usize {
        (if self.inverse { self.longest } else { 1 << self.pointer_bits() }) - 1
    }

    /// How much the last place changes from branch to branch, modulo the pointers' range.
    pub fn limit_step(&self) -> usize {
        self.depth % (1 << self.pointer_bits())
    }
}

fn forney(
    shape: Interleaver,
    (branches, depth): (usize, usize),
    width: usize,
    inverse: bool,
    hardware: &Hardware,
) -> Convolutional {
    let direct = if inverse { branches - 1 } else { 0 };
    let branch = Counter::new("branch", branches, &[("direct", direct)], &[], hardware);
    let longest = (branches - 1) * depth;
    let address = Signal::flag("rd_ptr").after(&Signal::flag("in_valid"), true);
    let oldest = Signal::bus("oldest", width).after(&address, true);
    let result = Signal::bus("data", width).after(&oldest, true);
    let valid = Signal::strobe("in_valid").aligned("writing", &oldest);
    Convolutional {
        store: hardware.chip.rams().memory(width, shape.storage()),
        depth,
        inverse,
        longest,
        pointers: (branches > REGISTER_BRANCHES).then(|| {
            hardware.chip.rams().memory(bits_for(longest - 1) + 1, branch.cycle.addresses())
        }),
        branch,
        newest: Signal::bus("in_data", width).aligned("newest", &oldest),
        direct: Signal::flag("is_direct").aligned("direct", &oldest),
        stored: Signal::flag("been_round").aligned("stored", &oldest),
        out_valid: valid.to.aligned("valid", &result),
        out_last: Signal::flag("is_last").aligned("last", &result),
        valid,
    }
}

/// A register that marks every `period`-th beat as the last.
pub fn delimiter(
    role: &str,
    about: String,
    stream: Stream,
    period: usize,
    hardware: &Hardware,
) -> Module {
    let circuit = Passthrough { slot: Counter::plain("slot", period, hardware) };
    registered_module(role, about, stream, circuit, hardware)
}

pub fn module(shape: Interleaver, width: usize, inverse: bool, hardware: &Hardware) -> Module {
    let (role, about) = match inverse {
        true => ("deinterleaver", format!("undoes the {shape}")),
        false => ("interleaver", format!("reorders symbols ({shape})")),
    };
    let stream = Stream::new(Lanes::straight(width), Lanes::straight(width), hardware);
    match shape {
        Interleaver::Block { rows: 1, .. }
        | Interleaver::Block { cols: 1, .. }
        | Interleaver::Convolutional { branches: 1, .. } => {
            delimiter(role, about, stream, shape.period(), hardware)
        }
        Interleaver::Block { rows, cols } => {
            let size = rows * cols;
            let marks = [("second_row", if inverse { rows } else { cols })];
            let block = Block {
                store: hardware.chip.rams().memory(width, size),
                written: Counter::new("written", size, &marks, &[], hardware),
                read: Counter::plain("read", size, hardware),
            };
            let latency = Latency::of(size, "writing a block").then_register("reading the RAM");
            streaming_module(role, about, stream, latency, block, hardware)
        }
        Interleaver::Convolutional { branches, depth } => {
            let forney = forney(shape, (branches, depth), width, inverse, hardware);
            let latency = Latency::of(forney.out_valid.to.stage, "reading the RAM");
            streaming_module(role, about, stream, latency, forney, hardware)
        }
    }
}
