//! How Yosys maps to each FPGA family, and what its cells cost.

use crate::design::chip::Target;

/// How the names of some cells start, each with what such a cell counts for.
pub type Prices = &'static [(&'static str, usize)];

/// A cell costs the LUTs that it occupies on the chip. AMD's RAM counts in blocks of 18 kbit.
pub struct Family {
    pub target: Target,
    /// The family's own part of [`Self::script`], for a top module.
    mapping: fn(&str) -> String,
    /// How the names start of the cells that are a level of logic: LUTs, and on AMD's parts also a
    /// block of four carries and the read of a LUT RAM.
    pub levels: &'static [&'static str],
    /// Single carries and wide multiplexers, which a path passes without gaining a level.
    pub passing: &'static [&'static str],
    pub logic: Prices,
    pub lut_ram: Prices,
    pub flip_flops: Prices,
    pub ram_blocks: Prices,
}

fn xilinx_mapping(top: &str) -> String {
    // The usual last steps give each flip-flop with an active-low control an inverter of its own.
    // So controls are made active high first, and one inverter serves them all.
    format!(
        "synth_xilinx -top {top} -flatten -nodsp -nowidelut -noclkbuf -noiopad -run :map_luts; \
         dfflegalize -cell $_DFFE_PP?P_ 01 -cell $_SDFFE_PP?P_ 01; opt_expr -mux_undef; \
         abc -lut 6; clean; xilinx_srl -fixed -minlen 3; clean"
    )
}

/// The Yosys command after which `flatten` also opens the modules that ask to be kept whole.
pub const UNKEEP: &str = "setattr -mod -unset keep_hierarchy";

impl Family {
    pub const ICE40: Self = Self {
        target: Target::Ice40,
        mapping: |top| format!("synth_ice40 -top {top}"),
        levels: &["SB_LUT4"],
        passing: &["SB_CARRY"],
        logic: &[("SB_LUT4", 1)],
        lut_ram: &[],
        flip_flops: &[("SB_DFF", 1)],
        ram_blocks: &[("SB_RAM", 1)],
    };

    /// The family of a core's target; standard cells have none.
    pub fn of(target: Target) -> Option<Self> {
        Some(match target {
            Target::Asic => return None,
            Target::Ice40 => Self::ICE40,
            Target::Ecp5 => Self {
                target,
                // A wide LUT is several of four inputs, which wastes most of them on a sum.
                mapping: |top| format!("synth_ecp5 -nowidelut -top {top}"),
                levels: &["LUT4"],
                passing: &["CCU2C", "PFUMX", "L6MUX21"],
                logic: &[("LUT4", 1), ("CCU2C", 2)],
                lut_ram: &[("TRELLIS_DPR16X4", 6)],
                flip_flops: &[("TRELLIS_FF", 1)],
                ram_blocks: &[("DP16KD", 1), ("PDPW16KD", 1)],
            },
            Target::Gowin => Self {
                target,
                // As on the ECP5, wide LUTs would be wasted.
                mapping: |top| format!("synth_gowin -nowidelut -top {top}"),
                levels: &["LUT"],
                passing: &["ALU", "MUX2_LUT"],
                logic: &[("LUT", 1), ("ALU", 1)],
                lut_ram: &[("RAM16S", 6)],
                flip_flops: &[("DFF", 1)],
                ram_blocks: &[("SDP", 1), ("DP", 1), ("SP", 1), ("pROM", 1)],
            },
            Target::Intel => Self {
                target,
                mapping: |top| format!("synth_intel_alm -top {top} -nodsp -noiopad -noclkbuf"),
                levels: &[
                    "MISTRAL_ALUT2",
                    "MISTRAL_ALUT3",
                    "MISTRAL_ALUT4",
                    "MISTRAL_ALUT5",
                    "MISTRAL_ALUT6",
                ],
                passing: &["MISTRAL_ALUT_ARITH", "MISTRAL_NOT"],
                logic: &[("MISTRAL_ALUT", 1)],
                lut_ram: &[("MISTRAL_MLAB", 1)],
                flip_flops: &[("MISTRAL_FF", 1)],
                ram_blocks: &[("MISTRAL_M10K", 1)],
            },
            Target::Xilinx => Self {
                target,
                mapping: xilinx_mapping,
                levels: &["$lut", "CARRY4", "SRL", "RAM32", "RAM64", "RAM128", "RAM256"],
                passing: &["MUXF"],
                logic: &[("$lut", 1)],
                lut_ram: &[
                    ("SRL", 1),
                    ("RAM32X1S", 1),
                    ("RAM64X1S", 1),
                    ("RAM32X1D", 2),
                    ("RAM64X1D", 2),
                    ("RAM128X1S", 2),
                    ("RAM128X1D", 4),
                    ("RAM256X1S", 4),
                    ("RAM32M", 4),
                    ("RAM64M", 4),
                ],
                flip_flops: &[("FD", 1), ("$_DFF", 1), ("$_SDFF", 1)],
                ram_blocks: &[("RAMB18", 1), ("RAMB36", 2)],
            },
        })
    }

    /// The Yosys commands that map a module which has been read.
    pub fn script(&self, top: &str) -> String {
        // A core may be for another chip. Yosys stops at the vendors' names for kinds of RAM, and at
        // a request for LUT RAM, which the iCE40 lacks.
        let lut_ram = if self.target == Target::Ice40 {
            "setattr -unset ram_style a:ram_style=distributed; "
        } else {
            ""
        };
        format!(
            "setattr -unset ramstyle -unset romstyle -unset syn_ramstyle -unset syn_romstyle; {lut_ram}{}; \
             {UNKEEP}; flatten",
            (self.mapping)(top)
        )
    }
}
