//! The parameters of a code, before they are checked.

use super::{Code, CodeRate, FirstBit, Multiplier, Result, Sequence, hex, text};
use crate::flags::Counts;
use crate::kinds::Request;

/// The parameters of a [`Code`]. Start with [`Code::named`], [`Code::cyclic`],
/// [`Code::convolutional`] or [`Code::standard`].
///
/// Polynomials and constants are text, in any notation that the command takes: `"13"` (octal),
/// `"0xb"`, `"0b1011"` or `"x^3 + x + 1"`.
#[derive(Clone, Debug, Default)]
pub struct CodeBuilder {
    pub(super) request: Request,
}

fn one(count: usize) -> Option<Counts> {
    Some(count.into())
}

impl CodeBuilder {
    setters! {
        code {
            usize: n k t => one;
            usize: m burst interleave first_root root_step puncture soft chase crc_width traceback;
            CodeRate: rate;
            &[usize]: invert => Counts::of;
            bool: shortened extend pad_ones dual_basis no_dual_basis erasures refin refout;
            &str: poly field_poly parity_xor pattern => text;
            u128: init crc_seed xorout => hex;
        }
        mode { usize: mode; }
        samples { bool: float; }
        codec { bool: lsb_first framed; }
        swap { usize: swap_bytes; bool: swap_nibbles swap_check; }
        place {
            &str: header spare gap trailer unsent => text;
            usize: sectors spare_data record;
            isize: check_at;
            bool: check_zeroed lowest_first swap_all inline keep_unchecked;
            FirstBit: pack_parity;
        }
        line {
            &str: marker idle inner => text;
            usize: payload marker_errors flywheel;
            bool: strict_markers continuous differential;
        }
    }

    /// As `--n A,B`, with an entry for each mode.
    #[must_use]
    pub fn n_by_mode(mut self, list: &[usize]) -> Self {
        self.request.code.n = Counts::of(list);
        self
    }

    /// As `--k A,B`, with an entry for each mode.
    #[must_use]
    pub fn k_by_mode(mut self, list: &[usize]) -> Self {
        self.request.code.k = Counts::of(list);
        self
    }

    /// As `--t A,B`, with an entry for each mode.
    #[must_use]
    pub fn t_by_mode(mut self, list: &[usize]) -> Self {
        self.request.code.t = Counts::of(list);
        self
    }

    /// As the flags that give this sequence.
    #[must_use]
    pub fn sequence(mut self, sequence: &Sequence) -> Self {
        self.request.sequence = sequence.args.clone();
        self
    }

    /// As `--non-systematic --form`.
    #[must_use]
    pub fn non_systematic(mut self, form: Multiplier) -> Self {
        (self.request.code.non_systematic, self.request.code.form) = (true, Some(form));
        self
    }

    /// Makes it a link, as `--crc` and `--in-order` do: its bytes and its core then have this CRC,
    /// which may be `"none"`.
    #[must_use]
    pub fn link(mut self, crc: &str, in_order: bool) -> Self {
        (self.request.link.crc, self.request.link.in_order) = (Some(crc.into()), in_order);
        self
    }

    /// Checks the parameters, and builds the code.
    ///
    /// # Errors
    ///
    /// If they describe no code.
    pub fn build(&self) -> Result<Code> {
        Ok(Code::new(&self.request)?)
    }
}
