//! A checked scrambling or test sequence, with its golden model.

use serde::Serialize;

use super::{CoreBuilder, Result, SequenceRegister, hex};
use crate::code::bytes::{Filter, Scrambler};
use crate::emit::sequence_facts;
use crate::flags::command_line::parse_over;
use crate::kinds::{Request, scrambler};
use crate::request::features::ANY_SEQUENCE;
use crate::request::{ResolvedSequence, SequenceArgs};

/// A scrambler's sequence. Its polynomial lists delays: `"x^7 + x^6 + 1"` is s(n) = s(n-7) + s(n-6).
#[derive(Clone, Debug)]
pub struct Sequence {
    pub(super) args: SequenceArgs,
    pub(crate) resolved: ResolvedSequence,
}

/// What is known of a sequence. Serialized, it is the output of `cyclogen info --json`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SequenceFacts {
    /// Its name, if it has one.
    pub name: Option<String>,
    /// Each bit is the sum of those this many places before it.
    pub delays: Vec<usize>,
    /// Whether the scrambled bits are fed back.
    pub self_sync: bool,
    /// Whether its polynomial gives the longest period.
    pub primitive: bool,
    /// Its period in decimal, where that was found.
    pub period: Option<String>,
    /// An additive one's first 64 bits in hex, the first on top.
    pub first_bits: Option<String>,
    /// The same 64 bits as eight bytes in hex, each of which is filled from bit 0 up.
    pub first_bytes_lsb_first: Option<String>,
    /// For a sequence that was given by its polynomial: what each register that a datasheet may
    /// draw for that polynomial gives.
    pub readings: Vec<SequenceReading>,
}

/// The first bytes that one kind of shift register gives for a polynomial and a seed.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SequenceReading {
    /// The register's name in `--sequence-register`.
    pub register: String,
    /// Eight bytes in hex, each of which is filled from its top bit down.
    pub first_bytes: String,
    /// The same bits, if each byte is filled from bit 0 up.
    pub first_bytes_lsb_first: String,
}

impl Sequence {
    pub(crate) fn new(args: SequenceArgs) -> anyhow::Result<Self> {
        Ok(Self { resolved: args.resolve()?, args })
    }

    /// The sequence that these flags of `cyclogen scrambler` describe.
    ///
    /// # Errors
    ///
    /// If they describe none.
    pub fn from_flags<I: IntoIterator<Item: Into<String>>>(flags: I) -> Result<Self> {
        Ok(Self::new(parse_over(SequenceArgs::default(), ANY_SEQUENCE, flags)?)?)
    }

    /// As `--sequence`.
    ///
    /// # Errors
    ///
    /// If the name is unknown.
    pub fn named(name: &str) -> Result<Self> {
        Ok(Self::new(SequenceArgs { sequence: Some(name.into()), ..Default::default() })?)
    }

    /// As `--sequence-poly` and `--sequence-start`.
    ///
    /// # Errors
    ///
    /// If the polynomial cannot be read, or the sequence never changes.
    pub fn additive(poly: &str, start: Option<u128>) -> Result<Self> {
        let (sequence_poly, sequence_start) = (Some(poly.into()), start.and_then(hex));
        Ok(Self::new(SequenceArgs { sequence_poly, sequence_start, ..Default::default() })?)
    }

    /// As `--sequence-poly` with `--self-sync`.
    ///
    /// # Errors
    ///
    /// If the polynomial cannot be read.
    pub fn self_synchronizing(poly: &str) -> Result<Self> {
        let sequence_poly = Some(poly.into());
        Ok(Self::new(SequenceArgs { sequence_poly, self_sync: true, ..Default::default() })?)
    }

    /// As `--sequence-poly` with `--sequence-register` and `--sequence-seed`: the shift register that a
    /// datasheet draws.
    ///
    /// # Errors
    ///
    /// If the polynomial cannot be read, or the sequence never changes.
    pub fn from_register(poly: &str, register: SequenceRegister, seed: u128) -> Result<Self> {
        Ok(Self::new(SequenceArgs {
            sequence_poly: Some(poly.into()),
            sequence_register: Some(register),
            sequence_seed: hex(seed),
            ..Default::default()
        })?)
    }

    /// As `--sequence-start`: an additive sequence's first bits, or a self-synchronizing one's history.
    ///
    /// # Errors
    ///
    /// If there are more bits than the polynomial's degree, or the sequence never changes.
    pub fn starting_with(self, bits: u128) -> Result<Self> {
        Ok(Self::new(SequenceArgs { sequence_start: hex(bits), ..self.args })?)
    }

    /// As `--sequence-skip`.
    ///
    /// # Errors
    ///
    /// If the sequence is self-synchronizing.
    pub fn skipping(self, bytes: usize) -> Result<Self> {
        Ok(Self::new(SequenceArgs { sequence_skip: Some(bytes), ..self.args })?)
    }

    /// As `--sequence-invert`.
    ///
    /// # Errors
    ///
    /// If it is self-synchronizing.
    pub fn inverted(self) -> Result<Self> {
        Ok(Self::new(SequenceArgs { sequence_invert: !self.args.sequence_invert, ..self.args })?)
    }

    /// Why the parameters may not give the sequence that was meant.
    pub fn warnings(&self) -> &[String] {
        &self.resolved.warnings
    }

    /// Analyses it.
    pub fn facts(&self) -> SequenceFacts {
        let sequence = &self.resolved.sequence;
        let printed = self.resolved.printed.iter().filter(|_| sequence.is_additive());
        let readings =
            printed.flat_map(|(poly, seed)| sequence_facts::readings(poly, seed.as_ref()));
        let reading = |(register, sequence): (&str, _)| SequenceReading {
            register: register.into(),
            first_bytes: sequence_facts::first_bytes(&sequence, false),
            first_bytes_lsb_first: sequence_facts::first_bytes(&sequence, true),
        };
        SequenceFacts {
            name: sequence.name.map(String::from),
            delays: sequence.delays().collect(),
            self_sync: !sequence.is_additive(),
            primitive: sequence_facts::is_primitive(sequence),
            period: sequence_facts::period(sequence),
            first_bits: sequence_facts::first_bits(sequence),
            first_bytes_lsb_first: sequence
                .is_additive()
                .then(|| sequence_facts::first_bytes(sequence, true)),
            readings: readings.map(reading).collect(),
        }
    }

    pub(crate) fn filter(&self, lsb_first: bool, inverse: bool) -> Scrambler {
        Scrambler::new(&self.resolved.sequence, lsb_first, inverse)
    }

    /// One frame after a reset. Each byte has its top bit first, unless `lsb_first`.
    pub fn scramble(&self, frame: &[u8], lsb_first: bool) -> Vec<u8> {
        self.filter(lsb_first, false).push(frame).expect("any bytes will do")
    }

    /// Undoes [`Sequence::scramble`].
    pub fn descramble(&self, frame: &[u8], lsb_first: bool) -> Vec<u8> {
        self.filter(lsb_first, true).push(frame).expect("any bytes will do")
    }

    /// Starts its hardware; `whole_beats` is as `--whole-beats`.
    pub fn core(&self, whole_beats: bool) -> CoreBuilder {
        let mut request =
            Request { sequence: self.args.clone(), ..Request::of(scrambler::KIND.command) };
        request.scrambler.whole_beats = whole_beats;
        CoreBuilder::new(request)
    }
}
