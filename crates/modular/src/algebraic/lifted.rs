//! GCDs over a number field, from images modulo primes (Encarnación 1995; van Hoeij and Monagan 2002).
//!
//! Let G be the monic GCD and γ the leading coefficient of A. By Gauss's lemma H = γ·G, A/G and B/G have algebraic
//! integers as coefficients, about as long as those of A and B, whereas the denominator of G is a norm. So these are
//! lifted. Only the index of Z\[θ\] leaves fractions in them, which rational reconstruction finds.
//!
//! Where γ is a unit and the minimal polynomial is square-free, the image of G divides the GCD of the images and keeps
//! its leading monomial. So a common divisor with the leading monomial of such a GCD is G, and products check that.

use std::cell::Cell;

use collins_base::map_tasks;
use collins_base::norm;
use collins_base::reconstruction::fractions;
use collins_base::residues::{Reducer, lift, modulus};
use collins_galois::{Extension, FiniteField, Polys, trimmed};
use collins_kernels::{Field, Residue, primes};
use collins_ring::internal::{Presentation, Scalars};
use collins_ring::{Integer, Options, PrimeField, Result, Terms};

use super::coefficients::{aligned, grouped, push_coordinates};
use super::embeddings::{all_roots, at_root, minimal_modulo};
use super::finite;
use crate::cost::algebraic as cost;
use crate::cost::lifting::BYTES_PER_RESIDUE;
use crate::declined::{Attempt, Declined, Failure};
use crate::engine::Engine;
use crate::gcd::Gcd;
use crate::lifting::{self, Lift, Lucky, Primes, Progress};
use crate::poly::Poly;

/// H, A/G and B/G, each times `denominator`.
pub struct Parts {
    pub polys: [Poly; 3],
    pub denominator: Integer,
}

/// Those three modulo a prime, with θ as the last variable.
type Image = [Terms<Residue>; 3];

struct Pair<'a> {
    options: &'a Options,
    presentation: &'a Presentation,
    inputs: [&'a Poly; 2],
}

/// The defect of an image is the degree of its leading monomial.
struct Lifting<'a> {
    engine: Engine<'a>,
    pair: Pair<'a>,
    reducers: [Reducer<'a>; 2],
    /// The primes that the lengths of the inputs suggest.
    expected: usize,
    /// The estimate for one image, and how many primes in a row it is worth to try for one that splits.
    nanos: f64,
    tries: usize,
    tries_left: Cell<usize>,
    /// Only a minimal polynomial that is reducible makes more primes than this useless.
    failures_left: Cell<usize>,
}

/// The coefficient of the leading monomial, as a polynomial in θ among the same variables.
pub fn leading_coefficient(flat: &Poly) -> Poly {
    let (outer, mut lead) = (flat.width() - 1, Poly::new(flat.width()));
    for (exponents, c) in
        flat.iter().take_while(|(exponents, _)| exponents[..outer] == flat.exponents(0)[..outer])
    {
        lead.push_blank(c.clone())[outer] = exponents[outer];
    }
    lead
}

/// The parts of nonzero A and B; nothing if they are coprime.
pub fn parts(engine: Engine, presentation: &Presentation, inputs: [&Poly; 2]) -> Attempt<Option<Parts>> {
    let [a, b] = inputs.map(Poly::degrees);
    let degrees: Vec<f64> = a.iter().zip(&b).take(a.len() - 1).map(|(a, b)| f64::from(*a.max(b))).collect();
    let (nanos, tries) = cost::image(&degrees, inputs[0].len() + inputs[1].len(), presentation.degree());
    let bits = [inputs[0].coefficients(), inputs[1].coefficients(), &presentation.minimal].map(norm::bits);
    let unlucky = bits.iter().sum::<u64>() as f64 * presentation.degree() as f64 / primes::MIN_BITS;
    let lifting = Lifting {
        engine,
        pair: Pair { options: engine.options, presentation, inputs },
        reducers: inputs.map(|input| Reducer::new(input.coefficients())),
        expected: (bits[0].max(bits[1]) as f64 / primes::MIN_BITS) as usize + 1,
        nanos,
        tries,
        tries_left: Cell::new(tries),
        failures_left: Cell::new(cost::SPARE_PRIMES.saturating_add(unlucky as usize)),
    };
    lifting::solve(&lifting, Lucky::default(), &mut Primes::new(engine.options))
}

impl Pair<'_> {
    /// Whether `image` is one of A in which the leading coefficient has not vanished.
    fn keeps_lead<E>(&self, image: &Terms<E>) -> bool {
        !image.is_empty() && self.inputs[0].exponents(0).starts_with(image.exponents(0))
    }

    /// One GCD over GF(p) for each root, and the coordinates by interpolation.
    fn at_roots(&self, field: &Field, residues: &[Vec<Residue>; 2], roots: &[Residue]) -> Attempt<Image> {
        let (prime, options) = (PrimeField::new(field.characteristic())?, &self.options.inner());
        let engine = Engine { scalars: Scalars::Prime(&prime), options };
        let mut found: Vec<Image> = Vec::with_capacity(roots.len());
        for &root in roots {
            let [a, b] = [0, 1].map(|i| at_root(field, self.inputs[i], &residues[i], root));
            if !self.keeps_lead(&a) || b.is_empty() {
                return Err(Declined::Unlucky.into());
            }
            let lead = a.coefficients()[0];
            let images = [a, b].map(|image| image.into_map(|c| Integer::from(field.integer(c))));
            let Gcd { gcd, cofactors } = engine.gcd(images.each_ref(), true)?;
            if found.first().is_some_and(|[first, ..]| first.exponents(0) != gcd.exponents(0)) {
                return Err(Declined::Unlucky.into());
            }
            let [a, b] = cofactors.expect("they were asked for");
            let mut image =
                [gcd, a, b].map(|part| part.with_coefficients(field.encode_all(part.coefficients())));
            FiniteField::scale(field, image[0].coefficients_mut(), &lead);
            found.push(image);
        }
        let matrix = Polys::new(field, options).interpolation_matrix(roots)?;
        Ok([0, 1, 2].map(|part| {
            let (monomials, values) = aligned(&found.iter().map(|image| &image[part]).collect::<Vec<_>>());
            let rows = field.matrix_product(&matrix, &values.concat(), roots.len());
            let mut flat = Terms::with_capacity(self.inputs[0].width(), rows.len());
            for (i, monomial) in monomials.iter().enumerate() {
                let coordinates = rows[i..].iter().step_by(monomials.len()).copied();
                push_coordinates(&mut flat, monomial, coordinates, |c| c.is_zero());
            }
            flat
        }))
    }

    /// The GCD over GF(p)\[θ\], which serves as a field until a zero divisor shows.
    fn in_quotient(&self, field: &Field, residues: &[Vec<Residue>; 2]) -> Attempt<Image> {
        let options = &self.options.inner();
        let polys = Polys::new(field, options);
        let minimal = minimal_modulo(&polys, self.presentation)?;
        let is_square_free = polys.gcd(&minimal, &polys.derivative(&minimal))?.len() == 1;
        let ring = Extension::tentative(field.clone(), minimal);
        let [a, b] =
            [0, 1].map(|i| grouped(self.inputs[i], residues[i].iter().copied(), |c| trimmed(c).to_vec()));
        if !is_square_free
            || !self.keeps_lead(&a)
            || b.is_empty()
            || ring.try_inv(&a.coefficients()[0]).is_none()
        {
            return Err(Declined::Unlucky.into());
        }
        let Gcd { mut gcd, cofactors } = finite::gcd(&Polys::new(&ring, options), [&a, &b], true)?;
        if ring.met_zero_divisor() {
            return Err(Declined::Unlucky.into());
        }
        ring.scale(gcd.coefficients_mut(), &a.coefficients()[0]);
        let [a, b] = cofactors.expect("they were asked for");
        Ok([gcd, a, b].map(|part| {
            let mut flat = Terms::with_capacity(part.width() + 1, part.len() * self.presentation.degree());
            part.iter().for_each(|(monomial, c)| {
                push_coordinates(&mut flat, monomial, c.iter().copied(), |c| c.is_zero())
            });
            flat
        }))
    }
}

impl Lifting<'_> {
    /// Whether H·(A/G) = γ·A and H·(B/G) = γ·B.
    fn products_agree(&self, Parts { polys: [h, cofactors @ ..], denominator }: &Parts) -> Result<bool> {
        let (engine, Pair { options, presentation, inputs }) = (self.engine, &self.pair);
        let mut lead = leading_coefficient(inputs[0]);
        engine.scale(&mut lead, &(denominator * denominator));
        let product = |a, b| presentation.reduced(engine.mul(a, b)?, options);
        for (cofactor, input) in cofactors.iter().zip(inputs) {
            if product(h, cofactor)? != product(&lead, input)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Lift for Lifting<'_> {
    type Image = Image;
    type Answer = Option<Parts>;

    fn wanted(&self, have: usize) -> usize {
        have + have / 2 + 1
    }

    fn images(&self, fields: &[Field], lucky: &Lucky<Image>) -> Attempt<Vec<Option<(usize, Image)>>> {
        let (pair, options) = (&self.pair, self.pair.options);
        options.advance(lucky.fields.len(), self.expected)?;
        let terms: usize = lucky.images.iter().take(1).flatten().map(Terms::len).sum();
        let bytes = BYTES_PER_RESIDUE + 4.0 * pair.inputs[0].width() as f64;
        options.check_memory(bytes * terms as f64 * (lucky.fields.len() + fields.len()) as f64)?;
        let mut chosen = Vec::new();
        for (i, field) in fields.iter().enumerate() {
            match self.tries_left.get() {
                0 => chosen.push((i, None)),
                left => {
                    let roots = all_roots(&Polys::new(field, options), pair.presentation)?;
                    self.tries_left.set(if roots.is_some() { self.tries } else { left - 1 });
                    chosen.extend(roots.map(|roots| (i, Some(roots))));
                }
            }
        }
        let used: Vec<Field> = chosen.iter().map(|(i, _)| fields[*i].clone()).collect();
        let residues = [self.reducers[0].modulo(&used, options)?, self.reducers[1].modulo(&used, options)?];
        let found =
            map_tasks(chosen.iter().enumerate(), self.nanos * used.len() as f64, |(k, (_, roots))| {
                let residues = residues.each_ref().map(|residues| residues.image(k));
                options.check().map(|()| match roots {
                    Some(roots) => pair.at_roots(&used[k], &residues, roots),
                    None => pair.in_quotient(&used[k], &residues),
                })
            })?;
        let mut images = vec![None; fields.len()];
        for ((i, _), image) in chosen.iter().zip(found) {
            match (image, self.failures_left.get()) {
                (Err(Failure::Declined(Declined::Unlucky)), left @ 1..) => self.failures_left.set(left - 1),
                (image, _) => {
                    let image = image?;
                    let (_, lead) = image[0].exponents(0).split_last().expect("θ is a variable");
                    images[*i] =
                        Some((lead.iter().fold(0, |sum: usize, &e| sum.saturating_add(e as usize)), image));
                }
            }
        }
        Ok(images)
    }

    fn attempt(&self, lucky: &Lucky<Image>, _: &mut Primes) -> Attempt<Progress<Option<Parts>>> {
        let options = self.pair.options;
        match (lucky.defect, lucky.fresh) {
            (0, _) => return Ok(Progress::Done(None)),
            (_, 0) => return Ok(Progress::MorePrimes),
            _ => {}
        }
        let parts =
            [0, 1, 2].map(|part| aligned(&lucky.images.iter().map(|image| &image[part]).collect::<Vec<_>>()));
        let image = |prime: usize| parts.iter().flat_map(|(_, rows)| &rows[prime]).copied().collect();
        let values = lift(&lucky.fields, (0..lucky.fields.len()).map(image).collect(), options)?;
        let found = match lucky.look_stable(&values) {
            true => Some((values, Integer::ONE)),
            false => fractions(&values, &modulus(&lucky.fields), options)?,
        };
        let Some((values, denominator)) = found else { return Ok(Progress::MorePrimes) };
        let mut values = values.into_iter();
        let polys = parts.map(|(monomials, _)| {
            let coefficients = values.by_ref().take(monomials.len()).collect();
            Poly::from_parts(monomials[0].len(), monomials.concat(), coefficients).without(Integer::is_zero)
        });
        let parts = Parts { polys, denominator };
        Ok(if self.products_agree(&parts)? { Progress::Done(Some(parts)) } else { Progress::MorePrimes })
    }
}
