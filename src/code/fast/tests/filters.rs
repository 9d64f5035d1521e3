//! The filters behind `--file`, on inputs that are large enough to be shared among the cores.

use super::{block_code, damage, random_bytes, random_symbols};
use crate::algebra::Rng;
use crate::code::bytes::{Filter, Outcome, Packing, Receiver, Transmitter};
use crate::code::fast::spread::{self, SHARE};
use crate::code::fast::{Opener, Sealer};
use crate::code::layout::{Coded, Opening, Packed, Seal, Sealing, Sector};
use crate::code::link::{Lane, Link};
use crate::code::{Scheme, crc, golden, sequence};

#[test]
fn shared_work_keeps_its_order() {
    let numbers: Vec<usize> = (0..9 * SHARE + 2).collect();
    let firsts = spread::blocks(&numbers, 7, |block| block[0]);
    assert!(firsts.eq((0..numbers.len()).step_by(7)));
}

/// The output and the outcome, from pieces that are short or very long.
fn in_pieces(filter: &mut dyn Filter, mut bytes: &[u8], rng: &mut Rng) -> (Vec<u8>, Outcome) {
    let mut output = Vec::new();
    for size in [2, 2 * rng.usize(0..3000), 2 * rng.usize(0..30), usize::MAX] {
        let (piece, rest) = bytes.split_at(size.min(bytes.len()));
        output.extend(filter.push(piece).unwrap());
        bytes = rest;
    }
    let (rest, outcome) = filter.finish().unwrap();
    ([output, rest].concat(), outcome)
}

#[test]
fn both_ends_of_a_link() {
    let rng = &mut Rng::with_seed(1);
    let cases = [
        ("--code ccsds-rs-223", 5, true, 5 * SHARE),
        ("--code linux-nand-512-t4", 1, true, 40 * SHARE),
        ("--code ethernet-kr4", 1, true, 5 * SHARE),
        ("--code dvb-rs", 3, false, 5 * SHARE),
        ("--code bch --m 7 --k 64 --t 2 --extend", 2, true, 9000),
        ("--code hsiao --k 64", 1, true, 9000),
        ("--code rs --n 15 --k 11", 1, true, 9000),
    ];
    for (flags, depth, in_order, size) in cases {
        let scheme = Scheme { modes: vec![block_code(flags)], depth };
        let link = Link::new(scheme, crc::find("CRC-16/XMODEM"), in_order).unwrap();
        let link = link.on_line(Some(sequence::find("ccsds").unwrap().sequence()), None);
        let (coded, lsb_first) = (link.coded(), rng.bool());
        let packing = Packing { m: coded.code().m(), lsb_first };
        let lane = if in_order { packing.lane() } else { Lane { symbols: 1, lsb_first } };
        let (blocks, plain) = (coded.blocks(0, lane.symbols), golden::Decoder::new(coded.code()));
        let (frame, frames) = match in_order {
            true => (size, 1),
            false => (link.payload(lane), size / link.payload(lane)),
        };

        let payload = random_symbols(frame * frames, packing.m, rng);
        let send = |payload| link.transmit(blocks, &link.with_crc(payload, lane));
        let mut line: Vec<_> = payload.chunks(frame).flat_map(send).collect();
        let mut sender = Transmitter::new(&link, &coded, 0, lsb_first).unwrap();
        let sent = in_pieces(&mut sender, &packing.pack(&payload), rng).0;
        assert!(sent == packing.pack(&line), "{flags}");

        // One stretch is beyond repair, and the other errors are far apart.
        damage(&mut line, 40, packing.m, rng);
        damage(&mut line[3000..3400], 300, packing.m, rng);
        let (plain, length) = (plain.unwrap(), line.len() / frames);
        let expected: Vec<_> =
            line.chunks(length).map(|frame| link.receive(blocks, &plain, frame, lane)).collect();
        let mut receiver = Receiver::new(&link, &coded, 0, lsb_first).unwrap();
        let (output, outcome) = in_pieces(&mut receiver, &packing.pack(&line), rng);
        let payloads: Vec<_> = expected.iter().flat_map(|own| own.payload.clone()).collect();
        assert!(output == packing.pack(&payloads), "{flags}");
        assert_eq!(
            receiver.changes(),
            expected.iter().map(|own| own.changes).sum::<usize>(),
            "{flags}"
        );
        assert!(outcome.fault().is_some(), "{flags}");
        let first = receiver.take_damage().into_iter().find(|own| own.failures > 0).unwrap();
        assert!(first.offset < packing.bytes_for(3400), "{flags}");
    }
}

#[test]
fn sectors_with_data_and_erased_ones() {
    let rng = &mut Rng::with_seed(2);
    let coded = |flags, lsb_first| Coded::new(block_code(flags), lsb_first);
    let seals: [Seal; 5] = [
        Seal::Crc(crc::find("CRC-24/OPENPGP").unwrap()),
        coded("--code nand-512-t8", true).into(),
        coded("--code linux-nand-512-t4", false).into(),
        Coded { depth: 3, ..coded("--code dvb-rs", true) }.into(),
        Coded { packed: Some(Packed::Low), ..coded("--code rs --n 520 --k 512 --m 10", false) }
            .into(),
    ];
    for seal in &seals {
        let (sealer, opener) = (Sealer::new(seal), Opener::new(seal).unwrap());
        let plain = seal.opener().unwrap();
        for trial in 0..60 {
            let data = random_bytes(rng.usize(1..530), rng);
            assert_eq!(sealer.check(&data), seal.check(&data));
            let Some(check) = seal.check(&data) else { continue };
            let mut word = [&data[..], &check].concat();
            if trial % 3 == 0 {
                word.fill(0xff);
            }
            for at in rng.sample(8 * word.len(), trial % 11) {
                word[at / 8] ^= 1 << (at % 8);
            }
            let sector = Sector { check: word.split_off(data.len()), data: word };
            let opened =
                |own: &dyn Opening| own.open_flash(&sector).map(|own| (own.data, own.changes));
            assert_eq!(opened(&opener), opened(&plain));
            if trial % 3 == 0 && trial % 11 <= plain.reach() {
                assert_eq!(opened(&opener), Some((vec![0xff; data.len()], trial % 11)));
            }
        }
    }
}
