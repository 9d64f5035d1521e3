//! What the design needs to know of a kind of chip's logic.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Ice40,
    Ecp5,
    Gowin,
    Xilinx,
    Intel,
    Asic,
}

impl Target {
    /// The inputs of a LUT. For standard cells that is a two-input gate.
    pub fn lut_size(self) -> usize {
        match self {
            Self::Ice40 | Self::Ecp5 | Self::Gowin => 4,
            Self::Xilinx | Self::Intel => 6,
            Self::Asic => 2,
        }
    }

    /// Whether wires are what a wide circuit runs out of, and where its time goes. LUTs and
    /// registers are then spent to keep XOR networks local, and logic off wide enables.
    pub fn is_short_of_wires(self) -> bool {
        matches!(self, Self::Ecp5 | Self::Gowin)
    }

    /// Whether a block RAM's output comes so late in the clock that no logic fits after it.
    pub fn has_slow_block_ram(self) -> bool {
        matches!(self, Self::Ecp5 | Self::Gowin)
    }

    /// Whether synthesis turns a chain of flip-flops with no reset into LUTs (SRL32).
    pub fn has_shift_luts(self) -> bool {
        self == Self::Xilinx
    }

    /// Whether a flip-flop's synchronous reset acts only while its clock enable is high.
    pub fn enable_gates_reset(self) -> bool {
        matches!(self, Self::Ice40 | Self::Intel)
    }
}
