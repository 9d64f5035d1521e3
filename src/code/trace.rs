//! The textbook shift registers, clock by clock, for following by hand.

use super::{BlockCode, Form};
use crate::algebra::Symbol;

/// One clock: what goes in, the register after it (highest power first), and what comes out.
pub struct Tick {
    pub input: Option<Symbol>,
    /// What the taps of g(x) multiply and add to the register.
    pub feedback: Symbol,
    pub register: Vec<Symbol>,
    pub output: Option<Symbol>,
}

impl BlockCode {
    /// Shifts `entering` in at the low end, and adds `feedback` times the taps of g(x).
    fn shift(&self, register: &mut [Symbol], entering: Symbol, feedback: Symbol) {
        register[0] = entering;
        register.rotate_left(1);
        self.alphabet.add_multiple(register, &self.generator[1..], feedback);
    }

    /// The encoder's register, in the polynomial basis and before any constant or added bit.
    pub fn trace_encoder<'a>(&'a self, message: &'a [Symbol]) -> impl Iterator<Item = Tick> + 'a {
        let mut register = vec![0; self.r()];
        (0..self.n).map(move |clock| {
            let input = message.get(clock).map(|&symbol| self.off_wire(symbol));
            let (top, symbol) = (register[0], input.unwrap_or(0));
            let (entering, feedback, output) = match self.form {
                Form::Systematic => {
                    (0, input.map_or(0, |symbol| symbol ^ top), input.unwrap_or(top))
                }
                Form::Galois => (0, symbol, symbol ^ top),
                Form::Fibonacci => {
                    let cells = register.iter().rev();
                    (symbol, 0, symbol ^ self.alphabet.dot(cells, &self.generator[1..]))
                }
            };
            self.shift(&mut register, entering, feedback);
            Tick { input, feedback, register: register.clone(), output: Some(output) }
        })
    }

    /// The syndrome register as the word enters. Then it runs on with no input, and each error
    /// in `error` is taken out as its position comes round, which leaves zero.
    pub fn trace_decoder<'a>(
        &'a self,
        word: &'a [Symbol],
        error: &'a [Symbol],
    ) -> impl Iterator<Item = Tick> + 'a {
        let mut register = vec![0; self.r()];
        // The remainder of x^n, which is what an error is worth once it has passed the top.
        let passed = self.alphabet.divide(&[vec![1], vec![0; self.n]].concat(), &self.generator).1;
        (0..self.n + error.len()).map(move |clock| {
            let (input, top) = (word.get(clock).copied(), register[0]);
            self.shift(&mut register, input.unwrap_or(0), top);
            let output = clock.checked_sub(self.n).map(|at| {
                self.alphabet.add_multiple(&mut register, &passed, error[at]);
                word[at] ^ error[at]
            });
            Tick { input, feedback: top, register: register.clone(), output }
        })
    }
}
