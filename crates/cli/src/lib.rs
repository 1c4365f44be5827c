//! The `collins` command.
//!
//! **This library is internal**, there for the tests and the fuzz target; programs should depend on `collins`.
//! A subcommand and a batch line both become a `Request`, which `collins-dynamic` computes and `present` writes out.

mod answer;
mod arguments;
mod batch;
mod fields;
mod io;
mod plot;
mod present;
mod request;
mod resources;

use std::process::ExitCode;

use arguments::Task;
use clap::ArgMatches;
use collins::Result;
use collins_base::Threads;
use resources::Resources;

/// Runs the command line of this process.
#[doc(hidden)]
pub fn main() -> ExitCode {
    let (resources, matches) = arguments::parse(std::env::args_os());
    resources.keep_freed_pages();
    match Threads::new(resources.threads()).install(|| run(&matches, &resources)) {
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
    let (resources, _) = arguments::parse(["collins", "batch"].iter().chain(flags).map(Into::into));
    let mut replies = Vec::new();
    let collect = |reply: &str| {
        replies.push(reply.to_owned());
        Ok(true)
    };
    batch::serve(input, &resources, collect).expect("a slice can be read");
    replies
}

/// Returns whether every request was answered.
fn run(matches: &ArgMatches, resources: &Resources) -> Result<bool> {
    match arguments::task(matches, resources)? {
        Task::Batch => batch::serve(std::io::stdin().lock(), resources, io::print),
        Task::Completions(shell) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut arguments::command(), "collins", &mut script);
            io::print(String::from_utf8_lossy(&script).trim_end()).map(|_| true)
        }
        Task::Notices => io::print(include_str!("../NOTICES.txt").trim_end()).map(|_| true),
        Task::Single(request, destination) => {
            let mut warnings = Vec::new();
            let answer = answer::answer(*request, resources, &mut warnings);
            warnings.iter().for_each(|warning| io::note("warning", warning));
            let answer = answer?;
            destination.deliver(answer.body.into_line(None, warnings), answer.plot).map(|()| true)
        }
    }
}
