use super::*;
use crate::algebra::{Field, Rng};
use crate::code::{crc, reed_solomon, sequence};

fn filler(text: &str) -> Filler {
    Filler::parse("--header", text).unwrap()
}

#[test]
fn a_filler_is_read_as_it_is_written() {
    for text in ["aa55", "ff:28", "aa,xx:4,00:5,01xx"] {
        assert_eq!(filler(text).to_string(), text);
    }
    for text in ["", "a", "aa:", "+1", "ff:99999999", "é"] {
        assert!(Filler::parse("--header", text).is_err(), "{text}");
    }
}

#[test]
fn a_page_has_its_checks_after_all_its_data() {
    let seal = Seal::Crc(crc::find("crc-8").unwrap());
    let (spare, gap) = (filler("aa"), filler("xx"));
    let layout = Layout { sectors: Some(2), spare, gap, spare_data: 1, ..Layout::default() };
    let frame = layout.frame(&seal, &[0, 0, 1, 0, 0, 2], &[0x33]).unwrap();
    assert_eq!(frame, [0, 0, 0, 0, 0xaa, 1, 7, 0x33, 2, 14]);
}

#[test]
fn packed_parity_fills_bytes_from_either_end() {
    let symbols = [0x1fe, 0x033, 0x143];
    assert_eq!(Packed::Low.pack(&symbols, 10), [0xfe, 0xcd, 0x30, 0x14]);
    assert_eq!(Packed::High.pack(&symbols, 10), [0x7f, 0x83, 0x35, 0x0c]);
    for packed in [Packed::Low, Packed::High] {
        assert_eq!(packed.unpack(&packed.pack(&symbols, 10), 10), symbols);
    }
}

#[test]
fn any_layout_gives_back_what_it_was_given() {
    let rng = &mut Rng::with_seed(1);
    let rs = |m| reed_solomon::build(&Field::standard(m), 30, 25, 1, 1).unwrap();
    let packed = Coded { packed: Some(Packed::Low), ..Coded::new(rs(10), false) };
    let seals =
        [Seal::Crc(crc::find("crc-32").unwrap()), Coded::new(rs(8), true).into(), packed.into()];
    for seal in seals.iter().cycle().take(900) {
        let [header, trailer, spare, gap] = [(); 4].map(|()| Filler::any(rng.usize(..3)));
        let at = [CheckAt::After(rng.usize(..4)), CheckAt::Before(rng.usize(1..4))][rng.usize(..2)];
        let layout = Layout {
            header,
            trailer,
            spare,
            gap,
            sectors: rng.bool().then(|| rng.usize(1..4)),
            inline: rng.bool(),
            spare_data: rng.usize(..3),
            check_at: rng.bool().then_some(at),
            zeroed: rng.bool(),
            unsent: (0..rng.usize(..4)).map(|_| rng.u8(..)).collect(),
            swap: Swap { bytes: rng.bool().then_some(4), nibbles: rng.bool() },
            swap_all: rng.bool(),
            swap_check: rng.bool(),
            lowest_first: rng.bool(),
            sequence: rng.bool().then(|| sequence::NAMED[0].sequence()),
        };
        let (fitting, size) = (seal.fitting(), rng.usize(4..12) * layout.sector_count());
        let [payload, unchecked] = [size, layout.unchecked_bytes()]
            .map(|count| (0..count).map(|_| rng.u8(..)).collect_vec());
        let frame = layout.frame(seal, &payload, &unchecked).unwrap();
        let opener = seal.opener().unwrap();
        let opened = layout.split(&frame, fitting).unwrap().into_iter().flat_map(|sector| {
            let opened =
                layout.open(&opener, &sector, fitting).filter(|opened| opened.changes == 0);
            layout.payload(opened.unwrap().data, fitting)
        });
        assert_eq!(opened.collect_vec(), payload, "{layout:?}");
        assert_eq!(layout.unchecked(&frame, fitting), unchecked);
    }
}
