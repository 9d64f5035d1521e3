//! The golden model of 256b/257b transcoding, which turns four blocks of 66 bits into one *group* of
//! 257 bits. All words here are bits in the order in which they are sent.

use itertools::Itertools;

use crate::algebra::Symbol;
pub use crate::kinds::link::standards::blocks::BLOCK;

/// The bits of a block after its sync header. The header of data is 01, and that of control 10.
pub const PAYLOAD: usize = 64;
pub const GROUP_BLOCKS: usize = 4;
pub const GROUP: usize = GROUP_BLOCKS * PAYLOAD + 1;
/// The values that the first byte of a control block may have before it is scrambled. Their low
/// nibbles all differ, so a group can leave out a high nibble.
pub const TYPES: [usize; 15] =
    [0x1e, 0x2d, 0x33, 0x66, 0x55, 0x78, 0x4b, 0x87, 0x99, 0xaa, 0xb4, 0xcc, 0xd2, 0xe1, 0xff];
/// The type of a block of eight idle characters, whose other bits are zeros.
pub const IDLE_TYPE: usize = 0x1e;

/// The bits of a number, with the lowest first.
pub fn bits_of(number: usize, count: usize) -> Vec<Symbol> {
    (0..count).map(|at| (number >> at & 1) as Symbol).collect()
}

pub fn number_of(bits: &[Symbol]) -> usize {
    bits.iter().rev().fold(0, |high, &bit| high << 1 | usize::from(bit))
}

/// The type whose low nibble this is.
pub fn type_of(low_nibble: usize) -> Option<usize> {
    TYPES.into_iter().find(|own| own % 16 == low_nibble)
}

/// The PCS's scrambler x^58 + x^39 + 1, which runs over the payloads alone.
#[derive(Clone)]
pub struct Scrambler {
    /// The latest scrambled payload.
    latest: Vec<Symbol>,
}

impl Default for Scrambler {
    fn default() -> Self {
        Self { latest: vec![0; PAYLOAD] }
    }
}

impl Scrambler {
    /// The block for a payload. `kind` is a control block's type, which replaces the first byte.
    pub fn block(&mut self, kind: Option<usize>, payload: &[Symbol]) -> Vec<Symbol> {
        let (mut line, first) =
            (self.latest.clone(), kind.map_or(Vec::new(), |own| bits_of(own, 8)));
        for bit in first.iter().chain(&payload[first.len()..]) {
            line.push(bit ^ line[line.len() - 39] ^ line[line.len() - 58]);
        }
        self.latest = line.split_off(PAYLOAD);
        [&[kind.is_some().into(), kind.is_none().into()], &self.latest[..]].concat()
    }

    /// What the scrambler adds to the first byte of the next payload.
    pub fn next_byte(&self) -> usize {
        number_of(&self.latest[PAYLOAD - 39..][..8]) ^ number_of(&self.latest[PAYLOAD - 58..][..8])
    }

    /// Takes a block that has been scrambled elsewhere.
    pub fn follow(&mut self, block: &[Symbol]) {
        self.latest = block[2..].to_vec();
    }
}

/// XORs five bits of the payload onto a group's first five, which would otherwise not be scrambled.
fn with_start_scrambled(mut group: Vec<Symbol>) -> Vec<Symbol> {
    (0..5).for_each(|at| group[at] ^= group[8 + at]);
    group
}

pub fn transcode(blocks: &[Symbol]) -> Vec<Symbol> {
    let blocks = blocks.chunks(BLOCK).collect_vec();
    let mut payloads = blocks.iter().flat_map(|block| &block[2..]).copied().collect_vec();
    let is_invalid = blocks.iter().any(|block| block[0] == block[1]);
    let are_data = blocks.iter().map(|block| block[1] | Symbol::from(is_invalid)).collect_vec();
    let first_control = are_data.iter().position(|&is_data| is_data == 0);
    let start = match first_control.or(is_invalid.then_some(0)) {
        None => vec![1],
        Some(cut) => {
            payloads.drain(PAYLOAD * cut + 4..PAYLOAD * cut + 8);
            [vec![0], are_data].concat()
        }
    };
    with_start_scrambled([start, payloads].concat())
}

/// The four blocks of a group. `scrambler` must have followed the block before them.
pub fn restore(group: &[Symbol], scrambler: &mut Scrambler) -> Vec<Symbol> {
    let group = with_start_scrambled(group.to_vec());
    let (are_data, mut payloads) = match group[0] {
        1 => (&[1; GROUP_BLOCKS][..], group[1..].to_vec()),
        _ => (&group[1..5], group[5..].to_vec()),
    };
    let first_control = are_data.iter().position(|&is_data| is_data == 0);
    let is_invalid = group[0] == 0 && first_control.is_none();
    if let Some(cut) = first_control.or(is_invalid.then_some(0)) {
        payloads.splice(PAYLOAD * cut + 4..PAYLOAD * cut + 4, [0; 4]);
    }
    let block = |(at, payload): (usize, &[Symbol])| {
        let odd = (at % 2) as Symbol;
        let header = if is_invalid { [odd, odd] } else { [1 - are_data[at], are_data[at]] };
        let mut block = [&header, payload].concat();
        if first_control == Some(at) {
            let added = scrambler.next_byte();
            let kind = type_of(number_of(&payload[..4]) ^ (added % 16));
            block[6..10].copy_from_slice(&bits_of((kind.unwrap_or(0) ^ added) / 16, 4));
            block[1] = kind.is_none().into();
        }
        scrambler.follow(&block);
        block
    };
    payloads.chunks(PAYLOAD).enumerate().flat_map(block).collect()
}
