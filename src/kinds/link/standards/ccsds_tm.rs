//! CCSDS telemetry, which is a link with a marker and these defaults.

use anyhow::{Result, bail, ensure};

use super::common::{Definition, named};
use crate::code::refusal::refusal;
use crate::kinds::Request;
use crate::kinds::link::flags::FEATURES;
use crate::kinds::link::model::ResolvedLink;
use crate::kinds::link::resolve::{block_code, with_defaults};
use crate::request::{CodeArgs, Resolved};

pub const DEFINITION: Definition =
    Definition { features: FEATURES, code, link, burst_obstacle: None };

fn code(given: &CodeArgs) -> Result<CodeArgs> {
    if given.code.is_some() || given.poly.is_some() {
        return Ok(given.clone());
    }
    ensure!(
        given.t.is_none(),
        refusal(
            "--t would only weaken the decoder of the standard's code for 16 \
             errors, and its code for 8 errors has another name"
        )
        .give("--code ccsds-tm-239")
        .and_drop("--t")
    );
    named("ccsds-tm-223", given)
}

fn link(request: &Request, resolved: &Resolved) -> Result<ResolvedLink> {
    let depth = block_code(resolved)?.depth;
    if let Some(doubt) = resolved.presets.iter().find_map(|preset| preset.depth_doubt(depth)) {
        bail!(doubt);
    }
    let (mut line, mut sequence) = (request.line.clone(), request.sequence.clone());
    line.marker.get_or_insert("1acffc1d".into());
    if sequence.sequence_poly.is_none() {
        sequence.sequence.get_or_insert("ccsds".into());
    }
    let link = with_defaults(request, resolved, (&line, &sequence))?;
    Ok(ResolvedLink { name: format!("ccsds_tm_{}x{depth}", link.frame.scheme.code().k), ..link })
}
