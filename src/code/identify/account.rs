//! What may have made some samples, and the flags that say so.

use crate::algebra::Poly;
use crate::code::layout::{Coded, Layout, Packed, Seal, option, switch};
use crate::code::sequence::{self, Sequence};
use crate::code::{BlockCode, Crc};

#[derive(Clone, Debug)]
pub enum Account {
    /// A code on bytes, or with no layout on words of bits or symbols.
    Code { seal: Seal, layout: Option<Box<Layout>>, preset: Option<(&'static str, usize)> },
    Sequence {
        sequence: Sequence,
        lsb_first: bool,
        /// The bytes at the start of each sample that are not scrambled.
        skip: usize,
    },
}

/// The constant on a block code's parity, as `--parity-xor` takes it.
pub fn constant(code: &BlockCode) -> Option<String> {
    (!code.parity_xor.is_zero()).then(|| {
        let mut erased = code.clone();
        erased.admit_all_ones();
        if erased.parity_xor == code.parity_xor { "erased".into() } else { code.parity_xor.hex() }
    })
}

fn crc_flags(crc: &Crc) -> String {
    if let Some(name) = crc.name {
        return format!("--code {name}");
    }
    let [poly, init, xorout] =
        [crc.poly, crc.init, crc.xorout].map(|value| Poly::from(value).hex());
    format!(
        "--code crc --crc-width {} --poly {poly} --init {init} --xorout {xorout}{}{}",
        crc.width,
        switch(crc.refin, "refin"),
        switch(crc.refout, "refout")
    )
}

fn block_flags(code: &BlockCode) -> String {
    let family = match (&code.poly, &code.roots) {
        (Some(g), roots) if code.family == "cyclic" || roots.is_none() => {
            format!("--poly {} --n {}{}", g.octal(), code.n, switch(!code.cyclic, "shortened"))
        }
        (poly, roots) => {
            let roots = roots.as_ref().expect("a Reed-Solomon code has roots");
            let (name, own) = match poly {
                Some(_) => ("bch", format!("--t {}", code.t())),
                None => {
                    let (n, first, step) = (code.n, roots.first, roots.step);
                    ("rs", format!("--n {n} --first-root {first} --root-step {step}"))
                }
            };
            let (m, field) = (roots.field.m, roots.field.poly.hex());
            format!("--code {name} --m {m} --field-poly {field} --k {} {own}", code.k)
        }
    };
    family
        + &switch(code.dual_basis.is_some(), "dual-basis")
        + &option("parity-xor", constant(code))
        + &switch(code.pad_ones, "pad-ones")
}

/// `preset` is a name for the code, and the depth that the name carries.
pub fn coded_flags(coded: &Coded, preset: Option<(&str, usize)>) -> String {
    let code =
        preset.map_or_else(|| block_flags(&coded.code), |(name, _)| format!("--code {name}"));
    let is_deep = coded.depth != preset.map_or(1, |preset| preset.1);
    code + &option("interleave", is_deep.then_some(coded.depth))
        + &switch(coded.lsb_first, "lsb-first")
}

fn sequence_flags(sequence: &Sequence, lsb_first: bool) -> String {
    let start = |start: &Poly| format!(" --sequence-start {}", start.hex());
    let alike = sequence::NAMED.iter().map(sequence::Named::sequence).filter(|named| {
        // A name that includes its bit order stands only for bytes that are filled from bit 0 up.
        let has_order = !named.reverses_bytes || lsb_first || sequence.reverses_bytes;
        named.poly == sequence.poly && named.is_additive() == sequence.is_additive() && has_order
    });
    let flags = match alike.min_by_key(|named| named.start != sequence.start) {
        Some(Sequence { name: Some(name), start: usual, .. }) => {
            let own = sequence.start.as_ref().filter(|_| sequence.start != usual);
            format!("--sequence {name}{}", own.map_or(String::new(), start))
        }
        _ => {
            let kind = sequence.start.as_ref().map_or(" --self-sync".into(), start);
            format!("--sequence-poly {}{kind}", sequence.poly.hex())
        }
    };
    flags + &switch(sequence.inverted, "sequence-invert")
}

impl Account {
    pub fn seal(&self) -> Option<&Seal> {
        if let Self::Code { seal, .. } = self { Some(seal) } else { None }
    }

    pub fn layout(&self) -> Option<&Layout> {
        if let Self::Code { layout, .. } = self { layout.as_deref() } else { None }
    }

    /// The frame for this data, if the code is one on bytes and can hold it.
    pub fn encode(&self, data: &[u8]) -> Option<Vec<u8>> {
        self.layout()?.frame(self.seal()?, data, &[])
    }

    /// The flags of the code or the sequence alone.
    pub fn code_flags(&self) -> String {
        match self {
            Self::Code { seal: Seal::Crc(crc), .. } => crc_flags(crc),
            Self::Code { seal: Seal::Block(coded), preset, .. } => coded_flags(coded, *preset),
            Self::Sequence { sequence, lsb_first, skip } => {
                let skip = option("sequence-skip", (*skip > 0).then_some(skip));
                sequence_flags(sequence, *lsb_first) + &skip + &switch(*lsb_first, "lsb-first")
            }
        }
    }

    pub fn packed(&self) -> Option<Packed> {
        if let Seal::Block(coded) = self.seal()? { coded.packed } else { None }
    }

    pub fn flags(&self) -> String {
        let packed = self.packed().map_or("", |packed| match packed {
            Packed::High => " --pack-parity high",
            Packed::Low => " --pack-parity low",
        });
        self.code_flags() + packed + &self.layout().map_or(String::new(), Layout::flags)
    }
}
