//! `cyclogen ber`: error rates on a noisy channel.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use serde_json::json;

use super::output::{self, remark, with_progress};
use crate::code::limits::within;
use crate::code::notation::quoted;
use crate::code::rates::{Channel, Effort, Point, System};
use crate::code::refusal::refusal;
use crate::code::{Code, Scheme};
use crate::emit::drawing::curves::{self, Axis, Curve};
use crate::flags::Feature;
use crate::flags::command_line::{Declared, Takes, parse_over};
use crate::kinds::{Request, link};
use crate::request::features::any_code;

/// The most points of a curve.
const POINTS: usize = 1000;

impl Takes for Args {
    type Group = Request;

    fn features() -> Vec<Feature> {
        [any_code(), vec![link::CHANNEL]].concat()
    }
}

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cyclogen ber --code rs --n 255 --k 239,223 --ebn0 5:0.5:8 --plot rs.svg\n  cyclogen ber --code golay24 --soft 5 --ebn0 2,3,4 --versus '--code golay24'\n  cyclogen ber --code dvb-rs --interleave 12 --ber 1e-4 --burst-length 40"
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
    /// With --soft, stop simulating each point after about N wrong words [default: 100]
    #[arg(long, value_name = "N")]
    errors: Option<usize>,
    /// With --soft, simulate at most N words for each point [default: 2000000]
    #[arg(long, value_name = "N")]
    words: Option<usize>,
    /// With --soft, the seed of the simulated noise [default: 1]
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

/// The codes that are sent over the channel, the bits of their CRC, and what a curve's name says of that.
fn resolve(request: &Request, has_bursts: bool) -> Result<(Scheme, usize, String)> {
    let resolved = link::code(request)?.resolve()?;
    output::warn(&resolved.warnings);
    let Code::Block(scheme) = &resolved.code else {
        bail!(
            refusal(
                "a CRC corrects nothing, so it has no curve of its own. A CRC inside \
                     a block code is named by --crc"
            )
            .give("--code rs --n 255 --k 239")
        );
    };
    ensure!(
        scheme.depth > 0,
        refusal("--interleave counts the codewords in a block, so it cannot be 0")
            .give("--interleave 1")
    );
    ensure!(!scheme.code().erasures, "these channels erase nothing; drop --erasures");
    let obstacle = request.line.standard.and_then(|own| own.definition().burst_obstacle);
    if let Some(why) = obstacle.filter(|_| has_bursts) {
        bail!(why);
    }
    if request.link.crc.is_none() {
        return Ok((*scheme.clone(), 0, String::new()));
    }
    let link = link::resolve(request, &resolved)?.frame;
    let (bits, name) =
        link.crc.map_or((0, String::new()), |crc| (crc.width, format!(", with {crc}")));
    ensure!(
        link.scheme.modes.iter().all(|code| link.scheme.depth * code.k * code.m() > bits),
        "the CRC leaves no room for a payload; give a shorter one, or more --interleave"
    );
    Ok((link.scheme, bits, name))
}

impl Args {
    /// Checks the channel and the code, and works out nothing.
    pub fn check(&self) -> Result<()> {
        self.levels()?;
        let (scheme, ..) = resolve(&self.subject, self.burst_length.is_some())?;
        match self.versus.is_empty() {
            true => self.effort(scheme.code().soft.is_some()).map(drop),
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

    fn effort(&self, simulates: bool) -> Result<Effort> {
        ensure!(
            simulates || self.errors.or(self.words).is_none() && self.seed.is_none(),
            refusal(
                "the error rates of hard decisions are computed, so there is no \
                 simulation to set up"
            )
            .drop("--errors --words --seed")
        );
        ensure!(
            !simulates || self.ber.is_none(),
            refusal("--soft needs the level of the noise, and --ber gives only hard decisions")
                .give("--ebn0 2:8")
                .and_drop("--ber --burst-length")
        );
        Ok(Effort {
            errors: within("--errors", self.errors.unwrap_or(100), 1..=usize::MAX)? as u64,
            words: within("--words", self.words.unwrap_or(2_000_000), 1..=usize::MAX)? as u64,
            seed: self.seed.unwrap_or(1),
        })
    }
}

fn name(system: System, crc: &str) -> String {
    let depth = if system.depth > 1 { format!(" x {}", system.depth) } else { String::new() };
    let decoder = match system.code.soft {
        Some(soft) => format!("soft {}, Chase {}", soft.bits, soft.positions),
        None => system.code.reach_in_words(),
    };
    format!("{}{depth}{crc}: {decoder}", system.code)
}

fn row(point: &Point) -> [String; 7] {
    let decibels = |value: Option<f64>| value.map_or("-".into(), |value| format!("{value:.2}"));
    let rate = |mark: &str, is_marked: bool, value: f64| match value {
        0.0 if point.simulated.is_some() => "0".into(),
        ..1e-300 => "<1e-300".into(),
        _ => format!("{}{value:.2e}", if is_marked { mark } else { "" }),
    };
    let simulated = point.simulated.as_ref().map_or(String::new(), |counts| {
        let (errors, words) = (counts.errors, counts.words);
        format!("{:.2e} to {:.2e} ({errors} of {words} words)", counts.fer_low, counts.fer_high)
    });
    [
        decibels(point.ebn0),
        rate("", false, point.channel_ber),
        rate("<=", point.fer_is_bound, point.fer),
        rate("", false, point.ber),
        rate("~", point.undetected_is_estimate, point.undetected),
        decibels(point.gain),
        simulated,
    ]
}

fn print(curves: &[Curve], out: &mut dyn Write) -> Result<()> {
    for (at, Curve { name, points }) in curves.iter().enumerate() {
        writeln!(out, "{}{name}", if at > 0 { "\n" } else { "" })?;
        let interval = if points[0].simulated.is_some() { "FER with 95% confidence" } else { "" };
        let head = ["Eb/N0", "channel", "FER", "BER", "undetected", "gain", interval];
        output::table(out, head, points.iter().map(row))?;
    }
    Ok(())
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let (axis, levels) = args.levels()?;
    let has_bursts = args.burst_length.is_some();
    let other = |flags: &String| {
        let words = shlex::split(flags).context("it has an open quote")?;
        resolve(&parse_over(Request::default(), &Args::features(), words)?, has_bursts)
    };
    let others = args
        .versus
        .iter()
        .map(|flags| other(flags).with_context(|| format!("--versus {}", quoted(flags))));
    let subjects: Vec<_> =
        [resolve(&args.subject, has_bursts)].into_iter().chain(others).try_collect()?;
    let effort = args.effort(subjects.iter().any(|subject| subject.0.code().soft.is_some()))?;
    // A place where the plot cannot go is found before the long work.
    let file = args.plot.as_deref().map(output::Pending::new).transpose()?;

    let mut curves = Vec::new();
    for (scheme, crc_bits, crc) in &subjects {
        for code in &scheme.modes {
            let system = System { code, depth: scheme.depth, crc_bits: *crc_bits };
            let point = |&level: &f64| match axis {
                Axis::Ebn0 => {
                    with_progress(&format!("at {level} dB"), |_| system.at_ebn0(level, effort))
                }
                Axis::ChannelBer => {
                    Ok(system.hard(Channel { ber: level, burst: args.burst_length }))
                }
            };
            curves.push(Curve {
                name: name(system, crc),
                points: levels.iter().map(point).try_collect()?,
            });
        }
    }
    if let Some(file) = file {
        file.finish(&curves::svg(&curves, axis)?)?;
    }
    if args.json {
        let all = curves.iter().map(|curve| json!({ "name": curve.name, "points": curve.points }));
        let report = json!({ "points": curves[0].points, "curves": all.collect_vec() });
        return Ok(writeln!(out, "{report:#}")?);
    }
    print(&curves, out)?;
    if curves.iter().flat_map(|curve| &curve.points).any(|point| point.undetected_is_estimate) {
        remark("A figure after ~ is an estimate.");
    }
    Ok(())
}
