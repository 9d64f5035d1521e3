//! Keeps the hardware and the C of a project file in step.
//!
//! C that has the name of a hardware core is meant for that core's other end. So the two must put the
//! same bits on the wire, and an edit to only one of their tables is an error.

use anyhow::{Result, bail};

use crate::code::{BlockCode, Code, Crc, Scheme};
use crate::emit::identity;
use crate::firmware::Codec;
use crate::flags::Group;
use crate::kinds::{Job, Order, link};

/// A text that is the same for two codes if their codewords are the same.
fn codewords(code: &BlockCode) -> String {
    identity::of_facts(Vec::new(), Some(&Scheme::from(code.clone())))
}

/// The first thing in which the C differs from the hardware.
fn difference(codec: &Codec, job: &Job) -> Option<&'static str> {
    let (request, ports) = (&job.request, &job.spec.hardware.ports);
    // This is the code as the table gives it, which a link may shorten to fit its payload.
    let given = link::code(request).ok().filter(|code| code.name().is_some());
    let given = given.and_then(|code| code.resolve().ok());
    let is_in_order = request.command != link::KIND.command
        || given.as_ref().is_some_and(|resolved| link::is_in_order(request, resolved));
    match (codec, given.as_ref().map(|resolved| &resolved.code)) {
        (Codec::Crc { crc, word_bytes }, Some(Code::Crc(own))) => {
            let own = Crc { refin: own.refin || ports.lsb_first, ..own.clone() };
            let is_swapped =
                *word_bytes != ports.swap.bytes || ports.swap.nibbles || request.swap.swap_check;
            (crc.line() != own.line()).then_some("CRC").or(is_swapped.then_some("byte order"))
        }
        (Codec::Crc { crc, .. }, _) => {
            let own = link::named_crc(request).ok().flatten();
            own.is_none_or(|own| own.line() != crc.line()).then_some("CRC")
        }
        (Codec::Block { code, depth, lsb_first }, given) => {
            let given = given
                .and_then(|code| if let Code::Block(own) = code { Some(&**own) } else { None });
            let Some(scheme) = given.or(job.subject.scheme()) else { return Some("code") };
            let differences = [
                (scheme.modes.iter().all(|own| codewords(own) != codewords(code)), "code"),
                (scheme.modes.iter().all(|own| own.reach != code.reach), "number of corrections"),
                (scheme.depth != *depth || *depth > 1 && !is_in_order, "interleaving"),
                (ports.lsb_first != *lsb_first, "bit order"),
                (!ports.swap.is_none(), "byte order"),
            ];
            differences.into_iter().find(|own| own.0).map(|own| own.1)
        }
    }
}

pub fn check(orders: &[Order]) -> Result<()> {
    for (order, job) in itertools::iproduct!(orders, orders.iter().filter_map(Order::job)) {
        let Order::Firmware { firmware, .. } = order else { continue };
        let name = &firmware.name;
        let difference =
            (*name == job.spec.name).then(|| difference(&firmware.codec, job)).flatten();
        let Some(difference) = difference else { continue };
        let fix = match job.request.swap.is_given() {
            true => "the C cannot swap bytes or nibbles, so do that in your firmware, and",
            false => "give both tables the same flags for the code, or",
        };
        bail!(
            "the hardware and the C that are both called {name} differ in their {difference}; {fix} \
             give the C another name\n  Hardware  {}\n  C         {}",
            job.spec.command,
            firmware.command
        );
    }
    Ok(())
}
