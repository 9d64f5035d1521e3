//! Turns a memory image into samples, and says what its addresses meant for them.

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

use super::{Endian, Options, Radix, Report, Sample, pattern};
use crate::image::{Format, Image};

/// The format of the text, as far as the options agree with it.
fn stated(format: Format, options: &Options) -> Result<Format> {
    ensure!(
        options.columns.is_empty() && options.offsets.is_none() && options.wrap.is_none(),
        "the text is {format}, which states its own addresses; drop --column, --offsets and --wrap"
    );
    ensure!(
        format.has_words() || options.endian.is_none(),
        "the text is {format}, which holds bytes and no words; drop --endian, and to reverse \
         the bytes of each word give --swap-bytes"
    );
    match (format, options.radix) {
        (_, None | Some(Radix::Hex)) => Ok(format),
        (Format::Readmemh, Some(Radix::Binary)) => Ok(Format::Readmemb),
        _ => anyhow::bail!("the text is {format}, whose numbers are hex; drop --radix"),
    }
}

/// Puts the bytes of each word in the order that is asked for, and warns where that is a guess.
fn order_words(image: &mut Image, options: &Options, report: &mut Report) {
    let bytes = || image.segments.iter().flat_map(|segment| &segment.bytes);
    let are_bits = bytes().all(|byte| byte & 0xee == 0) && bytes().any(|&byte| byte > 0);
    if are_bits && image.word_bytes > 1 && options.radix.is_none() {
        report.warn(
            "the words have only the digits 0 and 1, and are read as hex; for $readmemb text give \
             --radix 2, and for hex --radix 16",
        );
    }
    match options.endian {
        None if image.word_bytes > 1 => report.warn(format!(
            "each word of {} bytes is read high byte first; for a little-endian machine's memory \
             give --endian little, and otherwise --endian big",
            image.word_bytes
        )),
        Some(Endian::Little) => {
            let words =
                image.segments.iter_mut().flat_map(|own| own.bytes.chunks_mut(image.word_bytes));
            words.for_each(<[u8]>::reverse);
        }
        _ => {}
    }
}

fn samples(
    format: Format,
    mut image: Image,
    options: &Options,
    report: &mut Report,
) -> Result<Vec<Sample>> {
    order_words(&mut image, options, report);
    // Addresses are named as the text counts them.
    let address = |byte: u64| byte / image.word_bytes as u64;
    if let Some((first, last)) = image.segments.first().zip(image.segments.last()) {
        let count: usize = image.segments.iter().map(|segment| segment.bytes.len()).sum();
        report.note(format!(
            "read {count} byte{} of {format}, at the addresses {:#x} to {:#x}",
            if count == 1 { "" } else { "s" },
            address(first.address),
            address(last.end() - 1)
        ));
    }
    image.notes.iter().for_each(|note| report.note(note));
    image.warnings.iter().for_each(|warning| report.warn(warning));
    if let [before, after, others @ ..] = &image.segments[..] {
        let more = match others.len() {
            0 => String::new(),
            count => format!(" (the first of {} gaps)", count + 1),
        };
        let gap = format!(
            "the image has no data from address {:#x} to {:#x}{more}",
            address(before.end()),
            address(after.address - 1)
        );
        if let Some(byte) = options.fill {
            report.note(format!("{gap}, and each gap is filled with {byte:02x}"));
            image.segments = image.filled(byte)?.into_iter().collect();
        } else if report.is_for_samples() {
            report.note(format!("{gap}, and each gap starts a new sample"));
        } else {
            report.warn(format!(
                "{gap}, and the bytes on both sides are joined; to count each gap as erased flash \
                 give --fill ff, or give another byte"
            ));
        }
    }
    Ok(image.segments.into_iter().map(|own| Sample { line: own.line, bytes: own.bytes }).collect())
}

/// `None` if the text is no memory image.
pub fn read(text: &str, options: &Options, report: &mut Report) -> Result<Option<Vec<Sample>>> {
    let Some(format) = Format::of(text) else {
        ensure!(
            options.fill.is_none(),
            "--fill is for the gaps of a memory image, and this text has no addresses; drop --fill"
        );
        // Modbus ASCII looks like this too.
        if pattern!(r"^:[[:xdigit:]]{8}").is_match(text.trim_start().get(..9).unwrap_or_default()) {
            report.warn(
                "the text starts like Intel HEX, but no line has the length that it states, so all \
                 its digits are read as data; copy the records again, or remove the colons",
            );
        }
        return Ok(None);
    };
    let format = stated(format, options)?;
    let mut images = format.read(text).with_context(|| format!("in {format}"))?;
    images.retain(|image| !image.segments.is_empty());
    ensure!(!images.is_empty(), "the text is {format}, but it holds no data; give the whole file");
    match &images[..] {
        [_, second, ..] if !report.is_for_samples() => report.warn(format!(
            "another image starts on line {}, and all {} are joined into one frame; to take one, \
             paste it alone",
            second.segments[0].line,
            images.len()
        )),
        [only] if report.is_for_samples() && only.segments.len() == 1 => report.note(
            "the whole image is one sample; `identify --record N` cuts it into samples of N bytes",
        ),
        _ => {}
    }
    let all = images.into_iter().map(|image| samples(format, image, options, report));
    all.flatten_ok().collect::<Result<_>>().map(Some)
}
