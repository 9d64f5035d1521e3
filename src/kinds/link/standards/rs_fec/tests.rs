use itertools::Itertools;

use super::lock::{Synchronizer, Timing};
use super::model::{self, BLOCKS, FIXED_NIBBLES, LENGTH, MESSAGE, Receiver};
use super::plan::Plan;
use super::transcoding::{self, BLOCK, IDLE_TYPE, PAYLOAD, Scrambler, TYPES};
use crate::algebra::{Rng, Symbol};
use crate::code::BlockCode;
use crate::code::line::Fault;
use crate::design::chip::Hardware;
use crate::design::link::chain::End;
use crate::kinds::link::resolve::block_code;
use crate::kinds::link::vectors::line::random;
use crate::request::CodeArgs;

const PERIOD: usize = 3;

fn code() -> BlockCode {
    let resolved = CodeArgs { code: Some("ethernet-kr4".into()), ..Default::default() }.resolve();
    block_code(&resolved.unwrap()).unwrap().code().clone()
}

/// The bits of hex digits, with the top bit of the first digit first.
fn bits(hex: &str) -> Vec<Symbol> {
    let nibbles = hex.chars().map(|digit| digit.to_digit(16).unwrap() as Symbol);
    nibbles.flat_map(|nibble| (0..4).rev().map(move |at| nibble >> at & 1)).collect()
}

/// Annex 91A of IEEE 802.3 encodes scrambled idle blocks, so its first block gives all the others.
#[test]
fn idle_blocks_have_the_parity_of_the_standards_example() {
    let (first, mut scrambler) =
        ([vec![1, 0], bits("ad5a3bf86d9acf5c")].concat(), Scrambler::default());
    scrambler.follow(&first);
    let rest = (1..BLOCKS).flat_map(|_| scrambler.block(Some(IDLE_TYPE), &[0; PAYLOAD]));
    let sent = model::send(&code(), &first.iter().copied().chain(rest).collect_vec(), false);
    assert_eq!(sent[MESSAGE..], bits("ed0e78f1734bc808a38c0c417bd68f36825"));
}

#[test]
fn every_mix_of_blocks_and_every_type_comes_back() {
    let (mut rng, mut sender, mut receiver) =
        (Rng::with_seed(1), Scrambler::default(), Scrambler::default());
    for (controls, kind) in itertools::iproduct!(0..16, TYPES) {
        let block = |at| {
            sender.block((controls >> at & 1 == 1).then_some(kind), &random(PAYLOAD, 1, &mut rng))
        };
        let blocks = (0..4).flat_map(block).collect_vec();
        assert_eq!(transcoding::restore(&transcoding::transcode(&blocks), &mut receiver), blocks);
    }
}

#[test]
fn an_invalid_header_or_an_illegal_type_stays_illegal() {
    let headers = |blocks: &[Symbol]| {
        let restored =
            transcoding::restore(&transcoding::transcode(blocks), &mut Scrambler::default());
        restored.chunks(BLOCK).map(|block| block[..2].iter().join("")).join(" ")
    };
    let mut scrambler = Scrambler::default();
    let kinds = [None, Some(0x50), Some(IDLE_TYPE), None];
    let mut blocks =
        kinds.into_iter().flat_map(|kind| scrambler.block(kind, &[1; PAYLOAD])).collect_vec();
    assert_eq!(headers(&blocks), "01 11 10 01");
    blocks[3 * BLOCK] = 1;
    assert_eq!(headers(&blocks), "00 11 00 11");
}

#[test]
fn every_other_group_and_the_last_block_are_marked() {
    assert_eq!(model::marked_blocks(false), [0, 8, 16, 24, 32, 40, 48, 56, 64, 72, 79]);
    assert_eq!(model::marked_blocks(true), [0, 4, 12, 20, 28, 36, 44, 52, 60, 68, 75]);
}

/// The number and the fault of each codeword that is passed on, after `spoil` has had each codeword.
fn received(count: usize, spoil: impl Fn(usize, &mut Vec<Symbol>)) -> Vec<(usize, Option<Fault>)> {
    let (code, mut rng, mut scrambler) = (code(), Rng::with_seed(2), Scrambler::default());
    let timing = Timing { width: 64, delay: 480, lag: 1 };
    let mut receiver = Synchronizer::new(Receiver::new(&code).unwrap(), PERIOD, timing);
    receiver.push(&[1; 77]);
    let codeword = |number: usize| {
        let has_marker = number.is_multiple_of(PERIOD);
        let blocks =
            super::vectors::traffic(model::blocks_in(has_marker), &mut scrambler, &mut rng);
        let mut bits = model::send(&code, &blocks, has_marker);
        spoil(number, &mut bits);
        receiver.push(&bits)
    };
    (0..count)
        .flat_map(codeword)
        .map(|(start, frame)| ((start - 77) / LENGTH, frame.fault))
        .collect()
}

#[test]
fn a_marker_may_have_three_wrong_nibbles_but_not_four() {
    for (wrong, first) in [(3, PERIOD + 1), (4, 2 * PERIOD + 1)] {
        let spoil = |number, bits: &mut Vec<Symbol>| {
            FIXED_NIBBLES
                .iter()
                .take(if number == 0 { wrong } else { 0 })
                .for_each(|&at| bits[at] ^= 1)
        };
        assert_eq!(received(8, spoil)[0], (first, None));
    }
}

#[test]
fn the_lock_outlasts_two_failures_but_not_three() {
    let numbers = |failures: usize| {
        let spoil = |number, bits: &mut Vec<Symbol>| {
            if (5..5 + failures).contains(&number) {
                bits[300..400].iter_mut().for_each(|bit| *bit ^= 1);
            }
        };
        received(14, spoil).into_iter().map(|found| found.0).collect_vec()
    };
    assert_eq!(numbers(2), (4..14).collect_vec());
    assert_eq!(numbers(3), [4, 5, 6, 7, 13]);
}

#[test]
fn a_line_of_zeros_loses_the_lock_where_a_marker_is_due() {
    let found = received(9, |number, bits| {
        bits.iter_mut().for_each(|bit| *bit &= Symbol::from(number < 5))
    });
    assert_eq!(found, [(4, None), (5, None), (6, Some(Fault::NoMarker))]);
}

#[test]
fn both_ends_need_the_same_ratio_of_two_clocks() {
    for width in [1, 32, 41, 64, 66, 128] {
        let hardware = &Hardware::default()
            .with(|own| (own.line.width, own.line.has_clock) = (Some(width), true));
        let [tx, rx] = End::BOTH
            .map(|end| Plan::new(PERIOD, hardware).sides(end, hardware).load(end, hardware).most());
        assert!((tx - rx).abs() < 1e-9, "{width}: {tx} and {rx}");
    }
}
