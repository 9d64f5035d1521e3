//! The commands that answer from the golden model, against textbook values.

mod common;

use std::io::Write;

use common::{Scratch, ok, saved_forms};
use serde_json::Value;

fn info(code: &str) -> Value {
    serde_json::from_str(&ok(&format!("info {code} --json"))).unwrap()
}

#[test]
fn textbook_encodings() {
    assert_eq!(ok("encode --poly 13 --n 7 --non-systematic 1101 0101"), "1111111\n0100111\n");
    assert_eq!(ok("encode --poly 13 --n 7 --non-systematic --ascending 1001"), "1100101\n");
    assert_eq!(ok("encode --poly 15 --n 7 1010"), "1010001\n");
    assert_eq!(ok("encode --poly 27 --n 7 100"), "1001011\n");
}

#[test]
fn textbook_decodings() {
    let expected = "1100 corrected 1 at x^3\n1101 corrected 1 at x^6\n0001 corrected 1 at x^0\n";
    assert_eq!(ok("decode --poly 15 --n 7 1101101 0101000 0001100"), expected);
    let flagged = Scratch::new().run("decode --poly 13 --n 7 --extend 11000000 00000000");
    assert_eq!((flagged.status, flagged.stdout.as_str()), (1, "1100 uncorrectable\n0000 ok\n"));
}

#[test]
fn a_parity_constant_makes_the_zero_word_bad_even_when_extended() {
    let code = "--poly 13 --n 7 --parity-xor 0x1 --extend";
    assert_eq!(ok(&format!("encode {code} 0000")), "00000011\n");
    assert_eq!(Scratch::new().run(&format!("decode {code} 00000000")).status, 1);
}

#[test]
fn symbols_may_be_spaced_and_erased() {
    let word = ok("encode --code rs --n 7 --k 3 1 0x2 3");
    assert_eq!(word, ok("encode --code rs --n 7 --k 3 '1, 2, 3'"));
    let erased = format!("?,?,?,{}", &word.trim()[6..]);
    assert!(
        ok(&format!("decode --code rs --n 7 --k 3 --erasures {erased}"))
            .starts_with("1,2,3 corrected 3")
    );
}

#[test]
fn families_have_their_distances() {
    for (code, n, k, d) in [
        ("--code hamming --m 5", 31, 26, 3),
        ("--poly 5343 --n 23", 23, 12, 7),
        ("--code golay --extend", 24, 12, 8),
        ("--code repetition --n 6", 6, 1, 6),
        ("--code max-length --m 7", 127, 7, 64),
        ("--code bch --k 4096 --t 1", 4109, 4096, 3),
        ("--code rs --n 255 --t 8", 255, 239, 17),
        ("--code secded-72-64 --k 16", 24, 16, 4),
    ] {
        let facts = info(code);
        assert_eq!([&facts["n"], &facts["k"], &facts["d_min"]], [n, k, d], "{code}");
    }
    let bounded = info("--code bch --n 127 --k 64");
    assert_eq!((&bounded["d_min"], &bounded["d_bound"]), (&Value::Null, &21.into()));
    assert_eq!(info("--code fire --burst 11 --n 2112")["poly_octal"], "40050004005");
}

#[test]
fn textbook_crc_polynomials() {
    for (name, poly) in [
        ("CRC-12/DECT", "x^12 + x^11 + x^3 + x^2 + x + 1"),
        ("CRC-16", "x^16 + x^15 + x^2 + 1"),
        ("crc-ccitt", "x^16 + x^12 + x^5 + 1"),
    ] {
        assert!(ok(&format!("info --code {name}")).contains(poly), "{name}");
    }
    let ethernet = info("--code CRC-32");
    assert_eq!(
        [&ethernet["poly_hex"], &ethernet["poly_reversed"], &ethernet["poly_koopman"]],
        ["0x104c11db7", "0xedb88320", "0x82608edb"]
    );
}

#[test]
fn a_crc_of_text_hex_or_a_file() {
    let scratch = Scratch::new();
    scratch.write("digits", "123456789");
    for source in ["--text 123456789", "--hex '31 32 33 0x343536373839'", "--file digits"] {
        assert_eq!(scratch.ok(&format!("encode --code crc-32 {source}")), "0xcbf43926\n");
    }
    assert_eq!(ok("encode --code CRC-32/MPEG-2 --hex 01"), "0x4ac9a203\n");
    let line = "width=16 poly=0x1021 init=0xffff refin=false refout=false xorout=0x0000 check=0x29b1 residue=0x0000 name=\"CRC-16/IBM-3740\"";
    assert_eq!(ok(&format!("encode --crc-model '{line}' --text 123456789")), "0x29b1\n");
}

#[test]
fn reports_read_well() {
    let calls = [
        "info --poly 27 --n 7 --matrices --codewords",
        "info --poly 15 --n 7 --syndromes",
        "info --code rs --n 7 --k 5 --first-root 1 --matrices",
        "info --code CRC-16/XMODEM",
        "encode --poly 13 --n 7 --trace 1101",
        "decode --poly 15 --n 7 --trace 1101101",
        "factor 15",
        "search --k 12 --t 3",
        "search --k 9 --burst 3",
        "gf --m 3 --table",
        "--poly 13 --n 7",
    ];
    insta::assert_snapshot!(
        calls.map(|call| format!("$ cyclogen {call}\n{}", ok(call))).join("\n")
    );
}

#[test]
fn word_lists_as_people_save_them() {
    for bytes in saved_forms("11 01  # first\n\n// second\n0b0000\n") {
        assert_eq!(
            Scratch::new().feed("encode --poly 13 --n 7", &bytes).stdout,
            "1101001\n0000000\n"
        );
    }
    let bad = Scratch::new().feed("encode --poly 13 --n 7", b"1101\r\n\r\n1121\r\n");
    assert_eq!(
        (bad.status, bad.stderr.as_str()),
        (2, "error: line 3: '2' is not a bit; write 0 and 1 only\n")
    );
}

#[test]
fn word_lists_from_numpy_and_spreadsheets() {
    let encode =
        |code: &str, text: &str| Scratch::new().feed(&format!("encode {code}"), text.as_bytes());
    let (binary, symbols) = ("--poly 13 --n 7", "--code rs --n 7 --k 3");
    assert_eq!(encode(binary, "1.000e+00 1.000e+00 0.000e+00 1.000e+00\n").stdout, "1101001\n");
    assert_eq!(encode(symbols, "1.0;2E+00;\"3\"\n").stdout, encode(symbols, "1,2,3").stdout);
    for (code, text, complaint) in [
        (binary, "1.0 1.0 0.0 2.0", "\"2.0\" is not a symbol"),
        (symbols, "1,2.5e+00,3", "\"2.5e+00\" is not a symbol"),
        (symbols, "1,2.000,3", "\"2.000\" is not a symbol"),
        (symbols, "1,2,3\n#DIV/0!,2,3", "line 2: #DIV/0! is a spreadsheet's error"),
    ] {
        let refused = encode(code, text);
        assert!(refused.status == 2 && refused.stderr.contains(complaint), "{}", refused.stderr);
    }
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    let scratch = Scratch::new();
    let mut child = scratch.command("encode --poly 13 --n 7").spawn().unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"1101\n").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
fn the_manual_and_completions_come_from_the_flags() {
    assert!(ok("man").contains("parity\\-xor"));
    assert!(ok("man sim").contains("netlist"));
    assert!(ok("completions bash").contains("--data-width"));
}

#[test]
fn the_lectures_exercises() {
    for word in
        ["p^3+p^2+1", "'{1 1 0 1}'", "'{1,1,0,1}'", "'m(D) = D^3 + D^2 + 1'", "'{x^3+x^2+1}'"]
    {
        assert_eq!(ok(&format!("encode --poly 13 --n 7 {word}")), "1101001\n", "{word}");
    }
    assert_eq!(ok("encode --poly 13 --n 7 p"), ok("encode --poly 13 --n 7 0010"));
    let rs = |word: &str| ok(&format!("encode --code rs --n 7 --k 3 '{word}'"));
    for word in ["a^3 x^2 + a", "α³X² + α", "3*p^2 + 0p + 2", "m(x) = a + a^{3}x^2", "{3, 0, 2}"]
    {
        assert_eq!(rs(word), rs("3,0,2"), "{word}");
    }
    assert_eq!(rs("a^4 x"), rs("0,6,0"));
    assert!(ok("poly add 0b1101 'x^3 + x'").contains("x^2 + x + 1 (bits 0111"));
    assert!(ok("poly mul x^4+x x^3+x+1 --n 7").contains("x^5 + x^2 + x + 1 (bits 0100111"));
    let scratch = Scratch::new();
    scratch.ok("gf --m 4 --constant a^4 -o gf");
    assert!(scratch.read("gf/README.md").contains("--constant 0x3"));
}

#[test]
fn a_message_times_the_printed_matrix_is_its_codeword_in_either_order() {
    for order in ["", "--ascending"] {
        let text = ok(&format!("info --poly 13 --n 7 --matrices --codewords --syndromes {order}"));
        let bits = |text: &str| u8::from_str_radix(text, 2).unwrap();
        let rows = |title: &str| {
            let below = text.split(title).nth(1).unwrap().lines().skip(1);
            below
                .take_while(|line| !line.is_empty())
                .map(|line| line.split_whitespace().collect::<Vec<_>>())
        };
        for pair in rows("  weight") {
            let chosen = rows("G, systematic").zip(pair[0].chars()).filter(|(_, bit)| *bit == '1');
            assert_eq!(
                chosen.fold(0, |sum, (row, _)| sum ^ bits(row[0])),
                bits(pair[1]),
                "{order}"
            );
        }
        for pair in rows("  syndrome") {
            let checks =
                rows("H, systematic").map(|row| (bits(row[0]) & bits(pair[0])).count_ones());
            assert_eq!(checks.map(|ones| (ones % 2).to_string()).collect::<String>(), pair[1]);
        }
    }
}

#[test]
fn hex_from_standard_input() {
    let scratch = Scratch::new();
    for bytes in saved_forms("0000  31 32 33 34 35 36 37 38\n0008  39\n") {
        assert_eq!(scratch.feed("encode --code crc32 --hex -", &bytes).stdout, "0xcbf43926\n");
    }
    assert!(scratch.refused("decode --code dvb-rs --hex -").contains("no bytes"));
}

/// The encoded file of 759 bytes, which are three blocks.
fn three_blocks(scratch: &Scratch) -> Vec<u8> {
    scratch.write("plain", (0..759).map(|at: usize| (at * at / 7) as u8).collect::<Vec<_>>());
    scratch.command("encode --code rs --n 255 --k 253 --file plain").output().unwrap().stdout
}

fn decode_file(scratch: &Scratch, bytes: &[u8], flags: &str) -> (Option<i32>, String) {
    scratch.write("sent", bytes);
    let call = format!("decode --code rs --n 255 --k 253 --file sent {flags}");
    let output = scratch.command(&call).output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn a_file_that_was_cut_off_is_never_corrected_in_silence() {
    let scratch = Scratch::new();
    let sent = three_blocks(&scratch);
    for length in (511..765).step_by(6) {
        let remarks = decode_file(&scratch, &sent[..length], "").1;
        assert!(remarks.contains("warning: the last block, block 2 at byte 510"), "{remarks}");
        let (status, remarks) = decode_file(&scratch, &sent[..length], "--whole-blocks");
        assert!(status == Some(1) && remarks.contains("corrected 0 in all"), "{remarks}");
    }
}

#[test]
fn each_bad_block_of_a_file_is_named() {
    let scratch = Scratch::new();
    let mut sent = three_blocks(&scratch);
    // Two equal errors sum to zero at the first root, which no single error does.
    [3, 300, 301].into_iter().for_each(|at| sent[at] ^= 1);
    let expected = "block 1 at byte 255 (0xff): uncorrectable\ncorrected 1 in all\n\
                    uncorrectable in 1 of the codewords\n";
    assert_eq!(decode_file(&scratch, &sent, ""), (Some(1), expected.into()));
}
