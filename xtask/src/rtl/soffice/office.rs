//! Runs `soffice` on a profile of its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use super::Conversion;
use super::documents::with_sorted_fonts;
use crate::tally::Tally;

pub struct Office {
    pub directory: PathBuf,
    pub preload: PathBuf,
}

impl Office {
    /// An empty directory.
    fn fresh(&self, name: &str) -> Result<PathBuf> {
        let path = self.directory.join(name);
        if path.exists() {
            fs::remove_dir_all(&path)?;
        }
        fs::create_dir(&path)?;
        Ok(path)
    }

    /// The output for each document.
    pub fn convert(&self, conversion: &Conversion, is_preloaded: bool) -> Result<Vec<Vec<u8>>> {
        let (inputs, outputs) = (self.fresh("in")?, self.fresh("out")?);
        let mut soffice = Command::new("soffice");
        soffice.arg(format!("-env:UserInstallation=file://{}/profile", self.directory.display())).arg("--headless");
        soffice.args(conversion.import.iter().map(|filter| format!("--infilter={filter}")));
        soffice.args(["--convert-to", &conversion.export, "--outdir"]).arg(&outputs);
        for (name, content, _) in &conversion.documents {
            fs::write(inputs.join(name), content)?;
            soffice.arg(inputs.join(name));
        }
        if is_preloaded {
            let log = self.fresh("bindings")?.join("log");
            soffice.env("LD_PRELOAD", &self.preload).env("LD_DEBUG", "bindings").env("LD_DEBUG_OUTPUT", log);
        }
        let run = soffice.stdin(Stdio::null()).output().context("cannot run soffice")?;
        let messages = String::from_utf8_lossy(&run.stderr);
        ensure!(run.status.success(), "{soffice:?}: {}\n{messages}", run.status);
        let extension = conversion.export.split(':').next().unwrap_or_default();
        let output = |name: &String| {
            let path = outputs.join(Path::new(name).with_extension(extension));
            let bytes = fs::read(path).with_context(|| format!("{soffice:?} wrote nothing for {name}\n{messages}"))?;
            Ok(match extension {
                // It starts with today's date.
                "dbf" => bytes.get(4..).unwrap_or_default().to_vec(),
                "rtf" => with_sorted_fonts(&bytes).with_context(|| format!("{name}: no font table"))?,
                _ => bytes,
            })
        };
        conversion.documents.iter().map(|(name, ..)| output(name)).collect()
    }

    /// Checks the log of the last preloaded run.
    pub fn check_bindings(&self, functions: &[&str], tally: &mut Tally) -> Result<()> {
        let mut log = String::new();
        for file in fs::read_dir(self.directory.join("bindings"))? {
            log += &String::from_utf8_lossy(&fs::read(file?.path())?);
        }
        let bindings: Vec<&str> = log.lines().filter(|line| line.contains("`rtl_")).collect();
        let to_us = format!(" to {} ", self.preload.display());
        for function in functions {
            let symbol = format!("`{function}'");
            let targets: Vec<bool> =
                bindings.iter().filter(|line| line.contains(&symbol)).map(|line| line.contains(&to_us)).collect();
            tally.check(!targets.is_empty() && !targets.contains(&false), || format!("{function} is not bound to us"));
        }
        Ok(())
    }
}
