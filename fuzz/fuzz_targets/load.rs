#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| knotfit_calls::c::run_load(bytes));
