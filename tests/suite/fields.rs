//! The engine over number fields and GF(p^k), against the generic routes.

use collins::prelude::*;
use collins::{
    GaussianIntegers, det_with, discriminant_in_with, gcd_cofactors_with, partial_xgcd_with, pow_mod,
    rank_with, resultant_in_with, subresultants_with, xgcd_with,
};

use crate::random::{Source, by, for_seeds, variables};

/// The first primes that the engine takes.
const PRIMES: [i64; 2] = [(1 << 48) + 1 - (40 << 24), (1 << 48) + 1 - (45 << 24)];

pub fn extend<K: Field>(base: K, name: &str, modulus: &str) -> ExtensionField<K> {
    ExtensionField::new_unchecked(&PolyRing::new(base, name).parse(modulus).unwrap()).unwrap()
}

/// With small and large Galois groups, without an inert prime, and with fractions in the monic modulus.
pub fn number_fields() -> [ExtensionField<Rationals>; 6] {
    ["a^2 - 2", "3*a^2 - a + 5", "a^4 + 1", "a^3 - 2", "a^7 - a - 1", "2*a - 3"]
        .map(|text| extend(Rationals, "a", text))
}

/// One or two of each form: tables, bits, words and limbs.
pub fn finite_fields() -> [ExtensionField<PrimeField>; 8] {
    let wide = (&Integer::ONE << 127) - 1;
    let orders = [
        (2.into(), 2),
        (2.into(), 8),
        (5.into(), 3),
        (2.into(), 33),
        (2.into(), 70),
        (3.into(), 14),
        (2147483647.into(), 2),
        (wide, 3),
    ];
    orders.map(|(p, degree): (Integer, _)| ExtensionField::finite(p, degree, "a").unwrap())
}

impl Source {
    /// An element with several coordinates, and in a field some denominators.
    pub fn algebraic<R: Ring>(&mut self, ring: &R, bits: u64) -> Element<R> {
        let symbols: Vec<_> = ring.symbols().into_iter().map(|(_, symbol)| ring.wrap(symbol)).collect();
        let divisor =
            ring.rational(&Rational::new(1, self.pick(&[1, 1, 1, 7]))).unwrap_or_else(|| ring.one());
        let mut sum = ring.element(0);
        for _ in 0..self.pick(&[1, 3, 5, 9]) {
            sum = sum * self.pick(&symbols) + ring.element(self.integer(bits));
        }
        sum * ring.wrap(divisor)
    }

    /// Not zero, with up to `terms` terms and each exponent up to `degree`.
    pub fn over_extension<R: Ring>(
        &mut self,
        ring: &MPolyRing<R>,
        degree: usize,
        terms: usize,
        bits: u64,
    ) -> MPoly<R> {
        let term = |_| {
            let exponents: Vec<u32> =
                ring.variables().iter().map(|_| self.between(0, degree) as u32).collect();
            (exponents, self.algebraic(ring.base(), bits))
        };
        Some(ring.from_terms((0..terms).map(term)))
            .filter(|f| !f.is_zero())
            .unwrap_or_else(|| ring.element(1))
    }
}

fn check_gcd<R: GcdDomain>(f: &Element<R>, g: &Element<R>) -> Element<R> {
    let (gcd, f_rest, g_rest) = gcd_cofactors_with(f, g, &by(Algorithm::Modular)).unwrap();
    assert_eq!(gcd, gcd_with(f, g, &by(Algorithm::Ducos)).unwrap());
    assert!(&gcd * f_rest == *f && &gcd * g_rest == *g);
    gcd
}

fn gcds_agree<R: GcdDomain>(base: &R, source: &mut Source) {
    let (count, degree) = source.pick(&[(1, 4), (2, 2), (3, 1)]);
    let (ring, bits) = (variables(base.clone(), count), if count == 1 { source.pick(&[3, 70]) } else { 3 });
    let [a, b, common] =
        [3, 2, source.between(1, 4)].map(|terms| source.over_extension(&ring, degree, terms, bits));
    check_gcd(&(&a * &common), &(&b * &common));
    check_gcd(&(&a * &common), &common);
}

fn products_agree<R: Domain>(base: &R, source: &mut Source) {
    let ring = variables(base.clone(), 2);
    let [f, g] = [(); 2].map(|()| source.over_extension(&ring, 3, 7, 40));
    let by_terms: MPoly<R> =
        f.terms().map(|(exponents, c)| ring.from_terms([(exponents, c.clone())]) * &g).sum();
    assert_eq!(&f * &g, by_terms);
}

fn eliminations_agree<R: Domain>(base: &R, source: &mut Source) {
    let (ring, modular) = (variables(base.clone(), source.between(1, 2)), &by(Algorithm::Modular));
    let cube = ring.generator("x0").unwrap().pow(3);
    let [f, g] = [(); 2]
        .map(|()| source.over_extension(&ring, 2, 3, 3) + &cube * source.over_extension(&ring, 0, 1, 3));
    let ducos = &by(Algorithm::Ducos);
    assert_eq!(resultant_in_with(&f, &g, "x0", modular), resultant_in_with(&f, &g, "x0", ducos));
    assert_eq!(discriminant_in_with(&f, "x0", modular), discriminant_in_with(&f, "x0", ducos));
    let [f, g] = [f, g].map(|f| f.to_poly_in("x0").unwrap());
    assert_eq!(subresultants_with(&f, &g, modular), subresultants_with(&f, &g, ducos));
}

fn matrices_agree<R: Domain>(base: &R, source: &mut Source) {
    let (ring, inner) = (variables(base.clone(), source.between(0, 1)), source.between(1, 3));
    let mut matrix =
        |rows, columns| Matrix::from_fn(&ring, rows, columns, |_, _| source.over_extension(&ring, 1, 2, 2));
    let matrix = matrix(3, inner) * matrix(inner, 3);
    assert_eq!(det_with(&matrix, &by(Algorithm::Modular)), det_with(&matrix, &by(Algorithm::Bareiss)));
    let expected = rank_with(&matrix, &by(Algorithm::Bareiss)).unwrap();
    // A small prime field has too few points to force the engine's proof, so the chooser gets a larger matrix.
    let repeated = Matrix::from_fn(&ring, 6, 6, |i, j| matrix.entry(i % 3, j % 3));
    assert_eq!(rank(&repeated), expected);
}

fn all_agree<R: GcdDomain>(base: &R, trials: u64) {
    for_seeds(trials, |source| {
        gcds_agree(base, source);
        products_agree(base, source);
        eliminations_agree(base, source);
        matrices_agree(base, source);
    });
}

#[test]
fn routes_agree_over_number_fields() {
    number_fields().iter().for_each(|field| all_agree(field, if field.degree() > 4 { 3 } else { 6 }));
}

#[test]
fn routes_agree_over_finite_fields() {
    finite_fields().iter().for_each(|field| all_agree(field, if field.degree() > 8 { 3 } else { 6 }));
}

#[test]
fn routes_agree_over_towers_and_gaussian_integers() {
    all_agree(&extend(extend(Rationals, "a", "2*a^2 - 3"), "b", "b^2 - a*b + 1/5"), 4);
    all_agree(&extend(ExtensionField::finite(2, 2, "a").unwrap(), "b", "b^3 + b + 1"), 4);
    all_agree(&GaussianIntegers, 12);
}

#[test]
fn resultants_modulo_the_minimal_polynomial_follow_gaps() {
    fn check<K: Field>(field: ExtensionField<K>) {
        let ring = MPolyRing::new(field, ["x", "y"]);
        for pair in [
            ["x^8 + a*x^4 + y", "a*x^6 + y*x^2 + 1"],
            ["a*x^3 + y", "x^7 + a*y*x + a"],
            ["(x^2 + a*y)*(x^3 + a)", "(x^2 + a*y)*(a*x^2 + y)"],
            ["a*x^5 + x + a", "x^5 + a*x^3 - 1"],
        ] {
            let [f, g] = pair.map(|text| ring.parse(text).unwrap());
            let [modular, ducos] = [Algorithm::Modular, Algorithm::Ducos]
                .map(|algorithm| resultant_in_with(&f, &g, "x", &by(algorithm)));
            assert_eq!(modular.unwrap(), ducos.unwrap());
        }
    }
    check(extend(Rationals, "a", "3*a^2 - a + 5"));
    [7, 2147483647].into_iter().for_each(|p| check(extend(PrimeField::new(p).unwrap(), "a", "a^2 + 1")));
}

#[test]
fn unlucky_primes_and_zero_divisors_are_dropped() {
    let [p, q] = PRIMES;
    // Modulo p the first modulus has the root 5 and the last a double root; modulo q the second has the root 5.
    let moduli = [format!("a^2 - 25 - {p}"), format!("a^7 - a - 5^7 + 5 - {q}"), format!("a^2 - {p}")];
    for field in moduli.map(|modulus| extend(Rationals, "a", &modulus)) {
        for y in ["1", "y"] {
            let ring = MPolyRing::new(field.clone(), ["x", "y"]);
            let parse =
                |text: &str| ring.parse(&text.replace('y', y).replace('N', &format!("({p}*{q})"))).unwrap();
            for (common, a, b) in [
                // The cofactors have a common factor modulo both primes, or only modulo one ideal above each.
                ("x + a*y", "x + y", "x + y + N"),
                ("x + a*y", "x + a*y^2", "x + 5*y^2"),
                ("1", "x^2 + a*y", "x^2 + 5*y"),
                // A leading coefficient, a whole input or some terms vanish, or are zero divisors.
                ("N*x + a*y", "x + 1", "x - 1"),
                ("(a - 5)*x + y", "x + 1", "x - a"),
                ("x + a*y", "x^2 + 1", "N*x + N"),
                ("x^2 + N*x*y + (a - 5)*y", "x + N", "(a - 5)*x^2 + x + 1"),
            ] {
                let found = check_gcd(&(parse(common) * parse(a)), &(parse(common) * parse(b)));
                assert_eq!(found, primitive_part(&parse(common)));
            }
        }
    }
}

#[test]
fn denominators_from_the_index_are_found() {
    // a/10^20 is √5, so (1 + a/10^20)/2 is an algebraic integer far from Z[a].
    let ring = MPolyRing::new(extend(Rationals, "a", "a^2 - 5*10^40"), ["x", "y"]);
    for (f, common) in [("x^2 - x - 1", "x - 1/2 - a/2/10^20"), ("x^2 - x*y - y^2", "x - y/2 - a*y/2/10^20")]
    {
        let [f, common, other] = [f, common, "x + a"].map(|text| ring.parse(text).unwrap());
        assert_eq!(check_gcd(&f, &(&common * other)), common);
    }
}

#[test]
fn a_reducible_modulus_gives_an_error_that_names_a_factor() {
    fn check<K: Field>(field: ExtensionField<K>) {
        let ring = PolyRing::new(field, "x");
        let [f, g] = ["x - a", "x - 1"].map(|text| ring.parse(text).unwrap());
        assert!(matches!(gcd_with(&f, &g, &Options::new()), Err(collins::Error::ZeroDivisor(_))));
    }
    check(extend(Rationals, "a", "a^2 - 1"));
    check(extend(Rationals, "a", "(a - 1)^2"));
    check(extend(PrimeField::new(7).unwrap(), "a", "a^2 - 1"));
}

#[test]
fn large_inputs_give_the_planted_gcd() {
    fn check<K: Field>(field: &ExtensionField<K>, source: &mut Source) {
        for (count, degree, terms) in [(1, 60, 80), (2, 5, 25), (6, 9, 5)] {
            let ring = variables(field.clone(), count);
            let [a, common] = [(); 2].map(|()| source.over_extension(&ring, degree, terms, 20));
            let (f, g) = (&a * &common, (&a + 1) * &common);
            assert_eq!(gcd_with(&f, &g, &by(Algorithm::Modular)).unwrap(), primitive_part(&common));
        }
    }
    for_seeds(1, |source| {
        number_fields().iter().for_each(|field| check(field, source));
        finite_fields().iter().for_each(|field| check(field, source));
    });
}

#[test]
fn euclid_over_finite_fields_agrees() {
    for field in finite_fields() {
        let ring = PolyRing::new(field.clone(), "x");
        for_seeds(3, |source| {
            let [f, g] = [9, 7].map(|degree| {
                ring.from_coefficients((0..degree).map(|_| source.algebraic(&field, 60)))
                    + ring.generator().pow(degree)
            });
            let [modular, plain] = [Algorithm::Modular, Algorithm::Euclidean].map(by);
            assert_eq!(xgcd_with(&f, &g, &modular), xgcd_with(&f, &g, &plain));
            assert_eq!(partial_xgcd_with(&f, &g, 4, &modular), partial_xgcd_with(&f, &g, 4, &plain));
            assert_eq!(pow_mod(&g, 5, &f).unwrap(), g.pow(5).div_rem(&f).1);
        });
    }
}
