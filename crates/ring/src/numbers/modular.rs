//! Z/n and GF(p).

use std::fmt;
use std::sync::Arc;

use collins_base::{excerpt, is_prime};

use crate::{Characteristic, Domain, Error, Field, Integer, Options, Rational, Result, Ring, TryInverse};

/// Z/n for any n ≥ 2. Its elements are the [`Integer`]s in `0..n`.
///
/// It need not be a domain, so it has the `try_` functions, which return a factor of n when they meet one.
///
/// ```
/// use collins::prelude::*;
///
/// let ring = IntegersMod::new(91)?;
/// assert_eq!(ring.element(3).pow(6), 1);
/// assert_eq!(*ring.element(26).try_inverse().unwrap_err().factor(), 13);
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct IntegersMod(Arc<Integer>);

/// GF(p) for a prime of any size. Its elements are the [`Integer`]s in `0..p`.
///
/// ```
/// use collins::prelude::*;
///
/// let x = PolyRing::new(PrimeField::new(7)?, "x").generator();
/// assert_eq!((x - 1).pow(7).to_string(), "x^7 + 6");
/// assert!(PrimeField::new(91).is_err());
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct PrimeField(Arc<Integer>);

impl IntegersMod {
    /// Z/n, or an error if n < 2.
    pub fn new(n: impl Into<Integer>) -> Result<Self> {
        match n.into() {
            n if n > Integer::ONE => Ok(IntegersMod(Arc::new(n))),
            n => Err(Error::invalid(format!("the modulus {} is less than 2", excerpt(&n.to_string())))),
        }
    }
}

impl PrimeField {
    /// GF(p), or an error if p is not prime.
    ///
    /// The test is a proof below 2^64. Above, it is the Baillie-PSW test, which no known composite passes.
    pub fn new(p: impl Into<Integer>) -> Result<Self> {
        Self::new_with(p, &Options::new())
    }

    /// [`PrimeField::new`] with options, since testing a prime of many thousand digits takes long.
    pub fn new_with(p: impl Into<Integer>, options: &Options) -> Result<Self> {
        match p.into() {
            p if is_prime(&p, options)? => Ok(PrimeField(Arc::new(p))),
            n => {
                let kind = if n > Integer::ONE { ": it is composite" } else { "" };
                Err(Error::invalid(format!("the modulus {} is not prime{kind}", excerpt(&n.to_string()))))
            }
        }
    }
}

#[inline]
fn product(a: &Integer, b: &Integer, n: &Integer) -> Integer {
    match (a.to_u64(), b.to_u64(), n.to_u64()) {
        (Some(a), Some(b), Some(n)) => (u128::from(a) * u128::from(b) % u128::from(n)).into(),
        _ => a * b % n,
    }
}

macro_rules! residue_ring {
    ($ring:ident, $name:literal) => {
        impl $ring {
            /// The modulus.
            pub fn modulus(&self) -> &Integer {
                &self.0
            }
        }

        impl fmt::Debug for $ring {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                write!(out, $name, excerpt(&self.0.to_string()))
            }
        }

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

            fn flatten(&self) -> Option<&dyn crate::flat::Flatten<Integer>> {
                Some(self)
            }
        }
    };
}

residue_ring!(IntegersMod, "Z/{}");
residue_ring!(PrimeField, "GF({})");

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
