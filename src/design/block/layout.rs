//! How blocks of interleaved codewords lie in beats.
//!
//! A beat's symbols are dealt out to *tracks*. A track is the hardware for one codeword. If a block
//! has more codewords than a beat has symbols, the codewords take turns on the tracks, in *slots*.
//! Every register of a track then becomes a delay of one beat for each slot. The beats in which
//! every codeword has one turn are a *round*.

use anyhow::{Result, ensure};
use num_integer::Integer;

use super::Framing;
use crate::algebra::{Poly, bits_for};
use crate::code::refusal::refusal;
use crate::code::scheme::Blocks;
use crate::code::{BlockCode, Scheme, limits};
use crate::design::chip::Hardware;
use crate::design::hdl::{Lanes, Stream};

#[derive(Clone)]
pub struct Layout<'a> {
    pub scheme: &'a Scheme,
    /// The first mode at the width of the ports.
    pub port: Framing,
    /// Symbols in a beat inside the module. That is more than at the ports if the ports' symbol
    /// count neither divides the interleaving depth nor is a multiple of it.
    pub lanes: usize,
    /// The symbols in a *unit*, which is kept or dropped as a whole. With frames, a unit is a lane.
    pub unit: usize,
    pub tracks: usize,
    pub slots: usize,
    pub framed: bool,
}

impl<'a> Layout<'a> {
    pub fn new(scheme: &'a Scheme, hardware: &Hardware) -> Result<Self> {
        let (code, depth, framed) = (scheme.code(), scheme.depth, hardware.ports.framed);
        let port = Framing::new(code, hardware)?;
        scheme.check_depth()?;
        ensure!(
            !port.word || !framed && depth == 1,
            refusal(
                "--data-width word takes one whole codeword in each clock, so it has no \
                 frames, modes or interleaving"
            )
            .give(format!("--data-width {}", code.m()))
            .drop("--framed --interleave")
        );
        let is_plain =
            |code: &BlockCode| !code.extend && !code.pad_ones && code.parity_xor.is_zero();
        ensure!(
            depth == 1 || scheme.modes.iter().all(is_plain),
            refusal(
                "codewords cannot be interleaved in their own order with --extend, --parity-xor or \
                 --pad-ones, which a preset may also carry"
            )
            .drop("--interleave")
            .drop("--extend --parity-xor --pad-ones")
            .or(
                "build a link that is not in order, as `cyclogen link` interleaves whole codewords"
            )
        );
        let granule = if framed { port.lane_symbols() } else { 1 };
        if framed {
            scheme.check_frames(granule)?;
        }
        let fits = |&lanes: &usize| depth.is_multiple_of(lanes) || lanes.is_multiple_of(depth);
        let lanes = (port.lanes..).step_by(granule).find(fits).expect("a common multiple fits");
        ensure!(
            lanes * port.m <= limits::WIDTH,
            "{} symbols a clock and --interleave {depth} need a beat of {lanes} inside, which is \
             too wide; give --data-width {}",
            port.lanes,
            port.m
        );
        let sizes = [port.lanes, depth * code.k, depth * code.length()];
        let unit =
            if framed { granule } else { sizes.iter().fold(lanes, |all, size| all.gcd(size)) };
        let tracks = lanes.min(depth);
        Ok(Self { scheme, port, lanes, unit, tracks, slots: depth / tracks, framed })
    }

    pub fn width(&self) -> usize {
        self.lanes * self.port.m
    }

    /// Units in a beat inside, and at the ports.
    pub fn units(&self) -> usize {
        self.lanes / self.unit
    }

    pub fn port_units(&self) -> usize {
        self.port.lanes / self.unit
    }

    /// The beats at the ports whose symbols one beat inside can hold.
    pub fn port_beats(&self) -> usize {
        self.lanes.div_ceil(self.port.lanes)
    }

    /// Bits of a mode's number; 0 if there is no choice.
    pub fn mode_bits(&self) -> usize {
        match self.scheme.modes.len() {
            1 => 0,
            count => bits_for(count - 1),
        }
    }

    pub fn blocks(&self, mode: usize) -> Blocks<'a> {
        self.scheme.blocks(mode, if self.framed { self.unit } else { 1 })
    }

    pub fn modes(&self) -> impl Iterator<Item = Blocks<'a>> + Clone + '_ {
        (0..self.scheme.modes.len()).map(|mode| self.blocks(mode))
    }

    /// The beats inside that hold a full-length block.
    pub fn beats(&self, blocks: Blocks) -> usize {
        blocks.length().div_ceil(self.lanes)
    }

    /// The beats of the longest block.
    pub fn most_beats(&self) -> usize {
        self.modes().map(|blocks| self.beats(blocks)).max().unwrap_or(1)
    }

    /// Bits that count the units of any block's beats, of two beats, or of a beat and a block's
    /// tail.
    pub fn count_bits(&self) -> usize {
        let tail = self.modes().map(|blocks| blocks.tail().div_ceil(self.unit)).max().unwrap_or(0);
        bits_for((self.most_beats().max(2) * self.units()).max(tail + self.units()))
    }

    /// One codeword on its track.
    pub fn track(&self, code: &BlockCode) -> Framing {
        Framing::of_lanes(code, self.lanes / self.tracks, self.port.word)
    }

    /// Whether a run of blocks with `size` symbols has to be cut or joined within a beat.
    pub fn needs_gearbox(&self, size: impl Fn(Blocks) -> usize) -> bool {
        self.lanes != self.port.lanes
            || self.framed && self.modes().any(|blocks| !size(blocks).is_multiple_of(self.lanes))
    }

    /// A beat of `bits` bits a symbol, sorted by track with the first on top. `None` if it is so
    /// already.
    pub fn by_track(&self, bits: usize) -> Option<Lanes> {
        let each = self.lanes / self.tracks;
        let symbols = itertools::iproduct!(0..self.tracks, 0..each)
            .map(|(track, at)| at * self.tracks + track);
        let order = Lanes(symbols.flat_map(|symbol| symbol * bits..(symbol + 1) * bits).collect());
        (order != Lanes::straight(self.lanes * bits)).then_some(order)
    }

    /// A bit for each unit of a beat of `lanes` symbols, set for those that the last beat of
    /// `symbols` has.
    pub fn last_keep(&self, symbols: usize, lanes: usize) -> Poly {
        let missing = symbols.next_multiple_of(lanes) - symbols;
        &Poly::ones((lanes - missing) / self.unit) << (missing / self.unit)
    }

    /// The ports of an encoder or a decoder with this many bits in and out.
    pub fn stream(&self, input: usize, output: usize, hardware: &Hardware) -> Stream {
        let [input, output] = [input, output].map(|width| self.port.order(width, hardware));
        Stream {
            keep: self.framed.then(|| input.flags(self.unit * self.port.m)),
            mode: self.mode_bits(),
            ..Stream::new(input, output, hardware)
        }
    }

    /// The size of a block, for a diagram.
    pub fn label(&self) -> String {
        let (code, depth) = (self.scheme.code(), self.scheme.depth);
        let times = if depth > 1 { format!(" x {depth}") } else { String::new() };
        format!("({}, {}){times}", code.length(), code.k)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Field;
    use crate::code::reed_solomon;
    use crate::design::chip::Width;

    fn shape(depth: usize, lanes: usize) -> [usize; 3] {
        let code = reed_solomon::build(&Field::standard(8), 255, 239, 0, 1).unwrap();
        let scheme = Scheme { modes: vec![code], depth };
        let hardware =
            Hardware::default().with(|own| own.ports.width = Some(Width::Bits(8 * lanes)));
        let layout = Layout::new(&scheme, &hardware).unwrap();
        [layout.lanes, layout.tracks, layout.slots]
    }

    #[test]
    fn codewords_share_tracks_or_lanes() {
        assert_eq!(shape(5, 1), [1, 1, 5]);
        assert_eq!(shape(16, 4), [4, 4, 4]);
        assert_eq!(shape(2, 8), [8, 2, 1]);
        assert_eq!(shape(5, 4), [5, 5, 1]);
    }
}
