//! What a convolutional core's two public modules are for.

use anyhow::Result;
use askama::Template;

use super::vectors;
use crate::code::Convolutional;
use crate::design::chip::Hardware;
use crate::design::convolutional::encoder::{self, Encoder};
use crate::design::convolutional::{decoder, pattern};
use crate::design::hdl::{Module, Sketch};
use crate::emit::drawing::timing::{draw, high};
use crate::emit::manifest::Method;
use crate::emit::verilog as v;
use crate::emit::{Bench, Context, Figure, Offer, Property, Purpose, Source, Summary};

#[derive(Template)]
#[template(path = "../testbenches/formal_convolution.v", escape = "none")]
struct Convolution<'a> {
    c: &'a Context<'a>,
    m: &'a Module,
    top: &'a str,
    code: &'a Convolutional,
}

struct Encoding<'a>(&'a Convolutional);

struct Decoding<'a> {
    code: &'a Convolutional,
    cycles: usize,
}

pub fn offers<'a>(code: &'a Convolutional, hardware: &Hardware) -> Vec<Offer<'a>> {
    let circuit = Encoder { code: code.clone(), is_differential: false };
    let cycles = decoder::cycles(code, hardware.decoder.clocks_per_beat);
    let boxes = vec![
        "intake\nsigns and sizes".into(),
        format!("trellis\n{} units", code.states() / cycles),
        format!("traceback\ndepth {}", code.traceback),
    ];
    let sketch = Some(Sketch { caption: "The Viterbi decoder.", boxes, bypass: None });
    vec![
        Offer::ready(encoder::module("encoder", circuit, hardware), Encoding(code)),
        Offer::ready(
            Module { sketch, ..decoder::module("decoder", code, hardware) },
            Decoding { code, cycles },
        ),
    ]
}

impl Purpose for Encoding<'_> {
    fn vectors<'a>(&'a self, bench: &mut Bench<'a>, source: &mut Source) -> Result<Summary> {
        vectors::encoder(bench, self.0, source)
    }

    fn property(&self, c: &Context, m: &Module, top: &str) -> Result<Option<Property>> {
        Ok(Some((
            "each beat is the convolution of the message, with any stalls".into(),
            Method::Reachable { free: Vec::new(), has_two_clocks: false },
            Some(Convolution { c, m, top, code: self.0 }.render()?),
        )))
    }

    fn timing(&self, module: &Module) -> Option<Figure> {
        const BITS: usize = 4;
        let (is_framed, latency) = (module.has("s_axis_tlast"), module.latency.unwrap_or(0));
        let steps = BITS + self.0.tail(is_framed);
        let beats = |start: usize, count: usize, letter: &str| {
            (0..count).map(|at| (start + at..start + at + 1, format!("{letter}{at}"))).collect()
        };
        let total = latency + steps + 1;
        let ready =
            if is_framed { vec![high(0..BITS), high(steps..total)] } else { vec![high(0..total)] };
        let traces = [
            Some(("s_axis_tvalid", vec![high(0..BITS)])),
            Some(("s_axis_tready", ready)),
            Some(("s_axis_tdata", beats(0, BITS, "m"))),
            is_framed.then(|| ("s_axis_tlast", vec![high(BITS - 1..BITS)])),
            Some(("m_axis_tvalid", vec![high(latency..latency + steps)])),
            Some(("m_axis_tdata", beats(latency, steps, "c"))),
            is_framed.then(|| ("m_axis_tlast", vec![high(total - 2..total - 1)])),
        ];
        let tail = if is_framed {
            " The further beats are for the zeros that empty the register."
        } else {
            ""
        };
        let caption =
            format!("The encoder turns each message bit m into one beat c of coded bits.{tail}");
        Some(draw(caption, total, traces.into_iter().flatten().collect()))
    }

    fn bit_order(&self, _: &Module) -> Option<String> {
        Some("one message bit per beat; the coded bits are sent from m_axis_tdata[0] up".into())
    }
}

impl Purpose for Decoding<'_> {
    fn vectors<'a>(&'a self, bench: &mut Bench<'a>, source: &mut Source) -> Result<Summary> {
        vectors::decoder(bench, self.code, self.cycles, source)
    }

    fn property(&self, _: &Context, _: &Module, _: &str) -> Result<Option<Property>> {
        Ok(None)
    }

    fn timing(&self, module: &Module) -> Option<Figure> {
        let latency = module.latency.unwrap_or(0);
        let total = 2 * latency;
        let traces = vec![
            ("s_axis_tdata", vec![(0..total, "steps 0, 1, 2, ...".into())]),
            ("m_axis_tdata", vec![(latency..total, "message bits 0, 1, 2, ...".into())]),
        ];
        let pace = if self.cycles > 1 {
            format!("every {} clocks", self.cycles)
        } else {
            "each clock".into()
        };
        let caption = format!(
            "The decoder takes a step in {pace}. Its first bit follows after at most {latency} clocks, and \
             then each step brings out one more."
        );
        Some(draw(caption, total, traces))
    }

    fn bit_order(&self, _: &Module) -> Option<String> {
        let first = match self.code.value_bits() {
            1 => "s_axis_tdata[0]".into(),
            bits => format!("s_axis_tdata[{}:0]", bits - 1),
        };
        Some(format!("one step per beat; {first} is for the first generator"))
    }
}
