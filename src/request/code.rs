//! The flags that choose a code.

use super::family::FAMILIES;
use super::features::*;
use crate::code::bch::Request;
use crate::code::{convolutional, crc, presets};
use crate::flags::{Counts, choices, flags};

/// The form of the shift register that multiplies a message by g(x).
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Multiplier {
    /// The XOR gates sit between the flip-flops
    Galois,
    /// One XOR tree combines all the taps
    Fibonacci,
}

/// The share of a convolutional code's sent bits that is message.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
#[non_exhaustive]
pub enum CodeRate {
    /// Every coded bit is sent
    #[value(name = "1/2")]
    Half,
    /// Three bits are sent for two message bits
    #[value(name = "2/3")]
    TwoThirds,
    /// Four bits are sent for three message bits
    #[value(name = "3/4")]
    ThreeQuarters,
    /// Six bits are sent for five message bits
    #[value(name = "5/6")]
    FiveSixths,
    /// Eight bits are sent for seven message bits
    #[value(name = "7/8")]
    SevenEighths,
}
choices!(Multiplier, CodeRate);

/// The usual name of each family, preset and CRC.
fn names() -> Vec<&'static str> {
    let families = FAMILIES.iter().map(|family| family.name);
    let sets = presets::SETS.iter().map(|set| &set.name);
    let presets = presets::PRESETS.iter().map(|preset| &preset.name).chain(sets);
    let crcs = crc::CATALOGUE.iter().map(|entry| entry.names[0]);
    let convolutional = convolutional::presets::PRESETS.iter().map(|preset| preset.name);
    families.chain(presets.map(String::as_str)).chain(convolutional).chain(crcs).collect()
}

flags! {
    pub struct CodeArgs under "Code" {
        /// The code: a family such as rs or bch, a preset such as dvb-rs, or a CRC such as CRC-32
        ///
        /// `cyclogen list` prints every name. A family also needs its size, as in `--code rs --n
        /// 255 --k 239`. A preset stands for all the parameters of a standard's code. Use a CRC to
        /// detect errors, secded or hsiao for a memory, bch for scattered bit errors, rs
        /// (Reed-Solomon) for wrong bytes and bursts, and a convolutional code for a weak radio signal.
        ///
        /// A comma list here, or in --n, --k or --t, puts up to 64 codes into one core, and implies
        /// --framed. Each code is a mode, which the input s_axis_mode selects for each frame.
        code: List, "Code", [CODE], value: "NAME", basic: true, suggestions: names;
            "--code hsiao" Excludes [
                "--framed", "--data-width 8", "--decoder meggitt", "link --crc none --data-width 1",
            ] on "--code secded --k 8"
            because "Hsiao's code is built only for a whole word in each clock, and has one \
                decoder. Use secded for a stream.";
        /// The generator polynomial g(x) of a binary code or a CRC, such as 13 in octal, 0xb or
        /// "x^3 + x + 1"; or a convolutional code's generators, such as 171,133
        ///
        /// The encoder divides the message by g(x), and the remainder is the parity. Bare digits
        /// are octal, as in textbooks, so 13, 0xb and 0b1011 are the same polynomial. For a block
        /// code, also give --n. For a CRC, also give --crc-width, and then the top bit of the
        /// polynomial may be left out.
        ///
        /// `--code convolutional` takes two to four generators in octal, as in `--poly 171,133`. The
        /// top bit of the longest generator stands for the newest input, as in MATLAB.
        poly: Pattern, "Generator polynomial", [GENERATOR, CUSTOM_CRC, OWN_GENERATORS], value: "P", basic: true;
        /// The length of a codeword in symbols, which is the message plus its parity
        ///
        /// A symbol is one bit for a binary code, and --m bits for Reed-Solomon. A length below the
        /// full length of a family or a preset shortens the code, which keeps the parity and has a
        /// shorter message. --n does not count the symbol that --extend adds.
        n: List<Counts>, "Codeword length", [CYCLIC], basic: true;
        /// The length of a message in symbols. For a RAM or a FIFO, this is the data width
        ///
        /// The message is your data in one codeword. The encoder adds n - k symbols of parity to
        /// it. A memory's data may have up to 1024 bits, and with Reed-Solomon K still counts
        /// symbols.
        k: List<Counts>, "Message length", [BLOCK_CODE], value: "K", basic: true;
            "--k 11,9" Excludes ["--data-width word", "--non-systematic", "ram --words 4"]
            on "--code rs --n 15 --k 11"
            because "A list of modes implies --framed, so the rule for --framed holds too. A \
                memory has only one code.";
        /// The bits in a Reed-Solomon symbol, or in an element of the field GF(2^M) that a code
        /// uses
        ///
        /// M is 2 to 16, and at least 3 for BCH. A Hamming, BCH or Reed-Solomon codeword has up to
        /// 2^M - 1 symbols. Without this flag, M is the smallest that fits the code, so give `--m
        /// 8` for a short Reed-Solomon code on bytes.
        m: Count, "Field bits", [FIELD], value: "M", basic: true;
        /// The number of wrong symbols that the decoder corrects in each codeword
        ///
        /// For bch and rs, T can set the size of the code together with --n or --k. If the size is
        /// already fixed, a lower T keeps the parity, corrects fewer errors and detects more. With
        /// 0, the decoder only detects errors.
        t: List<Counts>, "Errors to correct", [CYCLIC, TELECOMMAND], value: "T", otherwise: "as many as the code can", basic: true;
            "--t 0" Excludes ["--count-bits", "--decoder meggitt", "ram --words 4 --scrub"]
            on "--code hamming --m 3"
            because "A decoder that only detects errors has one architecture, and changes no \
                bits.";
        /// Correct one burst of up to B bits in each codeword, in place of --t scattered errors
        ///
        /// A burst of B bits has all its errors within B bits in a row. `--code fire --burst B`
        /// designs a code for that purpose, with B up to 48.
        burst: Count, "Burst to correct", [BINARY, PRESET], value: "B", excludes: &["--t"];
            "--burst 1" Excludes ["--extend", "--decoder meggitt"] on "--code hamming --m 3"
            because "The parity bit of --extend guards only against scattered errors, and there is \
                only one decoder for bursts.";
        /// Allow --n to be less than the full length of the code that --poly generates
        ///
        /// The full length is the period of the polynomial, which `cyclogen poly info` prints. You
        /// must ask for shortening, because a mistyped polynomial looks just like a shortened code.
        /// A family or a preset is shortened without this flag.
        shortened: Switch, "Shortened", [GENERATOR, PRESET];
        /// The polynomial that defines multiplication in the field, such as 0x11d or "x^4 + x + 1"
        ///
        /// Both ends of a link must use the same field polynomial, so copy it from your standard,
        /// with its top bit. Bare digits are octal. The polynomial must be primitive, which
        /// `cyclogen poly info` checks; `cyclogen gf` takes any irreducible one. Each --m has a
        /// default, which is 0x11d for 8 bits.
        field_poly: Pattern, "Field polynomial", [FIELD], value: "P";
        /// Add one more parity symbol at the end of each codeword
        ///
        /// A binary code gets an even-parity bit, so that t + 1 errors are always flagged as
        /// uncorrectable. A Reed-Solomon code gets the codeword's value at the next root, which
        /// adds 1 to the distance.
        extend: Switch, "Extended", [BINARY, REED_SOLOMON, PRESET];
            "--extend" Excludes [
                "--k 11,9", "--interleave 2", "--parity-xor 0x1", "--non-systematic",
                "link --crc none", "ram --words 4", "fifo --words 4 --m 8",
            ] on "--code rs --n 15 --k 11"
            because "An extended Reed-Solomon code is built only in its plain form, as the one \
                code of a block-code core.";
            "--extend" Excludes ["--erasures", "--keep-parity", "--count-bits", "--t 0"]
            on "--code rs --n 15 --k 11"
            because "The decoder of an extended Reed-Solomon code takes no erasures, and must \
                correct at least one error. It finds that the added symbol is wrong, but not the \
                right value of that symbol.";
        /// XOR this constant onto the parity, such as 0x7f, or give `erased` for flash memory
        ///
        /// Some standards invert parity bits in this way. Bit 0 of X is the last parity bit that is
        /// sent, before any symbol of --extend. `erased` picks the constant that makes a word of
        /// all ones a codeword, so that an erased flash page reads without errors.
        parity_xor: Pattern, "Parity constant", [BLOCK_CODE], value: "X";
        /// Pad the end of a binary codeword with ones instead of zeros
        ///
        /// The ones fill the rest of the codeword's last lane, which is usually a byte. Any further
        /// lanes of the beat stay zero. The decoder ignores the padding.
        pad_ones: Switch, "Pad with ones", [BINARY, PRESET], refused_by: &[MEMORY];
            "--pad-ones" Excludes ["ram --words 4", "fifo --words 4"] on "--code hamming --m 3"
            because "A memory stores exactly one codeword at each address, with no padding.";
        /// Send the symbols of D codewords in turn, so that a burst of errors is shared among them
        ///
        /// A block is then D codewords, and the decoder repairs any burst of up to D times t
        /// symbols. Symbol j of the block belongs to codeword j mod D. The D k message symbols are
        /// sent first, in their own order, and then all the parity, as in CCSDS and G.709. D is at
        /// most 128, except in a link without --in-order, which sends its symbols in another order.
        interleave: Count, "Interleaving depth", [CYCLIC], value: "D", otherwise: "1, or a preset's own", basic: true, refused_by: &[MEMORY];
            "--interleave 2" Excludes [
                "--data-width word", "--non-systematic", "--extend", "--parity-xor 0x1",
                "--pad-ones",
            ] on "--code hamming --m 3"
            because "Interleaving needs a stream of plain systematic codewords. Some presets \
                include one of these flags. A link without --in-order interleaves whole codewords, \
                so it takes all of these but the width.";
            "--interleave 4" Excludes ["--data-width 32"] on "--code rs --n 5 --k 3 --m 8"
            because "A block of D codewords must take at least D + 2 clocks, so a short code \
                cannot have both deep interleaving and a wide beat.";
            "--interleave 2" Excludes ["ram --words 4", "fifo --words 4"] on "--code hamming --m 3"
            because "A memory stores exactly one codeword at each address.";
        /// Send the message multiplied by g(x), instead of the message followed by parity
        ///
        /// The message then does not appear in the codeword. The decoder corrects the word, and
        /// divides it by g(x) to get the message back. Textbooks teach this form, but few standards
        /// use it.
        non_systematic: Switch, "Non-systematic", [CYCLIC];
        /// The kind of shift register that multiplies by g(x) for --non-systematic
        ///
        /// Both kinds give the same codewords.
        form: Choice<Multiplier>, "Multiplier form", [CYCLIC], value: "FORM", default: "galois", needs: &["--non-systematic"];
    } under "Reed-Solomon" {
        /// The exponent B of the generator's first root, which must match the other end's
        ///
        /// The roots of g(x) are a^(S (B + i)) for i = 0 to n - k - 1, where a is the element 2 of
        /// the field and S is --root-step. Other tools call this value fcr. DVB uses 0, and
        /// MATLAB's default is 1.
        first_root: Count, "First root", [REED_SOLOMON], value: "B", default: "0";
        /// The step S between the exponents of the generator's roots; see --first-root
        ///
        /// Other tools call this value prim. Most standards use 1, and CCSDS uses 11.
        root_step: Count, "Root step", [REED_SOLOMON], value: "S", default: "1";
        /// Send each symbol in the dual basis, the representation of bytes that CCSDS uses
        ///
        /// The field polynomial must be 0x187.
        dual_basis: Switch, "Dual basis", [REED_SOLOMON, PRESET];
        /// Turn off the dual basis of a CCSDS preset, for equipment that sends conventional symbols
        no_dual_basis: Switch, "Conventional basis", [PRESET], excludes: &["--dual-basis"];
        /// Let the decoder take erasures, which are symbols that are already known to be unreliable
        ///
        /// The decoder corrects e errors and s erasures if 2e + s <= n - k. In hardware, bit i of
        /// s_axis_tuser marks the symbol in lane i as erased. For `cyclogen decode`, write ? in
        /// place of the symbol.
        erasures: Switch, "Erasures", [REED_SOLOMON, PRESET], refused_by: &[MEMORY, LINK];
            "--erasures" Excludes ["--t 1"] on "--code rs --n 15 --k 11"
            because "A decoder for erasures uses all of the parity, so --t cannot be lower than \
                the code allows.";
            "--erasures" Excludes ["link --crc none", "ram --words 4", "fifo --words 4 --m 8"]
            on "--code rs --n 15 --k 11"
            because "Links and memories have no input that marks erasures.";
        /// Do not send the last N parity symbols of each codeword
        ///
        /// --n still counts those symbols. The decoder treats them as erasures, so it corrects
        /// fewer errors. At one symbol in a beat, the decoder still takes n clocks for each
        /// codeword.
        puncture: Count, "Punctured symbols", [REED_SOLOMON, PRESET], refused_by: &[MEMORY, LINK];
            "--puncture 2" Excludes [
                "--extend", "--k 11,9", "--interleave 2", "--parity-xor 0x1", "--non-systematic",
                "link --crc none", "ram --words 4", "fifo --words 4 --m 8",
            ] on "--code rs --n 15 --k 11"
            because "A punctured code is built only in its plain form, as the one code of a \
                block-code core.";
            "--puncture 2" Excludes [
                "--keep-parity", "--t 0", "--framed --shortest 8", "--framed --data-width 8",
            ] on "--code rs --n 15 --k 11"
            because "The decoder of a punctured code works on the whole codeword, at its full \
                length and with its full t. It takes frames only at one symbol in a beat.";
    } under "Convolutional codes" {
        /// Send the output of generator I inverted, where the first generator is number 1
        ///
        /// Inverting one output keeps the line changing while the message is constant, which helps a
        /// demodulator to keep its timing. Give a comma list to invert several outputs.
        invert: List<Counts>, "Inverted outputs", [OWN_GENERATORS, INNER], value: "I";
        /// Raise the rate of a convolutional preset, by leaving out the coded bits that its standard
        /// leaves out
        ///
        /// The rate is the share of the sent bits that is message. Leaving coded bits out is called
        /// puncturing. A higher rate carries more data, and corrects fewer errors.
        rate: Choice<CodeRate>, "Code rate", [CONVOLUTIONAL, INNER], value: "RATE", otherwise: "no puncturing", basic: true;
        /// A puncturing pattern of your own, such as 110110, in which a 1 marks a coded bit that is sent
        ///
        /// The digits stand for the outputs of all generators for the first message bit, then for the
        /// second, and so on. The pattern repeats, and each frame of --framed starts it again. Each
        /// message bit must keep at least one coded bit.
        pattern: Text, "Puncturing pattern", [CONVOLUTIONAL, INNER], value: "BITS", excludes: &["--rate"];
        /// The number of later bits that the Viterbi decoder waits for before it decides a bit, from 8
        /// to 2048
        ///
        /// A smaller depth lowers the latency and the RAM, but makes more errors. An odd depth is
        /// rounded up. The default is 5 (K - 1) / (1 - rate), rounded up to a multiple of 8, where K is
        /// the constraint length.
        traceback: Count, "Traceback depth", [CONVOLUTIONAL, INNER], value: "D", otherwise: "enough to lose under 0.1 dB";
    } under "Soft decisions" {
        /// Decode soft decisions: each received bit is a signed number of B bits
        ///
        /// The number is in two's complement. A negative number stands for a 1, and a larger
        /// magnitude means that the receiver is surer. This gains up to about 2 dB.
        ///
        /// For a convolutional code, B is 2 to 8, and zero means that nothing is known of the bit. In
        /// a link, this flag is for the code of --inner. `decode --file` then reads a signed byte
        /// for each value.
        ///
        /// For a block code, B is 2 to 12. The code must be binary and systematic, with t from 1 to
        /// 3 and up to 1024 bits. With more than 12 parity bits, it must be a BCH code. A soft
        /// decoder flags far fewer bad words than a hard one, so add a CRC if you must catch them.
        soft: Count, "Soft bits", [BINARY, PRESET, CONVOLUTIONAL, INNER], value: "B", refused_by: &[MEMORY];
            "--soft 3" Excludes ["--burst 1", "--t 0", "--non-systematic", "--pad-ones"]
            on "--code hamming --m 3"
            because "The soft decoder needs a systematic code with no padding, which corrects 1 to \
                3 scattered errors.";
            "--soft 3" Excludes [
                "--framed", "--n 7,6", "--interleave 2", "link --crc none", "ram --words 4",
                "fifo --words 4",
            ] on "--code hamming --m 3"
            because "A block code's soft decoder takes single whole codewords of one code, and only \
                in a block-code core. A link takes soft decisions only for `--inner`.";
            "--soft 3" Excludes [
                "--data-width 2", "--id-width 4", "--keep-parity", "--error-out", "--count-bits",
                "--decoder meggitt", "--data-width word --pipeline 1",
            ] on "--code hamming --m 3"
            because "The soft decoder takes one value in a beat, or a whole word of up to 128 \
                values. It has one architecture, and outputs only the message and its status.";
        /// The number of least reliable bits that the soft decoder tries to flip, from 1 to 6
        ///
        /// The decoder tests all 2^P patterns of those bits, which is Chase's algorithm. Each
        /// further bit corrects a few more words, and doubles the number of tests.
        chase: Count, "Bits to try", [BINARY, PRESET], value: "P", otherwise: "half the code's distance", refused_by: &[MEMORY, LINK];
            "--chase 2" Needs ["--soft 3"] on "--code hamming --m 3"
            because "Only a soft decoder knows which bits are the least reliable.";
    } under "Custom CRC" {
        /// The number of bits in a CRC that --poly describes, up to 128
        ///
        /// For example, `--crc-width 16 --poly 0x1021` is the CRC of XMODEM.
        crc_width: Count, "CRC width", [CUSTOM_CRC], value: "R";
        /// The value of the CRC register before the first bit of data, such as 0xffff
        ///
        /// Write the value as the CRC catalogue does, which is not reflected, and with its 0x.
        init: Pattern, "Initial value", [CUSTOM_CRC, NAMED_CRC], value: "X", otherwise: "0, or a named CRC's own";
        /// A value that is shifted through the CRC register before the data, in place of --init
        ///
        /// Some standards, such as SENT, state the start of their CRC in this way. cyclogen
        /// computes the --init that has the same effect.
        crc_seed: Pattern, "Seed", [CUSTOM_CRC, NAMED_CRC], value: "X", excludes: &["--init"];
        /// Reflect the input: the CRC takes bit 0 of each byte first
        refin: Switch, "Reflect input", [CUSTOM_CRC];
        /// Reflect the output: reverse the bits of the result, before --xorout is applied
        ///
        /// The CRC is then appended to a frame with its low byte first.
        refout: Switch, "Reflect output", [CUSTOM_CRC];
        /// XOR this constant onto the finished CRC, such as 0xffff
        xorout: Pattern, "Final XOR", [CUSTOM_CRC, NAMED_CRC], value: "X", otherwise: "0, or a named CRC's own";
        /// All parameters of a CRC as a line of the CRC catalogue: 'width=16 poly=0x1021
        /// init=0xffff ...'
        ///
        /// `cyclogen list` prints such a line for each named CRC. If the line has a `check` value,
        /// which is the CRC of the text 123456789, cyclogen verifies it.
        crc_model: Text, "Catalogue line", [CRC_MODEL], value: "LINE";
    }
}

impl CodeArgs {
    /// The sizes of the first mode.
    pub fn sizes(&self) -> Request {
        let [n, k, t] = [&self.n, &self.k, &self.t].map(|list| list.as_ref().map(|list| list.0[0]));
        Request { n, k, t, m: self.m }
    }
}
