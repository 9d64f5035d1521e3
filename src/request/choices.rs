//! The values of the flags that choose from a list, each paired with what it means to the design.

use clap::ValueEnum;
use serde::Serialize;

use crate::code::sequence::Drawing;
use crate::design::chip;

macro_rules! choices {
    ($($(#[$about:meta])* $name:ident { $($(#[$meta:meta])* $variant:ident,)+ })+) => {$(
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Serialize, ValueEnum)]
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$meta])* $variant,)+
        }

        impl From<$name> for chip::$name {
            fn from(choice: $name) -> Self {
                match choice {
                    $($name::$variant => Self::$variant,)+
                }
            }
        }
    )+};
}

choices! {
    /// The kind of reset.
    Reset {
        /// rst, synchronous and active high
        Sync,
        /// rst_n, synchronous and active low
        SyncLow,
        /// rst_n, asynchronous and active low; release it in step with clk
        AsyncLow,
    }
    /// The kind of chip.
    Target {
        /// Lattice iCE40
        Ice40,
        /// Lattice ECP5
        Ecp5,
        /// Gowin
        Gowin,
        /// AMD, 7-series and later
        #[value(alias = "amd")]
        Xilinx,
        /// Intel and Altera
        #[value(alias = "altera")]
        Intel,
        /// Standard cells: no attributes, and no table in a RAM
        Asic,
    }
    /// Where buffers, queues and tables go.
    Style {
        /// By each array's size
        Auto,
        /// Block RAM
        Block,
        /// LUT RAM, and tables in logic
        #[value(alias = "distributed")]
        Lut,
        /// Flip-flops, and tables in logic
        Registers,
    }
    /// How position counters and FIFO pointers count.
    Counters {
        /// Shift registers, which are smaller and faster
        Lfsr,
        /// Plain numbers, which can be read on a logic analyser
        Binary,
    }
    /// What stands before a streaming module's m_axis ports.
    OutputStage {
        /// A skid buffer: m_axis_tready reaches one flip-flop
        Skid,
        /// That and a register: the outputs come straight from flip-flops, a clock later
        Register,
    }
    /// What the key-equation solver is sized for.
    Optimize {
        /// The fewest multipliers that still take blocks back to back
        Area,
        /// The fewest clocks
        Latency,
    }
    /// A decoder's architecture.
    Architecture {
        /// Cycle the syndrome past a table of error patterns
        #[value(alias = "table")]
        Meggitt,
        /// Trap the errors in the parity of several information sets at once
        InformationSet,
        /// Solve the key equation, in closed form where t is small, and search for its roots
        Algebraic,
        /// As algebraic, but never in closed form
        #[value(alias = "bm")]
        BerlekampMassey,
    }
}

/// Where a beat's first byte or symbol is.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum FirstLane {
    /// In the lowest bits, as AXI4-Stream has it
    Low,
    /// In the highest bits
    High,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, ValueEnum)]
pub enum Simulator {
    /// Icarus Verilog: starts at once, and sees X
    #[default]
    #[value(alias = "icarus")]
    Iverilog,
    /// Verilator: compiles first, then runs large cores much faster
    Verilator,
}

/// A whole link that a standard defines.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Standard {
    /// CCSDS telemetry: marker, randomizer and Reed-Solomon
    #[value(alias = "ccsds")]
    CcsdsTm,
    /// The outer chain of DVB-S, -C and -T
    Dvb,
    /// IEEE 802.3 clause 74
    #[value(alias = "base-r")]
    Baser,
}

/// The shift register that a datasheet draws for a scrambler, as `--sequence-register` names it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SequenceRegister {
    /// The top flip-flop is the output, and is XORed into flip-flop i for each term x^i (PCIe, SATA)
    Galois,
    /// Flip-flop 0 is the output, and the XOR of flip-flop i for each term x^i enters at the top (PN9, CCSDS)
    Fibonacci,
    /// The XOR of flip-flop d-1 for each term x^d is the output, and enters flip-flop 0 (DVB, PRBS)
    DelayLine,
}

impl From<SequenceRegister> for Drawing {
    fn from(register: SequenceRegister) -> Self {
        match register {
            SequenceRegister::Galois => Self::Galois,
            SequenceRegister::Fibonacci => Self::Fibonacci,
            SequenceRegister::DelayLine => Self::DelayLine,
        }
    }
}
