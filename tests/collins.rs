//! The `collins` command again, because Cargo gives a test the path of its own package's binaries only.

#[global_allocator]
static ALLOCATOR: collins_cli::Allocator = collins_cli::Allocator;

fn main() -> std::process::ExitCode {
    collins_cli::main()
}
