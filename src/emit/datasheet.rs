use super::Context;
use crate::design::{Module, Spec};
use anyhow::Result;
pub const FILE: &str = "datasheet.html";
pub fn render(_c: &Context, _s: &Spec, _m: &[Module]) -> Result<String> {
    Ok(String::new())
}
