//! The two AXI4-Stream sides of a module.

use super::{Lanes, Pin, Port, Ports, Return, Signal, bundle};
use crate::design::chip::Hardware;

/// What a module promises while its sink is ready.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Rate {
    /// s_axis_tready stays high.
    #[default]
    AlwaysReady,
    /// It adds beats, and its output has no gaps.
    Gapless,
    /// Its stages wait for each other. It keeps up with full-length blocks, and its stated
    /// latency is the longest.
    Elastic,
}

/// One port of a beat, and the signal that stands for it inside the module.
pub struct BeatField {
    pub port: Signal,
    pub inner: Signal,
    /// Where each bit of `inner` is in the port, whose other bits are padding.
    pub order: Lanes,
}

impl BeatField {
    /// An output as it reaches the port, which is after any output stage.
    pub fn sent(&self, has_stage: bool) -> Signal {
        let name = if has_stage { format!("{}_sent", self.inner) } else { self.inner.name.clone() };
        Signal { name, ..self.inner.clone() }
    }
}

#[derive(Clone, Default)]
pub struct Stream {
    pub input: Lanes,
    pub output: Lanes,
    /// The order of s_axis_tuser, if it marks erasures.
    pub erasures: Option<Lanes>,
    /// The order of tkeep on both sides; with it comes s_axis_tlast.
    pub keep: Option<Lanes>,
    /// Whether s_axis_tuser marks a bad frame.
    pub bad: bool,
    /// For a stage after a decoder: whether it has an s_axis_tlast with no tkeep, the bits of the
    /// status in s_axis_tuser, and whether it has an s_axis_error.
    pub last_in: bool,
    pub user_in: usize,
    pub error_in: bool,
    /// Bits of s_axis_mode, of each tid and of m_axis_tuser.
    pub mode: usize,
    pub id: usize,
    pub user: usize,
    /// Bits of m_axis_bit_errors.
    pub bit_errors: usize,
    /// Whether there is an m_axis_error.
    pub error: bool,
    pub pad_bytes: bool,
    pub backpressure: bool,
    /// Whether a skid buffer takes the stall, or the sink's tready holds the module directly.
    pub skid: bool,
    /// Whether a register comes after that, just before the ports.
    pub registered: bool,
    /// Whether the source is another part of the same module, and so shares its reset.
    pub inner: bool,
    /// Whether a gearbox or a pacer comes before the output, and makes `run` from its ready.
    pub makes_run: bool,
    pub rate: Rate,
}

impl Stream {
    pub fn new(input: Lanes, output: Lanes, hardware: &Hardware) -> Self {
        Self {
            input,
            output,
            id: hardware.ports.id_bits,
            pad_bytes: hardware.ports.pad_bytes,
            backpressure: hardware.ports.backpressure,
            skid: true,
            ..Self::default()
        }
    }

    /// The wire that is high while the output can take a beat.
    pub fn enable(&self) -> Signal {
        Signal::flag(if self.makes_run { "out_ready" } else { "run" })
    }

    /// The bits that one bit of tkeep stands for.
    pub fn lane_bits(&self) -> usize {
        self.input.width() / self.keep.as_ref().map_or(1, Lanes::width)
    }

    pub fn has_skid(&self) -> bool {
        self.skid && self.backpressure
    }

    /// Whether anything stands between the circuit and the output ports.
    pub fn has_stage(&self) -> bool {
        self.has_skid() || self.registered
    }

    /// The condition that the skid buffer's ready is high on the next clock.
    pub fn ready_next(&self) -> &'static str {
        if self.registered {
            "slice_ready || !slice_valid"
        } else {
            "m_axis_tready || !m_axis_tvalid"
        }
    }

    fn ordered(port: &str, inner: &str, order: &Lanes) -> BeatField {
        let [port, inner] = [port, inner].map(|name| Signal::bus(name, order.width()));
        BeatField { port, inner, order: order.clone() }
    }

    fn plain(port: &str, inner: &str, width: usize) -> Option<BeatField> {
        (width > 0).then(|| Self::ordered(port, inner, &Lanes::straight(width)))
    }

    fn last(port: &str, inner: &str) -> BeatField {
        BeatField {
            port: Signal::flag(port),
            inner: Signal::flag(inner),
            order: Lanes::straight(1),
        }
    }

    fn data(&self, port: &str, inner: &str, order: &Lanes) -> BeatField {
        let width = order.width().next_multiple_of(if self.pad_bytes { 8 } else { 1 });
        BeatField { port: Signal::bus(port, width), ..Self::ordered(port, inner, order) }
    }

    /// What a beat consists of on the input side, in the order of the ports.
    pub fn inputs(&self) -> Vec<BeatField> {
        let fields = [
            Some(self.data("s_axis_tdata", "in_data", &self.input)),
            self.erasures.as_ref().map(|order| Self::ordered("s_axis_tuser", "in_erased", order)),
            Self::plain("s_axis_tuser", "in_bad", self.bad.into()),
            self.keep.as_ref().map(|order| Self::ordered("s_axis_tkeep", "in_keep", order)),
            (self.keep.is_some() || self.last_in).then(|| Self::last("s_axis_tlast", "in_last")),
            Self::plain("s_axis_tuser", "in_user", self.user_in),
            self.error_in.then(|| self.data("s_axis_error", "in_error", &self.input)),
            Self::plain("s_axis_mode", "in_mode", self.mode),
            Self::plain("s_axis_tid", "in_id", self.id),
        ];
        fields.into_iter().flatten().collect()
    }

    /// The same on the output side.
    pub fn outputs(&self) -> Vec<BeatField> {
        let fields = [
            Some(self.data("m_axis_tdata", "out_data", &self.output)),
            Self::plain("m_axis_tuser", "out_user", self.user),
            self.keep.as_ref().map(|order| Self::ordered("m_axis_tkeep", "out_keep", order)),
            Some(Self::last("m_axis_tlast", "out_last")),
            Self::plain("m_axis_tid", "out_id", self.id),
            self.error.then(|| self.data("m_axis_error", "out_error", &self.output)),
            Self::plain("m_axis_bit_errors", "out_bit_errors", self.bit_errors),
        ];
        fields.into_iter().flatten().collect()
    }

    /// The bits that a beat has inside the module, on the output side.
    pub fn output_bits(&self) -> usize {
        self.outputs().iter().map(|field| field.inner.width).sum()
    }

    pub fn ports(&self, hardware: &Hardware) -> Vec<Port> {
        let add = |ports: Ports, fields: Vec<BeatField>, output: bool| {
            fields.iter().fold(ports, |ports, field| ports.add(&field.port, output))
        };
        let ports = add(Ports::clocked(hardware), self.inputs(), false)
            .flag_in("s_axis_tvalid", true)
            .flag_out("s_axis_tready", true);
        add(ports, self.outputs(), true)
            .flag_out("m_axis_tvalid", true)
            .flag_in("m_axis_tready", self.backpressure)
            .into()
    }
}

bundle! {
    /// One side of a streaming module, as another module that holds it sees it.
    pub struct Axis {
        /// The sender offers a beat
        pub tvalid: Pin,
        /// The receiver takes the beat
        pub tready: Return,
        /// The beat's data
        pub tdata: Pin,
        /// Erasures or a bad mark going in, and a verdict coming out
        pub tuser: Pin,
        /// The lanes that belong to the frame
        pub tkeep: Pin,
        /// The last beat of a block or frame
        pub tlast: Pin,
        /// The number of the code that the frame uses
        pub mode: Pin,
        /// The user's tag, which travels with the frame
        pub tid: Pin,
        /// The bits of the beat that a decoder flipped
        pub error: Pin,
    }
}

impl Axis {
    pub const SIDES: [&str; 2] = ["s_axis", "m_axis"];
}
