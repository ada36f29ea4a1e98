//! The situations in which a host may call. `c/hosts.c` describes each.

use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use widebridge_testkit::{c_compiler, link_program, link_static_program, output_of, work_dir};

use crate::program::*;

const SOURCES: &str = "hosts workload allocator";

static HOST: LazyLock<PathBuf> = LazyLock::new(|| link_program(&mut compiler(SOURCES), "hosts"));

/// Also with a `WIDEBRIDGE_TABLE_PATH`, which the first conversion has to load.
fn convert_in(situation: &str) {
    run_at_every_level(&HOST, &[situation]);
    run(Command::new(&*HOST).arg(situation).env("WIDEBRIDGE_TABLE_PATH", "tables"), "scalar");
}

#[test]
fn threads_convert_while_others_set_pages_and_load_tables() {
    convert_in("threads");
    run_at_every_level(&HOST, &["threads_without_tables"]);
}

#[test]
fn a_forked_child_converts() {
    convert_in("forks");
    convert_in("forks_amid_threads");
}

#[test]
fn a_constructor_converts_before_any_other_has_run() {
    convert_in("constructor");
    run_at_every_level(&link_static_program(&mut compiler(SOURCES), "hosts_static"), &["constructor"]);
}

#[test]
fn a_thread_converts_in_its_destructor() {
    convert_in("thread_destructor");
}

#[test]
fn a_signal_handler_converts_in_the_middle_of_a_conversion() {
    run_at_every_level(&HOST, &["signal_handler"]);
}

#[test]
fn a_stack_of_32_kb_is_enough() {
    convert_in("small_stack");
}

#[test]
fn only_streams_and_contexts_allocate() {
    run_at_every_level(&HOST, &["allocator"]);
}

#[test]
fn the_library_can_be_unloaded_and_loaded_again() {
    let plug_in = link_program(compiler("workload").args(["-shared", "-fPIC"]), "plug_in.so");
    let host = work_dir("programs").join("reload");
    let sources = ["tests/safety/c/reload.c", "tests/safety/c/allocator.c"];
    output_of(c_compiler().args(sources).args(["-pthread", "-ldl", "-o"]).arg(&host));
    run_at_every_level(&host, &[plug_in.to_str().unwrap()]);
}
