//! Rings that reach the engine by a description, against the rings that they are described as.

use std::sync::LazyLock;

use collins::prelude::*;
use collins::{
    AnyField, AnyRing, BigIntegers, BigRationals, DivisionFree, Error, Euclidean, QuotientRing, det_with,
    field_roots, laws, resultant_with,
};

use crate::fields::extend;
use crate::random::{Source, by, for_seeds};

/// The elements of `M` in boxes, with the normal forms of `M` negated. It says no more than it must.
#[derive(Clone, Debug, PartialEq)]
struct Boxed<M>(M);

impl<M: Ring> Ring for Boxed<M> {
    type Elem = Box<M::Elem>;

    fn zero(&self) -> Self::Elem {
        Box::new(self.0.zero())
    }

    fn one(&self) -> Self::Elem {
        Box::new(self.0.one())
    }

    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        self.0.add_assign(a, b);
    }

    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        self.0.sub_assign(a, b);
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Box::new(self.0.mul(a, b))
    }

    fn description(&self) -> Option<Description<'_, Self::Elem>> {
        Description::new(&self.0, |a: &Self::Elem| (**a).clone(), Box::new)
    }
}

impl<M: Domain> Domain for Boxed<M> {
    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        self.0.div_exact(a, b).map(Box::new)
    }
}

impl<M: GcdDomain> GcdDomain for Boxed<M> {
    fn gcd(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Box::new(self.0.gcd(a, b))
    }

    fn unit_part(&self, a: &Self::Elem) -> Self::Elem {
        let unit = self.0.unit_part(a);
        Box::new(if self.0.is_zero(a) || unit == **a { unit } else { self.0.neg(&unit) })
    }
}

impl<M: Euclidean> Euclidean for Boxed<M> {}

fn sample<R: Ring>(ring: &R, source: &mut Source) -> Element<R> {
    let symbols = ring.symbols().into_iter().map(|(_, symbol)| ring.wrap(symbol));
    let a = symbols.fold(ring.element(source.integer(4)), |sum, x| sum + x * source.integer(3));
    let b = ring.element(source.between(1, 3))
        + ring.symbols().pop().map_or(ring.element(0), |(_, x)| ring.wrap(x));
    ring.reciprocal(b.value(), &Options::new()).unwrap().map_or(a.clone(), |inverse| a * ring.wrap(inverse))
}

/// The engine's routes against those in the ring's own arithmetic.
fn agrees_with_itself<R: GcdDomain>(base: R) {
    let (ring, engine) = (MPolyRing::new(base.clone(), ["x", "y"]), by(Algorithm::Modular));
    for_seeds(6, |source| {
        let mut linear = || ring.from_terms([[1, 0], [0, 1], [0, 0]].map(|m| (m, sample(&base, source))));
        let [a, b, c] = [(); 3].map(|()| linear() + ring.parse("x*y").unwrap());
        let (f, g) = (&a * &c, &b * &c);
        let common = gcd_with(&f, &g, &engine).unwrap();
        assert_eq!(common, gcd_with(&f, &g, &by(Algorithm::Primitive)).unwrap());
        assert_eq!(gcd_cofactors(&f, &g).1 * &common, f);

        let found = factor(&(&f * &c)).unwrap();
        assert!(found.factors.iter().map(|factor| factor.1).sum::<u64>() >= 3, "{found}");
        assert_eq!(
            found.factors.iter().fold(ring.constant(&found.unit), |all, (f, e)| all * f.pow(*e)),
            &f * &c
        );
        assert!(square_free(&(&f * c.pow(5))).unwrap().factors.iter().any(|part| part.1 >= 6));

        let [f, g] = [f, &b * &a + 1].map(|f| f.to_poly_in("x").unwrap());
        let expected = resultant_with(&f, &g, &by(Algorithm::Subresultant)).unwrap();
        assert_eq!(
            (resultant(&f, &g), resultant_with(&f, &g, &engine).unwrap()),
            (expected.clone(), expected)
        );

        let tall = Matrix::from_fn(&base, 5, 3, |_, _| sample(&base, source));
        let singular = &tall * tall.transpose();
        let regular = &singular + Matrix::identity(&base, 5);
        let expected = det_with(&regular, &by(Algorithm::Berkowitz)).unwrap();
        assert_eq!(
            (det(&regular), det_with(&regular, &engine).unwrap()),
            (expected.clone(), expected.clone())
        );
        assert_eq!(&regular * regular.adjugate(), Matrix::identity(&base, 5) * &expected);
        assert_eq!(regular.charpoly("z").unwrap().coefficient(0), -expected);
        assert_eq!(&singular * singular.null_space(), Matrix::zeros(&base, 5, 5 - rank(&singular)));
        assert!(rank(&singular) <= 3 && singular.minimal_polynomial("z").unwrap().degree() <= Some(4));
    });
}

#[test]
fn a_ring_of_each_kind_gets_the_engine_by_its_description() {
    agrees_with_itself(Boxed(Integers));
    agrees_with_itself(Boxed(PrimeField::new(101).unwrap()));
    agrees_with_itself(Boxed(ExtensionField::finite(3, 2, "a").unwrap()));
    agrees_with_itself(Boxed(PolyRing::new(Integers, "t")));
    agrees_with_itself(Boxed(FractionField::new(PolyRing::new(Integers, "t"))));
}

#[test]
fn rings_that_are_chosen_at_run_time_get_it_too() {
    let cubic = PolyRing::new(Rationals, "a").parse("2*a^3 - 3").unwrap();
    let fields = [AnyField::finite(2, 4, "a"), AnyField::finite(13, 1, "a"), AnyField::number_field(&cubic)];
    let fields = fields.into_iter().map(Result::unwrap).chain([AnyField::rationals()]);
    for ring in fields.map(AnyRing::from).chain([AnyRing::integers()]) {
        laws::check_gcd_domain(&ring, |source| laws::sample(&ring, source)).unwrap();
        assert_eq!(ring.as_field().is_some(), ring.parse("1/3").is_ok());
        agrees_with_itself(ring.clone());
        agrees_with_itself(FractionField::new(PolyRing::new(ring, "t")));
    }
    assert!(AnyRing::finite(6, 1, "a").is_err());
    assert!(AnyRing::number_field(&cubic.pow(2)).unwrap_err().to_string().contains("reducible"));
}

fn has_roots_solutions_and_bases<R: Domain>(base: R) {
    let f = PolyRing::new(base.clone(), "x").parse("(x^2 - 2)*(3*x - 1)").unwrap();
    let roots: Vec<_> = real_roots(&f).unwrap().iter().map(|root| format!("{:.4}", root.value)).collect();
    assert_eq!(roots, ["-1.414", "0.3333", "1.414"]);
    let [x, y] = MPolyRing::new(base, ["x", "y"]).gens();
    let equations = [x.pow(2) + y.pow(2) - 5, 2 * &x * &y - 4];
    assert_eq!(solve(&equations).unwrap().points.len(), 4);
    for options in [Options::new(), by(Algorithm::Buchberger)] {
        let basis = collins::groebner_with(&equations, MonomialOrder::Lex, &options).unwrap();
        assert_eq!(basis.polynomials(), [y.pow(4) - 5 * y.pow(2) + 4, 2 * &x + y.pow(3) - 5 * &y]);
        assert!(basis.contains(&(&x * &y - 2)).unwrap() && !basis.contains(&x).unwrap());
        assert_eq!(basis.normal_form(&(2 * &x)).unwrap(), 5 * &y - y.pow(3));
    }
}

/// `i64` as part of Z, so that the engine knows what does not fit.
#[derive(Clone, Debug, PartialEq)]
struct Machine;

impl Ring for Machine {
    collins::ring_ops!(i64);

    fn description(&self) -> Option<Description<'_, i64>> {
        Description::subring(&Integers, |&a: &i64| a.into(), |n| n.to_i64())
    }
}

impl Domain for Machine {
    collins::domain_ops!();
}

impl GcdDomain for Machine {
    fn gcd(&self, a: &i64, b: &i64) -> i64 {
        if *b == 0 { *a } else { self.gcd(b, &(a % b)) }
    }

    fn unit_part(&self, a: &i64) -> i64 {
        if *a < 0 { -1 } else { 1 }
    }
}

impl Euclidean for Machine {}

#[test]
fn rings_of_integers_and_fractions_have_roots_solutions_and_bases() {
    has_roots_solutions_and_bases(Integers);
    has_roots_solutions_and_bases(BigIntegers);
    has_roots_solutions_and_bases(BigRationals);
    has_roots_solutions_and_bases(Machine);
    laws::check_gcd_domain(&BigIntegers, |source| laws::sample(&BigIntegers, source)).unwrap();
    laws::check_field(&BigRationals, |source| laws::sample(&BigRationals, source) / 6).unwrap();
    let f = PolyRing::new(Machine, "x").parse("6*x^3 - 24*x").unwrap();
    assert_eq!(factor(&f).unwrap().to_string(), "6*x*(x - 2)*(x + 2)");

    let [x, y] = MPolyRing::new(Integers, ["x", "y"]).gens();
    let basis = groebner(&[2 * &x - &y], MonomialOrder::Lex).unwrap();
    assert!(basis.normal_form(&x).unwrap_err().to_string().contains("over Q"));
    let finite = PolyRing::new(PrimeField::new(7).unwrap(), "x").generator();
    assert!(real_roots(&finite).unwrap_err().to_string().contains("coefficients in Z or Q"));
}

#[test]
fn a_ring_that_is_described_as_euclidean_has_normal_forms() {
    fn check<R: Euclidean>(ring: R, [a, hermite]: [&str; 2]) {
        let [a, hermite] = [a, hermite].map(|text| Matrix::parse(&ring, text).unwrap());
        assert_eq!(a.hermite_form(), hermite);
        let (smith, left, right) = a.smith_transform();
        assert_eq!((left * &a * right, smith), (a.smith_form(), a.smith_form()));
    }
    let numbers = ["[2, 3, 6; 4, 1, 8]", "[2, 3, 6; 0, 5, 4]"];
    check(BigIntegers, numbers);
    check(Machine, numbers);
    check(AnyRing::integers(), numbers);
    check(Boxed(PolyRing::new(Rationals, "x")), ["[2*x, 1; 0, 3*x]", "[x, 1/2; 0, x]"]);
    let over_field = Matrix::identity(&AnyRing::rationals(), 2).hermite_form_with(&Options::new());
    assert!(matches!(over_field, Err(Error::Unsupported(_))));
}

/// GF(2^8) as bytes, described by the field whose modulus has the lower terms `MODEL`. Its own are 0x1B.
#[derive(Clone, Debug, PartialEq)]
struct Bytes<const MODEL: u8>;

impl<const MODEL: u8> Ring for Bytes<MODEL> {
    type Elem = u8;

    fn zero(&self) -> u8 {
        0
    }

    fn one(&self) -> u8 {
        1
    }

    fn add_assign(&self, a: &mut u8, b: &u8) {
        *a ^= b;
    }

    fn sub_assign(&self, a: &mut u8, b: &u8) {
        *a ^= b;
    }

    fn mul(&self, a: &u8, b: &u8) -> u8 {
        (0..8).rfold(0u8, |sum, i| (sum << 1) ^ ((sum >> 7) * 0x1B) ^ ((b >> i & 1) * a))
    }

    fn description(&self) -> Option<Description<'_, u8>> {
        static FIELDS: LazyLock<[ExtensionField<PrimeField>; 2]> = LazyLock::new(|| {
            ["a^8 + a^4 + a^3 + a + 1", "a^8 + a^4 + a^3 + a^2 + 1"]
                .map(|m| extend(PrimeField::new(2).unwrap(), "a", m))
        });
        let bits = |a: &u8| (0..8).map(|i| (a >> i & 1).into()).collect();
        let byte = |bits: Vec<Integer>| bits.iter().rfold(0, |byte, bit| byte << 1 | u8::from(bit.is_one()));
        Description::new(&FIELDS[usize::from(MODEL != 0x1B)], bits, byte)
    }
}

impl Domain for Bytes<0x1B> {
    fn div_exact(&self, a: &u8, &b: &u8) -> Option<u8> {
        (b != 0).then(|| self.mul(a, self.wrap(b).pow(254).value()))
    }
}

impl Field for Bytes<0x1B> {}

impl GcdDomain for Bytes<0x1B> {
    collins::field_gcd!();
}

#[test]
fn bytes_are_a_field_with_roots_and_square_free_parts() {
    laws::check_field(&Bytes, |source| laws::sample(&Bytes::<0x1B>, source)).unwrap();
    let ring = PolyRing::new(Bytes::<0x1B>, "x");
    assert_eq!(field_roots(&ring.parse("x^256 - x").unwrap()).unwrap().len(), 256);
    let linear = ring.parse("x + 1/a").unwrap();
    assert_eq!(linear.coefficient(0), Bytes.wrap(0x8D));
    assert_eq!(square_free(&linear.pow(12)).unwrap().factors, [(linear, 12)]);
}

#[test]
fn small_inputs_in_own_arithmetic_agree_with_the_engine() {
    fn check<R: GcdDomain>(base: R) {
        let (ring, engine) = (PolyRing::new(base.clone(), "x"), by(Algorithm::Modular));
        for_seeds(40, |source| {
            let [a, b, c] = [(); 3].map(|()| {
                let lower: Vec<_> = (0..source.between(1, 5)).map(|_| sample(&base, source)).collect();
                ring.from_coefficients(lower.into_iter().chain([base.element(3)]))
            });
            assert_eq!(resultant(&a, &b), resultant_with(&a, &b, &engine).unwrap());
            let (f, g) = (a * &c, b * &c);
            assert_eq!(gcd(&f, &g), gcd_with(&f, &g, &engine).unwrap());
            let order = source.between(1, 4);
            let matrix = Matrix::from_fn(&base, order, order, |_, _| sample(&base, source));
            assert_eq!(det(&matrix), det_with(&matrix, &engine).unwrap());
            assert_eq!(matrix.adjugate(), matrix.adjugate_with(&engine).unwrap());
        });
    }
    check(Bytes::<0x1B>);
    check(BigIntegers);
}

/// The five methods, by the ring `R` in the first field.
macro_rules! arithmetic_of_first {
    () => {
        type Elem = R::Elem;

        fn zero(&self) -> R::Elem {
            self.0.zero()
        }

        fn one(&self) -> R::Elem {
            self.0.one()
        }

        fn add_assign(&self, a: &mut R::Elem, b: &R::Elem) {
            self.0.add_assign(a, b);
        }

        fn sub_assign(&self, a: &mut R::Elem, b: &R::Elem) {
            self.0.sub_assign(a, b);
        }

        fn mul(&self, a: &R::Elem, b: &R::Elem) -> R::Elem {
            self.0.mul(a, b)
        }
    };
}

/// Arithmetic in the first ring, which is described as the second, with the maps given.
#[derive(Clone, Debug)]
struct Claimed<R: Ring, M: Ring>(R, M, fn(&R::Elem) -> M::Elem, fn(M::Elem) -> R::Elem);

impl<R: Ring, M: Ring> PartialEq for Claimed<R, M> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<R: Ring, M: Ring> Ring for Claimed<R, M> {
    arithmetic_of_first!();

    fn description(&self) -> Option<Description<'_, R::Elem>> {
        Description::new(&self.1, self.2, self.3)
    }
}

#[test]
fn the_laws_catch_a_wrong_description() {
    fn broken<R: Ring>(ring: R) -> String {
        laws::check_ring(&ring, |source| laws::sample(&ring, source)).unwrap_err().law().to_owned()
    }
    let [small, large] = [1_000_003, 1_000_033].map(|p| PrimeField::new(p).unwrap());
    assert!(broken(Claimed(small.clone(), large, Integer::clone, |n| n % 1_000_003)).contains("description"));
    assert!(broken(Claimed(small.clone(), small, Integer::clone, |n| n + 1)).contains("description"));
    assert!(
        broken(Claimed(Integers, Rationals, |n| n.into(), |q| q.numerator().clone())).contains("description")
    );
    assert!(broken(Bytes::<0x1D>).contains("description"));
}

/// Z/7 or Q in the five methods, with no description.
#[derive(Clone, Debug, PartialEq)]
struct Plain<R>(R);

impl<R: Ring> Ring for Plain<R> {
    arithmetic_of_first!();
}

impl<R: Field> Domain for Plain<R> {
    fn div_exact(&self, a: &R::Elem, b: &R::Elem) -> Option<R::Elem> {
        self.0.div_exact(a, b)
    }
}

impl<R: Field> GcdDomain for Plain<R> {
    collins::field_gcd!();
}

#[derive(Clone, Debug, PartialEq)]
struct Ratios;

impl Ring for Ratios {
    collins::ring_ops!(num_rational::Rational64);
}

impl Domain for Ratios {
    collins::domain_ops!();
}

#[derive(Clone, Debug, PartialEq)]
struct Wrapping;

impl Ring for Wrapping {
    collins::ring_ops!(std::num::Wrapping<u8>);
}

impl DivisionFree for Wrapping {}

#[test]
fn a_field_without_a_description_reads_fractions_but_has_no_factors() {
    let (seven, rationals) =
        (PolyRing::new(Plain(PrimeField::new(7).unwrap()), "x"), MPolyRing::new(Plain(Rationals), ["x"]));
    assert_eq!(seven.parse("x/2").unwrap() * 2, seven.generator());
    assert_eq!(rationals.parse("x/2 + 0.25").unwrap() * 4, rationals.parse("2x + 1").unwrap());
    assert!(seven.parse("x/7").is_err());
    assert_eq!(Matrix::parse(&Ratios, "[1/2, 3]").unwrap().to_string(), "[[1/2, 3]]");
    assert!(Wrapping.parse("1/2").is_err());
    assert!(factor(&seven.generator()).unwrap_err().to_string().contains("no description"));
    assert_eq!(square_free(&seven.parse("(x + 1)^14").unwrap()).unwrap().factors[0].1, 14);
}

#[test]
fn rings_with_zero_divisors_have_determinants_and_resultants() {
    fn check<R: DivisionFree>(ring: R) {
        let (polynomials, own) = (PolyRing::new(ring.clone(), "x"), by(Algorithm::Berkowitz));
        for_seeds(8, |source| {
            let a = Matrix::from_fn(&ring, 7, 7, |_, _| sample(&ring, source));
            assert_eq!(det(&a), det_with(&a, &own).unwrap());
            assert_eq!(a.charpoly("z"), a.charpoly_with("z", &own));
            let [f, g] =
                [5, 6].map(|len| polynomials.from_coefficients((0..len).map(|_| sample(&ring, source))));
            assert_eq!(resultant(&f, &g), resultant_with(&f, &g, &own).unwrap());
            let at = sample(&ring, source);
            assert_eq!((&f * &g).evaluate(&at), f.evaluate(&at) * g.evaluate(&at));
        });
    }
    fn quotient<K: Ring>(base: K, modulus: &str) -> QuotientRing<K> {
        QuotientRing::new(&PolyRing::new(base, "e").parse(modulus).unwrap()).unwrap()
    }
    check(quotient(Integers, "e^2"));
    check(quotient(Rationals, "e^3 - e/2"));
    check(quotient(IntegersMod::new(12).unwrap(), "e^2 + 6"));
    check(quotient(PolyRing::new(PrimeField::new(5).unwrap(), "y"), "e^2 - y^2"));
    check(Wrapping);
}

#[test]
fn polynomials_are_factored_over_fractions_and_their_extensions() {
    let field = FractionField::new(PolyRing::new(Rationals, "t"));
    let ring = PolyRing::new(field.clone(), "x");
    let found = factor(&ring.parse("(t + 1)*(x^2 - 1/t^2)*(x^2 - t)").unwrap()).unwrap();
    let expected = ["x + 1/t", "x - 1/t", "x^2 - t"].map(|text| (ring.parse(text).unwrap(), 1));
    assert!(
        found.unit == field.parse("t + 1").unwrap()
            && expected.iter().all(|part| found.factors.contains(part))
    );

    assert!(ExtensionField::new(&ring.parse("x^2 - t^2").unwrap()).is_err());
    let root = ExtensionField::new(&PolyRing::new(field, "r").parse("r^2 - t").unwrap()).unwrap();
    assert_eq!(field_roots(&PolyRing::new(root, "x").parse("x^2 - 4*t").unwrap()).unwrap().len(), 2);
}
