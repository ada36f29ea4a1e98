//! The tasks that need .NET, whose converters are Microsoft's own ports of those in Windows.

mod bridge;
mod data;

use crate::task::Task;

pub const TASKS: &[Task] =
    &[Task { name: "data-algorithmic", about: "write data/algorithmic from .NET's converters", run: data::write }];
