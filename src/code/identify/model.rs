//! A code as it turns data bytes into a sample.

use crate::algebra::{Poly, Symbol, pack};
use crate::code::bytes::Packing;
use crate::code::scheme::Blocks;
use crate::code::{BlockCode, Crc};

#[derive(Clone, Debug)]
pub enum Model {
    /// `swapped` is whether the CRC's bytes come in the other order than `NAME_crc_append` sends.
    Crc {
        crc: Crc,
        swapped: bool,
    },
    Block {
        code: Box<BlockCode>,
        packing: Packing,
    },
}

impl Model {
    /// The model with the constant and the padding that this sample has, if it can have them.
    pub(super) fn fitted(mut code: BlockCode, packing: Packing, sample: &[Symbol]) -> Option<Self> {
        let tail = code.r().next_multiple_of(packing.per_byte());
        let (data, checks) = sample.split_at_checked(sample.len().checked_sub(tail)?)?;
        let (parity, padding) = checks.split_at(code.r());
        let plain = Blocks { code: &code, depth: 1, lane: 1 }.encode(data);
        code.parity_xor = pack(&plain[data.len()..], code.m()) ^ &pack(parity, code.m());
        code.pad_ones = code.is_binary() && padding.contains(&1);
        Some(Self::Block { code: Box::new(code), packing })
    }

    pub(super) fn check_bits(&self) -> usize {
        match self {
            Self::Crc { crc, .. } => crc.width,
            Self::Block { code, .. } => code.r() * code.m(),
        }
    }

    pub fn check_bytes(&self) -> usize {
        match self {
            Self::Crc { crc, .. } => crc.width.div_ceil(8),
            Self::Block { code, packing } => {
                code.r().div_ceil(packing.per_byte()) * packing.bytes()
            }
        }
    }

    /// The sample for this data, if one codeword holds it.
    pub fn encode(&self, data: &[u8]) -> Option<Vec<u8>> {
        match self {
            Self::Crc { crc, swapped } => {
                let mut trailer = crc.trailer_bytes(crc.of_bytes(data));
                if *swapped {
                    trailer.reverse();
                }
                Some([data, &trailer].concat())
            }
            Self::Block { code, packing } => {
                let message =
                    packing.unpack(data).ok().filter(|message| message.len() <= code.k)?;
                Some(packing.pack(
                    &Blocks { code, depth: 1, lane: packing.lane().symbols }.encode(&message),
                ))
            }
        }
    }

    pub(super) fn explains(&self, sample: &[u8]) -> bool {
        let length = sample.len().checked_sub(self.check_bytes()).filter(|&length| length > 0);
        length
            .and_then(|length| self.encode(&sample[..length]))
            .is_some_and(|encoded| encoded == sample)
    }

    /// The constant on a block code's parity, as `--parity-xor` takes it.
    pub(super) fn constant(&self) -> Option<String> {
        let Self::Block { code, .. } = self else { return None };
        let mut erased = code.clone();
        erased.admit_all_ones();
        let is_erased = erased.parity_xor == code.parity_xor;
        (!code.parity_xor.is_zero())
            .then(|| if is_erased { "erased".into() } else { code.parity_xor.hex() })
    }

    /// The flags that give this model.
    pub fn flags(&self) -> String {
        let switch = |on: bool, flag: &str| if on { format!(" --{flag}") } else { String::new() };
        let (code, packing) = match self {
            Self::Crc { crc: Crc { name: Some(name), .. }, .. } => return format!("--code {name}"),
            Self::Crc { crc, .. } => {
                let [poly, init, xorout] =
                    [crc.poly, crc.init, crc.xorout].map(|value| Poly::from(value).hex());
                return format!(
                    "--code crc --crc-width {} --poly {poly} --init {init} --xorout {xorout}{}{}",
                    crc.width,
                    switch(crc.refin, "refin"),
                    switch(crc.refout, "refout")
                );
            }
            Self::Block { code, packing } => (code, packing),
        };
        let roots = code.roots.as_ref().expect("a code is found by its roots");
        let (family, own) = match code.is_binary() {
            true => ("bch", format!("--t {}", code.t())),
            false => (
                "rs",
                format!("--n {} --first-root {} --root-step {}", code.n, roots.first, roots.step),
            ),
        };
        format!(
            "--code {family} --m {} --field-poly {} --k {} {own}{}{}{}{}",
            roots.field.m,
            roots.field.poly.hex(),
            code.k,
            switch(code.dual_basis.is_some(), "dual-basis"),
            self.constant().map_or(String::new(), |constant| format!(" --parity-xor {constant}")),
            switch(code.pad_ones, "pad-ones"),
            switch(packing.lsb_first, "lsb-first"),
        )
    }
}
