//! The public modules of a block code's core, and what each is for.

use anyhow::{Result, ensure};

use super::{soft_vectors, vectors};
use crate::algebra::Field;
use crate::code::Scheme;
use crate::code::refusal::refusal;
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::hdl::Module;
use crate::design::spec::Spec;
use crate::design::{decoder, encoder, syndrome};
use crate::emit::drawing::timing::{self, Manner};
use crate::emit::{Bench, Context, Figure, Offer, Property, Purpose, Source, Summary, ports};
use crate::kinds::gf::{self, Operation};

#[derive(Clone, Copy, PartialEq)]
pub enum Work {
    Encode,
    Syndrome,
    Decode,
}

/// A module that works on a code's words. It has a stream, or else takes a whole word with no clock.
pub struct Codec<'a> {
    pub work: Work,
    pub layout: Layout<'a>,
    pub hardware: &'a Hardware,
}

impl<'a> Codec<'a> {
    pub fn offer(
        (role, work): (&'static str, Work),
        (layout, hardware): (&Layout<'a>, &'a Hardware),
        design: impl FnOnce(&str, &Layout, &Hardware) -> Result<Module> + 'a,
    ) -> Offer<'a> {
        let layout = layout.clone();
        Offer::new(role, move || {
            Ok((design(role, &layout, hardware)?, Self { work, layout, hardware }))
        })
    }
}

pub fn offers<'a>(scheme: &'a Scheme, spec: &'a Spec) -> Result<Vec<Offer<'a>>> {
    let (hardware, code, single) = (&spec.hardware, scheme.code(), scheme.modes.len() == 1);
    let layout = Layout::new(scheme, hardware)?;
    // Too many vectors are refused now, because a decoder can take long to design.
    Source::new(spec).frames(0, &layout)?;
    ensure!(
        hardware.pipeline == 0 || layout.port.word,
        refusal(
            "--pipeline is only for a CRC, or for a code that takes a whole word in each clock"
        )
        .drop("--pipeline")
        .give("--data-width word")
    );
    let (on, copy) = ((&layout, hardware), layout.clone());
    let mut offers = vec![Codec::offer(("encoder", Work::Encode), on, |role, layout, hardware| {
        Ok(encoder::streaming(role, layout, hardware))
    })];
    if single && code.punctured == 0 {
        offers.push(Codec::offer(("syndrome", Work::Syndrome), on, |role, layout, hardware| {
            Ok(syndrome::module(role, code, layout, hardware))
        }));
    }
    offers.push(Offer {
        check: Some(Box::new(move || decoder::check(&copy, hardware))),
        ..Codec::offer(("decoder", Work::Decode), on, decoder::module)
    });
    if layout.port.word {
        offers.push(Codec::offer(("encode_word", Work::Encode), on, |role, _, hardware| {
            Ok(encoder::word::clockless(role, code, hardware))
        }));
    }
    if let Some(field) =
        code.poly.as_ref().filter(|g| single && g.degree() > 1).and_then(Field::new)
    {
        offers.extend(
            [Operation::Add, Operation::Multiply].map(|own| gf::offer(&field, own, hardware)),
        );
    }
    if decoder::clockless::is_offered(&layout) {
        offers.push(Codec::offer(("decode_word", Work::Decode), on, decoder::clockless::module));
    }
    Ok(offers)
}

impl Purpose for Codec<'_> {
    fn vectors<'a>(&'a self, bench: &mut Bench<'a>, source: &mut Source) -> Result<Summary> {
        let code = self.layout.scheme.code();
        match self.work == Work::Decode && code.soft.is_some() {
            true => soft_vectors::fill(bench, code, self.hardware, source),
            false => vectors::fill(bench, self.work, &self.layout, self.hardware, source),
        }
    }

    fn property(&self, _: &Context, _: &Module, _: &str) -> Result<Option<Property>> {
        Ok(None)
    }

    fn timing(&self, module: &Module) -> Option<Figure> {
        let (blocks, code) = (self.layout.blocks(0), self.layout.scheme.code());
        let (message, word) = (blocks.message() * code.m(), blocks.length() * code.m());
        let bits = match self.work {
            Work::Encode => [message, word],
            Work::Syndrome => return None,
            Work::Decode => {
                let kept = if self.hardware.decoder.keep_parity { word } else { message };
                [word * code.soft.map_or(1, |soft| soft.bits), kept]
            }
        };
        module.stream.is_some().then(|| timing::stream(module, bits, Manner::Plain))
    }

    fn bit_order(&self, module: &Module) -> Option<String> {
        let (code, hardware) = (self.layout.scheme.code(), self.hardware);
        Some(match (&module.stream, code.soft.filter(|_| self.work == Work::Decode)) {
            (Some(stream), Some(soft)) => {
                let values =
                    ports::lane_order("tdata", &stream.input, (soft.bits, "value"), hardware);
                format!("the values are in the order that their bits were sent; {values}")
            }
            (Some(stream), None) => ports::order_of_symbols(stream, code, hardware),
            (None, _) if hardware.ports.lsb_first => {
                "the first bit of a message or codeword is bit 0 of its port".into()
            }
            (None, _) => {
                "the first symbol of a message or codeword is in the top bits of its port".into()
            }
        })
    }
}
