//! Test vectors, with every expected value from the golden models.

mod block;
mod crc;
mod damage;
mod field;
mod fifo;
mod frame;
mod line;
mod link;
mod ram;
mod segments;
mod sequence;
mod soft;
mod traffic;

use anyhow::{Result, ensure};
use itertools::Itertools;

pub use frame::beats;

use super::verilog as v;
use crate::algebra::{Poly, Rng};
use crate::code::limits;
use crate::design::block::Layout;
use crate::design::crc::segmented::Segmented;
use crate::design::crc::segments::Segments;
use crate::design::hdl::{BeatField, Module, Port, Signal};
use crate::design::memory::fifo::Fifo;
use crate::design::memory::ram::Ram;
use crate::design::spec::{Spec, Subject};
use crate::progress;

/// A beat of a stream, or a line of a table.
pub struct Row {
    bits: Poly,
    /// Expected rows: whether only the flags are checked, as the rest means nothing.
    flags_only: bool,
}

impl Row {
    /// The row of these fields and widths, highest first.
    fn of(fields: &[(&Poly, usize)]) -> Self {
        let bits = fields.iter().fold(Poly::zero(), |high, (value, width)| &high << *width ^ value);
        Self { bits, flags_only: false }
    }

    fn without_data(self) -> Self {
        Self { flags_only: true, ..self }
    }

    /// A beat, from the value of each field. That is asked for by its name inside the module, and
    /// the width of its port.
    fn of_fields(fields: &[BeatField], mut value: impl FnMut(&str, usize) -> Poly) -> Self {
        let (mut bits, mut low) = (Poly::zero(), fields.iter().map(|f| f.port.width).sum());
        for field in fields.iter().rev() {
            low -= field.port.width;
            bits.add_shifted(&value(&field.inner.name, field.port.width), low);
        }
        Self { bits, flags_only: false }
    }
}

fn number(value: impl Into<u128>) -> Poly {
    Poly::from(value.into())
}

/// A `$readmemh` file. Each line's first digit has the flags of its row.
#[derive(Default)]
pub struct Memory {
    pub text: String,
    pub rows: usize,
    digits: usize,
}

impl Memory {
    fn new(ports: &[Signal]) -> Self {
        let text = format!(
            "// First digit: 1 starts a block, 2 checks flags only. Then {{{}}}.\n",
            ports.iter().join(", ")
        );
        Self { text, rows: 0, digits: v::total(ports).div_ceil(4) }
    }

    fn push(&mut self, block: impl IntoIterator<Item = Row>) {
        for (at, row) in block.into_iter().enumerate() {
            self.text
                .extend([char::from(b'0' + u8::from(at == 0) + 2 * u8::from(row.flags_only)), '_']);
            self.text.extend(row.bits.hex_digits(self.digits));
            self.text.push('\n');
            self.rows += 1;
        }
    }
}

/// The vectors of one module.
pub struct Bench<'a> {
    pub module: &'a Module,
    pub given: Memory,
    pub expected: Memory,
    pub blocks: usize,
    /// The first given rows, which must pass at line rate, and the clocks that they may wait.
    pub steady_rows: usize,
    pub steady_waits: usize,
    /// The times that a receiver locks.
    pub locks: usize,
}

impl<'a> Bench<'a> {
    fn new(module: &'a Module) -> Self {
        let (given, expected) = (Memory::default(), Memory::default());
        let empty =
            Self { module, given, expected, blocks: 0, steady_rows: 0, steady_waits: 0, locks: 0 };
        Self {
            given: Memory::new(&empty.inputs()),
            expected: Memory::new(&empty.outputs()),
            ..empty
        }
    }

    /// Adds a block of a stream, or one line of a table.
    fn push(
        &mut self,
        given: impl IntoIterator<Item = Row>,
        expected: impl IntoIterator<Item = Row>,
    ) {
        self.given.push(given);
        self.expected.push(expected);
        self.blocks += 1;
        if self.blocks.is_multiple_of(256) {
            progress::step(format!("{} vectors for {}", self.blocks, self.module.role));
        }
    }

    /// Counts the latest block among those that must pass at line rate, if it is one.
    fn extend_steady(&mut self, is_steady: bool, waits: usize) {
        if is_steady {
            (self.steady_rows, self.steady_waits) = (self.given.rows, self.steady_waits + waits);
        }
    }

    fn side(&self, output: bool) -> Vec<Signal> {
        if let Some(d) = self.ram() {
            return if output { ram::event_fields(d) } else { ram::step_fields(d) };
        }
        let Some(stream) = &self.module.stream else {
            let ports =
                self.module.ports.iter().filter(|port| port.output == output && port.name != "clk");
            return ports.map(Port::signal).collect();
        };
        let fields = if output { stream.outputs() } else { stream.inputs() };
        let flip = self.module.port("wr_flip").filter(|_| !output).map(Port::signal);
        flip.into_iter().chain(fields.into_iter().rev().map(|field| field.port)).collect()
    }

    /// The module's design, if it is a RAM. That has a checker of its own.
    pub fn ram(&self) -> Option<&'a Ram> {
        self.module.circuit()
    }

    /// How its beats are cut up, if it is a segmented CRC.
    pub fn segments(&self) -> Option<Segments> {
        self.module.circuit::<Segmented>().map(|d| d.shape)
    }

    /// The ports that a given row drives, highest first.
    pub fn inputs(&self) -> Vec<Signal> {
        self.side(false)
    }

    /// The ports that an expected row is compared with, highest first.
    pub fn outputs(&self) -> Vec<Signal> {
        self.side(true)
    }

    /// The bits that are checked in a row whose data mean nothing.
    pub fn flags(&self) -> Poly {
        let checked = |port: &Signal| match port.name.as_str() {
            "m_axis_tdata" | "m_axis_error" | "message" | "repaired" | "error"
            | "m_axis_bit_errors" => Poly::zero(),
            "m_axis_tkeep" | "m_axis_tlast" if self.module.is::<Fifo>() => Poly::zero(),
            // What the scrubber may or may not have repaired yet.
            "is_corrected" | "is_error" | "address" if self.ram().is_some() => Poly::zero(),
            "m_axis_tuser" if !self.module.is::<Fifo>() => Poly::one(),
            _ => Poly::ones(port.width),
        };
        self.outputs().iter().fold(Poly::zero(), |high, port| &high << port.width ^ &checked(port))
    }
}

/// How many vectors to make, and the source of their randomness.
struct Source {
    wanted: Option<usize>,
    rng: Rng,
}

impl Source {
    fn new(spec: &Spec) -> Self {
        Self { wanted: spec.vectors, rng: Rng::with_seed(spec.seed) }
    }

    /// The number of blocks of `beats` beats of `width` bits: the user's, or else `usual`.
    fn blocks(&self, usual: usize, beats: usize, width: usize) -> Result<usize> {
        let most = (limits::VECTOR_BITS / (beats * width.max(8))).max(2);
        let blocks = self.wanted.unwrap_or(usual.min(most));
        ensure!(
            blocks <= most,
            "--vectors {blocks} would make files too large to simulate; give {most} or less"
        );
        Ok(blocks)
    }

    /// The same for a block code, whose frames are about two blocks long.
    fn frames(&self, usual: usize, layout: &Layout) -> Result<usize> {
        self.blocks(usual, layout.most_beats() * (1 + usize::from(layout.framed)), layout.width())
    }

    /// All values of `bits` bits if there are at most `all`; else the corners, and random ones
    /// up to `count`.
    fn values(&mut self, bits: usize, all: usize, count: usize) -> Vec<Poly> {
        let mut values: Vec<Poly> = match bits <= all.ilog2() as usize {
            true => (0..1u128 << bits).rev().map(Poly::from).collect(),
            false => vec![
                Poly::random(bits, &mut self.rng),
                Poly::ones(bits),
                Poly::zero(),
                Poly::one(),
                Poly::monomial(bits - 1),
            ],
        };
        match self.wanted {
            None if bits <= all.ilog2() as usize => {}
            _ => values.resize_with(count, || Poly::random(bits, &mut self.rng)),
        }
        values
    }
}

/// Refuses too many vectors at once for the cores that can take long to design.
pub fn check_count(spec: &Spec) -> Result<()> {
    let source = Source::new(spec);
    match &spec.subject {
        Subject::Block(scheme) => source.frames(0, &Layout::new(scheme, &spec.hardware)?),
        Subject::Link(link) if !link.is_in_order() => {
            source.blocks(0, link.interleaver().period(), link.scheme.code().m())
        }
        _ => Ok(0),
    }
    .map(drop)
}

/// A bench for each module that users instantiate; those exercise the others.
pub fn for_core<'a>(spec: &Spec, modules: &'a [Module]) -> Result<Vec<Bench<'a>>> {
    let mut source = Source::new(spec);
    let fill = |module: &'a Module| {
        progress::step(format!("vectors for {}", module.role));
        let mut bench = Bench::new(module);
        match &spec.subject {
            Subject::Block(scheme) => block::fill(
                &mut bench,
                &Layout::new(scheme, &spec.hardware)?,
                &spec.hardware,
                &mut source,
            ),
            Subject::Memory(memory) => match module.role.as_str() {
                "ram" => ram::fill(&mut bench, memory, &spec.hardware, &mut source),
                "fifo" => fifo::fill(&mut bench, memory, &spec.hardware, &mut source),
                _ => {
                    let layout = Layout::new(&memory.scheme, &spec.hardware)?;
                    block::fill(&mut bench, &layout, &spec.hardware, &mut source)
                }
            },
            Subject::Crc(crc) => crc::fill(&mut bench, crc, &spec.hardware, &mut source),
            Subject::Field { field, constant } => {
                field::fill(&mut bench, &field.poly, *constant, &mut source)
            }
            Subject::Interleaver(shape) => link::interleaver(&mut bench, *shape, &mut source),
            Subject::Link(link) => match &link.sync {
                Some(sync) => {
                    line::fill(&mut bench, link, sync, modules, &spec.hardware, &mut source)
                }
                None => link::fill(&mut bench, link, &spec.hardware, &mut source),
            },
            Subject::Sequence(own) => sequence::fill(&mut bench, own, &spec.hardware, &mut source),
        }?;
        Ok(bench)
    };
    modules.iter().filter(|module| module.public).map(fill).collect()
}
