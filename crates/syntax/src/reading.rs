//! The way through all the stages.

use collins_base::{Error, Options, Result, excerpt};
use rustc_hash::FxHashMap;

use crate::clean::{Clean, clean};
use crate::context::{Context, Domain, Form, Settings};
use crate::expression::{Arithmetic, Place, Reader};
use crate::fault::Fault;
use crate::lexer::{self, Lexer};
use crate::matrix::{self, Entry, Grid, cell_name};
use crate::names::Names;
use crate::notes::{self, Header};
use crate::spans::{span_of, split};
use crate::{frame, msolve, words};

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
    /// What was skipped as a title or a header.
    pub warnings: Vec<String>,
    /// Whether a number had a decimal point or a power of ten.
    pub has_decimals: bool,
    /// What the text says about its coefficients.
    pub domain: Domain,
}

fn prepare(
    source: &str,
    file: Option<msolve::Header>,
    context: &mut Context,
) -> Result<(Clean, Header), Fault> {
    // The cleaner remembers the origin of each byte that it writes for a character beyond ASCII or a LaTeX command.
    const BYTES_PER_REPLACEMENT: f64 = 96.0;
    let replacements = source.bytes().filter(|&byte| byte >= 0xc0 || byte == b'\\').count();
    context.settings.options.check_memory(replacements as f64 * BYTES_PER_REPLACEMENT)?;
    let (text, header) = notes::strip(source, file, context)?;
    Ok((clean(&text, context.settings.modulus)?, header))
}

/// Whether `text` is meant as a [`Form::List`], not as one of the `other` form, which may hold `equations`.
/// `1 -3` is a list, since that is how MATLAB prints one.
pub fn is_list(text: &str, other: Form, equations: bool) -> bool {
    let options = &Options::new();
    let mut context = Context::new(Settings::new(Form::List, options));
    prepare(text, None, &mut context).is_ok_and(|(clean, _)| matrix::is_list(&clean.text, other, equations))
}

/// Where the expressions are, and the names at their starts that may be labels.
fn layout<'a>(
    text: &'a str,
    header: &Header,
    context: &mut Context,
) -> Result<(Grid<'a>, Vec<&'a str>), Fault> {
    if context.settings.form.has_rows() {
        return Ok((matrix::read(text, header, context)?, Vec::new()));
    }
    let statements = frame::statements(text, context)?;
    let entries = statements.iter().map(|statement| Entry::Text(statement.expression)).collect();
    Ok((
        Grid::from_entries(1, entries),
        statements.iter().filter_map(|statement| statement.doubtful_label).collect(),
    ))
}

/// The first of the doubtful `labels`, each with the index of its argument, whose name does not occur again.
fn lone_label<'a>(labels: &[(usize, &'a str)], grids: &[Grid]) -> Option<(usize, &'a str)> {
    labels.first()?;
    let mut counts = FxHashMap::<&str, usize>::default();
    for name in grids.iter().flat_map(Grid::texts).flat_map(lexer::names) {
        *counts.entry(name).or_default() += 1;
    }
    labels.iter().copied().find(|(_, name)| counts.get(name) < Some(&2))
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
    let number = |argument: usize| (sources.len() > 1).then_some(argument + 1);
    let in_source = |i: usize, fault: Fault| fault.locate(sources[i], number(i), |at| at);
    let find = |source| (settings.form == Form::System).then(|| msolve::Header::find(source)).flatten();
    let (files, mut declared): (Vec<_>, _) = (sources.iter().copied().map(find).collect(), None);
    for (i, file) in files.iter().enumerate().filter_map(|(i, file)| Some((i, file.as_ref()?))) {
        let settings = Settings { variables: declared.as_deref().or(settings.variables), ..settings };
        declared = Some(file.check(sources[i], &settings).map_err(|fault| in_source(i, fault))?);
    }
    let settings = Settings { variables: declared.as_deref().or(settings.variables), ..settings };

    let (mut context, mut cleans) = (Context::new(settings), Vec::new());
    for (i, source) in sources.iter().enumerate() {
        cleans.push(prepare(source, files[i], &mut context).map_err(|fault| in_source(i, fault))?);
    }
    let located = |i: usize, fault: Fault| -> Error {
        fault.locate(sources[i], number(i), |at| cleans[i].0.origin(at))
    };
    if let ([(system, _), (last, _)], Form::System) = (&cleans[..], settings.form) {
        frame::refuse_unknowns(&last.text, system.text.trim(), last.text.trim(), &context)
            .map_err(|fault| located(1, fault))?;
    }
    let (mut grids, mut labels) = (Vec::new(), Vec::new());
    for (i, (clean, header)) in cleans.iter().enumerate() {
        let (grid, doubtful) =
            layout(&clean.text, header, &mut context).map_err(|fault| located(i, fault))?;
        grids.push(grid);
        labels.extend(doubtful.into_iter().map(|label| (i, label)));
    }
    if let Some((i, label)) = lone_label(&labels, &grids) {
        return Err(located(i, frame::label_or_equation(&cleans[i].0.text, label)));
    }
    context.listed.extend(labels.into_iter().map(|(_, name)| name.to_owned()));
    let entries =
        || grids.iter().enumerate().flat_map(|(i, grid)| (0..grid.entries.len()).map(move |k| (i, k)));
    let in_entry = |(i, k): (usize, usize), fault: Fault| {
        let Grid { columns, is_table, .. } = grids[i];
        located(i, if is_table { fault.within(&cell_name(k / columns, k % columns)) } else { fault })
    };

    let mut names = Names::new(settings.variables, settings.constants);
    for (i, k) in entries() {
        if let Entry::Text(part) = grids[i].entries[k] {
            names.scan(i, &cleans[i].0.text, part, &context).map_err(|fault| in_entry((i, k), fault))?;
        }
    }
    names.settle(&context).map_err(|(i, fault)| located(i, fault))?;
    let count: usize = grids.iter().map(|grid| grid.entries.len()).sum();
    context.check_size(count as f64, names.variables.len())?;

    let arithmetic = arithmetic_for(&names.variables)?;
    let (mut reader, mut values) = (Reader::new(&arithmetic, &names, settings), Vec::with_capacity(count));
    for (i, k) in entries() {
        let value = evaluate(&mut reader, &cleans[i].0.text, grids[i].entries[k], grids[i].factor);
        values.push(value.map_err(|fault| in_entry((i, k), fault))?);
    }
    let (columns, has_decimals) = (grids.last().map_or(1, |grid| grid.columns), reader.has_decimals);
    let Context { warnings, domain, .. } = context;
    let shapes = grids.iter().map(|grid| [grid.entries.len() / grid.columns.max(1), grid.columns]).collect();
    Ok(Reading { arithmetic, values, columns, shapes, warnings, has_decimals, domain })
}

/// The names in a list, with commas or spaces between them. An index such as `[1, 2]` belongs to its name.
pub fn split_names(list: &str) -> Vec<String> {
    let list = list.replace(char::is_whitespace, " ");
    split(&list, b", ")
        .into_iter()
        .filter(|name| !name.is_empty())
        .map(|name| name.replace(", ", ","))
        .collect()
}

/// Refuses a declared variable that no text could spell.
pub fn check_names(names: &[String]) -> Result<()> {
    match names.iter().find(|name| !words::is_name(name)) {
        Some(name) => Err(Error::invalid(format!("`{}` is not a name for a variable", excerpt(name)))),
        None => Ok(()),
    }
}
