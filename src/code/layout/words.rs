//! A layout as flags, and in words.

use std::fmt::Display;

use super::{CheckAt, Filler, Layout, Swap};

fn bytes(count: usize) -> String {
    format!("{count} byte{}", if count == 1 { "" } else { "s" })
}

/// The flag after a space, or nothing if it is off.
pub fn switch(on: bool, flag: &str) -> String {
    if on { format!(" --{flag}") } else { String::new() }
}

/// The flag and its value after a space, or nothing if it has no value.
pub fn option(flag: &str, value: Option<impl Display>) -> String {
    value.map_or(String::new(), |value| format!(" --{flag} {value}"))
}

impl Swap {
    pub fn flags(self) -> String {
        option("swap-bytes", self.bytes) + &switch(self.nibbles, "swap-nibbles")
    }
}

impl Layout {
    fn unsent_hex(&self) -> String {
        self.unsent.iter().map(|byte| format!("{byte:02x}")).collect()
    }

    /// The flags that give it, each after a space. Only a named sequence is spelt.
    pub fn flags(&self) -> String {
        let filler = |flag: &str, own: &Filler| option(flag, (!own.is_empty()).then_some(own));
        let check_at = self.check_at.map(|at| match at {
            CheckAt::After(bytes) => bytes.to_string(),
            CheckAt::Before(bytes) => format!("-{bytes}"),
        });
        let flags = [
            option("sectors", self.sectors),
            switch(self.inline, "inline"),
            filler("header", &self.header),
            filler("spare", &self.spare),
            option("spare-data", (self.spare_data > 0).then_some(self.spare_data)),
            filler("gap", &self.gap),
            filler("trailer", &self.trailer),
            option("check-at", check_at),
            switch(self.zeroed, "check-zeroed"),
            option("unsent", (!self.unsent.is_empty()).then(|| self.unsent_hex())),
            switch(self.lowest_first, "lowest-first"),
            self.swap.flags(),
            switch(self.swap_all, "swap-all"),
            switch(self.swap_check, "swap-check"),
            option("sequence", self.sequence.as_ref().and_then(|own| own.name)),
        ];
        flags.concat()
    }

    /// A sentence for each way in which a frame is not just data and then its check.
    pub fn in_words(&self) -> Vec<String> {
        let filler = |own: &Filler, subject: &str, place: &str| {
            let kind = if own.free() == 0 { "constant, and " } else { "" };
            (!own.is_empty()).then(|| {
                format!("{subject} of {}{place} is {kind}outside the check.", bytes(own.len()))
            })
        };
        let say = |on: bool, text: &str| on.then(|| text.to_string());
        let sentences = [
            self.sectors.filter(|&count| count > 1).map(|count| match self.inline {
                true => format!("A page has {count} sectors, each followed by its own check."),
                false => {
                    format!("A page has {count} sectors, with their checks in the spare area.")
                }
            }),
            filler(&self.header, "A header", ""),
            filler(&self.spare, "A spare field", " after the data"),
            (self.spare_data > 0).then(|| {
                format!("Each check also covers the {} just before it.", bytes(self.spare_data))
            }),
            filler(&self.gap, "A gap", " between sectors"),
            filler(&self.trailer, "A trailer or spare field", " at the end"),
            self.check_at.map(|at| match at {
                CheckAt::After(0) => "The check comes first, before its data.".into(),
                CheckAt::After(count) => {
                    format!("The check is in the middle, after {} of data.", bytes(count))
                }
                CheckAt::Before(count) => {
                    format!("The check is in the middle, before the last {} of data.", bytes(count))
                }
            }),
            say(self.zeroed, "The check covers its own place, as zeros."),
            (!self.unsent.is_empty()).then(|| {
                let (count, hex) = (bytes(self.unsent.len()), self.unsent_hex());
                format!("After the data, the check covers {count} that no frame carries: {hex}.")
            }),
            say(self.lowest_first, "The data and the check each have their lowest power first."),
            self.swap
                .bytes
                .map(|size| format!("The bytes of each {}-bit word are swapped.", 8 * size)),
            say(self.swap.nibbles, "The nibbles of each byte are swapped."),
            self.sequence.as_ref().map(|own| format!("Each frame is scrambled: {own}.")),
        ];
        sentences.into_iter().flatten().collect()
    }

    /// What a user must put around a core, which takes data and then its check. The swaps are not
    /// among these, as a core does them itself.
    pub fn to_add(&self) -> Vec<&'static str> {
        let is_apart = self.sector_count() > 1 && !self.inline || self.check_at.is_some();
        let parts = [
            (self.filler_bytes() > 0, "a counter that passes the unchecked bytes around the core"),
            (is_apart, "a buffer that moves each check to the end of its data"),
            (self.zeroed, "zeros in the check's own place"),
            (!self.unsent.is_empty(), "logic that gives the core the unsent bytes after the data"),
            (self.lowest_first, "a buffer that reverses the data, and the check"),
            (self.swap_all, "the swap of the whole frame"),
            (self.sequence.is_some(), "a descrambler before the core, from `cyclogen scrambler`"),
        ];
        parts.into_iter().filter_map(|(is_needed, part)| is_needed.then_some(part)).collect()
    }
}
