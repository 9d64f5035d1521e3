//! The layouts that are tried on frames, the most usual first.

use itertools::{Itertools, iproduct};

use crate::code::layout::{CheckAt, Filler, Layout, Packed, Swap};
use crate::code::sequence::NAMED;

/// Each feature of a layout has an oddity, and a layout is tried if their sum is no more than this.
const ODDEST: usize = 9;
/// The most bytes of a header or a trailer that are not constant.
const VARYING: usize = 8;
const DEEPEST: usize = 16;

/// A layout whose fillers have no values yet, with what else changes the bytes that a code sees.
#[derive(Clone, Default)]
pub struct Trial {
    pub layout: Layout,
    /// The codewords that are interleaved, if there are several.
    pub depth: Option<usize>,
    pub packed: Option<Packed>,
    /// Whether a sequence fills each byte from its low bit.
    pub lsb_first: bool,
}

impl From<Layout> for Trial {
    fn from(layout: Layout) -> Self {
        Self { layout, ..Self::default() }
    }
}

impl Trial {
    /// Whether a frame can be split only once the check's length is known.
    pub fn needs_length(&self) -> bool {
        let Layout { check_at, lowest_first, spare, .. } = &self.layout;
        check_at.is_some() || *lowest_first || !spare.is_empty() || self.packed.is_some()
    }
}

/// The lengths of a header or a trailer, if this many bytes at that end are constant.
fn margins(constant: usize) -> Vec<(usize, usize)> {
    let within = (1..=constant).filter(|&bytes| bytes <= 16 || bytes + 4 > constant);
    let within = within.map(|bytes| (if bytes == constant || bytes <= 2 { 2 } else { 3 }, bytes));
    let beyond = (1..=VARYING).map(|more| (3 + more / 2, constant + more));
    [(0, 0)].into_iter().chain(within).chain(beyond).collect()
}

/// The constant bytes at the start of the samples, and at their end. Of one sample, only those at the
/// end that look like padding are known to be.
fn constant_ends(samples: &[&[u8]], shortest: usize) -> [usize; 2] {
    if let [only] = samples {
        let last = only.last().filter(|last| [0, 0xff].contains(last));
        return [0, only.iter().rev().take_while(|&byte| Some(byte) == last).count()];
    }
    let ends = samples.iter().map(|sample| &sample[sample.len() - shortest..]).collect_vec();
    let [front, back] = [samples, &ends].map(|rows| Filler::common(rows, shortest).0);
    [
        front.iter().take_while(|byte| byte.is_some()).count(),
        back.iter().rev().take_while(|byte| byte.is_some()).count(),
    ]
}

pub fn swaps() -> [(usize, Swap); 7] {
    let swap = |bytes, nibbles| Swap { bytes, nibbles };
    [
        (0, swap(None, false)),
        (2, swap(Some(4), false)),
        (2, swap(None, true)),
        (2, swap(Some(2), false)),
        (4, swap(Some(8), false)),
        (5, swap(Some(4), true)),
        (5, swap(Some(2), true)),
    ]
}

/// The ways in which the data and the check lie between the header and the trailer.
fn bodies(shortest: usize) -> Vec<(usize, Trial)> {
    let plain = Layout::default;
    let placed = |at, zeroed| Trial::from(Layout { check_at: Some(at), zeroed, ..plain() });
    let first = Some(CheckAt::After(0));
    let mut all = vec![
        (0, Trial::default()),
        (1, placed(CheckAt::After(0), false)),
        (2, Layout { lowest_first: true, ..plain() }.into()),
        (3, Layout { lowest_first: true, check_at: first, ..plain() }.into()),
        (3, placed(CheckAt::After(0), true)),
    ];
    all.extend((2..=DEEPEST.min(shortest / 3)).map(|depth| {
        (if depth <= 8 { 2 } else { 4 }, Trial { depth: Some(depth), ..Trial::default() })
    }));
    all.extend(
        [Packed::Low, Packed::High].map(|own| (2, Trial { packed: Some(own), ..Trial::default() })),
    );
    let inside = (1..=32).map(|bytes| (bytes, CheckAt::After(bytes)));
    let inside = inside.chain((1..=8).map(|bytes| (2 * bytes, CheckAt::Before(bytes))));
    for ((far, at), zeroed) in
        iproduct!(inside.filter(|&(far, _)| far < 2 * shortest), [false, true])
    {
        all.push((3 + far.ilog2() as usize / 2 + usize::from(zeroed), placed(at, zeroed)));
    }
    all.extend((1..=4).map(|bytes| (4, Layout { spare: Filler::any(bytes), ..plain() }.into())));
    all.extend(
        (2..=DEEPEST.min(shortest / 4))
            .map(|count| (4, Layout { sectors: Some(count), inline: true, ..plain() }.into())),
    );
    let sequences = NAMED.iter().map(|named| named.sequence()).filter(|own| own.is_additive());
    all.extend(iproduct!(sequences, [false, true]).map(|(sequence, lsb_first)| {
        (4, Trial { lsb_first, ..Layout { sequence: Some(sequence), ..plain() }.into() })
    }));
    all
}

/// The first is data and then its check.
pub fn trials(samples: &[&[u8]]) -> Vec<Trial> {
    let shortest = samples.iter().map(|sample| sample.len()).min().unwrap_or(0);
    let [headers, trailers] = constant_ends(samples, shortest).map(margins);
    let (bodies, mut all) = (bodies(shortest), Vec::new());
    let ends = iproduct!(&headers, &trailers).filter(|(header, trailer)| {
        header.1 + trailer.1 == 0 || header.1 + trailer.1 + 2 <= shortest
    });
    for (&(front, header), &(back, trailer)) in ends {
        for ((odd, body), (turned, swap), swap_all) in iproduct!(&bodies, swaps(), [false, true]) {
            let oddity = front + back + odd + turned + usize::from(swap_all);
            let is_idle = swap_all && (swap.bytes.is_none() || header + trailer == 0);
            let is_mixed = !swap.is_none() && body.layout.sequence.is_some();
            if oddity > ODDEST || is_idle || is_mixed {
                continue;
            }
            let (header, trailer) = (Filler::any(header), Filler::any(trailer));
            let layout = Layout { header, trailer, swap, swap_all, ..body.layout.clone() };
            all.push((oddity, Trial { layout, ..*body }));
        }
    }
    all.sort_by_key(|trial| trial.0);
    all.into_iter().map(|trial| trial.1).collect()
}
