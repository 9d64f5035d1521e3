//! Follows each fix that a refusal suggests, and collects those that fail.

use std::collections::HashMap;

use super::call::Call;
use super::suggestions::fixes;

#[derive(Default)]
pub struct Follower {
    /// The refusal of each call that has been tried, as most fixes lead back to a few starts.
    tried: HashMap<Call, Option<String>>,
    faults: Vec<String>,
    /// The fixes that were followed.
    pub followed: usize,
    /// Those among them that had to lead to a call that works.
    pub had_to_work: usize,
}

impl Follower {
    /// The call's message if it is refused. A hardware core gets one test vector, which saves time.
    pub fn refusal(&mut self, call: &Call) -> Option<String> {
        let mut quick = call.clone();
        if call.knows("vectors") && call.words != ["c"] {
            quick.flags.entry("vectors".into()).or_insert(Some("1".into()));
        }
        self.tried.entry(quick).or_insert_with_key(Call::refusal).clone()
    }

    /// Follows each fix in `message`, which is the refusal of `call`.
    ///
    /// If the call `has_one_fault`, each fix must give a call that works. Otherwise the next
    /// refusal may be about another fault, but it must not be the same refusal, nor suggest the
    /// first call.
    pub fn follow(&mut self, call: &Call, message: &str, has_one_fault: bool) {
        for fix in fixes(call, message) {
            self.followed += 1;
            self.had_to_work += usize::from(has_one_fault);
            let helps = |next: &Call| {
                self.refusal(next).is_none_or(|again| {
                    let leads_back = || fixes(next, &again).contains(&vec![call.clone()]);
                    !has_one_fault && again != message && !leads_back()
                })
            };
            if !fix.iter().any(helps) {
                let (next, again) = (&fix[0], self.refusal(&fix[0]).unwrap_or_default());
                self.faults.push(format!("$ {call}\n{message}\n$ {next}\n{again}"));
            }
        }
    }

    pub fn assert_no_faults(&self) {
        let count = self.faults.len();
        assert!(count == 0, "{count} fixes do not help:\n\n{}\n\n", self.faults.join("\n\n\n"));
    }
}
