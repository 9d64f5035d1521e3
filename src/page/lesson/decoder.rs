//! The decoder's register, with a sentence for each clock.

use super::meggitt::Search;
use super::stage::{Clock, Division, Stage, spelt, tap_action};
use super::weight;
use crate::algebra::Symbol;
use crate::code::BlockCode;
use crate::code::trace::Tick;

/// The clock on which the received symbol with the index `at` enters.
fn entering(code: &BlockCode, at: usize, tick: Tick) -> Clock {
    let mut text = format!(
        "The received {} {} at {} enters. The feedback from r_{} is {}, {}.",
        code.unit(),
        tick.input.unwrap_or(0),
        code.place(at),
        code.r() - 1,
        tick.feedback,
        tap_action(code, tick.feedback)
    );
    if at + 1 == code.n {
        text += &format!(
            " The register now holds the {}, {}, which shows {} error.",
            if code.is_binary() { "syndrome" } else { "remainder" },
            spelt(code, &tick.register),
            if weight(&tick.register) == 0 { "no" } else { "an" }
        );
    }
    Clock::of(tick, text)
}

/// The clock on which the bit with the index `at` leaves. `held` is the register before that clock.
fn leaving(code: &BlockCode, search: &Search, is_flagged: bool, at: usize, held: &str) -> String {
    let place = code.place(at);
    let result = match search.error[at] {
        0 => format!("no pattern, so the bit at {place} leaves unchanged"),
        _ if !is_flagged => format!(
            "a pattern. The bit at {place} is flipped as it leaves, and its error is taken out of \
             the register"
        ),
        _ if search.is_complete => format!(
            "a pattern and points to {place}. The overall parity shows that there are too many \
             errors, so the match is not trusted"
        ),
        _ => format!(
            "a pattern and points to {place}. The rest of that pattern lies outside the shortened \
             word, so the match is not trusted"
        ),
    };
    let end = match at + 1 == code.n && !search.is_complete {
        true => " The register has not come back to zero, so the word is flagged.",
        false => "",
    };
    format!("The register held {held}, which matches {result}.{end}")
}

fn added_bit(code: &BlockCode, received: &[Symbol], decoded: Option<&[Symbol]>) -> &'static str {
    match decoded {
        None => "The added bit leaves last, and the word is flagged as uncorrectable.",
        Some(word) if word[code.n] == received[code.n] => {
            "The number of ones is now even, so the added bit leaves unchanged."
        }
        Some(_) => "The number of ones is still odd, so the added bit is flipped as it leaves.",
    }
}

fn about(code: &BlockCode) -> String {
    let remainder = match code.is_binary() {
        true => "The remainder is called the syndrome. It is",
        false => "The remainder is",
    };
    let next = match code.t() {
        0 => "This decoder flags every word whose remainder is not zero.",
        _ if code.is_binary() => {
            "The register then runs on with no input, while the stored word leaves one bit at a \
             time and is corrected. This is Meggitt's decoder. The generated core may use a smaller \
             or faster circuit, which gives the same result."
        }
        _ => "The four steps below the register then find where the errors are, and their values.",
    };
    format!(
        "The decoder divides the received word by g(x). {remainder} zero for a codeword, and \
         otherwise depends only on the errors. {next}"
    )
}

pub fn stage(
    code: &BlockCode,
    received: &[Symbol],
    decoded: Option<&[Symbol]>,
    search: Option<&Search>,
) -> Stage {
    let (word, leaves) = (&received[..code.n], decoded.unwrap_or(received));
    let error = search.map_or(&[][..], |search| &search.error);
    let mut clocks = vec![Clock::reset(code)];
    for (count, tick) in code.trace_decoder(word, error).enumerate() {
        let clock = match count.checked_sub(code.n).zip(search) {
            None => entering(code, count, tick),
            Some((at, search)) => {
                let held = spelt(code, &clocks[count].register);
                let text = leaving(code, search, decoded.is_none(), at, &held);
                let matched = search.matches[at].clone();
                Clock { output: Some(leaves[at]), matched, ..Clock::of(tick, text) }
            }
        };
        clocks.push(clock);
    }
    if code.extend && search.is_some() {
        let register = clocks[2 * code.n].register.clone();
        let text = added_bit(code, received, decoded).into();
        clocks.push(Clock { register, output: Some(leaves[code.n]), text, ..Clock::default() });
    }
    let division = format!(
        "The received word is divided by g(x). The register first fills, and from clock {} on, each \
         clock subtracts one row. The register then holds what is left.",
        code.r() + 1
    );
    let division = Division::of(code, word.to_vec(), code.r() + 1, division);
    Stage { about: about(code), clocks, division }
}
