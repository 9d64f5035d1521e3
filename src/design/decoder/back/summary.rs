//! Merges the verdicts of a frame's codewords.

use crate::algebra::bits_for;
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::decoder::interfaces::{Position, Verdict};
use crate::design::hdl::tree::{self, Level};
use crate::design::hdl::{Bundle, Delay, Pin, Ports, Signal, Stage, sides};

pub struct Summary {
    pub count_bits: usize,
    /// The tracks' counts, the tree that compares them in pairs, and the largest.
    pub counts: Signal,
    pub levels: Vec<Level>,
    pub largest: Signal,
    pub failed: Delay,
}

sides! {
    pub struct SummaryInputs {
        /// The verdicts of all tracks, side by side.
        pub verdicts: Verdict = "in",
        pub position: Position = "scan",
    }
}

pub type SummaryStage = Stage<SummaryInputs, Verdict>;

pub fn stage(role: String, layout: &Layout, hardware: &Hardware) -> SummaryStage {
    let (tracks, count_bits) = (layout.tracks, bits_for(layout.scheme.most_changes()));
    let given = Signal::bus("changes", tracks * count_bits);
    let counts =
        Signal::bus("counts", given.width).after(&given, hardware.chip.target.is_short_of_wires());
    let levels = tree::levels("most", &counts, count_bits, (2, 1));
    let top = &levels.last().map_or(&counts, |level| &level.to).clone();
    let verdict =
        Verdict { failed: Pin::flag(), changes: Pin::bus(count_bits), ..Default::default() };
    let in_frames = || Pin::flag().only_if(layout.framed);
    let position = Position {
        codeword_last: Pin::flag().at(0),
        no_message: in_frames().at(0),
        short: in_frames().at(0),
        valid: Pin::flag(),
        last: Pin::flag(),
        frame_last: in_frames(),
        ..Position::default()
    };
    let inputs =
        SummaryInputs { verdicts: verdict.times(tracks).at(0), position: position.at(top.stage) };
    let most = Signal::bus("most", count_bits).after(top, true);
    let failed = Signal::flag("any_failed").aligned("failed_late", top);
    let (about, sides) = (
        "combines the verdicts of several codewords into one status",
        (inputs, verdict.at(most.stage)),
    );
    let summary = Summary { count_bits, counts, levels, largest: top.clone(), failed };
    Stage::new(role, about, Ports::pipeline(hardware, true, true), sides, summary)
        .timed("the last codeword's verdict to the combined status")
}
