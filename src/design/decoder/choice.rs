//! Picks the smallest architecture that reaches the code's t, or names a request that has one.

use anyhow::{Result, bail};
use clap::ValueEnum;

use super::{Plan, Search, Task, algebraic, information_set, meggitt, trap};
use crate::code::{BlockCode, Reach, limits};
use crate::design::checks::Checks;
use crate::design::{Architecture, Framing, Hardware, Width};

#[derive(Clone, Copy)]
enum Choice {
    Detect,
    Trap(usize),
    Search(Architecture),
}

pub fn choose(task: Task) -> Result<Plan> {
    Ok(match smallest(task, task.hardware.decoder) {
        Some(Choice::Detect) => {
            let plan = Plan::new(Search::None, "checks the word and corrects nothing", None, 1);
            Plan { recheck: Some(Checks::all(task.code)), ..plan }
        }
        Some(Choice::Trap(length)) => trap::plan(task, length),
        Some(Choice::Search(Architecture::Meggitt)) => meggitt::plan(task),
        Some(Choice::Search(Architecture::InformationSet)) => information_set::plan(task),
        Some(Choice::Search(which)) => algebraic::plan(task, which == Architecture::Algebraic),
        None => bail!("{}; {}", obstacle(task), advice(task)),
    })
}

fn flag(which: Architecture) -> String {
    format!("--decoder {}", which.to_possible_value().unwrap_or_default().get_name())
}

/// Why no decoder can be built.
fn obstacle(Task { code, hardware, .. }: Task) -> String {
    use Architecture::*;
    let run = code.roots.as_ref().map_or(0, |roots| roots.count);
    match hardware.decoder {
        Some(which @ (Meggitt | InformationSet)) if !code.is_binary() => {
            format!("{} is for binary codes", flag(which))
        }
        Some(which @ (Algebraic | BerlekampMassey)) if run < 2 * code.t() => format!(
            "{} needs a run of {} roots in a field of up to 16 bits, and g(x) has {run}",
            flag(which),
            2 * code.t()
        ),
        which => format!(
            "{}any decoder that {} would be too large for this code",
            which.map_or(String::new(), |which| format!("with {}, ", flag(which))),
            code.reach_in_words()
        ),
    }
}

/// The estimated LUTs, or `None` if the choice does not apply.
fn cost(task: Task, choice: Choice) -> Option<f64> {
    let search = match choice {
        Choice::Detect => 0.0,
        Choice::Trap(length) => trap::cost(task, length),
        Choice::Search(Architecture::Meggitt) => meggitt::cost(task)?,
        Choice::Search(Architecture::InformationSet) => information_set::cost(task)?,
        Choice::Search(which) => algebraic::cost(task, which == Architecture::Algebraic)?,
    };
    // Every decoder sums a syndrome, at about the cost of the encoder.
    let (bits, width) = (task.code.r() * task.framing.m, task.framing.width());
    Some(search + bits as f64 * (1.2 + width as f64 / 8.0))
}

fn smallest(task: Task, only: Option<Architecture>) -> Option<Choice> {
    let choices = match task.code.reach {
        Reach::Errors(0) if !task.code.erasures => vec![Choice::Detect],
        Reach::Burst(length) => vec![Choice::Trap(length)],
        Reach::Errors(_) => {
            let all = Architecture::value_variants().iter().copied();
            all.filter(|&which| only.is_none_or(|only| only == which)).map(Choice::Search).collect()
        }
    };
    let costed = choices.into_iter().filter_map(|choice| Some((choice, cost(task, choice)?)));
    let affordable = costed.filter(|(_, luts)| *luts <= limits::LUTS as f64);
    affordable.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(choice, _)| choice)
}

/// The nearest request that can be built.
fn advice(task: Task) -> String {
    let Task { code, framing, hardware, .. } = task;
    if let Some(Choice::Search(other)) = smallest(task, None) {
        return format!("drop --decoder, or give {}", flag(other));
    }
    let fits = |code: &BlockCode, bits: usize| {
        let hardware = &Hardware { width: Some(Width::Bits(bits)), ..hardware.clone() };
        Framing::new(code, hardware).is_ok_and(|framing| {
            smallest(Task { code, framing, hardware, clocked: true }, None).is_some()
        })
    };
    let mut narrower =
        (0..framing.lanes.next_power_of_two().ilog2()).rev().map(|log| framing.m << log);
    if let Some(bits) = narrower.find(|&bits| fits(code, bits)) {
        return format!("give --data-width {bits}");
    }
    let weaker: Vec<usize> = (1..=code.t().min(limits::ERRORS)).collect();
    let plain = |t: usize| BlockCode { reach: Reach::Errors(t), erasures: false, ..code.clone() };
    let t = weaker.partition_point(|&t| fits(&plain(t), framing.m));
    let width = if fits(&plain(t), framing.width()) {
        String::new()
    } else {
        format!(" --data-width {}", framing.m)
    };
    format!("give --t {t}{width}{}", if code.erasures { ", and drop --erasures" } else { "" })
}
