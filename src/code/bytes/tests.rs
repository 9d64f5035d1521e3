use super::*;
use crate::algebra::Field;
use crate::code::interleaver::Interleaver;
use crate::code::link::Link;
use crate::code::{Scheme, crc, reed_solomon};

fn in_pieces(filter: &mut dyn Filter, bytes: &[u8], size: usize) -> (Vec<u8>, Outcome) {
    let mut output: Vec<u8> =
        bytes.chunks(size).flat_map(|piece| filter.push(piece).unwrap()).collect();
    let (rest, outcome) = filter.finish().unwrap();
    output.extend(rest);
    (output, outcome)
}

#[test]
fn every_length_comes_back_however_it_is_cut() {
    let mut rng = crate::algebra::Rng::with_seed(1);
    for (m, n, k, name) in [(8, 9, 5, "CRC-32"), (4, 15, 10, "CRC-12/UMTS"), (2, 3, 1, "none")] {
        let code = reed_solomon::build(&Field::standard(m), n, k, 0, 1).unwrap();
        let link =
            Link::new(Scheme { modes: vec![code], depth: 3 }, crc::find(name), true).unwrap();
        let coded = link.coded();
        for length in 1..300 {
            let payload: Vec<u8> = (0..length).map(|_| rng.u8(..)).collect();
            let sender = || Transmitter::new(&link, &coded, 0, false).unwrap();
            let mut frame = in_pieces(&mut sender(), &payload, 7).0;
            assert_eq!(frame, sender().whole(&payload).unwrap().0);
            frame[0] ^= 1;
            let mut receiver = Receiver::new(&link, &coded, 0, false).unwrap();
            let (back, outcome) = in_pieces(&mut receiver, &frame, 5);
            assert!(back == payload && matches!(outcome, Outcome::Good(1)), "m = {m}, {length}");
        }
    }
}

#[test]
fn an_interleaver_gives_the_same_in_pieces() {
    let input: Vec<u8> = (1..=240).collect();
    let shapes = [
        Interleaver::Block { rows: 3, cols: 4 },
        Interleaver::Convolutional { branches: 4, depth: 2 },
    ];
    for (shape, inverse) in itertools::iproduct!(shapes, [false, true]) {
        let output = in_pieces(&mut Shuffler::new(shape, inverse), &input, 7).0;
        assert_eq!(output, shape.apply(&input, inverse));
    }
}
