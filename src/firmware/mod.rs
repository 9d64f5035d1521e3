//! Writes a code as C, for the processor at the other end of a link.
//!
//! The tables come from the code's algebra. Only the self-test's example comes from the golden model.

/// Declares templates that see the fields and the methods of a plan as their own.
macro_rules! templates {
    ($plan:ident: $($name:ident $path:literal),+) => {$(
        #[derive(askama::Template)]
        #[template(path = $path, escape = "none")]
        struct $name<'a>(&'a $plan<'a>);

        impl<'a> std::ops::Deref for $name<'a> {
            type Target = $plan<'a>;

            fn deref(&self) -> &Self::Target {
                self.0
            }
        }
    )+};
}

mod block;
mod crc;
mod prune;
mod syntax;
mod table;
mod tidy;

use anyhow::Result;
use askama::Template;

use crate::code::{BlockCode, Crc};
use crate::design::spec::Fact;
use crate::emit::{Files, facts, seal};

/// The bytes of RAM in a large AVR.
const AVR_RAM: usize = 8 << 10;

/// What the C computes.
#[derive(Clone, Debug)]
pub enum Codec {
    /// With `word_bytes`, the CRC reads its data as little-endian words of that many bytes.
    Crc {
        crc: Crc,
        word_bytes: Option<usize>,
    },
    Block {
        code: Box<BlockCode>,
        depth: usize,
        lsb_first: bool,
    },
}

/// A checked request for a header and a source file.
#[derive(Clone, Debug)]
pub struct Firmware {
    /// A C identifier that starts the name of every file, function and macro.
    pub name: String,
    /// The call that gives these files, spelt from the checked values.
    pub command: String,
    pub codec: Codec,
    /// Whether the C is for a small processor, and not for speed.
    pub is_small: bool,
    /// What the user should know, such as the parts of a standard that are left out.
    pub notes: Vec<String>,
}

/// The files, and what their header says.
pub struct Rendered {
    pub files: Files,
    pub facts: Vec<Fact>,
}

/// The parts of the two files that depend on the kind of code.
struct Body {
    declarations: String,
    definitions: String,
    /// The bytes of the arrays that are on the stack at once, at most.
    array_bytes: usize,
    /// A bound on the stack for all else: saved registers, return addresses and single variables.
    frame_bytes: usize,
    functions: Vec<&'static str>,
}

/// What the top of each file says.
struct Summary<'a> {
    name: &'a str,
    prefix: String,
    title: &'a str,
    command: &'a str,
    version: &'static str,
    facts: &'a [Fact],
    table_bytes: usize,
    stack_bytes: usize,
    /// Whether the tables would be copied into an AVR's RAM, and are too large for that.
    fills_an_avr: bool,
}

#[derive(Template)]
#[template(path = "c/header.h", escape = "none")]
struct Header<'a> {
    s: &'a Summary<'a>,
    declarations: &'a str,
}

#[derive(Template)]
#[template(path = "c/source.c", escape = "none")]
struct Source<'a> {
    s: &'a Summary<'a>,
    definitions: &'a str,
}

impl Codec {
    /// Refuses a code that the C cannot express. This is quick, as it makes no tables.
    pub fn check(&self, is_small: bool) -> Result<()> {
        match self {
            Self::Crc { .. } => Ok(()),
            Self::Block { code, depth, lsb_first } => {
                block::check(block::Shape::new(code, *depth, *lsb_first), is_small)
            }
        }
    }

    /// Says why a code lacks the functions on bytes, if it does.
    pub fn note(&self) -> Option<String> {
        let Self::Block { code, depth, lsb_first } = self else { return None };
        (!block::Shape::new(code, *depth, *lsb_first).has_bytes()).then(|| {
            let bits = code.k * code.m();
            format!(
                "A message of {bits} bits is not whole bytes, so the C works only on whole words."
            )
        })
    }

    fn facts(&self) -> Vec<Fact> {
        match self {
            Self::Crc { crc, .. } => facts::crc(crc),
            Self::Block { code, depth, .. } => {
                let scheme = crate::code::Scheme { modes: vec![*code.clone()], depth: *depth };
                [facts::block(code), facts::blocks(&scheme, &Default::default())].concat()
            }
        }
    }
}

impl Firmware {
    pub fn render(&self) -> Result<Rendered> {
        let Self { name, command, is_small, .. } = self;
        let (title, body) = match &self.codec {
            Codec::Crc { crc, word_bytes } => {
                ("computes and checks a CRC", crc::body(name, crc, *word_bytes, *is_small)?)
            }
            Codec::Block { code, depth, lsb_first } => {
                let shape = block::Shape::new(code, *depth, *lsb_first);
                (
                    "encodes and decodes an error-correcting code",
                    block::body(name, shape, *is_small)?,
                )
            }
        };
        let definitions = prune::without_unused(&body.definitions);
        let table_bytes = table::bytes_in(&definitions);
        let stack_bytes = (body.array_bytes + body.frame_bytes).next_multiple_of(8);
        let goal = match is_small {
            true => "an 8-bit or a 32-bit processor. The C is optimized for size",
            false => "a 64-bit processor. The C is optimized for speed",
        };
        let memory = format!(
            "{table_bytes} bytes of constant tables, and at most {stack_bytes} bytes of stack on {goal}"
        );
        let functions =
            body.functions.iter().chain(&["self_test"]).map(|own| format!("{name}_{own}"));
        let mut facts = self.codec.facts();
        facts.extend(self.notes.iter().map(|note| ("Note", note.clone())));
        facts.push(("Memory", memory));
        let s = &Summary {
            name,
            prefix: name.to_uppercase(),
            title,
            command,
            version: env!("CARGO_PKG_VERSION"),
            facts: &facts,
            table_bytes,
            stack_bytes,
            fills_an_avr: !is_small && table_bytes >= AVR_RAM,
        };
        let header = Header { s, declarations: &body.declarations }.render()?;
        let source = Source { s, definitions: &definitions }.render()?;
        let files = [("h", header), ("c", source)].map(|(extension, text)| {
            (format!("{name}.{extension}"), seal::sealed(&tidy::tidy(&text)))
        });
        facts.push(("Functions", functions.collect::<Vec<_>>().join(", ")));
        Ok(Rendered { files: files.into(), facts })
    }
}
