//! The model on bytes: a transport stream into the line, and a capture back into packets.

use anyhow::{Result, ensure};

use super::aligner::{Aligner, SIGHTINGS};
use super::model as dvb;
use crate::algebra::Symbol;
use crate::code::BlockCode;
use crate::code::bytes::{
    CaptureReader, Filter, Finder, LineSender, Outcome, Packing, Report, Shape,
};
use crate::code::fast::{self, bits::to_bits};
use crate::code::line::Fault;

const SHAPE: Shape = Shape {
    payload: Packing { m: 8, lsb_first: false },
    line: Packing { m: 1, lsb_first: false },
    bytes: dvb::PACKET,
};

pub fn sender(code: &BlockCode) -> LineSender<'_> {
    let (mut transmitter, mut packets) = (dvb::Transmitter::new(fast::Encoder::of_words(code)), 0);
    let mut sender = LineSender::new(SHAPE, move |packet| {
        ensure!(
            packet[0] == dvb::SYNC,
            "packet {packets} does not start with 0x47; give a transport stream of {}-byte packets",
            dvb::PACKET
        );
        packets += 1;
        Ok(to_bits(&transmitter.send(packet), 8))
    });
    sender.note = Some(format!(
        "note: the interleaver still holds part of the last {} packets; null packets push them out",
        dvb::DELAY
    ));
    sender
}

/// The sender of a continuous line. It finds the packets in its input, and follows the last of them
/// with the null packets that empty the interleaver.
pub struct Aligned<'a> {
    aligner: Aligner,
    sender: LineSender<'a>,
    /// The bytes that have come in, and those that were found to be in packets.
    given: usize,
    found: usize,
}

impl<'a> Aligned<'a> {
    pub fn new(code: &'a BlockCode) -> Self {
        let sender = sender(code);
        Self { aligner: Aligner::default(), sender, given: 0, found: 0 }
    }
}

impl Filter for Aligned<'_> {
    fn push(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        let found = self.aligner.push(&SHAPE.payload.unpack(bytes)?);
        (self.given, self.found) = (self.given + bytes.len(), self.found + found.len());
        self.sender.push(&SHAPE.payload.pack(&found))
    }

    fn finish(&mut self) -> Result<(Vec<u8>, Outcome)> {
        ensure!(
            self.found > 0 || self.given == 0,
            "no packets were found; give a transport stream with at least {SIGHTINGS} packets of {} \
             bytes in a row, each of which starts with 0x47",
            dvb::PACKET
        );
        ensure!(
            self.found.is_multiple_of(dvb::PACKET),
            "the last packet has only {} of its {} bytes; give whole packets",
            self.found % dvb::PACKET,
            dvb::PACKET
        );
        let null = SHAPE.payload.pack(&dvb::null_packet().payload(dvb::PACKET, 8));
        let line = self.sender.push(&null.repeat(dvb::DELAY))?;
        let skipped = self.given.saturating_sub(self.found);
        self.sender.note = (skipped > 0)
            .then(|| format!("note: {skipped} bytes were in no packet, and were left out"));
        self.sender.finish().map(|(rest, outcome)| ([line, rest].concat(), outcome))
    }

    fn take_remarks(&mut self) -> Vec<String> {
        self.sender.take_remarks()
    }
}

pub fn reader(mut receiver: dvb::Receiver<'_>) -> Result<CaptureReader<'_>> {
    receiver.decoder = Box::new(fast::Decoder::of_words(receiver.code)?);
    Ok(CaptureReader::new(SHAPE, Some(8 * dvb::CODED), receiver))
}

impl Finder for dvb::Receiver<'_> {
    fn push(&mut self, bits: &[Symbol], _: bool, report: &mut Report) {
        for (start, packet) in dvb::Receiver::push(self, bits) {
            // What comes before the first good packet is only the receiver starting up. NAME_rx gives
            // those packets out, but on a continuous line not those that fill its deinterleaver.
            let is_removed = self.is_continuous() && packet.fault == Some(Fault::Filling);
            let shows_start = report.lists_frames() && !is_removed;
            if packet.fault.is_none() || report.last_good.is_some() || shows_start {
                report.add(start.saturating_sub(8 * dvb::CODED * dvb::DELAY), &packet);
            }
        }
    }

    fn lock_losses(&self) -> usize {
        self.locks() - usize::from(self.is_locked())
    }
}
