//! Lays rendered C out: blank lines, comments and long lines. It changes no meaning.

use itertools::Itertools;

use crate::emit::fill;

pub const COLUMNS: usize = 100;
/// The start of a fact's further lines, which stand under its text and not under its label.
const UNDER_FACT: &str = "//            ";

fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start().len()]
}

/// Whether a line is a comment that may be joined to its neighbours. A heading or an example is not.
fn is_prose(line: &str) -> bool {
    let words = line.trim_start().strip_prefix("// ");
    words.is_some_and(|words| {
        !words.starts_with(' ') && !words.starts_with("----") && !words.contains("  ")
    })
}

/// The head and the statement of a `for` or an `if` that has no braces.
fn head_and_statement(line: &str) -> Option<(&str, &str)> {
    let is_control = ["for (", "if ("].iter().any(|start| line.trim_start().starts_with(start));
    let mut depth = 0;
    let closes = |(_, letter): &(usize, char)| {
        depth += i32::from(*letter == '(') - i32::from(*letter == ')');
        *letter == ')' && depth == 0
    };
    let (end, _) =
        line.char_indices().find(closes).filter(|_| is_control && line.ends_with(';'))?;
    Some((&line[..=end], line[end + 1..].trim_start()))
}

/// Breaks a long line of code: into a block with braces, or after the last comma or operator that fits.
fn broken(line: &str) -> Vec<String> {
    if let Some((head, statement)) = head_and_statement(line).filter(|_| line.len() > COLUMNS) {
        let indent = indentation(line);
        let block = [format!("{head} {{"), format!("{indent}  {statement}"), format!("{indent}}}")];
        return block.iter().flat_map(|line| broken(line)).collect();
    }
    let further = format!("{}    ", indentation(line));
    let (mut lines, mut rest) = (Vec::new(), line.to_string());
    while rest.len() > COLUMNS {
        let end = |mark: &str| rest[..=COLUMNS].rfind(mark).map(|at| at + mark.len());
        let marks: [&[&str]; 3] = [&[" ^ ", " | ", " && ", " || "], &[", "], &[" = ", ") "]];
        let found = marks.iter().find_map(|own| own.iter().copied().filter_map(end).max());
        let Some(at) = found else { break };
        lines.push(rest[..at].trim_end().to_string());
        rest = format!("{further}{}", &rest[at..]);
    }
    lines.push(rest);
    lines
}

/// Puts the comments at the ends of neighbouring lines in one column.
fn aligned(lines: Vec<String>) -> Vec<String> {
    let parted = |line: &str| line.find("  // ").filter(|&at| !line[..at].trim().is_empty());
    let runs = lines.into_iter().chunk_by(|line| parted(line).is_some());
    let align = |run: Vec<String>| {
        let column = run.iter().filter_map(|line| parted(line)).max().unwrap_or(0);
        run.into_iter().map(move |line| match parted(&line) {
            Some(at) => format!("{:column$}{}", &line[..at], &line[at..]),
            None => line,
        })
    };
    runs.into_iter().flat_map(|(_, run)| align(run.collect())).collect()
}

pub fn tidy(text: &str) -> String {
    let mut lines = Vec::new();
    let mut is_banner = true;
    let trimmed = text.lines().map(str::trim_end);
    let runs = trimmed.chunk_by(|line| {
        // The facts at the top have a label each, and end where the banner's prose starts.
        is_banner &= !line.starts_with("// Written by");
        (is_banner, is_prose(line), line.is_empty())
    });
    for (kind, run) in &runs {
        let run = run.collect_vec();
        match kind {
            (true, ..) => lines.extend(run.iter().map(|line| fill(line, UNDER_FACT))),
            (_, true, _) => {
                let start = format!("{}// ", indentation(run[0]));
                let words = run.iter().map(|line| &line.trim_start()[3..]).join(" ");
                lines.push(fill(&format!("{start}{words}"), &start));
            }
            (_, _, true) => lines.push(String::new()),
            _ => lines.extend(run.into_iter().flat_map(|line| match line.contains("//") {
                true => vec![line.into()],
                false => broken(&line.replace("{ {", "{{").replace("} }", "}}")),
            })),
        }
    }
    aligned(lines).join("\n").trim().to_string() + "\n"
}
