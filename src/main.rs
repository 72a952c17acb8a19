//! The `pivot-tutor` command.

fn main() {}
