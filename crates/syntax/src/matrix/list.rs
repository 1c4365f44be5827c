//! One row or column of numbers, as the coefficients of a polynomial.

use collins_base::excerpt;

use super::grid::{Entry, Grid, fault};
use crate::fault::Fault;
use crate::spans::{callee, enclosed};
use crate::words::{after_numeral, first_column, is_complex, is_numeral, is_spreadsheet_error, non_number};

/// How many numbers `body` has, if it has no operator and no variable.
pub(super) fn count_numbers(body: &str) -> Option<usize> {
    let is_bracketed = body.starts_with('[');
    let mut numbers = 0;
    for line in body.lines().filter(|line| first_column(line).is_none()) {
        let line = line.trim_end().strip_suffix('*').unwrap_or(line);
        for word in line.split(|c: char| c.is_whitespace() || ",;|[]{}()\"".contains(c)) {
            let is_number =
                is_numeral(word.strip_suffix('-').unwrap_or(word)) || (is_bracketed && is_complex(word));
            let is_filler = ["", "...", "…"].contains(&word)
                || word.starts_with("np.")
                || word.starts_with("--")
                || word.starts_with("###")
                || is_spreadsheet_error(word)
                || non_number(word).is_some();
            if !is_number && !is_filler {
                return None;
            }
            numbers += usize::from(is_number);
        }
    }
    Some(numbers)
}

pub(super) fn check<'a>(text: &str, mut grid: Grid<'a>) -> Result<Grid<'a>, Fault> {
    if grid.columns > 1 && grid.rows() > 1 {
        return Err(Fault::at(0, "expected one list of coefficients, but found a matrix or several lists")
            .help("write one row or one column, and decimals with a point"));
    }
    let is_alone = grid.entries.len() == 1;
    for entry in &mut grid.entries {
        let Entry::Text(cell) = entry else { continue };
        // NumPy 2 prints its scalars as `np.float64(1.0)`.
        if cell.starts_with("np.") {
            *cell = enclosed(callee(cell).1, &['(']).unwrap_or(cell);
        }
        let cause = match non_number(cell) {
            Some(kind) => format!("is {kind}"),
            // One expression in brackets is more likely a list whose signs have come loose.
            None if is_alone && !is_numeral(cell) && !is_complex(cell) => "is not a number".into(),
            None => continue,
        };
        return Err(fault(text, cell, format!("the coefficient `{}` {cause}", excerpt(cell))));
    }
    // MATLAB prints a true zero as `0`.
    let is_hidden = |cell: &str| {
        cell.contains('.') && after_numeral(cell).is_some() && !cell.contains(|c| ('1'..='9').contains(&c))
    };
    match (grid.factor, grid.entries[0]) {
        (Some(_), Entry::Text(first)) if is_hidden(first) => {
            Err(fault(text, first, "the common factor hides all digits of the leading coefficient")
                .help("print it with `format long e`"))
        }
        _ => Ok(grid),
    }
}
