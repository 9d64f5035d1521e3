//! The flags that say what a core is called, where it goes, and how hard it is tested.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Args;
use serde::Serialize;

use super::{Simulator, spelt};
use crate::code::limits::within;
use crate::code::notation::quoted;
use crate::design::chip::Hardware;
use crate::design::spec::{Spec, Subject};
use crate::emit::manifest::is_identifier;

const LONGEST_NAME: usize = 40;

/// The reserved words of Verilog-2001.
const KEYWORDS: &str = "always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config \
    deassign default defparam design disable edge else end endcase endconfig endfunction endgenerate \
    endmodule endprimitive endspecify endtable endtask event for force forever fork function generate \
    genvar highz0 highz1 if ifnone incdir include initial inout input instance integer join large \
    liblist library localparam macromodule medium module nand negedge nmos nor noshowcancelled not \
    notif0 notif1 or output parameter pmos posedge primitive pull0 pull1 pulldown pullup \
    pulsestyle_ondetect pulsestyle_onevent rcmos real realtime reg release repeat rnmos rpmos rtran \
    rtranif0 rtranif1 scalared showcancelled signed small specify specparam strong0 strong1 supply0 \
    supply1 table task time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned use \
    vectored wait wand weak0 weak1 while wire wor xnor xor";

#[derive(Args, Clone, Debug, Default, Serialize)]
#[serde(rename_all = "kebab-case")]
#[command(next_help_heading = "Output")]
pub struct CoreArgs {
    /// The folder to write [default: generated/NAME]
    #[arg(short, long, value_name = "DIR")]
    #[serde(skip)]
    pub out: Option<PathBuf>,
    /// The start of every module's name [default: from the code]
    #[arg(long)]
    pub name: Option<String>,
    /// Put all modules in one file
    #[arg(long)]
    pub single_file: bool,
    /// Write only these modules and their parts, such as encoder,decoder
    #[arg(long, value_name = "ROLE,...")]
    pub only: Option<String>,
    /// Start each file with this `timescale, such as 1ns/1ps [default: none]
    #[arg(long, value_name = "UNIT/PRECISION")]
    pub timescale: Option<String>,
    /// Test blocks for each module [default: a few seconds' worth]
    #[arg(long, value_name = "N")]
    pub vectors: Option<usize>,
    /// The seed of the random vectors and stalls [default: 1]
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
    /// Simulate the core after writing it
    #[arg(long)]
    #[serde(skip)]
    pub sim: bool,
    /// The simulator for --sim [default: iverilog]
    #[arg(long, requires = "sim")]
    #[serde(skip)]
    pub simulator: Option<Simulator>,
}

/// A core to write, and what to do after that.
pub struct Job {
    pub spec: Spec,
    pub folder: PathBuf,
    pub simulator: Option<Simulator>,
    /// Why the flags may not give the code that was meant.
    pub warnings: Vec<String>,
}

pub fn checked_vectors(vectors: Option<usize>) -> Result<Option<usize>> {
    vectors.map(|count| within("--vectors", count, 1..=1 << 21)).transpose()
}

fn roles(text: &str) -> Result<Vec<String>> {
    let roles: Vec<_> =
        text.split(',').map(|role| role.trim().to_lowercase().replace('-', "_")).collect();
    ensure!(
        roles.iter().all(|role| is_identifier(role)),
        "--only {} is no list of modules; give their names without the core's, such as \
         encoder,decoder",
        quoted(text)
    );
    Ok(roles)
}

/// A time unit and its precision, as Verilog allows them.
fn timescale(text: &str) -> Result<String> {
    let plain = text.replace(' ', "").to_lowercase();
    let times = ["fs", "ps", "ns", "us", "ms", "s"]
        .into_iter()
        .flat_map(|unit| [1, 10, 100].map(|count| format!("{count}{unit}")));
    let rank = |time: &str| times.clone().position(|known| known == time);
    let ranks = plain.split_once('/').and_then(|(unit, precision)| rank(unit).zip(rank(precision)));
    ensure!(
        ranks.is_some_and(|(unit, precision)| precision <= unit),
        "--timescale {} is not a unit and a precision that is as fine or finer; give one such as \
         1ns/1ps",
        quoted(text)
    );
    Ok(plain)
}

impl CoreArgs {
    /// `flags` are the ones that describe the subject and the hardware; `name` is the default.
    pub fn job(
        &self,
        subject: Subject,
        hardware: Hardware,
        flags: &str,
        name: String,
        notes: Vec<String>,
    ) -> Result<Job> {
        let name = self.name.clone().unwrap_or(name);
        ensure!(
            is_identifier(&name)
                && name.len() <= LONGEST_NAME
                && !KEYWORDS.split(' ').any(|word| word == name),
            "--name {} is no plain Verilog identifier; give up to {LONGEST_NAME} letters, digits and \
             underscores, with no digit first, that are not a keyword",
            quoted(&name)
        );
        let folder = self.out.clone().unwrap_or_else(|| Path::new("generated").join(&name));
        let only = self.only.as_deref().map(roles).transpose()?;
        let timescale = self.timescale.as_deref().map(timescale).transpose()?;
        let checked = Self {
            only: only.as_ref().map(|roles| roles.join(",")),
            timescale: timescale.clone(),
            ..self.clone()
        };
        let spec = Spec {
            name,
            command: format!("cyclogen{flags}{}", spelt(&checked)),
            only,
            timescale,
            subject,
            hardware,
            notes,
            vectors: checked_vectors(self.vectors)?,
            seed: self.seed.unwrap_or(1),
            single_file: self.single_file,
        };
        let simulator = self.sim.then(|| self.simulator.unwrap_or_default());
        Ok(Job { spec, folder, simulator, warnings: Vec::new() })
    }
}
