//! Dense interpolation: by two products at geometric points, or by a matrix at any points.

use super::Polys;
use crate::{Field, Random, Residue, Stopped, slices};

/// Distinct points c·qⁱ, with the tables to interpolate at them.
///
/// With uᵢ = (q − 1)(q² − 1)…(qⁱ − 1) and tᵢ = q^(i(i−1)/2), both the Newton coefficients of the values and
/// their expansion in powers are products by the series Σ (−1)ⁱ·tᵢ/uᵢ·xⁱ (Bostan and Schost, 2005).
pub struct GeometricPoints {
    points: Vec<Residue>,
    inverse_u: Vec<Residue>,
    series: Vec<Residue>,
    u_over_t: Vec<Residue>,
    /// 1/(uᵢ·cⁱ).
    unscale: Vec<Residue>,
}

impl GeometricPoints {
    /// `count` pseudo-random points in a field of more than `count` elements.
    pub fn new(field: &Field, count: usize, random: &mut Random) -> Self {
        assert!(0 < count && (count as u64) < field.size());
        let one = field.one();
        let powers = loop {
            let ratio = random.unit(field);
            let powers = slices::geometric(field, one, ratio, count);
            if powers[1..].iter().all(|&power| !field.equal(power, one)) {
                break powers;
            }
        };
        let first = random.unit(field);
        let (mut u, mut series) = (vec![one; count], vec![one; count]);
        let (mut u_term, mut t_term) = (one, one);
        for i in 1..count {
            (u_term, t_term) =
                (field.mul(u_term, field.sub(powers[i], one)), field.mul(t_term, field.neg(powers[i - 1])));
            (u[i], series[i]) = (u_term, t_term);
        }
        // One inversion serves all three.
        let mut inverses = [&u[..], &series, &[first]].concat();
        field.invert_all(&mut inverses);
        let mut unscale = slices::geometric(field, one, inverses[2 * count], count);
        let mut u_over_t = u;
        slices::multiply(field, &mut u_over_t, &inverses[count..]);
        u_over_t.iter_mut().skip(1).step_by(2).for_each(|value| *value = field.neg(*value));
        let mut inverse_u = inverses;
        inverse_u.truncate(count);
        slices::multiply(field, &mut series, &inverse_u);
        slices::multiply(field, &mut unscale, &inverse_u);
        let mut points = powers;
        slices::scale(field, &mut points, first);
        GeometricPoints { points, inverse_u, series, u_over_t, unscale }
    }

    /// The points.
    pub fn points(&self) -> &[Residue] {
        &self.points
    }

    /// The two triangular steps of [`GeometricPoints::interpolate`] as matrices: from values to multiples of the
    /// Newton coefficients, and from those to the coefficients of the powers.
    pub fn newton_matrices(&self, field: &Field) -> [Vec<Residue>; 2] {
        let count = self.points.len();
        let [mut lower, mut upper] = [(); 2].map(|()| vec![Residue::ZERO; count * count]);
        for (k, (lower, upper)) in lower.chunks_mut(count).zip(upper.chunks_mut(count)).enumerate() {
            lower[..=k].copy_from_slice(&self.series[..=k]);
            lower[..=k].reverse();
            slices::multiply(field, lower, &self.inverse_u);
            slices::scale(field, lower, self.u_over_t[k]);
            slices::add_scaled(field, &mut upper[k..], self.unscale[k], &self.series[..count - k]);
        }
        [lower, upper]
    }

    /// The coefficients of the polynomial that takes these values.
    pub fn interpolate(&self, polys: &mut Polys, mut values: Vec<Residue>) -> Result<Vec<Residue>, Stopped> {
        let (field, count) = (polys.field, self.points.len());
        slices::multiply(field, &mut values, &self.inverse_u);
        let mut newton = polys.mul_range(&values, &self.series, 0..count)?;
        slices::multiply(field, &mut newton, &self.u_over_t);
        newton.reverse();
        let mut coefficients = polys.mul_range(&newton, &self.series, 0..count)?;
        coefficients.reverse();
        slices::multiply(field, &mut coefficients, &self.unscale);
        Ok(coefficients)
    }
}

impl Polys<'_> {
    /// ∏ (x − r).
    pub fn with_roots(&mut self, roots: &[Residue]) -> Result<Vec<Residue>, Stopped> {
        const LEAF: usize = 64;
        if roots.len() > LEAF {
            let (left, right) = roots.split_at(roots.len() / 2);
            let (left, right) = (self.with_roots(left)?, self.with_roots(right)?);
            return self.mul(&left, &right);
        }
        let mut product = vec![Residue::ZERO; roots.len() + 1];
        product[0] = self.field.one();
        // Built with the highest power first, where a new factor leaves the earlier terms in place.
        for (degree, &root) in roots.iter().enumerate() {
            for i in (0..=degree).rev() {
                product[i + 1] = self.field.sub(product[i + 1], self.field.mul(root, product[i]));
            }
        }
        product.reverse();
        Ok(product)
    }

    /// The inverse of the Vandermonde matrix of distinct `points`: row j takes values to the coefficient of xʲ.
    pub fn interpolation_matrix(&mut self, points: &[Residue]) -> Result<Vec<Residue>, Stopped> {
        let (field, count) = (self.field, points.len());
        let master = self.with_roots(points)?;
        let mut weights = self.evaluate(&self.derivative(&master), points);
        field.invert_all(&mut weights);
        // Column i is master/(x − pointᵢ) times its weight, by synthetic division in all columns at once.
        let mut matrix = vec![Residue::ZERO; count * count];
        let mut row = weights.clone();
        for (out, &c) in matrix.chunks_exact_mut(count).zip(&master[..count]).rev() {
            out.copy_from_slice(&row);
            slices::multiply(field, &mut row, points);
            slices::add_scaled(field, &mut row, c, &weights);
        }
        Ok(matrix)
    }
}
