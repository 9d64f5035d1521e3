//! What a user may ask for: the groups of flags, and the checks that turn them into a spec. The
//! command line, a project file and the library's builders all fill in these same types.

pub mod advice;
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
mod sizes;
mod spelling;
mod swapping;
pub mod unknown;
mod variants;

use anyhow::{Result, bail};
use itertools::Itertools;
use serde::Serialize;
use serde_json::Value;

use crate::code::refusal::{Refusal, listed, refusal};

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
    let stray = given(args).into_iter().filter(|(flag, _)| !applies(flag)).collect_vec();
    let names = stray.iter().map(|(flag, _)| format!("--{flag}")).collect_vec();
    let refused = match &stray[..] {
        [] => return Ok(()),
        [(flag, Some(text))] if flag == "poly" && applies("field-poly") => {
            let cause = format!(
                "--poly gives a generator polynomial, but {subject} works out its own from the \
                 polynomial of its field"
            );
            let flag = format!("--field-poly {text}");
            let words = format!("give --field-poly {}", shlex::try_quote(text).unwrap_or_default());
            refusal(cause).offer(words, [flag]).and_drop("--poly")
        }
        [_] => refusal(format!("{} does not apply to {subject}", names[0])),
        _ => refusal(format!("{} do not apply to {subject}", listed(&names))),
    };
    bail!(Refusal { has_stray_flags: true, ..refused.drop(&names.join(" ")) })
}
