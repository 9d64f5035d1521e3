//! `cyclogen search`: the codes with the least parity for a message length.

use std::io::Write;

use anyhow::{Result, bail, ensure};

use super::output::{self, remark, with_progress};
use crate::code::Reach;
use crate::code::limits::{self, within};
use crate::code::search::search;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cyclogen search --k 64 --t 2\n  cyclogen search --k 16 --burst 5\n  cyclogen search --k 256 --ber 1e-3 --fer 1e-6"
)]
pub struct Args {
    /// The number of data bits in each codeword
    #[arg(long)]
    k: usize,
    /// Find codes that correct T wrong bits anywhere in a codeword
    #[arg(long, conflicts_with = "burst")]
    t: Option<usize>,
    /// Find codes that correct one burst of errors within B bits in a row
    #[arg(long, value_name = "B")]
    burst: Option<usize>,
    /// Find codes for a channel with this bit error rate, such as 1e-3. Give --fer too
    #[arg(long, value_name = "P", conflicts_with_all = ["t", "burst"], requires = "fer")]
    ber: Option<f64>,
    /// The highest share of codewords that may be lost on the channel of --ber, such as 1e-6
    #[arg(long, value_name = "F", requires = "ber")]
    fer: Option<f64>,
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<()> {
    let k = within("--k", args.k, 1..=limits::LENGTH - 64)?;
    if let Some((ber, fer)) = args.ber.zip(args.fer) {
        return super::ranking::run(k, ber, fer, out);
    }
    let reach = match (args.t, args.burst) {
        (Some(t), _) => Reach::Errors(within("--t", t, 1..=limits::ERRORS)?),
        (_, Some(length)) => Reach::Burst(within("--burst", length, 1..=limits::BURST)?),
        _ => bail!("search needs --t, --burst, or --ber with --fer, such as --t 2"),
    };
    let mut found = with_progress("searching", |_| search(k, reach));
    found.retain(|candidate| {
        let job = crate::kinds::Request::parse(candidate.flags.split(' ').map(String::from));
        job.and_then(|request| request.rehearse()).is_ok()
    });
    ensure!(
        !found.is_empty(),
        "no binary code within the limits was found; ask for less, or use --code rs with an interleaver"
    );
    let rows = found.into_iter().map(|c| {
        [
            c.n.to_string(),
            k.to_string(),
            (c.n - k).to_string(),
            c.kind.into(),
            format!("cyclogen {}", c.flags),
        ]
    });
    output::table(out, ["n", "k", "parity", "kind", "command"], rows)?;
    remark(
        "The search tries a bounded number of generators, so a code with less parity may exist.",
    );
    Ok(())
}
