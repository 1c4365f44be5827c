//! Hensel lifting down a tree, one p-adic digit at a time.
//!
//! A node has F = A·B, all monic, where F = Σ Fⱼ·pʲ and so on. With the digits below j known, the integer polynomial
//! Eⱼ = (Eⱼ₋₁ − Aⱼ₋₁·B₀ − A₀·Bⱼ₋₁)/p + Fⱼ − Σ Aᵢ·Bⱼ₋ᵢ, summed over 0 < i < j, gives the next by
//! Aⱼ·B₀ + A₀·Bⱼ ≡ Eⱼ modulo p. Since Eⱼ has little over two digits, it is kept as spectra modulo a few table primes,
//! where the sum, the only part of quadratic cost, is pointwise in vector lanes.

use collins_base::{Integer, Options, Result, map_tasks};
use collins_galois::Polys;
use collins_kernels::ntt::{self, Transform};
use collins_kernels::{Field, Residue, primes, slices};

use super::dense::{self, Dense};
use crate::cost;

/// For each power of p, the digits of all coefficients.
type Digits = Vec<Vec<i64>>;

/// Monic factors of a polynomial modulo a power of a prime.
pub struct Lifted {
    pub modulus: Integer,
    pub factors: Vec<Dense>,
}

impl Lifted {
    /// Lifts the monic, coprime factors of `f` modulo a prime below 2^48 to a modulus of at least this length.
    pub fn new(
        f: &[Integer],
        field: &Field,
        factors: &[Vec<Residue>],
        bits: f64,
        options: &Options,
    ) -> Result<Self> {
        let count = (bits / (field.characteristic() as f64).log2()).ceil().max(1.0) as usize;
        let integers = |image: &Vec<Residue>| image.iter().map(|&c| field.integer(c).into()).collect();
        let p = Integer::from(field.characteristic());
        if count == 1 {
            return Ok(Lifted { modulus: p, factors: factors.iter().map(integers).collect() });
        }
        let (lifter, radix) = (Lifter::new(field, f.len() - 1, count, options)?, Radix::new(&p, count));
        let modulus = p.pow(count as u32);
        let inverse =
            dense::lead(f).clone().modulo(&modulus).inverse_modulo(&modulus).expect("p keeps the degree");
        let mut digits = vec![vec![0; f.len()]; count];
        for (power, c) in f.iter().enumerate() {
            options.check()?;
            radix.split((c * &inverse).modulo(&modulus), &mut digits, power);
        }
        let join = |(digits, image): (Digits, &Vec<Residue>)| {
            (0..image.len()).map(|power| options.check().map(|()| radix.join(&digits, power))).collect()
        };
        let lifted = lifter.lift(digits, &Tree::new(&lifter.polys, factors)?)?;
        Ok(Lifted { factors: lifted.into_iter().zip(factors).map(join).collect::<Result<_>>()?, modulus })
    }

    /// The primitive polynomial that these factors stand for, if they give a true factor of a polynomial with this
    /// leading coefficient and the modulus is large enough.
    pub fn candidate(&self, members: &[usize], lead: &Integer, options: &Options) -> Result<Dense> {
        let half = &self.modulus >> 1;
        let balanced = |c: Integer| (c * lead + &half).modulo(&self.modulus) - &half;
        dense::primitive(self.product(members, options)?.into_iter().map(balanced).collect(), options)
    }

    fn product(&self, members: &[usize], options: &Options) -> Result<Dense> {
        if let [member] = members {
            return Ok(self.factors[*member].clone());
        }
        let (left, right) = members.split_at(members.len() / 2);
        let product = dense::product(&self.product(left, options)?, &self.product(right, options)?, options)?;
        product.into_iter().map(|c| options.check().map(|()| c.modulo(&self.modulus))).collect()
    }
}

/// p, p², p⁴, …, to pass between integers and their digits by halves.
struct Radix(Vec<Integer>);

impl Radix {
    fn new(p: &Integer, count: usize) -> Self {
        Radix(
            std::iter::successors(Some(p.clone()), |power| Some(power * power))
                .take((count - 1).ilog2() as usize + 1)
                .collect(),
        )
    }

    fn split(&self, n: Integer, digits: &mut [Vec<i64>], place: usize) {
        let Some(level) = (digits.len() - 1).checked_ilog2() else {
            return digits[0][place] = n.to_i64().expect("one digit");
        };
        let ((high, low), (lower, upper)) =
            (num_integer::Integer::div_rem(&n, &self.0[level as usize]), digits.split_at_mut(1 << level));
        self.split(low, lower, place);
        self.split(high, upper, place);
    }

    fn join(&self, digits: &[Vec<i64>], place: usize) -> Integer {
        let Some(level) = (digits.len() - 1).checked_ilog2() else {
            return digits[0].get(place).map_or(Integer::ZERO, |&digit| digit.into());
        };
        let (lower, upper) = digits.split_at(1 << level);
        self.join(upper, place) * &self.0[level as usize] + self.join(lower, place)
    }
}

/// A product modulo p, with its two parts.
struct Tree {
    product: Vec<Residue>,
    parts: Option<Box<[Tree; 2]>>,
}

impl Tree {
    fn new(polys: &Polys<Field>, factors: &[Vec<Residue>]) -> Result<Tree> {
        if let [factor] = factors {
            return Ok(Tree { product: factor.clone(), parts: None });
        }
        // The cut halves the degree as nearly as the order allows.
        let mut left = factors.iter().map(|factor| factor.len() - 1).sum::<usize>() as isize;
        let is_left = |factor: &&Vec<Residue>| {
            left -= 2 * (factor.len() as isize - 1);
            left + factor.len() as isize > 0
        };
        let (left, right) =
            factors.split_at(factors.iter().take_while(is_left).count().clamp(1, factors.len() - 1));
        let parts = [Tree::new(polys, left)?, Tree::new(polys, right)?];
        Ok(Tree { product: polys.mul(&parts[0].product, &parts[1].product)?, parts: Some(Box::new(parts)) })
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

struct Lifter<'a> {
    polys: Polys<'a, Field>,
    helpers: Vec<Helper>,
    /// −M modulo p.
    minus_product: Residue,
}

fn transform_size(degree: usize) -> usize {
    degree.next_power_of_two().max(ntt::MIN_SIZE)
}

impl<'a> Lifter<'a> {
    fn new(field: &'a Field, degree: usize, digits: usize, options: &'a Options) -> Result<Self> {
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
        Ok(Lifter { polys: Polys::new(field, options), helpers, minus_product })
    }

    /// The digits of each leaf, given those of the product.
    fn lift(&self, digits: Digits, tree: &Tree) -> Result<Vec<Digits>> {
        let Some([a, b]) = tree.parts.as_deref() else { return Ok(vec![digits]) };
        let nanos = cost::node_nanos(tree.product.len(), digits.len() as f64);
        let parts = self.node(digits, [&a.product, &b.product])?.into_iter().zip([a, b]);
        Ok(map_tasks(parts, nanos, |(digits, tree)| self.lift(digits, tree))?.into_iter().flatten().collect())
    }

    fn node(&self, f: Digits, images: [&[Residue]; 2]) -> Result<[Digits; 2]> {
        let (polys, field, degree) = (&self.polys, self.polys.field(), f[0].len() - 1);
        let integers = |image: &[Residue]| image.iter().map(|&c| field.integer(c) as i64).collect::<Vec<_>>();
        let bezout = polys.xgcd(images[0], images[1])?;
        let moduli = [polys.modulus(images[0])?, polys.modulus(images[1])?];
        let inverses = [polys.multiplier(bezout.t, &moduli[0])?, polys.multiplier(bezout.s, &moduli[1])?];
        let start = |helper: &Helper| Spectra {
            a: vec![],
            b: vec![],
            error: helper.spectrum(&f[0], false, transform_size(degree)),
        };
        let mut spectra: Vec<Spectra> = self.helpers.iter().map(start).collect();
        let mut parts = images.map(|image| vec![integers(image)]);
        for j in 1..f.len() {
            polys.options().advance(j, f.len())?;
            for (spectra, helper) in spectra.iter_mut().zip(&self.helpers) {
                spectra.advance(helper, [&parts[0][j - 1], &parts[1][j - 1], &f[j]]);
            }
            let error = self.error(&spectra, degree);
            for ((part, modulus), inverse) in parts.iter_mut().zip(&moduli).zip(&inverses) {
                part.push(integers(&polys.mul_by(
                    &polys.remainder(error.clone(), modulus)?,
                    inverse,
                    modulus,
                )?));
            }
        }
        Ok(parts)
    }

    /// The `len` coefficients of the error modulo p. Each is Σ yᵢ·M/qᵢ − t·M, where t is Σ yᵢ/qᵢ rounded.
    fn error(&self, spectra: &[Spectra], len: usize) -> Vec<Residue> {
        let (field, mut error, mut multiples) =
            (self.polys.field(), vec![Residue::ZERO; len], vec![0.5; len]);
        for (Spectra { error: spectrum, .. }, helper) in spectra.iter().zip(&self.helpers) {
            let image = helper.transform.inverse(&[[spectrum, &helper.ones]], helper.factor);
            let ys = || image[..len].iter().map(|&y| helper.field.integer(y) as i64);
            let reciprocal = 1.0 / helper.field.characteristic() as f64;
            multiples.iter_mut().zip(ys()).for_each(|(sum, y)| *sum += y as f64 * reciprocal);
            slices::add_scaled(field, &mut error, helper.weight, &slices::signed(field, ys()));
        }
        let multiples = slices::signed(field, multiples.into_iter().map(|t| t as i64));
        slices::add_scaled(field, &mut error, self.minus_product, &multiples);
        error
    }
}
