//! The presets as codes, for `identify` to try.

use std::sync::OnceLock;

use itertools::Itertools;

use super::CodeArgs;
use crate::code::identify::Preset;
use crate::code::presets::PRESETS;
use crate::code::{Code, Scheme};
use crate::flags::{Group, split};

/// Every Reed-Solomon preset, and the binary ones whose words may fill this many bits. Only those
/// are built, as a binary code's distance takes a search.
pub fn for_length(bits: usize) -> Vec<Preset> {
    type Entry = (Option<usize>, OnceLock<Option<Scheme>>);
    static ALL: OnceLock<Vec<Entry>> = OnceLock::new();
    let all = ALL.get_or_init(|| {
        let length = |flags: &str| {
            let args = CodeArgs::default().with(&split(flags)).ok()?;
            let is_binary = args.code.as_deref() != Some("rs");
            args.sizes().n.filter(|_| is_binary).map(|n| n + usize::from(args.extend))
        };
        PRESETS.iter().map(|preset| (length(&preset.flags), OnceLock::new())).collect_vec()
    });
    let mut found = Vec::new();
    for (preset, (length, built)) in PRESETS.iter().zip(all) {
        let depth = preset.interleave.unwrap_or(1);
        if length.is_some_and(|length| !(depth * length..depth * length + 8).contains(&bits)) {
            continue;
        }
        let scheme = built.get_or_init(|| {
            let args = CodeArgs { code: Some(preset.name.clone()), ..CodeArgs::default() };
            if let Code::Block(scheme) = args.resolve().ok()?.code { Some(*scheme) } else { None }
        });
        found.extend(scheme.iter().map(|scheme| Preset {
            name: &preset.name,
            code: scheme.code().clone(),
            depth,
            lsb_first: preset.lsb_first,
        }));
    }
    found
}
