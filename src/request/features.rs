//! The features that the shared flags apply to. A feature that only one kind of core has is declared
//! in the folder of that kind.

use crate::flags::Feature;

// What a code has.
pub const CODE: Feature = Feature("any code");
pub const BLOCK_CODE: Feature = Feature("a block code");
pub const CYCLIC: Feature = Feature("a block code other than `hsiao`");
pub const BINARY: Feature = Feature("a binary code other than `hsiao`");
pub const GENERATOR: Feature = Feature("a code given by `--poly`");
pub const FIELD: Feature =
    Feature("`hamming`, `secded`, `dected`, `max-length`, `bch`, `rs` and `gf`");
pub const REED_SOLOMON: Feature = Feature("`--code rs`");
pub const PRESET: Feature = Feature("a preset");
pub const NAMED_CRC: Feature = Feature("a named CRC");
pub const CUSTOM_CRC: Feature = Feature("a CRC given by `--poly`");
pub const CRC_MODEL: Feature = Feature("a CRC given by a catalogue line");
pub const ANY_BLOCK_CODE: &[Feature] =
    &[CODE, BLOCK_CODE, CYCLIC, BINARY, GENERATOR, FIELD, REED_SOLOMON, PRESET];
pub const ANY_CRC: &[Feature] = &[CODE, NAMED_CRC, CUSTOM_CRC, CRC_MODEL];

pub fn any_code() -> Vec<Feature> {
    [ANY_BLOCK_CODE, ANY_CRC].concat()
}

// What a sequence has.
pub const SEQUENCE: Feature = Feature("a scrambler; a link; a layout");
pub const SEQUENCE_START: Feature = Feature("any sequence");
pub const SEQUENCE_POLY: Feature = Feature("a sequence that has no name");
pub const SELF_SYNC: Feature = Feature("a scrambler given by `--sequence-poly`");
pub const ADDITIVE: &[Feature] = &[SEQUENCE, SEQUENCE_START, SEQUENCE_POLY];
pub const ANY_SEQUENCE: &[Feature] = &[SEQUENCE, SEQUENCE_START, SEQUENCE_POLY, SELF_SYNC];

// What a core has.
pub const CORE: Feature = Feature("every core");
pub const CLOCK: Feature = Feature("a core with a clock");
pub const STREAM: Feature = Feature("a core with a stream, other than a FIFO");
pub const STREAM_OUTPUT: Feature = Feature("a core with a stream");
pub const ARRAYS: Feature = Feature("every core but `gf` and `scrambler`");
pub const LANES: Feature =
    Feature("a block code, a CRC, a scrambler or a link (but not `dvb` or `baser`)");
pub const PIPELINE: Feature = Feature("a CRC; a memory; a code that is a word wide");
pub const DECODER: Feature = Feature("a decoder");
pub const HARD_DECODER: Feature = Feature("a decoder without `--soft`");
pub const FRAMES: Feature = Feature("a block code without `--soft`; a link");
pub const BLOCK_CORE: Feature = Feature("a block code's core");
pub const DECODER_PORTS: Feature = Feature("a block code's core without `--soft`");
pub const CRC_CORE: Feature = Feature("a CRC's core");
pub const MEMORY: Feature = Feature("a RAM or a FIFO");
/// What most cores with a stream have.
pub const STREAMING: &[Feature] = &[CORE, CLOCK, STREAM, STREAM_OUTPUT];
/// What the flags of the hardware and the output apply to.
pub const HARDWARE: &[Feature] = &[
    CORE,
    CLOCK,
    STREAM,
    STREAM_OUTPUT,
    ARRAYS,
    LANES,
    PIPELINE,
    DECODER,
    HARD_DECODER,
    FRAMES,
    BLOCK_CORE,
    DECODER_PORTS,
    CRC_CORE,
];

// What the golden model has.
pub const BYTES: Feature = Feature("`encode` and `decode`");
pub const LAYOUT: Feature = Feature("`encode` and `decode` on frames of bytes");
pub const MODES: Feature = Feature("`encode`, `decode` and `info`");
