//! Information-set decoding. An *information set* is k positions whose bits determine a codeword.
//! If no error lies inside the set, a linear map (the set's *view*) turns the syndrome into the
//! errors outside it. So the solver guesses the few errors inside each set. Sets that overlap
//! little cannot all hold many of t errors, which is Brouwer and Zimmermann's argument.

use std::cmp::Reverse;

use itertools::Itertools;

use crate::algebra::{Matrix, Poly, bits_for, choose, choose_up_to, pack};
use crate::code::limits;
use crate::design::block::checks::Checks;
use crate::design::decoder::interfaces::{Solution, Syndromes};
use crate::design::decoder::search::playback;
use crate::design::decoder::{Evidence, Plan, Solver, Task};
use crate::design::hdl::{Delay, LinearMap, Pin, Signal};

/// Bounds that keep the search for sets to about a second.
const LONGEST: usize = 1024;
const MOST_SETS: usize = 8;
const MOST_GUESSES: f64 = 1500.0;

/// Errors guessed inside a set.
pub struct Guess {
    /// What they add to the set's view of the syndrome.
    pub syndrome: Poly,
    /// The errors that may then remain outside the set.
    pub limit: usize,
}

impl Guess {
    /// How many weights those may have, 0 included.
    pub fn allowed_weights(&self) -> usize {
        self.limit + 1
    }
}

/// One set's guesses, and its signals in the order of their stages.
pub struct Set {
    pub guesses: Vec<Guess>,
    /// The syndrome as errors outside the set.
    pub seen: Signal,
    /// Which guesses leave few enough of those, and the errors again in that stage.
    pub fits: Signal,
    pub kept: Delay,
}

/// The stage that finds a word's whole error pattern.
pub struct InformationSets {
    /// Positions outside a set.
    pub outside: usize,
    pub n: usize,
    pub syndrome: Signal,
    pub sets: Vec<Set>,
    pub valid: Option<Delay>,
}

impl InformationSets {
    /// Whether any guess leaves room for fewer than 3 more errors, or else for 3 or more.
    pub fn has_limit(&self, few: bool) -> bool {
        self.sets.iter().flat_map(|set| &set.guesses).any(|guess| (guess.limit < 3) == few)
    }

    /// Bits that hold any weight.
    pub fn weight_bits(&self) -> usize {
        bits_for(self.outside)
    }
}

/// The checks, solved for the positions outside one set.
struct View {
    /// Its columns are the positions, then the syndrome's bits, then the constant 1.
    checks: Matrix,
    outside: Vec<usize>,
    /// The most errors guessed.
    depth: usize,
}

struct Cover {
    /// With `n + 1` positions the code has been given an even-parity bit, which often balances
    /// the sets. The received value of that bit is chosen so that at most t errors stay at most t.
    positions: usize,
    views: Vec<View>,
    luts: f64,
}

fn cover(task: Task) -> Option<Cover> {
    let code = task.code;
    let odd = code.poly.as_ref().filter(|_| code.n <= LONGEST)?.weight() % 2;
    let covers = (code.n..=code.n + odd).filter_map(|positions| cover_with(task, positions));
    covers.min_by(|a, b| a.luts.total_cmp(&b.luts))
}

fn cover_with(Task { code, .. }: Task, positions: usize) -> Option<Cover> {
    let (r, k, t) = (code.r(), code.k, code.t());
    // No choice of sets can need fewer guesses than this.
    let fewest = choose_up_to(k, t / (positions / k).min(MOST_SETS).saturating_add(1));
    if fewest > MOST_GUESSES || fewest * r as f64 > limits::LUTS as f64 {
        return None;
    }
    let g = pack(&code.generator, 1);
    let columns = g.residues(0).take(code.n).chain((code.n..positions).map(|_| Poly::zero()));
    let mut checks =
        Matrix::from_columns(r, columns.chain((0..r).map(Poly::monomial)).chain([Poly::zero()]));
    if positions > code.n {
        checks.rows.push(Poly::ones(positions) ^ &(&Poly::ones(t % 2) << (positions + r)));
    }
    let (mut used, mut views, mut overlaps) = (vec![false; positions], Vec::new(), Vec::new());
    let mut best: Option<(f64, Vec<usize>)> = None;
    while views.len() < MOST_SETS && used.contains(&false) {
        let outside = checks.eliminate(
            (0..positions).sorted_by_key(|&at| (Reverse(used[at]), (at + 1) % positions)),
        );
        let inside = (0..positions).filter(|at| !outside.contains(at));
        overlaps.push(inside.filter(|&at| std::mem::replace(&mut used[at], true)).count());
        views.push(View { checks: checks.clone(), outside, depth: 0 });

        // A set with d guesses and o old positions fails only for d + 1 - o errors in its new ones.
        let mut depths = overlaps.clone();
        for _ in views.len()..=t {
            *depths.iter_mut().min()? += 1;
        }
        let guesses: f64 = depths.iter().map(|&depth| choose_up_to(k, depth.min(t))).sum();
        // Each guess counts the ones among r bits. That takes about 1 LUT for each bit with sums
        // that saturate at 3, and 2.2 with adders. Each set also has its view of the syndrome, at
        // about k / 6 LUTs for each bit, a register, and its share of the result.
        let test = |guessed: usize| {
            choose(k, guessed) * r as f64 * if t - guessed > 2 { 2.2 } else { 1.0 }
        };
        let luts = depths
            .iter()
            .map(|&depth| {
                (0..=depth.min(t)).map(test).sum::<f64>() + (r * (2 + k.min(r) / 6)) as f64
            })
            .sum();
        if guesses <= MOST_GUESSES && best.as_ref().is_none_or(|best| luts < best.0) {
            best = Some((luts, depths));
        }
    }
    let (luts, depths) = best?;
    let views = views
        .into_iter()
        .zip(depths)
        .map(|(view, depth)| View { depth: depth.min(t).min(k), ..view })
        .collect();
    Some(Cover { positions, views, luts })
}

pub fn cost(task: Task) -> Option<f64> {
    task.copies(1)?;
    cover(task).map(|cover| cover.luts + (task.layout.tracks * task.code.n) as f64)
}

pub fn plan(task: Task) -> Plan {
    let Task { code, hardware, .. } = task;
    let Cover { positions, views, .. } = cover(task).expect("it was chosen for its cost");
    let (n, r, outside) = (code.n, code.r(), positions - code.k);
    let (clocked, padding) = (task.clocked(), task.framing.padding(n));
    let syndrome = Signal::bus("syndrome", r).after(&Signal::bus("in_syndromes", r), clocked);
    let (mut maps, mut sets) = (Vec::new(), Vec::new());
    for (index, view) in views.iter().enumerate() {
        let columns = view.checks.columns();
        let matrix =
            Matrix::from_columns(outside, columns[positions..positions + r].iter().cloned());
        let about =
            format!("the errors outside set {index}, from the syndrome, if none is inside the set");
        let map = LinearMap::of(&format!("view{index}"), &about, "state", &matrix, hardware);
        maps.push(map.plus(columns[positions + r].clone()));

        let inside = (0..positions).filter(|at| !view.outside.contains(at)).collect_vec();
        let guessed = (0..=view.depth)
            .flat_map(|count| inside.iter().copied().combinations(count))
            .collect_vec();
        let guess = |errors: &Vec<usize>| Guess {
            syndrome: errors.iter().fold(Poly::zero(), |sum, &at| sum ^ &columns[at]),
            limit: code.t() - errors.len(),
        };
        let guesses = guessed.iter().map(guess).collect_vec();
        let placed = |bits: &Poly| Poly::from_powers(bits.powers().map(|row| view.outside[row]));
        let by_guess = guessed.iter().zip(&guesses).map(|(errors, guess)| {
            placed(&guess.syndrome) ^ &Poly::from_powers(errors.iter().copied())
        });
        let by_view = view.outside.iter().map(|&at| Poly::monomial(at));
        let matrix = Matrix::from_columns(n, by_guess.chain(by_view).map(|column| column.low(n)));
        let about = format!("the whole error pattern, from the guess that fits in set {index}");
        let inputs = [("guess", guesses.len()), ("rest", outside)];
        maps.push(LinearMap::new(&format!("place{index}"), &about, &inputs, &matrix, hardware));
        let seen = Signal::bus(&format!("seen{index}"), outside).after(&syndrome, clocked);
        let fits = Signal::bus(&format!("fits{index}"), guesses.len()).after(&seen, clocked);
        sets.push(Set { guesses, kept: seen.aligned(&format!("kept{index}"), &fits), seen, fits });
    }
    let guesses: usize = sets.iter().map(|set| set.guesses.len()).sum();
    let method = format!("information-set decoding with {guesses} guesses in {} sets", sets.len());
    let about = format!("finds the wrong bits, using {method}");
    let solution = Solution {
        pattern: Pin::bus(n + padding),
        correctable: Pin::flag(),
        ..Solution::default()
    };
    let ports = (Syndromes::of(r), solution.clone(), sets[0].fits.stage);
    let valid = clocked.then(|| Signal::strobe("in_valid").aligned("valid", &sets[0].fits));
    let design = InformationSets { outside, n, syndrome, sets, valid };
    let solver = task
        .solver(&about, task.pipeline_clocking(), ports, design)
        .with(maps)
        .labelled("weigh the guesses\nof each set");
    let search = playback::stage(task, solution);
    Plan {
        solver: Some(Solver::pipelined(solver)),
        ..Plan::new(method, Checks::all(code), search, Evidence::Flag)
    }
}
