//! `cyclogen info`: a code's facts.

use std::io::Write;

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

use super::output::{self, with_progress};
use super::tables::{self, Table};
use super::words::Spelling;
use crate::algebra::period::Period;
use crate::code::limits::{self, within};
use crate::code::notation;
use crate::code::{BlockCode, Code};
use crate::emit::{Subject, facts, sequence_facts};
use crate::flags::command_line::{Declared, Takes};
use crate::flags::{Counts, Feature, Group};
use crate::kinds::Request;
use crate::kinds::link::{self, FrameParts, LINE};
use crate::request::features::{ANY_SEQUENCE, MODES, any_code};
use crate::request::{CodeArgs, doubts};
use crate::{Facts, Sequence};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cyclogen info --poly 13 --n 7 --matrices\n  cyclogen info --code CRC-32 --json\n  cyclogen info --standard ccsds-tm --interleave 5\n  cyclogen info --sequence-poly 'x^9 + x^5 + 1'"
)]
pub struct Args {
    /// Print the description as JSON
    #[arg(long, conflicts_with_all = ["matrices", "codewords", "syndromes"])]
    json: bool,
    /// Also print the generator and parity-check matrices, in systematic and non-systematic form
    #[arg(long)]
    matrices: bool,
    /// Also print a table of all codewords
    #[arg(long)]
    codewords: bool,
    /// Also print a table of the correctable errors and their syndromes
    #[arg(long)]
    syndromes: bool,
    /// Print the words in those tables with the lowest power of x first
    #[arg(long)]
    ascending: bool,
    #[command(flatten)]
    request: Declared<Self>,
}

impl Takes for Args {
    type Group = Request;

    fn features() -> Vec<Feature> {
        [&any_code(), LINE, ANY_SEQUENCE, &[MODES]].concat()
    }
}

/// The flags, with the generator's period as the length if none is given.
fn with_length(code: &CodeArgs) -> CodeArgs {
    let is_bare = code.n.is_none() && code.code.is_none() && code.crc_width.is_none();
    let text = code.poly.as_deref().filter(|_| is_bare);
    let g = text.and_then(|text| notation::polynomial("--poly", text, |_| false).ok());
    let period = g.filter(|g| g.bit(0) && g.degree() > 0).and_then(|g| Period::of(&g).small());
    let n = period.filter(|&period| period <= limits::LENGTH).map(|period| Counts(vec![period]));
    CodeArgs { n: n.or(code.n.clone()), ..code.clone() }
}

impl Args {
    /// Whether the call needs no long analysis. Only a small code has tables, and the code of a link
    /// is not analysed.
    #[cfg(feature = "cli")]
    pub fn is_quick(&self) -> bool {
        self.tables().next().is_some() || self.request.is_link()
    }

    /// Gives the errors of the code's own flags, without the long analysis.
    #[cfg(feature = "cli")]
    pub fn check_code(&self) -> Result<()> {
        with_length(&self.request.code).resolve().map(drop)
    }

    fn tables(&self) -> impl Iterator<Item = Table> + Clone {
        let all = [Table::Matrices, Table::Codewords, Table::Syndromes];
        let wanted = [self.matrices, self.codewords, self.syndromes];
        all.into_iter().zip(wanted).filter_map(|(table, is_wanted)| is_wanted.then_some(table))
    }

    /// The flags that shorten `code` until it has all the tables that are asked for.
    fn shortening(&self, code: &BlockCode) -> Option<String> {
        let fits = |code: &BlockCode| self.tables().all(|table| table.obstacle(code).is_none());
        let lengths = (1..code.k.min(tables::LONGEST)).collect_vec();
        let k = lengths.partition_point(|&k| fits(&code.shortened_to(k)));
        let given = &self.request.code;
        let sizes = CodeArgs {
            n: Some((k + code.r()).into()),
            k: given.k.as_ref().map(|_| k.into()),
            shortened: given.poly.is_some(),
            ..CodeArgs::default()
        };
        // Left to itself, a family may take a smaller field for the shorter length.
        let in_field =
            CodeArgs { m: code.roots.as_ref().map(|roots| roots.field.m), ..sizes.clone() };
        let is_same_code = |flags: &CodeArgs| {
            let CodeArgs { n, k, shortened, m, .. } = flags.clone();
            let call = CodeArgs { n, k, shortened, m: m.or(given.m), ..given.clone() };
            matches!(call.resolve().map(|resolved| resolved.code), Ok(Code::Block(other))
                if other.code().generator == code.generator && fits(other.code()))
        };
        [sizes, in_field].iter().find(|flags| is_same_code(flags)).map(Group::spelt)
    }

    fn print_tables(&self, code: &Code, mode: usize) -> Result<Vec<u8>> {
        let mut text = Vec::new();
        for table in self.tables() {
            let Code::Block(scheme) = code else {
                bail!(
                    "only a block code has a fixed length, and so has tables; give a generator with --poly and --n"
                )
            };
            let code = &scheme.modes[mode];
            if let Some(obstacle) = table.obstacle(code) {
                let fix =
                    self.shortening(code).map(|flags| format!("to shorten the code, give{flags}"));
                let too_large = self.tables().filter(|table| table.obstacle(code).is_some());
                let drop = || format!("drop {}", too_large.map(Table::flag).join(" "));
                bail!("{obstacle}; {}", fix.unwrap_or_else(drop));
            }
            let spelling =
                Spelling { code: Some(code), ascending: self.ascending, hex: false, radix: None };
            table.print(code, spelling, &mut text)?;
        }
        Ok(text)
    }
}

fn sequence(args: &Args, out: &mut dyn Write) -> Result<()> {
    let has_tables = args.tables().next().is_some() || args.ascending;
    ensure!(
        args.request.mode.mode.is_none() && !has_tables,
        "a sequence has no modes and no tables; give only the flags of the sequence"
    );
    let sequence = Sequence::new(args.request.sequence.clone())?;
    output::warn(sequence.warnings());
    let (own, facts) = (&sequence.resolved.sequence, sequence.facts());
    if args.json {
        return Ok(writeln!(out, "{}", serde_json::to_string_pretty(&facts)?)?);
    }
    output::facts(
        out,
        &[vec![("Sequence", own.to_string())], sequence_facts::of_sequence(own)].concat(),
    )?;
    let Some((_, seed)) = sequence.resolved.printed.as_ref().filter(|_| own.is_additive()) else {
        return Ok(());
    };
    let seed = seed.as_ref().map_or("all ones".into(), |seed| seed.hex());
    writeln!(
        out,
        "\nDatasheets draw three registers for one polynomial. From a seed of {seed}, their first"
    )?;
    writeln!(
        out,
        "bytes are these. Find the bytes that your datasheet prints, and give the flags of that cell.\n"
    )?;
    let rows = facts.readings.into_iter().map(|reading| {
        [
            format!("--sequence-register {}", reading.register),
            reading.first_bytes,
            reading.first_bytes_lsb_first,
        ]
    });
    Ok(output::table(out, ["Register", "Top bit first", "With --lsb-first"], rows)?)
}

/// What the JSON of a link has beside the facts of its code.
fn link_json(frame: &FrameParts) -> serde_json::Value {
    let FrameParts { scheme, payload_bits, crc, marker, sequence } = frame;
    let coded_bits = scheme.depth * scheme.code().length() * scheme.code().m();
    serde_json::json!({
        "payload_bits": payload_bits,
        "frame_bits": coded_bits + marker.as_ref().map_or(0, |marker| marker.length),
        "interleave": scheme.depth,
        "crc": crc.as_ref().map(|crc| crc.line()),
        "marker": marker.as_ref().map(ToString::to_string),
        "sequence": sequence.as_ref().map(ToString::to_string),
    })
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let request = &*args.request;
    request.check("info", &Args::features())?;
    if request.sequence.is_given()
        && !request.link.is_given()
        && !request.line.is_given()
        && !request.code.is_given()
    {
        return sequence(args, out);
    }
    let code = link::code(request)?;
    let mut resolved = with_progress("checking the code", |_| with_length(&code).resolve())?;
    if let (Some(text), None, Code::Block(_)) =
        (&request.code.poly, &request.code.n, &resolved.code)
    {
        resolved.warnings = doubts::generator(text, None, false).into_iter().collect();
    }
    let link = request.is_link().then(|| link::resolve(request, &resolved)).transpose()?;
    if let Some(link) = &link {
        // --payload shortens the code, and a link that finds its frames has what a preset leaves out.
        resolved.code = Code::Block(Box::new(link.frame.scheme.clone()));
        resolved.notes.retain(|_| !link.finds_frames);
        resolved.warnings.extend(link.warnings.clone());
    }
    let modes = if let Code::Block(scheme) = &resolved.code { scheme.modes.len() } else { 1 };
    let mode = within("--mode", request.mode.mode.unwrap_or(0), 0..=modes - 1)?;
    let extras = with_progress("making the tables", |_| args.print_tables(&resolved.code, mode))?;
    output::warn(&resolved.warnings);
    if args.json {
        let facts = with_progress("analysing", |_| Facts::of(&resolved.code, mode));
        let mut json = serde_json::to_value(facts)?;
        link.iter().for_each(|link| json["link"] = link_json(&link.frame));
        if let Some((inner, _)) = link::inner(request)? {
            json["link"]["inner"] =
                serde_json::to_value(Facts::of(&Code::Convolutional(inner.code), 0))?;
            json["link"]["differential"] = inner.is_differential.into();
        }
        return Ok(writeln!(out, "{}", serde_json::to_string_pretty(&json)?)?);
    }
    let (subject, analysis): (&dyn Subject, _) =
        with_progress("analysing", |_| match (&link, &resolved.code) {
            (Some(own), _) => (&*own.link as &dyn Subject, own.link.analysis()),
            (None, Code::Block(scheme)) => {
                (&**scheme as _, facts::block_analysis(&scheme.modes[mode]))
            }
            (None, Code::Crc(crc)) => (crc as _, crc.analysis()),
            (None, Code::Convolutional(code)) => (code as _, code.analysis()),
        });
    let notes = resolved.notes.iter().map(|note| ("Note", note.clone())).collect();
    output::facts(out, &[subject.facts(&Default::default()), analysis, notes].concat())?;
    Ok(out.write_all(&extras)?)
}
