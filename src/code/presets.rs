//! The codes of standards, kept as data in `presets.toml`.

use std::sync::LazyLock;

use itertools::Itertools;
use serde::Deserialize;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Preset {
    pub name: String,
    pub about: String,
    /// The CODE flags that the name stands for.
    pub flags: String,
    /// What of the standard is left to the user.
    pub omits: String,
    /// Whether `--n` and `--k` together may choose any size, and not only a shorter one.
    #[serde(default)]
    pub any_size: bool,
    /// The default of `--interleave`.
    pub interleave: Option<usize>,
    /// The depths that the standard allows, if it lists them. It then also shortens all the
    /// codewords of a block alike.
    #[serde(default)]
    pub depths: Vec<usize>,
    /// The default of `--data-width`.
    pub width: Option<String>,
    #[serde(default)]
    pub lsb_first: bool,
    /// Whether a link interleaves it as `--in-order` does.
    #[serde(default)]
    pub in_order: bool,
    /// Why the plain call is not what the standard sends.
    pub warning: Option<String>,
    /// The preset to use on lanes of several bits, if the standard sends their low bit first.
    pub low_bit_first: Option<String>,
}

impl Preset {
    pub fn note(&self) -> String {
        format!("{}. Left out: {}.", self.about, self.omits)
    }

    /// The warning for a depth that the standard does not allow.
    pub fn depth_doubt(&self, depth: usize) -> Option<String> {
        let nearest = self.depths.iter().min_by_key(|allowed| allowed.abs_diff(depth))?;
        (*nearest != depth).then(|| {
            format!(
                "the standard of {} allows only the depths {}; give --interleave {nearest}",
                self.name,
                self.depths.iter().join(", ")
            )
        })
    }

    /// All the flags that the name stands for.
    pub fn spelt(&self) -> String {
        let more = [
            self.interleave.map(|depth| format!(" --interleave {depth}")),
            self.width.as_ref().map(|width| format!(" --data-width {width}")),
            self.lsb_first.then(|| " --lsb-first".into()),
        ];
        more.into_iter().flatten().fold(self.flags.clone(), |all, flag| all + &flag)
    }
}

/// A name for the presets that start with it, as the modes of one core.
#[derive(Debug, Deserialize)]
pub struct Set {
    pub name: String,
    pub about: String,
}

impl Set {
    pub fn members(&self) -> impl Iterator<Item = &'static Preset> {
        PRESETS.iter().filter(|preset| preset.name.starts_with(&self.name))
    }
}

#[derive(Deserialize)]
struct File {
    preset: Vec<Preset>,
    set: Vec<Set>,
}

static FILE: LazyLock<File> =
    LazyLock::new(|| toml::from_str(include_str!("presets.toml")).expect("it is well-formed"));
pub static PRESETS: LazyLock<&[Preset]> = LazyLock::new(|| &FILE.preset);
pub static SETS: LazyLock<&[Set]> = LazyLock::new(|| &FILE.set);

/// Letter case does not count in a name, and `-`, `_` and `/` are alike.
fn same(name: &str, other: &str) -> bool {
    let plain = |name: &str| name.to_lowercase().replace(['/', '_'], "-");
    plain(name) == plain(other)
}

pub fn find(name: &str) -> Option<&'static Preset> {
    PRESETS.iter().find(|preset| same(&preset.name, name))
}

pub fn find_set(name: &str) -> Option<&'static Set> {
    SETS.iter().find(|set| same(&set.name, name))
}
