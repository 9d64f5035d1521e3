//! Groups the modes into engines and picks the smallest architecture for each, or names a request
//! that has one.

use anyhow::{Result, bail};

use super::equation::run_of_roots;
use super::search::{meggitt, trap};
use super::solver::information_set;
use super::{Equation, Flow, Plan, Task, algebraic};
use crate::code::refusal::{Refusal, refusal};
use crate::code::{BlockCode, Reach, Scheme, limits};
use crate::design::block::Layout;
use crate::design::block::checks::Checks;
use crate::design::chip::{Architecture, Hardware, Width};

#[derive(Clone, Copy)]
enum Choice {
    Detect,
    Trap(usize),
    Search(Architecture),
}

pub fn only_detects(code: &BlockCode) -> bool {
    code.reach == Reach::Errors(0) && !code.erasures
}

/// Groups the modes by engine. Modes share an engine if Berlekamp-Massey decodes each of them with
/// no further check of the corrected word, and if their runs of roots have the same base and
/// overlap.
pub fn engines(layout: &Layout, hardware: &Hardware) -> Vec<Vec<usize>> {
    let roots = |mode: usize| {
        let (code, own) = (&layout.scheme.modes[mode], [mode]);
        let searched = hardware.decoder.architecture.is_some_and(|which| !which.is_algebraic());
        if searched || only_detects(code) || matches!(code.reach, Reach::Burst(_)) {
            return None;
        }
        let equation = Equation::new(Task::new(layout, hardware, Flow::Elastic, &own, ""), false)?;
        equation
            .leftover(code)
            .is_none()
            .then_some((run_of_roots(code)?, code.dual_basis.is_some()))
    };
    let shares = |a: usize, b: usize| {
        roots(a).zip(roots(b)).is_some_and(|((a, a_dual), (b, b_dual))| {
            (&a.field.poly, a.step, a_dual) == (&b.field.poly, b.step, b_dual)
                && a.first < b.first + b.count
                && b.first < a.first + a.count
        })
    };
    let mut engines: Vec<Vec<usize>> = Vec::new();
    for mode in 0..layout.scheme.modes.len() {
        match engines.iter_mut().find(|engine| shares(engine[0], mode)) {
            Some(engine) => engine.push(mode),
            None => engines.push(vec![mode]),
        }
    }
    engines
}

pub fn choose(task: Task) -> Result<Plan> {
    let Some((choice, luts)) = smallest(task, task.hardware.decoder.architecture) else {
        bail!(with_fixes(refusal(obstacle(task)), task))
    };
    let plan = match choice {
        Choice::Detect => {
            // This plan only checks the word.
            let method = "the word's parity checks".into();
            Plan { method, recheck: Some(Checks::all(task.code)), ..Plan::default() }
        }
        Choice::Trap(length) => trap::plan(task, length),
        Choice::Search(Architecture::Meggitt) => meggitt::plan(task),
        Choice::Search(Architecture::InformationSet) => information_set::plan(task),
        Choice::Search(Architecture::Algebraic) => algebraic::plan(task, true),
        Choice::Search(Architecture::BerlekampMassey) => algebraic::plan(task, false),
    };
    Ok(Plan { luts, ..plan })
}

/// Refuses the modes of any engine that [`choose`] would refuse.
pub fn check(layout: &Layout, hardware: &Hardware, flow: Flow) -> Result<()> {
    engines(layout, hardware).iter().try_for_each(|modes| {
        let task = Task::new(layout, hardware, flow, modes, "");
        if estimate(task).is_some() { Ok(()) } else { choose(task).map(drop) }
    })
}

/// The estimated LUTs of the engine that would be chosen.
pub fn estimate(task: Task) -> Option<f64> {
    smallest(task, task.hardware.decoder.architecture).map(|choice| choice.1)
}

/// Why no decoder can be built.
fn obstacle(task: Task) -> String {
    let (code, run) = (task.code, task.code.roots.as_ref().map_or(0, |roots| roots.count));
    let has_roots = run >= 2 * code.t() && !matches!(code.reach, Reach::Burst(_));
    match task.hardware.decoder.architecture {
        Some(which) if !which.is_algebraic() && !code.is_binary() => {
            format!("--decoder {} is for binary codes", which.name())
        }
        Some(which) if which.is_algebraic() && !has_roots => format!(
            "--decoder {} needs a run of {} roots in a field of up to 16 bits, and g(x) has {run}",
            which.name(),
            2 * code.t()
        ),
        Some(which) if !which.is_algebraic() && task.lengths_vary() => SHORTEST.into(),
        None if task.lengths_vary() && !has_roots => SHORTEST.into(),
        _ if task.copies(1).is_none() => "its codewords would come faster than one a clock".into(),
        which => format!(
            "{}any decoder that {} would be too large for this code",
            which.map_or(String::new(), |which| format!("with --decoder {}, ", which.name())),
            code.reach_in_words()
        ),
    }
}

const SHORTEST: &str =
    "--shortest needs the algebraic decoder, as the others take a short block at its full length";

/// The estimated LUTs, or `None` if the choice does not apply.
fn cost(task: Task, choice: Choice) -> Option<f64> {
    let fixed_length = Some(()).filter(|_| !task.lengths_vary() && task.modes.len() == 1);
    let search = match choice {
        Choice::Detect => 0.0,
        Choice::Trap(length) => fixed_length.map(|()| trap::cost(task, length))?,
        Choice::Search(Architecture::Meggitt) => fixed_length.and_then(|()| meggitt::cost(task))?,
        Choice::Search(Architecture::InformationSet) => {
            fixed_length.and_then(|()| information_set::cost(task))?
        }
        Choice::Search(Architecture::Algebraic) => return algebraic::cost(task, true),
        Choice::Search(Architecture::BerlekampMassey) => return algebraic::cost(task, false),
    };
    Some(search + task.syndrome_luts())
}

fn smallest(task: Task, only: Option<Architecture>) -> Option<(Choice, f64)> {
    let choices = match task.code.reach {
        _ if only_detects(task.code) => vec![Choice::Detect],
        Reach::Burst(length) => vec![Choice::Trap(length)],
        Reach::Errors(_) => {
            let allowed = Architecture::ALL
                .into_iter()
                .filter(|&which| only.is_none_or(|only| only == which));
            allowed.map(Choice::Search).collect()
        }
    };
    // A LUT4 stands for about three gates, and the limit is in those.
    let most = limits::LUTS as f64 * (3.0 / (task.hardware.chip.lut_size - 1) as f64).max(1.0);
    let costed = choices.into_iter().filter_map(|choice| Some((choice, cost(task, choice)?)));
    costed.filter(|(_, luts)| *luts <= most).min_by(|a, b| a.1.total_cmp(&b.1))
}

/// Adds advice to a refusal: the flags of the nearest request that can be built.
fn with_fixes(refused: Refusal, task: Task) -> Refusal {
    let Task { code, layout, hardware, .. } = task;
    if let Some((Choice::Search(other), _)) = smallest(task, None) {
        return refused.drop("--decoder").give(format!("--decoder {}", other.name()));
    }
    let fits = |code: &BlockCode, bits: usize| {
        let scheme = Scheme { modes: vec![code.clone()], depth: layout.scheme.depth };
        let hardware = &hardware.with(|own| {
            own.ports.width = Some(Width::Bits(bits));
            own.decoder.shortest_word = None;
        });
        let flow = if task.elastic() { Flow::Elastic } else { Flow::Rigid };
        Layout::new(&scheme, hardware).is_ok_and(|layout| {
            smallest(Task::new(&layout, hardware, flow, &[0], ""), None).is_some()
        })
    };
    let (m, width) = (layout.port.m, layout.port.width());
    if hardware.decoder.shortest_word.is_some() && fits(code, width) {
        return refused.drop("--shortest");
    }
    let mut narrower = (0..layout.port.lanes.next_power_of_two().ilog2()).rev().map(|log| m << log);
    if let Some(bits) = narrower.find(|&bits| fits(code, bits)) {
        return refused.give(format!("--data-width {bits}"));
    }
    let weaker: Vec<usize> = (1..=code.t().min(limits::ERRORS)).collect();
    let plain = |t: usize| BlockCode { reach: Reach::Errors(t), erasures: false, ..code.clone() };
    let t = weaker.partition_point(|&t| fits(&plain(t), m));
    let width = if fits(&plain(t), width) { String::new() } else { format!(" --data-width {m}") };
    let refused = refused.give(format!("--t {t}{width}"));
    if code.erasures { refused.and_drop("--erasures") } else { refused }
}
