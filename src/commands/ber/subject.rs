//! The codes whose error rates are wanted, and the curves that they give.

use anyhow::{Result, bail, ensure};

use crate::code::convolutional::Inner;
use crate::code::interleaver::Interleaver;
use crate::code::limits::{self, within};
use crate::code::rates::{FRAME_BITS, Outer, System, Trellis};
use crate::code::refusal::refusal;
use crate::code::{Code, Convolutional, Crc, Scheme};
use crate::commands::output;
use crate::flags::Group;
use crate::kinds::{Request, link};
use crate::request::{Resolved, convolutional};

/// What one set of flags sends over the channel.
pub enum Subject {
    Frames(Box<Frames>),
    Stream(Convolutional),
}

/// A block code, with the parts of a link that change its error rates.
pub struct Frames {
    scheme: Scheme,
    crc: Option<Crc>,
    inner: Option<Inner>,
    interleaver: Option<Interleaver>,
}

/// How the points of one curve are found.
pub enum Model<'a> {
    Block(System<'a>),
    Trellis(Trellis<'a>),
}

impl Frames {
    fn new(request: &Request, resolved: &Resolved, scheme: &Scheme) -> Result<Self> {
        ensure!(
            scheme.depth > 0,
            refusal("--interleave counts the codewords in a block, so it cannot be 0")
                .give("--interleave 1")
        );
        ensure!(!scheme.code().erasures, "these channels erase nothing; drop --erasures");
        let scope = link::scope(request)?;
        request.line.check(&scope.subject, &scope.features)?;
        let inner = link::inner(request)?.map(|(inner, _)| inner);
        if let Some(inner) = &inner {
            output::warn(convolutional::doubt(&inner.code).as_slice());
            let longest = scheme.modes.iter().map(|code| code.length()).max().unwrap_or(1);
            within("--interleave", scheme.depth, 1..=(limits::LENGTH / longest).max(1))?;
        }
        let interleaver = request.line.standard.and_then(link::Standard::interleaver);
        if request.link.crc.is_none() {
            return Ok(Self { scheme: scheme.clone(), crc: None, inner, interleaver });
        }
        let link::FrameParts { scheme, crc, .. } =
            link::resolve(&link::outer(request), resolved)?.frame;
        let bits = crc.as_ref().map_or(0, |crc| crc.width);
        ensure!(
            scheme.modes.iter().all(|code| scheme.depth * code.k * code.m() > bits),
            "the CRC leaves no room for a payload; give a shorter one, or more --interleave"
        );
        Ok(Self { scheme, crc, inner, interleaver })
    }

    fn curve<'a>(&'a self, system: System<'a>) -> (String, Model<'a>) {
        let depth = if system.depth > 1 { format!(" x {}", system.depth) } else { String::new() };
        let crc = self.crc.as_ref().map_or(String::new(), |crc| format!(", with {crc}"));
        let decoder = match system.code.soft {
            Some(soft) => format!("soft {}, Chase {}", soft.bits, soft.positions),
            None => system.code.reach_in_words(),
        };
        let name = format!("{}{depth}{crc}: {decoder}", system.code);
        let Some(Inner { code, is_differential, .. }) = &self.inner else {
            return (name, Model::Block(system));
        };
        let (is_differential, interleaver) = (*is_differential, self.interleaver);
        let spread = if interleaver.is_some() { "; the standard's interleaver" } else { "" };
        let levels = if is_differential { "; NRZ-M" } else { "" };
        let trellis = Trellis::new(code, Some(Outer { system, is_differential, interleaver }));
        (
            format!("{name}{spread}{levels}; inner {}", trellis_name(&trellis)),
            Model::Trellis(trellis),
        )
    }
}

fn trellis_name(Trellis { code, amplitude, .. }: &Trellis) -> String {
    let decisions = match code.soft.zip(*amplitude) {
        Some((bits, amplitude)) => format!("soft {bits}, amplitude {amplitude}"),
        None => "hard decisions".into(),
    };
    format!("{code}: {decisions}, traceback {}", code.traceback)
}

impl Subject {
    pub fn new(request: &Request, has_bursts: bool) -> Result<Self> {
        let resolved = link::code(request)?.resolve()?;
        output::warn(&resolved.warnings);
        let scheme = match &resolved.code {
            Code::Block(scheme) => scheme,
            Code::Convolutional(code) => {
                request.link.check("a convolutional code alone", &[])?;
                request.line.check("a convolutional code alone", &[])?;
                return Ok(Self::Stream(code.clone()));
            }
            Code::Crc(_) => bail!(
                refusal(
                    "a CRC corrects nothing, so it has no curve of its own. A CRC inside \
                     a block code is named by --crc"
                )
                .give("--code rs --n 255 --k 239")
            ),
        };
        let frames = Frames::new(request, &resolved, scheme)?;
        let obstacle = request.line.standard.and_then(|own| own.definition().burst_obstacle);
        if let Some(why) = obstacle.filter(|_| has_bursts && frames.inner.is_none()) {
            bail!(why);
        }
        Ok(Self::Frames(Box::new(frames)))
    }

    fn trellis(&self) -> Option<&Convolutional> {
        match self {
            Self::Frames(frames) => frames.inner.as_ref().map(|inner| &inner.code),
            Self::Stream(code) => Some(code),
        }
    }

    /// Whether a decoder takes soft values.
    pub fn is_soft(&self) -> bool {
        matches!(self, Self::Frames(frames) if frames.scheme.code().soft.is_some())
            || self.trellis().is_some_and(|code| code.soft.is_some())
    }

    pub fn is_simulated(&self) -> bool {
        self.is_soft() || self.trellis().is_some()
    }

    /// The name and the model of each curve. Each mode of a block code has one.
    pub fn curves(&self) -> Vec<(String, Model<'_>)> {
        match self {
            Self::Stream(code) => {
                let trellis = Trellis::new(code, None);
                let name = format!("{}, frames of {FRAME_BITS} bits", trellis_name(&trellis));
                vec![(name, Model::Trellis(trellis))]
            }
            Self::Frames(frames) => {
                let crc_bits = frames.crc.as_ref().map_or(0, |crc| crc.width);
                let system = |code| System { code, depth: frames.scheme.depth, crc_bits };
                frames.scheme.modes.iter().map(|code| frames.curve(system(code))).collect()
            }
        }
    }
}
