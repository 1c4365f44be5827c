//! What to say to each interpreter.

use serde_json::json;

use crate::compare::problem::{Operation, PRODUCTS, Problem};
use crate::inputs::{Polynomial, VARIABLES};

pub struct Language {
    pub echo: fn(&str) -> String,
    pub version: &'static str,
    /// Reads the inputs and prints nothing; `None` if the system lacks the operation.
    pub setup: fn(&Problem) -> Option<String>,
    /// Makes this many calls and prints the whole microseconds that they took, by the wall clock.
    pub lap: fn(u64) -> String,
    pub answer: &'static str,
}

/// The commands of driver.py.
pub const DRIVER: Language = Language {
    echo: |word| format!("echo {word}"),
    version: "version",
    setup: driver_setup,
    lap: |calls| format!("lap {calls}"),
    answer: "answer",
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
    answer: "print(liftall(h))",
};

pub const SINGULAR: Language = Language {
    echo: |word| format!("print(\"{word}\");"),
    version: "int n = system(\"version\"); print(string(n div 1000, \".\", n div 100 mod 10, \".\", n div 10 mod 10));",
    setup: singular_setup,
    lap: |calls| {
        format!("began = rtimer; for (i = 0; i < {calls}; i++) {{ call(); }}; print(rtimer - began);")
    },
    answer: "print(string(h));",
};

fn driver_setup(problem: &Problem) -> Option<String> {
    let (operation, modulus) = match &problem.operation {
        Operation::Gcd => ("gcd", None),
        Operation::GcdModulo(prime) => ("gcd", Some(prime.to_string())),
        Operation::Resultant => ("resultant", None),
        Operation::Determinant => ("det", None),
        // A loop in Python would time the interpreter.
        Operation::FieldProducts(..) => return None,
    };
    let terms = |f: &Polynomial| f.terms().map(|(e, c)| (e.to_vec(), c.to_string())).collect::<Vec<_>>();
    let inputs: Vec<_> = problem.inputs.iter().map(terms).collect();
    let variables = problem.ring().variables();
    Some(format!(
        "load {}",
        json!({"operation": operation, "modulus": modulus, "variables": variables, "inputs": inputs})
    ))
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
        let powers = VARIABLES.iter().zip(exponents.iter()).filter(|(_, exponent)| **exponent > 0);
        powers.fold(coefficient.to_string(), |term, (name, exponent)| format!("{term}*{name}^{exponent}"))
    });
    sum(&terms.collect::<Vec<_>>())
}

fn gp_setup(problem: &Problem) -> Option<String> {
    let inputs: Vec<_> = problem.inputs.iter().map(balanced_sum).collect();
    let pair = || format!("f = {};\ng = {};", inputs[0], inputs[1]);
    let (data, call) = match &problem.operation {
        Operation::Gcd => (pair(), "gcd(f, g)"),
        Operation::GcdModulo(p) => (format!("{}\nf *= Mod(1, {p}); g *= Mod(1, {p});", pair()), "gcd(f, g)"),
        Operation::Resultant => (pair(), "polresultant(f, g, x)"),
        Operation::Determinant => {
            let rows: Vec<_> = inputs.chunks(problem.order()).map(|row| row.join(",")).collect();
            (format!("f = [{}];", rows.join(";")), "matdet(f)")
        }
        Operation::FieldProducts(p, modulus) => {
            let elements = format!(
                "g = ffgen(Mod(1, {p}) * ({}), 'x);\nf = subst([{}], x, g) * g^0;",
                balanced_sum(modulus),
                inputs.join(",")
            );
            (format!("{elements}\nf = vector({}, i, f[(i - 1) % #f + 1]);", PRODUCTS + 1), "vecprod(f)")
        }
    };
    // Naming the variables first fixes their priority.
    Some(format!("[{}];\n{data}\nwork = (() -> {call});", VARIABLES.join(",")))
}

fn singular_setup(problem: &Problem) -> Option<String> {
    let inputs: Vec<_> = problem.inputs.iter().map(balanced_sum).collect();
    let (count, order) = (problem.ring().variables().len(), problem.order());
    let pair = || format!("poly f = {};\npoly g = {};\npoly h;", inputs[0], inputs[1]);
    let matrix = |kind, result| {
        // One list of all the entries would take quadratic time to read.
        let rows = (1..)
            .zip(inputs.chunks(order))
            .map(|(i, row)| format!("f[{i}, 1..{order}] = {};\n", row.join(",")));
        format!("{kind} f[{order}][{order}];\n{}{result} h;", rows.collect::<String>())
    };
    let (data, call) = match &problem.operation {
        Operation::Gcd => (pair(), "gcd(f, g)"),
        // Its prime fields end at 2^31.
        Operation::GcdModulo(_) => return None,
        // A loop would time the interpreter.
        Operation::FieldProducts(..) => return None,
        Operation::Resultant => (pair(), "resultant(f, g, x)"),
        Operation::Determinant if count == 0 => (matrix("bigintmat", "bigint"), "det(f)"),
        Operation::Determinant => (matrix("matrix", "poly"), "det(f)"),
    };
    let variables = VARIABLES[..count.max(1)].join(",");
    Some(format!(
        "ring r = 0, ({variables}), lp; short = 0; int began; int i;\n{data}\nproc call() {{ h = {call}; }};"
    ))
}
