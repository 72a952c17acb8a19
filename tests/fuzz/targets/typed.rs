#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| pivot_tutor_fuzz::read_and_solve("fuzz.txt", text));
