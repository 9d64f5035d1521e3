//! The flags that say what a core is called, where it goes, and how hard it is tested.

use anyhow::{Result, ensure};

use super::features::{CORE, FIRMWARE};
use crate::code::limits::within;
use crate::code::notation::quoted;
use crate::code::refusal::refusal;
use crate::emit::manifest::is_identifier;
use crate::flags::{choices, flags};
use crate::system::is_windows_device;

pub const LONGEST_NAME: usize = 40;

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

#[derive(Clone, Copy, Debug, Default, PartialEq, clap::ValueEnum)]
pub enum Simulator {
    /// Icarus Verilog, which starts at once and detects unknown (X) values
    #[default]
    #[value(alias = "icarus")]
    Iverilog,
    /// Verilator, which compiles first, and then runs large cores much faster
    Verilator,
}
choices!(Simulator);

flags! {
    pub struct CoreArgs under "Output" {
        /// The folder to write the core into
        ///
        /// Generating again replaces the core's own files. A file that you have edited is first
        /// moved to backup/.
        out: File, "Folder", [CORE, FIRMWARE], value: "DIR", otherwise: "generated/NAME", basic: true, short: Some('o'), effect: Local;
        /// The core's name, which starts the name of every module or C function, as in NAME_encoder
        ///
        /// The name is an identifier of up to 40 letters, digits and underscores. It also
        /// names files, so it cannot be one that Windows keeps for a device: aux, con, nul, prn,
        /// com1 to com9, or lpt1 to lpt9.
        name: Text, "Name", [CORE, FIRMWARE], value: "NAME", otherwise: "made from the code, as in rs_255_239", basic: true;
        /// Put all modules in one file, rtl/NAME.v, instead of a file for each module
        single_file: Switch, "One file", [CORE];
        /// Write only these modules and their submodules, such as encoder,decoder
        ///
        /// Give each module's name without the core's name, so crc_check stands for NAME_crc_check.
        only: List, "Modules", [CORE], value: "ROLE,...";
        /// Start each Verilog file with this timescale directive, such as 1ns/1ps
        timescale: Text, "Timescale", [CORE], value: "UNIT/PRECISION", otherwise: "none";
        /// The number of test blocks that are written for each module's testbench
        vectors: Count, "Test vectors", [CORE], otherwise: "enough for a few seconds of simulation";
        /// The seed of the testbenches' random data and stalls
        ///
        /// The seed does not change the circuit.
        seed: Count<u64>, "Test seed", [CORE], value: "S", default: "1";
        /// Run the core's testbenches after writing it, as `cyclogen sim` does
        sim: Switch, "Simulate", [CORE], basic: true, effect: Local;
        /// The simulator that --sim runs
        simulator: Choice<Simulator>, "Simulator", [CORE], value: "NAME", default: "iverilog", needs: &["--sim"], effect: Local;
    }
}

pub fn checked_vectors(vectors: Option<usize>) -> Result<Option<usize>> {
    vectors.map(|count| within("--vectors", count, 1..=1 << 21)).transpose()
}

fn roles(text: &str) -> Result<String> {
    let roles: Vec<_> =
        text.split(',').map(|role| role.trim().to_lowercase().replace('-', "_")).collect();
    ensure!(
        roles.iter().all(|role| is_identifier(role)),
        "--only {} is no list of modules; give their names without the core's, such as \
         encoder,decoder",
        quoted(text)
    );
    Ok(roles.join(","))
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
    /// Whether `--only` leaves the core its module with this role.
    pub fn wants(&self, role: &str) -> bool {
        let listed = self.only.as_deref().and_then(|text| roles(text).ok());
        listed.is_none_or(|listed| listed.split(',').any(|own| own == role))
    }

    /// These flags with each value checked, and spelt in the one way that a core's files record.
    pub fn checked(&self) -> Result<Self> {
        let is_plain = |name: &&String| {
            is_identifier(name)
                && name.len() <= LONGEST_NAME
                && !KEYWORDS.split(' ').any(|word| word == *name)
        };
        if let Some(name) = self.name.as_ref().filter(|name| !is_plain(name)) {
            anyhow::bail!(
                "--name {} is no plain Verilog identifier; give up to {LONGEST_NAME} letters, digits and \
                 underscores, with no digit first, that are not a keyword",
                quoted(name)
            );
        }
        // This holds on every system, because a core's folder is shared with other machines.
        if let Some(name) = self.name.as_ref().filter(|name| is_windows_device(name)) {
            let cause = format!(
                "--name {name} would make files such as {name}.f, which Windows cannot store \
                 because {} is a device there",
                name.to_uppercase()
            );
            anyhow::bail!(refusal(cause).give(format!("--name {name}_core")));
        }
        Ok(Self {
            only: self.only.as_deref().map(roles).transpose()?,
            timescale: self.timescale.as_deref().map(timescale).transpose()?,
            vectors: checked_vectors(self.vectors)?,
            ..self.clone()
        })
    }
}
