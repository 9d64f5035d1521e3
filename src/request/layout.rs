//! The LAYOUT flags, which say how a device lays out its frames.

use anyhow::{Context, Result, bail, ensure};

use super::Resolved;
use super::features::{BLOCK_CORE, BYTES, CRC_CORE, LAYOUT};
use crate::code::bytes::Format;
use crate::code::layout::{CheckAt, Coded, Filler, Layout, Packed, Seal, Swap};
use crate::code::limits::{self, within};
use crate::code::notation::quoted;
use crate::code::refusal::refusal;
use crate::code::sequence::Sequence;
use crate::code::{Code, Form};
use crate::flags::{Group, choices, flags};

choices!(Packed);

flags! {
    /// The flags that hardware takes too.
    pub struct SwapArgs under "Layout" {
        /// The bytes of each word of 2, 4 or 8 bytes come in the other order
        swap_bytes: Count, "Swap bytes in words of", [BYTES, BLOCK_CORE, CRC_CORE];
        /// The nibbles of each byte come in the other order
        swap_nibbles: Switch, "Swap nibbles", [BYTES, BLOCK_CORE, CRC_CORE];
        /// The check's bytes come in the other order
        swap_check: Switch, "Swap the check", [BYTES, CRC_CORE];
    }
}

flags! {
    /// The flags that move bytes about, which only the golden model does.
    pub struct PlaceArgs under "Layout" {
        /// Bytes before the data, outside the check: hex, xx for any value, and runs, as in
        /// aa55,xx,ff:8
        header: Bytes, "Header", [LAYOUT], value: "BYTES";
        /// Bytes between the data and the check, written as --header is
        spare: Bytes, "Spare bytes", [LAYOUT], value: "BYTES";
        /// Bytes at the frame's end, written as --header is
        trailer: Bytes, "Trailer", [LAYOUT], value: "BYTES";
        /// The check comes after N bytes of its data, or with -N before the last N
        check_at: Count<isize>, "Place of the check", [LAYOUT];
        /// A CRC also covers its own place, as zeros
        check_zeroed: Switch, "Check covers its place", [LAYOUT];
        /// The check also covers these bytes, which follow the data but are not in the frame
        unsent: Bytes, "Unsent bytes", [LAYOUT], value: "HEX";
        /// The data and the check each have their lowest power first
        lowest_first: Switch, "Lowest power first", [LAYOUT];
        /// Swap the whole frame, including its header and trailer
        swap_all: Switch, "Swap the whole frame", [LAYOUT];
        /// Reed-Solomon: each byte is one wider symbol, and the parity is packed with this bit first
        pack_parity: Choice<Packed>, "Packed parity", [LAYOUT], value: "BIT";
        /// The frame is a flash page: the data of S sectors, then their checks
        sectors: Count, "Sectors", [LAYOUT], value: "S";
        /// Each sector's check follows its own data
        inline: Switch, "Inline checks", [LAYOUT];
        /// Bytes after each sector's check but the last, written as --header is
        gap: Bytes, "Gap", [LAYOUT], value: "BYTES";
        /// The last N bytes of a sector's data lie just before its check
        spare_data: Count, "Spare data bytes", [LAYOUT];
        /// Every frame has N bytes
        record: Count, "Frame length", [LAYOUT], otherwise: "a full-length block; for a CRC, all the input";
        /// The xx bytes follow each payload; otherwise decode drops them, and encode writes ff
        keep_unchecked: Switch, "Keep unchecked bytes", [LAYOUT];
    }
}

impl SwapArgs {
    /// The swap, with what the code's name carries.
    pub fn swap(&self, resolved: &Resolved) -> Result<Swap> {
        ensure!(
            self.swap_bytes.is_none_or(|size| [2, 4, 8].contains(&size)),
            refusal("--swap-bytes counts the bytes of a word").offer(
                "give 2, 4 or 8".into(),
                [2, 4, 8].map(|size| format!("--swap-bytes {size}"))
            )
        );
        Ok(Swap { bytes: self.swap_bytes.or(resolved.word_bytes), nibbles: self.swap_nibbles })
    }
}

/// Unlike the bytes of a header, every unsent byte needs a value.
fn unsent_bytes(text: &str) -> Result<Vec<u8>> {
    let filler = Filler::parse("--unsent", text).ok();
    let bytes: Option<Vec<u8>> = filler.and_then(|filler| filler.0.into_iter().collect());
    bytes.filter(|bytes| !bytes.is_empty()).with_context(|| {
        format!(
            "--unsent {} is no list of 1 to {} bytes; write each byte as two hex digits, in the \
             order that the check takes them, as in --unsent 23f9",
            quoted(text),
            limits::FILLER
        )
    })
}

impl PlaceArgs {
    fn layout(&self) -> Result<Layout> {
        let filler = |flag, text: &Option<String>| {
            text.as_ref().map_or(Ok(Filler::default()), |text| Filler::parse(flag, text))
        };
        let sectors = self.sectors.map(|count| within("--sectors", count, 1..=limits::SECTORS));
        ensure!(
            self.sectors > Some(1) || !self.inline && self.gap.is_none(),
            refusal("--inline and --gap are for a page of several sectors")
                .give("--sectors 2")
                .drop("--inline --gap")
        );
        ensure!(
            self.check_at.is_none() || self.sectors.is_none() && self.spare_data.is_none(),
            refusal("--check-at is for a frame with one check")
                .drop("--check-at")
                .drop("--sectors --spare-data")
        );
        ensure!(
            self.unsent.is_none() || self.sectors.is_none(),
            refusal("--unsent is for a frame with one check").drop("--unsent").drop("--sectors")
        );
        Ok(Layout {
            header: filler("--header", &self.header)?,
            trailer: filler("--trailer", &self.trailer)?,
            spare: filler("--spare", &self.spare)?,
            gap: filler("--gap", &self.gap)?,
            sectors: sectors.transpose()?,
            inline: self.inline,
            spare_data: self.spare_data.unwrap_or(0),
            check_at: self.check_at.map(|at| match at {
                0.. => CheckAt::After(at.unsigned_abs()),
                _ => CheckAt::Before(at.unsigned_abs()),
            }),
            zeroed: self.check_zeroed,
            unsent: self.unsent.as_deref().map(unsent_bytes).transpose()?.unwrap_or_default(),
            swap_all: self.swap_all,
            lowest_first: self.lowest_first,
            ..Layout::default()
        })
    }

    /// Refuses any of these flags for a core, with what the user must add to it.
    pub fn refuse_for_hardware(&self) -> Result<()> {
        let mut parts = self.layout()?.to_add();
        parts.extend(self.pack_parity.map(|_| Packed::TO_ADD));
        match (self.names().join(" "), parts.join("; ")) {
            (flags, _) if flags.is_empty() => Ok(()),
            (flags, parts) if parts.is_empty() => bail!("a core needs no {flags}; drop that"),
            (flags, parts) => bail!(
                "a core takes data and then its check, and no wiring makes this layout of that; \
                 drop {flags}, and add these yourself: {parts}"
            ),
        }
    }

    /// The code in its layout. `mode` and `lsb_first` are for a block code.
    pub fn format(
        &self,
        swap: &SwapArgs,
        resolved: &Resolved,
        (mode, lsb_first): (usize, bool),
        sequence: Option<Sequence>,
    ) -> Result<Format> {
        let (swap_check, swap) = (swap.swap_check, swap.swap(resolved)?);
        let layout = Layout { swap, swap_check, sequence, ..self.layout()? };
        ensure!(
            !self.swap_all || !swap.is_none(),
            "--swap-all needs --swap-bytes or --swap-nibbles"
        );
        ensure!(
            !self.keep_unchecked || layout.unchecked_bytes() > 0,
            "--keep-unchecked is for the bytes that a layout marks as xx; drop it"
        );
        let seal = self.seal(&resolved.code, mode, lsb_first)?;
        ensure!(
            !self.check_zeroed || matches!(seal, Seal::Crc(_)) && self.check_at.is_some(),
            "--check-zeroed is for a CRC with --check-at; drop it"
        );
        if let Seal::Block(coded) = &seal {
            let (unsent, room) = (layout.unsent.len(), coded.data_bytes().unwrap_or(0));
            ensure!(
                unsent < room,
                "--unsent has {unsent} bytes and the code's message has {room}, which leaves no room \
                 for data; give fewer unsent bytes, or a larger --k"
            );
        }
        let record = self.record.map(|bytes| within("--record", bytes, 2..=limits::PASTED_BYTES));
        let format = Format {
            seal,
            layout,
            record: record.transpose()?,
            keeps_unchecked: self.keep_unchecked,
        };
        format.check()?;
        Ok(format)
    }

    fn seal(&self, code: &Code, mode: usize, lsb_first: bool) -> Result<Seal> {
        let is_wide = matches!(code, Code::Block(scheme) if scheme.code().m() > 8);
        ensure!(
            self.pack_parity.is_none() || is_wide && !lsb_first,
            "--pack-parity is for Reed-Solomon symbols of over 8 bits, with no --lsb-first; drop it"
        );
        let scheme = match code {
            Code::Crc(crc) => return Ok(Seal::Crc(crc.clone())),
            Code::Block(scheme) => scheme,
        };
        scheme.check_depth()?;
        let packed = self.pack_parity;
        let coded =
            Coded { code: scheme.modes[mode].clone(), depth: scheme.depth, lsb_first, packed };
        ensure!(
            coded.code.form == Form::Systematic && coded.data_bytes().is_some(),
            refusal("a layout needs a systematic code whose message is whole bytes")
                .give(format!("--k {}", coded.code.k / 8 * 8))
                .drop("--non-systematic")
                .or("choose another code")
        );
        Ok(coded.into())
    }
}
