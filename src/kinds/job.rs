//! Checks a request and turns it into a job. Every front end goes through this check.

use std::path::{Path, PathBuf};

use anyhow::{Error, Result, bail};

use super::{Builds, Draft, KINDS, Kind, ROOT, Request, idle, interleaver, link};
use crate::design::spec::Spec;
use crate::emit::manifest::Manifest;
use crate::emit::overview::Overview;
use crate::emit::{self, Files, Subject};
use crate::firmware::Firmware;
use crate::flags::{Feature, Given, Group};
use crate::request::Simulator;
use crate::request::advice::{Trial, given};
use crate::request::features::{ANY_SEQUENCE, MODES, any_code};

/// A checked request of any kind.
pub enum Order {
    Hardware(Box<Job>),
    Firmware { firmware: Box<Firmware>, folder: PathBuf, warnings: Vec<String> },
}

/// A hardware core to write, and what to do after that.
pub struct Job {
    pub request: Request,
    pub subject: Box<dyn Subject>,
    pub spec: Spec,
    pub folder: PathBuf,
    pub simulator: Option<Simulator>,
    /// Warnings that the flags may not give the core that the user meant.
    pub warnings: Vec<String>,
}

impl Request {
    /// `None` unless the request is for a core.
    pub fn kind(&self) -> Option<&'static Kind> {
        KINDS.into_iter().find(|kind| kind.command == self.command && (kind.takes)(self))
    }

    /// The features that the flags so far rule out, such as those of a block code once a CRC is named.
    pub fn lacks(&self) -> Vec<Feature> {
        let scope = self.kind().and_then(|kind| (kind.scope)(self).ok());
        let all = Self::flags().into_iter().flat_map(|flag| flag.applies_to).copied().collect();
        let narrowed = [
            (all, scope.as_ref().map(|scope| &scope.features[..])),
            ([any_code(), vec![interleaver::SHUFFLING]].concat(), self.code.features()),
            (
                [link::LINE, &[link::CHANNEL, MODES]].concat(),
                (self.code.names_a_crc() || self.code.names_a_convolutional_code())
                    .then_some(&[][..]),
            ),
            (ANY_SEQUENCE.to_vec(), Some(self.sequence.features())),
        ];
        let lacking = |(all, own): (Vec<_>, Option<&[_]>)| {
            all.into_iter()
                .filter(|one| own.is_some_and(|own| !own.contains(one)))
                .collect::<Vec<_>>()
        };
        narrowed.into_iter().flat_map(lacking).collect()
    }

    /// The kind of core, once every flag is known to apply to it.
    pub fn checked_kind(&self) -> Result<&'static Kind> {
        self.place.refuse_for_hardware()?;
        let kind = self.kind().expect("only a request for a core has a kind");
        let scope = (kind.scope)(self)?;
        self.check(&scope.subject, &scope.features).map(|()| kind)
    }

    /// Checks every flag. The fixes that an error suggests are untried; [`Self::vetted`] tries them.
    pub fn order(&self) -> Result<Order> {
        match self.checked_kind()?.builds {
            Builds::Hardware(draft) => Ok(Order::Hardware(self.job_of(draft(self)?)?.into())),
            Builds::Firmware(draft) => {
                let (firmware, warnings) = draft(self)?;
                let folder = self.folder(&firmware.name);
                Ok(Order::Firmware { firmware: firmware.into(), folder, warnings })
            }
        }
    }

    /// As [`Self::order`], where only hardware will do.
    pub fn job(&self) -> Result<Job> {
        match self.order()? {
            Order::Hardware(job) => Ok(*job),
            Order::Firmware { .. } => {
                bail!("this call writes C, but only hardware has a testbench")
            }
        }
    }

    fn folder(&self, name: &str) -> PathBuf {
        self.core.out.clone().unwrap_or_else(|| Path::new("generated").join(name))
    }

    fn job_of(&self, draft: Draft) -> Result<Job> {
        let Draft { subject, hardware, flags, name, notes, warnings } = draft;
        let core = self.core.checked()?;
        let command =
            if self.command == ROOT { String::new() } else { format!(" {}", self.command) };
        let spec = Spec {
            command: format!("cyclogen{command}{flags}{}", core.spelt()),
            name: core.name.unwrap_or(name),
            facts: subject.facts(&hardware),
            modes: subject.scheme().map_or(1, |scheme| scheme.modes.len()),
            hardware,
            only: core.only.map(|roles| roles.split(',').map(String::from).collect()),
            timescale: core.timescale,
            notes,
            vectors: core.vectors,
            seed: core.seed.unwrap_or(1),
            single_file: core.single_file,
        };
        let folder = self.folder(&spec.name);
        let simulator = core.sim.then(|| core.simulator.unwrap_or_default());
        Ok(Job { request: self.clone(), subject, spec, folder, simulator, warnings })
    }

    /// Gives the errors that generating the core would give, without designing most of the core.
    pub fn rehearse(&self) -> Result<()> {
        match self.order()? {
            Order::Hardware(job) => emit::check(&*job.subject, &job.spec),
            Order::Firmware { .. } => Ok(()),
        }
    }

    /// Tries each fix that `error` suggests on this request, and keeps only the fixes that help.
    pub fn vetted(&self, error: Error) -> Error {
        let check = |flags: &[Given]| Self::of(self.command).with(flags)?.rehearse();
        Trial { flags: given(self), check: &check }.vetted(error)
    }
}

impl Order {
    pub fn name(&self) -> &str {
        match self {
            Self::Hardware(job) => &job.spec.name,
            Self::Firmware { firmware, .. } => &firmware.name,
        }
    }

    pub fn folder(&self) -> &Path {
        match self {
            Self::Hardware(job) => &job.folder,
            Self::Firmware { folder, .. } => folder,
        }
    }

    pub fn move_to(&mut self, path: PathBuf) {
        match self {
            Self::Hardware(job) => job.folder = path,
            Self::Firmware { folder, .. } => *folder = path,
        }
    }

    pub fn job(&self) -> Option<&Job> {
        if let Self::Hardware(job) = self { Some(job) } else { None }
    }
}

impl Job {
    /// Every file of the core, the manifest and the overview that are in them, and all warnings.
    pub fn render(&self) -> Result<(Manifest, Files, Overview, Vec<String>)> {
        let (manifest, files, overview) = emit::render(&*self.subject, &self.spec)?;
        let warnings =
            [self.warnings.clone(), idle::warnings(&self.request, &self.spec, &files)].concat();
        Ok((manifest, files, overview, warnings))
    }
}
