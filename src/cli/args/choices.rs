//! The values of the flags that choose from a list, each paired with what it means to the design.

use clap::ValueEnum;
use serde::Serialize;

use crate::design::chip;

macro_rules! choices {
    ($($name:ident { $($(#[$meta:meta])* $variant:ident,)+ })+) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Serialize, ValueEnum)]
        #[serde(rename_all = "kebab-case")]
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
    Reset {
        /// rst, synchronous and active high
        Sync,
        /// rst_n, synchronous and active low
        SyncLow,
        /// rst_n, asynchronous and active low
        AsyncLow,
    }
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
    Optimize {
        /// The fewest multipliers that still take blocks back to back
        Area,
        /// The fewest clocks
        Latency,
    }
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

#[derive(Clone, Copy, Debug, PartialEq, Serialize, ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum FirstLane {
    Low,
    High,
}
