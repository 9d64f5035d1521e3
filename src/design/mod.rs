//! What to build for a code: the architecture, its XOR networks, its ports and its latency.

mod checks;
mod circuit;
mod cost;
mod counter;
pub mod crc;
pub mod decoder;
pub mod encoder;
pub mod flow;
mod framing;
pub mod gf;
mod hardware;
pub mod interleaver;
mod layout;
pub mod link;
mod map;
mod module;
mod port;
mod ram;
mod signal;
mod stream;
pub mod syndrome;
mod table;
mod target;
mod wiring;

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

pub use circuit::Circuit;
pub use counter::{Counter, Flag, Lfsr};
pub use framing::{Framing, Lanes};
pub use hardware::{Architecture, Hardware, Optimize, Reset, Width};
pub use layout::Layout;
pub use map::LinearMap;
pub use module::Module;
pub use port::{Port, Ports};
pub use ram::{Memory, Rams, Style};
pub use signal::{Delay, Signal};
pub use stream::{BeatField, Rate, Stream};
pub use table::ModeTable;
pub use target::Target;
pub use wiring::{Item, Net, Netlist, Wiring};

use crate::algebra::{Field, Symbol};
use crate::code::interleaver::Interleaver;
use crate::code::link::Link;
use crate::code::{BlockCode, Code, Crc, Scheme};
use crate::progress;

/// What a core is for.
#[derive(Clone, Debug)]
pub enum Subject {
    Block(Box<Scheme>),
    Crc(Crc),
    Field { field: Field, constant: Symbol },
    Interleaver(Interleaver),
    Link(Box<Link>),
}

impl Subject {
    /// The block codes, if there are any.
    pub fn scheme(&self) -> Option<&Scheme> {
        match self {
            Self::Block(scheme) => Some(scheme),
            Self::Link(link) => Some(&link.scheme),
            _ => None,
        }
    }

    /// The block code, or the first of several.
    pub fn code(&self) -> Option<&BlockCode> {
        self.scheme().map(Scheme::code)
    }
}

impl From<Code> for Subject {
    fn from(code: Code) -> Self {
        match code {
            Code::Block(scheme) => Self::Block(scheme),
            Code::Crc(crc) => Self::Crc(crc),
        }
    }
}

/// A checked request for a core.
pub struct Spec {
    /// A Verilog identifier that starts every module's name.
    pub name: String,
    /// The call that gives this core, spelt from the checked values.
    pub command: String,
    pub subject: Subject,
    pub hardware: Hardware,
    /// The roles of the public modules to write, if not all.
    pub only: Option<Vec<String>>,
    pub timescale: Option<String>,
    /// What the user should know, such as the parts of a standard that are left out.
    pub notes: Vec<String>,
    /// Test blocks for each module, if not left to the generator.
    pub vectors: Option<usize>,
    pub seed: u64,
    /// Whether all modules go in one file.
    pub single_file: bool,
}

/// A public module that is designed only if it is wanted.
type Offer<'a> = (String, Box<dyn FnOnce() -> Result<Module> + 'a>);

fn offer<'a>(role: &str, design: impl FnOnce() -> Result<Module> + 'a) -> Offer<'a> {
    (role.into(), Box::new(design))
}

/// The modules of a core, those that users instantiate first.
pub fn modules(spec: &Spec) -> Result<Vec<Module>> {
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
            model = crc::Model::new(crc, hardware);
            crc::offers(&model)?
        }
        Subject::Field { field, constant } => ready(gf::modules(field, *constant, hardware)),
        Subject::Interleaver(shape) => ready(
            [false, true]
                .map(|inverse| interleaver::module(*shape, hardware.bits(1), inverse, hardware))
                .into(),
        ),
        Subject::Link(link) => ready(link::modules(link, hardware)?),
    };
    let roles = offers.iter().map(|offer| &offer.0).collect_vec();
    if let Some(role) = spec.only.iter().flatten().find(|role| !roles.contains(role)) {
        bail!("--only {role} is no module of this core; give any of {}", roles.iter().join(","));
    }
    let wanted = offers
        .into_iter()
        .filter(|offer| spec.only.as_ref().is_none_or(|only| only.contains(&offer.0)));
    // The decoder is the one that may be refused, so it is designed first.
    let ranked = wanted.enumerate().sorted_by_key(|(_, offer)| offer.0 != "decoder");
    let build = |(at, (role, design)): (usize, Offer)| {
        progress::step(format!("designing {role}"));
        design().map(|module| (at, module))
    };
    let built: Vec<_> = ranked.map(build).try_collect()?;
    let public = built.into_iter().sorted_by_key(|pair| pair.0).map(|pair| pair.1);
    let all = public.flat_map(Module::flatten).sorted_by_key(|module| !module.public);
    Ok(all.unique_by(|module| module.role.clone()).collect())
}

fn block_offers<'a>(layout: &'a Layout, hardware: &'a Hardware) -> Result<Vec<Offer<'a>>> {
    let (code, single) = (layout.scheme.code(), layout.scheme.modes.len() == 1);
    ensure!(
        hardware.pipeline == 0 || layout.port.word,
        "--pipeline is for a CRC, or a code with --data-width word; drop it"
    );
    let mut offers = vec![offer("encoder", || Ok(encoder::streaming(layout, hardware)))];
    offers
        .extend(single.then(|| offer("syndrome", || Ok(syndrome::module(code, layout, hardware)))));
    offers.push(offer("decoder", || decoder::streaming(layout, hardware)));
    if layout.port.word {
        offers.push(offer("encode_word", || Ok(encoder::clockless(code, hardware))));
    }
    if let Some(field) =
        code.poly.as_ref().filter(|g| single && g.degree() > 1).and_then(Field::new)
    {
        let same = field.clone();
        offers.push(offer("gf_add", move || Ok(gf::adder(&field))));
        offers.push(offer("gf_mul", move || Ok(gf::multiplier("gf_mul".into(), &same, hardware))));
    }
    if decoder::has_clockless(layout) {
        offers.push(offer("decode_word", || decoder::clockless(layout, hardware)));
    }
    Ok(offers)
}
