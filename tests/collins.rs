//! The `collins` command again, because Cargo gives a test the path of its own package's binaries only.

fn main() -> std::process::ExitCode {
    collins_cli::main()
}
