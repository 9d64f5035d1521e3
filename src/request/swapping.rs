//! The LAYOUT flags that a core takes, since they only rewire its data ports.

use anyhow::{Result, ensure};

use super::{Resolved, SwapArgs};
use crate::code::Code;
use crate::code::refusal::refusal;
use crate::design::chip::{Hardware, Width};

/// Gives the hardware its swaps, and by default a beat of one word. Returns any warning.
pub fn apply(
    args: &SwapArgs,
    resolved: &Resolved,
    hardware: &mut Hardware,
) -> Result<Option<String>> {
    (hardware.ports.swap, hardware.crc.swap_check) = (args.swap(resolved)?, args.swap_check);
    let word = 8 * hardware.ports.swap.bytes.unwrap_or(1);
    if !hardware.ports.swap.is_none() {
        let width = *hardware.ports.width.get_or_insert(Width::Bits(word));
        ensure!(
            matches!(width, Width::Bits(bits) if bits.is_multiple_of(word)),
            refusal(format!(
                "--swap-bytes and --swap-nibbles need a beat of whole words of {word} bits"
            ))
            .give(format!("--data-width {word}"))
        );
    }
    let scheme = match &resolved.code {
        Code::Block(_) if hardware.ports.swap.is_none() => return Ok(None),
        Code::Block(scheme) => scheme,
        Code::Convolutional(_) => return Ok(None),
        Code::Crc(crc) => {
            let is_misplaced = args.swap_check || word > 8 && !crc.width.is_multiple_of(word);
            return Ok(is_misplaced.then(|| {
                "no wiring puts this CRC's bytes in their place, so the core has no append or \
                 check; take the CRC from NAME_crc, and send or compare its bytes yourself"
                    .into()
            }));
        }
    };
    for code in &scheme.modes {
        ensure!(
            [1, 8].contains(&code.m()) && code.soft.is_none() && !code.is_reshaped(),
            "a core swaps only the bytes of a binary code or of one with --m 8, with no --soft, \
             --puncture or added symbol; drop the swap, and rewire the ports yourself"
        );
        let [message, checks] =
            [code.k, code.length() - code.k].map(|symbols| symbols * scheme.depth * code.m());
        ensure!(
            message.is_multiple_of(word) && checks.next_multiple_of(8).is_multiple_of(word),
            "a swap is wiring only if the message and the parity are whole words of {word} bits, \
             and they have {message} and {checks}; drop it, and swap the bytes before the core"
        );
    }
    Ok(None)
}
