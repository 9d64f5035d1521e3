//! The proof that the receiver undoes the transmitter's transcoding.

use anyhow::Result;
use askama::Template;

use super::transcoding::{GROUP_BLOCKS, TYPES};
use crate::design::hdl::Module;
use crate::emit::manifest::Method;
use crate::emit::{Context, Property};

/// The blocks that are followed. A group depends on nothing older than the block before it, so after the
/// first group, the second has every case.
const BLOCKS: usize = 2 * GROUP_BLOCKS;
/// A clock of reset, the marker, the blocks, and the latencies of the two stages.
const DEPTH: usize = 1 + GROUP_BLOCKS + BLOCKS + 8;

#[derive(Template)]
#[template(path = "../testbenches/formal_transcoding.v", escape = "none")]
struct RoundTrip<'a> {
    c: &'a Context<'a>,
    top: &'a str,
    /// Whether the expander has an m_axis_tready.
    can_stall: bool,
}

/// `receiver` is NAME_rx. The proof needs a stage of NAME_tx too.
pub fn round_trip(c: &Context, receiver: &Module, top: &str) -> Result<Option<Property>> {
    let statement =
        "any legal blocks come back unchanged from the transmitter's transcoding".into();
    if c.spec.only.as_ref().is_some_and(|roles| !roles.iter().any(|role| role == "tx")) {
        let why = "the proof needs both ends; generate the core without --only".into();
        return Ok(Some((statement, Method::OutOfReach { why }, None)));
    }
    let harness = RoundTrip { c, top, can_stall: receiver.has("m_axis_tready") }.render()?;
    Ok(Some((statement, Method::Bounded { depth: DEPTH, cuts: Vec::new() }, Some(harness))))
}
