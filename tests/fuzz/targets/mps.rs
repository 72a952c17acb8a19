#![no_main]

// With this header and this extension, any text is taken for MPS.
libfuzzer_sys::fuzz_target!(|text: &str| {
    pivot_tutor_fuzz::read_and_solve("fuzz.mps", &format!("NAME model\n{text}"));
});
