//! A link's transmitter and receiver, a symbol a clock.

use anyhow::Result;

use super::crc::Model;
use super::{
    Circuit, Counter, Framing, Hardware, Lanes, Module, Stream, decoder, encoder, interleaver,
};
use crate::algebra::{Poly, bits_for};
use crate::code::link::Link;

/// The CRC stage, which is alike on both sides.
pub struct Seal {
    pub m: usize,
    pub crc_bits: usize,
    /// The CRC's bits, rounded up to whole symbols.
    pub trailer_bits: usize,
    pub start: Poly,
    pub low_first: bool,
    pub slot: Counter,
    /// Bits of the decoder's tuser.
    pub status_bits: usize,
}

pub fn modules(link: &Link, hardware: &Hardware) -> Result<Vec<Module>> {
    let (code, m) = (&link.code, link.code.m());
    let shape = link.interleaver().checked(m)?;
    let framing = Framing::new(code, hardware)?;
    let mut parts = decoder::modules(code, framing, hardware)?;
    parts.extend(encoder::modules(code, framing, hardware));
    parts.extend(interleaver::modules(shape, m, hardware));
    let through = |roles: [&str; 2]| -> usize {
        parts
            .iter()
            .filter(|part| roles.contains(&part.role.as_str()))
            .filter_map(|part| part.latency)
            .sum()
    };

    let model = Model::new(&link.crc, hardware);
    let seal = || Seal {
        m,
        crc_bits: link.crc.width,
        trailer_bits: link.trailer() * m,
        start: model.start(),
        low_first: link.crc.refout,
        slot: Counter::new("slot", link.depth * code.k, &[], &[("payload", link.payload() - 1)]),
        status_bits: 1 + bits_for(code.most_changes()),
    };
    let stream = || Stream::new(Lanes::straight(m), Lanes::straight(m));
    let update = || [model.update(&Lanes::new(m, m, false, link.crc.refin))];
    let sending = Stream { always_ready: false, ..stream() };
    let tx = Module::streaming(
        "tx",
        "CRC, encoder and interleaver",
        sending,
        through(["encoder", "interleaver"]),
        Circuit::Transmitter(seal()),
        hardware,
    );

    // A lone payload symbol is the frame's last, so it waits for the last codeword.
    let wait = match (link.payload(), code.k) {
        (1, 1) => (link.depth - 1) * code.length(),
        (1, _) => link.depth * code.length() - 1,
        _ => 0,
    };
    let latency = through(["deinterleaver", "decoder"]) + 1 + wait;
    let rx = Module::streaming(
        "rx",
        "deinterleaver, decoder and CRC check",
        Stream { user: 1, ..stream() },
        latency,
        Circuit::Receiver(seal()),
        hardware,
    );
    Ok([tx.with(update()), rx.with(update())]
        .into_iter()
        .chain(parts.into_iter().map(Module::private))
        .collect())
}
