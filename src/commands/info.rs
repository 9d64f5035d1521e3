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
use crate::emit::{facts, line_facts};
use crate::request::{CodeArgs, Counts, SequenceArgs, doubts, spelt};
use crate::{Facts, Sequence};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cyclogen info --poly 13 --n 7 --matrices\n  cyclogen info --code CRC-32 --json"
)]
pub struct Args {
    /// Print JSON
    #[arg(long, conflicts_with_all = ["matrices", "codewords", "syndromes"])]
    json: bool,
    /// Add the generator and check matrices, systematic and not
    #[arg(long)]
    matrices: bool,
    /// Add the table of all codewords
    #[arg(long)]
    codewords: bool,
    /// Add the table of correctable errors and their syndromes
    #[arg(long)]
    syndromes: bool,
    /// Tables have their lowest power first
    #[arg(long)]
    ascending: bool,
    /// Which of several codes to analyse [default: 0]
    #[arg(long, value_name = "I")]
    mode: Option<usize>,
    #[command(flatten)]
    code: CodeArgs,
    #[command(flatten)]
    sequence: SequenceArgs,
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
        let sizes = CodeArgs {
            n: Some((k + code.r()).into()),
            k: self.code.k.as_ref().map(|_| k.into()),
            shortened: self.code.poly.is_some(),
            ..CodeArgs::default()
        };
        // Left to itself, a family may take a smaller field for the shorter length.
        let in_field =
            CodeArgs { m: code.roots.as_ref().map(|roots| roots.field.m), ..sizes.clone() };
        let is_same_code = |flags: &CodeArgs| {
            let CodeArgs { n, k, shortened, m, .. } = flags.clone();
            let call = CodeArgs { n, k, shortened, m: m.or(self.code.m), ..self.code.clone() };
            matches!(call.resolve().map(|resolved| resolved.code), Ok(Code::Block(other))
                if other.code().generator == code.generator && fits(other.code()))
        };
        [sizes, in_field].iter().find(|flags| is_same_code(flags)).map(spelt)
    }

    fn print_tables(&self, code: &Code, mode: usize) -> Result<Vec<u8>> {
        let mut text = Vec::new();
        for table in self.tables() {
            let Code::Block(scheme) = code else {
                bail!(
                    "a CRC has no fixed length, so no tables; give its generator with --poly and --n"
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
        spelt(&args.code).is_empty() && args.mode.is_none() && !has_tables,
        "info describes a sequence or a code; drop the flags of one of them"
    );
    let sequence = Sequence::new(args.sequence.clone())?;
    output::warn(sequence.warnings());
    if args.json {
        return Ok(writeln!(out, "{}", serde_json::to_string_pretty(&sequence.facts())?)?);
    }
    let own = &sequence.resolved.sequence;
    Ok(output::facts(
        out,
        &[vec![("Sequence", own.to_string())], line_facts::of_sequence(own)].concat(),
    )?)
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    if args.sequence.is_given() {
        return sequence(args, out);
    }
    let mut resolved = with_progress("checking the code", |_| with_length(&args.code).resolve())?;
    if let (Some(text), None, Code::Block(_)) = (&args.code.poly, &args.code.n, &resolved.code) {
        resolved.warnings = doubts::generator(text, None, false).into_iter().collect();
    }
    let modes = if let Code::Block(scheme) = &resolved.code { scheme.modes.len() } else { 1 };
    let mode = within("--mode", args.mode.unwrap_or(0), 0..=modes - 1)?;
    let extras = with_progress("making the tables", |_| args.print_tables(&resolved.code, mode))?;
    output::warn(&resolved.warnings);
    if args.json {
        let facts = with_progress("analysing", |_| Facts::of(&resolved.code, mode));
        return Ok(writeln!(out, "{}", serde_json::to_string_pretty(&facts)?)?);
    }
    let analysis = with_progress("analysing", |_| match &resolved.code {
        Code::Block(code) => facts::block_analysis(&code.modes[mode]),
        Code::Crc(crc) => facts::crc_analysis(crc),
    });
    let notes = resolved.notes.into_iter().map(|note| ("Note", note)).collect();
    output::facts(
        out,
        &[facts::brief(&resolved.code.into(), &Default::default()), analysis, notes].concat(),
    )?;
    Ok(out.write_all(&extras)?)
}
