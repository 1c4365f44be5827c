//! Sorting the factors by degree, with Kaltofen and Shoup's baby and giant steps.
//!
//! An irreducible polynomial divides x^(q^i) − x^(q^j) exactly if its degree divides i − j.

use collins_base::{Result, map_tasks, thread_count};
use collins_galois::{FiniteField, Modulus, Polys, trimmed};

use super::frobenius::{Frobenius, is_x, minus, x};
use crate::cost;

/// A square-free polynomial as a product of groups.
pub struct Groups<F: FiniteField> {
    /// x^q modulo the polynomial.
    pub frobenius: Vec<F::Elem>,
    /// For each degree that occurs, the monic product of the irreducible factors that have it, and that degree.
    pub products: Vec<(Vec<F::Elem>, usize)>,
}

/// Powers x^(q^i) modulo a multiple of what is left to sort.
struct Steps<F: FiniteField> {
    modulus: Modulus<F>,
    /// For i from the stride less 1 down to 0.
    babies: Vec<Vec<F::Elem>>,
    /// For consecutive multiples of the stride, one for each thread.
    giants: Vec<Vec<F::Elem>>,
    /// For i equal to the stride times their number.
    leap: Vec<F::Elem>,
    map: Option<Frobenius<F>>,
}

impl<F: FiniteField> Steps<F> {
    fn new(polys: &Polys<F>, frobenius: &[F::Elem], modulus: Modulus<F>) -> Result<Self> {
        let (field, n) = (polys.field(), modulus.degree());
        let stride = (n / 2 - 1).isqrt() + 1;
        polys.options().check_memory(stride as f64 * n as f64 * field.element_bytes())?;
        let (mut babies, mut leap, mut map) = (vec![x(polys)], frobenius.to_vec(), None);
        // Once the steps come back to x, every degree divides their number.
        while babies.len() < stride && !is_x(field, &leap) {
            let map = match &map {
                Some(map) => map,
                None => map.insert(Frobenius::new(polys, frobenius, 1, stride - 1, &modulus)?),
            };
            let next = map.apply(polys, &leap, &modulus)?;
            babies.push(std::mem::replace(&mut leap, next));
        }
        babies.reverse();
        Ok(Steps { modulus, babies, giants: vec![leap.clone()], leap, map: None })
    }

    /// The estimate for this many products.
    fn nanos(&self, polys: &Polys<F>, products: usize) -> f64 {
        products as f64 * cost::product_nanos(self.modulus.degree(), polys.field().slowdown())
    }

    /// Prepares for at most `left` more giant steps, modulo `rest` or a multiple.
    fn prepare(&mut self, polys: &Polys<F>, rest: &[F::Elem], left: usize) -> Result<()> {
        let (n, old) = (rest.len() - 1, self.modulus.degree());
        if n as f64 <= cost::SHRINK_SHARE * old as f64 || (left > 2 && n <= old.next_power_of_two() / 2) {
            (self.modulus, self.map) = (polys.modulus(rest)?, None);
            for power in self.babies.iter_mut().chain(&mut self.giants).chain([&mut self.leap]) {
                *power = polys.remainder(std::mem::take(power), &self.modulus)?;
            }
        }
        if self.map.is_none() {
            let k = self.babies.len() * self.giants.len();
            self.map = Some(Frobenius::new(polys, &self.leap, k, left, &self.modulus)?);
        }
        Ok(())
    }

    /// Adds the giant steps that follow the first, up to `count` in all.
    fn widen(&mut self, polys: &Polys<F>, count: usize) -> Result<()> {
        let map = Frobenius::new(polys, &self.leap, self.babies.len(), count - 1, &self.modulus)?;
        while self.giants.len() < count {
            self.leap = map.apply(polys, &self.leap, &self.modulus)?;
            self.giants.push(self.leap.clone());
        }
        Ok(())
    }

    /// Moves the giants on, if they have been [prepared](Self::prepare) for that. Returns for each the factors of
    /// `rest` whose degrees it covers, as far as those are among the next `left`.
    fn round(&mut self, polys: &Polys<F>, rest: &[F::Elem], left: usize) -> Result<Vec<Vec<F::Elem>>> {
        let (stride, mut giants) = (self.babies.len(), std::mem::take(&mut self.giants));
        let nanos = self.nanos(polys, left.min(stride * giants.len()));
        let found = map_tasks(giants.iter_mut().zip((0..left).step_by(stride)), nanos, |(giant, before)| {
            if let Some(map) = &self.map {
                *giant = map.apply(polys, giant, &self.modulus)?;
            }
            polys.gcd(rest, &self.interval(polys, giant, stride.min(left - before))?)
        });
        self.giants = giants;
        found
    }

    /// A multiple of the factors whose degrees are among the first `count` that this giant step covers.
    fn interval(&self, polys: &Polys<F>, giant: &[F::Elem], count: usize) -> Result<Vec<F::Elem>> {
        let times = |a: Result<Vec<F::Elem>>, b: Result<Vec<F::Elem>>| {
            polys.options().check()?;
            polys.mul_mod(&a?, &b?, &self.modulus)
        };
        let nanos = self.nanos(polys, count);
        let shares =
            self.babies[..count].chunks(count.div_ceil(cost::SHARES_PER_THREAD * thread_count(nanos)));
        let products = map_tasks(shares, nanos, |babies| {
            babies.iter().map(|baby| Ok(minus(polys, giant, baby))).reduce(times).expect("not empty")
        })?;
        products.into_iter().map(Ok).reduce(times).expect("not empty")
    }
}

impl<F: FiniteField> Groups<F> {
    /// The groups of nonzero, square-free `f`.
    pub fn of(polys: &Polys<F>, f: &[F::Elem]) -> Result<Self> {
        let (mut rest, mut groups) =
            (polys.monic(trimmed(f).to_vec()), Groups { frobenius: vec![], products: vec![] });
        if rest.len() > 2 {
            let (total, modulus) = (rest.len() / 2, polys.modulus(&rest)?);
            groups.frobenius = polys.pow_mod(&x(polys), &polys.field().order(), &modulus)?;
            let mut steps = Steps::new(polys, &groups.frobenius, modulus)?;
            let (stride, mut done) = (steps.babies.len(), 0);
            let giants = (total / stride).isqrt();
            if let count @ 2.. = giants.min(thread_count(steps.nanos(polys, stride))) {
                steps.widen(polys, count)?;
            }
            // No factor of degree `done` or less is left, so a reducible rest has one of these degrees.
            while let left @ 1.. = ((rest.len() - 1) / 2).saturating_sub(done) {
                polys.options().advance(total - left, total)?;
                if done > 0 {
                    steps.prepare(polys, &rest, left.div_ceil(stride))?;
                }
                let before = rest.len();
                for (i, mut found) in steps.round(polys, &rest, left)?.into_iter().enumerate() {
                    // A giant also finds the factors of lower degrees, which one before it has taken.
                    if rest.len() < before {
                        found = polys.gcd(&rest, &found)?;
                    }
                    if found.len() > 1 {
                        rest = polys.quotient_by(&rest, &found)?;
                        groups.sort(polys, found, done, &steps.giants[i], &steps.babies)?;
                    }
                    done += stride;
                }
            }
        }
        groups.push_irreducible(rest);
        Ok(groups)
    }

    /// Adds the groups of `found`, whose degrees are within one stride above `done`.
    fn sort(
        &mut self,
        polys: &Polys<F>,
        mut found: Vec<F::Elem>,
        done: usize,
        giant: &[F::Elem],
        babies: &[Vec<F::Elem>],
    ) -> Result<()> {
        for (degree, baby) in (done + 1..).zip(babies) {
            if found.len() <= 2 * degree {
                break;
            }
            let product = polys.gcd(&found, &minus(polys, giant, baby))?;
            if product.len() > 1 {
                found = polys.quotient_by(&found, &product)?;
                self.products.push((product, degree));
            }
        }
        self.push_irreducible(found);
        Ok(())
    }

    fn push_irreducible(&mut self, f: Vec<F::Elem>) {
        if let degree @ 1.. = f.len() - 1 {
            self.products.push((f, degree));
        }
    }

    /// The degree of each irreducible factor.
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.products
            .iter()
            .flat_map(|(product, degree)| std::iter::repeat_n(*degree, (product.len() - 1) / degree))
    }
}
