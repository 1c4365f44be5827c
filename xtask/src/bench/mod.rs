//! `cargo xtask bench`.

mod arguments;
mod experiments;
mod method;
mod paper;
mod report;
mod sequence;
mod sweep;
mod verdict;

use anyhow::Result;
use arguments::{Arguments, given_or};
use clap::{Args, ValueEnum};
use experiments::Experiment;

use crate::measure::machine;
use crate::output::docs::{self, Block};
use crate::output::{self, format, plot};

#[derive(Args)]
pub struct Request {
    /// The experiments to run, separated by commas [default: all]
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    experiments: Vec<Experiment>,
    #[command(flatten)]
    arguments: Arguments,
}

pub fn run(Request { experiments, arguments }: &Request) -> Result<()> {
    let out = &arguments.out;
    output::create_folder(out)?;
    let method = format!(
        "{}\nSeed {}. A time is the median over {} pairs, ± half the interquartile range; the limit is {} a GCD.",
        machine::provenance(),
        arguments.seed,
        arguments.samples,
        format::seconds(arguments.time_limit.as_secs_f64()),
    );
    output::print(&method)?;
    let mut document = format!("# The papers' experiments, rerun\n\n{method}\n");
    let mut blocks = vec![Block { name: "bench".into(), markdown: method, svg: None }];
    for experiment in given_or(experiments, Experiment::value_variants()) {
        let report = experiment.run(arguments)?;
        let name = format::flag_name(&experiment);
        let heading = format!("## {} (`{name}`)", experiment.title());
        output::write(&out.join(format!("{name}.csv")), &report.csv.csv())?;
        let block =
            Block { name, markdown: report.markdown(), svg: Some(plot::line_charts(&report.panels)?) };
        block.save_plot(out)?;
        output::print(&format!("{heading}\n\n{}", block.markdown))?;
        document += &format!("\n{heading}\n\n{}", block.with_image_in(""));
        output::write(&out.join("report.md"), &document)?;
        blocks.push(block);
    }
    output::print(&format!("Wrote report.md, with its CSV files and plots, to {}", out.display()))?;
    if arguments.update_docs { docs::update(&blocks) } else { Ok(()) }
}
