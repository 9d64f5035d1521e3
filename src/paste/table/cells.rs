//! Cuts the lines of a table into cells.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

/// One parser serves all lines, because building it takes far longer than reading a row.
pub struct Cutter {
    reader: Reader,
    buffer: Vec<u8>,
}

impl Cutter {
    pub fn new(delimiter: u8) -> Self {
        Self { reader: ReaderBuilder::new().delimiter(delimiter).build(), buffer: Vec::new() }
    }

    /// The cells of one line, without their quotes and the spaces around them. A quote that is never
    /// closed ends with the line.
    pub fn cells(&mut self, line: &str) -> Vec<String> {
        let (mut rest, mut cells, mut length) = (line.as_bytes(), Vec::new(), 0);
        self.reader.reset();
        self.buffer.resize(rest.len() + 1, 0);
        loop {
            let (result, read, written) = self.reader.read_field(rest, &mut self.buffer[length..]);
            (rest, length) = (&rest[read..], length + written);
            match result {
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::Field { .. } => {
                    cells.push(String::from_utf8_lossy(&self.buffer[..length]).trim().into());
                    length = 0;
                }
                ReadFieldResult::OutputFull | ReadFieldResult::End => return cells,
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_line_is_read_alone() {
        let mut cutter = Cutter::new(b';');
        assert_eq!(cutter.cells(r#" a ;"b;""c""";;"open;"#), ["a", r#"b;"c""#, "", "open;"]);
        assert_eq!(cutter.cells("1,5;µs;"), ["1,5", "µs", ""]);
        assert!(cutter.cells("").is_empty());
    }
}
