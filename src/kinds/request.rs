//! Everything that a user may ask for, in one type.

use anyhow::Result;

use super::gf::FieldArgs;
use super::interleaver::ShapeArgs;
use super::link::{LineArgs, LinePortArgs, LinkArgs};
use super::memory::{AccessArgs, MemoryArgs};
use super::scrambler::ScramblerArgs;
use crate::design::chip::Hardware;
use crate::flags::{Flag, Group, Slot, flags};
use crate::request::features::{FIRMWARE, MODES, SOFT_FILE};
use crate::request::{
    self, CodeArgs, CodecArgs, CoreArgs, PlaceArgs, SequenceArgs, StreamArgs, SwapArgs,
};

flags! {
    pub struct ModeArgs under "Code" {
        /// Which code of a comma list to use, counted from 0
        ///
        /// This flag does in software what the input s_axis_mode does in a core. `cyclogen c` writes
        /// one mode in each call, and so needs this flag if there are several.
        mode: Count, "Mode", [MODES, FIRMWARE], value: "I", default: "0";
    }
}

flags! {
    pub struct SampleArgs under "Soft decisions" {
        /// Read each soft value as a little-endian 32-bit float, as GNU Radio writes them
        ///
        /// A negative value stands for a 1. The values may have any scale, and are not rounded to
        /// the bits of --soft.
        float: Switch, "Floats", [SOFT_FILE];
    }
}

macro_rules! request {
    ($($field:ident: $group:ty,)+) => {
        /// The command line, a project file, the library's builders, Python and the web page all fill in
        /// this type. [`Request::order`] checks it.
        #[derive(Clone, Debug, Default)]
        pub struct Request {
            /// The subcommand of the kind of core. It is empty for a code's golden model.
            pub command: &'static str,
            $(pub $field: $group,)+
        }

        impl Group for Request {
            fn slots(&mut self) -> Vec<(&'static Flag, &mut dyn Slot)> {
                [$(self.$field.slots()),+].into_iter().flatten().collect()
            }
        }
    };
}

// The help lists the groups in this order.
request! {
    code: CodeArgs,
    mode: ModeArgs,
    samples: SampleArgs,
    field: FieldArgs,
    shape: ShapeArgs,
    memory: MemoryArgs,
    access: AccessArgs,
    link: LinkArgs,
    line: LineArgs,
    line_ports: LinePortArgs,
    sequence: SequenceArgs,
    scrambler: ScramblerArgs,
    stream: StreamArgs,
    codec: CodecArgs,
    swap: SwapArgs,
    place: PlaceArgs,
    core: CoreArgs,
}

impl Request {
    /// A request with no flags.
    pub fn of(command: &'static str) -> Self {
        Self { command, ..Self::default() }
    }

    pub fn hardware(&self) -> Result<Hardware> {
        request::hardware(&self.stream, &self.codec)
    }

    /// Whether a flag puts the code into a link.
    pub fn is_link(&self) -> bool {
        self.link.is_given() || self.line.is_given() || self.sequence.is_given()
    }
}
