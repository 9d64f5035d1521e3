//! The checks of the sectors in a frame that has a layout.

use anyhow::Result;

use super::{Decoder, Encoder, Summer};
use crate::code::layout::{Coded, Fitting, Opened, Opening, Seal, Sealing, Sector};

/// A CRC, or a block code with its encoder or decoder.
enum Engine<'a, Coder> {
    Crc(Summer<'a>),
    Block(&'a Coded, Box<Coder>),
}

/// Whether this data can be coded straight from its bytes.
fn is_direct(coded: &Coded, encoder: &Encoder, data: &[u8]) -> bool {
    let symbols = data.len() * coded.packing().per_byte();
    let fits = (1..=encoder.blocks.message()).contains(&symbols);
    fits && coded.packed.is_none() && encoder.takes_bytes()
}

pub struct Sealer<'a> {
    engine: Engine<'a, Encoder<'a>>,
    fitting: Fitting,
}

impl<'a> Sealer<'a> {
    pub fn new(seal: &'a Seal) -> Self {
        let engine = match seal {
            Seal::Crc(crc) => Engine::Crc(Summer::new(crc)),
            Seal::Block(coded) => {
                Engine::Block(coded, Encoder::new(coded.blocks(), coded.lsb_first).into())
            }
        };
        Self { engine, fitting: seal.fitting() }
    }
}

impl Sealing for Sealer<'_> {
    fn fitting(&self) -> Fitting {
        self.fitting
    }

    fn check(&self, data: &[u8]) -> Option<Vec<u8>> {
        match &self.engine {
            Engine::Crc(summer) => Some(summer.trailer(data)),
            Engine::Block(coded, encoder) if is_direct(coded, encoder, data) => {
                let mut check = vec![0; self.fitting.check_bytes];
                encoder.seal(data, &mut check);
                Some(check)
            }
            Engine::Block(coded, encoder) => coded.check(data, |message| encoder.encode(message)),
        }
    }
}

pub struct Opener<'a>(Engine<'a, Decoder<'a>>);

impl<'a> Opener<'a> {
    pub fn new(seal: &'a Seal) -> Result<Self> {
        Ok(Self(match seal {
            Seal::Crc(crc) => Engine::Crc(Summer::new(crc)),
            Seal::Block(coded) => {
                Engine::Block(coded, Decoder::new(coded.blocks(), coded.lsb_first)?.into())
            }
        }))
    }
}

impl Opening for Opener<'_> {
    fn open(&self, sector: &Sector) -> Option<Opened> {
        match &self.0 {
            Engine::Crc(summer) => (summer.trailer(&sector.data) == sector.check)
                .then(|| Opened { data: sector.data.clone(), changes: 0 }),
            Engine::Block(coded, decoder) if is_direct(coded, &decoder.encoder, &sector.data) => {
                let mut data = sector.data.clone();
                let verdict = decoder.repair(&mut data, &sector.check);
                (verdict.failures == 0).then_some(Opened { data, changes: verdict.changes })
            }
            Engine::Block(coded, decoder) => coded.open(sector, |block| decoder.decode(block, &[])),
        }
    }

    fn reach(&self) -> usize {
        if let Engine::Block(coded, _) = self.0 { coded.code.t() } else { 0 }
    }
}
