//! Our rings and their towers pass the law suite, and wrong rings fail it.

use collins::laws::{self, Gen, sample};
use collins::prelude::*;
use collins::{GaussianIntegers, QuotientRing, try_gcd};

fn extension<K: Field>(base: K, modulus: &str) -> ExtensionField<K> {
    ExtensionField::new_unchecked(&PolyRing::new(base, "a").parse(modulus).unwrap()).unwrap()
}

fn fractions<R: Field>(field: &R) -> impl Fn(&mut Gen) -> Element<R> {
    |source| {
        let above = sample(field, source);
        above.div_exact(&sample(field, source)).unwrap_or(above)
    }
}

fn is_field<R: Field + GcdDomain>(field: R) -> Result<(), laws::Violation> {
    laws::check_field(&field, fractions(&field))
}

fn is_gcd_domain<R: GcdDomain>(ring: R) -> Result<(), laws::Violation> {
    laws::check_gcd_domain(&ring, |source| sample(&ring, source))
}

#[test]
fn numbers_obey_the_laws() -> Result<(), laws::Violation> {
    is_gcd_domain(Integers)?;
    is_gcd_domain(GaussianIntegers)?;
    is_field(Rationals)?;
    [2, 101, (1u128 << 127) - 1].into_iter().try_for_each(|p| is_field(PrimeField::new(p).unwrap()))?;
    let residues = IntegersMod::new(12).unwrap();
    laws::check_ring(&residues, |source| sample(&residues, source))?;
    let dual = QuotientRing::new(&PolyRing::new(residues, "e").parse("e^2").unwrap()).unwrap();
    laws::check_ring(&dual, |source| sample(&dual, source))
}

/// The suite itself builds K[X] and K[X, Y] over each field, and plants GCDs there.
#[test]
fn extension_fields_obey_the_laws() -> Result<(), laws::Violation> {
    is_field(extension(Rationals, "a^2 - 2"))?;
    is_field(extension(PrimeField::new(2).unwrap(), "a^2 + a + 1"))?;
    is_field(FractionField::new(PolyRing::new(Integers, "t")))
}

#[test]
fn polynomial_towers_obey_the_laws() -> Result<(), laws::Violation> {
    is_gcd_domain(MPolyRing::new(extension(Rationals, "a^2 - 2"), ["x", "y"]))?;
    is_gcd_domain(MPolyRing::new(extension(PrimeField::new(2).unwrap(), "a^2 + a + 1"), ["x", "y"]))?;
    is_gcd_domain(PolyRing::new(GaussianIntegers, "x"))?;
    is_gcd_domain(PolyRing::new(FractionField::new(PolyRing::new(Integers, "t")), "x"))
}

/// Z with one planted mistake.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Wrong {
    Subtraction,
    Product,
    Division,
    Gcd,
    Unit,
}

impl Ring for Wrong {
    type Elem = i128;

    fn zero(&self) -> i128 {
        0
    }

    fn one(&self) -> i128 {
        1
    }

    fn add_assign(&self, a: &mut i128, b: &i128) {
        *a += b;
    }

    fn sub_assign(&self, a: &mut i128, b: &i128) {
        *a = if *self == Wrong::Subtraction { b - *a } else { *a - b };
    }

    fn mul(&self, a: &i128, b: &i128) -> i128 {
        if *self == Wrong::Product { (a * b).clamp(-20, 20) } else { a * b }
    }
}

impl Domain for Wrong {
    fn div_exact(&self, a: &i128, b: &i128) -> Option<i128> {
        a.checked_div(*b).filter(|q| *self == Wrong::Division || q * b == *a)
    }
}

impl GcdDomain for Wrong {
    fn gcd(&self, a: &i128, b: &i128) -> i128 {
        if *self == Wrong::Gcd && a * b != 0 { 1 } else { num_integer::gcd(*a, *b) }
    }

    fn unit_part(&self, a: &i128) -> i128 {
        if *a < 0 && *self != Wrong::Unit { -1 } else { 1 }
    }
}

#[test]
fn wrong_rings_fail_the_law_that_they_break() {
    let expected = [
        (Wrong::Subtraction, "(a − b) + b = a"),
        (Wrong::Product, "a·(b + c) = a·b + a·c"),
        (Wrong::Division, "div_exact(a, b) is None unless b divides a"),
        (Wrong::Gcd, "c divides gcd(a·c, b·c)"),
        (Wrong::Unit, "a/unit_part(a) is the same for associates"),
    ];
    for (ring, law) in expected {
        let violation = laws::check_gcd_domain(&ring, |source| ring.wrap(laws::small_integer(source).into()))
            .unwrap_err();
        assert!(violation.law() == law && violation.counterexample().starts_with("a = "), "{violation}");
    }
}

#[test]
fn a_reducible_modulus_gives_up_its_factor() {
    let field = extension(Rationals, "a^2 - 1");
    let ring = PolyRing::new(field.clone(), "x");
    let [f, g] = ["x - a", "x - 1"].map(|text| ring.parse(text).unwrap());
    assert_eq!(field.lift(try_gcd(&f, &g).unwrap_err().factor()).to_string(), "a - 1");
    assert_eq!(
        gcd_with(&f, &g, &Options::new()).unwrap_err().to_string(),
        "the modulus has the factor a - 1"
    );
}

#[test]
fn franklin_reiter_recovers_a_related_message() {
    let residues = IntegersMod::new(1_000_003u64 * 1_000_033).unwrap();
    let ring = PolyRing::new(residues.clone(), "x");
    let (x, message) = (ring.generator(), ring.element(123_456_789));
    let related = |m: &Poly<_>| (2 * m + 7).pow(17);
    assert_eq!(try_gcd(&(x.pow(17) - message.pow(17)), &(related(&x) - related(&message))), Ok(x - message));
}
