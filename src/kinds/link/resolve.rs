//! Checks the flags of a link of the user's own design.

use anyhow::{Result, bail, ensure};

use super::flags::{LINK, LineArgs, OWN_FRAMES};
use super::marker;
use super::model::{FrameParts, ResolvedLink};
use super::own::OwnLink;
use crate::code::line::Marker;
use crate::code::link::{Lane, Link};
use crate::code::refusal::refusal;
use crate::code::{Code, Crc, Scheme, crc, limits};
use crate::flags::Group;
use crate::kinds::Request;
use crate::request::features::INNER;
use crate::request::{Resolved, SequenceArgs, doubts, unknown};

/// The CRC that `--crc` gives.
pub fn named_crc(request: &Request) -> Result<Option<Crc>> {
    let text = request.link.crc.as_deref().unwrap_or("none");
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

pub fn block_code(resolved: &Resolved) -> Result<&Scheme> {
    match &resolved.code {
        Code::Block(scheme) => Ok(scheme),
        Code::Crc(_) => bail!(
            refusal("a link needs a block code, and its CRC is named by --crc")
                .give("--code rs --n 255 --k 239")
        ),
        Code::Convolutional(_) => bail!(
            "in a link, --code names the block code, and --inner names the convolutional code around it, \
             as in `--standard ccsds-tm --inner conv-ccsds`"
        ),
    }
}

impl LineArgs {
    /// The scheme with its code shortened to carry `--payload` and `crc_bits`.
    fn shortened(&self, scheme: &Scheme, crc_bits: usize) -> Result<Scheme> {
        let Some(bytes) = self.payload else { return Ok(scheme.clone()) };
        let (code, depth, m) = (scheme.code(), scheme.depth.max(1), scheme.code().m());
        ensure!(
            scheme.modes.len() == 1,
            "--payload is for frames of one code; drop it, or the modes"
        );
        let k_of = |bytes: usize| {
            let symbols =
                (8 * bytes).is_multiple_of(m).then(|| 8 * bytes / m + crc_bits.div_ceil(m))?;
            Some(symbols / depth)
                .filter(|&k| bytes > 0 && symbols.is_multiple_of(depth) && k <= code.k)
        };
        let most = (depth.min(limits::LENGTH) * code.k * m / 8).min(limits::LENGTH);
        let Some(k) = (bytes <= most).then(|| k_of(bytes)).flatten() else {
            let nearest = (1..=most)
                .filter(|&other| k_of(other).is_some())
                .min_by_key(|other| other.abs_diff(bytes));
            let (k, unit) = (code.k, code.unit());
            let room = match depth {
                1 => format!("be whole {unit}s, and at most {k} of them"),
                _ => format!(
                    "divide evenly among the {depth} codewords, with at most {k} {unit}s in each"
                ),
            };
            let refused = refusal(format!(
                "--payload {bytes} does not fit, because the payload and any CRC must {room}"
            ));
            bail!(match nearest {
                Some(bytes) => refused.give(format!("--payload {bytes}")),
                None => refused.drop("--payload"),
            })
        };
        Ok(Scheme { modes: vec![code.shortened_to(k)], depth })
    }
}

/// Whether the link interleaves its codewords as a block code alone does.
pub fn is_in_order(request: &Request, resolved: &Resolved) -> bool {
    request.link.in_order
        || request.link.crc.is_none()
        || request.line.standard.is_some()
        || resolved.presets.iter().any(|preset| preset.in_order)
}

pub fn own(request: &Request, resolved: &Resolved) -> Result<ResolvedLink> {
    with_defaults(request, resolved, (&request.line, &request.sequence))
}

/// The link whose `line` and `sequence` are those of the request with a standard's own filled in.
pub fn with_defaults(
    request: &Request,
    resolved: &Resolved,
    (line, sequence): (&LineArgs, &SequenceArgs),
) -> Result<ResolvedLink> {
    let (scheme, model, crc) =
        (block_code(resolved)?, named_crc(request)?, request.link.crc.as_deref());
    let is_in_order = is_in_order(request, resolved);
    ensure!(
        line.marker.is_some() || !line.continuous,
        refusal("--continuous needs a marker, by which the receiver finds the frames on the line")
            .add("--marker 1acffc1d")
    );
    match line.marker {
        None => line.check("a link with no --marker", &[LINK, OWN_FRAMES, INNER])?,
        Some(_) => ensure!(
            scheme.modes.len() == 1,
            "frames that are found by --marker have one code; drop the list of modes"
        ),
    }
    let marker = line.marker.as_ref().map(|text| line.marker(text)).transpose()?;
    if sequence.is_none() {
        sequence.check("--sequence none", sequence.features())?;
    }
    let sequence =
        (sequence.is_given() && !sequence.is_none()).then(|| sequence.resolve()).transpose()?;
    ensure!(
        sequence.as_ref().is_none_or(|resolved| resolved.sequence.is_additive()),
        "a self-synchronizing descrambler would multiply the errors before they are corrected; \
             give an additive sequence, or put `cyclogen scrambler` before the link"
    );
    let shortened = line.shortened(scheme, model.as_ref().map_or(0, |crc| crc.width))?;
    let lsb_first = request.codec.lsb_first || resolved.lsb_first();
    let ordered = sequence.as_ref().map(|own| own.sequence.clone().for_bit_order(lsb_first));
    let link = Link::new(shortened, model, is_in_order)?.on_line(ordered, marker);
    let (idle, idle_flag) = line.idles(&link, lsb_first)?;
    let link = Link { idle, ..link };
    let skip = link.sequence.as_ref().map_or(0, |sequence| sequence.skip);
    ensure!(
        link.marker.is_none() || 8 * skip < link.frame_bits(),
        refusal(format!("--sequence-skip {skip} leaves nothing of a frame to scramble"))
            .give(format!("--sequence-skip {}", (link.frame_bits() - 1) / 8))
            .drop("--sequence-skip")
    );

    let named = link.crc.as_ref().filter(|_| crc.is_some_and(|text| !text.contains('=')));
    let mut warnings: Vec<_> =
        named.and_then(|crc| doubts::crc_name(crc, "--crc")).into_iter().collect();
    warnings.extend(sequence.iter().flat_map(|resolved| resolved.warnings.clone()));
    warnings.extend(sequence.iter().filter_map(|own| own.placement_doubt(resolved)));
    warnings.extend(link.marker().filter(|_| link.crc.is_none()).and_then(marker::doubt));

    let crc_flag = link
        .crc
        .as_ref()
        .map_or("none".into(), |crc| crc.name.map_or(format!("'{}'", crc.line()), String::from));
    let marker = request.line.marker.as_ref().and(link.marker()).map(Marker::to_string);
    let own = LineArgs { marker, idle: idle_flag, ..super::outer(request).line }.spelt();
    let sequence_flags = match &sequence {
        _ if !request.sequence.is_given() => "",
        Some(resolved) => &resolved.flags,
        None => " --sequence none",
    };
    let order = if request.link.in_order { " --in-order" } else { "" };
    let (code, Link { scheme, crc, marker, sequence, .. }) = (link.scheme.code(), link.clone());
    let payload_bits = code.m() * link.payload(Lane { symbols: 1, lsb_first: false });
    Ok(ResolvedLink {
        name: format!("link_{}_{}x{}", code.length(), code.k, scheme.depth),
        flags: format!("{} --crc {crc_flag}{order}{own}{sequence_flags}", resolved.flags),
        warnings,
        is_in_order: link.is_in_order(),
        finds_frames: marker.is_some(),
        frame: FrameParts { scheme, payload_bits, crc, marker, sequence },
        link: Box::new(OwnLink {
            coded: link.coded(),
            link,
            mode: request.mode.mode.unwrap_or(0),
            lsb_first,
        }),
    })
}
