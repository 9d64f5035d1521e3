//! The register that gives an additive sequence a beat at a time.

use super::maps::stretch;
use crate::algebra::{Matrix, Poly, bits_for};
use crate::code::sequence::Sequence;
use crate::design::chip::Hardware;
use crate::design::hdl::LinearMap;

pub struct Generator {
    pub width: usize,
    pub degree: usize,
    pub start: Poly,
    pub inverted: bool,
    pub skip: Option<Skip>,
    /// The delays of the register's own recurrence, as in [`Sequence::poly`].
    poly: Poly,
    /// Whether the bits of each byte of a beat leave the register in reverse order.
    reverses_bytes: bool,
}

/// The beats at a frame's start that are not scrambled, or only partly.
pub struct Skip {
    pub bytes: usize,
    pub beats: usize,
    /// The bits of the last of those beats that are scrambled, if any are.
    pub partly: Option<Poly>,
}

impl Skip {
    pub fn count_bits(&self) -> usize {
        bits_for(self.beats)
    }
}

fn with_bytes_reversed(mut matrix: Matrix) -> Matrix {
    matrix.rows.chunks_mut(8).for_each(<[Poly]>::reverse);
    matrix
}

impl Generator {
    pub fn new(sequence: &Sequence, width: usize) -> Self {
        let mut poly = sequence.poly.clone();
        let mut start = sequence.start.clone().expect("only an additive sequence runs by itself");
        let has_whole_bytes = width.is_multiple_of(8);
        // Bytes that lie across beats cannot be reversed by wiring. But every eighth bit of a
        // sequence obeys the sequence's own recurrence, so the reversed bytes obey one with each
        // delay times 8.
        if sequence.reverses_bytes && !has_whole_bytes {
            start = with_bytes_reversed(stretch(&poly, 0, 8 * poly.degree())).apply(&start);
            poly = Poly::from_powers(poly.powers().map(|delay| 8 * delay));
        }
        // The register runs during the skipped bits too, so it starts that many bits early.
        let (degree, skipped) = (poly.degree(), 8 * sequence.skip);
        let skip = (skipped > 0).then(|| Skip {
            bytes: sequence.skip,
            beats: skipped.div_ceil(width),
            partly: (skipped % width > 0).then(|| Poly::ones(width - skipped % width)),
        });
        Self {
            width,
            degree,
            start: stretch(&poly, -(skipped as isize), degree).apply(&start),
            inverted: sequence.inverted,
            skip,
            poly,
            reverses_bytes: sequence.reverses_bytes && has_whole_bytes,
        }
    }

    /// The map that the template calls: from the state, a beat of the sequence and the next state.
    pub fn look_ahead(&self, hardware: &Hardware) -> LinearMap {
        self.striding(self.width, hardware)
    }

    /// The same for beats that start `stride` bits apart in the sequence.
    pub fn striding(&self, stride: usize, hardware: &Hardware) -> LinearMap {
        let beat = stretch(&self.poly, 0, self.width);
        let beat = if self.reverses_bytes { with_bytes_reversed(beat) } else { beat };
        let mut matrix = self.later(stride);
        matrix.rows.extend(beat.rows);
        let about = "{one beat of the sequence, the next state}";
        LinearMap::new("look_ahead", about, &[("state", self.degree)], &matrix, hardware)
    }

    /// From a state, the state this many bits later.
    pub fn later(&self, bits: usize) -> Matrix {
        stretch(&self.poly, bits as isize, self.degree)
    }
}
