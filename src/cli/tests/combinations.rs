//! The manual's page "Which flags go together", which is derived from the flags' declarations, and
//! the check that the program obeys every rule on that page.

use askama::Template;
use expect_test::expect_file;
use itertools::Itertools;
use rayon::prelude::*;

use super::call::{Call, refusal};
use super::derived::{link, prose};
use crate::flags::rule::{Relation, Rule};
use crate::flags::{Flag, Group};
use crate::kinds::{KINDS, Request};
use crate::request::{CodeArgs, CodecArgs, StreamArgs, SwapArgs};

/// The heading of each column of the table of codes, and a call with such a code.
const CODES: [(&str, &str); 9] = [
    ("`--poly`", "--poly 13"),
    ("`bch`", "--code bch"),
    ("`golay`", "--code golay"),
    ("`hsiao`", "--code hsiao"),
    ("`rs`", "--code rs"),
    ("Preset", "--code dvb-rs"),
    ("`convolutional`", "--code convolutional"),
    ("Named CRC", "--code CRC-32"),
    ("Custom CRC", "--code crc"),
];

/// The heading of each column of the table of cores, and a call for such a core.
const CORES: [(&str, &str); 13] = [
    ("Block code", "--code golay"),
    ("CRC", "--code CRC-32"),
    ("Convolutional code", "--code conv-ccsds"),
    ("`link`", "link --code golay"),
    ("`dvb` link", "link --standard dvb"),
    ("`baser` link", "link --standard baser"),
    ("`ccsds-tc` link", "link --standard ccsds-tc"),
    ("`ram`", "ram --k 8"),
    ("`fifo`", "fifo --k 8"),
    ("`scrambler`", "scrambler"),
    ("`interleaver`", "interleaver"),
    ("`gf`", "gf"),
    ("`c`", "c --code golay"),
];

#[derive(Template)]
#[template(path = "derived/combinations.md", escape = "none")]
struct Page {
    codes: String,
    cores: String,
    flags: Vec<&'static Flag>,
    rules: Vec<&'static Rule>,
}

fn rules() -> Vec<&'static Rule> {
    Request::flags().into_iter().flat_map(|flag| flag.rules).collect()
}

fn row(rule: &Rule) -> String {
    let (others, reason) = (rule.others.join("`<br>`"), prose(rule.reason));
    format!("| `{}` | `{others}` | {reason} | `{}` |", rule.own, rule.call)
}

/// A table with a row for each flag. `takes` says whether a column's call takes a flag.
fn table(
    flags: Vec<&Flag>,
    columns: &[(&str, &str)],
    takes: impl Fn(&Request, &Flag) -> bool,
) -> String {
    let parsed = |(_, call): &(_, &str)| Request::parse(call.split(' ')).unwrap();
    let requests = columns.iter().map(parsed).collect_vec();
    let rows = flags.into_iter().map(|flag| {
        let cells =
            requests.iter().map(|own| if takes(own, flag) { " Yes " } else { " " }).join("|");
        format!("| {} |{cells}|", link("flags.md", flag.name))
    });
    let head = format!("| Flag | {} |", columns.iter().map(|column| column.0).join(" | "));
    [head, "|---".repeat(columns.len() + 1) + "|"].into_iter().chain(rows).join("\n")
}

#[test]
fn the_derived_page_of_combinations_is_up_to_date() {
    let codes = table(CodeArgs::flags(), &CODES, |request, flag| {
        flag.applies(request.code.features().unwrap())
    });
    let mut flags = CodeArgs::flags();
    flags.retain(|flag| !flag.refused_by.is_empty());
    flags.extend([StreamArgs::flags(), CodecArgs::flags(), SwapArgs::flags()].concat());
    let cores = table(flags, &CORES, |request, flag| {
        let kind = request.kind().unwrap();
        let scope = (kind.scope)(request).unwrap();
        // A scope lists the features of every code, because the code checks its own flags.
        flag.suits(&scope.features) && flag.applies(&kind.features.concat())
    });
    let page = Page { codes, cores, flags: Request::flags(), rules: rules() };
    expect_file!["../../../docs/reference/combinations.md"]
        .assert_eq(&(page.render().unwrap() + "\n"));
}

/// Whether the program refuses the call of `rule` with these parts added. A part that starts with a
/// subcommand replaces the call's own subcommand.
fn is_refused(rule: &Rule, parts: &[&str]) -> bool {
    let mut call = Call::typed(rule.call);
    for part in parts.iter().map(|part| Call::typed(part)) {
        call.flags.extend(part.flags);
        if !part.words.is_empty() {
            call.words = part.words;
        }
    }
    if call.words == ["encode"] {
        return refusal(call.arguments()).is_some();
    }
    Request::parse(call.arguments()).unwrap().rehearse().is_err()
}

#[test]
fn the_program_obeys_each_derived_rule() {
    let faults = |rule: &Rule| {
        let needs = rule.relation == Relation::Needs;
        // Each case is the parts to add to the call, and whether the call must then be refused.
        let mut cases = vec![(vec![], false), (vec![rule.own], needs)];
        cases.extend(rule.others.iter().map(|other| (vec![rule.own, other], !needs)));
        cases.extend(rule.others.iter().filter(|_| !needs).map(|other| (vec![*other], false)));
        cases.retain(|(parts, expected)| is_refused(rule, parts) != *expected);
        let fault = |(parts, expected): (Vec<&str>, _)| {
            let verdict = if expected { "accepted" } else { "refused" };
            format!("`{}` with `{}` is {verdict}", rule.call, parts.join(" "))
        };
        cases.into_iter().map(fault).collect_vec()
    };
    let faults: Vec<_> = rules().into_par_iter().flat_map_iter(faults).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// A flag that the help lists as refused by a kind of core must have a rule that shows the refusal.
#[test]
fn each_refusal_by_a_kind_of_core_has_a_derived_rule() {
    for (flag, kind) in itertools::iproduct!(Request::flags(), KINDS) {
        let features = kind.features.concat();
        if flag.applies(&features) && !flag.suits(&features) {
            // A flag that needs another flag is refused wherever that other flag is.
            let covers = |rule: &Rule| {
                rule.relation == Relation::Needs
                    || rule.others.iter().any(|other| other.starts_with(kind.command))
            };
            assert!(flag.rules.iter().any(covers), "{} in {}", flag.name, kind.command);
        }
    }
}
