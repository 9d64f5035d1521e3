//! The codes of standards, kept as data in `presets.toml`.

use std::sync::LazyLock;

use serde::Deserialize;

#[derive(Debug, Deserialize)]
pub struct Preset {
    pub name: String,
    pub about: String,
    /// The CODE flags that the name stands for.
    pub flags: String,
    /// What of the standard is left to the user.
    pub omits: String,
}

#[derive(Deserialize)]
struct File {
    preset: Vec<Preset>,
}

pub static PRESETS: LazyLock<Vec<Preset>> = LazyLock::new(|| {
    toml::from_str::<File>(include_str!("presets.toml"))
        .expect("presets.toml is well-formed")
        .preset
});

/// The preset of this name, in any letter case; `-`, `_` and `/` are alike.
pub fn find(name: &str) -> Option<&'static Preset> {
    let plain = |name: &str| name.to_lowercase().replace(['/', '_'], "-");
    PRESETS.iter().find(|preset| plain(&preset.name) == plain(name))
}
