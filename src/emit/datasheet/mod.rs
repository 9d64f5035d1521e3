//! The datasheet: one HTML page with its drawings inside.

mod bit_order;
mod circuit;
mod figure;
mod layout;
mod plot;
mod timing;

use anyhow::Result;
use askama::Template;

use super::{Context, facts, rtl};
use crate::design::{Module, Port, Spec};
use figure::Figure;

pub const FILE: &str = "datasheet.html";

#[derive(Template)]
#[template(path = "datasheet/page.html")]
struct Page<'a> {
    c: &'a Context<'a>,
    facts: Vec<facts::Fact>,
    modules: Vec<&'a Module>,
    circuits: Vec<Figure>,
    order: bit_order::Table,
    timing: Vec<Figure>,
    plot: Option<Figure>,
}

fn meaning(module: &Module, port: &Port) -> &'static str {
    match port.name.as_str() {
        "clk" => "Clock; all happens on its rising edge.",
        "rst" | "rst_n" if module.stream.is_none() => "Reset, which starts a message.",
        "rst" => "Synchronous reset, active high. It drops all that is in flight.",
        "rst_n" => "Asynchronous reset, active low. Release it in step with the clock.",
        "s_axis_tdata" => "Input beat.",
        "s_axis_tuser" => "A bit for each lane: 1 marks the symbol as erased.",
        "s_axis_tkeep" | "m_axis_tkeep" => "The bytes of a last beat that belong to the frame.",
        "s_axis_tlast" => "Marks the last beat of a frame.",
        "s_axis_tvalid" | "m_axis_tvalid" => "A beat is offered.",
        "s_axis_tready" | "m_axis_tready" => "The offered beat is taken.",
        "m_axis_tdata" => "Output beat.",
        "m_axis_tlast" => "Marks the last beat of a block or frame.",
        "m_axis_tuser" if port.width > 1 => {
            "On the tlast beat: bit 0 is 1 for uncorrectable; the rest count the changes."
        }
        "m_axis_tuser" => "On the tlast beat: 1 if the frame is bad.",
        "message" => "The message; its first symbol is on top.",
        "codeword" => "The word; its first symbol is on top.",
        "corrected" => "Errors were found and repaired.",
        "uncorrectable" => "No codeword is within reach; the message means nothing.",
        "valid" => "Adds data to the message.",
        "data" => "The next word of the message.",
        "crc" => "The finished CRC of the words so far.",
        "crc_in" => "The register before the word.",
        "crc_out" => "The register after the word.",
        "y" => "Result.",
        _ => "Operand.",
    }
}

pub fn render(c: &Context, spec: &Spec, modules: &[Module]) -> Result<String> {
    let code = spec.subject.code();
    let mut facts = c.facts.clone();
    facts.extend(code.map(facts::rate));
    facts.extend(code.and_then(facts::miscorrection));
    facts.extend(spec.notes.iter().map(|note| ("Note", note.clone())));
    let page = Page {
        c,
        facts,
        modules: modules.iter().filter(|module| module.public).collect(),
        circuits: circuit::drawings(&spec.subject, modules),
        order: bit_order::table(spec, modules),
        timing: modules
            .iter()
            .filter(|module| module.public)
            .filter_map(|module| timing::diagram(&spec.subject, module))
            .collect(),
        plot: code.map(plot::error_rates),
    };
    Ok(page.render()? + "\n")
}
