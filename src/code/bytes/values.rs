//! Reads the received values of a convolutional code from bytes.

use anyhow::{Result, ensure};

use crate::code::Convolutional;
use crate::code::convolutional::{Value, hard};
use crate::code::fast::bits;

/// Floats are limited to this size, so that no sum of them overflows.
const LARGEST_FLOAT: Value = 1e30;

/// What a decoder takes for a float. Nothing is known of a bit whose float is not a number.
pub fn finite(float: f32) -> Value {
    if float.is_nan() { 0.0 } else { float.clamp(-LARGEST_FLOAT, LARGEST_FLOAT) }
}

/// Hard decisions are eight to a byte. A soft value is a signed byte, or else a little-endian float.
pub struct ValueReader<'a> {
    code: &'a Convolutional,
    is_float: bool,
    /// Whether the bits of a byte start with bit 0, in hard decisions and in the decoder's output.
    pub lsb_first: bool,
    /// The first bytes of a float.
    pending: Vec<u8>,
    /// The values so far, those that were beyond `--soft`, and those that were negative.
    pub count: usize,
    clipped: usize,
    negative: usize,
    pub remarks: Vec<String>,
}

impl<'a> ValueReader<'a> {
    pub fn new(code: &'a Convolutional, is_float: bool, lsb_first: bool) -> Self {
        let (pending, count, clipped, negative, remarks) = Default::default();
        Self { code, is_float, lsb_first, pending, count, clipped, negative, remarks }
    }

    /// Whether a byte has eight hard decisions.
    pub fn is_packed(&self) -> bool {
        !self.is_float && self.code.soft.is_none()
    }

    pub fn format(&self) -> &'static str {
        match self.code.soft {
            _ if self.is_float => "a 32-bit float for each coded bit",
            Some(_) => "a signed byte for each coded bit",
            None => "eight coded bits in each byte",
        }
    }

    fn floats(&mut self, bytes: &[u8]) -> Vec<Value> {
        self.pending.extend(bytes);
        let whole: Vec<u8> = self.pending.drain(..self.pending.len() / 4 * 4).collect();
        whole.as_chunks().0.iter().map(|&bytes| finite(f32::from_le_bytes(bytes))).collect()
    }

    pub fn push(&mut self, bytes: &[u8]) -> Result<Vec<Value>> {
        let values: Vec<Value> = match self.code.soft {
            _ if self.is_float => self.floats(bytes),
            None => bits::unpack(bytes, self.lsb_first).iter().map(|&bit| hard(bit == 1)).collect(),
            Some(_) => {
                let most = self.code.strongest() as i16;
                let numbers = bytes.iter().map(|&byte| i16::from(byte as i8));
                self.clipped +=
                    numbers.clone().filter(|&own| own > most || own < -most - 1).count();
                numbers.map(|number| number.max(-most).min(most).into()).collect()
            }
        };
        self.count += values.len();
        self.negative += values.iter().filter(|value| **value < 0.0).count();
        Ok(values)
    }

    /// Ends the input, and adds the warnings about it to the remarks.
    pub fn finish(&mut self) -> Result<()> {
        const FEWEST_VALUES: usize = 64;
        ensure!(
            self.pending.is_empty(),
            "--float reads four bytes for each value, and {} are left over; give whole floats, or \
             drop --float for signed bytes",
            self.pending.len()
        );
        let (most, bits) = (self.code.strongest(), self.code.value_bits());
        self.remarks.extend((self.clipped > 0).then(|| {
            format!(
                "warning: {} of {} values do not fit --soft {bits}, and were limited to -{most} to \
                 {most}; give --soft 8 to use them whole",
                self.clipped, self.count
            )
        }));
        let is_soft = !self.is_packed();
        self.remarks.extend((is_soft && self.negative == 0 && self.count >= FEWEST_VALUES).then(|| {
            "warning: no value is negative; a 1 must be a negative number, and a 0 a positive one".into()
        }));
        Ok(())
    }
}
