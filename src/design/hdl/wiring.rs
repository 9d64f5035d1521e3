//! Joins stages into a larger module.
//!
//! Placing a stage takes the wires of its inputs and gives those of its outputs, as bundles. Each
//! wire is valid in one pipeline stage, and a port that reads it later gets a delayed copy. At the
//! end, every wire must have one driver, a reader, and the width of its ports.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use super::netlist::Instance;
use super::{Bundle, Delay, Field, Item, Lanes, Module, Net, Netlist, Pin, Port, Signal, Stage};
use crate::algebra::Poly;

/// A wire's name, and the stage in which it is read if that matters.
type Tap = (String, Option<usize>);

#[derive(Default)]
pub struct Wiring {
    /// The start of every part's role, which its instance's name leaves out.
    prefix: String,
    driven: Vec<Signal>,
    /// The wires that the module around the wiring declares, and those of them that it reads.
    outer: BTreeSet<String>,
    exported: Vec<Signal>,
    constants: BTreeSet<String>,
    /// The wires that are one of two constants, each with its flag.
    choices: Vec<(Signal, String, [Poly; 2])>,
    /// The wires that need no reader.
    optional: BTreeSet<String>,
    items: Vec<Item<Tap>>,
    parts: Vec<Module>,
}

/// A stage on its way into a wiring.
#[must_use]
pub struct Placing<'a, Out> {
    wiring: &'a mut Wiring,
    module: Module,
    side: &'static str,
    /// The wire of each port that has one so far.
    wires: BTreeMap<String, String>,
    copies: usize,
    stage: usize,
    outputs: std::marker::PhantomData<Out>,
}

impl Wiring {
    /// The module around it drives the wires that are `given`, and reads the `exported` ones.
    pub fn new(role: &str, given: Vec<Signal>, exported: Vec<Signal>) -> Self {
        let outer = given.iter().chain(&exported).map(|signal| signal.name.clone()).collect();
        Self { prefix: format!("{role}_"), driven: given, outer, exported, ..Self::default() }
    }

    /// The inside of a module with these ports.
    pub fn inside(role: &str, ports: &[Port]) -> Self {
        let side =
            |output| ports.iter().filter(move |port| port.output == output).map(Port::signal);
        Self::new(role, side(false).collect(), side(true).collect())
    }

    /// The wires that the module around it declares, on this side.
    pub fn outer<Wires: Bundle>(&self, side: &str) -> Wires {
        Wires::named(side).changed(&mut |field| {
            let exported = self.exported.iter().find(|signal| signal.name == field.pin.wire);
            *field.pin = exported.map_or(self.current(field.pin), pin_of);
        })
    }

    /// Starts to place a stage. Unless it is told otherwise, the stage runs on the enable `run`,
    /// and starts as soon as all of its inputs are there.
    pub fn place<In: Bundle, Out: Bundle>(
        &mut self,
        stage: Stage<In, Out>,
        inputs: &In,
    ) -> Placing<'_, Out> {
        let (Stage { module, sides: [own, side], .. }, mut inputs) = (stage, inputs.clone());
        let fields = inputs.fields(own);
        let stage = self.earliest(&module, &fields);
        let wires =
            fields.iter().map(|field| (field.port_name(), field.pin.wire.clone())).collect();
        Placing { wiring: self, module, side, wires, copies: 1, stage, outputs: Default::default() }
    }

    /// The first stage in which a module has all of these inputs.
    fn earliest(&self, module: &Module, inputs: &[Field]) -> usize {
        let ready = |field: &Field| {
            let port = module.port(&field.port_name()).filter(|port| !port.output)?;
            Some(self.find(&field.pin.wire)?.stage.saturating_sub(port.stage.unwrap_or(0)))
        };
        inputs.iter().filter_map(ready).max().unwrap_or(0)
    }

    fn find(&self, name: &str) -> Option<&Signal> {
        self.driven.iter().find(|signal| signal.name == name)
    }

    fn signal(&self, name: &str) -> &Signal {
        self.find(name).unwrap_or_else(|| panic!("nothing drives {name}"))
    }

    /// A wire with the width and the time of its driver. It is absent if it has none so far.
    pub fn current(&self, pin: &Pin) -> Pin {
        self.find(&pin.wire).map_or(Pin::wire(&pin.wire), pin_of)
    }

    /// Whether anything placed so far reads this wire.
    pub fn is_read(&self, pin: &Pin) -> bool {
        self.reads(&pin.wire)
    }

    fn reads(&self, name: &str) -> bool {
        self.taps().any(|tap| tap.0 == name) || self.exported.iter().any(|out| out.name == name)
    }

    fn drive(&mut self, signal: Signal) {
        assert!(self.find(&signal.name).is_none(), "{signal} has two drivers");
        self.driven.push(signal);
    }

    fn assign(&mut self, signal: Signal, net: Net<Tap>) -> Pin {
        let pin = pin_of(&signal);
        self.drive(signal.clone());
        self.items.push(Item::Assign(signal, net));
        pin
    }

    /// A wire that has this value in every stage.
    pub fn constant(&mut self, signal: Signal, value: Poly) -> Pin {
        self.constants.insert(signal.name.clone());
        self.assign(signal, Net::Constant(value))
    }

    /// A wire with these bits of `source`, in the same stage.
    pub fn pick(&mut self, name: &str, source: &Pin, bits: Lanes) -> Pin {
        let from = self.signal(&source.wire);
        let signal = Signal { name: name.into(), width: bits.width(), ..from.clone() };
        if self.constants.contains(&source.wire) {
            self.constants.insert(name.into());
        }
        self.assign(signal, Net::Pick((source.wire.clone(), None), bits))
    }

    /// A wire with one of two constants, the second while `flag` is high. A later stage makes it again
    /// from the delayed flag. A delay of the wire itself would be wider, and Yosys takes one pass over
    /// the whole design for each register in a chain that turns out to be constant.
    pub fn choice(&mut self, signal: Signal, flag: &Pin, values: [Poly; 2]) -> Pin {
        let signal = signal.beside(self.signal(&flag.wire));
        let pin = pin_of(&signal);
        self.choices.push((signal.clone(), flag.wire.clone(), values));
        self.drive(signal);
        pin
    }

    /// Gives each choice a wire in each stage that reads it.
    fn make_choices(&mut self) {
        for (source, flag, values) in std::mem::take(&mut self.choices) {
            let in_stage = |stage: usize| match stage - source.stage {
                0 => source.clone(),
                clocks => Signal { name: format!("{}_d{clocks}", source.name), ..source.clone() }
                    .at(stage),
            };
            let stage_of =
                |tap: &Tap| (tap.0 == source.name).then(|| tap.1.unwrap_or(source.stage));
            let stages: BTreeSet<_> = self.taps().filter_map(stage_of).collect();
            let staged = |tap: Tap| (stage_of(&tap).map_or(tap.0, |at| in_stage(at).name), tap.1);
            self.items = self.items.drain(..).map(|item| item.map(staged)).collect();
            self.driven.retain(|wire| wire.name != source.name);
            for stage in stages {
                let choice = Net::Choice((flag.clone(), Some(stage)), values.clone());
                self.assign(in_stage(stage), choice);
            }
        }
    }

    /// Wires side by side, the first lowest. With a `stage`, each is delayed to it.
    pub fn join(&mut self, name: &str, sources: &[Pin], stage: Option<usize>) -> Pin {
        let width = sources.iter().map(|source| self.signal(&source.wire).width).sum();
        let taps = sources.iter().map(|source| (source.wire.clone(), stage)).collect();
        self.assign(Signal::bus(name, width).at(stage.unwrap_or(0)), Net::Join(taps))
    }

    /// Allows these wires, where they exist, to have bits that nothing reads.
    pub fn may_ignore<'a>(&mut self, pins: impl IntoIterator<Item = &'a Pin>) {
        self.optional.extend(pins.into_iter().map(|pin| pin.wire.clone()));
    }

    fn taps(&self) -> impl Iterator<Item = &Tap> {
        self.items.iter().flat_map(Item::sources)
    }

    /// A chain of delays for each wire, through the stages in which it is read.
    fn delays(&self) -> BTreeMap<Tap, Delay> {
        let mut delays = BTreeMap::new();
        let timed = self.taps().filter(|(name, _)| !self.constants.contains(name));
        for (name, taps) in &timed.sorted().dedup().chunk_by(|tap| &tap.0) {
            let mut from = self.signal(name).clone();
            let source = from.stage;
            for stage in taps.filter_map(|tap| tap.1) {
                let copy = format!("{name}_d{}", stage.saturating_sub(source));
                let delay = from.aligned(&copy, &from.clone().at(stage));
                from = delay.to.clone();
                delays.insert((name.clone(), Some(stage)), delay);
            }
        }
        delays
    }

    /// Checks the wiring, and returns it with the modules that it instantiates.
    pub fn finish(mut self) -> (Netlist, Vec<Module>) {
        self.make_choices();
        let delays = self.delays();
        for output in &self.exported {
            assert_eq!(self.signal(&output.name).width, output.width, "the width of {output}");
        }
        for signal in &self.driven {
            let name = &signal.name;
            assert!(self.reads(name) || self.optional.contains(name), "nothing reads {name}");
        }
        let is_picked = |name: &str| {
            let picks = |item: &Item<Tap>| matches!(item, Item::Assign(_, Net::Pick(tap, _)) if tap.0 == name);
            self.items.iter().any(picks)
        };
        let is_unread =
            |name: &str| self.optional.contains(name) && (!self.reads(name) || is_picked(name));
        let unread = self.driven.iter().filter(|wire| is_unread(&wire.name)).cloned().collect();
        let items = std::mem::take(&mut self.items);
        let wire =
            |tap: Tap| delays.get(&tap).map_or(self.signal(&tap.0), |delay| &delay.to).clone();
        let items = items.into_iter().map(|item| item.map(wire)).collect_vec();
        for item in &items {
            let Item::Instance(Instance { role, copies, connections, .. }) = item else { continue };
            for (port, signal) in connections {
                let fits = [port.width, copies * port.width].contains(&signal.width);
                assert!(fits, "{signal} does not fit {} of {role}", port.name);
            }
        }
        self.driven.retain(|wire| !self.outer.contains(&wire.name));
        let netlist = Netlist {
            wires: self.driven,
            outputs: self.exported.into_iter().map(|wire| wire.name).collect(),
            delays: delays.into_values().filter(|delay| delay.clocks() > 0).collect(),
            items,
            unread,
        };
        (netlist, self.parts)
    }
}

fn pin_of(signal: &Signal) -> Pin {
    let Signal { width, vector, strobe, stage, .. } = *signal;
    Pin { width, vector, strobe, stage: Some(stage), wire: signal.name.clone() }
}

impl<'a, Out: Bundle> Placing<'a, Out> {
    /// Makes an array of stages. A wire that is as wide as its port goes to all of them, and a
    /// wider one is dealt out.
    pub fn copies(self, copies: usize) -> Self {
        Self { copies, ..self }
    }

    /// The wiring's stage that is the module's stage 0.
    pub fn at(self, stage: usize) -> Self {
        Self { stage, ..self }
    }

    /// Starts this many clocks after its inputs are there, so that they pass as many registers.
    pub fn after(self, clocks: usize) -> Self {
        Self { stage: self.stage + clocks, ..self }
    }

    /// The wire that holds the stage still while it is low.
    pub fn enabled_by(mut self, enable: &Pin) -> Self {
        self.wires.insert("run".into(), enable.wire.clone());
        self
    }

    /// Places the stage, and returns its outputs as new wires that start with `label`.
    pub fn named(self, label: &str) -> Out {
        self.driving(Out::named(label))
    }

    /// Places the stage with its outputs on these wires, and returns them with their widths.
    pub fn driving(mut self, mut outputs: Out) -> Out {
        let fields = outputs.fields(self.side);
        self.wires.extend(fields.iter().map(|field| (field.port_name(), field.pin.wire.clone())));
        let wiring = self.instantiate();
        outputs.changed(&mut |field| *field.pin = wiring.current(field.pin))
    }

    /// A port that is not among `wires` is the clock, the reset or the enable, and has the wire of
    /// its own name.
    fn instantiate(self) -> &'a Wiring {
        let Self { wiring, module, wires, copies, stage: start, .. } = self;
        let stage = |port: &Port| port.stage.map(|stage| start + stage);
        let tap = |port: &Port| {
            let wire = wires.get(&port.name).unwrap_or(&port.name);
            assert!(!wire.is_empty(), "{} is given nothing for {}", module.role, port.name);
            (wire.clone(), stage(port).filter(|_| !port.output))
        };
        let connections = module.ports.iter().map(|port| (port.clone(), tap(port))).collect_vec();
        for (port, (name, _)) in connections.iter().filter(|(port, _)| port.output) {
            wiring.drive(Signal {
                name: name.clone(),
                width: copies * port.width,
                vector: port.vector || copies > 1,
                ..port.signal().at(stage(port).unwrap_or(start))
            });
        }
        let (role, about) = (module.role.clone(), module.about.clone());
        let name = role.strip_prefix(&wiring.prefix).unwrap_or(&role).into();
        wiring.items.push(Item::Instance(Instance { role, name, about, copies, connections }));
        wiring.parts.push(module);
        wiring
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::hdl::{Ports, bundle};

    struct Anything;
    impl crate::design::hdl::Circuit for Anything {
        fn source(&self, _: &crate::design::spec::Spec, _: &Module) -> anyhow::Result<String> {
            Ok(String::new())
        }
    }

    bundle! {
        /// Two numbers.
        pub struct Pair {
            /// One
            pub a: Pin,
            /// The other
            pub b: Pin,
        }
    }

    fn stage(role: &str, inputs: Pair, clocks: usize) -> Stage<Pair, Pair> {
        let outputs = Pair { b: Pin::bus(4).at(clocks), ..Pair::default() };
        Stage::new(role, "", Ports::default(), (inputs.at(0), outputs), Anything)
    }

    /// A slow stage, and then one that takes its result together with the module's input.
    fn wiring(result_bits: usize) -> Wiring {
        let ports: Vec<_> = Ports::default().input("in_a", 4).output("out_b", result_bits).into();
        let mut wiring = Wiring::inside("top", &ports);
        let (input, output): (Pair, Pair) = (wiring.outer("in"), wiring.outer("out"));
        let late = wiring.place(stage("top_slow", input.shape(), 3), &input).named("late");
        let both = Pair { b: late.b, ..input };
        wiring.place(stage("top_sum", both.shape(), 0), &both).driving(output);
        wiring
    }

    #[test]
    fn a_stage_waits_for_its_latest_input_and_the_others_are_delayed() {
        let (netlist, parts) = wiring(4).finish();
        let delays = netlist.delays.iter().map(|delay| (delay.from.name.as_str(), delay.clocks()));
        assert_eq!((delays.collect_vec(), parts.len()), (vec![("in_a", 3)], 2));
    }

    #[test]
    #[should_panic(expected = "the width of out_b")]
    fn a_wrong_width_is_caught() {
        wiring(5).finish();
    }

    #[test]
    #[should_panic(expected = "top_more is given nothing for in_a")]
    fn a_missing_field_is_caught() {
        let needs = Pair { a: Pin::flag(), ..Pair::default() };
        wiring(4).place(stage("top_more", needs, 0), &Pair::default()).named("more");
    }

    #[test]
    #[should_panic(expected = "nothing reads forgotten")]
    fn a_forgotten_wire_is_caught() {
        let mut wiring = wiring(4);
        wiring.constant(Signal::flag("forgotten"), Poly::one());
        wiring.finish();
    }
}
