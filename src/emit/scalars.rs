//! Makes vectors of one bit into scalars. Templates are written for any width, so at a width of one
//! they declare `[0:0] name` and select `name[0:0]` or `other[3:3]`, which no engineer would write.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use regex_lite::{Captures, Regex};

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the pattern is valid")
}

/// A declaration with a range: its keyword, the range, and its names with anything after each.
static DECLARED: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"\b(wire|reg|input|function|localparam) (\[[^\]]*\]) +(\w+(?:, \w+)*)( \[)?")
});
/// A name with a select, or with the start of one that has another inside it.
static SELECTED: LazyLock<Regex> = LazyLock::new(|| pattern(r"(\w+)\[([^\[\]]*\])?"));
/// A select of one bit that is written as a range.
static ONE_BIT: LazyLock<Regex> = LazyLock::new(|| pattern(r"([\w\]])\[(\d+)(?::(\d+)| \+: 1)\]"));

const SINGLE: &str = "[0:0]";

fn is_port(line: &str) -> bool {
    line.starts_with("  input  wire") || line.starts_with("  output wire")
}

/// `line` with `[3]` for `[3:3]`. Long lines of XORs have no range, and are passed over quickly.
fn plain_selects(line: &str) -> String {
    if !line.contains(':') {
        return line.into();
    }
    let plain = |found: &Captures| match found.get(3).is_none_or(|low| *low.as_str() == found[2]) {
        true => format!("{}[{}]", &found[1], &found[2]),
        false => found[0].to_string(),
    };
    ONE_BIT.replace_all(line, plain).into()
}

/// The names that can be scalars: each declaration has one bit, so any select is of that bit. The
/// value says whether it is an array, whose select is that of a word.
fn scalars(lines: &[String], keeps_ports: bool) -> HashMap<String, bool> {
    let (mut single, mut wider) = (HashMap::new(), HashSet::new());
    for line in lines.iter().filter(|line| line.contains("] ") && line.contains(':')) {
        for found in DECLARED.captures_iter(line) {
            let names = found[3].split(", ").map(String::from);
            match &found[2] == SINGLE && !(keeps_ports && is_port(line)) {
                true => single.extend(names.map(|name| (name, found.get(4).is_some()))),
                false => wider.extend(names),
            }
        }
    }
    for line in lines.iter().filter(|line| mentions(line, &single)) {
        for found in SELECTED.captures_iter(line) {
            let is_harmless = |&is_array: &bool| is_array || found.get(2).is_some();
            wider.extend(
                single.get(&found[1]).filter(|it| !is_harmless(it)).map(|_| found[1].into()),
            );
        }
    }
    // Names that share a declaration stay together.
    for found in
        lines.iter().filter(|line| line.contains(SINGLE)).filter_map(|line| DECLARED.captures(line))
    {
        if found[3].split(", ").any(|name| wider.contains(name)) {
            wider.extend(found[3].split(", ").map(String::from));
        }
    }
    single.retain(|name, _| !wider.contains(name));
    single
}

fn mentions(line: &str, names: &HashMap<String, bool>) -> bool {
    names.keys().any(|name| line.contains(name))
}

/// One module's text without such ranges. If it `keeps_ports`, those keep their form.
pub fn simplify(module: &str, keeps_ports: bool) -> String {
    let lines: Vec<String> = module.lines().map(plain_selects).collect();
    let scalars = scalars(&lines, keeps_ports);
    let simplified = |line: &String| {
        if !mentions(line, &scalars) {
            return format!("{line}\n");
        }
        let declared = DECLARED.replace_all(line, |found: &Captures| {
            let is_scalar = found[3].split(", ").any(|name| scalars.contains_key(name));
            // Ports stay in their columns.
            let gap = if is_port(line) { "      " } else { "" };
            if is_scalar { found[0].replacen("[0:0] ", gap, 1) } else { found[0].into() }
        });
        let selected =
            SELECTED.replace_all(&declared, |found: &Captures| match scalars.get(&found[1]) {
                Some(false) => found[1].to_string(),
                _ => found[0].to_string(),
            });
        format!("{selected}\n")
    };
    lines.iter().map(simplified).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vectors_of_one_bit_lose_their_ranges_and_selects() {
        let given = "  input  wire [0:0] port,\n  reg [0:0] a, b;\n  reg [0:0] ram [0:7];\n  \
                     wire [0:0] c = a[0:0] ^ wide[3:3] ^ wide[2 +: 1] ^ ram[b[0]] ^ c[at] ^ port[0];";
        let expected = "  input  wire [0:0] port,\n  reg a, b;\n  reg ram [0:7];\n  \
                        wire c = a ^ wide[3] ^ wide[2] ^ ram[b] ^ c ^ port[0];\n";
        assert_eq!(simplify(given, true), expected);
        assert!(simplify(given, false).starts_with("  input  wire       port,"));
    }
}
