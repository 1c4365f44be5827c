//! `cargo xtask compare`.

mod accelerator;
mod arguments;
mod batch;
mod check;
mod generators;
mod library;
mod operations;
mod peers;
mod problem;
mod report;
mod workloads;

use anyhow::{Context, Result, ensure};
pub use arguments::Arguments;
use arguments::PLAN;
use clap::ValueEnum;
use peers::Peer;
use report::Row;
use workloads::WORKLOADS;

use crate::inputs::Random;
use crate::measure::Stop;
use crate::output::{self, docs};

pub fn run(arguments: &Arguments) -> Result<()> {
    output::create_folder(&arguments.out)?;
    if arguments.accelerator {
        return accelerator::run(arguments);
    }
    compare_with_peers(arguments)?;
    if arguments.workloads.is_empty() && arguments.peers.is_empty() {
        if accelerator::is_installed(arguments) {
            return accelerator::run(arguments);
        }
        eprintln!("SymPy's accelerator was not found. To install it: {}", accelerator::INSTALLATION);
    }
    Ok(())
}

fn compare_with_peers(arguments: &Arguments) -> Result<()> {
    let installed = find_peers(arguments)?;
    let is_chosen = |name| arguments.workloads.is_empty() || arguments.workloads.iter().any(|w| w == name);
    let chosen: Vec<_> = WORKLOADS.iter().filter(|workload| is_chosen(workload.name)).collect();
    let needs_command = chosen.iter().any(|workload| workload.operation.in_process.is_none());
    let collins = match &arguments.collins {
        None if needs_command => batch::build()?,
        given => given.clone().unwrap_or_default(),
    };
    let progress = output::progress(chosen.len() * installed.len());
    let (mut rows, mut disagreements) = (Vec::new(), Vec::new());
    for workload in chosen {
        let problem = (workload.build)(&mut Random::new(arguments.seed));
        let (operation, budget) = (workload.operation, (&PLAN, arguments.time_limit));
        let solved = operation.time(&problem, budget, &collins).with_context(|| workload.name)?;
        let agree = |a: &[_], b: &[_]| operation.check.agree([a, b], problem.modulus.as_ref());
        let mut theirs = Vec::new();
        for &(peer, _) in &installed {
            progress.set_message(format!("{peer}: {}", workload.title));
            let outcome = workload.call(peer).map_or(Err(Stop::NotRun), |call| {
                call.time(&problem, budget, &arguments.python, &arguments.out)
            });
            theirs.push((
                peer,
                match (outcome, &solved) {
                    (Ok((_, answer)), Ok((_, expected))) if !agree(&answer, expected) => {
                        disagreements.push(format!("{peer} on {}", workload.name));
                        Err(Stop::Failed("its answer differs from that of Collins".into()))
                    }
                    (outcome, _) => outcome.map(|(summary, _)| summary),
                },
            ));
            progress.inc(1);
        }
        rows.push(Row { workload, ours: solved.map(|(summary, _)| summary), theirs });
    }
    drop(progress);

    let block = report::block(&rows, &installed, arguments)?;
    output::write(&arguments.out.join("compare.md"), &block.with_image_in(""))?;
    output::write(&arguments.out.join("compare.csv"), &report::csv(&rows).csv())?;
    block.save_plot(&arguments.out)?;
    output::print(&block.markdown)?;
    output::print(&format!("Wrote compare.md, with its CSV file and plot, to {}", arguments.out.display()))?;
    ensure!(disagreements.is_empty(), "the answers differ: {}", disagreements.join(", "));
    if arguments.update_docs { docs::update(&[block]) } else { Ok(()) }
}

/// The chosen peers that are installed, with their versions.
fn find_peers(arguments: &Arguments) -> Result<Vec<(Peer, String)>> {
    let mut installed = Vec::new();
    for &peer in Peer::value_variants() {
        if arguments.peers.is_empty() || arguments.peers.contains(&peer) {
            match peer.version(&arguments.python) {
                Some(version) => installed.push((peer, version)),
                None => eprintln!("{peer} was not found. To install it: {}", peer.installation()),
            }
        }
    }
    ensure!(!installed.is_empty(), "there is no system to compare with");
    Ok(installed)
}
