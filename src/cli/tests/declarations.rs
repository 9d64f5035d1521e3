//! What the declarations of the flags say is true.

use itertools::Itertools;

use super::call::ROOT;
use crate::commands::declared;
use crate::emit::rtl_alone;
use crate::flags::{Effect, Group};
use crate::kinds::Request;

#[test]
fn no_name_or_label_is_declared_twice() {
    ROOT.clone().debug_assert();
    assert_eq!(declared().iter().map(|flag| flag.name).duplicates().join(" "), "");
    assert_eq!(declared().iter().map(|flag| (flag.heading, flag.label)).duplicates().count(), 0);
    let mut others =
        declared().iter().copied().flat_map(|flag| [flag.needs, flag.excludes].concat());
    assert!(others.all(|name| Request::flag(name).is_some()));
}

#[test]
fn a_flag_with_its_declared_default_changes_no_rtl() {
    let calls = [
        "--code rs --n 15 --k 9 --data-width 8",
        "--poly 13 --n 7 --non-systematic",
        "gf --m 4",
        "link --code rs --n 12 --k 8 --m 8 --crc none --marker eb90 --sequence prbs7",
        "ram --k 8 --words 4 --external",
        "link --standard 25gbase-r --only tx",
    ];
    let rtl = |request: &Request| {
        let mut job = request.job().ok()?;
        job.spec.command.clear();
        rtl_alone(&*job.subject, &job.spec).ok()
    };
    let with_default = Request::flags().into_iter().filter(|own| !own.default.is_empty());
    for flag in with_default.filter(|own| own.effect != Effect::Local && own.name != "--mode") {
        let mut pairs = calls.iter().filter_map(|call| {
            let plain = Request::parse(call.split(' ')).unwrap();
            let given = plain.with(&[(flag.name.into(), Some(flag.default.into()))]).unwrap();
            Some((rtl(&given)?, rtl(&plain).unwrap()))
        });
        assert!(pairs.next().is_some_and(|(given, plain)| given == plain), "{}", flag.name);
    }
}
