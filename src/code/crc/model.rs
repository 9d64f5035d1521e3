//! A CRC in the Rocksoft parameters, and its bit-at-a-time golden model.

use std::fmt;

use crate::algebra::{Poly, unpack};

#[derive(Clone, Debug, PartialEq)]
pub struct Crc {
    /// The catalogue's name, if the model is in it.
    pub name: Option<&'static str>,
    pub width: usize,
    /// Without its top bit.
    pub poly: u128,
    pub init: u128,
    pub refin: bool,
    pub refout: bool,
    pub xorout: u128,
}

impl Crc {
    /// The generator, with its top bit.
    pub fn generator(&self) -> Poly {
        Poly::from(self.poly) ^ &Poly::monomial(self.width)
    }

    /// The register after one more bit.
    pub fn step(&self, state: u128, bit: bool) -> u128 {
        let feedback = (state >> (self.width - 1) & 1 == 1) != bit;
        (state << 1 & u128::MAX >> (128 - self.width)) ^ if feedback { self.poly } else { 0 }
    }

    /// The bits of a symbol of `m` bits in the order that this CRC takes them.
    pub fn bits_of(&self, symbol: u16, m: usize) -> impl Iterator<Item = bool> + use<> {
        let refin = self.refin;
        (0..m).map(move |at| symbol >> if refin { at } else { m - 1 - at } & 1 == 1)
    }

    /// The register after more bytes.
    pub fn update(&self, state: u128, bytes: &[u8]) -> u128 {
        let bits = bytes.iter().flat_map(|&byte| self.bits_of(byte.into(), 8));
        bits.fold(state, |state, bit| self.step(state, bit))
    }

    /// The CRC that a register's content stands for.
    pub fn finish(&self, state: u128) -> u128 {
        self.xorout ^ if self.refout { state.reverse_bits() >> (128 - self.width) } else { state }
    }

    pub fn of_bytes(&self, bytes: &[u8]) -> u128 {
        self.finish(self.update(self.init, bytes))
    }

    /// The CRC of "123456789".
    pub fn check(&self) -> u128 {
        self.of_bytes(b"123456789")
    }

    /// A CRC as the bytes that are sent.
    pub fn trailer_bytes(&self, value: u128) -> Vec<u8> {
        self.trailer(value, 8).into_iter().map(|byte| byte as u8).collect()
    }

    /// A CRC as symbols of `m` bits in sending order: the lowest first if `refout`.
    pub fn trailer(&self, value: u128, m: usize) -> Vec<u16> {
        let mut symbols = unpack(&Poly::from(value), self.width.div_ceil(m), m);
        if self.refout {
            symbols.reverse();
        }
        symbols
    }

    /// A value in hex, as wide as the CRC.
    pub fn hex(&self, value: u128) -> String {
        format!("0x{value:0digits$x}", digits = self.width.div_ceil(4))
    }

    /// The model as a catalogue line.
    pub fn line(&self) -> String {
        let [poly, init, xorout, check] =
            [self.poly, self.init, self.xorout, self.check()].map(|v| self.hex(v));
        let Self { width, refin, refout, .. } = self;
        format!(
            "width={width} poly={poly} init={init} refin={refin} refout={refout} xorout={xorout} check={check}"
        )
    }
}

impl fmt::Display for Crc {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.name {
            Some(name) => f.write_str(name),
            None => write!(f, "custom CRC-{}", self.width),
        }
    }
}
