#![no_main]

use pivot_tutor::{NumberError, Rational};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(value) = text.parse::<Rational>() else { return };
    let printed = value.to_string();
    match printed.parse::<Rational>() {
        // Written out, 1e1000 has more digits than a number may be typed with.
        Err(NumberError::TooManyDigits) => assert!(printed.len() > 1000),
        again => assert_eq!(again, Ok(value)),
    }
});
