//! Any text is read or refused, and a matrix that is read prints as text that reads the same.

#![no_main]

use std::time::Duration;

use collins::prelude::*;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let options = Options::new().max_memory(1 << 18).timeout(Duration::from_millis(200));
    match Parser::new(Rationals).options(&options).matrix(text) {
        Ok(parsed) => {
            let matrix = Matrix::try_from(parsed).unwrap();
            assert_eq!(Matrix::parse(matrix.ring(), &matrix.to_string()).as_ref(), Ok(&matrix));
        }
        Err(error) => assert!(error.to_string().len() < 2000),
    }
});
