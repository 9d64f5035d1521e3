//! The stage that counts the errors, and decides whether a word is correctable.

use crate::algebra::{Poly, bits_for};
use crate::code::BlockCode;
use crate::design::block::checks::{Ends, Sum};
use crate::design::decoder::interfaces::{Correction, Errors, Position, Verdict};
use crate::design::decoder::{Evidence, Plan, Task};
use crate::design::hdl::tree::Ones;
use crate::design::hdl::{Bundle, Delay, ModeTable, Pin, Ports, Signal, Stage, sides};

/// With more lanes than this, counting a beat's errors and adding them up take more than three
/// levels of LUTs together, so each gets a pipeline stage.
const FEW_LANES: usize = 2;

/// The flags that one stage counts, and the counts that a later one adds up, in that many levels.
const FLAGS_A_STAGE: usize = 8;
const COUNTS_A_STAGE: usize = 4;

/// A value that is gathered over a codeword's beats.
pub struct Tally {
    /// The stages before its share, if the beat is too wide to count at once.
    pub adders: Option<Ones>,
    /// One beat's share.
    pub share: Signal,
    pub total: Signal,
    /// From the total to the codeword's next turn, unless it has only one beat.
    pub ring: Option<Delay>,
}

pub struct Judge {
    pub lanes: usize,
    pub m: usize,
    pub evidence: Evidence,
    /// The errors found; with erasures, those of them that changed a symbol.
    pub roots: Option<Tally>,
    pub changes: Option<Tally>,
    /// Whether an error was found in the part that a short block lacks.
    pub padding_error: Option<(Tally, Delay)>,
    /// The checks of the corrected word, with their start.
    pub recheck: Option<(Tally, Poly)>,
    /// With `--extend`: the word's parity, what that should be, and t.
    pub parity: Option<(Tally, ModeTable, ModeTable)>,
    pub count_bits: usize,
}

impl Judge {
    /// The flags that are counted at once.
    pub fn group(&self, tally: &Tally) -> usize {
        if tally.adders.is_some() { FLAGS_A_STAGE } else { self.lanes }
    }
}

sides! {
    pub struct VerdictInputs {
        pub errors: Errors = "in",
        pub position: Position = "scan",
        pub correction: Correction = "fix",
    }
}

impl VerdictInputs {
    /// All that it needs of the scan.
    pub fn wanted(&self) -> Position {
        Position { coded: self.correction.coded.clone(), ..Position::default() }
            .union(&self.position)
    }
}

pub type VerdictStage = Stage<VerdictInputs, Verdict>;

/// Its stage 0 is that of the search's result. With `gaps`, a block's beats may come with pauses.
pub fn stage(task: Task, plan: &Plan, gaps: bool) -> VerdictStage {
    let Task { code, framing, layout, hardware, .. } = task;
    let (lanes, bits, running) = (framing.lanes, task.count_bits(), !task.single());
    let search = plan.search.as_ref();
    let recheck = plan
        .recheck
        .as_ref()
        .map(|checks| checks.sum("recheck_next", code, framing, task.ends(), hardware));
    // The buffer's read needs a stage before the correction, which a search of one stage lacks.
    let is_quick = search.is_some_and(|search| search.clocks() == 1);
    let counts = search.is_some() && plan.evidence != Evidence::Counted;
    let has_registers = task.clocked() && (counts || recheck.is_some() || code.has_parity_bit());
    let staged = has_registers
        && search.is_some()
        && (lanes > FEW_LANES || code.erasures || recheck.is_some() || is_quick);
    let adders = |name: &str, flags: &str| {
        let first = (&*format!("{name}1"), FLAGS_A_STAGE);
        let later = (name, (COUNTS_A_STAGE, COUNTS_A_STAGE));
        (counts && task.clocked() && lanes > FLAGS_A_STAGE)
            .then(|| Ones::new(Signal::bus(flags, lanes), bits, first, later))
    };
    let last_part = adders("hits", "found").map_or(Signal::bus("found", lanes), |all| all.counts);
    let fixed = Signal::bus("fixed", framing.width()).after(&last_part, staged);
    let tally = |share: Signal, name: &str| {
        let total = Signal { name: name.into(), ..share.clone() }.after(&fixed, task.clocked());
        Tally { adders: None, ring: task.carried(&total), share, total }
    };
    let counted = |flags: &str, share: &str, total: &str| Tally {
        adders: adders(share, flags),
        ..tally(Signal::bus(share, bits).after(&last_part, staged), total)
    };
    let table = |name: &str, width: usize, value: fn(&BlockCode) -> usize| {
        let values = task.codes().map(|(mode, code)| (mode, Poly::from(value(code) as u128)));
        ModeTable::new(name, width, values)
    };
    let verdict = Judge {
        lanes,
        m: framing.m,
        evidence: plan.evidence,
        roots: counts.then(|| counted("found", "hits", "error_count")),
        changes: code.erasures.then(|| counted("altered", "alterations", "change_count")),
        padding_error: (layout.framed && plan.scans_padding()).then(|| {
            let hit = Signal::flag("is_in_padding").aligned("padding_error_hit", &fixed);
            (tally(hit.to.clone(), "padding_error"), hit)
        }),
        recheck: recheck.as_ref().map(|Sum { start, map, .. }| {
            (tally(Signal::bus("recheck", map.outputs()), "leftover"), start.clone())
        }),
        parity: code.has_parity_bit().then(|| {
            let wanted = table("odd_wanted", 1, |code| code.odd_parity.into());
            (tally(Signal::flag("beat_odd"), "odd"), wanted, table("reach", bits, |code| code.t()))
        }),
        count_bits: bits,
    };
    let Judge { roots, changes, padding_error, parity, .. } = &verdict;
    let tallies =
        [roots, changes].into_iter().flatten().chain(padding_error.iter().map(|pair| &pair.0));
    let tallies = tallies
        .chain(verdict.recheck.iter().map(|pair| &pair.0))
        .chain(parity.iter().map(|parts| &parts.0));
    let reset = tallies.flat_map(|tally| &tally.ring).any(Delay::needs_reset);
    let (reads_word, masked) = (recheck.is_some() || code.has_parity_bit(), task.coded_lanes());
    let by_mode =
        parity.as_ref().is_some_and(|(_, wanted, reach)| wanted.varies() || reach.varies());
    let judged = fixed.stage + usize::from(task.clocked());
    let Errors { degree, too_many, outside, .. } =
        search.map(|search| search.outputs.shape()).unwrap_or_default();
    let errors = Errors {
        found: Pin::bus(lanes).only_if(counts).at(0),
        error: Pin::bus(framing.width()).only_if(code.erasures).at(0),
        degree,
        too_many,
        outside,
        correctable: Pin::flag().only_if(plan.evidence == Evidence::Flag),
        clean: Pin::flag().only_if(plan.evidence == Evidence::CleanOrFound),
    };
    let position = Position {
        coded: Pin::bus(masked).only_if(counts).at(0),
        sent: Pin::bus(lanes).only_if(hardware.decoder.uncounted > 0).at(0),
        absent: Pin::bus(lanes).only_if(padding_error.is_some()).at(0),
        valid: Pin::flag().only_if(gaps && running),
        first: Pin::flag().only_if(running),
        added: Pin::bus(lanes).only_if(code.has_parity_bit()),
        ends: Pin::bus(Ends::bits(layout)).only_if(recheck.is_some()),
        mode: Pin::bus(layout.mode_bits()).only_if(by_mode).at(judged),
        ..Position::default()
    };
    let correction = Correction {
        received: Pin::bus(framing.width()).only_if(reads_word),
        error: Pin::bus(framing.width()).only_if(recheck.is_some() && search.is_some()),
        coded: Pin::bus(masked).only_if(reads_word),
        ..Correction::default()
    };
    let inputs = VerdictInputs {
        errors: errors.at(judged),
        position: position.at(fixed.stage),
        correction: correction.at(fixed.stage),
    };
    let gives_added_bit = hardware.decoder.keep_parity
        || hardware.decoder.count_bits
        || hardware.decoder.error_out && !task.clocked();
    let outputs = Verdict {
        failed: Pin::flag(),
        changes: Pin::bus(bits_for(layout.scheme.most_changes())),
        extra: Pin::flag().only_if(code.has_parity_bit() && gives_added_bit),
        bits: Pin::default(),
    };
    let about = "counts the errors, and decides whether the word is correctable";
    let clocking = Ports::pipeline(hardware, has_registers, reset);
    Stage::new(task.role("verdict"), about, clocking, (inputs, outputs.at(judged)), verdict)
        .timed("the errors of a codeword's last beat to its verdict")
        .with(recheck.map(|sum| sum.map))
}
