#![no_main]

// After this comment, a text that opens with its sense is taken for CPLEX LP.
libfuzzer_sys::fuzz_target!(|text: &str| {
    pivot_tutor_fuzz::read_and_solve("fuzz.lp", &format!("\\ A model\n{text}"));
});
