//! A code as C, for the other end of a link.

use anyhow::{Result, bail, ensure};

use super::{Builds, FirmwareDraft, Kind, Request, Scope};
use crate::code::notation::quoted;
use crate::code::refusal::refusal;
use crate::code::{Code, Crc, Form};
use crate::design::chip::Optimize;
use crate::emit::manifest::is_identifier;
use crate::firmware::{Codec, Firmware};
use crate::flags::Group;
use crate::request::features::*;
use crate::request::{LONGEST_NAME, Resolved};
use crate::system::is_windows_device;

pub const KIND: Kind = Kind {
    command: "c",
    about: "Write a block code or a CRC as C, for the processor at the other end of a link",
    examples: &[
        "c --code rs --n 255 --k 223 --optimize size",
        "c --code CRC-32 --optimize speed --name crc32 -o src",
    ],
    takes: |_| true,
    features: &[ANY_BLOCK_CODE, ANY_CRC, &[FIRMWARE]],
    refuses: &[STREAMING, &[LANES, FRAMES, BLOCK_CORE, LINK]],
    scope: |request| {
        ensure!(
            request.line.standard.is_none(),
            "--standard names a whole link, but the C has only the link's code; name that code \
             instead, as in --code ccsds-tm-223 or --code dvb-rs, and drop --standard"
        );
        request.code.check_name()?;
        Scope::new("C, but only to hardware", &[&any_code(), &[FIRMWARE]])
    },
    builds: Builds::Firmware(draft),
};

/// The headers of C's own library, and those that it includes on Linux. A generated header with such a
/// name would hide that one.
const STANDARD_HEADERS: &str = "alloca assert complex ctype endian errno fcntl features fenv float \
    inttypes iso646 limits locale math pthread sched setjmp signal stdalign stdarg stdatomic stdbool \
    stddef stdint stdio stdlib stdnoreturn string strings tgmath threads time uchar unistd wchar wctype";

fn checked_name(name: &str) -> Result<()> {
    ensure!(
        is_identifier(name)
            && name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.len() <= LONGEST_NAME,
        "--name {} cannot start the name of a C function; give up to {LONGEST_NAME} letters, digits \
         and underscores, with a letter first",
        quoted(name)
    );
    let cause = match STANDARD_HEADERS.split(' ').any(|header| header.eq_ignore_ascii_case(name)) {
        true => "would hide the standard header of that name",
        false if is_windows_device(name) => {
            "Windows cannot store, because that name is a device there"
        }
        false => return Ok(()),
    };
    let cause = format!("--name {name} would make the file {name}.h, which {cause}");
    bail!(refusal(cause).give(format!("--name {name}_code")))
}

fn codec(request: &Request, resolved: &Resolved) -> Result<Codec> {
    let scheme = match &resolved.code {
        Code::Block(scheme) => scheme,
        Code::Crc(crc) => {
            ensure!(
                request.mode.mode.is_none(),
                refusal("--mode chooses among block codes, but this is a CRC").drop("--mode")
            );
            // As in hardware, a CRC that takes the low bit first reflects its input.
            let crc = match request.codec.lsb_first && !crc.refin {
                true => Crc { name: None, refin: true, ..crc.clone() },
                false => crc.clone(),
            };
            return Ok(Codec::Crc { crc, word_bytes: resolved.word_bytes });
        }
        Code::Convolutional(_) => bail!(
            "cyclogen writes C for block codes and CRCs, but not for a convolutional code; use \
             `cyclogen decode --file` or the Python module, or give a block code"
        ),
    };
    ensure!(
        scheme.modes.len() == 1 || request.mode.mode.is_some(),
        refusal(format!(
            "the C has one code, but these flags give {} modes, so make one call for each",
            scheme.modes.len()
        ))
        .add("--mode 0")
    );
    let code = &scheme.modes[request.checked_mode(&resolved.code)?];
    ensure!(
        code.form == Form::Systematic,
        refusal("the C writes check bytes after the message, so it needs a systematic code")
            .drop("--non-systematic --form")
    );
    ensure!(
        code.soft.is_none(),
        refusal("the C decodes bits and not soft values, and --soft does not change what is sent")
            .drop("--soft --chase")
    );
    let lsb_first = request.codec.lsb_first || resolved.lsb_first();
    Ok(Codec::Block { code: code.clone().into(), depth: scheme.depth, lsb_first })
}

fn draft(request: &Request) -> Result<FirmwareDraft> {
    let resolved = request.code.resolve()?;
    ensure!(
        request.codec.optimize != Some(Optimize::Latency),
        refusal("--optimize latency is for hardware, and C is built for size or for speed")
            .give("--optimize speed")
    );
    let is_small = request.codec.optimize != Some(Optimize::Speed);
    let codec = codec(request, &resolved)?;
    codec.check(is_small)?;
    request.core.name.as_deref().map(checked_name).transpose()?;

    let mode = request.mode.mode.map_or(String::new(), |mode| format!("_mode{mode}"));
    let goal = request.codec.spelt().replace("--optimize area", "--optimize size");
    let flags = [resolved.flags.clone(), request.mode.spelt(), goal, request.core.spelt()].concat();
    let doubt = resolved.order_doubt().filter(|_| !request.codec.lsb_first);
    let is_even = resolved.presets.iter().any(|preset| !preset.depths.is_empty());
    let lengths = match codec {
        Codec::Block { depth: depth @ 2.., .. } if is_even => Some(format!(
            "The standard allows only messages whose length is a multiple of {depth} bytes. The C does \
             not check that."
        )),
        _ => None,
    };
    let firmware = Firmware {
        name: request.core.name.clone().unwrap_or(resolved.name + &mode),
        command: format!("cyclogen {}{flags}", KIND.command),
        notes: resolved.notes.into_iter().chain(lengths).chain(codec.note()).collect(),
        codec,
        is_small,
    };
    Ok((firmware, resolved.warnings.into_iter().chain(doubt).collect()))
}
