//! The public modules of a sequence's core, and what each is for.

use anyhow::Result;

use super::vectors;
use crate::code::sequence::Sequence;
use crate::design::chip::Hardware;
use crate::design::hdl::Module;
use crate::design::sequence::{port_order, prbs, scrambler};
use crate::emit::drawing::timing::{self, FRAME_BEATS, Manner};
use crate::emit::{Bench, Context, Figure, Offer, Property, Purpose, Source, Summary, ports};

#[derive(Clone, Copy, PartialEq)]
enum Work {
    Scramble { inverse: bool },
    Generate,
    Check,
}

struct SequenceModule<'a> {
    work: Work,
    sequence: &'a Sequence,
    hardware: &'a Hardware,
}

pub fn offers<'a>(sequence: &'a Sequence, hardware: &'a Hardware) -> Vec<Offer<'a>> {
    let mut all = vec![
        ("scrambler", Work::Scramble { inverse: false }),
        ("descrambler", Work::Scramble { inverse: true }),
    ];
    if sequence.is_additive() {
        all.extend([("prbs", Work::Generate), ("prbs_check", Work::Check)]);
    }
    let offer = |(role, work): (&'static str, Work)| {
        let design = move || match work {
            Work::Scramble { inverse } => scrambler(role, sequence, inverse, hardware),
            Work::Generate => prbs::source(sequence, hardware),
            Work::Check => prbs::checker(sequence, hardware),
        };
        Offer::new(role, move || Ok((design(), SequenceModule { work, sequence, hardware })))
    };
    all.into_iter().map(offer).collect()
}

impl Purpose for SequenceModule<'_> {
    fn vectors<'a>(&'a self, bench: &mut Bench<'a>, source: &mut Source) -> Result<Summary> {
        let Self { sequence, hardware, .. } = *self;
        match self.work {
            Work::Scramble { inverse } => {
                vectors::scrambler(bench, sequence, inverse, hardware, source)
            }
            Work::Generate => vectors::prbs(bench, &sequence.bare(), hardware, source),
            Work::Check => vectors::prbs_check(bench, &sequence.bare(), hardware, source),
        }
    }

    fn property(&self, _: &Context, _: &Module, _: &str) -> Result<Option<Property>> {
        Ok(None)
    }

    fn timing(&self, module: &Module) -> Option<Figure> {
        let bits = [FRAME_BEATS * self.hardware.bits(8); 2];
        (self.work == Work::Scramble { inverse: false })
            .then(|| timing::stream(module, bits, Manner::Plain))
    }

    fn bit_order(&self, module: &Module) -> Option<String> {
        Some(ports::order_of_bits(module, &port_order(self.hardware), self.hardware))
    }
}
