//! The Berlekamp-Massey solver in Sarwate and Shanbhag's reformulation. One row of identical cells
//! holds the future discrepancies and, above them, the growing error locator. The macro `about` in
//! `templates/rtl/decoder/solver/berlekamp/ring.v` defines the terms, and `fold` chooses how many
//! processing elements (PEs) update the cells.

use super::fold::{Fold, headroom};
use super::squares;
use crate::algebra::{Poly, bits_for};
use crate::design::decoder::equation::Strength;
use crate::design::decoder::front::erasures;
use crate::design::decoder::interfaces::{SolverStage, Syndromes};
use crate::design::decoder::search::terms;
use crate::design::decoder::{Equation, Task};
use crate::design::gf;
use crate::design::hdl::{Counter, Delay, LinearMap, ModeTable, Pin, Ports, Signal, variant};

pub struct Berlekamp {
    pub m: usize,
    pub fold: Fold,
    /// Whether it has a ready on each side.
    pub is_elastic: bool,
    /// Bits of the mode; 0 if all modes are solved alike.
    pub mode_bits: usize,
    pub odd_syndromes_only: bool,
    pub syndromes: usize,
    pub degree: usize,
    pub degree_bits: usize,
    /// Bits of the signed difference between the iterations done and twice the locator's degree.
    pub slack_bits: usize,
    /// The cell that ends up with each term of the locator, highest term first.
    pub lambda_cells: Vec<usize>,
    pub has_omega: bool,
    /// If theta takes the place of omega: what the ratio for its numerator starts as.
    pub ratio: Option<ModeTable>,
    /// `None` if the solver is inversionless.
    pub division: Option<Division>,
    /// The multiplier matrix of the element 1.
    pub identity: Poly,
    /// Entries in the list of erasures, and the flags of one.
    pub erasure_entries: usize,
    pub erasure_lanes: usize,
    pub step: Counter,
    pub turn: Counter,
    /// `None` if the number of iterations depends on the mode.
    pub iteration: Option<Counter>,
    pub start: Start,
    pub iterations: ModeTable,
    /// The least final slack of a correctable word, unless that is always zero.
    pub least_slack: Option<ModeTable>,
}

/// What divides the discrepancy by gamma, so that each cell has one multiplier and not two.
pub struct Division {
    pub inverter: String,
    /// The table's output, and after a slow RAM its copy in a register.
    pub inverse: Delay,
    /// The inverse's multiplication matrix; a register if an iteration leaves time for one.
    pub reciprocal: Signal,
}

/// What the rows start with in each mode.
pub struct Start {
    /// The lowest syndromes that a mode passes over, unless none does.
    pub skipped: Option<ModeTable>,
    /// A bit for each cell, set for those that take a syndrome; unless all modes take them all.
    pub used: Option<ModeTable>,
    /// A bit for each cell, set for the one in which the locator starts as 1.
    pub delta_one: ModeTable,
    /// Whether that cell is the one above the row, unless it never is.
    pub top_one: Option<ModeTable>,
    /// With odd syndromes only: a bit for each cell, set for the one in which theta starts as 1.
    pub theta_one: Option<ModeTable>,
    /// With a serial load, the odd syndromes that are squared to fill the rest of theta.
    pub picks: squares::Picks,
    /// If the locator lies right above the syndromes: a bit for each cell, set for the last
    /// syndrome.
    pub last_syndrome: Option<ModeTable>,
}

impl Start {
    /// Whether the cells that start as 1 depend on the mode.
    pub fn ones_vary(&self) -> bool {
        self.delta_one.varies() || self.theta_one.as_ref().is_some_and(ModeTable::varies)
    }
}

impl Berlekamp {
    /// A row with a 1 in each of the flagged cells.
    pub fn ones_at(&self, flagged: &Poly) -> Poly {
        Poly::from_powers(flagged.powers().map(|cell| cell * self.m))
    }

    pub fn cells(&self) -> usize {
        self.fold.pes * self.fold.fold_factor
    }

    pub fn is_folded(&self) -> bool {
        self.fold.fold_factor > 1
    }

    pub fn row_bits(&self) -> usize {
        self.cells() * self.m
    }

    pub fn syndrome_bits(&self) -> usize {
        self.syndromes * self.m
    }

    /// Bits of an element's multiplication matrix.
    pub fn matrix_bits(&self) -> usize {
        self.m * self.m
    }

    /// Bits of a turn's number.
    pub fn turn_bits(&self) -> usize {
        bits_for(self.fold.fold_factor - 1)
    }

    pub fn turn_before_last(&self) -> usize {
        self.fold.fold_factor - 2
    }

    /// Bits of the number of an entry in the list of erasures, or of the one past its end.
    pub fn entry_index_bits(&self) -> usize {
        bits_for(self.erasure_entries)
    }

    /// The clocks of a serial load: one for each turn, and one to pick any squares.
    pub fn loading_clocks(&self) -> usize {
        self.fold.fold_factor + usize::from(self.odd_syndromes_only)
    }

    /// The signal that is high while the rows are loaded.
    pub fn loading(&self) -> &'static str {
        if self.fold.serial_load { "loading_reg" } else { "start" }
    }

    /// The signal that holds the mode while the rows are loaded.
    pub fn loading_mode(&self) -> &'static str {
        if self.fold.serial_load { "mode_reg" } else { "in_mode" }
    }

    pub fn factor_bits(&self) -> usize {
        self.fold.digit * self.fold.steps
    }

    /// Whether the lowest cell has a shorter path than the others, since a division follows it.
    pub fn has_lead(&self) -> bool {
        self.division.is_some() && self.fold.fold_factor == 1 && self.erasure_entries == 0
    }

    pub fn about(&self) -> String {
        let kind = match (self.fold.steps, self.fold.digit) {
            (1, _) => String::new(),
            (_, 1) => " that take 1 bit per clock".into(),
            (_, bits) => format!(" that take {bits} bits per clock"),
        };
        let parts = match self.division {
            Some(_) => format!("{} multipliers and a divider", self.fold.pes),
            None => format!("{} multipliers{kind}", 2 * self.fold.pes),
        };
        format!("Berlekamp-Massey solver with {parts}")
    }

    /// The solver's inputs, if it takes this many syndromes at once.
    pub fn inputs(&self, syndromes: usize) -> Syndromes {
        Syndromes {
            syndromes: Pin::bus(syndromes * self.m),
            erasures: Pin::bus(self.erasure_entries * (self.m + self.erasure_lanes)),
            mode: Pin::bus(self.mode_bits),
        }
    }
}

variant! {
    /// Each cell multiplies by gamma as well as by the discrepancy, so nothing is divided.
    pub struct Inversionless(Berlekamp);
    /// The discrepancy is divided by gamma, so each cell has one multiplier.
    pub struct Dividing(Berlekamp);
    /// The inversionless solver of a binary code, which skips every second iteration.
    pub struct BinarySolver(Berlekamp);
}

pub fn stage(task: Task, equation: &Equation, fold: Fold) -> SolverStage {
    let (solver, maps) = design(task, equation, fold);
    let inverter = fold.inverses.map(|table| {
        gf::table_inverter(inverter_role(task), &equation.roots.field, table, task.hardware)
    });
    let ports = (solver.inputs(equation.syndromes), equation.solution(), fold.latency);
    let (about, clocking) = (solver.about(), Ports::pipeline(task.hardware, true, true));
    let stage = match (solver.odd_syndromes_only, inverter.is_some()) {
        (true, _) => task.solver(about, clocking, ports, BinarySolver(solver)),
        (false, true) => task.solver(about, clocking, ports, Dividing(solver)),
        (false, false) => task.solver(about, clocking, ports, Inversionless(solver)),
    };
    let label = format!("Berlekamp-Massey\n{} clocks", stage.clocks());
    stage.with(maps).with_parts(inverter).labelled(label)
}

fn inverter_role(task: Task) -> String {
    task.role("solver_inverse")
}

pub fn design(task: Task, equation: &Equation, fold: Fold) -> (Berlekamp, Vec<LinearMap>) {
    let Task { code, framing, hardware, .. } = task;
    let (roots, m, odd_only) = (equation.roots, equation.m(), equation.odd_syndromes_only);
    let (field, degree, row) = (&roots.field, equation.degree, fold.pes * fold.fold_factor);
    let (slack_bits, auxiliary) = (bits_for(equation.iterations()) + 1, equation.has_auxiliary());
    let table = |name: &str, width: usize, value: &dyn Fn(&Strength) -> Poly| {
        ModeTable::new(name, width, equation.strengths.iter().map(|one| (one.mode, value(one))))
    };
    let number = |value: usize| Poly::from(value as u128);
    let cell = |name: &str, above: usize| {
        table(name, row, &|one| Poly::monomial(one.syndromes + above - 1).low(row))
    };
    let iterations = table("iterations", slack_bits, &|one| number(one.syndromes));
    let skipped = table("skipped", bits_for(equation.syndromes), &|one| number(one.skipped));
    let least_slack = table("least_slack", slack_bits, &|one| match odd_only || code.erasures {
        true => Poly::zero(),
        false => number(one.syndromes - 2 * one.degree),
    });
    let varies = iterations.varies() || skipped.varies();
    let is_on_top = |one: &Strength| !odd_only && one.syndromes + headroom(equation) == row;
    let (picks, squares) =
        (odd_only && degree > 1).then(|| squares::design(task, equation, fold)).unzip();
    let start = Start {
        top_one: (equation.strengths.iter().any(is_on_top))
            .then(|| table("top_one", 1, &|one| number(is_on_top(one).into()))),
        used: varies.then(|| table("used_cells", row, &|one| Poly::ones(one.syndromes))),
        skipped: skipped.varies().then_some(skipped),
        delta_one: cell("delta_one", if odd_only { 1 } else { headroom(equation) + 1 }),
        theta_one: odd_only.then(|| cell("theta_one", headroom(equation) + 1)),
        picks: picks.unwrap_or_default(),
        last_syndrome: (odd_only || auxiliary).then(|| cell("last_syndrome", 0)),
    };

    let mut maps = vec![match fold.steps {
        1 => gf::mul_matrix(field, hardware),
        _ => gf::reduction(field, fold.digit, hardware),
    }];
    maps.extend(squares);
    if code.erasures && framing.lanes > 1 {
        let lanes = || (0..framing.lanes as i64).rev();
        let matrix = equation.multiples(lanes().map(|lane| -lane));
        let about = "the locator of each lane of a beat, from the locator of the first lane";
        let labels = lanes().map(|lane| format!("Lane {lane}: times {}", roots.spell(-lane)));
        let map = LinearMap::of("lane_locators", about, "element", &matrix, hardware);
        maps.push(map.labelled(labels));
    }
    let ratio = auxiliary.then(|| {
        let about = format!(
            "moves one factor of x into the ratio, by multiplying it by {}",
            roots.spell(-1)
        );
        maps.push(LinearMap::of("ratio_step", &about, "element", &equation.times(-1), hardware));
        // The search takes a power of x off each of the two polynomials that it divides by.
        let dropped = 2 * terms::common_power(task, equation, equation.omega);
        table("first_ratio", m, &|one| {
            let last_root = equation.first + one.skipped + one.syndromes - 1;
            number(roots.power(last_root as i64 - dropped).into())
        })
    });
    let lambda_cell = |term: usize| match odd_only {
        true => term / 2 + term % 2 * (degree / 2 + 1),
        false => headroom(equation) + term,
    };
    let before_last = fold.fold_factor.checked_sub(2).map(|turn| ("before_last", turn));
    let is_moded = start.used.is_some() || least_slack.varies();
    let solver = Berlekamp {
        m,
        fold,
        is_elastic: task.elastic(),
        mode_bits: if is_moded { task.layout.mode_bits() } else { 0 },
        odd_syndromes_only: odd_only,
        syndromes: equation.syndromes,
        degree,
        degree_bits: bits_for(degree),
        slack_bits,
        lambda_cells: (0..=degree).rev().map(lambda_cell).collect(),
        has_omega: equation.omega > 0,
        identity: Poly::from_powers((0..m).map(|row| row * m + row)),
        ratio,
        division: fold.inverses.map(|table| {
            // An iteration's first clock is the table's, and its last the product's.
            let spare = fold.fold_factor - 1;
            let is_slow = table == gf::Table::BlockRam && hardware.chip.target.has_slow_block_ram();
            let inverse = Signal::bus("inverse", m).delayed("inverse", spare.min(is_slow.into()));
            let registered = spare > inverse.clocks();
            let reciprocal = Signal { registered, ..Signal::bus("reciprocal", m * m) };
            Division { inverter: inverter_role(task), inverse, reciprocal }
        }),
        erasure_entries: erasures::entries(task, equation),
        erasure_lanes: framing.lanes,
        step: Counter::plain("step", fold.steps, hardware),
        turn: Counter::new("turn", fold.fold_factor, before_last.as_slice(), &[], hardware),
        iteration: (!iterations.varies())
            .then(|| Counter::plain("iteration", equation.iterations(), hardware)),
        start,
        iterations,
        least_slack: (least_slack.varies() || !least_slack.default.is_zero())
            .then_some(least_slack),
    };
    assert!(solver.lambda_cells.iter().all(|&cell| cell < row), "the locator leaves the row");
    (solver, maps)
}
