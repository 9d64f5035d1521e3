//! Loops, and the masks that they make.

use std::fmt::{self, Display, Formatter};

use itertools::Itertools;

use super::{Value, n, range};

/// A loop from 0 up. Synplify unrolls 2000 steps and Verilator about half that, so a longer loop is
/// written as two, of which the outer one steps through groups.
pub struct Loop {
    variable: String,
    /// The number of steps, as the RTL names it and as a number.
    bound: String,
    steps: usize,
}

pub fn each(variable: impl Display, bound: impl Display, steps: impl Value) -> Loop {
    Loop { variable: variable.to_string(), bound: bound.to_string(), steps: n(steps) }
}

impl Loop {
    const MOST_STEPS: usize = 1000;
    const GROUP: usize = 512;

    fn is_long(&self) -> bool {
        self.steps > Self::MOST_STEPS
    }

    /// The variables to declare.
    pub fn variables(&self) -> String {
        let at = &self.variable;
        if self.is_long() { format!("{at}, {at}_from") } else { at.clone() }
    }

    /// The `for` of the groups, if there are any, and that of the steps.
    fn headers(&self) -> (Option<String>, String) {
        let (Self { variable: at, bound, .. }, group) = (self, Self::GROUP);
        if !self.is_long() {
            return (None, format!("for ({at} = 0; {at} < {bound}; {at} = {at} + 1)"));
        }
        let from = format!("{at}_from");
        (
            Some(format!("for ({from} = 0; {from} < {bound}; {from} = {from} + {group})")),
            format!(
                "for ({at} = {from}; {at} < {bound} && {at} < {from} + {group}; {at} = {at} + 1)"
            ),
        )
    }

    /// The start of a generate loop, whose block has this label.
    pub fn begin(&self, label: impl Display) -> String {
        let (groups, steps) = self.headers();
        let groups = groups.map(|groups| format!("{groups} begin : {label}_group\n    "));
        format!("{}{steps} begin : {label}", groups.unwrap_or_default())
    }

    /// The select of this step's field in a vector that has one of `bits` bits for each step.
    pub fn field(&self, bits: &str) -> String {
        if self.steps == 1 {
            String::new()
        } else {
            format!("[{}*{bits} +: {bits}]", self.variable)
        }
    }

    /// The same for a field of one bit.
    pub fn bit(&self) -> String {
        if self.steps == 1 { String::new() } else { format!("[{}]", self.variable) }
    }

    /// A generate block that repeats `body`; for one step, the body by itself.
    pub fn generate(&self, label: &str, body: impl Display) -> String {
        if self.steps == 1 {
            return body.to_string();
        }
        let (variables, body) = (self.variables(), body.to_string().replace('\n', "\n    "));
        let (begin, end) = (self.begin(label), self.end());
        format!("\n  genvar {variables};\n  generate\n    {begin}{body}\n    {end}\n  endgenerate")
    }

    pub fn end(&self) -> &'static str {
        if self.is_long() { "end\n    end" } else { "end" }
    }
}

/// What stands before the statement of a procedural loop.
impl Display for Loop {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let (groups, steps) = self.headers();
        write!(f, "{}", groups.into_iter().chain([steps]).format(" "))
    }
}

/// Repeats each of some flags, which makes a mask of them. It prints as the function that does so,
/// or as nothing where a replication will do.
pub struct Spread {
    name: String,
    flags: usize,
    bits: usize,
}

pub fn spread(name: impl Display, flags: impl Value, bits: impl Value) -> Spread {
    Spread { name: name.to_string(), flags: n(flags), bits: n(bits) }
}

impl Spread {
    /// What stands before the flags.
    pub fn open(&self) -> String {
        match (self.flags, self.bits) {
            (_, 1) => "(".into(),
            (1, bits) => format!("{{{bits}{{"),
            _ => format!("{}(", self.name),
        }
    }

    pub fn close(&self) -> &'static str {
        if self.flags == 1 && self.bits > 1 { "}}" } else { ")" }
    }

    pub fn of(&self, flags: &str) -> String {
        match self.bits == 1 && !flags.contains(' ') {
            true => flags.into(),
            false => format!("{}{flags}{}", self.open(), self.close()),
        }
    }
}

impl Display for Spread {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let Self { name, flags, bits } = self;
        if *flags == 1 || *bits == 1 {
            return Ok(());
        }
        let each_flag = each("at", flags, flags);
        writeln!(f, "\n  function {} {name};", range(flags * bits))?;
        writeln!(f, "    input {} flags;\n    integer {};", range(flags), each_flag.variables())?;
        writeln!(f, "    {each_flag} {name}[at*{bits} +: {bits}] = {{{bits}{{flags[at]}}}};")?;
        write!(f, "  endfunction")
    }
}
