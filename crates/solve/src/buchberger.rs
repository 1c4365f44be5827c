//! Division with remainder and Buchberger's algorithm, over any field. Terms descend in the order at hand.

use collins_ring::{Domain, Error, Options, Result, Terms};

use crate::monomials::{Order, Pairs, degree, divides};

/// A polynomial with its terms ascending, so that the leading one is cheap to take off.
type Work<C> = Vec<(Vec<u32>, C)>;

pub struct Division<'a, R> {
    pub field: &'a R,
    pub order: Order,
    pub options: &'a Options,
}

fn ascending<C: Clone>(f: &Terms<C>) -> Work<C> {
    f.iter().rev().map(|(m, c)| (m.to_vec(), c.clone())).collect()
}

impl<R: Domain> Division<'_, R> {
    fn term_bytes(&self, c: &R::Elem, width: usize) -> f64 {
        4.0 * width as f64 + 64.0 + 32.0 * self.field.term_weight(c)
    }

    /// f + c·(monomial/lead g)·(g without its leading term).
    fn add_tail(
        &self,
        f: Work<R::Elem>,
        c: &R::Elem,
        monomial: &[u32],
        g: &Terms<R::Elem>,
    ) -> Result<Work<R::Elem>> {
        let Division { field, order, options } = *self;
        options.check()?;
        options.check_memory((f.len() + g.len()) as f64 * self.term_bytes(c, g.width()))?;
        let mut sum = Vec::with_capacity(f.len() + g.len());
        let mut rest = f.into_iter().peekable();
        for (m, a) in g.iter().skip(1).rev() {
            let shifted = m.iter().zip(monomial).zip(g.exponents(0));
            let shifted = shifted.map(|((&e, to), from)| u64::from(e) + u64::from(to - from));
            options.check_exponent(shifted.clone().max().unwrap_or(0) as f64)?;
            let (m, mut a): (Vec<u32>, _) =
                (shifted.map(|e| e as u32).collect(), field.mul_with(c, a, options)?);
            sum.extend(std::iter::from_fn(|| rest.next_if(|(other, _)| order.cmp(other, &m).is_lt())));
            if let Some((_, b)) = rest.next_if(|(other, _)| *other == m) {
                field.add_assign_with(&mut a, &b, options)?;
            }
            if !field.is_zero(&a) {
                sum.push((m, a));
            }
        }
        sum.extend(rest);
        Ok(sum)
    }

    fn reduce(
        &self,
        mut f: Work<R::Elem>,
        width: usize,
        divisors: &[&Terms<R::Elem>],
    ) -> Result<Terms<R::Elem>> {
        let mut remainder = Terms::new(width);
        while let Some((m, c)) = f.pop() {
            match divisors.iter().find(|g| divides(g.exponents(0), &m)) {
                Some(g) => {
                    let factor =
                        self.field.quotient(&self.field.neg(&c), &g.coefficients()[0], self.options)?;
                    f = self.add_tail(f, &factor, &m, g)?;
                }
                None => remainder.push(&m, c),
            }
        }
        Ok(remainder)
    }

    /// What is left of `f` when no leading monomial of `divisors` divides a term.
    pub fn remainder(&self, f: &Terms<R::Elem>, divisors: &[&Terms<R::Elem>]) -> Result<Terms<R::Elem>> {
        self.reduce(ascending(f), f.width(), divisors)
    }

    fn monic(&self, f: Terms<R::Elem>) -> Result<Terms<R::Elem>> {
        let inverse = self.field.div_exact_with(&self.field.one(), &f.coefficients()[0], self.options)?;
        let inverse = inverse.ok_or_else(|| {
            Error::Unsupported(format!(
                "this Gröbner basis needs coefficients in Z or a field, not in {:?}",
                self.field
            ))
        })?;
        let scaled = f.coefficients().iter().map(|c| self.field.mul_with(c, &inverse, self.options));
        Ok(f.with_coefficients(scaled.collect::<Result<_>>()?))
    }

    /// The reduced basis, monic and ascending, of the ideal of nonzero `generators`.
    pub fn buchberger(&self, mut generators: Vec<Terms<R::Elem>>) -> Result<Vec<Terms<R::Elem>>> {
        let Division { field, order, options } = *self;
        let Some(width) = generators.first().map(Terms::width) else { return Ok(Vec::new()) };
        generators.sort_by(|f, g| order.cmp(g.exponents(0), f.exponents(0)));
        let (mut basis, mut pairs): (Vec<Terms<R::Elem>>, _) = (Vec::new(), Pairs::default());
        let mut bytes = 0.0;
        for done in 0.. {
            let pending = pairs.pending();
            options.advance(done, done + pending.len() + generators.len())?;
            let least = (0..pending.len()).min_by(|&i, &j| order.cmp(&pending[i].lcm, &pending[j].lcm));
            let next = match (generators.pop(), least) {
                (Some(f), _) => ascending(&f),
                (None, Some(least)) => {
                    let pair = pairs.take(least);
                    let half = self.add_tail(Vec::new(), &field.one(), &pair.lcm, &basis[pair.members[0]])?;
                    self.add_tail(half, &field.neg(&field.one()), &pair.lcm, &basis[pair.members[1]])?
                }
                (None, None) => break,
            };
            let minimal: Vec<_> = pairs.minimal().into_iter().map(|i| &basis[i]).collect();
            let remainder = self.reduce(next, width, &minimal)?;
            if remainder.is_empty() {
                continue;
            }
            let new = self.monic(remainder)?;
            if degree(new.exponents(0)) == 0 {
                return Ok(vec![new]);
            }
            pairs.insert(basis.len(), new.exponents(0), options)?;
            bytes += new.coefficients().iter().map(|c| self.term_bytes(c, width)).sum::<f64>();
            options.check_memory(bytes)?;
            basis.push(new);
            self.reduce_by_last(&mut basis, &pairs.minimal())?;
        }
        let mut reduced: Vec<_> = pairs.minimal().into_iter().map(|i| basis[i].clone()).collect();
        reduced.sort_by(|f, g| order.cmp(f.exponents(0), g.exponents(0)));
        Ok(reduced)
    }

    /// Keeps the minimal basis reduced, which also keeps its coefficients short.
    fn reduce_by_last(&self, basis: &mut [Terms<R::Elem>], minimal: &[usize]) -> Result<()> {
        let last = basis.len() - 1;
        for &i in minimal.iter().filter(|&&i| i != last) {
            if basis[i].iter().any(|(m, _)| divides(basis[last].exponents(0), m)) {
                let others: Vec<_> = minimal.iter().filter(|&&j| j != i).map(|&j| &basis[j]).collect();
                basis[i] = self.remainder(&basis[i], &others)?;
            }
        }
        Ok(())
    }
}
