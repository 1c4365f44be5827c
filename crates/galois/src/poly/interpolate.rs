//! Dense interpolation: by two products at geometric points, by a matrix at any points, or point by point.

use collins_base::{Random, Result};

use super::arithmetic::Polys;
use crate::cost;
use crate::field::{Element, FiniteField};

/// Distinct points c·qⁱ, with the tables to interpolate at them.
///
/// With uᵢ = (q − 1)(q² − 1)…(qⁱ − 1) and tᵢ = q^(i(i−1)/2), both the Newton coefficients of the values and
/// their expansion in powers are products by the series Σ (−1)ⁱ·tᵢ/uᵢ·xⁱ (Bostan and Schost, 2005).
pub struct GeometricPoints<E> {
    points: Vec<E>,
    inverse_u: Vec<E>,
    series: Vec<E>,
    u_over_t: Vec<E>,
    /// 1/(uᵢ·cⁱ).
    unscale: Vec<E>,
}

impl<E: Element> GeometricPoints<E> {
    /// `count` pseudo-random points in a field of more than `count` elements.
    pub fn new<F: FiniteField<Elem = E>>(field: &F, count: usize, random: &mut Random) -> Self {
        assert!(0 < count && field.order() > count.into());
        let one = field.one();
        let powers = loop {
            let powers = field.geometric(&one, &field.random_unit(random), count);
            if powers[1..].iter().all(|power| !field.equal(power, &one)) {
                break powers;
            }
        };
        let first = field.random_unit(random);
        let (mut u, mut series) = (vec![one.clone(); count], vec![one.clone(); count]);
        for i in 1..count {
            u[i] = field.mul(&u[i - 1], &field.sub(&powers[i], &one));
            series[i] = field.mul(&series[i - 1], &field.neg(&powers[i - 1]));
        }
        // One inversion serves all three.
        let mut inverses = [&u[..], &series, std::slice::from_ref(&first)].concat();
        field.invert_all(&mut inverses);
        let mut unscale = field.geometric(&one, &inverses[2 * count], count);
        let mut u_over_t = u;
        field.multiply(&mut u_over_t, &inverses[count..]);
        u_over_t.iter_mut().skip(1).step_by(2).for_each(|value| *value = field.neg(value));
        let mut inverse_u = inverses;
        inverse_u.truncate(count);
        field.multiply(&mut series, &inverse_u);
        field.multiply(&mut unscale, &inverse_u);
        let mut points = powers;
        field.scale(&mut points, &first);
        GeometricPoints { points, inverse_u, series, u_over_t, unscale }
    }

    /// The points.
    pub fn points(&self) -> &[E] {
        &self.points
    }

    /// The two triangular steps of [`GeometricPoints::interpolate`] as matrices: from values to multiples of the
    /// Newton coefficients, and from those to the coefficients of the powers.
    pub fn newton_matrices<F: FiniteField<Elem = E>>(&self, field: &F) -> [Vec<E>; 2] {
        let count = self.points.len();
        let [mut lower, mut upper] = [(); 2].map(|()| vec![E::default(); count * count]);
        for (k, (lower, upper)) in lower.chunks_mut(count).zip(upper.chunks_mut(count)).enumerate() {
            lower[..=k].clone_from_slice(&self.series[..=k]);
            lower[..=k].reverse();
            field.multiply(lower, &self.inverse_u);
            field.scale(lower, &self.u_over_t[k]);
            field.add_scaled(&mut upper[k..], &self.unscale[k], &self.series[..count - k]);
        }
        [lower, upper]
    }

    /// The coefficients of the polynomial that takes these values.
    pub fn interpolate<F: FiniteField<Elem = E>>(
        &self,
        polys: &Polys<F>,
        mut values: Vec<E>,
    ) -> Result<Vec<E>> {
        let (field, count) = (polys.field, self.points.len());
        field.multiply(&mut values, &self.inverse_u);
        let mut newton = polys.mul_range(&values, &self.series, 0..count)?;
        field.multiply(&mut newton, &self.u_over_t);
        newton.reverse();
        let mut coefficients = polys.mul_range(&newton, &self.series, 0..count)?;
        coefficients.reverse();
        field.multiply(&mut coefficients, &self.unscale);
        Ok(coefficients)
    }
}

/// Several polynomials through the same points, which come one at a time.
pub struct Newton<E> {
    /// Those through the points so far.
    pub polynomials: Vec<Vec<E>>,
    /// The monic polynomial that vanishes at the points.
    vanishing: Vec<E>,
}

impl<E: Element> Newton<E> {
    /// Starts with the `values` at `x`.
    pub fn new<F: FiniteField<Elem = E>>(field: &F, x: &E, values: impl Iterator<Item = E>) -> Self {
        Newton {
            polynomials: values.map(|value| vec![value]).collect(),
            vanishing: vec![field.neg(x), field.one()],
        }
    }

    /// How many points there are.
    pub fn points(&self) -> usize {
        self.vanishing.len() - 1
    }

    /// Adds a new point. Returns whether that changed a polynomial.
    pub fn add<F: FiniteField<Elem = E>>(&mut self, field: &F, x: &E, values: &[E]) -> bool {
        let powers = field.geometric(&field.one(), x, self.vanishing.len());
        let at_x = |polynomial: &[E]| field.dot(polynomial.iter().zip(&powers));
        let (weight, mut changed) = (field.inv(&at_x(&self.vanishing)), false);
        for (polynomial, value) in self.polynomials.iter_mut().zip(values) {
            let error = field.sub(value, &at_x(polynomial));
            if !error.is_zero() {
                polynomial.resize(self.vanishing.len(), E::default());
                field.add_scaled(polynomial, &field.mul(&error, &weight), &self.vanishing);
                changed = true;
            }
        }
        add_root(field, &mut self.vanishing, x);
        changed
    }
}

/// Multiplies monic `a` by x − root.
fn add_root<F: FiniteField>(field: &F, a: &mut Vec<F::Elem>, root: &F::Elem) {
    let mut lower = F::Elem::default();
    for c in a.iter_mut() {
        let next = field.sub(&lower, &field.mul(root, c));
        lower = std::mem::replace(c, next);
    }
    a.push(lower);
}

impl<F: FiniteField> Polys<'_, F> {
    /// ∏ (x − r).
    #[inline(never)]
    pub fn with_roots(&self, roots: &[F::Elem]) -> Result<Vec<F::Elem>> {
        if roots.len() > cost::MAX_PLAIN_ROOTS {
            let (left, right) = roots.split_at(roots.len() / 2);
            return self.mul(&self.with_roots(left)?, &self.with_roots(right)?);
        }
        let mut product = Vec::with_capacity(roots.len() + 1);
        product.push(self.field.one());
        roots.iter().for_each(|root| add_root(self.field, &mut product, root));
        Ok(product)
    }

    /// 1/master′(r) for the `roots` of `master`, if they are distinct.
    pub(super) fn weights(&self, master: &[F::Elem], roots: &[F::Elem]) -> Result<Option<Vec<F::Elem>>> {
        if roots.len() <= 1 {
            return Ok(Some(vec![self.field.one(); roots.len()]));
        }
        let mut weights = self.evaluate(&self.derivative(master), roots)?;
        self.field.invert_all(&mut weights);
        Ok(Some(weights).filter(|weights| !weights.iter().any(Element::is_zero)))
    }

    /// The inverse of the Vandermonde matrix of distinct `points`: row j takes values to the coefficient of xʲ.
    #[inline(never)]
    pub fn interpolation_matrix(&self, points: &[F::Elem]) -> Result<Vec<F::Elem>> {
        let (field, count) = (self.field, points.len());
        let master = self.with_roots(points)?;
        let weights = self.weights(&master, points)?.expect("distinct points");
        // Column i is master/(x − pointᵢ) times its weight, by synthetic division in all columns at once.
        let mut matrix = vec![F::Elem::default(); count * count];
        let mut row = weights.clone();
        for (out, c) in matrix.chunks_exact_mut(count).zip(&master[..count]).rev() {
            out.clone_from_slice(&row);
            field.multiply(&mut row, points);
            field.add_scaled(&mut row, c, &weights);
        }
        Ok(matrix)
    }
}
