//! The layout flags, which say how a device lays out its frames.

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
    /// The layout flags that a core takes too, because they only rewire its data ports.
    pub struct SwapArgs under "Layout" {
        /// Reverse the bytes within each word of N bytes, where N is 2, 4 or 8
        ///
        /// Use this flag for a device that reads its data as little-endian words. The swap applies
        /// to the data and to the check, which is the CRC or the parity. In a core it only rewires
        /// the data ports, so beats, frames, the message and the parity must be whole words.
        swap_bytes: Count, "Swap bytes in words of", [BYTES, BLOCK_CORE, CRC_CORE];
        /// Exchange the two 4-bit halves of each byte, in the data and in the check
        swap_nibbles: Switch, "Swap nibbles", [BYTES, BLOCK_CORE, CRC_CORE];
        /// Reverse the order of the check's bytes, for a device that sends its CRC the other way
        /// round
        ///
        /// A CRC core with this flag has no NAME_crc_append or NAME_crc_check.
        swap_check: Switch, "Swap the check", [BYTES, CRC_CORE];
    }
}

flags! {
    /// The flags that move bytes about, which only the golden model does.
    pub struct PlaceArgs under "Layout" {
        /// Bytes at the start of the frame that the check does not cover, such as aa55,xx,ff:8
        ///
        /// The check is the CRC or the parity. Write each byte as two hex digits, or as xx if it
        /// may have any value. ff:8 stands for eight bytes of ff. `decode` skips these bytes
        /// without comparing them.
        header: Bytes, "Header", [LAYOUT], value: "BYTES";
        /// Bytes between the data and the check that the check does not cover, written as for
        /// --header
        spare: Bytes, "Spare bytes", [LAYOUT], value: "BYTES";
        /// Bytes at the end of the frame that the check does not cover, written as for --header
        trailer: Bytes, "Trailer", [LAYOUT], value: "BYTES";
        /// Put the check after the first N bytes of the data, instead of at the end
        ///
        /// 0 puts the check before the data. A negative number, -N, puts it before the last N
        /// bytes.
        check_at: Count<isize>, "Place of the check", [LAYOUT];
            "--check-at 1" Excludes ["--sectors 2", "--spare-data 1"]
            on "encode --code CRC-8 --hex 00112233"
            because "--check-at is for a frame with one check, and not for a flash page.";
        /// The CRC also covers its own place in the frame, which counts as zeros
        check_zeroed: Switch, "Check covers its place", [LAYOUT];
            "--check-zeroed" Needs ["--check-at 1"] on "encode --code CRC-8 --hex 00112233"
            because "The flag is for a CRC that lies among its data.";
        /// Bytes that the check covers after the data, but that the frame does not carry, such as
        /// 23f9
        ///
        /// An example is the data identifier of an AUTOSAR message, which both ends know. These
        /// bytes take up part of a block code's k.
        unsent: Bytes, "Unsent bytes", [LAYOUT], value: "HEX";
            "--unsent 23f9" Excludes ["--sectors 2"] on "encode --code CRC-8 --hex 00112233"
            because "--unsent is for a frame with one check.";
        /// The device sends the bytes of its data in reverse order, and those of its check too
        ///
        /// In terms of polynomials, the data and the check each start with the lowest power of x.
        lowest_first: Switch, "Lowest power first", [LAYOUT];
        /// Apply --swap-bytes and --swap-nibbles to the whole frame, including its header and
        /// trailer
        swap_all: Switch, "Swap the whole frame", [LAYOUT];
            "--swap-all" Needs ["--swap-bytes 2", "--swap-nibbles"]
            on "encode --code CRC-8 --hex 00112233"
            because "The flag only extends one of these swaps.";
        /// For Reed-Solomon symbols of over 8 bits: each data byte is one symbol, and the parity
        /// symbols are packed into bytes with this bit first
        ///
        /// Some flash controllers store their parity in this way.
        pack_parity: Choice<Packed>, "Packed parity", [LAYOUT], value: "BIT";
        /// The frame is a flash page of S sectors, up to 256, each of which has its own check
        ///
        /// The data of all sectors comes first, and then all the checks. A sector that is erased,
        /// apart from up to t bits, is read as erased.
        sectors: Count, "Sectors", [LAYOUT], value: "S";
        /// Each sector's check directly follows that sector's data
        inline: Switch, "Inline checks", [LAYOUT];
            "--inline" Needs ["--sectors 2"] on "encode --code CRC-8 --hex 00112233"
            because "The flag is for a page of two or more sectors.";
        /// Bytes after the check of each sector except the last, written as for --header
        gap: Bytes, "Gap", [LAYOUT], value: "BYTES";
            "--gap ff" Needs ["--sectors 2"] on "encode --code CRC-8 --hex 00112233"
            because "The flag is for a page of two or more sectors.";
        /// The last N bytes of each sector's data are stored just before that sector's check
        ///
        /// Use this flag if a flash page keeps tags in its spare area, and the check covers them.
        spare_data: Count, "Spare data bytes", [LAYOUT];
        /// The length of every frame in bytes, by which the input is cut into frames
        record: Count, "Frame length", [LAYOUT], otherwise: "a full-length block; for a CRC, all the input";
        /// Keep the bytes that the layout marks as xx, by placing them after each payload
        ///
        /// Without this flag, `decode` drops those bytes, and `encode` writes ff in their place.
        keep_unchecked: Switch, "Keep unchecked bytes", [LAYOUT];
            "--keep-unchecked" Needs ["--header xx", "--trailer xx"]
            on "encode --code CRC-8 --hex 00112233"
            because "The layout must have a byte that is marked as xx.";
    }
}

impl SwapArgs {
    /// The swap that the flags ask for, or that the code's name implies, as `stm32` does.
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

    /// Refuses any of these flags for a core. The error lists the logic that the user must add.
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
            Code::Convolutional(_) => unreachable!("a convolutional code takes no layout"),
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
