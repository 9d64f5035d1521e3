//! A link's transmitter and receiver, on bytes or on symbols.

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

use super::model::{Direction, Model, OnBytes, OnWords, Words};
use super::symbols::{self, Notation};
use super::table::Output;
use super::{frames, options};
use crate::Standard;
use crate::algebra::Symbol;
use crate::code::golden::Decoder;
use crate::code::line::{Fault, to_bits, to_symbols};
use crate::code::link::{Lane, Link};
use crate::code::scheme::Blocks;
use crate::code::{BlockCode, Scheme};
use crate::design::block::Framing;
use crate::emit::vectors::summary::counted;
use crate::flags::Group;
use crate::kinds::bytes::ByteModel;
use crate::kinds::{Request, block, link};
use crate::paste::Radix;

/// DVB's interleaver holds eleven packets, so its example needs more than those.
const DVB_PACKETS: usize = 20;
/// These blocks fill the first codeword of 25G Ethernet.
const BLOCKS_AFTER_MARKER: usize = 76;
/// A 66-bit block of Ethernet in nine bytes, with its first bit lowest.
const DATA_BLOCK: [u8; 9] = [0x32, 0x33, 0x34, 0x35, 0x36, 0x37, 0x38, 0x39, 0x01];
/// This many bytes fill two codeblocks, so that they are decoded with no fill after them.
const TELECOMMAND_BYTES: usize = 14;

pub struct Ends {
    model: ByteModel,
    /// The standard, if it has a framing of its own. `link` then gives only the sizes.
    framing: Option<Standard>,
    link: Link,
    coded: Scheme,
    mode: usize,
    lane: Lane,
    is_framed: bool,
    takes_bytes: bool,
}

impl Ends {
    pub fn new(request: &Request) -> Result<Self> {
        let code = link::code(request)?.resolve()?;
        let mode = request.without("--framed").checked_mode(&code.code)?;
        let resolved = link::resolve(request, &code)?;
        let (frame, is_in_order) = (&resolved.frame, resolved.is_in_order);
        let framing = request.line.standard.filter(|&own| own != Standard::CcsdsTm);
        let hardware = block::hardware(request, &code, &frame.scheme, !is_in_order)?.0;
        let link = Link::new(frame.scheme.clone(), frame.crc.clone(), is_in_order)?;
        let (link, symbols) = match framing {
            Some(_) => (link, 1),
            None => (
                link.on_line(frame.sequence.clone(), frame.marker.clone()),
                Framing::new(frame.scheme.code(), &hardware)?.lane_symbols(),
            ),
        };
        let (lane, is_framed) =
            (Lane { symbols, lsb_first: hardware.ports.lsb_first }, hardware.ports.framed);
        let model = ByteModel::Link(Box::new(resolved));
        let takes_bytes = model.encoder().is_ok();
        Ok(Self { model, framing, coded: link.coded(), link, mode, lane, is_framed, takes_bytes })
    }

    fn blocks(&self) -> Blocks<'_> {
        self.coded.blocks(self.mode, if self.is_framed { self.lane.symbols } else { 1 })
    }

    pub fn code(&self) -> &BlockCode {
        self.blocks().code
    }

    /// The symbols in the payload of a frame of the full length.
    pub fn payload(&self) -> usize {
        (self.link.scheme.depth * self.code().k).saturating_sub(self.link.trailer(self.lane)).max(1)
    }

    fn marker(&self) -> Vec<Symbol> {
        self.link.marker().map_or(Vec::new(), |marker| marker.bits())
    }

    /// How the line is written, and the length of a frame on it. With a marker, the line is bits.
    pub fn line(&self) -> (Option<&BlockCode>, usize) {
        match self.link.marker() {
            Some(marker) => (None, marker.length + self.link.frame_bits()),
            None => (Some(self.code()), self.link.scheme.depth * self.code().length()),
        }
    }

    pub fn prefers_bytes(&self) -> bool {
        self.takes_bytes && (self.framing.is_some() || self.code().m() == 8)
    }

    pub fn transmit(&self, payload: &[Symbol]) -> Vec<Symbol> {
        let frame = self.link.transmit(self.blocks(), &self.link.with_crc(payload, self.lane));
        match self.link.marker() {
            Some(marker) => [marker.bits(), to_bits(&frame, self.code().m())].concat(),
            None => frame,
        }
    }

    pub fn receive(
        &self,
        decoder: &Decoder,
        line: &[Symbol],
        notation: Notation,
    ) -> Result<Output> {
        let marker = self.marker();
        let (start, rest) = line.split_at_checked(marker.len()).context("the marker is cut off")?;
        let wrong = start.iter().zip(&marker).filter(|(found, sent)| found != sent).count();
        let is_unmarked = self.link.marker().is_some_and(|marker| wrong > marker.errors);
        let frame =
            if marker.is_empty() { rest.to_vec() } else { to_symbols(rest, self.code().m()) };
        let delivery = self.link.receive(self.blocks(), decoder, &frame, self.lane);
        let output = Output::new("Data", notation.show(&delivery.payload));
        Ok(match is_unmarked.then_some(Fault::NoMarker).or(delivery.fault) {
            Some(fault) => output.bad(&format!("the receiver flags this frame, because {fault}")),
            None => output.repaired(delivery.changes, self.code().unit()),
        })
    }
}

impl Model for Ends {
    fn about(&self, direction: Direction) -> String {
        let (code, length) = self.line();
        let bits = if self.prefers_bytes() { "hex bytes" } else { "bits" };
        let unit = if self.prefers_bytes() { "hex byte" } else { self.code().unit() };
        match (self.framing, direction) {
            (Some(Standard::Dvb), Direction::Encode) => {
                "Enter transport packets of 188 hex bytes, each of which starts with 47. All the \
                 lines are sent as one stream."
                    .into()
            }
            (Some(Standard::CcsdsTc), Direction::Encode) => {
                "Enter one frame on each line, as any number of hex bytes. Each frame becomes one \
                 CLTU."
                    .into()
            }
            (Some(Standard::RsFec25g), Direction::Encode) => {
                "Enter scrambled blocks of 66 bits as hex bytes. A block takes nine bytes, and its first \
                 bit is bit 0 of its first byte. All the lines are sent as one stream."
                    .into()
            }
            (Some(_), Direction::Encode) => {
                "Enter 32 blocks of 66 bits on each line, as 288 hex bytes. A block takes nine \
                 bytes, and its first bit is bit 0 of its first byte."
                    .into()
            }
            (Some(_), Direction::Decode) => {
                "Enter a capture of the line as hex bytes. The receiver finds the frames in \
                 it."
                .into()
            }
            (None, Direction::Encode) if self.is_framed => {
                format!("Enter the data of one frame on each line, as any number of {unit}s.")
            }
            (None, Direction::Encode) => {
                format!(
                    "Enter the data of one frame on each line, as \
                     {}.",
                    counted(self.payload(), unit)
                )
            }
            _ if code.is_none() => format!(
                "Enter one received frame on each line, with its \
                 marker, as {bits}."
            ),
            _ if self.is_framed => format!("Enter one received frame on each line, as {unit}s."),
            _ => format!("Enter one received frame on each line, as {}.", counted(length, unit)),
        }
    }

    fn example(&self) -> String {
        let packet = || format!("47 {}", frames::spaced(&frames::digits(187)));
        let (m, length) = (self.code().m(), self.payload());
        match self.framing {
            Some(Standard::Dvb) => vec![packet(); DVB_PACKETS].join("\n"),
            Some(Standard::CcsdsTc) => frames::spaced(&frames::digits(TELECOMMAND_BYTES)),
            Some(Standard::RsFec25g) => frames::spaced(&DATA_BLOCK.repeat(BLOCKS_AFTER_MARKER)),
            Some(_) => frames::spaced(&DATA_BLOCK.repeat(32)),
            None if self.prefers_bytes() => frames::spaced(
                &symbols::example(m, length).iter().map(|&own| own as u8).collect_vec(),
            ),
            None => Notation::plain(Some(self.code())).show(&symbols::example(m, length)),
        }
    }

    fn notices_errors(&self) -> bool {
        self.framing.is_none() && self.link.marker().is_none()
    }

    fn options(&self) -> Vec<&'static str> {
        (self.coded.modes.len() > 1).then_some(options::MODE).into_iter().collect()
    }

    fn on_bytes(&self) -> Option<&dyn OnBytes> {
        self.takes_bytes.then_some(self as &dyn OnBytes)
    }

    fn on_words(&self) -> Option<&dyn OnWords> {
        self.framing.is_none().then_some(self as &dyn OnWords)
    }
}

impl OnBytes for Ends {
    fn frame(&self, direction: Direction, bytes: &[u8]) -> Result<Output> {
        frames::coded(&self.model, direction, bytes, self.code().unit())
    }

    fn joins(&self, direction: Direction, shortest: usize) -> bool {
        let finds_frames = self.framing.is_some() || self.link.marker().is_some();
        matches!(self.framing, Some(Standard::Dvb | Standard::RsFec25g))
            || finds_frames
                && direction == Direction::Decode
                && shortest < self.link.frame_bits() / 8
    }
}

impl OnWords for Ends {
    fn recognises(&self, direction: Direction, line: &str) -> bool {
        let (code, length) = direction.choose((Some(self.code()), self.payload()), self.line());
        Notation::plain(code).recognises(line, length)
    }

    fn words(&self, direction: Direction, lines: &[&str], radix: Option<Radix>) -> Result<Words> {
        let (line_code, line_length) = self.line();
        let (code, length) =
            direction.choose((Some(self.code()), self.payload()), (line_code, line_length));
        let (given, length) =
            (Notation::of(code, lines, radix), (!self.is_framed).then_some(length));
        // With a marker, one side is bits although the other may be symbols.
        let other = direction.choose(line_code, Some(self.code()));
        let shown = if line_code.is_some() { given } else { Notation::plain(other) };
        let decoder =
            (direction == Direction::Decode).then(|| Decoder::new(self.code())).transpose()?;
        let words = given.words(lines, |line| {
            let word = given.read(line, length)?;
            let lane = self.lane.symbols;
            ensure!(
                !self.is_framed || word.len().is_multiple_of(lane),
                "this line must be whole lanes of {lane} bits"
            );
            let output = match &decoder {
                Some(decoder) => self.receive(decoder, &word, shown)?,
                None => Output::new("Frame as sent", shown.show(&self.transmit(&word))),
            };
            Ok((word.len(), output))
        });
        Ok(Words { noun: "frame", ..words })
    }
}
