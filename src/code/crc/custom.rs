//! Checks the parameters that a user gives, and finds their name in the catalogue.

use anyhow::{Context, Result, bail, ensure};

use super::catalogue::{CATALOGUE, Entry};
use super::model::Crc;
use crate::algebra::Poly;
use crate::code::limits::{self, within};
use crate::code::notation;
use crate::code::refusal::refusal;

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
        let mut known = CATALOGUE.iter().map(Entry::model);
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
        let number = |key: &str| notation::constant(&format!("--crc-model {key}"), text(key)?);
        let flag = |key: &str| -> Result<bool> {
            let value = text(key)?.to_lowercase().parse().ok();
            value.with_context(|| format!("--crc-model needs {key}=true or {key}=false"))
        };
        let width = text("width")?.parse().ok();
        let width = width.context("--crc-model needs a decimal width, such as width=16")?;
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
}
