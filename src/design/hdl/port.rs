//! A module's ports.

use serde::{Deserialize, Serialize};

use super::{Field, Pin, Signal};
use crate::design::chip::Hardware;

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Port {
    pub name: String,
    pub output: bool,
    pub width: usize,
    /// Whether it is declared with a range, as a data port is even with one bit.
    pub vector: bool,
    /// Its pipeline stage within the module; `None` for a clock, an enable or a handshake.
    #[serde(skip)]
    pub stage: Option<usize>,
    #[serde(skip)]
    pub strobe: bool,
    /// What it holds, if its bundle says so.
    #[serde(skip)]
    pub about: &'static str,
}

impl Port {
    pub fn pin(&self) -> Pin {
        let Self { width, vector, strobe, stage, .. } = *self;
        Pin { width, vector, strobe, stage, wire: String::new() }
    }

    pub fn signal(&self) -> Signal {
        self.pin().signal(&self.name)
    }
}

/// Lists ports in order. One with no bits is left out.
#[derive(Clone, Default)]
pub struct Ports {
    list: Vec<Port>,
    stage: Option<usize>,
}

impl Ports {
    /// A clock and a reset.
    pub fn clocked(hardware: &Hardware) -> Self {
        Self::default().flag_in("clk", true).reset(hardware, true)
    }

    /// A clock and its enable, `run`, with a reset between them if there is state to clear. None of
    /// those if not `clocked`.
    pub fn pipeline(hardware: &Hardware, clocked: bool, reset: bool) -> Self {
        Self::default()
            .flag_in("clk", clocked)
            .reset(hardware, clocked && reset)
            .flag_in("run", clocked)
    }

    fn reset(self, hardware: &Hardware, present: bool) -> Self {
        self.flag_in(if hardware.ports.reset.is_active_low() { "rst_n" } else { "rst" }, present)
    }

    /// The ports that follow are in this stage.
    pub fn at(self, stage: usize) -> Self {
        Self { stage: Some(stage), ..self }
    }

    pub fn add(mut self, signal: &Signal, output: bool) -> Self {
        let Signal { width, vector, strobe, .. } = *signal;
        let (name, stage) = (signal.name.clone(), self.stage);
        let port = Port { name, output, width, vector, stage, strobe, about: "" };
        self.list.extend((width > 0).then_some(port));
        self
    }

    pub fn input(self, name: &str, width: usize) -> Self {
        self.add(&Signal::bus(name, width), false)
    }

    pub fn output(self, name: &str, width: usize) -> Self {
        self.add(&Signal::bus(name, width), true)
    }

    pub fn flag_in(self, name: &str, present: bool) -> Self {
        self.add(&Signal { width: present.into(), ..Signal::flag(name) }, false)
    }

    pub fn flag_out(self, name: &str, present: bool) -> Self {
        self.add(&Signal { width: present.into(), ..Signal::flag(name) }, true)
    }

    /// A port for each field that is present. A return field goes the other way.
    pub(super) fn bundle(mut self, fields: Vec<Field>, output: bool) -> Self {
        self.list.extend(fields.iter().filter(|field| field.pin.exists()).map(|field| {
            let Pin { width, vector, strobe, stage, .. } = *field.pin;
            let (name, output) = (field.port_name(), output != field.is_return);
            Port { name, output, width, vector, stage, strobe, about: field.about }
        }));
        self
    }
}

impl From<Ports> for Vec<Port> {
    fn from(ports: Ports) -> Self {
        ports.list
    }
}
