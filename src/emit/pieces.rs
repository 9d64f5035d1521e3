//! The larger pieces that many templates have. Askama expands a macro at every use, so these are
//! templates of their own, which are compiled only once.

use std::fmt::Display;

use askama::{Result, Template};

use super::equations::{Equations, Line};
use super::{Context, attributes, ports, verilog as v};
use crate::design::{Counter, Delay, LinearMap, ModeTable, Module};

/// The end of a module's opening comment, and the directives before the module.
pub fn heading(c: &Context, m: &Module) -> Result<String> {
    #[derive(Template)]
    #[template(path = "rtl/pieces/heading.v", escape = "none")]
    struct View<'a> {
        c: &'a Context<'a>,
        m: &'a Module,
    }
    View { c, m }.render()
}

pub fn map(map: &LinearMap) -> Result<String> {
    #[derive(Template)]
    #[template(path = "rtl/pieces/map.v", escape = "none")]
    struct View<'a> {
        map: &'a LinearMap,
    }
    View { map }.render()
}

pub fn delay(c: &Context, line: &Delay, enable: impl Display) -> Result<String> {
    #[derive(Template)]
    #[template(path = "rtl/pieces/delay.v", escape = "none")]
    struct View<'a> {
        c: &'a Context<'a>,
        line: &'a Delay,
        enable: &'a dyn Display,
    }
    View { c, line, enable: &enable }.render()
}

pub fn counter(
    c: &Context,
    n: &Counter,
    step: impl Display,
    clear: &str,
    wraps: bool,
) -> Result<String> {
    #[derive(Template)]
    #[template(path = "rtl/pieces/counter.v", escape = "none")]
    struct View<'a> {
        c: &'a Context<'a>,
        n: &'a Counter,
        step: &'a dyn Display,
        clear: &'a str,
        wraps: bool,
    }
    View { c, n, step: &step, clear, wraps }.render()
}

pub fn by_mode(c: &Context, table: &ModeTable, mode: impl Display) -> Result<String> {
    #[derive(Template)]
    #[template(path = "rtl/pieces/by_mode.v", escape = "none")]
    struct View<'a> {
        c: &'a Context<'a>,
        table: &'a ModeTable,
        mode: &'a dyn Display,
    }
    View { c, table, mode: &mode }.render()
}
