//! The circuits of `design`, each with its template.

use crate::design::convolutional::intake::PATIENCE;
use crate::design::convolutional::{self, pattern};
use crate::design::decoder::solver::berlekamp;
use crate::design::decoder::{self, back, front, search, word_serial};
use crate::design::{
    crc, encoder, gf, interleaver, line, link, memory, sequence, stream, syndrome,
};
use crate::emit::circuits;

circuits! {
    #[derive(askama::Template)]
    skid_buffer: stream::SkidBuffer = "rtl/stream/skid_buffer.v",
    ingress: stream::ingress::Ingress = "rtl/stream/ingress.v",
    gearbox: stream::gearbox::Gearbox = "rtl/stream/gearbox.v",
    queue: stream::queue::Queue = "rtl/stream/queue/queue.v",
    serializer: stream::serializer::Serializer = "rtl/stream/serializer.v",
    gatherer: stream::gatherer::Gatherer = "rtl/stream/gatherer.v",
    arbiter: stream::arbiter::Arbiter = "rtl/stream/arbiter.v",
    pacer: stream::pacer::Pacer = "rtl/stream/pacer.v",
    register: stream::register::Register = "rtl/stream/register.v",
    select: stream::select::Select = "rtl/stream/select.v",

    adder: gf::Adder = "rtl/gf/add.v",
    multiplier: gf::Multiplier = "rtl/gf/mul.v",
    bit_serial: gf::BitSerialMultiplier = "rtl/gf/mul_serial.v",
    constant: gf::Constant = "rtl/gf/mul_const.v",
    inverter: gf::Inverter = "rtl/gf/inv.v",

    textbook: encoder::fixed::Textbook = "rtl/encoder/textbook.v",
    pipelined: encoder::fixed::Pipelined = "rtl/encoder/pipelined.v",
    word_encoder: encoder::word::WordEncoder = "rtl/encoder/word.v",
    encode_word: encoder::word::EncodeWord = "rtl/encoder/encode_word.v",
    frame_encoder: encoder::framed::FrameEncoder = "rtl/encoder/framed.v",
    sequencer: encoder::sequencer::Sequencer = "rtl/encoder/sequencer.v",
    divider: encoder::divider::Divider = "rtl/encoder/divider.v",
    finisher: encoder::finisher::Finisher = "rtl/encoder/finisher.v",
    reshaper: encoder::reshaper::Reshaper = "rtl/encoder/reshaper.v",
    syndrome_register: syndrome::SyndromeRegister = "rtl/syndrome.v",

    whole_decoder: decoder::streaming::Decoder = "rtl/decoder/decoder.v",
    decode_word: decoder::clockless::DecodeWord = "rtl/decoder/decode_word.v",
    depuncturer: decoder::punctured::Depuncturer = "rtl/decoder/punctured.v",
    hamming_stream: decoder::hamming::HammingStream = "rtl/decoder/hamming/stream.v",
    hamming_word: decoder::hamming::HammingWord = "rtl/decoder/hamming/word.v",

    chase: decoder::chase::Chase = "rtl/decoder/chase/decoder.v",
    listed: decoder::chase::locator::Listed = "rtl/decoder/chase/listed.v",
    solved: decoder::chase::locator::Solved = "rtl/decoder/chase/solved.v",

    intake: front::intake::Intake = "rtl/decoder/front/intake.v",
    cutter: front::cutter::Cutter = "rtl/decoder/front/cutter/cutter.v",
    trimmer: front::trimmer::Trimmer = "rtl/decoder/front/trimmer.v",
    admission: front::admission::Admission = "rtl/decoder/front/admission.v",
    accumulator: front::accumulator::Accumulator = "rtl/decoder/front/accumulator.v",
    erasures: front::erasures::ErasureQueue = "rtl/decoder/front/erasures.v",

    scaler: decoder::solver::scaler::Scaler = "rtl/decoder/solver/scaler.v",
    closed_form: decoder::solver::closed_form::ClosedForm = "rtl/decoder/solver/closed_form.v",
    inversionless: berlekamp::Inversionless = "rtl/decoder/solver/inversionless.v",
    dividing: berlekamp::Dividing = "rtl/decoder/solver/dividing.v",
    binary: berlekamp::BinarySolver = "rtl/decoder/solver/binary.v",
    sets: decoder::solver::information_set::InformationSets = "rtl/decoder/solver/information_set.v",
    word_syndrome: word_serial::syndrome::WordSyndrome = "rtl/decoder/word_serial/syndrome.v",
    word_solver: word_serial::solver::WordSolver = "rtl/decoder/word_serial/solver.v",

    chien: search::chien::Chien = "rtl/decoder/search/chien/chien.v",
    shared_forney: search::shared_forney::SharedForney = "rtl/decoder/search/shared_forney.v",
    compared: search::compared::Compared = "rtl/decoder/search/compared.v",
    direct: search::direct::Direct = "rtl/decoder/search/direct.v",
    meggitt: search::meggitt::Meggitt = "rtl/decoder/search/meggitt.v",
    trap: search::trap::Trap = "rtl/decoder/search/trap.v",
    playback: search::playback::Playback = "rtl/decoder/search/playback.v",

    counted_scan: back::scan::CountedScan = "rtl/decoder/back/scan/counted.v",
    measured_scan: back::scan::MeasuredScan = "rtl/decoder/back/scan/measured/measured.v",
    buffer: back::buffer::Buffer = "rtl/decoder/back/buffer.v",
    verdict: back::verdict::Judge = "rtl/decoder/back/verdict/verdict.v",
    summary: back::summary::Summary = "rtl/decoder/back/summary.v",
    bit_counter: back::bit_counter::BitCounter = "rtl/decoder/back/bit_counter.v",
    corrector: back::corrector::Corrector = "rtl/decoder/back/corrector/corrector.v",
    word_corrector: back::word_corrector::WordCorrector = "rtl/decoder/back/word_corrector.v",

    crc_step: crc::modules::Step = "rtl/crc/step.v",
    crc_register: crc::model::Register = "rtl/crc/register.v",
    crc_final_sums: crc::modules::FinalSums = "rtl/crc/final_sums.v",
    crc_engine: crc::engine::Engine = "rtl/crc/engine.v",
    append: crc::frames::Append = "rtl/crc/append.v",
    check: crc::frames::Check = "rtl/crc/check/check.v",
    segmented: crc::segmented::Segmented = "rtl/crc/segmented.v",
    region: crc::region::Region = "rtl/crc/region.v",
    one_lane_append: crc::frames::OneLaneAppend = "rtl/crc/one_lane_append.v",
    one_lane_check: crc::frames::OneLaneCheck = "rtl/crc/one_lane_check.v",

    convolver: convolutional::encoder::Encoder = "rtl/convolutional/encoder.v",
    viterbi: convolutional::decoder::Viterbi = "rtl/convolutional/decoder.v",
    viterbi_intake: convolutional::intake::Intake = "rtl/convolutional/intake.v",
    acs: convolutional::trellis::Acs = "rtl/convolutional/acs.v",
    trellis: convolutional::trellis::Trellis = "rtl/convolutional/trellis/registers.v",
    ram_trellis: convolutional::trellis::RamTrellis = "rtl/convolutional/trellis/ram.v",
    traceback: convolutional::traceback::Traceback = "rtl/convolutional/traceback.v",
    monitor: convolutional::decoder::Monitor = "rtl/convolutional/monitor.v",
    inner_packer: convolutional::packing::Packer = "rtl/convolutional/inner/packer.v",
    inner_search: convolutional::search::Search = "rtl/convolutional/inner/search.v",
    inner_depuncturer: convolutional::packing::Depuncturer = "rtl/convolutional/inner/depuncturer.v",
    inner_levels: convolutional::inner::Differential = "rtl/convolutional/inner/differential.v",

    passthrough: interleaver::Passthrough = "rtl/interleaver/passthrough.v",
    block: interleaver::Block = "rtl/interleaver/block.v",
    forney: interleaver::Convolutional = "rtl/interleaver/forney.v",

    chain: link::chain::Chain = "rtl/link/chain.v",
    crc_insert: link::crc_stage::CrcInsert = "rtl/link/crc_insert.v",
    crc_strip: link::crc_stage::CrcStrip = "rtl/link/crc_strip.v",

    ram: memory::ram::Ram = "rtl/memory/ram.v",
    ram_array: memory::ram::Array = "rtl/memory/array.v",
    fifo: memory::fifo::Fifo = "rtl/memory/fifo.v",

    additive: sequence::additive::Additive = "rtl/sequence/additive.v",
    self_sync: sequence::self_sync::SelfSync = "rtl/sequence/self_sync.v",
    prbs: sequence::prbs::Source = "rtl/sequence/prbs.v",
    prbs_check: sequence::prbs::Checker = "rtl/sequence/prbs_check.v",

    marker: line::marking::Inserter = "rtl/line/marker.v",
    packer: line::marking::Packer = "rtl/line/packer.v",
    wishbone: memory::bus::Wishbone = "rtl/memory/bus/wishbone.v",
    axi4_lite: memory::bus::Axi4Lite = "rtl/memory/bus/axi4_lite.v",
    apb: memory::bus::Apb = "rtl/memory/bus/apb.v",
    bus_controller: memory::bus::Controller = "rtl/memory/bus/controller.v",
    bus_registers: memory::bus::Registers = "rtl/memory/bus/registers.v",

    line_gearbox: line::gearbox::Gearbox = "rtl/line/gearbox.v",
    frame_buffer: line::buffer::FrameBuffer = "rtl/line/buffer/buffer.v",
    idle_inserter: line::idle::IdleInserter = "rtl/line/idle/inserter.v",
    idle_filter: line::idle::IdleFilter = "rtl/line/idle/filter.v",
    line_counters: line::counters::Counters = "rtl/line/counters.v",
    crossing: line::crossing::Crossing = "rtl/line/crossing/crossing.v",
    correlator: line::correlator::Correlator = "rtl/line/correlator.v",
    framer: line::framer::Framer = "rtl/line/framer/framer.v",
    slack: line::slack::Slack = "rtl/line/slack.v",
    dropout_detector: line::dropout::Detector = "rtl/line/dropout/detector.v",
    judge: line::judge::Judge = "rtl/line/judge.v",
    reporter: line::judge::Reporter = "rtl/line/reporter.v",
}
