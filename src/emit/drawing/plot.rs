//! Block error rate against the channel's bit error rate.

use super::curves::decade;
use super::figure::Figure;
use crate::code::BlockCode;

/// Decades shown on the two axes.
const DECADES: (i32, i32) = (7, 15);
/// Pixels for a decade.
const SCALE: (i32, i32) = (90, 20);
const ORIGIN: (i32, i32) = (70, 34);

pub fn error_rates(code: &BlockCode) -> Figure {
    let (right, bottom) = (ORIGIN.0 + DECADES.0 * SCALE.0, ORIGIN.1 + DECADES.1 * SCALE.1);
    let caption = "Find your channel's bit error rate on the bottom axis. The solid line shows how often a \
                   codeword has more errors than the decoder corrects. The dashed line shows how often the \
                   same message would have an error with no code. Both assume that bit errors are \
                   independent, not in bursts.";
    let mut figure = Figure::new(caption, (right + 30, bottom + 48));
    for power in 0..=DECADES.0 {
        let x = right - power * SCALE.0;
        figure.line(&[(x, ORIGIN.1), (x, bottom)], "grid");
        figure.text((x, bottom + 14), decade(power), "middle");
    }
    for power in (0..=DECADES.1).step_by(3) {
        let y = ORIGIN.1 + power * SCALE.1;
        figure.line(&[(ORIGIN.0, y), (right, y)], "grid");
        figure.text((ORIGIN.0 - 8, y), decade(power), "end");
    }
    figure.text(((ORIGIN.0 + right) / 2, bottom + 34), "bit error rate of the channel", "middle");
    figure.text((8, 12), "block error rate", "start");

    let uncoded = |p: f64| -((code.k * code.m()) as f64 * (-p).ln_1p()).exp_m1();
    let curves: [(&dyn Fn(f64) -> f64, _, _); 2] = [
        (&|p| code.block_error_rate(p), "curve", "with this code"),
        (&uncoded, "other", "with no code"),
    ];
    for ((rate, class, name), key) in curves.into_iter().zip([right - 330, right - 160]) {
        let point = |offset: i32| {
            let decades = -rate(10f64.powf(-f64::from(offset) / f64::from(SCALE.0))).log10();
            (decades <= f64::from(DECADES.1))
                .then(|| (right - offset, ORIGIN.1 + (decades * f64::from(SCALE.1)) as i32))
        };
        let points: Vec<_> = (30..=DECADES.0 * SCALE.0).step_by(6).map_while(point).collect();
        figure.line(&points, class);
        figure.line(&[(key, 12), (key + 30, 12)], class);
        figure.text((key + 36, 12), name, "start");
    }
    figure
}
