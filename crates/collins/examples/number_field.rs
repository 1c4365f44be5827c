//! The minimal polynomial of √2 + ∛3 from a resultant, and a GCD over Q(√2).

use collins::Result;
use collins::prelude::*;

fn main() -> Result<()> {
    // If t² = 2 and (x − t)³ = 3, then x is a sum of conjugates of the two roots.
    let [x, t] = MPolyRing::new(Integers, ["x", "t"]).gens();
    let minimal = resultant_in(&(t.pow(2) - 2), &((&x - &t).pow(3) - 3), "t")?;
    println!("√2 + ∛3 is a root of {minimal}");
    assert_eq!(minimal.to_string(), "x^6 - 6*x^4 - 6*x^3 + 12*x^2 - 36*x + 1");

    let field = ExtensionField::new(&PolyRing::new(Rationals, "r").parse("r^2 - 2")?)?;
    let ring = PolyRing::new(field, "x");
    let common = gcd(&ring.parse("x^4 + 1")?, &ring.parse("x^3 - x + r")?);
    println!("with r = √2, gcd(x^4 + 1, x^3 - x + r) = {common}");
    assert_eq!(common.to_string(), "x^2 - r*x + 1");
    Ok(())
}
