//! Text from files and standard input: UTF-8, UTF-16 or Windows-1252, with any line ends.

use std::io::{BufRead, BufReader, Read};

use collins::{Error, Result};
use encoding_rs::WINDOWS_1252;
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};

/// `source` in UTF-8 if it starts with a byte order mark, and otherwise as it is.
fn transcoded<R: Read>(source: R) -> DecodeReaderBytes<R, Vec<u8>> {
    DecodeReaderBytesBuilder::new().strip_bom(true).build(source)
}

fn decode(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|error| WINDOWS_1252.decode(error.as_bytes()).0.into_owned())
}

fn too_long(what: &str, limit: usize) -> Error {
    Error::invalid(format!(
        "{what} is longer than {limit} bytes, a quarter of the memory limit; --max-memory raises it"
    ))
}

fn unreadable(what: &str, error: std::io::Error) -> Error {
    Error::invalid(format!("cannot read {what}: {error}"))
}

fn read_all(source: std::io::Result<impl Read>, what: &str, limit: usize) -> Result<String> {
    let mut bytes = Vec::new();
    source
        .and_then(|source| transcoded(source).take(limit as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| unreadable(what, error))?;
    if bytes.len() > limit {
        return Err(too_long(what, limit));
    }
    Ok(decode(bytes))
}

/// The text of each argument: itself, the file after `@`, or standard input for `-`.
pub fn read_inputs(inputs: &[String], limit: usize) -> Result<Vec<String>> {
    if inputs.iter().filter(|input| *input == "-").count() > 1 {
        return Err(Error::invalid("only one argument can come from standard input"));
    }
    let read = |input: &String| match input.strip_prefix('@') {
        Some(path) => read_all(std::fs::File::open(path), &format!("`{path}`"), limit),
        None if input == "-" => read_all(Ok(std::io::stdin()), "standard input", limit),
        // The space was put there to get a leading minus past the option parser.
        None => Ok(input.strip_prefix(" -").map_or_else(|| input.clone(), |rest| format!("-{rest}"))),
    };
    inputs.iter().map(read).collect()
}

/// Lines of a stream. It never waits for more than one, so the other side can wait for a reply.
pub struct Lines<R> {
    source: BufReader<DecodeReaderBytes<R, Vec<u8>>>,
    limit: usize,
}

impl<R: Read> Lines<R> {
    pub fn new(source: R, limit: usize) -> Self {
        Lines { source: BufReader::new(transcoded(source)), limit }
    }

    /// The next line, or why it was skipped. CR LF reads as a line and an empty one.
    pub fn next_line(&mut self) -> Result<Option<Result<String>>> {
        let (mut line, mut len) = (Vec::new(), 0);
        loop {
            let available = self.source.fill_buf().map_err(|error| unreadable("standard input", error))?;
            let end = available.iter().position(|&byte| byte == b'\n' || byte == b'\r');
            let taken = end.map_or(available.len(), |end| end + 1);
            len += taken;
            if len <= self.limit {
                line.extend_from_slice(&available[..taken]);
            }
            self.source.consume(taken);
            if end.is_some() || taken == 0 {
                let text =
                    if len > self.limit { Err(too_long("the line", self.limit)) } else { Ok(decode(line)) };
                return Ok((len > 0).then_some(text));
            }
        }
    }
}
