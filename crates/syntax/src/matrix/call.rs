//! Matrices as calls, such as `Matrix(2, 2, [a, b, c, d])`. Every argument is followed or refused.

use super::grid::{Grid, fault};
use super::nested;
use crate::context::Context;
use crate::fault::Fault;
use crate::scalars;
use crate::spans::{BRACKETS, callee, count, enclosed, group, has, keyword, span_of, split};

#[rustfmt::skip]
const FUNCTIONS: [&str; 16] = [
    "matrix", "mat", "array", "asarray", "vector", "poly1d", "c", "ImmutableMatrix", "ImmutableDenseMatrix",
    "MutableDenseMatrix", "SparseMatrix", "ImmutableSparseMatrix", "DomainMatrix", "fmpz_mat", "fmpq_mat", "nmod_mat",
];

/// The function that `text` starts with, and the rest from its bracket on.
pub(super) fn function(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = callee(text);
    let is_call = match name {
        // Any other use of this letter is a variable.
        "c" => enclosed(rest, &['(']).is_some_and(|inside| has(inside, b',')),
        "C" => false,
        _ => FUNCTIONS.iter().any(|known| known.eq_ignore_ascii_case(name)),
    };
    Some((name, rest.trim())).filter(|(_, rest)| is_call && rest.starts_with(['(', '{']))
}

/// The bracket of an argument that is a list, and whether that is R's `c(…)`.
fn list(argument: &str) -> Option<(&str, bool)> {
    if let Some((_, list)) = scalars::typed_list(argument, false) {
        return Some((list, false));
    }
    match argument.strip_prefix('c') {
        Some(rest) => enclosed(rest, &['(']).map(|_| (rest, true)),
        None => {
            let is_nested = |inside: &str| group(inside, &['(']).is_some() && has(inside, b',');
            let is_list = enclosed(argument, &['[', '{']).is_some()
                || enclosed(argument, &['(']).is_some_and(is_nested);
            is_list.then_some((argument, false))
        }
    }
}

fn pair(argument: &str) -> Option<[Option<usize>; 2]> {
    match split(enclosed(argument, &['('])?, b",")[..] {
        [rows, columns] => Some([Some(count(rows)?), Some(count(columns)?)]),
        _ => None,
    }
}

#[derive(Default)]
struct Arguments<'a> {
    /// From the first list to the last, which Maxima gives row by row.
    entries: Option<&'a str>,
    shape: [Option<usize>; 2],
    /// R fills a matrix column by column, unless told `byrow = TRUE`.
    is_from_r: bool,
    by_row: bool,
}

impl<'a> Arguments<'a> {
    fn read(text: &'a str, function: &str, inside: &'a str, context: &mut Context) -> Result<Self, Fault> {
        let (mut found, mut after_list) = (Arguments::default(), false);
        let arguments = split(inside.strip_suffix(',').unwrap_or(inside), b",");
        let value = |argument| keyword(argument).map_or(argument, |(_, value)| value);
        if !arguments.iter().any(|&argument| list(value(argument)).is_some()) {
            return Err(unlisted(text, inside));
        }
        for argument in arguments {
            let (offset, modulus) = (span_of(text, argument).start, context.settings.modulus);
            let (name, value) = keyword(argument).unwrap_or(("", argument));
            let free = found.shape.iter().position(Option::is_none);
            let was_list = std::mem::take(&mut after_list);
            match (name, list(value), count(value)) {
                ("" | "entries" | "data", Some((list, is_from_r)), _)
                    if found.entries.is_none() || was_list =>
                {
                    if let Some((kind, _)) = scalars::typed_list(value, false) {
                        scalars::follow(kind, offset, context)?;
                    }
                    let start = span_of(text, found.entries.unwrap_or(list)).start;
                    (found.entries, found.is_from_r) =
                        (Some(&text[start..span_of(text, list).end]), is_from_r);
                    after_list = !is_from_r;
                }
                ("", _, Some(_)) if function == "nmod_mat" && found.entries.is_some() => {
                    scalars::check_modulus(value, offset, modulus)?;
                }
                ("", _, size @ Some(_)) if free.is_some() && (found.entries.is_none() || found.is_from_r) => {
                    found.shape[free.unwrap_or(0)] = size;
                }
                ("nrows" | "nrow" | "rows", _, size @ Some(_)) if found.shape[0].is_none() => {
                    found.shape[0] = size
                }
                ("ncols" | "ncol" | "cols", _, size @ Some(_)) if found.shape[1].is_none() => {
                    found.shape[1] = size
                }
                ("" | "shape", ..) if found.shape == [None; 2] && pair(value).is_some() => {
                    found.shape = pair(value).unwrap_or_default();
                }
                ("byrow", ..) if ["TRUE", "T", "FALSE", "F"].contains(&value) => {
                    found.by_row = value.starts_with('T')
                }
                ("modulus" | "mod", ..) => scalars::check_modulus(value, offset, modulus)?,
                ("ring" | "base_ring" | "domain" | "dtype" | "datatype", ..) => {
                    scalars::follow(value, offset, context)?
                }
                ("", ..) if scalars::is_ring(value) => scalars::follow(value, offset, context)?,
                // These choose only how the matrix is stored.
                ("sparse" | "immutable" | "copy", ..) => {}
                _ => return Err(scalars::unknown_argument(argument, offset, function)),
            }
        }
        Ok(found)
    }
}

fn unlisted(text: &str, part: &str) -> Fault {
    fault(text, part, "this matrix does not list its entries").help("write them out, as in [[a, b], [c, d]]")
}

/// A flat list, cut into the stated shape.
fn reshaped<'a>(
    grid: Grid<'a>,
    function: &str,
    arguments: &Arguments,
    offset: usize,
) -> Result<Grid<'a>, Fault> {
    let length = grid.entries.len();
    let other = |size: usize| length.checked_div(size).unwrap_or(0);
    let (rows, columns) = match arguments.shape {
        [None, None] => return Ok(grid),
        [Some(size), None] if function == "Matrix" && other(size) != size => {
            return Err(Fault::at(
                offset,
                format!("{size} may count the rows or the columns of these entries"),
            )
            .help("give both numbers"));
        }
        [Some(rows), None] => (rows, other(rows)),
        [None, Some(columns)] => (other(columns), columns),
        [Some(rows), Some(columns)] => (rows, columns),
    };
    if rows.checked_mul(columns) != Some(length) {
        return Err(Fault::at(offset, format!("the shape {rows} × {columns} does not fit {length} entries")));
    }
    let by_columns = arguments.is_from_r && !arguments.by_row;
    Ok(if by_columns { Grid { columns: rows, ..grid }.transposed() } else { Grid { columns, ..grid } })
}

/// The matrix of a call of `function`, whose arguments with their bracket are `bracket`.
pub(super) fn read<'a>(
    text: &'a str,
    function: &str,
    bracket: &'a str,
    context: &mut Context,
) -> Result<Grid<'a>, Fault> {
    let inside = enclosed(bracket, BRACKETS).unwrap_or(bracket);
    // Macaulay2 needs no parentheses, and PARI prints a matrix of one entry as `Mat(5)`.
    let is_bare = bracket.starts_with('{')
        || function == "c"
        || has(inside, b';')
        || (function == "Mat" && !has(inside, b','));
    let arguments = if is_bare {
        Arguments {
            entries: Some(list(inside).filter(|_| function == "Mat").map_or(bracket, |list| list.0)),
            ..Arguments::default()
        }
    } else {
        Arguments::read(text, function, inside, context)?
    };
    // Dictionaries, comprehensions and ranges are formulas too.
    let is_formula = |list: &str| list.contains(['=', ':', '|']) || list.contains(" for ");
    let entries = arguments.entries.filter(|list| !is_formula(list)).ok_or_else(|| unlisted(text, inside))?;
    let grid = nested::read(text, entries, context)?.ok_or_else(|| unlisted(text, entries))?;
    let offset = span_of(text, inside).start;
    if grid.rows() == 1 {
        return reshaped(grid, function, &arguments, offset);
    }
    grid.check_shape(arguments.shape, offset).map(|()| grid)
}
