//! The adapters for `std::io`.

use std::io::{self, BufReader, ErrorKind, Read, Write};

use widebridge::stream::{Cause, Converter, Loss, Reader, Writer};

use crate::{STRICT, UTF_8, page};

fn from_shift_jis() -> Converter {
    Converter::new(page(932), UTF_8, STRICT)
}

/// Moves at most three bytes at a time, and would block at every other call.
struct Stubborn<T>(T, bool);

impl<T> Stubborn<T> {
    fn allowance(&mut self, wanted: usize) -> io::Result<usize> {
        self.1 = !self.1;
        if self.1 { Err(ErrorKind::WouldBlock.into()) } else { Ok(wanted.min(3)) }
    }
}

impl Read for Stubborn<&[u8]> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.allowance(buffer.len()).and_then(|len| self.0.read(&mut buffer[..len]))
    }
}

impl Write for Stubborn<Vec<u8>> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.allowance(bytes.len()).and_then(|len| self.0.write(&bytes[..len]))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn insist<T>(mut call: impl FnMut() -> io::Result<T>) -> T {
    loop {
        match call() {
            Ok(value) => return value,
            Err(error) => assert_eq!(error.kind(), ErrorKind::WouldBlock),
        }
    }
}

#[test]
fn both_go_on_after_an_error_of_the_other_side() {
    let (input, expected) = (b"\x93\xFA\x96\x7Ba".repeat(20_000), "日本a".repeat(20_000).into_bytes());

    let mut reader = Reader::new(BufReader::new(Stubborn(&input[..], false)), from_shift_jis());
    let mut output = Vec::new();
    insist(|| reader.read_to_end(&mut output));
    assert!(output == expected);

    let (mut writer, mut rest) = (Writer::new(Stubborn(Vec::new(), false), from_shift_jis()), &input[..]);
    while !rest.is_empty() {
        rest = &rest[insist(|| writer.write(rest))..];
    }
    insist(|| writer.finish());
    assert!(writer.get_ref().0 == expected);
}

#[test]
fn a_reader_gives_what_came_before_a_loss() {
    let mut output = Vec::new();
    let error = Reader::new(&b"ok\x81 more"[..], from_shift_jis()).read_to_end(&mut output).unwrap_err();
    assert_eq!((error.kind(), &output[..]), (ErrorKind::InvalidData, &b"ok"[..]));
    assert_eq!(error.downcast::<Loss>().unwrap().offset, 2);
}

#[test]
fn a_writer_reports_a_cut_character_only_at_the_end() {
    let mut writer = Writer::new(Vec::new(), from_shift_jis());
    writer.write_all(b"ok\x93").and_then(|()| writer.flush()).unwrap();
    assert_eq!(writer.get_ref(), b"ok");
    assert_eq!(writer.finish().unwrap_err().downcast::<Loss>().unwrap().cause, Cause::Incomplete);
}

#[test]
fn a_writer_ends_its_text_once() {
    for finishes in 0..3 {
        let mut output = Vec::new();
        let mut writer = Writer::new(&mut output, Converter::new(UTF_8, page(50220), STRICT));
        writer.write_all("あ".as_bytes()).unwrap();
        (0..finishes).for_each(|_| writer.finish().unwrap());
        drop(writer);
        assert_eq!(output, b"\x1B$B$\"\x1B(B");
    }
}

#[test]
fn a_writer_passes_on_an_error_of_the_other_side() {
    let mut writer = Writer::new(Stubborn(Vec::new(), false), from_shift_jis());
    let result = writer.write_all(b"abc").and_then(|()| writer.flush());
    assert_eq!(result.map_err(|error| error.kind()), Err(ErrorKind::WouldBlock));
}
