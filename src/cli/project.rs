//! Reads a project file. Each `[[core]]` table becomes a command line, so its keys and their
//! checks are those of the flags.

use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use clap::CommandFactory;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::input;
use crate::code::notation::quoted;
use crate::request::kinds::{self, Call, PRINTING};
use crate::request::{Job, unknown};

/// Keys that take a list.
const LISTS: [&str; 5] = ["code", "n", "k", "t", "only"];

/// The newest format of the file.
const FORMAT: u64 = 1;
const LARGEST_FILE: u64 = 1 << 20;
const KINDS: [&str; 7] = ["code", "gf", "interleaver", "link", "scrambler", "ram", "fifo"];
/// Keys whose integers are read as they are typed, so that bare digits mean what they do in a flag.
const AS_TYPED: [&str; 10] = [
    "sequence-poly",
    "sequence-start",
    "sequence-seed",
    "poly",
    "field-poly",
    "parity-xor",
    "init",
    "crc-seed",
    "xorout",
    "constant",
];
/// Keys that take hex digits, whose number is the value's length.
const HEX_DIGITS: [&str; 6] = ["marker", "header", "spare", "trailer", "gap", "unsent"];

/// The hex digits that an integer stands for as it is typed, with its leading zeros. Bare digits are
/// hex already, as they are in a flag. `None` if the integer does not fill whole hex digits.
fn hex_digits(typed: &str) -> Option<String> {
    let typed = typed.replace('_', "");
    let Some(bits) = typed.strip_prefix("0b") else {
        return (!typed.starts_with("0o")).then_some(typed);
    };
    let digit = |at| char::from_digit(u32::from_str_radix(bits.get(at..at + 4)?, 2).ok()?, 16);
    (0..bits.len()).step_by(4).map(digit).collect()
}

struct Project<'a> {
    path: &'a Path,
    text: &'a str,
}

/// The cores of a project file, with their folders relative to it.
pub fn load(path: &Path) -> Result<Vec<Job>> {
    let mut bytes = Vec::new();
    let read = std::fs::File::open(path)
        .and_then(|file| input::decoded(file)?.take(LARGEST_FILE + 1).read_to_end(&mut bytes));
    let size = read.with_context(|| {
        format!("cannot read {}; give the path of a project file", path.display())
    })?;
    ensure!(
        size as u64 <= LARGEST_FILE,
        "{} is over {LARGEST_FILE} bytes; split it",
        path.display()
    );
    let text = String::from_utf8_lossy(&bytes)
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace('\u{a0}', " ");
    Project { path, text: text.trim_end_matches('\u{1a}') }.jobs()
}

impl Project<'_> {
    fn place(&self, span: Range<usize>) -> String {
        format!(
            "{}, line {}",
            self.path.display(),
            self.text.bytes().take(span.start).filter(|&byte| byte == b'\n').count() + 1
        )
    }

    fn jobs(&self) -> Result<Vec<Job>> {
        let document = DeTable::parse(self.text).map_err(|error| {
            anyhow!("{} is not TOML; mend it where this says:\n{error}", self.path.display())
        })?;
        let is_known = |text: &str| text.parse().is_ok_and(|format| (1..=FORMAT).contains(&format));
        let mut cores: &[Spanned<DeValue>] = &[];
        for (key, value) in document.get_ref() {
            let place = self.place(key.span());
            match (key.get_ref().as_ref(), value.get_ref()) {
                ("format", DeValue::Integer(number)) if is_known(number.as_str()) => {}
                ("format", DeValue::String(number)) if is_known(number) => {}
                ("format", _) => bail!(
                    "{place}: this cyclogen reads format = {FORMAT} only; upgrade it, or correct the line"
                ),
                ("core", DeValue::Array(tables)) => cores = tables,
                ("core", _) => bail!("{place}: core must be a list of tables; write [[core]]"),
                (other, _) => bail!(
                    "{place}: {} is unknown here; only format stands outside a \
                     table, and a core's own keys go under [[core]]",
                    quoted(other)
                ),
            }
        }
        ensure!(!cores.is_empty(), "{} lists no core; add a [[core]] table", self.path.display());
        let job = |core: &Spanned<DeValue>| {
            let place = self.place(core.span());
            let table = core
                .get_ref()
                .as_table()
                .with_context(|| format!("{place}: a core must be a table; write [[core]]"))?;
            let mut job = kinds::job(self.arguments(table)?.into_iter()).context(place.clone())?;
            job.folder = self.folder(&job.folder).context(place)?;
            Ok(job)
        };
        cores.iter().map(job).collect()
    }

    /// Where `out` leads. No shell reads the file, so `~` is expanded here.
    fn folder(&self, out: &Path) -> Result<PathBuf> {
        if let Ok(rest) = out.strip_prefix("~") {
            let home = std::env::home_dir().filter(|home| home.is_absolute());
            return Ok(home
                .context("~ needs a home folder; set HOME, or write the path")?
                .join(rest));
        }
        ensure!(
            !out.to_string_lossy().starts_with('~'),
            "only ~/ is expanded in out; write the whole path, or start it with ./"
        );
        Ok(self.path.parent().unwrap_or(Path::new("")).join(out))
    }

    fn arguments(&self, table: &DeTable) -> Result<Vec<String>> {
        let (root, mut arguments) = (Call::command(), Vec::new());
        if let Some(value) = table.get("kind") {
            let given = value.get_ref().as_str().unwrap_or_default().trim();
            let kind = KINDS.into_iter().find(|kind| kind.eq_ignore_ascii_case(given));
            let kind = kind.with_context(|| {
                format!(
                    "{}: kind is unknown; give one of {}",
                    self.place(value.span()),
                    KINDS.join(", ")
                )
            })?;
            arguments.extend((kind != "code").then(|| kind.to_string()));
        }
        let command =
            arguments.first().and_then(|kind| root.find_subcommand(kind)).unwrap_or(&root);
        let flags = || {
            command
                .get_arguments()
                .filter(|flag| flag.get_long().is_some_and(|long| !PRINTING.contains(&long)))
        };
        for (key, value) in table.iter().filter(|(key, _)| key.get_ref() != "kind") {
            let (name, place) = (key.get_ref().replace('_', "-"), self.place(key.span()));
            let Some(flag) = flags().find(|flag| flag.get_long() == Some(&name)) else {
                bail!("{place}: {}", unknown::key(key.get_ref(), command, &root));
            };
            arguments.extend(match (value.get_ref(), flag.get_action().takes_values()) {
                (DeValue::Boolean(on), false) => on.then(|| format!("--{name}")),
                (_, false) => {
                    bail!("{place}: {name} is a switch; give true or false, with no quotes")
                }
                (DeValue::String(text), true) => Some(format!("--{name}={text}")),
                (DeValue::Integer(_), true) if AS_TYPED.contains(&name.as_str()) => {
                    Some(format!("--{name}={}", &self.text[value.span()]))
                }
                (DeValue::Integer(_), true) if HEX_DIGITS.contains(&name.as_str()) => {
                    let digits = hex_digits(&self.text[value.span()]).with_context(|| {
                        format!("{place}: {name} is not whole hex digits; write it as in 0xeb90")
                    })?;
                    Some(format!("--{name}={digits}"))
                }
                (DeValue::Integer(number), true) => {
                    let value = u64::from_str_radix(number.as_str(), number.radix()).ok();
                    Some(format!(
                        "--{name}={}",
                        value.with_context(|| format!(
                            "{place}: {name} is out of range; give a smaller positive number"
                        ))?
                    ))
                }
                (DeValue::Array(items), true) if LISTS.contains(&name.as_str()) => {
                    let item = |item: &Spanned<DeValue>| match item.get_ref() {
                        DeValue::String(text) => Ok(text.to_string()),
                        DeValue::Integer(number) if number.radix() == 10 => {
                            Ok(number.as_str().into())
                        }
                        _ => bail!("{place}: {name} must list decimal numbers or quoted names"),
                    };
                    Some(format!(
                        "--{name}={}",
                        items.iter().map(item).collect::<Result<Vec<_>>>()?.join(",")
                    ))
                }
                _ => bail!("{place}: {name} needs a value; give a whole number or a quoted string"),
            });
        }
        ensure!(
            !arguments.is_empty(),
            "{}: a [[core]] table is empty; give it a code, such as poly = 13 and n = 7",
            self.path.display()
        );
        Ok(arguments)
    }
}
