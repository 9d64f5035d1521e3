//! The channels: BPSK in Gaussian noise, and Gilbert's bursts.

/// What a hard decision sees.
#[derive(Clone, Copy, Debug)]
pub struct Channel {
    /// The share of wrong bits.
    pub ber: f64,
    /// If errors come only in bursts: their mean length in bits. Half the bits of a burst are wrong.
    pub burst: Option<f64>,
}

/// For each of a channel's two states, quiet and in a burst, something about each next state.
pub type Steps = [[f64; 2]; 2];

impl Channel {
    /// The share of time in each state.
    pub fn states(self) -> [f64; 2] {
        let bursting = if self.burst.is_some() { 2.0 * self.ber } else { 0.0 };
        [1.0 - bursting, bursting]
    }

    /// The Eb/N0 at which BPSK has this channel, for a code of this rate. Bursts have none.
    pub fn ebn0(self, rate: f64) -> Option<f64> {
        ebn0_for(self.ber).filter(|_| self.burst.is_none()).map(|sent| sent - 10.0 * rate.log10())
    }

    /// The chance of a wrong bit in each state.
    pub fn errors(self) -> [f64; 2] {
        if self.burst.is_some() { [0.0, 0.5] } else { [self.ber, 0.0] }
    }

    /// The chance of each state, this many bits after each state.
    pub fn after(self, bits: usize) -> Steps {
        let [quiet, bursting] = self.states();
        // With this chance for each bit, the state is drawn afresh.
        let fresh = self.burst.map_or(1.0, |length| (1.0 / length / quiet).min(1.0));
        let forgotten = if bits == 0 { 0.0 } else { -(bits as f64 * (-fresh).ln_1p()).exp_m1() };
        [
            [1.0 - forgotten * bursting, forgotten * bursting],
            [forgotten * quiet, 1.0 - forgotten * quiet],
        ]
    }
}

/// The chance that noise of deviation 1 is above `level`.
pub fn tail(level: f64) -> f64 {
    0.5 * libm::erfc(level / std::f64::consts::SQRT_2)
}

/// The noise's deviation for an amplitude of 1.
pub fn sigma(ebn0: f64, rate: f64) -> f64 {
    (0.5 / rate / libm::exp10(ebn0 / 10.0)).sqrt()
}

/// The bit error rate of BPSK with no code.
pub fn uncoded_ber(ebn0: f64) -> f64 {
    tail(1.0 / sigma(ebn0, 1.0))
}

/// The Eb/N0 at which BPSK with no code has this bit error rate, if there is one.
pub fn ebn0_for(ber: f64) -> Option<f64> {
    let mut range = [-40.0, 28.0];
    if !(uncoded_ber(range[1])..uncoded_ber(range[0])).contains(&ber) {
        return None;
    }
    for _ in 0..60 {
        let middle = (range[0] + range[1]) / 2.0;
        range[usize::from(uncoded_ber(middle) < ber)] = middle;
    }
    Some(range[0])
}
