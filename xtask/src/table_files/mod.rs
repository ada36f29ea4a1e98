//! The tasks of the table files and of the IFSMGR face.

mod upper_case;

use crate::task::Task;

pub const TASKS: &[Task] = &[Task {
    name: "data-ifsmgr",
    about: "write data/ifsmgr from the Unicode Character Database",
    run: upper_case::write,
}];
