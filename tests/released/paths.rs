//! Each item has the path that it was released under, and means the same under all of them.

use std::any::TypeId;

macro_rules! same_types {
    ($source:ident: $($name:ident $(<$parameter:ty>)?),+) => {$(
        assert_eq!(TypeId::of::<$source::$name$(<$parameter>)?>(), TypeId::of::<collins::$name$(<$parameter>)?>());
    )+};
}

#[test]
fn the_crates_share_their_types() {
    use collins::Rationals as Q;
    same_types!(collins_ring: Algorithm, Error, Limit, Options, Result<u8>, ParseError, Parsed<Q>, Parser<Q>);
    same_types!(collins_ring: Integer, Integers, IntegersMod, PrimeField, Rational, Rationals);
    same_types!(collins_ring: Element<Q>, ZeroDivisor<Q>, Poly<Q>, PolyRing<Q>, MPoly<Q>, MPolyRing<Q>, Terms<u8>);
    same_types!(collins_linalg: Matrix<Q>);
    same_types!(collins_prs: PartialFraction<Q>, Sequence<Q>, SquareFree<collins::PolyRing<Q>>);
    same_types!(collins_extensions: ExtensionField<Q>, QuotientRing<Q>, FractionField<Q>, Fraction<u8>);
    same_types!(collins_extensions: Gaussian, GaussianIntegers);
    same_types!(collins_roots: Point, RealAlgebraic, RealRoot, SturmSequence);
}

#[test]
fn the_number_crates_are_the_released_versions() {
    assert_eq!(collins::num_bigint::BigInt::from(3), num_bigint::BigInt::from(3));
    assert_eq!(collins::num_rational::Ratio::new(1, 2), num_rational::Ratio::new(2, 4));
    assert!(collins::num_traits::Zero::is_zero(&collins::Integer::ZERO));
}

#[test]
fn a_program_needs_only_the_lower_crates() {
    use collins_linalg::{det, sylvester_matrix};
    use collins_prs::{GcdDomain, resultant};
    use collins_ring::{
        Characteristic, Domain, Integers, IntoValue, PolyRing, Polynomials, Ring, TryInverse,
    };

    fn real(_: &impl collins_roots::RealScalars) {}
    fn half<K: collins_ring::Field>(field: &K) -> K::Elem {
        TryInverse::try_inverse(field, field.element(2).value()).unwrap()
    }

    let ring = PolyRing::new(Integers, "x");
    let (f, g) = (ring.parse("x^2 + 1").unwrap(), ring.parse("2*x + 3").unwrap());
    real(Polynomials::base(&ring));
    assert_eq!(resultant(&f, &g), 13);
    assert_eq!(det(&sylvester_matrix(&f, &g).unwrap()), 13);
    assert_eq!(ring.gcd(f.value(), g.value()), ring.one());
    assert_eq!(ring.div_exact(f.value(), g.value()), None);
    assert!(ring.characteristic().is_zero());
    prints!(12.into_value_of(&Integers), "12");
    prints!(half(&collins_ring::Rationals), "1/2");
}

mod prelude {
    use std::error::Error;

    use collins::prelude::*;

    /// A program's own names hide those of a glob.
    fn factor(n: i64) -> Element<Integers> {
        Integers.element(n)
    }

    fn unit<K: Field + GcdDomain + Domain + Characteristic>(field: &K) -> Element<K> {
        field.wrap(field.unit_part(&field.integer(&(field.characteristic() + 1))))
    }

    #[test]
    fn has_the_rings() -> Result<(), Box<dyn Error>> {
        let line: PolyRing<Rationals> = PolyRing::new(Rationals, "x");
        assert_eq!(unit(&PrimeField::new(7)?), 1);
        assert_eq!(IntegersMod::new(6)?.element(7), 1);
        assert_eq!(ExtensionField::new(&line.parse("x^2 - 2")?)?.generator().pow(2), 2);
        assert_eq!(FractionField::new(Integers).element(6) / 3, 2);
        assert_eq!(Rational::new(4, 2), Integer::from(2).into());
        assert_eq!(Parser::new(Integers).polynomials(&["2^3"])?.polynomials[0], 8);
        Ok(())
    }

    #[test]
    fn has_the_functions() -> Result<(), Box<dyn Error>> {
        let x: Poly<Rationals> = PolyRing::new(Rationals, "x").generator();
        let (f, g) = (x.pow(2) - 1, 2 * &x - 2);
        assert_eq!(gcd(&f, &g), &x - 1);
        assert_eq!(gcd_with(&f, &g, &Options::new().algorithm(Algorithm::Reduced))?, &x - 1);
        assert_eq!(gcd_cofactors(&f, &g).1, &x + 1);
        assert_eq!(gcd_many(&[f.clone(), g.clone()]), xgcd(&f, &g).0);
        assert_eq!(lcm(&f, &g), f);
        assert_eq!(primitive_part(&g).scale(content(&g)), g);
        assert_eq!(resultant(&f, &g), 0);
        assert_eq!(discriminant(&f)?, 4);
        assert_eq!(subresultants(&f, &g).len(), 1);
        assert_eq!(square_free(&f)?.factors, [(f.clone(), 1)]);
        assert_eq!(real_roots(&f)?[0].value, RealAlgebraic::from(-1));

        let [x, y]: [MPoly<Integers>; 2] = MPolyRing::new(Integers, ["x", "y"]).gens();
        assert_eq!(resultant_in(&(&x - &y), &(&x + &y), "x")?, 2 * &y);
        assert_eq!(discriminant_in(&(x.pow(2) - &y), "x")?, 4 * &y);
        assert_eq!(intersect(&x, &y)?.len(), 1);
        let matrix = Matrix::from_rows(&Integers, [[1, 2], [3, 4]])?;
        assert_eq!((det(&matrix), rank(&matrix)), (factor(-2), 2));
        Ok(())
    }
}
