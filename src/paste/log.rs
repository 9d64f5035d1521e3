//! Lines of numbers, bare or as a log has them: with time stamps, labels and titles.

use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;

use super::digits::{self, Numbers};
use super::prose::{self, is_number, is_word, tokens};
use super::{Line, Options, Report, Sample, pattern, signs};

/// What one line holds.
#[derive(Default)]
struct Entry {
    rows: Vec<Numbers>,
    /// Each kind and text of what is not data.
    dropped: Vec<(&'static str, String)>,
    /// Whether words stand beside the numbers with no colon, as they also do in `Capture 12`.
    has_loose_words: bool,
}

impl Entry {
    fn drop(&mut self, kind: &'static str, text: &str) {
        self.dropped.push((kind, text.into()));
    }

    /// Takes the time stamp, the line's number and the labels off the front. Returns the last
    /// label and the rest.
    fn strip_front<'a>(&mut self, mut text: &'a str, options: &Options) -> (&'a str, &'a str) {
        let (mut label, mut is_stamped) = ("", options.offsets == Some(false));
        loop {
            let number = pattern!(r"^\s*\d+[:.)]\s").find(text).filter(|_| !is_stamped);
            if let Some((stamp, rest)) = prose::split_time_stamp(text).filter(|_| !is_stamped) {
                self.drop("time stamp", stamp);
                (text, is_stamped) = (rest, true);
            } else if let Some(number) = number.filter(|_| label.is_empty()) {
                self.drop("line number", number.as_str());
                (label, text) = text.split_at(number.end());
            } else if let Some((head, rest)) = prose::split_label(text) {
                self.drop("label", head);
                (label, text) = (head, rest);
            } else {
                return (label, text);
            }
        }
    }

    /// Of the fields in `len=9 data=3132 crc=2639`, the values that are data. `label` is that of
    /// the first value.
    fn data_fields(&mut self, label: &str, text: &str) -> String {
        let keys = pattern!(r#"[[:alpha:]][\w/]*"?\s*[:=]"#).find_iter(text);
        let keys = keys.filter(|key| {
            prose::has_word(key.as_str().trim_end_matches('='))
                && !text[..key.start()].ends_with(char::is_alphanumeric)
        });
        let (mut fields, mut key, mut start) = (Vec::new(), label, 0);
        for next in keys {
            fields.push((key, &text[start..next.start()]));
            (key, start) = (next.as_str(), next.end());
        }
        fields.push((key, &text[start..]));

        let is_named = fields.iter().any(|(key, _)| prose::names_data(key));
        let mut kept = Vec::new();
        for (at, &(key, value)) in fields.iter().enumerate() {
            let is_single = tokens(value).count() == 1 && !prose::has_bytes(value);
            let is_data = match fields.len() {
                1 => !(prose::names_metadata(key) && is_single),
                _ if prose::names_metadata(key) => false,
                _ => prose::names_data(key) || key.is_empty() || !is_named || !is_single,
            };
            if at > 0 {
                self.drop("label", key);
            }
            match is_data {
                true => kept.push(value.trim().trim_end_matches([',', ';'])),
                false => self.drop("value", value),
            }
        }
        kept.join(" ")
    }

    /// Reads rtl_433's `{72}313233...`, whose braces hold the number of bits. False if the line
    /// has none.
    fn take_counted_bits(&mut self, line: Line) -> Result<bool> {
        let codes = pattern!(r"\{\s*(\d{1,7})\}\s*((?:[[:xdigit:]]{2} )+|[[:xdigit:]]+)");
        let (text, mut end) = (format!("{} ", line.text), 0);
        for code in codes.captures_iter(&text) {
            let (bits, digits): (usize, _) = (code[1].parse()?, code[2].replace(' ', ""));
            if ![bits.div_ceil(4), 2 * bits.div_ceil(8)].contains(&digits.len()) {
                continue;
            }
            ensure!(
                bits.is_multiple_of(8),
                "{{{bits}}} says {bits} bits, which are not whole bytes; cut the frame to whole \
                 bytes, and leave the count out"
            );
            let whole = code.get(0).context("a match has a text")?;
            self.drop_any("label", &text[end..whole.start()]);
            self.drop("bit count", &format!("{{{bits}}}"));
            self.rows.push(Numbers { line: line.number, tokens: vec![digits], listed: false });
            end = whole.end();
        }
        if end > 0 {
            self.drop_any("label", &text[end..]);
        }
        Ok(end > 0)
    }

    fn drop_any(&mut self, kind: &'static str, text: &str) {
        if tokens(text).next().is_some() {
            self.drop(kind, text);
        }
    }

    /// Takes off a stated length, such as `(9 bytes)` after the data or candump's `[8]` before.
    fn without_length<'a>(&mut self, text: &'a str) -> &'a str {
        if let Some(remark) = pattern!(r"\(\d+ [[:alpha:]]+\)\s*$").find(text) {
            self.drop("length", remark.as_str());
            return &text[..remark.start()];
        }
        let Some(found) = pattern!(r"^.*?\[(\d+)\]\s").captures(text) else { return text };
        let (front, rest) = text.split_at(found[0].len());
        let is_length = found[1].parse() == Ok(tokens(rest).count());
        if !is_length || found[1].len() > 1 && !prose::has_word(front) {
            return text;
        }
        self.drop("length", front);
        rest
    }

    fn of(line: Line, options: &Options) -> Result<Self> {
        let mut entry = Self::default();
        let text = prose::without_comment(line.text)?.replace("\\x", " 0x");
        if text.trim() == "*" {
            bail!("* stands for repeated lines, but no offset says how many; dump again with -v");
        }
        let is_bare = text.bytes().all(|c| c.is_ascii_hexdigit() || b"xX, \t".contains(&c));
        if !is_bare && entry.take_counted_bits(Line { text: &text, ..line })? {
            return Ok(entry);
        }
        let data = if is_bare {
            text.clone()
        } else {
            let (label, rest) = entry.strip_front(&text, options);
            let fields = entry.data_fields(label, rest);
            entry.without_length(&fields).into()
        };
        let all = prose::signed_tokens(&data).collect_vec();
        let start = all.iter().take_while(|token| is_word(token)).count();
        let end = all.len() - all[start..].iter().rev().take_while(|t| is_word(t)).count();
        for word in all[..start].iter().chain(&all[end..]) {
            entry.drop("word", word);
            entry.has_loose_words = true;
        }
        prose::check_cells(&data).or_else(|gap| prose::is_title(&text).then_some(()).ok_or(gap))?;
        entry.rows.push(Numbers {
            line: line.number,
            tokens: all[start..end].iter().map(|&token| token.into()).collect(),
            listed: data.contains([',', ';', '[', '{', '(']),
        });
        Ok(entry)
    }

    fn numbers(&self) -> impl Iterator<Item = &String> {
        self.rows.iter().flat_map(|row| &row.tokens)
    }
}

/// The numbers of each line that has any.
pub fn numbers(lines: &[Line], options: &Options, report: &mut Report) -> Result<Vec<Numbers>> {
    let negative = signs::bracketed_negative(lines.iter().map(|line| line.text));
    let entry = |&line: &Line| {
        let signed = negative.map(|_| signs::with_signed_cells(line.text));
        let text = signed.as_deref().unwrap_or(line.text);
        Entry::of(Line { text, ..line }, options).context(format!("line {}", line.number))
    };
    let entries: Vec<Entry> = lines.iter().map(entry).try_collect()?;
    let has_plain_lines =
        entries.iter().any(|entry| !entry.has_loose_words && entry.numbers().next().is_some());
    let mut rows: Vec<Numbers> = Vec::new();
    for (entry, line) in entries.into_iter().zip(lines) {
        let is_data = entry.numbers().next().is_some()
            && entry.numbers().all(|token| is_number(token))
            // A line such as `RSSI -70` describes the data.
            && !(entry.has_loose_words && entry.numbers().all(|token| signs::is_negative(token)))
            && !(entry.has_loose_words && has_plain_lines);
        if !is_data && prose::is_title(prose::without_comment(line.text)?) {
            report.dropped("title", line.number, line.text);
            continue;
        }
        entry.dropped.iter().for_each(|(kind, text)| report.dropped(kind, line.number, text));
        rows.extend(entry.rows.into_iter().filter(|row| !row.tokens.is_empty()));
    }
    Ok(rows)
}

/// Whether the lines are the inside of an array, as `xxd -i` prints it from a pipe: each but the
/// last ends with a comma.
fn is_array_body(lines: &[Line]) -> bool {
    let mut filled = lines.iter().map(|line| line.text.trim()).filter(|text| !text.is_empty());
    filled.next_back().is_some_and(|last| !last.ends_with(','))
        && filled.all(|text| text.starts_with("0x") && text.contains(", 0x"))
}

pub fn read(lines: &[Line], options: &Options, report: &mut Report) -> Result<Vec<Sample>> {
    ensure!(
        options.offsets != Some(true),
        "--offsets yes needs lines that start with an offset, and these do not; drop it"
    );
    let samples = digits::samples(&numbers(lines, options, report)?, options, report)?;
    if !is_array_body(lines) {
        return Ok(samples);
    }
    // Each sample is paired with its last line.
    let ends_with_comma = |line: usize| lines[line - 1].text.trim_end().ends_with(',');
    let joined = samples.into_iter().map(|sample| (sample.line, sample)).coalesce(|mut a, b| {
        if !ends_with_comma(a.0) {
            return Err((a, b));
        }
        a.1.bytes.extend(b.1.bytes);
        Ok((b.0, a.1))
    });
    Ok(joined.map(|(_, sample)| sample).collect())
}
