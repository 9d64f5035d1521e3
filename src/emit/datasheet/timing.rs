//! Timing diagrams, with no stall on either side.

use std::ops::Range;

use super::figure::Figure;
use crate::code::line::FrameSync;
use crate::design::block::Layout;
use crate::design::crc::model::Register;
use crate::design::crc::segmented::Segmented;
use crate::design::crc::segments::Segments;
use crate::design::hdl::{Module, Rate};
use crate::design::link::ends;
use crate::design::memory::ram::Ram;
use crate::design::spec::{Spec, Subject};

const LEFT: i32 = 110;
const WIDTH: i32 = 760;
/// The beats of payload in the frames that are drawn for a CRC or a scrambler.
const FRAME_BEATS: usize = 4;
/// Diagrams up to this long show each clock.
const SHORT: usize = 48;

/// A signal, and the clocks for which it is high or carries a labelled value.
type Trace = (&'static str, Vec<(Range<usize>, String)>);

/// Beats in and out for each block. A decoder's last beat waits for the end of its word.
fn shape(spec: &Spec, module: &Module) -> Option<(usize, usize)> {
    let (stream, hardware) = (module.stream.as_ref()?, &spec.hardware);
    let beats = |bits: [usize; 2]| {
        (bits[0].div_ceil(stream.input.width()), bits[1].div_ceil(stream.output.width()))
    };
    Some(match (&spec.subject, module.role.as_str()) {
        (Subject::Block(scheme), role @ ("encoder" | "decoder")) => {
            let (blocks, m) = (Layout::new(scheme, hardware).ok()?.blocks(0), scheme.code().m());
            let (message, word) = (blocks.message() * m, blocks.length() * m);
            beats(if role == "encoder" {
                [message, word]
            } else {
                let values = scheme.code().soft.map_or(1, |soft| soft.bits);
                [word * values, if hardware.decoder.keep_parity { word } else { message }]
            })
        }
        (Subject::Crc(crc), role) => {
            let payload = FRAME_BEATS * stream.input.width();
            beats(if role == "crc_append" {
                [payload, payload + crc.width]
            } else {
                [payload + crc.width, payload]
            })
        }
        (Subject::Interleaver(shape), "interleaver") => (shape.period(), shape.period()),
        (Subject::Sequence(_), "scrambler") | (Subject::Memory(_), "fifo") => {
            (FRAME_BEATS, FRAME_BEATS)
        }
        (Subject::Link(link), "tx") if matches!(link.sync, Some(FrameSync::BaseR)) => {
            beats([link.frame_bits(); 2])
        }
        (Subject::Link(link), "tx") => {
            let (code, scheme) = (link.scheme.code(), link.coded());
            let payload = link.payload(ends::lane(&Layout::new(&scheme, hardware).ok()?, hardware));
            let marker = link.marker().map_or(0, |marker| marker.length);
            beats([payload.max(1) * code.m(), marker + link.frame_bits()])
        }
        _ => return None,
    })
}

fn high(clocks: Range<usize>) -> (Range<usize>, String) {
    (clocks, String::new())
}

/// A write and two reads, and then a byte write if the RAM has those.
fn accesses(ram: &Ram) -> Figure {
    let at = |clock: usize, label: &str| (clock..clock + 1, label.to_string());
    let (latency, hold) = (ram.times.answer, ram.times.hold());
    let mut caption = format!(
        "ram: a write of x to A, and reads of A and B, whose answers come {latency} clocks later."
    );
    let (mut writes, mut low) = (vec![at(0, "A: x")], 0..0);
    if ram.options.byte_write {
        caption += &format!(" Then a byte write, which keeps both readies low for {hold}.");
        writes.push(at(3, "bytes"));
        low = 4..4 + hold;
    }
    let total = (latency + 3).max(low.end) + 1;
    let ready = [0..low.start, low.end..total].into_iter().filter(|clocks| !clocks.is_empty());
    let traces = vec![
        ("wr_valid", writes.iter().map(|write| high(write.0.clone())).collect()),
        ("wr_addr: data", writes),
        ("rd_valid", vec![high(1..3)]),
        ("rd_addr", vec![at(1, "A"), at(2, "B")]),
        ("both readies", ready.map(high).collect()),
        ("q_valid", vec![high(1 + latency..3 + latency)]),
        ("q_data", vec![at(1 + latency, "x"), at(2 + latency, "at B")]),
    ];
    draw(caption, total, traces)
}

/// A frame that ends in its second beat, and another that starts as soon as it may.
fn frames_in_segments(shape: Segments, latency: usize) -> Figure {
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
        "crc_segmented: frames A and B of {length} segments each, with a latency of {latency}."
    );
    draw(caption, ends[1].0 + latency + 2, traces)
}

pub fn diagram(spec: &Spec, module: &Module) -> Option<Figure> {
    let latency = module.latency?;
    if let Some(ram) = module.circuit::<Ram>() {
        return Some(accesses(ram));
    }
    if let Some(segmented) = module.circuit::<Segmented>() {
        return Some(frames_in_segments(segmented.shape, latency));
    }
    if module.is::<Register>() {
        let words = (0..3).map(|word| (2 + word..3 + word, format!("word {word}"))).collect();
        let reset = module.ports[1].name == "rst";
        let total = latency + 7;
        let traces = vec![
            if reset { ("rst", vec![high(0..1)]) } else { ("rst_n", vec![high(1..total)]) },
            ("valid", vec![high(2..5)]),
            ("data", words),
            ("crc", vec![(4 + latency..total, "CRC of 3 words".into())]),
        ];
        return Some(draw("crc: a message of three words.".into(), total, traces));
    }
    let ((given, sent), stream) = (shape(spec, module)?, module.sides());
    let unit = if stream.keep.is_some() { "frame" } else { "block" };
    let period = given.max(sent);
    let blocks = |start: usize, length: usize| {
        [0, 1].map(|block| {
            (start + block * period..start + block * period + length, format!("{unit} {block}"))
        })
    };
    // The tlast beat comes at the end of a period, and the others at its start.
    let first = if sent == 1 { (latency + 1).saturating_sub(period) } else { latency };
    let (early, last) = (
        blocks(first, if sent == period { sent } else { sent - 1 }),
        // A CRC's verdict needs only the look-ahead that its latency has in it already.
        blocks(first + if module.role == "crc_check" { sent } else { period } - 1, 1),
    );
    let mut output: Vec<_> = early.into_iter().filter(|span| !span.0.is_empty()).collect();
    output.extend(last.iter().filter(|_| sent < period).cloned());
    output.sort_by_key(|span| span.0.start);
    let levels = |spans: &[(Range<usize>, String)]| {
        spans.iter().map(|span| high(span.0.clone())).collect::<Vec<_>>()
    };
    let total = first + 2 * period + 1;
    let mut traces = vec![
        ("s_axis_tvalid", levels(&blocks(0, given))),
        ("s_axis_tdata", blocks(0, given).to_vec()),
    ];
    if stream.keep.is_some() {
        traces.push(("s_axis_tlast", levels(&blocks(given - 1, 1))));
    }
    if !matches!(spec.subject, Subject::Link(_)) {
        traces.push((
            "s_axis_tready",
            levels(&blocks(0, given)).into_iter().chain([high(2 * period..total)]).collect(),
        ));
    }
    traces.extend([
        ("m_axis_tvalid", levels(&output)),
        ("m_axis_tdata", output),
        ("m_axis_tlast", levels(&last)),
    ]);
    Some(draw(
        format!(
            "{}: two {unit}s, each {given} beats in and {sent} out, with a latency of {}{latency}.",
            module.role,
            if stream.rate == Rate::Elastic { "at most " } else { "" }
        ),
        total,
        traces,
    ))
}

fn draw(caption: String, total: usize, traces: Vec<Trace>) -> Figure {
    let x = |clock: usize| LEFT + (clock as f64 / total as f64 * f64::from(WIDTH)) as i32;
    let bottom = 14 + 30 * traces.len() as i32;
    let mut figure = Figure::new(caption, (LEFT + WIDTH + 30, bottom + 24));
    for clock in
        (0..=total).step_by(if total <= SHORT { 1 } else { total.div_ceil(10).next_multiple_of(5) })
    {
        figure.line(&[(x(clock), 6), (x(clock), bottom)], "grid");
        if !(24..=SHORT).contains(&total) || clock % 2 == 0 {
            figure.text((x(clock), bottom + 10), clock.to_string(), "middle");
        }
    }
    figure.text((LEFT - 14, bottom + 10), "clock", "end");
    for ((name, spans), top) in traces.into_iter().zip((12..).step_by(30)) {
        figure.text((LEFT - 14, top + 10), name, "end");
        let (mut points, low) = (vec![(LEFT, top + 20)], top + 20);
        for (clocks, label) in &spans {
            let (from, to) = (x(clocks.start), x(clocks.end).max(x(clocks.start) + 2));
            if !label.is_empty() {
                let shown = if to - from > 6 * label.len() as i32 { label } else { "" };
                figure.cell(
                    (from, top),
                    (to - from, 20),
                    shown,
                    if label.ends_with('1') { "tint" } else { "cell" },
                );
            } else if points.last() == Some(&(from, low)) && points.len() > 1 {
                points.pop();
                points.extend([(to, top), (to, low)]);
            } else {
                points.extend([(from, low), (from, top), (to, top), (to, low)]);
            }
        }
        if points.len() > 1 {
            points.push((x(total), low));
            points.truncate(
                points.len()
                    - if spans.last().is_some_and(|span| span.0.end == total) { 2 } else { 0 },
            );
            figure.line(&points, "wire");
        }
    }
    figure
}
