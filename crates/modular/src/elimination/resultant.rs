//! Resultants and subresultant chains.

use std::sync::Arc;

use collins_galois::{FiniteField, Polys, Wide};
use collins_ring::internal::{AlgebraicView, Flat, Presentation};
use collins_ring::{Domain, Error, Integer, Integers, Options, Result, Ring};

use super::coordinates;
use super::job::{self, Advice, Job};
use super::plan::Plan;
use super::problem::Problem;
use super::variables::Variables;
use crate::algebraic::coefficients::constant;
use crate::algebraic::matrices::{self, has_other_variable};
use crate::bounds::Bounds;
use crate::cost::algebraic::reduces_early;
use crate::cost::resultants as cost;
use crate::declined::{Attempt, Declined, Failure};
use crate::engine::{Engine, Poly, spread};

/// Plans the resultant of `a` and `b` in the variable at this index of their flat form, in which both have a
/// positive degree.
pub fn resultant<'a, R: Domain>(
    ring: &'a R,
    inputs: [&R::Elem; 2],
    variable: usize,
    options: &'a Options,
) -> Attempt<Job<'a, R::Elem>> {
    Ok(in_ring(ring, inputs, variable, false, options)?.map(|mut results| results.swap_remove(0)))
}

/// Plans S_0, …, S_(n−1) in the outermost variable, for deg a ≥ deg b = n ≥ 1.
pub fn subresultants<'a, R: Domain>(
    ring: &'a R,
    inputs: [&R::Elem; 2],
    options: &'a Options,
) -> Attempt<Job<'a, Vec<R::Elem>>> {
    in_ring(ring, inputs, 0, true, options)
}

fn in_ring<'a, R: Domain>(
    ring: &'a R,
    inputs: [&R::Elem; 2],
    variable: usize,
    whole_chain: bool,
    options: &'a Options,
) -> Attempt<Job<'a, Vec<R::Elem>>> {
    if let Some(view) = AlgebraicView::of(ring, options)? {
        let (engine, presentation) = (Engine { scalars: view.scalars(), options }, view.presentation.clone());
        let inputs = [view.export(inputs[0], options)?, view.export(inputs[1], options)?];
        let import = move |(terms, below)| Ok(view.import(terms, &below, options)?.ok_or(Declined::Ring)?);
        let job = over_extension(engine, presentation, inputs, variable, whole_chain)?;
        return Ok(job.reduced(move |results| results.into_iter().map(import).collect()));
    }
    let (engine, view) = Engine::of(ring, options).ok_or(Declined::Ring)?;
    let job = with_denominators(engine, None, inputs.map(|input| view.export(input)), variable, whole_chain)?;
    Ok(job.map(move |results| results.into_iter().map(|(terms, below)| view.import(terms, &below)).collect()))
}

/// In GF(p^k) itself if there is no other variable, and else with θ as one more.
fn over_extension<'a>(
    engine: Engine<'a>,
    presentation: Arc<Presentation>,
    inputs: [Flat<'a>; 2],
    variable: usize,
    whole_chain: bool,
) -> Attempt<Job<'a, Vec<(Poly, Integer)>>> {
    let is_univariate = !inputs.iter().any(|input| has_other_variable(&input.terms, variable));
    if whole_chain || !is_univariate || presentation.finite_field(engine.options)?.is_none() {
        return with_denominators(engine, Some(&presentation), inputs, variable, whole_chain);
    }
    Ok(Job::new(0.0, Advice::Take, move || {
        let (field, [a, b]) = (presentation.finite_field(engine.options)?.expect("just seen"), &inputs);
        let value = matrices::resultant(field, [&a.terms, &b.terms], variable, engine.options)?;
        Ok(vec![(constant(a.terms.width(), value), Integer::ONE)])
    }))
}

fn with_denominators<'a>(
    engine: Engine<'a>,
    extension: Option<&Presentation>,
    [a, b]: [Flat; 2],
    variable: usize,
    whole_chain: bool,
) -> Attempt<Job<'a, Vec<(Poly, Integer)>>> {
    let variables = Variables::of(&[&a.terms, &b.terms], variable);
    let has_generator = |flat: &Flat| flat.terms.column(flat.terms.width() - 1).any(|e| e > 0);
    let extension = extension.filter(|_| has_generator(&a) || has_generator(&b));
    let (a_terms, b_terms) = (variables.arrange(a.terms), variables.arrange(b.terms));
    let (degrees, below) =
        ([&a_terms, &b_terms].map(|poly| poly.exponents(0)[0] as usize), [b.denominator, a.denominator]);
    let job = plan(engine, extension, [&a_terms, &b_terms], degrees, whole_chain)?;
    Ok(Job::new(job.nanos, job.advice, move || {
        // Each degree counts the rows of the other polynomial.
        let restore = |(j, result): (usize, Poly)| {
            let power = |i: usize| Integers.pow_with(&below[i], (degrees[i] - j) as u64, engine.options);
            Ok((variables.restore(result, 0), power(0)? * power(1)?))
        };
        job.run()?.into_iter().enumerate().map(restore).collect()
    }))
}

/// With an `extension`, the last variable is its θ.
fn plan<'a>(
    engine: Engine<'a>,
    extension: Option<&Presentation>,
    [a, b]: [&Poly; 2],
    [m, n]: [usize; 2],
    whole_chain: bool,
) -> Attempt<Job<'a, Vec<Poly>>> {
    let options = engine.options;
    // Far below what the rows need, and enough to keep their counts within a `usize`.
    options.check_memory(8.0 * (m.max(n) as f64).max(if whole_chain { n as f64 * n as f64 } else { 0.0 }))?;
    if let (Some(p), 1, false) = (engine.wide_prime(), a.width(), whole_chain) {
        let inputs = [a.clone(), b.clone()];
        return Ok(Job::new(0.0, Advice::Take, move || Ok(vec![wide_resultant(p, inputs, options)?])));
    }
    let bounds = Bounds::of_subresultants(a, b, if whole_chain { n } else { 1 });
    let parameters = bounds.degrees.len();
    let is_sparse = cost::is_sparse((a.len() + b.len()) as f64, m as f64 + n as f64);
    let problem = if whole_chain { Problem::Chain { m, n } } else { Problem::Resultant { m, n } };
    let unreduced = bounds.degrees.last().copied().unwrap_or(0.0);
    let extension =
        extension.filter(|extension| !whole_chain && reduces_early(m, n, extension.degree(), unreduced));
    let plan = match extension {
        Some(extension) => coordinates::plan(engine, extension, [a, b], [m, n], unreduced as usize),
        None => Plan::new(engine, problem, &[(a, m + 1), (b, n + 1)], &bounds),
    };
    let plan = match plan {
        Err(Failure::Declined(Declined::Oversized(Error::Limit { needed, .. })))
            if is_sparse && parameters > 2 && options.check_memory(needed / cost::SPARSE_SLACK).is_ok() =>
        {
            return Err(Declined::Memory.into());
        }
        plan => plan?,
    };
    let nanos = plan.nanos(options);
    let is_direct =
        engine.scalars.modulus().is_none() && m as f64 * n as f64 <= cost::MAX_DIRECT_DEGREE_PRODUCT;
    let generic_nanos = || {
        cost::generic_nanos(
            &bounds,
            [m, n],
            [a.len(), b.len()],
            bounds.result_bits(engine.scalars),
            !whole_chain,
        )
    };
    let advice = match parameters {
        0 if is_direct => Advice::Leave,
        0 => Advice::Take,
        _ if (is_sparse && (parameters > 2 || a.len() + b.len() <= cost::FEW_TERMS))
            || generic_nanos() < nanos =>
        {
            Advice::Try(1.0)
        }
        2 if is_sparse => Advice::Try(cost::TWO_PARAMETER_SHARE),
        _ if is_sparse => Advice::Try(cost::ONE_PARAMETER_SHARE),
        _ => Advice::Take,
    };
    let job = Job::new(nanos, advice, move || job::run(engine, &plan));
    if extension.is_none() {
        return Ok(job);
    }
    let sources: Vec<_> = [None].into_iter().chain((1..parameters).chain([0]).map(Some)).collect();
    Ok(job.map(move |mut results| vec![results.swap_remove(0).rearranged(&sources)]))
}

fn wide_resultant(p: &Integer, inputs: [Poly; 2], options: &Options) -> Result<Poly> {
    let lens = inputs.each_ref().map(|input| input.exponents(0)[0] as usize + 1);
    let field = &Wide::new(p, options.level());
    options.check_memory((lens[0] + lens[1]) as f64 * field.element_bytes())?;
    let [a, b] = inputs.map(|input| spread(&input, field.encode_all(input.coefficients())));
    let value = field.decode(&Polys::new(field, options).resultant(&a, &b)?).expect("a prime field");
    Ok(Poly::constant(1, value).without(Integer::is_zero))
}
