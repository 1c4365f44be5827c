//! Text from files and standard input: UTF-8, UTF-16 or Windows-1252, with any line ends.

use std::io::{BufRead, Read};

use collins::{Error, Result};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The byte order of UTF-16 text, from its mark or from the zero byte in an ASCII character.
fn utf16(start: &[u8]) -> Option<&'static Encoding> {
    match start {
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => Some(UTF_16BE),
        _ => None,
    }
}

fn decode(bytes: Vec<u8>, utf16: Option<&'static Encoding>) -> String {
    let mut text = match utf16 {
        Some(encoding) => encoding.decode_without_bom_handling(&bytes).0.into_owned(),
        None => String::from_utf8(bytes).unwrap_or_else(|error| {
            let has_mark = Encoding::for_bom(error.as_bytes()).is_some();
            (if has_mark { UTF_8 } else { WINDOWS_1252 })
                .decode_without_bom_handling(error.as_bytes())
                .0
                .into_owned()
        }),
    };
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    text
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
        .and_then(|source| source.take(limit as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| unreadable(what, error))?;
    if bytes.len() > limit {
        return Err(too_long(what, limit));
    }
    let encoding = utf16(&bytes);
    Ok(decode(bytes, encoding))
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

/// Lines of a stream. It never reads past a line's end, so the other side can wait for a reply.
pub struct Lines<R> {
    source: R,
    utf16: Option<&'static Encoding>,
    limit: usize,
}

impl<R: BufRead> Lines<R> {
    pub fn new(mut source: R, limit: usize) -> Result<Self> {
        let utf16 = utf16(source.fill_buf().map_err(|error| unreadable("standard input", error))?);
        Ok(Lines { source, utf16, limit })
    }

    /// The next line, or why it was skipped. CR LF reads as a line and an empty one.
    pub fn next_line(&mut self) -> Result<Option<Result<String>>> {
        let is_end = |byte: u8| byte == b'\n' || byte == b'\r';
        let (mut line, mut len, mut previous) = (Vec::new(), 0, 0);
        loop {
            let available = self.source.fill_buf().map_err(|error| unreadable("standard input", error))?;
            let end = match self.utf16 {
                None => available.iter().position(|&byte| is_end(byte)),
                Some(encoding) => available.iter().enumerate().position(|(i, &byte)| {
                    let first = std::mem::replace(&mut previous, byte);
                    let (low, high) = if encoding == UTF_16LE { (first, byte) } else { (byte, first) };
                    (len + i) % 2 == 1 && high == 0 && is_end(low)
                }),
            };
            let taken = end.map_or(available.len(), |end| end + 1);
            len += taken;
            if len <= self.limit {
                line.extend_from_slice(&available[..taken]);
            }
            self.source.consume(taken);
            if end.is_some() || taken == 0 {
                let text = if len > self.limit {
                    Err(too_long("the line", self.limit))
                } else {
                    Ok(decode(line, self.utf16))
                };
                return Ok((len > 0).then_some(text));
            }
        }
    }
}
