//! One table, as aligned Markdown for people and as CSV for programs.

pub struct Table {
    /// The first row is the header.
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(header: impl IntoIterator<Item: ToString>) -> Self {
        let mut table = Table { rows: Vec::new() };
        table.push(header);
        table
    }

    pub fn push(&mut self, cells: impl IntoIterator<Item: ToString>) {
        self.rows.push(cells.into_iter().map(|cell| cell.to_string()).collect());
    }

    /// The first column is flush left and the others flush right, so it reads well in a terminal too.
    pub fn markdown(&self) -> String {
        let width =
            |column: usize| self.rows.iter().map(|row| row[column].chars().count()).fold(3, usize::max);
        let widths: Vec<usize> = (0..self.rows[0].len()).map(width).collect();
        let line = |cells: &[String], fill: &str| {
            let padded = cells.iter().zip(&widths).enumerate().map(|(column, (cell, width))| {
                let padding = fill.repeat(width - cell.chars().count());
                if column == 0 { format!("{cell}{padding}") } else { format!("{padding}{cell}") }
            });
            format!("| {} |\n", padded.collect::<Vec<_>>().join(" | "))
        };
        let mut lines: Vec<String> = self.rows.iter().map(|row| line(row, " ")).collect();
        lines.insert(1, line(&vec![":".into(); widths.len()], "-"));
        lines.concat()
    }

    pub fn csv(&self) -> String {
        let quoted = |cell: &String| match cell.contains([',', '"', '\n']) {
            true => format!("\"{}\"", cell.replace('"', "\"\"")),
            false => cell.clone(),
        };
        self.rows.iter().map(|row| row.iter().map(quoted).collect::<Vec<_>>().join(",") + "\n").collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_align_and_commas_are_quoted() {
        let mut table = Table::new(["n", "t"]);
        table.push(["a, b", "1 µs"]);
        assert_eq!(table.markdown(), "| n    |    t |\n| :--- | ---: |\n| a, b | 1 µs |\n");
        assert_eq!(table.csv(), "n,t\n\"a, b\",1 µs\n");
    }
}
