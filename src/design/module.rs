//! One Verilog module: its ports, and which circuit is inside.

use serde::{Deserialize, Serialize};

use super::{Hardware, Lanes, Map, crc, decoder, encoder, gf, interleaver, link, syndrome};

pub enum Circuit {
    Encoder(encoder::Encoder),
    WordEncoder,
    EncodeWord,
    Syndrome(syndrome::Syndrome),
    Decoder(Box<decoder::Decoder>),
    DecodeWord(Box<decoder::Decoder>),
    Hamming(decoder::Hamming),
    HammingWord(decoder::Hamming),
    Berlekamp(Box<decoder::Berlekamp>),
    ClosedForm(decoder::ClosedForm),
    GfAdd,
    GfMul(gf::Multiplier),
    GfMulSerial(gf::Multiplier),
    GfMulConst(gf::Constant),
    GfInv(gf::Inverter),
    CrcStep(crc::Register),
    CrcRegister(crc::Register),
    CrcEngine(crc::Register),
    CrcAppend(crc::Frames),
    CrcCheck(crc::Frames),
    Passthrough(interleaver::Passthrough),
    BlockInterleaver(interleaver::Block),
    Forney(interleaver::Forney),
    Transmitter(link::Seal),
    Receiver(link::Seal),
}

#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Port {
    pub name: String,
    pub output: bool,
    pub width: usize,
    /// Whether it is declared with a range, as a data port is even with one bit.
    pub vector: bool,
}

impl Port {
    pub fn input(name: &str, width: usize) -> Self {
        Self { name: name.into(), output: false, width, vector: true }
    }

    pub fn output(name: &str, width: usize) -> Self {
        Self { output: true, ..Self::input(name, width) }
    }

    pub fn flag_in(name: &str) -> Self {
        Self { vector: false, ..Self::input(name, 1) }
    }

    pub fn flag_out(name: &str) -> Self {
        Self { vector: false, ..Self::output(name, 1) }
    }

    pub fn clock_and_reset(hardware: &Hardware) -> Vec<Self> {
        vec![
            Self::flag_in("clk"),
            Self::flag_in(if hardware.async_reset { "rst_n" } else { "rst" }),
        ]
    }
}

/// The two AXI4-Stream sides of a module.
pub struct Stream {
    pub input: Lanes,
    pub output: Lanes,
    /// The order of s_axis_tuser, if there is one.
    pub erasures: Option<Lanes>,
    /// The order of tkeep on both sides; with it comes s_axis_tlast.
    pub keep: Option<Lanes>,
    /// Bits of m_axis_tuser.
    pub user: usize,
    /// Whether a skid buffer takes the stall, or the sink's tready holds the module directly.
    pub skid: bool,
    /// Whether s_axis_tready stays high while the sink is ready. If not, the module adds beats,
    /// and it is the output that has no gaps.
    pub always_ready: bool,
}

impl Circuit {
    pub fn decodes(&self) -> bool {
        matches!(
            self,
            Self::Decoder(_) | Self::DecodeWord(_) | Self::Hamming(_) | Self::HammingWord(_)
        )
    }

    pub fn encodes(&self) -> bool {
        matches!(self, Self::Encoder(_) | Self::WordEncoder | Self::EncodeWord)
    }
}

impl Stream {
    pub fn new(input: Lanes, output: Lanes) -> Self {
        Self { input, output, erasures: None, keep: None, user: 0, skid: true, always_ready: true }
    }

    /// The ports that a beat consists of on the input side, highest first.
    pub fn input_beat(&self) -> Vec<Port> {
        let mut ports = Vec::new();
        ports.extend(self.keep.iter().flat_map(|keep| {
            [Port::flag_in("s_axis_tlast"), Port::input("s_axis_tkeep", keep.width())]
        }));
        ports.extend(self.erasures.iter().map(|lanes| Port::input("s_axis_tuser", lanes.width())));
        ports.push(Port::input("s_axis_tdata", self.input.width()));
        ports
    }

    /// The same on the output side.
    pub fn output_beat(&self) -> Vec<Port> {
        let mut ports = vec![Port::flag_out("m_axis_tlast")];
        ports.extend(self.keep.iter().map(|keep| Port::output("m_axis_tkeep", keep.width())));
        ports.extend((self.user > 0).then(|| Port::output("m_axis_tuser", self.user)));
        ports.push(Port::output("m_axis_tdata", self.output.width()));
        ports
    }

    fn ports(&self, hardware: &Hardware) -> Vec<Port> {
        let mut ports = Port::clock_and_reset(hardware);
        ports.extend(self.input_beat().into_iter().rev());
        ports.extend([Port::flag_in("s_axis_tvalid"), Port::flag_out("s_axis_tready")]);
        ports.extend(self.output_beat().into_iter().rev());
        ports.push(Port::flag_out("m_axis_tvalid"));
        ports.extend(hardware.backpressure.then(|| Port::flag_in("m_axis_tready")));
        ports
    }
}

pub struct Module {
    /// What follows the core's name in the module's name.
    pub role: String,
    /// The architecture, as a phrase.
    pub about: String,
    /// Whether users instantiate it. The others are parts of those.
    pub public: bool,
    pub ports: Vec<Port>,
    pub stream: Option<Stream>,
    /// Clocks from the first input to the first output with no stall; `None` without a clock.
    pub latency: Option<usize>,
    pub maps: Vec<Map>,
    pub circuit: Circuit,
}

impl Module {
    pub fn new(role: &str, about: impl Into<String>, ports: Vec<Port>, circuit: Circuit) -> Self {
        let (role, about) = (role.into(), about.into());
        Self {
            role,
            about,
            public: true,
            ports,
            stream: None,
            latency: None,
            maps: Vec::new(),
            circuit,
        }
    }

    pub fn streaming(
        role: &str,
        about: impl Into<String>,
        stream: Stream,
        latency: usize,
        circuit: Circuit,
        hardware: &Hardware,
    ) -> Self {
        let ports = stream.ports(hardware);
        Self {
            stream: Some(stream),
            latency: Some(latency),
            ..Self::new(role, about, ports, circuit)
        }
    }

    pub fn with(self, maps: impl IntoIterator<Item = Map>) -> Self {
        Self { maps: maps.into_iter().collect(), ..self }
    }

    pub fn private(self) -> Self {
        Self { public: false, ..self }
    }
}
