//! Bundles: signals that travel together, as a Rust type. A stage lists its ports as bundles, and a
//! wiring hands back its wires as the same bundles, so only like can be joined to like.

use std::ops::Deref;

use super::Signal;

/// One field of a bundle: a port of a stage, or a wire between stages. With no bits it is absent.
#[derive(Clone, Debug, Default)]
pub struct Pin {
    pub width: usize,
    /// Whether it is declared with a range.
    pub vector: bool,
    /// Whether it says that a stage is in use, so that a reset must clear its delayed copies.
    pub strobe: bool,
    /// The pipeline stage in which it is valid. An input that has one is delayed to it, and an
    /// input with none is taken as it comes.
    pub stage: Option<usize>,
    /// The name of the wire; empty for a port.
    pub(super) wire: String,
}

/// A field that runs against the flow of the others, as a ready does.
pub type Return = Pin;

impl Pin {
    pub fn bus(width: usize) -> Self {
        Self { width, vector: true, ..Self::default() }
    }

    pub fn flag() -> Self {
        Self { width: 1, ..Self::default() }
    }

    pub fn strobe() -> Self {
        Self { strobe: true, ..Self::flag() }
    }

    /// A wire that a stage which is placed later will drive.
    pub fn wire(name: impl Into<String>) -> Self {
        Self { wire: name.into(), ..Self::default() }
    }

    /// The name of its wire.
    pub fn name(&self) -> &str {
        &self.wire
    }

    pub fn only_if(self, present: bool) -> Self {
        if present { self } else { Self::default() }
    }

    pub fn at(self, stage: usize) -> Self {
        Self { stage: Some(stage), ..self }
    }

    pub fn exists(&self) -> bool {
        self.width > 0
    }

    /// This one, or else `other` if this is absent.
    pub fn or<'a>(&'a self, other: &'a Self) -> &'a Self {
        if self.exists() { self } else { other }
    }

    /// The signal that it is, under this name.
    pub fn signal(&self, name: &str) -> Signal {
        let Self { width, vector, strobe, .. } = *self;
        Signal { vector, strobe, ..Signal::bus(name, width).at(self.stage.unwrap_or(0)) }
    }
}

/// A pin with what its bundle says about it.
pub struct Field<'a> {
    /// The start of its port's name, such as `in` or `scan`; it may be empty.
    pub side: &'static str,
    pub name: &'static str,
    pub about: &'static str,
    pub is_return: bool,
    pub pin: &'a mut Pin,
}

impl Field<'_> {
    pub fn port_name(&self) -> String {
        prefixed(self.side, self.name)
    }
}

fn prefixed(start: &str, name: &str) -> String {
    if start.is_empty() { name.into() } else { format!("{start}_{name}") }
}

pub trait Bundle: Clone + Default {
    /// All fields, absent ones too, as they are on this side of a stage.
    fn fields(&mut self, side: &'static str) -> Vec<Field<'_>>;

    /// The same bundle after `change` has seen each field.
    fn changed(mut self, change: &mut dyn FnMut(Field)) -> Self {
        self.fields("").into_iter().for_each(change);
        self
    }

    /// Wires called `LABEL_FIELD`, which are still to be driven.
    fn named(label: &str) -> Self {
        Self::default().changed(&mut |field| *field.pin = Pin::wire(prefixed(label, field.name)))
    }

    /// Puts each forward field that has no stage yet in this one.
    fn at(self, stage: usize) -> Self {
        self.changed(&mut |field| {
            field.pin.stage = field.pin.stage.or((!field.is_return).then_some(stage));
        })
    }

    /// The stage by which all of its forward fields are valid.
    fn stage(&self) -> usize {
        let mut all = self.clone();
        let forward = all.fields("").into_iter().filter(|field| !field.is_return);
        forward.filter_map(|field| field.pin.stage).max().unwrap_or(0)
    }

    /// The same fields, with no time and no wires.
    fn shape(&self) -> Self {
        self.clone().changed(&mut |field| {
            (field.pin.stage, field.pin.wire) = (None, String::new());
        })
    }

    /// The shape of this many such bundles side by side.
    fn times(&self, copies: usize) -> Self {
        self.shape().changed(&mut |field| *field.pin = Pin::bus(copies * field.pin.width))
    }

    /// The fields that either of the two has.
    fn union(mut self, other: &Self) -> Self {
        for (own, theirs) in self.fields("").into_iter().zip(other.clone().fields("")) {
            *own.pin = own.pin.or(theirs.pin).clone();
        }
        self
    }

    /// The forward fields that are present, each under its own name.
    fn signals(&self) -> Vec<Signal> {
        let mut shape = self.shape();
        let present = shape.fields("").into_iter().filter(|f| f.pin.exists() && !f.is_return);
        present.map(|field| field.pin.signal(field.name)).collect()
    }

    /// The bits of those together.
    fn width(&self) -> usize {
        self.signals().iter().map(|signal| signal.width).sum()
    }
}

impl Bundle for () {
    fn fields(&mut self, _: &'static str) -> Vec<Field<'_>> {
        Vec::new()
    }
}

/// Defines a bundle. The doc comment of each field is one line, which also describes its port in
/// the Verilog.
macro_rules! bundle {
    ($(#[$meta:meta])* pub struct $name:ident {
        $(#[doc = $about:literal] pub $field:ident: $way:ident,)+
    }) => {
        $(#[$meta])*
        #[derive(Clone, Default)]
        pub struct $name {
            $(#[doc = $about] pub $field: $way,)+
        }

        impl $crate::design::hdl::Bundle for $name {
            fn fields(&mut self, side: &'static str) -> Vec<$crate::design::hdl::Field<'_>> {
                vec![$($crate::design::hdl::Field {
                    side,
                    name: stringify!($field),
                    about: $about.trim_ascii(),
                    is_return: stringify!($way) == "Return",
                    pin: &mut self.$field,
                },)+]
            }
        }
    };
}
pub(crate) use bundle;

/// Defines a bundle of bundles, each with the start of its ports' names.
macro_rules! sides {
    ($(#[$meta:meta])* pub struct $name:ident $(<$payload:ident>)? {
        $($(#[$about:meta])* pub $field:ident: $bundle:ty = $side:literal,)+
    }) => {
        $(#[$meta])*
        #[derive(Clone, Default)]
        pub struct $name $(<$payload>)? {
            $($(#[$about])* pub $field: $bundle,)+
        }

        impl $(<$payload: $crate::design::hdl::Bundle>)? $crate::design::hdl::Bundle
            for $name $(<$payload>)?
        {
            fn fields(&mut self, _: &'static str) -> Vec<$crate::design::hdl::Field<'_>> {
                use $crate::design::hdl::Bundle;
                [$(Bundle::fields(&mut self.$field, $side),)+].into_iter().flatten().collect()
            }
        }
    };
}
pub(crate) use sides;

/// A payload with its handshake. Without a ready, the receiver must take whatever is valid.
#[derive(Clone, Default)]
pub struct Channel<Payload = ()> {
    pub valid: Pin,
    pub ready: Return,
    pub payload: Payload,
}

impl<Payload> Channel<Payload> {
    pub fn new(payload: Payload, has_ready: bool) -> Self {
        Self { valid: Pin::strobe(), ready: Pin::flag().only_if(has_ready), payload }
    }

    /// The same handshake for another payload.
    pub fn carrying<Other>(&self, payload: Other) -> Channel<Other> {
        Channel { valid: self.valid.clone(), ready: self.ready.clone(), payload }
    }
}

impl Channel {
    /// This many handshakes side by side.
    pub fn several(count: usize, has_ready: bool) -> Self {
        Self { valid: Pin::bus(count), ready: Pin::bus(count).only_if(has_ready), payload: () }
    }
}

impl<Payload> Deref for Channel<Payload> {
    type Target = Payload;

    fn deref(&self) -> &Payload {
        &self.payload
    }
}

impl<Payload: Bundle> Bundle for Channel<Payload> {
    fn fields(&mut self, side: &'static str) -> Vec<Field<'_>> {
        let field = |name, about, is_return, pin| Field { side, name, about, is_return, pin };
        let valid = field(
            "valid",
            "High while the other ports with this prefix hold a value",
            false,
            &mut self.valid,
        );
        let ready = field(
            "ready",
            "High if the receiver takes the value that valid offers",
            true,
            &mut self.ready,
        );
        [valid, ready].into_iter().chain(self.payload.fields(side)).collect()
    }
}
