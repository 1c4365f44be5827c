//! Hermite and Smith forms. Each is unique, so its shape and a unimodular transform prove it.

use collins::prelude::*;
use collins::*;

use crate::linear::shaped;
use crate::random::{Source, for_seeds};

/// `is_remainder(a, b)` says whether b is normal and a is a remainder by it.
fn check<R: Euclidean + GcdDomain>(a: &Matrix<R>, is_remainder: impl Fn(&Element<R>, &Element<R>) -> bool) {
    let (ring, (rows, columns)) = (a.ring(), a.shape());
    let is_unimodular = |u: &Matrix<R>| ring.div_exact(&ring.one(), det(u).value()).is_some();

    let (h, u) = a.hermite_transform();
    assert!(&u * a == h && is_unimodular(&u));
    assert_eq!(a.hermite_form(), h);
    let pivots: Vec<_> = (0..rows).map(|i| (0..columns).find(|&j| !h.entry(i, j).is_zero())).collect();
    assert!(pivots.is_sorted_by(|a, b| b.is_none() || (a.is_some() && a < b)));
    for (i, j) in pivots.into_iter().flatten().enumerate() {
        assert!((0..rows).all(|k| k == i || is_remainder(&h.entry(k, j), &h.entry(i, j))));
    }

    let ((s, u, v), factors) = (a.smith_transform(), a.invariant_factors());
    assert!(&u * a * &v == s && is_unimodular(&u) && is_unimodular(&v));
    assert_eq!(a.smith_form(), s);
    assert!(factors.iter().all(|factor| factor.is_zero() || is_remainder(&ring.element(0), factor)));
    assert!(factors.windows(2).all(|pair| gcd(&pair[0], &pair[1]) == pair[0]));
}

/// A product of three matrices, so that there are several invariant factors.
fn planted<R: Ring>(
    source: &mut Source,
    ring: &R,
    most: usize,
    entry: impl Fn(&mut Source) -> Element<R>,
) -> Matrix<R> {
    let rows = source.between(1, most);
    let columns = source.pick(&[rows, rows, rows + 2, most / 2]);
    let a = shaped(source, ring, [rows, columns], &entry);
    if source.between(0, 2) == 0 {
        return a;
    }
    let common = entry(source);
    let diagonal = Matrix::from_fn(ring, rows, rows, |i, j| common.pow(i as u64 % 3) * i64::from(i == j));
    Matrix::from_fn(ring, rows, rows, |i, j| {
        ring.element(if i > j { source.between(0, 2) } else { usize::from(i == j) })
    }) * diagonal
        * a
}

#[test]
fn forms_over_the_integers() {
    for_seeds(150, |source| {
        let (most, bits) = source.pick(&[(4, 2), (4, 70), (8, 3), (8, 3), (20, 3)]);
        let a = planted(source, &Integers, most, |source| Integers.wrap(source.integer(bits)));
        check(&a, |a, b| !a.value().is_negative() && a.value() < b.value());
    });
}

#[test]
fn forms_over_polynomials() {
    fn over<F: Field + GcdDomain>(source: &mut Source, field: F, most: usize) {
        let ring = PolyRing::new(field, "x");
        let a = planted(source, &ring, most, |source| {
            let len = source.between(1, 3);
            ring.from_coefficients((0..len).map(|_| ring.base().element(source.integer(2))))
        });
        check(&a, |a, b| b.leading_coefficient() == 1 && a.degree() < b.degree());
    }
    for_seeds(40, |source| {
        over(source, Rationals, 3);
        let field = PrimeField::new(source.pick(&[2, 5, 1_000_003])).unwrap();
        over(source, field, 5);
    });
}

#[test]
fn the_last_invariant_factor_of_the_characteristic_matrix_is_the_minimal_polynomial() {
    for_seeds(40, |source| {
        let (order, ring) = (source.between(1, 7), PolyRing::new(Rationals, "t"));
        let a = shaped(source, &Rationals, [order; 2], &|source| Rationals.element(source.integer(1)));
        let entry = |i, j| ring.generator() * i64::from(i == j) - ring.constant(a.entry(i, j));
        let factors = Matrix::from_fn(&ring, order, order, entry).invariant_factors();
        assert_eq!(factors[order - 1], a.minimal_polynomial("t").unwrap());
    });
}

#[test]
fn the_sandpile_group_of_a_complete_graph() {
    let laplacian = Matrix::from_fn(&Integers, 30, 30, |i, j| if i == j { 29 } else { -1 });
    assert_eq!(laplacian.invariant_factors(), [&[1][..], &[30; 28], &[0]].concat());
}
