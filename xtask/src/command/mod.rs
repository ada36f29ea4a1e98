//! Tasks about the `widebridge` command.

mod gigabyte;

use std::process::Command;

use anyhow::Result;
use widebridge_testkit::{build_package, output_of};

use crate::task::{Task, write_file};

pub const TASKS: &[Task] = &[
    Task { name: "manual", about: "regenerate the man page and the completions in cli/share", run: manual },
    Task { name: "full-gigabyte", about: "race the command against iconv on 1 GB of Shift-JIS", run: gigabyte::run },
];

/// They are committed so that a cross build, which cannot run the command, can install them.
const INSTALLED_FILES: [(&[&str], &str); 4] = [
    (&["man"], "man/man1/widebridge.1"),
    (&["completions", "bash"], "bash-completion/completions/widebridge"),
    (&["completions", "zsh"], "zsh/site-functions/_widebridge"),
    (&["completions", "fish"], "fish/vendor_completions.d/widebridge.fish"),
];

fn manual() -> Result<()> {
    let program = build_package("widebridge-cli").join("widebridge");
    for (arguments, path) in INSTALLED_FILES {
        let content = output_of(Command::new(&program).args(arguments).env_remove("WIDEBRIDGE_TABLE_PATH"));
        write_file(&format!("cli/share/{path}"), &String::from_utf8(content)?)?;
    }
    Ok(())
}
