//! Gives the busiest elements of a wide argument variables of their own.
//!
//! To select a bit, Icarus Verilog first copies the whole vector, and it allocates memory for that
//! copy if the vector is wider than a machine word.

use std::collections::HashMap;

use super::terms::{Line, Slice, Term};

const WORD_BITS: usize = 64;
/// A variable takes about as long to assign as it saves in this many reads.
const LEAST_READS: usize = 5;

/// How often an element is read, and which of its bits are.
#[derive(Default)]
struct Use {
    reads: usize,
    mask: usize,
}

/// Rewrites `lines`, whose arguments are `inputs` and consist of elements of `bits` bits. Returns
/// the names of the new variables.
pub fn introduce<'a>(
    lines: &mut Vec<Line<'a>>,
    inputs: &[(&'a str, usize)],
    bits: usize,
) -> Vec<String> {
    let element_of = |slice: &Slice| {
        let &(name, width) = inputs.iter().find(|input| input.0 == slice.name)?;
        let fits = slice.low % bits + slice.count <= bits;
        (width > WORD_BITS && fits).then_some((name, slice.low / bits))
    };
    let mut uses: HashMap<_, Use> = HashMap::new();
    for slice in lines.iter_mut().flat_map(Line::slices) {
        if let Some(element) = element_of(slice) {
            let own = uses.entry(element).or_default();
            own.reads += 1;
            own.mask |= ((1 << slice.count) - 1) << (slice.low % bits);
        }
    }
    // A linter objects to a variable with a bit that is never read.
    uses.retain(|_, own| own.reads >= LEAST_READS && own.mask == (1 << bits) - 1);

    let mut names = Vec::new();
    for mut line in std::mem::take(lines) {
        for slice in line.slices() {
            let element = element_of(slice).filter(|element| uses.contains_key(element));
            let Some((input, index)) = element else { continue };
            let name = format!("{input}_{index}");
            let whole = Slice { name: name.clone().into(), low: 0, count: bits, is_whole: true };
            if !names.contains(&name) {
                let source = Slice::of(input, index * bits, bits);
                lines.push(Line::Assign(Term::Bits(whole.clone()), Term::Bits(source)));
                names.push(name);
            }
            let (low, count) = (slice.low % bits, slice.count);
            *slice = Slice { low, count, is_whole: count == bits, ..whole };
        }
        lines.push(line);
    }
    names
}
