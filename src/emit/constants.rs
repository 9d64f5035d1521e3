//! Takes constant operands out of a line of Verilog, so that `a && 1'b1` becomes `a`.
//!
//! The rules rely on two habits of the templates. A binary operator has a space on each side, and
//! the operands of an operator are equally wide, which the lint checks.

use itertools::Itertools;

use super::verilog::bit;

/// The operators from the loosest, each with the level of an operand that changes nothing, and
/// whether an operand of the other level decides the result.
const OPERATORS: [(&str, bool, bool); 5] = [
    (" || ", false, true),
    (" && ", true, true),
    (" | ", false, true),
    (" ^ ", false, false),
    (" & ", true, true),
];

/// The places in `text` that are outside all brackets. The outermost brackets are among them.
fn outside(text: &str) -> impl Iterator<Item = usize> {
    let mut depth = 0;
    text.char_indices().filter_map(move |(at, letter)| {
        depth -= i32::from(matches!(letter, ')' | '}' | ']'));
        let is_outside = depth == 0;
        depth += i32::from(matches!(letter, '(' | '{' | '['));
        is_outside.then_some(at)
    })
}

fn split<'a>(text: &'a str, separator: &str) -> Vec<&'a str> {
    let cuts = outside(text).filter(|&at| text[at..].starts_with(separator)).collect_vec();
    let starts = [0].into_iter().chain(cuts.iter().map(|at| at + separator.len()));
    starts.zip(cuts.iter().chain([&text.len()])).map(|(from, &to)| &text[from..to]).collect()
}

/// The inside of `text`, if all of it is in one pair of brackets that starts with `open`.
fn inside(text: &str, open: char) -> Option<&str> {
    (text.starts_with(open) && outside(text).nth(1) == Some(text.len() - 1))
        .then(|| text[1..text.len() - 1].trim())
}

/// The count and the operand of `{count{operand}}`.
fn replication(text: &str) -> Option<(&str, &str)> {
    let inner = inside(text, '{')?;
    let (count, operand) = inner.split_at(inner.find('{')?);
    (!count.is_empty() && !count.contains(',')).then_some((count.trim(), inside(operand, '{')?))
}

/// The width, the base and the digits of a sized number.
fn literal(text: &str) -> Option<(usize, char, &str)> {
    let (width, value) = text.split_once('\'')?;
    let (base, digits) = (value.chars().next()?, value.get(1..)?);
    digits.chars().all(|it| it.is_ascii_hexdigit()).then_some((width.parse().ok()?, base, digits))
}

/// The level of every bit of a constant, if all have the same.
pub fn level(text: &str) -> Option<bool> {
    if let Some((_, operand)) = replication(text) {
        return level(operand);
    }
    let (width, base, digits) = literal(text)?;
    let ones: u32 = digits.chars().filter_map(|it| it.to_digit(16)).map(u32::count_ones).sum();
    (ones == 0 || ones as usize == width && (base != 'd' || width < 4)).then_some(ones > 0)
}

fn is_operand(text: &str) -> bool {
    split(text, " ").len() == 1 && !text.starts_with(['|', '&', '^'])
}

fn expression(text: &str) -> String {
    let text = text.trim();
    if let [condition, _, ..] = split(text, " ? ")[..] {
        let arms = &text[condition.len() + 3..];
        let high = split(arms, " : ")[0];
        let Some(low) = arms.get(high.len() + 3..).filter(|_| split(high, " ? ").len() == 1) else {
            return text.into();
        };
        let [condition, high, low] = [condition, high, low].map(expression);
        return match level(&condition) {
            Some(true) => high,
            Some(false) => low,
            None => format!("{condition} ? {high} : {low}"),
        };
    }
    for (operator, neutral, decides) in OPERATORS {
        let operands = split(text, operator);
        if operands.len() > 1 {
            let all = operands.into_iter().map(expression).collect_vec();
            let decisive = all.iter().find(|it| decides && level(it) == Some(!neutral));
            let rest = all.iter().filter(|it| level(it) != Some(neutral)).join(operator);
            return decisive.or(rest.is_empty().then(|| &all[0])).cloned().unwrap_or(rest);
        }
    }
    if let Some(inner) = inside(text, '(') {
        let folded = expression(inner);
        return if folded != inner && is_operand(&folded) { folded } else { format!("({folded})") };
    }
    if let Some(("1", operand)) = replication(text).filter(|it| split(it.1, ",").len() == 1) {
        let operand = expression(operand);
        return if is_operand(&operand) { operand } else { format!("({operand})") };
    }
    if text.starts_with(['!', '~', '|']) && is_operand(&text[1..]) {
        let (operator, operand) = (&text[..1], expression(&text[1..]));
        return match level(&operand).filter(|_| operator != "~" || operand.starts_with("1'")) {
            Some(level) => bit(level == (operator == "|")).to_string(),
            None if operand.starts_with(['!', '~']) => format!("{operator}({operand})"),
            None => format!("{operator}{operand}"),
        };
    }
    in_brackets(text)
}

/// Simplifies each list of expressions that is in round or curly brackets.
fn in_brackets(text: &str) -> String {
    let (mut result, mut done) = (String::new(), 0);
    for (open, close) in outside(text).tuple_windows() {
        let inner = text.get(open + 1..close).unwrap_or_default();
        if text[open..].starts_with(['(', '{']) && !inner.contains(';') {
            result += &text[done..=open];
            result += &split(inner, ",").into_iter().map(expression).join(", ");
            done = close;
        }
    }
    result + &text[done..]
}

/// A line of code without its constant operands. Outside brackets, only an assignment that is
/// whole on its line is simplified.
pub fn fold(code: &str) -> String {
    let sign = outside(code).find_map(|at| {
        [" = ", " <= "].iter().find(|it| code[at..].starts_with(*it)).map(|it| at + it.len())
    });
    let is_whole = |&at: &usize| {
        let has = |text, separator| split(text, separator).len() > 1;
        let is_continued = OPERATORS.iter().any(|it| has(&code[..at], it.0));
        !is_continued && split(&code[at..], ";").get(1) == Some(&"") && !has(&code[at..], ",")
    };
    let folded = match sign.filter(is_whole) {
        Some(at) => {
            let value = expression(&code[at..code.len() - 1]);
            let bare = inside(&value, '(').filter(|_| value != code[at..code.len() - 1]);
            in_brackets(&code[..at]) + bare.unwrap_or(&value) + ";"
        }
        None => in_brackets(code),
    };
    if folded.replace(' ', "") == code.replace(' ', "") { code.into() } else { folded }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn constant_operands_go() {
        for (given, expected) in [
            ("a = b && 1'b1 || c && !1'b1;", "a = b;"),
            ("if (1'b1 && go) {a, b} <= {c ^ 4'h0, d | 1'b1};", "if (go) {a, b} <= {c, 1'b1};"),
            ("a = 1'b0 ? b : c ? d & {N{1'b1}} : e & 5'h1f;", "a = c ? d : e;"),
            ("a = 1'b1 & {1{b || c}} & f(d & 1'b1);", "a = (b || c) & f(d);"),
        ] {
            assert_eq!(fold(given), expected);
        }
    }

    #[test]
    fn masks_and_parts_of_statements_stay() {
        for code in ["a = b & 5'h0f ^ 4'd15 & c;", "a = b && 1'b0", "a && b <= c && 1'b0;"] {
            assert_eq!(fold(code), code);
        }
    }
}
