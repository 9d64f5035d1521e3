//! What the design needs to know of a kind of chip: its LUTs and its RAMs.

use super::Lfsr;
use crate::algebra::bits_for;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Ice40,
    Ecp5,
    Gowin,
    Xilinx,
    Intel,
    Asic,
}

/// A RAM primitive with one read and one write port.
#[derive(Clone, Copy)]
struct Shape {
    bits: usize,
    /// Its widest word, and so its fewest addresses.
    widest: usize,
}

/// Which kind of RAM a synthesis tool is asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    /// The tool's own choice, which may be flip-flops.
    Auto,
    LutRam,
    BlockRam,
}

/// An array that is written and read on the clock. With two pointers, those never meet.
#[derive(Clone)]
pub struct Memory {
    pub width: usize,
    pub depth: usize,
    pub style: Style,
    /// If there is one, pointers step through its states in place of counting. Any bits above it
    /// count banks, and step with it.
    pub lfsr: Option<Lfsr>,
    /// Whether one address does for reading and writing. A read gives the word that is overwritten.
    pub one_pointer: bool,
}

impl Memory {
    pub fn address_bits(&self) -> usize {
        bits_for(self.depth - 1)
    }

    /// How many times an LFSR's range of addresses goes into it.
    pub fn banks(&self) -> usize {
        self.lfsr.as_ref().map_or(1, |lfsr| self.depth >> lfsr.width)
    }

    /// The address that pointers start from. An LFSR never holds zero.
    pub fn first(&self) -> usize {
        usize::from(self.lfsr.is_some())
    }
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

    /// The smallest block RAM: SB_RAM40_4K, DP16KD, Gowin's BSRAM, RAMB18 and M10K.
    fn block_ram(self) -> Option<Shape> {
        match self {
            Self::Ice40 => Some(Shape { bits: 4096, widest: 16 }),
            Self::Ecp5 | Self::Gowin | Self::Xilinx => Some(Shape { bits: 18432, widest: 36 }),
            Self::Intel => Some(Shape { bits: 10240, widest: 40 }),
            Self::Asic => None,
        }
    }

    /// The addresses of a LUT RAM: DPR16X4, RAM16SDP4, RAM32M and MLAB.
    fn lut_ram_depth(self) -> Option<usize> {
        match self {
            Self::Ecp5 | Self::Gowin => Some(16),
            Self::Xilinx | Self::Intel => Some(32),
            Self::Ice40 | Self::Asic => None,
        }
    }

    /// Whether synthesis turns a chain of flip-flops with no reset into LUTs (SRL32).
    pub fn has_shift_luts(self) -> bool {
        self == Self::Xilinx
    }

    /// Whether a flip-flop's synchronous reset acts only while its clock enable is high.
    pub fn enable_gates_reset(self) -> bool {
        matches!(self, Self::Ice40 | Self::Intel)
    }

    /// Whether a table of constants can be put in a block RAM.
    pub fn has_rom(self) -> bool {
        self.block_ram().is_some()
    }

    /// The block RAMs that an array takes; standard cells count its bits.
    fn blocks(self, width: usize, depth: usize) -> usize {
        let Some(Shape { bits, widest }) = self.block_ram() else { return width * depth };
        let widths = std::iter::successors(Some(widest), |&word| (word > 1).then_some(word / 2));
        let tiled = |word: usize| width.div_ceil(word) * depth.div_ceil(1 << (bits / word).ilog2());
        widths.map(tiled).min().unwrap_or(1)
    }

    /// An array of exactly this size. LUT RAM serves up to two primitives deep, where its read
    /// multiplexer is still free. Block RAM is asked for once a quarter of a block is used.
    pub fn memory(self, width: usize, depth: usize) -> Memory {
        let style = match (self.lut_ram_depth(), self.block_ram()) {
            (Some(deep), _) if depth <= 2 * deep => Style::LutRam,
            (_, Some(block)) if 4 * width * depth >= block.bits * self.blocks(width, depth) => {
                Style::BlockRam
            }
            _ => Style::Auto,
        };
        Memory { width, depth, style, lfsr: None, one_pointer: false }
    }

    /// An array for a FIFO of at least this size. An LFSR pointer needs a power of two of
    /// addresses, or a few banks of that size, so it is used where that takes no more RAM.
    pub fn fifo(self, width: usize, depth: usize) -> Memory {
        const MOST_BANKS: usize = 8;
        let exact = self.memory(width, depth);
        let is_free = |rounded: usize| match (exact.style, self.lut_ram_depth()) {
            (Style::LutRam, Some(deep)) => rounded.div_ceil(deep) == depth.div_ceil(deep),
            _ => self.blocks(width, rounded) == self.blocks(width, depth),
        };
        let banked = |banks: usize| {
            let lfsr = Lfsr::with_states(depth.div_ceil(banks));
            let rounded = banks << lfsr.width;
            // The two counts pass through all their pairs only if they have no common factor.
            let is_whole = !(2..=banks).any(|f| [banks, lfsr.period()].map(|n| n % f) == [0, 0]);
            (is_whole && is_free(rounded)).then(|| Memory {
                depth: rounded,
                lfsr: Some(lfsr),
                ..exact.clone()
            })
        };
        let most = if exact.style == Style::BlockRam && depth > 1 << 8 { MOST_BANKS } else { 1 };
        (1..=most).find_map(banked).unwrap_or(exact)
    }

    /// Whether an array is smaller with one address for reading and writing. A RAM32M is then 8 bits
    /// wide and not 6.
    pub fn packs_one_port(self, memory: &Memory) -> bool {
        self == Self::Xilinx && memory.style == Style::LutRam
    }

    /// The RAM for a delay of `clocks`, or `None` if a chain of flip-flops is as good.
    pub fn delay_line(self, width: usize, clocks: usize) -> Option<Memory> {
        let worthwhile = match (self.lut_ram_depth(), self.block_ram()) {
            // A shift LUT holds one bit of the width and a LUT RAM two, so from 24 bits on the RAM
            // saves well over the 8 LUTs of its pointer.
            (Some(deep), _) if self.has_shift_luts() => {
                clocks > 2 * deep || clocks > 2 && width > 24
            }
            // Below 4 clocks, the RAM's own LUTs outnumber the flip-flops that it saves.
            (Some(_), _) => clocks >= 4 && width * clocks >= 64,
            // The smallest parts have about 128 flip-flops for each block RAM.
            (None, Some(_)) => clocks >= 8 && width * clocks >= 128 * self.blocks(width, clocks),
            // A register file beats flip-flops from about 32 words.
            (None, None) => clocks >= 32,
        };
        let two_pointers = self.memory(width, clocks);
        let memory = match self.packs_one_port(&two_pointers) {
            true => Memory { depth: clocks.saturating_sub(1), one_pointer: true, ..two_pointers },
            false => two_pointers,
        };
        worthwhile.then_some(memory)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_buffer_is_not_forced_into_block_ram() {
        assert_eq!(Target::Ice40.memory(4, 64).style, Style::Auto);
        assert_eq!(Target::Xilinx.memory(4, 64).style, Style::LutRam);
        assert_eq!(Target::Ice40.memory(8, 500).style, Style::BlockRam);
        assert_eq!(Target::Asic.memory(8, 5000).style, Style::Auto);
    }

    #[test]
    fn a_fifo_is_rounded_up_only_within_its_blocks() {
        assert_eq!(Target::Ice40.fifo(8, 400).depth, 512);
        assert_eq!(Target::Ice40.fifo(8, 1100).depth, 3 * 512);
        assert_eq!(Target::Xilinx.fifo(8, 1100).depth, 2048);
        assert_eq!(Target::Asic.fifo(8, 400).depth, 400);
    }

    #[test]
    fn a_banked_pointer_visits_as_many_addresses_as_were_asked_for() {
        for depth in (300..20_000).step_by(97) {
            let memory = Target::Ice40.fifo(8, depth);
            let Some(lfsr) = &memory.lfsr else { continue };
            let next = |&(bank, low): &(usize, usize)| {
                Some(((bank + 1) % memory.banks(), lfsr.next(low))).filter(|&at| at != (0, 1))
            };
            assert!(std::iter::successors(Some((0, 1)), next).count() >= depth, "{depth}");
        }
    }
}
