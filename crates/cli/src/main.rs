//! The `collins` command. A subcommand and a batch line both become a [`Request`], and get an [`Answer`].

mod answer;
mod arguments;
mod batch;
mod io;
mod operations;
mod plot;
mod request;

use std::process::ExitCode;

use answer::Answer;
use arguments::{Arguments, Command, Resources};
use clap::CommandFactory;
use collins::{Error, Result};
use request::Request;

fn main() -> ExitCode {
    match run(Arguments::from_command_line()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            io::note("error", &answer::describe(&error));
            ExitCode::FAILURE
        }
    }
}

/// Returns whether every request was answered.
fn run(Arguments { command, resources }: Arguments) -> Result<bool> {
    // The main thread works too, so a small job never waits for another.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(resources.threads.map_or(0, usize::from));
    pool.use_current_thread()
        .build_global()
        .map_err(|error| Error::invalid(format!("cannot start the threads: {error}")))?;
    match command {
        Command::Batch => batch::serve(&resources),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "collins", &mut script);
            io::print(String::from_utf8_lossy(&script).trim_end()).map(|_| true)
        }
        Command::Single(operation) => {
            let (request, destination) = operation.into_request(&resources)?;
            let answer = answer_with_progress(&request, &resources)?;
            answer.warnings.iter().for_each(|warning| io::note("warning", warning));
            destination.deliver(answer).map(|()| true)
        }
    }
}

fn answer_with_progress(request: &Request, resources: &Resources) -> Result<Answer> {
    let options = request.options(resources);
    match io::ProgressBar::on_terminal() {
        Some(bar) => operations::answer(request, &options.progress(bar.callback())),
        None => operations::answer(request, &options),
    }
}
