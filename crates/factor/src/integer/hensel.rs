//! Hensel lifting down a tree, one p-adic digit at a time.
//!
//! At a node F = A·B with the error Eⱼ, the next digits solve Aⱼ·B₀ + A₀·Bⱼ ≡ Eⱼ modulo p.

use collins_base::{Integer, Options, Result, map_tasks};
use collins_galois::Polys;
use collins_kernels::{Field, Residue};

use super::dense::{self, Dense};
use super::residual::{Exact, Helpers, Residual, Transformed};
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
        let polys = Polys::new(field, options);
        let (tree, radix) = (Tree::new(&polys, factors)?, Radix::new(&p, count));
        let lifter = Lifter::new(polys, &tree, count)?;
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
        let lifted = lifter.lift(digits, &tree)?;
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

    fn has_long_node(&self, digits: usize) -> bool {
        self.parts.as_deref().is_some_and(|[a, b]| {
            !is_short([a.product.len(), b.product.len()], digits)
                || a.has_long_node(digits)
                || b.has_long_node(digits)
        })
    }
}

struct Lifter<'a> {
    polys: Polys<'a, Field>,
    /// Unless every node is short.
    helpers: Option<Helpers<'a>>,
}

fn is_short(lens: [usize; 2], digits: usize) -> bool {
    let size = digits as f64 * (lens[0] + lens[1]) as f64;
    size < Exact::MAX_SIZE
        && cost::exact_step_nanos(lens, digits as f64)
            < cost::transformed_step_nanos(lens[0] + lens[1] - 2, digits as f64)
}

impl<'a> Lifter<'a> {
    fn new(polys: Polys<'a, Field>, tree: &Tree, digits: usize) -> Result<Self> {
        let (degree, options) = (tree.product.len() - 1, polys.options());
        options.check_memory(32.0 * digits as f64 * degree as f64)?;
        let helpers =
            tree.has_long_node(digits).then(|| Helpers::new(polys.field(), degree, digits, options));
        Ok(Lifter { helpers: helpers.transpose()?, polys })
    }

    /// The digits of each leaf, given those of the product.
    fn lift(&self, digits: Digits, tree: &Tree) -> Result<Vec<Digits>> {
        let Some([a, b]) = tree.parts.as_deref() else { return Ok(vec![digits]) };
        let nanos = cost::node_nanos(tree.product.len(), digits.len() as f64);
        let parts = self.node(digits, [&a.product, &b.product])?.into_iter().zip([a, b]);
        Ok(map_tasks(parts, nanos, |(digits, tree)| self.lift(digits, tree))?.into_iter().flatten().collect())
    }

    fn node(&self, f: Digits, images: [&[Residue]; 2]) -> Result<[Digits; 2]> {
        let (polys, field, lens) = (&self.polys, self.polys.field(), images.map(<[_]>::len));
        let integers = |image: &[Residue]| image.iter().map(|&c| field.integer(c) as i64).collect::<Vec<_>>();
        let bezout = polys.xgcd(images[0], images[1])?;
        let moduli = [polys.modulus(images[0])?, polys.modulus(images[1])?];
        let inverses = [polys.multiplier(bezout.t, &moduli[0])?, polys.multiplier(bezout.s, &moduli[1])?];
        let mut residual: Box<dyn Residual> = match self.helpers.as_ref().filter(|_| !is_short(lens, f.len()))
        {
            Some(helpers) => Box::new(Transformed::new(helpers, &f[0])),
            None => Box::new(Exact::new(field, &f[0], lens, f.len())),
        };
        let mut parts = images.map(|image| vec![integers(image)]);
        for j in 1..f.len() {
            polys.options().advance(j, f.len())?;
            let error = residual.advance([&parts[0][j - 1], &parts[1][j - 1], &f[j]]);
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
}
