//! What is added to the check bits of a stored word, and taken off again when it is read. It costs no
//! storage, but makes a word from a wrong address, or from a dead chip, fail its checks.

use std::cmp::Reverse;
use std::collections::HashMap;

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

use super::model::{Reading, Storage};
use crate::algebra::Poly;
use crate::code::refusal::refusal;

/// The patterns of check bits that are tried, the lightest first.
const CANDIDATES: usize = 8192;
/// The address bits that get independent patterns. Every sum of those has to be tried.
const INDEPENDENT: usize = 11;
/// The constants that are tried, as some leave more room for the address than others.
const CONSTANTS: usize = 24;

#[derive(Clone, Debug, Default)]
pub struct Mask {
    pub constant: Poly,
    /// What each address bit adds; empty if the address is not checked.
    pub columns: Vec<Poly>,
    /// Any two addresses that differ only in this many lowest bits are told apart.
    pub exact_bits: usize,
}

struct Search<'a> {
    storage: &'a Storage<'a>,
    candidates: Vec<Poly>,
    known: HashMap<Poly, bool>,
}

impl Search<'_> {
    fn is_flagged(&mut self, word: Poly) -> bool {
        let decode = |word: &Poly| self.storage.decode(word) == Reading::Uncorrectable;
        *self.known.entry(word).or_insert_with_key(decode)
    }

    /// Up to `bits` independent patterns, each sum of which spoils a codeword and leaves the words
    /// in `dead` flagged; and then those sums.
    fn patterns(&mut self, bits: usize, dead: &[Poly]) -> (usize, Vec<Poly>) {
        let spoilt = [dead, &[self.storage.encode(&Poly::zero())]].concat();
        let (mut basis, mut span) = (Vec::new(), vec![Poly::zero()]);
        for candidate in self.candidates.clone() {
            if basis.len() == bits.min(INDEPENDENT) {
                break;
            }
            let sums = span.iter().map(|sum| sum.clone() ^ &candidate);
            let mut words = sums.clone().cartesian_product(&spoilt).map(|(sum, word)| sum ^ word);
            if words.all(|word| self.is_flagged(word)) {
                span.extend(sums.collect_vec());
                basis.push(candidate);
            }
        }
        let sums = span.into_iter().skip(1).sorted_by_key(Poly::weight);
        (basis.len(), basis.into_iter().chain(sums).unique().collect())
    }
}

impl Mask {
    /// `address_bits` is 0 if the address is not checked.
    pub fn find(storage: &Storage, address_bits: usize, stuck_check: bool) -> Result<Self> {
        let (bits, checks) = (storage.word_bits(), storage.word_bits() - storage.message_bits());
        let by_weight = (0..=checks).flat_map(|weight| (0..checks).combinations(weight));
        let candidates = by_weight.map(Poly::from_powers).take(CANDIDATES).collect_vec();
        let mut search = Search { storage, candidates, known: HashMap::new() };
        let dead = |constant: &Poly| match stuck_check {
            true => vec![constant.clone(), Poly::ones(bits) ^ constant],
            false => Vec::new(),
        };
        let constants = search.candidates.clone().into_iter();
        let constants = constants
            .filter(|constant| dead(constant).into_iter().all(|word| search.is_flagged(word)))
            .take(if stuck_check { CONSTANTS } else { 1 })
            .collect_vec();
        let refused = |cause: &str| {
            let stronger = format!("--code dected --k {}", storage.message_bits());
            refusal(cause).drop("--quick-flags").give(stronger).and_drop("--n --m --t --burst")
        };
        ensure!(
            !constants.is_empty(),
            refused(
                "--stuck-check needs a decoder that flags both the word of all zeros and the word \
                 of all ones, and this decoder cannot"
            )
            .drop("--stuck-check")
        );
        let mask = |constant: Poly| {
            let (exact_bits, patterns) = search.patterns(address_bits, &dead(&constant));
            let columns = patterns.into_iter().cycle().take(address_bits).collect();
            Self { constant, columns, exact_bits }
        };
        match constants.into_iter().map(mask).min_by_key(|mask| Reverse(mask.exact_bits)) {
            Some(mask) if mask.columns.len() == address_bits => Ok(mask),
            _ => bail!(
                refused(
                    "this decoder flags too few words to tell addresses apart, as \
                     --address-check asks"
                )
                .drop("--address-check")
            ),
        }
    }

    pub fn at(&self, address: usize) -> Poly {
        let present = self.columns.iter().enumerate().filter(|(bit, _)| address >> bit & 1 == 1);
        present.fold(self.constant.clone(), |sum, (_, column)| sum ^ column)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Field, Rng};
    use crate::code::{families, hsiao, reed_solomon};

    #[test]
    fn a_neighbours_word_and_a_dead_chips_are_flagged_at_every_address() {
        let symbols = reed_solomon::build(&Field::standard(4), 10, 8, 0, 1).unwrap();
        let codes = [(hsiao::build(32).unwrap(), false), (hsiao::build(64).unwrap(), true)];
        for (code, quick_flags) in codes.into_iter().chain([(symbols, false)]) {
            let storage = Storage::new(&code, quick_flags).unwrap();
            let (mask, rng) = (Mask::find(&storage, 9, true).unwrap(), &mut Rng::with_seed(1));
            for address in 0..1 << 9 {
                let word = storage.encode(&Poly::random(storage.message_bits(), rng));
                let others = (0..9).map(|bit| mask.at(address ^ 1 << bit) ^ &word);
                for stored in others.chain([Poly::zero(), Poly::ones(storage.word_bits())]) {
                    assert_eq!(
                        storage.decode(&(stored ^ &mask.at(address))),
                        Reading::Uncorrectable
                    );
                }
            }
        }
    }

    #[test]
    fn secded_tells_apart_as_many_address_bits_as_it_has_checks_less_one() {
        let code = hsiao::build(64).unwrap();
        let mask = Mask::find(&Storage::new(&code, false).unwrap(), 20, false).unwrap();
        assert_eq!((mask.exact_bits, mask.columns.iter().all_unique()), (7, true));
    }

    #[test]
    fn a_perfect_code_has_no_word_to_spare() {
        let code = families::hamming(&Field::standard(4), None).unwrap();
        let storage = Storage::new(&code, false).unwrap();
        assert!(Mask::find(&storage, 4, false).is_err() && Mask::find(&storage, 0, true).is_err());
    }
}
