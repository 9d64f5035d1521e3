//! What to build for a code: the architecture, its XOR networks, its ports and its latency.

mod checks;
mod counter;
pub mod crc;
pub mod decoder;
pub mod encoder;
mod framing;
pub mod gf;
mod hardware;
pub mod interleaver;
pub mod link;
mod map;
mod module;
pub mod syndrome;

use anyhow::Result;

pub use counter::{Counter, Lfsr};
pub use framing::{Framing, Lanes};
pub use hardware::{Architecture, Hardware, Optimize, Width};
pub use map::Map;
pub use module::{Circuit, Module, Port, Stream};

use crate::algebra::{Field, Symbol};
use crate::code::interleaver::Interleaver;
use crate::code::link::Link;
use crate::code::{BlockCode, Code, Crc};

/// What a core is for.
#[derive(Clone, Debug)]
pub enum Subject {
    Block(Box<BlockCode>),
    Crc(Crc),
    Field { field: Field, constant: Symbol },
    Interleaver(Interleaver),
    Link(Box<Link>),
}

impl Subject {
    /// The block code, if there is one.
    pub fn code(&self) -> Option<&BlockCode> {
        match self {
            Self::Block(code) => Some(code),
            Self::Link(link) => Some(&link.code),
            _ => None,
        }
    }
}

impl From<Code> for Subject {
    fn from(code: Code) -> Self {
        match code {
            Code::Block(code) => Self::Block(code),
            Code::Crc(crc) => Self::Crc(crc),
        }
    }
}

/// A checked request for a core.
pub struct Spec {
    /// A Verilog identifier that starts every module's name.
    pub name: String,
    /// The call that gives this core, spelt from the checked values.
    pub command: String,
    pub subject: Subject,
    pub hardware: Hardware,
    /// What the user should know, such as the parts of a standard that are left out.
    pub notes: Vec<String>,
    /// Test blocks for each module, if not left to the generator.
    pub vectors: Option<usize>,
    pub seed: u64,
    /// Whether all modules go in one file.
    pub single_file: bool,
}

/// The modules of a core, those that users instantiate first.
pub fn modules(spec: &Spec) -> Result<Vec<Module>> {
    let hardware = &spec.hardware;
    match &spec.subject {
        Subject::Block(code) => block_modules(code, hardware),
        Subject::Crc(crc) => Ok(crc::modules(crc, hardware)),
        Subject::Field { field, constant } => Ok(gf::modules(field, *constant, hardware)),
        Subject::Interleaver(shape) => Ok(interleaver::modules(*shape, hardware.bits(1), hardware)),
        Subject::Link(link) => link::modules(link, hardware),
    }
}

fn block_modules(code: &BlockCode, hardware: &Hardware) -> Result<Vec<Module>> {
    let framing = Framing::new(code, hardware)?;
    let decoder = decoder::modules(code, framing, hardware)?;
    let mut modules = encoder::modules(code, framing, hardware);
    modules.push(syndrome::module(code, framing, hardware));
    if let Some(field) = code.poly.as_ref().filter(|g| g.degree() > 1).and_then(Field::new) {
        // The decoder may need a multiplier as well, and in another field.
        modules.extend([gf::adder(&field), gf::multiplier("gf_mul", &field, hardware)]);
    }
    modules.extend(decoder);
    modules.sort_by_key(|module| (!module.public, module.stream.is_none()));
    Ok(modules)
}
