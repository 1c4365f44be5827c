//! What an experiment returns.

use super::verdict::Verdict;
use crate::output::plot::Panel;
use crate::output::table::Table;

pub struct Report {
    pub csv: Table,
    pub panels: Vec<Panel>,
    paragraphs: Vec<String>,
}

impl Report {
    pub fn new(csv: Table) -> Self {
        Report { csv, panels: Vec::new(), paragraphs: Vec::new() }
    }

    pub fn add_table(&mut self, caption: &str, table: &Table) {
        self.paragraphs.push(format!("{caption}\n\n{}", table.markdown()));
    }

    pub fn add_verdicts(&mut self, verdicts: impl IntoIterator<Item = Verdict>) {
        self.paragraphs.push(verdicts.into_iter().map(|verdict| format!("- {verdict}\n")).collect());
    }

    pub fn markdown(&self) -> String {
        self.paragraphs.join("\n")
    }
}
