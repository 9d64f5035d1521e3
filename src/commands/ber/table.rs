//! The error rates as text.

use std::io::{self, Write};

use super::subject::Model;
use crate::code::rates::{FEWEST_ERRORS, Point, Simulated};
use crate::commands::output::{self, remark};
use crate::emit::drawing::curves::Curve;

/// The columns that a curve has.
#[derive(Clone, Copy, PartialEq)]
pub enum Columns {
    Block,
    /// A convolutional code alone.
    Stream,
    Concatenated,
}

impl Columns {
    pub fn of(model: &Model) -> Self {
        match model {
            Model::Block(_) => Self::Block,
            Model::Trellis(trellis) if trellis.is_concatenated() => Self::Concatenated,
            Model::Trellis(_) => Self::Stream,
        }
    }
}

fn computed(value: f64) -> String {
    if value < 1e-300 { "<1e-300".into() } else { format!("{value:.2e}") }
}

/// The mark after a figure that rests on few errors.
fn doubt(point: &Point, is_few: fn(&Simulated) -> bool) -> &'static str {
    if point.simulated.as_ref().is_some_and(is_few) { "?" } else { "" }
}

fn row(point: &Point, columns: Columns) -> [String; 8] {
    let rate = |mark: &str, is_marked: bool, value: f64| match value {
        0.0 if point.simulated.is_some() => "0".into(),
        1e-300.. if is_marked => format!("{mark}{}", computed(value)),
        _ => computed(value),
    };
    let few = doubt(point, |own| own.few_errors);
    let unit = if columns == Columns::Block { "words" } else { "frames" };
    let interval = point.simulated.as_ref().map_or(String::new(), |counts| {
        let (errors, words) = (counts.errors, counts.words);
        format!("{:.2e} to {:.2e} ({errors} of {words} {unit})", counts.fer_low, counts.fer_high)
    });
    let inner = |ber| rate("", false, ber) + doubt(point, |own| own.few_inner_errors == Some(true));
    [
        point.ebn0.map_or("-".into(), |ebn0| format!("{ebn0:.2}")),
        computed(point.channel_ber),
        rate("<=", point.fer_is_bound, point.fer) + few,
        rate("", false, point.ber) + few,
        rate("~", point.undetected_is_estimate, point.undetected)
            + doubt(point, |own| own.few_undetected),
        point.gain.map_or("-".into(), |gain| format!("{gain:.2}{few}")),
        point.inner_ber.map(inner).or(point.union_bound.map(computed)).unwrap_or("-".into()),
        interval,
    ]
}

/// A block code's table lacks the column that tells of a Viterbi decoder.
fn without_viterbi<T>([a, b, c, d, e, f, _, last]: [T; 8]) -> [T; 7] {
    [a, b, c, d, e, f, last]
}

pub fn print(curves: &[Curve], columns: &[Columns], out: &mut dyn Write) -> io::Result<()> {
    for (at, (Curve { name, points }, &columns)) in curves.iter().zip(columns).enumerate() {
        writeln!(out, "{}{name}", if at > 0 { "\n" } else { "" })?;
        let interval = if points[0].simulated.is_some() { "FER with 95% confidence" } else { "" };
        let viterbi = if columns == Columns::Stream { "BER bound" } else { "inner BER" };
        let head = ["Eb/N0", "channel", "FER", "BER", "undetected", "gain", viterbi, interval];
        let rows = points.iter().map(|point| row(point, columns));
        match columns {
            Columns::Block => output::table(out, without_viterbi(head), rows.map(without_viterbi))?,
            _ => output::table(out, head, rows)?,
        }
    }
    explain(curves, columns);
    Ok(())
}

/// Says what the marks in the tables mean, and which figures are simulated.
fn explain(curves: &[Curve], columns: &[Columns]) {
    let points = || curves.iter().flat_map(|curve| &curve.points);
    let has = |is_few| points().any(|point| !doubt(point, is_few).is_empty());
    if columns.contains(&Columns::Stream) {
        remark(
            "For a convolutional code, FER and BER are simulated. The BER bound is the computed union \
             bound, where that holds.",
        );
    }
    if columns.contains(&Columns::Concatenated) {
        remark(
            "With --inner, all rates are simulated, and leave out the frames that a receiver loses to \
             spoilt markers. The inner BER is that of the Viterbi decoder.",
        );
    }
    if points().any(|point| point.undetected_is_estimate && point.undetected > 0.0) {
        remark("A figure after ~ is an estimate.");
    }
    if has(|own| own.few_errors || own.few_undetected) {
        let cure =
            if has(|own| own.few_errors) { " Raise --words or --errors for more." } else { "" };
        remark(format!(
            "A figure before ? rests on fewer than {FEWEST_ERRORS} errors, and 0? means that none was \
             seen.{cure}"
        ));
    }
}
