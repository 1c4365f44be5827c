//! The way through all the stages.

use collins_base::{Error, Options, Result, excerpt};

use crate::clean::{Clean, clean};
use crate::context::{Context, Form, Settings};
use crate::expression::{Arithmetic, Place, Reader};
use crate::fault::Fault;
use crate::lexer::Lexer;
use crate::matrix::{self, Entry, Grid, cell_name};
use crate::names::Names;
use crate::notes::{self, Header};
use crate::spans::span_of;
use crate::{frame, words};

/// What [`read`] found.
pub struct Reading<A: Arithmetic> {
    /// The arithmetic that was made for the variables.
    pub arithmetic: A,
    /// One for each polynomial, or the entries of a matrix or a list, row by row.
    pub values: Vec<A::Output>,
    /// The length of a row; 1 for polynomials.
    pub columns: usize,
    /// The numbers of rows and columns of each source.
    pub shapes: Vec<[usize; 2]>,
    /// Readings that are allowed but may surprise.
    pub warnings: Vec<String>,
    /// Whether a number had a decimal point or a power of ten.
    pub has_decimals: bool,
    /// Whether the text says that its coefficients lie in Q.
    pub states_rationals: bool,
}

fn prepare(source: &str, context: &mut Context) -> Result<(Clean, Header), Fault> {
    let (text, header) = notes::strip(source, context)?;
    Ok((clean(&text, context.settings.modulus)?, header))
}

/// Whether `text` is meant as a [`Form::List`], not as a polynomial or, if there may be `equations`, as one of
/// those. `1 -3` is a list, since that is how MATLAB prints one.
pub fn is_list(text: &str, equations: bool) -> bool {
    let options = &Options::new();
    let settings = Settings {
        form: Form::List,
        variables: None,
        constants: &[],
        radicals: false,
        modulus: None,
        equations,
        options,
    };
    prepare(text, &mut Context::new(settings)).is_ok_and(|(clean, _)| matrix::is_list(&clean.text, equations))
}

fn layout<'a>(text: &'a str, header: &Header, context: &mut Context) -> Result<Grid<'a>, Fault> {
    if context.settings.form != Form::Polynomial {
        return matrix::read(text, header, context);
    }
    let expression = frame::polynomial(text, context)?;
    if expression.contains('\n') && expression.split_whitespace().all(words::is_numeral) {
        context.warn("the numbers on these lines are read as one sum, not as coefficients".into());
    }
    Ok(Grid::from_entries(1, vec![Entry::Text(expression)]))
}

fn evaluate<A: Arithmetic>(
    reader: &mut Reader<A>,
    text: &str,
    entry: Entry,
    factor: Option<&str>,
) -> Result<A::Output, Fault> {
    let arithmetic = reader.arithmetic;
    let mut value = match entry {
        Entry::Text(part) | Entry::Negated(part) => reader.read(Lexer::new(text, part))?,
        Entry::Implied(number) => arithmetic.number(number.into(), 0.into())?,
    };
    if let Entry::Negated(_) = entry {
        arithmetic.negate(&mut value);
    }
    if let Some(factor) = factor {
        let place = Place { offset: span_of(text, factor).start, is_unreduced: false };
        value = arithmetic.mul(value, reader.read(Lexer::new(text, factor))?, place)?;
    }
    Ok(arithmetic.finish(value)?)
}

/// Reads all `sources`, in the arithmetic that `arithmetic_for` makes once their variables are known.
pub fn read<A: Arithmetic>(
    sources: &[&str],
    settings: Settings,
    arithmetic_for: impl FnOnce(&[String]) -> Result<A>,
) -> Result<Reading<A>> {
    let mut context = Context::new(settings);
    let number = |argument: usize| (sources.len() > 1).then_some(argument + 1);
    let mut cleans = Vec::new();
    for (i, source) in sources.iter().enumerate() {
        cleans.push(prepare(source, &mut context).map_err(|fault| fault.locate(source, number(i), |at| at))?);
    }
    let located = |i: usize, fault: Fault| -> Error {
        fault.locate(sources[i], number(i), |at| cleans[i].0.origin(at))
    };
    let mut grids = Vec::new();
    for (i, (clean, header)) in cleans.iter().enumerate() {
        grids.push(layout(&clean.text, header, &mut context).map_err(|fault| located(i, fault))?);
    }
    let entries =
        || grids.iter().enumerate().flat_map(|(i, grid)| (0..grid.entries.len()).map(move |k| (i, k)));
    let in_entry = |(i, k): (usize, usize), fault: Fault| {
        let Grid { columns, is_table, .. } = grids[i];
        located(i, if is_table { fault.within(&cell_name(k / columns, k % columns)) } else { fault })
    };

    let mut names = Names::new(settings.variables, settings.constants);
    for (i, k) in entries() {
        if let Entry::Text(part) = grids[i].entries[k] {
            let lexer = Lexer::new(&cleans[i].0.text, part);
            names.scan(i, lexer, &mut context).map_err(|fault| in_entry((i, k), fault))?;
        }
    }
    names.settle(&mut context).map_err(|(i, fault)| located(i, fault))?;
    let count: usize = grids.iter().map(|grid| grid.entries.len()).sum();
    context.check_size(count as f64, names.variables.len())?;

    let arithmetic = arithmetic_for(&names.variables)?;
    let (mut reader, mut values) = (Reader::new(&arithmetic, &names, settings), Vec::with_capacity(count));
    for (i, k) in entries() {
        let value = evaluate(&mut reader, &cleans[i].0.text, grids[i].entries[k], grids[i].factor);
        values.push(value.map_err(|fault| in_entry((i, k), fault))?);
    }
    let (columns, has_decimals) = (grids.last().map_or(1, |grid| grid.columns), reader.has_decimals);
    if has_decimals && context.states_integers {
        context.warn("the domain of integers is not followed: decimals are kept, not cut off".into());
    }
    let Context { warnings, states_rationals, .. } = context;
    let shapes = grids.iter().map(|grid| [grid.entries.len() / grid.columns.max(1), grid.columns]).collect();
    Ok(Reading { arithmetic, values, columns, shapes, warnings, has_decimals, states_rationals })
}

/// Refuses a declared variable that no text could spell.
pub fn check_names(names: &[String]) -> Result<()> {
    match names.iter().find(|name| !words::is_name(name)) {
        Some(name) => Err(Error::invalid(format!("`{}` is not a name for a variable", excerpt(name)))),
        None => Ok(()),
    }
}
