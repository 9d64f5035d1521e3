//! Arithmetic in GF(2^m).

use anyhow::{Result, anyhow, ensure};

use crate::algebra::{Field, Symbol};
use crate::code::notation;
use crate::design::spec::Subject;
use crate::request::{CoreArgs, Job, TargetArgs, doubts, field, spelt};

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Table {
    /// Each element as a power, as bits and as a polynomial
    Powers,
    /// All sums
    Add,
    /// All products
    Mul,
}

#[derive(clap::Args, Clone, Debug, Default)]
#[command(
    after_help = "Examples:\n  cyclogen gf --m 8 --field-poly 0x11b\n  cyclogen gf --m 4 --table"
)]
pub struct Args {
    /// Bits in an element, 2 to 16
    #[arg(long)]
    pub m: Option<usize>,
    /// Any irreducible polynomial: octal digits, 0x, 0b, or "x^4 + x + 1"
    #[arg(long, value_name = "P")]
    pub field_poly: Option<String>,
    /// The factor of NAME_gf_mul_const, such as 0x3 or a^4 [default: 0x2]
    #[arg(long, value_name = "X")]
    pub constant: Option<String>,
    /// Print a table, and write nothing
    #[arg(long, num_args = 0..=1, default_missing_value = "powers")]
    pub table: Option<Table>,
    /// The table has its lowest power first
    #[arg(long, requires = "table")]
    pub ascending: bool,
    #[command(flatten)]
    pub target: TargetArgs,
    #[command(flatten)]
    pub core: CoreArgs,
}

impl Args {
    pub fn field(&self) -> Result<Field> {
        field(self.m, self.field_poly.as_deref(), false, || {
            Err(anyhow!("gf needs --m or --field-poly, such as --m 8"))
        })
    }

    pub fn doubts(&self, field: &Field) -> Vec<String> {
        let doubt = |text: &String| doubts::field_poly(text, field, self.m, 0);
        self.field_poly.iter().filter_map(doubt).collect()
    }

    pub fn job(&self) -> Result<Job> {
        let field = self.field()?;
        let text = self.constant.as_deref().unwrap_or("0x2");
        let constant = match notation::power_of_alpha(text) {
            Some(exponent) if text.trim() != "A" => u128::from(field.pow(2, exponent)).into(),
            _ => notation::constant("--constant", text)?,
        };
        ensure!(
            constant.bit_len() <= field.m,
            "--constant {} is not in the field; give at most {} bits",
            constant.hex(),
            field.m
        );
        let flags = format!(
            " gf --m {} --field-poly {} --constant {}{}",
            field.m,
            field.poly.hex(),
            constant.hex(),
            spelt(&self.target)
        );
        let name = format!("gf{}", field.order() + 1);
        let warnings = self.doubts(&field);
        let subject = Subject::Field { field, constant: constant.to_u128() as Symbol };
        let job = self.core.job(subject, self.target.hardware()?, &flags, name, Vec::new())?;
        Ok(Job { warnings, ..job })
    }
}
