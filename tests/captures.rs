//! Scramblers and whole links in software: sending many frames, and finding them in a capture.

mod common;

use common::{Scratch, ok};
use cyclogen::{Code, Sequence, SequenceRegister, Standard};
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

/// What `decode` says on standard error of a capture, with `--standard ccsds-tm` and these flags.
fn remarks(flags: &str, capture: &[u8]) -> String {
    let scratch = Scratch::new();
    scratch.write("capture.bin", capture);
    let call = format!("decode --standard ccsds-tm {flags} --file capture.bin");
    String::from_utf8(scratch.command(&call).output().unwrap().stderr).unwrap()
}

#[test]
fn a_note_names_the_flags_that_recover_lost_frames() {
    let code = Code::standard(Standard::CcsdsTm).interleave(5).build().unwrap();
    let frame = |seed| code.encode_bytes(&random(5 * 223, &mut Rng::with_seed(seed))).unwrap();
    let frames = [1, 2, 3].map(frame);
    let (packed, spaced) = (frames.concat(), frames.join(&[0x55; 152][..]));
    for (flags, capture, note) in [
        (
            "--interleave 5",
            &spaced,
            "with --flywheel 0, this capture has 3 good frames instead of 1.",
        ),
        (
            "--interleave 4",
            &packed,
            "with --interleave 5, this capture has 3 good frames instead of 0.",
        ),
        ("", &spaced, "with --interleave 5 and --flywheel 0, this capture has 3 good frames"),
    ] {
        assert!(remarks(flags, capture).contains(note), "{flags}: {}", remarks(flags, capture));
    }
    assert!(!remarks("--interleave 5 --flywheel 0", &spaced).contains("note:"));
}

#[test]
fn a_dropout_that_would_pass_is_named_by_info_and_earns_no_note() {
    let flags = "--code rs --n 64 --k 56 --m 8 --marker 1acffc1d --crc none";
    assert!(ok(&format!("info {flags}")).contains("can pass as good"));
    assert!(ok(&format!("info {flags} --sequence ccsds")).contains("all ones is flagged"));
    let mut line =
        short_link("1acffc1d").encode_bytes(&random(8 * 56, &mut Rng::with_seed(6))).unwrap();
    line[3 * 68 + 4..6 * 68].fill(0);
    let said = Scratch::new().feed(
        &format!("decode {flags} --hex -"),
        line.iter().map(|byte| format!("{byte:02x}")).collect::<String>().as_bytes(),
    );
    assert!(said.status == 1 && !said.stderr.contains("--flywheel"), "{}", said.stderr);
}

#[test]
fn no_note_offers_flags_that_would_pass_a_slipped_frame() {
    let (_, _, mut line) = downlink(8);
    line.drain(2 * FRAME_BITS + 32..2 * FRAME_BITS + 40);
    let said = remarks("", &to_bytes(&line));
    assert!(said.contains("has lost bits") && !said.contains("note:"), "{said}");
}

fn short_link(marker: &str) -> Code {
    Code::named("rs").n(64).k(56).m(8).marker(marker).build().unwrap()
}

#[test]
fn frames_that_decode_keep_their_place_although_the_payload_has_a_better_marker() {
    let payloads = [&[7; 20][..], &[0x1a, 0xcf, 0xfc, 0x1d], &[9; 32]].concat().repeat(6);
    let code = short_link("1acffc1d");
    let mut line = code.encode_bytes(&payloads).unwrap();
    line.iter_mut().step_by(68).for_each(|first| *first ^= 0x10);
    let decoded = code.decode_bytes(&line).unwrap();
    assert_eq!((decoded.payload, decoded.fault), (payloads, None));
}

#[test]
fn every_frame_of_a_fade_is_counted() {
    let code = short_link("eb90");
    let mut line = code.encode_bytes(&[0; 20 * 56]).unwrap();
    line.chunks_mut(66).skip(5).for_each(|frame| frame[10..30].fill(0x01));
    let tally = code.decode_bytes(&line).unwrap().frames.unwrap();
    assert_eq!((tally.good, tally.lost), (5, 15));
}

#[test]
fn a_dropout_is_no_good_frame_at_any_depth() {
    for (depth, level) in itertools::iproduct!([1, 2, 3, 4, 5, 8], [0x00, 0xff]) {
        let code = Code::standard(Standard::CcsdsTm).interleave(depth).build().unwrap();
        let (size, frame) = (223 * depth, 4 + 255 * depth);
        let payloads = random(3 * size, &mut Rng::with_seed(5));
        let mut line = code.encode_bytes(&payloads).unwrap();
        line[frame + 9..2 * frame - 7].fill(level);
        let decoded = code.decode_bytes(&line).unwrap();
        assert!(decoded.payload == [&payloads[..size], &payloads[2 * size..]].concat(), "{depth}");
        assert_eq!(decoded.frames.unwrap().lost, 1, "{depth}");
    }
}

#[test]
fn a_link_with_no_marker_flags_a_dropout_too() {
    let sequence = Sequence::named("ccsds").unwrap();
    let code = Code::named("ccsds-tm-223").sequence(&sequence).build().unwrap();
    assert!(code.decode_bytes(&[0; 255]).unwrap().fault.unwrap().contains("dropout"));
    let mut payload = sequence.scramble(&[0; 223], false);
    payload[222] ^= 1;
    let decoded = code.decode_bytes(&code.encode_bytes(&payload).unwrap()).unwrap();
    assert_eq!((decoded.payload, decoded.fault), (payload, None));
}

#[test]
fn info_describes_a_standard() {
    let text = ok("info --standard ccsds-tm --interleave 4");
    assert!(
        ["1acffc1d", "892 symbols of payload", "Dropout"].iter().all(|fact| text.contains(fact))
    );
    for (standard, n, payload, frame) in
        [("ccsds-tm", 255, 1784, 2072), ("dvb", 204, 1504, 1632), ("baser", 2112, 2112, 2112)]
    {
        let json: serde_json::Value =
            serde_json::from_str(&ok(&format!("info --standard {standard} --json"))).unwrap();
        let sizes = [&json["n"], &json["link"]["payload_bits"], &json["link"]["frame_bits"]];
        assert_eq!(sizes, [n, payload, frame], "{standard}");
    }
}

#[test]
fn a_capture_with_no_frame_is_a_failure() {
    let noise = random(20_000, &mut Rng::with_seed(3));
    for standard in [Standard::CcsdsTm, Standard::Dvb, Standard::Baser, Standard::CcsdsTc] {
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

/// A test vector of the library dariol83/ccsds.
#[test]
fn a_telecommand_is_a_published_cltu() {
    let (flags, frame) =
        ("--standard ccsds-tc --sequence ccsds-tc", "007b040e000102030405060708090a");
    let cltu = "eb90ff429a5468e804bef6688c29a63957c20255555555555556c5c5c5c5c5c5c579";
    assert_eq!(ok(&format!("encode {flags} --hex {frame}")).trim(), cltu);
    assert!(ok(&format!("decode {flags} --hex {cltu}")).starts_with(frame));
}

#[test]
fn a_telecommand_with_no_tail_is_lost() {
    let code = Code::standard(Standard::CcsdsTc).build().unwrap();
    let cltu = code.encode_bytes(&[7; 14]).unwrap();
    assert_eq!(code.decode_bytes(&cltu).unwrap().payload, [7; 14]);
    let decoded = code.decode_bytes(&cltu[..cltu.len() - 1]).unwrap();
    assert!(decoded.payload.is_empty() && decoded.fault.is_some());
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
fn scramblers_give_the_bytes_that_their_datasheets_print() {
    let galois = "--sequence-register galois --sequence-seed 0xffff --lsb-first";
    for (flags, given, sent) in [
        ("--sequence pn9", "f9e21c9aec8730feef", "06030100010203da05"),
        ("--sequence pn9 --lsb-first", "00000000", "ffe11d9a"),
        ("--sequence pcie", "0000000000000000", "ff17c014b2e70282"),
        (&format!("--sequence-poly x^16+x^5+x^4+x^3+1 {galois}"), "00000000", "ff17c014"),
        ("--sequence sata", "0000000000000000", "8d76d2c268b3261f"),
        (
            "--sequence otn --sequence-skip 6",
            "f6f6f6282828000000000000",
            "f6f6f6282828ffff4e9105d2",
        ),
        (
            "--sequence-poly 1+x^14+x^15 --self-sync --sequence-start 0x7f80",
            "0001020304050607",
            "010104051c1b4e5c",
        ),
    ] {
        assert_eq!(ok(&format!("encode {flags} --hex {given}")).trim(), sent, "{flags}");
        assert_eq!(ok(&format!("decode {flags} --hex {sent}")).trim(), given, "{flags}");
    }
    let drawn = Sequence::from_register("x^9+x^5+1", SequenceRegister::Fibonacci, 0x1ff).unwrap();
    assert_eq!(drawn.skipping(1).unwrap().scramble(&[0; 3], true), [0, 0xff, 0xe1]);
}

/// The code's zero message has zero parity, so only the sequence is left.
#[test]
fn a_name_keeps_its_bytes_after_a_code_and_in_a_layout() {
    for flags in ["", "--lsb-first", "--spare 00", "--spare 00 --lsb-first"] {
        let sent = ok(&format!(
            "encode --code rs --n 8 --k 4 --m 8 --sequence pn9 {flags} --hex 00000000"
        ));
        assert!(sent.starts_with("ffe11d9aed853324"), "{flags}: {sent}");
    }
}

#[test]
fn identify_names_a_sequence_in_flags_that_give_it_again() {
    let zeros = "00".repeat(24);
    for flags in [
        "--sequence pn9",
        "--sequence sata",
        "--sequence otn",
        "--sequence-poly 0x211 --sequence-start 0x1ff",
    ] {
        let sent = ok(&format!("encode {flags} --hex {zeros}"));
        let report = ok(&format!("identify {sent}"));
        let found = report.lines().next().unwrap().replace("cyclogen scrambler", "encode");
        assert_eq!(ok(&format!("{found} --hex {zeros}")), sent, "{flags}: {found}");
    }
}

#[test]
fn info_shows_each_reading_of_a_polynomial() {
    let text = ok("info --sequence-poly x^16+x^5+x^4+x^3+1");
    let galois = text.lines().find(|line| line.starts_with("--sequence-register galois"));
    assert!(galois.unwrap().ends_with("ff17c014b2e70282"), "{text}");
    let readings = Sequence::additive("x^9+x^5+1", None).unwrap().facts().readings;
    assert_eq!(readings[0].first_bytes[..8], *"07be2e64");
    assert_eq!(readings[1].first_bytes_lsb_first, "ffe11d9aed853324");
}

#[test]
fn a_seed_or_a_polynomial_that_may_be_meant_otherwise_gets_a_warning() {
    for (flags, offered) in [
        ("--sequence-poly x^15+x^14+1 --sequence-start 0x4a80", Some("--sequence dvb")),
        ("--sequence pcie --sequence-start 0xffff", Some("--sequence pcie with no")),
        ("--sequence-poly x^16+x^5+x^4+x^3+1", Some("--sequence pcie")),
        ("--sequence-poly x^10+x^7+1", Some("--sequence-register")),
        ("--code ccsds-tc --sequence ccsds-tc", Some("before coding")),
        ("--sequence-poly x^10+x^7+1 --sequence-register delay-line", None),
        ("--sequence-poly x^7+x^6+1", None),
        ("--sequence ccsds --sequence-start 0xff", None),
    ] {
        let said = Scratch::new().run(&format!("encode {flags} --hex 00")).stderr;
        assert_eq!(said.contains("warning:"), offered.is_some(), "{flags}: {said}");
        assert!(said.contains(offered.unwrap_or("")), "{flags}: {said}");
    }
}

#[test]
fn text_that_only_looks_like_another_form_is_read_as_it_was_or_warned_of() {
    let scratch = Scratch::new();
    let crc = |text: &str| scratch.feed("encode --code crc32 --hex -", text.as_bytes());
    assert_eq!(crc("0xAA, 2, 10, 20").stdout, crc("0xaa, 0x02, 0x0a, 0x14").stdout);
    assert!(crc(":020300000001FA").stderr.contains("Modbus"));
    scratch.write("image.hex", ":090000003132333435363738391A\n:00000001FF\n");
    assert!(scratch.refused("encode --code crc32 --hex image.hex").contains("--hex - < image.hex"));
    assert!(
        scratch.run("encode --code crc32 --file image.hex").stderr.contains("--hex - < image.hex")
    );
}

#[test]
fn info_tells_of_a_short_period() {
    let outcome = Scratch::new().run("info --sequence-poly x^4+x^3+x^2+x+1");
    assert!(outcome.stdout.contains("5 bits") && outcome.stdout.contains("not primitive"));
    assert_eq!(Sequence::named("prbs31").unwrap().facts().period.unwrap(), "2147483647");
}

#[test]
fn a_receiver_lists_bad_frames_too_however_the_capture_is_cut() {
    let (code, payloads, mut line) = downlink(5);
    line[100] ^= true;
    line[2 * FRAME_BITS + 100..][..400].fill(false);
    // The flywheel bridges three missing markers, and the fourth breaks the lock.
    line.resize(9 * FRAME_BITS, false);
    let capture = to_bytes(&line);
    let whole = code.receiver().unwrap().push(&capture);
    let mut receiver = code.receiver().unwrap();
    let frames: Vec<_> = capture.chunks(5).flat_map(|piece| receiver.push(piece)).collect();
    assert_eq!(frames, whole);
    for (turn, frame) in frames.iter().enumerate() {
        let is_good = [0, 1, 3, 4].contains(&turn);
        assert_eq!((frame.start, frame.fault.is_none()), (turn * FRAME_BITS, is_good));
        assert!(!is_good || frame.payload == payloads[223 * turn..][..223]);
    }
    let counts = receiver.counts();
    assert_eq!((counts.good_frames, counts.bad_frames), (4, 4));
    assert_eq!((counts.corrections, counts.lock_losses), (1, 1));
}

#[test]
fn only_a_link_that_finds_its_frames_has_a_receiver() {
    let error = Code::named("golay").build().unwrap().receiver().err().unwrap();
    assert!(error.to_string().contains("--marker"), "{error}");
}

#[test]
fn a_punctured_inner_code_gives_back_its_last_frame() {
    let scratch = Scratch::new();
    for (rate, frames) in itertools::iproduct!(["2/3", "3/4", "5/6", "7/8"], 1..=3) {
        let link = format!("--standard ccsds-tm --payload 4 --inner conv-ccsds --rate {rate}");
        scratch.write("sent", "data".repeat(frames));
        let line = scratch.command(&format!("encode {link} --file sent")).output().unwrap();
        scratch.write("line", line.stdout);
        let found = scratch.ok(&format!("decode {link} --file line"));
        assert_eq!(found, "data".repeat(frames), "{link}");
    }
}

#[test]
fn a_frame_of_soft_values_keeps_its_last_bits() {
    let scratch = Scratch::new();
    let coded = scratch.ok("encode --code conv-dvb --framed 0100000101");
    let value = |bit: u8| if bit == b'1' { 192 } else { 64 };
    scratch.write("soft", coded.trim().bytes().map(value).collect::<Vec<u8>>());
    assert_eq!(scratch.ok("decode --code conv-dvb --framed --soft 8 --file soft"), "A@");
}

#[test]
fn a_burst_on_one_marker_costs_no_frame_behind_an_inner_code() {
    let (scratch, link) = (Scratch::new(), "--standard ccsds-tm --payload 4 --inner conv-ccsds");
    scratch.write("sent", "abcdefghijklmnopqrst");
    let mut line = scratch.command(&format!("encode {link} --file sent")).output().unwrap().stdout;
    // A frame has 80 coded bytes, of which the first 8 are its marker's.
    line[3 * 80..][1..6].copy_from_slice(&random(5, &mut Rng::with_seed(1)));
    scratch.write("line", line);
    assert_eq!(scratch.ok(&format!("decode {link} --file line")), "abcdefghijklmnopqrst");
    let strict = scratch.run(&format!("decode {link} --strict-markers --file line"));
    assert_eq!(strict.stdout, "abcdefgh");
}
