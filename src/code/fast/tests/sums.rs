use super::{random_bytes, random_symbols};
use crate::algebra::{Field, Poly, Rng};
use crate::code::bytes::Packing;
use crate::code::fast::spread::SHARE;
use crate::code::fast::{Scrambler, Summer, bits};
use crate::code::link::{Lane, Link};
use crate::code::sequence::{NAMED, Sequence};
use crate::code::{Crc, line, reed_solomon};

fn random_crc(width: usize, rng: &mut Rng) -> Crc {
    let [poly, init, xorout] = [(); 3].map(|()| Poly::random(width, rng).to_u128());
    Crc { name: None, width, poly, init, refin: rng.bool(), refout: rng.bool(), xorout }
}

#[test]
fn crcs_of_every_width() {
    let rng = &mut Rng::with_seed(1);
    for width in (1..=128).flat_map(|width| [width; 4]) {
        let crc = random_crc(width, rng);
        let summer = Summer::new(&crc);
        for length in (0..18).chain([rng.usize(18..256), rng.usize(256..600)]) {
            let bytes = random_bytes(length, rng);
            assert_eq!(summer.trailer(&bytes), crc.trailer_bytes(crc.of_bytes(&bytes)), "{crc:?}");
        }
    }
}

#[test]
fn a_crc_that_is_shared_among_the_cores() {
    let rng = &mut Rng::with_seed(2);
    for (width, length) in
        [(1, 2 * SHARE), (13, 4 * SHARE + 3), (64, 5 * SHARE), (128, 3 * SHARE - 1)]
    {
        let (crc, bytes) = (random_crc(width, rng), random_bytes(length, rng));
        assert_eq!(Summer::new(&crc).of_bytes(&bytes), crc.of_bytes(&bytes), "{crc:?}");
    }
}

#[test]
fn a_crc_over_symbols_of_any_size() {
    let rng = &mut Rng::with_seed(3);
    for m in 2..=16 {
        let code = reed_solomon::build(&Field::standard(m), 3, 1, 0, 1).unwrap();
        for _ in 0..20 {
            let crc = random_crc(rng.usize(1..40), rng);
            let link = Link::new(code.clone().into(), Some(crc.clone()), true).unwrap();
            let lane = Lane { symbols: 1, lsb_first: rng.bool() };
            let payload = random_symbols(rng.usize(0..40), m, rng);
            let sum = Summer::new(&crc).of_lanes(crc.init, &payload, m, lane);
            assert_eq!(sum, link.sum(crc.init, &payload, lane));
        }
    }
}

#[test]
fn scramblers_in_pieces_of_any_size() {
    let rng = &mut Rng::with_seed(4);
    let mut sequences: Vec<_> = NAMED.iter().map(|named| named.sequence()).collect();
    for degree in [2, 3, 9, 64, 65, 128] {
        let poly = Poly::from_powers([0, degree]) ^ &(&Poly::random(degree - 1, rng) << 1);
        let fed_back = Sequence::self_synchronizing(poly.clone()).unwrap();
        sequences.push(fed_back.starting_with(Poly::random(degree, rng)).unwrap());
        let plain = Sequence::additive(poly, Some(Poly::one())).unwrap();
        let (inverted, reverses_bytes) = (rng.bool(), rng.bool());
        sequences.push(Sequence { inverted, reverses_bytes, skip: rng.usize(0..5), ..plain });
    }
    for sequence in &sequences {
        let (mut fast, mut plain) = (Scrambler::new(sequence), sequence.register());
        let (packing, inverse) = (Packing { m: 8, lsb_first: rng.bool() }, rng.bool());
        // The long piece makes it forget the start of its history.
        for length in [0, 1, 2, 30, 2200 * sequence.degree(), 5] {
            let mut bytes = random_bytes(length, rng);
            let mut symbols = packing.unpack(&bytes).unwrap();
            fast.apply_to_bytes(&mut bytes, packing.lsb_first, inverse);
            plain.apply(&mut symbols, 8, inverse);
            assert!(bytes == packing.pack(&symbols), "{sequence}");
        }
        for m in (1..=16).chain([8, 3, 8]) {
            let mut symbols = random_symbols(rng.usize(0..20), m, rng);
            let mut expected = symbols.clone();
            fast.apply(&mut symbols, m, inverse);
            plain.apply(&mut expected, m, inverse);
            assert_eq!(symbols, expected, "{sequence}");
        }
    }
}

#[test]
fn every_byte_and_its_bits() {
    let (bytes, symbols): (Vec<u8>, Vec<u16>) = (0..=255).map(|own| (own, u16::from(own))).unzip();
    let all = line::to_bits(&symbols, 8);
    assert_eq!(
        (bits::unpack(&bytes, false), bits::to_bits(&symbols, 8)),
        (all.clone(), all.clone())
    );
    assert_eq!((bits::pack(&all, false), bits::to_symbols(&all, 8)), (bytes, symbols));
    assert_eq!(bits::unpack(&[0x83], true), [1, 1, 0, 0, 0, 0, 0, 1]);
    assert_eq!(
        (bits::pack(&[1, 1, 0], true), bits::pack(&[1, 1, 0], false)),
        (vec![3], vec![0xc0])
    );
}
