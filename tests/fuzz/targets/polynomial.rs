//! Any text is read or refused, and what is read prints as text that reads the same.

#![no_main]

use std::time::Duration;

use collins::prelude::*;

fn check<R: Ring>(parser: Parser<R>, text: &str) {
    let options = Options::new().max_memory(1 << 18).timeout(Duration::from_millis(200));
    match parser.options(&options).system(&[text]) {
        Ok(parsed) => assert_eq!(
            parsed.ring.parse(&parsed.polynomials[0].to_string()).as_ref(),
            Ok(&parsed.polynomials[0])
        ),
        Err(error) => assert!(error.to_string().len() < 2000),
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    check(Parser::new(Rationals).equations(true), text);
    check(Parser::new(PrimeField::new(7).unwrap()).variables(["x", "y", "x1", "e", "λ"]), text);
});
