//! BCH and Reed-Solomon decoding. The syndromes go to a solver, which computes the error locator.
//! Chien's search finds the locator's roots, and a formula gives the error values. Each step has
//! several possible circuits, and this module picks the combination with the fewest LUTs.

use super::front::erasures;
use super::plan::WordSerial;
use super::search::chien::Sharing;
use super::search::shared_forney::Rota;
use super::search::{chien, compared, direct, forney, terms};
use super::solver::closed_form::Formula;
use super::solver::fold::Fold;
use super::solver::{berlekamp, closed_form, scaler};
use super::word_serial::shape::WordShape;
use super::{Equation, Evaluator, Evidence, Plan, Solver, Task, word_serial};
use crate::design::chip::Optimize;

enum Method {
    Direct,
    Compared,
    Closed(Formula),
    Folded(Fold),
}

struct Candidate<'a> {
    equation: Equation<'a>,
    method: Method,
    sharing: Sharing,
    luts: f64,
}

impl<'a> Candidate<'a> {
    /// `solver` is the estimated number of LUTs in the solver that `method` describes.
    fn new(task: Task, equation: Equation<'a>, method: Method, solver: f64) -> Self {
        let plain = terms::cost(task, &equation, equation.omega) + forney::cost(task, &equation);
        let shared = Rota::choose(task, &equation)
            .map(|rota| (Sharing::Divider(rota), terms::cost(task, &equation, 0) + rota.luts));
        let (sharing, search) =
            shared.filter(|shared| shared.1 < plain).unwrap_or((Sharing::None, plain));
        let luts = task.syndrome_luts() + solver + task.layout.tracks as f64 * search;
        Self { equation, method, sharing, luts }
    }

    fn closed(task: Task<'a>) -> Option<Self> {
        let is_plain = !task.code.erasures && task.modes.len() == 1 && !task.lengths_vary();
        let equation =
            Equation::new(task, true).filter(|_| is_plain && task.copies(1).is_some())?;
        let formula = Formula::for_equation(&equation)?;
        let luts = closed_form::cost(task, &equation, formula);
        let unsearched = [
            (Method::Direct, direct::cost(task, &equation, formula)),
            (Method::Compared, compared::cost(task, &equation, formula)),
        ];
        let mut best = Self::new(task, equation, Method::Closed(formula), luts);
        for (method, luts) in unsearched {
            let luts = luts.map(|luts| luts + task.syndrome_luts());
            if let Some(luts) = luts.filter(|&luts| luts < best.luts) {
                best = Self { method, luts, ..best };
            }
        }
        Some(best)
    }

    fn folded(task: Task<'a>, evaluator: Evaluator) -> Option<Self> {
        let equation =
            Equation { evaluator, ..Equation::new(task, false).filter(|_| task.clocked())? };
        // Horiguchi's formula cannot handle erasures, where the auxiliary polynomial is zero. It
        // also needs one symbol in each beat, because its numerator steps one symbol at a time.
        let suits = equation.omega > 1 && !task.code.erasures && task.framing.lanes == 1;
        if equation.has_auxiliary() && !suits {
            return None;
        }
        let fold = Fold::choose(task, &equation)?;
        Some(Self::new(task, equation, Method::Folded(fold), fold.luts))
    }

    fn word_serial(task: Task<'a>) -> Option<Self> {
        let equation = Equation::with_all_syndromes(task)?;
        let shape = WordShape::choose(task, &equation)?;
        let (method, sharing) = (Method::Folded(shape.fold), Sharing::Multipliers(shape));
        Some(Self { equation, method, sharing, luts: shape.luts })
    }

    fn smallest(task: Task<'a>, may_be_closed: bool) -> Option<Self> {
        if task.code.extended_roots.is_some() {
            return Self::folded(task, Evaluator::High);
        }
        let all = [
            Self::closed(task).filter(|_| may_be_closed),
            Self::folded(task, Evaluator::High),
            Self::folded(task, Evaluator::Auxiliary),
            Self::word_serial(task),
        ];
        let prefers_closed = task.hardware.decoder.optimize == Optimize::Latency;
        let rank = |one: &Self| {
            if prefers_closed && !matches!(one.method, Method::Folded(_)) { 0.0 } else { one.luts }
        };
        all.into_iter().flatten().min_by(|a, b| rank(a).total_cmp(&rank(b)))
    }
}

/// The estimated LUTs of the engine, with its syndrome.
pub fn cost(task: Task, may_be_closed: bool) -> Option<f64> {
    Candidate::smallest(task, may_be_closed).map(|chosen| chosen.luts)
}

pub fn plan(task: Task, may_be_closed: bool) -> Plan {
    let Candidate { equation, method, sharing, .. } =
        Candidate::smallest(task, may_be_closed).expect("it was chosen for its cost");
    let shape = if let Sharing::Multipliers(shape) = sharing { Some(shape) } else { None };
    let mut solver = match (method, shape) {
        (Method::Direct, _) => return direct::plan(task, &equation),
        (Method::Compared, _) => return compared::plan(task, &equation),
        (Method::Closed(formula), _) => {
            Solver::pipelined(closed_form::stage(task, &equation, formula))
        }
        (Method::Folded(fold), Some(shape)) => Solver {
            period: fold.period,
            ..Solver::pipelined(word_serial::solver::stage(task, &equation, shape))
        },
        (Method::Folded(fold), None) => {
            let stage = berlekamp::stage(task, &equation, fold);
            let scaler = task.lengths_vary().then(|| scaler::stage(task, &equation, &stage));
            Solver {
                scaler,
                stage,
                copies: fold.copies,
                period: fold.period,
                is_muxed: !fold.serial_load,
            }
        }
    };
    let copies =
        if solver.copies > 1 { format!(" ({} copies)", solver.copies) } else { String::new() };
    let search = if shape.is_some() { "word-serial Chien search" } else { "Chien search" };
    // A solver's design names only its method. Its title also says what the solver is for.
    let title = &mut solver.stage.module.about;
    let method = format!("a {title}{copies}, then a {search}");
    *title = format!("computes the error locator, using a {title}");
    let search = chien::stage(task, &equation, sharing);
    Plan {
        erasures: task.code.erasures.then(|| erasures::stage(task, &equation)),
        word_serial: shape.map(|shape| WordSerial {
            syndrome: word_serial::syndrome::stage(task, &equation, shape, &solver.stage.inputs),
            syndrome_words: shape.syndrome_words,
            solution_words: shape.solution_words,
            pace: shape.pace(),
        }),
        solver: Some(solver),
        recheck: equation.leftover(task.code),
        ..Plan::new(method, equation.checks(task), search, Evidence::Degree)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Field;
    use crate::code::{Scheme, reed_solomon};
    use crate::design::block::Layout;
    use crate::design::chip::{Hardware, Target, Width};
    use crate::design::decoder::task::Flow;

    /// Runs `check` on what is chosen for RS(255, k).
    fn chosen(k: usize, hardware: &Hardware, check: impl FnOnce(Candidate)) {
        let scheme = Scheme::from(reed_solomon::build(&Field::standard(8), 255, k, 0, 1).unwrap());
        let layout = Layout::new(&scheme, hardware).unwrap();
        let task = Task::new(&layout, hardware, Flow::Elastic, &[0], "");
        check(Candidate::smallest(task, true).unwrap());
    }

    #[test]
    fn more_clocks_never_make_an_engine_larger_or_too_slow() {
        let mut smallest = f64::MAX;
        for clocks_per_beat in [1, 2, 5, 9, 19, 35, 300] {
            let hardware =
                Hardware::default().with(|own| own.decoder.clocks_per_beat = clocks_per_beat);
            chosen(223, &hardware, |one| {
                assert!(one.luts <= smallest);
                smallest = one.luts;
                match one.sharing {
                    Sharing::Multipliers(shape) => assert!(shape.pace() <= clocks_per_beat),
                    _ => assert!(clocks_per_beat < 9),
                }
            });
        }
    }

    /// Each of these was synthesized both ways, and differs by 7% or more.
    #[test]
    fn one_symbol_is_located_by_a_table_only_in_a_small_field_or_a_long_word() {
        let ratio = [(4, 8, 0), (4, 15, 0), (5, 12, 0), (5, 31, 0), (5, 31, 1), (6, 40, 0)];
        let compared = [(8, 10, 0), (8, 18, 0), (8, 18, 1), (8, 34, 0), (8, 66, 1)];
        for size @ (m, n, first) in ratio.into_iter().chain(compared) {
            let code = reed_solomon::build(&Field::standard(m), n, n - 2, first, 1).unwrap();
            let hardware = Hardware::default().with(|own| own.ports.width = Some(Width::Word));
            let scheme = Scheme::from(code);
            let layout = Layout::new(&scheme, &hardware).unwrap();
            let task = Task::new(&layout, &hardware, Flow::Clockless, &[0], "");
            match Candidate::smallest(task, true).unwrap().method {
                Method::Direct => assert!(ratio.contains(&size), "{size:?}"),
                Method::Compared => assert!(compared.contains(&size), "{size:?}"),
                _ => panic!("{size:?} is searched"),
            }
        }
    }

    #[test]
    fn only_a_strong_code_does_without_omega() {
        chosen(247, &Hardware::default(), |one| assert!(!one.equation.has_auxiliary()));
        chosen(191, &Hardware::default(), |one| assert!(one.equation.has_auxiliary()));
    }

    #[test]
    fn lanes_share_a_divider_unless_latency_matters() {
        for optimize in [Optimize::Area, Optimize::Latency] {
            let (target, width) = (Target::Xilinx, Some(Width::Bits(96)));
            let hardware = Hardware::default().with(|own| {
                own.chip.target = target;
                own.chip.lut_size = 6;
                own.ports.width = width;
                own.decoder.optimize = optimize;
            });
            chosen(239, &hardware, |one| {
                assert_eq!(matches!(one.sharing, Sharing::Divider(_)), optimize == Optimize::Area);
            });
        }
    }
}
