//! Words for what a set of test vectors holds. A testbench prints them on its PASS line.

use std::fmt;

use itertools::Itertools;

use crate::code::refusal::listed;

use crate::algebra::Poly;

/// What one module's vectors hold, in the user's terms, such as "40 frames of 0 to 97 bytes". Every
/// number in it is counted from the vectors that were made. A newline starts a new, indented line.
pub type Summary = String;

/// "1 frame" or "2 frames".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "40 frames of 0 to 97 bytes", from the length of each frame.
pub fn sized(noun: &str, lengths: &[usize], unit: &str) -> String {
    let (least, most) = lengths.iter().copied().minmax().into_option().unwrap_or_default();
    let from = if least < most { format!("{least} to ") } else { String::new() };
    let longest = if least < most { format!("{most} {unit}s") } else { counted(most, unit) };
    format!("{} of {from}{longest}", counted(lengths.len(), noun))
}

/// "80 messages", or "all 16 messages" if `values` are all the values that `bits` bits can have.
pub fn cases(values: &[Poly], bits: usize, noun: &str) -> String {
    let is_complete = bits < 24 && values.len() == 1 << bits && values.iter().all_unique();
    format!("{}{}", if is_complete { "all " } else { "" }, counted(values.len(), noun))
}

/// How many words or frames a decoder must pass unchanged, correct and flag.
#[derive(Default)]
pub struct Outcomes {
    clean: usize,
    corrected: usize,
    flagged: usize,
    /// The uncorrectable words that --quick-flags reports as corrected.
    pub misreported: usize,
}

impl Outcomes {
    /// Counts a word in which the decoder makes this many changes. `None` is a flagged word.
    pub fn add(&mut self, changes: Option<usize>) {
        *match changes {
            None => &mut self.flagged,
            Some(0) => &mut self.clean,
            Some(_) => &mut self.corrected,
        } += 1;
    }
}

impl fmt::Display for Outcomes {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { clean, corrected, flagged, misreported } = self;
        write!(f, "{clean} with no error, {corrected} corrected, {flagged} flagged")?;
        if *misreported > 0 {
            write!(f, ", {misreported} uncorrectable but not flagged because of --quick-flags")?;
        }
        Ok(())
    }
}

/// Something that goes wrong on the line in a receiver's test.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mishap {
    WrongBit,
    Burst,
    Noise,
    Slip,
    Turn,
    Dropout,
    DamagedMarker,
    DamagedSync,
    FalseMarker,
    LostPacket,
    CodedSlip,
    QuarterTurn,
}

/// "on a line with 4 slips and 1 dropout".
pub fn line_with(mishaps: &[Mishap]) -> String {
    let spell = |(count, mishap): (usize, &Mishap)| {
        let (noun, rest) = match mishap {
            Mishap::WrongBit => ("single-bit error", ""),
            Mishap::Burst => ("burst", " of errors"),
            Mishap::Noise => ("period", " of noise"),
            Mishap::Slip => ("slip", ""),
            Mishap::Turn => ("change", " of polarity"),
            Mishap::Dropout => ("dropout", ""),
            Mishap::DamagedMarker => ("damaged marker", ""),
            Mishap::DamagedSync => ("damaged sync byte", ""),
            Mishap::FalseMarker => ("false marker", ""),
            Mishap::LostPacket => ("lost packet", ""),
            Mishap::CodedSlip => ("slip", " of the coded bits"),
            Mishap::QuarterTurn => ("quarter turn", ""),
        };
        counted(count, noun) + rest
    };
    match &mishaps.iter().sorted().dedup_with_count().map(spell).collect_vec()[..] {
        [] => "on a line with no slip or dropout".into(),
        all => format!("on a line with {}", listed(all)),
    }
}
