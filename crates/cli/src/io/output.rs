//! Writing answers, so that a closed pipe ends quietly and a file is replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use collins::{Error, Result};
use tempfile::NamedTempFile;

enum Target {
    Standard,
    /// A device, a pipe or an open descriptor, which is written in place.
    Stream(Box<dyn Write>),
    /// With links followed.
    File(PathBuf),
}

/// A target with the name that the user gave it.
struct Output(Target, PathBuf);

fn unwritable(path: &Path, error: io::Error) -> Error {
    Error::invalid(format!("cannot write `{}`: {error}", path.display()))
}

/// An empty file beside `path`, with its permissions, which is removed when dropped.
fn draft(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(path);
    let draft = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    if let Ok(existing) = fs::metadata(path) {
        draft.as_file().set_permissions(existing.permissions())?;
    }
    Ok(draft)
}

/// `path`, and then each place that it leads to as a link.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    /// As many as Linux follows.
    const MAX_LINKS: usize = 40;
    let followed = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    std::iter::successors(std::path::absolute(path).ok(), followed).take(MAX_LINKS)
}

/// The number of the open descriptor that `path` stands for, as /dev/stdout and /dev/fd/3 do. Such a path leads on to
/// whatever the descriptor is redirected to, which its owner goes on using.
fn descriptor(path: &Path) -> Option<u32> {
    links(path).find_map(|path| {
        let folder = fs::canonicalize(path.parent()?).ok()?;
        let is_table = folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"));
        path.file_name().filter(|_| is_table)?.to_str()?.parse().ok()
    })
}

impl Target {
    /// Fails now if writing would fail later. It leaves nothing behind, as the work may be interrupted.
    fn open(path: &Path) -> io::Result<Self> {
        match descriptor(path) {
            None if path != Path::new("-") => {}
            None | Some(1) => return Ok(Target::Standard),
            Some(0) => return Err(io::Error::other("it is the standard input")),
            Some(2) => return Ok(Target::Stream(Box::new(io::stderr()))),
            Some(_) => return Ok(Target::Stream(Box::new(File::options().append(true).open(path)?))),
        }
        let path = match File::options().write(true).open(path) {
            Ok(file) if !file.metadata()?.is_file() => return Ok(Target::Stream(Box::new(file))),
            Ok(_) => fs::canonicalize(path)?,
            Err(error) => {
                let is_folder = path.to_string_lossy().ends_with(std::path::is_separator);
                let path = links(path).last().unwrap_or_default();
                let name = path
                    .file_name()
                    .filter(|_| error.kind() == ErrorKind::NotFound && !is_folder)
                    .ok_or(error)?;
                fs::canonicalize(path.parent().unwrap_or(&path))?.join(name)
            }
        };
        draft(&path).map(|_| Target::File(path))
    }
}

impl Output {
    fn open(path: PathBuf) -> Result<Self> {
        Ok(Output(Target::open(&path).map_err(|error| unwritable(&path, error))?, path))
    }

    fn write(self, line: &str) -> Result<()> {
        match self.0 {
            Target::Standard => return print(line).map(drop),
            Target::Stream(mut stream) => writeln!(stream, "{line}"),
            Target::File(path) => draft(&path).and_then(|mut draft| {
                writeln!(draft, "{line}")?;
                draft.persist(path).map(drop).map_err(Into::into)
            }),
        }
        .map_err(|error| unwritable(&self.1, error))
    }
}

/// Where a subcommand's answer goes.
pub struct Destination {
    answer: Output,
    plot: Option<Output>,
}

impl Destination {
    pub fn new(output: Option<PathBuf>, plot: Option<PathBuf>) -> Result<Self> {
        let (answer, plot) =
            (Output::open(output.unwrap_or_else(|| "-".into()))?, plot.map(Output::open).transpose()?);
        let is_shared = |plot: &Output| match (&plot.0, &answer.0) {
            (Target::Standard, Target::Standard) => true,
            (Target::File(a), Target::File(b)) => a == b,
            _ => false,
        };
        if plot.as_ref().is_some_and(is_shared) {
            return Err(Error::invalid(
                "the answer and the plot would go to the same place; --output moves the answer",
            ));
        }
        Ok(Destination { answer, plot })
    }

    pub fn deliver(self, answer: String, svg: Option<String>) -> Result<()> {
        if let (Some(plot), Some(svg)) = (self.plot, svg) {
            plot.write(svg.trim_end())?;
        }
        self.answer.write(&answer)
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
