//! Reading an input, and writing an output so that a failure cannot damage it.

use super::cleanup::Temporary;
use super::limits::OUTPUT_BUFFER;
use std::fs::{self, File, Permissions};
use std::io::{self, BufWriter, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use vdkc::{CompileError, Source};

pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn read(path: &Path) -> Result<Source, CompileError> {
    if is_standard_stream(path) {
        Ok(Source::read("standard input", io::stdin().lock())?)
    } else {
        Ok(Source::open(path)?)
    }
}

/// Has `produce` write to `path`, or to standard output. A file is replaced only once all is
/// written.
pub fn write<T, E: From<io::Error>>(
    path: Option<&Path>,
    produce: impl FnOnce(&mut dyn Write) -> Result<T, E>,
) -> Result<T, E> {
    let Some(path) = path.filter(|path| !is_standard_stream(path)) else {
        return buffered(io::stdout().lock(), produce);
    };
    let named =
        |error: io::Error| io::Error::new(error.kind(), format!("{}: {error}", path.display()));
    let existing = fs::metadata(path).ok();
    // A device or pipe such as /dev/null must be written, not replaced.
    if existing
        .as_ref()
        .is_some_and(|existing| !existing.is_file())
    {
        return buffered(File::create(path).map_err(named)?, produce);
    }
    // Through a symbolic link, it is the target that is replaced.
    let target = fs::canonicalize(path)
        .or_else(|_| std::path::absolute(path))
        .map_err(named)?;
    let (file, temporary) = Temporary::new(|| create_beside(&target)).map_err(named)?;
    if let Some(existing) = existing {
        file.set_permissions(existing.permissions())
            .map_err(named)?;
    }
    let result = buffered(file, produce)?;
    fs::rename(temporary.path(), target).map_err(named)?;
    Ok(result)
}

/// In the same folder, so that renaming it is atomic. The umask then gives it the usual
/// permissions.
fn create_beside(target: &Path) -> io::Result<(File, PathBuf)> {
    let folder = target.parent().unwrap_or(target);
    let created = tempfile::Builder::new()
        .prefix(".vdkc-")
        .permissions(Permissions::from_mode(0o666))
        .tempfile_in(folder);
    // The name of a temporary file would only confuse the message.
    Ok(created.map_err(|error| error.kind())?.keep()?)
}

/// Has `produce` write through a buffer, and reports an error in flushing it.
pub fn buffered<T, E: From<io::Error>>(
    out: impl Write,
    produce: impl FnOnce(&mut dyn Write) -> Result<T, E>,
) -> Result<T, E> {
    let mut out = BufWriter::with_capacity(OUTPUT_BUFFER, out);
    let result = produce(&mut out)?;
    out.flush()?;
    Ok(result)
}

/// Where a program is, by a path that holds in any folder.
pub fn find_program(name: impl AsRef<std::ffi::OsStr>) -> Option<PathBuf> {
    std::path::absolute(which::which(name).ok()?).ok()
}
