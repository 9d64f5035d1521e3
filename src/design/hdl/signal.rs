//! Signals that know their width and their pipeline stage, and the delays between them. A
//! circuit's latency is the stage of its last signal.

use std::fmt;

use crate::design::chip::{Memory, Rams};

#[derive(Clone, Debug, PartialEq)]
pub struct Signal {
    pub name: String,
    pub width: usize,
    /// Whether it is declared with a range, as a bus is even with one bit.
    pub vector: bool,
    /// The clocks that have passed since the circuit's input.
    pub stage: usize,
    pub registered: bool,
    /// Whether it says that a stage is in use, so that a reset must clear its delayed copies.
    pub strobe: bool,
}

/// Every register's name ends in `_reg`.
impl fmt::Display for Signal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", self.name, if self.registered { "_reg" } else { "" })
    }
}

impl Signal {
    pub fn bus(name: &str, width: usize) -> Self {
        Self { name: name.into(), width, vector: true, stage: 0, registered: false, strobe: false }
    }

    pub fn flag(name: &str) -> Self {
        Self { vector: false, ..Self::bus(name, 1) }
    }

    pub fn strobe(name: &str) -> Self {
        Self { strobe: true, ..Self::flag(name) }
    }

    /// The same as a wire that is computed from `source` within its stage.
    pub fn beside(self, source: &Self) -> Self {
        self.at(source.stage)
    }

    /// The same as a register that takes a value computed from `source`; a wire if not `clocked`.
    pub fn after(self, source: &Self, clocked: bool) -> Self {
        Self { registered: clocked, ..self.at(source.stage + usize::from(clocked)) }
    }

    /// The last of a chain of registers with these names, the first of which takes this signal.
    pub fn through(self, names: &[&str]) -> Self {
        names.iter().fold(self, |from, name| Self::bus(name, from.width).after(&from, true))
    }

    pub fn at(self, stage: usize) -> Self {
        Self { stage, ..self }
    }

    pub fn sized(self, width: usize) -> Self {
        Self { width, vector: true, ..self }
    }

    /// A bus that belongs to this signal, and is named after it.
    pub fn sibling(&self, part: &str, width: usize) -> Self {
        Self::bus(&format!("{}_{part}", self.name), width)
    }

    pub fn register(self) -> Self {
        Self { registered: true, ..self }
    }

    /// Its copy of this name, `clocks` later.
    pub fn delayed(&self, name: &str, clocks: usize) -> Delay {
        let later = Self { name: name.into(), registered: clocks == 1, ..self.clone() };
        let to = if clocks == 0 { self.clone() } else { later.at(self.stage + clocks) };
        Delay { from: self.clone(), to, memory: None }
    }

    /// Its copy of this name, in the stage of `other`.
    pub fn aligned(&self, name: &str, other: &Self) -> Delay {
        assert!(self.stage <= other.stage, "{self} is not ready in the stage of {other}");
        self.delayed(name, other.stage - self.stage)
    }
}

/// With no clocks between them, `to` is `from` itself and nothing is built.
#[derive(Clone)]
pub struct Delay {
    pub from: Signal,
    pub to: Signal,
    /// The RAM that is used in place of a chain of flip-flops. Its pointer needs a reset.
    pub memory: Option<Memory>,
}

impl Delay {
    pub fn clocks(&self) -> usize {
        self.to.stage - self.from.stage
    }

    /// The register that holds all of its stages.
    pub fn chain(&self) -> Signal {
        match self.clocks() {
            1 => self.to.clone(),
            clocks => self.to.sibling("line", clocks * self.to.width).register(),
        }
    }

    /// The same delay in a RAM, if that is better on this target.
    pub fn stored(self, rams: Rams) -> Self {
        let memory = rams.delay_line(self.from.width, self.clocks());
        let to = Signal { registered: self.to.registered || memory.is_some(), ..self.to };
        Self { from: self.from, to, memory }
    }

    /// Whether a module with these delays needs a reset.
    pub fn any_resets<'a>(delays: impl IntoIterator<Item = &'a Self>) -> bool {
        delays.into_iter().any(Self::needs_reset)
    }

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
