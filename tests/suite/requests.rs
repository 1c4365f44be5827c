//! No field of a request, and no flag, is ignored.

use std::process::Command;

use collins_operations::{OPERATIONS, Operation};
use serde_json::{Value, json};

use crate::command::{BINARY, batch};

/// A valid value for each field that only some operations take.
fn optional_fields() -> Vec<(String, Value)> {
    let fields = json!({
        "var": "x", "zmod": 8, "power": 2, "kernel": true, "transform": false, "name": "sylvester", "index": 0,
        "digits": 5, "range": "0,1", "complex": false, "tol": 0.1, "degree": 1, "order": "lex", "eliminate": "x",
        "prove": true,
    });
    fields.as_object().unwrap().clone().into_iter().collect()
}

fn takes(operation: &Operation, field: &str) -> bool {
    operation.parameters.iter().any(|parameter| parameter.name() == field)
}

/// Fails unless each request gets an error with its words.
fn assert_refused(requests: &[(Value, String)]) {
    let (_, replies) =
        batch(requests.iter().map(|(request, _)| format!("{request}\n")).collect::<String>().as_bytes());
    assert_eq!(replies.len(), requests.len());
    for ((request, cause), reply) in requests.iter().zip(replies) {
        assert!(reply["error"].as_str().is_some_and(|error| error.contains(cause)), "{request}: {reply}");
    }
}

#[test]
fn a_field_that_an_operation_would_ignore_is_an_error() {
    let mut requests = Vec::new();
    for operation in OPERATIONS {
        let request = |field: &str, value| json!({ "op": operation.name, "args": ["1"], field: value });
        for (field, value) in optional_fields().into_iter().filter(|(field, _)| !takes(operation, field)) {
            requests.push((request(&field, value), format!("takes no `{field}`")));
        }
        requests.push((request("params", "a".into()), "`params` is unknown".into()));
    }
    for op in ["rank", "dimension", "roots", "intersect", "solve", "agcd"] {
        requests.push((json!({ "op": op, "args": ["1"], "latex": true }), "takes no `latex`".into()));
    }
    let named = json!({ "op": "matrix", "name": "sylvester", "args": ["x", "x"], "algorithm": "bareiss" });
    requests.push((named, "does not apply".into()));
    assert_refused(&requests);
}

#[test]
fn a_flag_that_a_subcommand_would_ignore_is_wrong_usage() {
    for [name, flag] in
        [["gcd", "--var=x"], ["det", "--var=x"], ["smith", "--zmod=8"], ["expand", "--digits=5"]]
    {
        let output = Command::new(BINARY).args([name, "1", flag]).output().unwrap();
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{name} {flag}");
    }
}
