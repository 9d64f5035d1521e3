//! The layouts that are tried on frames, the most usual first.

use itertools::{Itertools, iproduct};

use super::account::Account;
use crate::code::layout::{CheckAt, Filler, Layout, Packed, Seal, Swap};
use crate::code::sequence::{NAMED, Named, Sequence};

/// Each feature of a layout has an oddity, and a layout is tried if their sum is no more than this.
const ODDEST: usize = 9;
/// The same for the wrappings, each of which takes far less work.
const ODDEST_WRAPPING: usize = 12;
/// The most bytes of a header or a trailer that are not constant.
const VARYING: usize = 8;
/// The same for the header of a wrapping.
pub const LONGEST_HEADER: usize = 16;
/// The most codewords that are interleaved, and the most in any standard's frame.
pub const DEEPEST: usize = 16;
const DEEP: usize = 8;

/// A layout whose fillers have no values yet, with what else changes the bytes that a code sees.
#[derive(Clone)]
pub struct Trial {
    pub layout: Layout,
    /// The codewords that are interleaved.
    pub depth: usize,
    pub packed: Option<Packed>,
    /// Whether a sequence fills each byte from its low bit.
    pub lsb_first: bool,
}

impl From<Layout> for Trial {
    fn from(layout: Layout) -> Self {
        Self { layout, depth: 1, packed: None, lsb_first: false }
    }
}

impl Trial {
    /// The trial in which a code was found.
    pub fn of(account: &Account) -> Option<Self> {
        let (seal, layout) = (account.seal()?, account.layout()?);
        Some(Self {
            layout: Layout { swap_check: false, ..layout.clone() },
            depth: if let Seal::Block(coded) = seal { coded.depth } else { 1 },
            packed: account.packed(),
            lsb_first: seal.fitting().packing.lsb_first,
        })
    }

    /// The same trial at each multiple of its depth, if it is one block with its check last.
    pub fn deeper(&self) -> Vec<Self> {
        let is_simple = !self.needs_length() && self.layout.sectors.is_none();
        let depths = (2 * self.depth..=DEEPEST).step_by(self.depth).filter(|_| is_simple);
        depths.map(|depth| Self { depth, ..self.clone() }).collect()
    }

    /// This wrapping around the data and the check of another trial.
    pub fn around(&self, body: &Self) -> Self {
        let Layout { check_at, lowest_first, .. } = body.layout;
        Self { layout: Layout { check_at, lowest_first, ..self.layout.clone() }, ..*body }
    }

    /// Whether a frame can be split only once the check's length is known.
    pub fn needs_length(&self) -> bool {
        let Layout { check_at, lowest_first, spare, unsent, .. } = &self.layout;
        let is_apart = !spare.is_empty() || !unsent.is_empty();
        check_at.is_some() || *lowest_first || is_apart || self.packed.is_some()
    }
}

/// The named sequences that can scramble a frame afresh.
pub fn sequences() -> impl Iterator<Item = Sequence> + Clone {
    NAMED.iter().map(Named::sequence).filter(Sequence::is_additive)
}

/// The lengths of a header or a trailer, each after its oddity, if `constant` bytes at that end are
/// the same in all samples and up to `varying` more are not.
fn margins(constant: usize, varying: usize) -> Vec<(usize, usize)> {
    let within = (1..=constant).filter(|&bytes| bytes <= 16 || bytes + 4 > constant);
    let within = within.map(|bytes| (if bytes == constant || bytes <= 2 { 2 } else { 3 }, bytes));
    let beyond = (1..=varying).map(|more| (3 + more / 2, constant + more));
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
        (0, plain().into()),
        (1, placed(CheckAt::After(0), false)),
        (2, Layout { lowest_first: true, ..plain() }.into()),
        (3, Layout { lowest_first: true, check_at: first, ..plain() }.into()),
        (3, placed(CheckAt::After(0), true)),
    ];
    for depth in 2..=DEEPEST.min(shortest / 3) {
        all.push((if depth <= DEEP { 2 } else { 4 }, Trial { depth, ..plain().into() }));
    }
    for packed in [Packed::Low, Packed::High] {
        all.push((2, Trial { packed: Some(packed), ..plain().into() }));
    }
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
    all.extend(iproduct!(sequences(), [false, true]).map(|(sequence, lsb_first)| {
        (4, Trial { lsb_first, ..Layout { sequence: Some(sequence), ..plain() }.into() })
    }));
    all
}

fn shortest(samples: &[&[u8]]) -> usize {
    samples.iter().map(|sample| sample.len()).min().unwrap_or(0)
}

fn by_oddity(all: impl IntoIterator<Item = (usize, Trial)>) -> Vec<Trial> {
    all.into_iter().sorted_by_key(|trial| trial.0).map(|trial| trial.1).collect()
}

/// The first is data and then its check.
pub fn trials(samples: &[&[u8]]) -> Vec<Trial> {
    let shortest = shortest(samples);
    let [headers, trailers] = constant_ends(samples, shortest).map(|bytes| margins(bytes, VARYING));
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
    by_oddity(all)
}

/// All that a device may do around its data and check: a header, a trailer, a sequence and a swap.
/// The trials differ in `lsb_first` too, whether or not they have a sequence.
pub fn wrappings(samples: &[&[u8]]) -> Vec<Trial> {
    let shortest = shortest(samples);
    let [front, back] = constant_ends(samples, shortest);
    let ends = iproduct!(margins(front, LONGEST_HEADER), margins(back, VARYING))
        .filter(|(header, trailer)| header.1 + trailer.1 + 2 <= shortest);
    // The first sequence is that of CCSDS, which is by far the most common.
    let scramblers =
        sequences().enumerate().map(|(at, own)| (if at == 0 { 1 } else { 3 }, Some(own)));
    let (scramblers, mut all) =
        ([(0, None)].into_iter().chain(scramblers).collect_vec(), Vec::new());
    for ((front, header), (back, trailer)) in ends {
        let both = [false, true];
        for ((mixed, sequence), lsb_first, (turned, swap), swap_all) in
            iproduct!(&scramblers, both, swaps(), both)
        {
            // A trailer is rarer than a header, the more so if it varies.
            let ends = front + (2 * back).saturating_sub(2);
            let oddity = ends + mixed + turned + usize::from(lsb_first) + 2 * usize::from(swap_all);
            let is_moved = sequence.is_some() || swap.bytes.is_some() && header + trailer > 0;
            if oddity > ODDEST_WRAPPING || swap_all && (swap.is_none() || !is_moved) {
                continue;
            }
            let (header, trailer) = (Filler::any(header), Filler::any(trailer));
            let sequence = sequence.clone();
            let layout = Layout { header, trailer, swap, swap_all, sequence, ..Layout::default() };
            all.push((oddity, Trial { lsb_first, ..layout.into() }));
        }
    }
    by_oddity(all)
}

/// The layouts that are tried on the differences between these frames, which have one length. A
/// header matters there only if it varies, shifts the words of a swap, or makes a block too long.
pub fn bare(frames: &[&[u8]]) -> Vec<Trial> {
    let shortest = shortest(frames);
    let [constant, back] = constant_ends(frames, shortest);
    let trailers = [(0, 0)].into_iter().chain((back > 0).then_some((1, back)));
    let headers = margins(constant, VARYING / 2).into_iter();
    let headers =
        headers.filter(|&(_, bytes)| bytes == 0 || (constant..shortest - 1).contains(&bytes));
    let bodies = bodies(shortest).into_iter().filter(|(oddity, _)| *oddity <= 2).collect_vec();
    let mut all = Vec::new();
    for ((front, header), (back, trailer)) in iproduct!(headers, trailers) {
        for ((odd, body), (turned, swap)) in iproduct!(&bodies, swaps()) {
            let (header, trailer) = (Filler::any(header), Filler::any(trailer));
            let layout = Layout { header, trailer, swap, ..body.layout.clone() };
            let oddity = front + back + odd + turned;
            all.extend((oddity <= 6).then_some((oddity, Trial { layout, ..*body })));
        }
    }
    by_oddity(all)
}
