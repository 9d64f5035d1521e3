//! A CRC's register, and the modules that append and check it in frames.

mod datasheet;
mod modules;
mod segment_vectors;
mod vectors;

use anyhow::{Result, ensure};

use super::{Builds, Draft, Kind, ROOT, Request, Scope};
use crate::algebra::unpack;
use crate::code::refusal::refusal;
use crate::code::{Code, Crc, Form, Scheme};
use crate::design::chip::Hardware;
use crate::design::spec::{Fact, Spec};
use crate::emit::drawing::layout::register;
use crate::emit::{Constants, Figure, Offer, Subject, Table, facts};
use crate::flags::{Feature, Group};
use crate::request::features::*;
use crate::request::swapping;

const OWN: &[Feature] = &[ARRAYS, LANES, PIPELINE, CRC_CORE];

pub const KIND: Kind = Kind {
    command: ROOT,
    about: "a CRC",
    examples: &["--code CRC-32 --data-width 64"],
    takes: |request| request.code.names_a_crc(),
    features: &[ANY_CRC, STREAMING, OWN],
    refuses: &[],
    scope: |_| Scope::new("a CRC", &[&any_code(), STREAMING, OWN]),
    builds: Builds::Hardware(draft),
};

fn draft(request: &Request) -> Result<Draft> {
    let resolved = request.code.resolve()?;
    let Code::Crc(crc) = &resolved.code else { unreachable!("a block code is another kind") };
    ensure!(
        request.codec.shortest.is_none() || request.codec.segments.is_some(),
        refusal("a CRC takes --shortest only together with --segments")
            .add("--segments 2")
            .drop("--shortest")
    );
    let (mut hardware, mut warnings) = (request.hardware()?, resolved.warnings.clone());
    warnings.extend(swapping::apply(&request.swap, &resolved, &mut hardware)?);
    let flags =
        resolved.flags + &request.stream.spelt() + &request.codec.spelt() + &request.swap.spelt();
    Ok(Draft { warnings, ..Draft::new(crc.clone(), hardware, flags, resolved.name) })
}

impl Subject for Crc {
    fn scheme(&self) -> Option<&Scheme> {
        None
    }

    fn offers<'a>(&'a self, spec: &'a Spec) -> Result<Vec<Offer<'a>>> {
        modules::offers(self, &spec.hardware)
    }

    fn facts(&self, _: &Hardware) -> Vec<Fact> {
        facts::crc(self)
    }

    fn analysis(&self) -> Vec<Fact> {
        facts::crc_analysis(self)
    }

    fn sizes(&self, _: &Hardware) -> Result<Vec<Constants>> {
        Ok(vec![Constants::of_crc(self.width)])
    }

    fn drawings(&self, sketches: Vec<Figure>) -> Vec<Figure> {
        let caption = "The CRC register at one bit in each clock. The core's XOR network does this \
             step for every bit of a beat in one clock.";
        let taps = unpack(&self.generator(), self.width + 1, 1);
        [register(caption, &taps, Form::Systematic, "data", None)]
            .into_iter()
            .chain(sketches)
            .collect()
    }

    fn bit_table(&self, hardware: &Hardware) -> Result<Table> {
        Ok(datasheet::bit_table(self, hardware))
    }
}
