//! Bases over a prime field, where nothing is left to chance.

use collins_base::map_tasks;
use collins_galois::Element;
use collins_ring::{Integer, Options, Result, Terms};

use crate::cost;
use crate::f4::{self, Plan, RowField, Trace};
use crate::monomials::{Order, Series, degree, is_finite, leads};
use crate::quotient::{Algebra, change_order, coefficients};

/// `f` with one more variable, which makes it homogeneous.
pub fn homogenized<C: Clone>(f: &Terms<C>, options: &Options) -> Result<Terms<C>> {
    let (top, mut form) = (f.total_degree().unwrap_or(0), Terms::with_capacity(f.width() + 1, f.len()));
    // The user's limit on exponents is for their own variables.
    let options = options.clone().max_exponent(u32::MAX);
    for (m, c) in f.iter() {
        options.check_exponent((top - degree(m)) as f64)?;
        form.push_from(m.iter().copied().chain([(top - degree(m)) as u32]), c.clone());
    }
    Ok(form)
}

/// A form with its last variable set to 1.
pub fn dehomogenized<C: Clone>(form: &Terms<C>) -> Terms<C> {
    let mut f = Terms::with_capacity(form.width() - 1, form.len());
    form.iter().for_each(|(m, c)| f.push(&m[..m.len() - 1], c.clone()));
    f
}

/// How a grevlex basis was taken to another order, which can be repeated modulo other primes.
pub enum Conversion {
    /// By linear algebra, with these leading monomials as the outcome.
    Linear(Algebra, Order, Vec<Vec<u32>>),
    /// By F4 on the homogenized basis, whose Hilbert series is known. The coefficients are first taken from these
    /// places.
    Homogeneous(Vec<usize>, [Trace; 2]),
}

impl Conversion {
    /// The reduced basis in `order` from a monic grevlex `basis` that is neither empty nor 1. It may have zero terms.
    pub fn run<F: RowField>(
        field: &F,
        basis: &[Terms<F::Elem>],
        order: Order,
        is_traced: bool,
        options: &Options,
    ) -> Result<(Vec<Terms<F::Elem>>, Self)> {
        let (width, values) = (basis[0].width(), coefficients(basis));
        // Sparse ideals such as (x^n − 1, y^n − 1) have quotients too large for matrices, and need none.
        let keeps_leads = |f: &Terms<F::Elem>| f.iter().all(|(m, _)| order.cmp(m, f.exponents(0)).is_le());
        if is_finite(&leads(basis), width) && !basis.iter().all(keeps_leads) {
            let algebra = Algebra::new(basis, width, options)?;
            let found = change_order(field, &algebra, &values, order, options)?;
            let leads = leads(&found);
            return Ok((found, Conversion::Linear(algebra, order, leads)));
        }
        let (mut places, mut forms) = (0.., Vec::new());
        for f in basis {
            let numbered = f.with_coefficients(places.by_ref().take(f.len()).collect());
            forms.push(order.homogenized().sorted(&homogenized(&numbered, options)?));
        }
        let series = Series::of(leads(basis), options)?;
        let plan = Plan { width: width + 1, order: order.homogenized(), series: Some(&series), is_traced };
        let generators: Vec<_> =
            forms.iter().map(|f| f.map(|&place: &usize| values[place].clone())).collect();
        let first = f4::run(field, &generators, plan, options)?;
        let members: Vec<_> = first.basis.iter().map(dehomogenized).collect();
        let second =
            f4::interreduce(field, &members, Plan { width, order, series: None, is_traced }, options)?;
        Ok((second.basis, Conversion::Homogeneous(coefficients(&forms), [first.trace, second.trace])))
    }

    /// The coefficients of the new basis from those of the old, unless this prime does not fit.
    pub fn replay<F: RowField>(
        &self,
        field: &F,
        basis: &[F::Elem],
        options: &Options,
    ) -> Result<Option<Vec<F::Elem>>> {
        match self {
            Conversion::Linear(algebra, order, expected) => {
                let found = change_order(field, algebra, basis, *order, options)?;
                Ok((leads(&found) == *expected).then(|| coefficients(&found)))
            }
            Conversion::Homogeneous(places, [first, second]) => {
                let input: Vec<_> = places.iter().map(|&place| basis[place].clone()).collect();
                first
                    .replay(field, &input, options)?
                    .map_or(Ok(None), |found| second.replay(field, &found, options))
            }
        }
    }

    pub fn nanos(&self) -> f64 {
        match self {
            Conversion::Linear(algebra, ..) => 0.5 * (algebra.dimension() as f64).powi(3),
            Conversion::Homogeneous(_, traces) => traces.iter().map(Trace::nanos).sum(),
        }
    }
}

/// Whether a basis is the same in every order.
pub fn is_trivial<C>(basis: &[Terms<C>]) -> bool {
    basis.first().is_none_or(|f| degree(f.exponents(0)) == 0)
}

type Leads = Vec<Vec<u32>>;

/// The reduced basis in `order`, and the leading monomials of that in grevlex, by which `generators` are sorted.
pub fn basis<F: RowField>(
    field: &F,
    generators: &[Terms<Integer>],
    width: usize,
    order: Order,
    options: &Options,
) -> Result<(Vec<Terms<Integer>>, Leads)> {
    let generators: Vec<_> =
        generators.iter().map(|f| f.with_coefficients(field.encode_all(f.coefficients()))).collect();
    let plan = Plan { width, order: Order::GREVLEX, series: None, is_traced: false };
    let mut basis = f4::run(field, &generators, plan, options)?.basis;
    let graded = leads(&basis);
    if !order.is_graded() && !is_trivial(&basis) {
        basis = Conversion::run(field, &basis, order, false, options)?.0;
    }
    let decoded = |f: Terms<F::Elem>| {
        Ok(f.without(Element::is_zero).into_map(|c| field.decode(&c).expect("the field is prime")))
    };
    let nanos = cost::rewriting_nanos(&basis);
    Ok((map_tasks(basis, nanos, decoded)?, graded))
}
