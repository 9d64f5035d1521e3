//! The public library. All of it is exported at the crate's root.

/// A builder's methods. Each line is `method(argument: Type) "flag" => field = value;`.
macro_rules! setters {
    ($($name:ident($argument:ident: $type:ty) $flag:literal => $($field:ident).+ = $value:expr;)+) => {$(
        #[doc = concat!("As `--", $flag, "`.")]
        #[must_use]
        pub fn $name(mut self, $argument: $type) -> Self {
            self.$($field).+ = $value;
            self
        }
    )+};
}

mod code;
mod code_builder;
mod core;
mod core_builder;
mod error;
mod facts;
mod identify;
mod sequence;

pub use self::code::{Code, Decoded, DecodedBytes, Decoder};
pub use self::core::{Core, Direction, Module, Port, Saved};
pub use crate::code::bytes::Tally;
pub use crate::request::choices::{
    Architecture, Counters, FirstLane, Optimize, OutputStage, Reset, SequenceRegister, Standard,
    Style as RamStyle, Target,
};
pub use crate::request::{FirstBit, Multiplier};
pub use code_builder::CodeBuilder;
pub use core_builder::CoreBuilder;
pub use error::{Error, ErrorKind, Result};
pub use facts::{
    BlockFacts, CrcDistance, CrcFacts, Facts, FamilyFacts, Generator, Miscorrection,
    PolynomialFacts, RootFacts,
};
pub use identify::{Identified, identify};
pub use sequence::{Sequence, SequenceFacts, SequenceReading};
