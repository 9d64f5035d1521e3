//! Reads the fixes in a refusal as a user would, and does to the call only what their words say.
//!
//! | The message says | The call |
//! |---|---|
//! | give, add, try, use or such as `--x V --y` | gains those flags |
//! | drop `--x` and `--y` | loses those flags |
//! | drop it; drop one of them | loses the first flag that the message names; each of those in turn |
//! | A, and B | takes both changes |
//! | A, or B; or a line that starts with a flag | takes each change in turn |
//! | give 2 to 8; give a larger `--m` | is tried with several values, of which one must do |

use std::sync::LazyLock;

use itertools::Itertools;
use regex_lite::Regex;

use super::call::Call;
use super::random::listed_values;

/// The numbers that are tried where a fix leaves the value to the user.
const NUMBERS: [usize; 14] = [1, 2, 3, 4, 5, 6, 7, 8, 12, 15, 16, 32, 64, 128];
/// Words between a verb and its flag, or between two flags, that do not end the fix.
const FILLERS: &str = "a an another the larger smaller shorter longer more fewer both and with ,";
/// Words after a flag that are not its value.
const NO_VALUES: &str = "and or in of for with to if as which so instead too";

/// One fix. It has several calls if it leaves a value to the user.
pub type Fix = Vec<Call>;

#[derive(Clone, Copy, PartialEq)]
enum Verb {
    Give,
    Drop,
}

struct Reader<'a> {
    call: &'a Call,
    /// The flags that the message names before its first fix.
    named: Vec<&'a str>,
    fixes: Vec<Fix>,
    /// What is done with a flag that comes next.
    verb: Option<Verb>,
    /// Whether the next change belongs to the last fix.
    is_joined: bool,
}

/// The fixes that `message` suggests for `call`.
pub fn fixes(call: &Call, message: &str) -> Vec<Fix> {
    static TOKEN: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r#""[^"]*"|\n|[\w/^+-]+(?:[,.:][\w/^+-]+)*|[,;.:()`]"#).unwrap()
    });
    let tokens = TOKEN.find_iter(message).map(|token| token.as_str()).collect_vec();
    let cause = tokens.iter().take_while(|&&token| token != ";" && token != "\n");
    let named = cause.filter_map(|token| token.strip_prefix("--")).unique().collect();
    let mut reader = Reader { call, named, fixes: Vec::new(), verb: None, is_joined: false };
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        rest = reader.step(rest);
    }
    // A test cannot know which file the user has.
    reader.fixes.retain(|fix| !fix[0].flags.contains_key("file"));
    reader.fixes
}

fn is_flag(token: &str) -> bool {
    token.starts_with("--")
}

fn is_number(token: &str) -> bool {
    token.starts_with(|first: char| first.is_ascii_digit())
}

fn is_in(list: &str, token: &str) -> bool {
    list.split(' ').any(|word| word == token)
}

fn verb(token: &str) -> Option<Verb> {
    match token.to_lowercase().as_str() {
        "give" | "add" | "try" | "use" => Some(Verb::Give),
        "drop" => Some(Verb::Drop),
        _ => None,
    }
}

impl Reader<'_> {
    /// Takes one phrase, and returns the tokens after it.
    fn step<'t>(&mut self, tokens: &'t [&'t str]) -> &'t [&'t str] {
        let (gives, drops) = (self.verb == Some(Verb::Give), self.verb == Some(Verb::Drop));
        match tokens {
            ["and", word, rest @ ..] if verb(word).is_some() => self.verb_then(verb(word), rest),
            [word, rest @ ..] if verb(word).is_some() => {
                self.is_joined = false;
                self.verb_then(verb(word), rest)
            }
            ["such", "as", rest @ ..] | ["code", "to", rest @ ..] => {
                self.verb_then(Some(Verb::Give), rest)
            }

            ["\n", next, ..] => {
                self.is_joined = false;
                self.verb_then(is_flag(next).then_some(Verb::Give), &tokens[1..])
            }
            ["or", "for", _, rest @ ..] | ["or", rest @ ..] => {
                self.is_joined = false;
                rest
            }

            ["it", rest @ ..] if drops => {
                self.named.first().copied().into_iter().for_each(|name| self.drop_flag(name));
                rest
            }
            ["them" | "that" | "those", rest @ ..] if drops => {
                self.named.clone().into_iter().for_each(|name| self.drop_flag(name));
                rest
            }
            ["one", rest @ ..] if drops => {
                for name in self.named.clone() {
                    self.is_joined = false;
                    self.drop_flag(name);
                }
                self.verb_then(None, rest)
            }
            [flag, rest @ ..] if is_flag(flag) && drops => {
                self.drop_flag(&flag[2..]);
                self.value(&flag[2..], rest).1
            }
            [flag, rest @ ..] if is_flag(flag) && gives => self.give(&flag[2..], rest),
            ["at", "most", rest @ ..] if gives && rest.get(1) != Some(&"bits") => rest,
            [number, ..] if gives && !self.is_joined && is_number(number) => {
                match self.named.first().filter(|name| self.call.flags.contains_key(**name)) {
                    Some(name) => self.give(name, tokens),
                    None => self.verb_then(None, &tokens[1..]),
                }
            }
            [word, rest @ ..] if is_in(FILLERS, word) => rest,
            [end, rest @ ..] => {
                self.is_joined &= !is_in("; .", end);
                self.verb_then(None, rest)
            }
            [] => tokens,
        }
    }

    fn verb_then<'t>(&mut self, verb: Option<Verb>, rest: &'t [&'t str]) -> &'t [&'t str] {
        self.verb = verb;
        rest
    }

    /// Applies a change to the last fix, or starts a new fix with it.
    fn change(&mut self, change: impl Fn(&Call) -> Vec<Call>) {
        let last = self.is_joined.then(|| self.fixes.pop()).flatten();
        let calls = last.unwrap_or_else(|| vec![self.call.clone()]);
        self.fixes.push(calls.iter().flat_map(change).unique().collect());
        self.is_joined = true;
    }

    fn drop_flag(&mut self, name: &str) {
        self.change(|call| {
            let mut call = call.clone();
            call.flags.remove(name);
            vec![call]
        });
    }

    fn give<'t>(&mut self, name: &str, tokens: &'t [&'t str]) -> &'t [&'t str] {
        let (values, rest) = self.value(name, tokens);
        self.change(|call| {
            let with = |value: &Option<String>| {
                let mut call = call.clone();
                call.flags.insert(name.into(), value.clone());
                // These are two ways to give the same input.
                if name == "hex" {
                    call.flags.remove("text");
                    call.words.truncate(1);
                }
                call
            };
            values.iter().map(with).collect()
        });
        rest
    }

    /// The values that the tokens after a flag allow for it, and the tokens after those.
    fn value<'t>(&self, name: &str, tokens: &'t [&'t str]) -> (Vec<Option<String>>, &'t [&'t str]) {
        let definition = self.call.definition(name);
        if definition.is_some_and(|flag| !flag.get_action().takes_values()) {
            return (vec![None], tokens);
        }
        let is_value = |token: &str| {
            token.starts_with(|first: char| first.is_alphanumeric() || first == '"')
                && !is_in(NO_VALUES, token)
        };
        let listed = listed_values(name).chain(NUMBERS.map(|number| number.to_string()));
        let (values, rest) = match tokens {
            [low, "to", high, rest @ ..] if is_number(low) && is_number(high) => {
                let range = low.parse().unwrap_or(0usize)..=high.parse().unwrap_or(0);
                let inner = listed.filter(|text| text.parse().is_ok_and(|at| range.contains(&at)));
                (
                    [low.to_string()].into_iter().chain(inner).chain([high.to_string()]).collect(),
                    rest,
                )
            }
            [value, rest @ ..] if is_value(value) => (vec![value.replace('"', "")], rest),
            _ => {
                let choices = definition.into_iter().flat_map(|flag| flag.get_possible_values());
                (choices.map(|choice| choice.get_name().into()).chain(listed).collect(), tokens)
            }
        };
        (values.into_iter().unique().map(Some).collect(), rest)
    }
}

#[test]
fn fixes_are_read_as_they_are_worded() {
    let call = Call::typed("--poly 13 --n 7 --framed");
    let read = |message: &str| {
        let first = |fix: Fix| fix[0].to_string().replace("cyclogen ", "");
        fixes(&call, message).into_iter().map(first).join(" | ")
    };
    for (message, calls) in [
        (
            "--framed is odd; drop it, or add --t 1",
            "--n=7 --poly=13 | --framed --n=7 --poly=13 --t=1",
        ),
        ("no. Give --code golay, and drop --poly and --n.", "--code=golay --framed"),
        ("--n and --framed clash; drop one of them", "--framed --poly=13 | --n=7 --poly=13"),
        ("--n 7 is out of range; give 2 to 5", "--framed --n=2 --poly=13"),
        (
            "two fit:\n  --poly 3  first\n  --n 9",
            "--framed --n=7 --poly=3 | --framed --n=9 --poly=13",
        ),
        ("--framed needs a code whose --k is 8", ""),
    ] {
        assert_eq!(read(message), calls, "{message}");
    }
}
