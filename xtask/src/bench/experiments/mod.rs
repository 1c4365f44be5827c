//! The named experiments. All but `eckstein` test section 3 of Collins (1967).

mod abnormal;
mod common_factor;
mod eckstein;
mod growth;
mod scaling;
mod table1;

use anyhow::Result;
use clap::ValueEnum;

use super::Arguments;
use super::report::Report;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Experiment {
    /// Table 1: every algorithm on random pairs
    Table1,
    /// Time against the length of the coefficients
    Length,
    /// The fitted exponent of time against degree
    Exponent,
    /// Coefficient digits along each sequence
    Growth,
    /// Pairs with a common factor of growing degree
    CommonFactor,
    /// Sequences with gaps in their degrees
    Abnormal,
    /// Approximate GCDs: examples 4.1 to 4.5 of Eckstein (2014), whose inputs no flag changes
    Eckstein,
}

impl Experiment {
    pub fn title(self) -> &'static str {
        match self {
            Experiment::Table1 => "Table 1",
            Experiment::Length => "Time against coefficient length",
            Experiment::Exponent => "Time against degree",
            Experiment::Growth => "Coefficient growth",
            Experiment::CommonFactor => "Common factors",
            Experiment::Abnormal => "Abnormal sequences",
            Experiment::Eckstein => "Eckstein's approximate GCDs",
        }
    }

    pub fn run(self, arguments: &Arguments) -> Result<Report> {
        match self {
            Experiment::Table1 => table1::run(arguments),
            Experiment::Length => scaling::with_length(arguments),
            Experiment::Exponent => scaling::with_degree(arguments),
            Experiment::Growth => growth::run(arguments),
            Experiment::CommonFactor => common_factor::run(arguments),
            Experiment::Abnormal => abnormal::run(arguments),
            Experiment::Eckstein => eckstein::run(),
        }
    }
}
