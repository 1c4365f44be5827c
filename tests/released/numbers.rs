//! Integers, fractions and residues.

use collins::num_bigint::{BigInt, BigUint};
use collins::num_rational::BigRational;
use collins::num_traits::{Num, One, Signed, ToPrimitive, Zero};
use collins::{
    Characteristic, Domain, GcdDomain, Integer, Integers, IntegersMod, Options, PrimeField, Rational,
    Rationals, Ring,
};

/// Every form of an operator on 14 and 4.
macro_rules! forms {
    ($type:ident, $op:tt, $assign:tt, $expected:literal) => {{
        let (a, b) = (|| $type::from(14), || $type::from(4));
        let (mut owned, mut borrowed) = (a(), a());
        owned $assign b();
        borrowed $assign &b();
        let results: [$type; 8] =
            [a() $op b(), a() $op &b(), &a() $op b(), &a() $op &b(), a() $op 4, &a() $op 4_i64, owned, borrowed];
        results.iter().for_each(|result| prints!(result, $expected));
    }};
}

#[test]
fn operators_have_all_forms() {
    forms!(Integer, +, +=, "18");
    forms!(Integer, -, -=, "10");
    forms!(Integer, *, *=, "56");
    forms!(Integer, /, /=, "3");
    forms!(Integer, %, %=, "2");
    forms!(Rational, +, +=, "18");
    forms!(Rational, -, -=, "10");
    forms!(Rational, *, *=, "56");
    forms!(Rational, /, /=, "7/2");
    let (n, q) = (Integer::from(-7), Rational::new(1, 2));
    assert_eq!([&n / 2, &n % 2, &n << 3, &n >> 1, -&n, -n], [-3, -1, -56, -4, 7, 7].map(Integer::from));
    assert_eq!([-&q, -q], [Rational::new(-1, 2), Rational::new(1, -2)]);
}

#[test]
fn integers_convert() {
    let seven = Integer::from(7);
    let signed: [Integer; 6] =
        [7_i8.into(), 7_i16.into(), 7_i32.into(), 7_i64.into(), 7_i128.into(), 7_isize.into()];
    let unsigned: [Integer; 6] =
        [7_u8.into(), 7_u16.into(), 7_u32.into(), 7_u64.into(), 7_u128.into(), 7_usize.into()];
    let large: [Integer; 4] =
        [BigInt::from(7).into(), BigUint::from(7_u8).into(), (&seven).into(), "7".parse().unwrap()];
    assert!(signed.iter().chain(&unsigned).chain(&large).all(|n| *n == seven));
    assert_eq!((seven.to_i64(), seven.to_u64(), seven.to_f64()), (Some(7), Some(7), Some(7.0)));
    assert_eq!((seven.to_bigint(), BigInt::from(seven)), (7.into(), 7.into()));
    assert_eq!(Integer::from_str_radix("-ff", 16), Ok(Integer::from(-255)));
    assert!("seven".parse::<Integer>().is_err());
}

#[test]
fn integers_compute() {
    const SMALL: [Integer; 2] = [Integer::ZERO, Integer::ONE];
    assert_eq!(SMALL, [Integer::zero(), Integer::one()]);
    assert!(Integer::default().is_zero() && Integer::ONE.is_one());
    let n = Integer::from(-2).pow(101);
    assert_eq!(format!("{n} {:?}", Integer::ONE), "-2535301200456458802993406410752 1");
    assert_eq!((n.is_negative(), n.bits(), n.to_i64(), n.to_u64()), (true, 102, None, None));
    assert!(n < Integer::ZERO && n.abs() == -&n && n.signum() == -Integer::ONE);
    prints!(n.gcd(&24.into()), "8");
    let (quotient, remainder) = num_integer::Integer::div_mod_floor(&Integer::from(-7), &2.into());
    assert_eq!([quotient, remainder], [-4, 1].map(Integer::from));
}

#[test]
fn fractions_are_in_lowest_terms() {
    let q = Rational::new(6, -8);
    assert_eq!((q.numerator(), q.denominator()), (&(-3).into(), &4.into()));
    assert_eq!((q.is_integer(), q.is_zero(), q.to_f64()), (false, false, -0.75));
    assert_eq!(format!("{q} {q:?}"), "-3/4 -3/4");
    assert_eq!("-3/4".parse(), Ok(q.clone()));
    assert!(q < Rational::default() && Rational::zero() < Rational::one());
    let theirs = BigRational::new((-3).into(), 4.into());
    assert_eq!(Rational::from(theirs.clone()), q);
    assert_eq!(BigRational::from(q), theirs);
}

#[test]
fn rings_of_numbers() -> collins::Result<()> {
    assert_eq!(Integers.div_exact(&6.into(), &4.into()), None);
    assert_eq!(Integers.gcd(&6.into(), &4.into()), 2.into());
    assert_eq!(Integers.unit_part(&(-6).into()), (-1).into());
    assert_eq!(Integers.rational(&Rational::new(1, 2)), None);
    prints!(Rationals.parse("0.25 + 1/2")?, "3/4");
    assert!(Integers.characteristic().is_zero() && Rationals.characteristic().is_zero());

    let (ring, field) = (IntegersMod::new(91)?, PrimeField::new(7)?);
    assert_eq!((ring.modulus(), ring.characteristic()), (&91.into(), 91.into()));
    assert_eq!((field.modulus(), field.characteristic()), (&7.into(), 7.into()));
    assert_eq!(field.canonical((-1).into()), 6.into());
    assert_eq!(field.pth_root(&3.into()), Some(3.into()));
    prints!(field.parse("1/2")?, "4");
    prints!(ring.element(-1), "90");
    assert_eq!(PrimeField::new_with((1_u128 << 127) - 1, &Options::new())?.element(2).pow(127), 1);
    assert!(PrimeField::new(91).is_err() && IntegersMod::new(1).is_err());
    Ok(())
}
