//! What the samples cannot tell, in words.

use itertools::Itertools;

use crate::code::identify::{Findings, Fit};
use crate::code::layout::Seal;

pub const IDLE: &str = "Under a scrambling sequence, each sample only repeats a few bytes, as an idle \
    frame does. Many codes fit such frames; to find the code, give frames that carry other data.";

pub const PARTIAL: &str = "Some of the samples share a code, but others do not fit it. A scrambler or \
    a header that cyclogen does not know would cause this. Give only samples of one length to see the \
    code.";

pub const UNSURE: &str = "So few check bytes may fit by chance; give more samples.";

fn have_one_length(frames: &[Vec<u8>]) -> bool {
    frames.iter().map(Vec::len).all_equal()
}

/// Says how little the samples differ, if most of their bytes never do.
pub fn sameness(frames: &[Vec<u8>]) -> Option<String> {
    let length = frames.iter().map(Vec::len).min().filter(|_| frames.len() > 1)?;
    let varying =
        (0..length).filter(|&at| !frames.iter().map(|frame| frame[at]).all_equal()).count();
    (2 * varying < length).then(|| {
        format!(
            "The samples differ in only {varying} of their first {length} bytes. Bytes that never \
             vary are no evidence, so give more samples, with other data."
        )
    })
}

/// What else a constant that was taken from the samples may stand for.
pub fn constants(fit: &Fit, frames: &[Vec<u8>]) -> Vec<String> {
    let Some((seal, layout)) = fit.account.seal().zip(fit.account.layout()) else {
        return Vec::new();
    };
    let (is_crc, is_unsent) = (matches!(seal, Seal::Crc(_)), !layout.unsent.is_empty());
    let sentences = [
        (
            is_unsent && is_crc,
            "No samples can prove the values of the unsent bytes: another xorout, with other values, \
             gives the same frames.",
        ),
        (
            is_unsent && is_crc && have_one_length(frames),
            "As all samples have one length, the same is true of another init, and these flags may fail on \
             frames of other lengths. A sample of another length settles init.",
        ),
        (
            8 * layout.unsent.len() > seal.check_bits(),
            "There are more unsent bits than check bits, so other values of --unsent fit as well.",
        ),
        (
            fit.is_fitted && !is_crc && !is_unsent && have_one_length(frames),
            "On frames of one length, an unknown scrambler or header acts just as --parity-xor does. \
             If the payloads that decode prints look scrambled, add a sample of another length.",
        ),
    ];
    sentences.into_iter().filter(|sentence| sentence.0).map(|sentence| sentence.1.into()).collect()
}

/// The readings with another scrambler, or none, that fit just as well.
pub fn readings(found: &Findings) -> Vec<String> {
    let advice = match found.readings.is_decided {
        true => "The first line's payloads are less random, so the first line is likelier.",
        false => {
            "The payloads do not show which is right. Decode a frame in both ways, and look for \
             bytes that you expect."
        }
    };
    let line = |fit: &Fit| {
        format!(
            "Also fits: cyclogen {}\n  These frames have a valid check both with and without \
             this descrambling. {advice}",
            fit.account.flags()
        )
    };
    found.fits[1..=found.readings.others].iter().map(line).collect()
}
