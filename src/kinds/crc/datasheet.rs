//! What the datasheet shows of a CRC: where each bit goes, and the modules' timing.

use crate::code::Crc;
use crate::design::chip::Hardware;
use crate::design::crc::model::port_order;
use crate::design::crc::segments::Segments;
use crate::design::hdl::Module;
use crate::emit::drawing::bit_order::beat_rows;
use crate::emit::drawing::timing::{draw, high};
use crate::emit::drawing::{Figure, Table};
use crate::emit::vectors::summary::counted;

pub fn bit_table(crc: &Crc, hardware: &Hardware) -> Table {
    let lanes = port_order(crc, hardware);
    let part = |bit: usize| (bit / 8, format!("bit {bit}"));
    let about = format!(
        "The table shows where the bits of a message are on the data port. Message bit 0 is the first \
         bit that the CRC takes. As a test, the CRC of the ASCII text \"123456789\" is {}.{}",
        crc.hex(crc.check()),
        match hardware.crc.segments.is_some() && hardware.ports.first_lane_high {
            true =>
                " In crc_segmented this order holds within each segment, and the first segment is \
                 in the lowest bits.",
            false => "",
        }
    );
    Table {
        about,
        head: &["Word", "Bits, first to last", "Message"],
        rows: beat_rows(0, "data", &lanes, part),
    }
}

pub fn three_words(module: &Module, latency: usize) -> Figure {
    let words = (0..3).map(|word| (2 + word..3 + word, format!("word {word}"))).collect();
    let reset = module.ports[1].name == "rst";
    let total = latency + 7;
    let traces = vec![
        if reset { ("rst", vec![high(0..1)]) } else { ("rst_n", vec![high(1..total)]) },
        ("valid", vec![high(2..5)]),
        ("data", words),
        ("crc", vec![(4 + latency..total, "CRC of 3 words".into())]),
    ];
    let caption = format!(
        "crc: a reset starts a message, and each clock with valid high adds one word. The CRC is ready \
         {} after the last word.",
        counted(latency, "clock")
    );
    draw(caption, total, traces)
}

/// A frame that ends in its second beat, and another that starts as soon as it may.
pub fn frames_in_segments(shape: Segments, latency: usize) -> Figure {
    let at = |clock: usize, label: String| (clock..clock + 1, label);
    let length = shape.shortest.div_ceil(shape.bytes).max(shape.count + 1);
    let ends = [length - 1, 2 * length - 1].map(|slot| (slot / shape.count, slot % shape.count));
    let marks =
        |after: usize| ends.map(|(beat, own)| at(beat + after, format!("bit {own}"))).into();
    let crcs =
        ends.iter().zip(["A", "B"]).map(|(end, name)| at(end.0 + latency, format!("of {name}")));
    // B starts in the beat of A's end, unless A fills that.
    let (shared, own) = (length / shape.count, length.div_ceil(shape.count));
    let frames = [(0..shared, "A"), (shared..own, "A, B"), (own..ends[1].0 + 1, "B")];
    let frames = frames.into_iter().filter(|span| !span.0.is_empty());
    let traces = vec![
        ("data, keep", frames.map(|(beats, label)| (beats, label.into())).collect()),
        ("last", marks(0)),
        ("done, good", marks(latency)),
        ("crc", crcs.collect()),
    ];
    let caption = format!(
        "crc_segmented: frames A and B have {length} segments each. The bit of last marks the segment in \
         which a frame ends. The same bit of done rises {} later, and good and crc are then valid \
         for that segment.",
        counted(latency, "clock")
    );
    draw(caption, ends[1].0 + latency + 2, traces)
}
