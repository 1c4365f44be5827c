//! Dense and sparse polynomials.

use collins::Result;
use collins::prelude::*;

use crate::{qx, zx, zxy};

#[test]
fn dense_polynomials() {
    let ring = PolyRing::new(Integers, "x");
    assert_eq!((ring.base(), ring.variable(), ring.generator()), (&Integers, "x", zx("x")));
    assert_eq!(ring.symbols(), [("x".to_owned(), zx("x").into_value())]);
    assert_eq!(ring.constant(3), ring.constant(Integers.element(3)));
    let f = ring.from_coefficients([1, -3, 0, 2, 0]);
    prints!(f, "2*x^3 - 3*x + 1");
    assert_eq!((f.degree(), zx("0").degree()), (Some(3), None));
    assert_eq!(f.coefficients(), [1, -3, 0, 2].map(Integer::from));
    assert_eq!(f.coefficient(1), -3);
    assert_eq!(f.coefficient(9), 0);
    assert_eq!(f.leading_coefficient(), 2);
    assert_eq!(f.evaluate(2), 11);
    prints!(f.derivative(), "6*x^2 - 3");
    prints!(f.scale(-2), "-4*x^3 + 6*x - 2");
    prints!(f.compose(&zx("x + 1")), "2*x^3 + 6*x^2 + 3*x");
    assert_eq!(
        f.map_coefficients(&Rationals, |c| Rationals.element(c.into_value()) / 2),
        qx("x^3 - 3/2*x + 1/2")
    );
    assert_eq!(qx("x/2 + 1/3").clear_denominators(), (zx("3*x + 2"), 6.into()));
}

#[test]
fn divisions() -> Result<()> {
    let (f, g) = (zx("x^3 + 1"), zx("2*x^2 + 1"));
    assert_eq!(f.pseudo_div_rem(&g), (zx("2*x"), zx("-2*x + 4")));
    prints!(f.pseudo_rem(&g), "-2*x + 4");
    prints!(f.sparse_pseudo_rem(&g), "-x + 2");
    assert_eq!(qx("x^3 + 1").div_rem(&qx("2*x^2 + 1")), (qx("x/2"), qx("1 - x/2")));
    let x = PolyRing::new(IntegersMod::new(15)?, "x").generator();
    assert_eq!((x.pow(2) + 1).try_div_rem(&(2 * &x))?, (8 * &x, x.pow(0)));
    assert_eq!(*x.pow(2).try_div_rem(&(3 * &x)).unwrap_err().factor(), 3);
    Ok(())
}

#[test]
fn sparse_rings() -> Result<()> {
    let ring = MPolyRing::try_new(Integers, vec!["x".to_owned(), "y".to_owned()])?;
    assert!(MPolyRing::try_new(Integers, ["x", "x"]).is_err());
    assert_eq!(ring.base(), &Integers);
    assert_eq!(ring.variables(), ["x", "y"]);
    assert_eq!(ring.with_base(Rationals), MPolyRing::new(Rationals, ["x", "y"]));
    assert_eq!(ring.gens(), [zxy("x"), ring.generator("y")?]);
    assert!(ring.generator("z").is_err());
    assert_eq!(ring.constant(5), 5);
    let f = ring.from_terms([([0, 3], 1), ([2, 1], 4), ([2, 1], -1)]);
    prints!(f, "3*x^2*y + y^3");
    let terms: Vec<(Vec<u32>, Integer)> =
        f.terms().rev().map(|(powers, c)| (powers.to_vec(), c.clone())).collect();
    assert_eq!(terms, [(vec![0, 3], 1.into()), (vec![2, 1], 3.into())]);
    assert_eq!(ring.from_terms(f.terms()), f);
    Ok(())
}

#[test]
fn sparse_polynomials() -> Result<()> {
    let f = zxy("3*x^2*y + y^4 - 1");
    assert_eq!((f.total_degree(), f.degree_in("x")?), (Some(4), Some(2)));
    assert_eq!(zxy("y").used_variables(), ["y"]);
    assert_eq!(f.leading_coefficient(), 3);
    assert_eq!(f.evaluate([1, 2]), 21);
    prints!(f.coefficient_in("x", 0)?, "y^4 - 1");
    prints!(f.leading_coefficient_in("x")?, "3*y");
    prints!(f.derivative_in("y")?, "3*x^2 + 4*y^3");
    prints!(f.scale(2), "6*x^2*y + 2*y^4 - 2");
    prints!(f.compose(&[zxy("y"), zxy("x")]), "x^4 + 3*x*y^2 - 1");
    prints!(f.substitute("x", &zxy("2*y"))?, "y^4 + 12*y^3 - 1");
    prints!(f.substitute_with("y", &zxy("1"), &Options::new())?, "3*x^2");
    let sixth = f.map_coefficients(&Rationals, |c| Rationals.element(c.into_value()) / 6);
    assert_eq!(sixth.clear_denominators(), (f, 6.into()));
    Ok(())
}

#[test]
fn changes_of_form() -> Result<()> {
    let (f, options) = (zxy("x^2*y + y^2 + y"), Options::new());
    prints!(f.to_ring(&MPolyRing::new(Integers, ["y", "z", "x"]))?, "y^2 + y*x^2 + y");
    prints!(f.rename("y", "t")?, "x^2*t + t^2 + t");
    assert_eq!(f.to_poly_in("y")?.coefficient(1), zxy("x^2 + 1"));
    assert_eq!(f.to_poly_in_with("y", &options)?.to_mpoly(), f);
    assert_eq!(zxy("x^2 + 1").to_poly("x")?, zx("x^2 + 1"));
    assert!(f.to_poly_with("x", &options).is_err());
    Ok(())
}
