//! The hard-decision decoder inside each tester of the Chase decoder. On each clock it takes a test
//! word's remainder by g(x), and finds the places of the word's errors.

use std::collections::HashMap;

use anyhow::{Result, bail};
use itertools::Itertools;

use crate::algebra::{Field, Matrix, Poly, Symbol, bits_for};
use crate::code::BlockCode;
use crate::code::refusal::refusal;
use crate::code::roots::Roots;
use crate::design::chip::Hardware;
use crate::design::gf;
use crate::design::hdl::{LinearMap, Module, Ports};

/// A table of all remainders is possible up to `MOST_LISTED` parity bits, and is the smaller
/// circuit up to `BEST_LISTED`.
const MOST_LISTED: usize = 12;
const BEST_LISTED: usize = 11;
/// The widest field whose elements address a table.
const WIDEST_FIELD: usize = 10;
/// A table with fewer entries is better in logic.
const FEW_ENTRIES: usize = 256;

/// A ROM with a register at its output.
pub struct Table {
    pub address_bits: usize,
    pub bits: usize,
    /// The addresses that do not hold zero.
    pub entries: Vec<(usize, Poly)>,
    pub in_ram: bool,
}

impl Table {
    /// Each entry is some fields and their widths, the highest first; `None` is zero.
    fn new(
        address_bits: usize,
        widths: &[usize],
        entry: impl Fn(usize) -> Option<Vec<usize>>,
        hardware: &Hardware,
    ) -> Self {
        let join = |fields: Vec<usize>| {
            let add = |high: Poly, (field, &bits)| &high << bits ^ &Poly::from(field as u128);
            fields.into_iter().zip(widths).fold(Poly::zero(), add)
        };
        let entries =
            (0..1 << address_bits).filter_map(|at| Some((at, join(entry(at)?)))).collect();
        let in_ram = hardware.chip.rams().has_rom() && 1 << address_bits >= FEW_ENTRIES;
        Self { address_bits, bits: widths.iter().sum(), entries, in_ram }
    }

    /// Whether some address has no entry.
    pub fn has_gaps(&self) -> bool {
        self.entries.len() < 1 << self.address_bits
    }
}

pub struct Listed {
    /// {found, places} for each remainder.
    pub errors: Table,
}

/// Solves a BCH code's locator polynomial, of degree 2 or 3, with tables of its normal form.
pub struct Solved {
    pub m: usize,
    pub t: usize,
    /// Bits of all the odd syndromes, and of a place in the word.
    pub syndrome_bits: usize,
    pub place_bits: usize,
    pub multiplier: String,
    /// A table of x^-3 for two errors, or of x^-1 for three.
    pub inverse: Table,
    /// For three errors: a table of {x^(1/2), x^(-3/2)}. Both are 1 for x = 0.
    pub scales: Option<Table>,
    /// A table of {whether all roots exist, all roots but one} for y^2 + y = x or y^3 + y = x. For
    /// three errors, the upper half of the table is for y^3 = x.
    pub roots: Table,
    /// A table of {whether the position is in the word, its place} for each locator. The locator 0
    /// means no error, and its place is all ones.
    pub place: Table,
}

/// The roots of a narrow-sense BCH code that has no check besides those for its t.
fn plain_roots(code: &BlockCode) -> Option<&Roots> {
    let roots =
        code.roots.as_ref().filter(|roots| roots.first == 1 && roots.count >= 2 * code.t())?;
    let minimal = (0..2 * code.t()).map(|index| roots.field.minimal_poly(roots.root(index)));
    let degree: usize = minimal.unique().map(|poly| poly.degree()).sum();
    (degree == code.r() && code.t() > 1 && roots.field.m <= WIDEST_FIELD).then_some(roots)
}

fn listed(code: &BlockCode, hardware: &Hardware) -> Listed {
    let (columns, bits, t) = (code.check_columns(), bits_for(code.n), code.t());
    let patterns = (0..=t).flat_map(|weight| (0..code.n).combinations(weight));
    let remainder = |places: &Vec<usize>| {
        places.iter().fold(0, |sum, at| sum ^ columns[code.n - 1 - at].to_u128() as usize)
    };
    let known: HashMap<_, _> = patterns.map(|places| (remainder(&places), places)).collect();
    let entry = |at: usize| {
        let places = known.get(&at)?.iter().copied().pad_using(t, |_| (1 << bits) - 1);
        Some([1].into_iter().chain(places).collect())
    };
    Listed { errors: Table::new(code.r(), &[vec![1], vec![bits; t]].concat(), entry, hardware) }
}

fn solved(code: &BlockCode, roots: &Roots, multiplier: String, hardware: &Hardware) -> Solved {
    let (field, t, bits): (&Field, _, _) = (&roots.field, code.t(), bits_for(code.n));
    let (m, size) = (field.m, field.order() + 1);
    let power = |x: usize, power: i64| usize::from(field.pow(x as Symbol, power));
    let half = size as i64 / 2;
    let images = (0..size).map(|y| (power(y, t as i64) ^ y, y));
    let cubes = (0..size).map(|y| (size + power(y, 3), y));
    let preimages = images.chain(cubes).into_group_map();
    let solve = |x: usize| match preimages.get(&x)? {
        // With fewer than two errors, y^3 = 0 is what is left to solve.
        _ if x == size => Some(vec![1, 0, 0]),
        all => (all.len() == t).then(|| [&[1], &all[..t - 1]].concat()),
    };
    let locators: HashMap<usize, usize> =
        (0..code.n).map(|at| (roots.power((code.n - 1 - at) as i64).into(), at)).collect();
    let place = |x: usize| Some(vec![1, if x == 0 { (1 << bits) - 1 } else { *locators.get(&x)? }]);
    let inverse = |x: usize| (x > 0).then(|| vec![power(x, if t == 2 { -3 } else { -1 })]);
    let scales = |x: usize| Some(vec![power(x.max(1), half), power(x.max(1), -3 * half)]);
    Solved {
        m,
        t,
        syndrome_bits: t * m,
        place_bits: bits,
        multiplier,
        inverse: Table::new(m, &[m], inverse, hardware),
        scales: (t == 3).then(|| Table::new(m, &[m, m], scales, hardware)),
        roots: Table::new(m + t - 2, &[vec![1], vec![m; t - 1]].concat(), solve, hardware),
        place: Table::new(m, &[1, bits], place, hardware),
    }
}

/// The odd syndromes from the remainder, and the maps that square an element once and twice.
fn maps(code: &BlockCode, roots: &Roots, hardware: &Hardware) -> Vec<LinearMap> {
    let (field, m) = (&roots.field, roots.field.m);
    let column = |bit: usize| {
        let value = |odd: usize| Poly::from_word(roots.power(((2 * odd + 1) * bit) as i64).into());
        (0..code.t()).fold(Poly::zero(), |all, odd| all ^ &(&value(odd) << (odd * m)))
    };
    let matrix = Matrix::from_columns(code.t() * m, (0..code.r()).map(column));
    let about = "the odd syndromes from the remainder, with S1 in the low bits";
    let raise = |name: &str, about: &str, power: i64| {
        LinearMap::of(name, about, "element", &field.linear(|x| field.pow(x, power)), hardware)
    };
    let mut maps = vec![LinearMap::of("syndromes", about, "bits", &matrix, hardware)];
    if code.t() == 3 {
        maps.extend([
            raise("square", "a field element squared", 2),
            raise("fourth", "a field element to the fourth power", 4),
        ]);
    }
    maps
}

pub fn module(role: String, code: &BlockCode, hardware: &Hardware) -> Result<Module> {
    let ports = |clocks: usize| {
        (Ports::pipeline(hardware, true, false).at(0).input("in_remainder", code.r()).at(clocks))
            .flag_out("out_found", true)
            .output("out_places", code.t() * bits_for(code.n))
    };
    let module = match plain_roots(code) {
        Some(roots) if code.r() > BEST_LISTED => {
            let multiplier = gf::multiplier(format!("{role}_mul"), &roots.field, hardware);
            let design = solved(code, roots, multiplier.role.clone(), hardware);
            let clocks = if code.t() == 2 { 6 } else { 9 };
            Module::new(role, "finds the wrong bits of a test word by solving an equation", ports(clocks), design)
                .with(maps(code, roots, hardware))
                .with_parts([multiplier])
        }
        _ if code.r() <= MOST_LISTED => {
            Module::new(role, "finds the wrong bits of a test word in a table", ports(1), listed(code, hardware))
        }
        _ => bail!(
            refusal(format!(
                "--soft needs a code with up to {MOST_LISTED} parity bits, or a BCH code with m up to \
                 {WIDEST_FIELD} and no more parity than its t needs"
            ))
            .give("--code bch")
            .drop("--soft --chase")
        ),
    };
    Ok(module.timed("in_remainder to out_places"))
}
