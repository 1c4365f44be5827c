//! Finds the entries of a matrix, or of a list of coefficients.

mod call;
mod doubts;
mod grid;
mod list;
mod market;
mod nested;
mod table;

use collins_base::excerpt;
use grid::fault;
pub(crate) use grid::{Entry, Grid, cell_name};

use crate::context::{Context, Form};
use crate::fault::Fault;
use crate::frame::{after_label, has_only_numbers, without_terminator};
use crate::notes::Header;
use crate::spaces::split_at_spaces;
use crate::spans::{BRACKETS, group, has, is_name_char, span_of, top_level};
use crate::words::is_name;
use crate::{literals, scalars};

const TRANSPOSITIONS: [&str; 4] = [".'", "'", "~", ".T"];

/// What follows a label, which for a matrix may also be `A =` or `A <-`; and whether it is one of those.
fn unlabelled(text: &str) -> (&str, bool) {
    let whole = text.trim();
    let body = after_label(whole).map_or(whole, str::trim);
    let rest = body.trim_start_matches(|c| is_name_char(c) || c == '.');
    let is_named = body[..body.len() - rest.len()].split('.').all(is_name);
    match rest.trim_start().strip_prefix('=').or(rest.trim_start().strip_prefix("<-")) {
        Some(value) if is_named => (value.trim(), true),
        _ => (body, false),
    }
}

/// Whether `text` is meant as a list of numbers, not as text of the `other` form, which may hold `equations`.
pub(crate) fn is_list(text: &str, other: Form, equations: bool) -> bool {
    let (body, is_assigned) = unlabelled(text);
    let is_inline = !body.starts_with('[') && !text[..span_of(text, body).start].trim_start().contains('\n');
    // No polynomial has these separators, but one with decimal commas should be told so.
    let has_commas = || match group(body, &['[']) {
        Some((inside, _)) => has(inside, b',') || has(inside, b';'),
        None => top_level(body, b",;").nth(1).is_some() && !body.contains(['*', '^', '+']),
    };
    let has_enough = |numbers| match (is_assigned, equations) {
        (true, true) => numbers > 1 && !is_inline,
        (true, false) => numbers > 0,
        (false, _) => numbers > 1 || body.starts_with('['),
    };
    call::function(body).is_some()
        || scalars::typed_list(body, true).is_some()
        || (has_commas() && (other != Form::System || has_only_numbers(body)))
        || list::count_numbers(body).is_some_and(has_enough)
}

/// `body` with the tabs around it, which in a table stand for cells.
fn with_margins<'a>(text: &'a str, body: &str) -> &'a str {
    let span = span_of(text, body);
    let before = text[..span.start].trim_end_matches([' ', '\t']);
    let start = if before.is_empty() || before.ends_with('\n') { before.len() } else { span.start };
    &text[start..text.len() - text[span.end..].trim_start_matches([' ', '\t', ';']).len()]
}

/// Says what keeps a list from being the whole matrix, where a table would have only that one cell.
fn check_alone(text: &str, body: &str) -> Result<(), Fault> {
    let start = call::function(body).map(|(_, bracket)| span_of(body, bracket).start).or(body.find('['));
    let Some((before, list)) = start.filter(|_| !is_name(body)).map(|start| body.split_at(start)) else {
        return Ok(());
    };
    let is_call = call::function(body).is_some();
    let Some((inside, after)) = group(list, BRACKETS) else {
        let closer = if list.starts_with('[') {
            ']'
        } else if list.starts_with('(') {
            ')'
        } else {
            '}'
        };
        return Err(fault(text, list, format!("unbalanced parenthesis: the list has no closing `{closer}`")));
    };
    let is_one_cell =
        !(has(body, b',') || has(body, b';') || has(body, b'\n') || after.trim_start().starts_with('['));
    let has_entries = has(inside, b',') || has(inside, b';') || split_at_spaces(inside).len() > 1;
    let extra = if is_call || before.is_empty() { after.trim() } else { before.trim() };
    if extra.is_empty() || !(is_call || (is_one_cell && has_entries)) {
        return Ok(());
    }
    Err(fault(text, extra, format!("unexpected `{}` beside the entries", excerpt(extra))))
}

fn unmarked<'a>(
    text: &'a str,
    body: &'a str,
    header: &Header,
    context: &mut Context,
) -> Result<Grid<'a>, Fault> {
    let body = match scalars::typed_list(body, true) {
        Some((kind, list)) => scalars::follow(kind, span_of(text, body).start, context).map(|()| list)?,
        None => body,
    };
    check_alone(text, body)?;
    if let Some((function, bracket)) = call::function(body) {
        return call::read(text, function, bracket, context);
    }
    match nested::read(text, body, context)? {
        Some(grid) => Ok(grid),
        None => table::read(text, with_margins(text, body), header.separator, context),
    }
}

/// Refuses text that there is no room to cut up. A cell makes at most two pieces, so this is laxer than the check
/// of the entries that follows.
fn check_pieces(text: &str, context: &Context) -> Result<(), Fault> {
    const PIECE_BYTES: f64 = 72.0;
    let separators = text.bytes().filter(|byte| b",;|\t\n".contains(byte)).count() as i64;
    // An operator between spaces joins two words.
    let words = text.split_ascii_whitespace().map(|word| if "+-*/^,;|".contains(word) { -1 } else { 1 });
    Ok(context.settings.options.check_memory(PIECE_BYTES * (separators + words.sum::<i64>()) as f64)?)
}

pub(crate) fn read<'a>(text: &'a str, header: &Header, context: &mut Context) -> Result<Grid<'a>, Fault> {
    check_pieces(text, context)?;
    if let Some(start) = text.find("...").or_else(|| text.find(['…', '⋯', '⋮', '⋱'])) {
        return Err(Fault::at(start, "entries are elided with `…`")
            .help("print all of them, in NumPy with `print(a.tolist())`"));
    }
    let body = without_terminator(unlabelled(text).0);
    literals::refuse_flint(text, body, context.settings.form)?;
    let untransposed = TRANSPOSITIONS.iter().find_map(|mark| body.strip_suffix(mark));
    let grid = match (&header.market, untransposed.filter(|body| body.ends_with([']', ')']))) {
        (Some(banner), _) => market::read(text, banner, context)?,
        (None, Some(body))
            if call::function(body).is_some()
                || scalars::typed_list(body, true).is_some()
                || body.starts_with('[') && !has(body, b'\n') =>
        {
            unmarked(text, body, header, context)?.transposed()
        }
        _ => unmarked(text, body, header, context)?,
    };
    scalars::check_integers(text, grid.texts(), context)?;
    grid.check_shape([header.rows, header.columns], span_of(text, body).start)?;
    if context.settings.form == Form::List { list::check(text, grid) } else { Ok(grid) }
}
