//! What a comparison runs, and for how long.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use clap::builder::PossibleValuesParser;

use super::peers::Peer;
use super::workloads::WORKLOADS;
use crate::measure::{Plan, parse_limit};

/// PARI's clock counts milliseconds, which sets the shortest lap.
pub const PLAN: Plan = Plan { laps: 5, shortest_lap: 0.04, slow_call: 0.4 };

#[derive(Args)]
pub struct Arguments {
    /// The workloads to run, separated by commas [default: all]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    #[arg(value_parser = PossibleValuesParser::new(WORKLOADS.iter().map(|workload| workload.name)))]
    pub(super) workloads: Vec<String>,
    /// The systems to run [default: all that are installed]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    pub(super) peers: Vec<Peer>,
    /// Only time SymPy with and without `collins.accelerate_sympy()`, which a full run does last
    #[arg(long, conflicts_with_all = ["workloads", "peers"])]
    pub(super) accelerator: bool,
    /// The Python that has python-flint, SymPy or Collins
    #[arg(long, value_name = "PROGRAM", default_value = "python3")]
    pub(super) python: PathBuf,
    /// The `collins` command to time [default: a release build, which is made first]
    #[arg(long, value_name = "PROGRAM")]
    pub(super) collins: Option<PathBuf>,
    /// The seed of the random inputs
    #[arg(long, default_value_t = 1967)]
    pub(super) seed: u64,
    /// Stop a system when one call takes longer than this
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = parse_limit)]
    pub(super) time_limit: Duration,
    /// The folder for compare.md, compare.csv and compare.svg
    #[arg(long, value_name = "DIR", default_value = "target/compare")]
    pub(super) out: PathBuf,
    /// Also put the results into the marked parts of docs/
    #[arg(long)]
    pub(super) update_docs: bool,
}
