//! The features that the shared flags apply to. A feature that only one kind of core has is declared
//! in the folder of that kind.

use crate::flags::Feature;

// The features of a code.
pub const CODE: Feature = Feature("any code");
pub const BLOCK_CODE: Feature = Feature("any block code");
pub const CYCLIC: Feature = Feature("block codes other than `hsiao`");
pub const BINARY: Feature = Feature("binary block codes other than `hsiao`");
pub const GENERATOR: Feature = Feature("block codes given by `--poly`");
pub const FIELD: Feature = Feature(
    "the families `hamming`, `secded`, `dected`, `max-length`, `bch` and `rs`, and `cyclogen gf`",
);
pub const REED_SOLOMON: Feature = Feature("Reed-Solomon codes");
pub const PRESET: Feature = Feature("presets whose code allows it");
pub const TELECOMMAND: Feature = Feature("`--standard ccsds-tc`");
pub const NAMED_CRC: Feature = Feature("named CRCs");
pub const CUSTOM_CRC: Feature = Feature("CRCs given by `--poly`");
pub const CRC_MODEL: Feature = Feature("custom CRCs, in place of `--poly`");
pub const CONVOLUTIONAL: Feature = Feature("convolutional codes");
pub const OWN_GENERATORS: Feature = Feature("`--code convolutional`");
pub const INNER: Feature = Feature(
    "the code of `--inner`, in links with `--marker` and the standards `ccsds-tm` and `dvb`",
);
pub const ANY_CONVOLUTIONAL: &[Feature] = &[CODE, CONVOLUTIONAL, OWN_GENERATORS];
pub const ANY_BLOCK_CODE: &[Feature] =
    &[CODE, BLOCK_CODE, CYCLIC, BINARY, GENERATOR, FIELD, REED_SOLOMON, PRESET];
pub const ANY_CRC: &[Feature] = &[CODE, NAMED_CRC, CUSTOM_CRC, CRC_MODEL];

pub fn any_code() -> Vec<Feature> {
    [ANY_BLOCK_CODE, ANY_CRC, ANY_CONVOLUTIONAL].concat()
}

// The features of a sequence.
pub const SEQUENCE: Feature = Feature("scramblers, links, and `encode`, `decode` and `info`");
pub const SEQUENCE_START: Feature = Feature("any sequence");
pub const SEQUENCE_POLY: Feature = Feature("sequences that `--sequence` does not name");
pub const SELF_SYNC: Feature = Feature("scramblers given by `--sequence-poly`");
pub const ADDITIVE: &[Feature] = &[SEQUENCE, SEQUENCE_START, SEQUENCE_POLY];
pub const ANY_SEQUENCE: &[Feature] = &[SEQUENCE, SEQUENCE_START, SEQUENCE_POLY, SELF_SYNC];

// The features of a core.
pub const CORE: Feature = Feature("every hardware core");
pub const CLOCK: Feature = Feature("every hardware core except `gf`, which has no clock");
pub const STREAM: Feature = Feature("every hardware core except `gf`, `ram` and `fifo`");
pub const STREAM_OUTPUT: Feature = Feature("every hardware core except `gf` and `ram`");
pub const ARRAYS: Feature = Feature("every hardware core except `gf` and `scrambler`");
pub const LANES: Feature = Feature(
    "block-code cores, CRC cores, scramblers, and links other than `ccsds-tc`, `dvb` and `baser`",
);
pub const PIPELINE: Feature =
    Feature("CRC cores, RAMs, FIFOs, and block-code cores with `--data-width word`");
pub const DECODER: Feature =
    Feature("block-code cores, and links other than `ccsds-tc` and `baser`");
pub const HARD_DECODER: Feature =
    Feature("block-code cores without `--soft`, and links other than `ccsds-tc` and `baser`");
pub const FRAMES: Feature = Feature(
    "block-code cores without `--soft`, and links other than `ccsds-tc`, `dvb` and `baser`",
);
pub const BLOCK_CORE: Feature = Feature("block-code cores");
pub const DECODER_PORTS: Feature = Feature("block-code cores without `--soft`");
pub const CRC_CORE: Feature = Feature("CRC cores");
pub const VITERBI: Feature = Feature("convolutional cores");
pub const MEMORY: Feature = Feature("RAMs and FIFOs");
pub const LINK: Feature = Feature("links");
pub const RAW_LINE: Feature = Feature("links with `--marker` or `--standard`");
pub const BASE_R: Feature = Feature("`--standard baser`");
pub const RS_FEC: Feature = Feature("`--standard 25gbase-r`");
pub const STATUS: Feature = Feature("scramblers, and links with `--marker` or `--standard`");
pub const FIRMWARE: Feature = Feature("`cyclogen c`");
/// The features that most cores with a stream have.
pub const STREAMING: &[Feature] = &[CORE, CLOCK, STREAM, STREAM_OUTPUT];
/// Every feature that a hardware flag or an output flag applies to.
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
    VITERBI,
    RAW_LINE,
    BASE_R,
    STATUS,
];

// The features of the commands that run the golden model.
pub const BYTES: Feature = Feature("`encode` and `decode`");
pub const LAYOUT: Feature = Feature("`encode` and `decode` on frames of bytes");
pub const MODES: Feature = Feature("`encode`, `decode` and `info`");
pub const TRELLIS: Feature = Feature("`encode` and `decode` with a convolutional code");
pub const SOFT_FILE: Feature = Feature("`decode` with a convolutional code or `--inner`");
