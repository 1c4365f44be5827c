//! The other systems. Each runs as an interpreter that is given a problem and then asked for timed laps.

mod interpreter;
mod scripts;

use std::fmt;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use clap::ValueEnum;
use collins::Ring;
use interpreter::Interpreter;

use super::problem::{Problem, Solved};
use crate::measure::{Plan, Stop};
use crate::output::format::flag_name;

/// For starting, reading the inputs and printing the answer, none of which is timed.
const PATIENCE: Duration = Duration::from_secs(60);

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Peer {
    Flint,
    Pari,
    Singular,
    Sympy,
}

impl Peer {
    pub fn installation(self) -> &'static str {
        match self {
            Peer::Flint => "pip install python-flint",
            Peer::Pari => "apt install pari-gp, or brew install pari",
            Peer::Singular => "apt install singular, or brew install singular",
            Peer::Sympy => "pip install sympy",
        }
    }

    fn language(self) -> &'static scripts::Language {
        match self {
            Peer::Flint | Peer::Sympy => &scripts::DRIVER,
            Peer::Pari => &scripts::GP,
            Peer::Singular => &scripts::SINGULAR,
        }
    }

    fn start(self, python: &Path) -> Result<Interpreter, Stop> {
        let name = flag_name(&self);
        let (program, arguments): (&Path, &[&str]) = match self {
            Peer::Flint | Peer::Sympy => (python, &["-u", "-c", include_str!("driver.py"), &name]),
            Peer::Pari => ("gp".as_ref(), &["-q", "-f", "-s", "2G", "-D", "nbthreads=1", "-D", "colors=no"]),
            Peer::Singular => ("Singular".as_ref(), &["-q", "-t", "--no-rc", "--ticks-per-sec=1000000"]),
        };
        let mut command = Command::new(program);
        command.args(arguments);
        Interpreter::start(command, self.language().echo).map_err(|error| Stop::Failed(error.to_string()))
    }

    /// `None` if it is not installed.
    pub fn version(self, python: &Path) -> Option<String> {
        self.start(python).ok()?.ask(self.language().version, PATIENCE).ok()
    }

    pub fn time(self, problem: &Problem, plan: &Plan, limit: Duration, python: &Path) -> Solved {
        let language = self.language();
        let setup = (language.setup)(problem).ok_or(Stop::Unsupported)?;
        let mut interpreter = self.start(python)?;
        match interpreter.ask(&setup, PATIENCE)?.as_str() {
            "" => {}
            "unsupported" => return Err(Stop::Unsupported),
            complaint => return Err(unexpected(complaint)),
        }
        let mut allowed = limit;
        let summary = plan.time(|calls| {
            // As for Collins, the limit is for the first call; the later laps repeat work known to be short.
            let reply = interpreter.ask(&(language.lap)(calls), std::mem::replace(&mut allowed, PATIENCE))?;
            reply.parse::<u64>().map(|microseconds| microseconds as f64 / 1e6).map_err(|_| unexpected(&reply))
        })?;
        let answer = interpreter.ask(language.answer, PATIENCE)?;
        Ok((summary, problem.ring().parse(&answer).map_err(|_| unexpected(&answer))?))
    }
}

fn unexpected(reply: &str) -> Stop {
    let words = reply.split_whitespace().collect::<Vec<_>>().join(" ");
    Stop::Failed(format!("it printed `{}`", words.chars().take(200).collect::<String>()))
}

impl fmt::Display for Peer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Peer::Flint => "FLINT",
            Peer::Pari => "PARI/GP",
            Peer::Singular => "Singular",
            Peer::Sympy => "SymPy",
        })
    }
}
