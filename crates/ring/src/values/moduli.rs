//! Z/n and GF(p) as values: their checked moduli.

use std::fmt;
use std::sync::Arc;

use collins_base::{excerpt, is_prime};

use crate::{Error, Integer, Options, Result};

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
pub struct IntegersMod(pub(crate) Arc<Integer>);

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
pub struct PrimeField(pub(crate) Arc<Integer>);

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

macro_rules! modulus {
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
    };
}

modulus!(IntegersMod, "Z/{}");
modulus!(PrimeField, "GF({})");
