//! Finds the code that made some samples, as calls that the form can load.

use anyhow::{Result, ensure};
use itertools::Itertools;
use serde::Serialize;

use super::frames::spaced;
use super::reading::Reading;
use super::table::amount;
use super::{options, sentence};
use crate::code::identify::{self, Account, Fit, Hints, Samples};
use crate::code::layout::Seal;
use crate::code::refusal::listed;
use crate::commands::samples::{self, Given};
use crate::commands::{caveats, findings};
use crate::emit::vectors::summary::counted;
use crate::kinds::{ROOT, scrambler};
use crate::page::call::flags_in;
use crate::page::{Call, Flags};
use crate::paste::{self, Options};
use crate::request::presets;

pub const ABOUT: &str = "Paste frames from a device, one on each line, to find the CRC, code or \
    scrambler that made them. Each must be a whole frame with its CRC or parity. Four frames of one \
    length and two of other lengths usually settle a CRC.";

/// Modbus requests and replies.
pub const EXAMPLE: &str = "01 03 00 00 00 0a c5 cd\n11 03 00 6b 00 03 76 87\n11 01 00 13 00 25 0e 84\n\
    11 05 00 ac ff 00 4e 8b\n11 04 02 00 0a f8 f4\n11 03 06 ae 41 56 52 43 40 49 ad";

#[derive(Serialize)]
pub struct Candidate {
    pub title: String,
    sentences: Vec<String>,
    /// What the form takes, and what only the box's own options take.
    pub call: Call,
    pub options: Flags,
    /// How Decode must read the samples, and their text if it cannot read them as they are written.
    pub reading: Reading,
    pub text: Option<String>,
}

#[derive(Serialize)]
pub struct Findings {
    read: String,
    /// The best comes first.
    pub candidates: Vec<Candidate>,
    /// Why there is no candidate.
    advice: Vec<String>,
}

fn title(account: &Account) -> String {
    match account {
        Account::Code { seal: Seal::Crc(crc), .. } if crc.name.is_none() => {
            format!("A custom CRC of {} bits", crc.width)
        }
        Account::Code { seal: Seal::Crc(crc), .. } => crc.to_string(),
        Account::Code { preset: Some((name, _)), .. } => (*name).into(),
        Account::Code { seal: Seal::Block(coded), .. } => format!("The {}", coded.code),
        Account::Sequence { sequence, .. } => format!("The scrambler {sequence}"),
    }
}

/// All the flags go to the form if a core takes them all. If not, only those of the code do.
fn split(account: &Account) -> (Call, Flags) {
    let kind = if account.seal().is_some() { ROOT } else { scrambler::KIND.command };
    let call = |text: String| Call { kind: kind.into(), flags: flags_in(&text) };
    let (whole, bare) = (call(account.flags()), call(account.code_flags()));
    if whole == bare || options::request(&whole).is_ok_and(|request| request.rehearse().is_ok()) {
        return (whole, Vec::new());
    }
    let rest = whole.flags.into_iter().filter(|flag| !bare.flags.contains(flag)).collect();
    (bare, rest)
}

/// What was pasted, and what was read from it.
struct Evidence<'a> {
    given: &'a Given,
    frames: Vec<Vec<u8>>,
    /// Whether Decode reads the same frames from the text.
    is_plain: bool,
}

impl Evidence<'_> {
    fn for_decoding(&self, account: &Account) -> (Reading, Option<String>) {
        let m = match account.seal() {
            Some(Seal::Block(coded)) => coded.code.m(),
            _ => 1,
        };
        let is_on_bytes =
            account.layout().is_some() || account.seal().is_none() && !self.frames.is_empty();
        if is_on_bytes {
            let text = || self.frames.iter().map(|frame| spaced(frame)).join("\n");
            return (Reading::Hex, (!self.is_plain).then(text));
        }
        // The prefix keeps bytes of two digits from being read as hex.
        let symbol = |own: &u16| if m == 8 { format!("{own:#04x}") } else { own.to_string() };
        let line = |word: &Vec<u16>| word.iter().map(symbol).join(if m == 1 { "" } else { ", " });
        (
            Reading::Symbols,
            self.given.samples.words(m).map(|words| words.iter().map(line).join("\n")),
        )
    }

    fn candidate(&self, fit: &Fit, mut sentences: Vec<String>) -> Candidate {
        let account = &fit.account;
        let ((call, options), (reading, text)) = (split(account), self.for_decoding(account));
        if let Some(Seal::Crc(crc)) = account.seal() {
            sentences.push(format!("Its parameters are {}", crc.line()));
        }
        sentences.extend(
            account.seal().into_iter().flat_map(|seal| findings::in_words(seal, account.layout())),
        );
        if !options.is_empty() {
            let labels = options.iter().map(|(key, _)| format!("--{key}"));
            sentences.push(format!(
                "A core handles only the data and its check, so your own logic must add the rest of \
                 this layout. Loading the code also fills in this tab's {}",
                listed(labels)
            ));
        }
        let sentences = sentences.iter().map(|text| sentence(text)).collect();
        Candidate { title: title(account), sentences, call, options, reading, text }
    }

    fn best(&self, fit: &Fit, is_idle: bool) -> Candidate {
        let count = self.given.places.len();
        let share = format!("It fits {} of {}", count - fit.misses.len(), counted(count, "sample"));
        let mut candidate = self.candidate(fit, vec![share]);
        let doubts = [
            (!fit.is_sure() && fit.account.seal().is_some()).then_some(caveats::UNSURE),
            is_idle.then_some(caveats::IDLE),
        ];
        let all = findings::damage(fit, self.given, None)
            .into_iter()
            .chain(doubts.into_iter().flatten().map(String::from))
            .chain(caveats::constants(fit, &self.frames));
        candidate.sentences.extend(all.map(|text| sentence(&text)));
        candidate
    }

    fn candidates(&self, found: &identify::Findings) -> Vec<Candidate> {
        let Some((best, others)) = found.fits.split_first() else { return Vec::new() };
        let descrambled = others.iter().take(found.readings.others).map(|fit| {
            let advice = match found.readings.is_decided {
                true => "The best fit gives data that is less random, so it is likelier",
                false => "Load each in turn, and look for data that you expect",
            };
            self.candidate(
                fit,
                vec![format!("It differs from the best fit in its scrambling. {advice}")],
            )
        });
        let longest = self.frames.iter().map(Vec::len).max().unwrap_or(0);
        let rivals = findings::rivals(found, longest).map(|(fit, data)| {
            let (length, byte) = (counted(data.len(), "byte"), spaced(&data[..1]));
            let advice = format!(
                "To tell it from the best fit, add a frame whose data is {length} of {byte}"
            );
            self.candidate(&fit, vec![advice])
        });
        [self.best(best, found.is_idle)].into_iter().chain(descrambled).chain(rivals).collect()
    }
}

fn read(samples: &Samples) -> String {
    let (sizes, unit) = match samples {
        Samples::Bytes(rows) => (rows.iter().map(Vec::len).collect_vec(), "byte"),
        Samples::Bits(rows) => (rows.iter().map(Vec::len).collect(), "bit"),
        Samples::Symbols(rows) => (rows.iter().map(Vec::len).collect(), "symbol"),
    };
    amount(sizes.len(), "sample", sizes.into_iter(), unit)
}

pub fn run(text: &str, pasting: &Options) -> Result<Findings> {
    ensure!(!text.contains('\0'), "this is binary data; paste a hex dump of it");
    let given = samples::read(text, pasting)?;
    let hints = Hints { check: given.check, ..Hints::default() };
    let found = identify::identify(&given.samples, &hints, &presets::for_length);
    let frames = given.samples.bytes().unwrap_or_default();
    let is_plain = paste::samples(text, pasting)
        .is_ok_and(|read| read.data.iter().map(|sample| &sample.bytes).eq(&frames));
    let advice =
        if found.fits.is_empty() { findings::nothing(&found, &hints, &frames) } else { Vec::new() };
    Ok(Findings {
        read: read(&given.samples),
        candidates: Evidence { given: &given, frames, is_plain }.candidates(&found),
        advice: advice.iter().map(|text| sentence(text)).collect(),
    })
}
