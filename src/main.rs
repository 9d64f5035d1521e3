//! The cyclogen command.

fn main() -> std::process::ExitCode {
    cyclogen::run()
}
