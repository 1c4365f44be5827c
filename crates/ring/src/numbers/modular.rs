//! Z/n and GF(p).

use crate::values::flatten::Flatten;
use crate::{
    Characteristic, Domain, Field, Integer, IntegersMod, PrimeField, Rational, Result, Ring, TryInverse,
};

#[inline]
fn product(a: &Integer, b: &Integer, n: &Integer) -> Integer {
    match (a.to_u64(), b.to_u64(), n.to_u64()) {
        (Some(a), Some(b), Some(n)) => (u128::from(a) * u128::from(b) % u128::from(n)).into(),
        _ => a * b % n,
    }
}

macro_rules! residue_ring {
    ($ring:ident) => {
        impl Ring for $ring {
            type Elem = Integer;

            fn zero(&self) -> Integer {
                Integer::ZERO
            }

            fn one(&self) -> Integer {
                Integer::ONE
            }

            #[inline]
            fn add_assign(&self, a: &mut Integer, b: &Integer) {
                *a += b;
                if *a >= *self.0 {
                    *a -= &*self.0;
                }
            }

            #[inline]
            fn sub_assign(&self, a: &mut Integer, b: &Integer) {
                *a -= b;
                if a.is_negative() {
                    *a += &*self.0;
                }
            }

            #[inline]
            fn mul(&self, a: &Integer, b: &Integer) -> Integer {
                product(a, b, &self.0)
            }

            #[inline]
            fn is_zero(&self, a: &Integer) -> bool {
                a.is_zero()
            }

            #[inline]
            fn canonical(&self, a: Integer) -> Integer {
                a.modulo(&self.0)
            }

            fn integer(&self, n: &Integer) -> Integer {
                n.clone().modulo(&self.0)
            }

            fn rational(&self, q: &Rational) -> Option<Integer> {
                let numerator = self.integer(q.numerator());
                if q.is_integer() {
                    return Some(numerator);
                }
                Some(self.mul(&numerator, &self.integer(q.denominator()).inverse_modulo(&self.0).ok()?))
            }

            fn flatten(&self) -> Option<&dyn Flatten<Integer>> {
                Some(self)
            }
        }
    };
}

residue_ring!(IntegersMod);
residue_ring!(PrimeField);

impl Characteristic for IntegersMod {
    fn characteristic(&self) -> Integer {
        self.modulus().clone()
    }

    /// For composite n, a^n need not be a, and no other root is sought.
    fn pth_root(&self, a: &Integer) -> Option<Integer> {
        let n = self.0.to_bigint();
        (Integer::from(a.to_bigint().modpow(&n, &n)) == *a).then(|| a.clone())
    }
}

impl Characteristic for PrimeField {
    fn characteristic(&self) -> Integer {
        self.modulus().clone()
    }

    fn pth_root(&self, a: &Integer) -> Option<Integer> {
        Some(a.clone())
    }
}

impl TryInverse for IntegersMod {
    fn try_inverse(&self, a: &Integer) -> Result<Integer, Integer> {
        a.inverse_modulo(&self.0)
    }
}

impl Domain for PrimeField {
    fn div_exact(&self, a: &Integer, b: &Integer) -> Option<Integer> {
        Some(self.mul(a, &b.inverse_modulo(&self.0).ok()?))
    }
}

impl Field for PrimeField {}
