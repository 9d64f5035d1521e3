use super::*;
use crate::algebra::Rng;
use crate::code::Crc;
use crate::code::layout::{Layout, Seal};

fn samples(account: &Account, lengths: &[usize]) -> Vec<Vec<u8>> {
    let mut rng = Rng::with_seed(7);
    let mut data = |length| (0..length).map(|_| rng.u8(..)).collect_vec();
    lengths.iter().map(|&length| account.encode(&data(length)).unwrap()).collect()
}

fn custom() -> Account {
    let line = "width=21 poly=0x1a2b3d init=0x12345 refin=true refout=false xorout=0x54321";
    let layout = Some(Box::new(Layout { swap_check: true, ..Layout::default() }));
    Account::Code { seal: Seal::Crc(Crc::from_line(line).unwrap()), layout, preset: None }
}

fn fits(samples: Vec<Vec<u8>>) -> Vec<Fit> {
    identify(&Samples::Bytes(samples), &Hints::default(), &|_| Vec::new()).fits
}

#[test]
fn a_crc_is_found_though_no_two_samples_have_one_length() {
    let found = fits(samples(&custom(), &[3, 4, 6, 9, 10, 14, 15, 21]));
    assert_eq!(samples(&found[0].account, &[50]), samples(&custom(), &[50]));
}

#[test]
fn a_damaged_sample_is_named() {
    let mut given = samples(&custom(), &[5, 5, 5, 5, 5, 6, 7, 9]);
    given[2][1] ^= 4;
    assert_eq!(fits(given)[0].misses, [2]);
}

#[test]
fn noise_fits_nothing() {
    let mut rng = Rng::with_seed(3);
    for count in 3..9 {
        let noise = (0..count).map(|_| (0..12).map(|_| rng.u8(..)).collect_vec()).collect_vec();
        assert!(fits(noise).is_empty());
    }
}
