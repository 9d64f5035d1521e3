//! The next value of a counter or a pointer.

use std::fmt::Display;

use itertools::Itertools;

use super::{below, dec, top, zero};
use crate::design::chip::{Cycle, Memory};

pub fn stepped(state: impl Display, cycle: &Cycle) -> String {
    let Some(taps) = &cycle.taps else { return format!("{state} + 1'b1") };
    let feedback = taps.iter().rev().map(|tap| format!("{state}[{tap}]")).join(" ^ ");
    format!("{{{state}{}, {feedback}}}", below(cycle.width, 1))
}

pub fn next_address(memory: &Memory, pointer: impl Display) -> String {
    let (bits, high) = (memory.address_bits(), memory.bank_bits());
    match &memory.lfsr {
        Some(lfsr) if high > 0 => {
            // The count of banks is written as gates, since a tool would give a `+` a carry chain.
            let bank = format!("{pointer}{}", top(bits, high));
            let carry = |bit| format!("&{pointer}[{} +: {bit}], ", lfsr.width);
            let (last, carries) =
                (dec(high, memory.banks() - 1), (1..high).rev().map(carry).join(""));
            let low = stepped(&pointer, lfsr);
            format!("{{{bank} == {last} ? {} : {bank} ^ {{{carries}1'b1}}, {low}}}", zero(high))
        }
        Some(lfsr) => stepped(pointer, lfsr),
        None if memory.depth.is_power_of_two() => format!("{pointer} + 1'b1"),
        None => {
            let last = dec(bits, memory.depth - 1);
            format!("{pointer} == {last} ? {} : {pointer} + 1'b1", zero(bits))
        }
    }
}
