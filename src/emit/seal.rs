//! A checksum on the last line of a file that has no manifest.
//!
//! Generated C goes into a folder that it shares with other sources. So each file must itself tell
//! whether cyclogen wrote it, and whether it has been edited since.

use super::manifest::hash;

/// The words around the checksum. They must never change, or older files would seem to be the user's.
const BEFORE: &str = "// Checksum ";
const AFTER: &str = ": cyclogen backs this file up before replacing it, if it was edited.\n";
const DIGITS: usize = 16;

pub fn sealed(text: &str) -> String {
    let text = format!("{text}\n");
    format!("{text}{BEFORE}{}{AFTER}", &hash(text.as_bytes())[..DIGITS])
}

/// Whether a sealed file is as it was written. `None` for a file that was never sealed.
pub fn is_intact(bytes: &[u8]) -> Option<bool> {
    let text = String::from_utf8_lossy(bytes).replace('\r', "");
    let end = text.rfind(AFTER.trim_end())?;
    let start = text[..end].rfind(BEFORE)?;
    Some(text[..start].strip_suffix('\n').is_some_and(|body| sealed(body) == text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_edit_but_that_of_line_endings_is_noticed() {
        let text = sealed("int x;\n");
        let state = |text: String| is_intact(text.as_bytes());
        assert_eq!(state(text.replace('\n', "\r\n")), Some(true));
        assert_eq!(state(text.replace("int x", "int y")), Some(false));
        assert_eq!(state(text + "int y;\n"), Some(false));
        assert_eq!(state("int x;\n".into()), None);
    }
}
