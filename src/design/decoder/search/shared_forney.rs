//! One divider for all lanes of a wide search. A correctable block has at most t roots, so the
//! roots are listed, and their error values are computed one after another while the next block is
//! searched.

use super::forney;
use crate::algebra::{Matrix, pack};
use crate::design::chip::{Cost, Cycle, Memory, Optimize};
use crate::design::decoder::interfaces::{Correction, Errors, Position, SearchInputs};
use crate::design::decoder::{Equation, Evaluator, Task};
use crate::design::gf;
use crate::design::hdl::{
    Bundle, Channel, Delay, LinearMap, Module, Pin, Ports, Signal, Stage, bundle, sides,
};

/// The pipeline stages from the list of roots to the first multipliers. They compute a root's lane,
/// that lane's powers, the root's point x, and the matrix that multiplies by x.
const LEAD: usize = 4;

#[derive(Clone, Copy)]
pub struct Rota {
    /// The clocks for each root, which are the steps of Horner's rule that one multiplier takes.
    pub steps: usize,
    pub luts: f64,
}

/// The coefficients of omega, and of lambda's odd terms.
fn sizes(equation: &Equation) -> [usize; 2] {
    [equation.omega, equation.degree.div_ceil(2)]
}

impl Rota {
    fn new(task: Task, equation: &Equation, steps: usize) -> Option<Self> {
        let (cost, m, lanes, beats) =
            (task.cost(), equation.m(), task.framing.lanes, task.framing.beats);
        let [omega, odd] = sizes(equation).map(|size| size.div_ceil(steps));
        // A block's coefficients are held for one block's time, in which they must be taken over
        // by the divider, and in the same time again by its last multiplier.
        let fits = beats / steps >= equation.degree.max(LEAD + omega) && steps + LEAD <= beats;

        let product = cost.product(m);
        let horner = (omega + odd) as f64 * (product + cost.mux(steps + 1, m));
        let divider = 3.0 * product + forney::divider_cost(task, m) + 4.0 * m as f64;
        // Each lane has its flag in the list, the choice among the flags, and a RAM for its values.
        let lane = 6.0 + m as f64;
        // The scan's flags wait for the values, about a dozen bits for two blocks' time.
        let waiting = if task.hardware.chip.target.has_shift_luts() { beats } else { 24 * beats };
        let registers = cost.registers(waiting + 3 * (equation.omega + equation.degree / 2) * m);
        let luts = horner + divider + lanes as f64 * lane + registers + 2.0 * Cost::CONTROL;
        fits.then_some(Self { steps, luts })
    }

    /// `None` if each lane must have its own divider. Short blocks would leave too little time.
    pub fn choose(task: Task, equation: &Equation) -> Option<Self> {
        let Task { layout, hardware, .. } = task;
        let applies = equation.evaluator == Evaluator::High
            && equation.omega > 1
            && !layout.framed
            && layout.slots == 1
            && hardware.decoder.optimize == Optimize::Area;
        let all = (1..=equation.omega)
            .filter(|_| applies)
            .filter_map(|steps| Self::new(task, equation, steps));
        all.min_by(|a, b| a.luts.total_cmp(&b.luts))
    }
}

/// What a search needs to pass its roots to the divider.
pub struct Tap {
    pub role: String,
    /// Bits of all coefficients; and lambda's odd terms from the top.
    pub bits: usize,
    pub odd_terms: Vec<usize>,
    /// The scan's flags on their way to the roots' stage.
    pub counted: Delay,
    pub block_end: Delay,
    pub coded: Option<Delay>,
    /// The search's stages in which the values are read, and given.
    read: usize,
    pub given: usize,
}

impl Tap {
    /// `sums` are lambda at each lane.
    pub fn new(task: Task, equation: &Equation, rota: Rota, sums: &Signal) -> (Self, Module) {
        let (divider, found) =
            (divider(task, equation, rota), Signal::flag("found").after(sums, true));
        let stage = |pin: &Pin| found.stage + pin.stage.unwrap_or(0);
        let scanned = |signal: Signal| signal.at(sums.stage - 1);
        let tap = Self {
            role: divider.module.role.clone(),
            bits: divider.inputs.roots.coefficients.width,
            odd_terms: (1..=equation.degree).filter(|term| term % 2 == 1).rev().collect(),
            counted: scanned(Signal::strobe("is_counted")).aligned("counted", &found),
            block_end: scanned(Signal::strobe("block_end")).aligned("ended", &found),
            coded: Some(task.coded_lanes())
                .filter(|&lanes| lanes > 0)
                .map(|lanes| scanned(Signal::bus("scan_coded", lanes)).aligned("coded", sums)),
            read: stage(&divider.inputs.correction.valid),
            given: stage(&divider.outputs.error),
        };
        (tap, divider.module)
    }

    /// What the search needs for it, where the scan's flags come in the stage `scanned`.
    pub fn inputs(&self, task: Task, scanned: usize) -> SearchInputs {
        let (valid, last, coded) = (Pin::flag(), Pin::flag(), Pin::bus(task.coded_lanes()));
        SearchInputs {
            position: Position { valid, last, coded, ..Position::default() }.at(scanned),
            correction: Correction { valid: Pin::flag().at(self.read), ..Correction::default() },
            ..SearchInputs::default()
        }
    }
}

bundle! {
    /// The roots of lambda in a beat.
    pub struct BeatRoots {
        /// The block's last beat
        pub last: Pin,
        /// A bit for each lane whose symbol is wrong
        pub found: Pin,
        /// {lambda's odd terms, omega}; steady after the block
        pub coefficients: Pin,
    }
}

sides! {
    pub struct DividerInputs {
        pub roots: Channel<BeatRoots> = "in",
        pub correction: Correction = "fix",
    }
}

/// Horner's rule for one polynomial, through a chain of multipliers.
pub struct Horner {
    pub name: &'static str,
    /// Its lowest coefficient among all of them, and how many it has.
    pub lowest: usize,
    pub size: usize,
    pub multipliers: usize,
    pub result: Signal,
}

/// The shared divider. Its pipeline advances once for each root, so the stages of its signals count
/// roots. Only the stages of `waiting` count clocks.
pub struct SharedForney {
    pub m: usize,
    pub lanes: usize,
    pub steps: usize,
    pub multiplier: String,
    pub inverter: String,
    /// The beats that have roots, and each lane's values.
    pub list: Memory,
    pub values: Memory,
    /// The lanes after an entry's first flag that is left, and whether any of those has one. With
    /// several clocks for a root there is time for a register.
    pub choice: Signal,
    pub beat_powers: Delay,
    /// The stage where the chains start.
    pub point_stage: usize,
    pub chains: [Horner; 2],
    pub root_factor: Delay,
    pub divisor: Delay,
    pub numerator: Delay,
    pub destination: Delay,
    pub waiting: Delay,
    pub dual_basis: bool,
}

impl SharedForney {
    pub fn step_before_last(&self) -> usize {
        self.steps - 2
    }

    /// The stages through which a block's first turn is followed: up to the last multiplier.
    pub fn first_turn_stages(&self) -> usize {
        self.point_stage + self.chains[0].multipliers - 1
    }

    /// Bits of the coefficients that a chain's multipliers can take.
    pub fn term_bits(&self, chain: &Horner) -> usize {
        chain.multipliers * self.steps * self.m
    }
}

fn divider(
    task: Task,
    equation: &Equation,
    Rota { steps, .. }: Rota,
) -> Stage<DividerInputs, Errors> {
    let Task { framing, hardware, .. } = task;
    let (field, m, lanes, t) =
        (&equation.roots.field, equation.m(), framing.lanes, equation.degree);
    let element = |name: &str| Signal::bus(name, m);
    let chain = |name: &'static str, lowest: usize, size: usize| {
        let multipliers = size.div_ceil(steps);
        let result = element(name).at(LEAD + multipliers).register();
        Horner { name, lowest, size, multipliers, result }
    };
    let [omega_size, odd_size] = sizes(equation);
    let [omega, odd] = [chain("omega", 0, omega_size), chain("lambda_odd", omega_size, odd_size)];
    let inverter = gf::inverter(task.role("inverse"), task.role("product"), field, true, hardware);
    let numerator = element("numerator").after(&omega.result, true);
    let inverting = inverter.latency.unwrap_or(0) + 1;
    let reciprocal = element("reciprocal").at(numerator.stage.max(odd.result.stage + inverting));
    let value = element("value").after(&reciprocal, true);

    // The block ends, the next turn starts, t roots enter, and the last one's value is written.
    let read = framing.beats + (1 + t + value.stage) * steps;
    // The list holds the entries of two blocks at once. It also holds the entries that a third
    // block writes before the first block's entries have been read.
    let overlap = ((t + 1) * steps + 2).saturating_sub(framing.beats).div_ceil(steps);
    let cycle = Cycle::with_states((2 * t + overlap + 1).max(t + 4), hardware.chip.counters);
    let memory = |width: usize| Memory {
        lfsr: Some(cycle.clone()).filter(|cycle| !cycle.is_binary()),
        ..hardware.chip.rams().memory(width, cycle.addresses())
    };
    let values = memory(m);
    let design = SharedForney {
        m,
        lanes,
        steps,
        multiplier: task.role("product"),
        inverter: inverter.role.clone(),
        list: memory(2 * m + lanes),
        choice: Signal { registered: steps > 1, ..Signal::bus("choice", lanes + 1) },
        beat_powers: Signal::bus("entry_powers", 2 * m).delayed("beat_powers", LEAD - 2),
        point_stage: LEAD,
        root_factor: element("root_factor")
            .at(LEAD - 1)
            .register()
            .aligned("root_factor_late", &omega.result),
        divisor: odd.result.delayed("divisor", reciprocal.stage - inverting - odd.result.stage),
        numerator: numerator.aligned("dividend", &reciprocal),
        destination: Signal::bus("target", values.address_bits() + lanes)
            .at(1)
            .register()
            .aligned("destination", &value),
        waiting: Signal::bus("flags", lanes + 1).delayed("due", read).stored(hardware.chip.rams()),
        chains: [omega, odd],
        values,
        dual_basis: task.code.dual_basis.is_some(),
    };
    let coefficients = Pin::bus((omega_size + odd_size) * m);
    let roots = BeatRoots { last: Pin::flag(), found: Pin::bus(lanes), coefficients };
    let inputs = DividerInputs {
        roots: Channel::new(roots, false).at(0),
        correction: Correction { valid: Pin::flag().at(read), ..Correction::default() },
    };
    let stored = element("stored").after(&design.waiting.to, true);
    let given = element("error").after(&stored, true);
    let errors =
        Errors { found: Pin::bus(lanes), error: Pin::bus(framing.width()), ..Errors::default() };
    let (clocking, ports) =
        (Ports::pipeline(hardware, true, true), (inputs, errors.at(given.stage)));
    let about = format!("computes one error value every {steps} clocks, using Forney's formula");
    let maps = maps(task, equation).into_iter().chain(design.dual_basis.then(|| task.to_dual()));
    Stage::new(task.role("forney"), about, clocking, ports, design)
        .timed("a beat's in_found to its out_error")
        .with(maps)
        .with_parts([inverter, gf::multiplier(task.role("product"), field, hardware)])
}

/// The XOR networks of the shared divider. A position's *powers* are its point x and, in the bits
/// above, its root factor. The root factor is the power of x by which Forney's formula multiplies
/// omega, divided by the x that lambda's odd terms have in common.
fn maps(task: Task, equation: &Equation) -> [LinearMap; 4] {
    let (roots, field, m, lanes) =
        (equation.roots, &equation.roots.field, equation.m(), task.framing.lanes);
    let factor = equation.offsets()[0].1 - 1;
    let step = equation.scaling([1, factor].map(|power| power * lanes as i64));
    let powers = |place: i64| [factor, 1].map(|power| roots.power(power * place));
    let columns = equation.places(task).rev().map(|place| pack(&powers(place), m));
    let (of_lane, hardware) = (Matrix::from_columns(2 * m, columns), task.hardware);
    let about = "{root factor, point} of the lane that the one-hot input selects";
    [
        LinearMap::of(
            "powers_next",
            "{root factor, point} of the next beat",
            "powers",
            &step,
            hardware,
        ),
        LinearMap::of("powers_of", about, "lanes", &of_lane, hardware),
        gf::frobenius("square", field, 1, hardware),
        gf::mul_matrix(field, hardware),
    ]
}
