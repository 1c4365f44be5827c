//! Separating factors of one degree, after Cantor and Zassenhaus, with von zur Gathen and Shoup's traces.
//!
//! The trace of a residue is a constant modulo each factor, so what separates roots then separates the factors.

use collins_base::{Random, Result, map_tasks};
use collins_galois::{FiniteField, Modulus, Polys, trim};

use super::distinct_degree::Groups;
use super::frobenius::{Frobenius, x};
use crate::cost;

/// The irreducible factors of all groups.
pub fn split_groups<F: FiniteField>(polys: &Polys<F>, groups: Groups<F>) -> Result<Vec<Vec<F::Elem>>> {
    let (field, Groups { frobenius, products }) = (polys.field(), groups);
    let reducible = products.iter().filter(|(product, degree)| product.len() > degree + 1);
    let products_nanos: f64 =
        reducible.map(|(product, _)| cost::product_nanos(product.len(), field.slowdown())).sum();
    let factors = map_tasks(products, products_nanos * field.order().bits() as f64, |(product, degree)| {
        let mut splitting = Splitting { polys, degree, random: Random::new(0), factors: Vec::new() };
        let trace = if degree == 1 { x(polys) } else { Vec::new() };
        splitting.split(product, &frobenius, &trace).map(|()| splitting.factors)
    })?;
    Ok(factors.into_iter().flatten().collect())
}

struct Splitting<'a, F: FiniteField> {
    polys: &'a Polys<'a, F>,
    degree: usize,
    random: Random,
    factors: Vec<Vec<F::Elem>>,
}

impl<F: FiniteField> Splitting<'_, F> {
    /// Adds the factors of `product`, given x^q and some trace modulo a multiple of it.
    fn split(&mut self, product: Vec<F::Elem>, frobenius: &[F::Elem], trace: &[F::Elem]) -> Result<()> {
        if product.len() == self.degree + 1 {
            self.factors.push(product);
            return Ok(());
        }
        let (polys, modulus) = (self.polys, self.polys.modulus(&product)?);
        let frobenius =
            if self.degree == 1 { Vec::new() } else { polys.remainder(frobenius.to_vec(), &modulus)? };
        let mut trace = polys.remainder(trace.to_vec(), &modulus)?;
        while trace.len() <= 1 {
            trace = self.random_trace(&frobenius, &modulus)?;
        }
        let parts = polys.halves(&trace, &modulus, &mut self.random)?.expect("a trace lies in the field");
        drop(modulus);
        parts.into_iter().try_for_each(|part| self.split(part, &frobenius, &trace))
    }

    /// a + a^q + … + a^(q^(degree − 1)) for a random a, by doubling the number of terms.
    fn random_trace(&mut self, frobenius: &[F::Elem], modulus: &Modulus<F>) -> Result<Vec<F::Elem>> {
        let (polys, degree) = (self.polys, self.degree);
        let mut a: Vec<_> = (0..modulus.degree()).map(|_| polys.field().random(&mut self.random)).collect();
        trim(&mut a);
        let first = Frobenius::new(polys, frobenius, 1, 2 * degree.count_ones() as usize, modulus)?;
        // `sum` has k terms, and `image` is x^(q^k).
        let (mut sum, mut image) = (a.clone(), frobenius.to_vec());
        for bit in (0..degree.ilog2()).rev() {
            let k = degree >> (bit + 1);
            let map = (k > 1).then(|| Frobenius::new(polys, &image, k, 2, modulus)).transpose()?;
            let map = map.as_ref().unwrap_or(&first);
            let later = map.apply(polys, &sum, modulus)?;
            polys.add(&mut sum, &later);
            if bit > 0 {
                image = map.apply(polys, &image, modulus)?;
            }
            if (degree >> bit) & 1 == 1 {
                sum = first.apply(polys, &sum, modulus)?;
                polys.add(&mut sum, &a);
                if bit > 0 {
                    image = first.apply(polys, &image, modulus)?;
                }
            }
        }
        Ok(sum)
    }
}
