//! The native part of the Python package: the library's calls, on plain values. The package's own
//! modules give them their Python form, and `_native.pyi` has their types.

mod stream;

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};

use cyclogen::{CaptureFormat, Decoder, Direction, ErrorKind};
use pyo3::prelude::*;
use stream::{StreamDecoder, StreamEncoder};

pyo3::import_exception!(cyclogen, Error);

/// The exception that carries the command's message.
fn raised(error: cyclogen::Error) -> PyErr {
    match error.kind() {
        ErrorKind::Io(kind) => std::io::Error::new(kind, error.to_string()).into(),
        _ => Error::new_err(error.to_string()),
    }
}

/// Does work that may be long, and lets Python's other threads run meanwhile.
fn work<T: Send>(py: Python, job: impl FnOnce() -> cyclogen::Result<T> + Send) -> PyResult<T> {
    py.detach(job).map_err(raised)
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().expect("no earlier call has panicked")
}

/// The little-endian floats in some bytes.
fn floats(bytes: &[u8]) -> Vec<f32> {
    bytes.as_chunks().0.iter().copied().map(f32::from_le_bytes).collect()
}

self_cell::self_cell! {
    /// A decoder with the code that it borrows.
    struct OwnedDecoder {
        owner: Arc<cyclogen::Code>,
        #[covariant]
        dependent: Decoder,
    }
}

/// Good, corrected and lost frames.
type Frames = (usize, usize, usize);
/// Whether a word was good, its message, its codeword and its corrections.
type Decoded = (bool, Vec<u16>, Vec<u16>, usize);
/// The payload, the corrections, any fault, the tally of a capture, and the warnings.
type DecodedBytes = (Vec<u8>, usize, Option<String>, Option<Frames>, Vec<String>);

#[pyclass(frozen)]
struct Code {
    code: Arc<cyclogen::Code>,
    /// Its tables are built for the first word, and kept.
    decoder: OnceLock<cyclogen::Result<OwnedDecoder>>,
}

impl Code {
    /// The decoder is built on its first use, and kept.
    fn with_decoder(
        &self,
        py: Python,
        decode: impl FnOnce(&cyclogen::Decoder) -> cyclogen::Result<cyclogen::Decoded> + Send,
    ) -> PyResult<Decoded> {
        let decoded = work(py, || {
            let build = || OwnedDecoder::try_new(self.code.clone(), |code| code.decoder());
            let decoder = self.decoder.get_or_init(build).as_ref().map_err(Clone::clone)?;
            decode(decoder.borrow_dependent())
        })?;
        Ok((decoded.is_good, decoded.message, decoded.codeword, decoded.corrections))
    }
}

#[pymethods]
impl Code {
    #[new]
    fn new(py: Python, flags: Vec<String>) -> PyResult<Self> {
        let code = work(py, || cyclogen::Code::from_flags(flags))?;
        Ok(Self { code: code.into(), decoder: OnceLock::new() })
    }

    fn warnings(&self) -> Vec<String> {
        self.code.warnings().into()
    }

    fn lengths(&self) -> Option<(usize, usize)> {
        self.code.lengths()
    }

    fn facts(&self, py: Python) -> String {
        py.detach(|| serde_json::json!(self.code.facts()).to_string())
    }

    fn inner_facts(&self, py: Python) -> String {
        py.detach(|| serde_json::json!(self.code.inner_facts()).to_string())
    }

    fn capture_format(&self) -> &'static str {
        match self.code.capture_format() {
            CaptureFormat::SignedBytes => "signed bytes",
            CaptureFormat::Floats => "floats",
            _ => "bits",
        }
    }

    fn encode(&self, py: Python, message: Vec<u16>) -> PyResult<Vec<u16>> {
        work(py, || self.code.encode(&message))
    }

    fn decode(&self, py: Python, word: Vec<u16>, erased: Vec<usize>) -> PyResult<Decoded> {
        self.with_decoder(py, |decoder| decoder.decode(&word, &erased))
    }

    fn decode_soft(&self, py: Python, values: Vec<i16>) -> PyResult<Decoded> {
        self.with_decoder(py, |decoder| decoder.decode_soft(&values))
    }

    fn decode_floats(&self, py: Python, bytes: &[u8]) -> PyResult<Decoded> {
        self.with_decoder(py, |decoder| decoder.decode_floats(&floats(bytes)))
    }

    fn stream_encoder(&self) -> PyResult<StreamEncoder> {
        self.code.stream_encoder().map(|own| StreamEncoder(own.into())).map_err(raised)
    }

    fn stream_decoder(&self) -> PyResult<StreamDecoder> {
        self.code.stream_decoder().map(|own| StreamDecoder(own.into())).map_err(raised)
    }

    fn checksum(&self, py: Python, data: &[u8]) -> Option<u128> {
        py.detach(|| self.code.checksum(data))
    }

    fn encode_bytes(&self, py: Python, payload: &[u8]) -> PyResult<Vec<u8>> {
        work(py, || self.code.encode_bytes(payload))
    }

    fn decode_bytes(&self, py: Python, frame: &[u8]) -> PyResult<DecodedBytes> {
        let decoded = work(py, || self.code.decode_bytes(frame))?;
        let frames = decoded.frames.map(|tally| (tally.good, tally.corrected, tally.lost));
        Ok((decoded.payload, decoded.corrections, decoded.fault, frames, decoded.warnings))
    }

    fn receiver(&self, py: Python) -> PyResult<Receiver> {
        work(py, || self.code.receiver()).map(|receiver| Receiver(receiver.into()))
    }

    fn generate(&self, py: Python, flags: Vec<String>) -> PyResult<Core> {
        work(py, || self.code.core().with_flags(flags)?.generate()).map(Core)
    }

    fn generate_c(&self, py: Python, flags: Vec<String>) -> PyResult<Core> {
        work(py, || self.code.c().with_flags(flags)?.generate()).map(Core)
    }
}

/// A frame's payload, its start, any fault, its corrections, and the most in one codeword.
type ReceivedFrame = (Vec<u8>, usize, Option<String>, usize, usize);

#[pyclass(frozen)]
struct Receiver(Mutex<cyclogen::Receiver>);

#[pymethods]
impl Receiver {
    fn push(&self, py: Python, piece: &[u8]) -> Vec<ReceivedFrame> {
        let frames = py.detach(|| lock(&self.0).push(piece)).into_iter();
        frames
            .map(|own| (own.payload, own.start, own.fault, own.corrections, own.most_corrections))
            .collect()
    }

    /// Good frames, bad frames, corrections and losses of lock.
    fn counts(&self, py: Python) -> (usize, usize, usize, usize) {
        let counts = py.detach(|| lock(&self.0).counts());
        (counts.good_frames, counts.bad_frames, counts.corrections, counts.lock_losses)
    }

    /// The inner decoder's bits and bit errors.
    fn channel_counts(&self, py: Python) -> Option<(usize, usize)> {
        py.detach(|| lock(&self.0).channel_counts()).map(|counts| (counts.bits, counts.bit_errors))
    }
}

#[pyclass(frozen)]
struct Sequence(cyclogen::Sequence);

#[pymethods]
impl Sequence {
    #[new]
    fn new(py: Python, flags: Vec<String>) -> PyResult<Self> {
        work(py, || cyclogen::Sequence::from_flags(flags)).map(Self)
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings().into()
    }

    fn facts(&self, py: Python) -> String {
        py.detach(|| serde_json::json!(self.0.facts()).to_string())
    }

    fn scramble(&self, py: Python, frame: &[u8], lsb_first: bool) -> Vec<u8> {
        py.detach(|| self.0.scramble(frame, lsb_first))
    }

    fn descramble(&self, py: Python, frame: &[u8], lsb_first: bool) -> Vec<u8> {
        py.detach(|| self.0.descramble(frame, lsb_first))
    }
}

/// A name, whether it is an output, and a width.
type Port<'a> = (&'a str, bool, usize);

#[pyclass(frozen)]
struct Core(cyclogen::Core);

#[pymethods]
impl Core {
    #[new]
    fn new(py: Python, arguments: Vec<String>) -> PyResult<Self> {
        work(py, || Ok(cyclogen::Core::new(arguments)?)).map(Self)
    }

    fn name(&self) -> &str {
        self.0.name()
    }

    fn command(&self) -> &str {
        self.0.command()
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings().into()
    }

    fn files(&self) -> Vec<(&str, &str)> {
        self.0.files().collect()
    }

    fn modules(&self) -> Vec<(&str, &str, Option<usize>, Vec<Port<'_>>)> {
        let described = self.0.modules().map(|module| {
            let ports = module.ports().map(|p| (p.name, p.direction == Direction::Output, p.width));
            (module.name(), module.about(), module.latency(), ports.collect())
        });
        described.collect()
    }

    /// Returns the RTL files or the C files, and the warnings.
    fn save(&self, py: Python, folder: PathBuf) -> PyResult<(Vec<PathBuf>, Vec<String>)> {
        let saved = work(py, || self.0.save(folder))?;
        Ok(([saved.rtl, saved.c].concat(), saved.warnings))
    }
}

/// Flags, check bytes, the samples that it misses, whether it is sure, and whether it is swapped.
type Fit = (String, usize, Vec<usize>, bool, bool);

#[pyfunction]
fn identify(py: Python, samples: Vec<Vec<u8>>) -> Vec<Fit> {
    let fits = py.detach(|| cyclogen::identify(&samples)).into_iter();
    fits.map(|fit| {
        (fit.flags(), fit.check_bytes(), fit.misses().into(), fit.is_sure(), fit.is_swapped())
    })
    .collect()
}

/// Runs the command, and returns its exit status.
#[pyfunction]
fn run(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| cyclogen::run_with(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{Code, Core, Receiver, Sequence, StreamDecoder, StreamEncoder, identify, run};
}
