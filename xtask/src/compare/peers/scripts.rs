//! What to say to each interpreter.

use std::path::Path;
use std::time::Duration;

use serde_json::json;

use crate::compare::problem::{Argument, GENERATOR, Problem};
use crate::inputs::{Polynomial, VARIABLES};

const NAMES: [&str; 2] = ["f", "g"];

/// All that an interpreter is told before the first lap.
pub struct Setup<'a> {
    pub problem: &'a Problem,
    pub preparation: &'a str,
    pub call: &'a str,
    pub limit: Duration,
    pub folder: &'a Path,
}

pub struct Language {
    pub echo: fn(&str) -> String,
    pub version: &'static str,
    /// Reads the inputs and prints nothing.
    pub setup: fn(&Setup) -> String,
    /// Makes this many calls and prints the whole microseconds that they took, by the wall clock.
    pub lap: fn(u64) -> String,
    /// Prints the entries of an expression, between commas or semicolons and in any square brackets.
    pub show: fn(&str) -> String,
}

/// The commands of driver.py.
pub const DRIVER: Language = Language {
    echo: |word| format!("echo {word}"),
    version: "version",
    setup: driver_setup,
    lap: |calls| format!("lap {calls}"),
    show: |answer| format!("show {answer}"),
};

pub const GP: Language = Language {
    echo: |word| format!("print(\"{word}\")"),
    version: "print(strjoin(version()[1..3], \".\"))",
    setup: gp_setup,
    lap: |calls| {
        format!(
            "began = getwalltime(); for(i = 1, {calls}, h = work()); print(1000 * (getwalltime() - began))"
        )
    },
    show: |answer| format!("print(liftall({answer}))"),
};

pub const SINGULAR: Language = Language {
    echo: |word| format!("print(\"{word}\");"),
    version: "int n = system(\"version\"); print(string(n div 1000, \".\", n div 100 mod 10, \".\", n div 10 mod 10));",
    setup: singular_setup,
    lap: |calls| {
        format!("began = rtimer; for (i = 0; i < {calls}; i++) {{ call(); }}; print(rtimer - began);")
    },
    show: |answer| format!("print(string({answer}));"),
};

fn driver_setup(&Setup { problem, preparation, call, limit, folder }: &Setup) -> String {
    let terms = |f: &Polynomial| f.terms().map(|(e, c)| (e.to_vec(), c.to_string())).collect::<Vec<_>>();
    let arguments = problem.arguments.iter().map(|argument| {
        let columns = if let Argument::Matrix(rows) = argument { Some(rows[0].len()) } else { None };
        json!({"columns": columns, "entries": argument.entries().into_iter().map(terms).collect::<Vec<_>>()})
    });
    let setup = json!({
        "arguments": arguments.collect::<Vec<_>>(),
        "variables": problem.variables(),
        "modulus": problem.modulus.as_ref().map(ToString::to_string),
        "preparation": preparation,
        "call": call,
        "limit": limit.as_secs_f64(),
        "folder": folder.to_string_lossy(),
    });
    format!("load {setup}")
}

/// The terms in brackets nested by halves: a long flat sum overflows a parser's stack or takes quadratic time.
fn balanced_sum(f: &Polynomial) -> String {
    fn sum(terms: &[String]) -> String {
        match terms {
            [] => "0".into(),
            [term] => term.clone(),
            _ => {
                let (left, right) = terms.split_at(terms.len() / 2);
                format!("({})+({})", sum(left), sum(right))
            }
        }
    }
    let terms = f.terms().map(|(exponents, coefficient)| {
        let powers = f.ring().variables().iter().zip(exponents.iter()).filter(|(_, exponent)| **exponent > 0);
        powers.fold(coefficient.to_string(), |term, (name, exponent)| format!("{term}*{name}^{exponent}"))
    });
    sum(&terms.collect::<Vec<_>>())
}

fn gp_setup(&Setup { problem, preparation, call, .. }: &Setup) -> String {
    // Naming the variables first fixes their priority.
    let mut script = format!("[{}];\n", VARIABLES.join(","));
    script += "repeated = (m -> [vector(m[i, 2], j, m[i, 1]) | i <- [1..#m~]]);\n";
    let one = match (&problem.modulus, problem.extension) {
        (None, None) => "1".into(),
        (Some(p), None) => format!("Mod(1, {p})"),
        (None, Some(m)) => format!("({GENERATOR} = Mod({GENERATOR}, {m}))^0"),
        (Some(p), Some(m)) => format!("({GENERATOR} = ffgen(Mod(1, {p}) * ({m})))^0"),
    };
    script += &format!("one = {one};\n");
    for (name, argument) in NAMES.iter().zip(&problem.arguments) {
        script += &format!("{name} = one * ({});\n", argument.text(balanced_sum));
    }
    format!("{script}{preparation}\nwork = (() -> {call});")
}

const SINGULAR_PROCEDURES: &str = "
proc repeated(list l) {
    ideal all; int k; int m;
    for (k = 1; k <= size(l[2]); k++) { for (m = 0; m < l[2][k]; m++) { all[size(all) + 1] = l[1][k]; } }
    return(all);
};
proc primitive(ideal b) { for (int k = 1; k <= size(b); k++) { b[k] = cleardenom(b[k]); } return(b); };";

fn singular_setup(&Setup { problem, preparation, call, .. }: &Setup) -> String {
    let sums = |list: &[Polynomial]| list.iter().map(balanced_sum).collect::<Vec<_>>().join(",");
    let (count, prime) = (problem.variables().len(), problem.modulus.clone().unwrap_or(0.into()));
    let is_ideal = problem.arguments.iter().any(|argument| matches!(argument, Argument::List(_)));
    let rest = format!("({}), {}", VARIABLES[..count.max(1)].join(","), if is_ideal { "dp" } else { "lp" });
    let mut script = match problem.extension {
        Some(m) => format!("ring r = ({prime}, {GENERATOR}), {rest}; minpoly = {m};"),
        None => format!("ring r = {prime}, {rest};"),
    };
    script += &format!("short = 0; option(redSB); int began; int i; def h;{SINGULAR_PROCEDURES}\n");
    for (name, argument) in NAMES.iter().zip(&problem.arguments) {
        script += &match argument {
            Argument::Polynomial(f) => format!("poly {name} = {};\n", balanced_sum(f)),
            Argument::List(list) => format!("ideal {name} = {};\n", sums(list)),
            Argument::Matrix(rows) => {
                let (kind, columns) = (if count == 0 { "bigintmat" } else { "matrix" }, rows[0].len());
                // One list of all the entries would take quadratic time to read.
                let lines =
                    (1..).zip(rows).map(|(i, row)| format!("{name}[{i}, 1..{columns}] = {};\n", sums(row)));
                format!("{kind} {name}[{}][{columns}];\n{}", rows.len(), lines.collect::<String>())
            }
        };
    }
    format!("{script}{preparation}\nproc call() {{ h = {call}; }};")
}
