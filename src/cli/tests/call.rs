//! A call of the command, which a test can change and run.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{LazyLock, mpsc};
use std::time::Duration;

use clap::Arg;
use itertools::Itertools;
use regex_lite::Regex;

use crate::cli::{execute, parse, root};
use crate::commands::console;

/// Far beyond the time of any call here, so that only a hang reaches it.
const HANG: Duration = Duration::from_secs(120);

pub static ROOT: LazyLock<clap::Command> = LazyLock::new(root);

/// A flag's name without its dashes, and its value unless it is a switch.
pub type Flag = (String, Option<String>);

/// Reads `name` or `name=value`.
pub fn flag(text: &str) -> Flag {
    text.split_once('=')
        .map_or((text.into(), None), |(name, value)| (name.into(), Some(value.into())))
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Call {
    /// The subcommand, if there is one, and its positional arguments.
    pub words: Vec<String>,
    pub flags: BTreeMap<String, Option<String>>,
}

/// Runs the command in this process, and returns its message if it refuses the arguments.
pub fn refusal(arguments: Vec<String>) -> Option<String> {
    let (done, wait) = mpsc::channel();
    let shown = arguments.join(" ");
    std::thread::spawn(move || {
        let arguments = arguments.into_iter().map_into().collect_vec();
        let run = || match parse(&arguments) {
            Ok(cli) => execute(cli, &arguments, &mut std::io::sink())
                .err()
                .map(|error| format!("{error:#}")),
            // The parser's own messages end in a usage line, which suggests nothing.
            Err(error) => error.to_string().lines().next().map(String::from),
        };
        done.send(console::captured(run).0)
    });
    wait.recv_timeout(HANG).unwrap_or_else(|_| panic!("cyclogen {shown} panics or hangs"))
}

impl Call {
    /// Reads a call as it is typed in a shell.
    pub fn typed(text: &str) -> Self {
        let (mut call, mut last) = (Self::default(), None);
        for word in shlex::split(text).unwrap() {
            match (word.strip_prefix("--"), &last) {
                (Some(name), _) => {
                    call.flags.insert(name.into(), None);
                    last = Some(name.to_string());
                }
                (None, Some(name)) => drop(call.flags.insert(name.clone(), Some(word))),
                (None, None) => call.words.push(word),
            }
        }
        call
    }

    /// Reads the short form of the lists, such as `ram k=8 words=4 scrub`.
    pub fn listed(text: &str) -> Self {
        let is_word = |word: &&str| word.contains("0,0") || ROOT.find_subcommand(word).is_some();
        let (words, flags): (Vec<_>, Vec<_>) = text.split_whitespace().partition(is_word);
        let words = words.into_iter().map_into().collect();
        Self { words, flags: flags.into_iter().map(flag).collect() }
    }

    /// The definition of one of its command's flags.
    pub fn definition(&self, name: &str) -> Option<&'static Arg> {
        let command = self.words.first().and_then(|word| ROOT.find_subcommand(word));
        command.unwrap_or(&ROOT).get_arguments().find(|flag| flag.get_long() == Some(name))
    }

    pub fn knows(&self, name: &str) -> bool {
        self.definition(name).is_some()
    }

    pub fn arguments(&self) -> Vec<String> {
        let flags = self.flags.iter().map(|(name, value)| match value {
            Some(value) => format!("--{name}={value}"),
            None => format!("--{name}"),
        });
        self.words.iter().cloned().chain(flags).collect()
    }

    /// Runs it, and returns its message if it is refused. A flag may change how much data a code
    /// takes, so a call that is refused for the length of its data is repeated with the right
    /// length.
    pub fn refusal(&self) -> Option<String> {
        let message = self.run()?;
        self.clone().with_data_for(&message).map_or(Some(message), |call| call.run())
    }

    /// The call with data of the length that its code takes.
    pub fn fitted(self) -> Self {
        let is_coding = self.words.first().is_some_and(|word| word.ends_with("code"));
        let message = is_coding.then(|| self.run()).flatten();
        message.and_then(|message| self.clone().with_data_for(&message)).unwrap_or(self)
    }

    fn run(&self) -> Option<String> {
        let (folder, mut arguments) = (tempfile::tempdir().unwrap(), self.arguments());
        arguments.extend(self.knows("out").then(|| format!("--out={}", folder.path().display())));
        refusal(arguments)
    }

    /// The call with as many zeros for its data as this message asks for.
    fn with_data_for(mut self, message: &str) -> Option<Self> {
        static LENGTH: LazyLock<Regex> = LazyLock::new(|| {
            let word = r"word(?: 1)? has \d+ \w+; give";
            Regex::new(&format!(
                r"(?:{word}|payload has|frame takes|layout takes|payload, then) (\d+)"
            ))
            .unwrap()
        });
        let length =
            LENGTH.captures(message)?[1].parse().ok().filter(|&length| length < 1 << 16)?;
        if let [_, word] = &mut self.words[..] {
            *word = vec!["0"; length].join(",");
        } else {
            self.flags.retain(|name, _| name != "text" && name != "radix");
            self.flags.insert("hex".into(), Some("00".repeat(length)));
        }
        Some(self)
    }
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "cyclogen {}", self.arguments().join(" "))
    }
}
