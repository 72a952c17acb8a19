//! The `pivot-tutor` command.

fn main() -> std::process::ExitCode {
    pivot_tutor::run()
}
