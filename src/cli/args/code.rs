//! The CODE flags.

use anyhow::{Context, Result, bail, ensure};
use clap::{Parser, ValueEnum};
use serde::Serialize;

use super::{FAMILIES, family, only, spelt};
use crate::algebra::Poly;
use crate::cli::output::nearest;
use crate::code::notation::{constant, polynomial, quoted};
use crate::code::presets::{self, PRESETS, Preset};
use crate::code::reed_solomon::DualBasis;
use crate::code::{BlockCode, Code, Crc, Form, Reach, crc};

#[derive(Clone, Copy, Debug, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Multiplier {
    Galois,
    Fibonacci,
}

#[derive(Clone, Debug, Default, Parser, Serialize)]
#[serde(rename_all = "kebab-case")]
#[command(next_help_heading = "Code", about = None, long_about = None)]
pub struct CodeArgs {
    /// A family, a preset or a CRC's name; see `cyclogen list`
    #[arg(long, value_name = "NAME")]
    pub code: Option<String>,
    /// The generator: octal digits, 0x, 0b, or "x^3 + x + 1"
    #[arg(long, value_name = "P")]
    pub poly: Option<String>,
    /// Symbols in a codeword, without the bit of --extend
    #[arg(long)]
    pub n: Option<usize>,
    /// Symbols in a message
    #[arg(long)]
    pub k: Option<usize>,
    /// Bits in an element of the field
    #[arg(long)]
    pub m: Option<usize>,
    /// Correct up to T errors; 0 only detects [default: all that the code can]
    #[arg(long)]
    pub t: Option<usize>,
    /// Correct one burst of up to B bits instead
    #[arg(long, value_name = "B", conflicts_with = "t")]
    pub burst: Option<usize>,
    /// With --poly: let N be less than the generator's period
    #[arg(long)]
    pub shortened: bool,
    /// The field's polynomial, written as --poly is
    #[arg(long, value_name = "P")]
    pub field_poly: Option<String>,
    /// Add an even-parity bit, so that t + 1 errors are always flagged
    #[arg(long)]
    pub extend: bool,
    /// A constant to add to the parity, such as 0x7f
    #[arg(long, value_name = "X")]
    pub parity_xor: Option<String>,
    /// Send the message times g(x)
    #[arg(long)]
    pub non_systematic: bool,
    /// The form of that multiplier [default: galois]
    #[arg(long, requires = "non_systematic")]
    pub form: Option<Multiplier>,

    /// B in the roots a^(S (B + i)) [default: 0]
    #[arg(long, value_name = "B", help_heading = "Reed-Solomon")]
    pub first_root: Option<usize>,
    /// S in those roots [default: 1]
    #[arg(long, value_name = "S", help_heading = "Reed-Solomon")]
    pub root_step: Option<usize>,
    /// Send symbols in the dual basis of CCSDS
    #[arg(long, help_heading = "Reed-Solomon")]
    pub dual_basis: bool,
    /// Take erasures: s_axis_tuser in hardware, ? in a word to decode
    #[arg(long, help_heading = "Reed-Solomon")]
    pub erasures: bool,

    /// With --code crc and --poly: the CRC's bits
    #[arg(long, value_name = "R", help_heading = "Custom CRC")]
    pub crc_width: Option<usize>,
    /// The register's first value [default: 0]
    #[arg(long, value_name = "X", help_heading = "Custom CRC")]
    pub init: Option<String>,
    /// Take each byte's low bit first
    #[arg(long, help_heading = "Custom CRC")]
    pub refin: bool,
    /// Reflect the result
    #[arg(long, help_heading = "Custom CRC")]
    pub refout: bool,
    /// A constant to add to the result [default: 0]
    #[arg(long, value_name = "X", help_heading = "Custom CRC")]
    pub xorout: Option<String>,
    /// A catalogue line: 'width=16 poly=0x1021 init=0xffff ...'
    #[arg(long, value_name = "LINE", help_heading = "Custom CRC")]
    pub crc_model: Option<String>,
}

/// A checked code.
pub struct Resolved {
    pub code: Code,
    /// The flags that give it, spelt from the checked values; none of the user's own text is in it.
    pub flags: String,
    /// A name for its core.
    pub name: String,
    pub notes: Vec<String>,
}

fn identifier(name: &str) -> String {
    name.to_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "_")
}

impl CodeArgs {
    pub fn resolve(&self) -> Result<Resolved> {
        let name = self.code.as_deref().map(|name| name.trim().to_lowercase());
        let family = match name.as_deref() {
            None if self.crc_model.is_some() || self.crc_width.is_some() => "crc",
            None if self.poly.is_some() => "cyclic",
            None => bail!(
                "no code is given; try --poly 13 --n 7, or --code with a name from `cyclogen list`"
            ),
            Some("reed-solomon") => "rs",
            Some(name) => name,
        };
        if let Some(preset) = presets::find(family) {
            let code = self.refining(preset)?.resolve()?.code;
            let notes = vec![format!("{}. Left out: {}.", preset.about, preset.omits)];
            return Ok(Resolved {
                flags: self.respelt(Some(&preset.name), &code),
                code,
                name: identifier(&preset.name),
                notes,
            });
        }
        if family == "crc" || crc::find(family).is_some() {
            return self.crc(family);
        }
        if family != "cyclic" && !FAMILIES.iter().any(|known| known.0 == family) {
            let families = FAMILIES
                .iter()
                .map(|family| family.0)
                .chain(PRESETS.iter().map(|preset| preset.name.as_str()));
            let known =
                families.chain(crc::CATALOGUE.iter().flat_map(|entry| entry.names).copied());
            bail!(
                "--code {} is unknown; the nearest are {} (see `cyclogen list`)",
                quoted(family),
                nearest(family, known, 3).join(", ")
            );
        }
        let mut code = family::build(family, self)?;
        self.apply_variants(&mut code)?;
        let name = format!("{}_{}_{}", identifier(family), code.length(), code.k);
        let code = Code::Block(Box::new(code));
        Ok(Resolved {
            flags: self.respelt(Some(family).filter(|&family| family != "cyclic"), &code),
            code,
            name,
            notes: Vec::new(),
        })
    }

    fn respelt(&self, name: Option<&str>, code: &Code) -> String {
        let Code::Block(code) = code else { return String::new() };
        let field = |text: &String| polynomial("", text, |_| false).ok().map(|poly| poly.hex());
        spelt(&Self {
            code: name.map(String::from),
            poly: self.poly.as_ref().and(code.poly.as_ref()).map(Poly::octal),
            field_poly: self.field_poly.as_ref().and_then(field),
            parity_xor: self.parity_xor.as_ref().map(|_| code.parity_xor.hex()),
            ..self.clone()
        })
    }

    fn apply_variants(&self, code: &mut BlockCode) -> Result<()> {
        if let Some(reach) = self
            .burst
            .map(Reach::Burst)
            .or(self.t.map(Reach::Errors))
            .filter(|&reach| reach != code.reach)
        {
            code.set_reach(reach)?;
        }
        ensure!(
            !self.extend || self.burst.is_none(),
            "--extend guards against one more random error, so it does not go with --burst; drop one of them"
        );
        ensure!(
            !self.erasures || code.t() == code.r() / 2,
            "--erasures uses all of the parity, so it does not go with a lower --t; drop one of them"
        );
        (code.extend, code.erasures) = (self.extend, self.erasures);
        code.form = match (self.non_systematic, self.form) {
            (false, _) => Form::Systematic,
            (true, Some(Multiplier::Fibonacci)) => Form::Fibonacci,
            (true, _) => Form::Galois,
        };
        if let Some(text) = &self.parity_xor {
            code.set_parity_xor(constant("--parity-xor", text)?)?;
        }
        code.dual_basis = self.dual_basis.then(|| DualBasis::ccsds(&code.alphabet)).transpose()?;
        Ok(())
    }

    /// A preset's flags with these ones laid over them.
    fn refining(&self, preset: &Preset) -> Result<Self> {
        let subject = format!("--code {}", preset.name);
        only(
            self,
            &[
                "code n k t burst shortened extend parity-xor non-systematic form dual-basis erasures",
            ],
            &subject,
        )?;
        let base = Self::try_parse_from(["cyclogen"].into_iter().chain(preset.flags.split(' ')))?;
        let full = base.n.context("a preset has a length")?;
        let parity = match (&base.poly, base.k) {
            (Some(text), _) => polynomial("--poly", text, |_| false)?.degree(),
            (None, k) => full - k.unwrap_or(0),
        };
        let n = self.n.or(self.k.map(|k| k.saturating_add(parity))).unwrap_or(full);
        let uncounted =
            if base.extend { "; the parity bit of --extend is not counted" } else { "" };
        ensure!(
            (parity + 1..=full).contains(&n) && self.k.is_none_or(|k| k == n - parity),
            "{subject} has {parity} parity symbols and can only be shortened; give --n {} to {full}, or --k 1 to {}{uncounted}",
            parity + 1,
            full - parity
        );
        Ok(Self {
            n: Some(n),
            k: Some(n - parity),
            t: self.t,
            burst: self.burst.or(base.burst.filter(|_| self.t.is_none())),
            shortened: base.poly.is_some(),
            extend: self.extend || base.extend,
            parity_xor: self.parity_xor.clone().or(base.parity_xor.clone()),
            non_systematic: self.non_systematic,
            form: self.form,
            dual_basis: self.dual_basis || base.dual_basis,
            erasures: self.erasures,
            ..base
        })
    }

    fn crc(&self, name: &str) -> Result<Resolved> {
        let mut notes = Vec::new();
        let crc = if let Some(known) = crc::find(name) {
            only(self, &["code"], "a CRC of the catalogue; for a variant, use --code crc")?;
            known
        } else if let Some(line) = &self.crc_model {
            only(self, &["code crc-model"], "--crc-model")?;
            Crc::from_line(line)?
        } else {
            only(self, &["code poly crc-width init refin refout xorout"], "a CRC")?;
            let (Some(width), Some(text)) = (self.crc_width, &self.poly) else {
                bail!("--code crc needs --crc-width and --poly, or else --crc-model");
            };
            let poly = polynomial("--poly", text, |poly| poly.bit(0) && poly.degree() <= width)?;
            if text.len() > 1 && text.chars().all(|c| c.is_ascii_digit()) {
                notes.push(format!(
                    "--poly {text} is read as octal, which is {}; for hex, write 0x{text}.",
                    poly.hex()
                ));
            }
            let value =
                |flag, text: &Option<String>| constant(flag, text.as_deref().unwrap_or("0"));
            Crc::new(
                width,
                &poly,
                &value("--init", &self.init)?,
                self.refin,
                self.refout,
                &value("--xorout", &self.xorout)?,
            )?
        };
        let flags = match crc.name {
            Some(name) => format!(" --code {name}"),
            None => format!(" --crc-model '{}'", crc.line()),
        };
        let name = crc.name.map_or(format!("crc_{}", crc.width), identifier);
        Ok(Resolved { code: Code::Crc(crc), flags, name, notes })
    }
}
