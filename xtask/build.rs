//! Records the compiler and the optimization level, which every report states.

use std::{env, process::Command};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let version = String::from_utf8(Command::new(env::var("RUSTC")?).arg("--version").output()?.stdout)?;
    println!("cargo::rustc-env=XTASK_COMPILER={}, opt-level {}", version.trim(), env::var("OPT_LEVEL")?);
    println!("cargo::rerun-if-changed=build.rs");
    Ok(())
}
