//! Chooses how the C finds a codeword's errors, and makes the tables for that.

use anyhow::{Result, ensure};
use itertools::Itertools;

use super::{Shape, field};
use crate::algebra::{Poly, Symbol, bits_for, choose_up_to, cosets};
use crate::code::refusal::refusal;
use crate::code::{BlockCode, Reach};
use crate::firmware::syntax::type_bits;
use crate::firmware::table::Table;

/// For speed, a binary code with up to this many parity bits looks its errors up.
const LOOKUP_BITS: usize = 12;
/// The most sets of errors that a search may try for one codeword, and the most bytes of its table.
const TRIALS: f64 = (1 << 24) as f64;
const COLUMN_BYTES: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    Nothing,
    Lookup,
    Trap,
    Search,
    Algebraic,
}

pub enum Locator {
    /// The code only detects errors.
    Nothing,
    /// `PLACES` and `SYNDROMES`.
    Lookup(Table, Table),
    Trap(Trap),
    Search,
    Algebraic(Algebra),
}

pub struct Trap {
    pub limb_bits: usize,
    pub generator: Table,
}

pub struct Algebra {
    /// Whether a codeword may have erasures, or symbols that are not sent.
    pub has_unknowns: bool,
    /// Whether it is a binary code whose roots start at the first power.
    is_narrow_sense: bool,
    /// Whether the locator is factored. Otherwise every place is tried, `batch` of them at a time.
    pub splits: bool,
    pub batch: usize,
    pub other_roots: Option<Table>,
}

/// For a binary code, one root of each factor of the generator that the syndromes do not settle.
/// `None` if the generator has roots outside the field, or repeated ones.
fn other_roots(code: &BlockCode) -> Option<Vec<Symbol>> {
    let (roots, generator) = (code.roots.as_ref()?, code.poly.as_ref()?);
    let period = (1..).find(|&power| roots.power(power) == 1)? as usize;
    let element = |class: &Vec<usize>| roots.power(class[0] as i64);
    let mut classes = cosets(period);
    classes.retain(|class| roots.field.evaluate_binary(generator, element(class)) == 0);
    let is_complete = classes.iter().map(Vec::len).sum::<usize>() == code.r();
    // From any other first root, the locator may fit errors whose values are not 1.
    let settled = if roots.first == 1 { 1..2 * code.t() + 1 } else { 0..0 };
    classes.retain(|class| !class.iter().any(|power| settled.contains(power)));
    is_complete.then(|| classes.iter().map(element).collect())
}

impl Method {
    pub fn of(shape: Shape, is_small: bool) -> Result<Self> {
        let code = shape.code;
        let Reach::Errors(t) = code.reach else { return Ok(Self::Trap) };
        let algebraic = code.roots.as_ref().map_or(0, |roots| roots.count / 2);
        let is_algebraic =
            || code.places.is_none() && t <= algebraic && other_roots(code).is_some();
        let method = match t {
            0 if !code.erasures => Self::Nothing,
            _ if !code.is_binary() => Self::Algebraic,
            _ if !is_small && code.r() <= LOOKUP_BITS => Self::Lookup,
            _ if (t > 1 || !is_small) && is_algebraic() => Self::Algebraic,
            1 if code.places.is_none() => Self::Trap,
            _ => Self::Search,
        };
        let fits =
            |t| choose_up_to(code.k, t) <= TRIALS && code.k * shape.parity_bytes() <= COLUMN_BYTES;
        ensure!(
            method != Self::Search || fits(t),
            refusal(format!(
                "no formula finds {t} errors in this code, and the code is too long for the C to try \
                 every set of {t} bits"
            ))
            .give(format!("--t {}", (1..t).rfind(|&t| fits(t)).unwrap_or(1).max(algebraic.min(t - 1))))
            .or("choose a BCH code")
        );
        Ok(method)
    }
}

/// The most places that a codeword's list of errors holds, while it is being worked out.
pub fn most_places(code: &BlockCode) -> usize {
    (code.most_changes() + code.punctured).max(1)
}

fn lookup(code: &BlockCode) -> Locator {
    let syndromes = code.check_columns().iter().map(|own| own.to_u128() as u16).collect_vec();
    let mut places = vec![0u16; 1 << code.r()];
    for errors in (1..=code.t()).flat_map(|count| (0..code.n).combinations(count)) {
        let syndrome = errors.iter().fold(0, |sum, &place| sum ^ syndromes[place]);
        places[usize::from(syndrome)] = errors[0] as u16 + 1;
    }
    Locator::Lookup(
        Table::new("PLACES", bits_for(code.n), places),
        Table::new("SYNDROMES", code.r(), syndromes),
    )
}

fn trap(generator: &Poly, is_small: bool) -> Trap {
    let limb_bits = if is_small { 8 } else { 64 };
    // One more bit lets the test for a short pattern read a limb, whatever the burst's length.
    let starts = (1..=generator.degree() + 1).step_by(limb_bits);
    let limbs = starts.map(|start| generator.slice(start, limb_bits).to_u128() as u64);
    Trap { limb_bits, generator: Table::new("GENERATOR", limb_bits, limbs).in_flash(is_small) }
}

fn algebra(code: &BlockCode, is_small: bool) -> Algebra {
    let roots = code.roots.as_ref().expect("the method needs roots");
    // Factoring costs about 4 m t^2 multiplications, and trying every place costs n t.
    let is_long = code.n > 4 * roots.field.m * most_places(code);
    let others = other_roots(code).filter(|others| !others.is_empty());
    Algebra {
        has_unknowns: code.erasures || code.punctured > 0,
        is_narrow_sense: code.is_binary() && roots.first == 1,
        splits: !is_small && is_long && most_places(code) > 1 && field::is_primitive(roots),
        batch: if is_small { 8 } else { 32 },
        other_roots: others.map(|others| Table::new("OTHER_ROOTS", roots.field.m, others)),
    }
}

impl Locator {
    pub fn new(code: &BlockCode, method: Method, is_small: bool) -> Self {
        match method {
            Method::Nothing => Self::Nothing,
            Method::Lookup => lookup(code),
            Method::Trap => Self::Trap(trap(code.poly.as_ref().expect("it is binary"), is_small)),
            Method::Search => Self::Search,
            Method::Algebraic => Self::Algebraic(algebra(code, is_small)),
        }
    }

    /// The bytes of its arrays on the stack, if a compiler lets none of them share a place.
    pub fn stack(&self, shape: Shape) -> usize {
        let (code, places) = (shape.code, most_places(shape.code));
        match self {
            Self::Nothing | Self::Lookup(..) => 0,
            Self::Trap(trap) => trap.generator.rows() * trap.limb_bits / 8,
            Self::Search => shape.parity_bytes(),
            Self::Algebraic(algebra) => {
                let m = code.roots.as_ref().map_or(0, |roots| roots.field.m);
                let (syndromes, evaluator) =
                    if code.is_binary() { (2 * code.t(), 0) } else { (code.r() + 1, places) };
                let (search, counts) = match algebra.splits {
                    true => ((2 * m + 6) * places + 2, 4 * places),
                    false => (places + 1 + algebra.batch, 0),
                };
                (syndromes + 2 * (places + 1) + evaluator + search) * type_bits(m) / 8 + counts
            }
        }
    }
}

impl Algebra {
    /// The syndromes from one step of Berlekamp-Massey to the next.
    pub fn stride(&self) -> usize {
        if self.is_narrow_sense { 2 } else { 1 }
    }

    /// C for the number of erasures.
    pub fn known(&self) -> &'static str {
        if self.has_unknowns { "known" } else { "0" }
    }

    pub fn plus_known(&self) -> &'static str {
        if self.has_unknowns { " + known" } else { "" }
    }
}
