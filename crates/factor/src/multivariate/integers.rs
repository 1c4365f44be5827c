//! One attempt over Z. At most integer points the factors stay irreducible (Hilbert), so the factors of such an image
//! are the classes. They are lifted modulo as many primes as the coefficients of the factors take.

use collins_base::residues::Residues;
use collins_base::{Error, Integer, Random, Result, is_prime, map_tasks, norm};
use collins_galois::{FiniteField, Polys, Wide};
use collins_kernels::{Field, Residue, primes};
use collins_modular::lifting::{self, Lift, Lucky, Primes, Progress};
use collins_modular::{Attempt, Declined, Failure};
use collins_ring::internal::Scalars;

use super::algebra::{Algebra, Poly};
use super::grading::{Graded, ranges};
use super::lift::{self, Candidates, Outcome};
use super::point::Point;
use super::{cost, finite};
use crate::integer::dense::{self, Dense};
use crate::univariate::{self, Wanted};

pub fn attempt(algebra: Algebra, graded: &Graded, effort: u32) -> Result<Outcome> {
    let options = algebra.options;
    if effort % 2 == 1 && graded.variables[0].degree > cost::max_evaluated_degree(effort) {
        return modulo_one_prime(algebra, graded, effort);
    }
    let field = primes::field(effort as usize, options.level());
    let (polys, residues) = (Polys::new(&field, options), dense::image(graded.f.coefficients(), &field));
    let (bits, mut random) = (norm::bits(graded.f.coefficients()), Random::new(effort.into()));
    let is_good = |point: Point<Field>| lift::is_good(&polys, &point.image());
    for round in 0..cost::POINT_TRIES {
        let coordinate = |degree: usize, random: &mut Random| {
            let sizes = cost::coordinates(degree, graded.variables.len(), bits, effort, round);
            (sizes.start + random.below(sizes.end - sizes.start)) as i64 * (1 - 2 * random.below(2) as i64)
        };
        let point: Vec<i64> = graded.variables.iter().map(|x| coordinate(x.degree, &mut random)).collect();
        if is_good(Point::new(&polys, graded, &residues, point.iter().map(|&x| field.signed(x)).collect()))? {
            return at_point(algebra, graded, point, effort);
        }
        if round == 0 && !is_good(Point::random(&polys, graded, &residues, &mut random))? {
            return Ok(Outcome::RepeatedRoots);
        }
    }
    Ok(Outcome::Unlucky)
}

/// The polynomial in T at `point`, constant term first.
fn image(algebra: Algebra, graded: &Graded, point: &[i64]) -> Result<Dense> {
    let scaling: Vec<_> = graded.variables.iter().zip(point).filter(|(_, x)| x.abs() > 1).collect();
    let bits: f64 =
        scaling.iter().map(|(variable, x)| variable.degree as f64 * (x.abs() as f64).log2()).sum();
    algebra.options.check_memory(bits * graded.ends.len() as f64)?;
    let mut signs = vec![0; graded.order.len()];
    for (variable, _) in graded.variables.iter().zip(point).filter(|(_, x)| **x < 0) {
        signs.iter_mut().zip(&variable.exponents).for_each(|(sign, e)| *sign ^= e & 1);
    }
    let powers: Vec<Vec<Integer>> = scaling
        .iter()
        .map(|(variable, x)| {
            let powers = std::iter::successors(Some(Integer::ONE), |power| Some(power * x.abs()));
            powers.take(variable.degree.min(cost::MAX_TABLED_POWER) + 1).collect()
        })
        .collect();
    let mut image = Vec::with_capacity(graded.ends.len());
    for row in ranges(&graded.ends) {
        let mut sum = Integer::ZERO;
        for place in row {
            let mut monomial = Integer::from(1 - 2 * signs[place] as i64);
            for ((variable, x), powers) in scaling.iter().zip(&powers) {
                let e = variable.exponents[place];
                match powers.get(e as usize) {
                    Some(power) => monomial *= power,
                    None => monomial *= algebra.options.check().map(|()| Integer::from(x.abs()).pow(e))?,
                }
            }
            sum += monomial * &graded.f.coefficients()[graded.order[place]];
        }
        algebra.options.check()?;
        image.push(sum);
    }
    image.reverse();
    Ok(image)
}

/// For a point whose image is square-free and keeps both its ends.
fn at_point(algebra: Algebra, graded: &Graded, point: Vec<i64>, effort: u32) -> Result<Outcome> {
    let (options, image) = (algebra.options, image(algebra, graded, &point)?);
    let classes = univariate::factor(Scalars::Integers, dense::terms(&image, 1), Wanted::All, options)?;
    let classes: Vec<Dense> = classes.into_iter().map(|(class, _)| dense::of_terms(class)).collect();
    if classes.len() == 1 {
        return Ok(Outcome::Irreducible);
    }
    let first = &graded.f.coefficients()[graded.order[0]];
    let content =
        classes.iter().fold(dense::lead(&image).clone(), |content, class| content / dense::lead(class));
    // A top row of one term divides the first coefficient, and also the image of its own factor.
    let multiple = |class: &Dense| match graded.grading.leading_terms {
        1 => first.gcd_with(&(&content * dense::lead(class)), options),
        _ => Ok(first.clone()),
    };
    let multiples = classes.iter().map(multiple).collect::<Result<_>>()?;
    let (problem, mut primes) =
        (Factors { algebra, graded, point, classes, multiples, effort }, Primes::new(options));
    match primes.take(effort as usize).and_then(|_| lifting::solve(&problem, Lucky::default(), &mut primes)) {
        Ok(outcome) => Ok(outcome),
        Err(Failure::Error(error)) => Err(error),
        Err(Failure::Declined(Declined::Primes)) => {
            Err(Error::Unsupported("the coefficients are too long for the table of primes".into()))
        }
        Err(Failure::Declined(_)) => Ok(Outcome::Unlucky),
    }
}

/// The lifts of the factors of one image.
struct Factors<'a> {
    algebra: Algebra<'a>,
    graded: &'a Graded<'a>,
    point: Vec<i64>,
    classes: Vec<Dense>,
    /// For each class, what clears the denominators of its candidate.
    multiples: Vec<Integer>,
    effort: u32,
}

impl Factors<'_> {
    /// With fewer terms for a prime that divides a coefficient, and nothing if the image is not good there.
    fn modulo(
        &self,
        field: &Field,
        residues: &[Residue],
        missing: Option<usize>,
    ) -> Attempt<Option<Candidates<Residue>>> {
        let polys = Polys::new(field, self.algebra.options);
        let point =
            Point::new(&polys, self.graded, residues, self.point.iter().map(|&x| field.signed(x)).collect());
        if point.values[0].is_zero() || !lift::is_good(&polys, &point.image())? {
            return Ok(None);
        }
        let classes: Vec<_> =
            self.classes.iter().map(|class| polys.monic(dense::image(class, field))).collect();
        let found = lift::candidates(&point, &classes, missing, self.effort)?;
        let mut candidates = found.ok_or(Declined::Unlucky)?;
        for (candidate, multiple) in candidates.iter_mut().zip(dense::image(&self.multiples, field)) {
            candidate.iter_mut().for_each(|candidate| field.scale(candidate.coefficients_mut(), &multiple));
        }
        Ok(Some(candidates))
    }
}

fn lens(candidates: &Candidates<Residue>) -> impl Iterator<Item = usize> {
    candidates.iter().map(|candidate| candidate.as_ref().map_or(0, |candidate| candidate.len()))
}

impl Lift for Factors<'_> {
    type Image = Candidates<Residue>;
    type Answer = Outcome;

    fn wanted(&self, have: usize) -> usize {
        let likely = (norm::bits(&self.multiples) as f64 / primes::MIN_BITS).ceil() as usize;
        if have == 0 { 1 } else { likely.max(have + have.div_ceil(4)) }
    }

    fn images(
        &self,
        fields: &[Field],
        lucky: &Lucky<Self::Image>,
    ) -> Attempt<Vec<Option<(usize, Self::Image)>>> {
        let f = self.graded.f;
        let bytes = (f.len() * size_of::<Residue>()) as f64 * (fields.len() + lucky.fields.len()) as f64;
        self.algebra.options.check_memory(bytes)?;
        let residues = Residues::new(f.coefficients(), fields, self.algebra.options)?;
        // After the first prime, a factor that is left to division stays so.
        let missing = lucky.images.first().and_then(|first| first.iter().position(Option::is_none));
        let nanos = cost::PRIME_NANOS * f.len() as f64 * fields.len() as f64;
        let found = map_tasks(fields.iter().enumerate(), nanos, |(i, field)| {
            match self.modulo(field, &residues.image(i), missing) {
                Err(Failure::Error(error)) => Err(error),
                found => Ok(found),
            }
        })?;
        let with_defect = |image: Self::Image| (usize::MAX - 1 - lens(&image).sum::<usize>(), image);
        found.into_iter().map(|found| Ok(found?.map(with_defect))).collect()
    }

    fn attempt(&self, lucky: &Lucky<Self::Image>, _: &mut Primes) -> Attempt<Progress<Outcome>> {
        let (first, f) = (&lucky.images[0], self.graded.f);
        if lucky.fresh == 0 || lucky.images.iter().any(|image| !lens(image).eq(lens(first))) {
            return Ok(Progress::Done(Outcome::Unlucky));
        }
        let residues = |_: &Field, image: &Self::Image| {
            image.iter().flatten().flat_map(|candidate| candidate.coefficients()).copied().collect()
        };
        let values = lucky.integers(residues, self.algebra.options)?;
        if lucky.look_stable(&values) {
            let mut values = values.into_iter();
            let candidates =
                first.iter().flatten().map(|g| g.with_coefficients(values.by_ref().take(g.len()).collect()));
            let is_rest = first.iter().any(Option::is_none);
            if let found @ Outcome::Factors(_) =
                lift::confirmed(self.algebra, self.graded, candidates.collect(), is_rest)?
            {
                return Ok(Progress::Done(found));
            }
        }
        let has_room = lucky.bits() < cost::max_bits(norm::bits(f.coefficients()), self.effort);
        Ok(if has_room { Progress::MorePrimes } else { Progress::Done(Outcome::Unlucky) })
    }
}

/// For degrees so high that only 1 and −1 give short values: factors modulo a prime that exceeds the coefficients.
/// There are no fewer of them than over Z, so the count still proves them irreducible.
fn modulo_one_prime(algebra: Algebra, graded: &Graded, effort: u32) -> Result<Outcome> {
    let (f, options) = (graded.f, algebra.options);
    let bits = cost::max_bits(norm::bits(f.coefficients()), effort / 4) as u64;
    let mut p = (&Integer::ONE << bits) + Integer::from(Random::new(effort.into()).word() | 1);
    while !is_prime(&p, options)? {
        p += Integer::from(2);
    }
    let (field, first) = (Wide::new(&p, options.level()), &f.coefficients()[graded.order[0]]);
    let residues: Vec<_> = f.coefficients().iter().map(|c| field.encode(&c.clone().modulo(&p))).collect();
    let balanced = |c: Integer| if &c << 1 > p { c - &p } else { c };
    let recover = |g: Poly| g.into_map(|c| balanced((c * first).modulo(&p)));
    finite::in_field(algebra, graded, &field, &residues, effort, &recover)
}
