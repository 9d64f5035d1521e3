//! The steps of the search in which the features of a layout combine: a header, a trailer, a
//! scrambler, a swap, a depth and an order, or unsent bytes.
//!
//! There are too many combinations to search each for any code. So every step here has a quick test,
//! and only the few layouts that pass it get the full search. These steps count their work several
//! times over, so that each takes only a part of the usual budget.

use std::collections::BTreeMap;

use itertools::{Itertools, iproduct};

use super::budget::{BUDGET, rank_cost, run};
use super::catalogue::Catalogue;
use super::evidence::{Fit, PATIENCE, best};
use super::frames::{Attempt, FEW, MANY, Search, Trust};
use super::guess::{Breadth, Guess};
use super::hints::{Family, Hints};
use super::layouts::{self, Trial};
use super::{noisy, readings, sieve, unsent};
use crate::code::layout::{CheckAt, Layout, Seal};

/// The bits that name one of these steps, and the depth and order that pass the sieve.
const STEP_COST: usize = 4;
const ORDER_COST: usize = 2;
/// The wrappings that are sieved before any slower step.
const LIKELIEST: usize = 400;
/// The codes from differences that are followed up, and the samples on which each layout is tested.
const LEADS: usize = 2;
const TESTED: usize = 2;
/// The layouts that are tried with unsent bytes: with known CRCs, and with any code.
const UNSENT_KNOWN: usize = 400;
const UNSENT_ANY: usize = 8;

/// The trials as attempts, in their order.
fn ranked(trials: &[Trial]) -> Vec<Attempt<'_>> {
    let attempt = |(trial, rank)| Attempt { trial, cost: STEP_COST + rank_cost(rank), share: None };
    trials.iter().zip(1..).map(attempt).collect()
}

fn is_scrambled(trial: &&Trial) -> bool {
    trial.layout.sequence.is_some()
}

pub struct Combined<'a> {
    search: &'a Search<'a>,
    wrappings: Vec<Trial>,
}

impl<'a> Combined<'a> {
    pub fn new(search: &'a Search<'a>) -> Self {
        let wrappings = layouts::wrappings(&search.distinct[..search.distinct.len().min(MANY)]);
        Self { search, wrappings }
    }

    /// Known CRCs under a scrambler, with the check last or first. Returns the layouts that it tried.
    pub fn scrambled_crcs(&self, catalogue: &Catalogue, found: &mut Vec<Fit>) -> usize {
        let places = [None, Some(CheckAt::After(0))];
        let trials = iproduct!(self.wrappings.iter().filter(is_scrambled), places)
            .map(|(own, check_at)| Trial {
                layout: Layout { check_at, ..own.layout.clone() },
                ..*own
            })
            .collect_vec();
        let work = |_, _| 8 * self.search.catalogue_work();
        let each = |_, attempt: Attempt| self.search.known_crcs(attempt, catalogue, 1);
        run("scrambled CRCs", &ranked(&trials), work, each, found)
    }

    /// Reed-Solomon codes with usual roots, at every depth and in every order: in the likeliest
    /// wrappings, or else in all the others. Returns the wrappings that it tried.
    pub fn reed_solomon(&self, are_likeliest: bool, found: &mut Vec<Fit>) -> usize {
        let Search { distinct, hints, .. } = self.search;
        if !hints.allow(Family::ReedSolomon) || distinct[0].len() > sieve::LONGEST {
            return 0;
        }
        let hints = Hints { family: Some(Family::ReedSolomon), ..(*hints).clone() };
        let search = Search { hints: &hints, distinct: distinct.clone(), ..*self.search };
        // The likeliest get a second sample, in case the first is damaged.
        let frames = &distinct[..distinct.len().min(1 + usize::from(are_likeliest))];
        let each = |_, attempt: Attempt| {
            let passing = frames.iter().flat_map(|frame| sieve::passing(attempt.trial, frame));
            let passing =
                passing.unique_by(|(trial, share)| (trial.layout.flags(), trial.depth, *share));
            let fits = passing.flat_map(|(trial, share)| {
                let cost = attempt.cost + ORDER_COST * (1 + usize::from(trial.needs_length()));
                search.examine(Attempt { trial: &trial, cost, share }, Breadth::Usual)
            });
            fits.collect()
        };
        let work = |_, _| frames.iter().map(|frame| 2 * sieve::work(frame.len())).sum();
        let attempts = ranked(&self.wrappings);
        let (likeliest, others) = attempts.split_at(attempts.len().min(LIKELIEST));
        run("Reed-Solomon codes", if are_likeliest { likeliest } else { others }, work, each, found)
    }

    /// The codes that fit the differences between these frames, the best first.
    fn leads(&self, frames: &[&[u8]]) -> Vec<Fit> {
        let difference = |frame: &&[u8]| frame.iter().zip(frames[0]).map(|(a, b)| a ^ b).collect();
        let samples: Vec<Vec<u8>> = frames[1..].iter().map(difference).collect();
        let distinct = samples.iter().map(Vec::as_slice).collect();
        let (search, trials) =
            (Search { samples: &samples, distinct, ..*self.search }, layouts::bare(frames));
        let breadth = |attempt: Attempt| match attempt.trial.layout.swap.is_none() {
            true if !attempt.trial.needs_length() => Breadth::Wide,
            _ => Breadth::Usual,
        };
        let work = |_, attempt: Attempt| 2 * search.work(attempt, breadth(attempt));
        let each = |_, attempt: Attempt| search.any_codes(attempt, breadth(attempt), Trust::All);
        let mut leads = Vec::new();
        run("differences", &ranked(&trials), work, each, &mut leads);
        // A weak lead does no harm, as it must still fit the samples themselves.
        leads.retain(|lead| !lead.is_fitted && lead.misses.is_empty());
        leads.sort_by_key(|lead| -lead.evidence);
        leads
    }

    /// Any code under a scrambler. A sequence cancels in the difference of two frames of one length,
    /// as a constant header does, so the differences give the code. The code then tests each wrapping.
    pub fn by_differences(&self, found: &mut Vec<Fit>) {
        let groups = self.search.distinct.chunk_by(|a, b| a.len() == b.len());
        let Some(frames) = groups.max_by_key(|group| group.len()).filter(|group| group.len() > 1)
        else {
            return;
        };
        for lead in self.leads(&frames[..frames.len().min(FEW)]).iter().take(LEADS) {
            let Some((seal, body)) = lead.account.seal().zip(Trial::of(&lead.account)) else {
                continue;
            };
            let (fitting, codes) = (seal.fitting(), lead.with_usual_constants());
            let suits = |own: &&Trial| {
                own.layout.swap == body.layout.swap && own.lsb_first == body.lsb_first
            };
            let trials = self.wrappings.iter().filter(suits).map(|own| own.around(&body));
            let trials = trials.collect_vec();
            let each = |_, attempt: Attempt| {
                let is_sealed = |Guess { seal, swapped, .. }: &Guess| {
                    let layout = Layout { swap_check: *swapped, ..attempt.trial.layout.clone() };
                    frames.iter().take(TESTED).all(|frame| {
                        let sector = layout.split(frame, fitting).and_then(|mut all| all.pop());
                        sector.is_some_and(|own| seal.check(&own.data) == Some(own.check))
                    })
                };
                let share = attempt.trial.needs_length().then_some(fitting.check_bytes);
                match codes.iter().any(is_sealed) {
                    true => self.search.examine(Attempt { share, ..attempt }, Breadth::Wide),
                    false => Vec::new(),
                }
            };
            let work = |_, _| 4000 + 400 * frames[0].len();
            run("a code from differences", &ranked(&trials), work, each, found);
        }
    }

    /// Codes whose check also covers bytes that are not sent. `attempts` are the layouts without such
    /// bytes, the likeliest first. Returns the layouts that it tried.
    pub fn unsent(
        &self,
        attempts: &[Attempt],
        catalogue: &Catalogue,
        found: &mut Vec<Fit>,
    ) -> usize {
        let search = self.search;
        // The bytes take up all that one sample could show.
        if search.distinct.len() < 2 {
            return 0;
        }
        let simple = attempts.iter().filter(|Attempt { trial, .. }| {
            trial.depth == 1 && trial.packed.is_none() && trial.layout.sectors.is_none()
        });
        let trials = iproduct!(simple.take(UNSENT_KNOWN), 1..=unsent::MOST)
            .map(|(own, bytes)| (unsent::with_zeros(own.trial, bytes), own.cost + unsent::COST))
            .collect_vec();
        let attempts =
            trials.iter().map(|(trial, cost)| Attempt { trial, cost: *cost, share: None });
        let attempts = attempts.collect_vec();
        let known = |_, attempt: Attempt| {
            let guesses = search.crcs_but_for_a_constant(attempt.trial, catalogue);
            guesses.iter().filter_map(|guess| search.with_unsent(attempt, guess)).collect()
        };
        let tried =
            run("unsent bytes", &attempts, |_, _| 16 * search.catalogue_work(), known, found);
        let any = |_, attempt: Attempt| {
            // A fit under the zeros has their true values in its constant.
            let zeros = Attempt { cost: attempt.cost + 2, ..attempt };
            let leads = search.any_codes(zeros, Breadth::Usual, Trust::All);
            let guesses = leads.iter().flat_map(Fit::with_usual_constants).collect_vec();
            let solved = guesses.iter().filter_map(|guess| search.with_unsent(attempt, guess));
            solved.chain(leads).collect()
        };
        let work = |_, attempt: Attempt| 4 * search.work(attempt, Breadth::Usual);
        let likeliest = &attempts[..attempts.len().min(UNSENT_ANY * unsent::MOST)];
        run("unsent bytes under other codes", likeliest, work, any, found);
        tried
    }

    /// Decodes the frames as full-length blocks of each preset, scrambled or interleaved, after a
    /// header. This needs no clean frame.
    pub fn presets(&self, found: &mut Vec<Fit>) {
        let (search, longest) = (self.search, self.search.longest());
        let presets = (search.presets)(8 * longest);
        let header = |attempt: &Attempt| attempt.trial.layout.header.len();
        let mut attempts = ranked(&self.wrappings);
        attempts
            .retain(|own| own.trial.layout.swap.is_none() && own.trial.layout.trailer.is_empty());
        let guesses = |header| (header, noisy::preset_guesses(longest - header, &presets));
        let guesses: BTreeMap<_, _> = attempts.iter().map(header).unique().map(guesses).collect();
        attempts.retain(|attempt| !guesses[&header(attempt)].is_empty());
        let each = |_, attempt: Attempt| {
            let suits = |guess: &&Guess| {
                let Seal::Block(coded) = &guess.seal else { return false };
                let is_combined = coded.depth > 1 || is_scrambled(&attempt.trial);
                is_combined && coded.lsb_first == attempt.trial.lsb_first
            };
            let suited = guesses[&header(&attempt)].iter().filter(suits);
            suited.filter_map(|guess| search.judge(attempt, guess, false)).collect()
        };
        let work = |_, _| 2000 * longest * search.samples.len().min(PATIENCE);
        run("decoding as presets", &attempts, work, each, found);
    }

    /// Searches the layouts in which the best fit may be only a part of a stronger code. A CRC may be
    /// a factor of a block code's generator, interleaved words are also one word of a weaker code, and
    /// a sequence may have only some of a code's roots.
    pub fn stronger(&self, found: &mut Vec<Fit>) {
        let (search, Some(best)) = (self.search, best(found)) else { return };
        let Some(own) = Trial::of(&best.account) else { return };
        let wider = match best.account.seal() {
            Some(Seal::Block(_)) => own.deeper(),
            _ => [own].into_iter().filter(|own| own.layout.sectors.is_none()).collect(),
        };
        let (is_noisy, readings) = (!best.misses.is_empty(), readings::all(best, search.samples));
        let others = readings.iter().skip(1).filter_map(|(fit, _)| Trial::of(&fit.account));
        let reread = |_, attempt: Attempt| {
            let decoded = is_noisy.then(|| search.any_codes(attempt, Breadth::Usual, Trust::None));
            [search.examine(attempt, Breadth::Usual), decoded.unwrap_or_default()].concat()
        };
        run("other readings", &ranked(&others.collect_vec()), |_, _| BUDGET / 4, reread, found);
        let work = |_, attempt: Attempt| 4 * search.work(attempt, Breadth::Wide);
        let each = |_, attempt: Attempt| search.any_codes(attempt, Breadth::Wide, Trust::All);
        run("stronger codes", &ranked(&wider), work, each, found);
    }
}
