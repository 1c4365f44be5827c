//! The `collins` command.
//!
//! **This library is internal**, there for the tests and the fuzz target; programs should depend on `collins`.
//! A subcommand and a batch line both become a `Request`, and get an `Answer`.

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
use clap::{CommandFactory, Parser};
use collins::{Error, Result};
use request::Request;

/// Runs the command line of this process.
#[doc(hidden)]
pub fn main() -> ExitCode {
    match run(Arguments::from_command_line()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            io::note("error", &answer::describe(&error));
            ExitCode::FAILURE
        }
    }
}

/// The replies of `collins batch` to `input`, under these flags.
#[doc(hidden)]
pub fn replies(input: &[u8], flags: &[&str]) -> Vec<String> {
    let (arguments, mut replies) =
        (Arguments::parse_from([&["collins", "batch"], flags].concat()), Vec::new());
    let collect = |reply: &str| {
        replies.push(reply.to_owned());
        Ok(true)
    };
    batch::serve(input, &arguments.resources, collect).expect("a slice can be read");
    replies
}

/// Returns whether every request was answered.
fn run(Arguments { command, resources }: Arguments) -> Result<bool> {
    // Once glibc has seen a large block freed, it keeps such blocks instead of mapping them afresh for each step.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(30 << 20)));
    // The main thread works too, so a small job never waits for another.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(resources.threads.map_or(0, usize::from));
    pool.use_current_thread()
        .build_global()
        .map_err(|error| Error::invalid(format!("cannot start the threads: {error}")))?;
    match command {
        Command::Batch => batch::serve(std::io::stdin().lock(), &resources, io::print),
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
