//! The datasheet: one HTML page with its drawings inside.

use std::borrow::Borrow;

use anyhow::Result;
use askama::Template;

use super::drawing::{Figure, Table, curves, layout, plot};
use super::modules::Modules;
use super::overview::Overview;
use super::{Context, Subject, facts, ports};
use crate::design::chip::Target;
use crate::design::hdl::{Module, Sketch};
use crate::design::spec::Fact;

pub const FILE: &str = "datasheet.html";

#[derive(Template)]
#[template(path = "datasheet/page.html")]
struct Page<'a> {
    c: &'a Context<'a>,
    facts: Vec<Fact>,
    /// Whether the core has a block code, whose terms the page then defines.
    has_code: bool,
    modules: Vec<&'a Module>,
    /// The estimated LUTs of each of those modules.
    luts: &'a [f64],
    circuits: Vec<Figure>,
    order: Table,
    timing: Vec<Figure>,
    plot: Option<Figure>,
}

impl Page<'_> {
    /// Whether the description of any port uses the word "lane".
    fn has_lanes(&self) -> bool {
        let says = |module: &Module, port| ports::meaning(module, port).contains("lane");
        self.modules.iter().any(|module| module.ports.iter().any(|port| says(module, port)))
    }

    /// The estimated size of the module with this index, to two significant digits.
    fn size(&self, index: impl Borrow<usize>) -> String {
        let luts = (self.luts[*index.borrow()].round() as usize).max(1);
        let step = 10usize.pow(luts.ilog10().saturating_sub(1));
        let (count, plural) = ((luts + step / 2) / step * step, if luts == 1 { "" } else { "s" });
        let chip = &self.c.spec.hardware.chip;
        let unit = if chip.target == Target::Asic { "gate" } else { "LUT" };
        format!("about {count} {unit}{plural} with {} inputs", chip.lut_size)
    }

    /// What the fact in this row of the table means. Of several rows with one label, the last says it.
    fn explanation(&self, row: impl Borrow<usize>) -> Option<&'static str> {
        let (row, label) = (*row.borrow(), self.facts[*row.borrow()].0);
        if self.facts.get(row + 1).is_some_and(|next| next.0 == label) {
            return None;
        }
        Some(match label {
            "Generator" => {
                "The generator polynomial g(x) is the bit pattern that defines the code."
            }
            "Roots" => {
                "GF(2^m) is an arithmetic on m-bit values, which the field polynomial defines. Standards \
                 often state g(x) by its roots."
            }
            "Mode" => {
                "s_axis_mode selects the code for each frame. An (n, k) code has codewords of n symbols, \
                 of which k are the message. g(x) is the polynomial that defines the code."
            }
            "Rate" => "k / n, the share of each codeword that is your data.",
            "Model" => {
                "init is the register's first value. refin means that each byte enters low bit first, \
                 refout that the result is reversed, and xorout is XORed onto the result."
            }
            "Notations" => "The same polynomial as other documents write it.",
            "Factors" => "The polynomials whose product is g(x).",
            "Period" => "A shift register with this polynomial repeats after this many steps.",
            "Distance" => "With a distance of d, the CRC detects every error of fewer than d bits.",
            "Sequence" => {
                "A scrambler XORs this pseudo-random sequence onto the data. A term x^i means the bit i \
                 places earlier. An additive sequence restarts with each frame; a self-synchronizing \
                 one is computed from the bits that were sent."
            }
            "Recurrence" => "s[n] is bit n of the sequence, and + is XOR.",
            "Address" => {
                "Each address bit that is 1 XORs one of these constants onto the stored word. A read \
                 XORs them off again, so a word from a wrong address fails the check."
            }
            "Field" => {
                "GF(2^m) is an arithmetic on m-bit values. Addition is XOR, and the polynomial defines \
                 multiplication. If the polynomial is primitive, every value but 0 is a power of a, the \
                 element 2."
            }
            "Shape" => {
                "An interleaver reorders symbols, so that a burst of errors is spread out. A block \
                 interleaver's size is rows x columns. A convolutional one has I branches, and branch j \
                 delays by j M of its own symbols."
            }
            _ => return None,
        })
    }
}

pub(super) fn render(
    c: &Context,
    subject: &dyn Subject,
    modules: &Modules,
) -> Result<(String, Overview)> {
    let code =
        subject.scheme().filter(|scheme| scheme.modes.len() == 1).map(|scheme| scheme.code());
    let mut facts = c.facts.to_vec();
    facts.extend(code.map(facts::rate));
    for fact in [facts::positions, facts::miscorrection, facts::triple_errors] {
        facts.extend(code.and_then(fact));
    }
    facts.extend(subject.analysis());
    facts.extend(c.spec.notes.iter().map(|note| ("Note", note.clone())));
    let sketches = modules.public().filter_map(|(module, _)| module.sketch.as_ref());
    let drawn =
        |Sketch { caption, boxes, bypass }: &Sketch| layout::blocks(caption, boxes, *bypass);
    let page = Page {
        c,
        facts,
        has_code: subject.code().is_some(),
        modules: modules.public().map(|(module, _)| module).collect(),
        luts: &modules.luts,
        circuits: subject.drawings(sketches.map(drawn).collect()),
        order: subject.bit_table(&c.spec.hardware)?,
        timing: modules.public().filter_map(|(module, purpose)| purpose.timing(module)).collect(),
        plot: match code {
            // These curves assume scattered errors, and a Viterbi decoder's errors come in bursts.
            _ if c.spec.hardware.inner.is_some() => None,
            Some(code) if code.soft.is_some() => Some(curves::hard_and_soft(code)?),
            _ => code.map(plot::error_rates),
        },
    };
    let explained = page.facts.iter().enumerate().map(|(row, fact)| (fact, page.explanation(row)));
    let figures = (&page.circuits[..], &page.timing[..], page.plot.as_ref());
    Ok((page.render()? + "\n", Overview::new(c, explained, modules, figures)?))
}
