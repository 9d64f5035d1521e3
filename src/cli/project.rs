//! Reads a project file. Each `[[core]]` table fills a request, and its keys are the flags
//! without their dashes.

use std::io::Read;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use itertools::Itertools;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::input;
use super::typos::{Hint, hint};
use crate::code::notation::quoted;
use crate::flags::{Effect, Flag, Group, ValueKind};
use crate::kinds::memory::preload;
use crate::kinds::{Order, ROOT, Request, command_line};
use crate::request::unknown;
use crate::system::System;

/// The newest format of the file.
const FORMAT: u64 = 1;
const LARGEST_FILE: u64 = 1 << 20;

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
pub fn load(path: &Path) -> Result<Vec<Order>> {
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
    Project { path, text: text.trim_end_matches('\u{1a}') }.orders()
}

impl Project<'_> {
    fn place(&self, span: Range<usize>) -> String {
        format!(
            "{}, line {}",
            self.path.display(),
            self.text.bytes().take(span.start).filter(|&byte| byte == b'\n').count() + 1
        )
    }

    fn orders(&self) -> Result<Vec<Order>> {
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
        let order = |core: &Spanned<DeValue>| {
            let place = self.place(core.span());
            let table = core
                .get_ref()
                .as_table()
                .with_context(|| format!("{place}: a core must be a table; write [[core]]"))?;
            let mut request = self.request(table)?;
            if let Some(path) =
                request.access.preload.as_mut().filter(|path| !preload::is_inline(path))
            {
                *path = self.resolved(path).context(place.clone())?;
            }
            let mut order =
                request.order().map_err(|error| request.vetted(error)).context(place.clone())?;
            order.move_to(self.resolved(order.folder()).context(place)?);
            Ok(order)
        };
        cores.iter().map(order).collect()
    }

    /// Where a path in the file leads. No shell reads the file, so `~` is expanded here.
    fn resolved(&self, out: &Path) -> Result<PathBuf> {
        // TOML reads the Windows path "ip\fec" as "ip", a form feed and "ec".
        ensure!(
            !out.to_string_lossy().contains(char::is_control),
            "a path has a control character, because a backslash between double quotes starts an \
             escape; write / between folders, which works on Windows too"
        );
        if let Ok(rest) = out.strip_prefix("~") {
            let home = std::env::home_dir().filter(|home| home.is_absolute());
            let variable = System::HOST.home_variable();
            let advice = || format!("~ needs a home folder; set {variable}, or write the path");
            return Ok(home.with_context(advice)?.join(rest));
        }
        ensure!(
            !out.to_string_lossy().starts_with('~'),
            "only ~/ is expanded in a path; write the whole path, or start it with ./"
        );
        Ok(self.path.parent().unwrap_or(Path::new("")).join(out))
    }

    fn request(&self, table: &DeTable) -> Result<Request> {
        let mut request = Request::of(ROOT);
        if let Some(value) = table.get("kind") {
            let given = value.get_ref().as_str().unwrap_or_default().trim();
            let known = command_line::names().find(|kind| kind.eq_ignore_ascii_case(given));
            request.command = known.with_context(|| {
                let names = command_line::names().join(", ");
                format!("{}: kind is unknown; give one of {names}", self.place(value.span()))
            })?;
        }
        let mut seen = Vec::new();
        for (key, value) in table.iter().filter(|(key, _)| key.get_ref() != "kind") {
            let mut set = || {
                let flag = flag(key.get_ref(), request.command)?;
                ensure!(!seen.contains(&flag.name), "{} is given twice; drop one", flag.key());
                seen.push(flag.name);
                self.text_of(flag, value)?.map_or(Ok(()), |text| request.set(flag.name, text))
            };
            set().with_context(|| self.place(key.span()))?;
        }
        ensure!(
            request.is_given() || request.command != ROOT,
            "{}: a [[core]] table is empty; give it a code, such as poly = 13 and n = 7",
            self.path.display()
        );
        Ok(request)
    }

    /// A value as it would be typed after its flag; `None` for a switch that is off.
    fn text_of(&self, flag: &Flag, value: &Spanned<DeValue>) -> Result<Option<String>> {
        let (name, typed) = (flag.key(), &self.text[value.span()]);
        Ok(Some(match (flag.kind, value.get_ref()) {
            (ValueKind::Switch, DeValue::Boolean(on)) => return Ok(on.then(String::new)),
            (ValueKind::Switch, _) => {
                bail!("{name} is a switch; give true or false, with no quotes")
            }
            (_, DeValue::String(text)) => text.to_string(),
            // Bare digits then mean what they do in a flag.
            (ValueKind::Pattern, DeValue::Integer(_)) => typed.into(),
            (ValueKind::Bytes, DeValue::Integer(_)) => hex_digits(typed).with_context(|| {
                format!("{name} is not whole hex digits; write it as in 0xeb90")
            })?,
            (_, DeValue::Integer(number)) => (u64::from_str_radix(number.as_str(), number.radix())
                .ok())
            .with_context(|| format!("{name} is out of range; give a smaller positive number"))?
            .to_string(),
            (ValueKind::List, DeValue::Array(items)) => {
                let item = |item: &Spanned<DeValue>| match item.get_ref() {
                    DeValue::String(text) => Ok(text.to_string()),
                    DeValue::Integer(number) if number.radix() == 10 => Ok(number.as_str().into()),
                    _ => bail!("{name} must list decimal numbers or quoted names"),
                };
                items.iter().map(item).collect::<Result<Vec<_>>>()?.join(",")
            }
            _ => bail!("{name} needs a value; give a whole number or a quoted string"),
        }))
    }
}

/// The flag that a key stands for, in a core of this kind.
fn flag(key: &str, kind: &str) -> Result<&'static Flag> {
    let (name, root) = (key.replace('_', "-"), command_line::root());
    let command = root.find_subcommand(kind).unwrap_or(&root);
    let prints = |name: &str| {
        Request::flag(&format!("--{name}")).is_some_and(|own| own.effect == Effect::Prints)
    };
    if command.get_arguments().any(|own| own.get_long() == Some(&name)) && !prints(&name) {
        return Ok(Request::flag(&format!("--{name}")).expect("a core's flags are all declared"));
    }
    let more = match hint(&name, command, &root) {
        Hint::Missing(sentence) => format!(". {sentence}."),
        _ if prints(&name) => ", as a project file prints no tables".into(),
        Hint::Elsewhere(_) => " for this kind of core, although another kind has it".into(),
        Hint::Close(name) if !prints(name) => format!("; the nearest is {name}"),
        _ if !unknown::close(&name, ["kind"].into_iter()).is_empty() => {
            "; the nearest is kind".into()
        }
        _ => ". The keys of a core are the flags of its command, without their dashes.".into(),
    };
    bail!("the key {} is unknown{more}", quoted(key))
}
