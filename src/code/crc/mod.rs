//! CRC models in the Rocksoft parameters, the catalogue, and a bit-at-a-time golden model.

use std::fmt;

use anyhow::{Context, Result, bail, ensure};

use super::limits::{self, within};
use crate::algebra::{Poly, unpack};
use crate::code::refusal::refusal;

mod catalogue;
pub mod segments;

pub use catalogue::{CATALOGUE, UNITS, find, find_unit};

#[derive(Clone, Debug, PartialEq)]
pub struct Crc {
    /// The catalogue's name, if the model is in it.
    pub name: Option<&'static str>,
    pub width: usize,
    /// Without its top bit.
    pub poly: u128,
    pub init: u128,
    pub refin: bool,
    pub refout: bool,
    pub xorout: u128,
}

impl Crc {
    /// Checks a custom model. `poly` may have its top bit or not.
    pub fn new(
        width: usize,
        poly: &Poly,
        init: &Poly,
        refin: bool,
        refout: bool,
        xorout: &Poly,
    ) -> Result<Self> {
        within("--crc-width", width, 1..=limits::CRC_WIDTH)?;
        ensure!(
            poly.degree() <= width,
            refusal(format!(
                "the polynomial {} has degree {}, which is too much for a CRC of {width} bits",
                poly.hex(),
                poly.degree()
            ))
            .give(format!("--crc-width {}", poly.degree().min(limits::CRC_WIDTH)))
            .or("check its digits")
        );
        let unreversed = poly.reversed(width);
        let hint = if unreversed.bit(0) {
            format!("; if it is reversed, give --poly {}", unreversed.hex())
        } else {
            String::new()
        };
        ensure!(
            poly.bit(0),
            "the polynomial {} lacks the constant term that a CRC needs{hint}",
            poly.hex()
        );
        for (flag, value) in [("--init", init), ("--xorout", xorout)] {
            ensure!(
                value.bit_len() <= width,
                "{flag} {} is wider than the CRC; give at most {width} bits",
                value.hex()
            );
        }
        let (poly, init, xorout) =
            (poly.clone().low(width).to_u128(), init.to_u128(), xorout.to_u128());
        let custom = Self { name: None, width, poly, init, refin, refout, xorout };
        let mut known = CATALOGUE.iter().map(catalogue::Entry::model);
        Ok(known.find(|known| Self { name: None, ..*known } == custom).unwrap_or(custom))
    }

    /// Reads a catalogue line such as `width=16 poly=0x1021 init=0 refin=false ...`.
    pub fn from_line(line: &str) -> Result<Self> {
        const KEYS: [&str; 9] =
            ["width", "poly", "init", "refin", "refout", "xorout", "check", "residue", "name"];
        let words =
            shlex::split(line).context("--crc-model has an open quote; paste the whole line")?;
        let mut values = std::collections::HashMap::new();
        for word in &words {
            let Some((key, value)) = word.split_once('=').filter(|(key, _)| KEYS.contains(key))
            else {
                bail!(
                    "--crc-model has {word:?}; write key=value, with the keys {}",
                    KEYS.join(", ")
                );
            };
            ensure!(values.insert(key, value).is_none(), "--crc-model gives {key} twice; keep one");
        }
        let text = |key: &str| {
            values
                .get(key)
                .with_context(|| format!("--crc-model lacks {key}=; paste the whole line"))
        };
        let number =
            |key: &str| super::notation::constant(&format!("--crc-model {key}"), text(key)?);
        let flag = |key: &str| -> Result<bool> {
            text(key)?
                .to_lowercase()
                .parse()
                .ok()
                .with_context(|| format!("--crc-model needs {key}=true or {key}=false"))
        };
        let width = text("width")?
            .parse()
            .ok()
            .context("--crc-model needs a decimal width, such as width=16")?;
        let crc = Self::new(
            width,
            &number("poly")?,
            &number("init")?,
            flag("refin")?,
            flag("refout")?,
            &number("xorout")?,
        )?;
        if values.contains_key("check") {
            ensure!(
                number("check")? == Poly::from(crc.check()),
                "--crc-model says check={}, but its parameters give {}; one of them is mistyped",
                number("check")?.hex(),
                crc.hex(crc.check())
            );
        }
        Ok(crc)
    }

    /// The generator, with its top bit.
    pub fn generator(&self) -> Poly {
        Poly::from(self.poly) ^ &Poly::monomial(self.width)
    }

    /// The register after one more bit.
    pub fn step(&self, state: u128, bit: bool) -> u128 {
        let feedback = (state >> (self.width - 1) & 1 == 1) != bit;
        (state << 1 & u128::MAX >> (128 - self.width)) ^ if feedback { self.poly } else { 0 }
    }

    /// The bits of a symbol of `m` bits in the order that this CRC takes them.
    pub fn bits_of(&self, symbol: u16, m: usize) -> impl Iterator<Item = bool> + use<> {
        let refin = self.refin;
        (0..m).map(move |at| symbol >> if refin { at } else { m - 1 - at } & 1 == 1)
    }

    /// The register after more bytes.
    pub fn update(&self, state: u128, bytes: &[u8]) -> u128 {
        let bits = bytes.iter().flat_map(|&byte| self.bits_of(byte.into(), 8));
        bits.fold(state, |state, bit| self.step(state, bit))
    }

    /// The CRC that a register's content stands for.
    pub fn finish(&self, state: u128) -> u128 {
        self.xorout ^ if self.refout { state.reverse_bits() >> (128 - self.width) } else { state }
    }

    pub fn of_bytes(&self, bytes: &[u8]) -> u128 {
        self.finish(self.update(self.init, bytes))
    }

    /// The CRC of "123456789".
    pub fn check(&self) -> u128 {
        self.of_bytes(b"123456789")
    }

    /// A CRC as the bytes that are sent.
    pub fn trailer_bytes(&self, value: u128) -> Vec<u8> {
        self.trailer(value, 8).into_iter().map(|byte| byte as u8).collect()
    }

    /// A CRC as symbols of `m` bits in sending order: the lowest first if `refout`.
    pub fn trailer(&self, value: u128, m: usize) -> Vec<u16> {
        let mut symbols = unpack(&Poly::from(value), self.width.div_ceil(m), m);
        if self.refout {
            symbols.reverse();
        }
        symbols
    }

    /// A value in hex, as wide as the CRC.
    pub fn hex(&self, value: u128) -> String {
        format!("0x{value:0digits$x}", digits = self.width.div_ceil(4))
    }

    /// The model as a catalogue line.
    pub fn line(&self) -> String {
        let [poly, init, xorout, check] =
            [self.poly, self.init, self.xorout, self.check()].map(|v| self.hex(v));
        let Self { width, refin, refout, .. } = self;
        format!(
            "width={width} poly={poly} init={init} refin={refin} refout={refout} xorout={xorout} check={check}"
        )
    }
}

impl fmt::Display for Crc {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.name {
            Some(name) => f.write_str(name),
            None => write!(f, "custom CRC-{}", self.width),
        }
    }
}
