//! The formulas of one answer as text, within the memory limit.

use std::cell::{Cell, OnceCell};

use collins::{Error, Options, Result};
use collins_dynamic::{Matrix, Polynomial, RationalFunction};
use collins_linalg::internal as layout;
use collins_operations::Rows;

/// The formulas and the whole answer are held at once, beside the values that they show.
const COPIES: f64 = 3.0;

/// Text can be far larger than its value. Once a limit is reached, every formula comes out empty, and
/// [`Formulas::finish`] gives the error.
pub struct Formulas<'a> {
    latex: bool,
    options: &'a Options,
    bytes: Cell<usize>,
    error: OnceCell<Error>,
}

impl<'a> Formulas<'a> {
    pub fn new(latex: bool, options: &'a Options) -> Self {
        Formulas { latex, options, bytes: Cell::new(0), error: OnceCell::new() }
    }

    /// Returns whether there is room for this many more bytes of text.
    fn count(&self, bytes: usize) -> bool {
        self.bytes.set(self.bytes.get() + bytes);
        if let Err(error) =
            self.options.check().and_then(|()| self.options.check_memory(COPIES * self.bytes.get() as f64))
        {
            self.error.get_or_init(|| error);
        }
        self.error.get().is_none()
    }

    fn counted(&self, text: impl FnOnce() -> String) -> String {
        self.error.get().is_none().then(text).filter(|text| self.count(text.len())).unwrap_or_default()
    }

    pub fn polynomial(&self, f: &Polynomial) -> String {
        self.counted(|| f.to_text(self.latex))
    }

    pub fn function(&self, f: &RationalFunction) -> String {
        self.counted(|| f.to_text(self.latex))
    }

    pub fn rows(&self, Rows(rows): &Rows) -> Vec<Vec<String>> {
        rows.iter().map(|row| row.iter().map(|entry| self.function(entry)).collect()).collect()
    }

    pub fn entries(&self, matrix: &Matrix) -> Vec<Vec<String>> {
        matrix.rows().iter().map(|row| row.iter().map(|entry| self.polynomial(entry)).collect()).collect()
    }

    /// A matrix of these entries, with aligned columns or in LaTeX.
    pub fn table(&self, rows: Vec<Vec<String>>) -> String {
        if self.latex {
            let columns = rows.first().map_or(0, Vec::len);
            return layout::latex(rows, columns);
        }
        let (aligned, own) = (
            rows.len() * layout::widths(&rows).iter().sum::<usize>(),
            rows.iter().flatten().map(String::len).sum(),
        );
        if self.count(aligned.saturating_sub(own)) { layout::lists(rows, true) } else { String::new() }
    }

    /// The `answer` that was made of these formulas, unless a limit was reached.
    pub fn finish<T>(self, answer: T) -> Result<T> {
        self.error.into_inner().map_or(Ok(answer), Err)
    }
}
