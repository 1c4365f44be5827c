//! For wasm32-unknown-unknown, where a look at the clock or a new thread traps, and a `usize` has 32 bits.
//! The inputs are large enough to be shared among threads elsewhere.

use collins::prelude::*;
use collins::{Error, Result, resultant_in_with};

fn main() -> Result<()> {
    let ring = MPolyRing::new(Integers, ["x", "y"]);
    let [common, f, g] =
        ["(3x + 5y + 7)^12 + x", "(x - 11y + 2)^9 + y", "(13x + y - 4)^8 + 1"].map(|text| ring.parse(text));
    let (common, f, g) = (common?, f?, g?);
    assert_eq!(gcd(&(&common * &f), &(&common * &g)), common);
    assert_eq!(factor(&(&f * &common))?.factors, [(f.clone(), 1), (common, 1)]);

    let generic = Options::new().algorithm(Algorithm::Ducos);
    assert_eq!(resultant_in(&f, &g, "y")?, resultant_in_with(&f, &g, "y", &generic)?);

    let [high, higher] = ["x^2000000000 + y*x + 1", "x^2000000001 + y^3 + x"].map(|text| ring.parse(text));
    assert!(matches!(resultant_in_with(&high?, &higher?, "x", &Options::new()), Err(Error::Limit { .. })));
    Ok(())
}
