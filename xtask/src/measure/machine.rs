//! What a measurement was made with.

use std::{env, fs, process::Command};

fn processor() -> Option<String> {
    let linux = || {
        let info = fs::read_to_string("/proc/cpuinfo").ok()?;
        Some(info.lines().find(|line| line.starts_with("model name"))?.split_once(':')?.1.to_owned())
    };
    let macos = || {
        let output = Command::new("sysctl").args(["-n", "machdep.cpu.brand_string"]).output().ok()?;
        String::from_utf8(output.stdout).ok().filter(|_| output.status.success())
    };
    linux().or_else(macos).or_else(|| env::var("PROCESSOR_IDENTIFIER").ok())
}

/// A sentence with the command, the processor and the compiler.
pub fn provenance() -> String {
    let arguments: Vec<_> = env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    format!(
        "Measured by `cargo xtask {}` on one thread of {} ({}, {}), with {}.",
        arguments.join(" "),
        processor().as_deref().map_or("an unknown processor", str::trim),
        env::consts::ARCH,
        env::consts::OS,
        env!("XTASK_COMPILER"),
    )
}
