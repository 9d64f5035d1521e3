//! IEEE 802.3 clause 108, the Reed-Solomon forward error correction (RS-FEC) of 25G Ethernet.

mod bytes;
mod ends;
mod facts;
mod finding;
mod lock;
mod model;
mod plan;
mod proof;
mod receiving;
mod sending;
#[cfg(test)]
mod tests;
mod transcoding;
mod vectors;

use anyhow::{Result, ensure};

use super::common::{Definition, fixed, named};
use crate::code::Scheme;
use crate::code::bytes::{CaptureReader, Filter};
use crate::code::limits::within;
use crate::code::refusal::refusal;
use crate::design::chip::{Hardware, Width};
use crate::design::link::chain::End;
use crate::design::spec::{Fact, Spec};
use crate::emit::{Constants, Figure, Offer, Subject, Table, identity};
use crate::kinds::link::flags::{ANY_LINK, RS_FEC};
use crate::kinds::link::model::{AnyLink, ResolvedLink};
use crate::kinds::link::resolve::block_code;
use crate::kinds::link::{ends as offers, sizing};
use crate::kinds::{Request, block};
use crate::request::{CoreArgs, Resolved};
use model::{BLOCKS, LENGTH, PERIOD};
use plan::{Plan, USUAL_WIDTH};
use transcoding::BLOCK;

pub const DEFINITION: Definition = Definition {
    features: &[ANY_LINK, &[RS_FEC]],
    code: |given| named("ethernet-kr4", given),
    link,
    burst_obstacle: None,
};

struct RsFec {
    scheme: Scheme,
    /// The codewords from one marker to the next.
    period: usize,
}

fn link(request: &Request, resolved: &Resolved) -> Result<ResolvedLink> {
    let period =
        within("--marker-period", request.line.marker_period.unwrap_or(PERIOD), 1..=PERIOD)?;
    let link = RsFec { scheme: block_code(resolved)?.clone(), period };
    let own = fixed(request, "25gbase-r", (BLOCKS * BLOCK, None), link)?;
    Ok(ResolvedLink { name: "rs_fec_25g".into(), ..own })
}

impl AnyLink for RsFec {
    fn fit(&self, hardware: &mut Hardware, _: &CoreArgs) -> Result<Vec<String>> {
        ensure!(
            hardware.ports.width.is_none_or(|width| width == Width::Bits(BLOCK)),
            refusal(format!("the payload side of 25gbase-r is always a block of {BLOCK} bits, so --data-width cannot change it"))
                .give(format!("--line-width {}", hardware.bits(USUAL_WIDTH)))
                .and_drop("--data-width")
                .drop("--data-width")
        );
        hardware.line.counts_corrected = true;
        let width = *hardware.line.width.get_or_insert(USUAL_WIDTH);
        ensure!(
            width <= BLOCK || hardware.line.has_clock,
            refusal(format!(
                "a line of {width} bits a clock needs more than one block in each clock, and the payload side has only one"
            ))
            .offer("add --line-clock, and run clk faster than the line".into(), ["--line-clock".into()])
            .give(format!("--line-width {USUAL_WIDTH}"))
        );
        let faster = sizing::clock_rule(width as f64 / BLOCK as f64);
        Ok((width > BLOCK)
            .then(|| format!("the line is wider than a block, so {faster}"))
            .into_iter()
            .collect())
    }

    fn encoder(&self) -> Result<Box<dyn Filter + '_>> {
        Ok(Box::new(bytes::Sender::new(self.scheme.code(), self.period)))
    }

    fn decoder(&self, _: bool) -> Result<Box<dyn Filter + '_>> {
        Ok(Box::new(bytes::reader(self.scheme.code(), self.period)?))
    }

    fn receiver(&self) -> Result<CaptureReader<'_>> {
        let hardware = &Hardware::default();
        let timing = ends::timing(&self.scheme, &Plan::new(self.period, hardware), hardware)?;
        bytes::receiver(self.scheme.code(), self.period, timing)
    }
}

impl Subject for RsFec {
    fn scheme(&self) -> Option<&Scheme> {
        Some(&self.scheme)
    }

    fn sizes(&self, _: &Hardware) -> Result<Vec<Constants>> {
        let about = "The codewords from one marker to the next. The codeword with a marker has four blocks fewer.";
        Ok(vec![
            Constants::of_frames(BLOCKS * BLOCK, LENGTH),
            Constants::new(about, [("MARKER_PERIOD", self.period)]),
        ])
    }

    fn drawings(&self, sketches: Vec<Figure>) -> Vec<Figure> {
        sketches.into_iter().chain([block::datasheet::encoder(self.scheme.code())]).collect()
    }

    fn offers<'a>(&'a self, spec: &'a Spec) -> Result<Vec<Offer<'a>>> {
        let (hardware, scheme) = (&spec.hardware, &self.scheme);
        let plan = Plan::new(self.period, hardware);
        let timing = ends::timing(scheme, &plan, hardware)?;
        let order = sizing::bit_order(
            "bit 0 is first, so a block's sync header is bits 0 and 1".into(),
            hardware,
        );
        let (tx, rx) = (
            ends::transmitter(scheme, &plan, hardware)?,
            ends::receiver(scheme, &plan, timing, hardware)?,
        );
        Ok(vec![
            offers::transmitter(tx, order.clone(), [LENGTH; 2], move |bench, source| {
                vectors::transmitter(bench, scheme.code(), &plan, hardware, source)
            }),
            offers::proved_receiver(
                rx,
                order,
                hardware,
                proof::round_trip,
                move |bench, source| {
                    vectors::receiver(bench, scheme.code(), (&plan, timing), hardware, source)
                },
            ),
        ])
    }

    fn facts(&self, hardware: &Hardware) -> Vec<Fact> {
        // With two clocks, the receiver has the same widths and needs the same ratio of the clocks.
        let sides = Plan::new(self.period, hardware).sides(End::Transmitter, hardware);
        let is_not_payload = |fact: &Fact| fact.0 != "Payload";
        let line = sizing::facts(&sides, hardware).into_iter().filter(is_not_payload).collect();
        [facts::brief(self.period), crate::emit::facts::modes(&self.scheme), line].concat()
    }

    fn identity(&self) -> String {
        identity::of_link(
            [format!("IEEE 802.3 clause 108: a marker in {} codewords", self.period)],
            &self.scheme,
        )
    }

    fn analysis(&self) -> Vec<Fact> {
        facts::analysis(self.period)
    }

    fn bit_table(&self, _: &Hardware) -> Result<Table> {
        Ok(facts::bit_table())
    }
}
