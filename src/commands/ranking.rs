//! `cyclogen search --ber --fer`: the cheapest codes that reach a frame error rate.

use std::io::Write;

use anyhow::{Result, ensure};
use itertools::Itertools;

use super::output::{self, remark, with_progress};
use crate::algebra::Field;
use crate::code::rates::{Channel, System};
use crate::code::search::search;
use crate::code::{BlockCode, Reach, bch, limits, reed_solomon};
use crate::design::block::Layout;
use crate::design::decoder;
use crate::kinds::{Job, Request};

/// The longest message, and the most errors, for which other generators than BCH's are tried.
const SHORT: (usize, usize) = (32, 7);
/// The most rows for Reed-Solomon codes, besides that for bytes.
const SYMBOL_SIZES: usize = 2;

struct Goal {
    k: usize,
    ber: f64,
    fer: f64,
}

struct Row {
    parity: usize,
    luts: f64,
    cells: [String; 8],
}

impl Goal {
    /// The first of a series of ever stronger codes that is good enough.
    fn first(&self, codes: impl Iterator<Item = Result<BlockCode>>) -> Option<BlockCode> {
        codes.map_while(Result::ok).find(|code| code.block_error_rate(self.ber) <= self.fer)
    }

    /// The repetition code, the Golay code, and the weakest cyclic code that a search finds to do.
    fn short_codes(&self) -> Vec<String> {
        let reaches = |flags: &String| self.row(flags).is_some();
        let candidates = |t| search(self.k, Reach::Errors(t)).into_iter().map(|found| found.flags);
        let tried = (1..=SHORT.1).filter(|_| self.k <= SHORT.0);
        let repeated = (1..)
            .map(|t| format!("--code repetition --n {}", 2 * t + 1))
            .take(if self.k == 1 { 60 } else { 0 });
        let golay = (self.k <= 12).then(|| format!("--code golay --n {}", self.k + 11));
        let cyclic = tried.flat_map(|t| candidates(t).find(|flags| flags.starts_with("--poly")));
        [repeated.into_iter().find(reaches), golay, cyclic.into_iter().find(reaches)]
            .into_iter()
            .flatten()
            .collect()
    }

    fn calls(&self) -> Vec<String> {
        let k = self.k;
        let binary = (1..=limits::ERRORS).map(|t| {
            let request = bch::Request { k: Some(k), t: Some(t), ..Default::default() };
            request.build(&Field::standard(request.field_bits()?))
        });
        let binary = self.first(binary).map(|code| format!("--code bch --k {k} --t {}", code.t()));
        let of_size = |m: usize| {
            let (field, k) = (Field::standard(m), k.div_ceil(m));
            self.first(
                (1..=limits::ERRORS).map(|t| reed_solomon::build(&field, k + 2 * t, k, 0, 1)),
            )
        };
        let sized =
            (2..=Field::MAX_M).filter_map(of_size).sorted_by_key(|code| code.length() * code.m());
        let wanted = sized.enumerate().filter(|(rank, code)| *rank < SYMBOL_SIZES || code.m() == 8);
        let symbols = wanted
            .map(|(_, code)| format!("--code rs --m {} --n {} --k {}", code.m(), code.n, code.k));
        binary.into_iter().chain(symbols).chain(self.short_codes()).collect()
    }

    /// `None` unless these flags give a decoder that reaches the goal.
    fn row(&self, flags: &str) -> Option<Row> {
        let Job { subject, spec, .. } = Request::parse(flags.split(' ')).ok()?.job().ok()?;
        let (scheme, channel) = (subject.scheme()?, Channel { ber: self.ber, burst: None });
        let code = scheme.code();
        let fer = Some(System { code, depth: 1, crc_bits: 0 }.hard(channel).fer)
            .filter(|&fer| fer <= self.fer)?;
        let luts = decoder::streaming::estimate(
            &Layout::new(scheme, &spec.hardware).ok()?,
            &spec.hardware,
        )?;
        let (bits, parity) = (code.length() * code.m(), code.length() * code.m() - self.k);
        let [n, checks, t] = [bits, parity, code.t()].map(|count| count.to_string());
        let (rate, size) = (
            format!("{:.3}", self.k as f64 / bits as f64),
            format!("{:.0}", (luts / 10.0).round() * 10.0),
        );
        let command = format!("cyclogen {flags}");
        Some(Row {
            parity,
            luts,
            cells: [n, checks, rate, code.family.into(), t, format!("{fer:.1e}"), size, command],
        })
    }
}

pub fn run(k: usize, ber: f64, fer: f64, out: &mut dyn Write) -> Result<()> {
    ensure!((1e-100..1.0).contains(&fer), "--fer {fer} is out of range; give 1e-100 up to 1");
    let goal = Goal { k, ber: super::ber::checked_ber(ber)?, fer };
    let mut rows = with_progress("searching", |_| {
        goal.calls().iter().filter_map(|flags| goal.row(flags)).collect_vec()
    });
    ensure!(
        !rows.is_empty(),
        "no code within the limits reaches that rate in one word; give a smaller --k, or a larger --fer"
    );
    rows.sort_by(|a, b| a.parity.cmp(&b.parity).then(a.luts.total_cmp(&b.luts)));
    let head = ["bits", "parity", "rate", "kind", "t", "FER", "LUT4", "command"];
    output::table(out, head, rows.into_iter().map(|row| row.cells))?;
    remark(
        "LUT4 is a rough estimate for the decoder at a symbol a clock; `cyclogen synth` measures it.",
    );
    Ok(())
}
