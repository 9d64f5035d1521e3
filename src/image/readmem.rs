//! The text that Verilog's `$readmemh` and `$readmemb` load: words, `@` addresses and comments.

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use num_bigint::BigUint;

use super::{Draft, is_prose, skipped};
use crate::code::limits;
use crate::code::notation::quoted;

/// The text without its comments. Each line keeps its number.
fn uncommented(text: &str) -> Result<String> {
    let (mut code, mut rest) = (String::new(), text);
    while let Some(at) = rest.find(['/', '#']) {
        let (before, from) = rest.split_at(at);
        code += before;
        if let Some(comment) = from.strip_prefix("/*") {
            let (inside, after) = comment.split_once("*/").with_context(|| {
                let line = code.matches('\n').count() + 1;
                format!("line {line}: the comment that starts with /* has no end; add */")
            })?;
            code.push(' ');
            code.extend(inside.matches('\n'));
            rest = after;
        } else if from.starts_with("//") || from.starts_with('#') {
            rest = &from[from.find('\n').unwrap_or(from.len())..];
        } else {
            code.push('/');
            rest = &from[1..];
        }
    }
    Ok(code + rest)
}

fn is_number(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_hexdigit())
        && word.chars().all(|c| c.is_ascii_hexdigit() || c == '_')
}

fn is_address(word: &str) -> bool {
    word.strip_prefix('@').is_some_and(|digits| is_number(digits.trim_start_matches("0x")))
}

/// The text has an address, with nothing but numbers before the address on its line.
pub fn recognises(text: &str) -> bool {
    let has_address =
        |line: &str| line.split_whitespace().find(|word| !is_number(word)).is_some_and(is_address);
    text.contains('@') && uncommented(text).as_deref().unwrap_or(text).lines().any(has_address)
}

/// For `$readmemh` text that has no address: the same as plain hex, without the `/* */` comments and
/// the underscores. `None` for any other text, and for one that has neither of those.
pub fn without_addresses(text: &str) -> Option<String> {
    let code = text.contains(['*', '_']).then(|| uncommented(text).ok()).flatten()?;
    // An underscore may also stand between bytes, as in 31_32, which the hex reader knows.
    let splits_byte =
        |word: &str| word.contains('_') && word.split('_').any(|part| part.len() % 2 == 1);
    let is_needed = text.contains("/*") || code.split_whitespace().any(splits_byte);
    (is_needed && code.split_whitespace().all(is_number)).then(|| code.replace('_', ""))
}

struct Word {
    line: usize,
    /// Counted in words.
    address: u64,
    digits: String,
}

/// The words that have a value. A word of x or z digits has none, and leaves a gap.
fn words(code: &str, radix: u32, draft: &mut Draft) -> Result<Vec<Word>> {
    let (mut words, mut address, mut has_started) = (Vec::new(), 0u64, false);
    let is_unknown = |c: char| "xXzZ".contains(c);
    // TI-TXT is the same format with bytes for words, and with a q at its end.
    let code = code.trim_end();
    let code = code.strip_suffix("\nq").unwrap_or(code);
    for (text, line) in code.lines().zip(1..) {
        if !has_started && !text.trim_start().starts_with('@') && is_prose(text) {
            draft.notes.push(skipped(line, text));
            continue;
        }
        for word in text.split_whitespace() {
            let (digits, place) =
                (word.replace('_', ""), || format!("line {line}: {}", quoted(word)));
            has_started = true;
            if let Some(digits) = digits.strip_prefix('@') {
                let value = u64::from_str_radix(digits.trim_start_matches("0x"), 16);
                address = value.ok().filter(|_| is_address(word)).with_context(|| {
                    format!("{} is not an address; write @ and up to 16 hex digits", place())
                })?;
                continue;
            }
            ensure!(
                !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix) || is_unknown(c)),
                "{} is not a word; write only digits of base {radix}, with spaces between words",
                place()
            );
            if !digits.chars().all(is_unknown) {
                ensure!(
                    !digits.contains(is_unknown),
                    "{} has a digit x or z, whose bits are unknown; write the word's value, with \
                     no 0x before it",
                    place()
                );
                words.push(Word { line, address, digits });
            }
            address = address.saturating_add(1);
        }
    }
    Ok(words)
}

/// `radix` is 16 for `$readmemh` and 2 for `$readmemb`.
pub fn read(text: &str, radix: u32) -> Result<Draft> {
    let mut draft = Draft::new();
    let words = words(&uncommented(text)?, radix, &mut draft)?;
    let bits = |word: &Word| word.digits.len() * radix.ilog2() as usize;
    let widest = words.iter().map(bits).max().unwrap_or(8);
    let size = widest.div_ceil(8);
    ensure!(
        size.saturating_mul(words.len()) <= limits::PASTED_BYTES,
        "the image has over {} bytes; give a part of it",
        limits::PASTED_BYTES
    );
    // Among bytes, a lone digit leaves no doubt.
    if let Some(short) = words.iter().find(|word| bits(word) != 8 * size).filter(|_| widest != 8) {
        draft.warnings.push(format!(
            "{} on line {} is filled to {} bits with zeros on its left; if the memory's words \
             have another width, write every word in full, as whole bytes",
            quoted(&short.digits),
            short.line,
            8 * size
        ));
    }
    for Word { line, address, digits } in words {
        let fits = address.checked_add(1).and_then(|end| end.checked_mul(size as u64)).is_some();
        ensure!(fits, "line {line}: the address is too high; give a lower one");
        let value = BigUint::parse_bytes(digits.as_bytes(), radix).unwrap_or_default();
        let bytes = value.to_bytes_le().into_iter().pad_using(size, |_| 0).rev().collect_vec();
        draft.add(line, address * size as u64, &bytes);
    }
    Ok(Draft { word_bytes: size, ..draft })
}
