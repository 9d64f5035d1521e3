//! A checked request for a core.

use crate::algebra::{Field, Symbol};
use crate::code::interleaver::Interleaver;
use crate::code::link::Link;
use crate::code::memory::ProtectedMemory;
use crate::code::sequence::Sequence;
use crate::code::{BlockCode, Code, Crc, Scheme};
use crate::design::chip::Hardware;

/// What a core is for.
#[derive(Clone, Debug)]
pub enum Subject {
    Block(Box<Scheme>),
    Crc(Crc),
    Field { field: Field, constant: Symbol },
    Interleaver(Interleaver),
    Link(Box<Link>),
    Memory(Box<ProtectedMemory>),
    Sequence(Sequence),
}

impl Subject {
    /// The block codes, if there are any.
    pub fn scheme(&self) -> Option<&Scheme> {
        match self {
            Self::Block(scheme) => Some(scheme),
            Self::Link(link) => Some(&link.scheme),
            Self::Memory(memory) => Some(&memory.scheme),
            _ => None,
        }
    }

    /// The block code, or the first of several.
    pub fn code(&self) -> Option<&BlockCode> {
        self.scheme().map(Scheme::code)
    }
}

impl From<Code> for Subject {
    fn from(code: Code) -> Self {
        match code {
            Code::Block(scheme) => Self::Block(scheme),
            Code::Crc(crc) => Self::Crc(crc),
        }
    }
}

pub struct Spec {
    /// A Verilog identifier that starts every module's name.
    pub name: String,
    /// The call that gives this core, spelt from the checked values.
    pub command: String,
    pub subject: Subject,
    pub hardware: Hardware,
    /// The roles of the public modules to write, if not all.
    pub only: Option<Vec<String>>,
    pub timescale: Option<String>,
    /// What the user should know, such as the parts of a standard that are left out.
    pub notes: Vec<String>,
    /// Test blocks for each module, if not left to the generator.
    pub vectors: Option<usize>,
    pub seed: u64,
    /// Whether all modules go in one file.
    pub single_file: bool,
}
