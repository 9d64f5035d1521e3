//! A cyclic or shortened cyclic block code, binary or Reed-Solomon.

use std::fmt;

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

use super::distance::Distance;
use super::reed_solomon::DualBasis;
use super::refusal::refusal;
use super::roots::Roots;
use super::{burst, limits};
use crate::algebra::{Field, Poly, Symbol, choose, pack, unpack};

/// What the decoder corrects.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reach {
    /// Up to this many symbols anywhere; 0 only detects.
    Errors(usize),
    /// One burst of up to this many bits.
    Burst(usize),
}

/// How a message becomes a codeword.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Systematic,
    /// c = m g, with the adders between the registers.
    Galois,
    /// c = m g, with the adders after the registers.
    Fibonacci,
}

/// What Chase's decoder takes and tries.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Soft {
    /// Bits in each received value.
    pub bits: usize,
    /// The least reliable bits, all of whose patterns are tried.
    pub positions: usize,
}

/// Words are slices of symbols, highest power first. A binary code's symbols are 0 and 1.
#[derive(Clone, Debug)]
pub struct BlockCode {
    pub family: &'static str,
    /// GF(2) for a binary code.
    pub alphabet: Field,
    /// Monic, highest power first.
    pub generator: Vec<Symbol>,
    /// The generator again, if the code is binary.
    pub poly: Option<Poly>,
    /// The length, without the symbol of `extend` and with those that are `punctured`.
    pub n: usize,
    pub k: usize,
    /// Whether the code has its full length, so that a rotated codeword is a codeword.
    pub cyclic: bool,
    /// If it is shortened at chosen positions, and not at its start: the polynomial that each message
    /// bit stands for, the last bit first.
    pub places: Option<Vec<Poly>>,
    /// The longest run of roots that the generator has in a field of up to 16 bits.
    pub roots: Option<Roots>,
    /// The minimum distance, without the bit of `extend`.
    pub distance: Distance,
    pub reach: Reach,
    pub form: Form,
    /// Added to the last n - k symbols; bit 0 is the last bit sent.
    pub parity_xor: Poly,
    /// Whether a symbol follows the word: a binary code's parity, or a Reed-Solomon word's value at
    /// the next root.
    pub extend: bool,
    /// For an extended Reed-Solomon code: all its roots, from that next one down.
    pub extended_roots: Option<Roots>,
    /// The last parity symbols, which are not sent.
    pub punctured: usize,
    pub soft: Option<Soft>,
    /// Whether the bit of `extend` makes the word's parity odd, and not even.
    pub odd_parity: bool,
    /// Whether the bits that fill a word's last lane are ones.
    pub pad_ones: bool,
    pub erasures: bool,
    pub dual_basis: Option<DualBasis>,
}

impl BlockCode {
    /// A systematic code that corrects as many errors as its distance allows.
    pub(super) fn new(
        family: &'static str,
        alphabet: Field,
        generator: Vec<Symbol>,
        n: usize,
        distance: Distance,
    ) -> Self {
        Self {
            family,
            alphabet,
            k: n + 1 - generator.len(),
            generator,
            poly: None,
            n,
            cyclic: false,
            places: None,
            roots: None,
            reach: Reach::Errors((distance.value - 1) / 2),
            distance,
            form: Form::Systematic,
            parity_xor: Poly::zero(),
            extend: false,
            extended_roots: None,
            punctured: 0,
            soft: None,
            odd_parity: false,
            pad_ones: false,
            erasures: false,
            dual_basis: None,
        }
    }

    /// The same for a binary generator.
    pub(super) fn binary(family: &'static str, g: Poly, n: usize, distance: Distance) -> Self {
        let code = Self::new(family, Field::standard(1), unpack(&g, g.bit_len(), 1), n, distance);
        Self { poly: Some(g), ..code }
    }

    /// The number of parity symbols, without the bit of `extend`.
    pub fn r(&self) -> usize {
        self.n - self.k
    }

    /// Bits in a symbol.
    pub fn m(&self) -> usize {
        self.alphabet.m
    }

    pub fn is_binary(&self) -> bool {
        self.poly.is_some()
    }

    /// Symbols in a word as it is sent.
    pub fn length(&self) -> usize {
        self.n + usize::from(self.extend) - self.punctured
    }

    /// Whether a binary word is followed by its parity.
    pub fn has_parity_bit(&self) -> bool {
        self.extend && self.is_binary()
    }

    /// Whether it is a Reed-Solomon code that is punctured or extended.
    pub fn is_reshaped(&self) -> bool {
        self.punctured > 0 || self.extended_roots.is_some()
    }

    /// Whether it is meant to flag every pattern of t + 1 errors.
    pub fn flags_one_more(&self) -> bool {
        self.has_parity_bit() || self.is_secded()
    }

    /// The random errors that are always corrected.
    pub fn t(&self) -> usize {
        match self.reach {
            Reach::Errors(t) => t,
            Reach::Burst(_) => 1,
        }
    }

    /// Whether it corrects one bit, and tells that from two by the parity of the word.
    pub fn is_secded(&self) -> bool {
        self.reach == Reach::Errors(1) && (self.has_parity_bit() || self.places.is_some())
    }

    /// For a binary code, the remainder by g(x) that each of the n bits adds, the last bit first.
    pub fn check_columns(&self) -> Vec<Poly> {
        let g = self.poly.as_ref().expect("the code is binary");
        match &self.places {
            Some(places) => {
                g.residues(0).take(self.r()).chain(places.iter().map(|place| place % g)).collect()
            }
            None => g.residues(0).take(self.n).collect(),
        }
    }

    /// The most symbols that the decoder ever changes.
    pub fn most_changes(&self) -> usize {
        match self.reach {
            _ if self.erasures => self.length() - self.k,
            Reach::Errors(count) | Reach::Burst(count) => count,
        }
    }

    /// The minimum distance of the words as they are sent.
    pub fn sent_distance(&self) -> Distance {
        let gains = self.extend && (!self.is_binary() || self.distance.value % 2 == 1);
        Distance { value: self.distance.value + usize::from(gains), ..self.distance }
    }

    /// The name of the symbol with this index in a word.
    pub fn place(&self, at: usize) -> String {
        match (self.n - 1).checked_sub(at) {
            None => format!("the added {}", self.unit()),
            Some(bit) if self.places.is_some() => format!("bit {bit}"),
            Some(power) => format!("x^{power}"),
        }
    }

    /// "bit" or "symbol".
    pub fn unit(&self) -> &'static str {
        if self.is_binary() { "bit" } else { "symbol" }
    }

    /// A symbol as it is sent, from the polynomial basis.
    #[inline]
    pub fn to_wire(&self, symbol: Symbol) -> Symbol {
        self.dual_basis.as_ref().map_or(symbol, |basis| basis.to_wire(symbol))
    }

    /// A received symbol in the polynomial basis.
    #[inline]
    pub fn off_wire(&self, symbol: Symbol) -> Symbol {
        self.dual_basis.as_ref().map_or(symbol, |basis| basis.off_wire(symbol))
    }

    /// The same code with messages of only `k` symbols.
    pub fn shortened_to(&self, k: usize) -> Self {
        let is_same = k == self.k;
        // A Reed-Solomon code keeps its distance, and a binary one may gain.
        let exact = self.distance.exact && (is_same || !self.is_binary());
        let distance = Distance { exact, ..self.distance };
        let places = self.places.as_ref().map(|places| places[..k].to_vec());
        let cyclic = self.cyclic && is_same;
        Self { n: k + self.r(), k, cyclic, places, distance, ..self.clone() }
    }

    /// The flags that shorten this code to messages of `k` symbols.
    pub fn shortening_flags(&self, k: usize) -> String {
        let more = if self.family == "cyclic" { " --shortened" } else { "" };
        format!("--n {} --k {k}{more}", k + self.r())
    }

    /// Checks `reach` against what the code can do, and adopts it.
    pub fn set_reach(&mut self, reach: Reach) -> Result<()> {
        match (reach, &self.poly) {
            (Reach::Errors(t), _) => {
                let most = (self.sent_distance().value - 1) / 2;
                ensure!(
                    t <= most,
                    refusal(format!(
                        "--t {t} is more than this code is known to correct, because its minimum \
                         distance is {}",
                        self.sent_distance()
                    ))
                    .give(format!("--t {most}"))
                    .or("choose a code with more parity")
                );
            }
            (Reach::Burst(_), None) => {
                bail!(refusal("--burst is only for binary codes").drop("--burst"))
            }
            (Reach::Burst(length), Some(g)) => {
                limits::within("--burst", length, 1..=limits::BURST)?;
                let Some(most) = burst::capability(g, self.n, self.cyclic) else {
                    bail!(
                        refusal("this code is too long for --burst to be checked")
                            .drop("--burst")
                            .or("shorten the code")
                    );
                };
                let refused = refusal(format!(
                    "--burst {length} is too long, because the longest burst that this code \
                     corrects is {most}"
                ));
                let refused = match most {
                    0 => refused.drop("--burst"),
                    _ => refused.give(format!("--burst {most}")),
                };
                ensure!(length <= most, refused.give(super::families::fire_flags(length, self.k)));
            }
        }
        self.reach = reach;
        Ok(())
    }

    pub fn set_parity_xor(&mut self, constant: Poly) -> Result<()> {
        let bits = self.r() * self.m();
        ensure!(
            constant.bit_len() <= bits,
            "--parity-xor {} has {} bits, but the parity has {bits}; leave out the upper bits",
            constant.hex(),
            constant.bit_len()
        );
        self.parity_xor = constant;
        Ok(())
    }

    /// Sets the constants so that the word of all ones, as in an erased flash page, is a codeword.
    pub fn admit_all_ones(&mut self) {
        let ones = vec![self.off_wire(self.alphabet.order() as Symbol); self.n];
        let remainder = self.divide(&ones).1.into_iter().map(|symbol| self.to_wire(symbol));
        self.parity_xor = pack(&remainder.collect_vec(), self.m());
        self.odd_parity = self.extend && self.n.is_multiple_of(2);
    }

    /// Every nonzero pattern of errors within reach, if there are at most `most`.
    pub fn correctable_errors(&self, most: usize) -> Option<Vec<Vec<Symbol>>> {
        let (n, values) = (self.length(), self.alphabet.order());
        let word = move |errors: Vec<(usize, usize)>| {
            let mut word = vec![0; n];
            errors.into_iter().for_each(|(at, value)| word[at % n] = value as Symbol);
            word
        };
        match self.reach {
            Reach::Errors(t) => {
                let count: f64 = (1..=t)
                    .map(|weight| choose(n, weight) * (values as f64).powi(weight as i32))
                    .sum();
                let places = (1..=t).flat_map(|weight| (0..n).combinations(weight));
                let valued = |places: Vec<usize>| {
                    let at_place = |at| (1..=values).map(move |value| (at, value));
                    places.into_iter().map(at_place).multi_cartesian_product()
                };
                (count <= most as f64).then(|| places.flat_map(valued).map(word).collect())
            }
            Reach::Burst(length) => (length < 32 && n << (length - 1) <= most).then(|| {
                let shapes = itertools::iproduct!(0..n, (1..1usize << length).step_by(2));
                let inside = shapes
                    .filter(|&(start, bits)| self.cyclic || start + (bits.ilog2() as usize) < n);
                inside
                    .map(|(start, bits)| {
                        word((0..length).map(|at| (start + at, bits >> at & 1)).collect())
                    })
                    .collect()
            }),
        }
    }

    /// What the decoder does, as a phrase.
    pub fn reach_in_words(&self) -> String {
        let mut words = match self.reach {
            _ if self.erasures => {
                format!("corrects e errors and s erasures if 2e + s <= {}", self.most_changes())
            }
            Reach::Errors(0) => "detects errors and corrects none".into(),
            Reach::Errors(1) => format!("corrects 1 {} error", self.unit()),
            Reach::Errors(t) => format!("corrects up to {t} {} errors", self.unit()),
            Reach::Burst(length) => format!("corrects one burst of up to {length} bits"),
        };
        if let Some(Soft { bits, positions }) = self.soft {
            return format!(
                "takes values of {bits} bits, tries each pattern of the {positions} least reliable \
                 with a decoder that {words}, and gives the nearest codeword found"
            );
        }
        if self.flags_one_more() && self.t() > 0 {
            words += &format!(" and always flags {}", self.t() + 1);
        }
        words
    }
}

impl fmt::Display for BlockCode {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let shortened = if self.cyclic { "" } else { ", shortened" };
        let extended = if self.extend { ", extended" } else { "" };
        let punctured = if self.punctured > 0 { ", punctured" } else { "" };
        let (n, k, family) = (self.length(), self.k, self.family);
        write!(f, "({n}, {k}) {family} code{shortened}{extended}{punctured}")
    }
}
