//! The entries of a matrix, and the checks that every way of writing one shares.

use collins_base::excerpt;

use crate::fault::Fault;
use crate::spans::{after_digits, span_of, unquoted};
use crate::words::{is_numeral, is_spreadsheet_error};

/// Slices of the clean text.
pub(super) type Rows<'a> = Vec<Vec<&'a str>>;

#[derive(Clone, Copy)]
pub(crate) enum Entry<'a> {
    Text(&'a str),
    Negated(&'a str),
    /// An entry that a sparse format leaves out.
    Implied(u8),
}

pub(crate) struct Grid<'a> {
    pub columns: usize,
    /// Row by row.
    pub entries: Vec<Entry<'a>>,
    /// MATLAB's common factor of all entries.
    pub factor: Option<&'a str>,
    /// Whether it was written as a table, whose readers think in cells.
    pub is_table: bool,
}

pub(crate) fn cell_name(row: usize, column: usize) -> String {
    format!("the cell in row {}, column {}", row + 1, column + 1)
}

/// A fault at the start of `part`, a slice of `text`.
pub(super) fn fault(text: &str, part: &str, cause: impl Into<String>) -> Fault {
    Fault::at(span_of(text, part).start, cause)
}

pub(super) fn cell_fault(text: &str, cell: &str, (row, column): (usize, usize), cause: &str) -> Fault {
    fault(text, cell, format!("`{}` in {} {cause}", excerpt(cell), cell_name(row, column)))
}

fn check_cell(text: &str, cell: &str, (row, column): (usize, usize)) -> Result<(), Fault> {
    let refuse = |cause| Err(cell_fault(text, cell, (row, column), cause));
    let digits = cell.trim_start_matches(['+', '-', ' ']);
    let is_group = |part: &str| after_digits(part).is_some() && is_numeral(part);
    let is_grouped =
        |separators: &[char]| digits.contains(separators) && digits.split(separators).all(is_group);
    match cell {
        "" => Err(fault(text, cell, format!("{} is empty: an entry is missing", cell_name(row, column)))
            .help("write 0 for a zero")),
        _ if is_spreadsheet_error(cell) => refuse("is a spreadsheet's error value"),
        _ if cell.starts_with("###") => refuse("is a spreadsheet's sign of a column that is too narrow"),
        _ if is_grouped(&[',']) => refuse("has a thousands comma or a decimal comma")
            .map_err(|fault| fault.help("write numbers without separators, and decimals with a point")),
        _ if is_grouped(&[' ', '\'', '’']) => refuse("holds adjacent numbers")
            .map_err(|fault| fault.help("write numbers without thousands separators or decimal commas")),
        _ => Ok(()),
    }
}

impl<'a> Grid<'a> {
    pub fn from_entries(columns: usize, entries: Vec<Entry<'a>>) -> Self {
        Grid { columns, entries, factor: None, is_table: false }
    }

    pub(super) fn new(text: &'a str, rows: Rows<'a>) -> Result<Self, Fault> {
        if matches!(&rows[..], [] | [_] if rows.iter().flatten().all(|cell| cell.is_empty())) {
            return Err(Fault::at(0, "the matrix or list is empty"));
        }
        let (columns, mut entries) = (rows[0].len(), Vec::with_capacity(rows.iter().map(Vec::len).sum()));
        for (i, row) in rows.iter().enumerate() {
            for (j, cell) in row.iter().map(|cell| unquoted(cell)).enumerate() {
                check_cell(text, cell, (i, j))?;
                entries.push(Entry::Text(cell));
            }
        }
        if let Some((index, row)) = rows.iter().enumerate().find(|(_, row)| row.len() != columns) {
            let (number, length) = (index + 1, row.len());
            let cause = format!(
                "rows of different lengths: row 1 has {columns} entries and row {number} has {length}"
            );
            return Err(fault(text, row[0], cause));
        }
        Ok(Grid::from_entries(columns, entries))
    }

    /// The entries that are written out.
    pub fn texts(&self) -> impl Iterator<Item = &'a str> {
        self.entries.iter().filter_map(|entry| if let Entry::Text(text) = *entry { Some(text) } else { None })
    }

    pub fn rows(&self) -> usize {
        self.entries.len() / self.columns
    }

    pub(super) fn transposed(self) -> Self {
        let column = |j: usize| self.entries[j..].iter().step_by(self.columns).copied();
        Grid { columns: self.rows(), entries: (0..self.columns).flat_map(column).collect(), ..self }
    }

    /// Refuses a stated number of rows or columns that is not the one found.
    pub(super) fn check_shape(&self, stated: [Option<usize>; 2], offset: usize) -> Result<(), Fault> {
        let found = [self.rows(), self.columns];
        let [rows, columns] = [0, 1].map(|i| stated[i].unwrap_or(found[i]));
        if [rows, columns] == found {
            return Ok(());
        }
        let cause = format!("the shape {rows} × {columns} does not fit {} × {} entries", found[0], found[1]);
        Err(Fault::at(offset, cause))
    }
}
