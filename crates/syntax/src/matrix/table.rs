//! Matrices without brackets: CSV, TSV, Markdown, and what MATLAB, R and Singular display.

use collins_base::excerpt;

use super::grid::{Grid, Rows, fault};
use super::{doubts, nested};
use crate::context::{Context, Form};
use crate::fault::Fault;
use crate::spaces::split_at_spaces;
use crate::spans::{count, cut_at, group, has, span_of, split, top_level};
use crate::words::{first_column, is_numeral};

/// Whether the line is the one under Markdown's header.
fn is_rule(line: &str) -> bool {
    line.contains('|') && line.contains('-') && line.chars().all(|c| "|-: \t".contains(c))
}

fn is_blank(line: &str) -> bool {
    line.trim_matches([',', ';', '|', '\t', ' ', '"']).is_empty()
}

fn without_ends(line: &str) -> &str {
    line.trim().trim_end_matches([';', ','])
}

/// The separator of the cells, unless that is white space.
fn separator(lines: &[&str]) -> Option<u8> {
    let any = |separator| lines.iter().any(|line| has(without_ends(line), separator));
    let has_tab = lines.iter().any(|line| line.contains('\t'));
    Some(match (any(b';'), any(b',')) {
        _ if lines.iter().any(|line| has(line.trim().trim_matches('|'), b'|')) => b'|',
        // A comma among semicolons, or in a field between tabs, is then reported as a decimal comma.
        (true, _) => b';',
        // Tabs after commas are only padding.
        (false, true) if !any(b'\t') || lines.iter().any(|line| line.contains(",\t")) => b',',
        _ if any(b'\t') => b'\t',
        // No line has two cells, but a separator at its end may still mark an empty one.
        _ if lines.iter().any(|line| split_at_spaces(without_ends(line)).len() > 1) => return None,
        _ if has_tab => b'\t',
        _ => return None,
    })
}

/// The line without R's `[2,]` or `[8]` in front, and the number in the second kind.
fn without_index(line: &str) -> (&str, Option<usize>) {
    match group(line.trim(), &['[']).filter(|(_, rest)| rest.starts_with(' ')) {
        Some((index, rest)) if index.strip_suffix(',').and_then(count).is_some() => (rest, None),
        Some((index, rest)) if count(index).is_some() => (rest, count(index)),
        _ => (line, None),
    }
}

fn cells(line: &str, separator: Option<u8>) -> Vec<&str> {
    // Markdown and Macaulay2 draw a bar on each side.
    let line =
        line.trim().strip_prefix('|').map_or(line, |inside| inside.strip_suffix('|').unwrap_or(inside));
    match separator {
        None => split_at_spaces(without_ends(line)),
        Some(b';') => split(line, b";"),
        Some(separator) => split(line.trim_end_matches(' ').trim_end_matches(';'), &[separator]),
    }
}

/// Drops the empty columns on both sides, which spreadsheets write for the unused part of a sheet.
fn crop(rows: &mut Rows) {
    let is_filled = |cell: &&str| !cell.trim_matches('"').is_empty();
    let start = rows.iter().filter_map(|row| row.iter().position(is_filled)).min().unwrap_or(0);
    let end = rows.iter().filter_map(|row| row.iter().rposition(is_filled)).max().map_or(0, |last| last + 1);
    rows.retain(|row| row.iter().any(is_filled));
    for row in rows {
        row.truncate(end);
        row.drain(..start);
    }
}

/// The rows, with the blocks of columns that a wide display was cut into put side by side again.
fn rows<'a>(text: &str, lines: &[&'a str], separator: Option<u8>) -> Result<Rows<'a>, Fault> {
    let (mut rows, mut next, mut start): (Rows, usize, usize) = (Vec::new(), 0, 0);
    for &line in lines {
        let (rest, index) = without_index(line);
        let heading = first_column(line);
        if let Some(first) = heading.or(index) {
            (next, start) = (0, rows.first().map_or(0, Vec::len));
            if first != start + 1 {
                let cause = format!("expected column {}, but found `{}`", start + 1, excerpt(line.trim()));
                return Err(fault(text, line.trim(), cause));
            }
        }
        if heading.is_none() {
            match rows.get_mut(next) {
                Some(row) if row.len() == start => row.extend(cells(rest, separator)),
                None if start == 0 => rows.push(cells(rest, separator)),
                _ => return Err(fault(text, line.trim(), "this row has no partner in the columns above")),
            }
            next += 1;
        }
    }
    Ok(rows)
}

/// In a list, what would be a margin or an empty row of a matrix may be a missing coefficient.
fn check_gaps(text: &str, body: &str, rows: &Rows) -> Result<(), Fault> {
    let quoted = body.lines().find(|line| line.trim() == "\"\"");
    let gap = match &rows[..] {
        [row] => [row.first().filter(|_| !body.starts_with('\t')), row.last()]
            .into_iter()
            .flatten()
            .find(|cell| cell.is_empty())
            .copied(),
        _ if rows.iter().all(|row| row.len() == 1) => body.trim().lines().find(|line| line.trim().is_empty()),
        _ => None,
    };
    quoted.or(gap).map_or(Ok(()), |cell| {
        Err(fault(text, cell, "this cell or line is empty: a coefficient may be missing")
            .help("write 0 for a zero, or remove the gap"))
    })
}

pub(super) fn read<'a>(
    text: &'a str,
    body: &'a str,
    stated_separator: Option<u8>,
    context: &mut Context,
) -> Result<Grid<'a>, Fault> {
    let mut lines: Vec<&str> = cut_at(body, top_level(body, b"\n")).filter(|line| !is_blank(line)).collect();
    let factor = lines
        .first()
        .and_then(|line| line.trim().strip_suffix('*'))
        .map(str::trim)
        .filter(|factor| is_numeral(factor));
    lines.drain(..usize::from(factor.is_some()));
    let has_header = lines.get(1).is_some_and(|line| is_rule(line));
    let is_markdown = has_header || lines.first().is_some_and(|line| is_rule(line));
    lines.drain(usize::from(has_header)..usize::from(has_header) + usize::from(is_markdown));

    let mut rows = match (&lines[..], stated_separator.or(is_markdown.then_some(b'|'))) {
        ([line], None) if has(line, b';') => nested::rows_with_semicolons(line, true, false),
        (_, None) => rows(text, &lines, separator(&lines))?,
        (_, stated) => rows(text, &lines, stated)?,
    };
    if context.settings.form == Form::List {
        // MATLAB leaves a blank line after its common factor.
        let start = factor.and(lines.first()).map_or(0, |line| span_of(body, line).start);
        check_gaps(text, &body[start..], &rows)?;
    }
    crop(&mut rows);
    doubts::check(text, &mut rows, has_header, context)?;
    nested::check_flat(text, &rows)?;
    Ok(Grid { factor, is_table: true, ..Grid::new(text, rows)? })
}
