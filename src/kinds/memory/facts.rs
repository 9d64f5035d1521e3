//! The facts of a protected memory in words.

use itertools::Itertools;

use crate::algebra::Poly;
use crate::code::memory::{Access, ProtectedMemory};
use crate::design::spec::Fact;
use crate::emit::vectors::summary::counted;

/// The facts of a memory, apart from its code. The wording of "Stuck bits" and "Address" is part of
/// [`crate::emit::identity`], so it must not change.
pub fn brief(memory: &ProtectedMemory) -> Vec<Fact> {
    let (mask, words) = (&memory.mask, memory.words);
    let shape = match memory.access {
        Access::Ram(_) => {
            let (data, stored) = (memory.message_bits(), memory.word_bits());
            ("RAM", format!("{words} words of {data} data bits, each stored as {stored} bits"))
        }
        Access::Fifo { data_bits, lanes } => {
            let keep = counted(lanes, "bit");
            (
                "FIFO",
                format!(
                    "{words} beats, each with {data_bits} bits of tdata, {keep} of tkeep, and tlast"
                ),
            )
        }
    };
    let constant = (!mask.constant.is_zero()).then(|| {
        let text = "is added to each stored word, so that all zeros and all ones are uncorrectable";
        ("Stuck bits", format!("{} {text}", mask.constant.hex()))
    });
    let address = (!mask.columns.is_empty()).then(|| {
        let caught = match mask.exact_bits {
            bits if bits == mask.columns.len() => "any other address".into(),
            bits => format!("an address that differs in one bit, or only in its low {bits},"),
        };
        let columns = mask.columns.iter().map(Poly::hex).join(" ");
        let added = format!("from bit 0 up, its ones add {columns} to the stored word");
        ("Address", format!("{added}; a word from {caught} is uncorrectable"))
    });
    [Some(shape), constant, address].into_iter().flatten().collect()
}

/// The fields of a stored word from bit 0 up: the bits of each, and what it holds.
pub fn fields(memory: &ProtectedMemory) -> Vec<(usize, &'static str)> {
    let message = memory.message_bits();
    let mut fields = vec![(memory.word_bits() - message, "parity")];
    match memory.access {
        Access::Ram(_) => fields.push((message, "wr_data")),
        Access::Fifo { data_bits, lanes } => fields.extend([
            (data_bits, "tdata"),
            (lanes, "tkeep"),
            (1, "tlast"),
            (message - data_bits - lanes - 1, "zeros"),
        ]),
    }
    fields.retain(|field| field.0 > 0);
    fields
}
