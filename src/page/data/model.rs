//! What the data box needs of a core's golden model.

use anyhow::Result;

use super::table::Output;
use super::{block, concatenated, convolutional, crc, field, link, memory, unchecked};
use crate::code::Code;
use crate::flags::Group;
use crate::kinds::{Request, bytes};
use crate::paste::Radix;

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Encode,
    Decode,
}

pub trait Model {
    /// The name of a direction's button, if the model has that direction.
    fn label(&self, direction: Direction) -> Option<&'static str> {
        Some(direction.choose("Encode", "Decode"))
    }

    /// Tells the user what to enter.
    fn about(&self, direction: Direction) -> String;

    /// A text that can be encoded.
    fn example(&self) -> String;

    /// Whether decoding notices a wrong bit at the start of a line.
    fn notices_errors(&self) -> bool {
        true
    }

    /// The keys of the options that are particular to this model.
    fn options(&self) -> Vec<&'static str> {
        Vec::new()
    }

    fn on_bytes(&self) -> Option<&dyn OnBytes> {
        None
    }

    fn on_words(&self) -> Option<&dyn OnWords> {
        None
    }
}

pub trait OnBytes {
    fn frame(&self, direction: Direction, bytes: &[u8]) -> Result<Output>;

    /// Whether lines, of which the shortest has this many bytes, must be parts of one stream.
    fn joins(&self, _: Direction, _shortest: usize) -> bool {
        false
    }
}

pub trait OnWords {
    /// Whether a line is more likely a word than bytes or text.
    fn recognises(&self, _: Direction, _line: &str) -> bool {
        true
    }

    /// Whether a base that the user states is that of symbols, and not that of bytes.
    fn takes_radix(&self) -> bool {
        false
    }

    fn words(&self, direction: Direction, lines: &[&str], radix: Option<Radix>) -> Result<Words>;
}

/// What a model has made of some lines.
pub struct Words {
    /// What a line is, such as "word"; what it consists of, such as "bit"; and how that is written.
    pub noun: &'static str,
    pub unit: &'static str,
    pub notation: &'static str,
    /// For each line, its length in units and its result.
    pub outputs: Vec<Result<(usize, Output)>>,
}

impl Words {
    /// The same results, for lines of soft values.
    pub fn of_soft_values(self) -> Self {
        Self { unit: "soft value", notation: "in which a negative value is a 1", ..self }
    }
}

impl Direction {
    pub fn choose<T>(self, encoding: T, decoding: T) -> T {
        if self == Self::Encode { encoding } else { decoding }
    }
}

/// The code of a request, without the flags that only shape the hardware. The golden models refuse
/// those.
fn of_code(request: &Request) -> Result<Box<dyn Model>> {
    let features = bytes::FEATURES.concat();
    let stray = request.given().into_iter().filter(|(flag, _)| !flag.applies(&features));
    let mut bare = stray.fold(request.clone(), |bare, (flag, _)| bare.without(flag.name));
    bare.codec.lsb_first &= !request.code.names_a_crc();
    // Only a convolutional code sends other bits for a frame than for a stream.
    bare.codec.framed &= request.code.names_a_convolutional_code();
    let mut library = crate::Code::new(&bare)?;
    if let Code::Crc(crc) = &mut library.resolved.code {
        // A CRC core that takes the low bit first reflects its input.
        crc.refin |= request.codec.lsb_first;
    }
    Ok(match library.resolved.code.clone() {
        Code::Crc(crc) => Box::new(crc::Checksum::new(library, crc)?),
        Code::Block(scheme) => Box::new(block::Block::new(library, &scheme, request)?),
        Code::Convolutional(code) => {
            Box::new(convolutional::Convolved::new(library, code, request.codec.framed)?)
        }
    })
}

pub fn of(request: &Request) -> Result<Box<dyn Model>> {
    Ok(match request.command {
        "ram" | "fifo" => Box::new(memory::Memory::new(request)?),
        "gf" => Box::new(field::Arithmetic::new(request)?),
        "scrambler" => Box::new(unchecked::Scrambling::new(request)?),
        "interleaver" => Box::new(unchecked::Interleaving::new(request)?),
        "link" => match crate::kinds::link::inner(request)? {
            Some((inner, _)) => Box::new(concatenated::Concatenated::new(request, inner)?),
            None => Box::new(link::Ends::new(request)?),
        },
        _ => return of_code(request),
    })
}
