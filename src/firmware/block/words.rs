//! The functions on whole words, whose bits lie as on the ports of `--data-width word`.

use super::Shape;
use crate::code::limits;
use crate::firmware::syntax::uint;

/// The bits of C's widest integer.
const WIDEST: usize = 64;

pub struct Words {
    pub data_bits: usize,
    pub check_bits: usize,
    /// Whether the bytes of the data, the highest first, are the bytes of the message.
    pub moves_bytes: bool,
    m: usize,
    lsb_first: bool,
}

impl Words {
    /// `None` for a code whose data is wider than a memory's, or whose check fits no integer.
    pub fn of(shape: Shape) -> Option<Self> {
        let (m, lsb_first) = (shape.code.m(), shape.packing.lsb_first);
        let (data_bits, check_bits) = (m * shape.code.k, m * shape.checks());
        let is_narrow = data_bits <= limits::DATA_BITS || shape.code.places.is_some();
        (shape.depth == 1 && is_narrow && check_bits <= WIDEST).then_some(Self {
            data_bits,
            check_bits,
            moves_bytes: !lsb_first && matches!(m, 1 | 8),
            m,
            lsb_first,
        })
    }

    /// Whether the data is an array of bytes, because it fits no integer.
    pub fn is_array(&self) -> bool {
        self.data_bits > WIDEST
    }

    pub fn data_bytes(&self) -> usize {
        self.data_bits.div_ceil(8)
    }

    /// The bits of the data's highest byte that hold data.
    pub fn top_mask(&self) -> u8 {
        u8::MAX >> (8 * self.data_bytes() - self.data_bits)
    }

    /// The type of the data, or of an element of its array.
    pub fn data_type(&self) -> String {
        uint(if self.is_array() { 8 } else { self.data_bits })
    }

    pub fn check_type(&self) -> String {
        uint(self.check_bits)
    }

    pub fn data_parameter(&self) -> String {
        if self.is_array() { "const uint8_t *data".into() } else { self.data_type() + " data" }
    }

    /// C for the byte of `data` with this index.
    pub fn data_byte(&self, index: &str) -> String {
        match self.is_array() {
            true => format!("data[{}]", index.trim_matches(['(', ')'])),
            false => format!("(uint8_t)(data >> 8 * {index})"),
        }
    }

    /// C for the lowest bit of the symbol at `place`, in the number that holds `part`, which is
    /// `MESSAGE` or `CHECK`.
    pub fn offset(&self, place: &str, part: &str) -> String {
        let units = if self.m == 1 { "BITS" } else { "SYMBOLS" };
        let index =
            if self.lsb_first { format!("({part}_{units} - 1 - {place})") } else { place.into() };
        if self.m == 1 { index } else { format!("{} * {index}", self.m) }
    }
}
