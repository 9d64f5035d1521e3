//! Guesses Reed-Solomon codes. The roots that all codewords share are the generator's.

use std::sync::OnceLock;

use itertools::{Itertools, iproduct};
use num_integer::Integer;

use super::guess::{Breadth, Guess, Scope, block_guess};
use crate::algebra::{Field, Poly, Symbol};
use crate::code::BlockCode;
use crate::code::bytes::Packing;
use crate::code::layout::{Coded, Packed};
use crate::code::reed_solomon::{self, DualBasis};

/// The widest symbols that are tried. Every primitive polynomial of each width is.
pub const WIDEST: usize = 10;
/// Nearly every code has the root a. Those on the field of CCSDS have one of these powers instead.
const CCSDS_ROOTS: [i64; 2] = [121, 11 * 125];
pub const CCSDS_FIELD: u128 = 0x187;
/// The two codes of CCSDS telemetry.
const CCSDS_RUNS: [Run; 2] =
    [Run { count: 32, first: 112, step: 11 }, Run { count: 16, first: 120, step: 11 }];

/// A field, and the basis in which its elements are sent.
pub struct Alphabet {
    pub field: Field,
    pub dual: Option<DualBasis>,
}

/// Those of `m` bits, the standard one first.
pub fn alphabets(m: usize) -> &'static [Alphabet] {
    static ALL: [OnceLock<Vec<Alphabet>>; WIDEST + 1] = [const { OnceLock::new() }; WIDEST + 1];
    let Some(own) = ALL.get(m) else { return &[] };
    own.get_or_init(|| {
        let fields = (1u128 << m..2 << m).filter_map(|poly| Field::new(&Poly::from(poly)));
        let fields = fields.filter(Field::is_primitive).sorted_by_key(|field| !field.is_standard());
        let bases = |field: Field| {
            let dual = DualBasis::ccsds(&field).ok();
            let both = [None].into_iter().chain(dual.map(Some));
            both.map(move |dual| Alphabet { field: field.clone(), dual })
        };
        fields.flat_map(bases).collect()
    })
}

/// The roots a^(step (first + i)) for i below `count`.
#[derive(Clone, Copy, PartialEq)]
pub struct Run {
    pub count: usize,
    pub first: usize,
    pub step: usize,
}

impl Run {
    /// The run without its first root, and without its last.
    fn trimmed(self) -> impl Iterator<Item = Self> {
        let shorter = Self { count: self.count - 1, ..self };
        [Self { first: self.first + 1, ..shorter }, shorter].into_iter().filter(|run| run.count > 0)
    }
}

impl Alphabet {
    /// A word's symbols in the polynomial basis.
    pub fn plain(&self, word: &[Symbol]) -> impl Iterator<Item = Symbol> {
        let dual = self.dual.as_ref();
        word.iter().map(move |&symbol| dual.map_or(symbol, |dual| dual.off_wire(symbol)))
    }

    fn is_root(&self, words: &[Vec<Symbol>], power: i64) -> bool {
        let root = self.field.pow(2, power);
        words.iter().all(|word| self.field.evaluate(self.plain(word), root) == 0)
    }

    /// The longest run among the words' common roots, if it has `least`. Unless `is_thorough`, the
    /// words must have one of the usual roots.
    pub fn run(&self, words: &[Vec<Symbol>], least: usize, is_thorough: bool) -> Option<Run> {
        let (field, order) = (&self.field, self.field.order());
        let telling = words.iter().find(|word| word.iter().any(|&symbol| symbol != 0))?;
        let others = if field.poly.to_u128() == CCSDS_FIELD { &CCSDS_ROOTS[..] } else { &[] };
        if !is_thorough && ![1].iter().chain(others).any(|&power| self.is_root(words, power)) {
            return None;
        }
        let values = field.evaluate_powers(&self.plain(telling).collect_vec(), 2, order);
        let is_root =
            (0..order).map(|power| values[power] == 0 && self.is_root(words, power as i64));
        let is_root = is_root.collect_vec();
        if !(least.max(1)..order).contains(&is_root.iter().filter(|&&is_root| is_root).count()) {
            return None;
        }
        let steps = (1..=order / 2).filter(|step| step.gcd(&order) == 1);
        let starts = iproduct!(steps, 0..order)
            .filter(|(step, first)| !is_root[(first + order - 1) * step % order]);
        let runs = starts.map(|(step, first)| {
            let count = (first..).take_while(|index| is_root[index * step % order]).count();
            Run { count, first, step }
        });
        runs.min_by_key(|run| std::cmp::Reverse(run.count)).filter(|run| run.count >= least)
    }

    pub fn build(&self, run: Run, k: usize) -> Option<BlockCode> {
        let code = reed_solomon::build(&self.field, k + run.count, k, run.first, run.step).ok()?;
        Some(BlockCode { dual_basis: self.dual.clone(), ..code })
    }

    /// The bits that name it and a run. A field is one of about 2^m / m, and so is a step other than 1.
    pub fn choices(&self, run: Run) -> usize {
        let m = self.field.m;
        match (self.field.is_standard(), run.first, run.step) {
            (true, ..=1, 1) => 2,
            _ if self.field.poly.to_u128() == CCSDS_FIELD && CCSDS_RUNS.contains(&run) => 4,
            (_, _, 1) => 2 * m,
            _ => 3 * m,
        }
    }
}

/// Each word plus the one before it, with their ends in line.
fn differences(words: &[Vec<Symbol>]) -> Vec<Vec<Symbol>> {
    let sum = |(a, b): (&Vec<Symbol>, &Vec<Symbol>)| {
        let (mut long, short) = if a.len() < b.len() { (b.clone(), a) } else { (a.clone(), b) };
        long.iter_mut().rev().zip(short.iter().rev()).for_each(|(sum, symbol)| *sum ^= symbol);
        long
    };
    words.iter().tuple_windows().map(sum).collect()
}

/// The codewords of an interleaved block. The last symbol belongs to the last of them.
pub fn dealt(block: &[Symbol], depth: usize) -> impl Iterator<Item = Vec<Symbol>> {
    (0..depth).map(move |first| block.iter().copied().skip(first).step_by(depth).collect())
}

/// The ways in which some samples can be symbols: each as a code that has yet to be chosen.
pub struct Reading {
    pub m: usize,
    pub lsb_first: bool,
    /// The codewords of all samples.
    pub words: Vec<Vec<Symbol>>,
}

impl Reading {
    /// With `packed`, the order of the parity and its bytes.
    pub fn all(samples: &[Vec<u8>], depth: usize, packed: Option<(Packed, usize)>) -> Vec<Self> {
        let (sizes, orders) = if packed.is_some() { (9..=WIDEST, 1) } else { (3..=WIDEST, 2) };
        let reading = |(m, lsb_first): (usize, bool)| {
            let packing = Packing { m, lsb_first };
            let symbols = |sample: &Vec<u8>| match packed {
                None => packing.holds(sample).then(|| packing.unpack(sample).ok())?,
                Some((order, bytes)) => {
                    let (data, check) = sample.split_at(sample.len().checked_sub(bytes)?);
                    let data = data.iter().map(|&byte| Symbol::from(byte));
                    Some(data.chain(order.unpack(check, m)).collect())
                }
            };
            let mut words = Vec::new();
            for sample in samples {
                let block = symbols(sample).filter(|block| block.len() <= depth << m)?;
                words.extend(dealt(&block, depth));
            }
            Some(Self { m, lsb_first, words })
        };
        iproduct!(sizes, [false, true].into_iter().take(orders)).filter_map(reading).collect()
    }

    /// The code with these roots that holds the longest word.
    pub fn coded(
        &self,
        alphabet: &Alphabet,
        run: Run,
        depth: usize,
        packed: Option<Packed>,
    ) -> Option<Coded> {
        let (longest, lsb_first) = (self.words.iter().map(Vec::len).max()?, self.lsb_first);
        let lane = if depth == 1 { Packing { m: self.m, lsb_first }.per_byte() } else { 1 };
        let code = alphabet.build(run, longest.checked_sub(run.count.next_multiple_of(lane))?)?;
        Some(Coded { code, depth, lsb_first, packed })
    }
}

pub fn guesses(
    samples: &[Vec<u8>],
    depth: usize,
    packed: Option<Packed>,
    scope: Scope,
) -> Vec<Guess> {
    let mut found = Vec::new();
    for reading in Reading::all(samples, depth, packed.zip(scope.check_bytes)) {
        let Reading { m, words, .. } = &reading;
        let is_thorough =
            scope.breadth == Breadth::Full || scope.breadth == Breadth::Wide && *m <= 8;
        // Interleaved codewords have no constant.
        let differences = if depth == 1 { differences(words) } else { Vec::new() };
        for alphabet in alphabets(*m) {
            let least = scope.least_bits.div_ceil(m * depth);
            let runs = [&differences, words]
                .into_iter()
                .filter_map(|words| alphabet.run(words, least, is_thorough));
            // One word in a hundred has a root beside its code's by chance. A usual code then costs
            // so much less to name that it is the better account.
            let with_usual = |run: Run| {
                let is_usual = move |own: &Run| alphabet.choices(*own) + m < alphabet.choices(run);
                let wrapped = |own: Run| Run { first: own.first % alphabet.field.order(), ..own };
                run.trimmed().map(wrapped).filter(is_usual).chain([run])
            };
            for run in runs.dedup().flat_map(with_usual) {
                let coded = reading.coded(alphabet, run, depth, packed);
                let choices = alphabet.choices(run) + 2;
                found.extend(coded.and_then(|coded| block_guess(coded, choices, samples)));
            }
        }
    }
    found
}
