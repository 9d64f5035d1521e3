//! A convolutional code's encoder and Viterbi decoder.

pub mod channel;
mod drawing;
pub mod facts;
mod modules;
mod vectors;

use anyhow::{Result, ensure};

use super::{Builds, Draft, Kind, ROOT, Request, Scope};
use crate::code::refusal::refusal;
use crate::code::{Code, Convolutional, Scheme};
use crate::design::chip::{Hardware, Width};
use crate::design::convolutional::decoder;
use crate::design::spec::{Fact, Spec};
use crate::emit::{Constants, Figure, Offer, Subject, Table};
use crate::flags::{Feature, Group};
use crate::request::features::*;
pub use drawing::encoder as drawing;

const OWN: &[Feature] = &[ARRAYS, VITERBI];

pub const KIND: Kind = Kind {
    command: ROOT,
    about: "a convolutional code",
    examples: &["--code conv-ccsds --soft 4"],
    takes: |request| request.code.names_a_convolutional_code(),
    features: &[ANY_CONVOLUTIONAL, STREAMING, OWN],
    refuses: &[],
    scope: |_| Scope::new("a convolutional code", &[&any_code(), STREAMING, OWN]),
    builds: Builds::Hardware(draft),
};

fn draft(request: &Request) -> Result<Draft> {
    let (resolved, hardware) = (request.code.resolve()?, request.hardware()?);
    let Code::Convolutional(code) = resolved.code else { unreachable!("that is another kind") };
    ensure!(
        hardware.ports.width.is_none_or(|width| width == Width::Bits(1)),
        refusal(
            "a convolutional core takes one message bit in each beat, so --data-width can only be 1"
        )
        .drop("--data-width")
    );
    let flags = resolved.flags + &request.stream.spelt() + &request.codec.spelt();
    Ok(Draft { warnings: resolved.warnings, ..Draft::new(code, hardware, flags, resolved.name) })
}

impl Subject for Convolutional {
    fn scheme(&self) -> Option<&Scheme> {
        None
    }

    fn offers<'a>(&'a self, spec: &'a Spec) -> Result<Vec<Offer<'a>>> {
        Ok(modules::offers(self, &spec.hardware))
    }

    fn facts(&self, hardware: &Hardware) -> Vec<Fact> {
        let cycles = decoder::cycles(self, hardware.decoder.clocks_per_beat);
        [vec![("Code", self.to_string())], facts::brief(self, cycles)].concat()
    }

    fn analysis(&self) -> Vec<Fact> {
        facts::analysis(self)
    }

    fn sizes(&self, _: &Hardware) -> Result<Vec<Constants>> {
        Ok(vec![
            Constants::new(
                "The encoder's register has CONSTRAINT_LENGTH bits, and makes GENERATORS coded bits for \
                 each message bit.",
                [("CONSTRAINT_LENGTH", self.constraint_length()), ("GENERATORS", self.outputs())],
            ),
            Constants::new(
                "The decoder takes VALUE_BITS bits for each coded bit, and holds back its latest \
                 HELD_BITS message bits.",
                [("VALUE_BITS", self.value_bits()), ("HELD_BITS", decoder::held(self))],
            ),
        ])
    }

    fn drawings(&self, sketches: Vec<Figure>) -> Vec<Figure> {
        [drawing(self)].into_iter().chain(sketches).collect()
    }

    fn bit_table(&self, _: &Hardware) -> Result<Table> {
        Ok(facts::first_bits(self))
    }

    fn identity(&self) -> String {
        facts::identity(self)
    }
}
