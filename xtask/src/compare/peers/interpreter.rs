//! A child process that answers commands, and is ended when dropped.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use crate::measure::Stop;

const END_OF_REPLY: &str = "end-of-reply";

pub struct Interpreter {
    child: Child,
    commands: Sender<String>,
    lines: Receiver<String>,
    echo: fn(&str) -> String,
}

impl Interpreter {
    /// `echo` gives the command that prints a word on a line of its own.
    pub fn start(mut command: Command, echo: fn(&str) -> String) -> io::Result<Self> {
        let ((input, mut to_child), (from_child, output)) = (io::pipe()?, io::pipe()?);
        let child = command.stdin(Stdio::from(input)).stderr(output.try_clone()?).stdout(output).spawn()?;
        // A pipe has no timeout, so each end gets a thread. Both finish when the child does.
        let ((commands, unsent), (sender, lines)) = (mpsc::channel::<String>(), mpsc::channel());
        thread::spawn(move || unsent.iter().try_for_each(|text| to_child.write_all(text.as_bytes())));
        thread::spawn(move || {
            BufReader::new(from_child).lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Ok(Interpreter { child, commands, lines, echo })
    }

    /// Everything that the command prints, errors included.
    pub fn ask(&mut self, command: &str, limit: Duration) -> Result<String, Stop> {
        let deadline = Instant::now() + limit;
        // If the child is gone, the loop below reports its last words.
        self.commands.send(format!("{command}\n{}\n", (self.echo)(END_OF_REPLY))).ok();
        let mut reply = Vec::new();
        loop {
            match self.lines.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
                Ok(line) if line.trim() == END_OF_REPLY => return Ok(reply.join("\n").trim().into()),
                Ok(line) => reply.push(line),
                Err(RecvTimeoutError::Timeout) => return Err(Stop::TimedOut(limit.as_secs_f64())),
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(Stop::Failed(format!("it exited: {}", reply.pop().unwrap_or_default())));
                }
            }
        }
    }
}

impl Drop for Interpreter {
    fn drop(&mut self) {
        // Both fail only if it has already ended.
        self.child.kill().ok();
        self.child.wait().ok();
    }
}
