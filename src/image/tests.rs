use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::*;

/// An Intel HEX record, whose bytes add up to 0.
fn intel(kind: u8, offset: u16, data: &[u8]) -> String {
    let bytes = [&[data.len() as u8][..], &offset.to_be_bytes(), &[kind], data].concat();
    let sum: usize = bytes.iter().map(|&byte| usize::from(byte)).sum();
    format!(":{:02X}{:02X}\n", bytes.iter().format(""), (256 - sum % 256) % 256)
}

/// An S-record, whose bytes add up to 255.
fn motorola(kind: u8, fields: &[u8]) -> String {
    let bytes = [&[fields.len() as u8 + 1][..], fields].concat();
    let sum: usize = bytes.iter().map(|&byte| usize::from(byte)).sum();
    format!("S{kind}{:02X}{:02X}\n", bytes.iter().format(""), 255 - sum % 256)
}

const END: &str = ":00000001FF\n";

fn read(text: &str) -> Result<Vec<Image>> {
    Format::of(text).unwrap_or_else(|| panic!("no image: {text}")).read(text)
}

fn one(text: &str) -> Image {
    read(text).unwrap().into_iter().exactly_one().unwrap()
}

fn placed(image: &Image) -> Vec<(u64, &[u8])> {
    image.segments.iter().map(|segment| (segment.address, &segment.bytes[..])).collect()
}

#[test]
fn every_type_of_intel_record_is_followed() {
    let image = one(&[
        intel(0, 0x10, b"12"),
        intel(2, 0, &[0x12, 0x34]),
        intel(0, 0xffff, b"34"),
        intel(3, 0, &[1, 2, 3, 4]),
        intel(4, 0, &[0x08, 0x00]),
        intel(0, 0xffff, b"56"),
        intel(5, 0, &[8, 0, 0, 1]),
        END.into(),
    ]
    .concat());
    // An offset wraps round within a segment, but carries into a linear address.
    assert_eq!(
        placed(&image),
        [(0x10, &b"12"[..]), (0x12340, b"4"), (0x2233f, b"3"), (0x0800_ffff, b"56")]
    );
    assert!(image.warnings.is_empty());
}

#[test]
fn every_type_of_s_record_is_followed() {
    for (count, end) in [(5, 9), (6, 8), (5, 7)] {
        let image = one(&[
            motorola(0, b"\0\0name \xff"),
            motorola(1, b"\x01\x0012"),
            motorola(2, b"\x00\x01\x0234"),
            motorola(3, b"\x08\x00\x00\x0056"),
            motorola(count, &[0, 0, 3][6 - usize::from(count)..]),
            motorola(end, &vec![0; 11 - usize::from(end)]),
        ]
        .concat());
        assert_eq!(placed(&image), [(0x100, &b"1234"[..]), (0x0800_0000, b"56")]);
        assert!(image.notes.is_empty() && image.warnings.is_empty(), "{image:?}");
    }
}

#[test]
fn readmem_addresses_count_words() {
    let image = one("// ROM\n@1_0 31_32 /* a @5\n b */ 3334// c\nxxxx 3536\n@0 abCD\n");
    assert_eq!(placed(&image), [(0, &b"\xab\xcd"[..]), (0x20, b"1234"), (0x26, b"56")]);
    assert_eq!((image.word_bytes, image.warnings.len(), image.segments[2].line), (2, 0, 4));
    let bits = Format::Readmemb.read("0011_0001 00110010").unwrap();
    assert_eq!(placed(&bits[0]), [(0, &b"12"[..])]);
}

#[test]
fn what_is_doubtful_is_read_with_a_warning() {
    for (text, bytes, doubt) in [
        ("@0 3132 33".into(), &b"12\x003"[..], "filled to 16 bits"),
        ("@0 131 232".into(), b"\x011\x022", "filled to 16 bits"),
        ("@0 31 32 @1 33".into(), b"13", "address 0x1 a second"),
        (intel(0, 0, b"12"), b"12", "no end record"),
        (motorola(1, b"\0\x0012"), b"12", "no end record"),
    ] {
        let image = one(&text);
        assert!(placed(&image) == [(0, bytes)] && image.warnings[0].contains(doubt), "{image:?}");
    }
}

#[test]
fn damage_is_refused_with_its_line() {
    let (good, record) = (intel(0, 0, b"12"), motorola(1, b"\0\x0012"));
    for (text, cause) in [
        (
            good.replace("3132", "3133"),
            "line 1: the record's checksum is 9B, but its bytes give 9A",
        ),
        (record.replace("3132", "3133"), "checksum is 97, but its bytes give 96"),
        (good.clone() + ":020002003132\n", "line 2: the record does not have as many bytes"),
        (record.replace('\n', "00\n"), "as many bytes"),
        (good.replace("3132", "31g2"), "not a hex digit"),
        (record.replace("3132", "31é"), "not a hex digit"),
        (good.clone() + &good[1..], "line 2 does not start"),
        (good.clone() + "31 32\n", "line 2 does not start"),
        (good.clone() + &intel(6, 0, b""), "type 06"),
        (good.clone() + &intel(4, 0, b"1"), "suit its type"),
        (good + &intel(0, 1, b"3"), "line 2 gives address 0x1 a second"),
        (motorola(4, b"\0\0"), "reserved"),
        (motorola(3, b"\0\0"), "too short"),
        (record + &motorola(5, &[0, 2]), "2 data records, but there are 1"),
        ("@0 31 3x".into(), "unknown"),
        ("@0\n31 3g".into(), "line 2"),
        ("@0 31\n/* 32".into(), "line 2: the comment"),
        ("@0 31 @zz".into(), "not an address"),
        ("@ffffffffffffffff 3132".into(), "too high"),
    ] {
        let error = format!("{:#}", read(&text).expect_err(&text));
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn files_that_were_joined_stay_apart() {
    let files = [b"12", b"34"].map(|data| intel(0, 0, data) + END).concat();
    let images = read(&files).unwrap();
    assert_eq!(images.iter().flat_map(placed).collect_vec(), [(0, &b"12"[..]), (0, b"34")]);
}

#[test]
fn a_gap_too_large_to_fill_is_refused() {
    assert!(one("@0 31 @ffffffff 32").filled(0xff).is_err());
}

const PIECES: &[&str] = &[
    ":", "S1", "S0", "S9", "@", "00", "01", "FF", "FE", "03", "f", "x", "_", " ", "\n", "/*", "*/",
    "//", "é", END,
];

proptest! {
    #![proptest_config(Config { cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn records_in_any_order_give_the_memory_that_they_describe(
        runs in prop::collection::vec((0..60u8, 1..9u8), 1..8),
    ) {
        let (mut texts, mut memory) = ([const { String::new() }; 3], [None; 70]);
        for (start, length) in runs {
            let data = (start..start + length).map(|address| address ^ 0x5a).collect_vec();
            memory[start.into()..].iter_mut().zip(&data).for_each(|(cell, &byte)| *cell = Some(byte));
            texts[0] += &intel(0, start.into(), &data);
            texts[1] += &motorola(1, &[&[0, start][..], &data].concat());
            texts[2] += &format!("@{start:x} {:02x}\n", data.iter().format(" "));
        }
        for text in texts {
            let (image, mut found) = (one(&text), [None; 70]);
            for (address, bytes) in placed(&image) {
                found[address as usize..].iter_mut().zip(bytes).for_each(|(cell, &byte)| *cell = Some(byte));
            }
            prop_assert_eq!(found, memory);
        }
    }

    #[test]
    fn any_text_is_refused_or_gives_segments_with_gaps_between_them(
        pieces in prop::collection::vec(select(PIECES), 0..10),
    ) {
        for format in [Format::IntelHex, Format::SRecords, Format::Readmemh, Format::Readmemb] {
            for image in format.read(&pieces.concat()).unwrap_or_default() {
                prop_assert!(image.segments.windows(2).all(|two| two[0].end() < two[1].address));
            }
        }
    }
}
