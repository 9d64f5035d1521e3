//! Every call that a preset's note suggests must work when it is followed.

mod common;

use common::{Scratch, ok};
use regex_lite::Regex;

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

/// The fixes are tried without the input, whose absence must not count against them.
#[test]
fn a_fix_for_a_call_that_reads_its_input_works() {
    let scratch = Scratch::new();
    scratch.write("data.bin", [0; 16]);
    let message = scratch.refused("decode --code CRC-32 --file data.bin --swap-bytes 3");
    assert!(!message.contains("another fault"), "{message}");
    let call = "encode --code rs --n 16 --k 12 --m 8 --hex -";
    let message = scratch.feed(&format!("{call} --payload 20"), b"01").stderr;
    assert!(message.contains("drop --payload") && !message.contains("give --payload"), "{message}");
    assert_eq!(scratch.feed(call, b"01").status, 0);
}

#[test]
fn a_value_that_was_only_tried_is_not_blamed_on_the_user() {
    let message = Scratch::new().refused("info --poly 13 --n 2000000");
    assert!(!message.contains("another fault"), "{message}");
}
