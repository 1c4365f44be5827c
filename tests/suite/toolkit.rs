//! Square-free parts, partial fractions, the extended GCD and interpolation.

use collins::prelude::*;
use collins::{apart_with, cancel, interpolate, inverse_mod};

use crate::random::{Source, for_seeds, variables};

fn check_square_free<R: GcdDomain>(f: &MPoly<R>) {
    let (ring, parts) = (f.ring(), square_free(f).unwrap());
    assert_eq!(
        parts
            .factors
            .iter()
            .fold(ring.constant(&parts.unit), |all, (factor, power)| all * factor.pow(*power)),
        *f
    );
    assert!(parts.factors.is_sorted_by(|a, b| a.1 < b.1));
    // Over a perfect field, a repeated factor divides every partial derivative, and no other does.
    let radical = parts.factors.iter().fold(ring.element(1), |all, (factor, _)| all * factor);
    let derivatives = ring.variables().iter().map(|name| radical.derivative_in(name).unwrap());
    assert_eq!(
        gcd_many(&derivatives.chain([radical.clone()]).collect::<Vec<_>>()).total_degree(),
        Some(0),
        "{f}"
    );
}

fn product_of_powers<R: GcdDomain>(base: R, source: &mut Source) {
    let ring = variables(base, source.between(1, 3));
    let f: MPoly<R> =
        (0..3).map(|_| source.sparse(&ring, 2, 3, 3).pow(source.pick(&[1, 2, 3, 4, 6]))).product();
    if !f.is_zero() {
        check_square_free(&f);
    }
}

#[test]
fn square_free_parts_multiply_back_and_are_square_free() {
    for_seeds(40, |source| product_of_powers(Integers, source));
    for_seeds(15, |source| product_of_powers(Rationals, source));
    [2, 3, 5]
        .into_iter()
        .for_each(|p| for_seeds(40, |source| product_of_powers(PrimeField::new(p).unwrap(), source)));
}

#[test]
fn pth_roots_are_taken_where_they_exist() {
    let two = PrimeField::new(2).unwrap();
    let field = ExtensionField::new(&PolyRing::new(two.clone(), "a").parse("a^2 + a + 1").unwrap()).unwrap();
    let ring = MPolyRing::new(field, ["x", "y"]);
    let factor = ring.parse("x + a*y").unwrap();
    assert_eq!(square_free(&factor.pow(6)).unwrap().factors, [(factor, 6)]);
    let imperfect = PolyRing::new(FractionField::new(PolyRing::new(two, "t")), "x");
    assert!(square_free(&imperfect.parse("x^2 + t").unwrap()).unwrap_err().to_string().contains("p-th root"));
}

#[test]
fn partial_fractions_add_up() {
    let ring = PolyRing::new(Rationals, "x");
    for_seeds(40, |source| {
        let ((a, b), above) = (source.pair(&ring, 2), source.dense(&ring, 9, 2));
        let below = a * b.pow(3);
        let f = cancel(&above, &below).unwrap();
        let (field, parts) =
            (f.ring(), apart_with(&f, &Options::new().algorithm(Algorithm::SquareFree)).unwrap());
        assert!(
            parts.terms.iter().all(|(above, factor, _)| field.numerator(above).degree() < factor.degree())
        );
        let terms =
            parts.terms.iter().map(|(above, factor, power)| above / field.constant(factor.pow(*power)));
        assert_eq!(terms.fold(parts.polynomial.clone(), |sum, term| sum + term), f);
    });
}

#[test]
fn extended_gcds_have_cofactors_of_least_degree() {
    let ring = PolyRing::new(PrimeField::new(7).unwrap(), "x");
    for_seeds(200, |source| {
        let (f, g) = source.pair(&ring, 6);
        let (d, s, t) = xgcd(&f, &g);
        assert!(d == gcd(&f, &g) && d == &s * &f + &t * &g);
        assert!(s.degree() < g.degree() && t.degree() < f.degree());
        assert_eq!(inverse_mod(&f, &g), d.is_one().then_some(s));
    });
}

#[test]
fn interpolation_undoes_evaluation() {
    let ring = PolyRing::new(Rationals, "x");
    for_seeds(20, |source| {
        let f = source.dense(&ring, 6, 2);
        let mut points: Vec<_> =
            (-3..=3).map(|n| (Rationals.element(n), f.evaluate(Rationals.element(n)))).collect();
        assert_eq!(interpolate(&ring, &points), Ok(f));
        points.push(points[0].clone());
        assert!(interpolate(&ring, &points).unwrap_err().to_string().contains("twice"));
    });
}

#[test]
fn a_reducible_modulus_is_an_error_that_names_its_factor() {
    let field =
        ExtensionField::new_unchecked(&PolyRing::new(Rationals, "a").parse("a^2 - 1").unwrap()).unwrap();
    let ring = PolyRing::new(field.clone(), "x");
    let (f, one) = (ring.parse("(a + 1)*x^2 + x").unwrap(), field.element(1));
    let points = [(-field.generator(), one.clone()), (one, field.element(0))];
    let errors = [
        interpolate(&ring, &points).unwrap_err(),
        cancel(&ring.element(1), &f).unwrap_err(),
        collins::companion_matrix(&f).unwrap_err(),
    ];
    errors.into_iter().for_each(|error| {
        assert_eq!(error, collins::Error::ZeroDivisor("the modulus has the factor a + 1".into()))
    });
}
