//! The sequences that standards define, by the names that `--sequence` takes.

use super::Sequence;
use crate::algebra::Poly;

/// A standard's sequence.
pub struct Named {
    pub name: &'static str,
    pub about: &'static str,
    pub delays: &'static [usize],
    pub start: Start,
    pub order: BitOrder,
    /// Whether its standard prints the polynomial the other way round, and not as a list of delays.
    pub is_printed_reversed: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    /// As many of its first bits as its longest delay, the first on top.
    Bits(u128),
    /// The bits that follow a run of ones.
    AfterOnes,
    /// It is self-synchronizing, and its standard scrambles only whole words of this many bits.
    SelfSync { word: usize },
}

/// Which bit of a byte a standard scrambles first.
#[derive(Clone, Copy, PartialEq)]
pub enum BitOrder {
    TopFirst,
    /// Bit 0 is first, and the name alone selects that order.
    LowFirst,
    /// Bit 0 is first, but the user has to ask for that order with `--lsb-first`.
    LowFirstOnRequest,
}

const fn named(
    name: &'static str,
    about: &'static str,
    delays: &'static [usize],
    start: Start,
) -> Named {
    Named { name, about, delays, start, order: BitOrder::TopFirst, is_printed_reversed: false }
}

/// A sequence whose standard prints its polynomial the other way round.
const fn reversed(
    name: &'static str,
    about: &'static str,
    delays: &'static [usize],
    start: u128,
) -> Named {
    Named { is_printed_reversed: true, ..named(name, about, delays, Start::Bits(start)) }
}

pub const NAMED: [Named; 16] = [
    reversed("ccsds", "CCSDS telemetry randomizer, the older one of 255 bits", &[1, 3, 5, 8], 0xff),
    reversed("ccsds-131071", "CCSDS telemetry randomizer, the newer one", &[3, 17], 0x38e3),
    reversed("ccsds-tc", "CCSDS telecommand randomizer", &[2, 4, 5, 6, 7, 8], 0xff),
    named("dvb", "DVB energy dispersal", &[14, 15], Start::Bits(0x01fb)),
    named(
        "otn",
        "ITU-T G.709 frame scrambler; for whole frames add --sequence-skip 6",
        &[1, 3, 12, 16],
        Start::Bits(0xffff),
    ),
    named("pn-2112", "IEEE 802.3 clause 74", &[39, 58], Start::Bits(0x3ff_ffff_fffd_5555))
        .in_order(BitOrder::LowFirstOnRequest),
    named("64b66b", "IEEE 802.3 clause 49", &[39, 58], Start::SelfSync { word: 64 })
        .in_order(BitOrder::LowFirstOnRequest),
    reversed("pn9", "Data whitening of radios such as the CC1101", &[4, 9], 0x1ff)
        .in_order(BitOrder::LowFirst),
    reversed("pcie", "PCI Express 1 and 2, and USB 3 at 5 Gbit/s", &[11, 12, 13, 16], 0xffe8)
        .in_order(BitOrder::LowFirst),
    reversed("sata", "Serial ATA", &[1, 3, 12, 16], 0xb16e).in_order(BitOrder::LowFirst),
    named("prbs7", "Test sequence", &[6, 7], Start::AfterOnes),
    named("prbs9", "ITU-T O.150 test sequence", &[5, 9], Start::AfterOnes),
    named("prbs11", "ITU-T O.150 test sequence", &[9, 11], Start::AfterOnes),
    named("prbs15", "Test sequence; ITU-T O.150 sends it inverted", &[14, 15], Start::AfterOnes),
    named("prbs23", "Test sequence; ITU-T O.150 sends it inverted", &[18, 23], Start::AfterOnes),
    named("prbs31", "Test sequence; ITU-T O.150 sends it inverted", &[28, 31], Start::AfterOnes),
];

/// Letter case and punctuation do not count in a name.
pub fn find(name: &str) -> Option<&'static Named> {
    let plain = |name: &str| name.to_lowercase().replace(['-', '_', '/', ' '], "");
    NAMED.iter().find(|known| plain(known.name) == plain(name))
}

impl Named {
    const fn in_order(self, order: BitOrder) -> Self {
        Self { order, ..self }
    }

    /// The sequence for data whose bytes come top bit first. See [`Sequence::for_bit_order`].
    pub fn sequence(&self) -> Sequence {
        let poly = Poly::from_powers(self.delays.iter().copied().chain([0]));
        let sequence = match self.start {
            Start::Bits(bits) => Sequence::additive(poly, Some(bits.into())),
            Start::AfterOnes => Sequence::additive(poly, None),
            Start::SelfSync { .. } => Sequence::self_synchronizing(poly),
        };
        Sequence {
            name: Some(self.name),
            reverses_bytes: self.order == BitOrder::LowFirst,
            ..sequence.expect("the table is sound")
        }
    }
}
