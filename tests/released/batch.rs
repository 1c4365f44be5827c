//! The batch protocol, and `--json`.

use collins::Rational;
use serde_json::{Value, json};

use crate::approx::assert_near;
use crate::command::{answer, run};

fn parse(lines: &str) -> Vec<Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn result(request: Value) -> Value {
    let outcome = run(&["batch"], request.to_string().as_bytes());
    assert_eq!(outcome.status, 0, "{}", outcome.out);
    parse(&outcome.out).remove(0)["result"].take()
}

/// Whether `found` is `expected`, but for the fields that an object may gain.
fn extends(found: &Value, expected: &Value) -> bool {
    match expected {
        Value::Object(fields) => fields.iter().all(|(name, field)| extends(&found[name], field)),
        _ => found == expected,
    }
}

/// Each line has a request and its result, or no result if it is refused.
#[test]
fn the_exchanges_hold() {
    let exchanges = parse(include_str!("batch.jsonl"));
    let requests: String = exchanges.iter().map(|exchange| format!("{}\n\n", exchange["request"])).collect();
    let outcome = run(&["batch", "--threads", "1"], requests.as_bytes());
    let replies = parse(&outcome.out);
    assert_eq!((outcome.status, replies.len()), (1, exchanges.len()));
    for (exchange, reply) in exchanges.iter().zip(replies) {
        assert_eq!(reply.get("id"), exchange["request"].get("id"));
        let holds = match exchange.get("result") {
            Some(result) => {
                extends(&reply["result"], result)
                    && reply["seconds"].is_number()
                    && reply.get("error").is_none()
            }
            None => reply["error"].is_string() && reply.get("result").is_none(),
        };
        assert!(holds, "{exchange}\n{reply}");
    }
}

#[test]
fn a_bad_line_or_field_costs_no_other() {
    let lines = [
        "not JSON",
        r#"{"op": "expand", "args": ["x^11"]}"#,
        r#"{"op": "expand", "args": ["x^10"], "colour": "red"}"#,
    ];
    let replies = parse(&run(&["batch", "--max-exponent", "10"], lines.join("\n").as_bytes()).out);
    assert!(replies[0]["error"].is_string() && replies[1]["error"].is_string());
    assert!(replies[2]["result"] == "x^10" && replies[2]["warnings"][0].is_string());
}

#[test]
fn the_json_flag_gives_a_reply() {
    let reply = parse(&answer(&["xgcd", "x^2 + 1", "x + 1", "--json"])).remove(0);
    assert!(extends(&reply["result"], &json!({"gcd": "1", "s": "1/2", "t": "-1/2*x + 1/2"})));
    assert!(reply["seconds"].is_number());
}

/// Asserts that an interval holds the square root of `square` to ten digits.
#[track_caller]
fn assert_holds_root(interval: &Value, square: i64) {
    let [lo, hi] = ["lo", "hi"].map(|end| interval[end].as_str().unwrap().parse::<Rational>().unwrap());
    assert!(&lo * &lo <= square.into() && &hi * &hi >= square.into());
    assert!((hi - &lo) * 9_000_000_000 <= lo);
}

#[test]
fn roots_and_points_come_in_intervals() {
    for range in [json!("0,inf"), json!([1, "3/2"]), json!([0, null])] {
        let roots = result(json!({"op": "roots", "args": ["(x^2 - 2)^3"], "digits": 10, "range": range}));
        assert_eq!((roots.as_array().unwrap().len(), &roots[0]["multiplicity"]), (1, &json!(3)));
        assert_holds_root(&roots[0], 2);
    }
    let points =
        result(json!({"op": "intersect", "args": ["u^2 = 2", "v = 2*u"], "digits": 10, "range": "0,2"}));
    assert_eq!(points.as_array().unwrap().len(), 1);
    assert_holds_root(&points[0]["u"], 2);
    assert_holds_root(&points[0]["v"], 8);
}

#[test]
fn approximate_gcds_come_as_floats() {
    for (field, value) in [("tol", json!(1e-5)), ("degree", json!(1))] {
        let found = result(
            json!({"op": "agcd", "args": ["x^2 - 2.333333*x + 0.666667", [1, 0.666667, -0.333333]], field: value}),
        );
        let gcd: Vec<f64> = found["gcd"].as_array().unwrap().iter().map(|c| c.as_f64().unwrap()).collect();
        assert_near(&gcd, &[1.0, -1.0 / 3.0]);
        assert!(found["degree"] == 1 && found["residual"].as_f64().unwrap() < 1e-5);
    }
}
