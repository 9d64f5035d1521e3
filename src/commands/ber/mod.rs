//! `cyclogen ber`: error rates on a noisy channel.

mod subject;
mod table;

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use serde_json::json;

use super::output::{self, with_progress};
use crate::code::limits::within;
use crate::code::notation::quoted;
use crate::code::rates::{Channel, Effort, Point};
use crate::code::refusal::refusal;
use crate::emit::drawing::curves::{self, Axis, Curve};
use crate::flags::Feature;
use crate::flags::command_line::{Declared, Takes, parse_over};
use crate::kinds::{Request, link};
use crate::request::features::any_code;
use subject::{Model, Subject};
use table::Columns;

/// The most points of a curve.
const POINTS: usize = 1000;
/// Without `--words`, the most words that a point sends through Chase's decoder, and about the most bits
/// that it sends through a Viterbi decoder.
const USUAL_WORDS: usize = 2_000_000;
const USUAL_BITS: usize = 10_000_000;

impl Takes for Args {
    type Group = Request;

    fn features() -> Vec<Feature> {
        [any_code(), vec![link::CHANNEL]].concat()
    }
}

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cyclogen ber --code rs --n 255 --k 239,223 --ebn0 5:0.5:8 --plot rs.svg\n  cyclogen ber --code golay24 --soft 5 --ebn0 2,3,4 --versus '--code golay24'\n  cyclogen ber --code dvb-rs --interleave 12 --ber 1e-4 --burst-length 40\n  cyclogen ber --code conv-ccsds --soft 4 --ebn0 2:6\n  cyclogen ber --standard ccsds-tm --interleave 5 --inner conv-ccsds --soft 4 --ebn0 1.8:0.2:2.4"
)]
pub struct Args {
    /// A channel with BPSK in Gaussian noise, at these values of Eb/N0 in dB
    ///
    /// Eb/N0 is the energy of each payload bit over the noise density. Give a list such as 4,5,6,
    /// or a range FROM:STEP:TO such as 5:0.5:8.
    #[arg(long, value_name = "DB,...", allow_hyphen_values = true, conflicts_with = "ber")]
    ebn0: Option<String>,
    /// A channel with these bit error rates before decoding, such as 1e-3,1e-4
    #[arg(long, value_name = "P,...")]
    ber: Option<String>,
    /// Make the errors of --ber come in bursts with this mean length in bits
    ///
    /// Half the bits within a burst are wrong, and no others. This is Gilbert's channel.
    #[arg(long, value_name = "BITS")]
    burst_length: Option<f64>,
    /// Compare with another code, as in `--versus '--code golay'`. This flag may be repeated
    #[arg(long, value_name = "FLAGS", allow_hyphen_values = true)]
    versus: Vec<String>,
    /// Print the rates as JSON
    #[arg(long)]
    json: bool,
    /// Also draw the error rates as curves in this SVG file
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Stop simulating each point after about N wrong words or frames [default: 100]
    ///
    /// Soft decisions and convolutional codes are simulated. The rates of a block code with hard
    /// decisions are computed.
    #[arg(long, value_name = "N")]
    errors: Option<usize>,
    /// Simulate at most N words or frames for each point [default: 2000000, or 10 million bits of a
    /// convolutional code]
    ///
    /// For a convolutional code alone, a frame is 1024 bits of the stream. With --inner, a frame is all
    /// the codewords of --interleave.
    #[arg(long, value_name = "N")]
    words: Option<usize>,
    /// The seed of the simulated noise [default: 1]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    #[command(flatten)]
    subject: Declared<Self>,
}

/// A list of numbers and of ranges such as `2:0.5:6`, or `2:6` with steps of 1.
fn numbers(flag: &str, text: &str) -> Result<Vec<f64>> {
    let mut all = Vec::new();
    for part in text.split([',', ' ']).filter(|part| !part.is_empty()) {
        let parse = |number: &str| {
            number.replace('−', "-").parse().ok().filter(|value: &f64| value.is_finite())
        };
        let (from, step, to) =
            match part.split(':').map(parse).collect::<Option<Vec<_>>>().as_deref() {
                Some(&[only]) => (only, 1.0, only),
                Some(&[from, to]) if from <= to => (from, 1.0, to),
                Some(&[from, step, to]) if from <= to && step > 0.0 => (from, step, to),
                _ => bail!(
                    "{flag} has {}; give numbers such as 3,4.5, or a rising FROM:STEP:TO",
                    quoted(part)
                ),
            };
        let steps = ((to - from) / step + 1e-9) as usize;
        ensure!(steps < POINTS - all.len(), "{flag} has over {POINTS} points; give fewer");
        all.extend((0..=steps).map(|at| from + step * at as f64));
    }
    ensure!(!all.is_empty(), "{flag} is empty; give one number or more");
    Ok(all)
}

/// Passes on a share of wrong bits that a channel can have.
pub fn checked_ber(ber: f64) -> Result<f64> {
    ensure!((1e-30..=0.4).contains(&ber), "--ber {ber} is out of range; give 1e-30 to 0.4");
    Ok(ber)
}

impl Args {
    /// Checks the channel and the code, and works out nothing.
    pub fn check(&self) -> Result<()> {
        self.levels()?;
        let subject = Subject::new(&self.subject, self.burst_length.is_some())?;
        match self.versus.is_empty() {
            true => self.check_effort(&[subject]),
            false => Ok(()),
        }
    }

    /// The axis, and the levels of noise along it.
    fn levels(&self) -> Result<(Axis, Vec<f64>)> {
        let Some(text) = &self.ber else {
            ensure!(
                self.burst_length.is_none(),
                "--burst-length is for hard decisions; give --ber with it"
            );
            let text = self.ebn0.as_ref().ok_or_else(|| {
                refusal("ber needs the channel's noise, as levels in dB or as shares of wrong bits")
                    .add("--ebn0 2:8")
                    .add("--ber 0.001")
            })?;
            let levels = numbers("--ebn0", text)?;
            ensure!(
                levels.iter().all(|db| (-20.0..=25.0).contains(db)),
                "--ebn0 is out of range; give -20 to 25"
            );
            return Ok((Axis::Ebn0, levels));
        };
        let levels: Vec<f64> =
            numbers("--ber", text)?.into_iter().map(checked_ber).try_collect()?;
        // Bursts that are too short for their share of the time would have to follow each other.
        let shortest = levels.iter().map(|ber| 1.0 / (1.0 - 2.0 * ber)).fold(1.0, f64::max).ceil();
        ensure!(
            self.burst_length.is_none_or(|bits| (shortest..=1e9).contains(&bits)),
            "--burst-length is out of range; give {shortest} to 1e9"
        );
        Ok((Axis::ChannelBer, levels))
    }

    fn check_effort(&self, subjects: &[Subject]) -> Result<()> {
        let simulates = subjects.iter().any(Subject::is_simulated);
        ensure!(
            simulates || self.errors.or(self.words).is_none() && self.seed.is_none(),
            refusal(
                "the error rates of a block code with hard decisions are computed, so there is \
                 no simulation to set up"
            )
            .drop("--errors --words --seed")
        );
        ensure!(
            !subjects.iter().any(Subject::is_soft) || self.ber.is_none(),
            refusal("--soft needs the level of the noise, and --ber gives only hard decisions")
                .give("--ebn0 2:8")
                .and_drop("--ber --burst-length")
        );
        within("--errors", self.errors.unwrap_or(1), 1..=usize::MAX)?;
        within("--words", self.words.unwrap_or(1), 1..=usize::MAX).map(drop)
    }

    /// The rates at one level of noise along the axis.
    fn point(&self, model: &Model, axis: Axis, level: f64) -> Result<Point> {
        let usual = match model {
            Model::Block(_) => USUAL_WORDS,
            Model::Trellis(trellis) => USUAL_BITS.div_ceil(trellis.frame_bits()),
        };
        let effort = Effort {
            errors: self.errors.unwrap_or(100) as u64,
            words: self.words.unwrap_or(usual) as u64,
            seed: self.seed.unwrap_or(1),
        };
        let channel = Channel { ber: level, burst: self.burst_length };
        match (model, axis) {
            (Model::Block(system), Axis::ChannelBer) => Ok(system.hard(channel)),
            (Model::Trellis(trellis), Axis::ChannelBer) => {
                with_progress(&format!("at {level:e}"), |_| trellis.hard(channel, effort))
            }
            (_, Axis::Ebn0) => with_progress(&format!("at {level:.2} dB"), |_| match model {
                Model::Block(system) => system.at_ebn0(level, effort),
                Model::Trellis(trellis) => trellis.at_ebn0(level, effort),
            }),
        }
    }
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let (axis, levels) = args.levels()?;
    let has_bursts = args.burst_length.is_some();
    let other = |flags: &String| {
        let words = shlex::split(flags).context("it has an open quote")?;
        Subject::new(&parse_over(Request::default(), &Args::features(), words)?, has_bursts)
    };
    let others = args
        .versus
        .iter()
        .map(|flags| other(flags).with_context(|| format!("--versus {}", quoted(flags))));
    let subjects: Vec<_> =
        [Subject::new(&args.subject, has_bursts)].into_iter().chain(others).try_collect()?;
    args.check_effort(&subjects)?;
    // A place where the plot cannot go is found before the long work.
    let file = args.plot.as_deref().map(output::Pending::new).transpose()?;

    let (mut curves, mut columns) = (Vec::new(), Vec::new());
    for (name, model) in subjects.iter().flat_map(Subject::curves) {
        let points = levels.iter().map(|&level| args.point(&model, axis, level)).try_collect()?;
        curves.push(Curve { name, points });
        columns.push(Columns::of(&model));
    }
    if let Some(file) = file {
        file.finish(&curves::svg(&curves, axis)?)?;
    }
    if args.json {
        let all = curves.iter().map(|curve| json!({ "name": curve.name, "points": curve.points }));
        let report = json!({ "points": curves[0].points, "curves": all.collect_vec() });
        return Ok(writeln!(out, "{report:#}")?);
    }
    Ok(table::print(&curves, &columns, out)?)
}
