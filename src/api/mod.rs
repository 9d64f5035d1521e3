//! The public library. All of it is exported at the crate's root.

/// A builder's methods, each of which sets the flag of the same name in one group of its request.
macro_rules! setters {
    ($($group:ident { $($type:ty: $($name:ident)+ $(=> $convert:path)?;)+ })+) => {
        $($(setters!(@of $group, $type, [$($convert)?], $($name)+);)+)+
    };
    (@of $group:ident, $type:ty, [], $($name:ident)+) => {
        setters!(@of $group, $type, [Into::into], $($name)+);
    };
    (@of $group:ident, $type:ty, [$convert:path], $($name:ident)+) => {$(
        #[doc = concat!("As `--", stringify!($name), "`. In the command, a dash stands for any underscore.")]
        #[must_use]
        pub fn $name(mut self, value: $type) -> Self {
            self.request.$group.$name = $convert(value);
            self
        }
    )+};
}

fn text(value: &str) -> Option<String> {
    Some(value.into())
}

fn hex(value: u128) -> Option<String> {
    Some(format!("{value:#x}"))
}

mod code;
mod code_builder;
mod core;
mod core_builder;
mod decoder;
mod error;
mod facts;
mod identify;
mod receiver;
mod sequence;
mod stream;
mod trellis;

pub use self::code::{CaptureFormat, Code, Decoded, DecodedBytes};
pub use self::core::{Core, Direction, Module, Port, Saved};
pub use self::decoder::Decoder;
pub use crate::code::bytes::{ReceivedFrame, ReceiverCounts, Tally};
pub use crate::code::convolutional::Term as SpectrumTerm;
pub use crate::code::layout::Packed as FirstBit;
pub use crate::code::memory::Bus;
pub use crate::code::sequence::Drawing as SequenceRegister;
pub use crate::design::chip::{
    Architecture, Counters, FirstLane, Optimize, OutputStage, Reset, Style as RamStyle, Target,
};
pub use crate::kinds::link::Standard;
pub use crate::request::{CodeRate, Multiplier};
pub use code_builder::CodeBuilder;
pub use core_builder::CoreBuilder;
pub use error::{Error, ErrorKind, Result};
pub use facts::{
    BlockFacts, ConvolutionalFacts, CrcDistance, CrcFacts, Facts, FamilyFacts, Generator,
    Miscorrection, PolynomialFacts, RootFacts,
};
pub use identify::{Identified, identify};
pub use receiver::Receiver;
pub use sequence::{Sequence, SequenceFacts, SequenceReading};
pub use stream::{ChannelCounts, StreamDecoder, StreamEncoder};
