//! A RAM or a FIFO that corrects its words.

mod bus;
mod bus_vectors;
mod draft;
mod facts;
mod fifo_vectors;
mod files;
mod modules;
pub mod preload;
mod proof;
mod ram_vectors;

use anyhow::{Result, bail, ensure};

use super::{Builds, Kind, Request, Scope, block};
use crate::code::memory::{Bus, ProtectedMemory};
use crate::code::refusal::refusal;
use crate::code::{Form, Scheme};
use crate::design::chip::{Hardware, Width};
use crate::design::spec::{Fact, Spec};
use crate::emit::drawing::bit_order::of_fields;
use crate::emit::drawing::layout::blocks;
use crate::emit::{self, Constants, Context, Figure, Files, Offer, Subject, Table};
use crate::flags::{Feature, Group, choices, flags};
use crate::request::features::*;
use crate::request::unknown::mentions;
#[cfg(feature = "cli")]
pub use files::data_path;

choices!(Bus);

const RAM_PORTS: Feature = Feature("`cyclogen ram`");
const BOTH: &[Feature] = &[CORE, CLOCK, ARRAYS, PIPELINE, MEMORY];

pub const RAM: Kind = Kind {
    command: "ram",
    about: "Write a RAM that corrects errors (ECC memory). --k is the data width, and the default code is secded",
    examples: &[
        "ram --k 32 --words 1024",
        "ram --code hsiao --k 64 --words 4096 --byte-write --scrub",
        "ram --k 32 --words 1024 --bus axi4-lite --keep-on-reset --scrub",
    ],
    takes: |_| true,
    features: &[ANY_BLOCK_CODE, BOTH, &[RAM_PORTS]],
    refuses: &[ANY_CRC, STREAMING],
    scope: |request| scope(request, "a RAM, whose width is --k", &RAM),
    builds: Builds::Hardware(|request| Ok(draft::ram(request)?.1)),
};

pub const FIFO: Kind = Kind {
    command: "fifo",
    about: "Write a FIFO that corrects errors in its storage. --k is the data width, and the default code is secded",
    examples: &["fifo --code hsiao --k 32 --words 256"],
    features: &[ANY_BLOCK_CODE, BOTH, &[STREAM_OUTPUT]],
    scope: |request| scope(request, "a FIFO, whose width is --k", &FIFO),
    builds: Builds::Hardware(|request| Ok(draft::fifo(request)?.1)),
    ..RAM
};

flags! {
    pub struct MemoryArgs under "Memory" {
        /// The depth of the memory in words, from 2 to 1048576
        ///
        /// The depth need not be a power of two.
        words: Count, "Words", [MEMORY], value: "D", basic: true;
        /// Add the input wr_flip, to inject errors for testing
        ///
        /// Each 1 in wr_flip inverts that bit of the codeword that is being stored. The parity bits
        /// are the lowest bits.
        inject: Switch, "Error injection", [MEMORY];
        /// Flag a stored word of all zeros or all ones as uncorrectable, because a dead chip gives
        /// those
        ///
        /// A constant is XORed onto the parity, which takes no extra storage. The flag is refused
        /// if the code has too few unused syndromes.
        stuck_check: Switch, "Stuck-word check", [MEMORY];
    }
}

flags! {
    pub struct AccessArgs under "Memory" {
        /// Add the input wr_strb, which has a write enable for each byte
        ///
        /// A write of only some bytes first reads and corrects the others, so wr_ready and rd_ready
        /// are low for a few clocks. Such a write to an uncorrectable word is reported and not
        /// made.
        byte_write: Switch, "Byte writes", [RAM_PORTS], basic: true;
        /// Add the input `scrub`, which makes the RAM repair its stored words in idle clocks
        ///
        /// While `scrub` is high, the RAM reads each word in turn and writes corrected words back,
        /// so that errors do not pile up. Scrubbing never delays your reads or writes. An ordinary
        /// read does not repair the stored word.
        scrub: Switch, "Scrubber", [RAM_PORTS], basic: true;
        /// Flag a word that was read from the wrong address as uncorrectable
        ///
        /// The address is mixed into the parity, which takes no extra storage and detects any one
        /// wrong address bit. The flag is refused if the code has too few unused syndromes.
        address_check: Switch, "Address check", [RAM_PORTS];
        /// Use a RAM with one port, on which reads and writes take turns
        ///
        /// Reads take one more clock, and each side's ready depends on the other side's valid.
        single_port: Switch, "Single port", [RAM_PORTS];
        /// Leave out the storage array, and add ports for your own, such as an SRAM macro
        ///
        /// The names of those ports start with `mem_`.
        external: Switch, "External array", [RAM_PORTS];
            "--external" Excludes ["--ram-style block", "--no-lut-ram"]
            on "ram --k 8 --words 4 --target ecp5"
            because "The core then has no array whose kind could be chosen.";
        /// The clocks that your external array takes from mem_rd_en to mem_rd_data, from 1 to 16
        read_latency: Count, "Read latency", [RAM_PORTS], value: "CLOCKS", default: "1", needs: &["--external"];
        /// Make the RAM power up holding this image, such as a processor's firmware
        ///
        /// FILE is raw binary with little-endian words if its name ends in .bin, and may also be Intel
        /// HEX, S-records or $readmemh text. In place of a file, `data:` may be followed by the bytes
        /// in hex. The words after the image are zero. The image is encoded and written into the
        /// Verilog, and also into NAME_image.hex, which you load yourself into an --external array. This
        /// flag implies --keep-on-reset.
        preload: File, "First contents", [RAM_PORTS], value: "FILE", basic: true;
            "--preload data:13000000" Excludes ["--target asic"] on "ram --k 32 --words 4"
            because "The array of an ASIC has no contents at power-up.";
        /// Make a reset leave the contents of the RAM alone
        ///
        /// Without this flag, every reset writes zeros to all words. With it, an FPGA's RAM powers up
        /// holding valid words of zeros. On an ASIC, you must write each whole word before you read it.
        ///
        /// With `--reset async-low`, this flag implies `--pipeline 1`, whose registers keep the reset
        /// from cutting a write short.
        keep_on_reset: Switch, "Keep contents on reset", [RAM_PORTS];
        /// Add a module that puts the RAM on a processor's bus, with error registers and an interrupt
        ///
        /// The module is NAME_wishbone, NAME_axi4_lite or NAME_apb, and NAME.h describes its registers
        /// for firmware. This flag implies --byte-write.
        bus: Choice<Bus>, "Bus", [RAM_PORTS], value: "BUS", basic: true;
            "--bus apb" Excludes ["--k 64", "--words 4"] on "ram --k 32 --words 8"
            because "A bus has 32 data bits, or 64 if it is not APB. The RAM needs at least 8 words, \
                because the registers take as many addresses.";
    }
}

/// The memory that a call of `ram` or `fifo` describes.
pub fn model(request: &Request) -> Result<ProtectedMemory> {
    let draft = if request.command == FIFO.command { draft::fifo } else { draft::ram };
    Ok(draft(request)?.0)
}

fn first_contents(command: &str) -> &'static str {
    match command == FIFO.command {
        true => "A FIFO always starts empty",
        false => "The first contents of a RAM are given by --preload FILE",
    }
}

/// A hint for an unknown flag of `ram` or `fifo` that the memory generators of other tools have.
pub fn missing(command: &str, flag: &str) -> Option<&'static str> {
    let known = [
        (
            "init initial initialize preload load contents file image mif coe readmemh",
            first_contents(command),
        ),
        ("depth size", "The depth of a memory is given by --words"),
    ];
    let found = known.into_iter().find(|(words, _)| mentions(flag, words));
    found.filter(|_| [RAM.command, FIFO.command].contains(&command)).map(|(_, sentence)| sentence)
}

fn scope(request: &Request, subject: &str, kind: &Kind) -> Result<Scope> {
    ensure!(
        request.code.init.is_none(),
        refusal(format!(
            "--init is the first value of a CRC's register. {}",
            first_contents(kind.command)
        ))
        .drop("--init")
    );
    if let (Some(Width::Bits(bits)), false) = (request.stream.data_width, request.code.is_given()) {
        let cause = refusal("the data width of a memory is --k, and not --data-width");
        bail!(cause.give(format!("--k {bits}")).and_drop("--data-width"));
    }
    Scope::new(subject, kind.features)
}

impl Subject for ProtectedMemory {
    fn scheme(&self) -> Option<&Scheme> {
        Some(&self.scheme)
    }

    fn offers<'a>(&'a self, spec: &'a Spec) -> Result<Vec<Offer<'a>>> {
        modules::offers(self, &spec.hardware)
    }

    fn facts(&self, _: &Hardware) -> Vec<Fact> {
        [facts::brief(self), emit::facts::block(self.code())].concat()
    }

    fn analysis(&self) -> Vec<Fact> {
        facts::system(self)
    }

    fn files(&self, c: &Context) -> Result<Files> {
        files::render(c, self)
    }

    fn sizes(&self, _: &Hardware) -> Result<Vec<Constants>> {
        let about =
            "The memory holds WORDS words, and stores each as WORD_BITS bits, parity included.";
        Ok(vec![Constants::new(about, [("WORDS", self.words), ("WORD_BITS", self.word_bits())])])
    }

    fn drawings(&self, _: Vec<Figure>) -> Vec<Figure> {
        let (code, (words, bits)) = (self.code(), (self.words, self.word_bits()));
        let size = format!("({}, {})", code.length(), code.k);
        let stages = [
            format!("encoder\n{size}"),
            format!("array\n{words} x {bits}"),
            "register".into(),
            format!("decoder\n{size}"),
        ];
        vec![
            blocks("The path of a word through the memory.", &stages, None),
            block::datasheet::encoder(code),
        ]
    }

    fn bit_table(&self, _: &Hardware) -> Result<Table> {
        let about = match self.code().form {
            Form::Systematic => "The fields of a stored word. wr_flip has the same bit order.",
            _ => {
                "The stored word is these fields multiplied by the generator polynomial g(x), so \
                  no field has a place of its own."
            }
        };
        Ok(of_fields(about, facts::fields(self)))
    }
}
