//! Lists of integers to and from their residues, with remainder and product trees when they are long.

use std::sync::OnceLock;

use collins_kernels::limbs::{self, Digits, Remainderer};
use collins_kernels::{Block, Bundle, Field, LANES, Residue, slices};
use num_bigint::{BigInt, Sign};
use num_integer::Integer as _;

use crate::integer::Repr;
use crate::{Integer, Options, Result, map_tasks};

/// With more primes than this, num-bigint's subquadratic division beats the vectorized quadratic reduction.
/// Set by univariate GCDs with coefficients of 10^5 to 10^7 bits.
const MAX_REDUCTION_LEAF: usize = 1 << 13;
/// With more primes than this, a product tree beats the quadratic sum. Set by resultants of degree 500.
const MAX_LIFTING_LEAF: usize = 128;

/// The residues of numbers in `0..p`, for any prime below 2^64.
pub fn word_residues(values: &[Integer], field: &Field) -> Vec<Residue> {
    // A residue beyond an `i64` is less than 2^63 below p.
    let word = |n: &Integer| match n.0 {
        Repr::Small(n) => n,
        Repr::Big(_) => {
            n.to_u64().expect("a residue of a word-size prime").wrapping_sub(field.characteristic()) as i64
        }
    };
    slices::signed(field, values.iter().map(word))
}

/// Integers modulo some table primes. Those longer than a word are reduced in advance, eight primes at a time.
pub struct Residues<'a> {
    values: &'a [Integer],
    fields: &'a [Field],
    /// For each eight primes, a block for each long value.
    long: Vec<Vec<Block>>,
}

/// Integers that are to be reduced modulo several batches of primes.
pub struct Reducer<'a> {
    values: &'a [Integer],
    long: Vec<&'a BigInt>,
    digits: OnceLock<Digits>,
}

impl<'a> Reducer<'a> {
    /// For these values.
    pub fn new(values: &'a [Integer]) -> Self {
        let mut long = Vec::new();
        for n in values {
            if let Repr::Big(n) = &n.0 {
                long.push(&**n);
            }
        }
        Reducer { values, long, digits: OnceLock::new() }
    }

    /// The values modulo the primes of `fields`.
    pub fn modulo<'f>(&self, fields: &'f [Field], options: &Options) -> Result<Residues<'f>>
    where
        'a: 'f,
    {
        let long = if self.long.is_empty() || fields.is_empty() {
            Vec::new()
        } else {
            reduce(&self.long, &self.digits, fields, options)?
        };
        Ok(Residues { values: self.values, fields, long })
    }
}

impl<'a> Residues<'a> {
    /// `values` modulo the primes of `fields`.
    pub fn new(values: &'a [Integer], fields: &'a [Field], options: &Options) -> Result<Self> {
        Reducer::new(values).modulo(fields, options)
    }

    #[inline(always)]
    fn convert<T>(&self, group: usize, short: impl Fn(i64) -> T, pick: impl Fn(&Block) -> T) -> Vec<T> {
        let mut long = self.long.get(group).map_or(&[][..], Vec::as_slice).iter();
        let mut residues = Vec::with_capacity(self.values.len());
        for n in self.values {
            residues.push(match n.0 {
                Repr::Small(n) => short(n),
                Repr::Big(_) => pick(long.next().expect("one for each long value")),
            });
        }
        residues
    }

    /// The residues modulo one prime.
    pub fn image(&self, prime: usize) -> Vec<Residue> {
        let field = &self.fields[prime];
        if self.long.is_empty() {
            return slices::signed(field, self.values.iter().map(|n| n.to_i64().expect("none is long")));
        }
        self.convert(prime / LANES, |n| field.signed(n), |block| block[prime % LANES])
    }

    /// The residues modulo each eight primes.
    pub fn into_groups(self) -> impl Iterator<Item = Self> {
        let mut long = self.long.into_iter();
        self.fields.chunks(LANES).map(move |fields| Residues {
            values: self.values,
            fields,
            long: long.next().into_iter().collect(),
        })
    }

    /// The residues modulo the first eight primes, which `bundle` holds.
    pub fn into_blocks(mut self, bundle: &Bundle) -> Vec<Block> {
        match self.long.first_mut() {
            Some(long) if long.len() == self.values.len() => std::mem::take(long),
            _ => self.convert(0, |n| bundle.signed(n), |block| *block),
        }
    }
}

/// The product of the primes.
pub fn modulus(fields: &[Field]) -> Integer {
    product(fields).into()
}

fn product(fields: &[Field]) -> BigInt {
    match fields {
        [field] => field.characteristic().into(),
        _ => product(&fields[..fields.len() / 2]) * product(&fields[fields.len() / 2..]),
    }
}

fn reduce(
    values: &[&BigInt],
    cut: &OnceLock<Digits>,
    fields: &[Field],
    options: &Options,
) -> Result<Vec<Vec<Block>>> {
    let digits = values.iter().map(|n| n.iter_u32_digits().len()).max().unwrap_or(0);
    if fields.len() > MAX_REDUCTION_LEAF && digits > MAX_REDUCTION_LEAF {
        let (left, right) = fields.split_at((fields.len() / 2).next_multiple_of(LANES));
        let halves = map_tasks([left, right], f64::INFINITY, |half| {
            let modulus = product(half);
            let remainders = values.iter().map(|n| options.check().map(|()| *n % &modulus));
            reduce(
                &remainders.collect::<Result<Vec<_>>>()?.iter().collect::<Vec<_>>(),
                &OnceLock::new(),
                half,
                options,
            )
        })?;
        return Ok(halves.into_iter().flatten().collect());
    }
    let cut = cut.get_or_init(|| {
        let mut cut = Digits::new(&fields[0], values.iter().map(|n| n.iter_u64_digits().len()));
        values.iter().for_each(|n| cut.push(n.sign() == Sign::Minus, n.iter_u64_digits()));
        cut
    });
    map_tasks(
        fields.chunks(LANES),
        0.15 * values.len() as f64 * digits as f64 * fields.len() as f64,
        |group| options.check().map(|()| cut.reduce(&Bundle::new(group))),
    )
}

/// Chinese remaindering. `images[i]` holds the residues of a list of integers modulo table prime `fields[i]`.
/// Each result has those residues, and is the one below 0.49 times the product of the primes if there is one.
pub fn lift(fields: &[Field], images: Vec<Vec<Residue>>, options: &Options) -> Result<Vec<Integer>> {
    if let ([field], [image]) = (fields, &images[..]) {
        let p = field.characteristic() as i64;
        let balanced = |n: i64| Integer::from(if n > p / 2 { n - p } else { n });
        return Ok(image.iter().map(|&residue| balanced(field.integer(residue) as i64)).collect());
    }
    if fields.len() <= MAX_LIFTING_LEAF {
        return lift_leaf(fields, images, None, options);
    }
    let modulus = modulus(fields);
    let half = &modulus >> 1;
    let balanced = |n: Integer| (n + &half).mod_floor(&modulus) - &half;
    Ok(lift_tree(fields, images, &BigInt::from(1), options)?.into_iter().map(balanced).collect())
}

/// Integers that have the given residues after multiplication by `outer`.
fn lift_tree(
    fields: &[Field],
    mut images: Vec<Vec<Residue>>,
    outer: &BigInt,
    options: &Options,
) -> Result<Vec<Integer>> {
    if fields.len() <= MAX_LIFTING_LEAF {
        return lift_leaf(fields, images, Some(outer), options);
    }
    let (left, right) = fields.split_at(fields.len() / 2);
    let (left_modulus, right_modulus) = (product(left), product(right));
    let right_values =
        lift_tree(right, images.split_off(left.len()), &(outer * &left_modulus % &right_modulus), options)?;
    let left_values = lift_tree(left, images, &(outer * &right_modulus % &left_modulus), options)?;
    let nanos = left_values.len() as f64 * fields.len() as f64 * 100.0;
    let (left_modulus, right_modulus) = (Integer::from(left_modulus), Integer::from(right_modulus));
    map_tasks(left_values.into_iter().zip(right_values), nanos, |(left, right)| {
        options.check().map(|()| left * &right_modulus + right * &left_modulus)
    })
}

fn lift_leaf(
    fields: &[Field],
    images: Vec<Vec<Residue>>,
    outer: Option<&BigInt>,
    options: &Options,
) -> Result<Vec<Integer>> {
    const VALUES_PER_TASK: usize = 64;
    let remainderer = Remainderer::new(fields);
    let mut divisors = remainderer.cofactor_residues(fields);
    if let Some(outer) = outer {
        let residues = reduce(&[outer], &OnceLock::new(), fields, options)?.into_iter().flatten().flatten();
        divisors.iter_mut().zip(fields).zip(residues).for_each(|((d, field), r)| *d = field.mul(*d, r));
    }
    let groups = fields.chunks(LANES).zip(divisors.chunks(LANES));
    let inverses = groups.flat_map(|(group, divisors)| Bundle::new(group).inv(&slices::padded(divisors)));
    let scaled = fields.iter().zip(images).zip(inverses);
    let scaled: Vec<Vec<u64>> =
        scaled.map(|((field, image), inverse)| limbs::scaled(field, image, inverse)).collect();
    let count = scaled[0].len();
    let nanos = count as f64 * (60.0 + 0.4 * (fields.len() * fields.len()) as f64);
    let parts = map_tasks((0..count).step_by(VALUES_PER_TASK), nanos, |start| {
        options.check()?;
        let (mut ys, mut limbs) = (vec![0; fields.len()], Vec::new());
        let value = |index: usize| {
            ys.iter_mut().zip(&scaled).for_each(|(y, image)| *y = image[index]);
            if ys.iter().all(|&y| y == 0) {
                return Integer::ZERO;
            }
            let negative = remainderer.combine(&ys, &mut limbs);
            Integer::from_limbs(negative, &limbs)
        };
        Ok((start..count.min(start + VALUES_PER_TASK)).map(value).collect::<Vec<_>>())
    })?;
    let mut values = Vec::with_capacity(count);
    parts.into_iter().for_each(|part| values.extend(part));
    Ok(values)
}
