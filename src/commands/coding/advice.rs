//! What `decode` says when a word that it cannot decode is clean under a neighbouring code.

use super::Args;
use crate::algebra::Symbol;
use crate::code::bytes::Packing;
use crate::code::identify::clean_under;
use crate::code::layout::Coded;
use crate::commands::output::remark;
use crate::flags::Group;
use crate::kinds::bytes::ByteModel;

fn say(flags: Option<String>, more: &str) {
    if let Some(flags) = flags {
        remark(format!(
            "note: it is a clean codeword with another field, first root, basis or bit order; try: \
             cyclogen decode {flags}{more}"
        ));
    }
}

fn coded(code: &crate::Code, lsb_first: bool) -> Option<Coded> {
    let blocks = code.blocks().ok()?;
    Some(Coded { depth: blocks.depth, ..Coded::new(blocks.code.clone(), lsb_first) })
}

pub fn on_word(args: &Args, code: &crate::Code, word: &[Symbol]) {
    let read = |lsb_first: bool| (!lsb_first).then(|| word.to_vec());
    let more = if args.ascending { " --ascending" } else { "" };
    say(coded(code, false).and_then(|coded| clean_under(&coded, read)), more);
}

/// `bytes` are the start of the input.
pub fn on_bytes(args: &Args, code: &crate::Code, bytes: &[u8]) {
    let flags = || {
        let coded = coded(code, args.request.codec.lsb_first || code.resolved.lsb_first())?;
        let (packing, blocks) = (coded.packing(), coded.blocks());
        let full = blocks.length().div_ceil(packing.per_byte()) * packing.bytes();
        let (coded, block) = match code.byte_model().ok()? {
            ByteModel::Laid(format) => {
                let length = format.frame_bytes()?.min(bytes.len());
                let sectors = format.layout.split(&bytes[..length], format.seal.fitting())?;
                (
                    Some(&coded).filter(|_| args.request.place.pack_parity.is_none())?,
                    sectors[0].word(),
                )
            }
            _ if args.request.is_link() => return None,
            _ => (&coded, bytes[..full.min(bytes.len())].to_vec()),
        };
        clean_under(coded, |lsb_first| {
            let mut symbols = Packing { lsb_first, ..packing }.unpack(&block).ok()?;
            symbols.truncate(symbols.len().checked_sub(blocks.tail() - blocks.checks())?);
            Some(symbols)
        })
    };
    let layout =
        args.request.place.spelt() + &args.request.swap.spelt() + &args.request.sequence.spelt();
    say(flags(), &layout);
}
