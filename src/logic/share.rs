//! Greedy extraction of the groups of signals that many rows have in common.
//!
//! A row of signals at levels l can be summed within D levels of K-input LUTs exactly when the
//! sum of K^l is at most K^D. That sum is the row's load, and no extraction may overload a row.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use itertools::Itertools;
use rayon::prelude::*;

use super::{Fabric, Network, Signal, levels_for};
use crate::algebra::{Matrix, Rng, set_bits};

/// A set of the rows of one tile.
type Rows = u64;
/// Large maps are worked on in tiles, which keeps the time linear in their size. A tile's rows also
/// bound the fan-out of a term that they share.
const TILE_ROWS: usize = Rows::BITS as usize;
const TILE_SIGNALS: usize = 640;
/// Where wires are short, a tile has at most this many ones, which is about 350 four-input LUTs. On
/// the ECP5 a tile of 320 routes within a minute, and one of 600 not at all.
const TILE_ONES: usize = 2304;
const TRIES: (usize, usize) = (3, 24);

/// How hard the search works.
#[derive(Clone, Copy)]
pub struct Effort {
    /// A tile is tried with other tie-breaks as often as its ones go into this, within `TRIES`.
    ones: usize,
    /// Where the levels allow a load above this, rows are held to little more than the heaviest.
    deep_load: usize,
}

impl Effort {
    pub const USUAL: Self = Self { ones: 5_000, deep_load: 128 };
    pub const THOROUGH: Self = Self { ones: 40_000, deep_load: 0 };

    /// The usual effort, but with more tries for a matrix that is small enough to afford them.
    pub fn affordable(matrix: &Matrix) -> Self {
        const SMALL: usize = 12_000;
        if matrix.weight() <= SMALL { Self { ones: 2 * SMALL, ..Self::USUAL } } else { Self::USUAL }
    }
}

/// `reserved` are the inputs of each row's last LUT that are wanted for other logic.
pub fn share(matrix: &Matrix, fabric: Fabric, reserved: usize, effort: Effort) -> Network {
    let lut_size = fabric.lut_size;
    let heaviest = matrix.heaviest_row() + reserved;
    let levels = levels_for(heaviest, lut_size);
    // In a deep network a tighter bound costs no LUTs, and leaves fewer paths of full depth.
    let tight = if lut_size.pow(levels) > effort.deep_load { heaviest * 4 / 3 } else { usize::MAX };
    let (full, capacity) = (lut_size.pow(levels) - reserved, lut_size.pow(levels).min(tight));
    let mut builder = Builder::new(matrix.inputs, lut_size);
    let mut sums = HashMap::new();
    let distinct = matrix.rows.iter().unique().collect_vec();
    let rows = distinct.iter().map(|row| row.powers().collect_vec()).collect_vec();
    for part in independent_parts(&rows, matrix.inputs) {
        for members in part.chunks(part.len().div_ceil(part.len().div_ceil(TILE_ROWS))) {
            let tile = members.iter().map(|&row| rows[row].clone()).collect_vec();
            let tries =
                (effort.ones / tile.iter().map(Vec::len).sum::<usize>()).clamp(TRIES.0, TRIES.1);
            let solve = |seed| Tile::solve(&tile, (fabric, reserved), capacity, seed);
            let attempts: Vec<Tile> = (0..tries).into_par_iter().map(solve).collect();
            let best = attempts.into_iter().min_by_key(Tile::cost).expect("there is a try");
            sums.extend(
                members.iter().map(|&row| distinct[row]).zip(best.build(&mut builder, full)),
            );
        }
    }
    let outputs = matrix.rows.iter().map(|row| sums.get(row).copied().flatten()).collect();
    Network { inputs: matrix.inputs, gates: builder.gates, outputs }
}

/// The rows in groups that have no input in common.
fn independent_parts(rows: &[Vec<Signal>], inputs: usize) -> Vec<Vec<usize>> {
    let mut leader: Vec<usize> = (0..inputs).collect();
    let find = |leader: &mut Vec<usize>, mut at: usize| {
        while leader[at] != at {
            leader[at] = leader[leader[at]];
            at = leader[at];
        }
        at
    };
    for (&a, &b) in rows.iter().flat_map(|row| row.iter().tuple_windows()) {
        let (a, b) = (find(&mut leader, a), find(&mut leader, b));
        leader[a.max(b)] = a.min(b);
    }
    let used = (0..rows.len()).filter(|&row| !rows[row].is_empty());
    let groups = used.into_group_map_by(|&row| find(&mut leader, rows[row][0]));
    groups.into_values().sorted().collect()
}

/// Collects gates, and never builds the same one twice.
struct Builder {
    lut_size: usize,
    gates: Vec<Vec<Signal>>,
    levels: Vec<usize>,
    known: HashMap<Vec<Signal>, Signal>,
}

impl Builder {
    fn new(inputs: usize, lut_size: usize) -> Self {
        Self { lut_size, gates: Vec::new(), levels: vec![0; inputs], known: HashMap::new() }
    }

    fn gate(&mut self, mut terms: Vec<Signal>) -> Signal {
        terms.sort_unstable();
        *self.known.entry(terms).or_insert_with_key(|terms| {
            self.levels.push(1 + terms.iter().map(|&s| self.levels[s]).max().unwrap_or(0));
            self.gates.push(terms.clone());
            self.levels.len() - 1
        })
    }

    /// Sums the terms with the fewest LUTs and levels, by Huffman's rule.
    fn sum(&mut self, terms: impl Iterator<Item = Signal>) -> Option<Signal> {
        let mut open: BinaryHeap<_> = terms.map(|s| Reverse((self.levels[s], s))).collect();
        while open.len() > 1 {
            let take = (open.len() - 2) % (self.lut_size - 1) + 2;
            let gate = self.gate((0..take).filter_map(|_| open.pop()).map(|top| top.0.1).collect());
            open.push(Reverse((self.levels[gate], gate)));
        }
        open.pop().map(|top| top.0.1)
    }
}

/// A signal within a tile: an input of the map, or the sum of earlier terms.
struct Term {
    input: Option<Signal>,
    parts: Vec<usize>,
    /// K to the power of the term's level.
    load: usize,
}

/// A group of terms, the rows that could use its sum, and what that would save.
struct Group {
    terms: Vec<usize>,
    rows: Rows,
    gain: i64,
}

struct Tile {
    lut_size: usize,
    capacity: usize,
    terms: Vec<Term>,
    /// For each term, the rows that still add it themselves.
    users: Vec<Rows>,
    loads: Vec<usize>,
    lengths: Vec<usize>,
    /// Rows this short count their saving in whole LUTs, longer ones in LUT inputs.
    short: usize,
    /// The terms of each stretch of the inputs, if a row is to add those up where they are.
    stretches: Vec<Vec<usize>>,
    rng: Rng,
}

impl Tile {
    fn solve(
        rows: &[Vec<Signal>],
        (fabric, reserved): (Fabric, usize),
        capacity: usize,
        seed: usize,
    ) -> Self {
        let lut_size = fabric.lut_size;
        let lengths = rows.iter().map(|row| row.len() + reserved).collect_vec();
        let mut tile = Self {
            lut_size,
            capacity,
            terms: Vec::new(),
            users: Vec::new(),
            loads: lengths.clone(),
            lengths,
            short: [2 * lut_size, lut_size, 4 * lut_size][seed % 3],
            stretches: Vec::new(),
            rng: Rng::with_seed(seed as u64),
        };
        let uses = rows.iter().enumerate().flat_map(|(at, row)| row.iter().map(move |&s| (s, at)));
        for (input, users) in uses.into_group_map().into_iter().sorted() {
            tile.terms.push(Term { input: Some(input), parts: Vec::new(), load: 1 });
            tile.users.push(users.into_iter().fold(0, |set, row| set | 1 << row));
        }
        let pools = tile.pools(fabric);
        for pool in &pools {
            let shared = tile.terms.len();
            tile.extract(pool.clone());
            if fabric.is_short_of_wires && pools.len() > 1 {
                tile.stretches.push(pool.iter().copied().chain(shared..tile.terms.len()).collect());
            }
        }
        tile
    }

    /// The inputs in runs of neighbours, within each of which terms may be shared.
    fn pools(&self, fabric: Fabric) -> Vec<Vec<usize>> {
        let inputs = (0..self.terms.len()).collect_vec();
        if !fabric.is_short_of_wires {
            let size = inputs.len().div_ceil(inputs.len().div_ceil(TILE_SIGNALS));
            return inputs.chunks(size).map(<[_]>::to_vec).collect();
        }
        let ones = |input: usize| self.users[input].count_ones() as usize;
        let all: usize = inputs.iter().map(|&input| ones(input)).sum();
        let (mut pools, mut before) = (vec![Vec::new(); all.div_ceil(TILE_ONES)], 0);
        for input in inputs {
            let pool = before * pools.len() / all;
            pools[pool].push(input);
            before += ones(input);
        }
        pools
    }

    fn luts(&self, length: usize) -> usize {
        length.saturating_sub(1).div_ceil(self.lut_size - 1)
    }

    fn cost(&self) -> usize {
        let shared = self.terms.iter().filter(|term| term.input.is_none()).count();
        shared + self.lengths.iter().map(|&length| self.luts(length)).sum::<usize>()
    }

    /// Takes the best group until none saves anything. A term's best group only gets worse as
    /// others are taken, so it is looked at again only when it comes to the top of the queue.
    fn extract(&mut self, mut pool: Vec<usize>) {
        self.rng.shuffle(&mut pool);
        let mut queue: BinaryHeap<_> =
            pool.iter().map(|&t| (i64::MAX, self.rng.u32(..), t)).collect();
        while let Some((_, tie, term)) = queue.pop() {
            let Some(group) = self.best_group(term, &pool) else { continue };
            let gain = group.gain;
            if queue.peek().is_none_or(|next| gain >= next.0) {
                pool.push(self.take(group));
                queue.push((i64::MAX, self.rng.u32(..), self.terms.len() - 1));
                pool.retain(|&term| self.users[term].count_ones() > 1);
            }
            queue.push((gain, tie, term));
        }
    }

    /// The terms that share several rows with `seed`, each after the number of those rows. They are
    /// sorted by counting, since this is where the search spends its time.
    fn nearest_first(&self, seed: usize, pool: &[usize]) -> Vec<(u32, usize)> {
        let shared = pool.iter().map(|&term| (self.users[seed] & self.users[term]).count_ones());
        let shared = shared.collect_vec();
        let mut starts = [0; TILE_ROWS + 1];
        shared.iter().for_each(|&rows| starts[rows as usize] += 1);
        let mut placed = 0;
        for start in starts.iter_mut().rev() {
            placed += std::mem::replace(start, placed);
        }
        let (several, mut near) = (starts[1], vec![(0, 0); pool.len()]);
        for (&rows, &term) in shared.iter().zip(pool) {
            near[starts[rows as usize]] = (rows, term);
            starts[rows as usize] += 1;
        }
        near.truncate(several);
        near.retain(|&(_, term)| term != seed);
        near
    }

    /// Grows a group from `seed` with each of its closest partners in turn.
    fn best_group(&self, seed: usize, pool: &[usize]) -> Option<Group> {
        const PARTNERS: usize = 4;
        let overlap = |rows: Rows, term: usize| (rows & self.users[term]).count_ones();
        let near = self.nearest_first(seed, pool);
        let mut best: Option<Group> = None;
        for &(_, partner) in near.iter().take(PARTNERS) {
            let mut terms = vec![seed, partner];
            let mut rows = self.users[seed] & self.users[partner];
            loop {
                let group = self.weigh(&terms, rows);
                if group.gain > best.as_ref().map_or(0, |best| best.gain) {
                    best = Some(group);
                }
                if terms.len() == self.lut_size {
                    break;
                }
                // Among equals, prefer the term that keeps the group shallow.
                let top = terms.iter().map(|&term| self.terms[term].load).max().unwrap_or(1);
                let mut next = (1, true, None);
                for &(bound, term) in &near {
                    if (bound, true) <= (next.0, next.1) {
                        break;
                    }
                    let rank = (overlap(rows, term), self.terms[term].load <= top);
                    if rank > (next.0, next.1) && !terms.contains(&term) {
                        next = (rank.0, rank.1, Some(term));
                    }
                }
                let Some(term) = next.2 else { break };
                terms.push(term);
                rows &= self.users[term];
            }
        }
        best
    }

    /// The load of a group's sum, and how much that exceeds the load of its terms.
    fn load_of(&self, terms: &[usize]) -> (usize, usize) {
        let loads = || terms.iter().map(|&term| self.terms[term].load);
        let load = loads().max().unwrap_or(1) * self.lut_size;
        (load, load - loads().sum::<usize>())
    }

    fn weigh(&self, terms: &[usize], candidates: Rows) -> Group {
        let (_, extra) = self.load_of(terms);
        let (lut, removed) = (self.lut_size - 1, terms.len() - 1);
        let (mut rows, mut saved) = (0, 0);
        for row in set_bits(candidates).filter(|&row| self.loads[row] + extra <= self.capacity) {
            let length = self.lengths[row];
            rows |= 1 << row;
            saved += match length <= self.short {
                true => lut * (self.luts(length) - self.luts(length - removed)),
                false => removed,
            };
        }
        // Between equal savings, the group that wastes less of the rows' capacity wins.
        let gain = 8 * (saved as i64 - lut as i64) - i64::from(extra > 0);
        Group { terms: terms.to_vec(), rows, gain }
    }

    fn take(&mut self, group: Group) -> usize {
        let (load, extra) = self.load_of(&group.terms);
        for row in set_bits(group.rows) {
            self.loads[row] += extra;
            self.lengths[row] -= group.terms.len() - 1;
        }
        group.terms.iter().for_each(|&term| self.users[term] &= !group.rows);
        self.terms.push(Term { input: None, parts: group.terms, load });
        self.users.push(group.rows);
        self.terms.len() - 1
    }

    /// Adds the tile's gates to the network, and returns each row's sum. A row's terms from one
    /// stretch leave it as one wire, unless that would take the row's load past `full`.
    fn build(&self, builder: &mut Builder, full: usize) -> Vec<Option<Signal>> {
        let mut signals: Vec<Signal> = Vec::new();
        for term in &self.terms {
            let parts = term.parts.iter().map(|&part| signals[part]).collect();
            signals.push(term.input.unwrap_or_else(|| builder.gate(parts)));
        }
        let sum = |row: usize| {
            let is_added = |term: &usize| self.users[*term] >> row & 1 == 1;
            let load_of = |terms: &[usize]| terms.iter().map(|&t| self.terms[t].load).sum();
            let mut loose = (0..signals.len()).filter(is_added).collect_vec();
            let (mut load, mut gathered): (usize, _) = (load_of(&loose), Vec::new());
            for stretch in &self.stretches {
                let terms = stretch.iter().copied().filter(is_added).collect_vec();
                let own = load_of(&terms);
                let extra = self.lut_size.pow(levels_for(own, self.lut_size)) - own;
                if terms.len() > 1 && load + extra <= full {
                    load += extra;
                    loose.retain(|term| terms.binary_search(term).is_err());
                    gathered.extend(builder.sum(terms.iter().map(|&term| signals[term])));
                }
            }
            builder.sum(loose.iter().map(|&term| signals[term]).chain(gathered))
        };
        (0..self.lengths.len()).map(sum).collect()
    }
}
