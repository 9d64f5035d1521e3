//! Looks for the marker at every place in a beat.

use crate::algebra::bits_for;
use crate::code::line::Marker;
use crate::design::chip::Hardware;
use crate::design::hdl::{Bundle, Channel, Delay, Pin, Ports, Signal, Stage, bundle};
use crate::design::stream::Beats;

/// The indices of the things that are counted at once. Their count has three bits.
type Group = [Option<usize>; 6];
const COUNT_BITS: usize = 3;

fn in_groups(count: usize) -> Vec<Group> {
    let group = |first: usize| std::array::from_fn(|at| Some(first + at).filter(|&at| at < count));
    (0..count).step_by(Group::default().len()).map(group).collect()
}

/// The count of one bit of some groups' counts.
pub struct Term {
    pub plane: usize,
    pub groups: Group,
}

bundle! {
    /// A beat of the line, and the markers that end in it. Bit i of a vector is for the one that
    /// ends at bit i of the beat.
    pub struct Sightings {
        /// The line's bits, the first on top
        pub data: Pin,
        /// The places at which a marker ends
        pub found: Pin,
        /// Those at which it is inverted
        pub inverted: Pin,
        /// The places at which a marker's worth of equal bits ends
        pub constant: Pin,
        /// A marker ends in the beat
        pub any: Pin,
        /// The place of the first
        pub first: Pin,
        /// That one is inverted
        pub first_inverted: Pin,
    }
}

pub struct Correlator {
    pub width: usize,
    pub marker: Marker,
    /// The marker's bits in groups, each of which is counted; then the counts of those counts' bits.
    pub groups: Vec<Group>,
    pub terms: Vec<Term>,
    pub valid: Delay,
    pub data: Delay,
    pub constant: Option<Delay>,
}

impl Correlator {
    /// Bits of a count of a marker's wrong bits.
    pub fn total_bits(&self) -> usize {
        bits_for(self.marker.length)
    }

    /// The bits that such a total has above a group's count, for all places together.
    pub fn above_count(&self) -> usize {
        (self.total_bits() - COUNT_BITS) * self.width
    }

    /// The fewest wrong bits that a marker may not have.
    pub fn too_many(&self) -> usize {
        self.marker.errors + 1
    }

    /// An inverted marker differs in at least this many bits.
    pub fn least_inverted(&self) -> usize {
        self.marker.length - self.marker.errors
    }
}

pub fn stage(
    marker: &Marker,
    width: usize,
    hardware: &Hardware,
) -> Stage<Channel<Beats>, Channel<Sightings>> {
    let registers = ["line", "group", "term", "found", "first"];
    let last = registers
        .iter()
        .fold(Signal::flag("in"), |from, name| Signal::flag(name).after(&from, true));
    let sees_dead_line = !marker.strict && !marker.is_for_packets();
    let in_line = |name: &str| Signal::bus(name, width).at(1);
    let groups = in_groups(marker.length);
    let terms_of =
        |plane| in_groups(groups.len()).into_iter().map(move |groups| Term { plane, groups });
    let correlator = Correlator {
        width,
        marker: marker.clone(),
        terms: (0..COUNT_BITS).flat_map(terms_of).collect(),
        groups,
        valid: Signal::strobe("in_valid").aligned("valid", &last),
        data: in_line("newest").aligned("data", &last),
        constant: sees_dead_line.then(|| in_line("is_constant").aligned("constant", &last)),
    };
    let places = Pin::bus(width);
    let sightings = Sightings {
        data: places.clone(),
        found: places.clone(),
        inverted: places.clone(),
        constant: places.clone().only_if(sees_dead_line),
        any: Pin::flag(),
        first: Pin::bus(bits_for(width - 1)),
        first_inverted: Pin::flag(),
    };
    let input = Channel::new(Beats { data: places, ..Beats::default() }, false).at(0);
    let sides = (input, Channel::new(sightings, false).at(last.stage));
    let (about, clocking) =
        ("looks for the marker at every bit", Ports::pipeline(hardware, true, true));
    Stage::new("framer_correlator", about, clocking, sides, correlator)
}
