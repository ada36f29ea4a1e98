//! `cargo xtask TASK`: regenerates the generated files, and compares the library with its peers.

mod command;
mod compat;
mod debian;
mod dotnet;
mod header;
mod race;
mod rtl;
mod stream;
mod table_files;
mod tally;
mod task;
mod unicode_data;
mod windows;
mod wine;

use std::process::ExitCode;

use anyhow::{Context, Result};

use task::{Task, TaskWithArguments};

const TASKS: &[&[Task]] = &[
    header::TASKS,
    windows::TASKS,
    dotnet::TASKS,
    rtl::TASKS,
    table_files::TASKS,
    stream::TASKS,
    command::TASKS,
    compat::TASKS,
    debian::TASKS,
    wine::TASKS,
];
const TASKS_WITH_ARGUMENTS: &[TaskWithArguments] = &[windows::RECORDINGS, race::TASK];

fn main() -> ExitCode {
    let names: Vec<String> = std::env::args().skip(1).collect();
    if names.is_empty() || names.iter().any(|name| name == "-h" || name == "--help") {
        let list: String = tasks().map(|task| format!("  {:26}{}\n", task.name, task.about)).collect();
        print!("usage: cargo xtask TASK...\n\n  {:26}every task that starts with compare-\n{list}", "compare");
        println!("\nThese run alone:\n");
        for task in TASKS_WITH_ARGUMENTS {
            println!("  {} {}\n  {:26}{}", task.name, task.arguments, "", task.about);
        }
    } else if let Err(error) = run(&names) {
        eprintln!("xtask: {error:#}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn tasks() -> impl Iterator<Item = &'static Task> {
    TASKS.iter().copied().flatten()
}

/// Runs nothing if a name is wrong, since a task may take minutes.
fn run(names: &[String]) -> Result<()> {
    if let Some(task) = TASKS_WITH_ARGUMENTS.iter().find(|task| task.name == names[0]) {
        return (task.run)(&names[1..]).with_context(|| format!("{} failed", task.name));
    }
    let mut chosen = Vec::new();
    for name in names {
        let prefix = format!("{name}-");
        let mut named = tasks().filter(|task| task.name == name || task.name.starts_with(&prefix)).peekable();
        named.peek().with_context(|| format!("no task is called {name}; `cargo xtask` lists them"))?;
        chosen.extend(named);
    }
    for task in chosen {
        println!("== {}", task.name);
        (task.run)().with_context(|| format!("{} failed", task.name))?;
    }
    Ok(())
}
