//! Scramblers and whole links in software: sending many frames, and finding them in a capture.

mod common;

use common::{Scratch, ok};
use cyclogen::{Code, Sequence, Standard};
use fastrand::Rng;

fn random(count: usize, rng: &mut Rng) -> Vec<u8> {
    (0..count).map(|_| rng.u8(..)).collect()
}

fn to_bits(bytes: &[u8]) -> Vec<bool> {
    bytes.iter().flat_map(|byte| (0..8).rev().map(move |at| byte >> at & 1 == 1)).collect()
}

fn to_bytes(bits: &[bool]) -> Vec<u8> {
    let byte =
        |bits: &[bool]| bits.iter().zip(0..).map(|(&bit, at)| u8::from(bit) << (7 - at)).sum();
    bits.chunks(8).map(byte).collect()
}

/// A CCSDS link, `count` payloads of 223 bytes, and the bits that carry them.
fn downlink(count: usize) -> (Code, Vec<u8>, Vec<bool>) {
    let code = Code::standard(Standard::CcsdsTm).build().unwrap();
    let payloads = random(223 * count, &mut Rng::with_seed(1));
    let line = to_bits(&code.encode_bytes(&payloads).unwrap());
    (code, payloads, line)
}
const FRAME_BITS: usize = 8 * (4 + 255);

#[test]
fn every_frame_is_found_from_any_offset_and_either_way_up() {
    let (code, payloads, line) = downlink(3);
    for offset in 0..40 {
        let before = to_bits(&random(5, &mut Rng::with_seed(offset)));
        let heard =
            before[..offset as usize].iter().chain(&line).map(|bit| bit ^ (offset % 3 == 0));
        let decoded = code.decode_bytes(&to_bytes(&heard.collect::<Vec<_>>())).unwrap();
        assert_eq!((decoded.payload, decoded.fault), (payloads.clone(), None), "{offset}");
    }
}

/// The code alone would take that frame as good, with wrong data.
#[test]
fn a_frame_that_lost_a_byte_is_dropped_and_counted() {
    let (code, payloads, mut line) = downlink(8);
    line[100] ^= true;
    line.drain(2 * FRAME_BITS + 32..2 * FRAME_BITS + 40);
    let decoded = code.decode_bytes(&to_bytes(&line)).unwrap();
    let tally = decoded.frames.unwrap();
    assert_eq!((tally.good + tally.lost, tally.corrected, tally.changes), (8, 1, 1));
    assert!((1..=3).contains(&tally.lost) && decoded.fault.is_some());
    assert_eq!(
        decoded.payload,
        [&payloads[..2 * 223], &payloads[(2 + tally.lost) * 223..]].concat()
    );
}

#[test]
fn packets_are_found_in_noise() {
    let builder = Code::named("rs").n(40).k(32).m(8).link("crc-16", true);
    let code = builder.marker("2dd4").marker_errors(1).flywheel(0).build().unwrap();
    let (mut rng, mut line, mut payloads) = (Rng::with_seed(2), Vec::new(), Vec::new());
    for _ in 0..50 {
        let payload = random(30, &mut rng);
        line.extend((0..rng.usize(..3000)).map(|_| rng.bool()));
        line.extend(to_bits(&code.encode_bytes(&payload).unwrap()));
        payloads.extend(payload);
    }
    assert_eq!(code.decode_bytes(&to_bytes(&line)).unwrap().payload, payloads);
}

#[test]
fn the_command_reads_a_capture_of_many_pieces_and_reports_its_frames() {
    let (_, payloads, mut line) = downlink(700);
    line[5 * FRAME_BITS + 100..][..400].fill(true);
    line[600 * FRAME_BITS + 100] ^= true;
    let scratch = Scratch::new();
    scratch.write("capture.bin", to_bytes(&[&[true; 3], &line[..]].concat()));
    let output = scratch.command("decode --standard ccsds-tm --file capture.bin").output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(output.stdout == [&payloads[..5 * 223], &payloads[6 * 223..]].concat());
    assert_eq!(
        String::from_utf8(output.stderr).unwrap(),
        "the frame at bit 10363 (byte 0x50f) is lost: it is uncorrectable\n\
         frames: 699 good, 1 of them corrected, 1 lost; changes: 1\n"
    );
}

#[test]
fn a_capture_with_no_frame_is_a_failure() {
    let noise = random(20_000, &mut Rng::with_seed(3));
    for standard in [Standard::CcsdsTm, Standard::Dvb, Standard::Baser] {
        for capture in [&noise[..], &[0; 5000], &[]] {
            let decoded = Code::standard(standard).build().unwrap().decode_bytes(capture).unwrap();
            assert!(decoded.payload.is_empty() && decoded.fault.is_some(), "{standard:?}");
        }
    }
}

/// The first payload and the first word of the example in IEEE 802.3, Annex 74A, first bit on top.
#[test]
fn clause_74_starts_as_its_annex_does() {
    let block = u128::from(0x40ea_1e77_eed3_01ec_u64.reverse_bits()) << 2 | 0b01;
    let blocks = block.to_le_bytes()[..9].repeat(32);
    let line = Code::standard(Standard::Baser).build().unwrap().encode_bytes(&blocks).unwrap();
    assert_eq!(line[..8], 0x5f8a_f0c4_083c_d5b6_u64.reverse_bits().to_le_bytes());
}

#[test]
fn a_sequence_alone_scrambles_bytes() {
    assert_eq!(ok("encode --sequence ccsds --hex 00000000"), "ff480ec0\n");
    assert_eq!(ok("decode --sequence prbs7 --sequence-invert --hex fdf3d70d"), "00000000\n");
    let (sequence, frame) =
        (Sequence::named("64b66b").unwrap(), random(40, &mut Rng::with_seed(4)));
    // Its descrambler may join late, and is right after 58 bits.
    assert_eq!(sequence.descramble(&sequence.scramble(&frame, true)[3..], true)[8..], frame[11..]);
}

#[test]
fn info_tells_of_a_short_period() {
    let outcome = Scratch::new().run("info --sequence-poly x^4+x^3+x^2+x+1");
    assert!(outcome.stdout.contains("5 bits") && outcome.stdout.contains("not primitive"));
    assert_eq!(Sequence::named("prbs31").unwrap().facts().period.unwrap(), "2147483647");
}
