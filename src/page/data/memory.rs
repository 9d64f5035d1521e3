//! The words that a RAM or a FIFO stores.

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

use super::model::{Direction, Model, OnWords, Words};
use super::symbols::{self, hex_number, in_hex};
use super::table::{Output, Verdict};
use crate::algebra::{Poly, pack};
use crate::code::memory::{Access, ProtectedMemory, Reading, Storage};
use crate::code::refusal::listed;
use crate::kinds::{Request, memory};
use crate::paste::Radix;

pub struct Memory {
    memory: ProtectedMemory,
    quick_flags: bool,
}

impl Memory {
    pub fn new(request: &Request) -> Result<Self> {
        Ok(Self { memory: memory::model(request)?, quick_flags: request.codec.quick_flags })
    }

    fn checks_address(&self) -> bool {
        !self.memory.mask.columns.is_empty()
    }

    /// The name and the bits of each part of a message, from bit 0 up.
    fn parts(&self) -> Vec<(&'static str, usize)> {
        match self.memory.access {
            Access::Ram(_) => vec![("Data", self.memory.message_bits())],
            Access::Fifo { data_bits, lanes } => {
                vec![("tdata", data_bits), ("tkeep", lanes), ("tlast", 1)]
            }
        }
    }

    /// A line's address, and its other numbers.
    fn split<'a>(&self, line: &'a str) -> Result<(usize, Vec<&'a str>)> {
        let (address, rest) = line.split_once(':').unwrap_or(("0", line));
        let address = hex_number(address.trim(), 32)?.to_u128() as usize;
        let last = self.memory.words - 1;
        ensure!(address <= last, "the address {address:#x} is past the last one, {last:#x}");
        Ok((address, rest.split([' ', '\t', ',', ';']).filter(|own| !own.is_empty()).collect()))
    }

    fn write(&self, storage: &Storage, address: usize, numbers: &[&str]) -> Result<Output> {
        let parts = self.parts();
        ensure!(
            (1..=parts.len()).contains(&numbers.len()),
            "write one word on each line, with no spaces in it"
        );
        let mut bits = Vec::new();
        for (at, &(name, width)) in parts.iter().enumerate() {
            let value = numbers.get(at).map(|number| hex_number(number, width)).transpose()?;
            bits.extend(
                (0..width).map(|bit| value.as_ref().map_or(name == "tkeep", |own| own.bit(bit))),
            );
        }
        let message = Poly::from_powers(bits.into_iter().positions(|bit| bit));
        let word = in_hex(
            &(storage.encode(&message) ^ &self.memory.mask.at(address)),
            storage.word_bits(),
        );
        let output = Output::new("Stored word", word.clone());
        Ok(if self.checks_address() {
            output.sent_as(format!("{address:#x}: {word}"))
        } else {
            output
        })
    }

    fn read(&self, storage: &Storage, address: usize, numbers: &[&str]) -> Result<Output> {
        let [number] = numbers else { bail!("write one word on each line, with no spaces in it") };
        let word = hex_number(number, storage.word_bits())? ^ &self.memory.mask.at(address);
        let parts = self.parts();
        let shown = |message: &Poly| {
            let cell = |start, width| in_hex(&message.slice(start, width), width);
            let first = (Output::new(parts[0].0, cell(0, parts[0].1)), parts[0].1);
            let add = |(output, start): (Output, usize), &(name, width): &(&'static str, usize)| {
                (output.and(name, cell(start, width)), start + width)
            };
            parts[1..].iter().fold(first, add).0
        };
        let lost = |why| Output::new(parts[0].0, String::new()).bad(why);
        Ok(match storage.decode(&word) {
            Reading::Clean(message) => shown(&message).judged(Verdict::Good, ""),
            Reading::Corrected(message) => {
                let wrong = storage.encode(&message) ^ &word;
                let places = listed((0..storage.word_bits()).filter(|&bit| wrong.bit(bit)));
                let detail =
                    format!("the word was wrong at bit {places}, counted from 0 at the right");
                shown(&message).judged(Verdict::Corrected, &detail)
            }
            Reading::Misreported => lost(
                "the word is beyond repair, but with --quick-flags the core reports it as \
                 corrected",
            ),
            Reading::Uncorrectable => lost("the core flags this word as uncorrectable"),
        })
    }
}

impl Model for Memory {
    fn about(&self, direction: Direction) -> String {
        let (data, stored) = (self.parts()[0].1, self.memory.word_bits());
        let about = match direction {
            Direction::Encode => format!(
                "Enter a data word of {data} bits on each line, in hex, to see the {stored} bits \
                 that the memory stores."
            ),
            Direction::Decode => format!(
                "Enter a stored word of {stored} bits on each line, in hex, to see the data that \
                 a read gives."
            ),
        };
        about
            + match (self.memory.access, direction) {
                (Access::Fifo { .. }, Direction::Encode) => {
                    " You may add tkeep and tlast after the word. Otherwise tkeep is all ones \
                     and tlast is 0."
                }
                _ if self.checks_address() => {
                    " The stored word depends on its address, so start each line with that \
                     address in hex and a colon. Otherwise the address is 0."
                }
                _ => "",
            }
    }

    fn example(&self) -> String {
        let bits = self.parts()[0].1;
        let word = in_hex(&pack(&symbols::example(4, bits.div_ceil(4)), 4).slice(0, bits), bits);
        if self.checks_address() { format!("0x1: {word}") } else { word }
    }

    fn notices_errors(&self) -> bool {
        // Such a line starts with its address.
        !self.checks_address()
    }

    fn on_words(&self) -> Option<&dyn OnWords> {
        Some(self)
    }
}

impl OnWords for Memory {
    fn words(&self, direction: Direction, lines: &[&str], _: Option<Radix>) -> Result<Words> {
        let storage = Storage::new(self.memory.code(), self.quick_flags)?;
        let each = |line: &&str| {
            let (address, numbers) = self.split(line)?;
            Ok(match direction {
                Direction::Encode => (self.parts()[0].1, self.write(&storage, address, &numbers)?),
                Direction::Decode => (storage.word_bits(), self.read(&storage, address, &numbers)?),
            })
        };
        Ok(Words {
            noun: "word",
            unit: "bit",
            notation: "in hex",
            outputs: lines.iter().map(each).collect(),
        })
    }
}
