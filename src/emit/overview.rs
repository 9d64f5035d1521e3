//! The parts of a datasheet that the web page shows too.

use anyhow::Result;
use serde::Serialize;

use super::drawing::{Drawing, Figure};
use super::modules::Modules;
use super::{Context, ports};
use crate::design::hdl::Module;
use crate::design::spec::Fact;

#[derive(Clone, Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Overview {
    facts: Vec<Explained>,
    modules: Vec<Described>,
    /// The inputs of the LUTs that the modules' sizes count.
    lut_size: usize,
    circuits: Vec<Drawing>,
    timing: Vec<Drawing>,
    plot: Option<Drawing>,
}

#[derive(Clone, Debug, Serialize)]
struct Explained {
    label: &'static str,
    value: String,
    explanation: Option<String>,
}

/// A public module.
#[derive(Clone, Debug, Serialize)]
struct Described {
    name: String,
    role: String,
    about: String,
    latency: Option<usize>,
    luts: f64,
    ports: Vec<DescribedPort>,
}

#[derive(Clone, Debug, Serialize)]
struct DescribedPort {
    name: String,
    output: bool,
    width: usize,
    meaning: String,
}

impl Overview {
    /// For files that have no modules and no drawings.
    pub fn of_facts(facts: &[Fact]) -> Self {
        let fact =
            |(label, value): &Fact| Explained { label, value: value.clone(), explanation: None };
        Self { facts: facts.iter().map(fact).collect(), ..Self::default() }
    }

    pub fn facts(&self) -> Vec<Fact> {
        self.facts.iter().map(|fact| (fact.label, fact.value.clone())).collect()
    }

    /// The figures are the circuits, the timing diagrams and the plot of the error rate.
    pub(super) fn new<'a>(
        c: &Context,
        facts: impl Iterator<Item = (&'a Fact, Option<&'a str>)>,
        modules: &Modules,
        (circuits, timing, plot): (&[Figure], &[Figure], Option<&Figure>),
    ) -> Result<Self> {
        let fact = |((label, value), explanation): (&Fact, Option<&str>)| Explained {
            label,
            value: value.clone(),
            explanation: explanation.map(Into::into),
        };
        let described = |(module, &luts): (&Module, &f64)| Described {
            name: format!("{}_{}", c.name, module.role),
            role: module.role.clone(),
            about: module.about.clone(),
            latency: module.latency,
            luts,
            ports: (module.ports.iter())
                .map(|port| DescribedPort {
                    name: port.name.to_string(),
                    output: port.output,
                    width: port.width,
                    meaning: ports::meaning(module, port).to_string(),
                })
                .collect(),
        };
        let drawn = |figures: &[Figure]| figures.iter().map(Figure::drawing).collect::<Result<_>>();
        Ok(Self {
            facts: facts.map(fact).collect(),
            modules: modules.all.iter().zip(&modules.luts).map(described).collect(),
            lut_size: c.spec.hardware.chip.lut_size,
            circuits: drawn(circuits)?,
            timing: drawn(timing)?,
            plot: plot.map(Figure::drawing).transpose()?,
        })
    }

    /// The same with each sentence passed through `reword`.
    #[cfg(feature = "commands")]
    pub fn reworded(mut self, reword: fn(&str) -> String) -> Self {
        let facts = self.facts.iter_mut();
        let facts = facts.flat_map(|own| [&mut own.value].into_iter().chain(&mut own.explanation));
        let modules = self.modules.iter_mut().flat_map(|own| {
            own.ports.iter_mut().map(|port| &mut port.meaning).chain([&mut own.about])
        });
        let drawings = self.circuits.iter_mut().chain(&mut self.timing).chain(&mut self.plot);
        for text in facts.chain(modules).chain(drawings.map(|own| &mut own.caption)) {
            *text = reword(text);
        }
        self
    }
}
