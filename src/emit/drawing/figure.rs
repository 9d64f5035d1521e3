//! A drawing made of a few kinds of shape.

use anyhow::Result;
use askama::Template;
use itertools::Itertools;
use serde::Serialize;

pub type Point = (i32, i32);

enum Shape {
    /// With its style class, and whether it ends in an arrow.
    Line(String, &'static str, bool),
    /// With its colour, and whether it is dashed.
    Curve(String, &'static str, bool),
    Box(Point, Point, &'static str),
    Circle(Point, i32),
    /// With its anchor.
    Text(Point, String, &'static str),
}

#[derive(Template)]
#[template(path = "datasheet/figure.svg")]
pub struct Figure {
    pub caption: String,
    /// What the symbols in the drawing mean. The datasheet prints this after the caption.
    pub legend: &'static str,
    size: Point,
    shapes: Vec<Shape>,
}

/// A figure as a file of its own.
#[derive(Clone, Debug, Serialize)]
pub struct Drawing {
    pub caption: String,
    svg: String,
}

fn spelt(points: &[Point]) -> String {
    points.iter().map(|(x, y)| format!("{x},{y}")).join(" ")
}

impl Figure {
    pub fn drawing(&self) -> Result<Drawing> {
        Ok(Drawing { caption: self.caption.clone(), svg: self.render()? })
    }

    pub fn new(caption: impl Into<String>, size: Point) -> Self {
        Self { caption: caption.into(), legend: "", size, shapes: Vec::new() }
    }

    /// The classes are wire, grid, curve and other.
    pub fn line(&mut self, points: &[Point], class: &'static str) {
        self.shapes.push(Shape::Line(spelt(points), class, false));
    }

    pub fn curve(&mut self, points: &[Point], colour: &'static str, is_dashed: bool) {
        self.shapes.push(Shape::Curve(spelt(points), colour, is_dashed));
    }

    pub fn arrow(&mut self, points: &[Point]) {
        self.shapes.push(Shape::Line(spelt(points), "wire", true));
    }

    /// `anchor` is start, middle or end.
    pub fn text(&mut self, (x, y): Point, text: impl Into<String>, anchor: &'static str) {
        self.shapes.push(Shape::Text((x, y + 4), text.into(), anchor));
    }

    /// A labelled box. The classes are cell and tint.
    pub fn cell(&mut self, corner: Point, size: Point, label: &str, class: &'static str) {
        self.shapes.push(Shape::Box(corner, size, class));
        let lines = label.lines().collect_vec();
        for (line, at) in lines.iter().zip(0..) {
            let y = corner.1 + size.1 / 2 + 15 * at - 15 * (lines.len() as i32 - 1) / 2;
            self.text((corner.0 + size.0 / 2, y), *line, "middle");
        }
    }

    pub fn circle(&mut self, centre: Point, radius: i32, label: impl Into<String>) {
        self.shapes.push(Shape::Circle(centre, radius));
        self.text(centre, label, "middle");
    }
}
