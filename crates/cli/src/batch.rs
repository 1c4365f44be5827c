//! One JSON request a line in, one reply a line out.

use std::io::Read;
use std::panic::{AssertUnwindSafe, catch_unwind};

use collins::{Error, Result};
use serde_json::Value;

use crate::answer::{self, Answer};
use crate::fields::Fields;
use crate::io::Lines;
use crate::resources::Resources;

/// Passes each reply to `emit` until that says to stop. Returns whether every request was answered.
pub fn serve(
    input: impl Read,
    resources: &Resources,
    mut emit: impl FnMut(&str) -> Result<bool>,
) -> Result<bool> {
    let mut lines = Lines::new(input, resources.max_text());
    let mut all_answered = true;
    while let Some(line) = lines.next_line()? {
        if line.as_ref().is_ok_and(|line| line.trim().is_empty()) {
            continue;
        }
        let (mut id, mut warnings) = (None, Vec::new());
        let reply = match line.and_then(|line| respond(line, &mut id, &mut warnings, resources)) {
            Ok(answer) => answer.body.into_line(id, warnings),
            Err(error) => {
                all_answered = false;
                answer::reply(id, [("error", answer::describe(&error).into())], warnings)
            }
        };
        if !emit(&reply)? {
            break;
        }
    }
    Ok(all_answered)
}

fn respond(
    line: String,
    id: &mut Option<Value>,
    warnings: &mut Vec<String>,
    resources: &Resources,
) -> Result<Answer> {
    let mut fields = Fields::parse(&line)?;
    drop(line);
    *id = fields.take_id();
    let request = fields.into_request()?;
    // Requests share no state, so even a bug need cost only its own line.
    catch_unwind(AssertUnwindSafe(|| answer::answer(request, resources, warnings)))
        .unwrap_or_else(|_| Err(Error::invalid("internal error; standard error has the details")))
}
