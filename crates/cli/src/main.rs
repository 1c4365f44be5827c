//! The `collins` command.

fn main() -> std::process::ExitCode {
    collins_cli::main()
}
