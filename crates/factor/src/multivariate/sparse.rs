//! Lifting of all variables at once, at a cost that follows the terms and not the degrees.
//!
//! Put xᵢ = exp(vᵢ·z). A row Σ c·x^e becomes a series whose j-th derivative at 0 is Σ c·⟨v, e⟩ʲ. So one Hensel lifting
//! in z gives power sums for each row of each factor, and Prony's method finds their terms. Most of those are terms of
//! the same row of the product, where they are sought first. The others are found as roots, and read as digits of
//! ⟨v, e⟩. The characteristic must exceed the precision.

use collins_base::{Random, Result, map_tasks, sort_by, thread_count};
use collins_galois::{Element, FiniteField, Vandermonde, trimmed};
use collins_kernels::LANES;
use collins_ring::Terms;

use super::cost::{self, SPARE_SUMS};
use super::dense::equations;
use super::grading::ranges;
use super::hensel::Lifting;
use super::point::{Ground, Point, Sums};
use super::series::Table;

/// Why there are no factors.
pub enum Failure {
    /// The field is too small to tell the terms apart.
    SmallField,
    /// The rows have more terms than the effort allows for; most likely they belong to no factors.
    TooManyTerms,
}

type Lifted<E> = Result<Vec<Option<Terms<E>>>, Failure>;

/// As [`super::dense::lift`], but that the longest factor may be left out. `missing` asks to leave out this one.
pub fn lift<F: Ground>(
    point: &Point<F>,
    classes: &[Vec<F::Elem>],
    missing: Option<usize>,
    effort: u32,
    random: &mut Random,
) -> Result<Lifted<F::Elem>> {
    let (polys, graded) = (point.polys, point.graded);
    let Some(mut lifting) = Lifting::new(polys, classes)? else { return Ok(Err(Failure::TooManyTerms)) };
    let mut reader = Reader::new(point, random);
    let mut expansion = Expansion::new(point, &reader.ratios);
    // The terms of each factor so far, and how many rows they fill.
    let mut factors = vec![(Terms::new(1 + graded.variables.len()), 0); classes.len()];
    let mut precision = LANES;
    loop {
        if polys.field().characteristic() < precision.into() {
            return Ok(Err(Failure::SmallField));
        }
        expansion.extend(precision)?;
        lifting.extend(&expansion.rows, precision)?;
        // For each factor that is not done, the precision that should do, and whether its next row is hopeless.
        let mut pending = Vec::new();
        for (i, (terms, depth)) in factors.iter_mut().enumerate().filter(|(i, _)| Some(*i) != missing) {
            while *depth < classes[i].len() {
                let mut sums = lifting.row(i, *depth)?;
                sums.resize(precision, F::Elem::default());
                polys.field().multiply(&mut sums, &expansion.factorials);
                match reader.read(*depth, &sums, terms)? {
                    Reading::Done => *depth += 1,
                    Reading::Short => break,
                    Reading::Ambiguous => return Ok(Err(Failure::SmallField)),
                }
            }
            if let Some(longest) = (*depth..classes[i].len()).map(|depth| graded.row(depth).len()).max() {
                let is_hopeless = precision >= cost::max_sums(graded.row(*depth).len(), effort);
                pending.push((longest + SPARE_SUMS, is_hopeless));
            }
        }
        let spared = usize::from(missing.is_none());
        if pending.len() <= spared {
            let done =
                |((terms, depth), class): ((_, usize), &Vec<_>)| (depth == class.len()).then_some(terms);
            return Ok(Ok(factors.into_iter().zip(classes).map(done).collect()));
        }
        if pending.iter().filter(|pending| pending.1).count() > spared {
            return Ok(Err(Failure::TooManyTerms));
        }
        sort_by(&mut pending, Ord::cmp);
        precision =
            cost::next_precision(precision, pending[pending.len() - 1 - spared].0).next_multiple_of(LANES);
    }
}

/// Whole rows: the values of their terms, and what sums them.
type Strip<'a, E> = (Vec<E>, Sums<'a, E>);

/// The rows of the product as series in z.
struct Expansion<'a, F: FiniteField> {
    point: &'a Point<'a, F>,
    /// One for each thread.
    strips: Vec<Strip<'a, F::Elem>>,
    rows: Table<F::Elem>,
    factorials: Vec<F::Elem>,
}

impl<'a, F: Ground> Expansion<'a, F> {
    fn new(point: &'a Point<F>, ratios: &[F::Elem]) -> Self {
        let (field, ends) = (point.polys.field(), &point.graded.ends);
        let share = ratios.len().div_ceil(thread_count(cost::SUM_NANOS * (LANES * ratios.len()) as f64));
        let mut start = 0;
        let strip = |ends: &[usize]| {
            let (first, end) = (start, ends[ends.len() - 1]);
            start = end;
            let sums = field
                .geometric_sums(ratios[first..end].to_vec(), ends.iter().map(|end| end - first).collect());
            (point.values[first..end].to_vec(), sums)
        };
        let strips = ends.chunk_by(|a, b| (a - 1) / share == (b - 1) / share).map(strip).collect();
        Expansion { point, strips, rows: vec![Vec::new(); ends.len()], factorials: vec![field.one()] }
    }

    /// To a multiple of [`LANES`].
    fn extend(&mut self, precision: usize) -> Result<()> {
        let (field, options, known) =
            (self.point.polys.field(), self.point.polys.options(), self.rows[0].len());
        options.check_memory(
            (cost::COPIES * self.rows.len()) as f64 * precision as f64 * field.element_bytes(),
        )?;
        for j in self.factorials.len()..precision {
            self.factorials.push(field.mul(&self.factorials[j - 1], &field.natural(j as u128)));
        }
        let mut inverses = self.factorials[known..].to_vec();
        field.invert_all(&mut inverses);
        let nanos = cost::SUM_NANOS * self.point.values.len() as f64 * inverses.len() as f64;
        let strips = map_tasks(&mut self.strips, nanos, |(values, sums)| {
            let blocks = (known..precision).step_by(LANES);
            blocks
                .map(|done| options.advance(done, precision).map(|()| sums(values)))
                .collect::<Result<Vec<_>>>()
        })?;
        let places = strips.iter().flat_map(|blocks| (0..blocks[0].len()).map(move |run| (blocks, run)));
        for (row, (blocks, run)) in self.rows.iter_mut().zip(places) {
            blocks.iter().for_each(|block| row.extend_from_slice(&block[run]));
            field.multiply(&mut row[known..], &inverses);
        }
        Ok(())
    }
}

enum Reading {
    Done,
    /// It takes more power sums.
    Short,
    /// A root belongs to several monomials.
    Ambiguous,
}

/// Finds the terms of a row from its power sums.
struct Reader<'a, F: FiniteField> {
    point: &'a Point<'a, F>,
    /// Whether v holds the place values of Kronecker's substitution, and none of its numbers reaches the prime.
    is_exact: bool,
    /// ⟨v, e⟩ for the first term. It is taken off all, so that a top row of one term is constant.
    origin: F::Elem,
    /// For each term of the product.
    ratios: Vec<F::Elem>,
    /// For each row of the product, once they were needed.
    systems: Vec<Option<Option<Vandermonde<F::Elem>>>>,
}

impl<'a, F: Ground> Reader<'a, F> {
    fn new(point: &'a Point<F>, random: &mut Random) -> Self {
        let (field, variables) = (point.polys.field(), &point.graded.variables);
        let p = field.characteristic().to_u64().unwrap_or(u64::MAX);
        let volume = variables.iter().try_fold(1, |volume: u64, x| volume.checked_mul(x.degree as u64 + 1));
        let (is_exact, mut place) = (volume.is_some_and(|volume| volume <= p), 1);
        let mut codes = vec![0; point.values.len()];
        for variable in variables {
            let weight = if is_exact { place } else { random.below(p) };
            place = place.wrapping_mul(variable.degree as u64 + 1);
            let terms = codes.iter_mut().zip(&variable.exponents);
            terms.for_each(|(code, &e)| *code += u128::from(weight) * u128::from(e));
        }
        let origin = field.natural(codes[0]);
        let ratios = codes.into_iter().map(|code| field.sub(&field.natural(code), &origin)).collect();
        Reader {
            point,
            is_exact,
            origin,
            ratios,
            systems: ranges(&point.graded.ends).map(|_| None).collect(),
        }
    }

    /// Appends the terms of a row at `depth`.
    fn read(&mut self, depth: usize, sums: &[F::Elem], terms: &mut Terms<F::Elem>) -> Result<Reading> {
        let Point { polys, graded, .. } = self.point;
        let row = graded.row(depth);
        let ratios = &self.ratios[row.clone()];
        polys.options().check()?;
        if trimmed(sums).is_empty() {
            return Ok(Reading::Done);
        }
        // The places in the row of the product that may hold a term, and a polynomial with the other ratios as roots.
        let (mut places, mut others) = (Vec::new(), None);
        if row.len() + SPARE_SUMS <= sums.len() && !row.is_empty() {
            if self.systems[depth].is_none() {
                self.systems[depth] = Some(equations(polys, ratios)?);
            }
            if let Some(Some(system)) = &self.systems[depth] {
                let reversed: Vec<_> = system.master.iter().rev().cloned().collect();
                let rest = polys.mul_range(&reversed, sums, row.len()..sums.len())?;
                if trimmed(&rest).is_empty() {
                    self.push_known(depth, row, polys.amplitudes(system, sums)?.into_iter(), terms);
                    return Ok(Reading::Done);
                }
                if rest.len() >= SPARE_SUMS + 2 {
                    (places, others) = (row.clone().collect(), polys.recurrence(&rest, SPARE_SUMS)?);
                }
            }
        }
        let (master, is_whole) = match others {
            Some(others) => (others, false),
            None => match polys.recurrence(sums, SPARE_SUMS)? {
                Some(master) => (master, true),
                None => return Ok(Reading::Short),
            },
        };
        if is_whole {
            let values = row.zip(polys.evaluate(&master, ratios)?);
            places = values.filter(|(_, value)| value.is_zero()).map(|(place, _)| place).collect();
        }
        let mut roots: Vec<_> = places.iter().map(|&place| self.ratios[place].clone()).collect();
        if !is_whole || roots.len() + 1 < master.len() {
            if !self.is_exact {
                return Ok(Reading::Ambiguous);
            }
            let others =
                if is_whole { polys.quotient_by(&master, &polys.with_roots(&roots)?)? } else { master };
            let Some(others) = polys.split(&others, &mut Random::new(0))? else { return Ok(Reading::Short) };
            roots.extend(others);
        }
        let Some(system) = equations(polys, &roots)? else { return Ok(Reading::Ambiguous) };
        let mut amplitudes = polys.amplitudes(&system, sums)?.into_iter();
        let others = &roots[places.len()..];
        self.push_known(depth, places.into_iter(), amplitudes.by_ref(), terms);
        others.iter().zip(amplitudes).for_each(|(root, c)| self.push_decoded(depth, root, c, terms));
        Ok(Reading::Done)
    }

    /// Appends terms with the monomials at these places of the product.
    fn push_known(
        &self,
        depth: usize,
        places: impl Iterator<Item = usize>,
        amplitudes: impl Iterator<Item = F::Elem>,
        terms: &mut Terms<F::Elem>,
    ) {
        for (place, c) in places.zip(amplitudes).filter(|(_, c)| !c.is_zero()) {
            let exponents = self.point.graded.variables.iter().map(|variable| variable.exponents[place]);
            terms.push_from([depth as u32].into_iter().chain(exponents), c);
        }
    }

    /// Appends a term with the monomial that `root` spells out. A false root gives one that the final check rejects.
    fn push_decoded(&self, depth: usize, root: &F::Elem, c: F::Elem, terms: &mut Terms<F::Elem>) {
        let field = self.point.polys.field();
        let mut code =
            field.decode(&field.add(root, &self.origin)).and_then(|code| code.to_u64()).unwrap_or(0);
        let digits = self.point.graded.variables.iter().map(|variable| {
            let radix = variable.degree as u64 + 1;
            let digit = code % radix;
            code /= radix;
            digit as u32
        });
        terms.push_from([depth as u32].into_iter().chain(digits), c);
    }
}
