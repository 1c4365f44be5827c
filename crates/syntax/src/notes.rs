//! Blanks the lines that are about the input and not part of it: comments, titles and headers.
//!
//! This comes before the clean-up, as such lines may hold anything. Offsets stay as they are.

use std::borrow::Cow;

use collins_base::excerpt;

use crate::context::{Context, Form};
use crate::fault::Fault;
use crate::msolve;
use crate::scalars::check_modulus;
use crate::spans::{count, span_of, split};
use crate::words::{first_column, is_numeral, is_spreadsheet_error, prose_words};

/// What those lines say about a matrix.
#[derive(Default)]
pub(crate) struct Header {
    /// From Excel's `sep=;`.
    pub separator: Option<u8>,
    /// The rest of the line that starts with `%%MatrixMarket`, in lower case.
    pub market: Option<String>,
    pub rows: Option<usize>,
    pub columns: Option<usize>,
    /// Whether Octave's `# name:` has been seen.
    is_named: bool,
}

/// The types that Octave saves as plain rows.
const OCTAVE_TYPES: [&str; 5] = ["matrix", "scalar", "float matrix", "float scalar", "bool matrix"];
const PADDING: [char; 6] = [' ', '\t', ',', ';', '"', '\u{feff}'];

impl Header {
    fn note_comment(&mut self, line: &str, offset: usize) -> Result<(), Fault> {
        match line.trim_start_matches(['#', '%', ' ']).split_once(": ") {
            Some(("name", _)) if std::mem::replace(&mut self.is_named, true) => {
                return Err(Fault::at(offset, "the file holds a second matrix").help("save one to a file"));
            }
            Some(("type", kind)) if self.is_named && !OCTAVE_TYPES.contains(&kind) => {
                return Err(Fault::at(
                    offset,
                    format!("Octave's `{}` is not a table of entries", excerpt(kind)),
                )
                .help("save `full(double(A))`"));
            }
            Some(("rows", rows)) if self.is_named => self.rows = count(rows),
            Some(("columns", columns)) if self.is_named => self.columns = count(columns),
            _ => {}
        }
        Ok(())
    }

    /// Whether the line is one that a program writes above a matrix.
    fn note_heading(&mut self, raw: &str, line: &str) -> bool {
        if let Some(&[separator]) =
            raw.trim_matches(['"', '\u{feff}']).strip_prefix("sep=").map(str::as_bytes)
        {
            self.separator = Some(separator);
            return true;
        }
        if let Some(banner) = line.get(..14).filter(|banner| banner.eq_ignore_ascii_case("%%MatrixMarket")) {
            self.market = Some(line[banner.len()..].to_lowercase());
            return true;
        }
        // Julia's `2×3 Matrix{Int64}:` and `3-element Vector{Int64}:`, and MATLAB's `2×3 int32 matrix`.
        let is_typed = line.ends_with("}:") || line.ends_with(" matrix");
        let size = line.split(' ').next().filter(|_| is_typed).unwrap_or("");
        let shape = size.split_once(['×', 'x']).or(size.strip_suffix("-element").map(|length| (length, "1")));
        let Some((rows, columns)) = shape.and_then(|(rows, columns)| count(rows).zip(count(columns))) else {
            return false;
        };
        (self.rows, self.columns) = (Some(rows), Some(columns));
        true
    }
}

fn is_comment(line: &str, is_above: bool, header: &Header, form: Form) -> bool {
    let after_hashes = line.trim_start_matches('#');
    match line.as_bytes() {
        [b'%'] | [b'%', b' ' | b'%', ..] => true,
        [b'%', ..] => header.market.is_some(),
        // Mathematica's slots.
        [b'#', b'0'..=b'9' | b'^', ..] if !form.has_rows() => false,
        // A spreadsheet fills a cell that is too narrow with this sign.
        [b'#', b'#', b'#', ..] if after_hashes.is_empty() => is_above,
        [b'#', b'#', b'#', ..] if after_hashes.starts_with([',', ';', '\t', '"']) => false,
        [b'#', ..] => !is_spreadsheet_error(line),
        _ => false,
    }
}

/// Whether the line has words and nothing that only a formula has.
fn is_prose(line: &str, context: &Context) -> bool {
    let opens = || line.match_indices(['(', '[']);
    line.starts_with(char::is_alphabetic)
        && !line.contains(['+', '*', '^', '=', '\\', '{', '}'])
        && !line.ends_with(['-', '/'])
        && opens().all(|(i, _)| line[..i].ends_with(' '))
        && opens().count() == line.matches([')', ']']).count()
        && first_column(line).is_none()
        && prose_words(line).any(|word| !context.spells(word))
}

/// Whether a line of prose cannot be one more row, or the first part, of the input that `data` belongs to.
fn is_title(raw: &str, data: &str, form: Form) -> bool {
    let line = raw.trim_matches(PADDING);
    if line.ends_with(':') {
        return true;
    }
    if !form.has_rows() {
        return prose_words(line).count() > 1 && !line.contains(" - ") && !raw.trim_end().ends_with(',');
    }
    if data.starts_with(['[', '{', '|', '\\', '$']) || data.contains(['=', '[']) {
        return !line.contains('|');
    }
    let separator =
        [b'\t', b';', b',', b'|'].into_iter().find(|&separator| data.contains(char::from(separator)));
    let cells = |line| -> Vec<&str> {
        split(line, &[separator.unwrap_or(b' ')]).into_iter().filter(|cell| !cell.is_empty()).collect()
    };
    let (width, row) = (cells(raw).len(), cells(data));
    let is_numeric = row.iter().all(|cell| is_numeral(cell.trim_matches('"')));
    // R and pandas write no name above the column of row names.
    let lacks_corner = width + 1 == row.len() && raw.starts_with(PADDING);
    match width {
        // One name above a column of a matrix is a header or an entry, which `doubts` decides.
        1 => row.len() > 1 || (is_numeric && form == Form::List),
        _ if width == row.len() || lacks_corner => false,
        // A word and a number above a column may be a cell with a remark.
        2 if row.len() == 1 && line.rsplit(' ').next().is_some_and(is_numeral) => false,
        _ => is_numeric && line.contains(' '),
    }
}

/// Refuses a title that may bear on the value.
fn check_title(source: &str, title: &str, data: &str, context: &Context) -> Result<(), Fault> {
    let offset = span_of(source, title).start;
    if !context.settings.form.has_rows()
        && !title.ends_with(':')
        && data.starts_with(['+', '-', '−', '*', '/'])
    {
        let cause = format!("`{}` reads as both a title and the start of the polynomial", excerpt(title));
        return Err(
            Fault::at(offset, cause).help("end a title with `:`, or put the operator at the end of the line")
        );
    }
    let words: Vec<_> = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let is_modulo = |word: &str| ["mod", "modulo", "modulus"].contains(&&word.to_lowercase()[..]);
    let mut moduli = words.windows(2).filter(|pair| is_modulo(pair[0]) && count(pair[1]).is_some());
    moduli.try_for_each(|pair| check_modulus(pair[1], offset, context.settings.modulus))
}

/// Also blanks the header of an msolve `file`, which has been checked.
pub(crate) fn strip<'a>(
    source: &'a str,
    file: Option<msolve::Header>,
    context: &mut Context,
) -> Result<(Cow<'a, str>, Header), Fault> {
    let (mut text, mut header, form) = (Cow::Borrowed(source), Header::default(), context.settings.form);
    let mut blank = |line: &str| text.to_mut().replace_range(span_of(source, line), &" ".repeat(line.len()));
    let (mut prose, mut data) = (Vec::new(), None);
    for raw in source.split(['\n', '\r']) {
        let line = raw.trim_matches(PADDING);
        let (is_above, is_matrix) = (data.is_none(), form.has_rows());
        let holds = |part| span_of(source, raw).contains(&span_of(source, part).start);
        if file.is_some_and(|file| holds(file.variables) || holds(file.characteristic)) {
            blank(raw);
            data.get_or_insert(line);
        } else if is_above && is_matrix && header.note_heading(raw, line) {
            blank(raw);
        } else if is_comment(line, is_above, &header, form) {
            if is_matrix {
                header.note_comment(line, span_of(source, line).start)?;
            }
            blank(raw);
        } else if is_above && is_prose(line, context) {
            prose.push(raw);
        } else if is_above && !(line.is_empty() || line.starts_with("```") || line.ends_with('=')) {
            data = Some(line);
        }
    }
    let Some(data) = data.or_else(|| prose.pop().map(|raw| raw.trim_matches(PADDING))) else {
        return Ok((text, header));
    };
    for title in prose.into_iter().take_while(|raw| is_title(raw, data, form)) {
        check_title(source, title.trim_matches(PADDING), data, context)?;
        context.warn(format!("the line `{}` is skipped as a title", excerpt(title.trim_matches(PADDING))));
        blank(title);
    }
    Ok((text, header))
}
