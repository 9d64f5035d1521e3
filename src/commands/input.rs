//! Reads text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, and with any
//! line ending.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// Bytes in a piece of a file. It is even, so it cuts no symbol in two.
pub const PIECE: usize = 1 << 16;
/// No line of a legal word is longer.
const LONGEST_LINE: usize = 1 << 23;

/// A file, or standard input for `-`, with its size if that is known.
pub fn open(path: &Path) -> Result<(Box<dyn Read + Send>, Option<u64>)> {
    if path.as_os_str() == "-" {
        return Ok((super::console::stdin(), None));
    }
    // Windows would refuse to open a folder, and say only that access is denied.
    ensure!(!path.is_dir(), "cannot read {}, which is a folder; give a file", path.display());
    let file = File::open(path).with_context(|| format!("cannot read {}", path.display()))?;
    let about = file.metadata()?;
    Ok((Box::new(file), about.is_file().then_some(about.len())))
}

/// The next bytes of the file at `path`: `most` of them, or all that are left.
pub fn read_up_to(file: impl Read, most: usize, path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(most.min(PIECE));
    let read = file.take(most as u64).read_to_end(&mut bytes);
    read.map(|_| bytes).with_context(|| format!("cannot read {}", path.display()))
}

/// The text of `source` as UTF-8.
pub fn decoded(source: impl Read) -> io::Result<impl BufRead> {
    let mut source = BufReader::new(source);
    // Text starts with an ASCII character, so a zero byte beside it means UTF-16 with no mark.
    let mark: &[u8] = match source.fill_buf()? {
        [1..=255, 0, ..] => &[0xff, 0xfe],
        [0, 1..=255, ..] => &[0xfe, 0xff],
        _ => &[],
    };
    Ok(BufReader::new(DecodeReaderBytesBuilder::new().strip_bom(true).build(mark.chain(source))))
}

/// Calls `each` with the number and the text of every line, in constant memory.
pub fn for_each_line(
    source: impl Read,
    mut each: impl FnMut(usize, &str) -> Result<()>,
) -> Result<()> {
    let (mut line, mut number, mut after_return) = (Vec::new(), 1, false);
    for byte in decoded(source)?.bytes() {
        match byte? {
            b'\n' if after_return => after_return = false,
            end @ (b'\n' | b'\r') => {
                each(number, &String::from_utf8_lossy(&line))?;
                line.clear();
                (number, after_return) = (number + 1, end == b'\r');
            }
            byte => {
                ensure!(
                    line.len() < LONGEST_LINE,
                    "line {number} is longer than any word; put each word on a line of its own"
                );
                line.push(byte);
                after_return = false;
            }
        }
    }
    each(number, &String::from_utf8_lossy(&line))
}
