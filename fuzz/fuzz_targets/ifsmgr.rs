#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| widebridge_fuzz::faces::ifsmgr::check(input));
