//! Every kind of circuit that a module can hold. Each has a template.

use super::{Netlist, crc, decoder, encoder, flow, gf, interleaver, link, syndrome};

pub enum Circuit {
    // Modules that only join others.
    Decoder(Netlist),
    DecodeWord(Netlist),
    FrameEncoder(Netlist),
    Link(Netlist),

    // Stages that move beats about.
    SkidBuffer,
    Ingress(flow::Ingress),
    Gearbox(flow::Gearbox),
    Queue(flow::Queue),
    Serializer(flow::Serializer),
    Gatherer(flow::Gatherer),
    Arbiter(flow::Arbiter),
    Pacer(flow::Pacer),
    Select,

    TextbookEncoder(encoder::Textbook),
    Encoder(Box<encoder::Pipelined>),
    WordEncoder(Box<encoder::Word>),
    EncodeWord,
    Sequencer(encoder::Sequencer),
    Divider(Box<encoder::Divider>),
    Finisher(encoder::Finisher),

    Syndrome(syndrome::Register),
    Accumulator(syndrome::Accumulator),

    // The decoder's stages, in the order that a word meets them.
    Intake(decoder::Intake),
    Cutter(decoder::Cutter),
    Trimmer(decoder::Trimmer),
    Admission(decoder::Admission),
    Buffer(decoder::Buffer),
    SerialSyndrome(Box<decoder::serial::Syndrome>),
    ErasureQueue(decoder::ErasureQueue),
    Scaler(decoder::Scaler),
    Berlekamp(Box<decoder::Berlekamp>),
    SerialSolver(Box<decoder::serial::Solver>),
    ClosedForm(decoder::ClosedForm),
    InformationSets(Box<decoder::InformationSets>),
    CountedScan(decoder::CountedScan),
    MeasuredScan(Box<decoder::MeasuredScan>),
    Chien(Box<decoder::Chien>),
    SharedForney(Box<decoder::SharedForney>),
    Direct(Box<decoder::Direct>),
    Meggitt(Box<decoder::Meggitt>),
    Trap(Box<decoder::Trap>),
    Playback(Box<decoder::Playback>),
    Verdict(Box<decoder::Verdict>),
    Summary(decoder::Summary),
    Corrector(decoder::Corrector),
    WordCorrector(decoder::Corrector),
    Hamming(Box<decoder::Hamming>),
    HammingWord(Box<decoder::Hamming>),

    GfAdd,
    GfMul(gf::Multiplier),
    GfMulSerial(gf::Multiplier),
    GfMulConst(gf::Constant),
    GfInv(gf::Inverter),

    CrcStep(crc::Step),
    CrcRegister(Box<crc::Register>),
    CrcEngine(Box<crc::Engine>),
    CrcAppend(Box<crc::Append>),
    CrcCheck(Box<crc::Check>),
    SerialAppend(crc::Serial),
    SerialCheck(crc::Serial),

    Passthrough(interleaver::Passthrough),
    BlockInterleaver(interleaver::Block),
    Forney(Box<interleaver::Forney>),
    CrcInsert(link::CrcStage),
    CrcStrip(link::CrcStage),
}
