//! Finds the entries of a matrix: nested lists, rows with `;`, one row a line, CSV or TSV.

use std::ops::Range;

use super::error::Fault;
use super::frame::{call, enclosed, statement, top_level, trim};

const BRACKETS: &[char] = &['[', '{', '('];

type Ranges = Vec<Range<usize>>;

fn split_at(text: &str, range: Range<usize>, places: impl Iterator<Item = usize>) -> Ranges {
    let mut start = range.start;
    let part = |end: usize| trim(text, std::mem::replace(&mut start, end + 1)..end);
    places.chain([range.end]).map(part).collect()
}

fn split(text: &str, range: Range<usize>, separators: &[u8]) -> Ranges {
    split_at(text, range.clone(), top_level(text, range, separators))
}

fn has(text: &str, range: &Range<usize>, separator: u8) -> bool {
    top_level(text, range.clone(), &[separator]).next().is_some()
}

/// The insides of rows that are each in brackets, with commas or line breaks between them.
fn bracketed_rows(text: &str, range: Range<usize>, openers: &[char]) -> Option<Ranges> {
    let parts = split(text, range, b",\n").into_iter().filter(|part| !part.is_empty());
    parts
        .map(|part| enclosed(text, part, openers))
        .collect::<Option<Ranges>>()
        .filter(|rows| !rows.is_empty())
}

/// Splits at spaces between two operands. As in MATLAB, a sign that touches what follows starts an entry.
fn split_at_spaces(text: &str, range: Range<usize>) -> Ranges {
    let range = trim(text, range);
    let bytes = text.as_bytes();
    let is_operator = |byte: u8| b"+-*/^".contains(&byte);
    let separates = |&space: &usize| {
        let next = bytes[space + 1];
        let is_sign =
            b"+-".contains(&next) && bytes.get(space + 2).is_some_and(|byte| !byte.is_ascii_whitespace());
        let last = || text[range.start..space].trim_end().bytes().next_back();
        !next.is_ascii_whitespace() && (is_sign || !is_operator(next)) && !last().is_none_or(is_operator)
    };
    split_at(text, range.clone(), top_level(text, range.clone(), b" \t\n").filter(separates))
}

fn unquoted(text: &str, range: Range<usize>) -> Range<usize> {
    let is_quoted = |quote| {
        range.len() > 1 && text[range.clone()].starts_with(quote) && text[range.clone()].ends_with(quote)
    };
    if is_quoted('"') || is_quoted('\'') { range.start + 1..range.end - 1 } else { range }
}

/// The rows of text without brackets around it or its rows: a table as spreadsheets and Singular write it.
fn table(text: &str, range: Range<usize>) -> Result<Vec<Ranges>, Fault> {
    let mut lines = split(text, range.clone(), b"\n");
    // Excel may name the separator in a first line.
    lines.retain(|line| {
        !text[line.clone()].trim_matches([',', ';', '\t', ' ', '"']).is_empty()
            && !text[line.clone()].starts_with("sep=")
    });
    let inner =
        |line: &Range<usize>| line.start..line.start + text[line.clone()].trim_end_matches([';', ',']).len();
    let lines: Ranges = lines.iter().map(inner).collect();
    let any = |separator| lines.iter().any(|line| has(text, line, separator));
    let separator = match (any(b';'), any(b',')) {
        (true, true) if lines.len() == 1 => return Ok(rows_with_semicolons(text, range, true)),
        (true, true) => {
            let comma = top_level(text, range.clone(), b",").next().unwrap_or(range.start);
            let cause = "a comma in a table with semicolons may be a separator or a decimal comma";
            return Err(Fault::at(comma, cause).help("write decimals with a point"));
        }
        (true, false) if lines.len() == 1 => return Ok(rows_with_semicolons(text, range, true)),
        (true, false) => b';',
        // Tabs after commas are only padding; a comma inside a field is then reported as a decimal comma.
        (false, true) if !any(b'\t') || text[range].contains(",\t") => b',',
        _ if any(b'\t') => b'\t',
        _ => return Ok(lines.into_iter().map(|line| split_at_spaces(text, line)).collect()),
    };
    Ok(lines.into_iter().map(|line| split(text, line, &[separator])).collect())
}

fn entries(text: &str, rows: Ranges, spaces_separate: bool) -> Vec<Ranges> {
    let by_spaces = spaces_separate && !rows.iter().any(|row| has(text, row, b','));
    rows.into_iter()
        .map(|row| if by_spaces { split_at_spaces(text, row) } else { split(text, row, b",") })
        .collect()
}

fn rows_with_semicolons(text: &str, range: Range<usize>, spaces_separate: bool) -> Vec<Ranges> {
    let separator: &[u8] =
        if has(text, &range, b';') || !spaces_separate || text[range.clone()].contains(",\n") {
            b";"
        } else {
            b"\n"
        };
    let mut rows = split(text, range, separator);
    rows.retain(|row| !row.is_empty());
    entries(text, rows, spaces_separate)
}

fn rows(text: &str) -> Result<Vec<Ranges>, Fault> {
    let mut range = statement(text);
    if let Some(arguments) = call(
        text,
        range.clone(),
        &["Matrix", "matrix", "Mat", "array", "ImmutableMatrix", "ImmutableDenseMatrix"],
    ) {
        // The lists are the rows; other arguments give the shape or the ring, unless they hide a modulus.
        let arguments = split(text, arguments, b",");
        if let Some(field) = arguments
            .iter()
            .find(|&part| ["GF(", "Zmod("].iter().any(|word| text[part.clone()].starts_with(word)))
        {
            return Err(Fault::at(field.start, "this matrix has its own modulus")
                .help("remove it, and give it for the whole input"));
        }
        let mut lists = arguments.iter().filter(|&part| text[part.clone()].starts_with('['));
        let first = lists.next().unwrap_or(&arguments[0]);
        range = first.start..lists.next_back().unwrap_or(first).end;
    }
    // Two brackets are the matrix and its only row, or LaTeX's delimiters and its environment.
    let inside = |range| enclosed(text, range, BRACKETS).map(|inside| trim(text, inside));
    let body = inside(range.clone()).map(|body| inside(body.clone()).unwrap_or(body));
    let listed = body.clone().unwrap_or(range.clone());
    if let Some(rows) = bracketed_rows(text, listed.clone(), &['[', '{']) {
        return Ok(entries(text, rows, !has(text, &listed, b',')));
    }
    match body {
        // Mathematica and LaTeX, which use braces, multiply with spaces.
        Some(body) => {
            Ok(rows_with_semicolons(text, body.clone(), !text[..body.start].trim_end().ends_with('{')))
        }
        None => table(text, range),
    }
}

/// The number of columns, and the entries row by row.
pub(super) fn cells(text: &str) -> Result<(usize, Ranges), Fault> {
    let rows = rows(text)?;
    let Some(columns) = rows.first().map(Vec::len) else { return Err(Fault::at(0, "the matrix is empty")) };
    if let Some((index, row)) = rows.iter().enumerate().find(|(_, row)| row.len() != columns) {
        let cause = format!(
            "rows of different lengths: row 1 has {columns} entries and row {} has {}",
            index + 1,
            row.len()
        );
        return Err(Fault::at(row[0].start, cause));
    }
    Ok((columns, rows.into_iter().flatten().map(|cell| unquoted(text, cell)).collect()))
}
