//! `cargo xtask test`.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use clap::{Args, ValueEnum};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Suite {
    Rust,
    Python,
}

#[derive(Args)]
pub struct Arguments {
    /// Only this suite
    suite: Option<Suite>,
    /// The Python, 3.10 or later, from which the environment in target/python is made
    #[arg(long, value_name = "PROGRAM", default_value = if cfg!(windows) { "python" } else { "python3" })]
    python: PathBuf,
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}

fn execute(program: &Path, arguments: &str) -> Result<()> {
    let shown = format!("{} {arguments}", program.display());
    eprintln!("== {shown}");
    let status = Command::new(program).args(arguments.split(' ')).current_dir(root()).status();
    ensure!(status.with_context(|| format!("cannot start `{shown}`"))?.success(), "`{shown}` failed");
    Ok(())
}

pub fn run(Arguments { suite, python }: &Arguments) -> Result<()> {
    if *suite != Some(Suite::Python) {
        execute(Path::new(env!("CARGO")), "test --workspace")?;
    }
    if *suite != Some(Suite::Rust) {
        execute(python, "-m venv target/python")?;
        let python =
            &root().join("target/python").join(if cfg!(windows) { "Scripts/python" } else { "bin/python" });
        // Groups of dependencies came with this version.
        execute(python, "-m pip install --quiet pip>=25.1")?;
        execute(python, "-m pip install --quiet --group test .")?;
        execute(python, "-m pytest --quiet")?;
    }
    Ok(())
}
