//! Pairs each circuit with its template.

use anyhow::Result;
use askama::Template;

use super::tidy::tidy;
use super::{Context, Files, attributes, pieces, ports, verilog as v};
use crate::code::Form;
use crate::design::decoder::{Buffer, Errors, Evidence, Formula, Terms, Values};
use crate::design::syndrome::Accumulator;
use crate::design::{
    Circuit, Item, Module, Net, Netlist, Target, crc, decoder, encoder, flow, gf, interleaver,
    link, syndrome,
};

/// Defines `source`. A template sees the core as `c`, its module as `m` and its circuit as `d`.
macro_rules! templates {
    ($($variant:ident $(($d:ident: $design:ty))? => $path:literal,)+) => {
        fn source(c: &Context, m: &Module) -> askama::Result<String> {
            match &m.circuit {
                $(Circuit::$variant $(($d))? => {
                    #[derive(Template)]
                    #[template(path = $path, escape = "none")]
                    struct View<'a> {
                        c: &'a Context<'a>,
                        m: &'a Module,
                        $($d: &'a $design,)?
                    }
                    View { c, m, $($d)? }.render()
                })+
            }
        }
    };
}

templates! {
    Decoder(d: Netlist) => "rtl/decoder/decoder.v",
    DecodeWord(d: Netlist) => "rtl/decoder/decode_word.v",
    FrameEncoder(d: Netlist) => "rtl/encoder/framed.v",
    Link(d: Netlist) => "rtl/link/chain.v",

    SkidBuffer => "rtl/flow/skid_buffer.v",
    Ingress(d: flow::Ingress) => "rtl/flow/ingress.v",
    Gearbox(d: flow::Gearbox) => "rtl/flow/gearbox.v",
    Queue(d: flow::Queue) => "rtl/flow/queue.v",
    Serializer(d: flow::Serializer) => "rtl/flow/serializer.v",
    Gatherer(d: flow::Gatherer) => "rtl/flow/gatherer.v",
    Arbiter(d: flow::Arbiter) => "rtl/flow/arbiter.v",
    Pacer(d: flow::Pacer) => "rtl/flow/pacer.v",
    Select => "rtl/flow/select.v",

    TextbookEncoder(d: encoder::Textbook) => "rtl/encoder/textbook.v",
    Encoder(d: encoder::Pipelined) => "rtl/encoder/pipelined.v",
    WordEncoder(d: encoder::Word) => "rtl/encoder/word.v",
    EncodeWord => "rtl/encoder/encode_word.v",
    Sequencer(d: encoder::Sequencer) => "rtl/encoder/sequencer.v",
    Divider(d: encoder::Divider) => "rtl/encoder/divider.v",
    Finisher(d: encoder::Finisher) => "rtl/encoder/finisher.v",

    Syndrome(d: syndrome::Register) => "rtl/syndrome/register.v",
    Accumulator(d: Accumulator) => "rtl/syndrome/accumulator.v",

    Intake(d: decoder::Intake) => "rtl/decoder/intake.v",
    Cutter(d: decoder::Cutter) => "rtl/decoder/cutter.v",
    Trimmer(d: decoder::Trimmer) => "rtl/decoder/trimmer.v",
    Admission(d: decoder::Admission) => "rtl/decoder/admission.v",
    Buffer(d: Buffer) => "rtl/decoder/buffer.v",
    SerialSyndrome(d: decoder::serial::Syndrome) => "rtl/decoder/serial/syndrome.v",
    ErasureQueue(d: decoder::ErasureQueue) => "rtl/decoder/erasures.v",
    Scaler(d: decoder::Scaler) => "rtl/decoder/scaler.v",
    Berlekamp(d: decoder::Berlekamp) => "rtl/decoder/berlekamp/solver.v",
    SerialSolver(d: decoder::serial::Solver) => "rtl/decoder/serial/solver.v",
    ClosedForm(d: decoder::ClosedForm) => "rtl/decoder/closed_form.v",
    InformationSets(d: decoder::InformationSets) => "rtl/decoder/information_set.v",
    CountedScan(d: decoder::CountedScan) => "rtl/decoder/scan/counted.v",
    MeasuredScan(d: decoder::MeasuredScan) => "rtl/decoder/scan/measured.v",
    Chien(d: decoder::Chien) => "rtl/decoder/chien.v",
    SharedForney(d: decoder::SharedForney) => "rtl/decoder/shared_forney.v",
    Direct(d: decoder::Direct) => "rtl/decoder/direct.v",
    Meggitt(d: decoder::Meggitt) => "rtl/decoder/meggitt.v",
    Trap(d: decoder::Trap) => "rtl/decoder/trap.v",
    Playback(d: decoder::Playback) => "rtl/decoder/playback.v",
    Verdict(d: decoder::Verdict) => "rtl/decoder/verdict.v",
    Summary(d: decoder::Summary) => "rtl/decoder/summary.v",
    Corrector(d: decoder::Corrector) => "rtl/decoder/corrector.v",
    WordCorrector(d: decoder::Corrector) => "rtl/decoder/word_corrector.v",
    Hamming(d: decoder::Hamming) => "rtl/decoder/hamming/stream.v",
    HammingWord(d: decoder::Hamming) => "rtl/decoder/hamming/word.v",

    GfAdd => "rtl/gf/add.v",
    GfMul(d: gf::Multiplier) => "rtl/gf/mul.v",
    GfMulSerial(d: gf::Multiplier) => "rtl/gf/mul_serial.v",
    GfMulConst(d: gf::Constant) => "rtl/gf/mul_const.v",
    GfInv(d: gf::Inverter) => "rtl/gf/inv.v",

    CrcStep(d: crc::Step) => "rtl/crc/step.v",
    CrcRegister(d: crc::Register) => "rtl/crc/register.v",
    CrcEngine(d: crc::Engine) => "rtl/crc/engine.v",
    CrcAppend(d: crc::Append) => "rtl/crc/append.v",
    CrcCheck(d: crc::Check) => "rtl/crc/check.v",
    SerialAppend(d: crc::Serial) => "rtl/crc/serial_append.v",
    SerialCheck(d: crc::Serial) => "rtl/crc/serial_check.v",

    Passthrough(d: interleaver::Passthrough) => "rtl/link/passthrough.v",
    BlockInterleaver(d: interleaver::Block) => "rtl/link/block.v",
    Forney(d: interleaver::Forney) => "rtl/link/forney.v",
    CrcInsert(d: link::CrcStage) => "rtl/link/crc_insert.v",
    CrcStrip(d: link::CrcStage) => "rtl/link/crc_strip.v",
}

/// A phrase with a capital at its start.
fn sentence(phrase: &str) -> String {
    phrase[..1].to_uppercase() + &phrase[1..]
}

/// Adds the RTL to `files`, and returns its paths.
pub fn render(c: &Context, modules: &[Module], files: &mut Files) -> Result<Vec<String>> {
    let mut sources = Vec::new();
    for module in modules {
        sources.push((format!("rtl/{}_{}.v", c.name, module.role), tidy(&source(c, module)?)));
    }
    if c.spec.single_file {
        let all = sources.into_iter().map(|(_, text)| text).collect::<Vec<_>>().join("\n");
        let text = format!(
            "// verilator lint_off DECLFILENAME\n\n{all}\n// verilator lint_on DECLFILENAME\n"
        );
        sources = vec![(format!("rtl/{}.v", c.name), text)];
    }
    let paths = sources.iter().map(|(path, _)| path.clone()).collect();
    files.extend(sources);
    Ok(paths)
}
