//! A stream inside a module.

use crate::design::hdl::{Bundle, Pin, Return, bundle};

bundle! {
    /// The beats of frames, or of blocks that are not yet told apart.
    pub struct Beats {
        /// Symbols, the first on top
        pub data: Pin,
        /// The lanes that are marked as erased
        pub erased: Pin,
        /// What was added to each symbol
        pub error: Pin,
        /// The lanes that belong to the frame
        pub keep: Pin,
        /// The frame's last beat
        pub last: Pin,
        /// The frame's code
        pub mode: Pin,
        /// The frame's tag
        pub id: Pin,
        /// With the last beat: {symbols changed, uncorrectable}
        pub user: Pin,
        /// The lanes that the next beat should have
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
