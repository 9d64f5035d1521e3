//! Chien's search for the roots of the locator, joined to what finds the errors' values.

use super::equation::Equation;
use super::forney::Forney;
use super::shared_forney::{Schedule, Tap};
use super::task::Task;
use super::{serial, terms};
use crate::design::{Circuit, Delay, Module, Signal};

/// What a search shares, to be smaller.
#[derive(Clone, Copy)]
pub enum Sharing {
    None,
    /// One divider serves all lanes.
    Divider(Schedule),
    /// A few multipliers serve all terms.
    Multipliers(serial::Shape),
}

pub struct Chien {
    pub m: usize,
    pub lanes: usize,
    pub terms: Terms,
    pub degree: Signal,
    /// From that to the codeword's next turn, unless it has only one beat.
    pub degree_ring: Option<Delay>,
    pub sums: Signal,
    /// A lane's flag, in the stage where it leaves the lane.
    pub root: Delay,
    pub values: Values,
    pub has_auxiliary: bool,
    /// Whether each symbol's error is found with the codeword's next symbol.
    pub lags: bool,
    pub dual_basis: bool,
}

pub enum Terms {
    Parallel(terms::Registers),
    Serial(Box<serial::Terms>),
}

/// How an error's value is found.
pub enum Values {
    /// It is 1.
    Binary,
    /// It is omega, which the closed form for one error gives as it is.
    Omega(Signal),
    Quotient(Box<Forney>),
    Shared(Box<Tap>),
}

pub(super) fn module(task: Task, equation: &Equation, sharing: Sharing) -> Module {
    let Task { code, framing, .. } = task;
    let (m, lanes, clocked) = (equation.m(), framing.lanes, task.clocked());
    let stepped = if matches!(sharing, Sharing::Divider(_)) { 0 } else { equation.omega };
    let (terms, mut maps, solution_bits) = if let Sharing::Multipliers(shape) = sharing {
        let (terms, maps) = serial::Terms::new(task, equation, shape);
        (Terms::Serial(Box::new(terms)), maps, shape.solution_bits(equation))
    } else {
        let (registers, maps) = terms::design(task, equation, stepped);
        (Terms::Parallel(registers), maps, equation.solution_bits())
    };
    let degree = task.loaded("locator_degree", equation.degree_bits());
    let degree_ring = (!task.single()).then(|| task.ring(&degree));
    let sums =
        Signal::bus("sums", terms::groups(stepped).len() * lanes * m).after(&degree, clocked);
    let (is_root, value) =
        (Signal::flag("is_root").beside(&sums), Signal::bus("value", m).after(&sums, clocked));

    let mut parts = Vec::new();
    let (root, values) = if let Sharing::Divider(schedule) = sharing {
        let (tap, part) = Tap::new(task, equation, schedule, &sums);
        parts.push(part);
        (is_root.aligned("root", &sums), Values::Shared(Box::new(tap)))
    } else if equation.divides() {
        let (forney, map, modules) = Forney::new(task, equation, &sums);
        maps.extend(map);
        parts.extend(modules);
        (forney.is_root.to.aligned("root", &forney.value), Values::Quotient(Box::new(forney)))
    } else {
        let root = is_root.aligned("root", &value);
        (root, if equation.omega > 0 { Values::Omega(value) } else { Values::Binary })
    };
    let dual_basis = code.dual_basis.is_some() && stepped > 0;
    maps.extend(dual_basis.then(|| task.to_dual()));

    let forney = if let Values::Quotient(forney) = &values { Some(forney) } else { None };
    let own_ring = if let Terms::Parallel(registers) = &terms { &registers.ring } else { &None };
    let has_pointers = (own_ring.iter().chain(&degree_ring))
        .chain(forney.iter().flat_map(|forney| forney.rings()))
        .any(Delay::needs_reset);
    let resets = has_pointers || !matches!(sharing, Sharing::None);
    let (is_serial, is_twisted) =
        (matches!(terms, Terms::Serial(_)), forney.is_some_and(|forney| forney.twist.is_some()));
    let ports = task
        .search_inputs(resets, solution_bits)
        .untimed()
        .flag_in("in_granted", is_serial)
        .flag_out("in_ready", is_serial)
        .at(degree.stage)
        .input("scan_mode", if is_twisted { task.layout.mode_bits() } else { 0 })
        .output("out_degree", degree.width);
    let ports = match &values {
        Values::Shared(tap) => tap.ports(task, ports),
        _ => ports.at(root.to.stage),
    };
    let lags = matches!(sharing, Sharing::None) && equation.lags(task);
    let ports = ports.output("out_found", lanes);
    let ports = if lags { ports.at(root.to.stage + task.layout.slots) } else { ports };
    let ports = ports.output("out_error", if equation.omega > 0 { framing.width() } else { 0 });
    let about = match (&values, equation.has_auxiliary()) {
        (Values::Binary, _) => "Chien search",
        (_, true) => "Chien search and Horiguchi's formula",
        (Values::Shared(_), _) => "Chien search, and Forney's formula for one root at a time",
        _ => "Chien search and Forney's formula",
    };
    let chien = Chien {
        m,
        lanes,
        terms,
        degree,
        degree_ring,
        sums,
        root,
        values,
        has_auxiliary: equation.has_auxiliary(),
        lags,
        dual_basis,
    };
    Module::new(task.role("search"), about, ports, Circuit::Chien(Box::new(chien)))
        .with(maps)
        .with_parts(parts)
}
