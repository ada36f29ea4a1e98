//! The tasks that need .NET, whose converters are Microsoft's own ports of those in Windows.

mod bridge;
mod compare;
mod data;
mod differences;
mod texts;

use crate::task::Task;

pub const TASKS: &[Task] = &[
    Task { name: "data-algorithmic", about: "write data/algorithmic from .NET's converters", run: data::write },
    Task { name: "dotnet", about: "compare the algorithmic pages with .NET's", run: compare::run },
];
