//! Matrices as text, given that of their entries.

/// Nested lists, on one line or as aligned rows.
pub fn lists(mut rows: Vec<Vec<String>>, is_aligned: bool) -> String {
    for j in 0..rows.first().filter(|_| is_aligned).map_or(0, Vec::len) {
        let width = rows.iter().map(|row| row[j].chars().count()).max().unwrap_or(0);
        rows.iter_mut().for_each(|row| row[j] = " ".repeat(width - row[j].chars().count()) + &row[j]);
    }
    let rows: Vec<String> = rows.into_iter().map(|row| format!("[{}]", row.join(", "))).collect();
    format!("[{}]", rows.join(if is_aligned { ",\n " } else { ", " }))
}

/// A `pmatrix` environment, or an `array` past the ten columns which that takes.
pub fn latex(rows: Vec<Vec<String>>, columns: usize) -> String {
    let rows = rows.into_iter().map(|row| row.join(" & ")).collect::<Vec<_>>().join(r" \\ ");
    if columns <= 10 {
        format!(r"\begin{{pmatrix}} {rows} \end{{pmatrix}}")
    } else {
        format!(r"\left(\begin{{array}}{{{}}} {rows} \end{{array}}\right)", "c".repeat(columns))
    }
}
