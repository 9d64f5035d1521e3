//! What each standard says about itself, and what those with a fixed frame have in common.

use anyhow::{Result, ensure};

use crate::algebra::bits_for;
use crate::code::Scheme;
use crate::code::sequence::Sequence;
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::hdl::{Lanes, Rate, Stream};
use crate::design::link::chain::{self, End, Joints, Part};
use crate::design::link::line::{Core, Line};
use crate::design::schedule::Latency;
use crate::flags::{Feature, Group};
use crate::kinds::Request;
use crate::kinds::link::model::{AnyLink, FrameParts, ResolvedLink};
use crate::kinds::link::outer;
use crate::kinds::link::resolve::named_crc;
use crate::request::{CodeArgs, Resolved};

pub struct Definition {
    /// What the standard leaves to the user. Any other flag is refused.
    pub features: &'static [&'static [Feature]],
    /// The user's code flags, with the standard's code filled in.
    pub code: fn(&CodeArgs) -> Result<CodeArgs>,
    /// The link around that code.
    pub link: fn(&Request, &Resolved) -> Result<ResolvedLink>,
    /// Why `ber` cannot work out its error rate in bursts, if it cannot.
    pub burst_obstacle: Option<&'static str>,
}

pub fn named(name: &str, given: &CodeArgs) -> Result<CodeArgs> {
    Ok(CodeArgs { code: Some(name.into()), ..given.clone() })
}

/// A link whose standard fixes its frames, and gives them no CRC and no marker.
pub fn fixed(
    request: &Request,
    name: &str,
    (payload_bits, sequence): (usize, Option<Sequence>),
    link: impl AnyLink + 'static,
) -> Result<ResolvedLink> {
    ensure!(named_crc(request)?.is_none(), "--standard {name} has no CRC; drop --crc");
    let scheme = Scheme::clone(link.scheme().expect("a link has a code"));
    Ok(ResolvedLink {
        frame: FrameParts { scheme, payload_bits, crc: None, marker: None, sequence },
        link: Box::new(link),
        is_in_order: true,
        finds_frames: true,
        name: name.replace('-', "_"),
        flags: outer(request).line.spelt(),
        warnings: Vec::new(),
    })
}

/// A stream whose ports have their first bit lowest, for a circuit that has its first bit on top.
pub fn lsb_first_stream(input: usize, output: usize, hardware: &Hardware) -> Stream {
    let [input, output] = [input, output].map(|width| Lanes::new(width, width, false, true));
    Stream::new(input, output, hardware)
}

/// The core of one end, whose ports are like `stream`.
pub fn core(
    end: End,
    stream: Stream,
    stages: &[Part],
    line: &Line,
    hardware: &Hardware,
) -> Result<Core> {
    Ok(Core {
        stages: chain::build(stages, &line.core_hardware(end, hardware))?,
        stream: Stream { rate: Rate::Elastic, ..stream },
        joints: Joints { id_bits: 0, last_keep: None, keeps_status: true },
        wait: Latency::default(),
        frames: 0,
    })
}

/// The bits of a receiver's m_axis_tuser.
pub fn status_bits(layout: &Layout) -> usize {
    1 + bits_for(layout.scheme.most_changes())
}
