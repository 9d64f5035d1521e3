//! What a module's ports hold, in words, for its header and the datasheet.

use std::collections::HashMap;
use std::sync::LazyLock;

use serde::Deserialize;

use super::Context;
use crate::code::line::FrameSync;
use crate::design::chip::Width;
use crate::design::crc::model::port_order;
use crate::design::crc::segmented::Segmented;
use crate::design::decoder::chase::Chase;
use crate::design::hdl::{Lanes, Module, Port, Rate};
use crate::design::sequence;
use crate::design::spec::Subject;

/// The texts of `ports.toml`.
#[derive(Deserialize)]
struct Glossary {
    /// By a module's role, then by its port.
    role: HashMap<String, HashMap<String, String>>,
    port: HashMap<String, String>,
}

static GLOSSARY: LazyLock<Glossary> =
    LazyLock::new(|| toml::from_str(include_str!("ports.toml")).expect("it is well-formed"));

pub fn meaning(module: &Module, port: &Port) -> &'static str {
    if !port.about.is_empty() {
        return port.about;
    }
    let (Glossary { role, port: whole }, name) = (&*GLOSSARY, port.name.as_str());
    let own_role = match module.role.as_str() {
        "rx" if module.has("locked") => "finding_rx",
        "decoder" if module.is::<Chase>() => "soft_decoder",
        role => role,
    };
    let found = role.get(own_role).and_then(|own| own.get(name)).or(whole.get(name));
    found.unwrap_or_else(|| panic!("ports.toml lacks {name} of {}", module.role))
}

pub fn latency(module: &Module) -> String {
    let is_elastic = module.stream.as_ref().is_some_and(|stream| stream.rate == Rate::Elastic);
    let (bound, span) = (if is_elastic { "at most " } else { "" }, module.span);
    match module.latency {
        None => "none; there is no clock".into(),
        Some(0) => "none; the outputs follow the inputs within the clock".into(),
        Some(1) => format!("{bound}1 clock from {span}"),
        Some(clocks) => format!("{bound}{clocks} clocks from {span}"),
    }
}

/// Where the first of a port's lanes is, and which of its bits is the first to be sent.
fn first_lane(name: &str, order: &Lanes, lane: usize, unit: &str) -> String {
    let bits = &order.0[order.width() - lane..];
    let (first, last) = (bits[lane - 1], bits[0]);
    let way = if first < last { "low" } else { "top" };
    match (order.width(), lane) {
        (1, _) => "one bit a beat".into(),
        (width, _) if width == lane => format!("one {unit} a beat, with its {way} bit first"),
        _ => format!(
            "the first {unit} of a beat is {name}[{}:{}], with its {way} bit first",
            first.max(last),
            first.min(last)
        ),
    }
}

/// The order of the bits in a public module's data ports.
pub fn bit_order(c: &Context, module: &Module) -> Option<String> {
    let (order, swap) = (unswapped_order(c, module)?, c.spec.hardware.ports.swap);
    let words = swap.bytes.map(|size| format!("the bytes of each {}-bit word", 8 * size));
    let parts: Vec<_> =
        words.into_iter().chain(swap.nibbles.then(|| "the nibbles of each byte".into())).collect();
    Some(match parts.is_empty() {
        true => order,
        false => format!("{order}; then {} are swapped", parts.join(" and ")),
    })
}

fn unswapped_order(c: &Context, module: &Module) -> Option<String> {
    let hardware = &c.spec.hardware;
    let first_lane = |name, order: &Lanes, lane, unit| {
        first_lane(name, &order.clone().swapped(hardware.ports.swap), lane, unit)
    };
    let lane =
        |width: usize| if width.is_multiple_of(8) { (8, "byte") } else { (width, "group of bits") };
    match (&c.spec.subject, &module.stream) {
        (Subject::Crc(crc), None) if module.is::<Segmented>() => {
            let bits = 8 * module.circuit::<Segmented>()?.shape.bytes;
            let order =
                port_order(crc, &hardware.with(|own| own.ports.width = Some(Width::Bits(bits))));
            let bytes = first_lane("data", &order, 8, "byte").replace("beat", "segment");
            Some(format!("the first segment is lowest; {bytes}"))
        }
        (Subject::Crc(crc), stream) => {
            let (order, (bits, unit)) = (port_order(crc, hardware), lane(hardware.bits(8)));
            Some(first_lane(if stream.is_some() { "tdata" } else { "data" }, &order, bits, unit))
        }
        (Subject::Sequence(_), stream) => {
            let (order, (bits, unit)) = (sequence::port_order(hardware), lane(hardware.bits(8)));
            Some(first_lane(if stream.is_some() { "tdata" } else { "data" }, &order, bits, unit))
        }
        (Subject::Link(link), _) if matches!(link.sync, Some(FrameSync::BaseR)) => {
            Some("on both sides bit 0 is first, so a block's sync bits are bits 0 and 1".into())
        }
        (_, Some(stream)) if module.is::<Chase>() => {
            let bits = module.circuit::<Chase>()?.soft.bits;
            Some(format!(
                "highest power first; {}",
                first_lane("tdata", &stream.input, bits, "value")
            ))
        }
        (Subject::Memory(_), _) if module.role == "fifo" => None,
        (_, None) if module.has("codeword") => Some(match hardware.ports.lsb_first {
            true => {
                "a message or codeword is reversed as a whole, so its first bit is bit 0".into()
            }
            false => "the first symbol of a message or codeword is in its top bits".into(),
        }),
        (subject, Some(stream)) => {
            let (m, width) = (subject.code()?.m(), stream.input.width());
            let (bits, unit) = match hardware.ports.width {
                Some(Width::Word) => (width, "word"),
                _ if m > 1 => (m, "symbol"),
                _ => lane(width),
            };
            Some(format!("highest power first; {}", first_lane("tdata", &stream.input, bits, unit)))
        }
        _ => None,
    }
}
