//! Picks the smallest architecture that reaches the code's t.

use anyhow::{Result, bail};
use clap::ValueEnum;

use super::{Plan, Search, Task, algebraic, information_set, meggitt, trap};
use crate::code::{BlockCode, Reach, limits};
use crate::design::checks::Checks;
use crate::design::{Architecture, Framing, Hardware, Width, affordable};

pub fn choose(task: Task) -> Result<Plan> {
    let Task { code, hardware, .. } = task;
    match code.reach {
        Reach::Errors(0) if !code.erasures => {
            let plan = Plan::new(Search::None, "checks the word and corrects nothing", None, 1);
            Ok(Plan { recheck: Some(Checks::all(code)), ..plan })
        }
        Reach::Burst(length) => {
            affordable("the decoder", trap::cost(task, length), "give a smaller --data-width")?;
            Ok(trap::plan(task, length))
        }
        Reach::Errors(_) => match smallest(task, hardware.decoder) {
            Some(Architecture::Meggitt) => Ok(meggitt::plan(task)),
            Some(Architecture::InformationSet) => Ok(information_set::plan(task)),
            Some(which) => Ok(algebraic::plan(task, which == Architecture::Algebraic)),
            None => bail!(
                "no decoder reaches t = {} for this code at a sane size; {}",
                code.t(),
                advice(task)
            ),
        },
    }
}

/// The estimated LUTs, or `None` if the architecture does not apply.
fn cost(task: Task, architecture: Architecture) -> Option<f64> {
    match architecture {
        Architecture::Meggitt => meggitt::cost(task),
        Architecture::InformationSet => information_set::cost(task),
        Architecture::Algebraic => algebraic::cost(task, true),
        Architecture::BerlekampMassey => algebraic::cost(task, false),
    }
}

fn smallest(task: Task, only: Option<Architecture>) -> Option<Architecture> {
    let allowed = Architecture::value_variants()
        .iter()
        .filter(|&&which| only.is_none_or(|only| only == which));
    let costed = allowed.filter_map(|&which| Some((which, cost(task, which)?)));
    costed
        .filter(|choice| choice.1 <= limits::LUTS as f64)
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map(|choice| choice.0)
}

/// The nearest request that can be built.
fn advice(task: Task) -> String {
    let Task { code, framing, hardware, .. } = task;
    if let Some(other) = smallest(task, None).and_then(|which| which.to_possible_value()) {
        return format!("drop --decoder, or give --decoder {}", other.get_name());
    }
    let narrower = (0..framing.lanes.next_power_of_two().ilog2())
        .rev()
        .map(|log| framing.m << log)
        .find(|&bits| {
            let hardware = &Hardware { width: Some(Width::Bits(bits)), ..hardware.clone() };
            Framing::new(code, hardware).is_ok_and(|framing| {
                smallest(Task { framing, clocked: true, ..task }, None).is_some()
            })
        });
    if let Some(bits) = narrower {
        return format!("give --data-width {bits}");
    }
    if code.erasures {
        return "drop --erasures, or choose a code with less parity".into();
    }
    let fits = |&t: &usize| {
        smallest(
            Task { code: &BlockCode { reach: Reach::Errors(t), ..code.clone() }, ..task },
            None,
        )
        .is_some()
    };
    let weaker: Vec<usize> = (1..code.t().min(limits::ERRORS + 1)).collect();
    format!("give --t {}", weaker.partition_point(fits))
}
