//! Reads the Unicode Character Database, from Debian's `unicode-data`.

use std::fs;
use std::ops::RangeInclusive;

use anyhow::{Context, Result};

pub fn read(name: &str) -> Result<String> {
    fs::read_to_string(format!("/usr/share/unicode/{name}")).context("this task needs Debian's unicode-data")
}

/// The fields of each line of a file.
pub fn records(file: &str) -> impl Iterator<Item = Vec<&str>> {
    let lines = file.lines().filter_map(|line| line.split('#').next()).filter(|line| line.contains(';'));
    lines.map(|line| line.split(';').map(str::trim).collect())
}

/// `None` for anything but a character of the Basic Multilingual Plane.
pub fn unit(field: &str) -> Option<u16> {
    u16::from_str_radix(field, 16).ok()
}

/// The ranges of that plane which a file of properties gives this `value`.
pub fn ranges_with(file: &str, value: &str) -> impl Iterator<Item = RangeInclusive<u16>> {
    records(file).filter(move |fields| fields[1] == value).filter_map(|fields| {
        let (first, last) = fields[0].split_once("..").unwrap_or((fields[0], fields[0]));
        Some(unit(first)?..=unit(last)?)
    })
}
