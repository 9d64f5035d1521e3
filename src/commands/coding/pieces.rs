//! Reads a file or a pipe in batches that are large enough to share among the cores.
//!
//! A batch is whole pieces, but for the last. A pipe's batch has only the pieces that have come, so a
//! slow pipe is never held back by more than one piece.

use std::io::{self, ErrorKind, Read};
use std::sync::mpsc::{self, Receiver};

use crate::commands::input::PIECE;

/// The pieces in a batch, for each thread.
const PIECES_EACH: usize = 16;

enum Supply {
    /// Each batch fills the buffer.
    Direct(Box<dyn Read + Send>),
    /// A thread reads ahead.
    Ahead(Receiver<io::Result<Vec<u8>>>),
}

pub struct Batches {
    supply: Supply,
    buffer: Vec<u8>,
    /// An error that came after some pieces, and waits until they have been given out.
    error: Option<io::Error>,
}

/// Fills the buffer unless the input ends, and returns the count of its bytes.
fn fill(file: &mut dyn Read, buffer: &mut [u8]) -> io::Result<usize> {
    let mut count = 0;
    while count < buffer.len() {
        match file.read(&mut buffer[count..]) {
            Ok(0) => break,
            Ok(more) => count += more,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(count)
}

/// Starts a thread that keeps up to `most` pieces ready. Nothing waits for it to end, because it may
/// itself be waiting for a pipe.
fn read_ahead(mut file: Box<dyn Read + Send>, most: usize) -> Receiver<io::Result<Vec<u8>>> {
    let (sender, receiver) = mpsc::sync_channel(most);
    std::thread::spawn(move || {
        loop {
            let mut piece = vec![0; PIECE];
            let read = fill(&mut file, &mut piece).inspect(|&count| piece.truncate(count));
            let is_last = !matches!(read, Ok(PIECE));
            if sender.send(read.map(|_| piece)).is_err() || is_last {
                return;
            }
        }
    });
    receiver
}

impl Batches {
    /// `is_file` says that all of the input is there already.
    pub fn new(file: Box<dyn Read + Send>, is_file: bool, threads: usize) -> Self {
        let pieces = if threads == 1 { 1 } else { PIECES_EACH * threads };
        let (supply, buffer) = match is_file || threads == 1 {
            true => (Supply::Direct(file), vec![0; pieces * PIECE]),
            false => (Supply::Ahead(read_ahead(file, pieces)), Vec::with_capacity(pieces * PIECE)),
        };
        Self { supply, buffer, error: None }
    }

    /// The next batch, which is empty at the end of the input.
    pub fn next(&mut self) -> io::Result<&[u8]> {
        let Self { supply, buffer, error } = self;
        let pieces = match supply {
            Supply::Direct(file) => {
                let mut count = 0;
                while error.is_none() && count < buffer.len() {
                    match fill(file, &mut buffer[count..count + PIECE]) {
                        Ok(PIECE) => count += PIECE,
                        Ok(last) => return Ok(&buffer[..count + last]),
                        Err(own) => *error = Some(own),
                    }
                }
                return error.take_if(|_| count == 0).map_or(Ok(&buffer[..count]), Err);
            }
            Supply::Ahead(pieces) => pieces,
        };
        buffer.clear();
        let ready = pieces.iter().take(1).chain(pieces.try_iter());
        for piece in ready.take(buffer.capacity() / PIECE) {
            piece.map_or_else(|own| *error = Some(own), |piece| buffer.extend(piece));
        }
        error.take_if(|_| buffer.is_empty()).map_or(Ok(buffer), Err)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn batches_are_whole_pieces_in_order() {
        let bytes: Vec<u8> = (0..70 * PIECE + 5).map(|at| (at % 251) as u8).collect();
        for (is_file, threads) in itertools::iproduct!([false, true], [1, 2]) {
            let file = Box::new(io::Cursor::new(bytes.clone()));
            let (mut batches, mut all) = (Batches::new(file, is_file, threads), Vec::new());
            while let batch @ [_, ..] = batches.next().unwrap() {
                assert!(all.len().is_multiple_of(PIECE) && batch.len() <= 32 * PIECE);
                all.extend_from_slice(batch);
            }
            assert!(all == bytes);
        }
    }

    #[test]
    fn the_pieces_before_an_error_are_not_lost() {
        struct Failing;
        impl Read for Failing {
            fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
                Err(ErrorKind::InvalidData.into())
            }
        }
        let file = io::Cursor::new(vec![0; 3 * PIECE]).chain(Failing);
        let mut batches = Batches::new(Box::new(file), true, 2);
        assert_eq!(batches.next().unwrap().len(), 3 * PIECE);
        assert!(batches.next().is_err());
    }

    #[test]
    fn a_piece_of_a_pipe_does_not_wait_for_the_next() {
        let (reader, mut writer) = io::pipe().unwrap();
        let mut batches = Batches::new(Box::new(reader), false, 4);
        io::Write::write_all(&mut writer, &[7; PIECE + 1]).unwrap();
        assert_eq!(batches.next().unwrap().len(), PIECE);
        drop(writer);
        assert_eq!(batches.next().unwrap(), [7]);
        assert!(batches.next().unwrap().is_empty());
    }
}
