//! For a word that a code cannot decode: a code of the same size under which it is clean.

use super::account::coded_flags;
use super::bch;
use super::reed_solomon::{Run, alphabets, dealt};
use crate::algebra::{Symbol, pack};
use crate::code::BlockCode;
use crate::code::layout::Coded;

/// The check bits must outnumber those that name the other code by this many.
const MARGIN: usize = 4;

/// The same code with another field, first root or basis, if all these words are clean under it.
fn other_code(code: &BlockCode, words: &[Vec<Symbol>]) -> Option<BlockCode> {
    let (roots, bits) = (code.roots.as_ref()?, words.len() * code.r() * code.m());
    if code.is_binary() {
        let word = Some(pack(&words[0], 1)).filter(|word| !word.is_zero())?;
        let all = bch::strongest(&word.without_factors_of_x(), code.n, code.r());
        let (field, _) = all.iter().find(|(field, t)| {
            field.m == roots.field.m && *t >= code.t() && bits >= bch::choices(field) + MARGIN
        })?;
        return bch::build(field, code.t(), code.k).filter(|other| other.n == code.n);
    }
    alphabets(code.m()).iter().find_map(|alphabet| {
        let run = Run { count: code.r(), ..alphabet.run(words, code.r(), true)? };
        alphabet.build(run, code.k).filter(|_| bits >= alphabet.choices(run) + MARGIN)
    })
}

/// The flags of such a code for one block. `read` gives the block's symbols, if each has its low bit
/// first or not; it may have no answer for one of these.
pub fn clean_under(coded: &Coded, read: impl Fn(bool) -> Option<Vec<Symbol>>) -> Option<String> {
    let Coded { code, depth, .. } = coded;
    if code.extend || code.is_reshaped() || !code.parity_xor.is_zero() {
        return None;
    }
    [false, true].into_iter().find_map(|is_turned| {
        let lsb_first = coded.lsb_first != is_turned;
        let words: Vec<_> = dealt(&read(lsb_first)?, *depth).collect();
        let other = Coded { code: other_code(code, &words)?, lsb_first, ..coded.clone() };
        let is_same = other.code.generator == code.generator
            && other.code.alphabet.poly == code.alphabet.poly
            && other.code.dual_basis.is_some() == code.dual_basis.is_some();
        (is_turned || !is_same).then(|| coded_flags(&other, None))
    })
}
