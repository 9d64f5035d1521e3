//! A Reed-Solomon code's field, and the steps of its decoder.

use itertools::Itertools;

use super::stage::{Panel, Tile, polynomial};
use super::{sum, weight};
use crate::algebra::{Field, Symbol, unpack};
use crate::code::BlockCode;
use crate::code::golden::KeyEquation;
use crate::code::roots::Roots;
use crate::emit::vectors::summary::counted;

pub fn field(field: &Field) -> Panel {
    let (m, order) = (field.m, field.order());
    let tile = |power: usize| {
        let symbol = field.pow(2, power as i64);
        Tile::new(format!("a^{power}"), symbol, format!("{symbol:0m$b}"))
    };
    let text = format!(
        "The symbols are the numbers 0 to {order}, with an arithmetic of their own that is called \
         the field GF(2^{m}). To add two symbols, XOR their bits. Every symbol except 0 is a power \
         of a = 2. To multiply two symbols, add their powers, and use a^{order} = 1. Each entry \
         below is the one before it shifted left, and XORed with the field polynomial {} if it \
         overflows.",
        unpack(&field.poly, m + 1, 1).iter().join("")
    );
    Panel { title: "The field", text, tiles: (0..order).map(tile).collect() }
}

fn syndromes(roots: &Roots, syndromes: &[Symbol]) -> Panel {
    let tile = |(index, &value): (usize, &Symbol)| {
        let note = format!("at {}", roots.field.spell(roots.root(index)));
        Tile { marked: value != 0, ..Tile::new(format!("S_{index}"), value, note) }
    };
    let text = format!(
        "A root is a value of x at which g(x) is zero, so every codeword is zero there too. A \
         Reed-Solomon decoder works with the remainder's value at each root, and calls each of those \
         values a syndrome. {}",
        match weight(syndromes) {
            0 => "All the syndromes are zero, so the word is a codeword.",
            _ => "They are not all zero, so the word has errors.",
        }
    );
    Panel {
        title: "Syndromes",
        text,
        tiles: syndromes.iter().rev().enumerate().map(tile).collect(),
    }
}

fn locator(locator: &[Symbol]) -> Panel {
    let text = format!(
        "The error locator Λ(x) is a polynomial that has one root for each wrong symbol. Euclid's \
         algorithm or the Berlekamp-Massey algorithm finds it from the syndromes. Its degree is {}, \
         which is the number of errors if the word can be corrected.",
        locator.len() - 1
    );
    Panel { title: "Error locator", text, tiles: vec![Tile::new("Λ(x)", polynomial(locator), "")] }
}

/// The value of x that stands for the symbol with the index `at`.
fn point(code: &BlockCode, roots: &Roots, at: usize) -> Symbol {
    roots.power(at as i64 + 1 - code.n as i64)
}

fn search(code: &BlockCode, roots: &Roots, locator: &[Symbol]) -> Panel {
    let tile = |at: usize| {
        let x = point(code, roots, at);
        let value = roots.field.evaluate(locator.iter().copied(), x);
        let note = format!("Λ({})", roots.field.spell(x));
        Tile { marked: value == 0, ..Tile::new(code.place(at), value, note) }
    };
    let tiles = (0..code.n).map(tile).collect_vec();
    let found = tiles.iter().filter(|tile| tile.marked).count();
    let text = format!(
        "The Chien search tries each position in turn. For the position x^i, it works out Λ(x) \
         at x = 1 / ({})^i. A result of 0 means that the symbol there is wrong. It finds \
         {}{}.",
        roots.field.spell(roots.power(1)),
        counted(found, "root"),
        if found + 1 < locator.len() { ", which is fewer than the locator's degree" } else { "" }
    );
    Panel { title: "Roots of the locator", text, tiles }
}

/// `error` is what the decoder adds to the word, unless it flags the word.
fn values(
    code: &BlockCode,
    roots: &Roots,
    solution: &KeyEquation,
    error: Option<Vec<Symbol>>,
) -> Panel {
    let title = "Error values";
    let Some(error) = error else {
        let text = format!(
            "No set of up to {} explains all the syndromes. The decoder therefore has no error \
             values to give, and flags the word.",
            counted(code.t(), "error")
        );
        return Panel { title, text, tiles: Vec::new() };
    };
    // In this field, the terms of even power have no derivative.
    let terms = solution.locator.iter().rev().enumerate().skip(1).rev();
    let slope = terms.map(|(power, &own)| if power % 2 == 1 { own } else { 0 }).collect_vec();
    let tile = |at: usize| {
        let x = point(code, roots, at);
        let value = |poly: &[Symbol]| roots.field.evaluate(poly.iter().copied(), x);
        let note = format!("x = {x}, Ω = {}, Λ′ = {}", value(&solution.evaluator), value(&slope));
        Tile { marked: true, ..Tile::new(code.place(at), error[at], note) }
    };
    let factor = match roots.first {
        0 => "Ω(x) / (x Λ′(x))".into(),
        1 => "Ω(x) / Λ′(x)".into(),
        first => format!("x^{} Ω(x) / Λ′(x)", first - 1),
    };
    let text = format!(
        "An error value says which bits of a symbol are wrong, and the decoder XORs it onto that \
         symbol. Forney's formula gives it as {factor} at the locator's root x. The error evaluator \
         Ω(x) = {} is found together with the locator, and Λ′(x) = {} is the locator's derivative.",
        polynomial(&solution.evaluator),
        polynomial(&slope)
    );
    Panel { title, text, tiles: error.iter().positions(|&own| own != 0).map(tile).collect() }
}

pub fn steps(code: &BlockCode, received: &[Symbol], decoded: Option<&[Symbol]>) -> Vec<Panel> {
    let (Some(roots), Some(mut solution)) = (&code.roots, KeyEquation::solve(code, received, &[]))
    else {
        return Vec::new();
    };
    let mut panels = vec![syndromes(roots, &solution.syndromes)];
    if code.t() > 0 {
        // Textbooks scale both polynomials so that the locator's lowest term is 1.
        let lowest = solution.locator.iter().rfind(|&&own| own != 0).copied().unwrap_or(1);
        for own in solution.locator.iter_mut().chain(&mut solution.evaluator) {
            *own = roots.field.mul(*own, roots.field.inv(lowest));
        }
        panels.extend([
            locator(&solution.locator),
            search(code, roots, &solution.locator),
            values(code, roots, &solution, decoded.map(|word| sum(word, received))),
        ]);
    }
    panels
}
