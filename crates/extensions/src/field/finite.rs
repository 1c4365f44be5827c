//! GF(p^k) from p and k alone, and its elements as integers.

use collins_factor::irreducible_polynomial_with;
use collins_galois::PrimePower;
use collins_ring::{Element, Error, Integer, Options, PolyRing, PrimeField, Result, Ring};
use num_integer::Integer as _;

use crate::quotient::ExtensionField;

/// The coefficients of a modulus are sought below this, since for some p no binomial is irreducible.
const MAX_COEFFICIENT: u64 = 64;
/// Bytes for each coefficient of a candidate, beyond its digits, with the transforms of its test.
const BYTES_PER_COEFFICIENT: f64 = 400.0;

impl ExtensionField<PrimeField> {
    /// GF(p^degree) with the named generator. It fails if p is not prime or the degree is 0.
    ///
    /// The modulus is the first irreducible one with coefficients below 64, where the constant term counts fastest.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let bytes = ExtensionField::finite(2, 8, "a")?;
    /// assert_eq!(bytes.modulus().to_string(), "a^8 + a^4 + a^3 + a + 1");
    /// assert_eq!(bytes.to_bits(&(bytes.from_bits(0x57)? * bytes.from_bits(0x83)?)), 0xC1.into());
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn finite(p: impl Into<Integer>, degree: usize, generator: &str) -> Result<Self> {
        Self::finite_with(p, degree, generator, &Options::new())
    }

    /// [`ExtensionField::finite`] with options.
    pub fn finite_with(
        p: impl Into<Integer>,
        degree: usize,
        generator: &str,
        options: &Options,
    ) -> Result<Self> {
        options.choose("a finite field", &[])?;
        let ring = PolyRing::new(PrimeField::new_with(p, options)?, generator);
        let p = ring.base().modulus();
        if degree == 0 {
            return Err(Error::invalid("a finite field must have a positive degree"));
        }
        options.check_exponent(degree as f64)?;
        options.check_memory(degree as f64 * (BYTES_PER_COEFFICIENT + p.bits() as f64))?;
        let (radix, mut candidate) = (p.clone().min(MAX_COEFFICIENT.into()), vec![Integer::ZERO; degree]);
        candidate.push(Integer::ONE);
        while !PrimePower::is_irreducible(p, &candidate, options)? {
            let Some(place) = candidate[..degree].iter().position(|c| c + 1 < radix) else {
                return Self::new_unchecked(&irreducible_polynomial_with(&ring, degree, options)?);
            };
            candidate[..place].fill(Integer::ZERO);
            candidate[place] += &Integer::ONE;
        }
        Self::new_unchecked(&ring.wrap(candidate))
    }

    /// The number of elements.
    pub fn order(&self) -> Integer {
        self.base().modulus().pow(self.degree() as u32)
    }

    /// The element whose coefficient of tⁱ is bit i of `bits`; for odd p, digit i in base p.
    /// It fails unless `bits` is from 0 to below the [order](ExtensionField::order).
    pub fn from_bits(&self, bits: impl Into<Integer>) -> Result<Element<Self>> {
        let (mut rest, p, mut digits) = (bits.into(), self.base().modulus(), Vec::new());
        while rest > Integer::ZERO && digits.len() < self.degree() {
            let digit;
            (rest, digit) = rest.div_rem(p);
            digits.push(digit);
        }
        if !rest.is_zero() {
            return Err(Error::invalid(format!(
                "the elements of this field are numbered from 0 to below {p}^{}",
                self.degree()
            )));
        }
        Ok(self.wrap(digits))
    }

    /// The integer for which [`ExtensionField::from_bits`] gives `a`.
    pub fn to_bits(&self, a: &Element<Self>) -> Integer {
        a.value_in(self).iter().rfold(Integer::ZERO, |sum, digit| sum * self.base().modulus() + digit)
    }
}
