#![no_main]

use widebridge::table_files::Format;

libfuzzer_sys::fuzz_target!(|input: &[u8]| widebridge_fuzz::files::tables::check(Format::Nls, input));
