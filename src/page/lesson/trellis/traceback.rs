//! The decoder's way back along the survivors, and what has become of the message.

use itertools::Itertools;

use super::channel::Heard;
use super::decoder::{Column, Node, best, reached};
use super::encoder::Shift;
use super::{Story, Trellis};
use crate::emit::vectors::summary::counted;
use crate::page::lesson::outcome::{Outcome, Verdict};

fn node(column: &Column, state: usize) -> &Node {
    column[state].as_ref().expect("a survivor passes only through states that are reached")
}

/// The best state at the end, which after a tail is the only one.
fn end(columns: &[Column]) -> (usize, &Node) {
    best(columns.last().expect("the message has bits"))
}

/// The states of the best path, from before the first step to after the last.
pub fn path(columns: &[Column]) -> Vec<usize> {
    let mut states = vec![end(columns).0];
    for column in columns.iter().rev() {
        states.insert(0, node(column, states[0]).survivor.from);
    }
    states
}

/// The bit that has entered the register on any branch into a state.
fn newest(trellis: &Trellis, state: usize) -> usize {
    state >> (trellis.code.memory() - 1)
}

fn start(trellis: &Trellis, columns: &[Column]) -> String {
    let (state, &Node { metric, .. }) = end(columns);
    let (state, last) = (trellis.state(state), columns.last().into_iter().flat_map(reached));
    let reason = match last.filter(|own| own.1.metric == metric).count() {
        _ if trellis.is_framed => format!("The tail has brought the encoder back to state {state}"),
        1 => format!("State {state} has the lowest metric at the end"),
        count => {
            format!("At the end, {count} states share the lowest metric. The first is {state}")
        }
    };
    format!("{reason}, so the traceback starts there, at the metric {metric}. Press Step or Play.")
}

pub fn story(trellis: &Trellis, columns: &[Column], path: &[usize]) -> Story {
    let caption = |(step, column): (usize, &Column)| {
        let state = path[step + 1];
        let Node { survivor, is_tie, .. } = node(column, state);
        let meaning = match step + trellis.tail() >= columns.len() {
            true => "That bit is a zero of the tail, and is dropped.".into(),
            false => format!("That bit is bit {} of the message.", step + 1),
        };
        format!(
            "In step {}, the survivor into state {} came from state {}{}. The bit that entered the \
             register is the new state's first bit, {}. {meaning}",
            step + 1,
            trellis.state(state),
            trellis.state(survivor.from),
            if *is_tie { ", after a tie" } else { "" },
            newest(trellis, state)
        )
    };
    let (noun, depth) =
        (if trellis.is_framed { "a long frame" } else { "a stream" }, trellis.code.traceback);
    let captions = columns.iter().enumerate().rev().map(caption);
    Story {
        about: format!(
            "Each state has kept one survivor, so exactly one path leads back from any state. The \
             decoder follows the best path back, and reads a message bit from each branch. The core \
             does not wait for the end of {noun}. It decides a bit once it has seen at least {depth} \
             later steps, which is its traceback depth. That far back, the survivors of all states \
             have nearly always merged into one path."
        ),
        captions: [start(trellis, columns)].into_iter().chain(captions).collect(),
    }
}

pub fn verdict(
    trellis: &Trellis,
    shifts: &[Shift],
    heard: &[Heard],
    columns: &[Column],
    path: &[usize],
) -> Verdict {
    let wrong = heard.iter().flat_map(|own| &own.bits).flatten().filter(|own| own.is_wrong);
    let sizes = wrong.map(|own| usize::from(own.value.unsigned_abs())).collect_vec();
    let differs = |&(shift, &state): &(&Shift, &usize)| {
        usize::from(shift.register[0]) != newest(trellis, state)
    };
    let lost = shifts.iter().zip(&path[1..]).filter(differs).count();
    if lost == 0 {
        let text = match sizes.len() {
            0 => "No bit is wrong, and the decoder finds the path that was sent.".into(),
            count => format!("The decoder corrects the {}.", counted(count, "wrong bit")),
        };
        return Verdict { outcome: Outcome::Right, text };
    }
    let (sent, found) = (sizes.iter().sum::<usize>(), end(columns).1.metric);
    let rival = match found == sent {
        true => "another path has the same metric and wins the tie".into(),
        false => format!("another path has only {found}"),
    };
    let mut text = format!(
        "The path that was sent has the metric {sent}, but {rival}. The decoder gives {} without a \
         flag, because a Viterbi decoder cannot tell when it has failed.",
        counted(lost, "wrong message bit")
    );
    if shifts.last().map(|shift| &shift.state) != path.last() {
        text += " The two paths are still apart where the stream stops, so fewer bits tell them \
                 apart than the free distance promises. A frame's tail prevents that.";
    }
    Verdict { outcome: Outcome::Wrong, text }
}
