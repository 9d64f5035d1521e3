//! `cyclogen build`: every core of a project file.

use std::collections::VecDeque;
use std::io::Write;
use std::path::{Component, Path, PathBuf, absolute};

use anyhow::{Context, Result, ensure};
use itertools::Itertools;

use super::{Passed, generate, namesakes, output, project};
use crate::emit::folder::Update;
use crate::emit::vectors::summary::counted;
use crate::kinds::Order;
use crate::system::System;

#[derive(clap::Args)]
#[command(
    after_help = "A project file:\n  [[core]]\n  name = \"ecc\"\n  poly = 13\n  n = 7\n  out = \"rtl/ecc\""
)]
pub struct Args {
    /// The project file, which has a `[[core]]` table of flags for each core
    #[arg(default_value = "cyclogen.toml")]
    file: PathBuf,
    /// Write nothing, and exit with status 1 if the files on disk are not up to date
    #[arg(long)]
    check: bool,
}

/// A path with no `..` in it, to tell whether two are the same.
fn plain(path: &Path) -> PathBuf {
    let whole = absolute(path).unwrap_or_else(|_| path.into());
    whole.components().fold(PathBuf::new(), |path, part| match (part, path.parent()) {
        (Component::ParentDir, Some(parent)) => parent.into(),
        _ => path.join(part),
    })
}

/// Those of the paths that come more than once, as a list for a message.
fn repeated(paths: impl Iterator<Item = PathBuf>) -> String {
    let repeated = paths.map(|path| plain(&path)).duplicates_by(|path| System::HOST.path_key(path));
    repeated.map(|path| path.display().to_string()).join(", ")
}

/// Refuses hardware that would clash. C may share its name and its folder with hardware.
fn check_apart(orders: &[Order]) -> Result<()> {
    let jobs = || orders.iter().filter_map(Order::job);
    let names = jobs().map(|job| &job.spec.name).duplicates().join(", ");
    ensure!(
        names.is_empty(),
        "two cores are called {names}, so their modules would clash; give each its own name"
    );
    let folders = repeated(jobs().map(|job| job.folder.clone()));
    ensure!(folders.is_empty(), "two cores go to {folders}; give each its own out");
    Ok(())
}

/// How the report names a core.
fn label(order: &Order) -> String {
    format!("{}{}", order.name(), if order.job().is_some() { "" } else { " (C)" })
}

pub fn run(args: &Args, out: &mut dyn Write) -> Result<Passed> {
    let orders = project::load(&args.file)?;
    check_apart(&orders)?;
    namesakes::check(&orders)?;
    let cores: Vec<_> = orders
        .iter()
        .map(|order| generate::render(order).with_context(|| format!("core {}", label(order))))
        .try_collect()?;
    let both = || orders.iter().zip(&cores);
    let files = repeated(
        both().flat_map(|(order, core)| core.files().map(|file| order.folder().join(file.0))),
    );
    ensure!(files.is_empty(), "two cores would write {files}; give each its own name or out");
    let updates: Vec<Update> =
        both().map(|(order, core)| core.plan(order.folder())).try_collect()?;
    for (order, core) in both() {
        let named = core.warnings().iter().map(|warning| format!("{}: {warning}", label(order)));
        output::warn(&named.collect_vec());
    }
    let line = |(order, update): (&Order, &Update)| match update.differences().count() {
        0 => format!("{}: up to date", label(order)),
        _ if args.check => update
            .differences()
            .map(|path| format!("{}: {} differs", label(order), path.display()))
            .join("\n"),
        count => {
            let (files, folder) = (counted(count, "file"), order.folder().display());
            format!("{}: {files} changed in {folder}", label(order))
        }
    };
    let report = orders.iter().zip(&updates).map(line).join("\n");
    if args.check {
        return output::verdict(
            writeln!(out, "{report}"),
            updates.iter().all(|update| update.differences().next().is_none()),
        );
    }
    // No core is replaced until all of them can be. If one cannot, the last staged is undone first.
    let mut staged = VecDeque::new();
    for update in updates {
        staged.push_front(update.stage()?);
    }
    for core in staged {
        output::warn(&core.commit()?);
    }
    writeln!(out, "{report}")?;
    orders.iter().try_fold(true, |passed, order| Ok(generate::simulate(order, out)? && passed))
}
