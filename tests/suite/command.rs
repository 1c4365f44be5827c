//! The command line and the batch protocol, through a real process.

use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

pub const BINARY: &str = env!("CARGO_BIN_EXE_collins-under-test");

fn start(arguments: &[&str]) -> Child {
    Command::new(BINARY)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// The exit status, standard output and standard error.
fn run(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let mut child = start(arguments);
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may end without reading.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let [out, error] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, error)
}

fn answer(arguments: &[&str]) -> String {
    let (status, out, error) = run(arguments, b"");
    assert_eq!((status, error.as_str()), (0, ""));
    out.trim_end().to_owned()
}

fn refusal(arguments: &[&str]) -> String {
    let (status, out, error) = run(arguments, b"");
    assert_eq!((status, out.as_str()), (1, ""), "{arguments:?}: {error}");
    error
}

pub fn batch(input: &[u8]) -> (i32, Vec<Value>) {
    let (status, out, _) = run(&["batch"], input);
    (status, out.lines().map(|line| serde_json::from_str(line).unwrap()).collect())
}

pub fn scratch(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name)
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn arguments_may_start_with_a_minus_before_and_after_options() {
    assert_eq!(answer(&["gcd", "-x^2 + 1", "--mod", "7", "-x - 1"]), "x + 1");
    assert_eq!(answer(&["resultant", "--var", "y", "-2", "-y^3"]), "-8");
}

#[test]
fn files_and_standard_input_are_read_in_any_encoding() {
    let text = "2·x² –\r\n1";
    let marked = format!("\u{feff}{text}");
    let encodings = [
        text.into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        b"2\xb7x\xb2 \x96\r1".to_vec(),
    ];
    for bytes in encodings {
        std::fs::write(scratch("encoded"), &bytes).unwrap();
        let file = format!("@{}", scratch("encoded").display());
        assert_eq!(run(&["mul", &file, "-"], &bytes), (0, "4*x^4 - 4*x^2 + 1\n".into(), String::new()));
    }
    assert!(run(&["expand", "-"], &utf16("x + 1", u16::to_le_bytes)).2.contains("byte order mark"));
}

#[test]
fn batch_reads_any_encoding_and_line_end() {
    // One byte of Ċ in UTF-16 is that of a line feed.
    let text = "\u{feff}{\"op\":\"expand\",\"args\":[\"Ċ²\"]}\r\n\r\n{\"op\":\"expand\",\"args\":[\"y\"]}\r{\"op\":\"rank\",\"args\":[\"[1]\"]}";
    for bytes in [text.into(), utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)] {
        let (status, replies) = batch(&bytes);
        assert_eq!(
            (status, replies.iter().map(|reply| reply["result"].clone()).collect::<Value>()),
            (0, json!(["Ċ^2", "y", 1]))
        );
    }
}

#[test]
fn a_bad_line_costs_only_that_line() {
    let lines = [
        ("not json", "not JSON"),
        ("1", "object"),
        (r#"[{"op": "expand", "args": ["x"]}]"#, "one request a line"),
        (r#"{"op": "expand", "args": ["x"], "args": ["y"]}"#, "`args` is repeated"),
        (r#"{"op": "expand", "args": ["x"], "latex": "true"}"#, "`latex` must be true or false"),
        (r#"{"op": "expand", "args": ["x"], "vars": ["x", null]}"#, "`vars` must be"),
        (r#"{"op": "resultant", "args": ["x", "x"], "var": 1}"#, "`var` must be"),
        (r#"{"op": "det", "args": [[[1, null], [2, 3]]]}"#, "list of strings"),
        (r#"{"op": "integrate", "args": ["x"]}"#, "one of"),
        (r#"{"op": "gcd", "args": "x"}"#, "list of strings"),
        (r#"{"op": "gcd", "args": ["x"]}"#, "2 or more"),
        (r#"{"op": "resultant", "args": ["x", "y"]}"#, "`x`, `y`"),
        (r#"{"op": "expand", "args": ["x"], "mod": 91}"#, "91 is not prime"),
        (r#"{"op": "expand", "args": ["x/7"], "mod": "7"}"#, "denominator 7"),
        (r#"{"op": "expand", "args": ["(x + y + z + 1)^100000"]}"#, "--max-memory"),
        (r#"{"op": "roots", "args": ["x^2 - 2"], "digits": 100000000000}"#, "--max-memory"),
        (
            r#"{"op": "gcd", "args": ["(x + 2)^40 + 1", "(3x + 1)^39"], "algorithm": "euclidean", "timeout": 0.01}"#,
            "timed out",
        ),
    ];
    let input = lines.map(|(line, _)| line).join("\n")
        + "\n{\"id\": {\"a\": [1]}, \"op\": \"expand\", \"args\": [\"x\"], \"modulus\": 7}";
    let (status, replies) = batch(input.as_bytes());
    assert_eq!((status, replies.len()), (1, lines.len() + 1));
    lines
        .iter()
        .zip(&replies)
        .for_each(|((_, cause), reply)| assert!(reply["error"].as_str().unwrap().contains(cause), "{reply}"));
    let last = &replies[lines.len()];
    assert!(
        last["id"] == json!({"a": [1]}) && last["error"].as_str().unwrap().contains("`modulus` is unknown")
    );
}

#[test]
fn batch_replies_at_once_and_ends_quietly_when_nobody_reads() {
    let mut child = start(&["batch"]);
    let (mut input, mut output) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    let request = br#"{"op": "expand", "args": ["x"]}
"#;
    input.write_all(request).unwrap();
    let mut reply = String::new();
    output.read_line(&mut reply).unwrap();
    assert!(reply.starts_with(r#"{"result":"x""#));
    drop(output);
    input.write_all(request).unwrap();
    drop(input);
    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.success() && ended.stderr.is_empty());
}

#[test]
fn errors_have_status_1_and_wrong_usage_2() {
    assert!(refusal(&["det", "[1, 2]"]).contains("not square"));
    assert!(refusal(&["expand", "@no-such-file"]).contains("no-such-file"));
    assert!(refusal(&["det", "[1]", "--algorithm", "brown"]).contains("bareiss, minors, modular"));
    assert!(refusal(&["discriminant", "5"]).contains("degree 1"));
    assert!(refusal(&["xgcd", "x", "y"]).contains("one variable"));
    assert!(refusal(&["expand", "x^5", "--max-exponent", "4"]).contains("--max-exponent"));
    let (status, _, error) = run(&["gcd", "x", "x", "--algorithm", "fast"], b"");
    assert!(status == 2 && error.contains("subresultant"));
    assert_eq!(run(&["gcd", "x", "x", "--threads", "0"], b"").0, 2);
}

#[test]
fn a_failed_run_leaves_its_output_file_as_it_was() {
    let path = scratch("output");
    let name = path.to_str().unwrap();
    assert_eq!(answer(&["expand", "(x + 1)^2", "--output", name]), "");
    refusal(&["expand", "(x + 1", "--output", name]);
    assert_eq!(std::fs::read_to_string(path).unwrap(), "x^2 + 2*x + 1\n");
}

#[test]
#[cfg(unix)]
fn an_open_descriptor_is_written_in_place() {
    let (log, link) = (scratch("log"), scratch("link"));
    std::fs::remove_file(&link).ok();
    std::os::unix::fs::symlink("/dev/stdout", &link).unwrap();
    for (path, number) in
        [("/dev/stdout", 1), ("/dev/stderr", 2), ("/dev/fd/3", 3), (link.to_str().unwrap(), 1)]
    {
        std::fs::write(&log, "old\n").unwrap();
        let script = format!(r#"{{ "$0" expand x+1 --output "$1"; echo new >&{number}; }} {number}>>"$2""#);
        assert!(Command::new("sh").args(["-c", &script, BINARY, path]).arg(&log).status().unwrap().success());
        assert_eq!(std::fs::read_to_string(&log).unwrap(), "old\nx + 1\nnew\n", "{path}");
    }
}

#[test]
#[cfg(unix)]
fn a_link_to_a_new_file_is_followed_and_the_input_is_never_written() {
    let (file, link) = (scratch("new"), scratch("link-to-new"));
    [&file, &link].into_iter().for_each(|path| drop(std::fs::remove_file(path)));
    std::os::unix::fs::symlink(&file, &link).unwrap();
    assert!(Command::new(BINARY).args(["expand", "x+1", "--output"]).arg(&link).status().unwrap().success());
    assert!(link.is_symlink());

    let mut command = Command::new(BINARY);
    command.args(["expand", "-", "--output", "/dev/stdin"]).stdin(std::fs::File::open(&file).unwrap());
    assert!(!command.output().unwrap().status.success());
    assert_eq!(std::fs::read_to_string(&file).unwrap(), "x + 1\n");
}

#[test]
#[cfg(target_os = "linux")]
fn the_defaults_fit_a_limit_on_address_space() {
    let limited = |arguments: &[&str]| {
        let script = r#"ulimit -v 1048576; exec "$0" "$@""#;
        Command::new("sh").args(["-c", script, BINARY]).args(arguments).output().unwrap()
    };
    let [f, g] = ["(3*x + 5*y + 7)^20 + x", "(2*x - 9*y + 4)^20 + y"];
    assert!(limited(&["resultant", f, g, "--var", "y", "--threads", "64"]).status.success());
    let refusal = String::from_utf8(limited(&["expand", "10^(10^12)"]).stderr).unwrap();
    assert!(refusal.contains("limit of 512.0 MiB"), "{refusal}");
}

#[test]
#[cfg(target_os = "linux")]
fn the_true_peak_stays_near_the_memory_limit() {
    let square = |order: usize| {
        let row = |i: usize| {
            (0..order).map(|j| ((i * j * j + 7 * i * i + j) % 1999).to_string()).collect::<Vec<_>>().join(",")
        };
        (0..order).map(row).collect::<Vec<_>>().join("\n")
    };
    let factors =
        "(x + a*y + z + a^2*u + 1)*(x + a^3*y + a*z + u + a)*(a*x + y + a^4*z + u + a^2)*(x + y + a*z)";
    let requests = [
        json!({"op": "factor", "args": [factors], "ext": "a^9 - 2"}),
        json!({"op": "trace", "args": [square(600)]}),
        json!({"op": "inverse", "args": [square(170)]}),
        json!({"op": "expand", "args": ["x² + ".repeat(1_000_000) + "1"]}),
    ];
    for request in requests {
        let mut child = start(&["batch", "--max-memory", "60M"]);
        let (mut input, mut output) =
            (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
        let mut peak_after = |request: &serde_json::Value| {
            writeln!(input, "{request}").unwrap();
            let reply = (&mut output).lines().next().unwrap().unwrap();
            let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
            let peak = status.split("VmHWM:").nth(1).and_then(|rest| rest.split_whitespace().next()).unwrap();
            (peak.parse::<usize>().unwrap(), reply)
        };
        // The limit is on what a job adds, and the code of a debug build takes room of its own.
        let small = json!({"op": "expand", "args": ["(x + 1)^2"]});
        let [(idle, _), (peak, _), (_, last)] = [&small, &request, &small].map(&mut peak_after);
        assert!(peak - idle < 90 << 10, "{peak} KiB for {}, after {idle}", request["op"]);
        assert!(last.contains("x^2 + 2*x + 1"));
        drop(input);
        child.wait().unwrap();
    }
}

#[test]
fn a_hopeless_elimination_is_refused_and_not_left_to_run() {
    for g in ["x^99999 + y^1000*x^7 + 2", "x^5 + y^1000*x^2 + 2"] {
        let error = refusal(&["resultant", "x^100000 + y*x + 3", g, "--var", "x", "--timeout", "100"]);
        assert!(error.contains("--max-memory"), "{error}");
    }
}

#[test]
fn the_proof_is_skipped_only_when_asked_and_the_answer_says_so() {
    let reply = |flags: &[&str]| {
        let (_, out, error) = run(&[&["groebner", "--json", "x*y - 1", "x^2 - y"], flags].concat(), b"");
        (serde_json::from_str::<Value>(&out).unwrap()["proved"].clone(), error.contains("not proved"))
    };
    assert_eq!([&[][..], &["--prove"], &["--prove=true"]].map(reply), [(); 3].map(|()| (json!(true), false)));
    assert_eq!(reply(&["--prove=false"]), (json!(false), true));
}

#[test]
fn a_warning_that_explains_an_error_is_shown() {
    assert!(refusal(&["solve", "x = 1", "--vars", "x,y"]).contains("`y` occurs in no equation"));
}

#[test]
fn an_unwritable_file_fails_before_the_work() {
    let [missing, folder, slashed] =
        ["no-such-folder/out", "", "no-such-folder/"].map(|name| scratch(name).display().to_string());
    for path in [&missing, &folder, &slashed] {
        // The input is at fault too, but is never read.
        assert!(refusal(&["expand", "x +", "--output", path]).contains("cannot write"), "{path}");
        assert!(refusal(&["intersect", "x +", "y", "--plot", path]).contains("cannot write"), "{path}");
    }
    assert!(refusal(&["intersect", "x", "y", "--plot", "-"]).contains("same place"));
}

#[test]
fn a_file_name_may_start_with_a_minus_and_a_minus_alone_is_standard_output() {
    let folder = scratch("minus");
    std::fs::remove_dir_all(&folder).ok();
    std::fs::create_dir(&folder).unwrap();
    for (name, printed) in [("-o.txt", ""), ("-", "-x\n")] {
        let output =
            Command::new(BINARY).args(["expand", "--output", name, "-x"]).current_dir(&folder).output();
        assert_eq!(output.unwrap().stdout, printed.as_bytes());
    }
    assert_eq!(std::fs::read_to_string(folder.join("-o.txt")).unwrap(), "-x\n");
    assert_eq!(std::fs::read_dir(folder).unwrap().count(), 1);
}

#[test]
#[cfg(target_os = "linux")]
fn a_small_job_starts_no_thread() {
    let mut child = start(&["batch", "--threads", "4"]);
    let (mut input, mut output) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    writeln!(input, r#"{{"op": "resultant", "args": ["x^2 + y^2 - 1", "x - y"], "var": "x"}}"#).unwrap();
    output.read_line(&mut String::new()).unwrap();
    assert_eq!(std::fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count(), 1);
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn roots_takes_coefficients() {
    let lists = [
        "1\n-3\n-4\n",
        "1 -3 -4",
        "1;-3;-4",
        "[0, 1/2, -3/2, -2]",
        "p = [1; -3; -4];",
        "np.poly1d([ 1., -3., -4.])",
        "c(1, -3, -4)",
        "[1]  1 -3\n[3] -4",
        "# highest first\n1.0D+00\n-3.0D+00\n-4.0D+00",
        "Coefficients\n1\n-3\n-4",
        "3-element Vector{Int64}:\n  1\n -3\n -4",
        "ans =\n\n   1.0e+03 *\n\n    0.0010   -0.0030   -0.0040",
        "[x + 1][x - 4]",
    ];
    for text in lists {
        assert_eq!(run(&["roots", "-"], text.as_bytes()).1, "x = -1\nx = 4\n", "{text}");
    }
    assert_eq!(answer(&["roots", "[2, -1]", "--var", "t"]), "t = 0.5");
    assert!(["1\n\n-4", "1,-4,"].iter().all(|text| refusal(&["roots", text]).contains("may be missing")));
    assert_eq!(answer(&["roots", "x = 1 -3"]), "x = -2");
    assert_eq!(answer(&["roots", "2 x -1"]), "x = 0.5");
    for (text, cause) in [
        ("1\n-3 -4", "lengths"),
        ("NA\n-3\n-4", "missing"),
        ("(1)\n-3\n-4", "accounting"),
        ("[1 2; 3 4]", "matrix"),
        (",-3,-4", "missing"),
        ("\"\"\n-3\n-4", "missing"),
        ("1\n3-\n4-", "accounting"),
        ("about 1\n-3\n-4", "number"),
    ] {
        assert!(refusal(&["roots", text]).contains(cause), "{text}");
    }
}

#[test]
fn the_other_operations_answer() {
    assert_eq!(answer(&["xgcd", "x^2 + 1", "x + 1"]), "gcd = 1\ns = 1/2\nt = -1/2*x + 1/2");
    assert_eq!(answer(&["matrix", "companion", "2x^2 + 1"]), "[[   0, 1],\n [-1/2, 0]]");
    assert_eq!(answer(&["expand", "alpha^2/3", "--latex"]), r"\frac{1}{3} \alpha^{2}");
    assert!(answer(&["completions", "bash"]).contains("subresultants"));
    assert!(answer(&["--help"]).contains("Examples:"));
}

#[test]
fn rounded_input_is_pointed_to_the_approximate_gcd() {
    let (status, out, error) = run(&["gcd", "x^2 - 2.333333x + 0.666667", "x^2 + 0.666667x - 0.333333"], b"");
    assert!((status, out.as_str()) == (0, "1\n") && error.contains("agcd"));
    let plot = scratch("singular.svg");
    let reply = answer(&[
        "agcd",
        "[ 1. -3.  2.]",
        "1.0000  -4.0000  3.0000",
        "--json",
        "--plot",
        plot.to_str().unwrap(),
    ]);
    assert_eq!(serde_json::from_str::<Value>(&reply).unwrap()["result"]["gcd"], json!([1.0, -1.0]));
    assert!(std::fs::read_to_string(plot).unwrap().contains("gap"));
}
