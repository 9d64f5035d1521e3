//! A link with a convolutional code around its line.

use anyhow::{Result, bail, ensure};

use super::model::AnyLink;
use super::sizing;
use crate::code::Scheme;
use crate::code::bytes::{
    CaptureReader, Filter, InnerReader, InnerReceiver, InnerSender, ValueReader,
};
use crate::code::convolutional::{Inner, presets};
use crate::code::limits::{self, within};
use crate::code::refusal::{listed, refusal};
use crate::design::chip::Hardware;
use crate::design::convolutional::decoder;
use crate::design::convolutional::inner::InnerLine;
use crate::design::link::chain::End;
use crate::design::spec::{Fact, Spec};
use crate::emit::vectors::summary::counted;
use crate::emit::{Constants, Figure, Offer, Subject, Table};
use crate::flags::Group;
use crate::kinds::{Request, convolutional};
use crate::request::{CoreArgs, unknown};

/// The coded bits in a beat, unless `--line-width` says otherwise. They are the I and the Q of QPSK.
const USUAL_WIDTH: usize = 2;

/// The checked code of `--inner`, and the flags that give it.
pub fn resolve(request: &Request) -> Result<Option<(Inner, String)>> {
    let Some(text) = request.line.inner.as_deref() else { return Ok(None) };
    let (preset, options) =
        (presets::find(&text.trim().to_lowercase()), request.code.trellis_options());
    if preset.is_none() && text.trim().starts_with(char::is_alphabetic) {
        let names = || presets::PRESETS.iter().map(|preset| preset.name);
        let near =
            unknown::close(text, names()).into_iter().chain(names()).next().unwrap_or_default();
        bail!(
            refusal(format!(
                "--inner takes a convolutional code: generators such as 171,133, or one of {}",
                listed(names())
            ))
            .give(format!("--inner {near}"))
        );
    }
    ensure!(
        preset.is_none() || options.invert.is_none(),
        refusal("a preset fixes which output is inverted, so --invert is only for generators of your own")
            .drop("--invert")
    );
    let (code, flags) = options.trellis(preset, ("--inner", text))?;
    let uses_newest = |step| code.sent_in(step).any(|at| code.generators[at] >= code.states());
    let check = code.alignment_check().filter(|_| (0..code.masks.len()).all(uses_newest));
    let Some(check) = check else {
        bail!(
            refusal(format!(
                "a receiver could not follow this inner code ({code}): its bits look right at more than \
                 one alignment, or some step sends nothing of its own message bit"
            ))
            .drop("--pattern")
            .give("--inner 171,133")
        )
    };
    let (name, is_differential) =
        (preset.map_or(code.octal(), |own| own.name.into()), request.line.differential);
    let flags =
        format!(" --inner {name}{flags}{}", if is_differential { " --differential" } else { "" });
    Ok(Some((Inner { code, is_differential, check }, flags)))
}

/// The request for the link inside the inner code.
pub fn outer(request: &Request) -> Request {
    let own = [request.code.trellis_options().names(), vec!["--inner", "--differential"]].concat();
    match request.line.inner {
        Some(_) => own.into_iter().fold(request.clone(), |outer, flag| outer.without(flag)),
        None => request.clone(),
    }
}

pub struct Concatenated {
    pub outer: Box<dyn AnyLink>,
    pub inner: Inner,
    /// How the golden model's bytes hold the line.
    pub is_float: bool,
    pub lsb_first: bool,
}

/// What the line must do, if an end needs more than a clock for each of its beats.
fn pace_rule(end: End, load: f64) -> String {
    let load = (1000.0 * load).ceil() / 1000.0;
    let verb = if end == End::Transmitter { "give" } else { "take" };
    format!("NAME_{} needs up to {load} clocks to {verb} each beat of the line", end.role())
}

impl Concatenated {
    fn reader(&self) -> ValueReader<'_> {
        ValueReader::new(&self.inner.code, self.is_float, self.lsb_first)
    }

    /// Refuses a continuous line that an end cannot keep up with. Any other such line gets a warning.
    fn check(line: &InnerLine, ends: &[End], hardware: &Hardware) -> Result<Vec<String>> {
        let options = hardware.line;
        let loads = ends.iter().map(|&end| (end, line.load(end, options.has_clock)));
        let slowest = loads.max_by(|a, b| a.1.total_cmp(&b.1)).filter(|&(_, load)| load > 1.0);
        let Some((end, load)) = slowest else { return Ok(Vec::new()) };
        let cause = format!(
            "with {} in a beat, {}",
            counted(line.width, "coded bit"),
            pace_rule(end, load)
        );
        if options.has_clock {
            return Ok(vec![format!("{cause}, so {}", sizing::clock_rule(load))]);
        }
        ensure!(
            !options.is_continuous,
            refusal(format!("{cause}, but a continuous line may have a beat in every clock"))
                .offer(
                    "add --line-clock, and run clk faster than the line".into(),
                    ["--line-clock".into()]
                )
                .give("--line-width 1")
                .drop("--clocks-per-beat")
        );
        Ok(vec![format!(
            "{cause}, so the line must follow tvalid and tready; if it cannot wait, add --line-clock and \
             run clk faster than the line"
        )])
    }
}

impl AnyLink for Concatenated {
    fn fit(&self, hardware: &mut Hardware, core: &CoreArgs) -> Result<Vec<String>> {
        let (options, allowed) = (hardware.line, hardware.decoder.clocks_per_beat);
        let line = InnerLine {
            inner: self.inner.clone(),
            width: within(
                "--line-width",
                options.width.unwrap_or(USUAL_WIDTH),
                1..=limits::LINE_WIDTH,
            )?,
            msb_first: options.msb_first,
            cycles: decoder::cycles(&self.inner.code, allowed),
        };
        let own = &mut hardware.line;
        (own.width, own.msb_first, own.has_clock) = (Some(1), false, false);
        hardware.decoder.clocks_per_beat = 1;
        let warnings = self.outer.fit(hardware, core)?;
        // The block decoder may use up to half of the time in which the Viterbi decoder fills its beat.
        let beat = hardware.of_core().bits(self.scheme().map_or(1, |scheme| scheme.code().m()));
        hardware.decoder.clocks_per_beat = allowed.min(line.cycles * beat / 2).max(1);
        hardware.line.has_clock = options.has_clock;
        let own = Self::check(&line, &sizing::wanted(core), hardware)?;
        hardware.inner = Some(line);
        Ok([warnings, own].concat())
    }

    fn encoder(&self) -> Result<Box<dyn Filter + '_>> {
        Ok(Box::new(InnerSender::new(self.outer.encoder()?, &self.inner, self.lsb_first)))
    }

    fn decoder(&self, whole_blocks: bool) -> Result<Box<dyn Filter + '_>> {
        Ok(Box::new(InnerReceiver::new(
            self.outer.decoder(whole_blocks)?,
            &self.inner,
            self.reader(),
        )))
    }

    fn receiver(&self) -> Result<CaptureReader<'_>> {
        let mut reader = self.outer.receiver()?;
        reader.inner = Some(InnerReader::new(&self.inner, self.reader()));
        Ok(reader)
    }
}

impl Subject for Concatenated {
    fn scheme(&self) -> Option<&Scheme> {
        self.outer.scheme()
    }

    fn offers<'a>(&'a self, spec: &'a Spec) -> Result<Vec<Offer<'a>>> {
        self.outer.offers(spec)
    }

    fn facts(&self, hardware: &Hardware) -> Vec<Fact> {
        let (code, line) = (&self.inner.code, hardware.inner.as_ref());
        let before = if self.inner.is_differential { ", after NRZ-M coding" } else { "" };
        let pace = line.filter(|_| !hardware.line.has_clock).into_iter().flat_map(|line| {
            let loads = End::BOTH.map(|end| (end, line.load(end, false)));
            loads
                .into_iter()
                .filter(|own| own.1 > 1.0)
                .map(|(end, load)| ("Pace", pace_rule(end, load)))
        });
        let own = convolutional::facts::brief(code, line.map_or(1, |line| line.cycles));
        [
            self.outer.facts(hardware),
            vec![("Inner", format!("{code}{before}"))],
            own,
            pace.collect(),
        ]
        .concat()
    }

    fn analysis(&self) -> Vec<Fact> {
        let (code, sensitivity) = (&self.inner.code, self.inner.sensitivity());
        let values = |checks: usize| checks * code.sent_bits();
        let search = format!(
            "the receiver tests {} alignments of the inner code at once. On a clean line it finds a new one \
             within about {} coded bits, and applies it up to {} coded bits back",
            code.turns() * code.sent_bits(),
            values(2 * sensitivity.threshold),
            values(sensitivity.delay)
        );
        [self.outer.analysis(), convolutional::facts::analysis(code), vec![("Alignment", search)]]
            .concat()
    }

    fn sizes(&self, hardware: &Hardware) -> Result<Vec<Constants>> {
        let own = hardware.inner.as_ref().map(|line| {
            Constants::new(
                "NAME_rx takes VALUE_BITS bits for each coded bit. Its inner decoder holds back the latest \
                 HELD_BITS decoded bits.",
                [("VALUE_BITS", self.inner.code.value_bits()), ("HELD_BITS", line.held())],
            )
        });
        Ok(self.outer.sizes(hardware)?.into_iter().chain(own).collect())
    }

    fn drawings(&self, sketches: Vec<Figure>) -> Vec<Figure> {
        self.outer
            .drawings(sketches)
            .into_iter()
            .chain([convolutional::drawing(&self.inner.code)])
            .collect()
    }

    fn bit_table(&self, hardware: &Hardware) -> Result<Table> {
        let table = self.outer.bit_table(hardware)?;
        Ok(Table {
            about: table.about + " The inner code then encodes all of these bits.",
            ..table
        })
    }

    fn identity(&self) -> String {
        let code = convolutional::facts::identity(&self.inner.code);
        format!("{}\n{code} {}", self.outer.identity(), self.inner.is_differential)
    }
}
