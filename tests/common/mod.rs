//! Runs the built program in a scratch folder.

#![allow(dead_code, reason = "each test file uses some of these")]

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

pub struct Scratch(TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.0.path().join(relative)
    }

    pub fn write(&self, relative: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(relative).parent().unwrap()).unwrap();
        fs::write(self.path(relative), bytes).unwrap();
    }

    pub fn read(&self, relative: &str) -> String {
        fs::read_to_string(self.path(relative)).unwrap()
    }

    /// `arguments` are split as a shell would.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cyclogen"));
        command.args(shlex::split(arguments).unwrap()).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn feed(&self, arguments: &str, input: &[u8]) -> Outcome {
        let mut child = self.command(arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            status: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        self.feed(arguments, b"")
    }

    /// The standard output of a call that must succeed.
    pub fn ok(&self, arguments: &str) -> String {
        let outcome = self.run(arguments);
        assert_eq!(outcome.status, 0, "{arguments}: {}{}", outcome.stdout, outcome.stderr);
        outcome.stdout
    }

    /// The message of a call that must be refused, and leave the folder as it was.
    pub fn refused(&self, arguments: &str) -> String {
        let before = self.contents();
        let outcome = self.run(arguments);
        assert_eq!(
            (outcome.status, outcome.stdout.as_str()),
            (2, ""),
            "{arguments}: {}",
            outcome.stderr
        );
        assert!(before == self.contents(), "{arguments} changed the disk");
        outcome.stderr
    }

    /// Every file with its bytes, and every folder.
    pub fn contents(&self) -> Vec<(PathBuf, Vec<u8>)> {
        fn walk(path: &Path, all: &mut Vec<(PathBuf, Vec<u8>)>) {
            all.push((path.into(), fs::read(path).unwrap_or_default()));
            fs::read_dir(path)
                .into_iter()
                .flatten()
                .for_each(|entry| walk(&entry.unwrap().path(), all));
        }
        let mut all = Vec::new();
        walk(self.0.path(), &mut all);
        all.sort();
        all
    }
}

pub fn ok(arguments: &str) -> String {
    Scratch::new().ok(arguments)
}

/// The same text as editors and shells save it.
pub fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let windows = text.replace('\n', "\r\n");
    let wide =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    vec![
        format!("\u{feff}{windows}").into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
        wide(&format!("\u{feff}{windows}"), u16::to_le_bytes),
        wide(&format!("\u{feff}{text}"), u16::to_be_bytes),
        wide(&windows, u16::to_le_bytes),
        [b"# caf\xe9\n\n", text.as_bytes()].concat(),
    ]
}
