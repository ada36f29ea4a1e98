//! The tasks of the Win32 face.

mod composition;
mod data_files;

use crate::task::Task;

pub const TASKS: &[Task] = &[
    Task { name: "data-windows", about: "write data/windows from Microsoft's data files", run: data_files::write },
    Task { name: "data-unicode", about: "write data/unicode from Debian's unicode-data", run: composition::write },
];
