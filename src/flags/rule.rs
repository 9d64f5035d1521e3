//! Records of the combinations of flags that are refused although each flag applies.
//!
//! A rule refuses nothing by itself; the code that uses the flags does that. The tests check every
//! rule against the program, and write the rules into `docs/reference/combinations.md`.

#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    /// The call works with `own` alone and with each of `others` alone, but not with both.
    Excludes,
    /// The call is refused with `own` alone, and works once any one of `others` is added too.
    Needs,
}

pub struct Rule {
    /// The flag with an example value, such as `--interleave 2`.
    pub own: &'static str,
    pub relation: Relation,
    /// Each entry is one or more flags, or a subcommand with the flags that it needs.
    pub others: &'static [&'static str],
    /// A call that works, to which the flags are added. An added flag replaces one of the same name.
    pub call: &'static str,
    /// When the rule holds and why, in sentences for the manual.
    pub reason: &'static str,
}
