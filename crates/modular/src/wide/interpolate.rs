//! Dense interpolation point by point, and sparse interpolation with known monomials.

use collins_ring::{Options, Result};

use super::{Elem, Field, is_zero};

/// The value at `x` of a polynomial, constant term first.
fn evaluate(field: &Field, polynomial: &[Elem], x: &Elem) -> Elem {
    polynomial.iter().rev().fold(field.zero(), |value, c| {
        let mut next = c.clone();
        field.add_product(&mut next, &value, x);
        next
    })
}

/// Multiplies by x − root.
fn add_root(field: &Field, polynomial: &mut Vec<Elem>, root: &Elem) {
    let old = polynomial.clone();
    polynomial.insert(0, field.zero());
    field.add_scaled(polynomial, &field.neg(root), &old);
}

/// Several polynomials through the same points.
pub(crate) struct Newton {
    pub polynomials: Vec<Vec<Elem>>,
    /// The monic polynomial that vanishes at the points.
    vanishing: Vec<Elem>,
}

impl Newton {
    pub fn new(field: &Field, x: &Elem, values: impl Iterator<Item = Elem>) -> Self {
        Newton {
            polynomials: values.map(|value| vec![value]).collect(),
            vanishing: vec![field.neg(x), field.one()],
        }
    }

    pub fn points(&self) -> usize {
        self.vanishing.len() - 1
    }

    /// Adds a point. Returns whether that changed a polynomial.
    pub fn add(&mut self, field: &Field, x: &Elem, values: Vec<Elem>) -> bool {
        let (weight, minus_one) = (field.inv(&evaluate(field, &self.vanishing, x)), field.neg(&field.one()));
        let mut changed = false;
        for (polynomial, mut error) in self.polynomials.iter_mut().zip(values) {
            field.add_product(&mut error, &evaluate(field, polynomial, x), &minus_one);
            if !is_zero(&error) {
                polynomial.resize(self.vanishing.len(), field.zero());
                field.add_scaled(polynomial, &field.mul(&error, &weight), &self.vanishing);
                changed = true;
            }
        }
        add_root(field, &mut self.vanishing, x);
        changed
    }
}

/// The equations Σ cᵢ·rᵢʲ = sⱼ for j from 0, with distinct rᵢ.
pub(crate) struct Vandermonde {
    roots: Vec<Elem>,
    /// ∏ (x − rᵢ).
    master: Vec<Elem>,
    /// 1/master′(rᵢ).
    weights: Vec<Elem>,
}

impl Vandermonde {
    pub fn new(field: &Field, roots: Vec<Elem>, options: &Options) -> Result<Self> {
        let mut master = vec![field.one()];
        roots.iter().try_for_each(|root| options.check().map(|()| add_root(field, &mut master, root)))?;
        let slope: Vec<Elem> =
            (1u64..).zip(&master[1..]).map(|(i, c)| field.mul(c, &field.encode(&i.into()))).collect();
        let weight =
            |root| if roots.len() == 1 { field.one() } else { field.inv(&evaluate(field, &slope, root)) };
        let weights =
            roots.iter().map(|root| options.check().map(|()| weight(root))).collect::<Result<_>>()?;
        Ok(Vandermonde { roots, master, weights })
    }

    /// The cᵢ. As Σ sⱼ/x^(j+1) = Σ cᵢ/(x − rᵢ), they are the residues of a fraction over `master`.
    pub fn solve(&self, field: &Field, sequence: &[Elem], options: &Options) -> Result<Vec<Elem>> {
        let mut numerator = vec![field.zero(); self.roots.len()];
        for (j, s) in sequence.iter().enumerate().take(self.roots.len()) {
            options.check()?;
            field.add_scaled(&mut numerator, s, &self.master[j + 1..]);
        }
        let residue =
            |(root, weight)| options.check().map(|()| field.mul(&evaluate(field, &numerator, root), weight));
        self.roots.iter().zip(&self.weights).map(residue).collect()
    }
}
