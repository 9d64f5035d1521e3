//! A chip's RAMs, and the choice of one for each array.

use std::cmp::Reverse;

use super::{Counters, Cycle, Target};
use crate::algebra::bits_for;

/// A RAM primitive with one read and one write port.
#[derive(Clone, Copy)]
struct Shape {
    bits: usize,
    /// Its widest word, and so its fewest addresses.
    widest: usize,
}

/// Which kind of RAM a synthesis tool is asked for.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Style {
    /// Each array's size decides
    Auto,
    /// Every array goes into block RAM
    Block,
    /// Every array goes into LUT RAM, and constant tables stay in logic
    #[value(alias = "distributed")]
    Lut,
    /// Every array is made of flip-flops, and constant tables stay in logic
    Registers,
}

/// An array that is written and read on the clock. With two pointers, those never meet.
#[derive(Clone)]
pub struct Memory {
    pub width: usize,
    pub depth: usize,
    pub style: Style,
    /// If there is one, pointers step through its states in place of counting. Any bits above it
    /// count banks, and step with it.
    pub lfsr: Option<Cycle>,
    /// Whether one address does for reading and writing. A read gives the word that is overwritten.
    pub one_pointer: bool,
    /// Whether its output comes so late that it should go straight to a register.
    pub is_slow: bool,
}

impl Memory {
    pub fn address_bits(&self) -> usize {
        bits_for(self.depth - 1)
    }

    /// How many times an LFSR's range of addresses goes into it.
    pub fn banks(&self) -> usize {
        self.lfsr.as_ref().map_or(1, |lfsr| self.depth >> lfsr.width)
    }

    /// Bits of the count of banks.
    pub fn bank_bits(&self) -> usize {
        self.lfsr.as_ref().map_or(0, |lfsr| self.address_bits() - lfsr.width)
    }

    /// The address that pointers start from. An LFSR never holds zero.
    pub fn first(&self) -> usize {
        usize::from(self.lfsr.is_some())
    }
}

/// The RAMs that a core may use.
#[derive(Clone, Copy, Debug)]
pub struct Rams {
    pub target: Target,
    /// The kind that every array must be, unless it is `Auto`.
    pub style: Style,
    /// False for a part that lacks the LUT RAM which others of its family have.
    pub has_lut_ram: bool,
    pub counters: Counters,
}

impl Rams {
    /// Whether the part has the RAM of this style.
    pub fn offers(self, style: Style) -> bool {
        match style {
            Style::Auto | Style::Registers => true,
            Style::Lut => self.lut_ram_depth().is_some(),
            Style::Block => self.block_ram().is_some(),
        }
    }

    /// The smallest block RAM: SB_RAM40_4K, DP16KD, Gowin's BSRAM, RAMB18 and M10K.
    fn block_ram(self) -> Option<Shape> {
        match self.target {
            Target::Ice40 => Some(Shape { bits: 4096, widest: 16 }),
            Target::Ecp5 | Target::Gowin | Target::Xilinx => {
                Some(Shape { bits: 18432, widest: 36 })
            }
            Target::Intel => Some(Shape { bits: 10240, widest: 40 }),
            Target::Asic => None,
        }
    }

    /// The addresses of a LUT RAM: DPR16X4, RAM16SDP4, RAM32M and MLAB.
    fn lut_ram_depth(self) -> Option<usize> {
        match self.target {
            _ if !self.has_lut_ram || self.style == Style::Block => None,
            Target::Ecp5 | Target::Gowin => Some(16),
            Target::Xilinx | Target::Intel => Some(32),
            Target::Ice40 | Target::Asic => None,
        }
    }

    /// Whether a table of constants can be put in a block RAM.
    pub fn has_rom(self) -> bool {
        self.block_ram().is_some() && matches!(self.style, Style::Auto | Style::Block)
    }

    /// For each width that a block RAM can have: the blocks that an array takes, and the addresses of
    /// one.
    fn tilings(self, width: usize, depth: usize) -> impl Iterator<Item = (usize, usize)> {
        self.block_ram().into_iter().flat_map(move |Shape { bits, widest }| {
            let words = std::iter::successors(Some(widest), |&word| (word > 1).then_some(word / 2));
            words.map(move |word| {
                let deep = 1 << (bits / word).ilog2();
                (width.div_ceil(word) * depth.div_ceil(deep), deep)
            })
        })
    }

    /// The block RAMs that an array takes; standard cells count its bits.
    fn blocks(self, width: usize, depth: usize) -> usize {
        self.tilings(width, depth).map(|(blocks, _)| blocks).min().unwrap_or(width * depth)
    }

    /// An array of exactly this size. LUT RAM serves up to two primitives deep, where its read
    /// multiplexer is still free. Block RAM is asked for once a quarter of a block is used.
    pub fn memory(self, width: usize, depth: usize) -> Memory {
        /// The bits that are better in flip-flops than in a block RAM of their own.
        const FEW_BITS: usize = 256;
        let style = match (self.lut_ram_depth(), self.block_ram()) {
            _ if self.style != Style::Auto => self.style,
            (Some(deep), _) if depth <= 2 * deep => Style::Lut,
            (_, Some(block)) if 4 * width * depth >= block.bits * self.blocks(width, depth) => {
                Style::Block
            }
            // Left to itself, a tool that takes the family for the part would choose LUT RAM.
            _ if !self.has_lut_ram && width * depth <= FEW_BITS => Style::Registers,
            _ if !self.has_lut_ram => Style::Block,
            _ => Style::Auto,
        };
        let may_be_block = matches!(style, Style::Block | Style::Auto);
        let is_slow = may_be_block && self.target.has_slow_block_ram();
        Memory { width, depth, style, lfsr: None, one_pointer: false, is_slow }
    }

    /// The addresses of each piece, if a slow array takes several blocks one above the other. A tool
    /// would put their multiplexer straight after them.
    pub fn piece(self, memory: &Memory) -> Option<usize> {
        let tilings = self.tilings(memory.width, memory.depth);
        let (_, deepest) = tilings.min_by_key(|&(blocks, deep)| (blocks, Reverse(deep)))?;
        (memory.is_slow && memory.depth > deepest).then_some(deepest)
    }

    /// The clocks to read an array: one for the RAM, one for the register after a slow one, and one
    /// to choose among its pieces.
    pub fn read_clocks(self, memory: &Memory) -> usize {
        1 + usize::from(memory.is_slow) + usize::from(self.piece(memory).is_some())
    }

    /// An array for a FIFO of at least this size. An LFSR pointer needs a power of two of
    /// addresses, or a few banks of that size, so it is used where that takes no more RAM.
    pub fn fifo(self, width: usize, depth: usize) -> Memory {
        const MOST_BANKS: usize = 8;
        let exact = self.memory(width, depth);
        let is_free = |rounded: usize| match (exact.style, self.lut_ram_depth()) {
            (Style::Lut, Some(deep)) => rounded.div_ceil(deep) == depth.div_ceil(deep),
            (Style::Registers, _) => rounded == depth,
            _ => self.blocks(width, rounded) == self.blocks(width, depth),
        };
        let banked = |banks: usize| {
            let lfsr = Cycle::with_states(depth.div_ceil(banks), Counters::Lfsr);
            let rounded = banks << lfsr.width;
            // The two counts pass through all their pairs only if they have no common factor.
            let is_whole = !(2..=banks).any(|f| [banks, lfsr.period()].map(|n| n % f) == [0, 0]);
            (is_whole && is_free(rounded)).then(|| Memory {
                depth: rounded,
                lfsr: Some(lfsr),
                ..exact.clone()
            })
        };
        let most = if exact.style == Style::Block && depth > 1 << 8 { MOST_BANKS } else { 1 };
        (1..=most).filter(|_| self.counters == Counters::Lfsr).find_map(banked).unwrap_or(exact)
    }

    /// Whether an array is smaller with one address for reading and writing. A RAM32M is then 8 bits
    /// wide and not 6.
    pub fn packs_one_port(self, memory: &Memory) -> bool {
        self.target == Target::Xilinx && memory.style == Style::Lut
    }

    /// The RAM for a delay of `clocks`, or `None` if a chain of flip-flops is as good.
    pub fn delay_line(self, width: usize, clocks: usize) -> Option<Memory> {
        let worthwhile = match (self.lut_ram_depth(), self.block_ram()) {
            _ if self.style == Style::Registers => false,
            // A shift LUT holds one bit of the width and a LUT RAM two, so from 24 bits on the RAM
            // saves well over the 8 LUTs of its pointer.
            (Some(deep), _) if self.target.has_shift_luts() => {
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
            // The register after a slow RAM is one of the clocks.
            false => {
                let depth = clocks.saturating_sub(two_pointers.is_slow.into());
                Memory { depth, ..two_pointers }
            }
        };
        worthwhile.then_some(memory)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::chip::Chip;

    fn rams_of(target: Target) -> Rams {
        Chip::of(target).rams()
    }

    #[test]
    fn a_small_buffer_is_not_forced_into_block_ram() {
        assert_eq!(rams_of(Target::Ice40).memory(4, 64).style, Style::Auto);
        assert_eq!(rams_of(Target::Xilinx).memory(4, 64).style, Style::Lut);
        assert_eq!(rams_of(Target::Ice40).memory(8, 500).style, Style::Block);
        assert_eq!(rams_of(Target::Asic).memory(8, 5000).style, Style::Auto);
    }

    #[test]
    fn the_users_choice_holds_for_every_size() {
        for (width, depth) in [(1, 4), (8, 32), (8, 5000)] {
            for style in [Style::Lut, Style::Block, Style::Registers] {
                let rams = Rams { style, ..rams_of(Target::Ecp5) };
                assert_eq!(rams.fifo(width, depth).style, style);
            }
            let lacking = Rams { has_lut_ram: false, ..rams_of(Target::Gowin) };
            assert!(matches!(lacking.memory(width, depth).style, Style::Block | Style::Registers));
        }
    }

    #[test]
    fn only_a_slow_and_deep_array_is_cut_into_pieces() {
        let piece = |target, depth| rams_of(target).piece(&rams_of(target).memory(8, depth));
        assert_eq!(
            [16, 500, 9000].map(|depth| piece(Target::Ecp5, depth)),
            [None, None, Some(2048)]
        );
        assert_eq!(piece(Target::Xilinx, 9000), None);
    }

    #[test]
    fn a_fifo_is_rounded_up_only_within_its_blocks() {
        assert_eq!(rams_of(Target::Ice40).fifo(8, 400).depth, 512);
        assert_eq!(rams_of(Target::Ice40).fifo(8, 1100).depth, 3 * 512);
        assert_eq!(rams_of(Target::Xilinx).fifo(8, 1100).depth, 2048);
        assert_eq!(rams_of(Target::Asic).fifo(8, 400).depth, 400);
    }

    #[test]
    fn a_banked_pointer_visits_as_many_addresses_as_were_asked_for() {
        for depth in (300..20_000).step_by(97) {
            let memory = rams_of(Target::Ice40).fifo(8, depth);
            let Some(lfsr) = &memory.lfsr else { continue };
            let next = |&(bank, low): &(usize, usize)| {
                Some(((bank + 1) % memory.banks(), lfsr.next(low))).filter(|&at| at != (0, 1))
            };
            assert!(std::iter::successors(Some((0, 1)), next).count() >= depth, "{depth}");
        }
    }
}
