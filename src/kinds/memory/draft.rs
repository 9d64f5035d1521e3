//! Checks the flags of a protected RAM or FIFO.

use anyhow::{Context, Result, bail, ensure};

use super::preload::{self, Preload, Shape};
use super::{AccessArgs, facts};
use crate::algebra::bits_for;
use crate::code::limits::{self, within};
use crate::code::memory::registers::Register;
use crate::code::memory::{Access, Bus, Mask, ProtectedMemory, RamOptions, Start, Storage};
use crate::code::refusal::refusal;
use crate::code::{BlockCode, Code, Reach};
use crate::design::chip::{Reset, Target, Width};
use crate::flags::Group;
use crate::kinds::{Draft, Request};
use crate::request::{CodeArgs, Resolved, advice};

/// The one block code that these flags give, if a memory can use it.
fn resolve(args: &CodeArgs) -> Result<(Resolved, BlockCode)> {
    let is_named = args.code.is_some() || args.poly.is_some() || args.crc_model.is_some();
    let code = if is_named { args.code.clone() } else { Some("secded".into()) };
    let resolved = CodeArgs { code, ..args.clone() }.resolve()?;
    let Code::Block(scheme) = &resolved.code else {
        let refused = refusal(match resolved.code {
            Code::Crc(_) => {
                "a memory needs a code that corrects errors, and a CRC only detects them"
            }
            _ => "a memory needs a block code, because it reads each word by itself",
        });
        bail!(refused.give("--code secded --k 32"));
    };
    let code = scheme.code().clone();
    ensure!(
        scheme.modes.len() == 1 && scheme.depth == 1 && !code.erasures && !code.pad_ones,
        refusal(
            "a memory stores one whole codeword of one code in each word, with no \
             interleaving, erasures or padding"
        )
        .drop("--interleave --erasures --pad-ones")
        .or("make a memory for each single code")
    );
    ensure!(
        !code.is_reshaped() && code.soft.is_none(),
        refusal("a memory takes no soft decisions, and no punctured or extended Reed-Solomon code")
            .drop("--soft --chase --puncture --extend")
            .or("choose another code")
    );
    ensure!(
        matches!(code.reach, Reach::Errors(..=2) | Reach::Burst(_)),
        refusal(format!(
            "a memory decodes a word in one clock, so it corrects up to two errors or one burst, but \
             this code {}",
            code.reach_in_words()
        ))
        .give("--t 2")
        .give(format!("--code dected --k {}", code.k * code.m()))
        .and_drop("--n --m --t")
    );
    Ok((resolved, code))
}

/// The bits of tkeep for a beat, as with `--framed`.
fn lanes(data_bits: usize, m: usize) -> usize {
    match m {
        1 if data_bits.is_multiple_of(8) => data_bits / 8,
        1 => 1,
        _ => data_bits / m,
    }
}

fn check_width(bits: usize) -> Result<()> {
    ensure!(
        bits <= limits::DATA_BITS,
        "a word has {bits} data bits, and the most is {}; give a smaller --k, and use several \
         memories side by side",
        limits::DATA_BITS
    );
    Ok(())
}

fn words(request: &Request) -> Result<usize> {
    let words = request
        .memory
        .words
        .context("a memory needs its depth; add --words, such as --words 1024")?;
    within("--words", words, 2..=limits::WORDS)
}

/// `address_bits` is 0 if the address is not checked.
fn draft(
    request: &Request,
    (resolved, code): (Resolved, BlockCode),
    (access, preload): (Access, Preload),
    address_bits: usize,
) -> Result<(ProtectedMemory, Draft)> {
    let (mut hardware, own) = (request.hardware()?, &request.memory);
    // An asynchronous reset could cut a write short. The encoder's register has no reset, and so
    // shields the array from that.
    let keeps = matches!(access, Access::Ram(options) if options.keeps());
    let needs_register = keeps && hardware.ports.reset == Reset::AsyncLow;
    ensure!(
        !needs_register || request.codec.pipeline != Some(0),
        refusal("a RAM that keeps its contents needs a register stage between an asynchronous reset and its array")
            .give("--pipeline 1")
            .give("--reset sync-low")
    );
    let added = (needs_register && hardware.pipeline == 0).then(|| {
        "An asynchronous reset must not cut a write short, so this RAM has the registers of --pipeline 1.".into()
    });
    let (pipeline, quick_flags) =
        (hardware.pipeline.max(needs_register.into()), hardware.decoder.quick_flags);
    ensure!(
        !quick_flags || code.is_secded(),
        refusal("--quick-flags needs a SECDED code, which corrects one error and detects two")
            .drop("--quick-flags")
            .give(format!(
                "--code hsiao --k {}",
                request.code.sizes().k.unwrap_or(code.k) * code.m()
            ))
    );
    hardware.ports.width = Some(Width::Word);
    hardware.ports.backpressure = matches!(access, Access::Fifo { .. });
    // The streaming encoder and decoder have one register before any that this adds.
    hardware.pipeline = pipeline.saturating_sub(1);
    let mask = Mask::find(&Storage::new(&code, quick_flags)?, address_bits, own.stuck_check)?;
    let (words, inject) = (words(request)?, own.inject);
    let memory = ProtectedMemory {
        scheme: code.into(),
        words,
        mask,
        inject,
        pipeline,
        access,
        image: preload.words,
    };
    let codec =
        ["--pipeline", "--quick-flags"].map(|other| request.codec.without(other).spelt()).concat();
    let image = request.access.preload.as_deref().map(preload::spelt).unwrap_or_default();
    let flags = resolved.flags
        + &own.spelt()
        + &codec
        + &request.access.without("--preload").spelt()
        + &image
        + &request.stream.spelt();
    let name = format!("{}_{}{words}", resolved.name, request.command);
    let draft = Draft::new(memory.clone(), hardware, flags, name);
    let notes =
        [resolved.notes, preload.notes, Vec::from_iter(added), facts::duties(&memory)].concat();
    Ok((memory, Draft { notes, warnings: [resolved.warnings, preload.warnings].concat(), ..draft }))
}

fn check_bus(bus: Bus, Shape { words, data_bits }: Shape, m: usize) -> Result<()> {
    let (widths, in_words): (&[usize], _) =
        if bus == Bus::Apb { (&[32], "32") } else { (&[32, 64], "32 or 64") };
    ensure!(
        widths.contains(&data_bits),
        refusal(format!(
            "{} has {in_words} data bits, but this RAM's words have {data_bits}",
            bus.title()
        ))
        .give(format!("--k {}", 32 / m))
        .drop("--bus")
    );
    let least = Register::ALL.len();
    ensure!(
        words >= least,
        refusal(format!("the {least} registers take as many addresses as the words do, so --bus needs at least {least} words"))
            .give(format!("--words {least}"))
    );
    Ok(())
}

fn start(request: &Request, shape: Shape) -> Result<Start> {
    let (has_image, is_asic) =
        (request.access.preload.is_some(), request.stream.target == Some(Target::Asic));
    ensure!(
        !has_image || !is_asic,
        refusal(
            "the array of an ASIC has no contents at power-up, so a boot ROM or a debug port must write \
             the image into the RAM, and --keep-on-reset then keeps it there"
        )
        .give("--keep-on-reset")
        .and_drop("--preload")
    );
    if !has_image && !request.access.keep_on_reset {
        return Ok(Start::Cleared);
    }
    ensure!(
        is_asic || request.access.external || shape.words <= limits::LOADED_WORDS,
        refusal(format!(
            "a RAM with contents at power-up may have at most {} words",
            limits::LOADED_WORDS
        ))
        .give(format!("--words {}", limits::LOADED_WORDS))
        .or("use several RAMs")
    );
    Ok(if is_asic { Start::Unknown } else { Start::Loaded })
}

pub fn ram(request: &Request) -> Result<(ProtectedMemory, Draft)> {
    let AccessArgs { byte_write, scrub, single_port, external, bus, .. } = request.access;
    let (resolved, code) = resolve(&request.code)?;
    check_width(code.k * code.m())?;
    let stream = &request.stream;
    ensure!(
        !external || stream.ram_style.is_none() && !stream.no_lut_ram,
        "--external leaves the array out, so it has no style; drop --ram-style and --no-lut-ram"
    );
    ensure!(
        !scrub || code.most_changes() > 0,
        refusal("this decoder only detects errors, so --scrub could repair nothing")
            .drop("--scrub")
            .drop("--t")
    );
    let clocks = request.access.read_latency.unwrap_or(1);
    let external = external.then_some(within("--read-latency", clocks, 1..=limits::READ_LATENCY)?);
    let shape = Shape { words: words(request)?, data_bits: code.k * code.m() };
    bus.iter().try_for_each(|&bus| check_bus(bus, shape, code.m()))?;
    let (byte_write, start) = (byte_write || bus.is_some(), start(request, shape)?);
    let access = Access::Ram(RamOptions { byte_write, scrub, single_port, external, start, bus });
    let preload =
        request.access.preload.as_deref().map(|path| Preload::read(path, shape)).transpose()?;
    let checked = if request.access.address_check { bits_for(words(request)? - 1) } else { 0 };
    draft(request, (resolved, code), (access, preload.unwrap_or_default()), checked)
}

pub fn fifo(request: &Request) -> Result<(ProtectedMemory, Draft)> {
    let (resolved, given) = resolve(&request.code)?;
    let (m, bits) = (given.m(), given.k * given.m());
    let beat_bits = |data_bits: usize| data_bits + lanes(data_bits, m) + 1;
    let (data_bits, code) = match &request.code {
        // The message that was asked for is the data, so the code grows to hold the rest.
        args @ CodeArgs { k: Some(_), .. } if resolved.presets.is_empty() => {
            check_width(bits)?;
            let more = beat_bits(bits).div_ceil(m) - given.k;
            let n = args.sizes().n.map(|n| (n + more).into());
            // A binary code may move to a larger field, but symbols must keep their size.
            let m = (m > 1).then_some(m).or(args.m);
            let longer = CodeArgs { k: Some((given.k + more).into()), n, m, ..args.clone() };
            // A fix for the longer code would name sizes that the user never gave.
            let no_room = |error: anyhow::Error| {
                let (k, unit) = (given.k + more, given.unit());
                let shorter = given.k.saturating_sub(more).max(1);
                refusal(format!(
                    "a FIFO stores tlast and tkeep beside the data, so its message has {k} \
                         {unit}s, and no such code can be built ({})",
                    advice::cause(&error)
                ))
                .give(format!("--m {}", m.unwrap_or(0).max(bits_for(given.n)) + 1))
                .give(format!("--k {shorter} --n {}", shorter + given.r()))
                .drop("--k")
                .or("choose a longer code")
            };
            (bits, resolve(&longer).map_err(no_room)?.1)
        }
        _ => {
            let fitting = (1..=given.k).rev().map(|k| k * m).find(|&data| beat_bits(data) <= bits);
            let data_bits = fitting.with_context(|| {
                format!(
                    "a message of {bits} bits cannot hold data, tkeep and tlast; give a longer code"
                )
            })?;
            check_width(data_bits)?;
            (data_bits, given)
        }
    };
    let access = Access::Fifo { data_bits, lanes: lanes(data_bits, m) };
    draft(request, (resolved, code), (access, Preload::default()), 0)
}
