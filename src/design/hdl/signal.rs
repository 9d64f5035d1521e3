//! Signals that know their width and their pipeline stage, and the delays between stages.
//!
//! A signal's pipeline stage is the number of clocks since the circuit's input. A design derives
//! each signal from the signal that feeds it, so nobody has to count clocks. Delays and the latency
//! then stay correct when a register is added.
//!
//! ```text
//! let input = Signal::bus("input", 8);                   // Stage 0.
//! let sum = Signal::bus("sum", 8).after(&input, true);   // sum_reg, in stage 1.
//! let zero = Signal::flag("zero").after(&sum, true);     // zero_reg, in stage 2.
//! let late = input.aligned("late", &zero);               // A delay of 2 clocks.
//! ```
//!
//! A template prints the delay with `parts::delay(d.late)`, and reads its output as `d.late.to`.

use std::fmt;

use crate::design::chip::{Memory, Rams};

/// A wire or a register in a circuit. A template prints a signal as its Verilog name.
#[derive(Clone, Debug, PartialEq)]
pub struct Signal {
    /// The name, without the `_reg` that a register gets.
    pub name: String,
    pub width: usize,
    /// Whether the signal is declared with a range. A bus has a range even if it has only one bit.
    pub vector: bool,
    /// The pipeline stage, which is the number of clocks since the circuit's input.
    pub stage: usize,
    pub registered: bool,
    /// Whether the signal is a valid flag. A reset must clear the delayed copies of such a flag.
    pub strobe: bool,
}

/// Prints the Verilog name, which ends in `_reg` for a register.
impl fmt::Display for Signal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", self.name, if self.registered { "_reg" } else { "" })
    }
}

impl Signal {
    /// A vector wire in pipeline stage 0.
    pub fn bus(name: &str, width: usize) -> Self {
        Self { name: name.into(), width, vector: true, stage: 0, registered: false, strobe: false }
    }

    /// A one-bit wire in pipeline stage 0.
    pub fn flag(name: &str) -> Self {
        Self { vector: false, ..Self::bus(name, 1) }
    }

    /// A valid flag in pipeline stage 0.
    pub fn strobe(name: &str) -> Self {
        Self { strobe: true, ..Self::flag(name) }
    }

    /// Puts this signal in the pipeline stage of `source`, as for a wire computed from `source`.
    pub fn beside(self, source: &Self) -> Self {
        self.at(source.stage)
    }

    /// Makes this signal a register that is fed from `source`, and so is one pipeline stage later.
    /// If `clocked` is false, the signal is a wire in the stage of `source` instead.
    pub fn after(self, source: &Self, clocked: bool) -> Self {
        Self { registered: clocked, ..self.at(source.stage + usize::from(clocked)) }
    }

    /// Passes this signal through a chain of registers with these names, and returns the last
    /// register.
    pub fn through(self, names: &[&str]) -> Self {
        names.iter().fold(self, |from, name| Self::bus(name, from.width).after(&from, true))
    }

    /// Puts this signal in the given pipeline stage.
    pub fn at(self, stage: usize) -> Self {
        Self { stage, ..self }
    }

    /// Makes this signal a vector of the given width.
    pub fn sized(self, width: usize) -> Self {
        Self { width, vector: true, ..self }
    }

    /// A new bus whose name is this signal's name followed by `_` and `part`.
    pub fn sibling(&self, part: &str, width: usize) -> Self {
        Self::bus(&format!("{}_{part}", self.name), width)
    }

    /// Makes this signal a register, without changing its pipeline stage.
    pub fn register(self) -> Self {
        Self { registered: true, ..self }
    }

    /// A delay of `clocks` from this signal to a copy called `name`.
    pub fn delayed(&self, name: &str, clocks: usize) -> Delay {
        let later = Self { name: name.into(), registered: clocks == 1, ..self.clone() };
        let to = if clocks == 0 { self.clone() } else { later.at(self.stage + clocks) };
        Delay { from: self.clone(), to, memory: None }
    }

    /// A delay from this signal to a copy called `name`, in the pipeline stage of `other`. Panics
    /// if `other` is in an earlier stage.
    pub fn aligned(&self, name: &str, other: &Self) -> Delay {
        assert!(self.stage <= other.stage, "{self} is not ready in the stage of {other}");
        self.delayed(name, other.stage - self.stage)
    }
}

/// A delay line from one signal to its later copy. For a delay of zero clocks, `to` is `from`
/// itself and no logic is built.
#[derive(Clone)]
pub struct Delay {
    pub from: Signal,
    pub to: Signal,
    /// The RAM that holds the delayed values, if they are not in a chain of flip-flops.
    pub memory: Option<Memory>,
}

impl Delay {
    pub fn clocks(&self) -> usize {
        self.to.stage - self.from.stage
    }

    /// The shift register that holds all of the delayed values, if they are in flip-flops.
    pub fn chain(&self) -> Signal {
        match self.clocks() {
            1 => self.to.clone(),
            clocks => self.to.sibling("line", clocks * self.to.width).register(),
        }
    }

    /// Moves the delay into a RAM, if that is cheaper than flip-flops on this chip.
    pub fn stored(self, rams: Rams) -> Self {
        let memory = rams.delay_line(self.from.width, self.clocks());
        let to = Signal { registered: self.to.registered || memory.is_some(), ..self.to };
        Self { from: self.from, to, memory }
    }

    /// Whether any of these delays needs a reset, so that their module needs a reset port.
    pub fn any_resets<'a>(delays: impl IntoIterator<Item = &'a Self>) -> bool {
        delays.into_iter().any(Self::needs_reset)
    }

    /// A RAM's pointer needs a reset, and so does a delayed valid flag. Other delays need none.
    pub fn needs_reset(&self) -> bool {
        self.memory.is_some() || self.from.strobe && self.clocks() > 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::chip::Chip;

    #[test]
    fn stages_add_up_only_where_there_is_a_clock() {
        let input = Signal::bus("input", 8);
        let [clocked, clockless] = [true, false].map(|clocked| {
            let sum = Signal::bus("sum", 8).after(&input, clocked);
            Signal::flag("zero").after(&sum, clocked)
        });
        assert_eq!((clocked.stage, clocked.to_string().as_str()), (2, "zero_reg"));
        assert_eq!((clockless.stage, clockless.to_string().as_str()), (0, "zero"));
        assert_eq!(input.aligned("late", &clocked).clocks(), 2);
        assert_eq!(input.aligned("late", &clockless).to, input);
    }

    #[test]
    fn only_a_long_delay_goes_into_a_ram() {
        let in_ram = |clocks| {
            Signal::bus("state", 64)
                .delayed("old", clocks)
                .stored(Chip::default().rams())
                .needs_reset()
        };
        assert_eq!([2, 100].map(in_ram), [false, true]);
    }
}
