//! Debian's packages, fetched from the machine's own mirror. Source packages are cached in the target directory.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use widebridge_testkit::{output_of, work_dir};

use crate::task::{Task, run};

pub const TASKS: &[Task] =
    &[Task { name: "source-wine", about: "fetch the source of Debian 12's Wine, and print its path", run: print_wine }];

/// Under root, apt would download as a user who cannot write to our temporary directories, and warn of it.
const NO_SANDBOX: &str = "APT::Sandbox::User=root";

fn print_wine() -> Result<()> {
    println!("{}", source_package("wine", "bookworm")?.display());
    Ok(())
}

/// The upstream source tree of `package` in the Debian release `suite`, such as `bookworm`.
pub fn source_package(package: &str, suite: &str) -> Result<PathBuf> {
    unpack(package, suite, Archive { infix: "orig", apt_option: "--download-only" })
}

/// The folder `debian` that Debian adds to that tree.
pub fn packaging(package: &str, suite: &str) -> Result<PathBuf> {
    unpack(package, suite, Archive { infix: "debian", apt_option: "--diff-only" })
}

/// The contents of the files of a binary package whose paths match `pattern`, in the order of their paths.
pub fn files_of(package: &str, pattern: &str) -> Result<Vec<Vec<u8>>> {
    let directory = tempfile::tempdir()?;
    let command = |program: &str| {
        let mut command = Command::new(program);
        command.current_dir(&directory);
        command
    };
    run(command("apt-get").args(["download", "-qq", "-o", NO_SANDBOX, package]))?;
    let archive = find_file(directory.path(), |name| name.ends_with(".deb"))?;
    run(command("dpkg-deb").arg("--extract").arg(archive).arg("."))?;
    let listing = String::from_utf8(output_of(command("find").args([".", "-type", "f", "-path", pattern])))?;
    let paths: BTreeSet<&str> = listing.lines().collect();
    ensure!(!paths.is_empty(), "{package} has no file like {pattern}");
    paths.into_iter().map(|path| Ok(fs::read(directory.path().join(path))?)).collect()
}

/// One of the archives of a source package, named `PACKAGE_VERSION.INFIX.tar.*`.
#[derive(Clone, Copy)]
struct Archive {
    infix: &'static str,
    apt_option: &'static str,
}

/// The unpacked archive, of whichever version the release has when it is first asked for.
fn unpack(package: &str, suite: &str, archive: Archive) -> Result<PathBuf> {
    let cache = work_dir("debian-source");
    let tree = cache.join(format!("{package}-{suite}-{}", archive.infix));
    if !tree.exists() {
        let scratch = tempfile::tempdir_in(&cache)?;
        let file = download(package, suite, archive, scratch.path())?;
        let unpacked = scratch.path().join("unpacked");
        fs::create_dir(&unpacked)?;
        let mut tar = Command::new("tar");
        tar.args(["--extract", "--no-same-owner", "--strip-components=1", "--file"]).arg(file);
        run(tar.current_dir(&unpacked))?;
        fs::rename(unpacked, &tree)?;
    }
    Ok(tree)
}

/// Downloads the archive into `directory`. This needs no root, and leaves apt's own configuration and lists alone.
fn download(package: &str, suite: &str, archive: Archive, directory: &Path) -> Result<PathBuf> {
    fs::write(directory.join("sources.list"), format!("deb-src {} {suite} main\n", mirror()?))?;
    fs::create_dir_all(directory.join("lists/partial"))?;
    fs::create_dir(directory.join("parts"))?;
    let apt = || {
        let mut apt = Command::new("apt-get");
        for (option, path) in [
            ("Etc::SourceList", "sources.list"),
            ("Etc::SourceParts", "parts"),
            ("State::Lists", "lists"),
            ("Cache", ""),
        ] {
            apt.arg("-o").arg(format!("Dir::{option}={}", directory.join(path).display()));
        }
        apt.args(["-qq", "-o", NO_SANDBOX]).current_dir(directory);
        apt
    };
    run(apt().args(["update", "--error-on=any"]))?;
    run(apt().args(["source", archive.apt_option, package]))?;
    let infix = format!(".{}.tar.", archive.infix);
    find_file(directory, |name| name.contains(&infix) && !name.ends_with(".asc"))
        .with_context(|| format!("{package} has no archive named *{infix}*"))
}

fn find_file(directory: &Path, matches: impl Fn(&str) -> bool) -> Result<PathBuf> {
    let entry = fs::read_dir(directory)?.flatten().find(|entry| matches(&entry.file_name().to_string_lossy()));
    Ok(entry.context("apt did not download the file")?.path())
}

/// Asks apt, which reads both formats of source lists. It knows a mirror's label only after `apt-get update`.
fn mirror() -> Result<String> {
    let first_uri = |filter: &[&str]| {
        let uris = output_of(Command::new("apt-get").args(["indextargets", "--format", "$(REPO_URI)"]).args(filter));
        String::from_utf8_lossy(&uris).lines().next().map(str::to_owned)
    };
    first_uri(&["Label: Debian"])
        .or_else(|| first_uri(&["--no-release-info", "Release: bookworm", "Component: main"]))
        .context("apt knows no Debian mirror; run `apt-get update`")
}
