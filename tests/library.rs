//! The typed library, as another crate sees it.

use cyclogen::{
    CaptureFormat, Code, CodeBuilder, CodeRate, Core, CoreBuilder, Counters, Direction, ErrorKind,
    FamilyFacts, Generator, Reset, Sequence, Standard, Target, identify,
};

/// The convolutional code of most textbooks, which has four states.
fn textbook() -> CodeBuilder {
    Code::convolutional(&[0o7, 0o5])
}

/// A link with that code around its line.
fn small_link() -> CodeBuilder {
    Code::named("rs").n(20).k(16).m(8).marker("1acffc1d").inner("7,5")
}

fn random_bits(count: usize, rng: &mut fastrand::Rng) -> Vec<u16> {
    (0..count).map(|_| rng.bool().into()).collect()
}

/// A signed byte for each bit of a line, of which every 50th is weak and wrong.
fn soft_capture(line: &[u8]) -> Vec<u8> {
    let bits = line.iter().flat_map(|byte| (0..8).rev().map(move |at| byte >> at & 1));
    let size = |at: usize| if at % 50 == 25 { -1i8 } else { 3 };
    bits.enumerate().map(|(at, bit)| (if bit == 1 { -size(at) } else { size(at) }) as u8).collect()
}

#[test]
fn the_lectures_code() {
    let code = Code::cyclic("13", 7).build().unwrap();
    let facts = code.facts();
    assert_eq!((facts.n, facts.k, facts.t, facts.d_min), (Some(7), Some(4), 1, Some(3)));
    assert!(matches!(facts.generator, Generator::Binary(g) if g.period.as_deref() == Some("7")));
    assert_eq!(code.encode(&[1, 1, 0, 1]).unwrap(), [1, 1, 0, 1, 0, 0, 1]);
    let decoded = code.decode(&[1, 0, 0, 1, 0, 0, 1]).unwrap();
    assert_eq!((decoded.is_good, decoded.corrections), (true, 1));
    assert_eq!(decoded.message, [1, 1, 0, 1]);
}

#[test]
fn erasures_double_the_reach() {
    let code = Code::named("rs").n(7).k(3).erasures(true).build().unwrap();
    let sent = code.encode(&[1, 2, 3]).unwrap();
    let mut received = sent.clone();
    received[..4].fill(7);
    let decoded = code.decoder().unwrap().decode(&received, &[3, 0, 1, 2, 2]).unwrap();
    assert_eq!(decoded.codeword, sent);
}

#[test]
fn a_crc_on_bytes() {
    let code = Code::named("crc-32").build().unwrap();
    assert_eq!(code.checksum(b"123456789"), Some(0xcbf4_3926));
    assert!(matches!(code.facts().own, FamilyFacts::Crc(crc) if crc.check == "0xcbf43926"));
    let mut frame = code.encode_bytes(b"123456789").unwrap();
    assert_eq!(frame[9..], [0x26, 0x39, 0xf4, 0xcb]);
    assert_eq!(code.decode_bytes(&frame).unwrap().fault, None);
    frame[0] ^= 1;
    assert!(code.decode_bytes(&frame).unwrap().fault.unwrap().contains("mismatch"));
}

#[test]
fn an_identified_code_reproduces_its_samples() {
    let code = Code::named("rs").n(20).k(16).m(8).first_root(1).build().unwrap();
    let data = |seed: u8| (0..16u8).map(|at| at.wrapping_mul(at ^ seed) ^ seed).collect::<Vec<_>>();
    let samples: Vec<_> = (1..7).map(|seed| code.encode_bytes(&data(seed)).unwrap()).collect();
    let best = &identify(&samples)[0];
    assert!(best.is_sure() && best.misses().is_empty());
    let found = best.code().unwrap();
    assert_eq!(found.encode_bytes(&data(9)), code.encode_bytes(&data(9)));
    for useless in [&[][..], &[vec![]], &[vec![1], vec![], vec![2]]] {
        assert!(identify(useless).is_empty());
    }
}

#[test]
fn a_builder_gives_the_files_of_its_command() {
    let rs = Code::named("rs").n(15).k_by_mode(&[11, 9]).build().unwrap();
    let link = Code::cyclic("721", 15).interleave(3).link("crc-8", false).build().unwrap();
    let crc = Code::named("crc").crc_width(8).poly("0x7").init(0xff).build().unwrap();
    let builders = [
        rs.core().target(Target::Xilinx).counters(Counters::Binary).id_width(2),
        link.core().reset(Reset::AsyncLow),
        crc.core().data_width(16).only(&["crc"]),
        Code::named("golay").extend(true).build().unwrap().core().word_wide(),
        CoreBuilder::field(8, Some("0x11b"), Some("a^4")),
        CoreBuilder::block_interleaver(3, 5).data_width(8),
        CoreBuilder::convolutional_interleaver(3, 2).name("forney"),
        Sequence::named("prbs7").unwrap().inverted().unwrap().core(false).data_width(5),
        Sequence::self_synchronizing("x^43+1").unwrap().core(true),
        Code::standard(Standard::CcsdsTm).payload(20).flywheel(1).build().unwrap().core(),
        textbook().framed(true).lsb_first(true).build().unwrap().core().status(true).vectors(2),
        textbook()
            .invert(&[2])
            .pattern("1110")
            .traceback(20)
            .soft(3)
            .build()
            .unwrap()
            .core()
            .vectors(2),
        small_link().soft(3).float(true).differential(true).build().unwrap().core().vectors(2),
    ];
    for builder in builders {
        let core = builder.generate().unwrap();
        let again = Core::new(shlex::split(core.command()).unwrap().into_iter().skip(1)).unwrap();
        assert!(core.files().eq(again.files()), "{}", core.command());
    }
}

#[test]
fn modules_ports_and_latency() {
    let code = Code::named("crc-32").build().unwrap();
    let core = code.core().name("fcs").data_width(64).pipeline(2).generate().unwrap();
    let module = core.module("crc").unwrap();
    assert_eq!((module.name(), module.latency()), ("fcs_crc", Some(3)));
    let port = module.port("crc").unwrap();
    assert_eq!((port.direction, port.width), (Direction::Output, 32));
    assert_eq!(core.module("crc_step").unwrap().latency(), None);
}

#[test]
fn saving_returns_its_warnings() {
    let folder = tempfile::tempdir().unwrap();
    let core = Code::cyclic("13", 7).build().unwrap().core().generate().unwrap();
    let saved = core.save(folder.path()).unwrap();
    std::fs::write(&saved.rtl[0], "// mine").unwrap();
    assert!(core.save(folder.path()).unwrap().warnings[0].contains("was edited"));
}

#[test]
fn a_memory_from_the_builder_is_the_commands() {
    let code = Code::named("hsiao").k(16).build().unwrap();
    let ram = code.core().ram(40).byte_write(true).scrub(true).pipeline(1).generate().unwrap();
    let fifo = code.core().fifo(8).inject(true).quick_flags(true).generate().unwrap();
    let calls = [
        "ram --code hsiao --k 16 --words 40 --byte-write --scrub --pipeline 1",
        "fifo --code hsiao --k 16 --words 8 --inject --quick-flags",
    ];
    for (built, call) in [ram, fifo].iter().zip(calls) {
        assert!(built.files().eq(cyclogen::Core::new(call.split(' ')).unwrap().files()));
    }
}

#[test]
fn bad_input_is_an_error_that_names_the_fix() {
    let hamming = Code::cyclic("13", 7).build().unwrap();
    let rs = Code::named("rs").n(7).k(3).erasures(true).build().unwrap();
    let cases = [
        (Code::cyclic("13", 6).build().err(), "--shortened"),
        (Code::cyclic("13", 7).t(1).burst(1).build().err(), "drop --t, or drop --burst"),
        (Code::cyclic("13", 7).link("crc-99", true).build().err(), "unknown"),
        (Code::named("rs").n(7).k(3).mode(1).build().err(), "--mode"),
        (hamming.encode(&[1, 0]).err(), "give 4"),
        (hamming.encode(&[1, 0, 2, 0]).err(), "give 0 to 1"),
        (hamming.decoder().unwrap().decode(&[0; 7], &[1]).err(), "--erasures"),
        (rs.decoder().unwrap().decode(&[0; 7], &[7]).err(), "give 0 to 6"),
        (Code::named("crc-32").build().unwrap().encode(&[1]).err(), "bytes"),
        (hamming.core().data_width(0).generate().err(), "--data-width"),
        (hamming.core().name("a b").generate().err(), "identifier"),
        (hamming.core().scrub(true).generate().err(), "--scrub does not apply to a block code"),
        (hamming.core().fifo(4).scrub(true).generate().err(), "a FIFO"),
        (CoreBuilder::field(4, None, None).framed(true).generate().err(), "--framed"),
    ];
    for (error, advice) in cases {
        let error = error.expect(advice);
        assert_eq!(error.kind(), ErrorKind::Invalid);
        assert!(error.to_string().contains(advice), "{error}");
    }
}

#[test]
fn a_convolutional_code_has_facts_but_no_lengths() {
    let code = Code::named("conv-ccsds").build().unwrap();
    let facts = code.facts();
    assert_eq!((facts.n, facts.k, facts.t, facts.d_min), (None, None, 4, Some(10)));
    let FamilyFacts::Convolutional(own) = facts.own else { panic!("{facts:?}") };
    let first = own.spectrum[0];
    assert_eq!((first.distance, first.paths, first.bit_errors), (10, 11, 36));
    assert_eq!((own.constraint_length, own.inverted), (7, vec![2]));
    assert_eq!((code.lengths(), code.checksum(b"1"), code.inner_facts()), (None, None, None));
    let marker = [0x1a, 0xcf, 0xfc, 0x1d];
    assert_eq!(code.encode_bytes(&marker).unwrap(), 0x5608_1c97_1aa7_3d3e_u64.to_be_bytes());
    assert_eq!(
        small_link().build().unwrap().inner_facts(),
        Some(textbook().build().unwrap().facts())
    );
}

#[test]
fn a_viterbi_decoder_takes_bits_erasures_values_and_floats() {
    let code = Code::named("conv-wifi").rate(CodeRate::TwoThirds).soft(4).framed(true);
    let (code, message) =
        (code.build().unwrap(), random_bits(60, &mut fastrand::Rng::with_seed(1)));
    let (sent, decoder) = (code.encode(&message).unwrap(), code.decoder().unwrap());
    assert_eq!(sent.len(), (60 + 6) * 3 / 2);
    let (mut word, burst) = (sent.clone(), [40, 41, 42, 43, 44]);
    burst.iter().for_each(|&at| word[at] ^= 1);
    assert_ne!(code.decode(&word).unwrap().message, message);
    assert_eq!(decoder.decode(&word, &burst).unwrap().codeword, sent);

    let size = |at| if burst.contains(&at) { 1 } else { 7 };
    let values: Vec<i16> = (0..word.len()).map(|at| size(at) * (1 - 2 * word[at] as i16)).collect();
    let decoded = decoder.decode_soft(&values).unwrap();
    assert_eq!((&decoded.message, decoded.corrections), (&message, 5));
    let mut floats: Vec<f32> = values.iter().map(|&value| f32::from(value) * 1e-6).collect();
    (floats[0], floats[80]) = (f32::NAN, floats[80] * 1e9);
    assert_eq!(decoder.decode_floats(&floats).unwrap(), decoded);
}

#[test]
fn a_stream_in_pieces_equals_the_whole_word() {
    let rng = &mut fastrand::Rng::with_seed(2);
    for code in [textbook(), textbook().pattern("110110"), Code::convolutional(&[0o13, 0o15, 0o17])]
    {
        for is_framed in [false, true] {
            let code = code.clone().soft(3).framed(is_framed).traceback(200).build().unwrap();
            let (mut encoder, mut decoder) =
                (code.stream_encoder().unwrap(), code.stream_decoder().unwrap());
            let (mut bits, mut bit_errors) = (0, 0);
            for length in [100, 0, 1, 41, 20] {
                let message = random_bits(length, rng);
                let mut sent: Vec<_> =
                    message.chunks(7).flat_map(|own| encoder.push(own).unwrap()).collect();
                sent.extend(encoder.finish());
                assert_eq!(sent, code.encode(&message).unwrap());

                let values: Vec<i16> =
                    sent.iter().map(|&bit| 1 - 2 * bit as i16 + rng.i16(-2..=2)).collect();
                let mut found: Vec<_> =
                    values.chunks(5).flat_map(|own| decoder.push_soft(own).unwrap()).collect();
                found.extend(decoder.finish().unwrap());
                let whole = code.decoder().unwrap().decode_soft(&values).unwrap();
                assert_eq!(found, whole.message);
                bits += values.iter().filter(|&&value| value != 0).count();
                bit_errors += whole.corrections;
            }
            assert_eq!((decoder.counts().bits, decoder.counts().bit_errors), (bits, bit_errors));
        }
    }
}

#[test]
fn a_stream_decoder_gives_bits_as_it_goes_and_survives_a_refusal() {
    let code = textbook().framed(true).build().unwrap();
    let message = random_bits(500, &mut fastrand::Rng::with_seed(3));
    let (sent, mut decoder) = (code.encode(&message).unwrap(), code.stream_decoder().unwrap());
    let mut found = decoder.push(&sent[..801]).unwrap();
    assert!((400 - 2 * 24 - 2..400).contains(&found.len()));
    assert!(decoder.finish().is_err() && decoder.push(&[0, 2]).is_err());
    found.extend(decoder.push(&sent[801..]).unwrap());
    found.extend(decoder.finish().unwrap());
    assert_eq!(found, message);
}

#[test]
fn bytes_hold_bits_signed_bytes_or_floats() {
    let payload = b"sixteen bytes...";
    for builder in [textbook().framed(true), small_link().differential(true)] {
        let hard = builder.clone().build().unwrap();
        let line = hard.encode_bytes(payload).unwrap();
        let signed = soft_capture(&line);
        let floats = signed.iter().flat_map(|&byte| f32::from(byte as i8).to_le_bytes()).collect();
        for (builder, format, capture) in [
            (builder.clone(), CaptureFormat::Bits, line),
            (builder.clone().soft(3), CaptureFormat::SignedBytes, signed.clone()),
            (builder.clone().float(true), CaptureFormat::Floats, floats),
        ] {
            let code = builder.build().unwrap();
            let decoded = code.decode_bytes(&capture).unwrap();
            assert_eq!((code.capture_format(), &decoded.payload[..]), (format, &payload[..]));
            assert_eq!((decoded.fault, decoded.warnings), (None, vec![]));
        }
        let clipped = builder.soft(2).build().unwrap().decode_bytes(&signed).unwrap();
        assert!(clipped.warnings[0].contains("do not fit --soft 2"));
    }
}

#[test]
fn the_last_frame_of_a_capture_need_not_end_with_a_decoded_byte() {
    let (link, payloads) = (small_link().soft(3).build().unwrap(), [7; 64]);
    let line = soft_capture(&link.encode_bytes(&payloads).unwrap());
    for lead in [2, 6, 14] {
        let capture = [vec![3; lead], line.clone()].concat();
        assert_eq!(link.decode_bytes(&capture).unwrap().payload, payloads);
    }
}

#[test]
fn a_receiver_decodes_the_inner_code_and_counts_its_errors() {
    let link = small_link().soft(3).build().unwrap();
    let payloads: Vec<u8> = (0..=255).collect();
    // The capture starts with half of a pair, and so the receiver must find the pairing.
    let capture = [vec![3], soft_capture(&link.encode_bytes(&payloads).unwrap())].concat();
    let (mut whole, mut pieces) = (link.receiver().unwrap(), link.receiver().unwrap());
    let frames = whole.push(&capture);
    assert_eq!(capture.chunks(37).flat_map(|piece| pieces.push(piece)).collect::<Vec<_>>(), frames);
    let good: Vec<_> = frames.iter().filter(|frame| frame.fault.is_none()).collect();
    assert!(good.len() >= 12, "{frames:?}");
    for frame in good {
        assert_eq!(frame.payload, payloads[(frame.start + 96) / 192 * 16..][..16]);
    }
    let counts = whole.channel_counts().unwrap();
    assert!((45..=51).contains(&(counts.bits / counts.bit_errors)), "{counts:?}");
    let plain = Code::standard(Standard::CcsdsTm).build().unwrap();
    assert_eq!(plain.receiver().unwrap().channel_counts(), None);
}

#[test]
fn a_framed_code_gives_a_framed_core() {
    let has_last = |builder: CoreBuilder| {
        let core = builder.vectors(1).generate().unwrap();
        core.module("decoder").unwrap().port("s_axis_tlast").is_some()
    };
    let [plain, framed] = [false, true].map(|own| textbook().framed(own).build().unwrap());
    assert!(has_last(framed.core().with_flags(["--status"]).unwrap()));
    assert!(has_last(plain.core().with_flags(["--framed"]).unwrap()));
    assert!(!has_last(plain.core().framed(true).with_flags(["--status"]).unwrap()));
}

#[test]
fn what_a_convolutional_code_cannot_do_is_refused() {
    let [code, framed] = [false, true].map(|own| textbook().framed(own).build().unwrap());
    let (soft, link) = (textbook().soft(3).build().unwrap(), small_link().soft(3).build().unwrap());
    let golay = Code::named("golay").build().unwrap();
    let cases = [
        (Code::convolutional(&[]).build().err(), "2 to 4 generators"),
        (Code::convolutional(&[0o6, 0o5]).build().err(), "catastrophic"),
        (Code::convolutional(&[usize::MAX, 1]).build().err(), "3 to 9"),
        (textbook().interleave(2).build().err(), "--interleave"),
        (textbook().marker("eb90").build().err(), "--marker"),
        (textbook().inner("7,5").build().err(), "--inner"),
        (Code::named("golay").framed(true).build().err(), "--framed"),
        (Code::named("dvb-rs").inner("conv-dvb").build().err(), "--marker"),
        (code.encode(&[2]).err(), "only 0 and 1"),
        (code.decode(&[0; 7]).err(), "the next length that does is 8"),
        (framed.decode(&[]).err(), "the next length that does is 4"),
        (code.decoder().unwrap().decode(&[0; 4], &[4]).err(), "give 0 to 3"),
        (code.decoder().unwrap().decode_soft(&[1, 1]).err(), "--soft"),
        (soft.decoder().unwrap().decode_soft(&[1, 4]).err(), "give -4 to 3"),
        (soft.stream_decoder().unwrap().push_soft(&[-5]).err(), "give -4 to 3"),
        (textbook().float(true).build().unwrap().decode_bytes(&[0; 5]).err(), "whole floats"),
        (code.receiver().err(), "only a link"),
        (code.core().data_width(8).generate().err(), "--data-width"),
        (code.core().ram(4).generate().err(), "block code"),
        (link.decoder().unwrap().decode_soft(&[1; 160]).err(), "decode_bytes"),
        (link.stream_decoder().err(), "receiver"),
        (golay.stream_encoder().err(), "encode_bytes"),
        (golay.decoder().unwrap().decode_floats(&[1.0; 23]).err(), "--soft"),
    ];
    for (error, advice) in cases {
        let error = error.expect(advice);
        assert!(error.to_string().contains(advice), "{error}");
    }
}
