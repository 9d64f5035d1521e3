//! Lays rendered Verilog out: blank lines, braces, instances and long lines. It changes no token.

const COLUMNS: usize = 100;

pub fn tidy(text: &str) -> String {
    let lines = with_a_port_a_line(with_filled_prose(text.lines().map(close_up)).into_iter());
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

/// The words of a line that has only a comment. A table, a drawing or a directive is not prose.
fn prose(line: &str) -> Option<&str> {
    let words = line.trim_start().strip_prefix("// ")?;
    let is_plain = words.starts_with(char::is_alphanumeric) && !words.contains("  ");
    (is_plain && !is_pragma(words)).then_some(words)
}

/// Joins each line of prose that is too long to the rest of its paragraph, so that wrapping it does
/// not leave a few words on a line of their own.
fn with_filled_prose(lines: impl Iterator<Item = String>) -> Vec<String> {
    let mut all: Vec<String> = Vec::new();
    for line in lines {
        let is_open = |last: &&mut String| {
            last.len() > COLUMNS && prose(last).is_some() && indentation(last) == indentation(&line)
        };
        match all.last_mut().filter(is_open).zip(prose(&line)) {
            Some((last, words)) => *last += &format!(" {words}"),
            None => all.push(line),
        }
    }
    all
}

/// Whether a line starts an instance. Those in the RTL are named `u_*`.
fn starts_instance(line: &str) -> bool {
    let code = split_comment(line).0;
    code.contains(" u_") && (code.ends_with('(') || code.contains(" (."))
}

fn with_a_port_a_line(mut lines: impl Iterator<Item = String>) -> Vec<String> {
    let mut all = Vec::new();
    while let Some(mut line) = lines.next() {
        if !starts_instance(&line) {
            all.push(line);
            continue;
        }
        while !line.ends_with(");") {
            line += &lines.next().expect("an instance is closed");
        }
        let name = line.find(" u_").unwrap_or(0);
        let (head, ports) = line.split_at(name + line[name..].find('(').unwrap_or(0) + 1);
        // No expression has a dot, so each dot starts a port.
        let ports = ports.strip_suffix(");").unwrap_or(ports).split('.').skip(1);
        let ports: Vec<_> = ports.filter_map(|port| port.trim_end().split_once('(')).collect();
        let (indent, widest) = (indentation(head), ports.iter().map(|port| port.0.len()).max());
        all.push(head.into());
        let width = widest.unwrap_or(0);
        all.extend(ports.iter().map(|(port, rest)| format!("{indent}  .{port:width$} ({rest}")));
        all.push(format!("{indent});"));
    }
    all
}

pub fn split_comment(line: &str) -> (&str, &str) {
    line.split_at(line.find("//").unwrap_or(line.len()))
}

/// Templates keep braces apart so that they are not taken for their own syntax.
fn close_up(line: &str) -> String {
    let (code, comment) = split_comment(line.trim_end());
    code.replace("{ ", "{").replace(" }", "}") + comment
}

/// Breaks prose between words; each line after the first starts with `further`.
pub fn fill(text: &str, further: &str) -> String {
    let options = textwrap::Options::new(COLUMNS).subsequent_indent(further).break_words(false);
    textwrap::fill(text, options.word_splitter(textwrap::WordSplitter::NoHyphenation))
}

/// Tools take a comment that starts with one of these for a directive, and some even if more
/// letters follow.
const PRAGMA_WORDS: &str = "$s altera ambit cadence coverage exemplar lattice leda lint_o pragma \
    psl rtl_synthesis sdsoc slang spyglass surefire synopsys synplify synthesis translate_o vcs \
    verilator verilog_ xilinx";

fn is_pragma(text: &str) -> bool {
    let text = text.to_lowercase();
    PRAGMA_WORDS.split(' ').any(|pragma| text.starts_with(pragma))
}

/// Breaks a comment as [`fill`] does, but never before a word that would make it a directive.
pub fn fill_comment(text: &str, further: &str) -> String {
    const TIE: &str = "\u{a0}";
    let tie = |text: String, word: &str| text + if is_pragma(word) { TIE } else { " " } + word;
    let mut words = text.split(' ');
    let first = words.next().unwrap_or_default().to_string();
    fill(&words.fold(first, tie), further).replace(TIE, " ")
}

fn wrapped(line: &str) -> String {
    if line.len() <= COLUMNS {
        return line.into();
    }
    let indent = indentation(line);
    match split_comment(line) {
        (code, "") => wrapped_code(code),
        // A header's facts have a label, and go on below their values.
        ("", comment) if comment.get(12..14) == Some("  ") => {
            fill_comment(comment, "//            ")
        }
        (code, _) if code.trim().is_empty() => fill_comment(line, &format!("{indent}// ")),
        (code, comment) => {
            format!("{}\n{}", wrapped(&format!("{indent}{comment}")), wrapped(code.trim_end()))
        }
    }
}

pub fn indentation(line: &str) -> &str {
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
                let penalty = match (after_clause, before_operator) {
                    (true, _) => 0,
                    (false, true) => 1,
                    (false, false) => 4,
                };
                breaks.push((at, 2 * depth + penalty));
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
    fn no_wrapped_comment_starts_with_a_pragma_word() {
        for (width, word) in
            itertools::iproduct!(80..100, ["verilator_demo", "Synthesis", "pragma"])
        {
            let tidied = tidy(&format!("  // {} and {word} {word} end\n", "x".repeat(width - 8)));
            assert!(!tidied.contains(&format!("// {word}")), "{tidied}");
        }
    }

    #[test]
    fn a_long_comment_flows_into_its_paragraph_but_not_into_a_directive() {
        let long = format!("  // {} over", "x".repeat(93));
        let tidied = tidy(&format!("{long}\n  // the line.\n  // verilator lint_off WIDTH\n"));
        assert!(
            tidied.ends_with("x\n  // over the line.\n  // verilator lint_off WIDTH\n"),
            "{tidied}"
        );
    }

    #[test]
    fn an_instance_has_a_port_a_line() {
        let tidied = tidy("  part #(.W(2)) u_part (.clk(clk),\n .in_data({ a, f(b) }));\n");
        assert_eq!(
            tidied,
            "  part #(.W(2)) u_part (\n    .clk     (clk),\n    .in_data ({a, f(b)})\n  );\n"
        );
    }

    #[test]
    fn only_the_layout_changes() {
        let sum = vec!["term"; 40].join(" ^ ");
        let text = format!("  localparam UNUSED = 1;\n\n\n  wire b = {{ {{2{{c}} }}, {sum} }};\n");
        let (tidied, tokens) = (tidy(&text), |text: &str| text.replace(char::is_whitespace, ""));
        assert_eq!(tokens(&tidied), tokens(&text));
        assert!(tidied.starts_with("  localparam UNUSED = 1;\n\n  wire b = {{2{c}}, term"));
        assert!(tidied.lines().all(|line| line.len() <= COLUMNS));
    }
}
