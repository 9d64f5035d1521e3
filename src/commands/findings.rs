//! What `identify` prints.

use itertools::Itertools;

use super::caveats;
use crate::Identified;
use crate::code::identify::{Account, Family, Findings, Fit, Hints};
use crate::code::layout::{Layout, Packed, Seal};
use crate::commands::samples::Given;
use crate::emit::vectors::summary::counted;

/// The other fits, and the damaged samples, that are listed.
const LISTED: usize = 5;
/// A fit in another layout is listed only if its evidence is this near to the best.
const NEAR: i64 = 3;

/// Why no code was found.
pub fn nothing(found: &Findings, hints: &Hints, frames: &[Vec<u8>]) -> Vec<String> {
    if found.is_idle {
        return vec![format!("No code fits. {}", caveats::IDLE)];
    }
    if hints.family == Some(Family::Scrambler) || !hints.contents.is_empty() {
        let advice = "It takes twice its degree in bits and 30 more, all of them right.";
        return vec![format!("No scrambler fits. {advice}")];
    }
    let layouts = match found.tried {
        0 => String::new(),
        count => format!(" in any of {count} layouts"),
    };
    let mut text = vec![format!(
        "No CRC, BCH or Reed-Solomon code fits{layouts}. Each sample must be one whole frame. Four of \
         one length and two of others are most often enough."
    )];
    text.extend(caveats::sameness(frames));
    text.extend(
        found.doubtful.as_ref().is_some_and(Fit::is_partial).then(|| caveats::PARTIAL.into()),
    );
    text.extend((found.skipped > 0).then(|| {
        format!("{} rarer layouts were left out; they are tried on shorter samples.", found.skipped)
    }));
    text.extend(found.doubtful.iter().filter(|fit| fit.misses.is_empty()).map(|fit| {
        let flags = fit.account.flags();
        format!(
            "This would fit, but might well by chance; give more samples, or --check-bytes: {flags}"
        )
    }));
    text
}

/// The code's own part in the layout, and then the layout.
pub fn in_words(seal: &Seal, layout: Option<&Layout>) -> Vec<String> {
    let mut text = Vec::new();
    match seal {
        Seal::Crc(crc) if layout.is_some_and(|layout| layout.swap_check) => {
            let (first, usual) = if crc.refout { ("high", "low") } else { ("low", "high") };
            text.push(format!(
                "The samples have the CRC's {first} byte first, but cyclogen's cores send its {usual} byte first."
            ));
        }
        Seal::Crc(_) => {}
        Seal::Block(coded) => {
            text.push(format!("It is the {}, which {}.", coded.code, coded.code.reach_in_words()));
            text.extend(
                (coded.depth > 1).then(|| format!("{} codewords are interleaved.", coded.depth)),
            );
            text.extend(coded.packed.map(|packed| {
                let first = if packed == Packed::Low { "low" } else { "top" };
                format!(
                    "Each byte is a symbol of {} bits, and the parity is packed {first} bit first.",
                    coded.code.m()
                )
            }));
        }
    }
    text.extend(layout.into_iter().flat_map(Layout::in_words));
    text
}

fn hardware(account: &Account) -> Option<String> {
    let layout = account.layout()?;
    let mut parts = layout.to_add();
    parts.extend(account.packed().map(|_| Packed::TO_ADD));
    let swap = if layout.swap_all { String::new() } else { layout.swap.flags() };
    if layout.swap_check && !parts.is_empty() {
        parts.push("a reversal of the check's bytes");
    }
    (!parts.is_empty()).then(|| {
        format!(
            "For a core, give only: {}{swap}\n  Add around it: {}.",
            account.code_flags(),
            parts.join("; ")
        )
    })
}

/// The samples that a code does not reproduce.
pub fn damage(fit: &Fit, given: &Given, record: Option<usize>) -> Vec<String> {
    let line = |at: &usize| {
        let place = format!(
            "{} {}",
            if record.is_some() { "in record" } else { "on line" },
            given.places[*at]
        );
        match fit.repaired.contains(at) {
            true => format!("The sample {place} does not fit as it is, but the code repairs it."),
            false => format!("The sample {place} does not fit, and may be damaged."),
        }
    };
    let mut text: Vec<_> = fit.misses.iter().take(LISTED).map(line).collect();
    text.extend((fit.misses.len() > LISTED).then(|| {
        format!(
            "In all {} do not fit, of which it repairs {}.",
            fit.misses.len(),
            fit.repaired.len()
        )
    }));
    text
}

/// The other codes that fit as well as the best, each with data that tells the two apart.
pub fn rivals(found: &Findings, longest: usize) -> impl Iterator<Item = (Fit, Vec<u8>)> {
    let Findings { fits, readings, .. } = found;
    let identified = move |fit: &Fit| Identified { fit: fit.clone(), longest };
    let (best, layout) =
        (identified(&fits[0]), |fit: &Fit| fit.account.layout().map(Layout::in_words));
    let rival = move |other: Identified| {
        let is_near = layout(&other.fit) == layout(&best.fit)
            || other.fit.evidence + NEAR >= best.fit.evidence;
        // A code with fewer check bytes fits every word of one with more, and is no rival.
        let is_equal = other.check_bytes() == best.check_bytes() && other.misses() == best.misses();
        let data = (is_near && is_equal).then(|| best.settling_data(&other))??;
        Some((other.fit, data))
    };
    fits[1 + readings.others..].iter().map(identified).filter_map(rival).take(LISTED)
}

/// `record` is the length by which a binary file was cut.
pub fn lines(found: &Findings, given: &Given, hints: &Hints, record: Option<usize>) -> Vec<String> {
    let frames = given.samples.bytes().unwrap_or_default();
    let Some(best) = found.fits.first() else { return nothing(found, hints, &frames) };
    let (seal, layout) = match &best.account {
        Account::Code { seal, layout, .. } => (seal, layout.as_deref()),
        Account::Sequence { sequence, .. } => {
            let start =
                if sequence.is_additive() { "; the start is that of the first sample" } else { "" };
            let call = format!("cyclogen scrambler {}", best.account.flags());
            let text = [call, format!("The scrambler is {sequence}{start}.")];
            return text
                .into_iter()
                .chain(found.is_idle.then(|| caveats::IDLE.into()))
                .collect_vec();
        }
    };
    let longest = frames.iter().map(Vec::len).max().unwrap_or(0);
    // A block code's frames have a length of their own.
    let is_paged = layout.is_some_and(|layout| layout.sectors.is_some() && !layout.inline);
    let record_flag = match seal {
        Seal::Crc(_) if layout.is_some() && (record.is_some() || is_paged) => {
            format!(" --record {longest}")
        }
        _ => String::new(),
    };
    let check = match layout {
        Some(layout) => {
            let each = if layout.sector_count() > 1 { "a sector" } else { "each" };
            format!("{} {each}", counted(seal.fitting().check_bytes, "check byte"))
        }
        None => format!("{} check bits each, as words", seal.check_bits()),
    };
    let count = given.places.len();
    let mut text = vec![
        format!("cyclogen {}{record_flag}", best.account.flags()),
        format!("This reproduces {} of {count} samples, with {check}.", count - best.misses.len()),
    ];
    text.extend(in_words(seal, layout));
    text.extend(hardware(&best.account));
    text.extend(damage(best, given, record));
    if !best.is_sure() {
        text.push(caveats::UNSURE.into());
    }
    text.extend(caveats::constants(best, &frames));
    text.extend(caveats::readings(found));
    text.extend(rivals(found, longest).map(|(other, data)| {
        format!(
            "Also fits: cyclogen {}\n  To tell them apart, add a sample whose data is {} x {:02x}.",
            other.account.flags(),
            data.len(),
            data[0]
        )
    }));
    text
}
