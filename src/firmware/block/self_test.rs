//! The examples of the self-test, which the golden model works out.

use itertools::Itertools;

use super::{Shape, Words};
use crate::algebra::{Poly, Rng, Symbol, pack, unpack};
use crate::code::Reach;
use crate::code::golden::Decoder;
use crate::code::scheme::Blocks;
use crate::emit::vectors::summary::counted;
use crate::firmware::table::Table;

/// The message's bytes: few enough for a small stack, and enough for a whole step and a part of one.
const MESSAGE_BYTES: usize = 14;

pub struct BlockTest {
    pub sent: Table,
    pub received: Table,
    /// What differs between the two, in words.
    pub damage: String,
    pub erased: Vec<usize>,
    /// What decoding the received block returns.
    pub result: isize,
}

pub struct WordTest {
    /// C for byte `i` of the data.
    pub formula: &'static str,
    /// The lowest bits of the data, before its bit 0 is flipped and after it is decoded.
    pub data: u64,
    pub decoded: u64,
    pub check: u64,
    pub result: isize,
}

impl BlockTest {
    /// The block has as many errors as one codeword may have.
    pub fn new(shape: Shape, decoder: &Decoder, is_small: bool) -> Self {
        let Shape { code, depth, packing } = shape;
        let blocks = Blocks { code, depth, lane: packing.lane().symbols };
        let mut rng = Rng::with_seed(1);
        let largest = code.alphabet.order() as Symbol;
        let count =
            MESSAGE_BYTES.min(shape.block_message_bytes()) / packing.bytes() * packing.per_byte();
        let sent = blocks.encode(&(0..count).map(|_| rng.u16(..=largest)).collect_vec());

        let erasures = if code.erasures { shape.checks().min(2) } else { 0 };
        let (wrong, damage) = match code.reach {
            Reach::Burst(length) => {
                ((0..length).collect(), format!("with a burst of {length} wrong bits"))
            }
            Reach::Errors(t) => {
                let errors = if code.erasures { (shape.checks() - erasures) / 2 } else { t.max(1) };
                let wrong = rng.sample(count + blocks.checks(), errors + erasures);
                let damage =
                    format!("with {}", counted(wrong.len(), &format!("wrong {}", code.unit())));
                (wrong, damage)
            }
        };
        let mut received = sent.clone();
        wrong.iter().for_each(|&at| received[at] ^= rng.u16(1..=largest));
        let erased = wrong[..erasures].to_vec();
        let repaired = blocks.decode(decoder, &received, &erased);
        let table = |name, symbols| Table::new(name, 8, packing.pack(symbols)).in_flash(is_small);
        Self {
            sent: table("SENT", &sent),
            received: table("RECEIVED", &received),
            damage,
            erased,
            result: if repaired.failures > 0 { -1 } else { repaired.changes as isize },
        }
    }
}

impl WordTest {
    pub fn new(shape: Shape, words: &Words, decoder: &Decoder) -> Self {
        let (code, m) = (shape.code, shape.code.m());
        let ordered =
            |bits: Poly, count| if shape.packing.lsb_first { bits.reversed(count) } else { bits };
        let message = |data: &Poly| unpack(&ordered(data.clone(), words.data_bits), code.k, m);
        let bytes = (0..words.data_bytes()).rev().map(|at| (167 * at + 13) as u8);
        let data = Poly::from_bytes(bytes).low(words.data_bits);
        let flipped = data.clone() ^ &Poly::one();
        let check = code.encode(&message(&data)).split_off(code.k);
        let decoded = decoder.decode(&[message(&flipped), check.clone()].concat(), &[]);
        Self {
            formula: "167 * i + 13",
            data: data.to_u128() as u64,
            decoded: decoded
                .as_ref()
                .map_or(flipped, |own| ordered(pack(&own.message, m), words.data_bits))
                .to_u128() as u64,
            check: ordered(pack(&check, m), words.check_bits).to_u128() as u64,
            result: decoded.map_or(-1, |own| own.changed.len() as isize),
        }
    }
}
