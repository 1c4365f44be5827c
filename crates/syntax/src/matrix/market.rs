//! The MatrixMarket format, dense and sparse.

use collins_base::excerpt;

use super::grid::{Entry, Grid, fault};
use crate::context::Context;
use crate::fault::Fault;
use crate::spans::count;
use crate::words::is_numeral;

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

/// Whether entries come with their places, whether they have values, and which are left out.
fn format(banner: &str) -> Option<(bool, bool, Symmetry)> {
    let ["matrix", layout, field, symmetry] = banner.split_whitespace().collect::<Vec<_>>()[..] else {
        return None;
    };
    let symmetry = match symmetry {
        "general" => Symmetry::General,
        "symmetric" => Symmetry::Symmetric,
        "skew-symmetric" => Symmetry::Skew,
        _ => return None,
    };
    match (layout, field) {
        ("array" | "coordinate", "real" | "double" | "integer") => {
            Some((layout == "coordinate", true, symmetry))
        }
        ("coordinate", "pattern") => Some((true, false, symmetry)),
        _ => None,
    }
}

pub(super) fn read<'a>(text: &'a str, banner: &str, context: &Context) -> Result<Grid<'a>, Fault> {
    let Some((is_sparse, has_values, symmetry)) = format(banner) else {
        let cause = format!("MatrixMarket's `{}` is not a matrix of real numbers", excerpt(banner.trim()));
        return Err(Fault::at(0, cause));
    };
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let first = lines.next().unwrap_or(text);
    let sizes = first.split_whitespace().map(count).collect::<Option<Vec<_>>>().unwrap_or_default();
    let (rows, columns, stated) = match (is_sparse, &sizes[..]) {
        (true, &[rows @ (1..), columns @ (1..), stated]) => (rows, columns, Some(stated)),
        (false, &[rows @ (1..), columns @ (1..)]) => (rows, columns, None),
        _ => return Err(fault(text, first, "this line should give the size of a matrix that has entries")),
    };
    if symmetry != Symmetry::General && rows != columns {
        return Err(fault(text, first, "a symmetric matrix must be square"));
    }
    context.check_size(rows as f64 * columns as f64, 0)?;

    let first_row = |j: usize| {
        if symmetry == Symmetry::General { 0 } else { j + usize::from(symmetry == Symmetry::Skew) }
    };
    let mut places = (0..columns).flat_map(|j| (first_row(j)..rows).map(move |i| (i, j)));
    let (stated, found) = (stated.unwrap_or_else(|| places.clone().count()), lines.clone().count());
    if stated != found {
        return Err(fault(text, first, format!("this size calls for {stated} entries, but {found} follow")));
    }
    let mut entries = vec![None; rows * columns];
    for line in lines {
        let mut words = line.split_whitespace();
        let mut index = |size: usize| count(words.next()?)?.checked_sub(1).filter(|&index| index < size);
        let place = if is_sparse { index(rows).zip(index(columns)) } else { places.next() };
        let Some((i, j)) = place.filter(|(i, j)| i != j || symmetry != Symmetry::Skew) else {
            return Err(fault(text, line, "this line does not start with the row and column of an entry"));
        };
        let [entry, mirrored] = match (words.next(), words.next()) {
            (None, _) if !has_values && symmetry != Symmetry::Skew => [Entry::Implied(1); 2],
            (Some(value), None) if has_values && is_numeral(value) => [
                Entry::Text(value),
                if symmetry == Symmetry::Skew { Entry::Negated(value) } else { Entry::Text(value) },
            ],
            _ => return Err(fault(text, line, "this line does not hold one entry")),
        };
        if entries[i * columns + j].replace(entry).is_some() {
            return Err(fault(text, line, format!("row {}, column {} is given twice", i + 1, j + 1)));
        }
        if symmetry != Symmetry::General {
            entries[j * columns + i] = Some(mirrored);
        }
    }
    Ok(Grid::from_entries(
        columns,
        entries.into_iter().map(|entry| entry.unwrap_or(Entry::Implied(0))).collect(),
    ))
}
