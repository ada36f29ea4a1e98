//! `cargo xtask TASK`: regenerates the generated files, and compares the library with its peers.

mod command;
mod dotnet;
mod header;
mod rtl;
mod table_files;
mod task;
mod windows;

use anyhow::{Context, Result, bail};

use task::Task;

const TASKS: &[&[Task]] =
    &[header::TASKS, windows::TASKS, dotnet::TASKS, rtl::TASKS, table_files::TASKS, command::TASKS];

fn main() -> Result<()> {
    let names: Vec<String> = std::env::args().skip(1).collect();
    let tasks = || TASKS.iter().copied().flatten();
    if names.is_empty() {
        let list: String = tasks().map(|task| format!("\n  {:24}{}", task.name, task.about)).collect();
        bail!("usage: cargo xtask TASK...\n\n  {:24}every task that starts with compare-{list}", "compare");
    }
    for name in names {
        let prefix = format!("{name}-");
        let mut chosen = tasks().filter(|task| task.name == name || task.name.starts_with(&prefix)).peekable();
        chosen.peek().with_context(|| format!("no task is called {name}; `cargo xtask` lists them"))?;
        for task in chosen {
            println!("== {}", task.name);
            (task.run)().with_context(|| format!("{} failed", task.name))?;
        }
    }
    Ok(())
}
