//! One JSON request a line in, one reply a line out.

use std::io::BufRead;
use std::panic::{AssertUnwindSafe, catch_unwind};

use collins::{Error, Result};
use serde_json::Value;

use crate::answer::{self, Answer};
use crate::arguments::Resources;
use crate::io::Lines;
use crate::request::Request;

/// Passes each reply to `emit` until that says to stop. Returns whether every request was answered.
pub fn serve(
    input: impl BufRead,
    resources: &Resources,
    mut emit: impl FnMut(&str) -> Result<bool>,
) -> Result<bool> {
    let mut lines = Lines::new(input, resources.max_text())?;
    let mut all_answered = true;
    while let Some(line) = lines.next_line()? {
        if line.as_ref().is_ok_and(|line| line.trim().is_empty()) {
            continue;
        }
        let mut id = None;
        let reply = match line.and_then(|line| respond(line, &mut id, resources)) {
            Ok(answer) => answer.into_line(id),
            Err(error) => {
                all_answered = false;
                answer::reply(id, [("error", answer::describe(&error).into())])
            }
        };
        if !emit(&reply)? {
            break;
        }
    }
    Ok(all_answered)
}

fn respond(line: String, id: &mut Option<Value>, resources: &Resources) -> Result<Answer> {
    let parsed = serde_json::from_str(&line)
        .map_err(|error| Error::invalid(format!("the line is not JSON: {error}")))?;
    drop(line);
    let Value::Object(mut object) = parsed else {
        return Err(Error::invalid("a request must be a JSON object"));
    };
    *id = object.shift_remove("id");
    let request = Request::from_json(object)?;
    // Requests share no state, so even a bug need cost only its own line.
    catch_unwind(AssertUnwindSafe(|| crate::answer_with_progress(&request, resources)))
        .unwrap_or_else(|_| Err(Error::invalid("internal error; standard error has the details")))
}
