//! Finds what a misspelt name may have meant.

/// The few of `known` that are spelt most like `word`.
pub fn nearest<'a>(word: &str, known: impl Iterator<Item = &'a str>, count: usize) -> Vec<&'a str> {
    let word: String = word.to_lowercase().chars().take(64).collect();
    let score = |name: &str| {
        let name = name.to_lowercase();
        strsim::normalized_damerau_levenshtein(&word, &name)
            + strsim::jaro_winkler(&word, &name)
            + f64::from(u8::from(name.contains(&word))) / 2.0
    };
    let mut scored: Vec<_> = known.map(|name| (score(name), name)).collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    scored.into_iter().take(count).map(|(_, name)| name).collect()
}
