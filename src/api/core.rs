//! A generated core: its files, modules and ports.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::Result;
use crate::emit::Files;
use crate::emit::folder::Update;
use crate::emit::manifest::{Manifest, ModuleEntry};
use crate::emit::overview::Overview;
use crate::firmware::Rendered;
use crate::kinds::{Order, Request};

/// A generated core, held in memory. The core of `cyclogen c` is a header and a source file, and has
/// no modules.
#[derive(Debug)]
pub struct Core {
    name: String,
    command: String,
    /// Only hardware has a manifest.
    manifest: Option<Manifest>,
    files: Files,
    warnings: Vec<String>,
    pub(crate) overview: Overview,
}

/// A module that users instantiate.
#[derive(Clone, Copy, Debug)]
pub struct Module<'a>(&'a ModuleEntry);

/// A port of a [`Module`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Port<'a> {
    /// Its name in Verilog.
    pub name: &'a str,
    /// Which way it goes.
    pub direction: Direction,
    /// Its bits.
    pub width: usize,
}

/// Which way a [`Port`] goes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    /// Into the module.
    Input,
    /// Out of it.
    Output,
}

/// What [`Core::save`] did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Saved {
    /// The paths of the RTL files.
    pub rtl: Vec<PathBuf>,
    /// For C, the paths of the source file and of the header.
    pub c: Vec<PathBuf>,
    /// What the user should be told, such as where an edited file was moved to.
    pub warnings: Vec<String>,
}

impl Core {
    /// Generates the core that these command-line arguments describe, without the program's
    /// name. They may start with a kind of core, such as `gf` or `link`. Nothing is written or
    /// run, so `-o` and `--sim` have no effect.
    ///
    /// # Errors
    ///
    /// If the arguments describe no core that can be built. The message names the cause and the
    /// fix.
    pub fn new<I: IntoIterator<Item: Into<String>>>(arguments: I) -> anyhow::Result<Self> {
        Self::of_request(&Request::parse(arguments)?)
    }

    pub(crate) fn of_request(request: &Request) -> anyhow::Result<Self> {
        request
            .order()
            .and_then(|order| Self::of_order(&order))
            .map_err(|error| request.vetted(error))
    }

    pub(crate) fn of_order(order: &Order) -> anyhow::Result<Self> {
        let name = order.name().into();
        match order {
            Order::Hardware(job) => {
                let (manifest, files, overview, warnings) = job.render()?;
                let command = manifest.command.clone();
                Ok(Self { name, command, manifest: Some(manifest), files, warnings, overview })
            }
            Order::Firmware { firmware, warnings, .. } => {
                let Rendered { files, facts } = firmware.render()?;
                let (command, warnings) = (firmware.command.clone(), warnings.clone());
                let overview = Overview::of_facts(&facts);
                Ok(Self { name, command, manifest: None, files, warnings, overview })
            }
        }
    }

    /// Why the arguments may not give the code that was meant, a line for each doubt.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The name that starts the name of every module or C function.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The command that gives the same files.
    pub fn command(&self) -> &str {
        &self.command
    }

    /// The modules that users instantiate.
    pub fn modules(&self) -> impl Iterator<Item = Module<'_>> {
        self.manifest.iter().flat_map(Manifest::public_modules).map(Module)
    }

    /// The module with a role, such as `"decoder"`.
    pub fn module(&self, role: &str) -> Option<Module<'_>> {
        let name = format!("{}_{role}", self.name());
        self.modules().find(|module| module.name() == name)
    }

    /// Each file's path within the core's folder, and its text.
    pub fn files(&self) -> impl Iterator<Item = (&str, &str)> {
        self.files.iter().map(|(path, text)| (path.as_str(), text.as_str()))
    }

    /// The paths of the synthesizable files among them.
    pub fn rtl(&self) -> &[String] {
        self.manifest.as_ref().map_or(&[], |manifest| &manifest.rtl)
    }

    pub(crate) fn plan<'a>(&'a self, folder: &'a Path) -> anyhow::Result<Update<'a>> {
        match &self.manifest {
            Some(manifest) => Update::plan(folder, manifest, &self.files),
            None => Update::plan_sealed(folder, &self.files),
        }
    }

    fn update(&self, folder: &Path) -> anyhow::Result<Saved> {
        let warnings = self.plan(folder)?.stage()?.commit()?;
        let rtl = self.rtl().iter().map(|path| folder.join(path)).collect();
        let c = self.files.keys().filter(|_| self.manifest.is_none());
        Ok(Saved { rtl, c: c.map(|path| folder.join(path)).collect(), warnings })
    }

    /// Brings `folder` up to date, and prints nothing. Files that are already right keep their
    /// time stamps. A file that was edited is moved to `backup/` in the folder.
    ///
    /// # Errors
    ///
    /// If the folder cannot be written, or a file that cyclogen did not write is in the way.
    pub fn save(&self, folder: impl AsRef<Path>) -> Result<Saved> {
        Ok(self.update(folder.as_ref())?)
    }

    /// As [`Core::save`], but prints its warnings on standard error, and returns the paths of the
    /// RTL files. For C, it returns those of the source file and the header.
    ///
    /// # Errors
    ///
    /// As [`Core::save`].
    pub fn write(&self, folder: impl AsRef<Path>) -> anyhow::Result<Vec<PathBuf>> {
        let saved = self.update(folder.as_ref())?;
        for warning in &saved.warnings {
            drop(writeln!(std::io::stderr(), "warning: {warning}"));
        }
        Ok([saved.rtl, saved.c].concat())
    }
}

impl<'a> Module<'a> {
    /// Its name in Verilog.
    pub fn name(self) -> &'a str {
        &self.0.name
    }

    /// What it does, in a line.
    pub fn about(self) -> &'a str {
        &self.0.about
    }

    /// Its latency in clocks, as its header defines it; `None` if it has no clock.
    pub fn latency(self) -> Option<usize> {
        self.0.latency
    }

    /// Its ports, in their order.
    pub fn ports(self) -> impl Iterator<Item = Port<'a>> {
        self.0.ports.iter().map(|port| Port {
            name: &port.name,
            direction: if port.output { Direction::Output } else { Direction::Input },
            width: port.width,
        })
    }

    /// The port with this name.
    pub fn port(self, name: &str) -> Option<Port<'a>> {
        self.ports().find(|port| port.name == name)
    }
}
