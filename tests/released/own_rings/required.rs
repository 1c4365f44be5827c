//! Rings with the required methods only. They and their elements have no traits beyond the released bounds.

use std::marker::PhantomData;

use collins::prelude::*;
use collins::{Result, TryInverse};

/// Keeps a type from being `Send` or `Sync`.
type Local = PhantomData<*const ()>;

#[derive(Clone, Debug, PartialEq)]
struct Residue(i64, Local);

fn residue(n: i64, modulus: i64) -> Residue {
    Residue(n.rem_euclid(modulus), PhantomData)
}

#[derive(Clone, Debug, PartialEq)]
struct Modulo<const N: i64>(Local);

const FIELD: Modulo<101> = Modulo(PhantomData);

impl<const N: i64> Ring for Modulo<N> {
    type Elem = Residue;

    fn zero(&self) -> Residue {
        residue(0, N)
    }

    fn one(&self) -> Residue {
        residue(1, N)
    }

    fn add_assign(&self, a: &mut Residue, b: &Residue) {
        *a = residue(a.0 + b.0, N);
    }

    fn sub_assign(&self, a: &mut Residue, b: &Residue) {
        *a = residue(a.0 - b.0, N);
    }

    fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        residue(a.0 * b.0, N)
    }
}

impl Domain for Modulo<101> {
    fn div_exact(&self, a: &Residue, b: &Residue) -> Option<Residue> {
        (0..101).map(|q| residue(q, 101)).find(|q| b.0 != 0 && self.mul(q, b) == *a)
    }
}

impl Field for Modulo<101> {}

impl GcdDomain for Modulo<101> {
    fn gcd(&self, a: &Residue, b: &Residue) -> Residue {
        residue((a.0 != 0 || b.0 != 0).into(), 101)
    }

    fn unit_part(&self, a: &Residue) -> Residue {
        residue(a.0.max(1), 101)
    }
}

impl Characteristic for Modulo<101> {
    fn characteristic(&self) -> Integer {
        101.into()
    }
}

impl TryInverse for Modulo<4> {
    fn try_inverse(&self, a: &Residue) -> Result<Residue, Residue> {
        if a.0 % 2 == 1 { Ok(a.clone()) } else { Err(a.clone()) }
    }
}

#[test]
fn the_provided_methods_follow() -> Result<()> {
    let (of, options) = (|n| residue(n, 101), Options::new());
    assert!(FIELD.is_zero(&of(0)) && FIELD.is_one(&of(1)) && FIELD.symbols().is_empty());
    assert_eq!(
        [FIELD.neg(&of(1)), FIELD.canonical(of(100)), FIELD.integer(&(-102).into())],
        [100; 3].map(of)
    );
    assert_eq!(FIELD.rational(&3.into()), Some(of(3)));
    assert_eq!(FIELD.mul_with(&of(20), &of(6), &options)?, of(19));
    assert_eq!(FIELD.pow_with(&of(2), 100, &options)?, of(1));
    assert_eq!(FIELD.div_exact_with(&of(1), &of(2), &options)?, Some(of(51)));
    assert_eq!(FIELD.try_inverse(&of(2)), Ok(of(51)));
    assert_eq!(FIELD.gcd_with(&of(4), &of(6), &options)?, of(1));
    assert_eq!(FIELD.pth_root(&of(2)), None);
    assert_eq!(FIELD.parse("2^7")?, FIELD.wrap(of(27)));
    assert_eq!(FIELD.parse_with("-1", &options)?, FIELD.element(100));
    prints!(FIELD.element(5), format!("{:?}", of(5)));
    assert_eq!(FIELD.element(5).to_latex(), format!("{:?}", of(5)));
    Ok(())
}

#[test]
fn the_algorithms_follow() -> Result<()> {
    let x = PolyRing::new(FIELD, "x").generator();
    let f = (&x - 1).pow(2) * (&x + 2);
    assert_eq!(gcd(&f, &(x.pow(2) - 1)), &x - 1);
    assert_eq!(xgcd(&f, &f.derivative()).0, &x - 1);
    assert_eq!(resultant(&(&x - 3), &f), 20);
    assert_eq!(square_free(&f)?.factors, [(&x + 2, 1), (&x - 1, 2)]);
    assert_eq!(det(&Matrix::parse(&FIELD, "[1, 2; 3, 4]")?), -2);
    assert_eq!(1 / ExtensionField::new(&(x.pow(2) - 2))?.generator().pow(2), 51);
    Ok(())
}

#[test]
fn a_ring_with_zero_divisors_tries() -> Result<()> {
    let x = PolyRing::new(Modulo::<4>(PhantomData), "x").generator();
    assert_eq!(collins::try_gcd(&(x.pow(2) - 1), &(3 * &x + 3))?, &x + 1);
    assert_eq!(*collins::try_gcd(&x.pow(2), &(2 * &x + 1)).unwrap_err().factor(), 2);
    Ok(())
}
