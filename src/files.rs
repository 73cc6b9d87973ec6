//! The one door to files. The command line supplies the disk; tests supply memory.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use crate::diagnostics::{Diagnostic, catalogue};

pub trait Files: Send + Sync {
    fn read(&self, path: &Path) -> Result<Vec<u8>, Diagnostic>;

    /// Every file under a folder, at any depth, sorted.
    fn walk(&self, folder: &Path) -> Vec<PathBuf>;
}

#[derive(Default)]
pub struct MemoryFiles(BTreeMap<PathBuf, Vec<u8>>);

impl MemoryFiles {
    pub fn with(mut self, path: impl AsRef<Path>, content: impl Into<Vec<u8>>) -> Self {
        self.0.insert(normalize(path.as_ref()), content.into());
        self
    }
}

impl Files for MemoryFiles {
    fn read(&self, path: &Path) -> Result<Vec<u8>, Diagnostic> {
        self.0.get(&normalize(path)).cloned().ok_or_else(|| catalogue::files::not_found(path.display()))
    }

    fn walk(&self, folder: &Path) -> Vec<PathBuf> {
        self.0.keys().filter(|path| path.starts_with(folder)).cloned().collect()
    }
}

/// The path that `relative` means when it is written in the file `base`. Either slash separates folders.
pub fn beside(base: &str, relative: &str) -> PathBuf {
    normalize(&Path::new(base).parent().unwrap_or(Path::new("")).join(relative.replace('\\', "/")))
}

/// Resolves `.` and `..` without touching the disk.
pub fn normalize(path: &Path) -> PathBuf {
    let mut clean = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if matches!(clean.components().next_back(), Some(Component::Normal(_))) => {
                clean.pop();
            }
            other => clean.push(other),
        }
    }
    clean
}
