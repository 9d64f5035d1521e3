//! A scrambler and its descrambler, and the source and the checker of a test sequence.

mod modules;
mod vectors;

use anyhow::{Result, ensure};

use super::{Builds, Draft, Kind, Request, Scope};
use crate::algebra::unpack;
use crate::code::refusal::refusal;
use crate::code::sequence::{self, Sequence, Start};
use crate::code::{Form, Scheme};
use crate::design::chip::{Hardware, Width};
use crate::design::sequence::port_order;
use crate::design::spec::{Fact, Spec};
use crate::emit::drawing::bit_order::beat_rows;
use crate::emit::drawing::layout::register;
use crate::emit::{Constants, Figure, Offer, Subject, Table, sequence_facts};
use crate::flags::{Feature, Group, flags};
use crate::request::features::{ANY_SEQUENCE, ARRAYS, LANES, STATUS, STREAMING};

const SCRAMBLER: Feature = Feature("`cyclogen scrambler`");

pub const KIND: Kind = Kind {
    command: "scrambler",
    about: "Write a scrambler and a descrambler, and a generator and a checker of a test sequence (PRBS)",
    examples: &[
        "scrambler --sequence ccsds",
        "scrambler --sequence prbs31 --data-width 64 --only prbs,prbs_check",
        "scrambler --sequence-poly 'x^43 + 1' --self-sync",
    ],
    takes: |_| true,
    features: &[ANY_SEQUENCE, STREAMING, &[SCRAMBLER, LANES, STATUS]],
    refuses: &[&[ARRAYS]],
    scope: |_| Scope::new("a scrambler", KIND.features),
    builds: Builds::Hardware(draft),
};

flags! {
    pub struct ScramblerArgs under "Sequence" {
        /// Make a self-synchronizing scrambler treat every lane as data, whatever tkeep says
        ///
        /// Skipping the empty lanes takes most of such a scrambler's logic, so give this flag if
        /// every beat of your stream is full.
        whole_beats: Switch, "Whole beats", [SCRAMBLER];
            "--whole-beats" Needs ["--self-sync"] on "scrambler --sequence-poly x^7+x^6+1"
            because "The scrambler must be self-synchronizing, by this flag or by its name. An \
                additive scrambler has no such logic to save.";
    }
}

fn draft(request: &Request) -> Result<Draft> {
    let (resolved, mut hardware) = (request.sequence.resolve()?, request.hardware()?);
    let (own, width) = (&resolved.sequence, hardware.bits(8));
    ensure!(
        hardware.ports.width != Some(Width::Word),
        "a sequence has no words; give --data-width in bits"
    );
    ensure!(
        !request.scrambler.whole_beats || !own.is_additive(),
        "an additive scrambler needs no logic for a beat that lacks lanes; drop --whole-beats"
    );
    ensure!(
        !hardware.ports.status || own.is_additive(),
        refusal(
            "--status adds counters to NAME_prbs_check, and a self-synchronizing sequence has no \
             such checker"
        )
        .drop("--status")
    );
    // If the standard scrambles whole words, and a word is a whole number of beats, then every beat
    // is full.
    let start = own.name.and_then(sequence::find).map(|named| named.start);
    let has_whole_words =
        matches!(start, Some(Start::SelfSync { word }) if word.is_multiple_of(width));
    hardware.scrambler.whole_beats = request.scrambler.whole_beats || has_whole_words;
    // A name that includes its standard's bit order gives the ports that order.
    hardware.ports.lsb_first |= own.reverses_bytes;
    let note = "Every lane counts as data, whatever tkeep says. For frames that end within a beat, give \
                --sequence-poly and --self-sync, without --whole-beats.";
    let notes = hardware.scrambler.whole_beats.then(|| note.into()).into_iter().collect();
    let mut warnings = resolved.warnings.clone();
    warnings.extend(resolved.order_doubt().filter(|_| !hardware.ports.lsb_first && width > 1));
    let name = own.name.map_or(own.degree().to_string(), |name| name.replace('-', "_"));
    let flags = resolved.flags
        + &request.scrambler.spelt()
        + &request.stream.spelt()
        + &request.codec.spelt();
    let subject = resolved.sequence.for_bit_order(hardware.ports.lsb_first);
    Ok(Draft {
        notes,
        warnings,
        ..Draft::new(subject, hardware, flags, format!("sequence_{name}"))
    })
}

impl Subject for Sequence {
    fn scheme(&self) -> Option<&Scheme> {
        None
    }

    fn offers<'a>(&'a self, spec: &'a Spec) -> Result<Vec<Offer<'a>>> {
        Ok(modules::offers(self, &spec.hardware))
    }

    fn facts(&self, _: &Hardware) -> Vec<Fact> {
        vec![("Sequence", self.to_string())]
    }

    fn analysis(&self) -> Vec<Fact> {
        sequence_facts::of_sequence(self)
    }

    fn sizes(&self, _: &Hardware) -> Result<Vec<Constants>> {
        Ok(vec![Constants::one(
            "DEGREE",
            self.degree(),
            "The bits of the sequence's shift register.",
        )])
    }

    fn drawings(&self, _: Vec<Figure>) -> Vec<Figure> {
        let taps = unpack(&self.poly.reversed(self.degree() + 1), self.degree() + 1, 1);
        let (caption, input, output) = match self.is_additive() {
            true => (
                "The rule of the sequence: the XOR of the tapped bits is always zero.",
                "sequence",
                "0",
            ),
            false => (
                "The descrambler, at one bit in each clock. The scrambler has the same taps, but \
                 shifts its own output into the register.",
                "line",
                "data",
            ),
        };
        vec![register(caption, &taps, Form::Fibonacci, input, Some(output))]
    }

    fn bit_table(&self, hardware: &Hardware) -> Result<Table> {
        let first = sequence_facts::first_bits(self)
            .map(|bits| format!(" The sequence starts with {bits} in hex."));
        Ok(Table {
            about: format!(
                "Bits are numbered in the order that they are sent.{}",
                first.unwrap_or_default()
            ),
            head: &["Beat", "Bits, first to last", "Stream"],
            rows: beat_rows(0, "tdata", &port_order(hardware), |bit| {
                (bit / 8, format!("bit {bit}"))
            }),
        })
    }
}
