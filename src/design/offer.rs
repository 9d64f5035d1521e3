//! A public module that is designed only if it is wanted.

use anyhow::Result;

use crate::design::hdl::Module;

/// Its role, and what designs it.
pub type Offer<'a> = (String, Box<dyn FnOnce() -> Result<Module> + 'a>);

pub fn offer<'a>(role: &str, design: impl FnOnce() -> Result<Module> + 'a) -> Offer<'a> {
    (role.into(), Box::new(design))
}
