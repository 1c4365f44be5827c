//! Cyclotomic factors, which have many factors modulo every prime but are found by additions alone.
//!
//! Φₘ is the product of (1 − x^(m/d))^μ(d) over the square-free divisors d of m, up to sign.

use collins_base::{Integer, Options, Result, sort_by_key};

use super::dense::{self, Dense};

/// The m of Φₘ.
#[derive(Clone)]
pub struct Order {
    value: usize,
    primes: Vec<usize>,
}

/// The distinct prime factors of `n`, ascending.
pub fn prime_factors(mut n: usize) -> Vec<usize> {
    let (mut primes, mut p) = (Vec::new(), 2);
    while p <= n / p {
        if n.is_multiple_of(p) {
            primes.push(p);
            while n.is_multiple_of(p) {
                n /= p;
            }
        }
        p += 1;
    }
    primes.extend((n > 1).then_some(n));
    primes
}

/// Each m/d with whether μ(d) = −1.
fn binomials(m: usize, primes: &[usize]) -> Vec<(usize, bool)> {
    let mut binomials = vec![(m, false)];
    for p in primes {
        (0..binomials.len()).for_each(|i| binomials.push((binomials[i].0 / p, !binomials[i].1)));
    }
    binomials
}

impl Order {
    fn new(value: usize) -> Self {
        Order { value, primes: prime_factors(value) }
    }

    fn degree(&self) -> usize {
        self.primes.iter().fold(self.value, |degree, p| degree / p * (p - 1))
    }

    /// Multiplies or divides a power series by ±Φₘ.
    fn apply(&self, series: &mut [Integer], divides: bool, options: &Options) -> Result<()> {
        let mut binomials = binomials(self.value, &self.primes);
        // Products come first, so that the coefficients stay short.
        sort_by_key(&mut binomials, |binomial| binomial.1 != divides);
        for (power, is_odd) in binomials {
            options.check()?;
            let places = power..series.len();
            let mut step = |i: usize, is_division: bool| {
                let (lower, upper) = series.split_at_mut(i);
                if is_division { upper[0] += &lower[i - power] } else { upper[0] -= &lower[i - power] }
            };
            if is_odd != divides {
                places.for_each(|i| step(i, true))
            } else {
                places.rev().for_each(|i| step(i, false))
            }
        }
        Ok(())
    }

    /// The orders of the factors of Φₘ(x^stride).
    pub fn inflated(&self, mut stride: usize) -> Vec<Order> {
        let mut orders = vec![self.value];
        for p in prime_factors(stride) {
            while stride.is_multiple_of(p) {
                let factors = |m: usize| [m * p].into_iter().chain((!m.is_multiple_of(p)).then_some(m));
                (orders, stride) = (orders.into_iter().flat_map(factors).collect(), stride / p);
            }
        }
        orders.into_iter().map(Order::new).collect()
    }

    /// g and d with Φₘ = g(x^d).
    pub fn polynomial(&self, options: &Options) -> Result<(Dense, usize)> {
        let radical = Order { value: self.primes.iter().product(), primes: self.primes.clone() };
        options.check_memory(radical.degree() as f64 * crate::cost::DENSE_BYTES)?;
        let mut series = vec![Integer::ZERO; radical.degree() + 1];
        series[0] = Integer::ONE;
        radical.apply(&mut series, false, options)?;
        Ok((dense::primitive(series, options)?, self.value / radical.value))
    }
}

/// Removes the cyclotomic factors of primitive, square-free `f`, and returns their orders.
pub fn remove(f: &mut Dense, options: &Options) -> Result<Vec<Order>> {
    let low_word = |c: &Integer| {
        c.to_i64().unwrap_or_else(|| (c.limbs()[0] as i64).wrapping_mul(if c.is_negative() { -1 } else { 1 }))
    };
    let words: Vec<i64> = f.iter().map(low_word).collect();
    let primes: Vec<usize> = (2..=f.len()).filter(|&n| collins_kernels::primes::is_prime(n as u64)).collect();
    let mut sieve = Sieve { words: &words, binomials: vec![(1, false)], passed: Vec::new(), options };
    sieve.visit(1, &primes)?;
    let mut orders = Vec::new();
    for order in sieve.passed.into_iter().map(Order::new) {
        let Some(len @ 1..) = f.len().checked_sub(order.degree()) else { continue };
        let mut series = f.clone();
        order.apply(&mut series, true, options)?;
        if series.drain(len..).all(|c| c.is_zero()) {
            *f = dense::primitive(series, options)?;
            orders.push(order);
        }
    }
    Ok(orders)
}

/// A walk through all m with φ(m) ≤ deg f.
struct Sieve<'a> {
    /// f modulo 2^64.
    words: &'a [i64],
    /// Those of the current m.
    binomials: Vec<(usize, bool)>,
    passed: Vec<usize>,
    options: &'a Options,
}

impl Sieve<'_> {
    /// Tests the current m, of this degree, and its multiples by powers of `primes`.
    fn visit(&mut self, degree: usize, primes: &[usize]) -> Result<()> {
        let (m, count) = (self.binomials[0].0, self.binomials.len());
        if self.may_divide(m) {
            self.passed.push(m);
        }
        for (i, &p) in primes.iter().enumerate().take_while(|&(_, p)| degree * (p - 1) < self.words.len()) {
            if m == 1 {
                self.options.check()?;
            }
            (0..count).for_each(|k| self.binomials.push((self.binomials[k].0, !self.binomials[k].1)));
            self.binomials[..count].iter_mut().for_each(|binomial| binomial.0 *= p);
            let (mut degree, mut power) = (degree * (p - 1), p);
            while degree < self.words.len() {
                self.visit(degree, &primes[i + 1..])?;
                self.binomials.iter_mut().for_each(|binomial| binomial.0 *= p);
                (degree, power) = (degree * p, power * p);
            }
            self.binomials.truncate(count);
            self.binomials.iter_mut().for_each(|binomial| binomial.0 /= power);
        }
        Ok(())
    }

    /// Whether f is orthogonal to the first shifts of the Ramanujan sum Σ ζ^i over the primitive m-th roots ζ. Nearly
    /// always the first says no.
    fn may_divide(&self, m: usize) -> bool {
        /// Division has the last word, so a few are enough.
        const SHIFTS: usize = 16;
        (0..m.min(SHIFTS)).all(|shift| {
            let term = |&(step, is_odd): &(usize, bool)| {
                let sum = self
                    .words
                    .iter()
                    .skip(shift % step)
                    .step_by(step)
                    .fold(0i64, |sum, &c| sum.wrapping_add(c));
                sum.wrapping_mul(if is_odd { -(step as i64) } else { step as i64 })
            };
            self.binomials.iter().map(term).fold(0, i64::wrapping_add) == 0
        })
    }
}
