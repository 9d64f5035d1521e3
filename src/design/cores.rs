//! The modules that each kind of core has.

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

use crate::algebra::Field;
use crate::code::refusal::refusal;
use crate::design::block::Layout;
use crate::design::chip::Hardware;
use crate::design::crc::model::Model;
use crate::design::hdl::Module;
use crate::design::link::chain::Chain;
use crate::design::offer::{Offer, offer};
use crate::design::spec::{Spec, Subject};
use crate::design::{
    crc, decoder, encoder, gf, interleaver, link, memory, sequence, stream, syndrome,
};
use crate::progress;

/// The modules of a core, those that users instantiate first.
pub fn modules(spec: &Spec) -> Result<Vec<Module>> {
    designed(spec, true)
}

/// Refuses what [`modules`] would, but is quick, as it designs few of the modules.
pub fn check(spec: &Spec) -> Result<()> {
    designed(spec, false)?;
    let has_decoder =
        spec.only.as_ref().is_none_or(|only| only.iter().any(|role| role == "decoder"));
    match &spec.subject {
        Subject::Block(scheme) if has_decoder => {
            decoder::check(&Layout::new(scheme, &spec.hardware)?, &spec.hardware)
        }
        _ => Ok(()),
    }
}

/// Checks the flags of a core, and designs its modules if they are needed.
fn designed(spec: &Spec, are_needed: bool) -> Result<Vec<Module>> {
    let hardware = &spec.hardware;
    let (layout, model);
    let ready = |modules: Vec<Module>| {
        modules.into_iter().map(|module| offer(&module.role.clone(), || Ok(module))).collect()
    };
    let offers: Vec<Offer> = match &spec.subject {
        Subject::Block(scheme) => {
            layout = Layout::new(scheme, hardware)?;
            block_offers(&layout, hardware)?
        }
        Subject::Crc(crc) => {
            model = Model::new(crc, hardware);
            crc::modules::offers(&model)?
        }
        Subject::Field { field, constant } => ready(gf::modules(field, *constant, hardware)),
        Subject::Interleaver(shape) => ready(
            [false, true]
                .map(|inverse| interleaver::module(*shape, hardware.bits(1), inverse, hardware))
                .into(),
        ),
        Subject::Link(link) => ready(link::ends::modules(link, hardware)?),
        Subject::Memory(own) => {
            layout = Layout::new(&own.scheme, hardware)?;
            memory::offers(own, &layout, hardware)
        }
        Subject::Sequence(own) => sequence::offers(own, hardware)?,
    };
    let roles = offers.iter().map(|offer| &offer.0).collect_vec();
    if let Some(role) = spec.only.iter().flatten().find(|role| !roles.contains(role)) {
        bail!("--only {role} is no module of this core; give any of {}", roles.iter().join(","));
    }
    let wanted = offers
        .into_iter()
        .filter(|_| are_needed)
        .filter(|offer| spec.only.as_ref().is_none_or(|only| only.contains(&offer.0)));
    // The decoder is the one that may be refused, so it is designed first.
    let ranked = wanted.enumerate().sorted_by_key(|(_, offer)| offer.0 != "decoder");
    let build = |(at, (role, design)): (usize, Offer)| {
        progress::step(format!("designing {role}"));
        design().map(|module| (at, module))
    };
    let built: Vec<_> = ranked.map(build).try_collect()?;
    let public = built.into_iter().sorted_by_key(|pair| pair.0).map(|pair| pair.1);
    let staged = with_output_stages(public.collect(), hardware);
    let all = staged.into_iter().flat_map(Module::flatten).sorted_by_key(|module| !module.public);
    Ok(all.unique_by(|module| module.role.clone()).collect())
}

/// Gives the output stage to each module that is not also a part of another. A chain's ports are those
/// of its last module, so that one takes it.
fn with_output_stages(mut modules: Vec<Module>, hardware: &Hardware) -> Vec<Module> {
    let Some(stage) = hardware.ports.output_stage else { return modules };
    let parts = modules.iter().flat_map(|module| &module.parts).map(|part| part.role.clone());
    let parts = parts.collect_vec();
    for module in modules.iter_mut().filter(|module| !parts.contains(&module.role)) {
        if module.is::<Chain>() {
            let last = module.parts.last_mut().expect("a chain has modules");
            let clocks = stream::add_output_stage(last, stage, hardware);
            module.delay(clocks, "the register before the ports");
        } else {
            stream::add_output_stage(module, stage, hardware);
        }
    }
    modules
}

fn block_offers<'a>(layout: &'a Layout, hardware: &'a Hardware) -> Result<Vec<Offer<'a>>> {
    let (code, single) = (layout.scheme.code(), layout.scheme.modes.len() == 1);
    ensure!(
        hardware.pipeline == 0 || layout.port.word,
        refusal(
            "--pipeline is only for a CRC, or for a code that takes a whole word in each clock"
        )
        .drop("--pipeline")
        .give("--data-width word")
    );
    let mut offers = vec![offer("encoder", || Ok(encoder::streaming("encoder", layout, hardware)))];
    offers.extend(
        (single && code.punctured == 0).then(|| {
            offer("syndrome", || Ok(syndrome::module("syndrome", code, layout, hardware)))
        }),
    );
    offers.push(offer("decoder", || decoder::module("decoder", layout, hardware)));
    if layout.port.word {
        offers.push(offer("encode_word", || {
            Ok(encoder::word::clockless("encode_word", code, hardware))
        }));
    }
    if let Some(field) =
        code.poly.as_ref().filter(|g| single && g.degree() > 1).and_then(Field::new)
    {
        let same = field.clone();
        offers.push(offer("gf_add", move || Ok(gf::adder(&field))));
        offers.push(offer("gf_mul", move || Ok(gf::multiplier("gf_mul".into(), &same, hardware))));
    }
    if decoder::clockless::is_offered(layout) {
        offers.push(offer("decode_word", || {
            decoder::clockless::module("decode_word", layout, hardware)
        }));
    }
    Ok(offers)
}
