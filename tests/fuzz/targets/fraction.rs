//! Any text is read or refused, and a rational function that is read prints as text that reads the same.

#![no_main]

use std::time::Duration;

use collins::prelude::*;

fn check<R: GcdDomain>(base: R, text: &str) {
    let options = Options::new().max_memory(1 << 18).timeout(Duration::from_millis(200));
    let field = FractionField::new(MPolyRing::new(base, ["x", "y", "s", "e"]));
    match field.parse_with(text, &options) {
        Ok(f) => assert_eq!(field.parse(&f.to_string()).as_ref(), Ok(&f)),
        Err(error) => assert!(error.to_string().len() < 2000),
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    check(Integers, text);
    check(PrimeField::new(7).unwrap(), text);
});
