//! What the web page asks of the library, as JSON. `web/src/protocol.ts` has the same types. This is
//! private to the page, and may change in any release.

mod form;
mod lesson;

use anyhow::Result;
use clap::{CommandFactory, FromArgMatches};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::Core;
use crate::commands::{Query, console};
use crate::flags::command_line::parse;
use crate::kinds;

/// `arguments` are the command's, without its name.
#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
enum Request {
    Form,
    Core { arguments: Vec<String> },
    Lesson { arguments: Vec<String>, message: Vec<bool>, flips: Vec<usize> },
    Query { arguments: Vec<String>, input: String },
}

#[derive(clap::Parser)]
#[command(name = "cyclogen")]
struct QueryCall {
    #[command(subcommand)]
    query: Query,
}

fn core(arguments: Vec<String>) -> Result<Value> {
    let core = Core::new(arguments)?;
    let modules = core.modules().map(|module| {
        json!({ "name": module.name(), "about": module.about(), "latency": module.latency() })
    });
    Ok(json!({
        "name": core.name(),
        "command": core.command(),
        "warnings": core.warnings(),
        "overview": core.overview,
        "modules": modules.collect::<Vec<_>>(),
        "rtl": core.rtl(),
        "files": core.files().collect::<Vec<_>>(),
    }))
}

fn query(arguments: Vec<String>, input: String) -> Result<Value> {
    let (call, mut output) =
        (parse(QueryCall::command(), arguments, QueryCall::from_arg_matches)?, Vec::new());
    let (passed, remarks) = console::captured(input.into(), || call.query.run(&mut output));
    Ok(json!({ "passed": passed?, "output": String::from_utf8_lossy(&output), "remarks": remarks }))
}

fn result(request: &str) -> Result<Value> {
    match serde_json::from_str(request)? {
        Request::Form => Ok(serde_json::to_value(form::describe())?),
        Request::Core { arguments } => core(arguments),
        Request::Lesson { arguments, message, flips } => {
            let job = kinds::Request::parse(arguments)?.job()?;
            let scheme = job.subject.scheme().filter(|_| job.request.command == kinds::ROOT);
            Ok(serde_json::to_value(lesson::of(scheme, &message, &flips)?)?)
        }
        Request::Query { arguments, input } => query(arguments, input),
    }
}

/// Either `{"value": ...}` or `{"error": "..."}`.
pub fn answer(request: &str) -> String {
    let answer = match result(request) {
        Ok(value) => json!({ "value": value }),
        Err(error) => json!({ "error": format!("{error:#}") }),
    };
    answer.to_string()
}
