//! Looks for the marker at every place in a beat.

use itertools::Itertools;

use crate::algebra::{Poly, bits_for};
use crate::code::line::Marker;
use crate::design::chip::Hardware;
use crate::design::hdl::{Bundle, Channel, Delay, Pin, Ports, Signal, Stage, bundle};

/// The indices of up to six bits that are counted together. Their count has three bits.
type Group = [Option<usize>; 6];
const COUNT_BITS: usize = 3;

fn in_groups(indices: impl Iterator<Item = usize>) -> Vec<Group> {
    let group = |some: &[usize]| std::array::from_fn(|at| some.get(at).copied());
    indices.collect::<Vec<_>>().chunks(Group::default().len()).map(group).collect()
}

/// The sum of the groups' counts for one marker.
///
/// The marker of idle frames shares the counts of the first marker. Where the two markers differ, a
/// group's count is inverted, which makes it 7 minus the count. The sum is then too high by `offset`.
pub struct Total {
    /// What the names of its signals start with.
    pub prefix: &'static str,
    /// The first of the groups whose counts are inverted.
    pub first_inverted: usize,
    pub offset: usize,
}

/// A second-level count, of the bits of one weight in the counts of up to six groups.
pub struct Term {
    pub plane: usize,
    pub groups: Group,
}

bundle! {
    /// A beat of the line.
    pub struct Line {
        /// The received bits, the first in the top bit
        pub data: Pin,
        /// The bit of a beat at which the next marker should end
        pub due_place: Pin,
    }
}

bundle! {
    /// A beat of the line, and the markers that end in it. A place is the bit of the beat at which
    /// a marker ends.
    pub struct Sightings {
        /// The received bits, the first in the top bit
        pub data: Pin,
        /// A marker ends at in_due_place
        pub due_found: Pin,
        /// The marker at in_due_place is inverted
        pub due_inverted: Pin,
        /// Bit i: the line was constant for a marker's length, up to bit i
        pub constant: Pin,
        /// Bit i: the marker of an idle frame ends at bit i
        pub idle: Pin,
        /// A marker ends in the beat
        pub any: Pin,
        /// A marker with no wrong bit ends in the beat
        pub any_exact: Pin,
        /// Where the first exact marker ends; if none, the first marker
        pub first: Pin,
        /// The marker at out_first is inverted
        pub first_inverted: Pin,
        /// A marker with no wrong bit ends at in_due_place
        pub due_exact: Pin,
        /// A marker with no wrong bit ends away from in_due_place
        pub other_exact: Pin,
        /// A marker with no wrong bit ends after in_due_place
        pub any_next: Pin,
        /// Where the first exact marker after in_due_place ends
        pub next: Pin,
        /// The marker at out_next is inverted
        pub next_inverted: Pin,
    }
}

pub struct Correlator {
    pub width: usize,
    pub marker: Marker,
    /// Whether another marker can end in the same beat as an exact one.
    pub is_crowded: bool,
    /// The marker's bits in groups, each of which is counted; then the counts of those counts'
    /// bits.
    pub groups: Vec<Group>,
    pub terms: Vec<Term>,
    pub totals: Vec<Total>,
    pub valid: Delay,
    pub data: Delay,
    pub constant: Option<Delay>,
    pub idle: Option<Delay>,
}

impl Correlator {
    pub fn place_bits(&self) -> usize {
        bits_for(self.width - 1)
    }

    /// For each of the six members of a group, that member of every group, the last group first.
    pub fn arguments(&self) -> [Vec<Option<usize>>; 6] {
        std::array::from_fn(|member| self.groups.iter().rev().map(|group| group[member]).collect())
    }

    /// The indices of the terms that count the same groups, the highest plane first, and those groups.
    pub fn counted_together(&self) -> Vec<(Vec<usize>, Group)> {
        let terms_of =
            |groups| self.terms.iter().positions(|term| term.groups == groups).rev().collect();
        self.terms
            .iter()
            .map(|term| term.groups)
            .unique()
            .map(|groups| (terms_of(groups), groups))
            .collect()
    }

    /// Bits of a count of a marker's wrong bits.
    pub fn total_bits(&self) -> usize {
        bits_for(self.marker.length + self.totals.last().map_or(0, |total| total.offset))
    }

    /// The bits that such a total has above a group's count, for all places together.
    pub fn above_count(&self) -> usize {
        (self.total_bits() - COUNT_BITS) * self.width
    }

    /// The lowest total that is too high for a marker.
    pub fn too_many(&self, total: &Total) -> usize {
        total.offset + self.marker.errors + 1
    }

    /// The low bits of the total for an exact marker and for an exact inverted marker, the lowest
    /// first. There are enough of them to tell those totals from the totals with wrong bits.
    pub fn exact_planes(&self, total: &Total) -> Vec<(bool, bool)> {
        let (upright, inverted) = (total.offset, total.offset + self.marker.length);
        (0..bits_for(self.marker.errors).max(1))
            .map(|plane| (upright >> plane & 1 == 1, inverted >> plane & 1 == 1))
            .collect()
    }

    /// The lowest total of an inverted marker.
    pub fn least_inverted(&self, total: &Total) -> usize {
        total.offset + self.marker.length - self.marker.errors
    }
}

/// The groups of a marker's bits, and the total for each marker.
fn counting(marker: &Marker) -> (Vec<Group>, Vec<Total>) {
    let changed = marker.idle_pattern().map_or(Poly::zero(), |idle| idle ^ &marker.pattern);
    let same = in_groups((0..marker.length).filter(|&bit| !changed.bit(bit)));
    let other = in_groups((0..marker.length).filter(|&bit| changed.bit(bit)));
    let offset = ((1 << COUNT_BITS) - 1) * other.len() - changed.weight();
    let totals = [
        Some(Total { prefix: "", first_inverted: same.len() + other.len(), offset: 0 }),
        marker.has_idle.then_some(Total { prefix: "idle_", first_inverted: same.len(), offset }),
    ];
    ([same, other].concat(), totals.into_iter().flatten().collect())
}

pub fn stage(
    marker: &Marker,
    width: usize,
    hardware: &Hardware,
) -> Stage<Channel<Line>, Channel<Sightings>> {
    let last = Signal::flag("in").through(&["line", "group", "term", "found", "first"]);
    let sees_dead_line = !marker.strict && !marker.is_for_packets();
    let in_line = |name: &str| Signal::bus(name, width).at(1);
    let (groups, totals) = counting(marker);
    let is_idle = Signal::bus("idle_is_found", width).at(3);
    let terms_of =
        |plane| in_groups(0..groups.len()).into_iter().map(move |groups| Term { plane, groups });
    let correlator = Correlator {
        width,
        marker: marker.clone(),
        is_crowded: marker.can_share_a_beat(width),
        terms: (0..COUNT_BITS).flat_map(terms_of).collect(),
        groups,
        totals,
        idle: marker.has_idle.then(|| is_idle.aligned("idle", &last)),
        valid: Signal::strobe("in_valid").aligned("valid", &last),
        data: in_line("newest").aligned("data", &last),
        constant: sees_dead_line.then(|| in_line("is_constant").aligned("constant", &last)),
    };
    let (places, place) = (Pin::bus(width), Pin::bus(correlator.place_bits()));
    let if_crowded = |pin: Pin| pin.only_if(correlator.is_crowded);
    let sightings = Sightings {
        data: places.clone(),
        due_found: Pin::flag(),
        due_inverted: Pin::flag(),
        constant: places.clone().only_if(sees_dead_line),
        idle: places.clone().only_if(marker.has_idle),
        any: Pin::flag(),
        any_exact: Pin::flag(),
        first: place.clone(),
        first_inverted: Pin::flag(),
        due_exact: if_crowded(Pin::flag()),
        other_exact: if_crowded(Pin::flag()),
        any_next: if_crowded(Pin::flag()),
        next: if_crowded(place.clone()),
        next_inverted: if_crowded(Pin::flag()),
    };
    let line = Line { data: places, due_place: place.at(last.stage - 1) };
    let input = Channel::new(line, false).at(0);
    let sides = (input, Channel::new(sightings, false).at(last.stage));
    let (about, clocking) =
        ("looks for the marker at every bit position", Ports::pipeline(hardware, true, true));
    Stage::new("framer_correlator", about, clocking, sides, correlator)
}
