//! Error rates against the noise, for one code or several.

use anyhow::Result;
use askama::Template;
use itertools::{Itertools, MinMaxResult};

use super::figure::Figure;
use crate::code::BlockCode;
use crate::code::rates::{Effort, FEWEST_ERRORS, Point, System, uncoded_ber};

const COLOURS: [&str; 6] = ["#1f62b5", "#2e8540", "#b5261f", "#7a3fb0", "#0f8b8d", "#8a6d00"];
/// The top left corner and the size of the grid, and the height of a line of the legend.
const ORIGIN: (i32, i32) = (70, 30);
const SIZE: (i32, i32) = (630, 340);
const LINE: i32 = 18;
const MOST_DECADES: f64 = 20.0;
/// A union bound alone does not stretch the grid below this rate.
const LEAST_BOUND: f64 = 1e-12;
/// About the width of a letter of the legend.
const LETTER: i32 = 7;

pub struct Curve {
    pub name: String,
    pub points: Vec<Point>,
}

/// What lies along the horizontal axis.
#[derive(Clone, Copy, PartialEq)]
pub enum Axis {
    Ebn0,
    ChannelBer,
}

impl Axis {
    /// The place of a point: dB, or decades below 1, so that the noise falls to the right in both.
    fn place(self, point: &Point) -> f64 {
        match self {
            Self::Ebn0 => point.ebn0.unwrap_or(0.0),
            Self::ChannelBer => -point.channel_ber.log10(),
        }
    }

    fn uncoded(self, place: f64) -> f64 {
        if self == Self::Ebn0 { uncoded_ber(place) } else { 10f64.powf(-place) }
    }
}

pub(super) fn decade(power: i32) -> String {
    if power == 0 { "1".into() } else { format!("1e-{power}") }
}

fn rests_on_few(point: &Point) -> bool {
    point.simulated.as_ref().is_some_and(|own| own.few_errors)
}

/// The lines at the end of the legend that only some plots need.
fn notes(curves: &[Curve]) -> Vec<String> {
    let points = || curves.iter().flat_map(|curve| &curve.points);
    let bound = points().any(|point| point.union_bound.is_some()).then(|| {
        "A thin line with + is the computed union bound on the bit error rate. That code's other lines \
         are simulated."
            .into()
    });
    let few = points().any(rests_on_few).then(|| {
        format!("A point with ? rests on fewer than {FEWEST_ERRORS} errors. A point with none is left out.")
    });
    bound.into_iter().chain(few).collect()
}

/// Frame error rates as solid lines, and bit error rates as dashed ones.
fn draw(caption: &str, curves: &[Curve], axis: Axis) -> Figure {
    let points = || curves.iter().flat_map(|curve| &curve.points);
    let (first, last) = match points().map(|point| axis.place(point)).minmax() {
        MinMaxResult::MinMax(low, high) if high - low > 0.1 => (low.floor(), high.ceil()),
        other => other
            .into_option()
            .map_or((0.0, 1.0), |(low, _)| (low.floor() - 1.0, low.floor() + 2.0)),
    };
    let bounds = points().filter_map(|point| point.union_bound).map(|ber| ber.max(LEAST_BOUND));
    let rates = points().map(|point| point.ber).chain(bounds);
    let least = rates.filter(|&ber| ber > 0.0).fold(1e-3, f64::min);
    let decades = (-least.log10()).ceil().min(MOST_DECADES);
    let x = |place: f64| {
        ORIGIN.0 + ((place - first) / (last - first) * f64::from(SIZE.0)).round() as i32
    };
    let y = |power: f64| ORIGIN.1 + (power / decades * f64::from(SIZE.1)).round() as i32;
    let (right, bottom) = (ORIGIN.0 + SIZE.0, ORIGIN.1 + SIZE.1);
    let (notes, letters) = (notes(curves), curves.iter().map(|curve| curve.name.len()).max());
    let width = (right + 30).max(ORIGIN.0 + 36 + LETTER * letters.unwrap_or(0) as i32);
    let lines = (curves.len() + 1 + notes.len()) as i32;
    let mut figure = Figure::new(caption, (width, bottom + 60 + LINE * lines));

    for place in (first as i32..=last as i32).step_by(((last - first) as usize).div_ceil(14)) {
        let label = if axis == Axis::Ebn0 { place.to_string() } else { decade(place) };
        figure.line(&[(x(place.into()), ORIGIN.1), (x(place.into()), bottom)], "grid");
        figure.text((x(place.into()), bottom + 14), label, "middle");
    }
    for power in (0..=decades as i32).step_by((decades as usize).div_ceil(10)) {
        figure.line(&[(ORIGIN.0, y(power.into())), (right, y(power.into()))], "grid");
        figure.text((ORIGIN.0 - 8, y(power.into())), decade(power), "end");
    }
    let title = if axis == Axis::Ebn0 { "Eb/N0 in dB" } else { "bit error rate of the channel" };
    figure.text(((ORIGIN.0 + right) / 2, bottom + 34), title, "middle");
    figure.text((8, 12), "frame error rate (solid), and bit error rate (dashed)", "start");

    // A line ends where it leaves the grid at the bottom.
    let path = |rates: Vec<(f64, f64)>| {
        let known =
            rates.into_iter().filter(|rate| rate.1 > 0.0).sorted_by(|a, b| a.0.total_cmp(&b.0));
        let powers = known.map(|(place, rate)| (place, -rate.log10())).collect_vec();
        let inside = powers.iter().take_while(|point| point.1 <= decades).count();
        let edge = powers.get(inside).zip(powers[..inside].last()).map(|(out, last)| {
            (last.0 + (out.0 - last.0) * (decades - last.1) / (out.1 - last.1), decades)
        });
        powers[..inside]
            .iter()
            .copied()
            .chain(edge)
            .map(|(place, power)| (x(place), y(power)))
            .collect_vec()
    };
    let mut keys = (bottom + 56..).step_by(LINE as usize);
    for ((curve, colour), key) in curves.iter().zip(COLOURS.iter().cycle()).zip(keys.by_ref()) {
        let of = |rate: fn(&Point) -> f64| {
            path(curve.points.iter().map(|point| (axis.place(point), rate(point))).collect())
        };
        let bound = of(|point| point.union_bound.unwrap_or(0.0));
        if !bound.is_empty() {
            figure.line(&bound, "wire");
        }
        figure.curve(&of(|point| point.fer), colour, false);
        figure.curve(&of(|point| point.ber), colour, true);
        of(|point| point.fer).into_iter().for_each(|centre| figure.circle(centre, 2, ""));
        for point in &curve.points {
            let mut mark = |rate: f64, text, (right, down)| {
                for (x, y) in path(vec![(axis.place(point), rate)]) {
                    figure.text((x + right, y + down), text, "middle");
                }
            };
            mark(point.union_bound.unwrap_or(0.0), "+", (0, 0));
            if rests_on_few(point) {
                [point.fer, point.ber].into_iter().for_each(|rate| mark(rate, "?", (7, -7)));
            }
        }
        figure.curve(&[(ORIGIN.0, key), (ORIGIN.0 + 30, key)], colour, false);
        figure.text((ORIGIN.0 + 36, key), &curve.name, "start");
    }
    let places = (0..=60).map(|step| first + (last - first) * f64::from(step) / 60.0);
    figure.line(&path(places.map(|place| (place, axis.uncoded(place))).collect()), "other");
    let key = bottom + 56 + LINE * curves.len() as i32;
    figure.line(&[(ORIGIN.0, key), (ORIGIN.0 + 30, key)], "other");
    figure.text((ORIGIN.0 + 36, key), "no code", "start");
    for (note, line) in notes.into_iter().zip(1..) {
        figure.text((ORIGIN.0, key + LINE * line), note, "start");
    }
    figure
}

/// The plot as a file of its own.
pub fn svg(curves: &[Curve], axis: Axis) -> Result<String> {
    Ok(draw("Error rates", curves, axis).render()? + "\n")
}

/// For a code that takes soft values. Its simulation is short, and ends where errors get rare.
pub fn hard_and_soft(code: &BlockCode) -> Result<Figure> {
    /// The test words that all points together may take.
    const WORK: u64 = 1 << 17;
    let (hard, positions) =
        (BlockCode { soft: None, ..code.clone() }, code.soft.map_or(0, |soft| soft.positions));
    let effort = Effort {
        errors: 4 * FEWEST_ERRORS,
        words: WORK / ((1 << positions) + code.n as u64 / 2),
        seed: 1,
    };
    let points = |code| {
        (0..=9).map(move |ebn0| System { code, depth: 1, crc_bits: 0 }.at_ebn0(ebn0.into(), effort))
    };
    let is_known = |point: &Result<Point>| !point.as_ref().is_ok_and(rests_on_few);
    let curves = [
        Curve { name: "hard decisions".into(), points: points(&hard).try_collect()? },
        Curve {
            name: "this decoder".into(),
            points: points(code).take_while(is_known).try_collect()?,
        },
    ];
    let caption = "Error rates for BPSK in Gaussian noise, against Eb/N0, the signal-to-noise ratio for \
                   each message bit. The horizontal gap between the curves for hard decisions and \
                   for this decoder is what soft decisions gain. This decoder's curve comes from a \
                   short simulation, with at least ten errors at each point; \
                   `cyclogen ber` reaches lower rates.";
    Ok(draw(caption, &curves, Axis::Ebn0))
}
