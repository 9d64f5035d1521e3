//! A stream inside a module.

use crate::design::hdl::{Bundle, Pin, Return, bundle};

bundle! {
    /// The beats of frames, or of blocks that are not yet told apart.
    pub struct Beats {
        /// The beat's symbols, the first in the top bits
        pub data: Pin,
        /// The lanes that the source marked as unreliable (erased)
        pub erased: Pin,
        /// The bits of each symbol that the decoder flipped
        pub error: Pin,
        /// The lanes that belong to the frame
        pub keep: Pin,
        /// The frame's last beat
        pub last: Pin,
        /// The number of the code that the frame uses
        pub mode: Pin,
        /// The user's tag, which travels with the frame
        pub id: Pin,
        /// On the last beat: {symbols corrected, uncorrectable}
        pub user: Pin,
        /// The number of lanes that the next beat should have
        pub want: Return,
    }
}

impl Beats {
    /// The fields that have bits for each lane.
    pub fn planes(&self) -> Self {
        let Self { data, erased, error, .. } = self.shape();
        Self { data, erased, error, ..Self::default() }
    }

    /// The fields that hold for a whole frame.
    pub fn tags(&self) -> Self {
        let Self { mode, id, .. } = self.shape();
        Self { mode, id, ..Self::default() }
    }
}
