//! Test vectors, with every expected value from the golden models.

pub mod damage;
pub mod frame;
pub mod line;
pub mod summary;
pub mod traffic;

use anyhow::{Result, ensure};
use itertools::Itertools;

use super::verilog as v;
use crate::algebra::{Poly, Rng};
use crate::code::limits;
use crate::code::memory::Bus;
use crate::design::block::Layout;
use crate::design::crc::segments::Segments;
use crate::design::hdl::{BeatField, Module, Port, Signal};
use crate::design::memory::bus::Adapter;
use crate::design::memory::ram::Ram;
use crate::design::spec::Spec;
use crate::progress;
pub use summary::Summary;

/// A beat of a stream, or a line of a table.
pub struct Row {
    pub bits: Poly,
    /// For an expected row: whether only the status flags are checked, because the data mean nothing.
    pub flags_only: bool,
}

impl Row {
    /// The row of these fields and widths, highest first.
    pub fn of(fields: &[(&Poly, usize)]) -> Self {
        let bits = fields.iter().fold(Poly::zero(), |high, (value, width)| &high << *width ^ value);
        Self { bits, flags_only: false }
    }

    pub fn without_data(self) -> Self {
        Self { flags_only: true, ..self }
    }

    /// A beat. `value` is asked for each field, with the field's name inside the module and the width
    /// of its port.
    pub fn of_fields(fields: &[BeatField], mut value: impl FnMut(&str, usize) -> Poly) -> Self {
        let (mut bits, mut low) = (Poly::zero(), fields.iter().map(|f| f.port.width).sum());
        for field in fields.iter().rev() {
            low -= field.port.width;
            bits.add_shifted(&value(&field.inner.name, field.port.width), low);
        }
        Self { bits, flags_only: false }
    }
}

pub fn number(value: impl Into<u128>) -> Poly {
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
    pub fn new(ports: &[Signal]) -> Self {
        let text = format!(
            "// A digit of flags (1: first row of a block, 2: only the status is checked), then \
             {{{}}}.\n",
            ports.iter().join(", ")
        );
        Self { text, rows: 0, digits: v::total(ports).div_ceil(4) }
    }

    pub fn push(&mut self, block: impl IntoIterator<Item = Row>) {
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
    /// The pieces that the vectors come in. After a reset, the test sends an unfinished piece again.
    pub blocks: usize,
    /// The first `steady_rows` input rows must pass at full rate, and may wait `steady_waits` clocks
    /// in all.
    pub steady_rows: usize,
    pub steady_waits: usize,
    /// The times that a receiver locks.
    pub locks: usize,
    /// What a Viterbi decoder's `bits` and `bit_errors` must show at the end.
    pub channel: Option<[usize; 2]>,
    /// The ports that a given row drives, and those that an expected row is compared with, each
    /// highest first.
    pub inputs: Vec<Signal>,
    pub outputs: Vec<Signal>,
    /// The bits that are checked in a row whose data mean nothing.
    pub flags: Poly,
    /// The further bits of such a row that are checked where a 1 is expected.
    pub marks: Poly,
    /// The module's design, if it is a RAM. A RAM has a checker of its own.
    pub ram: Option<&'a Ram>,
    /// The bus and the design of a module that puts a RAM on a bus, which has a checker of its own too.
    pub bus: Option<(Bus, &'a Adapter)>,
    /// What the vectors hold. For a RAM, `netlist_summary` is the part that a netlist can run.
    pub summary: Summary,
    pub netlist_summary: Summary,
    /// How the module's beats are cut up, if it is a segmented CRC.
    pub segments: Option<Segments>,
    /// Set for the end of a link that is built for a real line, which has a checker of its own.
    pub line: Option<line::LineTest>,
}

impl<'a> Bench<'a> {
    pub fn new(module: &'a Module) -> Self {
        let mut bench = Self::with_fields(module, side(module, false), side(module, true));
        bench.check_flags(|port| match port.name.as_str() {
            "m_axis_tdata" | "m_axis_error" | "message" | "repaired" | "error"
            | "m_axis_bit_errors" => 0,
            "m_axis_tuser" => 1,
            _ => port.width,
        });
        bench
    }

    /// A bench whose rows have these fields, in place of the module's ports.
    pub fn with_fields(module: &'a Module, inputs: Vec<Signal>, outputs: Vec<Signal>) -> Self {
        let (given, expected) = (Memory::new(&inputs), Memory::new(&outputs));
        let (blocks, steady_rows, steady_waits, locks, flags, ram, segments) = Default::default();
        Self {
            module,
            given,
            expected,
            blocks,
            steady_rows,
            steady_waits,
            locks,
            inputs,
            outputs,
            flags,
            marks: Poly::zero(),
            ram,
            summary: Summary::new(),
            netlist_summary: Summary::new(),
            segments,
            line: None,
            channel: None,
            bus: None,
        }
    }

    /// Says how many low bits of each output are checked in a row whose data mean nothing.
    pub fn check_flags(&mut self, bits: impl Fn(&Signal) -> usize) {
        let add = |high: Poly, port: &Signal| &high << port.width ^ &Poly::ones(bits(port));
        self.flags = self.outputs.iter().fold(Poly::zero(), add);
    }

    /// In a row whose data mean nothing, checks those of m_axis_tdata's low `bits` bits that must be 1.
    pub fn check_marks(&mut self, bits: usize) {
        let own = |port: &Signal| Poly::ones(if port.name == "m_axis_tdata" { bits } else { 0 });
        self.marks =
            self.outputs.iter().fold(Poly::zero(), |high, port| &high << port.width ^ &own(port));
    }

    /// Adds a block of a stream, or one line of a table.
    pub fn push(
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

    /// If `is_steady`, the blocks so far must pass at full rate, and may wait `waits` more clocks.
    pub fn extend_steady(&mut self, is_steady: bool, waits: usize) {
        if is_steady {
            (self.steady_rows, self.steady_waits) = (self.given.rows, self.steady_waits + waits);
        }
    }
}

/// The ports on one side of a module, highest first.
fn side(module: &Module, output: bool) -> Vec<Signal> {
    let Some(stream) = &module.stream else {
        let ports = module.ports.iter().filter(|port| port.output == output && port.name != "clk");
        return ports.map(Port::signal).collect();
    };
    let fields = if output { stream.outputs() } else { stream.inputs() };
    let flip = module.port("wr_flip").filter(|_| !output).map(Port::signal);
    flip.into_iter().chain(fields.into_iter().rev().map(|field| field.port)).collect()
}

/// How many vectors to make, and the source of their randomness.
pub struct Source {
    pub wanted: Option<usize>,
    pub rng: Rng,
}

impl Source {
    pub fn new(spec: &Spec) -> Self {
        Self { wanted: spec.vectors, rng: Rng::with_seed(spec.seed) }
    }

    /// The number of blocks of `beats` beats of `width` bits: the user's, or else `usual`.
    pub fn blocks(&self, usual: usize, beats: usize, width: usize) -> Result<usize> {
        let most = (limits::VECTOR_BITS / (beats * width.max(8))).max(2);
        let blocks = self.wanted.unwrap_or(usual.min(most));
        ensure!(
            blocks <= most,
            "--vectors {blocks} would make files too large to simulate; give {most} or less"
        );
        Ok(blocks)
    }

    /// The same for a block code, whose frames are about two blocks long.
    pub fn frames(&self, usual: usize, layout: &Layout) -> Result<usize> {
        self.blocks(usual, layout.most_beats() * (1 + usize::from(layout.framed)), layout.width())
    }

    /// Every value of `bits` bits, if there are at most `all` such values. Otherwise `count` values:
    /// first the corner cases, then random ones.
    pub fn values(&mut self, bits: usize, all: usize, count: usize) -> Vec<Poly> {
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
