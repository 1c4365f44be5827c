//! The way from any described ring to flat forms over Z or GF(p), and back.
//!
//! Minors are polynomials in the entries. So they are found in three rings, whose code is compiled once, whatever the
//! ring is: fractions are cleared row by row, Z/n goes through Z, and the generator of a quotient is a variable.

use std::borrow::Cow;

use collins_modular::algebraic::systems::PrimePower;
use collins_modular::cost::linear::BYTES_PER_WEIGHT;
use collins_modular::unless_declined;
use collins_ring::internal::{
    AlgebraicView, Flat, FlatRing, Numbers, Presentation, Scalars, common_denominator,
};
use collins_ring::{
    Description, Error, Integer, Integers, Options, PolyRing, Rational, Rationals, Result, Ring, Terms,
};

/// Elements in flat form.
pub enum Values {
    /// No variable occurs.
    Numbers(Vec<Integer>),
    /// With an exponent for each variable and generator.
    Polynomials(Vec<Terms<Integer>>),
}

/// What elements `E` were multiplied by to make them flat.
pub struct Multiplier<E> {
    pub(crate) integer: Integer,
    /// Where the ring has fractions.
    fraction: Option<E>,
}

impl<E> From<Integer> for Multiplier<E> {
    fn from(integer: Integer) -> Self {
        Multiplier { integer, fraction: None }
    }
}

pub(crate) type Multipliers<R> = Vec<Multiplier<<R as Ring>::Elem>>;

/// A described ring.
pub struct Bridge<'a, R: Ring> {
    ring: &'a R,
    description: Description<'a, R::Elem>,
    /// Present if the generators give a field that the engine knows.
    algebraic: Option<AlgebraicView<'a, R::Elem>>,
}

impl<'a, R: Ring> Bridge<'a, R> {
    /// For what is a polynomial in the elements.
    #[inline]
    pub fn of(ring: &'a R, options: &Options) -> Result<Option<Self>> {
        let Some(description) = ring.description() else { return Ok(None) };
        let algebraic = AlgebraicView::of_numerators(description.clone(), options)?;
        Ok(Some(Bridge { ring, description, algebraic }))
    }

    /// For what also depends on which such polynomials vanish, as a rank does.
    #[inline]
    pub fn faithful(ring: &'a R, options: &Options) -> Result<Option<Self>> {
        Ok(Self::of(ring, options)?.filter(|bridge| {
            bridge.algebraic.is_some()
                || bridge.description.shape().generators == 0
                    && !matches!(bridge.scalars(), Scalars::Residues(_))
        }))
    }

    pub(crate) fn scalars(&self) -> Scalars<'a> {
        self.description.scalars()
    }

    fn width(&self) -> usize {
        self.algebraic.as_ref().map_or(self.description.width(), AlgebraicView::width)
    }

    /// Present if the ring is Z, Q or Z/n.
    pub(crate) fn as_numbers(&self) -> Option<&dyn Numbers<R::Elem>> {
        self.description.storey().as_numbers()
    }

    /// GF(p^k), if that is the whole ring. Working in it beats taking its generator for a variable.
    pub(crate) fn finite_field(&self, options: &Options) -> Result<Option<&PrimePower>> {
        match &self.algebraic {
            Some(view) if view.width() == 1 => view.presentation.finite_field(options),
            _ => Ok(None),
        }
    }

    /// The ring of [`Values::Polynomials`].
    pub fn flat_ring(&self) -> FlatRing {
        let ring = FlatRing::new(self.scalars().prime(), self.width());
        match &self.algebraic {
            Some(view) => ring.with_generator(&view.presentation, inversion),
            None => ring,
        }
    }

    /// The elements of some rows, each row times a common denominator, and those.
    #[inline(never)]
    pub fn export_polynomials(
        &self,
        rows: &mut dyn Iterator<Item = &[R::Elem]>,
        options: &Options,
    ) -> Result<(Vec<Terms<Integer>>, Multipliers<R>)> {
        let (mut polynomials, mut multipliers, width) = (Vec::new(), Vec::new(), self.width());
        let count = rows.size_hint().0;
        for row in rows {
            options.check()?;
            if multipliers.is_empty() {
                polynomials.reserve(count * row.len());
            }
            let cleared = self.description.storey().as_fractions().map(|own| own.cleared(row, options));
            let (cleared, fraction) = cleared.transpose()?.unzip();
            let mut denominators = Vec::new();
            for a in cleared.as_deref().unwrap_or(row) {
                let Flat { terms, denominator } = match &self.algebraic {
                    _ if self.ring.is_zero(a) => {
                        polynomials.push(Terms::new(width));
                        continue;
                    }
                    Some(view) => view.export(a, options)?,
                    None => self.description.export(a),
                };
                denominators.push((polynomials.len(), denominator));
                polynomials.push(terms.into_owned());
            }
            multipliers.push(Multiplier { integer: clear(&mut polynomials, denominators), fraction });
        }
        Ok((polynomials, multipliers))
    }

    /// The same for the rows of a matrix, as numbers if they all are.
    #[inline(never)]
    pub(crate) fn export(
        &self,
        entries: &[R::Elem],
        columns: usize,
        options: &Options,
    ) -> Result<(Values, Multipliers<R>)> {
        options.check_memory(entries.len() as f64 * BYTES_PER_WEIGHT)?;
        let mut rows = entries.chunks(columns.max(1));
        let Some(numbers) = self.as_numbers() else {
            let (polynomials, multipliers) = self.export_polynomials(&mut rows, options)?;
            return Ok((narrowed(polynomials), multipliers));
        };
        let (mut all, mut multipliers) = (Vec::with_capacity(entries.len()), Vec::new());
        for row in rows {
            let (numerators, denominator) = numbers.numerators(Cow::Borrowed(row));
            all.extend(numerators.into_owned());
            multipliers.push(denominator.into());
        }
        Ok((Values::Numbers(all), multipliers))
    }

    /// The product of powers of multipliers.
    #[inline(never)]
    pub fn product(
        &self,
        powers: &mut dyn Iterator<Item = (&Multiplier<R::Elem>, u64)>,
        options: &Options,
    ) -> Result<Multiplier<R::Elem>> {
        let (ring, quiet, mut product) = (self.ring, &options.inner(), Multiplier::from(Integer::ONE));
        for (Multiplier { integer, fraction }, power) in powers {
            if !integer.is_one() {
                product.integer =
                    Integers.mul_with(&product.integer, &Integers.pow_with(integer, power, quiet)?, quiet)?;
            }
            if let Some(fraction) = fraction.as_ref().filter(|fraction| !ring.is_one(fraction)) {
                options.check()?;
                let power = ring.pow_with(fraction, power, quiet)?;
                product.fraction = Some(match &product.fraction {
                    Some(earlier) => ring.mul_with(earlier, &power, quiet)?,
                    None => power,
                });
            }
        }
        Ok(product)
    }

    /// The product of them all.
    pub(crate) fn total(
        &self,
        multipliers: &[Multiplier<R::Elem>],
        options: &Options,
    ) -> Result<Multiplier<R::Elem>> {
        self.product(&mut multipliers.iter().map(|multiplier| (multiplier, 1)), options)
    }

    /// The elements for `values` over the `divisor`, if the ring has them. Modulo n or the equation of a generator, the
    /// values need not be reduced.
    #[inline(never)]
    pub fn import(
        &self,
        values: Values,
        divisor: &Multiplier<R::Elem>,
        options: &Options,
    ) -> Result<Option<Vec<R::Elem>>> {
        let values = values.reduced(self.scalars());
        let polynomials = match (values, self.as_numbers()) {
            (Values::Numbers(numerators), Some(numbers)) => {
                return fractions(numbers, numerators, &divisor.integer, options).map(Some);
            }
            (Values::Numbers(numbers), None) => constants(numbers, self.width()),
            (Values::Polynomials(polynomials), _) => polynomials,
        };
        let (quiet, mut elements) = (&options.inner(), Vec::with_capacity(polynomials.len()));
        for terms in polynomials {
            options.check()?;
            let element = match &self.algebraic {
                Some(view) => view.import(terms, &divisor.integer, options)?,
                None => self.description.try_import(terms, &divisor.integer),
            };
            elements.push(match (element, &divisor.fraction) {
                (None, _) => return Ok(None),
                (Some(element), Some(fraction)) => {
                    self.description.fractions().divided(&element, fraction, quiet)?
                }
                (Some(element), None) => element,
            });
        }
        Ok(Some(elements))
    }
}

/// Whether the ring is described, with denominators that are more than numbers. Its own arithmetic then takes a GCD at
/// every step, so even the smallest problem is better cleared of them.
#[inline]
pub fn has_fractions<R: Ring>(ring: &R) -> bool {
    ring.description().is_some_and(|description| description.shape().has_fractions)
}

/// Nothing if the flat form met a zero divisor. The ring's own arithmetic then names it.
pub(crate) fn unless_reducible<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(Error::ZeroDivisor(_)) => Ok(None),
        outcome => outcome.map(Some),
    }
}

impl Values {
    fn reduced(self, scalars: Scalars) -> Self {
        match (self, scalars) {
            (Values::Numbers(numbers), Scalars::Residues(ring)) => {
                Values::Numbers(numbers.into_iter().map(|n| ring.canonical(n)).collect())
            }
            (Values::Polynomials(polynomials), Scalars::Residues(_)) => {
                Values::Polynomials(polynomials.into_iter().map(|terms| scalars.reduced(terms)).collect())
            }
            (values, _) => values,
        }
    }

    /// The same with the elements from this place on, which are taken out.
    pub(crate) fn split_off(&mut self, place: usize) -> Self {
        match self {
            Values::Numbers(numbers) => Values::Numbers(numbers.split_off(place)),
            Values::Polynomials(polynomials) => Values::Polynomials(polynomials.split_off(place)),
        }
    }
}

/// Takes the polynomials at some places, which have these denominators, over the least common one, and returns that.
fn clear(polynomials: &mut [Terms<Integer>], denominators: Vec<(usize, Integer)>) -> Integer {
    let proper = denominators.iter().map(|(_, d)| d).filter(|d| !d.is_one());
    let common = proper.fold(Integer::ONE, |all, d| num_integer::Integer::lcm(&all, d));
    for (place, denominator) in denominators.into_iter().filter(|(_, d)| *d != common) {
        let factor = &common / denominator;
        polynomials[place].coefficients_mut().iter_mut().for_each(|c| *c *= &factor);
    }
    common
}

fn narrowed(polynomials: Vec<Terms<Integer>>) -> Values {
    if polynomials.iter().any(|terms| !terms.is_empty() && terms.as_constant().is_none()) {
        return Values::Polynomials(polynomials);
    }
    Values::Numbers(
        polynomials.into_iter().map(|terms| terms.into_parts().1.pop().unwrap_or_default()).collect(),
    )
}

fn constants(numbers: Vec<Integer>, width: usize) -> Vec<Terms<Integer>> {
    numbers
        .into_iter()
        .map(|n| if n.is_zero() { Terms::new(width) } else { Terms::constant(width, n) })
        .collect()
}

/// Each of `numerators` over the `denominator`, with one long GCD for many.
pub(crate) fn fractions<E: Clone>(
    numbers: &dyn Numbers<E>,
    mut numerators: Vec<Integer>,
    denominator: &Integer,
    options: &Options,
) -> Result<Vec<E>> {
    /// A longer list would put off a stop, and its product would share more with the denominator.
    const BATCH: usize = 256;
    if denominator.is_one() {
        return Ok(numbers.numbers(numerators, denominator));
    }
    let mut fractions = Vec::with_capacity(numerators.len());
    for batch in numerators.chunks_mut(BATCH) {
        options.check()?;
        fractions.extend(numbers.numbers(batch.iter_mut().map(std::mem::take).collect(), denominator));
    }
    Ok(fractions)
}

/// An [`Inversion`](collins_ring::internal::Inversion), by the engine's extended GCD over Q.
fn inversion(
    presentation: &Presentation,
    c: &[Integer],
    options: &Options,
) -> Result<Option<(Vec<Integer>, Integer)>> {
    let [minimal, c] = [&presentation.minimal[..], c].map(|poly| poly.iter().map(Rational::from).collect());
    let row = collins_modular::xgcd(&PolyRing::new(Rationals, "t"), &minimal, &c, None, options);
    let row = unless_declined(row, options)?.filter(|[gcd, ..]| gcd.len() == 1);
    Ok(row.map(|[.., inverse]| common_denominator(inverse.iter())))
}
