//! The Viterbi decoder's way forward through the trellis, with a sentence for each step.

use itertools::Itertools;
use serde::Serialize;

use super::channel::{Heard, cost};
use super::{Story, Trellis};
use crate::code::convolutional::{Step, Viterbi};
use crate::code::refusal::listed;

/// The states after one step. A state is `None` if no path can reach it.
pub type Column = Vec<Option<Node>>;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Node {
    /// The cost of the best path to this state.
    pub metric: usize,
    /// The branch of that path, and the branch that loses against it.
    pub survivor: Branch,
    pub loser: Option<Branch>,
    pub is_tie: bool,
}

#[derive(Serialize)]
pub struct Branch {
    pub from: usize,
    /// The bits that the encoder would send.
    pub label: String,
    pub cost: usize,
    /// The metric of `from`, plus the cost.
    pub total: usize,
}

impl Branch {
    fn sum(&self) -> String {
        format!("{} + {} = {}", self.total - self.cost, self.cost, self.total)
    }
}

/// The states that paths reach, each with its node.
pub fn reached(column: &Column) -> impl Iterator<Item = (usize, &Node)> {
    column.iter().enumerate().filter_map(|(state, node)| Some((state, node.as_ref()?)))
}

/// The first of the states that have the lowest metric.
pub fn best(column: &Column) -> (usize, &Node) {
    reached(column).min_by_key(|own| own.1.metric).expect("zeros always reach the zero state")
}

/// The golden model gives the metrics, but keeps only their differences. The zero state's branches
/// supply what they all have in common.
pub fn columns(trellis: &Trellis, steps: &[Step]) -> Vec<Column> {
    let (code, states) = (&trellis.code, trellis.code.states());
    let mut golden = Viterbi::new(code);
    let mut before = (0..states).map(|state| (state == 0).then_some(0)).collect_vec();
    let column = |(step, values): (usize, &Step)| {
        let is_tail = step + trellis.tail() >= steps.len();
        // A branch is a value of the register. Its oldest bit tells the two into a state apart.
        let branch = |register: usize| {
            let (from, coded) = (register % states, code.label(register) ^ code.inverted);
            let metric = before[from].filter(|_| !is_tail || register < states)?;
            let cost = cost(values, coded);
            Some(Branch { from, label: trellis.label(step, coded), cost, total: metric + cost })
        };
        // The sort is stable, so the oldest bit 0 wins a tie, as it does in the golden model.
        let into = |state: usize| {
            [2 * state, 2 * state + 1].into_iter().filter_map(branch).sorted_by_key(|own| own.total)
        };
        golden.step(values);
        let (metrics, zero) = (golden.metrics(), into(0).next().map_or(0, |own| own.total));
        let node = |state: usize| {
            let mut branches = into(state);
            let (survivor, loser) = (branches.next()?, branches.next());
            let is_tie = loser.as_ref().is_some_and(|own| own.total == survivor.total);
            let metric = zero.saturating_add_signed((metrics[state] - metrics[0]) as isize);
            Some(Node { metric, survivor, loser, is_tie })
        };
        let column: Column = (0..states).map(node).collect();
        before = column.iter().map(|node| node.as_ref().map(|own| own.metric)).collect();
        column
    };
    steps.iter().enumerate().map(column).collect()
}

/// What the states do with their branches, with the best state as the example.
fn choice(trellis: &Trellis, column: &Column) -> String {
    let (state, Node { survivor, loser, .. }) = best(column);
    let (state, from, sum) = (trellis.state(state), trellis.state(survivor.from), survivor.sum());
    match loser {
        None => format!(
            "No two paths meet yet, so every path survives. The lowest metric is that of state \
             {state}: its branch from {from} has the label {}, which gives {sum}.",
            survivor.label
        ),
        Some(loser) => format!(
            "Two paths meet in each state. The lowest metric is that of state {state}, which keeps \
             the path from {from} with {sum}, and drops the path from {} with {}.",
            trellis.state(loser.from),
            loser.sum()
        ),
    }
}

fn ties(trellis: &Trellis, column: &Column) -> Option<String> {
    let tied = reached(column).filter(|own| own.1.is_tie).map(|own| trellis.state(own.0));
    let place = match &tied.collect_vec()[..] {
        [] => return None,
        [state] => format!("state {state}"),
        states @ ([_, _] | [_, _, _]) => format!("the states {}", listed(states)),
        states => format!("{} states", states.len()),
    };
    Some(format!(
        "The two paths tie in {place}. Either would do, and the decoder always keeps the one from \
         the state that ends in 0."
    ))
}

pub fn story(trellis: &Trellis, heard: &[Heard], columns: &[Column]) -> Story {
    let caption = |(step, (heard, column)): (usize, (&Heard, &Column))| {
        let is_tail = step + trellis.tail() >= columns.len();
        let sentences = [
            Some(format!("The decoder receives {}.", heard.text)),
            heard
                .bits
                .iter()
                .any(Option::is_none)
                .then(|| "An x was not sent, and costs nothing.".into()),
            is_tail.then(|| "This step is in the tail, so only a 0 can have entered.".into()),
            Some(choice(trellis, column)),
            ties(trellis, column),
        ];
        sentences.into_iter().flatten().join(" ")
    };
    let reset = format!(
        "The encoder starts in state {}, so that state has the metric 0, and no other state can be \
         reached yet. Press Step or Play.",
        trellis.state(0)
    );
    let cost = match trellis.code.soft {
        None => "the number of bits in which its label differs from what was received",
        Some(_) => "the sum of the sizes of those received values that disagree with its label",
    };
    let captions = heard.iter().zip(columns).enumerate().map(caption);
    Story {
        about: format!(
            "The trellis shows every path that the encoder could have taken, with a row for each \
             state and a column for each step. A line is a branch, and its label is what the encoder \
             would send on that branch. A branch's cost is {cost}. The number in a state is its path \
             metric, which adds up the costs along the best path to that state. Where two paths \
             meet, the Viterbi decoder keeps only the cheaper one, which is called the survivor."
        ),
        captions: [reset].into_iter().chain(captions).collect(),
    }
}
