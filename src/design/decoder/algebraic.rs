//! BCH and Reed-Solomon decoding: syndromes, a key-equation solver, Chien's search and Forney's
//! formula. With b the base of the roots, the symbol that is sent i-th has the locator b^-i, so
//! the search starts from the solver's own coefficients at any length.

use itertools::Itertools;

use super::berlekamp::{self, Fold};
use super::closed_form::{self, Formula};
use super::{Plan, Search, Task};
use crate::algebra::{Matrix, Poly, Symbol, bits_for, pack};
use crate::code::limits;
use crate::code::roots::Roots;
use crate::design::checks::Checks;
use crate::design::{Map, Module, Optimize, Port, gf};

/// The key equation that a solver is built for.
#[derive(Clone, Copy)]
pub struct Equation<'a> {
    pub roots: &'a Roots,
    /// Whether the code is binary with the roots b^1 .. b^2t, so that only odd syndromes count.
    pub halved: bool,
    /// Syndromes that the solver is given.
    pub syndromes: usize,
    /// The locator's highest degree.
    pub degree: usize,
    /// Coefficients of the evaluator; none for a binary code.
    pub evaluator: usize,
}

impl Equation<'_> {
    /// The ports that every solver has.
    pub fn ports(&self) -> Vec<Port> {
        let m = self.roots.field.m;
        let mut ports = vec![
            Port::input("syndromes", self.syndromes * m),
            Port::output("locator", (self.degree + 1) * m),
        ];
        ports.extend((self.evaluator > 0).then(|| Port::output("evaluator", self.evaluator * m)));
        ports.push(Port::output("degree", bits_for(self.degree) + 1));
        ports
    }
}

pub struct Algebraic {
    /// Bits in an element of the roots' field.
    pub m: usize,
    pub degree: usize,
    pub evaluator: usize,
    /// The role of the solver, and how many of them take turns.
    pub solver: String,
    pub solvers: usize,
    /// The role of the inverter and its latency, if an error's value needs a division.
    pub inverter: Option<(String, usize)>,
    /// Entries in the list of beats with erasures.
    pub erasure_list: usize,
    pub dual_basis: bool,
}

impl Algebraic {
    pub fn terms(&self) -> usize {
        self.degree + 1 + self.evaluator
    }

    /// The range of the sums that the search registers, in the decoder's own parameters.
    pub fn sums_range(&self) -> &'static str {
        if self.evaluator == 0 { "[LANES*M-1:0]" } else { "[3*LANES*M-1:0]" }
    }
}

enum Solver {
    Closed(Formula),
    Folded(Fold),
}

fn equation(task: Task, closed: bool) -> Option<Equation> {
    let code = task.code;
    let roots =
        code.roots.as_ref().filter(|roots| code.t() <= (roots.count / 2).min(limits::ERRORS))?;
    let (t, binary) = (code.t(), code.is_binary());
    let halved = binary && roots.first == 1;
    let syndromes = if halved {
        t
    } else if binary || closed {
        2 * t
    } else {
        code.r()
    };
    let degree = code.most_changes();
    Some(Equation { roots, halved, syndromes, degree, evaluator: if binary { 0 } else { degree } })
}

/// The checks that the solver's syndromes leave out.
fn leftover<'a>(task: Task<'a>, equation: Equation<'a>) -> Option<Checks<'a>> {
    let roots = equation.roots;
    let checks = match &task.code.poly {
        Some(g) if equation.halved => {
            let minimal =
                (0..2 * equation.degree).map(|index| roots.field.minimal_poly(roots.root(index)));
            Checks::Remainder {
                modulus: g.div_rem(&minimal.unique().collect_vec().iter().product()).0,
                shift: 0,
            }
        }
        Some(g) => Checks::Remainder { modulus: g.clone(), shift: 0 },
        None => Checks::Values {
            roots,
            powers: (roots.first..).take(roots.count).skip(equation.syndromes).collect(),
            shift: 0,
        },
    };
    (checks.bits() > 0).then_some(checks)
}

/// The smaller solver that applies, with its equation and the estimated LUTs of the whole search.
fn solver(task: Task, may_be_closed: bool) -> Option<(Solver, Equation, f64)> {
    let closed = equation(task, true).filter(|_| may_be_closed && !task.code.erasures).and_then(
        |equation| {
            let formula = Formula::for_equation(equation)?;
            Some((Solver::Closed(formula), equation, closed_form::cost(task, equation, formula)))
        },
    );
    let folded = equation(task, false).filter(|_| task.clocked).map(|equation| {
        let fold = Fold::choose(task, equation);
        (Solver::Folded(fold), equation, fold.luts)
    });
    let whole = |(solver, equation, luts): (Solver, Equation<'_>, f64)| {
        let (m, lanes) = (equation.roots.field.m as f64, task.framing.lanes as f64);
        let constant = m * m / 7.0;
        let terms = (equation.degree + equation.evaluator) as f64 * (m + lanes * constant);
        let forney =
            if equation.evaluator > 1 { m * m * if m > 10.0 { 7.0 } else { 1.0 } } else { m };
        (solver, luts + terms + lanes * forney)
    };
    let both = closed.into_iter().chain(folded).map(|choice| (choice.1, whole(choice)));
    let prefer_closed = task.hardware.optimize == Optimize::Latency;
    let rank = |(solver, luts): &(Solver, f64)| {
        if prefer_closed && matches!(solver, Solver::Closed(_)) { 0.0 } else { *luts }
    };
    both.min_by(|a, b| rank(&a.1).total_cmp(&rank(&b.1)))
        .map(|(equation, (solver, luts))| (solver, equation, luts))
}

pub fn cost(task: Task, may_be_closed: bool) -> Option<f64> {
    solver(task, may_be_closed).map(|choice| choice.2)
}

pub fn plan(task: Task, may_be_closed: bool) -> Plan {
    let Task { code, framing, hardware, clocked } = task;
    let (solver, equation, _) = solver(task, may_be_closed).expect("it was chosen for its cost");
    let (roots, field) = (equation.roots, &equation.roots.field);
    let (mut parts, solvers, high_evaluator) = match solver {
        Solver::Closed(formula) => (closed_form::modules(task, equation, formula), 1, false),
        Solver::Folded(fold) => (vec![berlekamp::module(task, equation, fold)], fold.copies, true),
    };
    let (role, delay) = (parts[0].role.clone(), parts[0].latency.unwrap_or(0));
    let copies = if solvers > 1 { format!(", {solvers} taking turns") } else { String::new() };
    let about = format!("{}{copies}; Chien search", parts[0].about);

    // With one error, the closed form's evaluator is the error's value itself.
    let inverter = (equation.evaluator > usize::from(!high_evaluator)).then(|| {
        let module = gf::inverter(
            if clocked { "inverse" } else { "inverse_word" },
            "product",
            field,
            clocked,
            hardware,
        );
        let summary = (module.role.clone(), module.latency.unwrap_or(0));
        parts.extend([module, gf::multiplier("product", field, hardware)].map(Module::private));
        summary
    });
    let offset = roots.first + if high_evaluator { equation.syndromes } else { 0 };
    let mut maps = chien(task, equation, offset as i64, inverter.is_some());
    if code.dual_basis.is_some() {
        let matrix = field.linear(|symbol| code.to_wire(symbol));
        maps.push(Map::new(
            "to_dual",
            "an element in the dual basis",
            &[("element", field.m)],
            &matrix,
            hardware,
        ));
    }
    if code.erasures {
        let matrix = field.linear(|x| field.mul(x, roots.power(-(framing.lanes as i64))));
        maps.push(Map::new(
            "next_place",
            "the locator of the next beat",
            &[("element", field.m)],
            &matrix,
            hardware,
        ));
    }
    let stages = inverter.as_ref().map_or(2, |inverter| 3 + inverter.1);
    let search = Search::Algebraic(Algebraic {
        m: field.m,
        degree: equation.degree,
        evaluator: equation.evaluator,
        solver: role,
        solvers,
        inverter,
        erasure_list: berlekamp::erasure_list(task),
        dual_basis: code.dual_basis.is_some(),
    });
    let powers = (roots.first..)
        .step_by(1 + usize::from(equation.halved))
        .take(equation.syndromes)
        .collect();
    let checks = Checks::Values { roots, powers, shift: 1 - code.n as isize };
    Plan {
        recheck: leftover(task, equation),
        delay,
        maps,
        parts,
        ..Plan::new(search, about, Some(checks), stages)
    }
}

/// The maps that step the terms of both polynomials by a beat, and sum them for each lane.
/// `offset` is the power of x that Forney's formula puts on the evaluator.
fn chien(task: Task, equation: Equation, offset: i64, divides: bool) -> Vec<Map> {
    let (roots, field, lanes) = (equation.roots, &equation.roots.field, task.framing.lanes as i64);
    let (m, locator) = (field.m, equation.degree + 1);
    let natural = (0..locator as i64).chain((offset..).take(equation.evaluator)).collect_vec();
    let scale = |power: i64| field.linear(|x| field.mul(x, roots.power(power)));

    // A common power of x changes neither the roots nor the quotient, so take the cheapest.
    let sampled = [lanes, lanes / 2].into_iter().filter(|&steps| steps > 0).collect_vec();
    let ones = |shift: &i64| {
        itertools::iproduct!(&natural, &sampled)
            .map(|(power, steps)| scale((power - shift) * steps).weight())
            .sum::<usize>()
    };
    let free = divides || equation.evaluator == 0;
    let shifts =
        (0..=if free { equation.degree as i64 } else { 0 }).step_by(equation.degree.div_ceil(16));
    let shift = shifts.min_by_key(ones).unwrap_or(0);
    let powers = natural.iter().map(|power| power - shift).collect_vec();

    let inputs = [("terms", powers.len() * m)];
    let mut step = Matrix::zero(powers.len() * m, powers.len() * m);
    let groups = if equation.evaluator == 0 { 1 } else { 3 };
    let mut sums = Vec::new();
    for ((term, power), bit) in powers.iter().enumerate().cartesian_product(0..m) {
        let times = |steps: i64| -> Symbol { field.mul(1 << bit, roots.power(power * steps)) };
        step.add_column(term * m, term * m + bit, times(lanes));
        let group = if term >= locator { 2 } else { term % 2 % groups };
        let values: Poly = pack(&(0..lanes).map(times).collect_vec(), m);
        sums.push(&values << (group * lanes as usize * m));
    }
    let about = match groups {
        1 => "the locator at each lane",
        _ => "for each lane the locator's even terms, above them its odd terms, then the evaluator",
    };
    let mut maps = vec![Map::new(
        "evaluate",
        about,
        &inputs,
        &Matrix::from_columns(groups * lanes as usize * m, sums),
        task.hardware,
    )];
    if !task.framing.single() {
        maps.push(Map::new(
            "next_terms",
            "the terms of the search, a beat further",
            &inputs,
            &step,
            task.hardware,
        ));
    }
    maps
}
