use super::*;
use crate::code::Crc;

fn samples(model: &Model, lengths: &[usize]) -> Vec<Vec<u8>> {
    let mut rng = crate::algebra::Rng::with_seed(7);
    let mut data = |length| (0..length).map(|_| rng.u8(..)).collect_vec();
    lengths.iter().map(|&length| model.encode(&data(length)).unwrap()).collect()
}

fn custom() -> Model {
    let line = "width=21 poly=0x1a2b3d init=0x12345 refin=true refout=false xorout=0x54321";
    Model::Crc { crc: Crc::from_line(line).unwrap(), swapped: true }
}

#[test]
fn a_crc_is_found_though_no_two_samples_have_one_length() {
    let found = identify(&samples(&custom(), &[3, 4, 6, 9, 10, 14, 15, 21]));
    assert!(found[0].model.explains(&samples(&custom(), &[50])[0]));
}

#[test]
fn a_damaged_sample_is_named() {
    let mut given = samples(&custom(), &[5, 5, 5, 5, 5, 6, 7, 9]);
    given[2][1] ^= 4;
    assert_eq!(identify(&given)[0].misses, [2]);
}

#[test]
fn noise_fits_nothing() {
    let mut rng = crate::algebra::Rng::with_seed(3);
    for count in 3..9 {
        let noise = (0..count).map(|_| (0..12).map(|_| rng.u8(..)).collect_vec()).collect_vec();
        assert!(identify(&noise).is_empty());
    }
}
