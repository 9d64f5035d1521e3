//! Runs a golden model on a frame of bytes, and puts its outcome into words.

use anyhow::Result;
use itertools::Itertools;

use super::model::Direction;
use super::table::{Output, Verdict};
use crate::code::bytes::{Filter, Outcome, Tally};
use crate::commands::output::remark;
use crate::emit::vectors::summary::counted;
use crate::kinds::bytes::ByteModel;

/// Bytes in hex, with spaces between them.
pub fn spaced(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).join(" ")
}

fn of_capture(output: Output, tally: Tally, unit: &str) -> Output {
    let Tally { good, changes, lost, .. } = tally;
    let recovered = format!("the receiver recovered {}", counted(good, "frame"));
    match (good, lost, changes) {
        (0, 0, _) => output.bad("the receiver found no whole frame"),
        (_, 1.., _) => output.bad(&format!("{recovered}, and lost {lost}")),
        (.., 0) => output.judged(Verdict::Good, &recovered),
        _ => output.judged(
            Verdict::Corrected,
            &format!("{recovered}, and changed {}", counted(changes, unit)),
        ),
    }
}

/// Runs a filter on all of the bytes, and passes its remarks on.
pub fn run(filter: &mut dyn Filter, bytes: &[u8]) -> Result<(Vec<u8>, Outcome)> {
    let result = filter.whole(bytes)?;
    filter.take_remarks().iter().for_each(remark);
    Ok(result)
}

/// `heading` names the bytes that come out, and `unit` names a symbol of the code.
pub fn filtered(
    filter: &mut dyn Filter,
    bytes: &[u8],
    heading: &'static str,
    unit: &str,
) -> Result<Output> {
    let (bytes, outcome) = run(filter, bytes)?;
    let output = Output::new(heading, spaced(&bytes));
    Ok(match outcome {
        Outcome::Sent => output,
        Outcome::Sum(value) => Output::new("CRC", value),
        Outcome::Good(changes) => output.repaired(changes, unit),
        Outcome::Bad(fault) => output.bad(&fault),
        Outcome::Frames(tally) => of_capture(output, tally, unit),
    })
}

pub fn coded(model: &ByteModel, direction: Direction, bytes: &[u8], unit: &str) -> Result<Output> {
    match direction {
        Direction::Encode => filtered(&mut *model.encoder()?, bytes, "Frame as sent", unit),
        Direction::Decode => filtered(&mut *model.decoder(false)?, bytes, "Data", unit),
    }
}

/// The bytes of data that a layout takes, if it fixes their number.
pub fn laid_length(model: &ByteModel) -> Option<usize> {
    if let ByteModel::Laid(format) = model { format.payload_bytes() } else { None }
}

/// Whether a frame starts with bytes that no check covers.
pub fn has_header(model: &ByteModel) -> bool {
    matches!(model, ByteModel::Laid(format) if !format.layout.header.0.is_empty())
}

/// The bytes of "123456789", repeated or cut to a length.
pub fn digits(length: usize) -> Vec<u8> {
    (b'1'..=b'9').cycle().take(length).collect()
}
