//! The library's error.

use std::{fmt, io};

/// The result of anything in the library that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a call failed. Its text is the command's own, which names the cause and the fix.
#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The classes of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The parameters, the data or the folder's contents are not as they must be.
    Invalid,
    /// The operating system could not read or write a file.
    Io(io::ErrorKind),
}

impl Error {
    /// Its class.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl From<anyhow::Error> for Error {
    fn from(error: anyhow::Error) -> Self {
        let cause = error.downcast_ref::<io::Error>();
        let kind = cause.map_or(ErrorKind::Invalid, |cause| ErrorKind::Io(cause.kind()));
        Self { kind, message: format!("{error:#}") }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
