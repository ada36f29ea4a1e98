//! A Rust program that depends on the crate: Shift-JIS on standard input, UTF-8 on standard output.

use std::io;

use widebridge::stream::{Converter, Encoding, Options, Reader};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let converter = Converter::new("Shift_JIS".parse()?, Encoding::UTF_8, Options::new());
    io::copy(&mut Reader::new(io::stdin().lock(), converter), &mut io::stdout())?;
    Ok(())
}
