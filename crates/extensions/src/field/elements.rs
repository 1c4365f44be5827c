//! Norms, traces, minimal polynomials and the Frobenius map.

use collins_prs::{partial_xgcd_with, resultant_with};
use collins_ring::{Characteristic, Element, Field, Integer, Options, Poly, PolyRing, Result, Ring};

use crate::quotient::ExtensionField;

impl<K: Field> ExtensionField<K> {
    /// The degree over K.
    pub fn degree(&self) -> usize {
        self.modulus().value().len() - 1
    }

    /// The determinant of the multiplication by `a` over K: the product of its conjugates.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let field = ExtensionField::new(&PolyRing::new(Rationals, "a").parse("a^3 - 2")?)?;
    /// let b = field.generator() + 1;
    /// assert!(field.norm(&b) == 3 && field.trace(&b) == 3);
    /// assert_eq!(field.minimal_polynomial(&b, "x").to_string(), "x^3 - 3*x^2 + 3*x - 3");
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn norm(&self, a: &Element<Self>) -> Element<K> {
        Options::by_default(|options| self.norm_with(a, options))
    }

    /// [`ExtensionField::norm`] with the options of [`resultant_with`].
    pub fn norm_with(&self, a: &Element<Self>, options: &Options) -> Result<Element<K>> {
        resultant_with(self.modulus(), &self.lift(a), options)
    }

    /// The trace of the multiplication by `a` over K: the sum of its conjugates.
    pub fn trace(&self, a: &Element<Self>) -> Element<K> {
        // It is the sum of the residues of a·m′/m.
        self.lift(&(a * self.reduce(&self.modulus().derivative()))).coefficient(self.degree() - 1)
    }

    /// The monic polynomial over K of least degree that has the root `a`, in the named variable.
    pub fn minimal_polynomial(&self, a: &Element<Self>, variable: &str) -> Poly<K> {
        Options::by_default(|options| self.minimal_polynomial_with(a, variable, options))
    }

    /// [`ExtensionField::minimal_polynomial`] with options.
    pub fn minimal_polynomial_with(
        &self,
        a: &Element<Self>,
        variable: &str,
        options: &Options,
    ) -> Result<Poly<K>> {
        options.choose("a minimal polynomial", &[])?;
        // The constant terms of the powers of a obey its recurrence, and no shorter one, as it is irreducible.
        let (ring, count) = (PolyRing::new(self.base().clone(), variable), 2 * self.degree());
        let (mut power, mut sequence) = (self.one(), Vec::with_capacity(count));
        for _ in 0..count {
            options.check()?;
            sequence.push(power.first().cloned().unwrap_or_else(|| self.base().zero()));
            power = self.mul_with(&power, a.value_in(self), options)?;
        }
        sequence.reverse();
        let modulus = ring.generator().pow_with(count as u64, options)?;
        Ok(partial_xgcd_with(&modulus, &ring.wrap(sequence), self.degree(), options)?.2)
    }
}

impl<K: Field + Characteristic> ExtensionField<K> {
    /// a^p in characteristic p, and `a` itself in characteristic 0.
    pub fn frobenius(&self, a: &Element<Self>) -> Element<Self> {
        let (a, p) = (a.value_in(self), self.characteristic());
        self.wrap(collins_base::power(a, &p.limbs(), |a, b| self.mul(a, b)).unwrap_or_else(|| a.clone()))
    }
}

impl<K: Field + Characteristic> Characteristic for ExtensionField<K> {
    fn characteristic(&self) -> Integer {
        self.base().characteristic()
    }
}
