//! Searches for a CRC register whose feedback loop is a level of LUTs shallower than the plain one.
//!
//! The plain register computes `shift(crc ^ word)`, so each of its sums has every term twice. A
//! register that holds `crc ^ word` instead computes `shift(register) ^ word`, which has half the
//! terms, and the CRC is `shift(register)`. A few of those sums may still be too long for the lower
//! level. The search shortens them by letting the register hold XORs of its bits.

use crate::algebra::{Matrix, Poly, Rng};

/// The widest CRC that is searched. The time grows with the cube of the width, and the register and
/// the word together must fit one `u64`.
const MOST_BITS: usize = 32;
/// The changes that one search tries, for each pair of the register's bits.
const MOVES_PER_PAIR: usize = 50;
/// What a term beyond a sum's limit costs, where any other term costs 1.
const EXCESS_COST: u32 = 5;
/// What a sum costs beyond the terms in which it differs from its twin.
const SHARING_COST: u32 = 3;
/// At first a change may raise the cost by up to this much, and in the end not at all.
const FIRST_TOLERANCE: usize = 5;

/// A register, and the sums that it needs.
pub struct Shallow {
    /// From `crc ^ word` to the register.
    pub into: Matrix,
    /// From the register and the word to the next register, and above that to the CRC.
    pub sums: Matrix,
}

/// The terms of `rows` beyond `limit`, and an estimate of their cost in LUT inputs. Where a bit of
/// the register is a bit of the CRC XOR a bit of the word, the two sums share most of their LUTs.
fn weigh(rows: &[u64], limit: u32) -> (u32, u32) {
    let (next, crc) = rows.split_at(rows.len() / 2);
    let (mut excess, mut cost) = (0, 0);
    for (next, crc) in next.iter().zip(crc) {
        let (own, other) = (next.count_ones(), crc.count_ones());
        excess += own.saturating_sub(limit) + other.saturating_sub(limit);
        cost += other + own.min(SHARING_COST + (next ^ crc).count_ones());
    }
    (excess, cost + EXCESS_COST * excess)
}

/// XORs the register's bit `from` onto its bit `to`. Doing so again undoes it.
fn combine(rows: &mut [u64], from: usize, to: usize) {
    rows[to] ^= rows[from];
    rows.iter_mut().for_each(|row| *row ^= (*row >> to & 1) << from);
}

/// A register none of whose sums has more than `limit` terms, if the search with this seed finds
/// one. `shift` moves a CRC on by a word, and `placed` lines a word up with the CRC.
/// The word is no wider than the CRC.
pub fn search(shift: &Matrix, placed: &Matrix, limit: usize, seed: u64) -> Option<Shallow> {
    let (bits, inputs) = (shift.inputs, shift.inputs + placed.inputs);
    if !(2..=MOST_BITS).contains(&bits) || shift.weight() + placed.weight() > bits * limit {
        return None;
    }
    let next = shift.beside(placed);
    let mut rows: Vec<u64> =
        next.rows.iter().chain(&shift.rows).map(|row| row.to_u128() as u64).collect();
    let mut into: Vec<u64> = (0..bits).map(|bit| 1 << bit).collect();
    let (limit, moves, mut rng) =
        (limit as u32, MOVES_PER_PAIR * bits * bits, Rng::with_seed(seed));
    let (excess, mut cost) = weigh(&rows, limit);
    let mut best = (excess == 0).then(|| (cost, rows.clone(), into.clone()));
    for left in (0..moves).rev() {
        let to = rng.u32(..bits as u32) as usize;
        let from = (to + rng.u32(1..bits as u32) as usize) % bits;
        combine(&mut rows, from, to);
        let (excess, new_cost) = weigh(&rows, limit);
        if new_cost > cost + rng.u32(..=(FIRST_TOLERANCE * left / moves) as u32) {
            combine(&mut rows, from, to);
            continue;
        }
        (cost, into[to]) = (new_cost, into[to] ^ into[from]);
        if excess == 0 && best.as_ref().is_none_or(|best| cost < best.0) {
            best = Some((cost, rows.clone(), into.clone()));
        }
    }
    let matrix = |inputs, rows: Vec<u64>| Matrix {
        inputs,
        rows: rows.into_iter().map(Poly::from_word).collect(),
    };
    best.map(|(_, rows, into)| Shallow { into: matrix(bits, into), sums: matrix(inputs, rows) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_register_that_is_found_has_short_sums_and_gives_the_same_crc() {
        let shift = Matrix::from_columns(32, Poly::from(0x1_04c1_1db7).residues(32).take(32));
        let found = (0..8).find_map(|seed| search(&shift, &Matrix::identity(32), 16, seed));
        let Shallow { into, sums } = found.unwrap();
        assert!(shift.heaviest_row() > 16 && sums.heaviest_row() <= 16);

        let mut rng = Rng::with_seed(1);
        let (held, word) = (Poly::random(32, &mut rng), Poly::random(32, &mut rng));
        let (crc, both) = (shift.apply(&held), sums.apply(&(&word << 32 ^ &into.apply(&held))));
        assert_eq!(both.slice(32, 32), crc);
        assert_eq!(both.low(32), into.apply(&(crc ^ &word)));
    }
}
