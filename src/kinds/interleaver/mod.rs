//! An interleaver and its inverse.

mod modules;

use anyhow::{Result, bail, ensure};

use super::{Builds, Draft, Kind, Request, Scope};
use crate::code::Scheme;
use crate::code::interleaver::Interleaver;
use crate::code::refusal::refusal;
use crate::design::chip::{Hardware, Width};
use crate::design::spec::{Fact, Spec};
use crate::emit::drawing::layout::blocks;
use crate::emit::{Constants, Figure, Offer, Subject, Table};
use crate::flags::{Feature, Group, flags};
use crate::request::features::{ARRAYS, STREAMING};

const INTERLEAVER: Feature = Feature("`cyclogen interleaver`");
pub const SHUFFLING: Feature = Feature("`encode` and `decode` with no code");

pub const KIND: Kind = Kind {
    command: "interleaver",
    about: "Write an interleaver and a deinterleaver, which spread out bursts of errors",
    examples: &[
        "interleaver --rows 4 --cols 255 --data-width 8",
        "interleaver --branches 12 --depth 17 --data-width 8",
    ],
    takes: |_| true,
    features: &[STREAMING, &[INTERLEAVER, ARRAYS]],
    refuses: &[],
    scope: |_| Scope::new("an interleaver", KIND.features),
    builds: Builds::Hardware(draft),
};

flags! {
    pub struct ShapeArgs under "Interleaver" {
        /// The number of rows of a block interleaver, which writes by rows and reads by columns
        ///
        /// Give --cols too. With a codeword in each row, a burst of up to R symbols touches each
        /// codeword only once. A symbol is one beat of --data-width bits.
        rows: Count, "Rows", [INTERLEAVER, SHUFFLING], value: "R", basic: true;
        /// The number of columns of a block interleaver, which is usually the length of a codeword
        cols: Count, "Columns", [INTERLEAVER, SHUFFLING], value: "C", basic: true;
        /// The number of branches of a convolutional interleaver, which take the symbols in turn
        ///
        /// Give --depth too. Each branch is a delay line of another length. DVB has 12 branches and
        /// a depth of 17.
        branches: Count, "Branches", [INTERLEAVER, SHUFFLING], value: "I", basic: true;
        /// The step between the delays of a convolutional interleaver: branch j holds j times M
        /// symbols
        depth: Count, "Branch depth", [INTERLEAVER, SHUFFLING], value: "M", basic: true;
        /// Print the order in which the symbols leave the interleaver, instead of writing a core
        order: Switch, "Order", [INTERLEAVER], effect: Prints;
    }
}

impl ShapeArgs {
    pub fn shape(&self) -> Result<Interleaver> {
        match (self.rows, self.cols, self.branches, self.depth) {
            (Some(rows), Some(cols), None, None) => Ok(Interleaver::Block { rows, cols }),
            (None, None, Some(branches), Some(depth)) => {
                Ok(Interleaver::Convolutional { branches, depth })
            }
            _ => {
                let sized = |flags: [(&str, Option<usize>); 2]| {
                    flags.map(|(flag, given)| format!("{flag} {}", given.unwrap_or(4))).join(" ")
                };
                bail!(
                    refusal(
                        "a block interleaver needs --rows and --cols, and a convolutional one needs \
                         --branches and --depth, and the two kinds cannot be mixed"
                    )
                    .give(sized([("--rows", self.rows), ("--cols", self.cols)]))
                    .and_drop("--branches --depth")
                    .give(sized([("--branches", self.branches), ("--depth", self.depth)]))
                    .and_drop("--rows --cols")
                )
            }
        }
    }
}

fn draft(request: &Request) -> Result<Draft> {
    let (shape, hardware) = (request.shape.shape()?, request.hardware()?);
    let name = match shape {
        Interleaver::Block { rows, cols } => format!("block_{rows}x{cols}"),
        Interleaver::Convolutional { branches, depth } => format!("forney_{branches}x{depth}"),
    };
    ensure!(
        hardware.ports.width != Some(Width::Word),
        "an interleaver takes a symbol a clock; give --data-width in bits"
    );
    let flags = request.shape.spelt() + &request.stream.spelt();
    Ok(Draft::new(shape.checked(hardware.bits(1))?, hardware, flags, name))
}

impl Subject for Interleaver {
    fn scheme(&self) -> Option<&Scheme> {
        None
    }

    fn offers<'a>(&'a self, spec: &'a Spec) -> Result<Vec<Offer<'a>>> {
        Ok([false, true].map(|inverse| modules::offer(*self, inverse, &spec.hardware)).into())
    }

    fn facts(&self, _: &Hardware) -> Vec<Fact> {
        vec![("Shape", format!("{self}, which holds {} symbols", self.storage()))]
    }

    fn analysis(&self) -> Vec<Fact> {
        Vec::new()
    }

    fn sizes(&self, _: &Hardware) -> Result<Vec<Constants>> {
        Ok(vec![match *self {
            Self::Block { rows, cols } => Constants::new(
                "A block has ROWS rows of COLS symbols.",
                [("ROWS", rows), ("COLS", cols)],
            ),
            Self::Convolutional { branches, depth } => Constants::new(
                "There are BRANCHES branches, and branch j delays by j * DEPTH of its own symbols.",
                [("BRANCHES", branches), ("DEPTH", depth)],
            ),
        }])
    }

    fn drawings(&self, _: Vec<Figure>) -> Vec<Figure> {
        let (put, get) = match self {
            Self::Block { cols, rows } => {
                (format!("write rows\nof {cols}"), format!("read columns\nof {rows}"))
            }
            Self::Convolutional { branches, depth } => {
                (format!("next of\n{branches} branches"), format!("branch j delays\nby {depth} j"))
            }
        };
        vec![blocks(
            "The interleaver.",
            &[put, format!("RAM\n{} symbols", self.storage()), get],
            None,
        )]
    }

    fn bit_table(&self, _: &Hardware) -> Result<Table> {
        let row = |beat: usize| {
            let [forward, inverse] = [false, true].map(|inverse| {
                self.source(beat, inverse).map_or("zero".into(), |at| format!("input {at}"))
            });
            vec![beat.to_string(), forward, inverse]
        };
        Ok(Table {
            about:
                "Each beat holds one symbol. The beats are reordered, but the bits within a beat \
                    are not."
                    .into(),
            head: &["Output beat", "Interleaver", "Deinterleaver"],
            rows: (0..12).map(row).collect(),
        })
    }
}
