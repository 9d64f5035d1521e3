//! Removes the private definitions that a source does not use.
//!
//! A template may therefore define every helper that any code needs. Compilers would warn of those
//! that are left over, and a reader would have to skip them.

use std::collections::HashMap;

use itertools::Itertools;

/// The identifiers in the code of some lines, outside their comments.
fn identifiers(text: &str) -> impl Iterator<Item = &str> {
    let code = text.lines().map(|line| line.split("//").next().unwrap_or_default());
    let words = code.flat_map(|line| line.split(|c: char| !c.is_ascii_alphanumeric() && c != '_'));
    words.filter(|word| word.starts_with(|c: char| !c.is_ascii_digit()))
}

/// Cuts a source into parts, each of which is one definition with its comment, or something else.
fn parts(source: &str) -> Vec<String> {
    let (mut parts, mut is_open) = (Vec::<String>::new(), false);
    let (mut braces, mut conditions) = (0, 0);
    for line in source.lines() {
        match parts.last_mut().filter(|_| is_open) {
            Some(part) => *part += line,
            None => parts.push(line.into()),
        }
        parts.last_mut().expect("a part was just added").push('\n');
        let count = |brace| line.matches(brace).count() as isize;
        braces += count('{') - count('}');
        conditions += isize::from(line.starts_with("#if")) - isize::from(line == "#endif");
        is_open = braces > 0 || conditions > 0 || line.starts_with("//");
    }
    parts
}

/// The name that a part defines, if the part is private to the source.
fn private_name(part: &str) -> Option<&str> {
    let line = part.lines().find(|line| !line.starts_with("//"))?;
    match line.split(' ').next()? {
        "#define" => identifiers(line).nth(1),
        "static" => identifiers(line.split(['(', '[']).next()?).last(),
        "typedef" => identifiers(part).last(),
        _ => None,
    }
}

pub fn without_unused(source: &str) -> String {
    let all = parts(source);
    let mut parts =
        all.iter().map(|part| (part, identifiers(part).unique().collect_vec())).collect_vec();
    loop {
        let users: HashMap<&str, usize> = parts.iter().flat_map(|part| &part.1).copied().counts();
        let before = parts.len();
        parts.retain(|(part, _)| private_name(part).is_none_or(|name| users[name] > 1));
        if parts.len() == before {
            return parts.into_iter().map(|part| part.0).join("");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_only_an_unused_function_uses_goes_too() {
        let unused =
            "#define TWO 2u\n// Mentions one.\nstatic int two(void) {\n\n  return TWO;\n}\n";
        let used = "#define ONE 1u  // Not TWO\nint one(void) {\n  return ONE;\n}\n";
        assert_eq!(without_unused(&[unused, used].concat()), used);
    }
}
