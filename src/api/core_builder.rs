//! The parameters of a core, before they are checked.

use super::{
    Architecture, Code, Core, Counters, FirstLane, Optimize, OutputStage, RamStyle, Reset, Result,
    Target,
};
use crate::design::chip::Width;
use crate::request::kinds::interleaver::ShapeArgs;
use crate::request::kinds::memory::{AccessArgs, Common, FifoArgs, MemoryArgs, RamArgs};
use crate::request::kinds::{self, codec, gf, interleaver, link, scrambler};
use crate::request::{
    ByteArgs, CodeArgs, CodecArgs, CoreArgs, Job, SequenceArgs, StreamArgs, only, spelt, width,
};

#[derive(Clone, Debug)]
enum Subject {
    Code(Box<CodeArgs>, Box<ByteArgs>),
    Field(Box<gf::Args>),
    Interleaver(ShapeArgs),
    Sequence { sequence: SequenceArgs, whole_beats: bool },
}

#[derive(clap::Parser)]
struct Flags {
    #[command(flatten)]
    stream: StreamArgs,
    #[command(flatten)]
    codec: CodecArgs,
    #[command(flatten)]
    core: CoreArgs,
}

/// The parameters of a [`Core`]. Start with [`Code::core`], or with one of the functions here.
#[derive(Clone, Debug)]
pub struct CoreBuilder {
    subject: Subject,
    /// Its words are set if the code goes into a memory.
    memory: MemoryArgs,
    is_fifo: bool,
    access: AccessArgs,
    stream: StreamArgs,
    codec: CodecArgs,
    core: CoreArgs,
}

impl CoreBuilder {
    fn new(subject: Subject) -> Self {
        let (memory, is_fifo, access, stream, codec, core) = Default::default();
        Self { subject, memory, is_fifo, access, stream, codec, core }
    }

    pub(super) fn of_code(code: &Code) -> Self {
        Self::new(Subject::Code(Box::new(code.args.clone()), Box::new(code.bytes.clone())))
            .lsb_first(code.bytes.lsb_first)
    }

    pub(super) fn of_sequence(sequence: SequenceArgs, whole_beats: bool) -> Self {
        Self::new(Subject::Sequence { sequence, whole_beats })
    }

    /// Takes its hardware and output settings from these flags of the command, in place of any that it had.
    ///
    /// # Errors
    ///
    /// If one is no flag of the hardware or the output.
    pub fn with_flags<I: IntoIterator<Item: Into<String>>>(self, flags: I) -> Result<Self> {
        let Flags { stream, mut codec, core } = kinds::parse(flags.into_iter().map(Into::into))?;
        codec.lanes.lsb_first |=
            matches!(&self.subject, Subject::Code(_, bytes) if bytes.lsb_first);
        Ok(Self { stream, codec, core, ..self })
    }

    /// Arithmetic in GF(2^m), as `cyclogen gf` with `--field-poly` and `--constant`.
    pub fn field(m: usize, poly: Option<&str>, constant: Option<&str>) -> Self {
        let (field_poly, constant) = (poly.map(String::from), constant.map(String::from));
        let args = gf::Args { m: Some(m), field_poly, constant, ..Default::default() };
        Self::new(Subject::Field(Box::new(args)))
    }

    /// A block interleaver and its inverse.
    pub fn block_interleaver(rows: usize, cols: usize) -> Self {
        let (rows, cols) = (Some(rows), Some(cols));
        Self::new(Subject::Interleaver(ShapeArgs { rows, cols, ..Default::default() }))
    }

    /// A convolutional interleaver and its inverse.
    pub fn convolutional_interleaver(branches: usize, depth: usize) -> Self {
        let (branches, depth) = (Some(branches), Some(depth));
        Self::new(Subject::Interleaver(ShapeArgs { branches, depth, ..Default::default() }))
    }

    /// Puts the code around a RAM, as `cyclogen ram` with `--words`.
    #[must_use]
    pub fn ram(mut self, words: usize) -> Self {
        (self.memory.words, self.is_fifo) = (Some(words), false);
        self
    }

    /// Puts the code around a FIFO, as `cyclogen fifo` with `--words`.
    #[must_use]
    pub fn fifo(self, words: usize) -> Self {
        Self { is_fifo: true, ..self.ram(words) }
    }

    setters! {
        inject(on: bool) "inject" => memory.inject = on;
        stuck_check(on: bool) "stuck-check" => memory.stuck_check = on;
        byte_write(on: bool) "byte-write" => access.byte_write = on;
        scrub(on: bool) "scrub" => access.scrub = on;
        address_check(on: bool) "address-check" => access.address_check = on;
        single_port(on: bool) "single-port" => access.single_port = on;
        external(on: bool) "external" => access.external = on;
        read_latency(clocks: usize) "read-latency" => access.read_latency = Some(clocks);
        data_width(bits: usize) "data-width" => stream.data_width = Some(Width::Bits(bits));
        no_backpressure(on: bool) "no-backpressure" => stream.no_backpressure = on;
        output_stage(kind: OutputStage) "output-stage" => stream.output_stage = Some(kind);
        reset(kind: Reset) "reset" => stream.reset = Some(kind);
        pad_bytes(on: bool) "pad-bytes" => stream.pad_bytes = on;
        ram_style(style: RamStyle) "ram-style" => stream.ram_style = Some(style);
        no_lut_ram(on: bool) "no-lut-ram" => stream.no_lut_ram = on;
        counters(kind: Counters) "counters" => stream.counters = Some(kind);
        target(chip: Target) "target" => stream.target.target = Some(chip);
        lut_size(inputs: usize) "lut-size" => stream.target.lut_size = Some(inputs);
        first_lane(place: FirstLane) "first-lane" => codec.lanes.first_lane = Some(place);
        lsb_first(on: bool) "lsb-first" => codec.lanes.lsb_first = on;
        pipeline(stages: usize) "pipeline" => codec.pipeline = Some(stages);
        optimize(goal: Optimize) "optimize" => codec.optimize = Some(goal);
        decoder(kind: Architecture) "decoder" => codec.decoder = Some(kind);
        clocks_per_beat(clocks: usize) "clocks-per-beat" => codec.clocks_per_beat = Some(clocks);
        quick_flags(on: bool) "quick-flags" => codec.quick_flags = on;
        framed(on: bool) "framed" => codec.framed = on;
        shortest(symbols: usize) "shortest" => codec.shortest = Some(symbols);
        id_width(bits: usize) "id-width" => codec.id_width = Some(bits);
        keep_parity(on: bool) "keep-parity" => codec.keep_parity = on;
        error_out(on: bool) "error-out" => codec.error_out = on;
        count_bits(on: bool) "count-bits" => codec.count_bits = on;
        bad_frame(on: bool) "bad-frame" => codec.bad_frame = on;
        crc_start(on: bool) "crc-start" => codec.crc_start = on;
        segments(count: usize) "segments" => codec.segments = Some(count);
        name(name: &str) "name" => core.name = Some(name.into());
        single_file(on: bool) "single-file" => core.single_file = on;
        only(roles: &[&str]) "only" => core.only = Some(roles.join(","));
        timescale(text: &str) "timescale" => core.timescale = Some(text.into());
        vectors(count: usize) "vectors" => core.vectors = Some(count);
        seed(seed: u64) "seed" => core.seed = Some(seed);
    }

    /// As `--data-width word`.
    #[must_use]
    pub fn word_wide(mut self) -> Self {
        self.stream.data_width = Some(Width::Word);
        self
    }

    fn memory_job(self) -> anyhow::Result<Job> {
        let Self { subject, memory, is_fifo, access, stream, codec, core } = self;
        let code = match subject {
            Subject::Code(code, bytes) if bytes.crc.is_none() && !bytes.line.is_given() => *code,
            _ => {
                anyhow::bail!("a memory needs a block code that is no link; start with such a Code")
            }
        };
        only(&codec, &["pipeline quick-flags"], "a memory")?;
        let memory =
            MemoryArgs { pipeline: codec.pipeline, quick_flags: codec.quick_flags, ..memory };
        let common = Common { code, stream, core };
        if is_fifo {
            only(&access, &[], "a FIFO")?;
            return FifoArgs { memory, common }.job();
        }
        RamArgs { memory, access, common }.job()
    }

    fn job(&self) -> anyhow::Result<Job> {
        if self.memory.words.is_some() {
            return self.clone().memory_job();
        }
        let Self { subject, memory, access, stream, codec, core, .. } = self.clone();
        only(&memory, &[], "a core that is no memory")?;
        only(&access, &[], "a core that is no RAM")?;
        if let Some(Width::Bits(bits)) = stream.data_width {
            width(&bits.to_string())?;
        }
        match subject {
            Subject::Code(code, bytes) => {
                let (ByteArgs { crc, in_order, line, swap, place, .. }, code) = (*bytes, *code);
                place.refuse_for_hardware()?;
                let swap = if spelt(&swap).is_empty() { codec.swap.clone() } else { swap };
                let common = codec::Args { code, stream, codec: CodecArgs { swap, ..codec }, core };
                match crc.is_some() || line.is_given() {
                    true => link::Args {
                        in_order: in_order || crc.is_none() && line.standard.is_none(),
                        crc,
                        common,
                        line,
                    }
                    .job(),
                    false => common.job(),
                }
            }
            Subject::Sequence { sequence, whole_beats } => {
                only(&codec, &["first-lane lsb-first"], "a scrambler")?;
                scrambler::Args { sequence, whole_beats, stream, lanes: codec.lanes, core }.job()
            }
            Subject::Field(args) => {
                only(&stream, &["target lut-size"], "a field")?;
                only(&codec, &[], "a field")?;
                gf::Args { target: stream.target, core, ..*args }.job()
            }
            Subject::Interleaver(shape) => {
                only(&codec, &[], "an interleaver")?;
                interleaver::Args { shape, order: false, stream, core }.job()
            }
        }
    }

    /// Checks the parameters, and generates the core in memory.
    ///
    /// # Errors
    ///
    /// If they describe no core that can be built.
    pub fn generate(&self) -> Result<Core> {
        Ok(Core::of_job(&self.job()?)?)
    }
}
