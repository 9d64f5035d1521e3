//! A transmitter and its receiver.

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

use super::codec::{self, ANY_BLOCK, ANY_CODEC};
use super::link_doubts;
use crate::code::line::baser;
use crate::code::refusal::refusal;
use crate::code::{Crc, crc};
use crate::design::chip::{Hardware, Width};
use crate::design::spec::Subject;
use crate::request::choices::Standard;
use crate::request::{CodecArgs, Job, LineArgs, only, spelt, unknown};

#[derive(clap::Args, Clone, Debug)]
#[command(
    after_help = "Examples:\n  cyclogen link --code rs --n 40 --k 32 --m 8 --crc CRC-32 --interleave 3\n  cyclogen link --code ccsds-tm-223 --crc CRC-16/IBM-3740 --interleave 5 --framed\n  cyclogen link --standard ccsds-tm --interleave 4"
)]
pub struct Args {
    /// The frame's CRC: a name from the catalogue, a catalogue line, or `none`
    #[arg(long, value_name = "NAME", required_unless_present = "standard")]
    pub crc: Option<String>,
    /// Send the payload in its own order, as CCSDS does, and need no RAM to interleave it
    #[arg(long)]
    pub in_order: bool,
    #[command(flatten)]
    pub common: codec::Args,
    #[command(flatten)]
    pub line: LineArgs,
}

/// The CRC that `--crc` gives.
pub fn named_crc(text: &str) -> Result<Option<Crc>> {
    Ok(Some(match crc::find(text.trim()) {
        Some(crc) => crc,
        None if text.trim().eq_ignore_ascii_case("none") => return Ok(None),
        None if text.contains('=') => Crc::from_line(text)?,
        None => {
            let names = crc::CATALOGUE.iter().flat_map(|entry| entry.names).copied();
            bail!(unknown::name("--crc", text, "CRC", names))
        }
    }))
}

/// The hardware with what a standard fixes of it.
fn for_standard(
    standard: Option<Standard>,
    codec: &CodecArgs,
    hardware: Hardware,
) -> Result<Hardware> {
    const DECODING: &str = "optimize decoder clocks-per-beat";
    match standard {
        None | Some(Standard::CcsdsTm) => Ok(hardware),
        Some(Standard::Dvb) => {
            only(codec, &[DECODING], "--standard dvb")?;
            ensure!(
                hardware.ports.width.is_none_or(|width| width == Width::Bits(8)),
                "DVB's interleaver takes a byte a clock; drop --data-width"
            );
            Ok(hardware)
        }
        Some(Standard::Baser) => {
            only(codec, &[], "--standard baser")?;
            let widths = (1..=baser::BLOCK).filter(|&width| baser::LENGTH.is_multiple_of(width));
            let width = hardware.ports.width.unwrap_or(Width::Bits(64));
            ensure!(
                widths.clone().any(|bits| width == Width::Bits(bits)),
                "a codeword must be whole beats, and no fewer than its blocks; give a --data-width \
                 of {}",
                widths.clone().join(", ")
            );
            Ok(hardware.with(|own| {
                own.ports.width = Some(width);
                own.ports.lsb_first = true;
            }))
        }
    }
}

impl Args {
    pub fn job(&self) -> Result<Job> {
        let codec::Args { code, stream, codec, core } = &self.common;
        only(codec, &[ANY_CODEC, ANY_BLOCK], "a link")?;
        let resolved = self.line.code(code)?.resolve()?;
        let checked = self.line.link(&resolved, self.crc.as_deref(), self.in_order)?;
        let (is_serial, link) = (!checked.link.is_in_order(), checked.link);
        let (hardware, mut warnings) =
            self.common.block_hardware(&resolved, &link.scheme, is_serial)?;
        let hardware = for_standard(self.line.standard, codec, hardware)?;
        ensure!(
            !hardware.ports.framed || self.line.payload.is_none(),
            refusal("--payload fixes the frames' length, and --framed frees it")
                .drop("--payload")
                .drop("--framed")
        );
        let is_ccsds = resolved.presets.iter().any(|preset| preset.name.starts_with("ccsds-rs"));
        warnings.extend((is_ccsds && is_serial).then(|| {
            "this link fills its codewords one after another, but CCSDS deals the bytes out to \
             them in turn; add --in-order"
                .into()
        }));
        let link = link.for_bit_order(hardware.ports.lsb_first);
        warnings.extend(checked.warnings);
        let flags = format!(" link{}{}{}", checked.flags, spelt(stream), spelt(codec));
        let (code, depth) = (link.scheme.code(), link.scheme.depth);
        let name = match self.line.standard {
            None => format!("link_{}_{}x{depth}", code.length(), code.k),
            Some(Standard::CcsdsTm) => format!("ccsds_tm_{}x{depth}", code.k),
            Some(Standard::Dvb) => "dvb".into(),
            Some(Standard::Baser) => "baser".into(),
        };
        // A preset's note says what it leaves out, which a link that finds its frames has added.
        let notes = if link.sync.is_some() { Vec::new() } else { resolved.notes };
        let job = core.job(Subject::Link(Box::new(link.clone())), hardware, &flags, name, notes)?;
        warnings.extend(link_doubts::all(&link, job.spec.only.as_deref(), &job.spec.hardware));
        Ok(Job { warnings, ..job })
    }
}
