#![no_main]

use widebridge_fuzz::files::settings::{Dialect, check};

libfuzzer_sys::fuzz_target!(|input: &[u8]| check(Dialect::SystemIni, input));
