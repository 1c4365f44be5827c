//! The command line, through a real process.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub notes: String,
}

pub fn run(arguments: &[&str], input: &[u8]) -> Outcome {
    let mut command = Command::new(env!("CARGO_BIN_EXE_collins-under-test"));
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may end without reading.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let [out, notes] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code().unwrap(), out, notes }
}

#[track_caller]
pub fn answer(arguments: &[&str]) -> String {
    let Outcome { status, out, notes } = run(arguments, b"");
    assert_eq!(status, 0, "{arguments:?}: {notes}");
    out
}

fn scratch(name: &str) -> String {
    let path =
        PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("released-{}-{name}", std::process::id()));
    path.to_str().unwrap().to_owned()
}

/// Splits at the spaces outside double quotes.
fn words(line: &str) -> Vec<&str> {
    let split = |(i, part)| if i % 2 == 1 { vec![part] } else { str::split_whitespace(part).collect() };
    line.split('"').enumerate().flat_map(split).collect()
}

/// Each command is followed by its standard output, or by `[exit N]` if it fails with a message and no output.
#[test]
fn the_transcript_holds() {
    let transcript = include_str!("transcript.txt").replace('\r', "");
    for entry in transcript.split("$ collins ").skip(1) {
        let (line, expected) = entry.split_once('\n').unwrap();
        let Outcome { status, out, notes } = run(&words(line), b"");
        assert!(status == 0 || !notes.is_empty(), "{line}");
        let found = if status == 0 { out } else { format!("{out}[exit {status}]") };
        assert_eq!(found.trim_end(), expected.trim_end(), "{line}\n{notes}");
    }
}

#[test]
fn warnings_go_to_standard_error() {
    assert_eq!(run(&["expand", "x + 1"], b"").notes, "");
    let Outcome { status, out, notes } = run(&["expand", "xy + 1"], b"");
    assert_eq!((status, out.as_str()), (0, "xy + 1\n"));
    assert!(notes.starts_with("warning"));
}

#[test]
fn input_comes_from_files_and_pipes() {
    let (path, text) = (scratch("input.txt"), "x² - 1\r\n");
    let marked = format!("\u{feff}{text}");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let windows_1252 = b"x\xb2 - 1\r\n".to_vec();
    for bytes in
        [text.into(), marked.clone().into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), windows_1252]
    {
        fs::write(&path, &bytes).unwrap();
        assert_eq!(answer(&["gcd", &format!("@{path}"), "x^3 - 1"]), "x - 1\n");
        assert_eq!(run(&["gcd", "x^3 + 1", "-"], &bytes).out, "x + 1\n");
    }
    fs::remove_file(&path).unwrap();
    assert_eq!(run(&["expand", &format!("@{path}")], b"").status, 1);
}

#[test]
fn a_printed_matrix_can_be_read() {
    for style in [&[][..], &["--latex"]] {
        let matrix = answer(&[&["matrix", "sylvester", "x^2 + a", "2*x + b", "--var", "x"], style].concat());
        assert_eq!(matrix.contains("pmatrix"), !style.is_empty());
        assert_eq!(run(&["det", "-"], matrix.as_bytes()).out, "4*a + b^2\n");
    }
}

#[test]
fn a_failed_run_leaves_the_output_file() {
    let path = scratch("output.txt");
    assert_eq!(answer(&["expand", "(x + 1)^2", "--output", &path]), "");
    assert_eq!(run(&["expand", "x +", "--output", &path], b"").status, 1);
    assert_eq!(fs::read_to_string(&path).unwrap(), "x^2 + 2*x + 1\n");
    fs::remove_file(&path).unwrap();
}

#[test]
fn plots_are_svg() {
    let path = scratch("plot.svg");
    for arguments in [["intersect", "x^2 + y^2 = 1", "y = x"], ["agcd", "[1, -3, 2]", "[1, 0, -1]"]] {
        assert_eq!(answer(&[&arguments[..], &["--plot", &path]].concat()), answer(&arguments));
        assert!(fs::read_to_string(&path).unwrap().contains("<svg"));
        fs::remove_file(&path).unwrap();
    }
}

#[test]
fn an_approximate_gcd_comes_first() {
    for flags in [["--tol", "1e-5"], ["--degree", "1"], ["--algorithm", "gauss-newton"]] {
        let out = answer(&[&["agcd", "x^2 - 3*x + 2", "[1, -5, 6]"][..], &flags].concat());
        let constant = out.lines().next().and_then(|line| line.strip_prefix("x - ")).unwrap();
        crate::approx::assert_near(&[constant.parse().unwrap()], &[2.0]);
    }
}

#[test]
fn the_command_describes_itself() {
    for arguments in [&["-h"][..], &["--help"], &["help"], &["help", "gcd"], &["gcd", "--help"]] {
        assert!(answer(arguments).contains("gcd"));
    }
    for flag in ["-V", "--version"] {
        assert!(answer(&[flag]).starts_with("collins "));
    }
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        assert!(answer(&["completions", shell]).contains("resultant"));
    }
}
