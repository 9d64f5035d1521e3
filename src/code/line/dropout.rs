//! Frames that a dropout has made.
//!
//! During a dropout the line is all zeros or all ones, so the descrambler gives the sequence itself
//! or its complement. For some codes that is a codeword, which the decoder would pass as good.

use itertools::Itertools;

use crate::algebra::Symbol;
use crate::code::Form;
use crate::code::link::Link;

/// The messages that a receiver flags, because a constant line decodes to them.
#[derive(Clone, Debug)]
pub struct Dropout {
    /// Whether a line of zeros is a frame with no error, and whether a line of ones is.
    pub levels: [bool; 2],
    /// The message for a line of zeros. A line of ones gives its complement. If frames have any
    /// length, this is the message of a frame's first block.
    pub message: Vec<Symbol>,
    /// A symbol with all of its bits set.
    ones: Symbol,
}

impl Dropout {
    /// `None` if neither constant line is a frame of this link.
    pub fn of(link: &Link) -> Option<Self> {
        let (sequence, coded) = (link.sequence.as_ref()?, link.coded());
        // In these cases the message is not simply a part of the sequence, so no circuit is built.
        if coded.code().form != Form::Systematic || sequence.skip > 0 && !link.is_in_order() {
            return None;
        }
        let m = coded.code().m();
        let (ones, mut levels, mut messages) =
            (coded.code().alphabet.order() as Symbol, [false; 2], Vec::new());
        for blocks in (0..coded.modes.len()).map(|mode| coded.blocks(mode, 1)) {
            let mask = sequence.mask(link.scheme.depth * blocks.code.length(), m);
            let message = link.message_part(blocks.code, &mask);
            for (level, constant) in levels.iter_mut().zip([0, ones]) {
                let sent = message.iter().map(|symbol| symbol ^ constant).collect_vec();
                if link.transmit(blocks, &sent).iter().all(|&symbol| symbol == constant) {
                    *level = true;
                    messages.push(message.clone());
                }
            }
        }
        Some(Self { levels, message: messages.into_iter().min_by_key(Vec::len)?, ones })
    }

    /// Whether a frame with this decoded message is taken for a dropout.
    pub fn explains(&self, message: &[Symbol]) -> bool {
        let starts_so = |constant: Symbol| {
            self.message.iter().zip(message).all(|(dead, symbol)| dead ^ symbol == constant)
        };
        message.len() >= self.message.len()
            && (self.levels[0] && starts_so(0) || self.levels[1] && starts_so(self.ones))
    }
}
