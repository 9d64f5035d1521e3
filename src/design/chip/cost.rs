//! Estimates in LUTs, by which one architecture is chosen over another.

use super::Hardware;

#[derive(Clone, Copy)]
pub struct Cost {
    lut_size: f64,
}

impl Cost {
    /// The counters, flags and handshake of a stage that runs by itself, as measured on the
    /// key-equation solver.
    pub const CONTROL: f64 = 60.0;

    pub fn of(hardware: &Hardware) -> Self {
        Self { lut_size: hardware.chip.lut_size as f64 }
    }

    /// A tree with this many inputs, such as a sum. Each LUT takes K signals and gives one back.
    pub fn tree(self, inputs: usize) -> f64 {
        (inputs.saturating_sub(1) as f64 / (self.lut_size - 1.0)).ceil()
    }

    /// A linear map. Half of a random matrix is ones, and with sharing each LUT stands for about
    /// K - 1/2 of those.
    pub fn linear(self, inputs: usize, outputs: usize) -> f64 {
        (inputs * outputs) as f64 / (2.0 * self.lut_size - 1.0)
    }

    /// A product of two elements of `m` bits: for each bit a sum of m two-input terms, and the
    /// 3 m or so sums in the matrix of one factor.
    pub fn product(self, m: usize) -> f64 {
        m as f64 * (self.tree(2 * m) + 3.0)
    }

    /// Flip-flops that have no logic before them. Where LUTs have four inputs, each comes with one
    /// flip-flop and is often lost with it; a larger LUT has two, which are free for other uses.
    pub fn registers(self, bits: usize) -> f64 {
        bits as f64 * if self.lut_size >= 6.0 { 0.125 } else { 1.0 }
    }

    /// A table. Each bit is a LUT for each value of the inputs that one LUT does not take, and their
    /// multiplexer.
    pub fn table(self, inputs: usize, outputs: usize) -> f64 {
        let leaves = 1 << inputs.saturating_sub(self.lut_size as usize);
        outputs as f64 * (leaves as f64 + self.mux(leaves, 1))
    }

    /// What a block RAM is worth. Small parts have one for about 200 four-input LUTs, and a
    /// six-input LUT does the work of two of those.
    pub fn block_ram(self) -> f64 {
        if self.lut_size >= 6.0 { 100.0 } else { 200.0 }
    }

    /// A choice of one of `ways` words. A six-input LUT is a four-way multiplexer; smaller ones
    /// form an AND-OR tree with a select for each way.
    pub fn mux(self, ways: usize, width: usize) -> f64 {
        let each = match self.lut_size >= 6.0 {
            true => (ways.saturating_sub(1) as f64 / 3.0).ceil(),
            false => self.tree(2 * ways - 1),
        };
        each * width as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn trees_and_multiplexers_of_known_size() {
        let [four, six] = [4, 6].map(|lut_size| {
            Cost::of(&Hardware::default().with(|own| own.chip.lut_size = lut_size))
        });
        assert_eq!([four.tree(16), six.tree(36), four.tree(1)], [5.0, 7.0, 0.0]);
        assert_eq!([six.mux(16, 8), four.mux(2, 8)], [40.0, 8.0]);
    }
}
