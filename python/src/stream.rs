//! A convolutional code's encoder and decoder, on a stream that comes in pieces.

use std::sync::Mutex;

use pyo3::prelude::*;

use crate::{floats, lock, work};

#[pyclass(frozen)]
pub struct StreamEncoder(pub Mutex<cyclogen::StreamEncoder>);

#[pymethods]
impl StreamEncoder {
    fn push(&self, py: Python, bits: Vec<u16>) -> PyResult<Vec<u16>> {
        work(py, || lock(&self.0).push(&bits))
    }

    fn finish(&self, py: Python) -> Vec<u16> {
        py.detach(|| lock(&self.0).finish())
    }
}

#[pyclass(frozen)]
pub struct StreamDecoder(pub Mutex<cyclogen::StreamDecoder>);

#[pymethods]
impl StreamDecoder {
    fn push(&self, py: Python, bits: Vec<u16>) -> PyResult<Vec<u16>> {
        work(py, || lock(&self.0).push(&bits))
    }

    fn push_soft(&self, py: Python, values: Vec<i16>) -> PyResult<Vec<u16>> {
        work(py, || lock(&self.0).push_soft(&values))
    }

    fn push_floats(&self, py: Python, bytes: &[u8]) -> Vec<u16> {
        py.detach(|| lock(&self.0).push_floats(&floats(bytes)))
    }

    fn finish(&self, py: Python) -> PyResult<Vec<u16>> {
        work(py, || lock(&self.0).finish())
    }

    /// Bits and bit errors.
    fn counts(&self, py: Python) -> (usize, usize) {
        let counts = py.detach(|| lock(&self.0).counts());
        (counts.bits, counts.bit_errors)
    }
}
