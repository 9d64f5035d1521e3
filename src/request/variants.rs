//! The flags that puncture or extend a Reed-Solomon code, and those for soft decisions.

use anyhow::{Result, ensure};

use super::CodeArgs;
use crate::code::limits::{self, within};
use crate::code::refusal::refusal;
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
        refusal(
            "a punctured or extended Reed-Solomon code is built only in its plain systematic form"
        )
        .drop("--non-systematic --form --parity-xor")
        .drop("--puncture --extend")
    );
    match args.puncture {
        Some(count) => {
            ensure!(
                !args.extend,
                refusal(
                    "an extended code has an added symbol, so --puncture cannot also remove symbols"
                )
                .drop("--extend")
                .drop("--puncture")
            );
            code.puncture(count)?;
        }
        None => {
            ensure!(
                !args.erasures,
                refusal("the decoder of an extended Reed-Solomon code takes no erasures")
                    .drop("--erasures")
                    .drop("--extend")
            );
            code.extend_by_root();
        }
    }
    let least = if args.extend { 1 } else { code.t() };
    ensure!(
        args.sizes().t.is_none_or(|t| t >= least),
        refusal(format!(
            "the decoder of this punctured or extended code cannot correct fewer than \
             {least} errors"
        ))
        .drop("--t")
    );
    Ok(())
}

/// This comes after all other variants.
pub fn soften(args: &CodeArgs, code: &mut BlockCode) -> Result<()> {
    let Some(bits) = args.soft else {
        ensure!(
            args.chase.is_none(),
            refusal("--chase sets how the decoder uses soft decisions, so it needs --soft")
                .add("--soft 4")
                .drop("--chase")
        );
        return Ok(());
    };
    ensure!(
        matches!(code.reach, Reach::Errors(1..=limits::CHASE_ERRORS)),
        refusal(format!(
            "--soft needs a decoder that corrects 1 to {} errors, but this decoder {}",
            limits::CHASE_ERRORS,
            code.reach_in_words()
        ))
        .give(format!("--t {}", code.t().clamp(1, limits::CHASE_ERRORS)))
        .drop("--soft --chase")
    );
    ensure!(
        code.length() <= limits::CHASE_LENGTH && code.r() <= SOFT_CHECKS,
        refusal(format!(
            "--soft is built for codes of up to {} bits, of which up to {SOFT_CHECKS} are parity",
            limits::CHASE_LENGTH
        ))
        .give(format!("--n {}", limits::CHASE_LENGTH))
        .drop("--soft --chase")
    );
    ensure!(
        code.form == Form::Systematic && !code.pad_ones,
        refusal("--soft is built only for a systematic code with no padding")
            .drop("--non-systematic --form --pad-ones")
            .drop("--soft --chase")
    );
    let most = limits::CHASE_POSITIONS.min(code.n);
    let positions = args.chase.unwrap_or((code.sent_distance().value / 2).min(most));
    code.soft = Some(Soft {
        bits: within("--soft", bits, 2..=limits::SOFT_BITS)?,
        positions: within("--chase", positions, 1..=most)?,
    });
    Ok(())
}
