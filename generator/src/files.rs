//! Reading files within a bound, writing them atomically, and finding them in folders.

use crate::failure::{Failure, Result};
use crate::text::printable;
use std::fmt::Display;
use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// A path as text that is safe to print.
pub(crate) fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

fn cannot(action: &str, path: &Path, cause: impl Display) -> Failure {
    let cause = printable(&cause.to_string());
    Failure::Unreadable(format!("cannot {action} {}: {cause}", shown(path)))
}

/// The bytes of a file, or its first `size + 1`, which show that it is past that limit.
pub(crate) fn read(path: &Path, size: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    fs::File::open(path)
        .and_then(|file| file.take(size.saturating_add(1)).read_to_end(&mut bytes))
        .map_err(|error| cannot("read", path, error))?;
    Ok(bytes)
}

/// Writes a file so that it appears whole or not at all, and creates its folder if need be.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes).map_err(|error| cannot("write", path, error))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Renaming over a device or a pipe would destroy it.
    if path.metadata().is_ok_and(|found| !found.is_file()) {
        return fs::write(path, bytes);
    }
    // A link stays a link, and its target gets the bytes.
    let path = path.canonicalize().unwrap_or_else(|_| path.into());
    fs::create_dir_all(folder_of(&path))?;
    let mut file = scratch_file(folder_of(&path))?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(&path)?;
    Ok(())
}

/// Fails now if a later write to `path` is bound to fail, so that no long run is wasted.
pub(crate) fn check_writable(path: &Path) -> Result<()> {
    match path.metadata() {
        Ok(found) if found.is_dir() => return Err(cannot("write", path, "it is a folder")),
        Ok(found) if !found.is_file() => return Ok(()),
        _ => {}
    }
    let nearest = folder_of(path).ancestors().find(|folder| folder.exists());
    match scratch_file(nearest.unwrap_or(Path::new("."))) {
        Ok(_) => Ok(()),
        Err(error) => Err(cannot("write", path, error.kind())),
    }
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    let parent = path.parent().filter(|p| !p.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}

/// A hidden file that is removed when dropped, with the permissions of any new file.
fn scratch_file(folder: &Path) -> io::Result<tempfile::NamedTempFile> {
    tempfile::Builder::new()
        .prefix(".coxcert-")
        .make_in(folder, |path| fs::File::create_new(path))
}

/// Whether both paths lead to one existing file.
pub(crate) fn same_file(a: &Path, b: &Path) -> bool {
    a.canonicalize()
        .is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}

/// The files with this extension in a folder and below it, sorted. Hidden ones are left out.
/// A path that is no folder stands for itself, whatever its extension.
pub(crate) fn find(path: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let found = path.metadata().map_err(|e| cannot("read", path, e))?;
    if !found.is_dir() {
        return Ok(vec![path.into()]);
    }
    let visible = |entry: &walkdir::DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let mut files = Vec::new();
    let walk = WalkDir::new(path).sort_by_file_name().into_iter();
    for entry in walk.filter_entry(visible) {
        let file = entry.map_err(|e| cannot("read", path, e))?.into_path();
        let matches = file.extension().map(|e| e.eq_ignore_ascii_case(extension));
        if matches == Some(true) && !file.is_dir() {
            files.push(file);
        }
    }
    Ok(files)
}
