//! Fractions, quotient rings and the Gaussian integers.

use collins::prelude::*;
use collins::{Gaussian, GaussianIntegers, QuotientRing, Result};

use crate::{qx, zx};

#[test]
fn fractions_are_in_lowest_terms() -> Result<()> {
    let field = FractionField::new(PolyRing::new(Integers, "x"));
    assert_eq!(field.base(), zx("x").ring());
    let q = field.constant(zx("x^2 - 1")) / field.parse("2 - 2*x^3")?;
    assert_eq!((field.numerator(&q), field.denominator(&q)), (zx("-x - 1"), zx("2*x^2 + 2*x + 2")));
    prints!(q, "(-x - 1)/(2*x^2 + 2*x + 2)");
    assert!(field.characteristic().is_zero());

    let [t] = MPolyRing::new(field.clone(), ["t"]).gens();
    let f = &t + t.ring().constant(1 / field.constant(zx("x")));
    let (cleared, denominator) = field.clear_denominators(&f);
    prints!(cleared, "x*t + 1");
    assert_eq!(denominator, zx("x"));
    assert_eq!(gcd(&(&f * &t), &(&f * (&t + 1))), f);
    Ok(())
}

#[test]
fn number_fields() -> Result<()> {
    let field = ExtensionField::new(&qx("2*x^2 - 4"))?;
    let root = field.generator();
    assert_eq!((field.base(), field.modulus()), (&Rationals, &qx("x^2 - 2")));
    assert_eq!(root.pow(2), field.constant(2));
    assert_eq!(field.reduce(&qx("x^3")), field.parse("2*x")?);
    assert_eq!(field.lift(&(1 / (&root + 1))), qx("x - 1"));
    assert_eq!(root.value(), &[0, 1].map(Rational::from));
    let ring = PolyRing::new(field, "t");
    prints!(gcd(&ring.parse("t^2 - 2")?, &ring.parse("t^2 - 2*x*t + 2")?), "t - x");
    assert!(ExtensionField::new(&qx("1")).is_err());

    // The constructor trusts its caller, and a factor shows when it is met.
    let split = ExtensionField::new(&qx("x^2 - 1"))?;
    assert_eq!(split.lift((split.generator() - 1).try_inverse().unwrap_err().factor()), qx("x - 1"));
    Ok(())
}

#[test]
fn finite_fields() -> Result<()> {
    let field =
        ExtensionField::new(&PolyRing::new(PrimeField::new(2)?, "a").parse("a^8 + a^4 + a^3 + a + 1")?)?;
    // The bytes 0x53 and 0xCA are inverses in AES.
    let byte = field.parse("a^6 + a^4 + a + 1")?;
    prints!(byte.try_inverse()?, "a^7 + a^6 + a^3 + a");
    assert_eq!(field.characteristic(), 2.into());
    assert_eq!(field.pth_root(byte.pow(2).value()), Some(byte.into_value()));
    Ok(())
}

#[test]
fn quotient_rings() -> Result<()> {
    let ring = QuotientRing::new(&qx("x^2 - 1"))?;
    let x = ring.generator();
    assert_eq!((ring.base(), ring.modulus()), (&Rationals, &qx("x^2 - 1")));
    assert_eq!(ring.reduce(&qx("x^4")), ring.constant(1));
    assert_eq!(ring.lift(&(&x + 2).try_inverse()?), qx("(2 - x)/3"));
    assert_eq!(ring.lift((&x + 1).try_inverse().unwrap_err().factor()), qx("x + 1"));
    prints!(QuotientRing::new(&zx("x^2"))?.parse("(1 + x)^5")?, "5*x + 1");
    Ok(())
}

#[test]
fn gaussian_integers() -> Result<()> {
    let z = GaussianIntegers.wrap(Gaussian { re: 2.into(), im: 1.into() });
    assert_eq!(GaussianIntegers.parse("2 + i")?, z);
    assert_eq!(z.pow(2).into_value(), Gaussian { re: 3.into(), im: 4.into() });
    assert_eq!(gcd(&GaussianIntegers.element(5), &z.pow(2)), z);
    assert_eq!(GaussianIntegers.element(5).div_exact(&z), Some(4 - &z));
    assert_eq!(GaussianIntegers.zero(), Gaussian::default());
    assert!(GaussianIntegers.characteristic().is_zero());
    Ok(())
}
