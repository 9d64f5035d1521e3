//! What the design needs to know of a kind of chip's logic.

/// The kind of chip.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Target {
    /// Lattice iCE40
    Ice40,
    /// Lattice ECP5
    Ecp5,
    /// Gowin
    Gowin,
    /// AMD, 7-series and later
    #[value(alias = "amd")]
    Xilinx,
    /// Intel and Altera
    #[value(alias = "altera")]
    Intel,
    /// Standard cells: no attributes, and no table in a RAM
    Asic,
}

impl Target {
    /// The inputs of a LUT. For standard cells that is a two-input gate.
    pub(crate) fn lut_size(self) -> usize {
        match self {
            Self::Ice40 | Self::Ecp5 | Self::Gowin => 4,
            Self::Xilinx | Self::Intel => 6,
            Self::Asic => 2,
        }
    }

    /// Whether wires are what a wide circuit runs out of, and where its time goes. LUTs and
    /// registers are then spent to keep XOR networks local, and logic off wide enables.
    pub(crate) fn is_short_of_wires(self) -> bool {
        matches!(self, Self::Ecp5 | Self::Gowin)
    }

    /// Whether a block RAM's output comes so late in the clock that no logic fits after it.
    pub(crate) fn has_slow_block_ram(self) -> bool {
        matches!(self, Self::Ecp5 | Self::Gowin)
    }

    /// Whether synthesis turns a chain of flip-flops with no reset into LUTs (SRL32).
    pub(crate) fn has_shift_luts(self) -> bool {
        self == Self::Xilinx
    }

    /// Whether a flip-flop's synchronous reset acts only while its clock enable is high.
    pub(crate) fn enable_gates_reset(self) -> bool {
        matches!(self, Self::Ice40 | Self::Intel)
    }
}
