//! The flags that put a link's frames on a raw line: a standard, a marker and a sequence.

use anyhow::{Result, bail, ensure};
use serde::Serialize;

use super::choices::Standard;
use super::kinds::link::named_crc;
use super::sequence::SequenceArgs;
use super::{CodeArgs, Resolved, doubts, marker, only, spelt};
use crate::code::limits;
use crate::code::line::{FrameSync, Marker};
use crate::code::link::Link;
use crate::code::refusal::refusal;
use crate::code::{Code, Scheme};

#[derive(clap::Args, Clone, Debug, Default, Serialize)]
#[serde(rename_all = "kebab-case")]
#[command(next_help_heading = "Finding frames")]
pub struct LineArgs {
    /// A whole link, as its standard has it
    #[arg(long, ignore_case = true)]
    pub standard: Option<Standard>,
    /// Send these hex digits before each frame, and find the frames by them
    #[arg(long, value_name = "HEX")]
    pub marker: Option<String>,
    /// Bytes in a frame's payload; the code is shortened to fit [default: the most]
    #[arg(long, value_name = "N")]
    pub payload: Option<usize>,
    /// Wrong bits that a marker may have [default: an eighth of its bits]
    #[arg(long, value_name = "E")]
    pub marker_errors: Option<usize>,
    /// Missing markers in a row that are bridged; 0 is for packets with noise between [default: 3]
    #[arg(long, value_name = "F")]
    pub flywheel: Option<usize>,
    /// Also flag a frame that a dead line follows, or a marker of the other polarity
    #[arg(long)]
    pub strict_markers: bool,
    #[command(flatten)]
    #[serde(flatten)]
    pub sequence: SequenceArgs,
}

/// A checked link.
pub struct ResolvedLink {
    pub link: Link,
    /// The flags that give it, spelt from the checked values.
    pub flags: String,
    pub warnings: Vec<String>,
}

impl LineArgs {
    pub fn is_given(&self) -> bool {
        !spelt(self).is_empty()
    }

    /// The CODE flags with a standard's code filled in.
    pub fn code(&self, code: &CodeArgs) -> Result<CodeArgs> {
        let named = |name: &str| CodeArgs { code: Some(name.into()), ..code.clone() };
        match self.standard {
            None => Ok(code.clone()),
            Some(Standard::CcsdsTm) if code.code.is_some() || code.poly.is_some() => {
                Ok(code.clone())
            }
            Some(Standard::CcsdsTm) => {
                ensure!(
                    code.t.is_none(),
                    refusal(
                        "--t would only weaken the decoder of the standard's code for 16 \
                         errors, and its code for 8 errors has another name"
                    )
                    .give("--code ccsds-tm-239")
                    .and_drop("--t")
                );
                Ok(named("ccsds-tm-223"))
            }
            Some(Standard::Dvb) => only(code, &[], "--standard dvb").map(|()| named("dvb-rs")),
            Some(Standard::Baser) => {
                only(code, &[], "--standard baser").map(|()| named("ethernet-fire"))
            }
        }
    }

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

    /// These flags with a standard's own filled in.
    fn with_defaults(&self) -> Self {
        let mut all = self.clone();
        if self.standard == Some(Standard::CcsdsTm) {
            all.marker.get_or_insert("1acffc1d".into());
            if self.sequence.sequence_poly.is_none() {
                all.sequence.sequence.get_or_insert("ccsds".into());
            }
        }
        all
    }

    fn sync(
        &self,
        resolved: &Resolved,
        scheme: &Scheme,
        has_crc: bool,
    ) -> Result<Option<FrameSync>> {
        let mut illegal_depth =
            resolved.presets.iter().filter_map(|preset| preset.depth_doubt(scheme.depth));
        let (sync, allowed, subject) = match (self.standard, &self.marker) {
            (Some(Standard::Dvb), _) => (
                FrameSync::Dvb { flywheel: self.flywheel()? },
                "standard flywheel",
                "--standard dvb",
            ),
            (Some(Standard::Baser), _) => (FrameSync::BaseR, "standard", "--standard baser"),
            (standard, Some(text)) => {
                if let Some(doubt) = standard.and_then(|_| illegal_depth.next()) {
                    bail!(doubt);
                }
                ensure!(
                    scheme.modes.len() == 1,
                    "frames that are found by --marker have one code; drop the list of modes"
                );
                return Ok(Some(FrameSync::Marker(self.marker(text)?)));
            }
            (_, None) => {
                let tracking =
                    Self { payload: None, sequence: SequenceArgs::default(), ..self.clone() };
                return only(&tracking, &[], "a link with no --marker").map(|()| None);
            }
        };
        only(self, &[allowed], subject)?;
        ensure!(!has_crc, "{subject} has no CRC; drop --crc");
        Ok(Some(sync))
    }

    /// The link with the code that was `resolved` from [`Self::code`]. With no `crc` it has none,
    /// and is in order.
    pub fn link(
        &self,
        resolved: &Resolved,
        crc: Option<&str>,
        in_order: bool,
    ) -> Result<ResolvedLink> {
        let Code::Block(scheme) = &resolved.code else {
            bail!(
                refusal("a link needs a block code, and its CRC is named by --crc")
                    .give("--code rs --n 255 --k 239")
            );
        };
        let (all, model) = (self.with_defaults(), crc.map(named_crc).transpose()?.flatten());
        let is_in_order = in_order
            || crc.is_none()
            || self.standard.is_some()
            || resolved.presets.iter().any(|preset| preset.in_order);
        let sync = all.sync(resolved, scheme, model.is_some())?;
        if all.sequence.is_none() {
            only(&all.sequence, &["sequence"], "--sequence none")?;
        }
        let sequence = (all.sequence.is_given() && !all.sequence.is_none())
            .then(|| all.sequence.resolve())
            .transpose()?;
        ensure!(
            sequence.as_ref().is_none_or(|resolved| resolved.sequence.is_additive()),
            "a self-synchronizing descrambler would multiply the errors before they are corrected; \
             give an additive sequence, or put `cyclogen scrambler` before the link"
        );
        let shortened = all.shortened(scheme, model.as_ref().map_or(0, |crc| crc.width))?;
        let link = Link::new(shortened, model, is_in_order)?
            .on_line(sequence.as_ref().map(|resolved| resolved.sequence.clone()), sync);
        let skip = link.sequence.as_ref().map_or(0, |sequence| sequence.skip);
        ensure!(
            link.sync.is_none() || 8 * skip < link.frame_bits(),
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

        let crc_flag = link.crc.as_ref().map_or("none".into(), |crc| {
            crc.name.map_or(format!("'{}'", crc.line()), String::from)
        });
        let own = Self {
            marker: self.marker.as_ref().and(link.marker()).map(Marker::to_string),
            sequence: SequenceArgs::default(),
            ..self.clone()
        };
        let sequence_flags = match &sequence {
            _ if !self.sequence.is_given() => "",
            Some(resolved) => &resolved.flags,
            None => " --sequence none",
        };
        let order = if in_order { " --in-order" } else { "" };
        let code_flags = match link.sync {
            Some(FrameSync::Dvb { .. } | FrameSync::BaseR) => String::new(),
            _ => format!("{} --crc {crc_flag}{order}", resolved.flags),
        };
        Ok(ResolvedLink {
            flags: format!("{code_flags}{}{sequence_flags}", spelt(&own)),
            link,
            warnings,
        })
    }
}
