//! A generated core, as the page shows it.

use serde::Serialize;

use super::wording::{capital, plain};
use super::{Call, Complaint, fields};
use crate::Core;
use crate::emit::overview::Overview;
use crate::flags::Group;
use crate::kinds::{ROOT, firmware};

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
    /// The call that gives the same code in the other language, if there is one.
    counterpart: Option<Call>,
}

/// For the Verilog of a code, the call for its C, and the other way round.
fn counterpart(call: &Call) -> Option<Call> {
    let (request, c) = (call.request().ok()?, firmware::KIND.command);
    let kind = match request.command {
        ROOT if !request.swap.is_given() => c,
        command if command == c && request.mode.mode.is_none() => ROOT,
        _ => return None,
    };
    let is_kept = |key: &str| key != "optimize" && fields::of_kind(c).any(|flag| flag.key() == key);
    let flags = call.flags.iter().filter(|own| is_kept(&own.0)).cloned().collect();
    Some(Call { kind: kind.into(), flags })
        .filter(|other| other.request().is_ok_and(|request| request.order().is_ok()))
}

pub fn of(call: &Call) -> Result<Product, Complaint> {
    let core = Core::of_request(&call.request()?)?;
    Ok(Product {
        name: core.name().into(),
        command: core.command().into(),
        warnings: core.warnings().iter().map(|text| capital(&plain(text)) + ".").collect(),
        rtl: core.rtl().into(),
        files: core.files().map(|(path, text)| (path.into(), text.into())).collect(),
        counterpart: counterpart(call),
        overview: core.overview.reworded(plain),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_counterpart_keeps_the_flags_that_decide_the_bits() {
        let other = |call| counterpart(&Call::parse(call));
        let code = "--code rs --n 15 --k 11 --lsb-first --name fec";
        let hardware = format!("{code} --data-width 8 --optimize latency");
        assert_eq!(other(&hardware), Some(Call::parse(&format!("c {code}"))));
        assert_eq!(other("c --code CRC-32 --optimize speed"), Some(Call::parse("--code CRC-32")));
        assert_eq!(other("--code CRC-32 --swap-nibbles"), None);
        assert_eq!(other("--code conv-ccsds"), None);
    }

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
