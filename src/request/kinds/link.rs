//! A transmitter and its receiver.

use anyhow::{Result, bail};

use super::codec::{self, ANY_BLOCK, ANY_CODEC};
use crate::code::link::Link;
use crate::code::notation::quoted;
use crate::code::{Code, Crc, crc};
use crate::design::spec::Subject;
use crate::request::{Job, doubts, nearest, only, spelt};

#[derive(clap::Args, Clone, Debug)]
#[command(
    after_help = "Examples:\n  cyclogen link --code rs --n 40 --k 32 --m 8 --crc CRC-32 --interleave 3\n  cyclogen link --code ccsds-tm-223 --crc CRC-16/IBM-3740 --interleave 5 --framed"
)]
pub struct Args {
    /// The frame's CRC: a name from the catalogue, a catalogue line, or `none`
    #[arg(long, value_name = "NAME")]
    pub crc: String,
    /// Send the payload in its own order, as CCSDS does, and need no RAM to interleave it
    #[arg(long)]
    pub in_order: bool,
    #[command(flatten)]
    pub common: codec::Args,
}

/// The CRC that `--crc` gives.
pub fn named_crc(text: &str) -> Result<Option<Crc>> {
    Ok(Some(match crc::find(text.trim()) {
        Some(crc) => crc,
        None if text.trim().eq_ignore_ascii_case("none") => return Ok(None),
        None if text.contains('=') => Crc::from_line(text)?,
        None => {
            let names = crc::CATALOGUE.iter().flat_map(|entry| entry.names).copied();
            bail!(
                "--crc {} is unknown. These are spelt most like it, but each is a CRC of its \
                     own, so check its parameters in `cyclogen list`: {}",
                quoted(text),
                nearest(text, names, 3).join(", ")
            )
        }
    }))
}

impl Args {
    pub fn job(&self) -> Result<Job> {
        let codec::Args { code, stream, codec, core } = &self.common;
        only(codec, &[ANY_CODEC, ANY_BLOCK], "a link")?;
        let (crc, resolved) = (named_crc(&self.crc)?, code.resolve()?);
        let Code::Block(scheme) = &resolved.code else {
            bail!(
                "a link needs a block code, such as --code rs --n 255 --k 239; its CRC goes in --crc"
            );
        };
        let in_order = self.in_order || resolved.presets.iter().any(|preset| preset.in_order);
        let is_serial = !in_order && scheme.depth > 1;
        let (hardware, mut warnings) = self.common.block_hardware(&resolved, scheme, is_serial)?;
        let is_ccsds = resolved.presets.iter().any(|preset| preset.name.starts_with("ccsds-rs"));
        warnings.extend((is_ccsds && is_serial).then(|| {
            "this link fills its codewords one after another, but CCSDS deals the bytes out to \
             them in turn; add --in-order"
                .into()
        }));
        let named = crc.as_ref().filter(|_| !self.crc.contains('='));
        warnings.extend(named.and_then(|crc| doubts::crc_name(crc, "--crc")));
        let crc_flag = crc.as_ref().map_or("none".into(), |crc| {
            crc.name.map_or(format!("'{}'", crc.line()), String::from)
        });
        let flags = format!(
            " link{} --crc {crc_flag}{}{}{}",
            resolved.flags,
            if self.in_order { " --in-order" } else { "" },
            spelt(stream),
            spelt(codec)
        );
        let name = format!("link_{}_{}x{}", scheme.code().length(), scheme.code().k, scheme.depth);
        let link = Link::new(*scheme.clone(), crc, in_order)?;
        let subject = Subject::Link(Box::new(link));
        Ok(Job { warnings, ..core.job(subject, hardware, &flags, name, resolved.notes)? })
    }
}
