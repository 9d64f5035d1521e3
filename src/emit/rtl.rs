//! Pairs each circuit with its template.

use anyhow::Result;
use askama::Template;

use super::tidy::tidy;
use super::{Context, Files, verilog as v};
use crate::code::Form;
use crate::design::decoder::{Buffer, Formula, Search};
use crate::design::{
    Circuit, Lanes, Module, Stream, crc, decoder, encoder, gf, interleaver, link, syndrome,
};

/// Defines `source`. A template sees the core as `c`, its module as `m` and its circuit as `d`.
macro_rules! templates {
    ($($variant:ident $(($d:ident: $design:ty))? => $path:literal,)+) => {
        $(
            #[derive(Template)]
            #[template(path = $path, escape = "none")]
            struct $variant<'a> {
                c: &'a Context<'a>,
                m: &'a Module,
                $($d: &'a $design,)?
            }
        )+

        fn source(c: &Context, m: &Module) -> askama::Result<String> {
            match &m.circuit {
                $(Circuit::$variant $(($d))? => $variant { c, m, $($d)? }.render(),)+
            }
        }
    };
}

templates! {
    Encoder(d: encoder::Encoder) => "rtl/encoder/encoder.v",
    WordEncoder => "rtl/encoder/word_encoder.v",
    EncodeWord => "rtl/encoder/encode_word.v",
    Syndrome(d: syndrome::Syndrome) => "rtl/syndrome.v",
    Decoder(d: decoder::Decoder) => "rtl/decoder/decoder.v",
    DecodeWord(d: decoder::Decoder) => "rtl/decoder/decode_word.v",
    Hamming(d: decoder::Hamming) => "rtl/decoder/hamming.v",
    HammingWord(d: decoder::Hamming) => "rtl/decoder/hamming_word.v",
    Berlekamp(d: decoder::Berlekamp) => "rtl/decoder/berlekamp.v",
    ClosedForm(d: decoder::ClosedForm) => "rtl/decoder/closed_form.v",
    GfAdd => "rtl/gf/add.v",
    GfMul(d: gf::Multiplier) => "rtl/gf/mul.v",
    GfMulSerial(d: gf::Multiplier) => "rtl/gf/mul_serial.v",
    GfMulConst(d: gf::Constant) => "rtl/gf/mul_const.v",
    GfInv(d: gf::Inverter) => "rtl/gf/inv.v",
    CrcStep(d: crc::Register) => "rtl/crc/step.v",
    CrcRegister(d: crc::Register) => "rtl/crc/register.v",
    CrcEngine(d: crc::Register) => "rtl/crc/engine.v",
    CrcAppend(d: crc::Frames) => "rtl/crc/append.v",
    CrcCheck(d: crc::Frames) => "rtl/crc/check.v",
    Passthrough(d: interleaver::Passthrough) => "rtl/link/passthrough.v",
    BlockInterleaver(d: interleaver::Block) => "rtl/link/block.v",
    Forney(d: interleaver::Forney) => "rtl/link/forney.v",
    Transmitter(d: link::Seal) => "rtl/link/tx.v",
    Receiver(d: link::Seal) => "rtl/link/rx.v",
}

fn stream(module: &Module) -> &Stream {
    module.stream.as_ref().expect("only streaming modules use the stream template")
}

pub fn latency(module: &Module) -> String {
    match module.latency {
        None => "none; there is no clock".into(),
        Some(1) => "1 clock from the first input to the first output".into(),
        Some(clocks) => format!("{clocks} clocks from the first input to the first output"),
    }
}

/// Adds the RTL to `files`, and returns its paths.
pub fn render(
    c: &Context,
    modules: &[Module],
    single_file: bool,
    files: &mut Files,
) -> Result<Vec<String>> {
    let mut sources = Vec::new();
    for module in modules {
        sources.push((format!("rtl/{}_{}.v", c.name, module.role), tidy(&source(c, module)?)));
    }
    if single_file {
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
