//! The laws of polynomials and matrices over the ring. Degrees are low, so that rings on machine integers
//! seldom overflow.

use collins_linalg::{Matrix, det_with, rank_with};
use collins_prs::{GcdDomain, gcd_cofactors_with, resultant_with, subresultants_with, xgcd_with};
use collins_ring::{Algorithm, Domain, Element, Field, MPolyRing, Options, Poly, PolyRing, Result, Ring};
use quickcheck::Gen;

use crate::elements::divides;
use crate::suite::{Outcome, Suite, check};

const TRIALS: usize = 20;
const OPTIONS: Options = Options::new();

type Law<'a, T> = &'a dyn Fn(&T, &T, &T) -> Result<bool>;

impl<R: Ring> Suite<'_, R> {
    fn polynomials(&self, law: &'static str, degree: usize, holds: Law<Poly<R>>) -> Outcome {
        let ring = PolyRing::new(self.ring.clone(), "X");
        let draw = |source: &mut Gen| ring.from_coefficients((0..=degree).map(|_| (self.draw)(source)));
        check(law, ["f", "g", "h"], TRIALS, &draw, holds)
    }

    fn bivariate(&self, law: &'static str, holds: Law<Element<MPolyRing<R>>>) -> Outcome {
        let ring = MPolyRing::new(self.ring.clone(), ["X", "Y"]);
        let draw = |source: &mut Gen| {
            ring.from_terms([[1, 0], [0, 1], [0, 0]].map(|powers| (powers, (self.draw)(source))))
        };
        check(law, ["f", "g", "h"], TRIALS, &draw, holds)
    }

    fn matrices(&self, law: &'static str, holds: Law<Matrix<R>>) -> Outcome {
        let draw = |source: &mut Gen| Matrix::from_fn(self.ring, 3, 3, |_, _| (self.draw)(source));
        check(law, ["A", "B", "C"], TRIALS / 2, &draw, holds)
    }
}

pub(crate) fn ring<R: Ring>(suite: &Suite<R>) -> Outcome {
    suite.polynomials("f·(g + h) = f·g + f·h", 2, &|f, g, h| Ok(f * (g + h) == f * g + f * h))?;
    suite.polynomials("(f·g)′ = f′·g + f·g′", 2, &|f, g, _| {
        Ok((f * g).derivative() == f.derivative() * g + f * g.derivative())
    })?;
    suite.bivariate("(f·g)·h = f·(g·h)", &|f, g, h| Ok((f * g) * h == f * (g * h)))?;
    suite.matrices("(A·B)·C = A·(B·C)", &|a, b, c| Ok((a * b) * c == a * (b * c)))
}

pub(crate) fn domain<R: Domain>(suite: &Suite<R>) -> Outcome {
    let by = |algorithm| OPTIONS.algorithm(algorithm);
    suite.bivariate("div_exact(f·g, g) = f", &|f, g, _| {
        Ok(g.is_zero() || (f * g).div_exact_with(g, &OPTIONS)?.as_ref() == Some(f))
    })?;
    suite.matrices("Bareiss's determinant is that by minors", &|a, _, _| {
        Ok(det_with(a, &by(Algorithm::Bareiss))? == det_with(a, &by(Algorithm::Minors))?)
    })?;
    suite.matrices("A·adjugate(A) = det(A)·I, and rank(A) = 3 unless that is 0", &|a, _, _| {
        let det = det_with(a, &OPTIONS)?;
        Ok(a * a.adjugate_with(&OPTIONS)? == Matrix::identity(a.ring(), 3) * &det
            && (rank_with(a, &OPTIONS)? < 3) == det.is_zero())
    })?;
    suite.polynomials("the resultant is the Sylvester determinant", 2, &|f, g, _| {
        Ok(resultant_with(f, g, &OPTIONS)? == resultant_with(f, g, &by(Algorithm::Sylvester))?)
    })?;
    suite.polynomials("the subresultant chain is that by determinants", 2, &|f, g, _| {
        Ok(subresultants_with(f, g, &OPTIONS)? == subresultants_with(f, g, &by(Algorithm::Sylvester))?)
    })
}

fn finds_planted_factor<P: GcdDomain>(f: &Element<P>, g: &Element<P>, h: &Element<P>) -> Result<bool> {
    let (f, g) = (f * h, g * h);
    let (gcd, f_rest, g_rest) = gcd_cofactors_with(&f, &g, &OPTIONS)?;
    Ok(divides(h, &gcd) && &gcd * f_rest == f && &gcd * g_rest == g)
}

pub(crate) fn gcd_domain<R: GcdDomain>(suite: &Suite<R>) -> Outcome {
    suite.polynomials("gcd(f·h, g·h) is a common divisor and a multiple of h", 1, &finds_planted_factor)?;
    suite.bivariate(
        "gcd(f·h, g·h) is a common divisor and a multiple of h, in two variables",
        &finds_planted_factor,
    )
}

pub(crate) fn field<R: Field>(suite: &Suite<R>) -> Outcome {
    suite.polynomials("xgcd(f, g) = (d, s, t) has d = s·f + t·g", 2, &|f, g, _| {
        let (gcd, s, t) = xgcd_with(f, g, &OPTIONS)?;
        Ok(gcd == s * f + t * g && divides(&gcd, f) && divides(&gcd, g))
    })
}
