//! The two commands as a user runs them.

use std::fs;
use std::path::Path;
use std::process::Command;

/// Whether it succeeded, and everything that it printed.
fn xtask(arguments: &str, out: &Path) -> (bool, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    let output = command.args(arguments.split(' ')).arg("--out").arg(out).output().unwrap();
    (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[test]
fn a_tiny_run_writes_every_file() {
    let out = tempfile::tempdir().unwrap();
    let (succeeded, text) = xtask("bench --degrees 2,3 --digits 1 --samples 1 --time-limit 60", out.path());
    assert!(succeeded, "{text}");
    let read = |name: &str| fs::read_to_string(out.path().join(name)).unwrap();
    for name in ["table1", "length", "exponent", "growth", "common-factor", "abnormal", "eckstein"] {
        assert!(read(&format!("{name}.csv")).lines().count() > 1, "{name}");
        assert!(read(&format!("{name}.svg")).contains("<circle"), "{name}");
        assert!(read("report.md").contains(&format!("({name}.svg)")), "{name}");
    }
    // Two numbers of variables, two degrees and six algorithms.
    assert_eq!(read("table1.csv").lines().filter(|line| line.contains(",ok,")).count(), 2 * 2 * 6);
    assert!(text.contains("**Holds:** Subresultants stay within Hadamard's bound"), "{text}");
    assert!(text.contains("**Holds:** In example 4.4"), "{text}");
}

#[test]
fn a_hopeless_cell_is_stopped_and_shown() {
    let out = tempfile::tempdir().unwrap();
    let flags =
        "bench --experiments table1 --degrees 35 --variables 1 --algorithms euclidean --time-limit 0.01";
    let (succeeded, text) = xtask(flags, out.path());
    assert!(succeeded && text.contains("> 10 ms") && text.contains("**Not tested:**"), "{text}");
}

#[test]
fn bad_flags_are_explained() {
    let out = tempfile::tempdir().unwrap();
    for (arguments, expected) in [
        ("bench --degrees 0", "not in 1..=2000"),
        ("bench --time-limit nan", "number of seconds"),
        ("bench --algorithms fast", "subresultant"),
        ("bench --variables 8 --degrees 100", "lower --degrees"),
        ("compare --workloads all", "res2-small"),
        ("compare --peers flint --python no-such-python", "pip install python-flint"),
        ("compare --accelerator --python no-such-python", "pip install . sympy"),
    ] {
        let (succeeded, text) = xtask(arguments, out.path());
        assert!(!succeeded && text.contains(expected), "{arguments}: {text}");
    }
}
