//! What surrounds a Viterbi decoder: the encoder, the puncturing, and the count of the channel's errors.

use wide::{CmpLt, CmpNe, f32x4};

use crate::code::Convolutional;
use crate::code::convolutional::{MOST_GENERATORS, Step, Value};

/// As [`Convolutional::steps`].
pub fn steps(code: &Convolutional, values: &[Value]) -> Vec<Step> {
    let (places, period) = (code.places(), code.masks.len());
    let periods = values.len() / places.len();
    let mut steps = vec![Step::default(); periods * period];
    let slots = steps.as_flattened_mut();
    for (index, &(step, generator)) in places.iter().enumerate() {
        let (mut to, mut from) = (step * MOST_GENERATORS + generator, index);
        while to < slots.len() {
            slots[to] = values[from];
            (to, from) = (to + period * MOST_GENERATORS, from + places.len());
        }
    }
    steps.extend(code.steps(&values[periods * places.len()..]));
    steps
}

/// An encoder that looks its coded bits up. It starts as the golden one does.
pub struct TrellisEncoder {
    /// The coded bits for each value of the register, with the first generator lowest.
    labels: Vec<u8>,
    masks: Vec<usize>,
    memory: usize,
    outputs: usize,
    register: usize,
    /// The place of the next step in the puncturing's period.
    phase: usize,
}

impl TrellisEncoder {
    pub fn new(code: &Convolutional) -> Self {
        let label = |register| (code.label(register) ^ code.inverted) as u8;
        Self {
            labels: (0..2 * code.states()).map(label).collect(),
            masks: code.masks.clone(),
            memory: code.memory(),
            outputs: code.outputs(),
            register: 0,
            phase: 0,
        }
    }

    /// Takes a bit. Returns the step's coded bits, and the mask of those that are sent.
    #[inline]
    pub fn step(&mut self, bit: bool) -> (usize, usize) {
        let mask = self.masks[self.phase];
        self.register = self.register >> 1 | usize::from(bit) << self.memory;
        self.phase = if self.phase + 1 == self.masks.len() { 0 } else { self.phase + 1 };
        (self.labels[self.register].into(), mask)
    }

    /// The bits that are sent for more of the message.
    pub fn send(&mut self, bits: &[bool]) -> Vec<bool> {
        let (mut sent, mut count) = (vec![false; bits.len() * self.outputs + 1], 0);
        for &bit in bits {
            let (coded, mask) = self.step(bit);
            // A punctured bit is written too, and the next bit takes its place.
            for at in 0..self.outputs {
                sent[count] = coded >> at & 1 == 1;
                count += mask >> at & 1;
            }
        }
        sent.truncate(count);
        sent
    }
}

/// As [`crate::code::convolutional::Monitor`].
pub struct Monitor {
    encoder: TrellisEncoder,
    /// For each step whose message bit is not yet known: the values that were not zero, and those that
    /// were negative.
    waiting: Vec<[u8; 2]>,
    pub bits: usize,
    pub bit_errors: usize,
}

impl Monitor {
    pub fn new(code: &Convolutional) -> Self {
        Self { encoder: TrellisEncoder::new(code), waiting: Vec::new(), bits: 0, bit_errors: 0 }
    }

    pub fn hear(&mut self, steps: &[Step]) {
        self.waiting.extend(steps.iter().map(|&step| {
            let values = f32x4::new(step);
            let (known, negative) = (values.cmp_ne(f32x4::ZERO), values.cmp_lt(f32x4::ZERO));
            [known.move_mask() as u8, negative.move_mask() as u8]
        }));
    }

    /// Takes the message bits of the oldest steps that have been heard.
    pub fn judge(&mut self, bits: &[bool]) {
        const ONES: [u8; 16] = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];
        let TrellisEncoder { ref labels, memory, mut register, .. } = self.encoder;
        let (count, mut all, mut wrong) = (bits.len().min(self.waiting.len()), 0, 0);
        for (at, &[known, negative]) in self.waiting[..count].iter().enumerate() {
            register = register >> 1 | usize::from(bits[at]) << memory;
            all += usize::from(ONES[usize::from(known % 16)]);
            wrong += usize::from(ONES[usize::from(((labels[register] ^ negative) & known) % 16)]);
        }
        self.waiting.drain(..count);
        self.encoder.register = register;
        (self.bits, self.bit_errors) = (self.bits + all, self.bit_errors + wrong);
    }

    /// Judges the steps that are left as a frame's tail, which is all zeros, and starts a new frame.
    pub fn end_frame(&mut self) {
        self.judge(&vec![false; self.waiting.len()]);
        self.encoder.register = 0;
    }
}
