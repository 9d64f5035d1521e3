//! The stages of IEEE 802.3 clause 74 besides its code. Every port has its first bit lowest.

use super::model::{self as baser, BLOCK, BLOCKS, LENGTH, TRANSCODED};
use crate::algebra::{Matrix, Poly, bits_for};
use crate::design::chip::{Hardware, Memory};
use crate::design::hdl::{Counter, Delay, LinearMap, Module, Rate, Shifter, Signal, Stream};
use crate::design::line::with_lock;
use crate::design::schedule::Latency;
use crate::design::sequence::generator::Generator;
use crate::design::stream::streaming_module;
use crate::emit::circuits;
use crate::kinds::link::standards::common::lsb_first_stream;

pub struct Transcoder {
    pub width: usize,
    pub block: Counter,
    /// The size of the store in bits. A block may arrive while all but one bit of a beat are
    /// waiting.
    pub room: usize,
    pub shifter: Shifter,
}

pub fn transcoder(width: usize, hardware: &Hardware) -> Module {
    let room = TRANSCODED + width - 1;
    let transcoder = Transcoder {
        width,
        block: Counter::plain("block", BLOCKS, hardware),
        room,
        shifter: Shifter::of_bits(room + width, width, room + 1),
    };
    let latency = Latency::of(width.div_ceil(TRANSCODED), "the blocks that fill a beat");
    let stream = Stream { rate: Rate::Elastic, ..lsb_first_stream(BLOCK, width, hardware) };
    let about = "shortens each 66-bit block to 65 bits, and packs the blocks into beats";
    streaming_module("transcoder", about, stream, latency, transcoder, hardware)
}

pub struct BlockSync {
    pub generator: Generator,
    pub beat: Counter,
    pub shifter: Shifter,
    pub check_bits: usize,
    /// From the descrambled beat to the clock in which the codeword before it has been judged.
    pub word: Delay,
    pub valid: Delay,
}

/// `g` is the code's generator.
pub fn block_sync(g: &Poly, width: usize, hardware: &Hardware) -> Module {
    let generator = Generator::new(&baser::sequence(), width);
    let look_ahead = generator.look_ahead(hardware);
    let word = Signal::bus("in", width).through(&["line", "aligned", "word"]);
    let judged = word.clone().through(&["syndrome", "is_codeword"]);
    let (beats, r) = (LENGTH / width, g.degree());
    let sync = BlockSync {
        generator,
        beat: Counter::new("beat", beats, &[("before_last", beats - 2)], &[], hardware),
        shifter: Shifter::of_bits(2 * width, width, width),
        check_bits: r,
        valid: Signal::strobe("word_valid")
            .beside(&word)
            .register()
            .aligned("judged_valid", &judged),
        word: word.aligned("judged_word", &judged),
    };
    let matrix = Matrix::from_columns(r, g.residues(0).take(width + r));
    let about = "the remainder modulo g(x) after one more beat";
    let divide =
        LinearMap::new("divide", about, &[("beat", width), ("state", r)], &matrix, hardware);
    let latency = Latency::of(baser::TO_LOCK * beats, "the codewords that give lock")
        .plus(judged.stage, "aligning and checking");
    let stream =
        Stream { rate: Rate::Elastic, skid: false, ..lsb_first_stream(width, width, hardware) };
    let about = "finds the codewords by their parity, and descrambles them";
    with_lock(streaming_module("block_sync", about, stream, latency, sync, hardware))
        .with([look_ahead, divide])
}

/// The ports of a stage after the decoder, which takes `input` bits and gives blocks.
fn blocks_with_status(input: usize, status_bits: usize, hardware: &Hardware) -> Stream {
    Stream {
        last_in: true,
        user_in: status_bits,
        user: status_bits,
        skid: false,
        rate: Rate::Elastic,
        ..lsb_first_stream(input, BLOCK, hardware)
    }
}

pub struct Expander {
    pub width: usize,
    pub shifter: Shifter,
}

impl Expander {
    pub fn fill_bits(&self) -> usize {
        bits_for(self.shifter.inputs)
    }
}

pub fn expander(width: usize, status_bits: usize, hardware: &Hardware) -> Module {
    let shifter = Shifter::of_bits(TRANSCODED + width - 1, TRANSCODED, width);
    let latency = Latency::of(TRANSCODED.div_ceil(width), "the beats that fill a block")
        .then_register("the output register");
    let stream = blocks_with_status(width, status_bits, hardware);
    let about = "regroups the bits into 66-bit blocks, and restores their sync bits";
    streaming_module("expander", about, stream, latency, Expander { width, shifter }, hardware)
}

pub struct ErrorMarker {
    pub store: Memory,
    /// A bit for each block of a codeword, the first lowest, which is set if the block is marked.
    pub marked: Poly,
}

/// `width` is that of the line, which sets the pace of the blocks.
pub fn error_marker(width: usize, status_bits: usize, hardware: &Hardware) -> Module {
    let marker = ErrorMarker {
        store: hardware.chip.rams().memory(TRANSCODED, BLOCKS),
        marked: Poly::from_powers(baser::MARKED.map(|block| block - 1)),
    };
    let latency = Latency::of(LENGTH / width, "the rest of the codeword, and its status")
        .then_register("the RAM's register");
    let about = "marks the blocks of an uncorrectable codeword for the PCS";
    let stream = blocks_with_status(BLOCK, status_bits, hardware);
    streaming_module("error_marker", about, stream, latency, marker, hardware)
}

circuits! {
    #[derive(askama::Template)]
    transcoder_view: Transcoder = "rtl/line/baser/transcoder.v",
    block_sync_view: BlockSync = "rtl/line/baser/block_sync.v",
    expander_view: Expander = "rtl/line/baser/expander.v",
    error_marker_view: ErrorMarker = "rtl/line/baser/error_marker.v",
}
