//! Builds C and C++ programs against the library, with warnings as errors.

use std::path::PathBuf;
use std::process::Command;

use crate::{library_dir, output_of, root, work_dir};

/// The C compiler, run from the root of the checkout with `include/` on its path.
pub fn c_compiler() -> Command {
    compiler(false)
}

/// The C++ compiler, set up like [`c_compiler`].
pub fn cpp_compiler() -> Command {
    compiler(true)
}

fn compiler(cpp: bool) -> Command {
    let mut build = cc::Build::new();
    build.cargo_metadata(false).target(env!("TARGET")).host(env!("TARGET")).opt_level(1).debug(false).cpp(cpp);
    let mut command = build.get_compiler().to_command();
    command.current_dir(root()).args(["-Wall", "-Wextra", "-Werror", "-Iinclude"]);
    command
}

/// Runs `compiler`, which has been given its sources, to make the program `name` on the shared library.
pub fn link_program(compiler: &mut Command, name: &str) -> PathBuf {
    let (program, library) = (work_dir("programs").join(name), library_dir().display());
    // An RPATH, unlike a RUNPATH, outranks the LD_LIBRARY_PATH that cargo gives to tests.
    let search = [format!("-L{library}"), format!("-Wl,--disable-new-dtags,-rpath,{library}")];
    output_of(compiler.arg("-o").arg(&program).args(search).arg("-lwidebridge"));
    program
}

/// Like [`link_program`], on the static archive.
pub fn link_static_program(compiler: &mut Command, name: &str) -> PathBuf {
    let program = work_dir("programs").join(name);
    let archive = library_dir().join("libwidebridge.a");
    output_of(compiler.arg("-o").arg(&program).arg(archive).args(["-lpthread", "-ldl", "-lm"]));
    program
}
