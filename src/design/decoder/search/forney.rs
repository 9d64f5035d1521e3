//! The divider that each lane of a search has for its error's value.

use itertools::Itertools;

use crate::algebra::{Matrix, pack};
use crate::design::decoder::{Equation, Task};
use crate::design::gf;
use crate::design::hdl::{Delay, LinearMap, ModeTable, Module, Signal};

pub struct Forney {
    pub inverter: String,
    pub multiplier: String,
    /// What waits for the inverse.
    pub is_root: Delay,
    pub dividend: Delay,
    pub reciprocal: Signal,
    pub numerator: Signal,
    pub value: Signal,
    pub root_factor: Option<RootFactor>,
    pub horiguchi: Option<Horiguchi>,
}

/// Horiguchi and Koetter's formula: a geometric series over the auxiliary polynomial times lambda's
/// odd terms.
pub struct Horiguchi {
    /// The series' last term, its next factor and its ratio, and their way to the next turn.
    pub state: Signal,
    pub ring: Delay,
    pub divisor: Signal,
}

/// The power of x on omega depends on a mode's last root. The search steps omega for one mode, and
/// the others multiply it by the missing power.
pub struct RootFactor {
    /// Which of the distinct powers a mode needs, one-hot.
    pub choice: ModeTable,
    pub state: Signal,
    pub ring: Delay,
    pub factors: Signal,
    pub product: Signal,
}

/// An inverse and a product. Past 10 bits, an inverse takes a chain of six products.
pub fn divider_cost(task: Task, m: usize) -> f64 {
    task.cost().product(m) * if m > 10 { 7.0 } else { 1.0 }
}

/// For all lanes.
pub fn cost(task: Task, equation: &Equation) -> f64 {
    let (m, product) = (equation.m(), task.cost().product(equation.m()));
    let has_root_factor = !equation.offsets().iter().map(|pair| pair.1).all_equal();
    let each = match equation.omega {
        ..=1 => m as f64,
        // Three elements are loaded here, and the solver has a fourth and theta's degree to count.
        _ if equation.has_auxiliary() => divider_cost(task, m) + 2.0 * product + 5.0 * m as f64,
        _ => divider_cost(task, m) + if has_root_factor { product + 2.0 * m as f64 } else { 0.0 },
    };
    task.framing.lanes as f64 * each
}

impl Forney {
    /// It starts from the lanes' `sums`.
    pub fn new(
        task: Task,
        equation: &Equation,
        sums: &Signal,
    ) -> (Self, Option<LinearMap>, [Module; 2]) {
        let (field, m, clocked) = (&equation.roots.field, equation.m(), task.clocked());
        let element = |name: &str| Signal::bus(name, m);
        let (root_factor, map) = root_factor(task, equation, sums).unzip();
        let horiguchi = equation.has_auxiliary().then(|| Horiguchi {
            state: task.loaded("series", 3 * m),
            ring: task.ring(&Signal::bus("series_next", 2 * m)),
            divisor: element("divisor").after(sums, true),
        });
        let (dividend, divisor) = match (&horiguchi, &root_factor) {
            (Some(formula), _) => (element("series_term").beside(&formula.state), &formula.divisor),
            (_, Some(root_factor)) => (root_factor.product.clone(), sums),
            _ => (element("evaluator").beside(sums), sums),
        };
        let multiplier = gf::multiplier(task.role("product"), field, task.hardware);
        let inverter =
            gf::inverter(task.role("inverse"), task.role("product"), field, clocked, task.hardware);
        let inverse = element("inverse").at(divisor.stage + inverter.latency.unwrap_or(0));
        let numerator = element("numerator").after(&inverse, clocked);
        let forney = Self {
            inverter: inverter.role.clone(),
            multiplier: multiplier.role.clone(),
            is_root: Signal::flag("is_root").beside(sums).aligned("was_root", &inverse),
            dividend: dividend.aligned("dividend", &inverse),
            reciprocal: element("reciprocal").after(&inverse, clocked),
            value: element("value").after(&numerator, clocked),
            numerator,
            root_factor,
            horiguchi,
        };
        (forney, map, [inverter, multiplier])
    }

    /// What it carries to a codeword's next turn.
    pub fn rings(&self) -> impl Iterator<Item = &Delay> {
        let series = self.horiguchi.iter().map(|formula| &formula.ring);
        series.chain(self.root_factor.iter().map(|root_factor| &root_factor.ring))
    }
}

/// `None` if all modes have the first one's offset.
fn root_factor(task: Task, equation: &Equation, sums: &Signal) -> Option<(RootFactor, LinearMap)> {
    let (roots, m, lanes) = (equation.roots, equation.m(), task.framing.lanes as i64);
    let (choice, distinct) = ModeTable::one_hot("root_factor_choice", &equation.offsets());
    if distinct.len() == 1 {
        return None;
    }
    let column = |(offset, bit): (&i64, usize)| {
        let times =
            |steps: i64| roots.field.mul(1 << bit, roots.power((offset - distinct[0]) * steps));
        pack(&std::iter::once(lanes).chain(equation.places(task)).map(times).collect_vec(), m)
    };
    let columns = distinct.iter().cartesian_product(0..m).map(column);
    let matrix = Matrix::from_columns((lanes as usize + 1) * m, columns);
    let about = "the root factor at each symbol, and in the top bits its value for the next beat";
    let map = LinearMap::of("root_factor_step", about, "chosen", &matrix, task.hardware);
    let state = task.loaded("root_factor", m);
    let factors = Signal::bus("root_factors", lanes as usize * m).after(&state, true);
    let product = Signal::bus("scaled", m).after(sums, true);
    let ring = task.ring(&Signal::bus("root_factor_next", m));
    Some((RootFactor { choice, state, ring, factors, product }, map))
}
