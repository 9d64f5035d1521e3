//! What the channel makes of the sent bits.

use itertools::Itertools;
use serde::Serialize;

use super::UNSENT;
use super::encoder::Shift;
use crate::algebra::Symbol;
use crate::code::Convolutional;
use crate::code::convolutional::{Step, Value, hard};

/// The sent bit that is wrong until the user picks the errors.
const FIRST_ERROR: usize = 4;

/// What arrives of one step.
#[derive(Serialize)]
pub struct Heard {
    /// An entry for each generator, which is `None` if the bit is not sent.
    pub bits: Vec<Option<Arrival>>,
    /// The bits or the soft values, with a mark for each one that is not sent.
    pub text: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Arrival {
    /// The bit's index among all that are sent.
    place: usize,
    /// Negative for a 1.
    pub value: i16,
    pub is_wrong: bool,
}

/// The error that turns a sure bit into the other sure bit. A hard decision has no level between the
/// two.
pub fn largest_error(code: &Convolutional) -> Symbol {
    code.soft.map_or(1, |_| 2 * code.strongest() as Symbol)
}

/// One wrong bit. Some of the other soft values are a little weak.
pub fn first_errors(code: &Convolutional, count: usize) -> Vec<Symbol> {
    let error = |at| match at {
        FIRST_ERROR => largest_error(code) / 2 + 1,
        _ => (at % 3).min(code.strongest() / 2) as Symbol,
    };
    (0..count).map(error).collect()
}

pub fn values(code: &Convolutional, sent: &[bool], errors: &[Symbol]) -> Vec<Value> {
    let value = |(&bit, &error): (&bool, &Symbol)| match code.soft {
        Some(_) => hard(bit) * (code.strongest() as Value - Value::from(error)),
        None => hard(bit ^ (error == 1)),
    };
    sent.iter().zip(errors).map(value).collect()
}

/// How far some coded bits are from a step's values: the sizes of the values that disagree, added up.
pub fn cost(values: &Step, coded: usize) -> usize {
    let against = |(at, value): (usize, &Value)| (-value * hard(coded >> at & 1 == 1)).max(0.0);
    values.iter().enumerate().map(against).sum::<Value>() as usize
}

pub fn heard(code: &Convolutional, shifts: &[Shift], steps: &[Step]) -> Vec<Heard> {
    let spelt = |bit: &Option<Arrival>| match (bit.as_ref().map(|own| own.value), code.soft) {
        (None, _) => UNSENT.into(),
        (Some(value), None) => u8::from(value < 0).to_string(),
        (Some(0), Some(_)) => "0".into(),
        (Some(value), Some(_)) => format!("{value:+}"),
    };
    let mut count = 0;
    let of_step = |(step, (shift, values)): (usize, (&Shift, &Step))| {
        let mut bits = shift.coded.iter().map(|_| None).collect_vec();
        for at in code.sent_in(step) {
            let is_wrong = values[at] * hard(shift.coded[at] == 1) < 0.0;
            bits[at] = Some(Arrival { place: count, value: values[at] as i16, is_wrong });
            count += 1;
        }
        Heard { text: bits.iter().map(spelt).join(code.soft.map_or("", |_| " ")), bits }
    };
    shifts.iter().zip(steps).enumerate().map(of_step).collect()
}
