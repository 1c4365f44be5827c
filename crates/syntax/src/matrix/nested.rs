//! Matrices in brackets: lists of rows, or rows with `;` between them.

use super::grid::{Grid, Rows, fault};
use crate::context::{Context, Form};
use crate::fault::Fault;
use crate::spaces::split_at_spaces;
use crate::spans::{BRACKETS, cut_at, enclosed, has, split, top_level};

/// The insides of rows that are each in brackets.
fn bracketed_rows<'a>(text: &'a str, is_enclosed: bool) -> Option<Vec<&'a str>> {
    let rows = |separators: &[u8], inside: &dyn Fn(&'a str) -> Option<&'a str>| {
        let parts = split(text, separators).into_iter().filter(|part| !part.is_empty());
        parts.map(inside).collect::<Option<Vec<_>>>().filter(|rows| !rows.is_empty())
    };
    let tuple = |part| enclosed(part, &['(']).filter(|row| is_enclosed && has(row, b','));
    rows(b",\n", &|part| enclosed(part, &['[', '{']).or_else(|| tuple(part)))
        .or_else(|| rows(b";\n", &|part| enclosed(part, &['['])))
}

/// Drops the blank rows that SymPy and Maxima draw between the others. Two rows in a run are one row of formulas,
/// with its exponents or numerators on a line of their own.
fn without_spacers<'a>(text: &str, rows: Vec<&'a str>) -> Result<Vec<&'a str>, Fault> {
    if rows.len() == 1 || rows.iter().all(|row| !row.is_empty()) {
        return Ok(rows);
    }
    match rows
        .iter()
        .enumerate()
        .find(|(i, row)| row.is_empty() != (i % 2 == 1) || (*i + 1 == rows.len() && row.is_empty()))
    {
        Some((_, row)) => {
            Err(fault(text, row, "an empty row, or entries on several lines as in pretty printing")
                .help("paste the one-line form"))
        }
        None => Ok(rows.into_iter().step_by(2).collect()),
    }
}

fn entries<'a>(rows: Vec<&'a str>, spaces_separate: bool) -> Rows<'a> {
    let by_spaces = spaces_separate && !rows.iter().any(|row| has(row, b','));
    // Python allows a comma at the end.
    let by_commas = |row: &'a str| split(row.strip_suffix(',').unwrap_or(row), b",");
    rows.into_iter().map(|row| if by_spaces { split_at_spaces(row) } else { by_commas(row) }).collect()
}

/// As in MATLAB, a line break ends a row too if `lines_end_rows`, unless an operator or a comma joins the lines.
pub(super) fn rows_with_semicolons(body: &str, spaces_separate: bool, lines_end_rows: bool) -> Rows<'_> {
    let lines_end_rows = lines_end_rows && !body.contains(",\n");
    let mut previous = 0;
    let ends_row = |&i: &usize| {
        let line = body[std::mem::replace(&mut previous, i)..i].trim_end();
        let is_joined = || {
            let next = &body.as_bytes()[i + 1..];
            let next = &next[next.iter().take_while(|&&byte| byte == b' ').count()..];
            line.ends_with(['+', '-', '*', '/', '^', ',']) || matches!(next, [b'+' | b'-', b' ', ..])
        };
        body.as_bytes()[i] == b';' || (lines_end_rows && !is_joined())
    };
    let rows = cut_at(body, top_level(body, b";\n").filter(ends_row)).map(str::trim);
    entries(rows.filter(|row| !row.is_empty()).collect(), spaces_separate)
}

/// Refuses `[[a b] [c d]]` and the like, where a list would be read as a product.
pub(super) fn check_flat(text: &str, rows: &Rows) -> Result<(), Fault> {
    let is_list = |cell: &str| enclosed(cell, &['[']).is_some_and(|inside| split_at_spaces(inside).len() > 1);
    match rows.iter().flatten().find(|cell| is_list(cell)) {
        Some(cell) => Err(fault(text, cell, "a list where one entry should be")
            .help("put each row on its own line, or commas between the entries")),
        None => Ok(()),
    }
}

/// The matrix that `part` is, if it or each of its rows is in brackets.
pub(super) fn read<'a>(text: &'a str, part: &'a str, context: &Context) -> Result<Option<Grid<'a>>, Fault> {
    // Two brackets are the matrix and its only row, or LaTeX's delimiters and its environment.
    let mut outer = part;
    let body = enclosed(part, BRACKETS).map(|body| match enclosed(body, BRACKETS) {
        Some(inner) => {
            outer = body;
            inner
        }
        None => body,
    });
    // Mathematica and LaTeX, which use braces, multiply with spaces.
    let (listed, has_braces) = (body.unwrap_or(part), outer.starts_with('{'));
    let rows = if let Some(rows) = bracketed_rows(listed, body.is_some()) {
        if let Some(i) = top_level(listed, b",").find(|&i| listed[i + 1..].trim_start().starts_with(',')) {
            return Err(fault(text, &listed[i..], "a row is missing between two commas"));
        }
        let rows = entries(without_spacers(text, rows)?, !has(listed, b','));
        if !has_braces && rows.iter().all(|row| row.len() == 1 && split_at_spaces(row[0]).len() > 1) {
            return Err(fault(text, rows[0][0], "each row reads as both several entries and one product")
                .help("put commas between entries, and `*` between factors"));
        }
        rows
    } else if let Some(body) = body {
        if let Some(i) = body.trim_end_matches([';', ' ', '\n']).find(";;").filter(|_| !has_braces) {
            return Err(fault(text, &body[i..], "`;;` ends an empty row, or in Julia a column")
                .help("write the rows with one `;` between them"));
        }
        // NumPy wraps a long list.
        let has_semicolons = has(body, b';');
        let is_wrapped = context.settings.form == Form::List && !has_semicolons;
        let rows = rows_with_semicolons(body, !has_braces, !has_braces && !is_wrapped);
        // Between semicolons, lines that are not whole rows were wrapped too.
        if has_semicolons && rows.iter().any(|row| row.len() != rows[0].len()) {
            rows_with_semicolons(body, !has_braces, false)
        } else {
            rows
        }
    } else {
        return Ok(None);
    };
    if !has_braces {
        check_flat(text, &rows)?;
    }
    Grid::new(text, rows).map(Some)
}
