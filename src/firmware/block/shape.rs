//! The sizes of a block, and where its symbols lie in bytes.

use crate::algebra::{Symbol, bits_for, unpack};
use crate::code::BlockCode;
use crate::code::bytes::Packing;

#[derive(Clone, Copy)]
pub struct Shape<'a> {
    pub code: &'a BlockCode,
    /// The interleaved codewords of a block.
    pub depth: usize,
    pub packing: Packing,
}

impl<'a> Shape<'a> {
    pub fn new(code: &'a BlockCode, depth: usize, lsb_first: bool) -> Self {
        Self { code, depth, packing: Packing { m: code.m(), lsb_first } }
    }

    /// The symbols that are sent after the message of one codeword.
    pub fn checks(self) -> usize {
        self.code.length() - self.code.k
    }

    pub fn check_bytes(self) -> usize {
        self.packing.bytes_for(self.checks())
    }

    /// The bytes of the remainder, which is the check before it is punctured or extended.
    pub fn parity_bytes(self) -> usize {
        self.packing.bytes_for(self.code.r())
    }

    pub fn message_bytes(self) -> usize {
        self.packing.bytes_for(self.code.k)
    }

    /// The most whole bytes that the message of a block holds.
    pub fn block_message_bytes(self) -> usize {
        self.depth * self.code.k / self.packing.per_byte() * self.packing.bytes()
    }

    pub fn block_check_bytes(self) -> usize {
        self.packing.bytes_for(self.depth * self.checks())
    }

    /// Whether `encode --hex` takes the code, which needs a binary message to be whole bytes.
    pub fn has_bytes(self) -> bool {
        let is_whole = (self.depth * self.code.k).is_multiple_of(self.packing.lane().symbols);
        is_whole && self.block_message_bytes() > 0
    }

    pub fn place_bits(self) -> usize {
        bits_for(self.code.n)
    }

    /// Whether an index into a block, with the steps that loops take past it, may exceed 16 bits.
    pub fn overflows_16_bits(self) -> bool {
        self.depth * self.code.n * self.packing.bytes() > 0xf000
    }

    /// The symbols as bytes. The symbols are in the field's own basis.
    pub fn sent(self, symbols: &[Symbol]) -> Vec<u8> {
        self.packing.pack(&symbols.iter().map(|&own| self.code.to_wire(own)).collect::<Vec<_>>())
    }

    /// The check bytes of a message of zeros, without any padding. `None` if they are zeros too.
    pub fn check_of_zeros(self) -> Option<Vec<u8>> {
        let BlockCode { parity_xor, odd_parity, extend, .. } = self.code;
        let mut symbols = unpack(parity_xor, self.code.r(), self.code.m());
        symbols.extend(
            extend.then(|| Symbol::from(*odd_parity) ^ (parity_xor.weight() % 2) as Symbol),
        );
        symbols.iter().any(|&symbol| symbol != 0).then(|| self.packing.pack(&symbols))
    }

    /// The bits of its last byte that `count` bits fill. `None` if that is all of them.
    fn last_mask(self, count: usize) -> Option<u8> {
        let is_partial = self.code.is_binary() && !count.is_multiple_of(8);
        is_partial.then(|| self.packing.pack(&vec![1; count % 8])[0])
    }

    pub fn last_check_mask(self) -> Option<u8> {
        self.last_mask(self.checks())
    }

    /// The bits of a block's last byte that `--pad-ones` sets.
    pub fn padding(self) -> Option<u8> {
        self.last_mask(self.depth * self.checks()).filter(|_| self.code.pad_ones).map(|mask| !mask)
    }

    /// The C type of a symbol's value.
    pub fn value_type(self) -> &'static str {
        if self.code.is_binary() { "unsigned" } else { "element" }
    }

    /// C for the number of symbols in this many bytes.
    pub fn symbols_in(self, bytes: &str) -> String {
        match (self.packing.per_byte(), self.packing.bytes()) {
            (1, 1) => bytes.into(),
            (1, _) => format!("{bytes} / 2"),
            (count, _) => format!("{count} * {bytes}"),
        }
    }

    /// C for the lowest bit of the symbol `at` within its byte, if symbols share bytes.
    pub fn shift(self) -> String {
        match (self.packing.m, self.packing.lsb_first) {
            (1, false) => "7 - at % 8".into(),
            (1, true) => "at % 8".into(),
            (m, _) => format!("{m} * (at % {})", 8 / m),
        }
    }

    /// C for the value of the symbol `at` of `bytes`.
    pub fn reading(self) -> String {
        let shared =
            || format!("((unsigned)bytes[at / {}] >> ({}))", 8 / self.packing.m, self.shift());
        let pair = "bytes[2 * at] | (unsigned)bytes[2 * at + 1] << 8";
        let mask = self.code.alphabet.order();
        match self.packing.m {
            1 => format!("{} & 1u", shared()),
            2 | 4 => format!("(element)({} & {mask:#x}u)", shared()),
            8 => "bytes[at]".into(),
            ..8 => format!("(element)(bytes[at] & {mask:#x}u)"),
            16 => format!("(element)({pair})"),
            _ => format!("(element)(({pair}) & {mask:#x}u)"),
        }
    }

    /// How symbols lie in bytes, in sentences for the header.
    pub fn byte_order(self) -> String {
        let Packing { m, lsb_first } = self.packing;
        let place = match m {
            1 if lsb_first => return "The lowest bit of each byte is sent first.".into(),
            1 => return "The top bit of each byte is sent first.".into(),
            2 | 4 => {
                format!("Each byte holds {} symbols, and the first is in the lowest bits.", 8 / m)
            }
            8 => "Each byte is one symbol.".into(),
            ..8 => format!(
                "Each byte holds one symbol in its lowest {m} bits, and the other bits of the byte are NOT protected."
            ),
            16 => {
                "Each symbol takes two bytes, the low byte first, so `length` must be even.".into()
            }
            _ => format!(
                "Each symbol takes two bytes, the low byte first, so `length` must be even. The bits \
                 above a symbol's {m} are NOT protected."
            ),
        };
        place + if lsb_first { " The bits of each symbol are in reverse order." } else { "" }
    }
}
