//! Reading files within a bound, writing them atomically, and finding them in folders.

use crate::failure::{Failure, Result};
use crate::text::printable;
use std::fmt::Display;
use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf, is_separator};
use walkdir::WalkDir;

/// A path as text that is safe to print.
pub(crate) fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// A path as a word of a command that the user may copy into a shell.
pub(crate) fn as_argument(path: &Path) -> String {
    let mut word = shown(path);
    if word.starts_with('-') {
        word.insert_str(0, "./");
    }
    let is_plain = |c: char| c.is_alphanumeric() || "._-/".contains(c) || is_separator(c);
    if word.chars().all(is_plain) {
        return word;
    }
    format!("'{}'", word.replace('\'', r"'\''"))
}

pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    let found = path.extension();
    found.is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

/// Whether the path, or the file that it links to, has this extension.
pub(crate) fn is_named_like(path: &Path, extension: &str) -> bool {
    let target = path.canonicalize();
    has_extension(path, extension) || target.is_ok_and(|target| has_extension(&target, extension))
}

pub(crate) fn cannot(action: &str, path: &Path, cause: impl Display) -> Failure {
    let cause = printable(&cause.to_string());
    Failure::Unreadable(format!("cannot {action} {}: {cause}", shown(path)))
}

/// The bytes of a file, or its first `size + 1`, which show that it is past that limit.
/// The path `-` is standard input.
pub(crate) fn read(path: &Path, size: u64) -> Result<Vec<u8>> {
    let (mut bytes, most) = (Vec::new(), size.saturating_add(1));
    let outcome = match path.as_os_str() == "-" {
        true => io::stdin().take(most).read_to_end(&mut bytes),
        false => fs::File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)),
    };
    outcome.map_err(|error| cannot("read", path, error))?;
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
        _ if names_a_folder(path) => return Err(cannot("write", path, "it names a folder")),
        _ => {}
    }
    let nearest = folder_of(path).ancestors().find(|folder| folder.exists());
    match scratch_file(nearest.unwrap_or(Path::new("."))) {
        Ok(_) => Ok(()),
        Err(error) => Err(cannot("write", path, error.kind())),
    }
}

/// Whether the path is a folder, or ends like one.
pub(crate) fn names_a_folder(path: &Path) -> bool {
    path.is_dir() || path.to_string_lossy().ends_with(is_separator)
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
    let unreadable = |error: walkdir::Error| match (error.path(), error.io_error()) {
        (Some(inner), Some(cause)) => cannot("read", inner, cause),
        _ => cannot("read", path, &error),
    };
    let mut files = Vec::new();
    let walk = WalkDir::new(path).sort_by_file_name().into_iter();
    for entry in walk.filter_entry(visible) {
        let file = entry.map_err(unreadable)?.into_path();
        if has_extension(&file, extension) && !file.is_dir() {
            files.push(file);
        }
    }
    Ok(files)
}
