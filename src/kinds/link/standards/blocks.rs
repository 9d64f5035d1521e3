//! How Ethernet's 66-bit blocks lie in a file.

use crate::code::bytes::Packing;
use crate::code::line::Delivery;

/// The bits of a block of the 64b/66b code.
pub const BLOCK: usize = 66;
/// A block takes this many bytes, with its first bit lowest.
pub const BLOCK_BYTES: usize = BLOCK.div_ceil(8);
pub const BITS: Packing = Packing { m: 1, lsb_first: true };

/// Fills each block up to whole bytes with zeros.
pub fn in_whole_bytes(frame: Delivery) -> Delivery {
    let filling = [0; 8 * BLOCK_BYTES - BLOCK];
    let blocks = frame.payload.chunks(BLOCK);
    Delivery { payload: blocks.flat_map(|block| [block, &filling].concat()).collect(), ..frame }
}
