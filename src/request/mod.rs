//! What a user may ask for: the groups of flags, and the checks that turn them into a spec. The
//! command line, a project file and the library's builders all fill in these same types.

mod bytes;
pub mod choices;
mod code;
mod core;
mod counts;
mod crc;
pub mod doubts;
mod family;
mod hardware;
pub mod kinds;
mod layout;
mod line;
mod marker;
pub mod presets;
mod resolve;
mod sequence;
mod spelling;
mod swapping;
mod variants;

use anyhow::{Result, bail};
use serde::Serialize;
use serde_json::Value;

pub use self::code::{CodeArgs, Multiplier};
pub use self::core::{CoreArgs, Job, checked_vectors};
pub use bytes::{ByteArgs, ByteModel};
pub use choices::{Simulator, Standard, Target};
pub use counts::Counts;
pub use family::{FAMILIES, field};
pub use hardware::{CodecArgs, LaneArgs, StreamArgs, TargetArgs, hardware, width};
pub use layout::{FirstBit, PlaceArgs, SwapArgs};
pub use line::LineArgs;
pub use resolve::Resolved;
pub use sequence::{ResolvedSequence, SequenceArgs};
pub use spelling::nearest;

/// The flags of a group that were given, each with its value unless it is a switch.
fn given(args: &impl Serialize) -> Vec<(String, Option<String>)> {
    let Ok(Value::Object(flags)) = serde_json::to_value(args) else { return Vec::new() };
    let entry = |(flag, value): (String, Value)| match value {
        Value::Null | Value::Bool(false) => None,
        Value::Bool(true) => Some((flag, None)),
        Value::String(text) => Some((flag, Some(text))),
        number => Some((flag, Some(number.to_string()))),
    };
    flags.into_iter().filter_map(entry).collect()
}

/// The flags of a group as they would be typed, each after a space.
pub fn spelt(args: &impl Serialize) -> String {
    let flag = |(flag, value): (String, Option<String>)| {
        value.map_or(format!(" --{flag}"), |value| format!(" --{flag} {value}"))
    };
    given(args).into_iter().map(flag).collect()
}

/// Refuses any given flag that is not in the space-separated lists, as it would have no effect.
pub fn only(args: &impl Serialize, allowed: &[&str], subject: &str) -> Result<()> {
    let applies =
        |flag: &str| allowed.iter().flat_map(|list| list.split(' ')).any(|known| known == flag);
    let Some((flag, _)) = given(args).into_iter().find(|(flag, _)| !applies(flag)) else {
        return Ok(());
    };
    match flag.as_str() {
        "poly" if applies("field-poly") => bail!(
            "--poly is a generator, which {subject} works out itself; for the field, give --field-poly"
        ),
        "field-poly" if applies("shortened") => {
            bail!("--field-poly does not go with --poly, as the field is found from g(x); drop it")
        }
        _ => bail!("--{flag} does not apply to {subject}; drop it"),
    }
}
