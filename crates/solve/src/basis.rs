//! Gröbner bases as users see them, and the choice of a route.

use collins_base::map_tasks;
use collins_galois::{Wide, Word};
use collins_ring::internal::{Scalars, View};
use collins_ring::{
    Algorithm, Domain, Error, Integer, MPoly, MPolyRing, Options, Rationals, Result, Ring, Terms,
};

use crate::buchberger::Division;
use crate::monomials::{MonomialOrder, Order, Series, leads};
use crate::{cost, finite, rational};

/// How much of a result over Q is proved. Over other fields all of it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Certainty {
    /// All of it. This is the default.
    Proved,
    /// The result was asked for with [`Options::prove`] set to `false`. That the ideal of a basis is no larger than
    /// the input's, or that no solution is missing, then rests on a random prime not being unlucky.
    Probable,
}

impl Certainty {
    /// Of a result over Q that was found with these options.
    pub(crate) fn of(options: &Options) -> Self {
        if options.proves() { Certainty::Proved } else { Certainty::Probable }
    }
}

/// The reduced Gröbner basis of an ideal; see [`groebner`].
#[derive(Clone, Debug)]
pub struct GroebnerBasis<R: Domain> {
    ring: MPolyRing<R>,
    order: MonomialOrder,
    polynomials: Vec<MPoly<R>>,
    leads: Vec<Vec<u32>>,
    /// The leading monomials in grevlex, which give the dimension and the degree.
    graded_leads: Vec<Vec<u32>>,
    certainty: Certainty,
}

/// The reduced Gröbner basis of the ideal of `generators`, over any field. For polynomials over Z it is that of
/// their ideal over Q.
///
/// Over rings that are [described](Ring::description) as Z, Q or GF(p) it comes from F4 in grevlex, and then a change of order. Other fields use Buchberger's
/// algorithm. It fails if there is no generator to tell the ring, and over a ring that lacks an inverse that it needs.
///
/// # Panics
/// If the generators lie in different rings.
///
/// ```
/// use collins::prelude::*;
///
/// let [x, y] = MPolyRing::new(Rationals, ["x", "y"]).gens();
/// let basis = groebner(&[x.pow(2) + y.pow(2) - 1, &x * &y - 2], MonomialOrder::Lex)?;
/// assert_eq!(basis.polynomials(), [y.pow(4) - y.pow(2) + 4, 2 * &x + y.pow(3) - &y]);
/// assert!(basis.contains(&(x.pow(4) - x.pow(2) + 4))?);
/// assert_eq!((basis.dimension()?, basis.degree()?), (Some(0), 4.into()));
/// # Ok::<(), collins::Error>(())
/// ```
pub fn groebner<R: Domain>(generators: &[MPoly<R>], order: MonomialOrder) -> Result<GroebnerBasis<R>> {
    groebner_with(generators, order, &Options::new())
}

/// [`groebner`] with options. The algorithms are `F4` and `Buchberger`.
pub fn groebner_with<R: Domain>(
    generators: &[MPoly<R>],
    order: MonomialOrder,
    options: &Options,
) -> Result<GroebnerBasis<R>> {
    let algorithm = options.choose("Gröbner bases", &[Algorithm::F4, Algorithm::Buchberger])?;
    let first = generators.first().ok_or_else(|| Error::invalid("an ideal needs a generator, if only 0"))?;
    let ring = generators.iter().fold(first.ring(), |_, f| first.shared_ring(f)).clone();
    let width = ring.variables().len();
    if let MonomialOrder::Elimination(count) = order
        && count > width
    {
        return Err(Error::invalid(format!("{count} variables cannot be eliminated from {width}")));
    }
    let nonzero = generators.iter().filter(|f| !f.is_zero());
    let view = View::of(&ring).filter(|view| view.width() == width);
    let is_rational =
        view.as_ref().is_some_and(|view| view.scalars().modulus().is_none()) || is_over_integers(&ring);
    // One generator is its own basis in every order, which Buchberger's algorithm sees at once.
    let is_for_f4 = algorithm.map_or(nonzero.clone().count() != 1, |algorithm| algorithm == Algorithm::F4);
    let (polynomials, leads, graded_leads) = match view.filter(|_| is_for_f4) {
        Some(view) => {
            let input: Vec<_> =
                nonzero.map(|f| Order::GREVLEX.sorted(&view.export(f.value()).terms)).collect();
            let (basis, graded) = engine(&input, view.scalars(), width, Order::new(order), options)?;
            let (leads, nanos) = (leads(&basis), cost::rewriting_nanos(&basis));
            let basis = map_tasks(basis, nanos, |f| Ok(f.sorted()))?;
            let import = |f: Terms<Integer>| ring.wrap(view.import(f, &Integer::ONE));
            (basis.into_iter().map(import).collect(), leads, graded)
        }
        None if algorithm == Some(Algorithm::F4) && !is_over_integers(&ring) => {
            let cause = "`f4` does not apply to this input: it needs coefficients in Q or a prime field";
            return Err(Error::Unsupported(cause.into()));
        }
        None if is_over_integers(&ring) => {
            let generators = generators.iter().map(with_fractions).collect::<Vec<_>>();
            let GroebnerBasis { polynomials, leads, graded_leads, .. } =
                groebner_with(&generators, order, options)?;
            let polynomials =
                polynomials.iter().map(|f| without_fractions(f, &ring)).collect::<Result<_>>()?;
            (polynomials, leads, graded_leads)
        }
        None => {
            let run = |order: Order, input: Vec<&Terms<R::Elem>>| {
                let sorted = input.into_iter().map(|f| order.sorted(f)).collect();
                Division { field: ring.base(), order, options }.buchberger(sorted)
            };
            let mut basis = run(Order::GREVLEX, nonzero.map(MPoly::value).collect())?;
            let graded = leads(&basis);
            if order != MonomialOrder::Grevlex {
                basis = run(Order::new(order), basis.iter().collect())?;
            }
            let leads = leads(&basis);
            let polynomials = basis.into_iter().map(|f| integral(&ring.wrap(f.sorted()), width)).collect();
            (polynomials, leads, graded)
        }
    };
    let certainty = if is_rational { Certainty::of(options) } else { Certainty::Proved };
    Ok(GroebnerBasis { ring, order, polynomials, leads, graded_leads, certainty })
}

/// Whether the coefficients are described as Z, or as a subring of it.
fn is_over_integers<R: Ring>(ring: &MPolyRing<R>) -> bool {
    View::with_generators(ring.base()).map(|view| view.shape()).is_some_and(|shape| {
        matches!(shape.scalars, Scalars::Integers)
            && (shape.width == 0 || shape.width == 1 && shape.is_subring)
    })
}

/// For a polynomial over such a ring.
fn with_fractions<R: Ring>(f: &MPoly<R>) -> MPoly<Rationals> {
    let terms = collins_ring::internal::integral(f).expect("the coefficients are integers").into_value();
    f.ring().with_base(Rationals).wrap(terms.into_map(Into::into))
}

fn without_fractions<R: Ring>(f: &MPoly<Rationals>, ring: &MPolyRing<R>) -> Result<MPoly<R>> {
    let coefficients =
        f.value().coefficients().iter().map(|q| ring.base().rational(q)).collect::<Option<_>>();
    let lacking = || {
        Error::invalid(format!(
            "the answer has a coefficient outside {:?}; take the ideal over Q",
            ring.base()
        ))
    };
    Ok(ring.wrap(f.value().with_coefficients(coefficients.ok_or_else(lacking)?)))
}

/// Over Q, the primitive multiple of a monic polynomial; over other fields, itself.
fn integral<R: Domain>(f: &MPoly<R>, width: usize) -> MPoly<R> {
    match View::of(f.ring()).filter(|view| view.width() == width) {
        Some(view) => f.ring().wrap(view.import(view.export(f.value()).terms.into_owned(), &Integer::ONE)),
        None => f.clone(),
    }
}

fn remainder<R: Domain>(
    f: &MPoly<R>,
    divisors: &[MPoly<R>],
    order: MonomialOrder,
    options: &Options,
) -> Result<MPoly<R>> {
    let order = Order::new(order);
    let divisors: Vec<_> = divisors.iter().map(|g| order.sorted(g.value())).collect();
    let division = Division { field: f.ring().base(), order, options };
    Ok(f.ring().wrap(division.remainder(&order.sorted(f.value()), &Vec::from_iter(&divisors))?.sorted()))
}

/// The basis, and the leading monomials in grevlex.
type Found = (Vec<Terms<Integer>>, Vec<Vec<u32>>);

fn engine(
    input: &[Terms<Integer>],
    scalars: Scalars,
    width: usize,
    order: Order,
    options: &Options,
) -> Result<Found> {
    if let Some(p) = scalars.modulus() {
        return match p.to_u64() {
            Some(p) => finite::basis(&Word::prime(p, options.level()), input, width, order, options),
            None => finite::basis(&Wide::new(p, options.level()), input, width, order, options),
        };
    }
    let mut basis = rational::grevlex(input, options)?;
    let graded = leads(&basis);
    if !order.is_graded() && !finite::is_trivial(&basis) {
        basis = rational::convert(input, &basis, order, options)?;
    }
    Ok((basis, graded))
}

impl<R: Domain> GroebnerBasis<R> {
    /// The members, ascending by leading monomial: none for the zero ideal, and 1 for the whole ring.
    ///
    /// Over Z and Q each is primitive with a positive leading coefficient; over other fields it is monic.
    pub fn polynomials(&self) -> &[MPoly<R>] {
        &self.polynomials
    }

    /// The ring of the ideal.
    pub fn ring(&self) -> &MPolyRing<R> {
        &self.ring
    }

    /// The order that it is a basis for.
    pub fn order(&self) -> MonomialOrder {
        self.order
    }

    /// The leading monomial of each member, in that order.
    pub fn leading_monomials(&self) -> Vec<MPoly<R>> {
        let monomial = |m: &Vec<u32>| Terms::from_parts(m.len(), m.clone(), vec![self.ring.base().one()]);
        self.leads.iter().map(|m| self.ring.wrap(monomial(m))).collect()
    }

    /// It is a Gröbner basis and its ideal holds the generators. This says whether it is proved to hold no more.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// The one polynomial that differs from `f` by a member of the ideal and has no term that a leading monomial
    /// divides. Over Z it fails if that has fractions.
    ///
    /// # Panics
    /// If `f` lies in another ring.
    pub fn normal_form(&self, f: &MPoly<R>) -> Result<MPoly<R>> {
        self.normal_form_with(f, &Options::new())
    }

    /// [`normal_form`](Self::normal_form) with options.
    pub fn normal_form_with(&self, f: &MPoly<R>, options: &Options) -> Result<MPoly<R>> {
        f.value_in(&self.ring);
        match self.remainder_over_rationals(f, options)? {
            Some(remainder) => without_fractions(&remainder, &self.ring),
            None => remainder(f, &self.polynomials, self.order, options),
        }
    }

    /// Whether `f` lies in the ideal, which is when its [normal form](Self::normal_form) is 0.
    pub fn contains(&self, f: &MPoly<R>) -> Result<bool> {
        f.value_in(&self.ring);
        match self.remainder_over_rationals(f, &Options::new())? {
            Some(remainder) => Ok(remainder.is_zero()),
            None => Ok(self.normal_form(f)?.is_zero()),
        }
    }

    /// Nothing unless the coefficients are integers.
    fn remainder_over_rationals(&self, f: &MPoly<R>, options: &Options) -> Result<Option<MPoly<Rationals>>> {
        let divisors = || self.polynomials.iter().map(with_fractions).collect::<Vec<_>>();
        is_over_integers(&self.ring)
            .then(|| remainder(&with_fractions(f), &divisors(), self.order, options))
            .transpose()
    }

    /// The dimension of the set of solutions over the algebraic closure; `None` if that is empty.
    pub fn dimension(&self) -> Result<Option<usize>> {
        self.dimension_with(&Options::new())
    }

    /// [`dimension`](Self::dimension) with options.
    pub fn dimension_with(&self, options: &Options) -> Result<Option<usize>> {
        let found = Series::of(self.graded_leads.clone(), options)?.codimension_and_degree();
        Ok(found.map(|(codimension, _)| self.ring.variables().len() - codimension))
    }

    /// The degree of the ideal. In dimension 0 it counts the solutions with their multiplicities; with none it is 0.
    pub fn degree(&self) -> Result<Integer> {
        self.degree_with(&Options::new())
    }

    /// [`degree`](Self::degree) with options.
    pub fn degree_with(&self, options: &Options) -> Result<Integer> {
        let found = Series::of(self.graded_leads.clone(), options)?.codimension_and_degree();
        Ok(found.map_or(Integer::ZERO, |(_, degree)| degree))
    }
}
