//! Removes the wires that only rename a signal or hold a constant. A template names a value once
//! for every core, and in a simple core that value often turns out to be no more than that.

use std::collections::HashSet;

use itertools::Itertools;

use super::constants::{fold, level};
use super::tidy::{indentation, split_comment};
use super::verilog::bit;

struct Line {
    code: String,
    /// The comment, with the spaces before it.
    comment: String,
}

fn is_in_name(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || matches!(letter, '_' | '\'' | '.')
}

/// The words of some code. A number or the name of an instance's port is never taken for a signal,
/// as the word keeps its `'` or its dot.
fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|letter| !is_in_name(letter)).filter(|word| !word.is_empty())
}

/// Whether `value` has only numbers and parameters, whose names are in capitals.
fn is_constant(value: &str) -> bool {
    let is_fixed = |word: &str| !word.starts_with(|first: char| first.is_ascii_lowercase());
    !value.contains(" = ") && words(value).all(is_fixed)
}

/// `text` with `new` for the word `old`. For a `scalar`, any select after the word goes too.
fn replaced(text: &str, old: &str, new: &str, scalar: bool) -> String {
    let (mut result, mut done) = (String::new(), 0);
    for (at, _) in text.match_indices(old) {
        let after = &text[at + old.len()..];
        let goes_on = after.starts_with(|letter| letter != '.' && is_in_name(letter));
        if at >= done && !goes_on && !text[..at].ends_with(is_in_name) {
            let select = after.find(']').filter(|_| scalar && after.starts_with('['));
            result = result + &text[done..at] + new;
            done = at + old.len() + select.map_or(0, |end| end + 1);
        }
    }
    result + &text[done..]
}

/// A statement that starts with `keyword`, as its range, its names and any value.
fn statement<'a>(code: &'a str, keyword: &str) -> Option<(&'a str, &'a str, Option<&'a str>)> {
    let rest = code.trim_start().strip_prefix(keyword)?.strip_prefix(' ')?.strip_suffix(';')?;
    let (range, rest) = rest.split_at(if rest.starts_with('[') { rest.find("] ")? + 2 } else { 0 });
    let (names, value) = rest.split_once(" = ").map_or((rest, None), |it| (it.0, Some(it.1)));
    Some((range, names.trim(), value))
}

struct Text(Vec<Line>);

impl Text {
    fn mentions(&self, name: &str) -> impl Iterator<Item = usize> {
        let has = move |line: &Line| line.code.contains(name) && words(&line.code).contains(name);
        self.0.iter().positions(has)
    }

    /// Drops a line, and the comment above it if no other line follows that comment.
    fn remove(&mut self, at: usize) {
        let is_prose = |line: &Line| line.code.is_empty() && !line.comment.contains("// ----");
        let above =
            self.0[..at].iter().rev().take_while(|it| is_prose(it) && !it.comment.is_empty());
        let first = if self.0[at + 1].code.is_empty() { at - above.count() } else { at };
        self.0.drain(first..=at);
    }

    /// The line that declares `name` with this keyword, if there is only one.
    fn home(&self, keyword: &str, name: &str) -> Option<usize> {
        let declares = |&at: &usize| {
            statement(&self.0[at].code, keyword).is_some_and(|it| words(it.1).contains(name))
        };
        self.mentions(name).filter(declares).exactly_one().ok()
    }

    /// Takes `name` out of its declaration on line `at`, and puts the declaration `new` there.
    fn redeclare(&mut self, at: usize, name: &str, new: Option<String>) {
        let code = self.0[at].code.clone();
        let indent = indentation(&code);
        let others = [format!(" {name},"), format!(", {name};")].into_iter().zip(["", ";"]);
        let others = others.map(|(old, rest)| code.replacen(&old, rest, 1)).find(|it| *it != code);
        match (others.filter(|_| !code.contains(" = ")), new.map(|new| format!("{indent}{new}"))) {
            (None, None) => self.remove(at),
            (Some(code), None) | (None, Some(code)) => self.0[at].code = code,
            (Some(others), Some(code)) => {
                self.0[at].code = others;
                self.0.insert(at + 1, Line { code, comment: String::new() });
            }
        }
    }

    /// Removes the wire that line `at` drives, if its value is a constant or another signal.
    fn inline(&mut self, at: usize) -> Option<()> {
        let code = self.0[at].code.clone();
        let (_, name, value) = statement(&code, "wire").or(statement(&code, "assign"))?;
        let value = value.filter(|it| it.chars().all(is_in_name) || is_constant(it))?;
        let home = self.home("wire", name)?;
        let range = statement(&self.0[home].code, "wire")?.0.to_string();
        let mut removed = if at == home { Vec::new() } else { vec![(at, name)] };
        let (new, scalar, declaration) = if value.starts_with("1'") && !value.contains(' ') {
            (bit(level(value)?).to_string(), true, None)
        } else if is_constant(value) {
            let mut free = [name.to_uppercase(), name.to_uppercase() + "_VALUE"].into_iter();
            let constant = free.find(|it| self.mentions(it).next().is_none())?;
            let declaration = format!("localparam {range}{constant} = {value};");
            (constant, false, Some(declaration))
        } else {
            let source = self.mentions(value).next()?;
            let reader = self.mentions(name).find(|line| ![home, at].contains(line))?;
            let own = self.0[source].code.split(" = ").next()?;
            let (is_vector, is_late) = (own.contains('['), source > reader);
            // The readers' selects hold only if both signals number their bits from zero.
            let is_shifted = |range: &str| range.contains('[') && !range.contains(":0]");
            let is_selected = self.0.iter().any(|line| line.code.contains(&format!("{name}[")));
            if (is_selected || is_late) && (is_shifted(&range) || is_shifted(own)) {
                return None;
            }
            // A signal that is declared after the wire's first reader takes the wire's place.
            let keyword = words(own).next()?.to_string();
            let range = if is_vector { &range } else { "" };
            if is_late {
                let line = &mut self.0[source];
                match statement(&line.code, &keyword)
                    .filter(|it| is_vector == it.0.contains(':'))?
                {
                    (_, _, Some(sum)) => line.code = format!("  assign {value} = {sum};"),
                    _ => removed.push((source, value)),
                }
            }
            (value.into(), !is_vector, is_late.then(|| format!("{keyword} {range}{value};")))
        };
        for (line, name) in removed.into_iter().sorted().rev() {
            self.redeclare(line, name, None);
        }
        self.redeclare(home, name, declaration);
        for line in self.0.iter_mut() {
            if line.code.contains(name) {
                line.code = replaced(&line.code, name, &new, scalar);
            }
            // Without an underscore, the name in a comment may be a plain word.
            if name.contains('_') && !new.contains('\'') {
                line.comment = replaced(&line.comment, name, &new, false);
            }
        }
        Some(())
    }

    /// Takes constant operands out of each line, and an `if` that always holds and has no `else`.
    fn fold(&mut self) {
        let uniform = |line: &Line| {
            let (_, name, value) = statement(&line.code, "localparam")?;
            Some((name.to_string(), value.filter(|it| level(it).is_some())?.to_string()))
        };
        let uniform = self.0.iter().filter_map(uniform).collect_vec();
        for at in 0..self.0.len() {
            let mut code = self.0[at].code.clone();
            for (name, value) in uniform.iter().filter(|it| self.0[at].code.contains(&it.0)) {
                // A constant keeps its name unless it drops out.
                let spelled = replaced(&code, name, value, false);
                if fold(&spelled).matches('\'').count() <= code.matches('\'').count() {
                    code = fold(&spelled);
                }
            }
            if code.contains('\'') || code.contains("{1{") || code.contains("{ 1{") {
                code = fold(&code);
            }
            if code.contains("if (1'b1) ") && !self.has_else(at) {
                code = code.replace("if (1'b1) ", "");
            }
            self.0[at].code = code;
        }
    }

    fn has_else(&self, at: usize) -> bool {
        let depth = |line: &Line| indentation(&line.code).len();
        let own = depth(&self.0[at]);
        let later = self.0[at + 1..].iter().filter(|it| !it.code.is_empty() && depth(it) <= own);
        let mut later = later.flat_map(|line| words(&line.code).map(move |it| (depth(line), it)));
        later.find(|&word| word != (own, "end")) == Some((own, "else"))
    }

    /// The inputs and registers that nothing reads.
    fn unread(&self) -> Vec<String> {
        let (mut declared, mut read) = (Vec::new(), HashSet::new());
        for Line { code, .. } in &self.0 {
            if let Some((_, names, _)) = statement(code, "reg") {
                declared.extend(names.split(", ").filter(|name| name.ends_with("_reg")));
            } else if code.starts_with("  input  wire") {
                declared.extend(words(code).last());
            } else {
                let (before, value) = code.split_once(" <= ").unwrap_or(("", code));
                let target = before.rfind(if before.ends_with('}') { '{' } else { ' ' });
                read.extend(words(&before[..target.unwrap_or(0)]).chain(words(value)));
            }
        }
        declared.into_iter().filter(|name| !read.contains(name)).map(String::from).collect()
    }

    /// Removes the wires and constants that nothing reads any longer.
    fn prune(&mut self) {
        let counts = self.0.iter().flat_map(|line| words(&line.code)).counts();
        let lone: HashSet<String> =
            counts.into_iter().filter(|it| it.1 == 1).map(|it| it.0.into()).collect();
        for at in (0..self.0.len()).rev() {
            let code = self.0.get(at).map_or("", |line| &line.code);
            if let Some((_, name, Some(_))) =
                statement(code, "wire").or(statement(code, "localparam"))
                && lone.contains(name)
                && !name.starts_with("unused")
            {
                self.remove(at);
            }
        }
    }
}

/// One module's text without such wires, and without the logic that a constant decides.
pub fn simplify(module: &str) -> String {
    let line = |line: &str| {
        let code = split_comment(line).0.trim_end();
        Line { code: code.into(), comment: line[code.len()..].trim_end().into() }
    };
    let (mut text, mut previous) = (Text(module.lines().map(line).collect()), String::new());
    let unread = text.unread();
    loop {
        for at in (0..text.0.len()).rev() {
            if at < text.0.len() {
                text.inline(at);
            }
        }
        text.fold();
        text.prune();
        let now: String =
            text.0.iter().flat_map(|line| [&line.code, &line.comment, "\n"]).collect();
        if now == previous {
            break;
        }
        previous = now;
    }
    // The lint must be told of any signal that only a folded operand had read.
    let lost = text.unread().into_iter().filter(|name| !unread.contains(name)).join(", ");
    let sink = format!("\n  wire unused_here = &{{1'b0, {lost}}};\n\nendmodule");
    if lost.is_empty() { previous } else { previous.replacen("\nendmodule", &sink, 1) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn readers_take_the_signal_or_the_constant_itself() {
        let given = "  input  wire [3:0] port,\n  wire run = 1'b1;\n  wire [3:0] data = port;\n  \
                     wire [3:0] full = 4'd9;\n  wire ready, last;\n  assign ready = run;\n  \
                     always @(posedge clk) if (run && ready) q <= data[0] && data == full;\n  \
                     part u_part (.data(data), .last(last));\nendmodule\n";
        let expected = "  input  wire [3:0] port,\n  localparam [3:0] FULL = 4'd9;\n  wire last;\n  \
                        always @(posedge clk) q <= port[0] && port == FULL;\n  \
                        part u_part (.data(port), .last(last));\nendmodule\n";
        assert_eq!(simplify(given), expected);
    }

    #[test]
    fn an_if_with_an_else_stays() {
        let given = "  if (1'b1) begin\n    a <= b;\n  end else a <= c;\nendmodule\n";
        assert_eq!(simplify(given), given);
    }
}
