//! Computes the error locators of a word that is one beat, by arithmetic and with no search. It
//! handles one wrong symbol or two wrong bits. Each position then compares the result with its own
//! locator.

use crate::algebra::{Field, Matrix, Poly, Symbol, pack};
use crate::design::block::checks::Checks;
use crate::design::decoder::interfaces::{Errors, Position, SearchInputs, SearchStage};
use crate::design::decoder::solver::closed_form::Formula;
use crate::design::decoder::{Equation, Evidence, Plan, Task};
use crate::design::gf;
use crate::design::hdl::{Bundle, Delay, LinearMap, Pin, Signal};

/// The widest field whose powers are a table. Past that, the tables outgrow a search.
const WIDEST: usize = 10;

pub struct Direct {
    pub m: usize,
    pub lanes: usize,
    pub multiplier: String,
    /// The locator of each lane, the last lowest; 0 for a lane of padding.
    pub locators: Poly,
    /// A bit for each element, set if it is a position's locator.
    pub positions: Poly,
    pub syndromes: Signal,
    /// The first syndrome to the power -1, or for two bits -3; and the second syndrome times that.
    pub powers: Vec<Symbol>,
    pub power: Signal,
    pub second: Delay,
    pub ratio: Signal,
    pub errors: Located,
    /// Whether the syndrome is zero, in the stage before the result.
    pub clean: Delay,
    pub result: Signal,
}

pub enum Located {
    /// One wrong symbol. The ratio of the syndromes is its locator. Its value is the first
    /// syndrome, times the root factor (a power of the locator) if there is one.
    Symbol {
        first: Delay,
        root_factor: Option<Box<RootFactor>>,
        locator: Delay,
        value: Signal,
        dual_basis: bool,
    },
    /// A root of y^2 + y = 1 + ratio, times the first syndrome, is one of the two locators.
    Bits { first: Delay, solvable: Delay, single: Delay, pair: Signal },
}

pub struct RootFactor {
    pub powers: Vec<Symbol>,
    pub factor: Signal,
}

/// `None` unless the decoder is of this kind.
pub fn cost(task: Task, equation: &Equation, formula: Formula) -> Option<f64> {
    let (cost, m, lanes) = (task.cost(), equation.m(), task.framing.lanes as f64);
    let flag = cost.table(m, 1);
    let quotient = m as f64 * flag + cost.product(m);
    let decoder = flag + 2.0 * (m as f64 / 2.0).exp2();
    let luts = match formula {
        Formula::SymbolOne if equation.omega > 0 => {
            // As measured, a table that follows a product is this large at any size of LUT.
            let root_factor = cost.product(m) + (m << m) as f64 / 7.0;
            quotient + decoder + if equation.first == 0 { 0.0 } else { root_factor }
        }
        Formula::BinaryTwo => {
            quotient + cost.product(m) + cost.linear(m, m) + 2.0 * decoder + lanes
        }
        _ => return None,
    };
    (task.single() && m <= WIDEST).then_some(task.layout.tracks as f64 * luts)
}

/// The map from c to a y with y^2 + y = c, and on top the trace of c, which is 1 if there is none.
fn quadratic(field: &Field) -> Matrix {
    let elements = || (0..=field.order()).map(|element| element as Symbol);
    let odd = elements().find(|&element| field.trace(element) == 1).expect("half of them are");
    let column = |bit: usize| {
        let trace = field.trace(1 << bit);
        let even = (1 << bit) ^ (trace * odd);
        let root = elements().find(|&y| field.mul(y, y) ^ y == even).expect("its trace is 0");
        Poly::from(u128::from(root) | u128::from(trace) << field.m)
    };
    Matrix::from_columns(field.m + 1, (0..field.m).map(column))
}

pub fn plan<'a>(task: Task<'a>, equation: &Equation<'a>) -> Plan<'a> {
    let Task { code, framing, hardware, .. } = task;
    let (roots, field, m, clocked) =
        (equation.roots, &equation.roots.field, equation.m(), task.clocked());
    let table = |power: i64| -> Vec<Symbol> {
        (0..=field.order())
            .map(|a| if a == 0 { 0 } else { field.pow(a as Symbol, power) })
            .collect()
    };
    let element = |name: &str| Signal::bus(name, m);
    let syndromes = task.loaded("syndromes", 2 * m);
    let power = element("power").after(&syndromes, clocked);
    let (ratio, first) =
        (element("ratio").after(&power, clocked), element("first").beside(&syndromes));
    let mut maps = Vec::new();
    let (errors, located) = if code.is_binary() {
        let (about, matrix) = (
            "solves y^2 + y = 1 + ratio for y; the top bit is 1 if there is no solution",
            quadratic(field),
        );
        maps.push(
            LinearMap::of("quadratic_root", about, "element", &matrix, hardware)
                .plus(matrix.apply(&Poly::one())),
        );
        let pair = Signal::bus("pair", 2 * m).after(&ratio, clocked);
        let solvable = Signal::flag("has_root").beside(&ratio).aligned("solvable", &pair);
        let single = Signal::flag("has_one").beside(&ratio).aligned("single", &pair);
        let first = first.aligned("first_late", &ratio);
        (Located::Bits { first, solvable, single, pair: pair.clone() }, pair)
    } else {
        let root_factor = (equation.first != 0).then(|| {
            Box::new(RootFactor {
                powers: table(-(equation.first as i64)),
                factor: element("root_factor").after(&ratio, clocked),
            })
        });
        let first = first.aligned(
            "first_late",
            root_factor.as_ref().map_or(&ratio, |root_factor| &root_factor.factor),
        );
        let value = if root_factor.is_some() {
            element("value").after(&first.to, clocked)
        } else {
            first.to.clone()
        };
        let (locator, dual_basis) = (ratio.aligned("locator", &value), code.dual_basis.is_some());
        maps.extend(dual_basis.then(|| task.to_dual()));
        (Located::Symbol { first, root_factor, locator, value: value.clone(), dual_basis }, value)
    };

    let sent: Vec<_> = (0..code.n as i64).rev().map(|position| roots.power(position)).collect();
    let (result, ports) = result_after(task, equation, &located);
    let multiplier = gf::multiplier(task.role("product"), field, hardware);
    let direct = Direct {
        m,
        lanes: framing.lanes,
        multiplier: multiplier.role.clone(),
        locators: &pack(&sent, m) << (framing.padding(code.n) * m),
        positions: Poly::from_powers(sent.iter().map(|&locator| locator.into())),
        powers: table(if code.is_binary() { -3 } else { -1 }),
        second: element("second").beside(&syndromes).aligned("second_late", &power),
        clean: Signal::flag("is_clean").beside(&syndromes).aligned("clean", &located),
        syndromes,
        power,
        ratio,
        errors,
        result,
    };
    let method = if code.is_binary() {
        "a quadratic equation for the two positions"
    } else {
        "the ratio of two syndromes"
    };
    let search =
        task.search(&title(method), false, ports, direct).with(maps).with_parts([multiplier]);
    plan_of(task, equation, 0, method, search)
}

/// The title of a search that finds all errors of a word at once by this method.
pub fn title(method: &str) -> String {
    format!("finds the errors in a whole word, using {method}")
}

/// The result of a search that counts for itself, a stage after `last`; and that search's ports.
pub fn result_after(
    task: Task,
    equation: &Equation,
    last: &Signal,
) -> (Signal, (SearchInputs, Errors)) {
    let found = Errors {
        degree: equation.solution().degree,
        too_many: Pin::flag(),
        found: Pin::bus(task.framing.width()).only_if(task.code.is_binary()),
        error: Pin::bus(task.framing.width()).only_if(!task.code.is_binary()),
        ..Errors::default()
    };
    let result = Signal::bus("result", found.width()).after(last, task.clocked());
    let inputs = SearchInputs::of_syndromes(2 * equation.m(), Position::default());
    let found = found.at(result.stage);
    (result, (inputs, found))
}

/// The plan for such a search, which takes the first two syndromes of the word times x^shift.
pub fn plan_of<'a>(
    task: Task,
    equation: &Equation<'a>,
    shift: isize,
    method: &str,
    search: SearchStage,
) -> Plan<'a> {
    let powers = vec![equation.first, equation.first + equation.stride()];
    let checks = Checks::Values { roots: equation.roots, powers, shift, scales: Vec::new() };
    let recheck = equation.leftover(task.code);
    Plan { recheck, ..Plan::new(method, checks, search, Evidence::Counted) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quadratic_is_solved_wherever_it_can_be() {
        for field in (2..=8).map(Field::standard) {
            for c in (0..=field.order()).map(|c| c as Symbol) {
                let answer = quadratic(&field).apply(&Poly::from(u128::from(c)));
                let y = answer.slice(0, field.m).to_u128() as Symbol;
                assert_eq!(field.mul(y, y) ^ y == c, !answer.bit(field.m));
            }
        }
    }
}
