//! The rational univariate representation over Q, and the proof that it misses no solution.
//!
//! Once the falls of degree in the trace are shown to be genuine, the quotient over Q is no larger than it is modulo
//! the planning prime. When as many distinct points pass the substitution, there can be no other. Multiple solutions
//! have [a proof of their own](super::multiple).

use collins_base::{Error, Integer, Options, Random, Result};
use collins_galois::Word;
use collins_kernels::Residue;
use collins_prs::{gcd_cofactors_with, gcd_many_with, primitive_part_with};
use collins_ring::{Integers, Poly, PolyRing, Terms};
use collins_roots::{ComplexAlgebraic, complex_roots_with, real_roots_with};

use super::image::{Residual, represent};
use super::multiple::Points;
use super::substitute::vanish;
use crate::f4::Run;
use crate::finite::is_trivial;
use crate::monomials::{Series, is_finite, leads};
use crate::quotient::{Algebra, coefficients};
use crate::rational::{self, Fractions, are_falls_genuine, is_regular, learn, reduced};

/// Each root of `polynomial` is the value of `form` at one solution, whose coordinates are numerators/polynomial′.
pub struct Representation {
    pub form: Vec<i64>,
    /// Square-free.
    pub polynomial: Poly<Integers>,
    pub numerators: Vec<Poly<Integers>>,
}

fn line(coefficients: &[Integer]) -> Poly<Integers> {
    PolyRing::new(Integers, "x").from_coefficients(coefficients.iter().cloned())
}

/// The dense form of a polynomial in one variable.
fn dense(f: &Terms<Integer>, options: &Options) -> Result<Poly<Integers>> {
    let degree = f.column(0).max().unwrap_or(0);
    options.check_memory(f64::from(degree) * 512.0)?;
    let mut coefficients = vec![Integer::ZERO; degree as usize + 1];
    f.iter().for_each(|(m, c)| coefficients[m[0] as usize] = c.clone());
    Ok(line(&coefficients))
}

fn square_free_part(f: &Poly<Integers>, options: &Options) -> Result<Poly<Integers>> {
    let inner = options.inner();
    primitive_part_with(&gcd_cofactors_with(f, &f.derivative(), &inner)?.1, &inner)
}

pub fn infinitely_many(dimension: usize) -> Error {
    Error::invalid(format!(
        "the system has infinitely many complex solutions: they form a set of dimension {dimension}"
    ))
}

/// The number of solutions with multiplicities, or else the error for infinitely many.
fn count_with_multiplicities<C>(basis: &[Terms<C>], width: usize, options: &Options) -> Result<Integer> {
    match Series::of(leads(basis), options)?.codimension_and_degree() {
        None => Ok(Integer::ZERO),
        Some((codimension, degree)) if codimension == width => Ok(degree),
        Some((codimension, _)) => Err(infinitely_many(width - codimension)),
    }
}

/// A form in the last `visible` variables, with small coefficients, that serves modulo the planning prime.
fn choose_form(
    field: &Word,
    algebra: &Algebra,
    run: &Run<Residue>,
    input: &[Terms<Integer>],
    visible: usize,
    options: &Options,
) -> Result<(Vec<i64>, Residual)> {
    let (basis, width, mut random) = (coefficients(&run.basis), algebra.width, Random::new(0));
    let mut draw = |bound: u64| -> Vec<i64> {
        let each =
            |i| if i + visible < width { 0 } else { random.below(2 * bound + 1) as i64 - bound as i64 };
        (0..width).map(each).collect()
    };
    let (mut distinct, equations) = (None, reduced(input, field));
    for tries in 0usize.. {
        // The products with the last variable are the cheapest, and one variable keeps the numbers short.
        let form = match tries.checked_sub(visible) {
            None => (0..width).map(|i| i64::from(i + tries + 1 == width)).collect(),
            Some(drawn) => draw(2 << drawn.min(40)),
        };
        let image = represent(field, algebra, &basis, &form, options)?;
        let count = image.polynomial.len() - 1;
        if count == algebra.dimension() {
            return Ok((form, image));
        }
        // A form with long random coefficients tells the solutions apart.
        if distinct.is_none() {
            distinct = Some(represent(field, algebra, &basis, &draw(1 << 46), options)?.polynomial.len() - 1);
        }
        if Some(count) >= distinct && image.solves(field, &equations, options)? {
            return Ok((form, image));
        }
    }
    unreachable!("the tries are endless")
}

impl Representation {
    fn of(form: &[i64], count: usize, values: &[Integer]) -> Self {
        let (polynomial, numerators) = values.split_at(count + 1);
        let numerators = (0..form.len()).map(|i| line(&numerators[i * count..][..count])).collect();
        Representation { form: form.to_vec(), polynomial: line(polynomial), numerators }
    }

    pub fn count(&self) -> usize {
        self.polynomial.degree().unwrap_or(0)
    }

    /// The real roots of the polynomial, or all with those first.
    pub fn roots(&self, is_complex: bool, options: &Options) -> Result<Vec<ComplexAlgebraic>> {
        let (w, inner) = (&self.polynomial, options.inner());
        Ok(match is_complex {
            true => complex_roots_with(w, &inner)?.into_iter().map(|root| root.value).collect(),
            false => real_roots_with(w, &inner)?.into_iter().map(|root| root.value.into()).collect(),
        })
    }

    /// What the numerator of the form must be: T·w′ modulo w.
    fn own_numerator(w: &Poly<Integers>) -> Poly<Integers> {
        w.ring().generator() * w.derivative() - w.scale(Integer::from(w.degree().unwrap_or(0) as u64))
    }

    /// Whether `equations` vanish at the points for the roots of `divisor`, a primitive factor of the polynomial.
    pub fn satisfies(
        &self,
        equations: &[Terms<Integer>],
        divisor: &Poly<Integers>,
        options: &Options,
    ) -> Result<bool> {
        let numerators: Vec<_> = self.numerators.iter().map(Poly::coefficients).collect();
        vanish(
            equations,
            &numerators,
            self.polynomial.derivative().coefficients(),
            divisor.coefficients(),
            options,
        )
    }

    /// Whether the points are distinct solutions.
    fn is_right(&self, input: &[Terms<Integer>], options: &Options) -> Result<bool> {
        let (w, terms) = (&self.polynomial, self.numerators.iter().zip(&self.form));
        let rest = terms.fold(Self::own_numerator(w), |rest, (v, &c)| rest - v.scale(Integer::from(c)));
        let simple = square_free_part(w, options)?;
        Ok(rest.is_zero() && simple.degree() == w.degree() && self.satisfies(input, &simple, options)?)
    }

    /// Whether `input` has no other solution than these, which were found by the plan of `run`.
    fn is_complete(
        &self,
        input: &[Terms<Integer>],
        run: &Run<Residue>,
        failed: usize,
        options: &Options,
    ) -> Result<bool> {
        let (width, found) = (self.form.len(), Integer::from(self.count()));
        if count_with_multiplicities(&run.basis, width, options)? == found {
            return are_falls_genuine(&run.trace, input, failed, options);
        }
        let basis = rational::grevlex(input, options)?;
        let points = Points { form: &self.form, polynomial: &self.polynomial, numerators: &self.numerators };
        Ok(count_with_multiplicities(&basis, width, options)? == found
            || points.are_all(&basis, failed, options)?)
    }

    /// For nonzero polynomials in one variable, without the roots of `poles`.
    pub fn of_one_variable(
        equations: &[Terms<Integer>],
        poles: &[Terms<Integer>],
        options: &Options,
    ) -> Result<Self> {
        let equations = equations.iter().map(|f| dense(f, options)).collect::<Result<Vec<_>>>()?;
        let mut w = square_free_part(&gcd_many_with(&equations, &options.inner())?, options)?;
        for pole in poles {
            w = gcd_cofactors_with(&w, &dense(pole, options)?, &options.inner())?.1;
        }
        Ok(Representation { form: vec![1], numerators: vec![Self::own_numerator(&w)], polynomial: w })
    }

    /// For nonzero polynomials that are sorted by grevlex, whose last `visible` variables determine the others.
    pub fn new(input: &[Terms<Integer>], visible: usize, options: &Options) -> Result<Self> {
        let width = input[0].width();
        for failed in 0.. {
            let (field, run) = learn(input, width, failed, options)?;
            let found = if is_trivial(&run.basis) {
                Some(Representation::of(&vec![0; width], 0, &[Integer::ONE]))
            } else if is_finite(&leads(&run.basis), width) {
                Self::lifted(&field, &run, input, visible, failed, options)?
            } else if is_regular(input, &run, options)? {
                return Err(infinitely_many(width - input.len()));
            } else {
                // The solutions of a verified basis are solutions of the input.
                count_with_multiplicities(&rational::grevlex(input, options)?, width, options)?;
                None
            };
            let Some(found) = found else { continue };
            let proof = || found.is_complete(input, &run, failed, options);
            if !options.proves() || options.while_proving(proof)? {
                return Ok(found);
            }
        }
        unreachable!("the plans are endless")
    }

    /// Nothing if the planning prime is unlucky.
    fn lifted(
        field: &Word,
        run: &Run<Residue>,
        input: &[Terms<Integer>],
        visible: usize,
        failed: usize,
        options: &Options,
    ) -> Result<Option<Self>> {
        let (algebra, quiet) = (Algebra::new(&run.basis, input[0].width(), options)?, options.silent());
        let (form, planned) = choose_form(field, &algebra, run, input, visible, &quiet)?;
        let (count, size) = (planned.polynomial.len() - 1, algebra.dimension() as f64);
        let problem = Fractions {
            input: &coefficients(input),
            lengths: &[1 + count * (1 + form.len())],
            image: &|field, input| {
                let Some(basis) = run.trace.replay(field, &input, &quiet)? else { return Ok(None) };
                let Residual { polynomial, numerators, full_degree } =
                    represent(field, &algebra, &basis, &form, &quiet)?;
                let fits = polynomial.len() == count + 1 && full_degree == planned.full_degree;
                Ok(fits.then(|| [polynomial, numerators.concat()].concat()))
            },
            nanos_per_image: run.trace.nanos() + size * size * (20.0 + 0.1 * size),
            is_right: &|groups| Representation::of(&form, count, &groups[0]).is_right(input, options),
            failed,
            options,
        };
        Ok(problem.lift()?.map(|groups| Representation::of(&form, count, &groups[0])))
    }
}
