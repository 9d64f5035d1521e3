//! Runs many known CRCs over one sector at once, by tables.

use std::collections::BTreeMap;

use super::crc::check_value;
use super::guess::Guess;
use crate::code::crc::{CATALOGUE, Crc};
use crate::code::layout::{Seal, Sector};

/// The bits that name an entry of the catalogue.
pub const COST: usize = 8;
/// CRCs that take each byte together, so that none waits for its own table.
const LANES: usize = 4;

struct Known {
    crc: Crc,
    cost: usize,
    /// What each byte adds to the register, which is kept at the top of a word. A CRC that is wider
    /// than that has zeros here, and is run bit by bit.
    table: [u64; 256],
}

impl Known {
    fn new(crc: Crc, cost: usize) -> Self {
        let plain = Crc { refin: false, ..crc };
        let table = std::array::from_fn(|byte| Self::aligned(&crc, plain.update(0, &[byte as u8])));
        Self { crc, cost, table }
    }

    fn aligned(crc: &Crc, state: u128) -> u64 {
        64usize.checked_sub(crc.width).map_or(0, |shift| (state as u64) << shift)
    }
}

/// The known CRCs, by the bytes of their checks.
pub struct Catalogue(BTreeMap<usize, Vec<Known>>);

fn sums(group: &[Known], data: &[u8]) -> [u128; LANES] {
    let lanes: [&Known; LANES] = std::array::from_fn(|lane| &group[lane % group.len()]);
    let mut states = lanes.map(|known| Known::aligned(&known.crc, known.crc.init));
    for &byte in data {
        let turned = [byte, byte.reverse_bits()];
        for (state, known) in states.iter_mut().zip(lanes) {
            let index = (*state >> 56) as u8 ^ turned[usize::from(known.crc.refin)];
            *state = *state << 8 ^ known.table[usize::from(index)];
        }
    }
    std::array::from_fn(|lane| match &lanes[lane].crc {
        crc if crc.width <= 64 => crc.finish((states[lane] >> (64 - crc.width)).into()),
        crc if lane < group.len() => crc.of_bytes(data),
        _ => 0,
    })
}

impl Catalogue {
    /// `others` are more CRCs, each with its cost.
    pub fn new(others: impl Iterator<Item = (Crc, usize)>) -> Self {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for (crc, cost) in CATALOGUE.iter().map(|entry| (entry.model(), COST)).chain(others) {
            groups.entry(crc.width.div_ceil(8)).or_default().push(Known::new(crc, cost));
        }
        Self(groups)
    }

    /// The lengths of its checks, or only the `stated` one.
    pub fn lengths(&self, stated: Option<usize>) -> impl Iterator<Item = usize> + '_ {
        self.0.keys().copied().filter(move |&bytes| stated.is_none_or(|own| own == bytes))
    }

    /// For each CRC of the sector's check length, in both orders of bytes: the bits in which the
    /// sector's check differs from the CRC of its data.
    fn mismatches(&self, sector: &Sector) -> impl Iterator<Item = [u128; 2]> {
        let values = [false, true].map(|is_low_first| check_value(&sector.check, is_low_first));
        let all = &self.0[&sector.check.len()];
        let sums = all.chunks(LANES).flat_map(|group| sums(group, &sector.data));
        all.iter().zip(sums).map(move |(known, sum)| {
            [false, true].map(|swapped| sum ^ values[usize::from(known.crc.refout != swapped)])
        })
    }

    /// The CRCs of this many bytes that have no mismatch, each with its index.
    fn exact(
        &self,
        bytes: usize,
        mismatches: impl Iterator<Item = [u128; 2]>,
    ) -> Vec<(usize, Guess)> {
        let mut found = Vec::new();
        for (index, (known, own)) in self.0[&bytes].iter().zip(mismatches).enumerate() {
            for swapped in [false, true].into_iter().take(bytes) {
                if own[usize::from(swapped)] == 0 {
                    let guess =
                        Guess::new(Seal::Crc(known.crc.clone()), known.cost + usize::from(swapped));
                    found.push((2 * index + usize::from(swapped), Guess { swapped, ..guess }));
                }
            }
        }
        found
    }

    /// The CRCs that give a sector its check, in either order of bytes, each with its index.
    pub fn matches(&self, sector: &Sector) -> Vec<(usize, Guess)> {
        self.exact(sector.check.len(), self.mismatches(sector))
    }

    /// The same for the CRCs that miss the checks of two sectors by one and the same constant.
    pub fn matches_but_for_a_constant(
        &self,
        first: &Sector,
        second: &Sector,
    ) -> Vec<(usize, Guess)> {
        let pairs = self.mismatches(first).zip(self.mismatches(second));
        self.exact(first.check.len(), pairs.map(|(a, b)| [a[0] ^ b[0], a[1] ^ b[1]]))
    }
}
