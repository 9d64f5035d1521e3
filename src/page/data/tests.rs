//! Tests of the data box, through the questions that the page asks.

use super::table::{Table, Verdict};
use super::*;
use crate::page::call::flags_in;
use crate::page::jobs;

const CRC_32: &str = "--code CRC-32";

fn question(call: &Call, action: Action, text: Option<&str>) -> Question {
    let (call, text) = (call.clone(), text.map(String::from));
    Question { call, options: Vec::new(), action, reading: Reading::Auto, text }
}

fn table_of(question: &Question) -> Table {
    match answer(question).map(|report| report.body) {
        Ok(Body::Table(table)) => table,
        other => panic!("{:?}: {:?}", question.call, other.err()),
    }
}

fn table(call: &str, action: Action, text: &str) -> Table {
    table_of(&question(&Call::parse(call), action, Some(text)))
}

fn verdicts(table: &Table) -> Vec<Verdict> {
    table.rows.iter().map(|row| row.verdict).collect()
}

fn example(call: &Call, action: Action) -> String {
    guide::of(call, &Vec::new(), action).unwrap().example
}

/// The example, and what is left of it after encoding and decoding.
fn round_trip(call: &Call) -> (String, String) {
    let given = example(call, Action::Encode);
    let sent = table_of(&question(call, Action::Encode, Some(&given)));
    assert!(verdicts(&sent).iter().all(|&own| own == Verdict::Done), "{call:?}");
    let back = table_of(&question(call, Action::Decode, Some(&sent.encoded)));
    let passes = |own: &Verdict| matches!(own, Verdict::Done | Verdict::Good);
    assert!(verdicts(&back).iter().all(passes), "{call:?}");
    (given, back.results)
}

#[test]
fn the_example_of_every_start_comes_back() {
    for job in jobs::all() {
        let step = if job.id == "crc" { 8 } else { 1 };
        for mut start in job.starts.into_iter().step_by(step) {
            start.call.flags.extend(start.examples);
            let call = start.call;
            // A field has nothing to decode, and the long codes are slow.
            if call.kind == "gf" || example(&call, Action::Encode).len() > 12_000 {
                continue;
            }
            let (given, back) = round_trip(&call);
            let has = |key: &str, value: &str| call.flags.contains(&(key.into(), value.into()));
            // A convolutional interleaver delays its stream.
            if has("standard", "dvb") {
                assert!(!back.is_empty() && given.replace('\n', " ").starts_with(&back));
            } else if has("branches", "12") {
                assert!(back.ends_with(&given[..3 * 12 - 1]));
            } else {
                assert_eq!(back, given, "{call:?}");
            }
        }
    }
}

#[test]
fn the_examples_of_odd_cores_come_back() {
    for text in [
        "--code CRC-5/USB",
        "--code CRC-32 --data-width 64 --pipeline 2 --lsb-first",
        "--code CRC-32 --data-width 32 --swap-bytes 4",
        "--code CRC-16/MODBUS --swap-check",
        "--code bch --n 31 --k 21 --data-width word",
        "--code golay --soft 4",
        "--code rs --n 15 --k 11 --erasures",
        "--code rs --n 15 --k 11,9",
        "--code rs --n 15 --k 11 --interleave 3",
        "--code rs --n 15 --k 9 --puncture 2",
        "--code rs --n 40 --k 32 --m 8 --data-width 32 --swap-bytes 4",
        "--code rs --n 40 --k 32 --m 10",
        "--poly 13 --n 7 --non-systematic",
        "--code rs --n 15 --k 11 --framed",
        "--code convolutional --poly 7,5 --framed --invert 1 --status",
        "--code convolutional --poly 13,15,17 --soft 2 --clocks-per-beat 2",
        "--code conv-wifi --rate 5/6 --soft 8 --framed",
        "link --code rs --n 40 --k 32 --m 8 --crc CRC-32 --framed",
        "link --standard ccsds-tm --inner conv-ccsds --rate 7/8 --differential",
        "link --code rs --n 40 --k 32 --m 8 --crc CRC-32 --marker eb90 --inner 7,5 --soft 3",
        "link --code rs --n 40 --k 32 --m 8 --crc none --marker eb90 --inner 7,5 --soft 3 --lsb-first",
        "link --code rs --n 41 --k 33 --m 8 --crc none --marker eb90 --inner conv-dvb --rate 3/4",
        "link --poly 721 --n 15 --crc CRC-8 --interleave 3 --marker eb90 --inner conv-ccsds",
        "link --code rs --n 15 --k 11 --crc none --marker eb90 --inner conv-dvb --rate 2/3 --soft 4 --differential",
        "link --poly 721 --n 15 --crc CRC-8 --interleave 3",
        "link --poly 721 --n 15 --crc CRC-8 --interleave 3 --marker eb90",
        "link --code rs --n 40 --k 32 --m 8 --crc CRC-32 --interleave 3",
        "link --code rs --n 40 --k 32 --m 8 --crc CRC-32 --payload 20",
        "link --code rs --n 15 --k 11 --crc none --marker eb90 --sequence ccsds",
        "link --code rs --n 15 --k 11,9 --crc CRC-8",
        "ram --code rs --m 8 --t 1 --k 4 --words 16",
        "fifo --code hsiao --k 32 --words 16 --stuck-check",
        "scrambler --sequence-poly x^43+1 --self-sync --data-width 64",
        "interleaver --rows 3 --cols 5 --data-width 3",
    ] {
        let (given, back) = round_trip(&Call::parse(text));
        assert_eq!(back, given, "{text}");
    }
}

#[test]
fn the_check_value_is_found_however_it_is_written() {
    for text in [
        "0x313233343536373839",
        "31 32 33 34 35 36 37 38 39",
        "123456789",
        "00000000: 3132 3334 3536 3738 39                   123456789",
        "00000000  31 32 33 34 35 36 37 38  39                       |123456789|\n00000009",
        "0000   31 32 33 34 35 36 37 38 39                        123456789",
    ] {
        let cells = &table(CRC_32, Action::Encode, text).rows[0].cells;
        assert_eq!(cells, &["0xcbf43926", "26 39 f4 cb"], "{text}");
    }
}

#[test]
fn a_crc_that_takes_the_low_bit_first_reflects_its_input() {
    let sum = |call| table(call, Action::Encode, "123456789").results;
    let reflected = sum("--code crc --crc-width 16 --poly 0x1021 --refin");
    assert_eq!(sum("--code CRC-16/XMODEM --lsb-first"), reflected);
}

#[test]
fn mistyped_hex_is_not_taken_for_text() {
    for text in ["31 3g 33", "31323", "0x31323g"] {
        assert!(answer(&question(&Call::parse(CRC_32), Action::Encode, Some(text))).is_err());
    }
    let mixed = table(CRC_32, Action::Encode, "31 32\n3g 33");
    assert_eq!(verdicts(&mixed), [Verdict::Done, Verdict::Unusable]);
    assert!(table(CRC_32, Action::Encode, "Hello, world").read.contains("as text"));
}

#[test]
fn each_line_has_its_own_verdict() {
    let frames = table("--code CRC-16/MODBUS", Action::Decode, identify::EXAMPLE);
    assert_eq!(frames.read, "6 frames of 7 to 11 bytes, in hex");
    assert_eq!(verdicts(&frames), [Verdict::Good; 6]);
    let words = table("--poly 13 --n 7", Action::Decode, "1101001\n\n1101101\n110");
    assert_eq!(verdicts(&words), [Verdict::Good, Verdict::Corrected, Verdict::Unusable]);
    assert_eq!(words.rows[1].line, 3);
}

#[test]
fn a_bad_line_is_shown_however_late_it_comes() {
    let long = table("--poly 13 --n 7", Action::Decode, &("1101001\n".repeat(300) + "1"));
    assert_eq!((long.omitted, long.rows[100].line), (200, 301));
}

#[test]
fn two_digits_are_hex_in_a_code_on_bytes() {
    let call = "--code rs --n 12 --k 8 --m 8 --erasures";
    let sent = table(call, Action::Encode, "10 11 12 13 14 15 16 17").results;
    assert_eq!(sent, "10 11 12 13 14 15 16 17 d9 0d c5 11");
    let back = table(call, Action::Decode, "?? 11 ? 13 14 15 16 17 d9 0d c5 10");
    assert_eq!(back.results, "10 11 12 13 14 15 16 17");
}

#[test]
fn a_convolutional_code_takes_bits_soft_values_and_bytes() {
    let hard = "--code convolutional --poly 7,5 --framed";
    assert_eq!(table(hard, Action::Encode, "1011").results, "11 10 00 01 01 11");
    let back = table(hard, Action::Decode, "11 10 00 01 01 11\n011000010011\n11100\n+3 -3");
    use Verdict::{Corrected, Good, Unusable};
    assert_eq!(verdicts(&back), [Good, Corrected, Unusable, Unusable]);
    assert_eq!(back.results, "1011\n1011");
    assert!(back.rows[1].detail.contains("bits 1 and 10"));
    assert!(back.rows[3].detail.contains("Soft bits"));
    // The first three bits are wrong, which is more than hard decisions could correct.
    let soft = format!("{hard} --soft 4");
    let back = table(&soft, Action::Decode, "1 1 1 7 7 7 7 -7 7 -7 -7 -7");
    assert_eq!((verdicts(&back), back.results.as_str()), (vec![Corrected], "1011"));
    let unfit = table(&soft, Action::Decode, "9 -9 1 1\n-0.5 2 1 1").rows;
    assert!(unfit[0].detail.contains("-8 to 7") && unfit[1].detail.contains("whole number"));
    for call in [hard, &soft, "--code conv-dvb --rate 3/4", "--code conv-ccsds --soft 8"] {
        let sent = table(call, Action::Encode, "Hello, world");
        let back = table(call, Action::Decode, &sent.encoded);
        assert_eq!(back.results, frames::spaced(b"Hello, world"), "{call}");
    }
}

#[test]
fn an_inner_code_encodes_the_whole_line_of_its_link() {
    let outer = "link --code rs --n 40 --k 32 --m 8 --crc none --marker 1acffc1d";
    let (link, data) = (format!("{outer} --inner conv-ccsds"), frames::spaced(&frames::digits(32)));
    let (line, sent) = (table(outer, Action::Encode, &data), table(&link, Action::Encode, &data));
    assert_eq!(sent.results, table("--code conv-ccsds", Action::Encode, &line.results).results);
    // A capture may start anywhere, and be cut into lines.
    let capture = format!("5a c3 {}", sent.results);
    let lines = capture.split(' ').chunks(16).into_iter().map(|mut own| own.join(" ")).join("\n");
    assert_eq!(table(&link, Action::Decode, &lines).results, data);
}

#[test]
fn the_wrong_bit_in_a_convolutional_example_is_corrected() {
    for text in [
        "--code conv-ccsds",
        "--code conv-dvb --rate 3/4 --soft 3",
        "link --code rs --n 15 --k 11 --crc none --marker eb90 --inner conv-ccsds",
    ] {
        let back = table(text, Action::Decode, &example(&Call::parse(text), Action::Decode));
        assert_eq!(verdicts(&back), [Verdict::Good, Verdict::Corrected], "{text}");
        assert_eq!(back.rows[0].cells, back.rows[1].cells, "{text}");
    }
}

#[test]
fn a_word_from_another_address_is_flagged() {
    let call = "ram --k 32 --words 16 --address-check";
    let word = table(call, Action::Encode, "1: 0x0b12").results;
    let back = table(call, Action::Decode, &format!("1: {word}\n3: {word}"));
    assert_eq!(verdicts(&back), [Verdict::Good, Verdict::Bad]);
    assert_eq!(back.rows[0].cells, ["0x00000b12"]);
}

#[test]
fn a_field_gives_the_product_that_aes_prints() {
    let sums = table("gf --m 8 --field-poly 0x11b", Action::Encode, "57 83");
    assert_eq!(sums.rows[0].cells, ["0xd4", "0xc1", "0xbf"]);
}

#[test]
fn the_samples_pass_under_the_code_that_is_found_for_them() {
    let headed = identify::EXAMPLE.lines().map(|line| format!("aa 55 {line}")).join("\n");
    for (text, layout) in [
        (headed.as_str(), "--header aa55"),
        ("313233343536373839 = 29b1", ""),
        ("[0, 9, 12, 2, 3, 1, 9]", ""),
    ] {
        let best = identify::run(text, &Default::default()).unwrap().candidates.remove(0);
        assert_eq!(best.options, flags_in(layout));
        let asked = question(&best.call, Action::Decode, best.text.as_deref().or(Some(text)));
        let back = table_of(&Question { options: best.options, reading: best.reading, ..asked });
        assert!(verdicts(&back).iter().all(|&own| own == Verdict::Good), "{text}");
    }
}
