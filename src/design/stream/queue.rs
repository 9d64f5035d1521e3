//! A FIFO whose oldest entry waits in a register.

use crate::algebra::bits_for;
use crate::design::chip::{Hardware, Memory};
use crate::design::hdl::{Bundle, Channel, Passing, Ports, Signal, Stage};
use crate::design::schedule;

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Write,
    Read,
}

/// What a queue is asked for.
#[derive(Clone, Copy)]
pub struct Demand {
    pub entries: usize,
    /// The output is valid only when it has this many entries, which may then be read in a row.
    pub burst: usize,
    /// The side that must never wait, if the other side can afford to. The RAM then needs only one
    /// port.
    pub urgent: Option<Access>,
    /// Whether logic reads its output, so that a slow RAM needs another register.
    pub feeds_logic: bool,
    pub ready: Ready,
}

/// What a queue's ready says.
#[derive(Clone, Copy, PartialEq)]
pub enum Ready {
    /// The queue accepts an entry on this clock.
    Now,
    /// As `Now`, and ready stays high until an entry has arrived. Ready does not depend on the
    /// reader's ready.
    Lasting,
    /// The queue accepts an entry on this clock and another on the next, even if ready has fallen
    /// by then.
    ForTwo,
}

impl Demand {
    pub fn of(entries: usize) -> Self {
        Self { entries, burst: 1, urgent: None, feeds_logic: false, ready: Ready::Now }
    }
}

pub struct Queue {
    pub fields: Vec<Signal>,
    /// `None` if the queue is only its output register.
    pub memory: Option<Memory>,
    /// If the memory has only one port: the side that gets it when both ask.
    pub first: Option<Access>,
    /// The entries that the memory takes.
    pub capacity: usize,
    pub burst: usize,
    /// Whether the RAM has a register of its own, before the one with the oldest entry.
    pub has_read_register: bool,
    pub ready: Ready,
}

impl Queue {
    /// Whether the fill level is kept as one flag for each entry. That leaves no logic between the
    /// level and the wide enables, but each flag takes a LUT.
    pub fn has_flags(&self) -> bool {
        const MOST_FLAGS: usize = 32;
        self.ready != Ready::Now && self.first.is_none() && self.capacity <= MOST_FLAGS
    }

    /// The entries below which it is ready.
    pub fn limit(&self) -> usize {
        self.capacity - if self.ready == Ready::ForTwo { schedule::LATE_ENTRIES } else { 0 }
    }

    pub fn width(&self) -> usize {
        self.fields.iter().map(|field| field.width).sum()
    }

    /// Bits of a count of the entries in the memory.
    pub fn level_bits(&self) -> usize {
        bits_for(self.capacity)
    }

    /// The entries of a whole burst that are in the memory, and not yet in a register.
    pub fn burst_level(&self) -> usize {
        self.burst - 1 - usize::from(self.has_read_register)
    }
}

/// A queue for entries like `payload`. It can take a new one each clock while it is not full.
pub fn stage<Payload: Bundle>(
    role: String,
    about: &str,
    payload: &Payload,
    Demand { entries, burst, urgent, feeds_logic, ready }: Demand,
    hardware: &Hardware,
) -> Passing<Payload> {
    assert!(burst <= entries, "{role} could never fill");
    let rams = hardware.chip.rams();
    let entries = entries + if ready == Ready::ForTwo { schedule::SPARE_ENTRIES } else { 0 };
    let memory = (entries > 1).then(|| rams.memory(payload.width(), entries));
    let first = urgent.filter(|_| memory.as_ref().is_some_and(|ram| rams.packs_one_port(ram)));
    let memory = memory.map(|ram| Memory { one_pointer: first.is_some(), ..ram });
    let side = Channel::new(payload.shape(), true);
    let has_read_register = feeds_logic && memory.as_ref().is_some_and(|ram| ram.is_slow);
    let clocks = schedule::queue(entries, 1 + usize::from(has_read_register), first.is_some());
    let sides = (side.clone(), side.at(clocks.clocks()));
    let (fields, capacity) = (payload.signals(), entries);
    let queue = Queue { fields, memory, first, capacity, burst, has_read_register, ready };
    Stage::new(role, about, Ports::clocked(hardware), sides, queue)
        .timed("an entry's input to its output, if the queue is empty")
}
