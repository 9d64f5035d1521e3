//! The macros that tie templates to Rust. Each template gets a Rust module of its own, so that a
//! change to one compiles only that one again.

/// What templates can name.
pub mod scope {
    pub use super::super::diagram::diagram;
    pub use super::super::{pieces, sentence, solver};
    pub use crate::code::Form;
    pub use crate::code::line::{Marker, baser, dvb};
    pub use crate::design::crc::engine::Contents;
    pub use crate::design::crc::model::Holds;
    pub use crate::design::decoder::Evidence;
    pub use crate::design::decoder::back::buffer::Buffer;
    pub use crate::design::decoder::chase::Storage;
    pub use crate::design::decoder::front::accumulator::Accumulator;
    pub use crate::design::decoder::punctured::Blocks as Depunctured;
    pub use crate::design::decoder::search::chien::{Terms, Values};
    pub use crate::design::decoder::search::direct::Located;
    pub use crate::design::decoder::solver::closed_form::Formula;
    pub use crate::design::gf::kept_sums;
    pub use crate::design::hdl::{Item, Net};
    pub use crate::design::line::framer::Drift;
    pub use crate::design::stream::queue::{Access, Ready};
    pub use crate::emit::equations::{Equations, Line};
    pub use crate::emit::{attributes, functions, ports, verilog as v};
}

/// Makes each template a function, which other templates call as they would a macro. It sees only
/// its arguments, and is compiled once however many use it.
macro_rules! pieces {
    ($($(#[$meta:meta])* fn $name:ident($($argument:ident: $kind:ty),*) = $path:literal;)+) => {$(
        pub use $name::$name;

        mod $name {
            #![allow(unused_imports, reason = "a template uses only part of the scope")]
            use super::*;
            use crate::emit::rtl::views::scope::*;

            $(#[$meta])*
            pub fn $name<'a>($($argument: $kind),*) -> askama::Result<String> {
                #[derive(askama::Template)]
                #[template(path = $path, escape = "none")]
                struct View<'a> {
                    $($argument: $kind,)*
                }
                askama::Template::render(&View { $($argument),* })
            }
        }
    )+};
}

/// Makes each type a circuit, and defines `source`, which renders a module that holds one. A
/// template sees the core as `c`, its module as `m`, and its circuit's design as `d`.
macro_rules! circuits {
    ($($name:ident: $design:ty = $path:literal,)+) => {
        $(
            impl Circuit for $design {}

            mod $name {
                #![allow(unused_imports, dead_code, reason = "a template uses only part of this")]
                use super::*;
                use crate::emit::rtl::views::scope::*;

                #[derive(askama::Template)]
                #[template(path = $path, escape = "none")]
                struct View<'a> {
                    c: &'a Context<'a>,
                    m: &'a Module,
                    d: &'a $design,
                }

                pub fn source(c: &Context, m: &Module) -> Option<askama::Result<String>> {
                    Some(askama::Template::render(&View { c, m, d: m.circuit()? }))
                }
            }
        )+

        pub fn source(c: &Context, m: &Module) -> askama::Result<String> {
            let rendered = [$($name::source),+].iter().find_map(|source| source(c, m));
            rendered.expect("only this list makes a type a circuit")
        }
    };
}
