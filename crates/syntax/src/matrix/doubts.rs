//! What in a table has a second reading: labels, missing values, and numbers as accountants write them.

use collins_base::excerpt;
use rustc_hash::FxHashSet;

use super::grid::{Rows, cell_fault, fault};
use crate::context::{Context, UNIT};
use crate::fault::Fault;
use crate::lexer;
use crate::literals::is_numpy_complex;
use crate::spans::{count, enclosed, span_of, unquoted};
use crate::words::{after_numeral, is_name, is_numeral, non_number, prose_words};

fn has_prose(cell: &str, context: &Context) -> bool {
    !cell.contains(['+', '*', '^', '#']) && prose_words(cell).any(|word| !context.spells(word))
}

/// A name, a unit such as `km/h`, or a name with a unit such as `v (km/h)`.
fn is_names(cell: &str) -> bool {
    let (name, unit) =
        cell.split_once(' ').map_or((cell, Some(cell)), |(name, unit)| (name, enclosed(unit, &['(', '['])));
    unit.is_some_and(|unit| name.split('/').chain(unit.split('/')).all(is_name))
}

fn is_number(cell: &str) -> bool {
    is_numeral(cell)
        || is_numpy_complex(cell)
        || lexer::names(cell).all(|name| [UNIT, "sqrt"].contains(&name))
}

/// Whether a first row or column, which may have an empty corner, holds labels and nothing else.
fn are_labels(edge: &[&str], context: &Context) -> bool {
    let labels = edge.strip_prefix(&[""]).unwrap_or(edge);
    let is_label = |cell: &&str| has_prose(cell, context) || (is_names(cell) && non_number(cell).is_none());
    let has_meaning = |cell: &&str| *cell == UNIT || context.declares(cell) || context.spells(cell);
    labels.iter().all(is_label) && !labels.iter().all(has_meaning) && {
        // A name that repeats is a variable, but a phrase is never an entry.
        let mut seen = FxHashSet::default();
        labels.iter().all(|cell| seen.insert(cell) || !is_names(cell))
    }
}

/// Refuses a first row or column of labels beside numbers. Markdown marks a header, but a symbolic matrix has its first
/// row there too, so only a header of words is dropped.
fn check_labels(text: &str, rows: &mut Rows, is_marked: bool, context: &mut Context) -> Result<(), Fault> {
    let are_numbers = |rows: &[Vec<&str>], skipped: usize| {
        let mut cells = rows.iter().flat_map(|row| &row[skipped..]).peekable();
        cells.peek().is_some() && cells.all(|cell| is_number(cell))
    };
    let refuse = |edge: &[&str], side: &str| {
        let shown = excerpt(&edge.join(", "));
        let cause =
            format!("the first {side} (`{shown}`) looks like a header of names or a title, not like entries");
        Err(fault(text, edge[0], cause).help("remove it, or declare its names as variables"))
    };
    let has_top = rows.first().is_some_and(|top| are_labels(top, context));
    if has_top
        && is_marked
        && are_numbers(&rows[1..], 0)
        && rows[0].iter().all(|cell| has_prose(cell, context))
    {
        context.warn(format!("the header `{}` is skipped", excerpt(&rows.remove(0).join(" | "))));
        return Ok(());
    }
    let side: Vec<&str> = rows.iter().map(|row| row[0]).collect();
    let has_side = are_labels(&side, context);
    if has_top && rows.len() > 1 {
        // Single letters along both edges are a bordered matrix.
        let is_word = |cell: &&str| cell.chars().count() != 1;
        let has_both = has_side && rows.len() + rows[0].len() > 4 && rows[0].iter().chain(&side).any(is_word);
        // A phrase is no entry, whatever stands below it.
        let has_phrase = rows[0]
            .iter()
            .any(|cell| !is_names(cell) && cell.split_whitespace().all(|word| !is_numeral(word)));
        if are_numbers(&rows[1..], usize::from(has_both || rows[0][0].is_empty()))
            || has_phrase && rows[1].iter().any(|cell| is_number(cell))
        {
            return refuse(&rows[0], "row");
        }
    }
    if has_side && are_numbers(rows, 1) { refuse(&side, "column") } else { Ok(()) }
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

fn check_cell(text: &str, cell: &str, place: (usize, usize), context: &Context) -> Result<(), Fault> {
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
    let is_words = || cell.split(' ').all(|word| word.chars().all(char::is_alphabetic));
    if has_prose(cell, context) && prose_words(cell).nth(1).is_some() && is_words() {
        return refuse("reads as both text and a product", "write a number, or put `*` between the names");
    }
    // Fortran leaves out the letter before a long exponent, and the space between full fields.
    let is_sum = after_numeral(cell).is_some_and(|rest| rest.starts_with(['+', '-']) && is_numeral(rest));
    if is_sum && cell[1..].contains(['.', '-']) {
        return refuse(
            "reads as a sum, and as two numbers or one with an exponent",
            "put spaces around the operator, or write the exponent with `e`",
        );
    }
    Ok(())
}

/// Unquotes the cells, and drops a header of words if Markdown marks it as one.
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
