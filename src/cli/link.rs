//! `cyclogen link`: a transmitter and its receiver.

use anyhow::{Result, bail, ensure};

use super::args::{Resolved, hardware, only, spelt};
use super::generate::{self, Job, check_decoder};
use super::output::nearest;
use crate::code::link::Link;
use crate::code::notation::quoted;
use crate::code::{Code, Crc, crc};
use crate::design::{Subject, Width};

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  cyclogen link --code rs --n 40 --k 32 --m 8 --crc CRC-32 --interleave 3"
)]
pub struct Args {
    /// The frame's CRC: a name from the catalogue, or a catalogue line
    #[arg(long, value_name = "NAME")]
    crc: String,
    /// Codewords in a frame
    #[arg(long, value_name = "D", default_value_t = 1)]
    interleave: usize,
    #[command(flatten)]
    common: generate::Args,
}

impl Args {
    pub fn job(&self) -> Result<Job> {
        let generate::Args { code, stream, codec, core } = &self.common;
        only(codec, &["lut-size optimize decoder"], "a link")?;
        let crc = match crc::find(self.crc.trim()) {
            Some(crc) => crc,
            None if self.crc.contains('=') => Crc::from_line(&self.crc)?,
            None => {
                let names = crc::CATALOGUE.iter().flat_map(|entry| entry.names).copied();
                bail!(
                    "--crc {} is unknown; the nearest are {}",
                    quoted(&self.crc),
                    nearest(&self.crc, names, 3).join(", ")
                )
            }
        };
        let Resolved { code: Code::Block(code), flags, notes, .. } = code.resolve()? else {
            bail!(
                "a link needs a block code, such as --code rs --n 255 --k 239; its CRC goes in --crc"
            );
        };
        check_decoder(&code, codec)?;
        let hardware = hardware(stream, codec)?;
        ensure!(!code.erasures, "a link's receiver has no erasure input; drop --erasures");
        ensure!(
            hardware.width.is_none_or(|width| width == Width::Bits(code.m())),
            "a link interleaves single symbols, so it takes one a clock; give --data-width {}",
            code.m()
        );
        let crc_flag = crc.name.map_or(format!("'{}'", crc.line()), String::from);
        let flags = format!(
            " link{flags} --crc {crc_flag} --interleave {}{}{}",
            self.interleave,
            spelt(stream),
            spelt(codec)
        );
        let name = format!("link_{}_{}x{}", code.length(), code.k, self.interleave);
        core.job(
            Subject::Link(Box::new(Link::new(*code, crc, self.interleave)?)),
            hardware,
            &flags,
            name,
            notes,
        )
    }
}
