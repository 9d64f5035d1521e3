//! The golden model of a CRC whose beats have segments: frames are taken apart, and each is summed
//! by itself.

use super::model::Crc;

/// The bytes that a segment has, and whether it is its frame's last.
#[derive(Clone, Default)]
pub struct Segment {
    pub bytes: Vec<u8>,
    pub is_last: bool,
}

/// What is reported in the segment that ends a frame.
#[derive(Debug, PartialEq)]
pub struct Ended {
    /// The CRC of the whole frame.
    pub crc: u128,
    /// Whether its last bytes are the CRC of those before them.
    pub is_good: bool,
}

pub struct Frames<'a> {
    crc: &'a Crc,
    /// Whether a frame has its CRC's bytes in the other order.
    is_swapped: bool,
    open: Vec<u8>,
}

impl<'a> Frames<'a> {
    pub fn new(crc: &'a Crc, is_swapped: bool) -> Self {
        Self { crc, is_swapped, open: Vec::new() }
    }

    /// A payload with its CRC after it.
    pub fn sealed(&self, payload: &[u8]) -> Vec<u8> {
        let mut trailer = self.crc.trailer_bytes(self.crc.of_bytes(payload));
        if self.is_swapped {
            trailer.reverse();
        }
        [payload, &trailer].concat()
    }

    pub fn push(&mut self, segment: &Segment) -> Option<Ended> {
        self.open.extend(&segment.bytes);
        let frame = segment.is_last.then(|| std::mem::take(&mut self.open))?;
        let payload = &frame[..frame.len().saturating_sub(self.crc.width / 8)];
        Some(Ended { crc: self.crc.of_bytes(&frame), is_good: self.sealed(payload) == frame })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_check_string_with_its_crc_leaves_ethernets_residue() {
        let line =
            "width=32 poly=0x04c11db7 init=0xffffffff refin=true refout=true xorout=0xffffffff";
        let crc = Crc::from_line(line).unwrap();
        let mut frames = Frames::new(&crc, false);
        let mut push =
            |bytes: &[u8], is_last| frames.push(&Segment { bytes: bytes.into(), is_last });
        assert_eq!(push(b"12345678", false), None);
        assert_eq!(push(b"9", true), Some(Ended { crc: 0xcbf4_3926, is_good: false }));
        assert_eq!([push(b"", false), push(b"12345678", false)], [None, None]);
        assert_eq!(
            push(b"9\x26\x39\xf4\xcb", true),
            Some(Ended { crc: 0x2144_df1c, is_good: true })
        );
    }
}
