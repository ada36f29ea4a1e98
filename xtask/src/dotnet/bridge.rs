//! Asks .NET's converters, through the program in `bridge/`.

use std::fmt::Write;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use widebridge_testkit::{output_of, root, work_dir};

use crate::task::run;

const PACKAGE: &str = "dotnet-sdk=10.0.401";

pub struct Dotnet {
    root: PathBuf,
    directory: PathBuf,
}

impl Dotnet {
    /// Builds the bridge with the SDK in `DOTNET_ROOT`, or else with one that micromamba installs.
    pub fn build() -> Result<Self> {
        let directory = work_dir("dotnet");
        let sdk = std::env::var_os("DOTNET_ROOT").map_or_else(|| install(&directory.join("sdk")), |sdk| Ok(sdk.into()));
        let dotnet = Self { root: sdk?, directory: work_dir("dotnet/bridge") };
        for name in ["Bridge.cs", "Bridge.csproj", "nuget.config"] {
            fs::copy(root().join("xtask/src/dotnet/bridge").join(name), dotnet.directory.join(name))?;
        }
        run(dotnet.command().args(["build", "-v", "quiet", "-c", "Release", "-o", "out", "--disable-build-servers"]))?;
        Ok(dotnet)
    }

    /// The UTF-16 of each of `texts`. Bad bytes give `?`.
    pub fn decode(&self, page: u32, texts: &[Vec<u8>]) -> Result<Vec<Vec<u16>>> {
        self.ask("decode", page, texts)
    }

    /// The bytes of each of `texts`. Unmapped units give `?`.
    pub fn encode(&self, page: u32, texts: &[Vec<u16>]) -> Result<Vec<Vec<u8>>> {
        self.ask("encode", page, texts)
    }

    fn ask<From: Copy + Into<u16>, To: TryFrom<u16>>(
        &self,
        direction: &str,
        page: u32,
        texts: &[Vec<From>],
    ) -> Result<Vec<Vec<To>>> {
        let mut requests = String::new();
        for text in texts {
            write!(requests, "{direction} {page} ")?;
            text.iter().try_for_each(|&element| write!(requests, "{:01$X}", element.into(), 2 * size_of::<From>()))?;
            requests.push('\n');
        }
        let path = self.directory.join("requests");
        fs::write(&path, requests)?;
        let output = String::from_utf8(output_of(self.command().arg("out/Bridge.dll").stdin(File::open(path)?)))?;
        let answers: Vec<_> = output.lines().map(from_hex).collect::<Option<_>>().context("a garbled answer")?;
        ensure!(answers.len() == texts.len(), "{} answers to {} requests", answers.len(), texts.len());
        Ok(answers)
    }

    fn command(&self) -> Command {
        let mut command = Command::new(self.root.join("dotnet"));
        command.current_dir(&self.directory).env("DOTNET_ROOT", &self.root).envs([
            ("DOTNET_CLI_TELEMETRY_OPTOUT", "1"),
            ("DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE", "1"),
            ("DOTNET_GENERATE_ASPNET_CERTIFICATE", "false"),
            ("DOTNET_NOLOGO", "1"),
            ("DOTNET_SYSTEM_GLOBALIZATION_INVARIANT", "1"),
        ]);
        command
    }
}

fn install(prefix: &Path) -> Result<PathBuf> {
    let sdk = prefix.join("lib/dotnet");
    if !sdk.join("dotnet").exists() {
        run(Command::new("micromamba").args(["create", "-qy", "-c", "conda-forge", PACKAGE, "-p"]).arg(prefix))?;
    }
    Ok(sdk)
}

fn from_hex<T: TryFrom<u16>>(line: &str) -> Option<Vec<T>> {
    let element = |digits| u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()?.try_into().ok();
    line.as_bytes().chunks(2 * size_of::<T>()).map(element).collect()
}
