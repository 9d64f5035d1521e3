//! A CRC in C: a bit at a time for size, or 16 bytes at a time for speed.

use anyhow::Result;
use askama::Template;
use itertools::Itertools;

use super::Body;
use super::syntax::{byte_of, joined_bytes, type_bits, uint};
use super::table::Table;
use crate::algebra::Poly;
use crate::code::Crc;
use crate::code::layout::Swap;

/// The bytes that a step with tables takes.
const STEP: usize = 16;

struct Plan<'a> {
    name: &'a str,
    prefix: String,
    crc: &'a Crc,
    word_bytes: Option<usize>,
    check_bytes: usize,
    /// The type of the state and of the result, and its bits.
    value: String,
    bits: usize,
    /// Whether that type is a struct of two halves.
    is_wide: bool,
    table: Option<Table>,
}

templates!(Plan: Declarations "c/crc/declarations.h", Definitions "c/crc/definitions.c");

pub fn body(name: &str, crc: &Crc, word_bytes: Option<usize>, is_small: bool) -> Result<Body> {
    let (bits, check_bytes) = (type_bits(crc.width), crc.width.div_ceil(8));
    let is_wide = bits > 64;
    let value = if is_wide { format!("{name}_value") } else { uint(bits) };
    let prefix = name.to_uppercase();
    let mut plan =
        Plan { name, prefix, crc, word_bytes, check_bytes, value, bits, is_wide, table: None };
    plan.table = (!is_small).then(|| plan.tabulated());
    Ok(Body {
        declarations: Declarations(&plan).render()?,
        definitions: Definitions(&plan).render()?,
        array_bytes: 9 + 2 * check_bytes + word_bytes.unwrap_or(0),
        frame_bytes: if is_small { 96 } else { 256 } + 16 * (bits / 8),
        functions: vec!["start", "update", "finish", "encode", "decode"],
    })
}

impl Plan<'_> {
    /// The state that holds a register with this content.
    fn state(&self, register: u128) -> u128 {
        match self.crc.refin {
            true => register.reverse_bits() >> (128 - self.crc.width),
            false => register << self.offset(),
        }
    }

    /// The unused bits of the state that lie below the register.
    fn offset(&self) -> usize {
        if self.crc.refin { 0 } else { self.bits - self.crc.width }
    }

    fn start(&self) -> u128 {
        self.state(self.crc.init)
    }

    fn polynomial(&self) -> u128 {
        self.state(self.crc.poly)
    }

    fn top_bit(&self) -> u128 {
        1 << (self.bits - 1)
    }

    fn tabulated(&self) -> Table {
        let generator = self.crc.generator();
        let entry = |following: usize, byte: u8| {
            let byte = if self.crc.refin { byte.reverse_bits() } else { byte };
            let shifted = &Poly::from(u128::from(byte)) << (8 * following + self.crc.width);
            self.state((&shifted % &generator).to_u128())
        };
        if self.is_wide {
            let entries = (0..=255).map(|byte| entry(0, byte));
            let halves = entries.flat_map(|entry| [(entry >> 64) as u64, entry as u64]);
            return Table::new("TABLE", 64, halves).in_rows_of(2);
        }
        let entries =
            itertools::iproduct!(0..STEP, 0..=255).map(|(at, byte)| entry(at, byte) as u64);
        Table::new("TABLE", self.bits, entries).in_rows_of(256)
    }

    fn literal(&self, value: u128) -> String {
        format!("0x{value:0digits$x}u", digits = self.bits / 4)
    }

    fn halves(&self, value: u128) -> String {
        format!("0x{:016x}u, 0x{:016x}u", value >> 64, value as u64)
    }

    fn direction(&self) -> &'static str {
        if self.crc.refin { "right" } else { "left" }
    }

    /// The start of the function that takes bytes in their own order.
    fn updater(&self) -> String {
        match self.word_bytes {
            Some(_) => format!("static {} add_bytes", self.value),
            None => format!("{} {}_update", self.value, self.name),
        }
    }

    /// A variable of the state's type, in a type that C does not turn into a signed `int`.
    fn widened(&self, variable: &str) -> String {
        if self.bits < 32 { format!("(unsigned){variable}") } else { variable.into() }
    }

    /// The next byte, at the end of the state that is shifted out first.
    fn placed_byte(&self) -> String {
        match (self.crc.refin, self.bits) {
            (true, _) | (_, 8) => "*data".into(),
            (_, 16) => "(uint16_t)((unsigned)*data << 8)".into(),
            (_, bits) => format!("({})*data << {}", self.value, bits - 8),
        }
    }

    /// Which byte of a `uint64_t` holds the byte of a step with this index.
    fn lane(&self, index: usize) -> usize {
        if self.crc.refin { index } else { 7 - index }
    }

    /// The XOR of the state and the next eight bytes.
    fn eight_bytes(&self) -> String {
        let state = match 64 - self.bits {
            shift if shift > 0 && !self.crc.refin => format!("(uint64_t)state << {shift}"),
            _ => "state".into(),
        };
        format!("{state} ^ {}", joined_bytes("data", 8, |at| 8 * self.lane(at)))
    }

    /// An expression as the state's type, where C would have made it an `int`.
    fn narrowed(&self, expression: String) -> String {
        if self.bits < 32 { format!("({})({expression})", self.value) } else { expression }
    }

    /// The state after a step. The later bytes come first, as they need not wait for the old state.
    fn all_entries(&self) -> String {
        let index = |at| if at < 8 { byte_of("sum", self.lane(at)) } else { format!("data[{at}]") };
        let entry = |at| format!("TABLE[{}][{}]", STEP - 1 - at, index(at));
        self.narrowed((0..STEP).rev().map(entry).join(" ^ "))
    }

    fn one_entry(&self) -> String {
        let state = self.widened("state");
        match (self.bits, self.crc.refin) {
            (8, _) => "TABLE[0][state ^ *data]".into(),
            (_, true) => {
                self.narrowed(format!("{state} >> 8 ^ TABLE[0][({state} ^ *data) & 0xff]"))
            }
            (bits, false) => {
                self.narrowed(format!("{state} << 8 ^ TABLE[0][{state} >> {} ^ *data]", bits - 8))
            }
        }
    }

    /// Which byte of the CRC is sent first.
    fn first_byte(&self) -> &'static str {
        if self.crc.refout != self.word_bytes.is_some() { "lowest" } else { "highest" }
    }

    /// The golden model's example, as an initializer.
    fn self_test(&self) -> String {
        let (message, swap) = (b"123456789", Swap { bytes: self.word_bytes, nibbles: false });
        let mut swapped = *message;
        swap.apply(&mut swapped);
        let mut check = self.crc.trailer_bytes(self.crc.of_bytes(&swapped));
        swap.apply(&mut check);
        format!(
            "{{{}}}",
            message.iter().chain(&check).map(|byte| format!("{byte:#04x}")).join(", ")
        )
    }
}
