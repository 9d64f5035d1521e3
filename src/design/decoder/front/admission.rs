//! The stage that passes a beat on only when every stage that needs the beat has room.

use crate::algebra::Poly;
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::decoder::interfaces::BlockBeats;
use crate::design::hdl::{Bundle, Channel, ModeTable, Pin, Ports, Stage, bundle, sides};

pub struct Admission {
    /// Which engine a mode has, one-hot.
    pub engine: ModeTable,
    /// A bit for each engine, set if it takes every beat with a handshake, and not only the last.
    pub word_serial: Poly,
    /// Whether this stage sees each beat a clock before the other stages, so that its outputs can
    /// be registers.
    pub is_early: bool,
    /// Whether codewords end on consecutive beats. An engine's ready must then promise room for
    /// two.
    pub in_a_row: bool,
}

bundle! {
    /// What stops the stages before the admission.
    pub struct Enable {
        /// Low stalls the stages before this module
        pub run: Pin,
    }
}

sides! {
    /// The handshakes with all that take a beat.
    pub struct Admitted {
        pub front: Enable = "front",
        /// With the buffer.
        pub store: Channel = "store",
        /// With the descriptor queue, if there is one.
        pub describe: Channel = "describe",
        /// With each engine.
        pub syndrome: Channel = "syndrome",
    }
}

/// With `described`, each block has a descriptor to queue.
pub fn stage(
    role: String,
    admission: Admission,
    layout: &Layout,
    described: bool,
    hardware: &Hardware,
) -> Stage<Channel<BlockBeats>, Admitted> {
    let beats = BlockBeats {
        last: Pin::flag().only_if(described),
        codeword_last: Pin::flag(),
        received: Pin::flag().only_if(layout.framed),
        mode: Pin::bus(layout.mode_bits()).only_if(admission.engine.varies()),
        ..BlockBeats::default()
    };
    let admitted = Admitted {
        front: Enable { run: Pin::flag() },
        store: Channel::new((), true),
        describe: if described { Channel::new((), true) } else { Channel::default() },
        syndrome: Channel::several(admission.engine.signal.width, true),
    };
    let admitted = if admission.is_early { admitted.at(1) } else { admitted };
    let sides = (Channel::new(beats, false), admitted);
    let clocking = if admission.is_early { Ports::clocked(hardware) } else { Ports::default() };
    Stage::new(
        role,
        "stalls the input until the later stages have room for the beat",
        clocking,
        sides,
        admission,
    )
}
