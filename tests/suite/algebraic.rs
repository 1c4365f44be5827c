//! What extension fields offer: elements, towers, factors, and rings that describe themselves.

use std::sync::LazyLock;

use collins::prelude::*;
use collins::{GaussianIntegers, field_roots, laws};

use crate::fields::{extend, finite_fields, number_fields};
use crate::random::{Source, by, for_seeds, variables};

fn check_elements<K: Field + Characteristic>(field: &ExtensionField<K>, source: &mut Source) {
    let ([a, b], degree) = ([(); 2].map(|()| source.algebraic(field, 70).pow(3)), field.degree());
    assert_eq!(field.lift(&(&a * &b)), (field.lift(&a) * field.lift(&b)).div_rem(field.modulus()).1);
    assert!(a.is_zero() || (&b / &a) * &a == b);
    let multiples: Vec<_> =
        (0..degree).map(|i| field.lift(&(&a * field.generator().pow(i as u64)))).collect();
    let matrix = Matrix::from_fn(field.base(), degree, degree, |i, j| multiples[j].coefficient(i));
    assert_eq!(field.norm(&a), det(&matrix));
    assert_eq!(field.trace(&a), (0..degree).map(|i| matrix.entry(i, i)).sum::<Element<K>>());
    let minimal = field.minimal_polynomial(&a, "x");
    let value =
        minimal.value().iter().rfold(field.element(0), |value, c| value * &a + field.constant(c.clone()));
    assert!(value.is_zero() && degree % minimal.degree().unwrap() == 0);
}

#[test]
fn elements_have_norms_traces_and_minimal_polynomials() {
    for_seeds(3, |source| {
        number_fields().iter().for_each(|field| check_elements(field, source));
        finite_fields().iter().for_each(|field| check_elements(field, source));
        check_elements(
            &extend(PrimeField::new((&Integer::ONE << 127) - 1).unwrap(), "a", "(a + 3)^2 + 1"),
            source,
        );
    });
    let field = extend(Rationals, "a", "a^4 - 10*a^2 + 1");
    for (element, minimal) in [("(a^3 - 9*a)/2", "x^2 - 2"), ("7", "x - 7"), ("0", "x")] {
        assert_eq!(field.minimal_polynomial(&field.parse(element).unwrap(), "x").to_string(), minimal);
    }
}

#[test]
fn finite_fields_have_frobenius_maps_and_numbered_elements() {
    for field in finite_fields() {
        for_seeds(3, |source| {
            let number = source.integer(400).abs() % field.order();
            let a = field.from_bits(&number).unwrap();
            assert_eq!(field.to_bits(&a), number);
            assert_eq!(field.frobenius(&a), a.try_pow(field.characteristic()).unwrap());
            if let Some(p) = field.characteristic().to_u64() {
                assert_eq!(field.pth_root(field.frobenius(&a).value(), p), Some(a.into_value()));
            }
        });
        assert!(field.from_bits(field.order()).is_err() && field.from_bits(-1).is_err());
    }
    // The polynomial of GCM.
    assert_eq!(
        ExtensionField::finite(2, 128, "a").unwrap().modulus().to_string(),
        "a^128 + a^7 + a^2 + a + 1"
    );
    assert!(ExtensionField::finite(4, 2, "a").is_err() && ExtensionField::finite(2, 0, "a").is_err());
    assert!(ExtensionField::finite(2, usize::MAX, "a").is_err());
}

#[test]
fn a_primitive_element_gives_an_isomorphism() {
    fn check<K: Field, F: Field>(tower: ExtensionField<K>, ground: F, degree: usize) {
        let primitive = tower.primitive_element(&PolyRing::new(ground, "t")).unwrap();
        assert_eq!(primitive.field().degree(), degree);
        assert_eq!(primitive.to_simple(primitive.element()), primitive.field().generator());
        for_seeds(5, |source| {
            let [a, b] = [(); 2].map(|()| source.algebraic(&tower, 9));
            assert_eq!(primitive.to_tower(&(primitive.to_simple(&a) * primitive.to_simple(&b))), a * b);
        });
    }
    let tower = extend(extend(Rationals, "a", "3*a^2 - 2"), "b", "b^2 - 5");
    assert!(tower.primitive_element(&PolyRing::new(PrimeField::new(7).unwrap(), "t")).is_err());
    check(extend(tower, "c", "c^3 - a - b"), Rationals, 12);
    check(
        extend(ExtensionField::finite(2, 2, "a").unwrap(), "b", "b^3 + b + 1"),
        PrimeField::new(2).unwrap(),
        6,
    );
}

#[test]
fn a_reducible_modulus_is_refused_and_breaks_a_law() {
    let ring = PolyRing::new(PrimeField::new((&Integer::ONE << 255) - 19).unwrap(), "i");
    let [split, inert] = ["i^2 + 1", "i^2 + 2"].map(|text| ring.parse(text).unwrap());
    assert!(ExtensionField::new(&split).unwrap_err().to_string().contains("has the factor `i + "));
    let check = |field: ExtensionField<_>| laws::check_field(&field, |source| laws::sample(&field, source));
    assert_eq!(
        check(ExtensionField::new_unchecked(&split).unwrap()).unwrap_err().law(),
        "every nonzero element has an inverse"
    );
    check(ExtensionField::new(&inert).unwrap()).unwrap();
}

fn shown<R: GcdDomain>(base: R, text: &str) -> String {
    factor(&MPolyRing::new(base, ["x", "y"]).parse(text).unwrap()).unwrap().to_string()
}

#[test]
fn known_factorizations() {
    let root2 = || extend(Rationals, "a", "a^2 - 2");
    assert_eq!(shown(root2(), "x^4 + 1"), "(x^2 - a*x + 1)*(x^2 + a*x + 1)");
    assert_eq!(shown(root2(), "3*(x^2 - 2*y^2)^2*(y - 1)"), "3*(x - a*y)^2*(x + a*y)^2*(y - 1)");
    assert_eq!(shown(GaussianIntegers, "8*x^2 + 2*y^2"), "2*(2*x - i*y)*(2*x + i*y)");
    let tower = PolyRing::new(extend(root2(), "b", "b^2 - 3"), "x");
    let roots = field_roots(&tower.parse("(x^4 - 10*x^2 + 1)*(x^2 - 5)").unwrap()).unwrap();
    assert_eq!(
        roots.iter().map(|(root, _)| root.to_string()).collect::<Vec<_>>(),
        ["-b + a", "-b - a", "b + a", "b - a"]
    );
    // Every element is a root of x^q − x.
    let bytes = PolyRing::new(ExtensionField::finite(2, 8, "a").unwrap(), "x");
    assert_eq!(field_roots(&bytes.parse("x^256 - x").unwrap()).unwrap().len(), 256);
}

#[test]
fn planted_factors_come_back() {
    /// A polynomial of degree 1 in a variable is irreducible if its two coefficients are coprime.
    fn check<K: Field + GcdDomain>(field: &ExtensionField<K>, source: &mut Source) {
        let ring = variables(field.clone(), source.between(1, if field.degree() > 4 { 2 } else { 3 }));
        let mut planted = Vec::new();
        for _ in 0..source.between(2, 3) {
            let tail = source.over_extension(&ring, 1, 3, 3).to_poly_in("x0").unwrap().coefficient(0);
            let factor = ring.generator("x0").unwrap() + tail;
            if planted.iter().all(|(other, _)| *other != factor) {
                planted.push((factor, source.pick(&[1, 1, 2])));
            }
        }
        let found = factor(&planted.iter().map(|(factor, power)| factor.pow(*power)).product::<MPoly<_>>())
            .unwrap()
            .factors;
        assert!(found.len() == planted.len() && planted.iter().all(|factor| found.contains(factor)));
    }
    for_seeds(4, |source| {
        number_fields().iter().for_each(|field| check(field, source));
        finite_fields().iter().for_each(|field| check(field, source));
    });
}

#[test]
fn conjugate_factors_come_apart_over_a_tiny_field() {
    let ring = MPolyRing::new(ExtensionField::finite(2, 2, "a").unwrap(), ["x", "y"]);
    // No translation over GF(4) changes these.
    let [f, g] = ["x^4 + x + a*(y^4 + y)^3 + 1", "x^4 + x + a^2*(y^4 + y)^3 + 1"]
        .map(|text| ring.parse(text).unwrap());
    let found = factor(&(&f * &g)).unwrap().factors;
    assert!(found.len() == 2 && found.contains(&(f, 1)) && found.contains(&(g, 1)));
}

/// Z[w] with w² + w + 1 = 0, as [a, b] for a + b·w. It may keep its description to itself.
#[derive(Clone, Debug, PartialEq)]
struct Eisenstein<const IS_DESCRIBED: bool>;

macro_rules! eisenstein {
    ($is_described:literal $(, $description:item)?) => {
        impl Ring for Eisenstein<$is_described> {
            type Elem = [i128; 2];
            fn zero(&self) -> [i128; 2] { [0, 0] }
            fn one(&self) -> [i128; 2] { [1, 0] }
            fn add_assign(&self, a: &mut [i128; 2], b: &[i128; 2]) { *a = [a[0] + b[0], a[1] + b[1]] }
            fn sub_assign(&self, a: &mut [i128; 2], b: &[i128; 2]) { *a = [a[0] - b[0], a[1] - b[1]] }
            fn mul(&self, &[a, b]: &[i128; 2], &[c, d]: &[i128; 2]) -> [i128; 2] { [a * c - b * d, a * d + b * (c - d)] }
            fn symbols(&self) -> Vec<(String, [i128; 2])> { vec![("w".into(), [0, 1])] }
            $($description)?
        }

        impl Domain for Eisenstein<$is_described> {
            fn div_exact(&self, a: &[i128; 2], b: &[i128; 2]) -> Option<[i128; 2]> {
                (*b != [0, 0]).then(|| nearest(a, b)).filter(|quotient| self.mul(quotient, b) == *a)
            }
        }

        impl GcdDomain for Eisenstein<$is_described> {
            fn gcd(&self, a: &[i128; 2], b: &[i128; 2]) -> [i128; 2] {
                if *b == [0, 0] {
                    return *a;
                }
                let multiple = self.mul(&nearest(a, b), b);
                self.gcd(b, &[a[0] - multiple[0], a[1] - multiple[1]])
            }

            fn unit_part(&self, a: &[i128; 2]) -> [i128; 2] {
                let is_normal = |[a, b]: [i128; 2]| (0..a).contains(&b);
                let units = [[1, 0], [1, 1], [0, 1], [-1, 0], [-1, -1], [0, -1]];
                units.into_iter().find(|unit| is_normal(nearest(a, unit))).unwrap_or([1, 0])
            }
        }
    };
}

eisenstein!(false);
eisenstein!(
    true,
    /// By √−3 = 2w + 1, whose powers do not span the ring, so that coordinates are halves.
    fn description(&self) -> Option<Description<'_, [i128; 2]>> {
        static FIELD: LazyLock<ExtensionField<Rationals>> =
            LazyLock::new(|| extend(Rationals, "r", "r^2 + 3"));
        let there = |&[a, b]: &[i128; 2]| vec![Rational::new(2 * a - b, 2), Rational::new(b, 2)];
        Description::subring(&*FIELD, there, |mut c| {
            c.resize(2, 0.into());
            let whole = |q: Rational| Integers.rational(&q)?.to_i64().map(i128::from);
            Some([whole(&c[0] + &c[1])?, whole(&c[1] + &c[1])?])
        })
    }
);

fn nearest(a: &[i128; 2], &[c, d]: &[i128; 2]) -> [i128; 2] {
    let norm = c * c - c * d + d * d;
    Eisenstein::<false>.mul(a, &[c - d, -d]).map(|n| (2 * n + norm).div_euclid(2 * norm))
}

#[test]
fn a_described_ring_gives_what_the_generic_routes_give() {
    laws::check_gcd_domain(&Eisenstein::<true>, |source| laws::sample(&Eisenstein::<true>, source)).unwrap();
    for_seeds(60, |source| {
        let ring = variables(Eisenstein::<false>, source.between(1, 3));
        let [a, b, common] = [(); 3].map(|()| source.over_extension(&ring, 1, 3, 1));
        let (f, g) = (&a * &common, &b * &common);
        let expected = gcd_with(&f, &g, &by(Algorithm::Primitive)).unwrap();
        assert_eq!(gcd(&f, &g), expected);
        let [f, g] = [f, g].map(|f| ring.with_base(Eisenstein::<true>).wrap(f.into_value()));
        assert_eq!(gcd_with(&f, &g, &by(Algorithm::Modular)).unwrap().value(), expected.value());
        let [f, g] = [f, g].map(|f| f.to_poly_in("x0").unwrap());
        assert_eq!(gcd(&f, &g).to_mpoly().value(), expected.value());
    });
}

#[test]
fn a_subring_is_factored_over_by_its_field() {
    let ring = MPolyRing::new(Eisenstein::<true>, ["x", "y"]);
    let found = factor(&ring.parse("6*(8*x^3 - y^3)").unwrap()).unwrap();
    assert!(found.factors.len() == 3 && found.factors.iter().all(|(factor, _)| content(factor).is_one()));
    assert!(found.factors.contains(&(ring.parse("2*x - y").unwrap(), 1)));
}

#[test]
fn values_at_points_do_not_mislead_the_generic_gcd() {
    let ring = MPolyRing::new(Eisenstein::<false>, ["x", "y"]);
    // At y = 0, 1 and −1 the cofactors agree, or the leading coefficients vanish.
    for (common, a, b) in
        [("x + w*y", "x + y^3", "x + y"), ("1", "x + y^3", "x + y"), ("(y^3 - y)*x + 1", "x + 1", "x + w")]
    {
        let [common, a, b] = [common, a, b].map(|text| ring.parse(text).unwrap());
        assert_eq!(gcd(&(&common * a), &(&common * b)), common);
    }
}
