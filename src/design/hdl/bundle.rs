//! Bundles: groups of signals that travel together, each described by a Rust struct.
//!
//! A [`Stage`](super::Stage) lists its ports as bundles, and a [`Wiring`](super::Wiring) returns
//! its wires as the same bundles. The compiler thus rejects a connection between different bundles.
//!
//! ```text
//! bundle! {
//!     /// A beat and its end flag.
//!     pub struct Beat {
//!         /// The beat's symbols
//!         pub data: Pin,
//!         /// The frame's last beat
//!         pub last: Pin,
//!     }
//! }
//!
//! let beat = Beat { data: Pin::bus(8), last: Pin::flag() };
//! let input = Channel::new(beat, true);
//! ```
//!
//! As a stage's input, this channel becomes the ports `in_valid`, `in_ready`, `in_data` and
//! `in_last`. A field that is left at its default has no bits, and gets no port.

use std::ops::Deref;

use super::Signal;

/// One field of a bundle. It describes either a port of a stage, or a wire between stages. A pin
/// with a width of 0 is absent, so one bundle type can serve cores with and without an optional
/// signal.
#[derive(Clone, Debug, Default)]
pub struct Pin {
    pub width: usize,
    /// Whether the pin is declared with a range, as in `[0:0]`, even if it has only one bit.
    pub vector: bool,
    /// Whether the pin is a valid flag. A reset must clear the delayed copies of such a flag.
    pub strobe: bool,
    /// The pipeline stage in which the pin is valid. A wiring delays the wire for an input port to
    /// that port's stage. If the port has no stage, the wire is connected without a delay.
    pub stage: Option<usize>,
    /// The name of the wire. It is empty if the pin describes a port.
    pub(super) wire: String,
}

/// A field that runs in the opposite direction to the rest of its bundle, as a ready does. The
/// macro `bundle!` recognizes such a field by this type name.
pub type Return = Pin;

impl Pin {
    /// A vector of `width` bits.
    pub fn bus(width: usize) -> Self {
        Self { width, vector: true, ..Self::default() }
    }

    /// A single bit with no range.
    pub fn flag() -> Self {
        Self { width: 1, ..Self::default() }
    }

    /// A valid flag, whose delayed copies are cleared by a reset.
    pub fn strobe() -> Self {
        Self { strobe: true, ..Self::flag() }
    }

    /// Refers to a wire by its name alone. The wire's driver may be placed later, and sets the
    /// width.
    pub fn wire(name: impl Into<String>) -> Self {
        Self { wire: name.into(), ..Self::default() }
    }

    /// The name of the pin's wire.
    pub fn name(&self) -> &str {
        &self.wire
    }

    /// This pin if `present` is true, and otherwise an absent pin.
    pub fn only_if(self, present: bool) -> Self {
        if present { self } else { Self::default() }
    }

    /// The same pin, valid in the given pipeline stage.
    pub fn at(self, stage: usize) -> Self {
        Self { stage: Some(stage), ..self }
    }

    pub fn exists(&self) -> bool {
        self.width > 0
    }

    /// This pin, or `other` if this pin is absent.
    pub fn or<'a>(&'a self, other: &'a Self) -> &'a Self {
        if self.exists() { self } else { other }
    }

    /// A signal with the given name, and with this pin's width and pipeline stage.
    pub fn signal(&self, name: &str) -> Signal {
        let Self { width, vector, strobe, .. } = *self;
        Signal { vector, strobe, ..Signal::bus(name, width).at(self.stage.unwrap_or(0)) }
    }
}

/// A pin together with its name and description, which come from its bundle.
pub struct Field<'a> {
    /// The prefix of the port's name, such as `in` or `scan`. It may be empty.
    pub side: &'static str,
    pub name: &'static str,
    /// The field's doc comment, which becomes the port's comment in the Verilog.
    pub about: &'static str,
    pub is_return: bool,
    pub pin: &'a mut Pin,
}

impl Field<'_> {
    /// The prefix and the field's name, as in `in_data`.
    pub fn port_name(&self) -> String {
        prefixed(self.side, self.name)
    }
}

fn prefixed(start: &str, name: &str) -> String {
    if start.is_empty() { name.into() } else { format!("{start}_{name}") }
}

/// A struct of pins. The macros `bundle!` and `sides!` implement this trait.
pub trait Bundle: Clone + Default {
    /// Lists all fields, including absent ones. `side` is the prefix for their port names.
    fn fields(&mut self, side: &'static str) -> Vec<Field<'_>>;

    /// Applies `change` to each field, and returns the bundle.
    fn changed(mut self, change: &mut dyn FnMut(Field)) -> Self {
        self.fields("").into_iter().for_each(change);
        self
    }

    /// A bundle of wires named `LABEL_FIELD`, which have no driver yet.
    fn named(label: &str) -> Self {
        Self::default().changed(&mut |field| *field.pin = Pin::wire(prefixed(label, field.name)))
    }

    /// Puts every field that has no pipeline stage yet into `stage`, except for [`Return`] fields.
    fn at(self, stage: usize) -> Self {
        self.changed(&mut |field| {
            field.pin.stage = field.pin.stage.or((!field.is_return).then_some(stage));
        })
    }

    /// The latest pipeline stage of any field, not counting [`Return`] fields.
    fn stage(&self) -> usize {
        let mut all = self.clone();
        let forward = all.fields("").into_iter().filter(|field| !field.is_return);
        forward.filter_map(|field| field.pin.stage).max().unwrap_or(0)
    }

    /// The same widths without pipeline stages or wire names. This turns a bundle of wires into a
    /// description of the ports that could take those wires.
    fn shape(&self) -> Self {
        self.clone().changed(&mut |field| {
            (field.pin.stage, field.pin.wire) = (None, String::new());
        })
    }

    /// The shape of `copies` such bundles side by side, so that each field is `copies` times as
    /// wide.
    fn times(&self, copies: usize) -> Self {
        self.shape().changed(&mut |field| *field.pin = Pin::bus(copies * field.pin.width))
    }

    /// This bundle, with each absent field taken from `other`.
    fn union(mut self, other: &Self) -> Self {
        for (own, theirs) in self.fields("").into_iter().zip(other.clone().fields("")) {
            *own.pin = own.pin.or(theirs.pin).clone();
        }
        self
    }

    /// A signal for each field that is present, named after the field. [`Return`] fields are left
    /// out.
    fn signals(&self) -> Vec<Signal> {
        let mut shape = self.shape();
        let present = shape.fields("").into_iter().filter(|f| f.pin.exists() && !f.is_return);
        present.map(|field| field.pin.signal(field.name)).collect()
    }

    /// The total width of [`Self::signals`].
    fn width(&self) -> usize {
        self.signals().iter().map(|signal| signal.width).sum()
    }
}

impl Bundle for () {
    fn fields(&mut self, _: &'static str) -> Vec<Field<'_>> {
        Vec::new()
    }
}

/// Defines a bundle whose fields are each a [`Pin`] or a [`Return`]. Each field needs a doc comment
/// of exactly one line, which also becomes the comment on its port in the Verilog.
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

/// Defines a bundle of bundles, for a stage with several groups of inputs or outputs. Each field
/// gives the prefix of its own ports, as in `pub work: Channel = "in",`.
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

/// A bundle with a valid and ready handshake. If `ready` is absent, the receiver must accept the
/// payload on every clock where `valid` is high. A channel dereferences to its payload.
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

    /// A channel with the same `valid` and `ready`, but another payload.
    pub fn carrying<Other>(&self, payload: Other) -> Channel<Other> {
        Channel { valid: self.valid.clone(), ready: self.ready.clone(), payload }
    }
}

impl Channel {
    /// `count` handshakes with no payload, as one bit each of `valid` and `ready`.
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
            "High when the other ports with this prefix are valid",
            false,
            &mut self.valid,
        );
        let ready = field(
            "ready",
            "High when the receiver can accept those ports' values",
            true,
            &mut self.ready,
        );
        [valid, ready].into_iter().chain(self.payload.fields(side)).collect()
    }
}
