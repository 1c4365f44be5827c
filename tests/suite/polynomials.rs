//! Fast products and quotients against the definition, and the other operations on polynomials.

use std::collections::HashSet;

use collins::prelude::*;

use crate::random::{Source, for_seeds, variables};

fn by_definition<R: Ring>(f: &MPoly<R>, g: &MPoly<R>) -> MPoly<R> {
    let products = f.terms().flat_map(|(a, c)| {
        g.terms().map(move |(b, d)| {
            (a.iter().zip(b.iter()).map(|(a, b)| a + b).collect::<Vec<_>>(), f.ring().base().mul(c, d))
        })
    });
    f.ring().from_terms(products)
}

fn product_and_quotient<R: Domain>(base: R, source: &mut Source) {
    let shapes = [
        (1, 400, 500),
        (1, 20, 30),
        (2, 14, 250),
        (3, 4, 90),
        (4, 1000, 80),
        (9, 200, 30),
        (24, 50, 30),
        (40, 50, 12),
    ];
    let ((width, degree, terms), bits) = (source.pick(&shapes), source.pick(&[3, 28, 62, 200]));
    let ring = variables(base, width);
    let (f, g) = (source.sparse(&ring, degree, terms, bits), source.sparse(&ring, degree, terms, bits));
    let product = by_definition(&f, &g);
    assert!(&f * &g == product, "{width} variables, {bits} bits");
    assert!(product.div_exact(&g) == Some(f), "{width} variables, {bits} bits");
    assert_eq!((product + 1).div_exact(&g), None);
}

#[test]
fn every_route_multiplies_and_divides_by_the_definition() {
    for_seeds(60, |source| product_and_quotient(Integers, source));
    for_seeds(8, |source| product_and_quotient(Rationals, source));
    for p in [3, (1 << 31) - 1, (1 << 61) - 1, (1 << 64) - 59, (1u128 << 127) - 1] {
        for_seeds(12, |source| product_and_quotient(PrimeField::new(p).unwrap(), source));
    }
}

#[test]
fn dense_products_of_short_integers_span_many_ranges() {
    for_seeds(6, |source| {
        let (width, degree, terms) = source.pick(&[(2, 150, 400), (3, 25, 700), (4, 9, 600)]);
        let ring = variables(Integers, width);
        let run = ring.from_terms((0..11).map(|e| ([vec![0; width - 1], vec![e]].concat(), 1)));
        let (f, g) = (source.sparse(&ring, degree, terms, 20), source.sparse(&ring, degree, 80, 20) * run);
        assert!(&f * &g == by_definition(&f, &g), "{width} variables");
    });
}

#[test]
fn a_quotient_may_be_far_taller_than_the_dividend() {
    let x = PolyRing::new(Integers, "x").generator();
    let tall = (0..40).map(|i| x.pow(i)).sum::<Poly<_>>().pow(30);
    assert_eq!((x.pow(40) - 1).pow(30).div_exact(&(&x - 1).pow(30)), Some(tall));
}

#[test]
fn packing_into_one_variable_does_not_invent_quotients() {
    // With y for x^(degree + 1), the divisor would divide.
    let [x, y] = MPolyRing::new(Integers, ["x", "y"]).gens();
    let block = (1 + &x + &y).pow(40);
    assert_eq!((&block * (&x - y.pow(41))).div_exact(&(&block * (&x * &y - 1))), None);
}

#[test]
fn dense_and_sparse_forms_agree() {
    let (sparse, nested) = (variables(Rationals, 2), PolyRing::new(PolyRing::new(Rationals, "x1"), "x0"));
    for_seeds(40, |source| {
        let degree = source.pick(&[2, 12]);
        let [f, g] = [(); 2].map(|()| source.sparse(&sparse, degree, 20, 5));
        let [a, b] = [&f, &g].map(|poly| poly.convert(&nested).unwrap());
        assert_eq!((&a * &b - &a).convert(&sparse), Ok(&f * &g - &f));
        assert_eq!((&a * &b).div_exact(&b).as_ref(), Some(&a));
        assert_eq!(a.derivative().convert(&sparse), f.derivative_in("x0"));
        assert_eq!(a.coefficient(1).convert(&sparse), f.coefficient_in("x0", 1));
        let point = [2, -3].map(|n| Rationals.element(n));
        assert_eq!(a.evaluate(nested.base().element(2)).evaluate(&point[1]), f.evaluate(&point));
        assert_eq!(f.to_poly_in("x1").unwrap().to_mpoly(), f);
    });
}

#[test]
fn pseudo_division_satisfies_its_identity() {
    for_seeds(100, |source| {
        let (f, g) = source.pair(&PolyRing::new(Integers, "x"), 5);
        let ((q, r), lead) = (f.pseudo_div_rem(&g), g.leading_coefficient());
        let steps = (f.degree().unwrap() - g.degree().unwrap() + 1) as u64;
        assert!(r.degree() < g.degree() && f.scale(lead.pow(steps)) == q * &g + &r);
        assert!((0..steps).any(|saved| f.sparse_pseudo_rem(&g).scale(lead.pow(saved)) == r));
    });
}

#[test]
fn powers_are_repeated_products() {
    for_seeds(30, |source| {
        let (ring, exponent) = (variables(Integers, source.between(1, 4)), source.between(0, 9));
        let f = source.sparse(&ring, 3, 4, 6);
        assert_eq!(f.pow(exponent as u64), (0..exponent).fold(ring.element(1), |power, _| power * &f));
    });
}

#[test]
fn variables_can_be_renamed_added_and_reordered() {
    let f = MPolyRing::new(Integers, ["x", "y"]).parse("x^2 + 3y^3").unwrap();
    let wider = MPolyRing::new(Integers, ["t", "z", "x"]);
    assert_eq!(f.rename("y", "t").unwrap().to_ring(&wider).unwrap().to_string(), "3*t^3 + x^2");
    assert!(f.to_ring(&wider).unwrap_err().to_string().contains("`y`") && f.rename("y", "x").is_err());
}

#[test]
fn bare_values_are_put_in_canonical_form() {
    let field = PrimeField::new(7).unwrap();
    let (dense, sparse) = (PolyRing::new(field.clone(), "x"), MPolyRing::new(field.clone(), ["x"]));
    assert_eq!(Ok(dense.from_coefficients([-1, 8, 14])), dense.parse("x + 6"));
    assert_eq!(Ok(sparse.from_terms([([1], 8), ([0], -1), ([2], 7)])), sparse.parse("x + 6"));
    assert_eq!(det(&Matrix::from_rows(&field, [[-1]]).unwrap()), 6);
    let extension = ExtensionField::new(&dense.parse("x^2 + 1").unwrap()).unwrap();
    assert_eq!(extension.wrap([9, 0, 1, 0].map(Integer::from).into()), 1);
}

#[test]
fn equal_elements_hash_alike() {
    let [x, y] = MPolyRing::new(Rationals, ["x", "y"]).gens();
    assert_eq!(HashSet::from([(&x + &y).pow(2), x.pow(2) + 2 * &x * &y + y.pow(2), x.clone()]).len(), 2);
}

#[test]
#[should_panic(expected = "cannot mix elements of Integers[x] and Integers[y]")]
fn mixing_rings_names_both() {
    let _ = PolyRing::new(Integers, "x").generator() + PolyRing::new(Integers, "y").generator();
}
