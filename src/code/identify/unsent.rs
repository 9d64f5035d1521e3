//! Solves for bytes that a check covers although they are not sent.
//!
//! Such bytes do two things to a check. Their number shifts it, which the differences between samples
//! show. Their values add a constant to it, which is linear in their bits.

use super::evidence::Fit;
use super::frames::{Attempt, Search};
use super::guess::Guess;
use super::layouts::Trial;
use crate::algebra::{Matrix, Poly};
use crate::code::layout::{Layout, Seal};

/// The most unsent bytes that are looked for, and the bits that name their number.
pub const MOST: usize = 4;
pub const COST: usize = 4;
/// The samples from which the bytes are solved, in case the first is damaged.
const SOLVED: usize = 2;
/// The CRCs of AUTOSAR's end-to-end protection, where unsent bytes are most common. Other CRCs with
/// the same polynomial often fit as well, and these are listed before them.
const AUTOSAR: [&str; 5] =
    ["CRC-8/SAE-J1850", "CRC-8/AUTOSAR", "CRC-16/IBM-3740", "CRC-32/AUTOSAR", "CRC-64/XZ"];

/// The trial with this many unsent bytes, all zero until they are solved for.
pub fn with_zeros(trial: &Trial, bytes: usize) -> Trial {
    Trial { layout: Layout { unsent: vec![0; bytes], ..trial.layout.clone() }, ..*trial }
}

/// Values for the layout's unsent bytes under which the frame has a good check.
fn solved(seal: &Seal, layout: &Layout, frame: &[u8]) -> Option<Vec<u8>> {
    let (fitting, bits) = (seal.fitting(), 8 * layout.unsent.len());
    let as_bytes = |value: u32| value.to_be_bytes()[MOST - layout.unsent.len()..].to_vec();
    let mismatch = |value: u32| {
        let layout = Layout { unsent: as_bytes(value), ..layout.clone() };
        let sector = layout.split(frame, fitting)?.pop()?;
        let computed = Poly::from_bytes(seal.check(&sector.data)?.into_iter());
        Some(computed ^ &Poly::from_bytes(sector.check.into_iter()))
    };
    let wanted = mismatch(0)?;
    let columns = (0..bits).map(|bit| Some(mismatch(1 << bit)? ^ &wanted));
    let columns: Vec<Poly> = columns.chain([Some(wanted.clone())]).collect::<Option<_>>()?;
    let system = Matrix::from_columns(8 * fitting.check_bytes, columns);
    let value = system.solve().unwrap_or_default().to_u128() as u32;
    mismatch(value)?.is_zero().then(|| as_bytes(value))
}

impl Search<'_> {
    /// Judges a code under the unsent bytes that suit it. The attempt has zeros in their place.
    pub fn with_unsent(&self, attempt: Attempt, guess: &Guess) -> Option<Fit> {
        let Attempt { trial, .. } = attempt;
        let is_usual = matches!(&guess.seal, Seal::Crc(crc) if crc.name.is_some_and(|name| AUTOSAR.contains(&name)));
        let value = guess.seal.check_bits().min(8 * trial.layout.unsent.len());
        let cost = guess.cost + value - usize::from(is_usual);
        let guess = Guess { cost, constants: 1, ..guess.clone() };
        let layout = Layout { swap_check: guess.swapped, ..trial.layout.clone() };
        self.distinct.iter().take(SOLVED).find_map(|frame| {
            let unsent = solved(&guess.seal, &layout, frame)?;
            let trial = Trial { layout: Layout { unsent, ..trial.layout.clone() }, ..*trial };
            self.judge(Attempt { trial: &trial, ..attempt }, &guess, false)
        })
    }
}
