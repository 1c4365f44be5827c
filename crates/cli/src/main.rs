//! The `collins` command.

#[global_allocator]
static ALLOCATOR: collins_cli::Allocator = collins_cli::Allocator;

fn main() -> std::process::ExitCode {
    collins_cli::main()
}
