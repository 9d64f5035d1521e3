//! A scrambler and its descrambler, and the source and the checker of a test sequence.

use anyhow::Result;

use crate::code::sequence::{self, Start};
use crate::design::spec::Subject;
use crate::request::{
    CodecArgs, CoreArgs, Job, LaneArgs, SequenceArgs, StreamArgs, hardware, only, spelt,
};

#[derive(clap::Args, Clone, Debug, Default)]
#[command(
    after_help = "Examples:\n  cyclogen scrambler --sequence ccsds\n  cyclogen scrambler --sequence prbs31 --data-width 64 --only prbs,prbs_check\n  cyclogen scrambler --sequence-poly 'x^43 + 1' --self-sync"
)]
pub struct Args {
    #[command(flatten)]
    pub sequence: SequenceArgs,
    /// Self-synchronizing: take every lane as data whatever tkeep says, which is much smaller
    #[arg(long)]
    pub whole_beats: bool,
    #[command(flatten)]
    pub stream: StreamArgs,
    #[command(flatten)]
    pub lanes: LaneArgs,
    #[command(flatten)]
    pub core: CoreArgs,
}

impl Args {
    pub fn job(&self) -> Result<Job> {
        let resolved = self.sequence.resolve()?;
        let allowed =
            ["data-width no-backpressure output-stage reset pad-bytes counters target lut-size"];
        only(&self.stream, &allowed, "a scrambler, which has no RAM")?;
        let plain =
            hardware(&self.stream, &CodecArgs { lanes: self.lanes.clone(), ..Default::default() })?;
        // A standard that scrambles whole words never has a beat that lacks lanes, if a word is whole
        // beats.
        let start = resolved.sequence.name.and_then(sequence::find).map(|named| named.start);
        let has_whole_words =
            matches!(start, Some(Start::SelfSync { word }) if word.is_multiple_of(plain.bits(8)));
        let hardware = plain.with(|own| {
            own.scrambler.whole_beats = self.whole_beats || has_whole_words;
            own.ports.lsb_first = plain.ports.lsb_first || resolved.sequence.reverses_bytes;
        });
        let notes = hardware.scrambler.whole_beats.then(|| {
            "Every lane counts as data, whatever tkeep says. For frames that end within a beat, give \
             --sequence-poly and --self-sync, without --whole-beats."
                .into()
        });
        let top_first = !hardware.ports.lsb_first && hardware.bits(8) > 1;
        let mut warnings = resolved.warnings.clone();
        warnings.extend(resolved.order_doubt().filter(|_| top_first));
        let whole = if self.whole_beats { " --whole-beats" } else { "" };
        let flags = format!(
            " scrambler{}{whole}{}{}",
            resolved.flags,
            spelt(&self.stream),
            spelt(&self.lanes)
        );
        let name = match resolved.sequence.name {
            Some(name) => format!("sequence_{}", name.replace('-', "_")),
            None => format!("sequence_{}", resolved.sequence.degree()),
        };
        let subject = Subject::Sequence(resolved.sequence.for_bit_order(hardware.ports.lsb_first));
        Ok(Job {
            warnings,
            ..self.core.job(subject, hardware, &flags, name, notes.into_iter().collect())?
        })
    }
}
