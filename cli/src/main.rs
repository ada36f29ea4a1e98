//! The `widebridge` command.

fn main() {}
