//! The fields whose elements fit a word, with every hook in vector lanes.

use std::ops::Range;

use collins_base::residues::word_residues;
use collins_base::{Integer, Random};
use collins_kernels::euclid::{self, Step};
use collins_kernels::matrices::{self, Pivot};
use collins_kernels::ntt::{self, transfer};
use collins_kernels::short_modulus::{self, ShortModulus};
use collins_kernels::{Bundle, Field, LANES, Residue, lockstep, primes, slices};

use super::kronecker::Kronecker;
use super::table;
use crate::cost::{self, Cutoffs};
use crate::field::{DirectProduct, Element, FiniteField};
use crate::transform::{Spectrum, Tables, helper_count};

impl Element for Residue {
    #[inline]
    fn is_zero(&self) -> bool {
        Residue::is_zero(*self)
    }
}

fn prime_field(field: &Field) -> Field {
    Field::prime(field.characteristic(), field.level())
}

/// How many table primes a cyclic product needs; 0 if the field's own will do.
fn helpers(field: &Field, size: usize) -> usize {
    if ntt::supports(field, size) { 0 } else { helper_count((field.characteristic() as f64).log2(), size) }
}

impl FiniteField for Field {
    type Elem = Residue;
    type Spectrum = Spectrum;

    fn characteristic(&self) -> Integer {
        Field::characteristic(self).into()
    }

    #[inline]
    fn degree(&self) -> usize {
        Field::degree(self)
    }

    #[inline]
    fn encode(&self, n: &Integer) -> Residue {
        self.unsigned(n.to_u64().expect("a residue of a word-size prime"))
    }

    fn encode_all(&self, values: &[Integer]) -> Vec<Residue> {
        word_residues(values, self)
    }

    #[inline]
    fn decode(&self, a: &Residue) -> Option<Integer> {
        self.try_integer(*a).map(Integer::from)
    }

    fn random(&self, random: &mut Random) -> Residue {
        self.element(random.below(self.size()))
    }

    fn random_unit(&self, random: &mut Random) -> Residue {
        self.element(1 + random.below(self.size() - 1))
    }

    #[inline]
    fn one(&self) -> Residue {
        Field::one(self)
    }

    #[inline]
    fn add(&self, a: &Residue, b: &Residue) -> Residue {
        Field::add(self, *a, *b)
    }

    #[inline]
    fn neg(&self, a: &Residue) -> Residue {
        Field::neg(self, *a)
    }

    #[inline]
    fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        Field::mul(self, *a, *b)
    }

    fn inv(&self, a: &Residue) -> Residue {
        Field::inv(self, *a)
    }

    #[inline]
    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a Residue, &'a Residue)>) -> Residue {
        self.sum_of_products(pairs.map(|(&a, &b)| (a, b)))
    }

    fn add_scaled(&self, target: &mut [Residue], c: &Residue, source: &[Residue]) {
        slices::add_scaled(self, target, *c, source)
    }

    fn scale(&self, target: &mut [Residue], c: &Residue) {
        slices::scale(self, target, *c)
    }

    fn multiply(&self, target: &mut [Residue], factors: &[Residue]) {
        slices::multiply(self, target, factors)
    }

    fn invert_all(&self, values: &mut [Residue]) {
        slices::invert_all(self, values)
    }

    fn geometric(&self, first: &Residue, ratio: &Residue, count: usize) -> Vec<Residue> {
        slices::geometric(self, *first, *ratio, count)
    }

    fn evaluate(&self, a: &[Residue], points: &[Residue]) -> Vec<Residue> {
        let (bundle, mut powers) = (Bundle::uniform(self), Vec::new());
        let values = points.chunks(LANES).flat_map(|points| {
            lockstep::powers(&bundle, &slices::padded(points), a.len(), &mut powers);
            lockstep::combination(self, a, &powers)
        });
        values.take(points.len()).collect()
    }

    #[inline]
    fn convolve(&self, short: &[Residue], long: &[Residue], range: Range<usize>) -> Vec<Residue> {
        slices::convolve(self, short, long, range)
    }

    fn direct_product(&self, monic: &[Residue]) -> Option<DirectProduct<Self>> {
        let n = monic.len() - 1;
        if self.is_vectorized() && n <= short_modulus::MAX_DEGREE {
            let modulus = ShortModulus::new(&table::high_powers(self, monic), n);
            return Some(Box::new(move |field, a, b| modulus.product(field, a, b)));
        }
        let is_short = !self.is_vectorized() && self.degree() == 1 && n <= cost::MAX_TABLE_WORDS;
        is_short.then(|| table::by_dots(self, monic))
    }

    fn matrix_product(&self, left: &[Residue], right: &[Residue], inner: usize) -> Vec<Residue> {
        let mut product = vec![Residue::ZERO; left.len() / inner * (right.len() / inner)];
        matrices::product(self, left, right, inner, &mut product);
        product
    }

    fn add_rows(&self, target: &mut [Residue], factors: &[Residue], rows: &[Residue], stride: usize) {
        matrices::add_rows(self, target, factors, rows, stride)
    }

    fn eliminate(&self, cells: &mut [Residue], stride: usize, pivots: &[Pivot], rows: &[usize]) {
        matrices::eliminate(self, cells, stride, pivots, rows)
    }

    #[inline]
    fn short_steps<const N: usize>(
        &self,
        rows: [[&[Residue]; N]; 2],
        floor: usize,
        log: Option<&mut Vec<Step<Residue>>>,
    ) -> [[Vec<Residue>; N]; 2] {
        euclid::short_steps(self, rows, floor, cost::CHECK_INTERVAL, log)
    }

    #[inline]
    fn cutoffs(&self) -> Cutoffs {
        match self.degree() {
            _ if self.is_vectorized() => cost::FLOATS,
            1 if self.level().has_vectors() => cost::VECTOR_WORDS,
            1 => cost::SCALAR_WORDS,
            degree => Kronecker::new(&prime_field(self), degree).cutoffs(if self.has_tables() {
                cost::TABLES
            } else {
                cost::SLOW_SCALARS
            }),
        }
    }

    #[inline]
    fn slowdown(&self) -> f64 {
        match self.degree() {
            // Without vectors the transforms are as slow.
            1 if self.is_vectorized() || !self.level().has_vectors() => 1.0,
            1 => cost::WORD_SLOWDOWN,
            _ if self.has_tables() => cost::TABLE_SLOWDOWN,
            degree => {
                cost::PAIR_SLOWDOWN * (degree * if self.characteristic() == 2 { 1 } else { degree }) as f64
            }
        }
    }

    fn transform_cost(&self, tables: &Tables, count: usize, size: usize) -> f64 {
        if self.degree() > 1 {
            let conversion = self.slowdown() + cost::TABLE_SLOWDOWN * self.degree() as f64;
            return Kronecker::new(&prime_field(self), self.degree()).cost(tables, count, size, conversion);
        }
        match helpers(self, size) {
            0 => tables.cost(count, size, 1, 0.0) * self.slowdown(),
            primes if self.is_vectorized() => tables.cost(count, size, primes, cost::FLOAT_CONVERSION),
            primes => tables.cost(count, size, primes, cost::WORD_CONVERSION),
        }
    }

    fn forward(&self, tables: &Tables, a: &[Residue], size: usize) -> Spectrum {
        if self.degree() > 1 {
            let base = &prime_field(self);
            let digits = a.iter().map(|&c| self.digits(c).map(|digit| base.unsigned(digit)));
            return Kronecker::new(base, self.degree()).forward(tables, digits, size);
        }
        let image = |target: &Field| tables.forward(target, transfer(self, target, a, size));
        match helpers(self, size) {
            0 => vec![image(self)],
            count => (0..count).map(|i| image(&primes::field(i, self.level()))).collect(),
        }
    }

    fn backward(
        &self,
        tables: &Tables,
        pairs: &[[&Spectrum; 2]],
        size: usize,
        range: Range<usize>,
    ) -> Vec<Residue> {
        if let degree @ 2.. = self.degree() {
            let base = &prime_field(self);
            let shift = self.pow(self.of_digits(|i| u64::from(i == 1)), degree as u64);
            let element =
                |digits: &[Residue]| self.of_digits(|i| digits.get(i).map_or(0, |&c| base.integer(c)));
            let reduce =
                |digits: &[Residue]| self.add(element(digits), self.mul(shift, element(&digits[degree..])));
            return Kronecker::new(base, degree).backward(tables, pairs, size, range, reduce);
        }
        let helpers: Vec<Field> = (0..helpers(self, size)).map(|i| primes::field(i, self.level())).collect();
        if helpers.is_empty() {
            return tables.backward((0, self), pairs, self.one(), range);
        }
        // Garner's mixed-radix digits, each found from those before it, and their sum in the field.
        let (len, mut digits) = (range.len(), Vec::<Vec<Residue>>::new());
        let (mut result, mut radix) = (vec![Residue::ZERO; len], self.one());
        for (i, helper) in helpers.iter().enumerate() {
            let mut weights = vec![helper.one()];
            for earlier in &helpers[..i] {
                weights
                    .push(helper.mul(weights[weights.len() - 1], helper.unsigned(earlier.characteristic())));
            }
            let inverse = helper.inv(weights[i]);
            let mut image = tables.backward((i, helper), pairs, inverse, range.clone());
            for ((earlier, digits), &weight) in helpers.iter().zip(&digits).zip(&weights) {
                let factor = helper.neg(helper.mul(weight, inverse));
                slices::add_scaled(helper, &mut image, factor, &transfer(earlier, helper, digits, len));
            }
            slices::add_scaled(self, &mut result, radix, &transfer(helper, self, &image, len));
            digits.push(image);
            radix = self.mul(radix, self.unsigned(helper.characteristic()));
        }
        result
    }
}
