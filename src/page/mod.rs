//! Answers the web page's requests, as JSON. `web/src/protocol.ts` declares the same types. This
//! module is private to the page, and may change in any release.

mod call;
mod data;
mod fields;
mod jobs;
mod lesson;
mod product;
mod settle;
mod wording;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use call::{Call, Complaint, Flags};

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
enum Question {
    /// All that the form can offer. The page asks this once.
    Form,
    /// Which fields apply to the user's flags, and which example values go with those flags.
    Settle {
        call: Call,
        examples: Flags,
    },
    Core {
        call: Call,
    },
    Lesson(lesson::Question),
    Data(data::Question),
}

fn value(answer: impl Serialize) -> Result<Value, Complaint> {
    Ok(serde_json::to_value(answer).map_err(anyhow::Error::from)?)
}

fn result(question: &str) -> Result<Value, Complaint> {
    match serde_json::from_str(question).map_err(anyhow::Error::from)? {
        Question::Form => value(json!({
            "version": env!("CARGO_PKG_VERSION"),
            "kinds": fields::kinds(),
            "fields": fields::all(),
            "jobs": jobs::all(),
            "dataFlags": data::flags(),
        })),
        Question::Settle { call, examples } => value(settle::settle(&call, &examples)),
        Question::Core { call } => value(product::of(&call)?),
        Question::Lesson(question) => value(lesson::answer(&question)?),
        Question::Data(question) => value(data::answer(&question)?),
    }
}

/// Returns either `{"value": ...}` or `{"error": ...}`.
pub fn answer(question: &str) -> String {
    match result(question) {
        Ok(value) => json!({ "value": value }),
        Err(complaint) => json!({ "error": complaint }),
    }
    .to_string()
}
