//! Matrices as text, given that of their entries.

/// Appends the rows with these separators, in one pass: the text may be the largest thing that a call holds.
fn append(
    text: &mut String,
    rows: Vec<Vec<String>>,
    widths: &[usize],
    [between_entries, between_rows]: [&str; 2],
) {
    for (i, row) in rows.into_iter().enumerate() {
        text.push_str(if i > 0 { between_rows } else { "" });
        for (j, entry) in row.iter().enumerate() {
            text.push_str(if j > 0 { between_entries } else { "" });
            text.extend(std::iter::repeat_n(
                ' ',
                widths.get(j).map_or(0, |width| width - entry.chars().count()),
            ));
            text.push_str(entry);
        }
    }
}

/// The width of the longest entry in each column.
pub fn widths(rows: &[Vec<String>]) -> Vec<usize> {
    let width = |j: usize| rows.iter().map(|row| row[j].chars().count()).max().unwrap_or(0);
    (0..rows.first().map_or(0, Vec::len)).map(width).collect()
}

/// Nested lists, on one line or as aligned rows.
pub fn lists(rows: Vec<Vec<String>>, is_aligned: bool) -> String {
    if rows.is_empty() {
        return "[]".into();
    }
    let (mut text, widths) = (String::from("[["), if is_aligned { widths(&rows) } else { Vec::new() });
    append(&mut text, rows, &widths, [", ", if is_aligned { "],\n [" } else { "], [" }]);
    text + "]]"
}

/// A `pmatrix` environment, or an `array` past the ten columns which that takes.
pub fn latex(rows: Vec<Vec<String>>, columns: usize) -> String {
    let (mut text, end) = match columns {
        ..=10 => (r"\begin{pmatrix} ".into(), r" \end{pmatrix}"),
        _ => (format!(r"\left(\begin{{array}}{{{}}} ", "c".repeat(columns)), r" \end{array}\right)"),
    };
    append(&mut text, rows, &[], [" & ", r" \\ "]);
    text + end
}
