//! An interleaver's two modules, and their vectors.

use anyhow::Result;
use itertools::Itertools;

use crate::algebra::Poly;
use crate::code::interleaver::Interleaver;
use crate::design::chip::Hardware;
use crate::design::hdl::Module;
use crate::design::interleaver;
use crate::emit::drawing::timing::{self, Manner};
use crate::emit::vectors::summary::counted;
use crate::emit::vectors::{Bench, Row, Source, Summary, number};
use crate::emit::{Context, Figure, Offer, Property, Purpose};

struct Shuffler {
    shape: Interleaver,
    inverse: bool,
}

pub fn offer(shape: Interleaver, inverse: bool, hardware: &Hardware) -> Offer<'_> {
    Offer::ready(
        interleaver::module(shape, hardware.bits(1), inverse, hardware),
        Shuffler { shape, inverse },
    )
}

impl Purpose for Shuffler {
    fn vectors<'a>(&'a self, bench: &mut Bench<'a>, source: &mut Source) -> Result<Summary> {
        let (shape, stream) = (self.shape, bench.module.sides());
        let (width, period, fields) = (stream.input.width(), shape.period(), stream.outputs());
        // A convolutional interleaver remembers all since its reset, so its test is one long block.
        let (usual, periods) = match shape {
            Interleaver::Block { .. } => ((6_000 / period).clamp(3, 40), 1),
            Interleaver::Convolutional { branches, depth } => (1, branches * depth * 2 + 8),
        };
        let periods = periods.min((1 << 22) / period);
        let count = source.blocks(usual, period * periods, width)?;
        let (blocks, periods) = if periods > 1 { (1, count * periods) } else { (count, 1) };
        for _ in 0..blocks {
            let given =
                (0..periods * period).map(|_| Poly::random(width, &mut source.rng)).collect_vec();
            let mixed = shape.apply(&given, self.inverse);
            let row = |(at, data): (usize, &Poly)| {
                Row::of_fields(&fields, |name, _| {
                    if name == "out_data" { data.clone() } else { number((at + 1) % period == 0) }
                })
            };
            bench.push(
                given.iter().map(|data| Row::of(&[(data, 0)])),
                mixed.iter().enumerate().map(row),
            );
        }
        Ok(match shape {
            Interleaver::Block { .. } => {
                format!("{} of {}", counted(bench.blocks, "block"), counted(period, "symbol"))
            }
            Interleaver::Convolutional { .. } => {
                format!("a stream of {}", counted(bench.given.rows, "symbol"))
            }
        })
    }

    fn property(&self, _: &Context, _: &Module, _: &str) -> Result<Option<Property>> {
        Ok(None)
    }

    fn timing(&self, module: &Module) -> Option<Figure> {
        let bits = self.shape.period() * module.sides().input.width();
        (!self.inverse).then(|| timing::stream(module, [bits; 2], Manner::Plain))
    }

    fn bit_order(&self, _: &Module) -> Option<String> {
        None
    }
}
