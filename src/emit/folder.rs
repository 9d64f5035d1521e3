//! Brings a folder up to date with a core's files. It touches nothing else in the folder and
//! nothing outside it, and it keeps every file that the user has changed.

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use tempfile::{NamedTempFile, TempPath};

use super::manifest::{self, Manifest};
use super::{Files, seal};
use crate::interrupt::{self, Shield};

/// The subfolder that changed files are moved to. No tool's pattern, such as `rtl/*.v`, finds them.
const BACKUP: &str = "backup";

/// The hash of each file as cyclogen wrote it.
type Hashes = BTreeMap<String, String>;

/// The difference between a folder and a core.
pub struct Update<'a> {
    folder: &'a Path,
    /// Files that are missing or differ, with the manifest last.
    changed: Vec<(PathBuf, &'a str)>,
    /// Files of an earlier core that this one lacks.
    stale: Vec<PathBuf>,
    /// Those of both kinds that may hold the user's work, each with where it is moved to.
    saved: Vec<(PathBuf, PathBuf)>,
    /// Why the folder cannot be written.
    obstacles: Vec<String>,
    /// What the user should know once it is.
    pub warnings: Vec<String>,
}

fn check_path(folder: &Path) -> Result<()> {
    ensure!(
        !folder.as_os_str().is_empty(),
        "the output folder is empty text; give -o a path, such as -o ."
    );
    Ok(())
}

/// The symbolic link among the subfolders on the way to a file, if there is one.
fn link_above(folder: &Path, name: &str) -> Option<PathBuf> {
    let subfolders = Path::new(name).ancestors().skip(1).filter(|up| *up != Path::new(""));
    subfolders.map(|up| folder.join(up)).find(|path| path.is_symlink())
}

/// Whether `name` differs only in case from a file in `owned`, and has no entry of its own in the
/// folder. On Windows and macOS, that name then opens the earlier core's file.
fn is_respelt(folder: &Path, name: &str, owned: &[String]) -> bool {
    let path = folder.join(name);
    let entries = || path.parent().and_then(|up| up.read_dir().ok()).into_iter().flatten();
    owned.iter().any(|old| old != name && old.eq_ignore_ascii_case(name))
        && !entries().flatten().any(|entry| path.ends_with(entry.file_name()))
}

impl<'a> Update<'a> {
    /// Only reads.
    pub fn plan(folder: &'a Path, manifest: &Manifest, files: &'a Files) -> Result<Self> {
        check_path(folder)?;
        if !folder.join(manifest::FILE).exists() {
            return Self::over(folder, files, &[], &Hashes::new());
        }
        let earlier = Manifest::load(folder)?;
        let mut update = Self::over(folder, files, &earlier.files, &earlier.hashes)?;
        update.warnings.extend(manifest.differs_from(&earlier).then(|| {
            format!("{} held another code, from `{}`", folder.display(), earlier.shown_command())
        }));
        Ok(update)
    }

    /// As [`Self::plan`], for [sealed](seal) files. These have no manifest, so none is ever stale.
    pub fn plan_sealed(folder: &'a Path, files: &'a Files) -> Result<Self> {
        check_path(folder)?;
        let as_written = |name: &String| {
            let path = folder.join(name);
            let bytes = path.is_file().then(|| fs::read(path).ok())??;
            let hash = seal::is_intact(&bytes)?.then(|| manifest::hash(&bytes));
            Some((name.clone(), hash.unwrap_or_default()))
        };
        let hashes: Hashes = files.keys().filter_map(as_written).collect();
        let unsealed = |name: &&String| !hashes.contains_key(*name) && folder.join(name).is_file();
        let obstacle = files.keys().find(unsealed).map(|name| {
            format!(
                "{} is in the way, and lacks the checksum line that cyclogen writes; move it, or give \
                 another -o or --name",
                folder.join(name).display()
            )
        });
        let mut update = Self::over(folder, files, &hashes.keys().cloned().collect_vec(), &hashes)?;
        update.obstacles.splice(..0, obstacle);
        Ok(update)
    }

    /// `owned` lists the files in the folder that cyclogen wrote.
    fn over(folder: &'a Path, files: &'a Files, owned: &[String], hashes: &Hashes) -> Result<Self> {
        let mut update = Self {
            folder,
            changed: Vec::new(),
            stale: Vec::new(),
            saved: Vec::new(),
            obstacles: Vec::new(),
            warnings: Vec::new(),
        };
        let mut lost = Vec::new();
        for (name, text) in files {
            let path = folder.join(name);
            // Git adds carriage returns to a checkout on Windows.
            let is_same = |bytes: Vec<u8>| {
                bytes == text.as_bytes()
                    || bytes.into_iter().filter(|&byte| byte != b'\r').eq(text.bytes())
            };
            // The file with the old spelling is stale, and goes before this one takes its place.
            let is_respelt = is_respelt(folder, name, owned);
            if !is_respelt && fs::read(&path).is_ok_and(is_same) {
                continue;
            }
            update.check_way_to(name)?;
            let is_ours = is_respelt || owned.contains(name) || name == manifest::FILE;
            if path.is_dir() || path.symlink_metadata().is_ok() && !is_ours {
                update.obstacles.push(format!(
                    "{} is in the way, and cyclogen did not write it; move it, or give another -o",
                    path.display()
                ));
            }
            lost.extend(owned.contains(name).then_some(name));
            update.changed.push((path, text));
        }
        update.changed.sort_by_key(|(path, _)| path.ends_with(manifest::FILE));
        for name in owned.iter().unique().filter(|name| !files.contains_key(*name)) {
            if let Some(link) = link_above(folder, name) {
                let link = link.display();
                update.warnings.push(format!("{name} is left alone, as {link} is a symbolic link"));
            } else if folder.join(name).is_file() {
                update.stale.push(folder.join(name));
                lost.push(name);
            }
        }
        update.save_edits(hashes, &lost)?;
        Ok(update)
    }

    /// Checks that a file can be written, and would then lie inside the folder.
    fn check_way_to(&mut self, name: &str) -> Result<()> {
        let path = self.folder.join(name);
        if let Some(file) = path.ancestors().skip(1).find(|up| up.exists() && !up.is_dir()) {
            bail!("{} is a file, not a folder; move it away, or give another -o", file.display());
        }
        self.obstacles.extend(link_above(self.folder, name).map(|link| {
            format!(
                "{} is a symbolic link, and cyclogen writes only inside {}; put a folder in its \
                 place, or give another -o",
                link.display(),
                self.folder.display()
            )
        }));
        Ok(())
    }

    /// Of the files that are about to be replaced or removed, sets aside those that differ from
    /// what cyclogen wrote. A manifest with no hashes vouches for none.
    fn save_edits(&mut self, hashes: &Hashes, lost: &[&String]) -> Result<()> {
        for &name in lost {
            let path = self.folder.join(name);
            let as_written = |bytes: Vec<u8>| hashes.get(name) == Some(&manifest::hash(&bytes));
            if !path.exists() || fs::read(&path).is_ok_and(as_written) {
                continue;
            }
            let backup = (1..)
                .map(|number| format!("{BACKUP}/{name}.{number}"))
                .find(|backup| self.folder.join(backup).symlink_metadata().is_err())
                .expect("some number is free");
            self.check_way_to(&backup)?;
            let backup = self.folder.join(backup);
            if !hashes.is_empty() {
                let (path, backup) = (path.display(), backup.display());
                self.warnings.push(format!("{path} was edited; your version is now {backup}"));
            }
            self.saved.push((path, backup));
        }
        if hashes.is_empty() && !self.saved.is_empty() {
            self.warnings.push(format!(
                "the old manifest cannot tell which files were edited, so all {} are kept in {}",
                self.saved.len(),
                self.folder.join(BACKUP).display()
            ));
        }
        Ok(())
    }

    /// The files that are missing, different or stale.
    pub fn differences(&self) -> impl Iterator<Item = &Path> {
        self.changed
            .iter()
            .map(|(path, _)| path.as_path())
            .chain(self.stale.iter().map(PathBuf::as_path))
    }

    /// Writes the new files under temporary names. Dropping the result takes them away again.
    pub fn stage(self) -> Result<Staged> {
        if let Some(obstacle) = self.obstacles.first() {
            bail!("{obstacle}");
        }
        let mut staged = Staged {
            files: Vec::new(),
            stale: self.stale,
            saved: self.saved.clone(),
            created: Vec::new(),
            warnings: self.warnings,
            _shield: Shield::raise(),
        };
        let complaint = |path: &Path| {
            format!("cannot write {}; give an -o that can be written", path.display())
        };
        for (_, backup) in &self.saved {
            staged.make_parent(backup).with_context(|| complaint(backup))?;
        }
        for (path, text) in self.changed {
            let file = staged.temporary(&path, text).with_context(|| complaint(&path))?;
            staged.files.push((file, path));
            interrupt::check()?;
        }
        Ok(staged)
    }
}

/// An update that only needs its files renamed.
pub struct Staged {
    files: Vec<(TempPath, PathBuf)>,
    stale: Vec<PathBuf>,
    saved: Vec<(PathBuf, PathBuf)>,
    created: Vec<PathBuf>,
    warnings: Vec<String>,
    _shield: Shield,
}

impl Staged {
    fn make_parent<'p>(&mut self, path: &'p Path) -> std::io::Result<&'p Path> {
        let parent = path.parent().unwrap_or(path);
        let missing = parent.ancestors().take_while(|up| *up != Path::new("") && !up.exists());
        self.created.extend(missing.map(Path::to_path_buf).collect_vec().into_iter().rev());
        fs::create_dir_all(parent).map(|()| parent)
    }

    /// A new file with this text, beside `path`.
    fn temporary(&mut self, path: &Path, text: &str) -> std::io::Result<TempPath> {
        let create = |path: &Path| fs::File::create_new(path);
        let mut file = tempfile::Builder::new().make_in(self.make_parent(path)?, create)?;
        file.write_all(text.as_bytes())?;
        Ok(NamedTempFile::into_temp_path(file))
    }

    /// Returns the update's warnings.
    pub fn commit(mut self) -> Result<Vec<String>> {
        for (path, backup) in &self.saved {
            fs::rename(path, backup).with_context(|| format!("cannot move {}", path.display()))?;
        }
        for path in self.stale.iter().filter(|path| path.exists()) {
            fs::remove_file(path)
                .with_context(|| format!("cannot remove the stale {}", path.display()))?;
        }
        for (file, path) in self.files.drain(..) {
            file.persist(&path).with_context(|| format!("cannot replace {}", path.display()))?;
        }
        Ok(std::mem::take(&mut self.warnings))
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        self.files.clear();
        // Only folders that are still empty go.
        self.created.iter().rev().for_each(|folder| drop(fs::remove_dir(folder)));
    }
}
