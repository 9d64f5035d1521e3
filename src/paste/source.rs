//! Arrays and strings in source code: C and its relatives, Rust, Python, Verilog and VHDL.

use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use num_bigint::BigUint;

use super::digits::{decimal_doubt, hex_bytes, ordered};
use super::prose::{is_bare_hex, tokens};
use super::{Options, Radix, Report, Sample, pattern, signs};
use crate::code::limits;
use crate::code::notation::quoted;

/// Whether a text has something that only a program would.
fn is_source(text: &str) -> bool {
    let signs = pattern!(
        r#"=\s*(?:new |[&']|\[\d*\])?(?:[[:alpha:]][\w.!]*)?(?:[\[(]|\{\s*(?:\d*[^\d}]|$|\d+\}\s*(?:;|$)))"#,
        r#"|\b[bxX]["']|\d'[sS]?[hHbBdDoO]|\b(?:bytes|bytearray|fromhex|unhexlify)\("#,
        r#"|/\*|\b0[xX][[:xdigit:]]+_?[uUlL]|\[\s*\d*\s*\]\s*=\s*""#,
    );
    let has_sign =
        text.contains(['=', '\'', '"', '(', '/', 'u', 'U', 'l', 'L']) && signs.is_match(text);
    let spans_lines =
        |line: &str| line.matches(['{', '[']).count() > line.matches(['}', ']']).count();
    has_sign || text.contains("0x") && text.lines().any(spans_lines)
}

/// The bytes of a string's or a character's inside, with the escapes that C and Python share.
fn unescaped(inside: &str) -> Result<Vec<u8>> {
    let pieces = pattern!(r"(?s)\\x[[:xdigit:]]{2}|\\[0-7]{1,3}|\\.|[^\\]+");
    let piece = |piece: &str| {
        let Some(escape) = piece.strip_prefix('\\') else { return Ok(piece.as_bytes().to_vec()) };
        let named = "abtnvfr".find(escape).map(|index| 7 + index as u8);
        let byte = match escape {
            "\n" => return Ok(Vec::new()),
            "\\" | "'" | "\"" => Some(escape.as_bytes()[0]),
            _ if escape.starts_with('x') => u8::from_str_radix(&escape[1..], 16).ok(),
            _ => u8::from_str_radix(escape, 8).ok().or(named),
        };
        byte.map(|byte| vec![byte])
            .with_context(|| format!("{piece} is no byte; write it as \\x31"))
    };
    pieces.find_iter(inside).map(|found| piece(found.as_str())).flatten_ok().collect()
}

/// A value as exactly `size` bytes, the highest first.
fn sized(value: &BigUint, size: usize, text: &str) -> Result<Vec<u8>> {
    let bytes = value.to_bytes_be();
    ensure!(bytes.len() <= size && size <= limits::PASTED_BYTES, does_not_fit(text, size));
    Ok([vec![0; size - bytes.len()], bytes].concat())
}

/// What is known of the statement that is being read.
#[derive(Default)]
struct Statement {
    /// Its text before the `=`, once that has come.
    declaration: String,
    start: usize,
    samples: Vec<Sample>,
    /// Whether the last sample can take more bytes.
    is_open: bool,
    /// The brackets that are open, the innermost last.
    brackets: Vec<char>,
    last_value: Vec<u8>,
    /// The first thing in it that cannot be read. It does no harm before an `=`.
    fault: Option<anyhow::Error>,
}

struct Reader<'a> {
    text: &'a str,
    options: &'a Options,
    report: &'a mut Report,
    line: usize,
    statement: Statement,
    samples: Vec<Sample>,
    /// Whether the last sample is from statements such as `mem[0] = 8'h31;`, and the next goes on.
    is_filling: bool,
    /// Whether any number stated its base.
    has_based: bool,
    /// The first bare number, while all are two digits and could as well be hex.
    doubtful: Option<Option<&'a str>>,
}

impl<'a> Reader<'a> {
    fn push(&mut self, bytes: Vec<u8>) {
        let statement = &mut self.statement;
        if !std::mem::replace(&mut statement.is_open, true) {
            statement.samples.push(Sample { line: self.line, bytes: Vec::new() });
        }
        statement.samples.last_mut().expect("one is open").bytes.extend(&bytes);
        statement.last_value = bytes;
    }

    /// The bytes in an element of the declared type, if that says.
    fn element_size(&self) -> Option<usize> {
        let types = pattern!(r"\b(?:u|i|u?int)(16|32|64)(?:_t)?\b|\b(short)\b");
        let found = types.captures(&self.statement.declaration)?;
        Some(found.get(1).map_or(16, |bits| bits.as_str().parse().unwrap_or(8)) / 8)
    }

    fn number(&mut self, token: &'a str) -> Result<()> {
        if self.statement.brackets.is_empty() && !self.statement.declaration.is_empty() {
            self.report.dropped("value", self.line, token);
            return Ok(());
        }
        let plain = signs::with_plain_minus(token).replace('_', "").to_lowercase();
        let parts = pattern!(r"^(-?)(0x|0b|0o)?([[:xdigit:]]+?)(?:[ul]*|[ui](?:8|16|32|64))$");
        let parts = parts.captures(&plain).with_context(|| not_a_number(token))?;
        let (prefix, digits) = (parts.get(2).map(|prefix| prefix.as_str()), &parts[3]);
        let radix = match (prefix, self.options.radix) {
            (Some("0x"), _) => Radix::Hex,
            (Some("0b"), _) => Radix::Binary,
            (Some(_), _) => Radix::Octal,
            (None, Some(radix)) => radix,
            (None, None) if digits.len() > 2 && digits.starts_with('0') => Radix::Octal,
            (None, None) => Radix::Decimal,
        };
        self.has_based |= prefix.is_some();
        let could_be_hex = digits.len() == 2 && self.options.radix.is_none();
        self.doubtful = self.doubtful.filter(|_| could_be_hex).map(|first| first.or(Some(token)));
        let mut value = BigUint::parse_bytes(digits.as_bytes(), radix as u32)
            .with_context(|| not_a_number(token))?;
        let written = if radix == Radix::Hex { digits.len().div_ceil(2) } else { 1 };
        let size = self.element_size().unwrap_or(written);
        // Java's bytes are signed.
        let modulus = BigUint::from(1u8) << (8 * size);
        if &parts[1] == "-" && value < modulus {
            ensure!(&value + &value <= modulus, does_not_fit(token, size));
            value = (&modulus - value) % modulus;
        }
        if size > 1 && self.options.endian.is_none() {
            self.report.warn(
                "the array's numbers are read high byte first; for a little-endian machine's \
                 memory give --endian little, and otherwise --endian big",
            );
        }
        self.push(ordered(sized(&value, size, token)?, self.options.endian));
        Ok(())
    }

    /// A literal such as `8'h31`.
    fn verilog(&mut self, token: &str) -> Result<()> {
        let plain = token.replace(['_', ' '], "").to_lowercase().replace("'s", "'");
        let (bits, value) = plain.split_once('\'').unwrap_or_default();
        let radix = [2, 8, 10, 16]["bodh".find(&value[..1]).unwrap_or(3)];
        let bits: usize = bits.parse().with_context(|| not_a_number(token))?;
        ensure!(bits.is_multiple_of(8), "{token} is not whole bytes; give literals of 8 bits");
        let value = BigUint::parse_bytes(&value.as_bytes()[1..], radix);
        let bytes = sized(&value.with_context(|| not_a_number(token))?, bits / 8, token)?;
        self.push(ordered(bytes, self.options.endian));
        Ok(())
    }

    /// A string is text if it is marked as bytes or has escapes, and else hex digits.
    fn string(&mut self, token: &str) -> Result<()> {
        let (prefix, rest) = token.split_at(token.find(['"', '\'']).unwrap_or(0));
        let inside = &rest[1..rest.len() - 1];
        let is_text = prefix.eq_ignore_ascii_case("b")
            || inside.contains('\\')
            || rest.starts_with('\'') && inside.len() == 1
            || tokens(&self.statement.declaration).any(|word| word == "char");
        let bytes = match is_text {
            true => unescaped(inside)?,
            false => {
                let digits: String =
                    tokens(inside).map(|part| part.trim_start_matches("0x")).collect();
                hex_bytes(&digits).with_context(|| {
                    format!("{token} is not whole bytes in hex; for text write b before it")
                })?
            }
        };
        // In a list of strings each is a sample, unless they are single bytes.
        self.statement.is_open &= bytes.len() == 1 || !self.statement.brackets.contains(&'[');
        self.push(bytes);
        Ok(())
    }

    /// gdb's `<repeats 12 times>`.
    fn repeat(&mut self, token: &str) -> Result<()> {
        let times: usize = tokens(token).nth(1).unwrap_or_default().parse()?;
        let value = self.statement.last_value.clone();
        ensure!(
            times.saturating_mul(value.len()) <= limits::PASTED_BYTES,
            "{token} is over {} bytes; give the binary file with --file",
            limits::PASTED_BYTES
        );
        self.push(value.repeat(times.saturating_sub(1)));
        Ok(())
    }

    fn end_statement(&mut self, next: usize) -> Result<()> {
        let ended =
            std::mem::replace(&mut self.statement, Statement { start: next, ..Default::default() });
        if let Some(fault) = ended.fault {
            return Err(fault);
        }
        let is_one_byte = matches!(&ended.samples[..], [only] if only.bytes.len() == 1);
        match self.samples.last_mut() {
            _ if ended.samples.is_empty() => return Ok(()),
            Some(last) if is_one_byte && self.is_filling => {
                last.bytes.extend(&ended.samples[0].bytes)
            }
            _ => self.samples.extend(ended.samples),
        }
        self.is_filling = is_one_byte;
        Ok(())
    }

    fn punctuation(&mut self, token: &str, end: usize) -> Result<()> {
        let (statement, after) = (&mut self.statement, self.text[end..].trim_start());
        let is_outside = statement.brackets.is_empty();
        match token {
            "=" if is_outside => {
                let declaration = self.text[statement.start..end].to_string();
                self.report.dropped("declaration", self.line, &declaration);
                *statement = Statement { declaration, start: end, ..Statement::default() };
            }
            "{" | "[" | "(" => {
                let is_replication = self.text[..end - 1].ends_with(char::is_numeric)
                    && statement.brackets.last() == Some(&'{');
                statement.brackets.extend(token.chars());
                ensure!(!is_replication, "a replication is not read; write its bytes out");
            }
            "}" | "]" | ")" => statement.is_open &= statement.brackets.pop() == Some('('),
            "," | "'" | "&" | "\\" | "\n" | ";" => {}
            _ if is_outside => {}
            _ => bail!("{} is no part of a list of bytes; write its value", quoted(token)),
        }
        // A string may be continued on the next line.
        let goes_on =
            after.starts_with(['{', '"']) || self.text[..end - token.len()].ends_with(['\\', '=']);
        if is_outside && (token == ";" || token == "\n" && !goes_on) {
            self.end_statement(end)?;
        }
        Ok(())
    }

    fn read(&mut self) -> Result<()> {
        let lexer = pattern!(
            r#"(?s)(?<skip>[ \t]+|/\*.*?\*/|(?://|#|--\s)[^\n]*|\[\d*\][[:alpha:]]\w*)"#,
            r#"|(?<verilog>\d+'[sS]?[hHbBdDoO] ?\w+)"#,
            r#"|(?<string>[bBxX]?(?:"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n{]|\\.)*')|[bB]?'\{'|[bB]'(?:[^'\\\n]|\\.)*')"#,
            r#"|(?<number>[-\u{2010}-\u{2015}\u{2212}]?\d\w*)|(?<name>[[:alpha:]_$][\w.!$]*(?:\[[^\],]*\])*)"#,
            r#"|(?<repeat><repeats \d+ times>)|."#,
        );
        for found in lexer.captures_iter(self.text) {
            let whole = found.get(0).context("a match has a text")?;
            let (token, is) = (whole.as_str(), |kind| found.name(kind).is_some());
            let is_call = self.text[whole.end()..].starts_with(['(', '{']);
            let in_list = matches!(self.statement.brackets.last(), Some('{' | '['));
            let outcome = match () {
                () if is("skip") => Ok(()),
                () if is("verilog") => self.verilog(token),
                () if is("string") => self.string(token),
                () if is("number") => self.number(token),
                () if is("repeat") => self.repeat(token),
                () if is("name") && in_list && !is_call => {
                    Err(anyhow::anyhow!(not_a_number(token)))
                }
                () if is("name") => Ok(()),
                () if matches!(token, ";" | "\n") => Ok(self.punctuation(token, whole.end())?),
                () => self.punctuation(token, whole.end()),
            };
            if let Err(fault) = outcome {
                self.statement.fault.get_or_insert(fault.context(format!("line {}", self.line)));
            }
            self.line += token.matches('\n').count();
        }
        self.end_statement(self.text.len())
    }
}

fn does_not_fit(token: &str, size: usize) -> String {
    let bits = size.saturating_mul(8);
    format!("{} does not fit {bits} bits; mend it, or paste the array with its type", quoted(token))
}

fn not_a_number(token: &str) -> String {
    format!("{} is not a number; write its value", quoted(token))
}

/// Whether the brackets hold bare hex, as a log's `data = [31 3a]` does.
fn has_bare_hex(text: &str) -> bool {
    let lists = pattern!(r"=\s*[\[{(]([[:xdigit:],\s]+)[\]})]").captures_iter(text);
    let is_hex = |token: &str| is_bare_hex(token) && token.parse::<u64>().is_err();
    lists.into_iter().any(|list| tokens(&list[1]).any(|token| is_hex(token) && token.len() == 2))
}

/// `None` if the text is not source code.
pub fn read(text: &str, options: &Options, report: &mut Report) -> Result<Option<Vec<Sample>>> {
    if !is_source(text) || has_bare_hex(text) {
        return Ok(None);
    }
    let mut reader = Reader {
        text,
        options,
        report,
        line: 1,
        statement: Statement::default(),
        samples: Vec::new(),
        is_filling: false,
        has_based: false,
        doubtful: Some(None),
    };
    reader.read()?;
    let is_typed = pattern!(r"\b(?:char|bytes?|bytearray|u8|u?int\w*)\b").is_match(text);
    if let Some(first) = reader.doubtful.flatten().filter(|_| !is_typed && !reader.has_based) {
        reader.report.warn(decimal_doubt(&quoted(first), "numbers"));
    }
    Ok(Some(reader.samples))
}
