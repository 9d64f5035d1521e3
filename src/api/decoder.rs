//! Decodes the words of a block code or of a convolutional code.

use anyhow::{anyhow, bail, ensure};
use itertools::Itertools;

use super::trellis::{self, Trellis};
use super::{Decoded, Result};
use crate::code::scheme::Blocks;
use crate::code::{fast, golden};

/// Decodes words. It builds its tables once, so keep it for many words.
pub struct Decoder<'a>(Engine<'a>);

enum Engine<'a> {
    Block(Box<BlockDecoder<'a>>),
    Viterbi(Trellis<'a>),
}

struct BlockDecoder<'a> {
    blocks: Blocks<'a>,
    hard: fast::Decoder<'a>,
    chase: Option<golden::Chase<'a>>,
    /// Whether the code is that of a link with `--inner`.
    has_inner: bool,
}

/// Checks that a word has `length` symbols of the code's alphabet.
pub(super) fn check_word(blocks: Blocks, word: &[u16], length: usize) -> anyhow::Result<()> {
    let (unit, m) = (blocks.code.unit(), blocks.code.m());
    ensure!(word.len() == length, "the word has {} {unit}s; give {length}", word.len());
    if let Some(symbol) = word.iter().find(|&&symbol| u32::from(symbol) >> m > 0) {
        bail!("{symbol} is no symbol of this code; give 0 to {}", (1u32 << m) - 1);
    }
    Ok(())
}

/// Checks that each soft value fits `bits` bits, if the code takes soft values at all.
pub(super) fn check_values(values: &[i16], bits: Option<usize>) -> anyhow::Result<()> {
    let Some(bits) = bits else { bail!("this code takes hard decisions; give it --soft") };
    let top = 1 << (bits - 1);
    if let Some(value) = values.iter().find(|value| !(-top..top).contains(*value)) {
        bail!("{value} does not fit {bits} bits; give {} to {}", -top, top - 1);
    }
    Ok(())
}

impl<'a> Decoder<'a> {
    pub(super) fn of_blocks(blocks: Blocks<'a>, has_inner: bool) -> anyhow::Result<Self> {
        let chase = blocks.code.soft.map(|_| golden::Chase::new(blocks.code)).transpose()?;
        let hard = fast::Decoder::new(blocks, false)?;
        Ok(Self(Engine::Block(Box::new(BlockDecoder { blocks, hard, chase, has_inner }))))
    }

    pub(super) fn viterbi(trellis: Trellis<'a>) -> Self {
        Self(Engine::Viterbi(trellis))
    }

    /// Decodes a signed value for each bit, negative for a 1, as the core of a code with `soft` does.
    /// A convolutional code takes no value for a punctured bit, and zero for an unknown one.
    ///
    /// # Errors
    ///
    /// If the code takes no soft values, or these have another length or range.
    pub fn decode_soft(&self, values: &[i16]) -> Result<Decoded> {
        match &self.0 {
            Engine::Block(decoder) => Ok(decoder.decode_soft(values)?),
            Engine::Viterbi(own) => Ok(own.decode(&own.soft_values(values)?)?),
        }
    }

    /// As [`Decoder::decode_soft`], for a convolutional code's values of any scale. They are not rounded
    /// as they are for hardware, and NaN counts as zero.
    ///
    /// # Errors
    ///
    /// If the code is a block code, or no message is sent as that many bits.
    pub fn decode_floats(&self, values: &[f32]) -> Result<Decoded> {
        match &self.0 {
            Engine::Viterbi(own) => Ok(own.decode(&trellis::float_values(values))?),
            Engine::Block(decoder) => {
                decoder.refuse_inner()?;
                Err(anyhow!(
                    "only a convolutional code takes floats; give a block code --soft, and scale \
                     the values to its bits"
                ))?
            }
        }
    }

    /// Decodes a word, of which the symbols at the indices `erased` are unknown. A convolutional code
    /// always takes erasures.
    ///
    /// # Errors
    ///
    /// If the word has another length or alphabet, or the code takes no erasures.
    pub fn decode(&self, word: &[u16], erased: &[usize]) -> Result<Decoded> {
        match &self.0 {
            Engine::Block(decoder) => Ok(decoder.decode(word, erased)?),
            Engine::Viterbi(own) => {
                let mut values = trellis::hard_values(word)?;
                check_erasures(word, erased)?;
                erased.iter().for_each(|&at| values[at] = 0.0);
                Ok(own.decode(&values)?)
            }
        }
    }
}

fn check_erasures(word: &[u16], erased: &[usize]) -> anyhow::Result<()> {
    if let Some(at) = erased.iter().find(|&&at| at >= word.len()) {
        bail!(
            "the erasure at {at} is outside the word; give 0 to {}",
            word.len().saturating_sub(1)
        );
    }
    Ok(())
}

impl BlockDecoder<'_> {
    fn refuse_inner(&self) -> anyhow::Result<()> {
        ensure!(
            !self.has_inner,
            "a link's words are those of its block code, which takes hard decisions; give the soft \
             values of --inner to decode_bytes, or to the link's receiver"
        );
        Ok(())
    }

    fn decode_soft(&self, values: &[i16]) -> anyhow::Result<Decoded> {
        self.refuse_inner()?;
        let code = self.blocks.code;
        ensure!(
            code.soft.is_none() || values.len() == code.length(),
            "the word has {} values; give {}",
            values.len(),
            code.length()
        );
        check_values(values, code.soft.map(|soft| soft.bits))?;
        let found = self.chase.as_ref().and_then(|chase| chase.decode(values));
        let (is_good, corrections) =
            (found.is_some(), found.as_ref().map_or(0, |found| found.changed.len()));
        let signs = || values.iter().map(|&value| u16::from(value < 0)).collect();
        let codeword: Vec<u16> = found.map_or_else(signs, |found| found.word);
        Ok(Decoded { is_good, message: codeword[..code.k].to_vec(), codeword, corrections })
    }

    fn decode(&self, word: &[u16], erased: &[usize]) -> anyhow::Result<Decoded> {
        check_word(self.blocks, word, self.blocks.length())?;
        ensure!(
            erased.is_empty() || self.blocks.code.erasures,
            "this code takes no erasures; give a Reed-Solomon code --erasures"
        );
        check_erasures(word, erased)?;
        let erased = erased.iter().copied().sorted().dedup().collect_vec();
        let decoded = self.hard.decode(word, &erased);
        Ok(Decoded {
            is_good: decoded.failures == 0,
            message: decoded.message,
            codeword: decoded.repaired,
            corrections: decoded.changes,
        })
    }
}
