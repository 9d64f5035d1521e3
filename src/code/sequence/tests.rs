use itertools::Itertools;

use super::*;
use crate::algebra::period::Period;

#[test]
fn each_named_sequence_has_its_published_first_bytes() {
    let published: [(&str, &[Symbol]); 15] = [
        ("ccsds", &[0xff, 0x48, 0x0e, 0xc0, 0x9a, 0x0d, 0x70, 0xbc]),
        ("ccsds-131071", &[0x1c, 0x71, 0xb9, 0x1b, 0xa9]),
        ("ccsds-tc", &[0xff, 0x39, 0x9e, 0x5a, 0x68, 0xe9, 0x06, 0xf5]),
        ("dvb", &[0x03, 0xf6, 0x08, 0x34, 0x30, 0xb8, 0xa3, 0x93]),
        ("otn", &[0xff, 0xff, 0x4e, 0x91, 0x05, 0xd2, 0x13, 0x1f]),
        ("PN2112", &[0xff, 0xff, 0xff, 0xff, 0xff, 0x55, 0x55, 0x40]),
        ("pn9", &[0xff, 0xe1, 0x1d, 0x9a, 0xed, 0x85, 0x33, 0x24]),
        ("PCIe", &[0xff, 0x17, 0xc0, 0x14, 0xb2, 0xe7, 0x02, 0x82]),
        ("sata", &[0x8d, 0x76, 0xd2, 0xc2, 0x68, 0xb3, 0x26, 0x1f]),
        ("prbs7", &[0x02, 0x0c, 0x28, 0xf2]),
        ("prbs9", &[0x07, 0xbe, 0x2e, 0x64]),
        ("prbs11", &[0x00, 0x60, 0x3c, 0x19]),
        ("prbs15", &[0x00, 0x02, 0x00, 0x0c]),
        ("prbs23", &[0x00, 0x00, 0x3e, 0x00]),
        ("PRBS-31", &[0x00, 0x00, 0x00, 0x0e]),
    ];
    for (name, first) in published {
        let sequence = find(name).unwrap().sequence();
        assert_eq!(sequence.mask(first.len(), 8), first, "{name}");
        assert!(Period::of(&sequence.poly).is_full(sequence.degree()), "{name}");
    }
}

#[test]
fn the_registers_that_standards_draw_give_their_named_sequences() {
    let drawn = [
        ("pn9", Drawing::Fibonacci, vec![9, 5, 0], None),
        ("ccsds", Drawing::Fibonacci, vec![8, 7, 5, 3, 0], None),
        ("pcie", Drawing::Galois, vec![16, 5, 4, 3, 0], Some(0xffff)),
        ("sata", Drawing::Galois, vec![16, 15, 13, 4, 0], None),
        ("dvb", Drawing::DelayLine, vec![15, 14, 0], Some(0x00a9)),
        ("prbs7", Drawing::DelayLine, vec![7, 6, 0], None),
    ];
    for (name, drawing, powers, seed) in drawn {
        let seed = seed.map(|seed: u128| Poly::from(seed));
        let sequence = drawing.sequence(&Poly::from_powers(powers), seed.as_ref()).unwrap();
        assert_eq!(
            sequence.first_bits(200),
            find(name).unwrap().sequence().first_bits(200),
            "{name}"
        );
    }
}

#[test]
fn the_sequence_starts_after_the_bytes_that_are_skipped() {
    let sequence = Sequence { skip: 3, ..find("pn9").unwrap().sequence() };
    assert_eq!(sequence.mask(6, 8), [0, 0, 0, 0xff, 0xe1, 0x1d]);
}

#[test]
fn a_self_synchronizing_descrambler_triples_an_error() {
    let mut bits = vec![0; 100];
    bits[7] = 1;
    find("64b/66b").unwrap().sequence().register().apply(&mut bits, 1, true);
    assert_eq!(bits.iter().positions(|&bit| bit == 1).collect_vec(), [7, 7 + 39, 7 + 58]);
}

#[test]
fn a_start_can_shorten_the_period() {
    // x^6 + 1 repeats any six bits, and these are two rounds of three.
    let sequence = Sequence::additive(Poly::from(0b100_0001), Some(Poly::from(0b110_110)));
    assert_eq!(Period::of(&sequence.unwrap().least_poly()).small(), Some(3));
}
