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
    /// For i equal to the stride.
    leap: Vec<F::Elem>,
    /// For a multiple of the stride.
    giant: Vec<F::Elem>,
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
        Ok(Steps { modulus, babies, giant: leap.clone(), leap, map: None })
    }

    /// Takes a giant step, of which at most `uses` are left, modulo `rest` or a multiple.
    fn advance(&mut self, polys: &Polys<F>, rest: &[F::Elem], uses: usize) -> Result<()> {
        let (n, old) = (rest.len() - 1, self.modulus.degree());
        if n as f64 <= cost::SHRINK_SHARE * old as f64 || (uses > 2 && n <= old.next_power_of_two() / 2) {
            (self.modulus, self.map) = (polys.modulus(rest)?, None);
            for power in self.babies.iter_mut().chain([&mut self.leap, &mut self.giant]) {
                *power = polys.remainder(std::mem::take(power), &self.modulus)?;
            }
        }
        let map = match &self.map {
            Some(map) => map,
            None => {
                self.map.insert(Frobenius::new(polys, &self.leap, self.babies.len(), uses, &self.modulus)?)
            }
        };
        self.giant = map.apply(polys, &self.giant, &self.modulus)?;
        Ok(())
    }

    /// A multiple of the factors whose degrees are among the first `count` that this giant step covers.
    fn interval(&self, polys: &Polys<F>, count: usize) -> Result<Vec<F::Elem>> {
        let times = |a: Result<Vec<F::Elem>>, b: Result<Vec<F::Elem>>| {
            polys.options().check()?;
            polys.mul_mod(&a?, &b?, &self.modulus)
        };
        let nanos = count as f64 * cost::product_nanos(self.modulus.degree(), polys.field().slowdown());
        let shares = self.babies[..count].chunks(count.div_ceil(thread_count(nanos)));
        let products = map_tasks(shares, nanos, |babies| {
            babies.iter().map(|baby| Ok(minus(polys, &self.giant, baby))).reduce(times).expect("not empty")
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
            // No factor of degree `done` or less is left, so a reducible rest has one of these degrees.
            while let left @ 1.. = ((rest.len() - 1) / 2).saturating_sub(done) {
                polys.options().advance(total - left, total)?;
                if done > 0 {
                    steps.advance(polys, &rest, left.div_ceil(stride))?;
                }
                let found = polys.gcd(&rest, &steps.interval(polys, left.min(stride))?)?;
                if found.len() > 1 {
                    rest = polys.quotient_by(&rest, &found)?;
                    groups.sort(polys, found, done, &steps)?;
                }
                done += stride;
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
        steps: &Steps<F>,
    ) -> Result<()> {
        for (degree, baby) in (done + 1..).zip(&steps.babies) {
            if found.len() <= 2 * degree {
                break;
            }
            let product = polys.gcd(&found, &minus(polys, &steps.giant, baby))?;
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
