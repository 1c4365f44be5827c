//! Norms, traces, minimal polynomials and the Frobenius map.

use collins_linalg::Matrix;
use collins_prs::{partial_xgcd_with, resultant_with};
use collins_ring::internal::AlgebraicView;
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
        Options::plainly(|options| self.norm_with(a, options))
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
        Options::plainly(|options| self.minimal_polynomial_with(a, variable, options))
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

    /// (Σ bᵢ·tⁱ)^p = Σ bᵢ^p·(t^p)ⁱ, which is linear in the bᵢ^p.
    fn root_by_elimination(&self, a: &Element<Self>) -> Option<Vec<K::Elem>> {
        let (ring, degree) = (self.modulus().ring(), self.degree());
        let frobenius = self.generator().pow(self.characteristic().to_u64()?);
        let powers: Vec<_> = (0..degree).map(|i| self.lift(&frobenius.pow(i as u64))).collect();
        let matrix = Matrix::from_fn(ring.base(), degree, degree, |i, j| powers[j].coefficient(i));
        let a = self.lift(a);
        let (solution, divisor) =
            matrix.solve(&Matrix::from_fn(ring.base(), degree, 1, |i, _| a.coefficient(i)))?;
        let roots = (0..degree).map(|i| ring.base().pth_root((solution.entry(i, 0) / &divisor).value()));
        Some(ring.from_coefficients(roots.collect::<Option<Vec<_>>>()?).into_value())
    }
}

impl<K: Field + Characteristic> Characteristic for ExtensionField<K> {
    fn characteristic(&self) -> Integer {
        self.base().characteristic()
    }

    fn pth_root(&self, a: &Self::Elem) -> Option<Self::Elem> {
        let finite_degree = Options::plainly(|options| {
            let Some(AlgebraicView { presentation, .. }) = AlgebraicView::of(self, options)? else {
                return Ok(None);
            };
            Ok(presentation.finite_field(options)?.map(|_| presentation.degree()))
        });
        let a = self.wrap(a.clone());
        match finite_degree {
            // The Frobenius map of GF(p^k) has order k.
            Some(degree) => Some((1..degree).fold(a, |power, _| self.frobenius(&power)).into_value()),
            None => self.root_by_elimination(&a),
        }
    }
}
