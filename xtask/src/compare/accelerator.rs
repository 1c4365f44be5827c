//! SymPy with and without `collins.accelerate_sympy()`. `accelerator.py` holds the workloads and the timing.

use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use super::arguments::Arguments;
use crate::measure::machine;
use crate::output::{self, docs};

pub const INSTALLATION: &str = "pip install . sympy";

pub fn is_installed(arguments: &Arguments) -> bool {
    let imports = "from collins import accelerate_sympy; import sympy";
    Command::new(&arguments.python).args(["-c", imports]).output().is_ok_and(|output| output.status.success())
}

pub fn run(arguments: &Arguments) -> Result<()> {
    ensure!(is_installed(arguments), "Python lacks Collins or SymPy. To install them: {INSTALLATION}");
    let timing = Command::new(&arguments.python)
        .args(["-X", "utf8", "-c", include_str!("accelerator.py")])
        .stderr(Stdio::inherit())
        .output()
        .with_context(|| format!("cannot run {}", arguments.python.display()))?;
    ensure!(timing.status.success(), "the comparison with plain SymPy failed");
    let markdown = format!("{}{}\n", String::from_utf8(timing.stdout)?, machine::provenance());
    output::write(&arguments.out.join("accelerator.md"), &markdown)?;
    output::print(&markdown)?;
    let block = docs::Block { name: "accelerator".into(), markdown, svg: None };
    if arguments.update_docs { docs::update(&[block]) } else { Ok(()) }
}
