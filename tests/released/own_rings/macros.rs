//! Rings written by the macros, which need no imports, and checked by the law suite.

use collins::Ring as _;
use collins::num_rational::BigRational;

#[derive(Clone, Debug, PartialEq)]
struct Machine;

impl collins::Ring for Machine {
    collins::ring_ops!(i128);
}

impl collins::Domain for Machine {
    collins::domain_ops!();
}

#[derive(Clone, Debug, PartialEq)]
struct Ratios;

impl collins_ring::Ring for Ratios {
    collins_ring::ring_ops!(BigRational);
}

impl collins_ring::Domain for Ratios {
    collins_ring::domain_ops!();
}

impl collins_ring::Field for Ratios {}

impl collins_prs::GcdDomain for Ratios {
    collins_prs::field_gcd!();
}

/// It breaks the laws, as its sums round.
#[derive(Clone, Debug, PartialEq)]
struct Floats;

impl collins::Ring for Floats {
    collins::ring_ops!(f64);
}

impl collins::Domain for Floats {
    collins::domain_ops!();
}

impl collins::GcdDomain for Floats {
    collins::field_gcd!();
}

#[test]
fn the_macros_write_whole_rings() -> collins::Result<()> {
    let x = collins::PolyRing::new(Machine, "x").generator();
    prints!((&x - 2).pow(2), "x^2 - 4*x + 4");
    assert_eq!(collins::resultant(&(&x - 2), &(x.pow(3) + 1)), 9);
    assert_eq!(Machine.element(7).div_exact(&Machine.element(2)), None);
    assert_eq!(Machine.element(7).div_exact(&Machine.element(0)), None);

    let ring = collins::PolyRing::new(Ratios, "x");
    prints!(collins::gcd(&ring.parse("4*x^2 - 1")?, &ring.parse("6*x + 3")?), "x + 1/2");
    assert_eq!(collins::GcdDomain::gcd(&Floats, &0.0, &0.5), 1.0);
    assert_eq!(collins::GcdDomain::unit_part(&Floats, &0.5), 0.5);
    Ok(())
}

macro_rules! laws {
    ($test:ident, $api:path) => {
        #[test]
        fn $test() {
            use $api as api;
            let draw: fn(&mut api::Gen) -> _ = |source: &mut quickcheck::Gen| api::sample(&Ratios, source);
            assert_eq!(api::check_ring(&Ratios, draw), Ok(()));
            assert_eq!(api::check_domain(&Ratios, draw), Ok(()));
            assert_eq!(api::check_gcd_domain(&Ratios, draw), Ok(()));
            assert_eq!(api::check_field(&Ratios, draw), Ok(()));

            let tenths = |source: &mut api::Gen| Floats.wrap(api::small_integer(source) as f64 / 10.0);
            let violation: api::Violation = api::check_ring(&Floats, tenths).unwrap_err();
            for part in [violation.law(), violation.counterexample()] {
                assert!(!part.is_empty() && violation.to_string().contains(part));
            }
        }
    };
}

laws!(laws_of_the_module, collins::laws);
laws!(laws_of_the_crate, collins_laws);
