//! The manual's shell examples, which show each command after `$` and then all that it prints.

use std::path::Path;
use std::process::Command;

use crate::command::{BINARY, scratch};

/// `text` without the times in batch replies.
fn timeless(text: &str) -> String {
    let is_number = |c: char| c.is_ascii_digit() || ".e-".contains(c);
    text.trim_end()
        .split("\"seconds\":")
        .enumerate()
        .map(|(i, part)| if i == 0 { part } else { part.trim_start_matches(is_number) })
        .collect()
}

#[test]
fn shell_examples_print_what_the_pages_show() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let pages = std::fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")]);
    let mut count = 0;
    for page in pages.filter(|path| path.extension().is_some_and(|extension| extension == "md")) {
        let text = std::fs::read_to_string(&page).unwrap();
        let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
        for example in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
            let script = format!("collins() {{ \"$COLLINS\" \"$@\"; }}; exec 2>&1; {command}");
            let output = Command::new("sh")
                .args(["-c", &script])
                .env("COLLINS", BINARY)
                .current_dir(scratch(""))
                .output()
                .unwrap();
            assert_eq!(
                timeless(&String::from_utf8_lossy(&output.stdout)),
                timeless(expected),
                "{}: {command}",
                page.display()
            );
            count += 1;
        }
    }
    assert!(count >= 10);
}

#[test]
fn the_python_client_on_the_page_is_the_file() {
    assert!(include_str!("../../docs/batch.md").contains(include_str!("../../docs/client.py")));
}
