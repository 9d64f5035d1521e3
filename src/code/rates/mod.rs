//! Error rates over a noisy channel. They are computed for a block code with hard decisions, and
//! simulated for soft decisions and for convolutional codes.

mod channel;
mod demodulator;
mod hard;
mod soft;
mod trellis;
mod trials;
mod union;
mod viterbi;

use anyhow::Result;
use serde::Serialize;

use super::BlockCode;
pub use channel::{Channel, ebn0_for, uncoded_ber};
pub use trellis::{FRAME_BITS, Outer, Trellis};
use trials::Counts;
pub use trials::{Effort, FEWEST_ERRORS, Simulated};

/// What happens to one codeword.
#[derive(Clone, Copy, Debug, Default)]
pub struct WordRates {
    /// The share of words that are flagged or wrong, and of those that are wrong with no flag.
    pub wrong: f64,
    pub undetected: f64,
    /// The share of wrong bits, if a flagged word is passed on as it came.
    pub bits: f64,
    /// Whether `undetected` is only an estimate.
    pub is_estimate: bool,
    /// What the shares rest on, if they were simulated.
    pub counts: Option<Counts>,
}

/// Codewords that are interleaved into one frame, of which a CRC may take some bits.
#[derive(Clone, Copy)]
pub struct System<'a> {
    pub code: &'a BlockCode,
    pub depth: usize,
    pub crc_bits: usize,
}

/// The rates at one level of noise.
#[derive(Clone, Debug, Serialize)]
pub struct Point {
    /// In dB, for each bit of payload. A channel with bursts has none.
    pub ebn0: Option<f64>,
    pub channel_ber: f64,
    pub fer: f64,
    /// With bursts, a frame's codewords fail together, so `fer` is then only an upper bound.
    pub fer_is_bound: bool,
    pub ber: f64,
    /// The share of frames that are wrong and pass as good.
    pub undetected: f64,
    pub undetected_is_estimate: bool,
    /// The dB more that the same `ber` would take with no code.
    pub gain: Option<f64>,
    pub simulated: Option<Simulated>,
    /// With an inner code, the share of wrong bits that the Viterbi decoder passes to the block decoder.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub inner_ber: Option<f64>,
    /// For a convolutional code alone, the computed upper bound on `ber`, where that holds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub union_bound: Option<f64>,
}

/// The dB more than `ebn0` that BPSK with no code takes to reach `ber`.
fn gain(ber: f64, ebn0: Option<f64>) -> Option<f64> {
    ebn0_for(ber).zip(ebn0).map(|(uncoded, coded)| uncoded - coded)
}

impl System<'_> {
    /// The bits of payload for each bit that is sent.
    pub fn rate(self) -> f64 {
        let bits = |symbols: usize| self.depth * symbols * self.code.m();
        (bits(self.code.k) - self.crc_bits) as f64 / bits(self.code.length()) as f64
    }

    /// With hard decisions, whatever the code's own decoder takes.
    pub fn hard(self, channel: Channel) -> Point {
        self.point(channel, hard::rates(self.code, self.depth, channel))
    }

    /// With the code's own decoder, for BPSK in Gaussian noise.
    pub fn at_ebn0(self, ebn0: f64, effort: Effort) -> Result<Point> {
        let channel = Channel { ber: uncoded_ber(ebn0 + 10.0 * self.rate().log10()), burst: None };
        let word = match self.code.soft {
            Some(_) => soft::rates(self.code, channel::sigma(ebn0, self.rate()), effort)?,
            None => hard::rates(self.code, self.depth, channel),
        };
        Ok(Point { ebn0: Some(ebn0), ..self.point(channel, word) })
    }

    fn point(self, channel: Channel, word: WordRates) -> Point {
        let depth = self.depth as f64;
        let any = |share: f64| -(depth * (-share.min(1.0)).ln_1p()).exp_m1();
        let fer_is_bound = channel.burst.is_some() && self.depth > 1;
        // No codeword is flagged, and of the rest at least one is wrong.
        let unflagged = (1.0 - (word.wrong - word.undetected)).max(f64::MIN_POSITIVE);
        let undetected = unflagged.powf(depth) * any(word.undetected / unflagged);
        let ebn0 = channel.ebn0(self.rate());
        let simulated = word.counts.map(|counts| {
            let own = Simulated::of(counts, false, false);
            Simulated { fer_low: any(own.fer_low), fer_high: any(own.fer_high), ..own }
        });
        Point {
            ebn0,
            channel_ber: channel.ber,
            fer: if fer_is_bound { (depth * word.wrong).min(1.0) } else { any(word.wrong) },
            fer_is_bound,
            ber: word.bits,
            undetected: undetected * (-(self.crc_bits as f64)).exp2(),
            undetected_is_estimate: word.is_estimate || self.crc_bits > 0,
            gain: gain(word.bits, ebn0),
            simulated,
            inner_ber: None,
            union_bound: None,
        }
    }
}

#[cfg(test)]
mod tests;
#[cfg(test)]
mod trellis_tests;
