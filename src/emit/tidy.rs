//! Finishes rendered Verilog: drops what these parameters leave unused, and lays the rest out.

use std::collections::HashMap;
use std::ops::Range;

const COLUMNS: usize = 100;

pub fn tidy(text: &str) -> String {
    let mut lines: Vec<String> = text.lines().map(close_up).collect();
    while drop_unused(&mut lines) {}
    let (mut text, mut previous, mut gap) = (String::new(), "", false);
    for line in &lines {
        gap |= line.is_empty() || line.contains("// ---- ") || previous == "  endfunction";
        if !line.is_empty() {
            let opens = previous.is_empty() || previous == ");" || previous.contains("begin : ");
            text += if gap && !opens { "\n" } else { "" };
            text = text + &wrapped(line) + "\n";
            (previous, gap) = (line, false);
        }
    }
    text
}

fn split_comment(line: &str) -> (&str, &str) {
    line.split_at(line.find("//").unwrap_or(line.len()))
}

/// Templates keep braces apart so that they are not taken for their own syntax.
fn close_up(line: &str) -> String {
    let (code, comment) = split_comment(line.trim_end());
    let code = code.replace("{ ", "{").replace(" }", "}").replace("} ;", "};");
    let code = if code.contains("put ") {
        code
    } else {
        code.replace(" reg  ", " reg ").replace(" wire  ", " wire ")
    };
    code.replace("if (1'b1) ", "") + comment
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    split_comment(line)
        .0
        .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
}

/// The name and the lines of the parameter, wire or function that is defined from line `at`.
fn definition(lines: &[String], at: usize) -> Option<(&str, Range<usize>)> {
    let code = split_comment(&lines[at]).0.trim();
    if code.starts_with("function ") {
        let comment =
            lines[..at].iter().rev().take_while(|line| line.trim_start().starts_with("//")).count();
        let length = lines[at..].iter().position(|line| line.trim() == "endfunction")?;
        return Some((words(code).last()?, at - comment..at + length + 1));
    }
    let is_simple =
        (code.starts_with("wire ") || code.starts_with("localparam ")) && code.ends_with(';');
    let name = words(code.split_once(" = ").filter(|_| is_simple)?.0).last()?;
    (!name.starts_with("unused")).then_some((name, at..at + 1))
}

/// Drops the definitions that nothing else names. Returns whether there were any.
fn drop_unused(lines: &mut Vec<String>) -> bool {
    let definitions: Vec<_> = (0..lines.len()).filter_map(|at| definition(lines, at)).collect();
    let mut mentions: HashMap<&str, usize> =
        definitions.iter().map(|(name, _)| (*name, 0)).collect();
    for word in lines.iter().flat_map(|line| words(line)) {
        mentions.entry(word).and_modify(|count| *count += 1);
    }
    let own = |name: &str, span: &Range<usize>| {
        lines[span.clone()].iter().flat_map(|line| words(line)).filter(|word| *word == name).count()
    };
    let unused: Vec<_> = definitions
        .iter()
        .filter(|(name, span)| mentions[name] == own(name, span))
        .map(|d| d.1.clone())
        .collect();
    unused.iter().rev().for_each(|span| drop(lines.drain(span.clone())));
    !unused.is_empty()
}

/// Breaks prose between words; each line after the first starts with `further`.
pub fn fill(text: &str, further: &str) -> String {
    let options = textwrap::Options::new(COLUMNS).subsequent_indent(further).break_words(false);
    textwrap::fill(text, options.word_splitter(textwrap::WordSplitter::NoHyphenation))
}

fn wrapped(line: &str) -> String {
    if line.len() <= COLUMNS {
        return line.into();
    }
    let indent = indentation(line);
    match split_comment(line) {
        (code, "") => wrapped_code(code),
        // A header's facts have a label, and go on below their values.
        ("", comment) if comment.get(12..14) == Some("  ") => fill(comment, "//            "),
        (code, _) if code.trim().is_empty() => fill(line, &format!("{indent}// ")),
        (code, comment) => {
            format!("{}\n{}", wrapped(&format!("{indent}{comment}")), wrapped(code.trim_end()))
        }
    }
}

fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start().len()]
}

/// Breaks at the spaces that are in the fewest brackets, and never inside a string.
fn wrapped_code(line: &str) -> String {
    let (mut depth, mut quoted, mut breaks) = (0, false, Vec::new());
    for (at, byte) in line.bytes().enumerate().skip(indentation(line).len()) {
        match byte {
            b'"' => quoted = !quoted,
            b'(' | b'{' | b'[' if !quoted => depth += 1,
            b')' | b'}' | b']' if !quoted => depth -= 1,
            b' ' if !quoted => {
                let after_clause = line[..at].ends_with([',', ';', '=', ':', '?']);
                let before_operator = line[at + 1..].starts_with(['^', '|', '&', '+']);
                breaks.push((
                    at,
                    2 * depth
                        + if after_clause {
                            0
                        } else if before_operator {
                            1
                        } else {
                            4
                        },
                ));
            }
            _ => {}
        }
    }
    let further = format!("\n{}    ", indentation(line));
    let (mut text, mut start, mut room, mut open) = (String::new(), 0, COLUMNS, &breaks[..]);
    while line.len() - start > room && !open.is_empty() {
        let fitting = open.partition_point(|&(at, _)| at <= start + room).max(1);
        let late =
            open[..fitting].partition_point(|&(at, _)| at < start + room / 2).min(fitting - 1);
        let best = (late..fitting).rev().min_by_key(|&index| open[index].1).unwrap_or(0);
        text = text + &line[start..open[best].0] + &further;
        (start, room, open) = (open[best].0 + 1, COLUMNS + 1 - further.len(), &open[best + 1..]);
    }
    text + &line[start..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unused_definitions_go_with_what_only_they_used() {
        let text = "  localparam A = 1;\n  wire a = f(A);\n  // Of a.\n  function f;\n    f = 1;\n  endfunction\n  \
                    wire b = { {2{c} }, c };\n  assign y = b;\n";
        assert_eq!(tidy(text), "  wire b = {{2{c}}, c};\n  assign y = b;\n");
    }
}
