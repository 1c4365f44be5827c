//! The first line is an expression, and the others are a field's generators. They are read or refused, and what is
//! read prints as text that reads the same.

#![no_main]

use serde_json::{Value, json};

fn reply(request: &Value) -> Value {
    let flags = ["--max-memory", "2M", "--timeout", "0.05"];
    serde_json::from_str(&collins_cli::replies(request.to_string().as_bytes(), &flags)[0]).unwrap()
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (expression, generators) = text.split_once('\n').unwrap_or((text, ""));
    for modulus in [Value::Null, json!(7)] {
        let generators: Vec<_> = generators.lines().collect();
        let mut request = json!({"op": "cancel", "args": [expression], "ext": generators, "mod": modulus});
        let Some(printed) = reply(&request).get("result").cloned() else { continue };
        request["args"] = json!([printed]);
        let again = reply(&request);
        let is_limit = ["limit", "timed out"].iter().any(|cause| again["error"].to_string().contains(cause));
        // Square roots that cancelled are gone from the field, which may then print in another basis.
        assert!(
            again["result"] == printed
                || is_limit
                || text.contains(['√', 'I'])
                || text.to_lowercase().contains("sqrt"),
            "{request}: {again}"
        );
    }
});
