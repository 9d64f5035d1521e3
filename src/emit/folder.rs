//! Brings a folder up to date with a core's files, and touches nothing else in it.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use tempfile::NamedTempFile;

use super::Files;
use super::manifest::{self, Manifest};

/// The difference between a folder and a core.
pub struct Update<'a> {
    folder: &'a Path,
    /// Files that are missing or differ, with the manifest last.
    changed: Vec<(PathBuf, &'a str)>,
    /// Files of an earlier core that this one lacks.
    stale: Vec<PathBuf>,
    /// Files in the way that cyclogen did not write.
    foreign: Vec<PathBuf>,
}

impl<'a> Update<'a> {
    /// Only reads.
    pub fn plan(folder: &'a Path, files: &'a Files) -> Result<Self> {
        ensure!(
            !folder.as_os_str().is_empty(),
            "the output folder is empty text; give -o a path, such as -o ."
        );
        let earlier =
            folder.join(manifest::FILE).exists().then(|| Manifest::load(folder)).transpose()?;
        let owned = earlier
            .map_or(Vec::new(), |earlier| [earlier.files, vec![manifest::FILE.into()]].concat());
        let mut update =
            Self { folder, changed: Vec::new(), stale: Vec::new(), foreign: Vec::new() };
        for (name, text) in files {
            let path = folder.join(name);
            if let Some(file) =
                path.ancestors().skip(1).find(|parent| parent.exists() && !parent.is_dir())
            {
                bail!(
                    "{} is a file, not a folder; move it away, or give another -o",
                    file.display()
                );
            }
            if fs::read(&path).is_ok_and(|bytes| bytes == text.as_bytes()) {
                continue;
            }
            if path.is_dir() || path.symlink_metadata().is_ok() && !owned.contains(name) {
                update.foreign.push(path.clone());
            }
            update.changed.push((path, text));
        }
        update.changed.sort_by_key(|(path, _)| path.ends_with(manifest::FILE));
        let dropped = owned.iter().filter(|name| !files.contains_key(*name));
        update.stale =
            dropped.map(|name| folder.join(name)).filter(|path| path.is_file()).collect();
        Ok(update)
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
        if let Some(path) = self.foreign.first() {
            bail!(
                "{} is in the way, and cyclogen did not write it; move it, or give another -o",
                path.display()
            );
        }
        let mut staged = Staged { files: Vec::new(), stale: self.stale, created: Vec::new() };
        for (path, text) in self.changed {
            let context =
                || format!("cannot write {}; give an -o that can be written", path.display());
            let parent = path.parent().unwrap_or(self.folder);
            let missing: Vec<&Path> = parent
                .ancestors()
                .take_while(|up| !up.as_os_str().is_empty() && !up.exists())
                .collect();
            staged.created.extend(missing.into_iter().rev().map(Path::to_path_buf));
            fs::create_dir_all(parent).with_context(context)?;
            let create = |path: &Path| fs::File::create_new(path);
            let mut file =
                tempfile::Builder::new().make_in(parent, create).with_context(context)?;
            file.write_all(text.as_bytes()).with_context(context)?;
            staged.files.push((NamedTempFile::into_temp_path(file), path));
        }
        Ok(staged)
    }
}

/// An update that only needs its files renamed.
pub struct Staged {
    files: Vec<(tempfile::TempPath, PathBuf)>,
    stale: Vec<PathBuf>,
    created: Vec<PathBuf>,
}

impl Staged {
    pub fn commit(mut self) -> Result<()> {
        for path in &self.stale {
            fs::remove_file(path)
                .with_context(|| format!("cannot remove the stale {}", path.display()))?;
        }
        for (file, path) in self.files.drain(..) {
            file.persist(&path).with_context(|| format!("cannot replace {}", path.display()))?;
        }
        Ok(())
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        self.files.clear();
        // Only folders that are still empty go.
        self.created.iter().rev().for_each(|folder| drop(fs::remove_dir(folder)));
    }
}
