//! Encoders: the divide-by-g(x) register, the multiplier, and the word-wide map.

use super::checks::{divisions, scaled};
use super::{Circuit, Counter, Framing, Hardware, Map, Module, Port, Stream};
use crate::algebra::{Matrix, Poly};
use crate::code::{BlockCode, Form};

pub struct Encoder {
    pub framing: Framing,
    pub form: Form,
    pub slot: Counter,
    /// Bits of parity.
    pub parity: usize,
    /// Bits of the last message beat that hold no message.
    pub spare: usize,
    pub parity_xor: Poly,
    /// Where the bit of `--extend` goes in the last beat.
    pub extend: Option<usize>,
}

pub fn modules(code: &BlockCode, framing: Framing, hardware: &Hardware) -> Vec<Module> {
    let [input, output] =
        [framing.message_width(), framing.width()].map(|width| framing.order(width, hardware));
    let stream = Stream {
        always_ready: framing.message_beats == framing.beats,
        ..Stream::new(input, output)
    };
    if framing.word {
        let encoder = Module::streaming(
            "encoder",
            "a codeword a clock",
            stream,
            1,
            Circuit::WordEncoder,
            hardware,
        );
        return vec![encoder, encode_word(code, hardware)];
    }
    let (about, map) = match code.form {
        Form::Systematic => ("systematic, dividing by g(x)", divider(code, framing, hardware)),
        Form::Galois => ("multiplying by g(x), in Galois form", galois(code, framing, hardware)),
        Form::Fibonacci => {
            ("multiplying by g(x), in Fibonacci form", fibonacci(code, framing, hardware))
        }
    };
    let spare = framing.message_padding() * framing.m;

    let encoder = Encoder {
        framing,
        form: code.form,
        slot: Counter::new("slot", framing.beats, &[], &[("message", framing.message_beats - 1)]),
        parity: code.r() * framing.m,
        spare,
        parity_xor: code.parity_xor.clone(),
        extend: code.extend.then(|| framing.padding(code.length())),
    };
    let latency = 2 + usize::from(code.extend);
    vec![
        Module::streaming("encoder", about, stream, latency, Circuit::Encoder(encoder), hardware)
            .with([map]),
    ]
}

/// The message is taken with its padding, so it is multiplied by that much less than x^r.
fn divider(code: &BlockCode, framing: Framing, hardware: &Hardware) -> Map {
    let (bits, padding) = (code.r() * framing.m, framing.message_padding());
    let kept = (framing.width()..bits).map(Poly::monomial).collect::<Vec<_>>();
    let powers =
        divisions(code, code.r() as isize - padding as isize, 0).take(framing.lanes + padding);
    let feedback = powers.flat_map(|power| scaled(code, &power)).collect::<Vec<_>>();
    let inputs = [("kept", kept.len()), ("overflow", feedback.len())];
    let matrix = Matrix::from_columns(bits, kept.into_iter().chain(feedback));
    Map::new(
        "divide",
        "the shifted remainder, plus what overflowed modulo g(x)",
        &inputs,
        &matrix,
        hardware,
    )
}

/// The columns that multiply `count` symbols by g(x).
fn product_columns(code: &BlockCode, count: usize) -> impl Iterator<Item = Poly> {
    let (g, m) = (scaled(code, &code.generator), code.m());
    (0..count * m).map(move |bit| &g[bit % m] << (bit / m * m))
}

fn galois(code: &BlockCode, framing: Framing, hardware: &Hardware) -> Map {
    let (bits, width) = (code.r() * framing.m, framing.width());
    let columns =
        (width..width + bits).map(Poly::monomial).chain(product_columns(code, framing.lanes));
    let inputs = [("state", bits), ("symbols", width)];
    let about = "the shifted partial product, plus the beat times g(x)";
    Map::new("multiply", about, &inputs, &Matrix::from_columns(width + bits, columns), hardware)
}

fn fibonacci(code: &BlockCode, framing: Framing, hardware: &Hardware) -> Map {
    let (bits, width) = (code.r() * framing.m, framing.width());
    let columns =
        product_columns(code, code.r() + framing.lanes).map(|column| column.slice(bits, width));
    let about = "the latest message symbols, weighted by the taps of g(x)";
    Map::new(
        "multiply",
        about,
        &[("symbols", bits + width)],
        &Matrix::from_columns(width, columns),
        hardware,
    )
}

fn encode_word(code: &BlockCode, hardware: &Hardware) -> Module {
    let (m, r) = (code.m(), code.r());
    let columns: Vec<Poly> = match code.form {
        Form::Systematic => {
            let parity =
                divisions(code, r as isize, 0).take(code.k).flat_map(|power| scaled(code, &power));
            parity.zip(r * m..).map(|(parity, bit)| parity ^ &Poly::monomial(bit)).collect()
        }
        _ => product_columns(code, code.k).collect(),
    };
    let extended = |word: &Poly| match code.extend {
        true => word << 1 ^ &Poly::ones(word.weight() % 2),
        false => word.clone(),
    };
    let (message, word) = (code.k * m, code.length() * m);
    let matrix = Matrix::from_columns(word, columns.iter().map(extended));
    let map =
        Map::new("encode", "the generator matrix", &[("symbols", message)], &matrix, hardware);
    let ports = vec![Port::input("message", message), Port::output("codeword", word)];
    Module::new("encode_word", "a whole word, with no clock", ports, Circuit::EncodeWord)
        .with([map.plus(extended(&code.parity_xor))])
}
