//! Says what has become of the word, and what an extended code's added bit has to do with that.

use serde::Serialize;

use super::meggitt::Search;
use super::stage::{Panel, Tile};
use super::{sum, weight};
use crate::algebra::Symbol;
use crate::code::{BlockCode, Reach};
use crate::emit::vectors::summary::counted;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    Right,
    Flagged,
    Wrong,
}

#[derive(Serialize)]
pub struct Verdict {
    pub outcome: Outcome,
    pub text: String,
}

impl Verdict {
    pub fn of(
        code: &BlockCode,
        sent: &[Symbol],
        received: &[Symbol],
        decoded: Option<&[Symbol]>,
    ) -> Self {
        let count = weight(&sum(sent, received));
        let errors = counted(count, &format!("wrong {}", code.unit()));
        let (outcome, text) = match decoded {
            Some(_) if count == 0 => {
                (Outcome::Right, "The word has no errors, so the decoder changes nothing.".into())
            }
            Some(word) if word == sent => {
                (Outcome::Right, format!("The decoder corrects the {errors}."))
            }
            Some(word) if word == received => (
                Outcome::Wrong,
                format!(
                    "The {errors} turned the word into another codeword. The decoder sees no error, \
                     and gives wrong data without a flag."
                ),
            ),
            Some(word) => (
                Outcome::Wrong,
                format!(
                    "With {errors}, the word is only {} away from another codeword. The decoder \
                     “corrects” it to that codeword, and gives wrong data without a flag. This is \
                     called a miscorrection.",
                    counted(weight(&sum(word, received)), code.unit())
                ),
            ),
            None => {
                let distance = code.sent_distance().value;
                let always = match matches!(code.reach, Reach::Errors(t) if count + t < distance) {
                    true => format!(" This decoder always flags {errors}."),
                    false => String::new(),
                };
                let flags = "The decoder flags the word as uncorrectable, so its data is not used.";
                (Outcome::Flagged, format!("{flags}{always}"))
            }
        };
        Self { outcome, text }
    }
}

/// `None` unless the code has an added bit.
pub fn overall_parity(
    code: &BlockCode,
    received: &[Symbol],
    search: Option<&Search>,
) -> Option<Panel> {
    if !code.has_parity_bit() {
        return None;
    }
    let (is_odd, t) = (code.has_odd_errors(received), code.t());
    let parity = if is_odd { "odd" } else { "even" };
    let mut tiles = vec![Tile::new("ones received", weight(received), parity)];
    let conclusion = match search.map(|search| (search.is_complete, weight(&search.error))) {
        None => "The word is flagged if that number is odd, or if the syndrome is not zero.".into(),
        Some((false, _)) => {
            "The syndrome fits no correctable error, so the word is flagged.".into()
        }
        Some((true, found)) => {
            tiles.push(Tile::new("errors in the syndrome", found, format!("t = {t}")));
            let verdict = match (found % 2 == 1) == is_odd {
                true => "That agrees, so the decoder accepts the result.".into(),
                false if found < t => {
                    "The one error that is missing must be in the added bit itself.".into()
                }
                false => format!(
                    "That disagrees, so there are at least {} errors, and the word is flagged.",
                    t + 1
                ),
            };
            format!("The syndrome points to {}. {verdict}", counted(found, "error"))
        }
    };
    let text = format!(
        "The added bit does not enter the register. Every codeword has an even number of ones, and \
         each error changes that number by one. This word has {}, so its number of errors is \
         {parity}. {conclusion}",
        counted(weight(received), "one")
    );
    Some(Panel { title: "The overall parity", text, tiles })
}
