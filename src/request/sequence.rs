//! The SEQUENCE flags.

use anyhow::{Result, bail, ensure};
use serde::Serialize;

use super::{nearest, only, spelt};
use crate::code::notation::{constant, polynomial, quoted};
use crate::code::sequence::{self, NAMED, Sequence};
use crate::emit::line_facts;

#[derive(clap::Args, Clone, Debug, Default, Serialize)]
#[serde(rename_all = "kebab-case")]
#[command(next_help_heading = "Sequence")]
pub struct SequenceArgs {
    /// A standard's scrambling or test sequence; see `cyclogen list`
    #[arg(long, value_name = "NAME")]
    pub sequence: Option<String>,
    /// Any other, by its delays: "x^7 + x^6 + 1" is s[n] = s[n-7] + s[n-6]
    #[arg(long, value_name = "P")]
    pub sequence_poly: Option<String>,
    /// Its first bits, as many as its degree, the first on top [default: those after a run of ones]
    #[arg(long, value_name = "BITS")]
    pub sequence_start: Option<String>,
    /// Feed the scrambled bits back, so that a descrambler needs no start
    #[arg(long)]
    pub self_sync: bool,
    /// Invert the sequence
    #[arg(long)]
    pub sequence_invert: bool,
}

/// A checked sequence.
#[derive(Clone, Debug)]
pub struct ResolvedSequence {
    pub sequence: Sequence,
    /// The flags that give it, spelt from the checked values.
    pub flags: String,
    pub warnings: Vec<String>,
}

impl SequenceArgs {
    pub fn is_given(&self) -> bool {
        !spelt(self).is_empty()
    }

    /// Whether it is `--sequence none`, which takes a standard's sequence away.
    pub fn is_none(&self) -> bool {
        self.sequence.as_ref().is_some_and(|name| name.trim().eq_ignore_ascii_case("none"))
    }

    /// The named sequence, or else a self-synchronizing one with the given polynomial.
    fn base(&self) -> Result<Sequence> {
        if let Some(name) = &self.sequence {
            only(self, &["sequence sequence-start sequence-invert"], "a named sequence")?;
            let Some(named) = sequence::find(name) else {
                bail!(
                    "--sequence {} is unknown. These are spelt most like it, but each is a sequence \
                     of its own, so check it in `cyclogen list`: {}",
                    quoted(name),
                    nearest(name, NAMED.iter().map(|known| known.name), 3).join(", ")
                )
            };
            return Ok(named.sequence());
        }
        let Some(text) = &self.sequence_poly else {
            bail!(
                "no sequence is given; try --sequence prbs7, or --sequence-poly \"x^7 + x^6 + 1\""
            )
        };
        Sequence::self_synchronizing(polynomial("--sequence-poly", text, |poly| poly.bit(0))?)
    }

    pub fn resolve(&self) -> Result<ResolvedSequence> {
        let plain = self.base()?;
        let start = self
            .sequence_start
            .as_ref()
            .map(|text| constant("--sequence-start", text))
            .transpose()?;
        let is_additive = if plain.name.is_some() { plain.is_additive() } else { !self.self_sync };
        ensure!(
            is_additive || start.is_none() && !self.sequence_invert,
            "a self-synchronizing scrambler has no sequence of its own to start or invert; drop \
             --sequence-start and --sequence-invert"
        );
        let sequence = match is_additive && (start.is_some() || plain.name.is_none()) {
            true => Sequence::additive(plain.poly.clone(), start)?,
            false => plain.clone(),
        };
        let sequence = Sequence { inverted: self.sequence_invert, ..sequence };
        let flags = spelt(&Self {
            sequence: plain.name.map(String::from),
            sequence_poly: self.sequence_poly.as_ref().map(|_| plain.poly.hex()),
            sequence_start: self
                .sequence_start
                .as_ref()
                .and(sequence.start.as_ref())
                .map(|start| start.hex()),
            ..self.clone()
        });
        let warnings = doubts(&sequence).into_iter().filter(|_| plain.name.is_none()).collect();
        Ok(ResolvedSequence { sequence, flags, warnings })
    }
}

/// A polynomial that was copied from a standard which prints them the other way round, or that gives
/// a short sequence.
fn doubts(sequence: &Sequence) -> Option<String> {
    let reversed = sequence.poly.reversed(sequence.degree() + 1);
    let is_ccsds = |known: &&sequence::Named| {
        known.name.starts_with("ccsds") && known.sequence().poly == reversed
    };
    if let Some(known) = NAMED.iter().find(is_ccsds) {
        return Some(format!(
            "--sequence-poly lists delays, but CCSDS prints this polynomial for the reverse of those; \
             for its sequence give --sequence {}",
            known.name
        ));
    }
    (!line_facts::is_primitive(sequence)).then(|| {
        format!(
            "{} is not primitive, so its period is {} and not 2^{} - 1",
            sequence.poly,
            line_facts::period(sequence).unwrap_or("unknown".into()),
            sequence.degree()
        )
    })
}

impl ResolvedSequence {
    /// The warning for a sequence whose standard sends bit 0 first, on lanes that do not.
    pub fn order_doubt(&self) -> Option<String> {
        let named = sequence::find(self.sequence.name?).filter(|named| named.low_bit_first)?;
        Some(format!(
            "{} takes each lane's top bit first, but its standard sends the low bit first; add \
             --lsb-first",
            named.name
        ))
    }
}
