//! Lifting that is dense in one variable after another, in any characteristic.
//!
//! Each variable comes back from lifts in two variables at the points 1, β, β², … of those before it. A term that
//! was absent is taken to stay absent, so a row needs as many points as it has terms (Zippel; Monagan and Tuncer).

use collins_base::{Random, Result, map_tasks};
use collins_galois::{Element, FiniteField, Polys, Vandermonde, trimmed};
use collins_kernels::LANES;
use collins_modular::weighting::runs;
use collins_ring::Terms;

use super::cost;
use super::grading::ranges;
use super::hensel::Lifting;
use super::point::{Ground, Point, times_powers};
use super::series::{self, Shift, Table};
use super::slice::Slice;

/// The rows of all factors, one factor after another, as far as the variables are known.
struct Rows<E> {
    /// Their exponents are a depth and those of the graded variables.
    terms: Terms<E>,
    ends: Vec<usize>,
}

/// The factors of the `point`'s polynomial with these images, each with the leading coefficient of the whole.
pub fn lift<F: Ground>(
    point: &Point<F>,
    classes: &[Vec<F::Elem>],
    random: &mut Random,
) -> Result<Option<Vec<Terms<F::Elem>>>> {
    let (field, graded) = (point.polys.field(), point.graded);
    let lead = super::point::sum(field, &point.values[graded.row(0)]);
    let mut terms = Terms::new(1 + graded.variables.len());
    for (depth, c) in classes.iter().flat_map(|class| (0..).zip(class.iter().rev())) {
        terms.push_blank(field.mul(c, &lead))[0] = depth;
    }
    let mut rows = Rows { ends: (1..=terms.len()).collect(), terms };
    let lens: Vec<usize> = classes.iter().map(Vec::len).collect();
    for variable in 0..graded.variables.len() {
        let step = Step::new(point, &lens, variable)?;
        let next = if variable == 0 { step.first(&rows)? } else { step.later(&rows, random)? };
        let Some(next) = next else { return Ok(None) };
        rows = next;
    }
    let mut rest = ranges(&rows.ends);
    let factor = |&len: &usize| {
        let mut factor = Terms::new(rows.terms.width());
        for term in rest.by_ref().take(len).flatten() {
            factor.push(rows.terms.exponents(term), rows.terms.coefficients()[term].clone());
        }
        factor
    };
    Ok(Some(lens.iter().map(factor).collect()))
}

/// The return of one variable.
struct Step<'a, F: FiniteField> {
    point: &'a Point<'a, F>,
    /// How many rows each factor has.
    lens: &'a [usize],
    variable: usize,
    slice: Slice<'a>,
    precision: usize,
    /// To series and back.
    shifts: [Shift<F::Elem>; 2],
    reciprocals: Table<F::Elem>,
}

impl<'a, F: Ground> Step<'a, F> {
    fn new(point: &'a Point<F>, lens: &'a [usize], variable: usize) -> Result<Self> {
        let (polys, field) = (point.polys, point.polys.field());
        let slice = Slice::new(point.graded, &point.graded.variables[variable]);
        let depth = lens.iter().max().expect("two factors or more") - 1;
        // One more coefficient shows whether the series end.
        let precision = slice.bounds[..=depth].iter().map(|bounds| bounds.len()).max().unwrap_or(0) + 1;
        let cells =
            LANES as f64 * slice.cells() + (cost::COPIES * slice.bounds.len()) as f64 * precision as f64;
        polys.options().check_memory(cells * field.element_bytes())?;
        let back = Shift::new(polys, &field.neg(&field.one()), precision, precision)?;
        let (shifts, reciprocals) =
            ([slice.expansion(polys, precision)?, back], slice.reciprocals(polys, depth, precision)?);
        Ok(Step { point, lens, variable, slice, precision, shifts, reciprocals })
    }

    /// The depth of each row of the factors.
    fn depths(&self) -> impl Iterator<Item = usize> {
        self.lens.iter().flat_map(|&len| 0..len)
    }

    /// The rows of the factors of an image in two variables, over their lowest powers, from their values at 1.
    fn factors(&self, image: &Table<F::Elem>, mut values: &[F::Elem]) -> Result<Option<Table<F::Elem>>> {
        let polys = self.point.polys;
        if values[0].is_zero() {
            return Ok(None);
        }
        let class = |&len: &usize| {
            polys.monic(values.split_off(..len).expect("the lengths add up").iter().rev().cloned().collect())
        };
        let classes: Table<_> = self.lens.iter().map(class).collect();
        let expanded = self.shifts[0].apply(polys, image)?;
        let is_unit = expanded[0].first().is_some_and(|lead| !lead.is_zero());
        let Some(mut lifting) = Lifting::new(polys, &classes)?.filter(|_| is_unit) else { return Ok(None) };
        lifting.extend(&expanded, self.precision)?;
        let mut rows = Vec::new();
        for (factor, &len) in self.lens.iter().enumerate() {
            for (depth, reciprocal) in self.reciprocals[..len].iter().enumerate() {
                let row = series::truncated(polys, &lifting.row(factor, depth)?, reciprocal, self.precision)?;
                if row.len() > self.slice.bounds[depth].len() {
                    return Ok(None);
                }
                rows.push(row);
            }
        }
        self.shifts[1].apply(polys, &rows).map(Some)
    }

    fn first(&self, rows: &Rows<F::Elem>) -> Result<Option<Rows<F::Elem>>> {
        let image = self.slice.image(self.point.polys, &self.point.values)?;
        let Some(found) = self.factors(&image, rows.terms.coefficients())? else { return Ok(None) };
        let (mut terms, mut ends) = (Terms::new(rows.terms.width()), Vec::new());
        for (depth, row) in self.depths().zip(found) {
            for (power, c) in self.slice.bounds[depth].clone().zip(row).filter(|(_, c)| !c.is_zero()) {
                terms.push_blank(c)[..2].copy_from_slice(&[depth as u32, power as u32]);
            }
            ends.push(terms.len());
        }
        Ok(Some(Rows { terms, ends }))
    }

    fn later(&self, rows: &Rows<F::Elem>, random: &mut Random) -> Result<Option<Rows<F::Elem>>> {
        let polys = self.point.polys;
        let Some((beta, systems)) = self.separating_point(rows, random)? else { return Ok(None) };
        // One more point shows whether a term was missed.
        let count = systems.iter().map(|system| system.roots.len()).max().unwrap_or(0) + 1;
        let ratios = systems.iter().flat_map(|system| system.roots.iter().cloned()).collect();
        let Some(samples) = self.samples(rows, ratios, &beta, count)? else { return Ok(None) };
        let (mut terms, mut ends) = (Terms::new(rows.terms.width()), Vec::new());
        for (row, (depth, (system, old))) in
            self.depths().zip(systems.iter().zip(ranges(&rows.ends))).enumerate()
        {
            polys.options().check()?;
            for (place, power) in self.slice.bounds[depth].clone().enumerate() {
                let value = |sample: &Table<F::Elem>| sample[row].get(place).cloned().unwrap_or_default();
                let sequence: Vec<_> = samples.iter().map(value).collect();
                if trimmed(&sequence).is_empty() {
                    continue;
                }
                if old.is_empty() || !polys.field().dot(system.master.iter().zip(&sequence)).is_zero() {
                    return Ok(None);
                }
                for (term, c) in
                    old.clone().zip(polys.amplitudes(system, &sequence)?).filter(|(_, c)| !c.is_zero())
                {
                    let exponents = terms.push_blank(c);
                    exponents.copy_from_slice(rows.terms.exponents(term));
                    exponents[1 + self.variable] = power as u32;
                }
            }
            ends.push(terms.len());
        }
        Ok(Some(Rows { terms, ends }))
    }

    /// A point β where the monomials of each row differ, and the equations of each row.
    fn separating_point(
        &self,
        rows: &Rows<F::Elem>,
        random: &mut Random,
    ) -> Result<Option<Separated<F::Elem>>> {
        let (polys, field) = (self.point.polys, self.point.polys.field());
        let known = &self.point.graded.variables[..self.variable];
        for attempt in 0..cost::POINT_TRIES {
            // Kronecker's substitution separates a dense row in a field with few elements to spare.
            let (mut beta, mut next) = (Vec::new(), field.random_unit(random));
            let mut ratios = vec![field.one(); rows.terms.len()];
            for (i, variable) in known.iter().enumerate() {
                let radix = rows.terms.column(1 + i).max().map_or(1, |degree| u64::from(degree) + 1);
                times_powers(field, &mut ratios, &next, rows.terms.column(1 + i), variable.degree);
                let after =
                    if attempt % 2 == 0 { field.pow(&next, radix) } else { field.random_unit(random) };
                beta.push(std::mem::replace(&mut next, after));
            }
            let systems = ranges(&rows.ends).map(|row| equations(polys, &ratios[row]));
            if let Some(systems) = systems.collect::<Result<_>>()? {
                return Ok(Some((beta, systems)));
            }
        }
        Ok(None)
    }

    /// [`Step::factors`] at the first `count` powers of β.
    fn samples(
        &self,
        rows: &Rows<F::Elem>,
        row_ratios: Vec<F::Elem>,
        beta: &[F::Elem],
        count: usize,
    ) -> Result<Option<Vec<Table<F::Elem>>>> {
        let Point { polys, graded, values, .. } = self.point;
        let (field, bounds) = (polys.field(), &self.slice.bounds);
        let cells = (self.precision * rows.ends.len()) as f64 * count as f64;
        polys.options().check_memory(cells * field.element_bytes())?;
        let mut ratios = vec![field.one(); values.len()];
        for (variable, x) in graded.variables.iter().zip(beta) {
            times_powers(field, &mut ratios, x, variable.exponents.iter().copied(), variable.degree);
        }
        // The terms that share a row and a power of the variable make up a run.
        let (mut keys, mut places) = (Vec::with_capacity(values.len()), Vec::new());
        for (depth, (row, bounds)) in ranges(&graded.ends).zip(bounds).enumerate() {
            let exponents = &self.slice.variable.exponents[row];
            keys.extend(exponents.iter().map(|&power| places.len() + power as usize - bounds.start));
            places.extend(bounds.clone().map(|power| (depth, power)));
        }
        let (order, ends) = runs(keys.iter().copied(), places.len());
        let used = ranges(&ends).zip(places).filter(|(run, _)| !run.is_empty());
        let (ends, places): (Vec<_>, Vec<_>) = used.map(|(run, place)| (run.end, place)).unzip();
        let [mut values, ratios] =
            [values, &ratios].map(|all| order.iter().map(|&i| all[i].clone()).collect::<Vec<_>>());
        let mut image_sums = field.geometric_sums(ratios, ends);
        let mut row_sums = field.geometric_sums(row_ratios, rows.ends.clone());
        let (mut row_values, mut samples) = (rows.terms.coefficients().to_vec(), Vec::new());
        let nanos = cost::lifting_nanos(bounds.len(), self.precision, self.lens.len()) * field.slowdown();
        while samples.len() < count {
            let (images, starts) = (image_sums(&mut values), row_sums(&mut row_values));
            let lanes = LANES.min(count - samples.len());
            let found = map_tasks(0..lanes, lanes as f64 * nanos, |lane| {
                let mut image = self.slice.blank::<F::Elem>();
                places
                    .iter()
                    .zip(&images)
                    .for_each(|(&(depth, power), sums)| image[depth][power] = sums[lane].clone());
                self.factors(&image, &starts.iter().map(|sums| sums[lane].clone()).collect::<Vec<_>>())
            })?;
            let Some(found) = found.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
            samples.extend(found);
        }
        Ok(Some(samples))
    }
}

type Separated<E> = (Vec<E>, Vec<Vandermonde<E>>);

/// The equations for terms with these ratios, unless two are equal.
pub fn equations<F: FiniteField>(
    polys: &Polys<F>,
    ratios: &[F::Elem],
) -> Result<Option<Vandermonde<F::Elem>>> {
    polys.vandermonde(ratios.to_vec(), polys.with_roots(ratios)?)
}
