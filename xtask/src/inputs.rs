//! Seeded random polynomials.

use std::fmt;
use std::iter::repeat_with;

use anyhow::{Result, ensure};
use collins::{Integer, Integers, MPoly, MPolyRing};

/// Names that every peer reads as plain variables. The first is the main one.
pub const VARIABLES: [&str; 8] = ["x", "y", "z", "u", "v", "w", "s", "t"];

pub type Polynomial = MPoly<Integers>;
pub type Pair = [Polynomial; 2];

pub fn ring(variables: usize) -> MPolyRing<Integers> {
    MPolyRing::new(Integers, &VARIABLES[..variables])
}

/// The size of a random polynomial.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub variables: usize,
    pub degree: u32,
    pub digits: u32,
}

impl Shape {
    pub const fn new(variables: usize, degree: u32, digits: u32) -> Self {
        Shape { variables, degree, digits }
    }

    pub fn with_degree(self, degree: u32) -> Self {
        Shape { degree, ..self }
    }

    /// Refuses a dense polynomial that would be slow even to generate, as no time limit covers that.
    pub fn check_size(self) -> Result<()> {
        const MAX_DIGITS: f64 = 100_000.0;
        let terms: f64 = (1..=self.variables).map(|k| 1.0 + f64::from(self.degree) / k as f64).product();
        ensure!(
            terms * f64::from(self.digits) <= MAX_DIGITS,
            "inputs of this shape ({self}) have over {MAX_DIGITS} digits; lower --degrees, --digits or --variables"
        );
        Ok(())
    }

    pub fn arity(self) -> String {
        match self.variables {
            1 => "Univariate".into(),
            2 => "Bivariate".into(),
            count => format!("{count} variables"),
        }
    }

    pub fn without_degree(self) -> String {
        format!("{}, {}-digit coefficients", self.arity(), self.digits)
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}, degree {}", self.without_degree(), self.degree)
    }
}

pub struct Random(fastrand::Rng);

impl Random {
    /// Each input starts its own stream, so that it does not depend on which others were chosen.
    pub fn new(seed: u64) -> Self {
        Random(fastrand::Rng::with_seed(seed))
    }

    /// Uniform among the integers of at most `digits` digits, as in Collins (1967, section 3).
    pub fn integer(&mut self, digits: u32) -> Integer {
        loop {
            let text: String = (0..digits).map(|_| self.0.digit(10)).collect();
            let magnitude: Integer = text.parse().expect("decimal digits");
            match self.0.bool() {
                true => return magnitude,
                // Zero has only one sign.
                false if magnitude.is_zero() => {}
                false => return -magnitude,
            }
        }
    }

    fn nonzero_integer(&mut self, digits: u32) -> Integer {
        repeat_with(|| self.integer(digits)).find(|n| !n.is_zero()).expect("an endless stream")
    }

    /// Every monomial up to the total degree. The degree in the main variable is always the full one.
    pub fn dense(&mut self, shape: Shape) -> Polynomial {
        let terms = monomials(shape.variables, shape.degree).into_iter().map(|exponents| {
            let leading = exponents[0] == shape.degree;
            (exponents, if leading { self.nonzero_integer(shape.digits) } else { self.integer(shape.digits) })
        });
        ring(shape.variables).from_terms(terms.collect::<Vec<_>>())
    }

    /// A constant and `terms` monomials, with each exponent up to the degree.
    pub fn sparse(&mut self, shape: Shape, terms: usize) -> Polynomial {
        let terms = (0..=terms).map(|index| {
            let highest = if index == 0 { 0 } else { shape.degree };
            let exponents: Vec<u32> = (0..shape.variables).map(|_| self.0.u32(..=highest)).collect();
            (exponents, self.nonzero_integer(shape.digits))
        });
        ring(shape.variables).from_terms(terms.collect::<Vec<_>>())
    }

    pub fn pair(&mut self, shape: Shape) -> Pair {
        [self.dense(shape), self.dense(shape)]
    }

    /// Two polynomials of the shape's degree that share a factor of degree `common`.
    pub fn pair_with_factor(&mut self, shape: Shape, common: u32) -> Pair {
        if common == 0 {
            return self.pair(shape);
        }
        let factor = self.dense(shape.with_degree(common));
        self.pair(shape.with_degree(shape.degree - common)).map(|cofactor| &cofactor * &factor)
    }

    /// f(x^gap) and g(x^gap), whose remainders fall by at least `gap` degrees at a time.
    pub fn pair_with_gaps(&mut self, shape: Shape, gap: u32) -> Pair {
        self.pair(shape).map(|f| {
            let stretch = |exponents: &[u32]| exponents.iter().map(|e| e * gap).collect::<Vec<_>>();
            f.ring().from_terms(f.terms().map(|(e, c)| (stretch(&e), c.clone())).collect::<Vec<_>>())
        })
    }
}

fn monomials(variables: usize, degree: u32) -> Vec<Vec<u32>> {
    if variables == 0 {
        return vec![Vec::new()];
    }
    let with_last = |last| {
        monomials(variables - 1, degree - last).into_iter().map(move |mut exponents| {
            exponents.push(last);
            exponents
        })
    };
    (0..=degree).flat_map(with_last).collect()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn coefficients_cover_exactly_the_range_of_the_paper() {
        let mut random = Random::new(1);
        let seen: BTreeSet<_> = (0..5000).filter_map(|_| random.integer(2).to_i64()).collect();
        assert_eq!(seen, (-99..=99).collect());
    }

    #[test]
    fn dense_polynomials_have_the_full_degree_and_every_monomial() {
        assert_eq!(Random::new(1).dense(Shape::new(2, 7, 20)).terms().len(), 8 * 9 / 2);
        for seed in 0..100 {
            let f = Random::new(seed).dense(Shape::new(2, 3, 1));
            assert_eq!((f.total_degree(), f.degree_in("x").unwrap()), (Some(3), Some(3)));
        }
    }

    #[test]
    fn the_seed_decides_the_input() {
        let pair = |seed| Random::new(seed).pair(Shape::new(1, 10, 2));
        assert_eq!(pair(1), pair(1));
        assert_ne!(pair(1), pair(2));
    }

    #[test]
    fn factors_and_gaps_are_planted() {
        let [f, g] = Random::new(1).pair_with_factor(Shape::new(1, 9, 3), 4);
        assert_eq!((f.total_degree(), collins::gcd(&f, &g).total_degree()), (Some(9), Some(4)));
        let [f, _] = Random::new(1).pair_with_gaps(Shape::new(1, 2, 9), 3);
        assert_eq!(f.terms().map(|(e, _)| e[0]).collect::<BTreeSet<_>>(), [0, 3, 6].into());
    }
}
