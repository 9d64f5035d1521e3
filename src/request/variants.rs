//! The flags that puncture or extend a Reed-Solomon code, and those for soft decisions.

use anyhow::{Result, ensure};

use super::CodeArgs;
use crate::code::limits::{self, within};
use crate::code::{BlockCode, Form, Reach, Soft};

/// The most checks that a remainder of Chase's model holds.
const SOFT_CHECKS: usize = 128;

/// This comes before any `--t` is applied.
pub fn reshape(args: &CodeArgs, code: &mut BlockCode) -> Result<()> {
    if code.is_binary() || !args.extend && args.puncture.is_none() {
        return Ok(());
    }
    ensure!(
        !args.non_systematic && args.parity_xor.is_none(),
        "a Reed-Solomon code with --puncture or --extend is built only in its plain systematic \
         form; drop --non-systematic and --parity-xor"
    );
    match args.puncture {
        Some(count) => {
            ensure!(
                !args.extend,
                "--extend adds a symbol, and --puncture takes some away; drop --extend, and give \
                 a --puncture of one less"
            );
            code.puncture(count)?;
        }
        None => {
            ensure!(!args.erasures, "the decoder for --extend takes no erasures; drop one of them");
            code.extend_by_root();
        }
    }
    let least = if args.extend { 1 } else { code.t() };
    ensure!(
        args.sizes().t.is_none_or(|t| t >= least),
        "with --puncture or --extend, this decoder corrects no fewer than {least}; drop --t"
    );
    Ok(())
}

/// This comes after all other variants.
pub fn soften(args: &CodeArgs, code: &mut BlockCode) -> Result<()> {
    let Some(bits) = args.soft else {
        ensure!(
            args.chase.is_none(),
            "--chase is for soft decisions; add --soft, such as --soft 4"
        );
        return Ok(());
    };
    ensure!(
        matches!(code.reach, Reach::Errors(1..=limits::CHASE_ERRORS)),
        "--soft is built around a decoder for 1 to {} errors, and this one {}; give --t, or \
         drop --soft",
        limits::CHASE_ERRORS,
        code.reach_in_words()
    );
    ensure!(
        code.length() <= limits::CHASE_LENGTH && code.r() <= SOFT_CHECKS,
        "--soft is built for up to {} bits, of which {SOFT_CHECKS} are checks; give a shorter --n",
        limits::CHASE_LENGTH
    );
    ensure!(
        code.form == Form::Systematic && !code.pad_ones,
        "--soft is built for a systematic code with no padding; drop --non-systematic and --pad-ones"
    );
    let most = limits::CHASE_POSITIONS.min(code.n);
    let positions = args.chase.unwrap_or((code.sent_distance().value / 2).min(most));
    code.soft = Some(Soft {
        bits: within("--soft", bits, 2..=limits::SOFT_BITS)?,
        positions: within("--chase", positions, 1..=most)?,
    });
    Ok(())
}
