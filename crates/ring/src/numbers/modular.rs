//! Z/n and GF(p).

use crate::values::description::{Scalars, Shape};
use crate::{
    Characteristic, Description, Domain, Field, Integer, Integers, IntegersMod, Options, PrimeField, Result,
    Ring, TryInverse,
};

#[inline]
fn product(a: &Integer, b: &Integer, n: &Integer) -> Integer {
    match (a.to_u64(), b.to_u64(), n.to_u64()) {
        (Some(a), Some(b), Some(n)) => (u128::from(a) * u128::from(b) % u128::from(n)).into(),
        _ => a * b % n,
    }
}

macro_rules! residue_ring {
    ($ring:ident, $scalars:ident) => {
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

            fn reciprocal(&self, a: &Integer, _: &Options) -> Result<Option<Integer>> {
                Ok(a.inverse_modulo(&self.0).ok())
            }

            fn pth_root(&self, a: &Integer, _: u64) -> Option<Integer> {
                Some(a.clone())
            }

            #[inline]
            fn description(&self) -> Option<Description<'_, Integer>> {
                Some(Description::of_storey(Shape::of(Scalars::$scalars(self)), &Integers))
            }
        }

        impl Characteristic for $ring {
            fn characteristic(&self) -> Integer {
                self.modulus().clone()
            }
        }
    };
}

residue_ring!(IntegersMod, Residues);
residue_ring!(PrimeField, Prime);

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
