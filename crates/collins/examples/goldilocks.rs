//! Plugs in the Goldilocks field as a `u64`. With its description it reaches the engine, and has every operation.

use std::sync::LazyLock;

use collins::prelude::*;
use collins::{Result, field_roots};

/// 2^64 − 2^32 + 1.
pub(crate) const P: u64 = 0xFFFF_FFFF_0000_0001;

/// GF(P). The description is left out where `DESCRIBED` is false, for comparison.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Goldilocks<const DESCRIBED: bool = true>;

impl<const DESCRIBED: bool> Ring for Goldilocks<DESCRIBED> {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn add_assign(&self, a: &mut u64, b: &u64) {
        self.sub_assign(a, &(P - b));
    }

    fn sub_assign(&self, a: &mut u64, b: &u64) {
        *a = if *a >= *b { *a - b } else { *a + (P - b) };
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        (u128::from(*a) * u128::from(*b) % u128::from(P)) as u64
    }

    fn description(&self) -> Option<Description<'_, u64>> {
        static MODEL: LazyLock<PrimeField> = LazyLock::new(|| PrimeField::new(P).unwrap());
        DESCRIBED.then(|| Description::new(&*MODEL, |&a: &u64| a.into(), |n| n.to_u64().unwrap()))?
    }
}

impl<const DESCRIBED: bool> Domain for Goldilocks<DESCRIBED> {
    fn div_exact(&self, a: &u64, &b: &u64) -> Option<u64> {
        (b != 0).then(|| self.mul(a, self.wrap(b).pow(P - 2).value()))
    }
}

impl<const DESCRIBED: bool> Field for Goldilocks<DESCRIBED> {}

impl<const DESCRIBED: bool> GcdDomain for Goldilocks<DESCRIBED> {
    collins::field_gcd!();
}

fn main() -> Result<()> {
    let ring = PolyRing::new(Goldilocks::<true>, "x");
    let common = gcd(&ring.parse("x^30000 - 1")?, &ring.parse("x^20000 - 1")?);
    assert_eq!(common, ring.parse("x^10000 - 1")?);

    let roots = field_roots(&ring.parse("x^6 - 1")?)?;
    println!("The sixth roots of unity are {:?}", roots.iter().map(|root| &root.0).collect::<Vec<_>>());
    assert_eq!(roots.len(), 6);

    let [x, y] = MPolyRing::new(Goldilocks::<true>, ["x", "y"]).gens();
    println!("x^2 + y^2 = {}", factor(&(x.pow(2) + y.pow(2)))?);
    let basis = groebner(&[x.pow(2) + y.pow(2) - 1, &x * &y - 2], MonomialOrder::Lex)?;
    assert_eq!(basis.degree()?, 4.into());
    Ok(())
}
