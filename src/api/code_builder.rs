//! The parameters of a code, before they are checked.

use super::{Code, FirstBit, Multiplier, Result, Sequence};
use crate::request::{ByteArgs, CodeArgs, Counts};

/// The parameters of a [`Code`]. Start with [`Code::named`] or [`Code::cyclic`].
///
/// Polynomials and constants are text, in any notation that the command takes: `"13"` (octal),
/// `"0xb"`, `"0b1011"` or `"x^3 + x + 1"`.
#[derive(Clone, Debug, Default)]
pub struct CodeBuilder {
    pub(super) code: CodeArgs,
    pub(super) bytes: ByteArgs,
}

impl CodeBuilder {
    setters! {
        poly(text: &str) "poly" => code.poly = Some(text.into());
        n(symbols: usize) "n" => code.n = Some(symbols.into());
        k(symbols: usize) "k" => code.k = Some(symbols.into());
        t(errors: usize) "t" => code.t = Some(errors.into());
        n_by_mode(symbols: &[usize]) "n A,B" => code.n = Counts::of(symbols);
        k_by_mode(symbols: &[usize]) "k A,B" => code.k = Counts::of(symbols);
        t_by_mode(errors: &[usize]) "t A,B" => code.t = Counts::of(errors);
        m(bits: usize) "m" => code.m = Some(bits);
        burst(bits: usize) "burst" => code.burst = Some(bits);
        shortened(on: bool) "shortened" => code.shortened = on;
        field_poly(text: &str) "field-poly" => code.field_poly = Some(text.into());
        extend(on: bool) "extend" => code.extend = on;
        parity_xor(text: &str) "parity-xor" => code.parity_xor = Some(text.into());
        pad_ones(on: bool) "pad-ones" => code.pad_ones = on;
        interleave(depth: usize) "interleave" => code.interleave = Some(depth);
        first_root(power: usize) "first-root" => code.first_root = Some(power);
        root_step(step: usize) "root-step" => code.root_step = Some(step);
        dual_basis(on: bool) "dual-basis" => code.dual_basis = on;
        no_dual_basis(on: bool) "no-dual-basis" => code.no_dual_basis = on;
        erasures(on: bool) "erasures" => code.erasures = on;
        puncture(symbols: usize) "puncture" => code.puncture = Some(symbols);
        soft(bits: usize) "soft" => code.soft = Some(bits);
        chase(positions: usize) "chase" => code.chase = Some(positions);
        crc_width(bits: usize) "crc-width" => code.crc_width = Some(bits);
        init(value: u128) "init" => code.init = Some(format!("{value:#x}"));
        crc_seed(value: u128) "crc-seed" => code.crc_seed = Some(format!("{value:#x}"));
        refin(on: bool) "refin" => code.refin = on;
        refout(on: bool) "refout" => code.refout = on;
        xorout(value: u128) "xorout" => code.xorout = Some(format!("{value:#x}"));
        lsb_first(on: bool) "lsb-first" => bytes.lsb_first = on;
        mode(index: usize) "mode" => bytes.mode = Some(index);
        swap_bytes(word: usize) "swap-bytes" => bytes.swap.swap_bytes = Some(word);
        swap_nibbles(on: bool) "swap-nibbles" => bytes.swap.swap_nibbles = on;
        swap_check(on: bool) "swap-check" => bytes.swap.swap_check = on;
        header(text: &str) "header" => bytes.place.header = Some(text.into());
        spare(text: &str) "spare" => bytes.place.spare = Some(text.into());
        gap(text: &str) "gap" => bytes.place.gap = Some(text.into());
        trailer(text: &str) "trailer" => bytes.place.trailer = Some(text.into());
        check_at(offset: isize) "check-at" => bytes.place.check_at = Some(offset);
        check_zeroed(on: bool) "check-zeroed" => bytes.place.check_zeroed = on;
        unsent(hex: &str) "unsent" => bytes.place.unsent = Some(hex.into());
        lowest_first(on: bool) "lowest-first" => bytes.place.lowest_first = on;
        swap_all(on: bool) "swap-all" => bytes.place.swap_all = on;
        pack_parity(first: FirstBit) "pack-parity" => bytes.place.pack_parity = Some(first);
        sectors(count: usize) "sectors" => bytes.place.sectors = Some(count);
        inline(on: bool) "inline" => bytes.place.inline = on;
        spare_data(count: usize) "spare-data" => bytes.place.spare_data = Some(count);
        record(count: usize) "record" => bytes.place.record = Some(count);
        keep_unchecked(on: bool) "keep-unchecked" => bytes.place.keep_unchecked = on;
        sequence(sequence: &Sequence) "sequence" => bytes.line.sequence = sequence.args.clone();
        marker(hex: &str) "marker" => bytes.line.marker = Some(hex.into());
        payload(count: usize) "payload" => bytes.line.payload = Some(count);
        marker_errors(bits: usize) "marker-errors" => bytes.line.marker_errors = Some(bits);
        flywheel(markers: usize) "flywheel" => bytes.line.flywheel = Some(markers);
        strict_markers(on: bool) "strict-markers" => bytes.line.strict_markers = on;
    }

    /// As `--non-systematic --form`.
    #[must_use]
    pub fn non_systematic(mut self, form: Multiplier) -> Self {
        (self.code.non_systematic, self.code.form) = (true, Some(form));
        self
    }

    /// Makes it a link, as `--crc` and `--in-order` do: its bytes and its core then have this CRC,
    /// which may be `"none"`.
    #[must_use]
    pub fn link(mut self, crc: &str, in_order: bool) -> Self {
        (self.bytes.crc, self.bytes.in_order) = (Some(crc.into()), in_order);
        self
    }

    /// Checks the parameters, and builds the code.
    ///
    /// # Errors
    ///
    /// If they describe no code.
    pub fn build(&self) -> Result<Code> {
        Ok(Code::new(&self.code, &self.bytes)?)
    }
}
