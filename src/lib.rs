//! Turns a cyclic or a convolutional code into synthesizable Verilog, with testbenches and formal properties.
//!
//! A [`Code`] gives its [`Facts`], encodes and decodes in software, and generates a
//! [`Core`]. Each method of a builder is the command's flag of the same name.
//!
//! ```
//! use cyclogen::{Code, Target};
//!
//! # fn main() -> cyclogen::Result<()> {
//! let code = Code::named("rs").n(204).k(188).build()?;
//! assert_eq!(code.facts().t, 8);
//!
//! let mut frame = code.encode_bytes(b"a short packet")?;
//! frame[3] ^= 0xff;
//! let decoded = code.decode_bytes(&frame)?;
//! assert_eq!((&decoded.payload[..], decoded.corrections), (&b"a short packet"[..], 1));
//!
//! let core = code.core().name("fec").target(Target::Ecp5).framed(true).generate()?;
//! let decoder = core.module("decoder").expect("a block code has one");
//! assert_eq!(decoder.port("s_axis_tdata").map(|port| port.width), Some(8));
//! # Ok(())
//! # }
//! ```
//!
//! [`Core::new`] takes the command's arguments instead, which suits a `build.rs`:
//!
//! ```
//! # fn main() -> anyhow::Result<()> {
//! # let out_dir = tempfile::tempdir()?;
//! let core = cyclogen::Core::new(["--poly", "13", "--n", "7", "--name", "ecc"])?;
//! let sources = core.write(out_dir.path().join("ecc"))?;
//! assert!(sources.iter().any(|path| path.ends_with("rtl/ecc_decoder.v")));
//! # Ok(())
//! # }
//! ```
//!
//! The default feature `cli` adds the command, with all that starts a process, takes a signal or
//! draws on a terminal. Without it the crate also builds for `wasm32-unknown-unknown`, where the
//! program must give `getrandom` 0.2 a source, such as by its feature `js`.

// Some of the models serve only the command's tables and traces.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod algebra;
mod api;
#[cfg(feature = "cli")]
mod cli;
mod code;
#[cfg(feature = "commands")]
mod commands;
mod design;
mod emit;
mod firmware;
mod flags;
mod image;
mod interrupt;
mod kinds;
mod logic;
#[cfg(feature = "commands")]
#[doc(hidden)]
pub mod page;
#[cfg(feature = "commands")]
mod paste;
mod progress;
mod request;
mod system;
#[cfg(feature = "cli")]
mod tools;

pub use api::*;

/// Runs the `cyclogen` command on this process's arguments, and returns its exit status.
#[cfg(feature = "cli")]
pub fn run() -> std::process::ExitCode {
    run_with(std::env::args_os().skip(1)).into()
}

/// As [`run`], on these arguments, which lack the program's name. It takes over the process's
/// signals, so it is for a program that only wraps the command.
#[cfg(feature = "cli")]
pub fn run_with(arguments: impl IntoIterator<Item: Into<std::ffi::OsString>>) -> u8 {
    cli::run(&arguments.into_iter().map(Into::into).collect::<Vec<_>>())
}
