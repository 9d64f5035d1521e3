//! A generated core, as the page shows it.

use serde::Serialize;

use super::wording::{capital, plain};
use super::{Call, Complaint};
use crate::Core;
use crate::emit::overview::Overview;

#[derive(Serialize)]
pub struct Product {
    name: String,
    command: String,
    warnings: Vec<String>,
    #[serde(flatten)]
    overview: Overview,
    /// The paths of the synthesizable files, and each file's path and text.
    rtl: Vec<String>,
    files: Vec<(String, String)>,
}

pub fn of(call: &Call) -> Result<Product, Complaint> {
    let core = Core::of_request(&call.request()?)?;
    Ok(Product {
        name: core.name().into(),
        command: core.command().into(),
        warnings: core.warnings().iter().map(|text| capital(&plain(text)) + ".").collect(),
        rtl: core.rtl().into(),
        files: core.files().map(|(path, text)| (path.into(), text.into())).collect(),
        overview: core.overview.reworded(plain),
    })
}
