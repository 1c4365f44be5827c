//! `cargo xtask`: the tests, the papers' experiments, and Collins timed against other systems.

mod bench;
mod compare;
mod inputs;
mod measure;
mod output;
mod test;

use std::process::ExitCode;

use clap::Parser;

/// Tests and benchmarks of Collins
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Command {
    /// Run the Rust suite, and then the Python one in an environment of its own
    Test(test::Arguments),
    /// Rerun the experiments of Collins (1967) and Eckstein (2014)
    Bench(bench::Request),
    /// Time Collins against FLINT, PARI/GP, Singular, msolve, MPSolve and SymPy
    Compare(compare::Arguments),
}

fn run(command: Command) -> anyhow::Result<()> {
    // The papers and the peers use one thread. Running inside the pool spares each call a handover.
    rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(8 << 20).build()?.install(|| match command {
        Command::Test(arguments) => test::run(&arguments),
        Command::Bench(request) => bench::run(&request),
        Command::Compare(arguments) => compare::run(&arguments),
    })
}

fn main() -> ExitCode {
    match run(Command::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
