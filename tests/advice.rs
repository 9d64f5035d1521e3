//! Every call that a message or a preset's note suggests must work when it is followed.

mod common;

use common::{Scratch, ok};
use regex_lite::Regex;

/// A call as its words before the first flag, and each flag with any value.
#[derive(Clone)]
struct Call(Vec<String>, Vec<Vec<String>>);

impl Call {
    fn of(text: &str) -> Self {
        let mut call = Self(Vec::new(), Vec::new());
        for word in shlex::split(text).unwrap() {
            match call.1.last_mut() {
                _ if word.starts_with("--") => call.1.push(vec![word]),
                Some(flag) => flag.push(word),
                None => call.0.push(word),
            }
        }
        call
    }

    fn without(mut self, flags: &str) -> Self {
        let named = Self::of(flags).1;
        self.1.retain(|flag| named.iter().all(|other| other[0] != flag[0]));
        self
    }

    fn with(self, flags: &str) -> Self {
        let mut call = self.without(flags);
        call.1.extend(Self::of(flags).1);
        call
    }

    fn text(&self) -> String {
        shlex::try_join(self.0.iter().chain(self.1.iter().flatten()).map(String::as_str)).unwrap()
    }
}

/// Each call that a refusal suggests. Advice that is joined by "and" is one call.
fn suggested(call: &str, message: &str) -> Vec<String> {
    let flags = r"(?: --[a-z-]+(?: (?:0[xbo])?[0-9a-f]*\d[0-9a-f]*\b| 0x[0-9a-f]+| (?:auto|none|meggitt|algebraic))?)+";
    let advice = format!(
        r"(, and )?\b(give|add|drop|or for \w+|code to)({flags})|`cyclogen (link)({flags})`"
    );
    let mut calls: Vec<Call> = Vec::new();
    for found in Regex::new(&advice).unwrap().captures_iter(message) {
        let base = found.get(1).and_then(|_| calls.pop()).unwrap_or(Call::of(call));
        calls.push(match found.get(2).map(|verb| verb.as_str()) {
            Some("drop") => base.without(&found[3]),
            Some(_) => base.with(&found[3]),
            None => Call(vec![found[4].into()], base.1).with(&found[5]),
        });
    }
    calls.iter().map(Call::text).collect()
}

#[test]
fn each_call_that_a_refusal_suggests_works() {
    for call in [
        "encode '1100 0000 0001 0000 0101' --code rs --n 15 --k 5 --ascending",
        "encode '0010 0000 0001 0011' --code rs --n 15 --k 4",
        "encode '1a 2b 3c' --code rs --n 7 --k 3 --m 8",
        "encode --code crc32 --hex '1 2 255'",
        "--code bch --m 13 --k 4096 --t 8 --data-width word",
        "--code bch --m 13 --k 4096 --t 8 --data-width 4096 --only decoder",
        "--code rs --n 1023 --k 1007 --data-width word",
        "info --poly x^17+x^3+1 --syndromes",
        "info --code bch --n 31 --k 21 --codewords",
        "info --code bch --n 255 --t 4 --syndromes",
        "info --code hamming --m 11 --matrices",
        "info --code rs --n 255 --k 253 --codewords",
        "info --code dvb-rs --codewords --syndromes",
        "info --code pocsag --codewords",
        "gf --m 9 --table add",
        "--code secded --k 32 --interleave 2",
        "--code golay24 --interleave 2",
        "--code linux-nand-512-t4 --interleave 2",
        "--code bluetooth-fec23-word --extend --interleave 2",
        "--poly 10767 --n 31",
        "--poly 13 --n 8",
        "--poly 1011 --n 7",
        "--poly 19 --n 15",
        "--poly 13 --n 7 --t 2",
        "--poly 13 --n 7 --burst 2",
        "--poly 13 --n 7 --shortest 5",
        "--poly 13 --n 7 --non-systematic --framed",
        "--poly 13 --n 7 --ram-style lut",
        "--poly 13 --n 7 --no-lut-ram",
        "--code hamming --m 4 --n 12 --k 5",
        "--code bch --n 255 --t 8 --decoder meggitt",
        "--code golay --decoder algebraic",
        "--code golay --framed --shortest 15",
        "--code bch --n 63 --t 2 --framed --data-width 8",
        "--code rs --n 255 --k 239 --field-poly 285",
        "--code rs --n 255 --k 239 --dual-basis",
        "--code rs --n 15 --k 11 --data-width 6",
        "--code rs --n 15 --k 11 --decoder meggitt",
        "--code rs --n 15 --k 11 --framed --data-width word",
        "--code rs --n 15 --k 11 --framed --interleave 2 --shortest 8",
        "--code dvb-rs --n 255",
        "--code crc --crc-width 3 --poly 1011",
        "--code crc --crc-width 8 --poly 0x633",
        "--code crc --crc-width 32 --poly 0xedb88320",
        "link --poly 13 --n 7 --crc CRC-32",
        "link --code rs --n 15 --k 11 --crc CRC-8 --erasures",
        "link --code rs --n 15 --k 11 --crc CRC-8 --interleave 2 --framed",
        "link --code rs --n 15 --k 11 --crc CRC-8 --data-width word",
        "link --code rs --n 15 --k 11 --crc CRC-5/USB --data-width 8",
        "link --standard ccsds-tm --interleave 6",
        "link --standard ccsds-tm --interleave 4 --payload 890",
        "link --standard dvb --data-width 16",
        "link --standard dvb --crc CRC-8",
        "link --poly 13 --n 7 --crc none --marker eb90 --data-width 4",
    ] {
        let scratch = Scratch::new();
        let message = scratch.refused(call);
        let calls = suggested(call, &message);
        assert!(!calls.is_empty(), "{call}: no call is suggested in {message}");
        for suggestion in calls {
            let outcome = scratch.run(&suggestion);
            assert_eq!(outcome.status, 0, "{call}: {message}{suggestion}: {}", outcome.stderr);
        }
    }
}

#[test]
fn each_call_that_a_presets_note_suggests_works() {
    let list = ok("list");
    let section = list.split("Presets\n").nth(1).unwrap().split("\n\n").next().unwrap();
    let presets = Regex::new(r"(?m)^  (\S+) .*\n.*\n +leaves out (.*)").unwrap();
    let advice = Regex::new(r"\(cyclogen ([^)]*)\)|\((?:add )?(--parity-xor \w+)").unwrap();
    let (scratch, mut count) = (Scratch::new(), 0);
    for preset in presets.captures_iter(section) {
        for found in advice.captures_iter(&preset[2]) {
            let whole = found.get(1).map(|call| format!("{} --vectors 1", call.as_str()));
            scratch
                .ok(&whole.unwrap_or_else(|| format!("info --code {} {}", &preset[1], &found[2])));
            count += 1;
        }
    }
    assert_eq!(count, 38);
}

/// Two BCH(15, 11) words, of which the standard sends a bit of each in turn.
#[test]
fn the_beidou_link_keeps_each_words_message_together() {
    let messages = ["10110011100", "01100000111"];
    let words = messages.map(|message| ok(&format!("encode --code beidou {message}")));
    let turns = words[0].trim().chars().zip(words[1].chars());
    let frame: String = turns.flat_map(|(first, second)| [first, second]).collect();
    let call = "encode --code beidou --interleave 2 --crc none --radix 2 --hex";
    let sent = ok(&format!("{call} {}", messages.concat().repeat(4)));
    assert_eq!(sent.trim(), format!("{:030x}", u128::from_str_radix(&frame.repeat(4), 2).unwrap()));
}

#[test]
fn the_masks_that_the_nand_notes_give_are_those_of_linux() {
    for (name, bytes) in [("nand-512-t8", 512), ("nand-1024-t24", 1024)] {
        let note = ok(&format!("info --code {name}")).replace(char::is_whitespace, " ");
        let mask = note.split("(add").nth(1).unwrap().split(')').next().unwrap();
        let erased = ok(&format!("encode --code {name} {mask} --hex {}", "ff".repeat(bytes)));
        assert!(erased.trim().chars().all(|digit| digit == 'f'), "{name}");
    }
}
