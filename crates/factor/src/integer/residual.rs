//! The error of a Hensel node F = A·B, from one p-adic digit to the next.
//!
//! All three are monic, with F = Σ Fⱼ·pʲ and so on. With the digits below j known, the error is the integer polynomial
//! Eⱼ = (Eⱼ₋₁ − Aⱼ₋₁·B₀ − A₀·Bⱼ₋₁)/p + Fⱼ − Σ Aᵢ·Bⱼ₋ᵢ, summed over 0 < i < j. It has little over two digits. So a
//! short one is kept in double words, and a long one as spectra modulo a few table primes, where the sum, the only
//! part of quadratic cost, is pointwise in vector lanes.

use collins_base::{Options, Result};
use collins_kernels::ntt::{self, Transform};
use collins_kernels::{Field, Residue, primes, slices};

/// An error Eⱼ, which starts as F₀.
pub trait Residual {
    /// Passes to the next error, given the last digits of A and B and the next of F, and returns it modulo p.
    fn advance(&mut self, digits: [&[i64]; 3]) -> Vec<Residue>;
}

/// The error in double words.
pub struct Exact<'a> {
    field: &'a Field,
    /// For each coefficient of A and B, its digits so far.
    parts: [Vec<Vec<i64>>; 2],
    /// Without the leading coefficient.
    error: Vec<i128>,
}

impl<'a> Exact<'a> {
    /// An error is a sum of fewer than 2^31 products of digits if `digits`·(degree + 1) is below this.
    pub const MAX_SIZE: f64 = (1u64 << 30) as f64;

    /// For parts with these numbers of coefficients, and this many digits in all.
    pub fn new(field: &'a Field, first: &[i64], lens: [usize; 2], digits: usize) -> Self {
        let parts = lens.map(|len| (0..len).map(|_| Vec::with_capacity(digits)).collect());
        Exact { field, parts, error: first[..first.len() - 1].iter().map(|&c| c.into()).collect() }
    }
}

impl Residual for Exact<'_> {
    fn advance(&mut self, [a, b, f]: [&[i64]; 3]) -> Vec<Residue> {
        for (part, digits) in self.parts.iter_mut().zip([a, b]) {
            let padded = digits.iter().chain(std::iter::repeat(&0));
            part.iter_mut().zip(padded).for_each(|(known, &digit)| known.push(digit));
        }
        let ([a, b], p) = (&self.parts, i128::from(self.field.characteristic()));
        let (last, times) = (a[0].len() - 1, |x: i64, y: i64| i128::from(x) * i128::from(y));
        let next = |(power, error): (usize, &mut i128)| {
            let (from, mut middle) = ((power + 1).saturating_sub(b.len()), 0);
            for (x, y) in a[from..].iter().zip(b[..=power - from].iter().rev()) {
                *error -= times(x[last], y[0]) + if last > 0 { times(x[0], y[last]) } else { 0 };
                middle += x[1..].iter().zip(y[1..].iter().rev()).map(|(&x, &y)| times(x, y)).sum::<i128>();
            }
            *error = *error / p + i128::from(f.get(power).copied().unwrap_or(0)) - middle;
            (*error % p) as i64
        };
        slices::signed(self.field, self.error.iter_mut().enumerate().map(next))
    }
}

/// A table prime q. The product of all is M.
struct Helper {
    field: Field,
    transform: Transform,
    /// The spectrum of 1.
    ones: Vec<Residue>,
    /// 1/p and q/M modulo q, and M/q modulo p.
    inverse_p: Residue,
    factor: Residue,
    weight: Residue,
}

impl Helper {
    /// The spectrum of ±`digits` modulo x^size − 1, fully reduced.
    fn spectrum(&self, digits: &[i64], negative: bool, size: usize) -> Vec<Residue> {
        let mut values = slices::signed(&self.field, digits.iter().copied());
        if let Some(&lead) = values.get(size) {
            values[0] = self.field.add(values[0], lead);
        }
        values.resize(size, Residue::ZERO);
        self.transform.forward(&mut values);
        slices::scale(&self.field, &mut values, self.field.signed(if negative { -1 } else { 1 }));
        values
    }
}

/// The state of a node modulo one helper: the spectra of each −Aⱼ, each Bⱼ and the last Eⱼ.
struct Spectra {
    a: Vec<Vec<Residue>>,
    b: Vec<Vec<Residue>>,
    error: Vec<Residue>,
}

impl Spectra {
    /// Passes to the next error, given the last digits of A and B and the next of F.
    fn advance(&mut self, helper: &Helper, [a, b, f]: [&[i64]; 3]) {
        let (field, size, last) = (&helper.field, self.error.len(), self.a.len());
        self.a.push(helper.spectrum(a, true, size));
        self.b.push(helper.spectrum(b, false, size));
        let ends = [[&self.a[last][..], &self.b[0]], [&self.a[0], &self.b[last]]];
        slices::add_products(field, &mut self.error, &ends[..if last == 0 { 1 } else { 2 }]);
        let mut error = helper.spectrum(f, false, size);
        slices::add_scaled(field, &mut error, helper.inverse_p, &self.error);
        let middle = self.a[1..].iter().zip(self.b[1..].iter().rev()).map(|(a, b)| [&a[..], &b[..]]);
        slices::add_products(field, &mut error, &middle.collect::<Vec<_>>());
        self.error = error;
    }
}

/// What the transformed errors of one tree share.
pub struct Helpers<'a> {
    field: &'a Field,
    primes: Vec<Helper>,
    /// −M modulo p.
    minus_product: Residue,
}

fn transform_size(degree: usize) -> usize {
    degree.next_power_of_two().max(ntt::MIN_SIZE)
}

impl<'a> Helpers<'a> {
    /// For nodes up to this degree.
    pub fn new(field: &'a Field, degree: usize, digits: usize, options: &Options) -> Result<Self> {
        // An error is a sum of fewer than digits·(degree + 1) products of two digits, and must be below M/4.
        let (p, size) = (field.characteristic(), transform_size(degree));
        let bits = 2.0 * (p as f64).log2() + (digits as f64 * (degree + 1) as f64).log2() + 3.0;
        let count = primes::count_for(bits).expect("a few primes");
        options.check_memory((2 * count + 3) as f64 * digits as f64 * size as f64 * 8.0)?;
        let moduli: Vec<u64> = (0..).map(primes::prime).filter(|&q| q != p).take(count).collect();
        let product_without = |q: u64, field: &Field| {
            let others = moduli.iter().filter(|&&other| other != q);
            others.fold(field.one(), |product, &other| field.mul(product, field.unsigned(other)))
        };
        let helper = |&q: &u64| {
            let own = Field::prime(q, field.level());
            Helper {
                transform: Transform::new(&own, size),
                ones: vec![own.one(); size],
                inverse_p: own.inv(own.unsigned(p)),
                factor: own.inv(product_without(q, &own)),
                weight: product_without(q, field),
                field: own,
            }
        };
        let (helpers, minus_product) =
            (moduli.iter().map(helper).collect(), field.neg(product_without(p, field)));
        Ok(Helpers { field, primes: helpers, minus_product })
    }
}

/// The error as spectra.
pub struct Transformed<'a> {
    helpers: &'a Helpers<'a>,
    spectra: Vec<Spectra>,
    degree: usize,
}

impl<'a> Transformed<'a> {
    /// From the first digits of F.
    pub fn new(helpers: &'a Helpers, first: &[i64]) -> Self {
        let degree = first.len() - 1;
        let start = |helper: &Helper| Spectra {
            a: vec![],
            b: vec![],
            error: helper.spectrum(first, false, transform_size(degree)),
        };
        Transformed { helpers, spectra: helpers.primes.iter().map(start).collect(), degree }
    }
}

impl Residual for Transformed<'_> {
    /// Each coefficient is Σ yᵢ·M/qᵢ − t·M, where t is Σ yᵢ/qᵢ rounded.
    fn advance(&mut self, digits: [&[i64]; 3]) -> Vec<Residue> {
        let (field, len) = (self.helpers.field, self.degree);
        let (mut error, mut multiples) = (vec![Residue::ZERO; len], vec![0.5; len]);
        for (spectra, helper) in self.spectra.iter_mut().zip(&self.helpers.primes) {
            spectra.advance(helper, digits);
            let image = helper.transform.inverse(&[[&spectra.error, &helper.ones]], helper.factor);
            let ys = || image[..len].iter().map(|&y| helper.field.integer(y) as i64);
            let reciprocal = 1.0 / helper.field.characteristic() as f64;
            multiples.iter_mut().zip(ys()).for_each(|(sum, y)| *sum += y as f64 * reciprocal);
            slices::add_scaled(field, &mut error, helper.weight, &slices::signed(field, ys()));
        }
        let multiples = slices::signed(field, multiples.into_iter().map(|t| t as i64));
        slices::add_scaled(field, &mut error, self.helpers.minus_product, &multiples);
        error
    }
}
