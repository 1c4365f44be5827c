//! Rings as a user would write them. Each leaves out its description where `DESCRIBED` is false.

use std::sync::LazyLock;

use collins::prelude::*;
use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::Signed;

/// GF(2^8) modulo a^8 + a^4 + a^3 + a^2 + 1, by tables. No ring has cheaper arithmetic.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bytes<const DESCRIBED: bool>;

/// The powers of a, twice over, and the logarithms.
const TABLES: ([u8; 510], [u8; 256]) = {
    let (mut powers, mut logarithms, mut power, mut i) = ([0; 510], [0; 256], 1u8, 0);
    while i < 255 {
        (powers[i], powers[i + 255], logarithms[power as usize]) = (power, power, i as u8);
        (power, i) = ((power << 1) ^ ((power >> 7) * 0x1D), i + 1);
    }
    (powers, logarithms)
};

fn logarithm(a: u8) -> usize {
    TABLES.1[usize::from(a)].into()
}

impl<const DESCRIBED: bool> Ring for Bytes<DESCRIBED> {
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

    fn mul(&self, &a: &u8, &b: &u8) -> u8 {
        if a == 0 || b == 0 { 0 } else { TABLES.0[logarithm(a) + logarithm(b)] }
    }

    fn symbols(&self) -> Vec<(String, u8)> {
        vec![("a".into(), 2)]
    }

    fn description(&self) -> Option<Description<'_, u8>> {
        static MODEL: LazyLock<ExtensionField<PrimeField>> = LazyLock::new(|| {
            let ring = PolyRing::new(PrimeField::new(2).unwrap(), "a");
            ExtensionField::new(&ring.parse("a^8 + a^4 + a^3 + a^2 + 1").unwrap()).unwrap()
        });
        let bits = |&a: &u8| (0..8).map(|i| (a >> i & 1).into()).collect();
        let byte = |bits: Vec<Integer>| bits.iter().rfold(0, |a, bit| 2 * a + u8::from(bit.is_one()));
        DESCRIBED.then(|| Description::new(&*MODEL, bits, byte))?
    }
}

impl<const DESCRIBED: bool> Domain for Bytes<DESCRIBED> {
    fn div_exact(&self, a: &u8, &b: &u8) -> Option<u8> {
        (b != 0).then(|| self.mul(a, &TABLES.0[255 - logarithm(b)]))
    }
}

impl<const DESCRIBED: bool> Field for Bytes<DESCRIBED> {}

impl<const DESCRIBED: bool> GcdDomain for Bytes<DESCRIBED> {
    collins::field_gcd!();
}

/// Z on a type that holds memory.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Long<const DESCRIBED: bool>;

impl<const DESCRIBED: bool> Ring for Long<DESCRIBED> {
    collins::ring_ops!(BigInt);

    fn description(&self) -> Option<Description<'_, BigInt>> {
        DESCRIBED.then(|| Description::new(&Integers, |a: &BigInt| a.clone().into(), BigInt::from))?
    }
}

impl<const DESCRIBED: bool> Domain for Long<DESCRIBED> {
    collins::domain_ops!();
}

impl<const DESCRIBED: bool> GcdDomain for Long<DESCRIBED> {
    fn gcd(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a.gcd(b)
    }

    fn unit_part(&self, a: &BigInt) -> BigInt {
        if a.is_negative() { -1 } else { 1 }.into()
    }
}
