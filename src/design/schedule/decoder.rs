//! A decoder's timetable.
//!
//! Its times are pipeline stages, which count the clocks from a block's last beat at the input to
//! that block's first beat in a later part. Only in a decoder that corrects nothing, where no beat
//! waits for the last, do they follow each beat by itself.

use super::Latency;
use crate::design::schedule;

/// The scan starts, and this much later its flags for the first beat are in their registers.
pub const SCAN_FLAGS: usize = 1;
/// The clocks of each block that a solver loses where handshakes are decided a clock early.
pub const HANDSHAKE_CLOCKS: usize = 4;
/// The queues before and after the solvers each take a clock to turn round between blocks.
const TURNAROUND: usize = 2;
/// A FIFO with a handshake keeps one address empty, and its ready is a clock behind its reads.
const FIFO_MARGIN: usize = 2;

/// Up to this many bits of a word stay in registers. Their one LUT a bit is then no more than the
/// two pointers of a RAM and its block are worth.
const REGISTER_BITS: usize = 40;
/// Up to this many clocks are waited out in plain registers when a word is one beat. The closed
/// forms take no longer, and a RAM that is a word wide would be mostly empty.
const REGISTER_CLOCKS: usize = 12;

/// How a block's codewords share the solvers.
#[derive(Clone, Copy)]
pub struct Sharing {
    pub codewords: usize,
    /// The fewest clocks from one block to the next.
    pub period: usize,
}

impl Sharing {
    /// The clocks from the start of a block's first codeword to that of its last, if `copies`
    /// solvers take `clocks` each, and one can start each clock.
    pub fn spread(self, clocks: usize, copies: usize) -> usize {
        let last = self.codewords - 1;
        last / copies * clocks.max(copies) + last % copies
    }

    /// The clocks until the first solver could start on the next block.
    fn busy(self, clocks: usize, copies: usize) -> usize {
        self.spread(clocks, copies) + clocks.max(copies)
    }

    /// The solvers that keep up, if each takes `clocks` from one start to its next. `None` if
    /// codewords come faster than they can be dealt out.
    pub fn copies(self, clocks: usize) -> Option<usize> {
        if self.codewords == 1 {
            return Some(clocks.div_ceil(self.period));
        }
        let period = self.period.checked_sub(TURNAROUND).filter(|&left| left >= self.codewords)?;
        let shared = (1..=self.codewords).find(|&copies| self.busy(clocks, copies) <= period);
        shared.or(Some(self.codewords * clocks.div_ceil(period)))
    }

    /// Whether the solvers keep up even if the queue on each side has one port, and so makes them
    /// wait for all of its `entries`.
    pub fn can_wait(self, clocks: usize, copies: usize, entries: usize) -> bool {
        const QUEUES: usize = 2;
        self.busy(clocks, copies) + QUEUES * entries + TURNAROUND <= self.period
    }
}

/// The blocks that a decoder must keep up with, in the beats that it has inside.
#[derive(Clone, Copy)]
pub struct Traffic {
    /// The beats of the longest block, and of the shortest that comes at line rate.
    pub beats: usize,
    pub shortest_beats: usize,
    pub beat_bits: usize,
    /// The codewords that take turns on a track.
    pub slots: usize,
    pub clocks_per_beat: usize,
    /// Whether short blocks stay short. Otherwise they are padded to the full length.
    pub has_short_blocks: bool,
    /// Whether the stages wait for each other with handshakes.
    pub is_elastic: bool,
}

impl Traffic {
    /// Whether the scan can simply follow the input. It can if nothing is corrected or queued.
    pub fn follows(self, corrects: bool) -> bool {
        !self.is_elastic && !corrects
    }

    /// The solutions that may wait for the scan, where one is that in the solver's own registers.
    pub fn solutions(self) -> usize {
        const BEING_SOLVED: usize = 1;
        match (self.has_short_blocks, self.slots) {
            // Short blocks pile up while a long one is scanned.
            (true, _) => self.beats.div_ceil(self.shortest_beats) + BEING_SOLVED,
            (false, 1) => BEING_SOLVED,
            // The scan starts only when each slot has its solution.
            (false, slots) => slots + BEING_SOLVED,
        }
    }

    /// The entries of the queue in which a block's descriptor waits for `solving` clocks, if the
    /// scan moves every `pace` clocks.
    fn descriptors(self, solving: usize, pace: usize) -> usize {
        /// The scan waits for its next move, and takes the descriptor with the one after it.
        const MOVES_TO_TAKE_IT: usize = 2;
        /// One for the division's remainder, and one as a full queue takes nothing while it gives.
        const MARGIN: usize = 2;
        let block_ahead = if self.has_short_blocks { self.beats } else { 0 };
        let waiting = solving + (MOVES_TO_TAKE_IT + block_ahead) * pace;
        waiting / (self.shortest_beats * self.clocks_per_beat) + MARGIN
    }
}

/// The clocks that one engine's parts take.
#[derive(Clone, Copy)]
pub struct EngineClocks {
    /// From a block's last beat until all of its solutions are there.
    pub solving: usize,
    /// `None` if it corrects nothing.
    pub search: Option<usize>,
    pub verdict: usize,
    /// The clocks by which the verdict can start before the errors' values are there.
    pub lead: usize,
    /// Whether the verdict needs the word itself.
    pub rechecks: bool,
}

/// The clocks that all parts take.
pub struct Clocks {
    pub front: usize,
    /// The scan's decision to start, if that has a register.
    pub starting: usize,
    /// From asking the buffer for a beat to having it.
    pub read: usize,
    /// By how much the corrector takes the verdict after the errors, as it adds those first.
    pub adding: usize,
    pub engines: Vec<EngineClocks>,
    /// The summary of a frame, or the count of changed bits if that takes longer.
    pub summary: usize,
    /// The corrector, and any gearbox after it.
    pub output: usize,
    /// The clocks for each move of the parts from the scan on.
    pub pace: usize,
    /// If blocks have descriptors: the most clocks that their queue's RAM takes.
    pub descriptors: Option<usize>,
}

/// Where the word waits for its errors.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Storage {
    /// In the delays that the wiring makes by itself.
    Delays,
    /// In two shift registers.
    Registers,
    Fifo {
        depth: usize,
    },
}

/// The stage in which each part starts.
#[derive(Debug)]
pub struct Schedule {
    /// Whether the scan only follows the input, since nothing is solved.
    pub follows: bool,
    pub scan: usize,
    /// Each engine's verdict.
    pub verdicts: Vec<usize>,
    pub buffer: usize,
    pub corrector: usize,
    /// The stage in which the output is valid.
    pub end: usize,
    /// The entries of the descriptor queue; 0 if there is none.
    pub descriptors: usize,
    pub storage: Storage,
    pace: usize,
}

/// What a block's first beat of output has to wait for.
#[derive(Clone, Copy)]
pub struct Output {
    /// The beats of the longest block at the ports.
    pub port_beats: usize,
    /// Whether it may be the block's last beat of output too, which is held for the verdict.
    pub is_held: bool,
    /// If a gearbox gives it: the beats at the ports whose symbols one beat inside can hold.
    pub regrouped: Option<usize>,
}

impl Schedule {
    pub fn new(traffic: Traffic, clocks: &Clocks) -> Self {
        let Clocks { front, starting, read, adding, ref engines, pace, .. } = *clocks;
        let corrects = engines.iter().any(|engine| engine.search.is_some());
        let follows = traffic.follows(corrects);
        let solving = engines.iter().map(|engine| engine.solving).max().unwrap_or(0);
        let (descriptors, described) = clocks.descriptors.map_or((0, 0), |read| {
            let entries = traffic.descriptors(solving + starting, pace);
            (entries, schedule::queue(entries, read, false).clocks())
        });
        // The flags of a scan that follows the input come with the beat that they describe.
        let scan =
            if follows { front - SCAN_FLAGS } else { front + solving.max(described) + starting };

        // A lone search is never done before a beat can be read in one clock. Otherwise that may be
        // the later.
        let is_read_in_time = follows || corrects && engines.len() == 1 && read == 1;
        let earliest = if is_read_in_time { 0 } else { SCAN_FLAGS + read };
        let found =
            |engine: &EngineClocks| scan + engine.search.unwrap_or(SCAN_FLAGS).max(earliest);
        let judged = |engine: &EngineClocks| found(engine) - engine.lead + engine.verdict;
        let corrected = |engine: &EngineClocks| found(engine).max(judged(engine) - adding);
        let corrector = engines.iter().map(corrected).max().unwrap_or(scan) + clocks.summary;
        // A verdict reads the word in its last stage.
        let rechecked = engines.iter().filter(|engine| engine.rechecks).map(|one| judged(one) - 1);
        let needed = rechecked.min().unwrap_or(corrector);
        let storage = storage(traffic, front, scan, (needed, read));
        Self {
            follows,
            scan,
            verdicts: engines.iter().map(|engine| found(engine) - engine.lead).collect(),
            buffer: if storage == Storage::Registers { scan } else { needed - read },
            corrector,
            end: corrector + clocks.output,
            descriptors,
            storage,
            pace,
        }
    }

    /// From a block's first beat at the input to its first beat of output.
    pub fn latency(&self, Output { port_beats, is_held, regrouped }: Output) -> Latency {
        let (later_beats, pace) = (port_beats - 1, self.pace);
        let when = |applies: bool, moves: usize| if applies { pace * moves } else { 0 };
        Latency::of(when(!self.follows, later_beats), "the rest of the block to come in")
            .plus(self.scan, "the input stages and the solver")
            .plus(when(pace > 1, 1), "the wait for the next step of the error search")
            .plus(pace * (self.end - self.scan), "finding and correcting the errors")
            .plus(
                when(is_held, later_beats),
                "the status, which the block's only output beat must carry",
            )
            .plus(pace * regrouped.map_or(0, schedule::regrouping), "filling a beat of output")
    }
}

/// The storage for words that come in the stage `written`, and are needed again in `needed`, after
/// a `read` of some clocks.
fn storage(
    traffic: Traffic,
    written: usize,
    scan: usize,
    (needed, read): (usize, usize),
) -> Storage {
    let Traffic { beats, .. } = traffic;
    // A whole block, and the beats that follow it until its first is read.
    let held = beats + needed - read - written;
    if traffic.is_elastic {
        // A slow solver holds the input up, so only one more block comes while it works.
        let (blocks, is_slow) = (2, traffic.clocks_per_beat > 1);
        let held = if is_slow { held.min(blocks * beats + needed - scan) } else { held };
        Storage::Fifo { depth: held + TURNAROUND + FIFO_MARGIN }
    } else if scan < written || beats == 1 && held <= REGISTER_CLOCKS {
        Storage::Delays
    } else if scan == written && beats > 1 && beats * traffic.beat_bits <= REGISTER_BITS {
        Storage::Registers
    } else {
        Storage::Fifo { depth: held }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn traffic(beats: usize, beat_bits: usize) -> Traffic {
        Traffic {
            beats,
            shortest_beats: beats,
            beat_bits,
            slots: 1,
            clocks_per_beat: 1,
            has_short_blocks: false,
            is_elastic: false,
        }
    }

    fn clocks(solving: usize, search: Option<usize>) -> Clocks {
        let engines =
            vec![EngineClocks { solving, search, verdict: 1, lead: 0, rechecks: search.is_none() }];
        Clocks {
            front: 1,
            starting: 0,
            read: 1,
            adding: 1,
            engines,
            summary: 0,
            output: 2,
            pace: 1,
            descriptors: None,
        }
    }

    fn latency(schedule: &Schedule, port_beats: usize) -> usize {
        schedule.latency(Output { port_beats, is_held: false, regrouped: None }).clocks()
    }

    #[test]
    fn a_short_word_waits_in_registers_and_a_long_one_in_a_fifo() {
        let hamming = Schedule::new(traffic(7, 1), &clocks(0, Some(2)));
        assert_eq!((hamming.storage, latency(&hamming, 7)), (Storage::Registers, 11));
        let long = Schedule::new(traffic(255, 8), &clocks(210, Some(5)));
        assert_eq!((long.storage, long.buffer), (Storage::Fifo { depth: 469 }, 215));
        assert_eq!(latency(&long, 255), 254 + 211 + 7);
    }

    #[test]
    fn a_slow_buffer_is_read_earlier_and_delays_only_a_quick_search() {
        let slow = |search| {
            Schedule::new(traffic(255, 8), &Clocks { read: 3, ..clocks(210, Some(search)) })
        };
        assert_eq!((slow(5).buffer, slow(5).corrector), (213, 216));
        assert_eq!((slow(2).buffer, slow(2).corrector), (212, 215));
    }

    #[test]
    fn a_decoder_that_only_detects_stores_nothing() {
        let schedule = Schedule::new(traffic(100, 8), &clocks(0, None));
        assert_eq!((schedule.storage, latency(&schedule, 100)), (Storage::Delays, 3));
    }

    #[test]
    fn short_blocks_deepen_both_queues() {
        let padded = Traffic { is_elastic: true, ..traffic(255, 8) };
        let short = Traffic { has_short_blocks: true, shortest_beats: 32, ..padded };
        let clocks = Clocks { descriptors: Some(1), ..clocks(100, Some(5)) };
        let depths = |traffic| (Schedule::new(traffic, &clocks).descriptors, traffic.solutions());
        assert_eq!([padded, short].map(depths), [(2, 1), (13, 9)]);
    }

    /// Starts the codewords in turn, each as soon as a solver is free and one a clock at most.
    fn starts(codewords: usize, clocks: usize, copies: usize) -> Vec<usize> {
        (0..codewords).fold(Vec::new(), |mut starts: Vec<usize>, index| {
            let free = index.checked_sub(copies).map_or(0, |earlier| starts[earlier] + clocks);
            starts.push(free.max(starts.last().map_or(0, |last| last + 1)));
            starts
        })
    }

    #[test]
    fn the_solvers_keep_up_in_a_simulation_of_their_turns() {
        for (codewords, clocks, period) in itertools::iproduct!(1..9, 1..40, [12, 31, 90]) {
            let sharing = Sharing { codewords, period };
            let copies = sharing.copies(clocks).unwrap();
            let starts = starts(20 * codewords + 1, clocks, copies);
            assert_eq!(sharing.spread(clocks, copies), starts[codewords - 1]);
            assert!(starts[20 * codewords] <= 20 * period, "{codewords} {clocks} {period}");
        }
        assert_eq!(Sharing { codewords: 8, period: 9 }.copies(1), None);
    }
}
