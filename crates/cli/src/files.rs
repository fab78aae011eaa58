//! Writes several files so that a failure leaves the old ones as they were.

use crate::output::Failure;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{fs, iter};
use tempfile::NamedTempFile;

/// Writes each file under a temporary name first, and renames them once all are written.
pub fn write_all(files: &[(PathBuf, Vec<u8>)]) -> Result<(), Failure> {
    let failed = |path: &Path, error| Failure::io(&path.display().to_string(), &error);
    let drafts: Result<Vec<_>, _> = files
        .iter()
        .map(|(path, bytes)| draft(path, bytes).map_err(|error| failed(path, error)))
        .collect();
    iter::zip(drafts?, files).try_for_each(|(draft, (path, _))| {
        draft.persist(path).map_err(|error| failed(path, error.error))
    })
}

/// Writes a temporary file in the same folder as `path`, since a rename cannot cross file systems.
fn draft(path: &Path, bytes: &[u8]) -> io::Result<tempfile::TempPath> {
    if path.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    // By default a temporary file is readable only by its owner. This one gets the usual permissions.
    let mut file: NamedTempFile =
        tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    Ok(file.into_temp_path())
}
