//! Puts the command's messages into the page's terms. The page has labelled fields in place of flags,
//! and it has no files and few commands.

use itertools::Itertools;
use regex_lite::Captures;

use super::fields;
use crate::paste::pattern;

/// What the page has in place of a command.
const COMMANDS: [(&str, &str); 11] = [
    ("list", "the search box"),
    ("identify", "Identify, in the tab “Your data”"),
    ("encode", "Encode, in the tab “Your data”"),
    ("decode", "Decode, in the tab “Your data”"),
    ("link", "the job “Link”"),
    ("scrambler", "the job “Scrambler”"),
    ("ram", "the job “Protected memory”"),
    ("fifo", "the job “Protected memory”"),
    ("interleaver", "the job “Other blocks”"),
    ("gf", "the job “Other blocks”"),
    ("", "a core"),
];
/// The commands that the page has nothing for.
const MISSING: [&str; 9] =
    ["sim", "prove", "synth", "build", "info", "ber", "search", "factor", "poly"];

/// The label of the field for a flag, if the page has that field.
pub fn label(key: &str) -> Option<&'static str> {
    fields::declared(key).map(|flag| flag.label)
}

/// The flags that a text names, without their dashes.
pub fn flags_named(text: &str) -> Vec<String> {
    let flags = pattern!(r"--([a-z][a-z0-9-]*)").captures_iter(text);
    flags.map(|found| found[1].to_string()).unique().collect()
}

pub fn capital(text: &str) -> String {
    let first = text.split([' ', ',', ':']).next().unwrap_or_default();
    // A name such as m_axis_tuser, or a symbol such as t, keeps its case.
    let is_word =
        (first.len() > 1 || first == "a") && first.bytes().all(|c| c.is_ascii_lowercase());
    if is_word { text[..1].to_uppercase() + &text[1..] } else { text.into() }
}

fn is_about_the_page(clause: &str) -> bool {
    let names = |command: &&str| {
        clause.contains(&format!("cyclogen {command}")) || clause.contains(&format!("`{command}`"))
    };
    flags_named(clause).iter().all(|key| label(key).is_some()) && !MISSING.iter().any(names)
}

fn relabelled(text: &str) -> String {
    let command = |found: &Captures| {
        let name = found.get(1).map_or("", |name| name.as_str());
        let flags = found.get(2).map_or("", |_| " with --");
        let known =
            COMMANDS.iter().find(|own| own.0 == name && !(name.is_empty() && flags.is_empty()));
        known.map_or(found[0].into(), |own| format!("{}{flags}", own.1))
    };
    let text = pattern!(r"cyclogen(?: ([a-z]+))?( --)?").replace_all(text, command);
    let field = |found: &Captures| format!("“{}”", label(&found[1]).unwrap_or(&found[1]));
    let text = pattern!(r"'?--([a-z][a-z0-9-]*)'?").replace_all(&text, field);
    text.replace('`', "").replace("drop “", "clear “").replace("the flag's", "the field's")
}

/// `text` with each flag replaced by its field's label. A clause is left out if it is about a flag or
/// a command that the page lacks. The first clause states the cause, so it always stays.
pub fn plain(text: &str) -> String {
    let starts = pattern!(r"; |, or |\. |\n").find_iter(text).map(|found| found.start());
    let edges = [0].into_iter().chain(starts).chain([text.len()]);
    let (mut kept, mut joint) = (String::new(), None);
    for (start, end) in edges.tuple_windows() {
        let clause = &text[start..end];
        if start > 0 && !is_about_the_page(clause) {
            joint = joint.or(clause.starts_with(';').then_some("; "));
            continue;
        }
        // If the first of several fixes has gone, the second takes its place.
        match joint.take().zip(clause.strip_prefix(", or ")) {
            Some((joint, rest)) => kept += &format!("{joint}{rest}"),
            None => kept += clause,
        }
    }
    relabelled(&kept)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flags_become_labels_and_commands_become_parts_of_the_page() {
        assert_eq!(
            plain("--n is too long; give --m 8, or see `cyclogen list`"),
            "“Codeword length” is too long; give “Field bits” 8, or see the search box"
        );
        assert_eq!(
            plain("use `cyclogen link --standard dvb`"),
            "use the job “Link” with “Standard” dvb"
        );
    }

    #[test]
    fn the_form_names_no_flag_and_no_command() {
        let form = crate::page::answer(r#"{"ask": "form"}"#);
        assert_eq!(pattern!(r".{0,40}(?:--[a-z]|cyclogen ).{0,40}").find(&form), None);
    }

    #[test]
    fn advice_that_the_page_cannot_follow_is_left_out() {
        assert_eq!(
            plain("too long; give --file, or drop --t"),
            "too long; clear “Errors to correct”"
        );
        assert_eq!(plain("it is slow. `cyclogen synth` measures it"), "it is slow");
    }
}
