//! Collins timed through `collins batch`, which reports the time of the library call alone.
//! Calling every operation from here would compile each of them again for every `cargo xtask`.

use std::env;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use super::library::Budget;
use super::problem::{Argument, Problem, Solved};
use crate::measure::{Plan, Stop};

/// Builds the release command, and gives its path.
pub fn build() -> Result<PathBuf> {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    let status = cargo.args(["build", "--release", "--package", "collins-cli"]).status();
    ensure!(status.context("cannot start cargo")?.success(), "cannot build the `collins` command");
    let xtask = env::current_exe()?;
    let target = xtask.ancestors().nth(2).context("xtask is not in cargo's target folder")?;
    Ok(target.join(format!("release/collins{}", env::consts::EXE_SUFFIX)))
}

/// `fields` is a JSON object, whose fields prevail over those that the problem gives.
fn request(operation: &str, fields: &str, problem: &Problem) -> Result<Value> {
    let texts = problem.arguments.iter().flat_map(|argument| match argument {
        Argument::List(equations) => equations.iter().map(ToString::to_string).collect(),
        other => vec![other.text(ToString::to_string)],
    });
    let mut args: Vec<_> = texts.collect();
    if operation == "apart" {
        args = vec![format!("({})", args.join(")/("))];
    }
    let (prime, variables) = (problem.modulus.as_ref().map(ToString::to_string), problem.variables());
    let mut request = json!({
        "op": operation,
        "args": args,
        "vars": (!variables.is_empty()).then_some(variables),
        "mod": prime,
        "ext": problem.extension,
    });
    for (key, value) in serde_json::from_str::<serde_json::Map<_, _>>(fields)? {
        request[key] = value;
    }
    Ok(request)
}

/// The numbers and polynomials of a result, as the peers list them.
fn entries(result: &Value) -> Vec<String> {
    let repeated = |pair: &Value| vec![pair[0].clone(); pair[1].as_u64().unwrap_or(0) as usize];
    match result {
        Value::String(text) => vec![text.clone()],
        Value::Array(list) => list.iter().flat_map(entries).collect(),
        Value::Object(fields) => match fields.get("factors").and_then(Value::as_array) {
            Some(factors) => entries(&factors.iter().flat_map(repeated).collect()),
            None if fields.contains_key("lo") => entries(&fields["lo"]),
            None if fields.contains_key("parameter") => entries(&fields["polynomial"]),
            None => fields
                .iter()
                .filter(|(key, _)| *key != "multiplicity")
                .flat_map(|(_, v)| entries(v))
                .collect(),
        },
        number => vec![number.to_string()],
    }
}

fn ask(server: &mut Child, request: &Value) -> Result<Value> {
    let (input, output) = server.stdin.as_mut().zip(server.stdout.as_mut()).expect("both are pipes");
    input.write_all(format!("{request}\n").as_bytes())?;
    let mut line = String::new();
    ensure!(BufReader::new(output).read_line(&mut line)? > 0, "it exited");
    Ok(serde_json::from_str(&line)?)
}

pub fn time(
    program: &Path,
    operation: &str,
    fields: &str,
    problem: &Problem,
    budget: Budget,
) -> Result<Solved> {
    let (mut request, (plan, limit)) = (request(operation, fields, problem)?, budget);
    let mut command = Command::new(program);
    command.args(["batch", "--threads", "1"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut server = command.spawn().with_context(|| format!("cannot run {}", program.display()))?;
    // As in this process, only the first call watches a deadline.
    request["timeout"] = limit.as_secs_f64().into();
    let mut reply = Value::Null;
    // It reads the clock around each call, so a lap is one call.
    let timing = Plan { shortest_lap: 0.0, ..*plan }.time(|_| {
        reply = ask(&mut server, &request).map_err(|error| Stop::Failed(error.to_string()))?;
        request["timeout"] = Value::Null;
        reply["seconds"].as_f64().ok_or_else(|| match reply["error"].as_str().unwrap_or_default() {
            error if error.starts_with("timed out") => Stop::TimedOut(limit.as_secs_f64()),
            error => Stop::Failed(error.into()),
        })
    });
    // This closes its input, which ends it.
    server.wait()?;
    Ok(timing.map(|summary| (summary, entries(&reply["result"]))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_are_flattened() {
        let flat = |result| entries(&result).join(" ");
        assert_eq!(flat(json!({"unit": "2", "factors": [["x", 2], ["y", 1]]})), "x x y");
        let root = json!({"re": {"lo": "1", "hi": "2"}, "im": {"lo": "3", "hi": "4"}, "multiplicity": 1});
        assert_eq!(flat(json!([root])), "1 3");
        assert_eq!(flat(json!({"polynomial": "0", "terms": [["1/2", "x", 2]]})), "0 1/2 x 2");
    }
}
