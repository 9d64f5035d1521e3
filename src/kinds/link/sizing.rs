//! Chooses the widths at which a link keeps up with its line, and refuses a link that cannot.

use anyhow::{Error, Result, anyhow, ensure};

use crate::code::limits;
use crate::code::link::Link;
use crate::code::refusal::refusal;
use crate::design::block::Framing;
use crate::design::chip::{Hardware, Width};
use crate::design::link::chain::End;
use crate::design::link::ends;
use crate::design::link::line::{Line, Spacing};
use crate::design::spec::Fact;
use crate::emit::vectors::summary::counted;
use crate::request::CoreArgs;

/// The ends that a call writes.
pub fn wanted(core: &CoreArgs) -> Vec<End> {
    End::BOTH.into_iter().filter(|end| core.wants(end.role())).collect()
}

/// The widths that a stream of the link can have, the narrowest first. A binary code's CRC is summed
/// in lanes, so only a bit or whole bytes give the bits that `encode` gives.
fn widths(link: &Link) -> impl Iterator<Item = usize> {
    let (m, has_crc) = (link.scheme.code().m(), link.crc.is_some());
    let suits = move |bits: &usize| m > 1 || !has_crc || *bits == 1 || bits.is_multiple_of(8);
    (m..=if link.is_in_order() { limits::WIDTH } else { m }).step_by(m).filter(suits)
}

/// The narrowest core that keeps up with the line, for the payload's width in `hardware`. A core as
/// wide as the payload is preferred if it is not much wider, because it needs no gearbox there.
fn core_width(link: &Link, ends: &[End], hardware: &Hardware) -> Option<usize> {
    let code = link.scheme.code();
    let ports = Framing::new(code, hardware).ok()?;
    let (payload, line) = (ports.width(), hardware.line.width.unwrap_or(ports.width()));
    let serves = |bits: &usize| {
        let trial = hardware.with(|own| own.line.core_width = Some(*bits));
        let lanes = Framing::of_lanes(code, bits / code.m(), false).lane_symbols();
        // A decoder takes at most one codeword in each clock.
        (line..=code.length() * code.m()).contains(bits)
            && (link.crc.is_none() || lanes == ports.lane_symbols())
            && ends::check(link, &trial.of_core()).is_ok()
            && ends::line(link, &trial).is_ok_and(|own| own.load_of(ends, &trial).core <= 1.0)
    };
    let narrowest = widths(link)
        .take_while(|&bits| 2 * bits < link.frame_bits() && bits <= 4 * line + 16)
        .find(serves);
    let is_near = |bits: &usize| narrowest.is_none_or(|narrowest| 3 * bits <= 4 * narrowest);
    Some(payload).filter(is_near).filter(serves).or(narrowest)
}

/// `hardware` with its core's width, if the link can be built for its line. Unless the user has given
/// the payload's width, that becomes the narrowest that keeps up.
fn sized(link: &Link, ends: &[End], hardware: &Hardware) -> Option<Hardware> {
    let with_core = |hardware: Hardware| {
        let width = core_width(link, ends, &hardware)?;
        Some(hardware.with(|own| own.line.core_width = Some(width)))
    };
    let Some(line) = hardware.line.width.filter(|_| hardware.ports.width.is_none()) else {
        return with_core(hardware.clone());
    };
    let with_payload = |bits| hardware.with(|own| own.ports.width = Some(Width::Bits(bits)));
    let keeps_up =
        |trial: &Hardware| ends::line(link, trial).is_ok_and(|own| own.payload_load() <= 1.0);
    // The core depends on the payload's width only through the lanes of a binary code's CRC, so if
    // neither of the two narrowest widths has a core, no wider one has.
    let payloads = widths(link).take_while(|&bits| bits <= 2 * line + 16).map(with_payload);
    payloads.filter(keeps_up).take(2).find_map(with_core)
}

/// Why no width keeps up with the line.
fn too_slow(link: &Link, ends: &[End], hardware: &Hardware) -> Error {
    let (m, is_word) = (link.scheme.code().m(), hardware.ports.width == Some(Width::Word));
    let at = |bits| hardware.with(|own| own.ports.width = Some(Width::Bits(bits)));
    // A fault that no width mends has a better message of its own.
    if let Err(fault) = ends::check(link, &if is_word { hardware.clone() } else { at(m) }) {
        return fault;
    }
    let line = hardware.line.width.unwrap_or(hardware.bits(m));
    let lane = if m == 1 { 8 } else { m };
    let (crc, message) =
        (link.crc.as_ref().map(|crc| crc.width), link.scheme.depth * link.scheme.code().k * m);
    let has_odd_crc =
        crc.is_some_and(|bits| !bits.is_multiple_of(lane) || !message.is_multiple_of(lane));
    let cause = format!("this link cannot keep up with a line of {} a clock", counted(line, "bit"));
    let refused = if !link.is_in_order() {
        refusal(format!("{cause}, because a link that fills its codewords one after another takes only one symbol in each clock"))
            .add("--in-order")
    } else if line >= link.scheme.code().length() * m {
        refusal(format!("{cause}, because its decoder takes at most one codeword in each clock"))
            .or("choose a longer code")
    } else if has_odd_crc {
        refusal(format!("{cause}, because it takes several symbols in a clock only if its CRC and its message are multiples of {lane} bits"))
            .give("--crc none")
    } else if crc.is_some()
        && m == 1
        && hardware.ports.width.is_some()
        && !hardware.bits(m).is_multiple_of(8)
    {
        refusal(format!("{cause}, because its CRC can be summed at another width only if the payload comes in whole bytes"))
            .give(format!("--data-width {}", hardware.bits(m).next_multiple_of(8)))
    } else {
        refusal(format!(
            "{cause}, because its frames of {} bits would be only a few beats long",
            link.frame_bits()
        ))
        .give(format!(
            "--interleave {} --in-order",
            (8 * line).div_ceil(link.frame_bits() / link.scheme.depth).max(2)
        ))
    };
    let works = |bits: &usize| {
        sized(link, ends, &hardware.with(|own| own.line.width = Some(*bits))).is_some()
    };
    let narrower = (0..=limits::LINE_WIDTH.ilog2())
        .rev()
        .map(|power| 1 << power)
        .filter(|&bits| bits < line)
        .find(works);
    anyhow!(
        narrower
            .into_iter()
            .fold(refused, |refused, bits| refused.give(format!("--line-width {bits}")))
    )
}

/// Sets the widths in `hardware` for a link with a marker. Returns the warnings about them.
pub fn fit(link: &Link, ends: &[End], hardware: &mut Hardware) -> Result<Vec<String>> {
    Framing::new(link.scheme.code(), hardware)?;
    *hardware = sized(link, ends, hardware).ok_or_else(|| too_slow(link, ends, hardware))?;
    let wider = |bits: &usize| {
        let trial = hardware.with(|own| own.ports.width = Some(Width::Bits(*bits)));
        ends::line(link, &trial).is_ok_and(|own| own.payload_load() <= 1.0)
    };
    check(&ends::line(link, hardware)?, ends, widths(link).find(wider), hardware)
}

/// Refuses a link whose parts are too slow for its line. With `--line-clock` a faster clk makes up for
/// a slow payload side or decoder, so that gives a warning. `payload` is a width that keeps up.
pub fn check(
    line: &Line,
    ends: &[End],
    payload: Option<usize>,
    hardware: &Hardware,
) -> Result<Vec<String>> {
    let (load, bits) = (line.load_of(ends, hardware), line.line.width());
    if !hardware.line.is_sized() || load.most() <= 1.0 {
        return Ok(Vec::new());
    }
    let most = (bits as f64 / load.core) as usize;
    ensure!(
        load.core <= 1.0,
        refusal(format!(
            "this link's coding stages carry at most {most} bits a clock, but its line has {bits}"
        ))
        .give(format!(
            "--{}-width {most}",
            if hardware.line.width.is_some() { "line" } else { "data" }
        ))
    );
    let (slow, refused) = match load.payload > 1.0 {
        true => {
            let slow = format!("a payload side of {} bits", line.payload.width());
            (slow, payload.map(|bits| format!("--data-width {bits}")))
        }
        false => {
            let slowness = hardware.decoder.clocks_per_beat;
            let most = ((slowness as f64 / load.decoder) as usize).max(1);
            (
                format!("a decoder that takes {slowness} clocks for each beat"),
                Some(format!("--clocks-per-beat {most}")),
            )
        }
    };
    let cause = format!("{slow} does not keep up with a line of {} a clock", counted(bits, "bit"));
    ensure!(
        hardware.line.has_clock,
        refused.into_iter().fold(refusal(cause), |refused, flags| refused.give(flags)).offer(
            "add --line-clock, and run clk faster than the line".into(),
            ["--line-clock".into()]
        )
    );
    Ok(vec![format!("{cause}, so {}", clock_rule(load.most()))])
}

pub fn clock_rule(load: f64) -> String {
    format!(
        "clk must run at least {:.3} times as fast as line_clk",
        (1000.0 * load).ceil() / 1000.0
    )
}

/// The datasheet's facts on the line side, if any flag shapes it.
pub fn facts(line: &Line, hardware: &Hardware) -> Vec<Fact> {
    let (options, core, inner) = (hardware.line, line.core.width(), hardware.inner.as_ref());
    let (bits, unit) = inner.map_or((line.line.width(), "bit"), |inner| (inner.width, "coded bit"));
    let inside = match core == bits || inner.is_some() {
        true => String::new(),
        false => format!("; the coding stages inside take {core} bits in each clock"),
    };
    let waits = if options.is_continuous { ", and never waits" } else { "" };
    let own = format!("the line side has {} in each beat{waits}{inside}", counted(bits, unit));
    let clock = clock_rule(line.load_of(&End::BOTH, hardware).most()) + ", plus their tolerance";
    let beats = counted(line.payload_bits.div_ceil(line.payload.width()), "beat");
    let fixed = options.is_sized() && line.spacing != Spacing::Variable;
    let payload = format!(
        "a payload of {} bits takes {beats} of {}",
        line.payload_bits,
        counted(line.payload.width(), "bit")
    );
    let facts = [
        fixed.then_some(("Payload", payload)),
        options.is_sized().then_some(("Line", own)),
        options.has_clock.then_some(("Clocks", clock)),
    ];
    facts.into_iter().flatten().collect()
}

/// The order of the bits on both sides, given that of the payload side.
pub fn bit_order(payload: String, hardware: &Hardware) -> String {
    let first = match &hardware.inner {
        Some(line) if line.msb_first => "the highest coded bit or value",
        Some(_) => "the lowest coded bit or value",
        None if hardware.line.msb_first => "the top bit",
        None => "bit 0",
    };
    match hardware.line.width {
        None => payload,
        Some(_) => {
            format!("on the line side, {first} of a beat is first. On the payload side, {payload}")
        }
    }
}
