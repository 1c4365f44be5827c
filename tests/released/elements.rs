//! Elements that know their ring.

use std::collections::HashSet;

use collins::prelude::*;
use collins::{Error, IntoValue, Result};

use crate::{qx, zx, zxy};

/// Every form of an operator on 14 and 4.
macro_rules! forms {
    ($op:tt, $assign:tt, $expected:literal) => {{
        let (a, b) = (|| Rationals.element(14), || Rationals.element(4));
        let (mut owned, mut borrowed, mut integer) = (a(), a(), a());
        owned $assign b();
        borrowed $assign &b();
        integer $assign 4_i64;
        let results: [Element<Rationals>; 11] = [
            a() $op b(), a() $op &b(), &a() $op b(), &a() $op &b(),
            a() $op 4_i64, &a() $op 4_i64, 14_i64 $op b(), 14_i64 $op &b(),
            owned, borrowed, integer,
        ];
        results.iter().for_each(|result| prints!(result, $expected));
    }};
}

#[test]
fn operators_have_all_forms() {
    forms!(+, +=, "18");
    forms!(-, -=, "10");
    forms!(*, *=, "56");
    forms!(/, /=, "7/2");
    assert_eq!([-&zx("x"), -zx("x")], [zx("-x"), zx("-x")]);
    let factors = [zx("x - 1"), zx("x + 1")];
    prints!(factors.iter().sum::<Poly<_>>(), "2*x");
    prints!(factors.iter().product::<Poly<_>>(), "x^2 - 1");
    prints!(factors.clone().into_iter().sum::<Poly<_>>(), "2*x");
    prints!(factors.into_iter().product::<Poly<_>>(), "x^2 - 1");
}

/// A second integer type among the operands would leave these literals without a type.
#[test]
fn integer_literals_need_no_suffix() {
    let x = zx("x");
    prints!((&x + 1).pow(2), "x^2 + 2*x + 1");
    prints!((2 * &x).derivative(), "2");
    prints!((1 - x.clone()).pow(2), "x^2 - 2*x + 1");
    prints!((&x * 5_000_000_000).leading_coefficient(), "5000000000");
    prints!((1 / Rationals.element(2)).pow(2), "1/4");
    assert!(&x - &x + 5_000_000_000 == 5_000_000_000);
    assert_eq!((Integer::ONE + 5_000_000_000).bits(), 33);
}

#[test]
fn methods() -> Result<()> {
    let (f, g, options) = (zx("x^2 - 1"), zx("x + 1"), Options::new());
    assert_eq!(f.ring(), &PolyRing::new(Integers, "x"));
    assert_eq!(f.value(), &[-1, 0, 1].map(Integer::from));
    assert_eq!(f.ring().wrap(f.clone().into_value()), f);
    assert_eq!((&f).into_value_of(f.ring()), f.clone().into_value_of(f.ring()));
    assert!(!f.is_zero() && !f.is_one() && zx("0").pow(0).is_one());
    prints!(g.pow_with(2, &options)?, "x^2 + 2*x + 1");
    prints!(f.mul_with(&g, &options)?, "x^3 + x^2 - x - 1");
    assert_eq!((f.div_exact(&g), g.div_exact(&f)), (Some(zx("x - 1")), None));
    assert_eq!(f.div_exact_with(&g, &options)?, Some(zx("x - 1")));
    assert_eq!(format!("{g:?}|{g:>7}"), "x + 1|  x + 1");
    assert_eq!(qx("x^10/2 - 3*x").to_latex(), r"\frac{1}{2} x^{10} - 3 x");
    assert_eq!(HashSet::from([f.clone(), g, f]).len(), 2);
    Ok(())
}

#[test]
fn conversions_match_names() -> Result<()> {
    let nested = PolyRing::new(PolyRing::new(Rationals, "x"), "y");
    let f = zxy("x*y + y + 8");
    prints!(f.convert(&nested)?, "(x + 1)*y + 8");
    assert_eq!(f.convert(&nested)?.convert(f.ring())?, f);
    prints!(f.convert(&f.ring().with_base(PrimeField::new(7)?))?, "x*y + y + 1");
    assert!(f.convert(zx("x").ring()).is_err());
    Ok(())
}

#[test]
fn a_failed_inversion_gives_a_factor() -> Result<()> {
    let ring = IntegersMod::new(91)?;
    assert_eq!(ring.element(2).try_inverse()?, 46);
    let failure = ring.element(21).try_inverse().unwrap_err();
    assert_eq!(*failure.factor(), 7);
    assert!(matches!(Error::from(failure), Error::ZeroDivisor(_)));
    assert!(Rationals.element(0).try_inverse().unwrap_err().factor().is_zero());
    Ok(())
}
