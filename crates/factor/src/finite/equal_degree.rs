//! Separating factors of one degree, after Cantor and Zassenhaus, with von zur Gathen and Shoup's traces.
//!
//! The trace of a residue is a constant modulo each factor, so what separates roots then separates the factors.

use collins_base::{Random, Result, map_tasks};
use collins_galois::{FiniteField, Modulus, Polys, trim};

use super::distinct_degree::Groups;
use super::frobenius::{Frobenius, minus};
use crate::cost;

/// The irreducible factors of all groups.
pub fn split_groups<F: FiniteField>(polys: &Polys<F>, groups: Groups<F>) -> Result<Vec<Vec<F::Elem>>> {
    let (field, Groups { frobenius, products }) = (polys.field(), groups);
    let reducible = products.iter().filter(|(product, degree)| product.len() > degree + 1);
    let products_nanos: f64 =
        reducible.map(|(product, _)| cost::product_nanos(product.len(), field.slowdown())).sum();
    let factors = map_tasks(products, products_nanos * field.order().bits() as f64, |(product, degree)| {
        if degree == 1 {
            return with_roots(polys, &product);
        }
        let mut splitting = Splitting { polys, degree, random: Random::new(0), factors: Vec::new() };
        splitting.split(product, &frobenius, &[]).map(|()| splitting.factors)
    })?;
    Ok(factors.into_iter().flatten().collect())
}

/// x − r for each root.
pub fn linear<F: FiniteField>(polys: &Polys<F>, roots: &[F::Elem]) -> Vec<Vec<F::Elem>> {
    roots.iter().map(|root| vec![polys.field().neg(root), polys.field().one()]).collect()
}

/// The factors of a monic divisor of x^q − x.
pub fn with_roots<F: FiniteField>(polys: &Polys<F>, product: &[F::Elem]) -> Result<Vec<Vec<F::Elem>>> {
    Ok(linear(polys, &polys.split(product, &mut Random::new(0))?.expect("a divisor of x^q − x splits")))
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
        let frobenius = polys.remainder(frobenius.to_vec(), &modulus)?;
        let mut trace = polys.remainder(trace.to_vec(), &modulus)?;
        while trace.len() <= 1 {
            trace = self.random_trace(&frobenius, &modulus)?;
        }
        let mut parts = Vec::new();
        if cost::splits_by_values(modulus.degree() / self.degree, polys.field().order().bits()) {
            parts = self.by_values(&trace, &modulus)?;
        }
        if parts.len() < 2 {
            parts = polys
                .separate(&trace, &modulus, self.degree, &mut self.random)?
                .expect("a trace lies in the field");
        }
        drop(modulus);
        parts.into_iter().try_for_each(|part| self.split(part, &frobenius, &trace))
    }

    /// The parts of the modulus on which the trace has one value. Those values are the roots of the recurrence that
    /// a random linear form of its powers obeys (Shoup). One that this misses by chance is left in the last part.
    fn by_values(&mut self, trace: &[F::Elem], modulus: &Modulus<F>) -> Result<Vec<Vec<F::Elem>>> {
        let (polys, field) = (self.polys, self.polys.field());
        let weights: Vec<_> = (0..modulus.degree()).map(|_| field.random(&mut self.random)).collect();
        let (multiplier, mut power) = (polys.multiplier(trace.to_vec(), modulus)?, vec![field.one()]);
        let mut sequence = vec![weights[0].clone()];
        while sequence.len() < 2 * modulus.degree() / self.degree {
            polys.options().check()?;
            power = polys.mul_by(&power, &multiplier, modulus)?;
            sequence.push(field.dot(power.iter().zip(&weights)));
        }
        let Some(minimal) = polys.recurrence(&sequence, 0)? else { return Ok(Vec::new()) };
        let (mut parts, mut rest) = (Vec::new(), modulus.poly().to_vec());
        for value in polys.split(&minimal, &mut self.random)?.unwrap_or_default().into_iter().skip(1) {
            let part = polys.gcd(&rest, &minus(polys, trace, &[value]))?;
            rest = polys.quotient_by(&rest, &part)?;
            parts.push(part);
        }
        parts.push(rest);
        parts.retain(|part| part.len() > 1);
        Ok(parts)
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
