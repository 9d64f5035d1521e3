//! A transmitter and its receiver: a link of the user's own design, or one that a standard defines.

mod doubts;
mod ends;
mod facts;
mod flags;
mod idle;
mod inner;
mod marker;
mod model;
mod own;
mod resolve;
mod sizing;
mod standards;
mod vectors;

use anyhow::{Result, bail, ensure};

use super::{Builds, Draft, Kind, Request, Scope, block};
use crate::code::limits::{self, within};
use crate::code::refusal::{listed, refusal};
use crate::design::chip::LineOptions;
use crate::flags::Group;
use crate::request::features::*;
use crate::request::{CodeArgs, Resolved, convolutional};
pub use flags::{
    CHANNEL, IDLES, LINE, LineArgs, LinePortArgs, LinkArgs, MARKER, OWN_FRAMES, RAW_LINE,
};
pub use inner::{outer, resolve as inner};
pub use model::{FrameParts, ResolvedLink};
pub use resolve::{is_in_order, named_crc};
pub use standards::Standard;

pub const KIND: Kind = Kind {
    command: "link",
    about: "Write a transmitter and a receiver that combine a code with a CRC, interleaving, scrambling or a sync marker",
    examples: &[
        "link --code rs --n 40 --k 32 --m 8 --crc CRC-32 --interleave 3",
        "link --code ccsds-tm-223 --crc CRC-16/IBM-3740 --interleave 5 --framed",
        "link --standard ccsds-tm --interleave 4",
    ],
    takes: |_| true,
    features: flags::ALL_FEATURES,
    refuses: &[ANY_CRC, &[PIPELINE, BLOCK_CORE, DECODER_PORTS, CRC_CORE]],
    scope,
    builds: Builds::Hardware(draft),
};

pub fn scope(request: &Request) -> Result<Scope> {
    match request.line.standard {
        Some(standard) => Scope::new(&standard.flag(), standard.definition().features),
        None => Scope::new("a link", flags::FEATURES),
    }
}

/// The flags of the block code, with a standard's code filled in, and without those of an inner code.
pub fn code(request: &Request) -> Result<CodeArgs> {
    let stray = request.code.trellis_options().names();
    ensure!(
        stray.is_empty()
            || request.line.inner.is_some()
            || request.command != KIND.command && request.line.standard.is_none()
            || request.code.names_a_convolutional_code(),
        refusal(format!("in a link, only the code of --inner takes {}", listed(&stray)))
            .add("--inner conv-ccsds")
            .drop(&stray.join(" "))
    );
    let request = &outer(request);
    let Some(standard) = request.line.standard else { return Ok(request.code.clone()) };
    request.code.check(&standard.flag(), &scope(request)?.features)?;
    (standard.definition().code)(&request.code)
}

/// The link around the code that was `resolved` from [`code`]. Without `--crc` it has no CRC, and
/// sends its payload in order.
pub fn resolve(request: &Request, resolved: &Resolved) -> Result<ResolvedLink> {
    let Scope { subject, features } = scope(request)?;
    request.line.check(&subject, &features)?;
    request.sequence.check(&subject, &features)?;
    let link = request.line.standard.map(|standard| standard.definition().link);
    let own = link.unwrap_or(resolve::own)(request, resolved)?;
    let Some((inner, flags)) = inner(request)? else { return Ok(own) };
    ensure!(
        own.finds_frames,
        refusal(
            "--inner needs a marker, by which the receiver finds the frames in the decoded bits"
        )
        .add("--marker 1acffc1d")
    );
    let (is_float, lsb_first) =
        (request.samples.float, request.codec.lsb_first || resolved.lsb_first());
    Ok(ResolvedLink {
        name: own.name + "_conv",
        flags: own.flags + &flags,
        warnings: own.warnings.into_iter().chain(convolutional::doubt(&inner.code)).collect(),
        link: Box::new(inner::Concatenated { outer: own.link, inner, is_float, lsb_first }),
        ..own
    })
}

fn line_options(request: &Request, finds_frames: bool) -> Result<LineOptions> {
    let LinePortArgs { line_width, line_msb_first, line_clock, mark_errors } = request.line_ports;
    let given = [
        request.line_ports.names(),
        request.stream.status.then_some("--status").into_iter().collect(),
    ];
    if let Some(flag) = given.concat().first().filter(|_| !finds_frames) {
        bail!(
            refusal(format!(
                "{flag} is for a link whose receiver finds its own frames on a raw line"
            ))
            .add("--marker 1acffc1d")
            .drop(&given.concat().join(" "))
        );
    }
    Ok(LineOptions {
        width: line_width
            .map(|bits| within("--line-width", bits, 1..=limits::LINE_WIDTH))
            .transpose()?,
        msb_first: line_msb_first,
        core_width: None,
        is_continuous: request.line.continuous,
        has_clock: line_clock,
        marks_errors: mark_errors,
        counts_corrected: false,
    })
}

fn draft(request: &Request) -> Result<Draft> {
    ensure!(
        request.link.crc.is_some() || request.line.standard.is_some(),
        refusal(
            "a link needs --crc to name the check of its frames, unless a --standard defines it"
        )
        .add("--crc CRC-32")
        .add("--crc none")
    );
    let resolved = code(request)?.resolve()?;
    let ResolvedLink { link, name, flags, warnings: own, frame, is_in_order, finds_frames } =
        resolve(request, &resolved)?;
    let (mut hardware, mut warnings) =
        block::hardware(request, &resolved, &frame.scheme, !is_in_order)?;
    ensure!(
        !hardware.ports.framed || request.line.payload.is_none(),
        refusal("--payload fixes the frames' length, and --framed frees it")
            .drop("--payload")
            .drop("--framed")
    );
    hardware.line = line_options(request, finds_frames)?;
    let has_line = hardware.line.width.is_some() || request.line.inner.is_some();
    if has_line && request.stream.data_width.is_none() {
        // The line decides the width, even if a preset has one of its own.
        hardware.ports.width = None;
    }
    let is_ccsds = resolved.presets.iter().any(|preset| preset.name.starts_with("ccsds-rs"));
    warnings.extend((is_ccsds && !is_in_order).then(|| {
        "this link fills its codewords one after another, but CCSDS deals the bytes out to \
         them in turn; add --in-order"
            .into()
    }));
    warnings.extend(own.into_iter().chain(link.fit(&mut hardware, &request.core)?));
    ensure!(
        !hardware.line.msb_first || hardware.line.width.is_some(),
        refusal("--line-msb-first has no effect without --line-width").drop("--line-msb-first")
    );
    let flags =
        flags + &request.line_ports.spelt() + &request.stream.spelt() + &request.codec.spelt();
    // A preset's note says what it leaves out, which a link that finds its frames has added.
    let notes = if finds_frames { Vec::new() } else { resolved.notes };
    Ok(Draft { subject: link, hardware, flags, name, notes, warnings })
}
