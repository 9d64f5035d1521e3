//! What the headers, the datasheet and `info` say about the link.

use super::model::{BLOCKS, FIXED_NIBBLES, GROUPS, LENGTH, MESSAGE, PERIOD, TO_LOSE, TOLERANCE};
use super::transcoding::{BLOCK, GROUP};
use crate::design::spec::Fact;
use crate::emit::Table;
use crate::emit::drawing::bit_order::of_fields;
use crate::emit::vectors::summary::counted;

pub fn brief(period: usize) -> Vec<Fact> {
    let standard = format!(
        "IEEE 802.3 clause 108, the RS-FEC of 25G Ethernet: each codeword carries {BLOCKS} blocks of {BLOCK} bits"
    );
    let only = if period == PERIOD {
        String::new()
    } else {
        format!(". The standard has {PERIOD}, so this core cannot talk to other equipment")
    };
    let marker =
        format!("takes the place of four blocks once in {}{only}", counted(period, "codeword"));
    let blocks = "both ends carry the blocks as the PCS has scrambled them. In a bad codeword, the receiver \
                  gives some blocks the illegal header 11, so that the PCS drops every packet there. Where \
                  a name or a comment says frame, it means a codeword";
    vec![("Standard", standard), ("Blocks", blocks.into()), ("Marker", marker)]
}

/// The chance that random bits pass for a marker at one offset.
fn false_marker() -> f64 {
    let nibbles = FIXED_NIBBLES.len();
    let ways =
        |wrong: usize| num_integer::binomial(nibbles, wrong) as f64 * 15f64.powi(wrong as i32);
    (0..=TOLERANCE).map(ways).sum::<f64>() / 16f64.powi(nibbles as i32)
}

pub fn analysis(period: usize) -> Vec<Fact> {
    let chance = false_marker() * (period * LENGTH) as f64;
    vec![
        (
            "Time to lock",
            format!(
                "two markers, which takes {} to {} bits of the line. Blocks are output from the codeword after the second marker's",
                period * LENGTH,
                2 * period * LENGTH
            ),
        ),
        (
            "False marker",
            format!(
                "a marker may have {TOLERANCE} of its {} fixed nibbles wrong. Data pass for a marker with a chance of {chance:.1e} in each period, which delays the lock by a period",
                FIXED_NIBBLES.len()
            ),
        ),
        ("Checked", "this core has been simulated, and has not met other equipment".into()),
        (
            "Lost lock",
            format!(
                "after {TO_LOSE} uncorrectable codewords in a row, or after a correctable codeword that lacks its marker"
            ),
        ),
    ]
}

pub fn bit_table() -> Table {
    let fields = vec![
        (GROUP, "the first four blocks, transcoded into one group; or else the marker"),
        ((GROUPS - 1) * GROUP, "19 more groups"),
        (LENGTH - MESSAGE, "parity"),
    ];
    of_fields(
        "The table shows one codeword. Every ten bits are a symbol, whose lowest bit is sent first.",
        fields,
    )
}
