//! Zippel's interpolation (1979), one variable after another, for primes beyond a word.
//!
//! Under a [`Grading`], the monic GCD in T times the anchor is the image of a monomial multiple of the GCD. Its
//! terms in the variables done so far are taken to be all there are, which in so large a field is nearly certain.
//! Exact division checks the result.

use collins_base::Random;
use collins_galois::{Element, FiniteField, Limbs, Newton, Polys, Wide};
use collins_ring::{Integer, Integers, Result};

use super::answer::Gcd;
use super::grading::Grading;
use crate::cost::gcd::{WIDE_POWERS_PER_TERM, ZIPPEL_ATTEMPTS};
use crate::declined::{Attempt, Declined};
use crate::engine::{Engine, Poly};

/// The monomials at one power of T, and their coefficients with the other variables at the base point.
struct Row {
    monomials: Poly,
    coefficients: Vec<Limbs>,
}

/// A value for each term of the two inputs.
type Values = [Vec<Limbs>; 2];

struct Zippel<'a> {
    engine: Engine<'a>,
    field: &'a Wide,
    polys: Polys<'a, Wide>,
    inputs: [&'a Poly; 2],
    degrees: &'a [Vec<u32>; 2],
    grading: Grading,
}

impl Engine<'_> {
    /// A GCD, up to a unit, of polynomials modulo `p` that no variable divides.
    pub(super) fn zippel(
        &self,
        p: &Integer,
        inputs: [&Poly; 2],
        degrees: &[Vec<u32>; 2],
        want_cofactors: bool,
    ) -> Attempt<Gcd<Poly>> {
        let grading = Grading::narrow(inputs, degrees, self.options)?.ok_or(Declined::Degrees)?;
        let field = &Wide::new(p, self.options.level());
        let lens = 4 * (inputs[0].len() + inputs[1].len()) + grading.spans[0] + grading.spans[1];
        self.options.check_memory(lens as f64 * field.element_bytes())?;
        let zippel =
            Zippel { engine: *self, field, polys: Polys::new(field, self.options), inputs, degrees, grading };
        for seed in 0..ZIPPEL_ATTEMPTS {
            if let Some(found) = zippel.attempt(&mut Random::new(seed), want_cofactors)? {
                return Ok(found);
            }
        }
        Err(Declined::Unlucky.into())
    }
}

impl Zippel<'_> {
    fn attempt(&self, random: &mut Random, want_cofactors: bool) -> Result<Option<Gcd<Poly>>> {
        let (engine, field, width) = (self.engine, self.field, self.inputs[0].width());
        let redundant = self.grading.redundant_variable();
        let mut base: Vec<_> =
            (0..width).map(|i| (Some(i) != redundant).then(|| field.random_unit(random))).collect();
        let image = self.image(&self.terms_at(&base)?)?;
        let span = image.len() - 1;
        if span == 0 {
            return Ok(Some(Gcd::trivial(self.inputs, want_cofactors)));
        }
        if width > 1
            && let Some(found) = engine.by_division(self.inputs, self.grading.spans.map(|own| own == span))?
        {
            return Ok(Some(found));
        }
        let mut rows: Vec<Row> = image.into_iter().map(|c| Row::constant(width, c)).collect();
        let mut ratios = vec![None; width];
        for variable in 0..width {
            engine.options.advance(variable, width)?;
            let Some(first) = base[variable].take() else { continue };
            let Some(more) = self.interpolate(rows, variable, first, [&base, &ratios], random)? else {
                return Ok(None);
            };
            (rows, ratios[variable]) = (more, Some(field.random_unit(random)));
        }
        let heights =
            rows.iter().enumerate().flat_map(|(height, row)| row.coefficients.iter().map(move |_| height));
        let mut gcd = Poly::new(width);
        rows.iter().for_each(|row| {
            gcd.append(row.monomials.with_coefficients(
                row.coefficients.iter().map(|c| field.decode(c).expect("a prime field")).collect(),
            ))
        });
        self.grading.restore_redundant(&mut gcd, heights);
        let mut gcd = engine.scalars.reduced(gcd.collected(&Integers));
        gcd.shift_down(&gcd.valuations());
        if gcd.is_empty() || self.grading.span_of(&gcd) != span {
            return Ok(None);
        }
        engine.if_common_divisor(gcd, self.inputs, [None, None])
    }

    /// Multiplies the value of each term by its monomial at `point`, where a missing coordinate is 1.
    fn times_monomials(&self, poly: &Poly, point: &[Option<Limbs>], values: &mut [Limbs]) -> Result<()> {
        for (variable, x) in point.iter().enumerate().filter_map(|(i, x)| Some((i, x.as_ref()?))) {
            self.engine.options.check()?;
            let count =
                (poly.column(variable).max().unwrap_or(0) as usize).min(WIDE_POWERS_PER_TERM * poly.len());
            let powers = self.field.geometric(x, x, count);
            for (value, e) in values.iter_mut().zip(poly.column(variable)).filter(|term| term.1 > 0) {
                *value = match powers.get(e as usize - 1) {
                    Some(power) => self.field.mul(value, power),
                    None => self.field.mul(value, &self.field.pow(x, e.into())),
                };
            }
        }
        Ok(())
    }

    fn monomials_at(&self, poly: &Poly, point: &[Option<Limbs>]) -> Result<Vec<Limbs>> {
        let mut values = vec![self.field.one(); poly.len()];
        self.times_monomials(poly, point, &mut values).map(|()| values)
    }

    fn terms_at(&self, point: &[Option<Limbs>]) -> Result<Values> {
        let mut values = self.inputs.map(|input| self.field.encode_all(input.coefficients()));
        self.times_each(&mut values, point).map(|()| values)
    }

    fn times_each(&self, values: &mut Values, point: &[Option<Limbs>]) -> Result<()> {
        (0..2).try_for_each(|i| self.times_monomials(self.inputs[i], point, &mut values[i]))
    }

    /// The GCD in T, scaled by the anchor.
    fn image(&self, values: &Values) -> Result<Vec<Limbs>> {
        let field = self.field;
        let [a, b] = [0, 1].map(|i| {
            let mut sums = vec![Limbs::default(); self.grading.spans[i] + 1];
            for (&height, value) in self.grading.heights[i].iter().zip(&values[i]) {
                sums[height as usize] = field.add(&sums[height as usize], value);
            }
            sums
        });
        let (mut gcd, (which, anchor)) = (self.polys.gcd(&a, &b)?, self.grading.anchor);
        field.scale(&mut gcd, &values[which][anchor]);
        Ok(gcd)
    }

    /// Brings in one more variable, which is `first` in `rows`. Those done take the powers of `ratios` as values,
    /// and the others stay at `base`. Nothing if a point was unlucky.
    fn interpolate(
        &self,
        rows: Vec<Row>,
        variable: usize,
        first: Limbs,
        [base, ratios]: [&[Option<Limbs>]; 2],
        random: &mut Random,
    ) -> Result<Option<Vec<Row>>> {
        let (field, options) = (self.field, self.engine.options);
        let (start, steps) = (
            self.terms_at(base)?,
            [self.monomials_at(self.inputs[0], ratios)?, self.monomials_at(self.inputs[1], ratios)?],
        );
        let mut systems = Vec::with_capacity(rows.len());
        for row in &rows {
            let roots = self.monomials_at(&row.monomials, ratios)?;
            let master = self.polys.with_roots(&roots)?;
            let Some(system) = self.polys.vandermonde(roots, master)? else { return Ok(None) };
            systems.push(system);
        }
        let count = rows.iter().map(|row| row.coefficients.len()).max().unwrap_or(0);
        let mut newton =
            Newton::new(field, &first, rows.iter().flat_map(|row| row.coefficients.iter().cloned()));
        for _ in 0..self.degrees[self.grading.anchor.0][variable] {
            let (x, mut point, mut values) =
                (field.random_unit(random), vec![None; base.len()], start.clone());
            point[variable] = Some(x.clone());
            self.times_each(&mut values, &point)?;
            let mut sequences = vec![Vec::with_capacity(count); rows.len()];
            for _ in 0..count {
                options.check()?;
                let image = self.image(&values)?;
                if image.len() != rows.len() {
                    return Ok(None);
                }
                sequences.iter_mut().zip(image).for_each(|(sequence, c)| sequence.push(c));
                for (value, step) in values.iter_mut().flatten().zip(steps.iter().flatten()) {
                    *value = field.mul(value, step);
                }
            }
            let mut found = Vec::new();
            for (system, sequence) in systems.iter().zip(&sequences) {
                found.extend(self.polys.amplitudes(system, sequence)?);
            }
            options.check_memory(2.0 * (found.len() * newton.points()) as f64 * field.element_bytes())?;
            if !newton.add(field, &x, &found) {
                break;
            }
        }
        let mut polynomials = newton.polynomials.into_iter();
        Ok(Some(rows.iter().map(|row| row.expanded(variable, &mut polynomials)).collect()))
    }
}

impl Row {
    fn constant(width: usize, c: Limbs) -> Row {
        let empty = Row { monomials: Poly::new(width), coefficients: Vec::new() };
        if c.is_zero() {
            empty
        } else {
            Row { monomials: Poly::constant(width, Integer::ONE), coefficients: vec![c] }
        }
    }

    /// With the next of `polynomials`, in `variable`, as the coefficient of each monomial.
    fn expanded(&self, variable: usize, polynomials: &mut impl Iterator<Item = Vec<Limbs>>) -> Row {
        let mut row = Row { monomials: Poly::new(self.monomials.width()), coefficients: Vec::new() };
        for ((exponents, _), polynomial) in self.monomials.iter().zip(polynomials) {
            for (power, c) in (0..).zip(polynomial).filter(|(_, c)| !c.is_zero()) {
                let monomial = row.monomials.push_blank(Integer::ONE);
                monomial.copy_from_slice(exponents);
                monomial[variable] = power;
                row.coefficients.push(c);
            }
        }
        row
    }
}
