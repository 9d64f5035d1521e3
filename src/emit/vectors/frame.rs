//! A block or a frame as the beats of a stream.

use super::{Row, number};
use crate::algebra::{Poly, Rng, Symbol, pack};
use crate::design::hdl::{Lanes, Stream};

/// A word's beats as a port has them. Padding is random if there is an `rng`, else zero.
pub fn beats(word: &[Symbol], m: usize, lanes: &Lanes, mut rng: Option<&mut Rng>) -> Vec<Poly> {
    let beat = |symbols: &[Symbol]| {
        let padding = lanes.width() - symbols.len() * m;
        let mut bits = rng.as_mut().map_or(Poly::zero(), |rng| Poly::random(padding, rng));
        bits.add_shifted(&pack(symbols, m), padding);
        lanes.to_port(&bits)
    };
    word.chunks(lanes.width() / m).map(beat).collect()
}

#[derive(Clone, Default)]
pub struct Frame {
    pub symbols: Vec<Symbol>,
    /// Going in: the indices of the erased symbols. Coming out: what was added to each symbol.
    pub erased: Vec<usize>,
    pub error: Vec<Symbol>,
    /// Coming out: the bits that were changed.
    pub bit_errors: usize,
    pub mode: usize,
    pub id: Poly,
    /// The beat that marks it as bad.
    pub bad_beat: Option<usize>,
    /// Whether an empty beat ends it, if its symbols fill whole beats.
    pub ends_empty: bool,
}

impl Frame {
    pub fn of(symbols: Vec<Symbol>) -> Self {
        Self { symbols, ..Self::default() }
    }

    /// The frame that answers this one, with its id.
    pub fn answer(&self, symbols: Vec<Symbol>) -> Self {
        Self { id: self.id.clone(), ..Self::of(symbols) }
    }

    pub fn has_empty_beat(&self, lanes: usize) -> bool {
        self.symbols.is_empty() || self.ends_empty && self.symbols.len().is_multiple_of(lanes)
    }

    /// The beats of its data, and of tkeep if the stream has that.
    fn lanes(
        &self,
        stream: &Stream,
        order: &Lanes,
        m: usize,
        rng: Option<&mut Rng>,
    ) -> (Vec<Poly>, Vec<Poly>) {
        let lanes = order.width() / m;
        let mut data = beats(&self.symbols, m, order, rng);
        data.extend(self.has_empty_beat(lanes).then(Poly::zero));
        let keep = stream.keep.as_ref().map_or(Vec::new(), |keep| {
            beats(&vec![1; self.symbols.len() * keep.width() / lanes], 1, keep, None)
        });
        (data, keep)
    }

    /// Its input rows. All that the module should ignore is random.
    pub fn given(&self, stream: &Stream, m: usize, rng: &mut Rng) -> Vec<Row> {
        let (data, keep) = self.lanes(stream, &stream.input, m, Some(rng));
        let flags = stream.erasures.as_ref().map_or(Vec::new(), |order| {
            let mut flags = vec![0; self.symbols.len()];
            self.erased.iter().for_each(|&at| flags[at] = 1);
            beats(&flags, 1, order, Some(rng))
        });
        let (fields, bits) = (stream.inputs(), stream.input.width());
        let row = |at: usize| {
            Row::of_fields(&fields, |name, width| match name {
                "in_data" if width == bits => data[at].clone(),
                "in_data" => &Poly::random(width - bits, rng) << bits ^ &data[at],
                "in_erased" => flags.get(at).cloned().unwrap_or_else(|| Poly::random(width, rng)),
                "in_keep" => keep.get(at).cloned().unwrap_or_default(),
                "in_bad" => number(self.bad_beat == Some(at)),
                "in_last" => number(at + 1 == data.len()),
                "in_mode" if at == 0 => number(self.mode as u64),
                "in_id" if at == 0 => self.id.clone(),
                _ => Poly::random(width, rng),
            })
        };
        (0..data.len()).map(row).collect()
    }

    /// Its output rows. `changes` goes with the last; `None` is a failure.
    pub fn expected(&self, stream: &Stream, m: usize, changes: Option<usize>) -> Vec<Row> {
        let (data, keep) = self.lanes(stream, &stream.output, m, None);
        let (fields, error) = (stream.outputs(), beats(&self.error, m, &stream.output, None));
        let row = |at: usize| {
            let last = at + 1 == data.len();
            let row = Row::of_fields(&fields, |name, width| match name {
                "out_data" => data[at].clone(),
                "out_user" if last => number(changes.map_or(1, |count| 2 * count as u64)),
                "out_bit_errors" if last => number(self.bit_errors.min((1 << width) - 1) as u64),
                "out_keep" => keep.get(at).cloned().unwrap_or_default(),
                "out_last" => number(last),
                "out_id" => self.id.clone(),
                "out_error" => error.get(at).cloned().unwrap_or_default(),
                _ => Poly::zero(),
            });
            Row { flags_only: changes.is_none(), ..row }
        };
        (0..data.len()).map(row).collect()
    }
}
