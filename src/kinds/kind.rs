//! What each kind of core says about itself.

use anyhow::Result;

use super::Request;
use crate::design::chip::Hardware;
use crate::emit::Subject;
use crate::firmware::Firmware;
use crate::flags::Feature;

/// The command of the kinds that need no subcommand. A project file calls it `kind = "code"`.
pub const ROOT: &str = "code";

pub struct Kind {
    /// The subcommand's name. Its help shows `about` and `examples`.
    pub command: &'static str,
    pub about: &'static str,
    pub examples: &'static [&'static str],
    /// Whether this kind builds the request. This matters where kinds share a command.
    pub takes: fn(&Request) -> bool,
    /// Every feature that a core of this kind may have. The command takes the flags of these.
    pub features: &'static [&'static [Feature]],
    /// The command also knows the flags of these features, but only to say why it refuses them.
    pub refuses: &'static [&'static [Feature]],
    /// The features of one request. This must be quick, as the help uses it too.
    pub scope: fn(&Request) -> Result<Scope>,
    pub builds: Builds,
}

/// What a kind writes, with the function that checks the values of a request whose flags all apply.
pub enum Builds {
    Hardware(fn(&Request) -> Result<Draft>),
    Firmware(fn(&Request) -> Result<FirmwareDraft>),
}

/// Checked C, and the warnings that its flags may not give what the user meant.
pub type FirmwareDraft = (Firmware, Vec<String>);

/// The features of one request, which decide the flags that apply to it.
pub struct Scope {
    /// How a refusal names the core, as in "--scrub does not apply to a FIFO".
    pub subject: String,
    pub features: Vec<Feature>,
}

impl Scope {
    pub fn new(subject: &str, features: &[&[Feature]]) -> Result<Self> {
        Ok(Self { subject: subject.into(), features: features.concat() })
    }
}

/// A checked core, before the flags that name and place it are applied.
pub struct Draft {
    pub subject: Box<dyn Subject>,
    pub hardware: Hardware,
    /// The flags that reproduce the core, written from the checked values, each after a space.
    pub flags: String,
    /// The core's name, unless `--name` gives another.
    pub name: String,
    /// What the user should know, such as the parts of a standard that are left out.
    pub notes: Vec<String>,
    /// Warnings that the flags may not give the core that the user meant.
    pub warnings: Vec<String>,
}

impl Draft {
    pub fn new(
        subject: impl Subject + 'static,
        hardware: Hardware,
        flags: String,
        name: String,
    ) -> Self {
        Self {
            subject: Box::new(subject),
            hardware,
            flags,
            name,
            notes: Vec::new(),
            warnings: Vec::new(),
        }
    }
}
