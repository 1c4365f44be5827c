//! Powers of the Frobenius map a ↦ a^q on residues.

use collins_base::{Integer, Result};
use collins_galois::{Element, FiniteField, Modulus, Polys, Powers};

use crate::cost;

/// The variable.
pub fn x<F: FiniteField>(polys: &Polys<F>) -> Vec<F::Elem> {
    vec![F::Elem::default(), polys.field().one()]
}

/// a − b.
#[inline(never)]
pub fn minus<F: FiniteField>(polys: &Polys<F>, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    let mut difference = a.to_vec();
    polys.subtract(&mut difference, b);
    difference
}

/// Whether `a` is the variable.
pub fn is_x<F: FiniteField>(field: &F, a: &[F::Elem]) -> bool {
    matches!(a, [constant, lead] if constant.is_zero() && field.equal(lead, &field.one()))
}

/// The map a ↦ a^(q^k) modulo one polynomial.
pub enum Frobenius<F: FiniteField> {
    Power(Integer),
    /// It is also a ↦ a(x^(q^k)).
    Composition(Powers<F>),
}

impl<F: FiniteField> Frobenius<F> {
    /// The cheaper form for about `uses` ≥ 1 applications, given the image of x.
    pub fn new(
        polys: &Polys<F>,
        image: &[F::Elem],
        k: usize,
        uses: usize,
        modulus: &Modulus<F>,
    ) -> Result<Self> {
        let (order, n) = (polys.field().order(), modulus.degree());
        let is_cheaper = if order == 2.into() {
            cost::squares_in_bits(k, n, modulus.poly().iter().filter(|c| !c.is_zero()).count(), uses)
        } else {
            // A power of two takes squarings only.
            let each_bit = if order.limbs()[0] % 2 == 0 { 1.0 } else { 1.3 };
            each_bit * k as f64 * collins_base::norm::log2(&order) < cost::composition_products(n, uses)
        };
        if is_cheaper {
            return Ok(Frobenius::Power(order.pow(k as u32)));
        }
        polys.powers(image, ((n * uses).isqrt() + 1).min(n), modulus).map(Frobenius::Composition)
    }

    /// The image of the residue `a`.
    pub fn apply(&self, polys: &Polys<F>, a: &[F::Elem], modulus: &Modulus<F>) -> Result<Vec<F::Elem>> {
        match self {
            Frobenius::Power(exponent) => polys.pow_mod(a, exponent, modulus),
            Frobenius::Composition(powers) => polys.compose(a, powers, modulus),
        }
    }
}
