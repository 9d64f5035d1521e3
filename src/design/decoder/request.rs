//! Checks the flags that only a decoder has.

use anyhow::{Result, ensure};

use super::hamming;
use crate::code::limits::within;
use crate::code::refusal::refusal;
use crate::code::{BlockCode, Form};
use crate::design::block::Layout;
use crate::design::chip::Hardware;

pub fn check(layout: &Layout, hardware: &Hardware) -> Result<()> {
    ensure!(
        !hardware.decoder.error_out
            || hardware.decoder.keep_parity
            || layout.scheme.code().form == Form::Systematic,
        refusal(
            "a non-systematic message is not the received data plus an error, so \
             --error-out needs --keep-parity"
        )
        .add("--keep-parity")
        .drop("--error-out")
    );
    let code = layout.scheme.code();
    ensure!(
        code.places.is_none() || hardware.decoder.architecture.is_none(),
        "there is only one decoder for Hsiao's code; drop --decoder"
    );
    ensure!(
        !hardware.decoder.quick_flags || code.is_secded() && hamming::serves(layout, hardware),
        refusal(
            "--quick-flags needs a SECDED code with up to 13 parity bits, a whole word in each \
             clock, and the default decoder"
        )
        .drop("--quick-flags")
        .give(format!("--code hsiao --k {}", code.k * code.m()))
        .and_drop("--data-width --decoder")
    );
    ensure!(
        code.extended_roots.is_none()
            || !hardware.decoder.keep_parity && !hardware.decoder.count_bits,
        "this decoder finds that the symbol of --extend is wrong, but not its right value; drop \
         --keep-parity and --count-bits"
    );
    ensure!(
        !hardware.decoder.count_bits || layout.scheme.most_changes() > 0,
        "this decoder changes no bit, so there is none to count; drop --count-bits"
    );
    if let Some(shortest) = hardware.decoder.shortest_word {
        ensure!(
            layout.framed,
            refusal("--shortest is about the short last block of a frame, so it needs --framed")
                .add("--framed")
                .drop("--shortest")
        );
        let lengths = layout.scheme.modes.iter().map(BlockCode::length);
        within("--shortest", shortest, 1..=lengths.max().unwrap_or(1))?;
        ensure!(
            layout.slots == 1,
            refusal(
                "codewords that take turns on a lane are always padded to their full \
                 length, so --shortest has no effect"
            )
            .drop("--shortest")
            .give(format!("--data-width {}", layout.scheme.depth * layout.port.m * layout.unit))
        );
    }
    Ok(())
}
