//! Tasks.

use crate::task::Task;

pub const TASKS: &[Task] = &[];
