//! One codeword as bytes: its message, and the check that follows.
//!
//! A binary word has eight bits in a byte. Zeros go before its message, and after its check, to fill
//! whole bytes. Any other symbol has one byte to itself, or two with the low one first.

use std::sync::Arc;

use smallvec::SmallVec;

use super::bits::{self, turned};
use super::divider::{Divider, sent_bytes};
use super::recent::Recent;
use crate::algebra::{Poly, Symbol, set_bits, unpack};
use crate::code::{BlockCode, Form};

/// The symbols that are sent after a message.
pub type Check = SmallVec<[u8; 64]>;

/// How symbols lie in the bytes.
#[derive(Clone, Copy)]
pub struct Bytes {
    m: usize,
    /// Only with symbols of 1 or 8 bits.
    lsb_first: bool,
}

impl Bytes {
    /// The bytes of a message.
    pub fn of_message(self, symbols: &[Symbol]) -> Vec<u8> {
        match symbols.len() % 8 {
            spare @ 1.. if self.m == 1 => self.of_check(&[&[0; 8][spare..], symbols].concat()),
            _ => self.of_check(symbols),
        }
    }

    /// The bytes of a check.
    pub fn of_check(self, symbols: &[Symbol]) -> Vec<u8> {
        match self.m {
            1 => bits::pack(symbols, self.lsb_first),
            ..=8 => symbols.iter().map(|&symbol| turned(symbol as u8, self.lsb_first)).collect(),
            _ => symbols.iter().map(|own| own.to_le_bytes()).collect::<Vec<_>>().into_flattened(),
        }
    }

    /// Calls `each` with the index and the value of every symbol that is not zero, in order.
    #[inline]
    pub fn for_each_nonzero(self, bytes: &[u8], mut each: impl FnMut(usize, Symbol)) {
        match self.m {
            1 => {
                for (index, part) in bytes.chunks(8).enumerate() {
                    let word = match self.lsb_first {
                        true => part.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
                        false => {
                            let word =
                                part.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
                            (word << (64 - 8 * part.len())).reverse_bits()
                        }
                    };
                    set_bits(word).for_each(|at| each(64 * index + at, 1));
                }
            }
            ..=8 => {
                for (at, &byte) in bytes.iter().enumerate().filter(|(_, byte)| **byte != 0) {
                    each(at, turned(byte, self.lsb_first).into());
                }
            }
            _ => {
                let symbols = bytes.as_chunks().0.iter().map(|&pair| Symbol::from_le_bytes(pair));
                symbols.enumerate().filter(|own| own.1 != 0).for_each(|(at, own)| each(at, own));
            }
        }
    }

    /// Adds `value` to the symbol with this index.
    #[inline]
    pub fn add(self, bytes: &mut [u8], at: usize, value: Symbol) {
        match self.m {
            1 => bytes[at / 8] ^= turned((value as u8) << (7 - at % 8), self.lsb_first),
            ..=8 => bytes[at] ^= turned(value as u8, self.lsb_first),
            _ => {
                bytes[2 * at] ^= value as u8;
                bytes[2 * at + 1] ^= (value >> 8) as u8;
            }
        }
    }

    /// The symbols that so many bytes hold.
    #[inline]
    pub fn symbols_in(self, bytes: usize) -> usize {
        if self.m == 1 { 8 * bytes } else { bytes / self.m.div_ceil(8) }
    }

    fn bytes_for(self, symbols: usize) -> usize {
        if self.m == 1 { symbols.div_ceil(8) } else { symbols * self.m.div_ceil(8) }
    }
}

enum Parity {
    Divided(Arc<Divider>),
    /// For a code that is shortened at chosen places: what each message bit adds, the last bit first.
    Listed(Arc<Vec<u64>>),
}

/// Works out the check of a message.
pub struct Checker<'a> {
    pub code: &'a BlockCode,
    pub bytes: Bytes,
    parity: Parity,
    /// `parity_xor`, in as many bytes as the register or the check has.
    constant: Vec<u8>,
    /// The bytes of a check, and the bits in the last of them that belong to it.
    length: usize,
    last_mask: u8,
}

impl<'a> Checker<'a> {
    /// `None` for the codes that are left to the golden model.
    pub fn new(code: &'a BlockCode, lsb_first: bool) -> Option<Self> {
        let (m, r, sent) = (code.m(), code.r(), code.length() - code.k);
        let is_plain = code.form == Form::Systematic && code.extended_roots.is_none();
        if !is_plain || r == 0 || code.places.is_some() && r > 64 || code.is_binary() != (m == 1) {
            return None;
        }
        let lsb_first = lsb_first && matches!(m, 1 | 8);
        let bytes = Bytes { m, lsb_first };
        let parity = match &code.poly {
            Some(g) if code.places.is_some() => {
                type Key = (Poly, Option<Vec<Poly>>, bool);
                thread_local!(static RECENT: Recent<Key, Vec<u64>> = const { Recent::new() });
                let word = |column: &Poly| {
                    let sent = sent_bytes(column, r, lsb_first);
                    sent.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte))
                };
                let columns = |_: &Key| code.check_columns()[r..].iter().map(word).collect();
                let key = (g.clone(), code.places.clone(), lsb_first);
                Parity::Listed(RECENT.with(|recent| recent.get(key, columns)))
            }
            Some(g) => Parity::Divided(Divider::binary(g, lsb_first)),
            None => {
                let remainder = |bit: usize| {
                    let sent = if lsb_first { 0x80 >> bit } else { 1 << bit };
                    let symbol = if bit < m { code.off_wire(sent) } else { 0 };
                    let term = |&tap| code.to_wire(code.alphabet.mul(symbol, tap));
                    bytes.of_check(&code.generator[1..].iter().map(term).collect::<Vec<_>>())
                };
                Parity::Divided(Divider::new((0..m.next_multiple_of(8)).map(remainder).collect()))
            }
        };
        let (length, mut constant) = (bytes.bytes_for(sent), Vec::new());
        if !code.parity_xor.is_zero() {
            constant = bytes.of_check(&unpack(&code.parity_xor, r, m));
        }
        let register = if let Parity::Divided(divider) = &parity { divider.bytes() } else { 8 };
        constant.resize(register.max(length), 0);
        let padding = bytes.symbols_in(length) - sent;
        let last_mask = turned(0xff << padding, lsb_first);
        Some(Self { code, bytes, parity, constant, length, last_mask })
    }

    /// The check for a message, which may be shortened.
    pub fn check(&self, message: &[u8]) -> Check {
        let mut check = Check::from_elem(0, self.constant.len());
        let register = &mut check[..];
        match &self.parity {
            Parity::Divided(divider) => divider.run(register, message),
            Parity::Listed(columns) => {
                let (mut sum, last) = (0, (8 * message.len()).saturating_sub(1));
                self.bytes.for_each_nonzero(message, |at, _| sum ^= columns[last - at]);
                register[..8].copy_from_slice(&sum.to_le_bytes());
            }
        }
        add(register, &self.constant);
        if self.code.extend {
            let folded = |bytes: &[u8]| bytes.iter().fold(0, |sum, byte| sum ^ byte);
            let is_odd = (folded(message) ^ folded(register)).count_ones() % 2 == 1;
            self.bytes.add(register, self.code.r(), (is_odd != self.code.odd_parity).into());
        }
        check.truncate(self.length);
        check
    }

    /// The check of a received message plus the check that was received; `None` if they are equal.
    #[inline]
    pub fn difference(&self, message: &[u8], received: &[u8]) -> Option<Check> {
        let mut check = self.check(message);
        let difference = &mut check[..];
        add(difference, received);
        difference[self.length - 1] &= self.last_mask;
        (difference.iter().fold(0, |any, byte| any | byte) != 0).then_some(check)
    }

    /// Sets the bits that fill a check's last byte, if they are to be ones.
    #[inline]
    pub fn pad(&self, check: &mut [u8]) {
        if self.code.pad_ones {
            check[self.length - 1] |= !self.last_mask;
        }
    }
}

/// Adds bytes to the first as many as there are of `sums`.
#[inline]
pub fn add(sums: &mut [u8], terms: &[u8]) {
    let terms = &terms[..sums.len()];
    (0..sums.len()).for_each(|at| sums[at] ^= terms[at]);
}
