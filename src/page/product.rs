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

#[cfg(test)]
mod tests {
    use super::*;

    /// The counts are those of Yosys, from the benchmark.
    #[test]
    fn an_estimated_size_is_within_half_of_the_real_one() {
        for (call, luts) in [
            ("--code CRC-32 --data-width 64 --only crc", 229.0),
            ("--code CRC-32 --data-width 64 --only crc_append", 665.0),
            ("--code rs --n 255 --k 239 --only decoder", 944.0),
            ("--code hsiao --k 64 --only decode_word", 186.0),
            ("ram --code hsiao --k 32 --words 1024 --byte-write --scrub --only ram", 283.0),
            ("link --standard dvb --target xilinx --only rx", 981.0),
        ] {
            let product = of(&Call::parse(&format!("{call} --vectors 1"))).unwrap();
            let estimate = serde_json::to_value(product).unwrap()["modules"][0]["luts"].as_f64();
            assert!((estimate.unwrap() / luts - 1.0).abs() < 0.5, "{call}: {estimate:?}");
        }
    }
}
