//! The typed library, as another crate sees it.

use cyclogen::{
    Code, Core, CoreBuilder, Counters, Direction, ErrorKind, FamilyFacts, Generator, Reset,
    Sequence, Standard, Target, identify,
};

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
