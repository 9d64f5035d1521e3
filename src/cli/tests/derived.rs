//! The committed files that are derived from the flags' declarations. With `UPDATE_EXPECT=1`, these
//! tests write them again.

use askama::Template;
use expect_test::expect_file;
use itertools::Itertools;

use super::call::ROOT;
use crate::commands::{declaration, declared};
use crate::flags::{Effect, Feature, Flag, Group, ValueKind};
use crate::kinds::{KINDS, Request, bytes};
use crate::request::features::{ANY_SEQUENCE, HARDWARE};

#[derive(Template)]
#[template(path = "derived/flags.md", escape = "none")]
struct Reference {
    shared: Vec<(&'static str, Vec<&'static Flag>)>,
    /// Each command, with the flags that it alone has.
    own: Vec<(String, Vec<&'static clap::Arg>)>,
}

#[derive(Template)]
#[template(path = "derived/keywords.py.txt", escape = "none")]
struct Keywords {
    /// The name of each class, what it is for, and its flags.
    classes: Vec<(&'static str, &'static str, Vec<&'static Flag>)>,
}

/// Help text as a cell of a Markdown table, with each flag and each signal set as code.
fn cell(text: impl ToString) -> String {
    let names = regex_lite::Regex::new(r"`[^`]*`|(--[a-z][a-z0-9-]*|\w+_\w+)").unwrap();
    let marked = |found: &regex_lite::Captures| {
        found.get(1).map_or(found[0].into(), |name| format!("`{}`", name.as_str()))
    };
    names.replace_all(&text.to_string(), marked).replace('|', "\\|")
}

#[test]
fn the_manuals_reference_is_up_to_date() {
    let headings = declared().into_iter().map(|flag| flag.heading).unique();
    let shared = headings
        .map(|own| (own, declared().into_iter().filter(|flag| flag.heading == own).collect()));
    let commands = ROOT.get_subcommands().flat_map(|outer| {
        let inner = outer.get_subcommands().map(move |own| (format!("{outer} {own}"), own));
        [(outer.to_string(), outer)].into_iter().chain(inner)
    });
    let own = commands.map(|(name, command)| {
        let flags = command
            .get_arguments()
            .filter(|own| own.get_long().is_some() && declaration(own).is_none());
        (name, flags.collect_vec())
    });
    let page =
        Reference { shared: shared.collect(), own: own.filter(|own| !own.1.is_empty()).collect() };
    expect_file!["../../../docs/reference/flags.md"].assert_eq(&(page.render().unwrap() + "\n"));
}

#[test]
fn pythons_keywords_are_up_to_date() {
    let flags = |features: &[Feature], positional: &str| {
        let is_keyword = |own: &&Flag| {
            !matches!(own.effect, Effect::Local | Effect::Prints) && own.name != positional
        };
        Request::flags()
            .into_iter()
            .filter(|flag| flag.applies(features))
            .filter(is_keyword)
            .collect()
    };
    let of_cores = KINDS.iter().flat_map(|kind| kind.features.concat()).collect_vec();
    let classes = vec![
        ("CodeFlags", "Code", flags(&bytes::FEATURES.concat(), "--code")),
        ("HardwareFlags", "Code.generate", flags(HARDWARE, "")),
        ("SequenceFlags", "Sequence", flags(ANY_SEQUENCE, "--sequence")),
        ("CoreFlags", "generate", flags(&of_cores, "")),
    ];
    expect_file!["../../../python/cyclogen/_keywords.py"]
        .assert_eq(&(Keywords { classes }.render().unwrap() + "\n"));
}
