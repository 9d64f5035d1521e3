//! A block code in C.
//!
//! The source has three layers. `compute_check` encodes one codeword. `find_errors` encodes a received
//! message again, and finds the errors from the difference in the check. The public functions add
//! interleaving, or the layout of a whole word, around those two.

mod divider;
mod field;
mod locator;
mod self_test;
mod shape;
mod words;

use anyhow::{Result, bail};
use askama::Template;

use super::Body;
use super::syntax::{self, type_bits};
use super::table::Table;
use crate::code::golden::Decoder;
use crate::code::refusal::refusal;
use crate::code::{BlockCode, Reach, Scheme};
use crate::emit::vectors::summary::counted;
use divider::Divider;
use field::Arithmetic;
use locator::{Locator, Method, most_places};
use self_test::{BlockTest, WordTest};
pub use shape::Shape;
use words::Words;

struct Plan<'a> {
    name: &'a str,
    prefix: String,
    code: &'a BlockCode,
    shape: Shape<'a>,
    is_small: bool,
    /// "bit" or "symbol", and "BITS" or "SYMBOLS".
    unit: &'static str,
    units: &'static str,
    has_bytes: bool,
    words: Option<Words>,
    field: Option<Arithmetic>,
    columns: Option<Table>,
    divider: Divider,
    constant: Option<Table>,
    locator: Locator,
    block_test: Option<BlockTest>,
    word_test: Option<WordTest>,
}

templates!(Plan: Declarations "c/block/declarations.h", Definitions "c/block/definitions.c");

/// Refuses a code for which the C would have no functions, or no decoder.
pub fn check(shape: Shape, is_small: bool) -> Result<()> {
    if !shape.has_bytes() && Words::of(shape).is_none() {
        let (code, depth) = (shape.code, shape.depth);
        let k = code.k / 8 * 8;
        let refused = refusal(format!(
            "a block's message of {} is not whole bytes, so the C cannot take it as bytes. The C \
             takes a message as a number only if the code is not interleaved, and has up to 1024 \
             message bits and 64 check bits",
            counted(depth * code.k * code.m(), "bit")
        ));
        let flags = code.shortening_flags(k);
        let refused = match k {
            0 => refused,
            _ => refused.offer(format!("shorten the code at both ends to {flags}"), [flags]),
        };
        bail!(refused.drop("--interleave").give("--interleave 8"));
    }
    Scheme { modes: vec![shape.code.clone()], depth: shape.depth }.check_depth()?;
    Method::of(shape, is_small)?;
    // The self-test needs the golden decoder, which refuses some codes too.
    Decoder::new(shape.code).map(drop)
}

pub fn body(name: &str, shape: Shape, is_small: bool) -> Result<Body> {
    let (code, method) = (shape.code, Method::of(shape, is_small)?);
    let (decoder, words, has_bytes) = (Decoder::new(code)?, Words::of(shape), shape.has_bytes());
    let divider = Divider::new(shape, is_small);
    let has_columns = method == Method::Search || matches!(divider, Divider::Columns);
    let roots = code.roots.as_ref().filter(|_| method == Method::Algebraic);
    let constant = |bytes| Table::new("CHECK_OF_ZEROS", 8, bytes).in_flash(is_small);
    let plan = Plan {
        name,
        prefix: name.to_uppercase(),
        code,
        shape,
        is_small,
        unit: code.unit(),
        units: if code.is_binary() { "BITS" } else { "SYMBOLS" },
        has_bytes,
        field: roots.map(|roots| Arithmetic::new(shape, roots, is_small)),
        columns: has_columns.then(|| divider::columns(shape, is_small)),
        divider,
        constant: shape.check_of_zeros().map(constant),
        locator: Locator::new(code, method, is_small),
        block_test: has_bytes.then(|| BlockTest::new(shape, &decoder, is_small)),
        word_test: words.as_ref().map(|words| WordTest::new(shape, words, &decoder)),
        words,
    };
    let functions = [
        (has_bytes, "encode"),
        (has_bytes, "decode"),
        (has_bytes && code.erasures, "decode_erasures"),
        (plan.words.is_some(), "encode_word"),
        (plan.words.is_some(), "decode_word"),
    ];
    Ok(Body {
        declarations: Declarations(&plan).render()?,
        definitions: Definitions(&plan).render()?,
        array_bytes: plan.array_bytes(),
        frame_bytes: plan.frame_bytes(),
        functions: functions.into_iter().filter(|own| own.0).map(|own| own.1).collect(),
    })
}

impl Plan<'_> {
    /// The private macros: each one's name, value and meaning.
    fn sizes(&self) -> Vec<(String, usize, String)> {
        let (code, shape) = (self.code, self.shape);
        let next_root =
            code.roots.as_ref().map_or(0, |roots| (roots.first + code.r()) % roots.field.order());
        let reach = match code.reach {
            Reach::Burst(_) => "The longest burst that is corrected",
            Reach::Errors(_) => "The wrong {unit}s that are corrected",
        };
        let most_errors = if code.erasures { code.t() } else { code.most_changes() };
        let all = [
            ("MESSAGE_{UNITS}", code.k, "The message, at its longest"),
            ("MESSAGE_SIZE", shape.message_bytes(), "The bytes that hold the longest message"),
            ("PARITY_{UNITS}", code.r(), "The remainder of the division by the generator"),
            ("PARITY_SIZE", shape.parity_bytes(), "The bytes that hold that remainder"),
            ("CHECK_{UNITS}", shape.checks(), "All that is sent after the message"),
            ("CHECK_SIZE", shape.check_bytes(), "The bytes that hold those {unit}s"),
            ("UNSENT_SYMBOLS", code.punctured, "The last parity symbols, which are left out"),
            ("NEXT_ROOT", next_root, "The exponent that follows those of the generator's roots"),
            ("SYNDROME_COUNT", code.r() + usize::from(code.extend), "The equations for the errors"),
            ("MOST_ERRORS", most_errors, reach),
            ("MOST_PLACES", most_places(code), "The room in a list of errors"),
        ];
        let spelt = |(name, value, meaning): (&str, usize, &str)| {
            (name.replace("{UNITS}", self.units), value, meaning.replace("{unit}", self.unit))
        };
        all.into_iter().map(spelt).collect()
    }

    /// The bytes of the arrays that the deepest call has on the stack.
    fn array_bytes(&self) -> usize {
        let (code, shape) = (self.code, self.shape);
        let value_bits = if code.is_binary() { 0 } else { type_bits(code.m()) };
        let entry = (type_bits(shape.place_bits()) + value_bits) / 8;
        let lists = shape.depth * (4 + entry * most_places(code)).next_multiple_of(4);
        let has_copy = shape.depth > 1 || self.words.is_some();
        let copy = if has_copy { shape.message_bytes() + shape.check_bytes() } else { 0 };
        let unsent = if code.punctured > 0 { shape.parity_bytes() } else { 0 };
        let block_test =
            self.block_test.as_ref().map_or(0, |test| test.sent.rows() + 8 * test.erased.len());
        let word_test = self.words.as_ref().map_or(0, Words::data_bytes);
        let coding =
            shape.check_bytes() + unsent + self.divider.stack() + self.locator.stack(shape);
        block_test + word_test + lists + copy + coding
    }

    /// A bound on the rest of the stack. It rests on measurements of gcc's code, which the tests repeat.
    fn frame_bytes(&self) -> usize {
        let has_more_calls = self.shape.depth > 1 || self.words.is_some() || self.code.erasures;
        match self.is_small {
            true => 176 + 48 * usize::from(has_more_calls || self.code.is_reshaped()),
            false => 640,
        }
    }

    fn element_bits(&self) -> usize {
        self.field.as_ref().map_or(self.code.m(), |field| field.bits)
    }

    /// C that reads an entry of a table.
    fn load(&self, entry: &str) -> String {
        if self.is_small { format!("LOAD({entry})") } else { entry.into() }
    }

    /// C for a list with no errors.
    fn empty_list(&self) -> &'static str {
        if self.code.is_binary() { "{0, {0}}" } else { "{0, {0}, {0}}" }
    }

    /// C for the value of error `i` of a list.
    fn value_of(&self, list: &str) -> String {
        if self.code.is_binary() { "1".into() } else { format!("{list}value[i]") }
    }
}
