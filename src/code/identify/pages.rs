//! The layouts that are tried on flash pages: a power of two of data bytes, and a small spare area.

use itertools::{Itertools, iproduct};
use num_integer::Integer;
use rayon::prelude::*;

use super::layouts::{Trial, swaps};
use crate::algebra::{Field, bits_for, cosets};
use crate::code::layout::{Filler, Layout, Packed, Swap};

const SMALLEST_SECTOR: usize = 256;
const LARGEST_SECTOR: usize = 4096;
/// The pages in which the scan looks, and how many of them must agree.
const SCANNED: usize = 5;
const AGREEING: usize = 3;
/// The most places that the scan puts forward.
const MOST_HITS: usize = 48;

/// A layout, and the bytes that each sector has in the spare area: its check, and any data before.
pub type Proposal = (Trial, usize);

pub struct Pages<'a> {
    pages: Vec<&'a [u8]>,
    data: usize,
    spare: usize,
    /// For each byte of a page, whether it differs between pages.
    varies: Vec<bool>,
}

/// Each layout in the usual orders of bytes, and with packed parity.
fn in_each_order(layouts: Vec<(Layout, usize)>) -> Vec<Proposal> {
    let orders = swaps().into_iter().take(4).map(|(_, swap)| (swap, None));
    let orders = orders.chain([Packed::Low, Packed::High].map(|own| (Swap::default(), Some(own))));
    let proposal = |((swap, packed), (layout, bytes)): (_, &(Layout, usize))| {
        (Trial { packed, ..Layout { swap, ..layout.clone() }.into() }, *bytes)
    };
    iproduct!(orders, &layouts).map(proposal).collect()
}

impl<'a> Pages<'a> {
    /// `None` if the samples do not look like pages.
    pub fn new(samples: &[&'a [u8]]) -> Option<Self> {
        let length = samples.iter().map(|sample| sample.len()).all_equal_value().ok()?;
        let data = 1 << length.checked_sub(1)?.checked_ilog2()?;
        let is_written =
            |page: &&[u8]| page.iter().filter(|&&byte| byte != 0xff).count() > length / 64;
        let pages = samples.iter().copied().filter(is_written).collect_vec();
        if data < SMALLEST_SECTOR || length - data > data / 4 || data > 16 * LARGEST_SECTOR {
            return None;
        }
        let varies = match pages[..] {
            [] => return None,
            [only] => only.iter().map(|&byte| byte != 0xff).collect(),
            _ => Filler::common(&pages, length).0.iter().map(Option::is_none).collect(),
        };
        Some(Self { pages, data, spare: length - data, varies })
    }

    /// The numbers of sectors that a page may have.
    fn counts(&self) -> impl Iterator<Item = usize> + Clone + use<'_> {
        let sizes = [512, 1024, 256, 2048, LARGEST_SECTOR].into_iter();
        sizes.filter(|&size| size <= self.data).map(|size| self.data / size)
    }

    /// The layout whose first check starts this far into the spare area, if all its checks fit.
    fn grouped(
        &self,
        count: usize,
        start: usize,
        bytes: usize,
        gap: usize,
    ) -> Option<(Layout, usize)> {
        let rest = self.spare.checked_sub(start + count * bytes + (count - 1) * gap)?;
        let [spare, gap, trailer] = [start, gap * (count - 1).min(1), rest].map(Filler::any);
        Some((Layout { sectors: Some(count), spare, gap, trailer, ..Layout::default() }, bytes))
    }

    /// The layouts that the spare area shows by the bytes that vary in it.
    pub fn evident(&self) -> Vec<Proposal> {
        let mut runs = Vec::new();
        for (varies, run) in &(0..self.spare).chunk_by(|at| self.varies[self.data + at]) {
            let run = run.collect_vec();
            runs.extend(varies.then(|| (run[0], run.len())));
        }
        let mut all = Vec::new();
        for (count, (at, &(start, bytes))) in iproduct!(self.counts(), runs.iter().enumerate()) {
            let own = runs.get(at..at + count).filter(|own| own.iter().all(|run| run.1 == bytes));
            let step = own.and_then(|own| {
                own.windows(2).map(|pair| pair[1].0 - pair[0].0).all_equal_value().ok()
            });
            all.extend(step.and_then(|step| self.grouped(count, start, bytes, step - bytes)));
            // The checks may also fill this run, or all from it to the last.
            let to_end = runs.last().map_or(bytes, |last| last.0 + last.1 - start);
            let shared = [bytes, to_end]
                .into_iter()
                .dedup()
                .filter(|&all| usize::is_multiple_of(all, count));
            all.extend(shared.filter_map(|all| self.grouped(count, start, all / count, 0)));
        }
        all.extend(self.counts().filter(|&count| count > 1).flat_map(|count| self.inline(count)));
        in_each_order(all)
    }

    /// The layouts in which each sector has its check beside it, and all else is constant.
    fn inline(&self, count: usize) -> Vec<(Layout, usize)> {
        let (size, length) = (self.data / count, self.data + self.spare);
        let filled = self.varies.iter().rposition(|&varies| varies).map_or(0, |last| last + 1);
        let layout = |step: usize| {
            let is_constant =
                |at: &usize| (0..count).all(|sector| !self.varies[sector * step + at]);
            let gap = (size..step).rev().take_while(is_constant).count();
            let before = (size..step - gap).take_while(is_constant).count();
            let bytes = Some(step - size - gap - before).filter(|&bytes| bytes > 0)?;
            let end = Some(count * step - gap).filter(|&end| end >= filled && end < filled + 4)?;
            let [spare, gap, trailer] = [before, gap, length - end].map(Filler::any);
            let layout = Layout { sectors: Some(count), inline: true, ..Layout::default() };
            Some((Layout { spare, gap, trailer, ..layout }, bytes))
        };
        (size + 1..=length / count).filter_map(layout).collect()
    }

    /// The layouts whose checks end the page, or each end an equal share of the spare area.
    pub fn usual(&self) -> Vec<Proposal> {
        let mut all = Vec::new();
        for count in self.counts() {
            let share = self.spare / count;
            for bytes in 1..=share {
                all.extend(self.grouped(count, self.spare - count * bytes, bytes, 0));
                if count > 1 && bytes < share {
                    all.extend(self.grouped(count, share - bytes, bytes, share - bytes));
                }
            }
        }
        in_each_order(all)
    }

    /// The layouts in which the first sector has a BCH code, wherever its check is. A field's
    /// polynomial divides the generator, so data and check leave one remainder by it in every page.
    pub fn scanned(&self) -> Vec<Proposal> {
        let pages = self.pages.iter().unique_by(|page| &page[..SMALLEST_SECTOR]).take(SCANNED);
        let pages = pages.copied().collect_vec();
        let mut all = Vec::new();
        for (count, lsb_first, nibbles) in iproduct!(self.counts(), [false, true], [false, true]) {
            let turn = |&byte: &u8| {
                if lsb_first { byte.reverse_bits() } else { byte }
                    .rotate_left(4 * u32::from(nibbles))
            };
            let turned = pages.iter().map(|page| page.iter().map(turn).collect_vec()).collect_vec();
            let least = bits_for(8 * self.data / count);
            let polys =
                (least..=Field::MAX_M.min(least + 1)).flat_map(primitive_polys).collect_vec();
            let hits: Vec<_> =
                polys.par_iter().flat_map_iter(|&poly| self.hits(&turned, count, poly)).collect();
            for (start, bytes) in hits.into_iter().unique().take(MOST_HITS) {
                let gaps = 0..if count == 1 { 1 } else { self.spare };
                let swap = Swap { bytes: None, nibbles };
                let layouts = gaps.map_while(|gap| self.grouped(count, start, bytes, gap));
                all.extend(layouts.map(|(own, bytes)| (Layout { swap, ..own }.into(), bytes)));
            }
        }
        all
    }

    /// The start and the length of each part of the spare area that gives pages one remainder.
    fn hits(&self, pages: &[Vec<u8>], count: usize, poly: u32) -> Vec<(usize, usize)> {
        if pages.len() < AGREEING {
            return Vec::new();
        }
        let m = poly.ilog2();
        let doubled = |value: u32| (value << 1) ^ ((value >> (m - 1)) * poly);
        let overflow: Vec<u32> =
            (0..256).map(|top| (0..8).fold(top << (m - 8), |sum, _| doubled(sum))).collect();
        let step = |sums: &mut [u32; SCANNED], at: usize| {
            for (sum, page) in sums.iter_mut().zip(pages) {
                *sum = (*sum << 8 & ((1 << m) - 1))
                    ^ overflow[(*sum >> (m - 8)) as usize]
                    ^ u32::from(page[at]);
            }
        };
        let mut after_data = [0; SCANNED];
        (0..self.data / count).for_each(|at| step(&mut after_data, at));
        let mut hits = Vec::new();
        for start in 0..self.spare {
            let mut sums = after_data;
            for bytes in 1..=(self.spare - start) / count {
                let last = self.data + start + bytes - 1;
                step(&mut sums, last);
                let sums = &sums[..pages.len()];
                let is_shared =
                    |sum: &u32| sums.iter().filter(|other| *other == sum).count() >= AGREEING;
                if self.varies[last] && sums[..=sums.len() - AGREEING].iter().any(is_shared) {
                    hits.push((start, bytes));
                }
            }
        }
        hits
    }
}

fn primitive_polys(m: usize) -> Vec<u32> {
    let field = Field::standard(m);
    let leaders = cosets(field.order()).into_iter().map(|coset| coset[0]);
    let primitive = leaders.filter(|power| power.gcd(&field.order()) == 1);
    primitive.map(|power| field.minimal_poly(field.pow(2, power as i64)).to_u128() as u32).collect()
}
