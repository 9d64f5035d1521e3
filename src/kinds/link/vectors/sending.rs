//! Vectors for the transmitter of a link that finds its frames.

use num_integer::Integer;

use super::line::{frame_beats, sent_rows};
use crate::algebra::{Symbol, pack};
use crate::design::chip::Hardware;
use crate::design::hdl::Signal;
use crate::design::link::chain::End;
use crate::design::link::line::{Line, Spacing};
use crate::emit::vectors::line::{LineTest, Sent};
use crate::emit::vectors::{Bench, Memory, Row};

const SHORT_PAYLOAD_BEATS: usize = 32;

/// The bits of a frame on the line. A frame has several forms if its bits depend on how many frames
/// came before it.
pub type Forms = Vec<Vec<Symbol>>;

/// The frames that a transmitter must send. Where its idle frames fall depends on the source's pauses,
/// so the testbench accepts an idle frame before any frame.
pub struct Sending {
    pub frames: Vec<Forms>,
    pub idle: Option<Forms>,
    /// The branches of a convolutional interleaver that the testbench must undo, or 1.
    pub branches: usize,
    /// Whether idle frames may come between payloads that are offered at full rate.
    pub may_rest: bool,
}

impl Sending {
    /// `given` are the input beats of all frames.
    pub fn fill(self, bench: &mut Bench, given: Vec<Row>, line: &Line, hardware: &Hardware) {
        let all = || self.idle.iter().chain(&self.frames);
        let row_bits = all().fold(8, |bits, forms| forms[0].len().gcd(&bits));
        bench.outputs = vec![Signal::bus("bits", row_bits)];
        bench.expected = Memory::new(&bench.outputs);
        for bits in all().flatten() {
            let row = |bits: &[Symbol]| Row { bits: pack(bits, 1), flags_only: false };
            bench.expected.push(bits.chunks(row_bits).map(row));
        }
        bench.given.push(given);
        bench.blocks = self.frames.len();
        bench.check_flags(|_| 0);
        // With no idle frame to push them out, the last bits stay in the gearbox and the interleaver.
        let (bits, width) =
            (self.frames.iter().map(|forms| forms[0].len()).sum::<usize>(), line.line.width());
        let due = match self.idle {
            Some(_) => bits,
            None => {
                let sent =
                    hardware.inner.as_ref().map_or(bits / width * width, |inner| inner.sent(bits));
                sent - (self.branches - 1) * line.period
            }
        };
        // After a reset, the empty stages take several short frames faster than a narrow source gives them.
        let outruns_source =
            line.has_narrow_payload() && line.payload_beats() < SHORT_PAYLOAD_BEATS;
        let sent = Sent {
            rows_due: due / row_bits,
            frame_rows: line.sent_bits().div_ceil(row_bits),
            idle_rows: self.idle.as_ref().map_or(0, |forms| forms[0].len() / row_bits),
            forms: self.frames[0].len(),
            branches: self.branches,
            marks_idle_end: line.spacing != Spacing::Variable,
            may_rest: self.may_rest || line.payload_load() > 1.0 || outruns_source,
        };
        let load = line.load(End::Transmitter, hardware).most().max(line.payload_load().min(1.0));
        bench.line = Some(LineTest::sending(sent, load, frame_beats(line), hardware));
    }
}

/// Fills a transmitter's test with frames of one length. Each has its input beats, and its bits on
/// the line.
pub fn push_frames(
    bench: &mut Bench,
    frames: Vec<(Vec<Row>, Vec<Symbol>)>,
    idle: Option<Vec<Symbol>>,
    line: &Line,
    hardware: &Hardware,
) {
    let (stream, count, period) = (bench.module.sides(), frames.len(), line.sent_bits());
    let padded = |mut bits: Vec<Symbol>| {
        bits.resize(period, 0);
        bits
    };
    if hardware.line.is_sized() {
        let (given, frames): (Vec<_>, Vec<_>) =
            frames.into_iter().map(|(given, bits)| (given, vec![padded(bits)])).unzip();
        let idle = idle.map(|bits| vec![padded(bits)]);
        let sending = Sending { frames, idle, branches: 1, may_rest: false };
        return sending.fill(bench, given.into_iter().flatten().collect(), line, hardware);
    }
    let (mut given, mut sent) = (Vec::new(), Vec::new());
    for (turn, (beats, bits)) in frames.into_iter().enumerate() {
        given.extend(beats);
        sent.extend(padded(bits));
        // A block of the test may end only where the transmitter holds no bits.
        if sent.len().is_multiple_of(stream.output.width()) || turn + 1 == count {
            bench.push(
                std::mem::take(&mut given),
                sent_rows(stream, &std::mem::take(&mut sent), period),
            );
        }
    }
}
