//! The convolutional codes of standards.

pub struct Preset {
    pub name: &'static str,
    pub about: &'static str,
    pub generators: [usize; 2],
    /// The generator whose output is inverted, counted from 1, while the code is not punctured.
    pub inverted: Option<usize>,
    /// The standard's patterns for `--rate`, from the lowest rate up.
    pub patterns: &'static [&'static str],
}

/// The patterns of EN 300 421, table 2, which CCSDS 131.0-B has too.
const SATELLITE: &[&str] = &["1101", "110110", "1101100110", "11010101100110"];

pub const PRESETS: [Preset; 4] = [
    Preset {
        name: "conv-ccsds",
        about: "the convolutional code of CCSDS telemetry",
        generators: [0o171, 0o133],
        inverted: Some(2),
        patterns: SATELLITE,
    },
    Preset {
        name: "conv-nasa-dsn",
        about: "the convolutional code of CCSDS, in the older order of NASA's Deep Space Network",
        generators: [0o133, 0o171],
        inverted: Some(1),
        patterns: &[],
    },
    Preset {
        name: "conv-dvb",
        about: "the convolutional code of DVB-S and DVB-T",
        generators: [0o171, 0o133],
        inverted: None,
        patterns: SATELLITE,
    },
    Preset {
        name: "conv-wifi",
        about: "the convolutional code of IEEE 802.11a and its successors",
        generators: [0o133, 0o171],
        inverted: None,
        patterns: &["1110", "111001", "1110011001"],
    },
];

pub fn find(name: &str) -> Option<&'static Preset> {
    PRESETS.iter().find(|preset| preset.name == name)
}

/// The rate of a preset's pattern, such as "3/4".
pub fn rate_of(pattern: &str) -> String {
    format!("{}/{}", pattern.len() / 2, pattern.matches('1').count())
}
