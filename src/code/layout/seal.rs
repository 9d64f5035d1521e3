//! A code as it gives check bytes to data bytes.

use anyhow::Result;

use super::{Fitting, Sector};
use crate::algebra::{Poly, Symbol, pack, unpack};
use crate::code::bytes::Packing;
use crate::code::golden::Decoder;
use crate::code::scheme::{Blocks, Repaired};
use crate::code::{BlockCode, Crc};

/// Each byte of data is a symbol, although symbols are wider, and the parity's symbols follow each
/// other with no gaps. This says which end of a byte, and of a symbol, comes first.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Packed {
    /// Each symbol's top bit goes first, into the top of a byte
    High,
    /// Each symbol's low bit goes first, into the bottom of a byte
    Low,
}

impl Packed {
    /// What a user must put around a core, which takes whole symbols.
    pub(crate) const TO_ADD: &str = "zeros above each byte, and a gearbox for the parity";

    pub(crate) fn pack(self, symbols: &[Symbol], m: usize) -> Vec<u8> {
        let bytes = (symbols.len() * m).div_ceil(8);
        let bits = pack(&self.ordered(symbols.to_vec()), m);
        let padding = if self == Self::High { 8 * bytes - symbols.len() * m } else { 0 };
        self.ordered(unpack(&(&bits << padding), bytes, 8)).iter().map(|&byte| byte as u8).collect()
    }

    /// As many symbols as the bytes hold.
    pub(crate) fn unpack(self, bytes: &[u8], m: usize) -> Vec<Symbol> {
        let (bits, count) =
            (Poly::from_bytes(self.ordered(bytes.to_vec()).into_iter()), 8 * bytes.len() / m);
        let padding = if self == Self::High { 8 * bytes.len() % m } else { 0 };
        self.ordered(unpack(&bits.slice(padding, count * m), count, m))
    }

    /// The digits of one long number, from sending order to the highest first, or back.
    fn ordered<T>(self, mut digits: Vec<T>) -> Vec<T> {
        if self == Self::Low {
            digits.reverse();
        }
        digits
    }
}

/// A block code on bytes.
#[derive(Clone, Debug)]
pub struct Coded {
    pub code: BlockCode,
    pub depth: usize,
    pub lsb_first: bool,
    pub packed: Option<Packed>,
}

impl Coded {
    pub fn new(code: BlockCode, lsb_first: bool) -> Self {
        Self { code, depth: 1, lsb_first, packed: None }
    }

    pub fn packing(&self) -> Packing {
        let m = if self.packed.is_some() { 8 } else { self.code.m() };
        Packing { m, lsb_first: self.lsb_first }
    }

    pub fn blocks(&self) -> Blocks<'_> {
        Blocks { code: &self.code, depth: self.depth, lane: self.packing().lane().symbols }
    }

    /// The data bytes of a full-length block, if its message is whole bytes.
    pub fn data_bytes(&self) -> Option<usize> {
        let (symbols, packing) = (self.blocks().message(), self.packing());
        symbols.is_multiple_of(packing.per_byte()).then(|| packing.bytes_for(symbols))
    }

    fn check_bytes(&self) -> usize {
        let tail = self.blocks().tail();
        match self.packed {
            Some(_) => (tail * self.code.m()).div_ceil(8),
            None => self.packing().bytes_for(tail),
        }
    }

    fn message(&self, data: &[u8]) -> Option<Vec<Symbol>> {
        self.packing().unpack(data).ok().filter(|message| message.len() <= self.blocks().message())
    }

    /// A sector as the symbols of a block.
    pub fn symbols(&self, sector: &Sector) -> Option<Vec<Symbol>> {
        let mut tail = match self.packed {
            Some(packed) => packed.unpack(&sector.check, self.code.m()),
            None => self.packing().unpack(&sector.check).ok()?,
        };
        tail.truncate(self.blocks().tail());
        Some([self.message(&sector.data)?, tail].concat())
    }

    /// The check bytes for this data, if one block holds it. `encode` gives the block of a message.
    pub fn check(&self, data: &[u8], encode: impl Fn(&[Symbol]) -> Vec<Symbol>) -> Option<Vec<u8>> {
        let message = self.message(data)?;
        let tail = encode(&message).split_off(message.len());
        Some(match self.packed {
            Some(packed) => packed.pack(&tail, self.code.m()),
            None => self.packing().pack(&tail),
        })
    }

    /// What `decode`, which takes a block, makes of a sector.
    pub fn open(&self, sector: &Sector, decode: impl Fn(&[Symbol]) -> Repaired) -> Option<Opened> {
        let Repaired { message, failures, changes, .. } = decode(&self.symbols(sector)?);
        let are_bytes = self.packed.is_none() || message.iter().all(|&symbol| symbol < 256);
        (failures == 0 && are_bytes)
            .then(|| Opened { data: self.packing().pack(&message), changes })
    }
}

#[derive(Clone, Debug)]
pub enum Seal {
    Crc(Crc),
    Block(Box<Coded>),
}

impl From<Coded> for Seal {
    fn from(coded: Coded) -> Self {
        Self::Block(Box::new(coded))
    }
}

impl Seal {
    pub fn fitting(&self) -> Fitting {
        match self {
            Self::Crc(crc) => Fitting {
                check_bytes: crc.width.div_ceil(8),
                packing: Packing { m: 8, lsb_first: crc.refin },
            },
            Self::Block(coded) => {
                Fitting { check_bytes: coded.check_bytes(), packing: coded.packing() }
            }
        }
    }

    pub fn check_bits(&self) -> usize {
        match self {
            Self::Crc(crc) => crc.width,
            Self::Block(coded) => coded.blocks().checks() * coded.code.m(),
        }
    }

    /// The check bytes for this data, if one block holds it.
    pub fn check(&self, data: &[u8]) -> Option<Vec<u8>> {
        match self {
            Self::Crc(crc) => Some(crc.trailer_bytes(crc.of_bytes(data))),
            Self::Block(coded) => coded.check(data, |message| coded.blocks().encode(message)),
        }
    }

    pub fn opener(&self) -> Result<Opener<'_>> {
        let decoder = match self {
            Self::Crc(_) => None,
            Self::Block(coded) => Some(Decoder::new(&coded.code)?),
        };
        Ok(Opener { seal: self, decoder })
    }
}

/// What gives data its check: a [`Seal`], or its fast path.
pub trait Sealing {
    fn fitting(&self) -> Fitting;
    /// As [`Seal::check`].
    fn check(&self, data: &[u8]) -> Option<Vec<u8>>;
}

impl Sealing for Seal {
    fn fitting(&self) -> Fitting {
        Seal::fitting(self)
    }

    fn check(&self, data: &[u8]) -> Option<Vec<u8>> {
        Seal::check(self, data)
    }
}

/// A sector's data as it was sent, and the symbols that had to be changed.
pub struct Opened {
    pub data: Vec<u8>,
    pub changes: usize,
}

/// Checks sectors, and corrects them if the code can.
pub trait Opening {
    /// `None` if it is bad, and beyond repair.
    fn open(&self, sector: &Sector) -> Option<Opened>;

    /// The errors that the code always corrects.
    fn reach(&self) -> usize;

    /// As [`Self::open`], for flash that may be erased, which under most codes is no codeword. As many
    /// of its bits may be wrong as the code corrects.
    fn open_flash(&self, sector: &Sector) -> Option<Opened> {
        let opened = self.open(sector);
        let most = opened.as_ref().map_or(Some(usize::MAX), |own| own.changes.checked_sub(1));
        let zeros = most.and_then(|most| sector.zeros_up_to(most.min(self.reach())));
        zeros.map(|changes| Opened { data: vec![0xff; sector.data.len()], changes }).or(opened)
    }
}

/// Opens sectors with the golden model.
pub struct Opener<'a> {
    seal: &'a Seal,
    decoder: Option<Decoder<'a>>,
}

impl Opening for Opener<'_> {
    fn open(&self, sector: &Sector) -> Option<Opened> {
        let (Seal::Block(coded), Some(decoder)) = (self.seal, &self.decoder) else {
            let is_good = self.seal.check(&sector.data)? == sector.check;
            return is_good.then(|| Opened { data: sector.data.clone(), changes: 0 });
        };
        coded.open(sector, |block| coded.blocks().decode(decoder, block, &[]))
    }

    fn reach(&self) -> usize {
        if let Seal::Block(coded) = self.seal { coded.code.t() } else { 0 }
    }
}
