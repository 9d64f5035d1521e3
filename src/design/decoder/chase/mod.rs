//! Chase's second algorithm, for soft decisions.
//!
//! ```text
//! values -> least reliable bits -> test patterns -> locator -> distances -> nearest -> message
//! ```
//!
//! The decoder is one pipeline without handshakes, whose stages count from a block's last beat. A
//! *tester* decodes one test word on each clock. All testers work in parallel, and one clock of
//! their work is a *round*. There are as many rounds as fit in the time before the next block ends,
//! so that as few testers as possible are needed.
//!
//! A tester's locator may find an error at a bit that the pattern has flipped. That bit's magnitude
//! is then counted twice, when it should not count at all. This does no harm: the pattern without
//! that flip gives the same codeword at its true distance, and is tried first.

pub mod locator;

use anyhow::{Result, ensure};

use crate::algebra::{Matrix, Poly, bits_for};
use crate::code::{BlockCode, Soft, limits};
use crate::design::block::Layout;
use crate::design::chip::{Cost, Hardware, Memory};
use crate::design::hdl::{Lanes, LinearMap, Module, Rate, Signal, Sketch, Stream};
use crate::design::schedule::Latency;
use crate::design::size;
use crate::design::stream::streaming_module;

/// The stages in which a block's first round reaches each point.
#[derive(Clone, Copy)]
pub struct Stages {
    /// The block's least reliable bits are known. The testers start one clock later.
    pub ranked: usize,
    pub located: usize,
    /// Each tester has a distance, and then the nearest of all testers is known.
    pub measured: usize,
    pub compared: usize,
    /// The nearest of all rounds is known.
    pub chosen: usize,
}

impl Stages {
    /// The clocks for which a word's remainder waits for its ranking.
    pub fn remainder_wait(&self) -> usize {
        self.ranked - 1
    }

    /// The clocks for which a pattern's cost and parity wait for the places of the test word's
    /// errors.
    pub fn pattern_wait(&self) -> usize {
        self.added_wait() - 1
    }

    /// The clocks for which the parity bit's magnitude waits for those of the errors.
    pub fn added_wait(&self) -> usize {
        self.located - self.ranked
    }

    /// The stage in which the reads of the magnitudes turn to the block's bank.
    pub fn bank_turn(&self) -> usize {
        self.located - 1
    }

    /// The stage in which the distances are summed.
    pub fn summing(&self) -> usize {
        self.measured - 1
    }
}

/// A level of the tree that merges sorted lists in pairs.
pub struct Merge {
    pub pairs: usize,
    /// The list that has no partner, and passes on as it is.
    pub unpaired: Option<usize>,
    /// The lists that it gives.
    pub lists: usize,
}

/// The levels that merge this many lists into one.
fn merges(mut lists: usize) -> Vec<Merge> {
    let mut levels = Vec::new();
    while lists > 1 {
        let (pairs, unpaired) = (lists / 2, (lists % 2 == 1).then_some(lists - 1));
        lists -= pairs;
        levels.push(Merge { pairs, unpaired, lists });
    }
    levels
}

/// The bits that number the banks of each RAM, and their sum.
pub struct BankBits {
    pub magnitudes: usize,
    pub signs: usize,
    pub both: usize,
}

/// Registers that carry one value for each block to a later stage. Each is loaded once a block, so
/// it takes few of them if blocks are far apart.
pub struct Relay {
    /// The source and the register of each step, and the stage in which it is loaded.
    pub steps: Vec<(Signal, Signal, usize)>,
    pub to: Signal,
}

impl Relay {
    /// `from` is steady for `spacing` clocks, starting in its own stage. The relay's output must be
    /// steady for `clocks` clocks, starting in `stage`.
    fn new(from: Signal, spacing: usize, (stage, clocks): (usize, usize)) -> Self {
        let (mut steps, mut to) = (Vec::new(), from.clone());
        while to.stage + spacing < stage + clocks {
            let start = stage.min(to.stage + spacing);
            let name = format!("{}{}", from.name, steps.len() + 1);
            let next = Signal::bus(&name, from.width).register().at(start);
            steps.push((std::mem::replace(&mut to, next.clone()), next, start - 1));
        }
        Self { steps, to }
    }
}

/// Where a block's values wait.
pub enum Storage {
    /// At a bit a clock: RAMs with a bank for each block in flight.
    Serial { magnitudes: Memory, signs: Memory, bank_bits: BankBits },
    /// At a word a clock: registers, and a tree that sorts the magnitudes.
    Word { magnitudes: Relay, signs: Relay, merges: Vec<Merge> },
}

pub struct Chase {
    pub soft: Soft,
    pub code: BlockCode,
    /// What each bit adds to the remainder, starting with the first bit; and g(x) without its top
    /// term.
    pub columns: Vec<Poly>,
    pub taps: Poly,
    /// The bits in a place (a bit's index in the word, or all ones for none), and in a distance.
    pub place_bits: usize,
    pub distance_bits: usize,
    /// The most signs that the nearest codeword can change, and the bits of their count.
    pub most_changes: usize,
    pub count_bits: usize,
    /// The test words that are decoded in parallel, and the clocks that it takes to try them all.
    pub testers: usize,
    pub rounds: usize,
    /// Whether a block's last beat may have to wait for the rounds of the block before.
    pub waits: bool,
    pub locator: String,
    pub stages: Stages,
    pub storage: Storage,
    /// The places of the least reliable bits, until the nearest codeword is known.
    pub doubtful: Relay,
}

impl Chase {
    pub fn is_serial(&self) -> bool {
        matches!(self.storage, Storage::Serial { .. })
    }

    /// The place of the bit before a word's last.
    pub fn last_but_one(&self) -> usize {
        self.code.length() - 2
    }

    /// Bits of the serial input's state: a place, and the flags for a last and a valid bit.
    pub fn input_state_bits(&self) -> usize {
        self.place_bits + 2
    }

    /// Bits of the places of all the errors in a test word.
    pub fn error_places_bits(&self) -> usize {
        self.code.t() * self.place_bits
    }

    /// Bits of the parity bit's magnitude, with the flag that says that the parity is wrong.
    pub fn parity_bits(&self) -> usize {
        self.soft.bits + 1
    }

    /// The candidates at each level of the tree that compares the testers.
    pub fn rivals(&self) -> Vec<usize> {
        (0..self.testers.ilog2()).rev().map(|level| 1 << level).collect()
    }
}

fn check(layout: &Layout) -> Result<()> {
    let (port, longest) = (layout.port, limits::CHASE_WORD);
    ensure!(
        port.lanes == 1 || port.word && port.lanes <= longest,
        "with --soft, --data-width counts values and not their bits, and must be 1, or `word` for a \
         codeword of up to {longest} values; drop --data-width"
    );
    ensure!(
        !layout.framed,
        "the decoder for --soft takes whole blocks of one code; give a single mode"
    );
    Ok(())
}

/// The width of a RAM's bank number. The RAM is written from a block's start on, and the block's
/// bank is last read in the stage `read`.
fn bank_bits(read: usize, spacing: usize) -> usize {
    bits_for((read - 1).div_ceil(spacing))
}

pub fn module(role: &str, soft: Soft, layout: &Layout, hardware: &Hardware) -> Result<Module> {
    check(layout)?;
    let (code, port) = (layout.scheme.code(), layout.port);
    let (Soft { bits, positions }, length) = (soft, code.length());
    let locator = locator::module(format!("{role}_locator"), code, hardware)?;
    let rounds = 1 << (port.beats * hardware.decoder.clocks_per_beat).ilog2().min(positions as u32);
    let (testers, spacing, place_bits) =
        ((1 << positions) / rounds, port.beats.max(rounds), bits_for(code.n));
    let merges = merges(code.n);

    let ranking = Latency::register("computing the magnitudes")
        .plus(if port.word { merges.len() } else { 1 }, "finding the least reliable bits");
    let locating = (ranking.clone().plus(2, "computing a test word's syndrome"))
        .plus(locator.latency.unwrap_or(0), "finding the test word's errors");
    let measuring = locating.clone().plus(3, "computing the candidate's distance");
    let comparing =
        measuring.clone().plus(testers.ilog2() as usize, "comparing the testers' candidates");
    let choosing = comparing.clone().plus(rounds, "trying all test words");
    let [ranked, located, measured, compared, chosen] =
        [&ranking, &locating, &measuring, &comparing, &choosing].map(Latency::clocks);
    let latency = Latency::of(port.beats - 1, "the rest of the block to come in")
        .then(choosing)
        .plus(if port.word { 2 } else { 3 }, "correcting the message");

    let register = |name: &str, bits: usize, stage| Signal::bus(name, bits).register().at(stage);
    let storage = match port.word {
        true => Storage::Word {
            magnitudes: Relay::new(
                register("magnitudes", code.n * bits, 1),
                spacing,
                (located, rounds),
            ),
            signs: Relay::new(register("signs", code.k, 1), spacing, (chosen + 1, 1)),
            merges,
        },
        false => {
            let (magnitudes, signs) =
                (bank_bits(located + rounds - 1, spacing), bank_bits(chosen + code.k, spacing));
            Storage::Serial {
                magnitudes: hardware.chip.rams().memory(bits, 1 << (magnitudes + place_bits)),
                signs: hardware.chip.rams().memory(1, 1 << (signs + place_bits)),
                bank_bits: BankBits { magnitudes, signs, both: magnitudes + signs },
            }
        }
    };
    let columns = code.check_columns();
    let remainder = port.word.then(|| {
        let matrix = Matrix::from_columns(code.r(), columns.clone());
        LinearMap::of(
            "remainder",
            "the syndrome of the signs, which is their remainder by g(x)",
            "word",
            &matrix,
            hardware,
        )
    });
    let most_changes = positions + code.t() + usize::from(code.extend);
    let chase = Chase {
        soft,
        code: code.clone(),
        columns: columns.into_iter().rev().collect(),
        taps: code.poly.clone().unwrap_or_default().low(code.r()),
        place_bits,
        distance_bits: bits_for((most_changes << (bits - 1)) + 1),
        most_changes,
        count_bits: bits_for(most_changes),
        testers,
        rounds,
        waits: rounds > port.beats,
        locator: locator.role.clone(),
        stages: Stages { ranked, located, measured, compared, chosen },
        storage,
        doubtful: Relay::new(
            register("places", positions * place_bits, ranked + 1),
            spacing,
            (chosen, 1),
        ),
    };
    let values = if port.word { length } else { 1 };
    let stream = Stream {
        user: 1 + chase.count_bits,
        rate: if chase.waits { Rate::Elastic } else { Rate::AlwaysReady },
        ..Stream::new(
            Lanes::new(values * bits, bits, !hardware.ports.lsb_first, false),
            port.order(port.message_width(), hardware),
            hardware,
        )
    };
    let about = format!(
        "corrects each codeword from soft decisions, using Chase's algorithm with {} test words, \
         {testers} at a time",
        1 << positions
    );
    let boxes = vec![
        format!("the {positions} least\nreliable bits"),
        format!("{} test words,\n{testers} a clock", 1 << positions),
        format!("locate up to\n{} errors", code.t()),
        "the nearest\ncodeword".into(),
    ];
    let caption = "The decoder, by Chase's second algorithm.";
    let sketch = Some(Sketch { caption, boxes, bypass: Some("signs") });
    // The ranking sorts magnitudes with their places, and a tester looks each flipped bit up again.
    let sorters = if port.word { code.n } else { 1 } * positions;
    let tester = size::luts(&locator) + Cost::CONTROL / 2.0 * most_changes as f64;
    let luts = Some((2 * sorters * (bits + place_bits)) as f64 + testers as f64 * tester);
    let module = streaming_module(role, about, stream, latency, chase, hardware)
        .with(remainder)
        .with_parts([locator]);
    Ok(Module { sketch, luts, glossary: Some("soft_decoder"), ..module })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_relay_has_a_register_for_each_block_that_can_be_on_the_way() {
        let loads = |spacing, needed| {
            let relay = Relay::new(Signal::bus("value", 4).at(1), spacing, needed);
            relay.steps.iter().map(|step| step.2).collect::<Vec<_>>()
        };
        assert_eq!(loads(1, (4, 1)), [1, 2, 3]);
        assert_eq!(loads(4, (7, 4)), [4, 6]);
        assert!(loads(24, (20, 1)).is_empty());
    }
}
