//! Zippel's interpolation (1979), one variable after another, for primes beyond a word and for extension fields.
//!
//! Under a [`Anchored`], the monic GCD in T times the anchor is the image of a monomial multiple of the GCD. Its
//! terms in the variables done so far are taken to be all there are, which in so large a field is nearly certain.
//! Exact division checks the result.

use collins_base::Random;
use collins_galois::{Element, FiniteField, Limbs, Newton, Polys, Wide};
use collins_ring::{Integer, Result, Terms};

use super::anchored::Anchored;
use super::answer::Gcd;
use crate::cost::gcd::{PRIME_FIELD_POINTS, WIDE_POWERS_PER_TERM, ZIPPEL_ATTEMPTS};
use crate::declined::{Attempt, Declined};
use crate::engine::{Engine, Poly};

/// A value for each term of the two inputs.
type Values<F> = [Vec<<F as FiniteField>::Elem>; 2];

/// Gives the answer if a polynomial divides both inputs.
type Proof<'a, F, T> = &'a dyn Fn(Terms<<F as FiniteField>::Elem>) -> Result<Option<T>>;

/// A row is the coefficient of one power of T, with the variables still to do at the base point.
type Rows<F> = Vec<Terms<<F as FiniteField>::Elem>>;

pub(crate) struct Zippel<'a, F: FiniteField> {
    field: &'a F,
    polys: &'a Polys<'a, F>,
    inputs: [&'a Terms<F::Elem>; 2],
    degrees: &'a [Vec<u32>; 2],
    grading: Anchored,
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
        let field = &Wide::new(p, self.options.level());
        let encoded = inputs.map(|input| input.with_coefficients(field.encode_all(input.coefficients())));
        Zippel::new(&Polys::new(field, self.options), encoded.each_ref(), degrees)?.search(&|gcd: Terms<
            Limbs,
        >| {
            if gcd.len() == 1 {
                return Ok(Some(Gcd::trivial(inputs, want_cofactors)));
            }
            self.if_common_divisor(gcd.map(|c| field.decode(c).expect("a prime field")), inputs, [None, None])
        })
    }
}

impl<'a, F: FiniteField> Zippel<'a, F> {
    /// For polynomials of these degrees over a large field. No variable may divide one, or be absent from both.
    pub fn new(
        polys: &'a Polys<'a, F>,
        inputs: [&'a Terms<F::Elem>; 2],
        degrees: &'a [Vec<u32>; 2],
    ) -> Attempt<Self> {
        let (field, options) = (polys.field(), polys.options());
        let grading = Anchored::narrow(inputs, degrees, options)?.ok_or(Declined::Degrees)?;
        let lens = 4 * (inputs[0].len() + inputs[1].len()) + grading.spans[0] + grading.spans[1];
        options.check_memory(lens as f64 * field.element_bytes())?;
        Ok(Zippel { field, polys, inputs, degrees, grading })
    }

    /// Offers `prove` polynomials that are a GCD if they are a common divisor, until it takes one.
    pub fn search<T>(&self, prove: Proof<F, T>) -> Attempt<T> {
        for seed in 0..ZIPPEL_ATTEMPTS {
            if let Some(found) = self.attempt(&mut Random::new(seed), prove)? {
                return Ok(found);
            }
        }
        Err(Declined::Unlucky.into())
    }

    /// A coordinate. In an extension, those from the prime field make products cheaper, if there are enough.
    fn draw(&self, random: &mut Random) -> F::Elem {
        match self.field.characteristic().to_u64() {
            Some(p) if p >= PRIME_FIELD_POINTS => self.field.encode(&(1 + random.below(p - 1)).into()),
            _ => self.field.random_unit(random),
        }
    }

    fn attempt<T>(&self, random: &mut Random, prove: Proof<F, T>) -> Result<Option<T>> {
        let (field, width, (which, anchor)) = (self.field, self.inputs[0].width(), self.grading.anchor);
        // The proof needs the anchor to be a unit, and a tentative field notices here if it is not.
        field.inv(&self.inputs[which].coefficients()[anchor]);
        let redundant = self.grading.redundant_variable();
        let mut base: Vec<_> =
            (0..width).map(|i| (Some(i) != redundant).then(|| self.draw(random))).collect();
        let image = self.image(&self.terms_at(&base)?)?;
        let span = image.len() - 1;
        if span == 0 {
            return prove(Terms::constant(width, field.one()));
        }
        for i in (0..2).filter(|&i| width > 1 && self.grading.spans[i] == span) {
            if let Some(found) = prove(self.inputs[i].clone())? {
                return Ok(Some(found));
            }
        }
        let mut rows: Rows<F> =
            image.into_iter().map(|c| Terms::constant(width, c).without(Element::is_zero)).collect();
        let mut ratios = vec![None; width];
        for variable in 0..width {
            self.polys.options().advance(variable, width)?;
            let Some(first) = base[variable].take() else { continue };
            let Some(more) = self.interpolate(rows, variable, first, [&base, &ratios], random)? else {
                return Ok(None);
            };
            (rows, ratios[variable]) = (more, Some(self.draw(random)));
        }
        let heights: Vec<usize> =
            rows.iter().enumerate().flat_map(|(height, row)| vec![height; row.len()]).collect();
        let mut gcd = Terms::new(width);
        rows.into_iter().for_each(|row| gcd.append(row));
        self.grading.restore_redundant(&mut gcd, heights.into_iter());
        let mut gcd = gcd.sorted();
        gcd.shift_down(&gcd.valuations());
        let has_repeats = (1..gcd.len()).any(|term| gcd.exponents(term - 1) == gcd.exponents(term));
        if gcd.is_empty() || has_repeats || self.grading.span_of(&gcd) != span {
            return Ok(None);
        }
        prove(gcd)
    }

    /// Multiplies the value of each term by its monomial at `point`, where a missing coordinate is 1.
    fn times_monomials(
        &self,
        poly: &Terms<F::Elem>,
        point: &[Option<F::Elem>],
        values: &mut [F::Elem],
    ) -> Result<()> {
        for (variable, x) in point.iter().enumerate().filter_map(|(i, x)| Some((i, x.as_ref()?))) {
            self.polys.options().check()?;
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

    fn monomials_at(&self, poly: &Terms<F::Elem>, point: &[Option<F::Elem>]) -> Result<Vec<F::Elem>> {
        let mut values = vec![self.field.one(); poly.len()];
        self.times_monomials(poly, point, &mut values).map(|()| values)
    }

    fn terms_at(&self, point: &[Option<F::Elem>]) -> Result<Values<F>> {
        let mut values = self.inputs.map(|input| input.coefficients().to_vec());
        self.times_each(&mut values, point).map(|()| values)
    }

    fn times_each(&self, values: &mut Values<F>, point: &[Option<F::Elem>]) -> Result<()> {
        (0..2).try_for_each(|i| self.times_monomials(self.inputs[i], point, &mut values[i]))
    }

    /// The GCD in T, scaled by the anchor.
    fn image(&self, values: &Values<F>) -> Result<Vec<F::Elem>> {
        let field = self.field;
        let [a, b] = [0, 1].map(|i| {
            let mut sums = vec![F::Elem::default(); self.grading.spans[i] + 1];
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
        rows: Rows<F>,
        variable: usize,
        first: F::Elem,
        [base, ratios]: [&[Option<F::Elem>]; 2],
        random: &mut Random,
    ) -> Result<Option<Rows<F>>> {
        let (field, options) = (self.field, self.polys.options());
        let (start, steps) = (
            self.terms_at(base)?,
            [self.monomials_at(self.inputs[0], ratios)?, self.monomials_at(self.inputs[1], ratios)?],
        );
        let mut systems = Vec::with_capacity(rows.len());
        for row in &rows {
            let roots = self.monomials_at(row, ratios)?;
            let master = self.polys.with_roots(&roots)?;
            let Some(system) = self.polys.vandermonde(roots, master)? else { return Ok(None) };
            systems.push(system);
        }
        let count = rows.iter().map(|row| row.len()).max().unwrap_or(0);
        let mut newton =
            Newton::new(field, &first, rows.iter().flat_map(|row| row.coefficients().iter().cloned()));
        for _ in 0..self.degrees[self.grading.anchor.0][variable] {
            let (x, mut point, mut values) = (self.draw(random), vec![None; base.len()], start.clone());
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
        Ok(Some(rows.iter().map(|row| expanded(row, variable, &mut polynomials)).collect()))
    }
}

/// `row` with the next of `polynomials`, in `variable`, as the coefficient of each monomial.
fn expanded<E: Element>(
    row: &Terms<E>,
    variable: usize,
    polynomials: &mut impl Iterator<Item = Vec<E>>,
) -> Terms<E> {
    let mut expanded = Terms::new(row.width());
    for ((exponents, _), polynomial) in row.iter().zip(polynomials) {
        for (power, c) in (0..).zip(polynomial).filter(|(_, c)| !c.is_zero()) {
            let monomial = expanded.push_blank(c);
            monomial.copy_from_slice(exponents);
            monomial[variable] = power;
        }
    }
    expanded
}
