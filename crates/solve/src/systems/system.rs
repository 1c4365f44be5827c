//! Systems as users see them, and the choice of a route.

use std::sync::Arc;

use collins_prs::{gcd_with, primitive_part_with};
use collins_ring::internal::integral;
use collins_ring::{
    Algorithm, Error, Integer, Integers, MPoly, MPolyRing, Options, Poly, PolyRing, Result, Ring, Terms,
};
use collins_roots::intersect_with;

use super::representation::{Representation, infinitely_many};
use super::solution::{Origin, Solution};
use crate::basis::Certainty;
use crate::monomials::Order;

/// Equations f = 0 over Z or Q in all the variables of their ring, and polynomials that must not vanish.
///
/// Each way to solve it fails if there are infinitely many complex solutions, with an error that gives their
/// dimension. Every solution is listed once, whatever its multiplicity, and is checked exactly.
///
/// ```
/// use collins::{System, prelude::*};
///
/// // (x − 1)/(y − 1) = 0 and x² = y².
/// let [x, y] = MPolyRing::new(Integers, ["x", "y"]).gens();
/// let system = System::new(&[&x - 1, x.pow(2) - y.pow(2)])?.nonzero(&(&y - 1));
/// assert_eq!(format!("{:?}", system.real_solutions()?.points), "[(x = 1, y = -1)]");
///
/// let all = System::new(&[x.pow(2) + 1, &y - 2 * &x])?.complex_solutions()?;
/// assert_eq!(all.points[0].to_string(), "x = I, y = 2*I");
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct System {
    ring: MPolyRing<Integers>,
    /// None is 0.
    equations: Vec<MPoly<Integers>>,
    poles: Vec<MPoly<Integers>>,
}

/// The distinct solutions of a [`System`], in disjoint boxes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solutions {
    /// The real ones, ascending by the first variable, then by the second, and so on; after them any conjugate pairs.
    pub points: Vec<Solution>,
    /// Each is a solution. This says whether it is proved that none is missing.
    pub certainty: Certainty,
}

/// All complex solutions, exactly, as a rational univariate representation.
///
/// Each root t of `polynomial` gives one solution, whose coordinates are the `numerators` over the `denominator` at t.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parametrization {
    /// The linear form in the variables that has the value t there.
    pub form: MPoly<Integers>,
    /// Primitive and square-free; 1 if there is no solution. Its variable is `t`, with a number if that is taken.
    pub polynomial: Poly<Integers>,
    /// A multiple of its derivative; 1 if there is no solution.
    pub denominator: Poly<Integers>,
    /// One for each variable.
    pub numerators: Vec<Poly<Integers>>,
    /// Each point is a solution. This says whether it is proved that none is missing.
    pub certainty: Certainty,
}

/// The real solutions of the equations f = 0 over Z or Q; see [`System`].
///
/// ```
/// use collins::prelude::*;
///
/// let [x, y, z] = MPolyRing::new(Integers, ["x", "y", "z"]).gens();
/// let found = solve(&[x.pow(2) + y.pow(2) + z.pow(2) - 4, &x * &y - 1, &x - &z])?;
/// assert_eq!(found.points.len(), 4);
/// let last = &found.points[3];
/// assert_eq!(format!("{last:.5}"), "x = 1.3066, y = 0.76537, z = 1.3066");
/// assert!(last.sign_of(&(&y * &z - 1))?.is_eq() && last.sign_of(&(&x - &y))?.is_gt());
/// # Ok::<(), collins::Error>(())
/// ```
pub fn solve<R: Ring>(equations: &[MPoly<R>]) -> Result<Solutions> {
    solve_with(equations, &Options::new())
}

/// [`solve`] with options. The algorithm `F4` keeps two plane curves from being solved by resultants.
pub fn solve_with<R: Ring>(equations: &[MPoly<R>], options: &Options) -> Result<Solutions> {
    System::new(equations)?.real_solutions_with(options)
}

impl System {
    /// It fails if there is no equation to tell the ring, or its coefficients are not described as rational.
    ///
    /// # Panics
    /// If the equations lie in different rings.
    pub fn new<R: Ring>(equations: &[MPoly<R>]) -> Result<Self> {
        let first = equations.first().ok_or_else(|| Error::invalid("a system needs an equation"))?;
        let ring = equations.iter().fold(first.ring(), |_, f| first.shared_ring(f)).with_base(Integers);
        let equations = equations.iter().filter(|f| !f.is_zero()).map(integral).collect::<Result<_>>()?;
        Ok(System { ring, equations, poles: Vec::new() })
    }

    /// Leaves out the points where `f` vanishes, such as the poles of an equation whose denominators were cleared.
    ///
    /// # Panics
    /// If `f` has other variables than the equations, or coefficients outside Q.
    #[must_use]
    pub fn nonzero<R: Ring>(mut self, f: &MPoly<R>) -> Self {
        let f = Options::plainly(|_| integral(f));
        f.value_in(&self.ring);
        match f.total_degree() {
            None => self.equations.push(self.ring.element(1)),
            Some(0) => {}
            Some(_) => self.poles.push(f),
        }
        self
    }

    /// The real solutions.
    pub fn real_solutions(&self) -> Result<Solutions> {
        self.real_solutions_with(&Options::new())
    }

    /// [`real_solutions`](Self::real_solutions) with options, as for [`solve_with`].
    pub fn real_solutions_with(&self, options: &Options) -> Result<Solutions> {
        // Resultants were as fast as F4, or faster, for dense curves of degrees from 1 to 30.
        match &self.equations[..] {
            [f, g] if chosen_algorithm(options)?.is_none() && self.is_plane() => {
                self.common_points(f, g, options)
            }
            _ => self.solutions(false, options),
        }
    }

    /// All solutions.
    pub fn complex_solutions(&self) -> Result<Solutions> {
        self.complex_solutions_with(&Options::new())
    }

    /// [`complex_solutions`](Self::complex_solutions) with options.
    pub fn complex_solutions_with(&self, options: &Options) -> Result<Solutions> {
        self.solutions(true, options)
    }

    /// All solutions, as fractions of polynomials in one algebraic number.
    pub fn parametrization(&self) -> Result<Parametrization> {
        self.parametrization_with(&Options::new())
    }

    /// [`parametrization`](Self::parametrization) with options.
    pub fn parametrization_with(&self, options: &Options) -> Result<Parametrization> {
        let Representation { form, polynomial, numerators } = self.representation(options)?;
        let mut names = ["t".into()].into_iter().chain((0..).map(|i| format!("t{i}")));
        let name: String =
            names.find(|name| !self.ring.variables().contains(name)).expect("they are endless");
        let renamed = |f: &Poly<Integers>| PolyRing::new(Integers, &name).wrap(f.value().clone());
        let variable = |i: usize| (0..form.len()).map(|j| u32::from(i == j)).collect::<Vec<_>>();
        let denominator =
            if polynomial.degree() > Some(0) { polynomial.derivative() } else { polynomial.clone() };
        Ok(Parametrization {
            form: self
                .ring
                .from_terms(form.iter().enumerate().map(|(i, &c)| (variable(i), Integer::from(c)))),
            polynomial: renamed(&primitive_part_with(&polynomial, &options.inner())?),
            denominator: renamed(&denominator),
            numerators: numerators.iter().map(renamed).collect(),
            certainty: Certainty::of(options),
        })
    }

    fn is_plane(&self) -> bool {
        self.ring.variables().len() == 2 && self.poles.is_empty()
    }

    fn common_points(
        &self,
        f: &MPoly<Integers>,
        g: &MPoly<Integers>,
        options: &Options,
    ) -> Result<Solutions> {
        if gcd_with(f, g, &options.inner())?.total_degree() > Some(0) {
            return Err(infinitely_many(1));
        }
        let curves: Arc<[_]> = [f, g].map(|f| Order::GREVLEX.sorted(f.value())).into();
        let points = intersect_with(f, g, options)?.into_iter().map(|point| {
            Solution::new(
                &self.ring,
                Origin::Plane(curves.clone(), [point.x.into(), point.y.into()]),
                options,
            )
        });
        Ok(Solutions { points: points.collect::<Result<_>>()?, certainty: Certainty::of(options) })
    }

    fn solutions(&self, is_complex: bool, options: &Options) -> Result<Solutions> {
        let representation = self.representation(options)?;
        let roots = representation.roots(is_complex, options)?;
        let points = Solution::all(&self.ring, representation, roots, options)?;
        Ok(Solutions { points, certainty: Certainty::of(options) })
    }

    fn representation(&self, options: &Options) -> Result<Representation> {
        chosen_algorithm(options)?;
        let (width, extra) = (self.ring.variables().len(), self.poles.len());
        let terms = |list: &[MPoly<Integers>]| list.iter().map(|f| f.value().clone()).collect::<Vec<_>>();
        match (width, self.equations.len()) {
            (0, 0) => return Err(Error::invalid("the system has no variable to solve for")),
            (_, 0) => return Err(infinitely_many(width)),
            (1, _) => {
                return Representation::of_one_variable(
                    &terms(&self.equations),
                    &terms(&self.poles),
                    options,
                );
            }
            _ => {}
        }
        // Each polynomial that must not vanish gets a new first variable for its inverse (Rabinowitsch).
        let widened = |f: &MPoly<Integers>, inverse: Option<usize>| {
            let mut wide = Terms::new(extra + width);
            for (m, c) in f.value().iter() {
                wide.push_from(
                    (0..extra).map(|i| u32::from(Some(i) == inverse)).chain(m.iter().copied()),
                    c.clone(),
                );
            }
            if inverse.is_some() {
                wide.push_blank(Integer::from(-1));
            }
            Order::GREVLEX.sorted(&wide)
        };
        let inverses = self.poles.iter().enumerate().map(|(i, f)| widened(f, Some(i)));
        let input: Vec<_> = self.equations.iter().map(|f| widened(f, None)).chain(inverses).collect();
        let mut found = Representation::new(&input, width, options)?;
        found.form.drain(..extra);
        found.numerators.drain(..extra);
        Ok(found)
    }
}

fn chosen_algorithm(options: &Options) -> Result<Option<Algorithm>> {
    options.choose("systems", &[Algorithm::F4])
}
