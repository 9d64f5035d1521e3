//! From the CODE flags to a checked CRC.

use anyhow::{Result, bail, ensure};

use super::features::{CODE, CRC_MODEL, CUSTOM_CRC, NAMED_CRC};
use super::resolve::identifier;
use super::{CodeArgs, Resolved, doubts};
use crate::algebra::Poly;
use crate::code::notation::{constant, offer, polynomial, quoted};
use crate::code::refusal::refusal;
use crate::code::{Code, Crc, crc};
use crate::flags::Group;

fn value(flag: &str, text: &Option<String>, usual: u128) -> Result<Poly> {
    text.as_ref().map_or(Ok(Poly::from(usual)), |text| constant(flag, text))
}

impl CodeArgs {
    /// A model with `--init`, `--crc-seed` and `--xorout` laid over it.
    fn with_constants(&self, base: &Crc) -> Result<Crc> {
        let Crc { width, refin, refout, .. } = *base;
        let init = match &self.crc_seed {
            None => value("--init", &self.init, base.init)?,
            Some(text) => {
                let seed = constant("--crc-seed", text)?;
                ensure!(
                    seed.bit_len() <= width,
                    "--crc-seed {} is wider than the CRC; give at most {width} bits",
                    seed.hex()
                );
                &(&seed << width) % &base.generator()
            }
        };
        let xorout = value("--xorout", &self.xorout, base.xorout)?;
        Crc::new(width, &base.generator(), &init, refin, refout, &xorout)
    }

    /// The CRC that `--poly` describes, and any doubt about it.
    fn custom_crc(&self) -> Result<(Crc, Option<String>)> {
        self.check("a CRC", &[CODE, CUSTOM_CRC])?;
        let Some(text) = &self.poly else {
            bail!(
                refusal(
                    "a custom CRC needs its polynomial in --poly, or a catalogue line in \
                     --crc-model"
                )
                .offer("add one such as --poly 0x7".into(), ["--poly 0x7".into()])
            );
        };
        let fits = |poly: &Poly| poly.bit(0) && self.crc_width.is_none_or(|r| poly.degree() <= r);
        let poly = polynomial("--poly", text, fits)?;
        let width = self.crc_width.map_or_else(|| explicit_degree(text, &poly), Ok)?;
        // Digits that are too many in octal were most often meant in another base.
        let others = offer("--poly", text, fits);
        ensure!(
            poly.degree() <= width || others.is_empty(),
            "--poly {} has degree {}, too much for a CRC of {width} bits{others}",
            quoted(text),
            poly.degree()
        );
        let plain = Crc::new(width, &poly, &Poly::zero(), self.refin, self.refout, &Poly::zero())?;
        Ok((self.with_constants(&plain)?, doubts::crc_poly(text, &poly, width)))
    }

    pub(super) fn crc(&self, name: &str) -> Result<Resolved> {
        let unit = crc::find_unit(name);
        let (crc, warning) = if let Some(known) = crc::find(unit.map_or(name, |unit| unit.model)) {
            self.check("a named CRC, whose parameters are fixed", &[CODE, NAMED_CRC])?;
            let is_seeded = self.init.is_some() || self.crc_seed.is_some();
            (
                self.with_constants(&known)?,
                doubts::crc_name(&known, "--code").filter(|_| !is_seeded),
            )
        } else if let Some(line) = &self.crc_model {
            self.check("--crc-model", &[CODE, CRC_MODEL])?;
            (Crc::from_line(line)?, None)
        } else {
            self.custom_crc()?
        };
        let flags = match (unit, crc.name) {
            (Some(unit), _) => {
                let [init, xorout] = [crc.init, crc.xorout].map(|value| crc.hex(value));
                let own = crc.name != Some(unit.model);
                let constants = own.then(|| format!(" --init {init} --xorout {xorout}"));
                format!(" --code {}{}", unit.name, constants.unwrap_or_default())
            }
            (None, Some(name)) => format!(" --code {name}"),
            (None, None) => format!(" --crc-model '{}'", crc.line()),
        };
        let name = unit.map(|unit| unit.name).or(crc.name);
        Ok(Resolved {
            name: name.map_or(format!("crc_{}", crc.width), identifier),
            code: Code::Crc(crc),
            flags,
            notes: Vec::new(),
            warnings: warning.into_iter().collect(),
            presets: Vec::new(),
            for_memory: false,
            word_bytes: unit.map(|unit| unit.word_bytes),
        })
    }
}

/// A CRC's width, where its polynomial is written term by term. A number may lack its top bit.
fn explicit_degree(text: &str, poly: &Poly) -> Result<usize> {
    ensure!(
        text.contains('+'),
        "a number may be written with its top bit or without, so it does not tell the CRC's \
         width; add --crc-width, or write --poly term by term, as in \"x^8 + x^2 + x + 1\""
    );
    Ok(poly.degree())
}
