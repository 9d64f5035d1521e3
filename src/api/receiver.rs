//! The model of a link's receiver.

use anyhow::anyhow;

use super::{ChannelCounts, Code, ReceivedFrame, ReceiverCounts, Result};
use crate::code::bytes::CaptureReader;
use crate::kinds::bytes::ByteModel;
use crate::kinds::link::ResolvedLink;

self_cell::self_cell! {
    /// A reader with the link that it borrows.
    struct OwnedReader {
        owner: Box<ResolvedLink>,
        #[not_covariant]
        dependent: CaptureReader,
    }
}

/// Finds the frames in a raw capture as `NAME_rx` does, and gives each with its own verdict.
///
/// The frames and the counts are those of a `NAME_rx` that has `--data-width 8` and no other
/// hardware flags. If a byte is not whole symbols, the beat is the fewest symbols that hold a byte,
/// and a link that takes only one symbol in each clock has that as its beat.
///
/// [`Code::decode_bytes`] may recover more of a capture, because it can go back to a place that it
/// has passed. It also leaves out frames that it takes for noise, and counts gaps as lost frames.
///
/// With an `inner` code, the capture has the [`Code::capture_format`], and a frame's `start` counts
/// decoded bits. Like the hardware, the receiver then holds back the latest part of the line, which is
/// several hundred coded bits or more. It gives the last frame only once more of the line has followed.
///
/// ```
/// use cyclogen::{Code, Standard};
///
/// # fn main() -> cyclogen::Result<()> {
/// let link = Code::standard(Standard::CcsdsTm).build()?;
/// let mut capture = link.encode_bytes(&[7; 3 * 223])?;
/// capture[10] ^= 0xff;
/// capture[300..340].fill(0);
///
/// let mut receiver = link.receiver()?;
/// let mut frames = receiver.push(&capture);
/// // Like the hardware, it holds a frame until the place of the next marker has passed.
/// frames.extend(receiver.push(&[0; 4]));
///
/// assert_eq!((frames[0].start, frames[0].corrections), (0, 1));
/// assert_eq!(frames[1].fault.as_deref(), Some("it is uncorrectable"));
/// assert_eq!(frames[2].payload, [7; 223]);
/// assert_eq!((receiver.counts().good_frames, receiver.counts().bad_frames), (2, 1));
/// # Ok(())
/// # }
/// ```
pub struct Receiver {
    reader: OwnedReader,
    counts: ReceiverCounts,
}

impl Code {
    /// A receiver for this link, in its state after a reset.
    ///
    /// # Errors
    ///
    /// If the code is not a link that finds its own frames, or its `NAME_rx` cannot be built.
    pub fn receiver(&self) -> Result<Receiver> {
        let link = match self.byte_model()? {
            ByteModel::Link(link) if link.finds_frames => link,
            _ => Err(anyhow!(
                "only a link that finds its own frames has a receiver; give a block code a \
                 --marker, or give --standard"
            ))?,
        };
        let reader = OwnedReader::try_new(link, |resolved| resolved.link.receiver())?;
        Ok(Receiver { reader, counts: ReceiverCounts::default() })
    }
}

impl Receiver {
    /// Takes the next piece of the capture, and returns the frames that the piece completes, good
    /// and bad. The results do not depend on how the capture is cut into pieces.
    pub fn push(&mut self, piece: &[u8]) -> Vec<ReceivedFrame> {
        let frames = self.reader.with_dependent_mut(|_, reader| reader.list(piece));
        frames.iter().for_each(|frame| self.counts.add(frame));
        frames
    }

    /// The counts for all of the capture so far.
    pub fn counts(&self) -> ReceiverCounts {
        let lock_losses = self.reader.with_dependent(|_, reader| reader.lock_losses());
        ReceiverCounts { lock_losses, ..self.counts }
    }

    /// The counts of the Viterbi decoder, if the link has an `inner` code.
    pub fn channel_counts(&self) -> Option<ChannelCounts> {
        self.reader.with_dependent(|_, reader| {
            reader.inner.as_ref().map(|inner| ChannelCounts::of(inner.monitor()))
        })
    }
}
