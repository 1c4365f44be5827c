//! What in a table has a second reading: labels, missing values, and numbers as accountants write them.

use collins_base::excerpt;

use super::grid::{Rows, cell_fault, cell_name, fault};
use crate::context::Context;
use crate::fault::Fault;
use crate::spans::{count, enclosed, span_of, unquoted};
use crate::words::{after_numeral, is_name, is_numeral, non_number, prose_words};

fn has_prose(cell: &str, context: &Context) -> bool {
    !cell.contains(['+', '*', '^', '#']) && prose_words(cell).any(|word| !context.spells(word))
}

/// A name, or a quotient of names, as the unit `km/h` is.
fn is_names(cell: &str) -> bool {
    cell.split('/').all(is_name)
}

fn is_label(cell: &str, context: &Context) -> bool {
    has_prose(cell, context) || (is_names(cell) && non_number(cell).is_none() && !context.declares(cell))
}

/// Whether `edge` is all labels, but for an empty corner, and at least half of `rest` numbers.
fn labels_numbers<'a>(edge: &[&str], rest: impl Iterator<Item = &'a str>, context: &Context) -> bool {
    let labels = edge.strip_prefix(&[""]).unwrap_or(edge);
    !labels.is_empty() && labels.iter().all(|cell| is_label(cell, context)) && {
        let (numbers, all) =
            rest.fold((0, 0), |(numbers, all), cell| (numbers + usize::from(is_numeral(cell)), all + 1));
        all > 0 && 2 * numbers >= all
    }
}

/// Words cannot be meant as entries, but short names can.
fn doubt_labels(
    text: &str,
    edge: &[&str],
    side: &str,
    fits: bool,
    context: &mut Context,
) -> Result<(), Fault> {
    let shown = excerpt(&edge.join(", "));
    if fits && edge.iter().all(|cell| is_names(cell) && !has_prose(cell, context)) {
        if context.settings.variables.is_none() {
            context
                .warn(format!("the first {side} (`{shown}`) is read as variables, not as a header of names"));
        }
        return Ok(());
    }
    let cause =
        format!("the first {side} (`{shown}`) looks like a header of names or a title, not like entries");
    Err(fault(text, edge[0], cause).help("remove it, or declare its names as variables"))
}

fn check_labels(text: &str, rows: &mut Rows, has_header: bool, context: &mut Context) -> Result<(), Fault> {
    let cells = |rows: &[Vec<_>], skipped| {
        rows.iter().flat_map(|row| &row[skipped..]).copied().collect::<Vec<&str>>()
    };
    if rows.len() > 1 && labels_numbers(&rows[0], rows[1..].iter().flatten().copied(), context) {
        if has_header && !rows[0][0].is_empty() {
            context.warn(format!("the header `{}` is skipped", excerpt(&rows.remove(0).join(" | "))));
        } else {
            doubt_labels(text, &rows[0], "row", rows[0].len() == rows[1].len(), context)?;
        }
    }
    let first: Vec<&str> = rows.iter().map(|row| row[0]).collect();
    if rows.len() > 1
        && first.iter().skip(1).all(|cell| is_label(cell, context))
        && labels_numbers(&first, cells(rows, 1).into_iter(), context)
    {
        doubt_labels(text, &first, "column", true, context)?;
    }
    Ok(())
}

/// Whether two cells are one number that a comma or a space cut in two, as in `1,000`.
fn are_groups(text: &str, before: &str, cell: &str) -> bool {
    let (head, digits) = (before.trim_start_matches('-'), cell.split('.').next().unwrap_or(cell));
    let between = &text[span_of(text, before).end..span_of(text, cell).start];
    digits.len() == 3
        && count(digits).is_some()
        && head.len() <= 3
        && count(head).is_some_and(|head| head > 0)
        && !head.starts_with('0')
        && [",", " "].contains(&between)
}

fn check_cell(text: &str, cell: &str, place: (usize, usize), context: &mut Context) -> Result<(), Fault> {
    if is_numeral(cell) || context.declares(cell.trim_start_matches('-')) {
        return Ok(());
    }
    let refuse = |cause: &str, help: &str| Err(cell_fault(text, cell, place, cause).help(help));
    let is_date = |separator| {
        let parts: Vec<_> = cell.split(separator).map(|part| count(part).map(|_| part.len())).collect();
        matches!(parts[..], [Some(4), Some(1 | 2), Some(1 | 2)] | [Some(1 | 2), Some(1 | 2), Some(2 | 4)])
    };
    if let Some(kind) = non_number(cell) {
        return refuse(&format!("is {kind}"), "write a number, or declare it as a variable");
    }
    if enclosed(cell, &['('])
        .is_some_and(|inside| is_numeral(inside) && !inside.starts_with(['+', '-']) && !inside.contains('/'))
    {
        return refuse(
            "is in parentheses, which in accounting make it negative",
            "write it with a sign or without them",
        );
    }
    if cell.strip_suffix('-').is_some_and(is_numeral) {
        return refuse("has its minus at the end, as in accounting", "put the sign in front");
    }
    if is_date('-') || is_date('/') {
        return refuse("looks like a date", "if it is arithmetic, put spaces around the operators");
    }
    let warning = if has_prose(cell, context) && !cell.contains('(') {
        "is read as a formula, not as text"
    } else if after_numeral(cell).is_some_and(|rest| rest.starts_with(['+', '-']) && is_numeral(rest)) {
        // Fortran leaves out the letter before a long exponent, and the space between full fields.
        "is read as a sum"
    } else {
        return Ok(());
    };
    context.warn(format!("`{}` in {} {warning}", excerpt(cell), cell_name(place.0, place.1)));
    Ok(())
}

/// Unquotes the cells, and drops a header of names if Markdown marks it as one.
pub(super) fn check(
    text: &str,
    rows: &mut Rows,
    has_header: bool,
    context: &mut Context,
) -> Result<(), Fault> {
    rows.iter_mut().flatten().for_each(|cell| *cell = unquoted(cell));
    check_labels(text, rows, has_header, context)?;
    let shortest = rows.iter().map(Vec::len).min().unwrap_or(0);
    let longest = rows.iter().map(Vec::len).max().unwrap_or(0);
    let is_padded = rows.iter().flatten().all(|cell| cell.trim_start_matches('-').len() == 3);
    for (i, row) in rows.iter().enumerate() {
        if row.len() < longest && has_prose(row[0], context) {
            let cause = format!("`{}` is text, not a row of entries", excerpt(row[0]));
            return Err(fault(text, row[0], cause).help("remove the line, or start it with `#`"));
        }
        for (j, &cell) in row.iter().enumerate() {
            check_cell(text, cell, (i, j), context)?;
            // In a row of the right length, only a leading zero gives a group of digits away.
            let is_suspect = row.len() > shortest || (cell.starts_with('0') && !is_padded);
            if j > 0 && is_suspect && are_groups(text, row[j - 1], cell) {
                let number = &text[span_of(text, row[j - 1]).start..span_of(text, cell).end];
                return Err(cell_fault(text, number, (i, j - 1), "seems to have a thousands comma or space")
                    .help(
                        "write numbers without separators and leading zeros, and all rows with one length",
                    ));
            }
        }
    }
    Ok(())
}
