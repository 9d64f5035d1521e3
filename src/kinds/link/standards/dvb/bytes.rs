//! The golden model on bytes: a transport stream into the line, and a capture back into packets.

use anyhow::{Result, ensure};

use super::model as dvb;
use crate::algebra::Symbol;
use crate::code::BlockCode;
use crate::code::bytes::{CaptureReader, Finder, LineSender, Packing, Report, Shape};
use crate::code::line::to_bits;

const SHAPE: Shape = Shape {
    payload: Packing { m: 8, lsb_first: false },
    line: Packing { m: 1, lsb_first: false },
    bytes: dvb::PACKET,
};

pub fn sender(code: &BlockCode) -> LineSender<'_> {
    let (mut transmitter, mut packets) = (dvb::Transmitter::new(code), 0);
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

pub fn reader(code: &BlockCode, flywheel: usize) -> Result<CaptureReader<'_>> {
    Ok(CaptureReader::new(SHAPE, Some(8 * dvb::CODED), dvb::Receiver::new(code, flywheel)?))
}

impl Finder for dvb::Receiver<'_> {
    fn push(&mut self, bits: &[Symbol], has_ended: bool, report: &mut Report) {
        let packets = dvb::Receiver::push(self, bits);
        for (start, packet) in packets.into_iter().chain(has_ended.then(|| self.finish()).flatten())
        {
            // What comes before the first good packet is only the receiver starting up.
            if packet.fault.is_none() || report.last_good.is_some() {
                report.add(start.saturating_sub(8 * dvb::CODED * dvb::DELAY), &packet);
            }
        }
    }
}
