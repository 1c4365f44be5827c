//! Writing answers, so that a closed pipe ends quietly and a file is replaced whole or not at all.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use collins::{Error, Result};

use crate::answer::Answer;

/// Where a subcommand's answer goes.
pub struct Destination {
    pub output: Option<PathBuf>,
    pub plot: Option<PathBuf>,
}

impl Destination {
    pub fn deliver(self, answer: Answer) -> Result<()> {
        if let (Some(path), Some(svg)) = (&self.plot, &answer.plot) {
            replace_file(path, svg)?;
        }
        let line = answer.into_line(None);
        match self.output {
            Some(path) => replace_file(&path, &(line + "\n")),
            None => print(&line).map(drop),
        }
    }
}

/// Prints a line and flushes it. Returns whether anyone is still reading.
pub fn print(line: &str) -> Result<bool> {
    let mut out = std::io::stdout().lock();
    match writeln!(out, "{line}").and_then(|()| out.flush()) {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(false),
        Err(error) => Err(Error::invalid(format!("cannot write to standard output: {error}"))),
    }
}

/// Writes to standard error. If that fails there is nowhere left to say so.
pub fn note(kind: &str, message: &str) {
    writeln!(std::io::stderr(), "{kind}: {message}").ok();
}

fn replace_file(path: &Path, contents: &str) -> Result<()> {
    let failed = |error| Error::invalid(format!("cannot write `{}`: {error}", path.display()));
    let existing = std::fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // A device or a pipe cannot be replaced.
        return std::fs::write(path, contents).map_err(failed);
    }
    let target = std::fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let mut draft = target.clone().into_os_string();
    draft.push(format!(".{}.tmp", std::process::id()));
    let keep_permissions =
        |()| existing.map_or(Ok(()), |existing| std::fs::set_permissions(&draft, existing.permissions()));
    std::fs::write(&draft, contents)
        .and_then(keep_permissions)
        .and_then(|()| std::fs::rename(&draft, target))
        .map_err(|error| {
            std::fs::remove_file(&draft).ok();
            failed(error)
        })
}
