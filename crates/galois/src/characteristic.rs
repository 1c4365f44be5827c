//! Characteristic polynomials, and through them the determinants of matrices of polynomials.

use collins_base::{Integer, Options, Result};
use collins_kernels::matrices::PANEL;
use collins_kernels::slices::PAIR;

use crate::echelon;
use crate::field::{Element, FiniteField};

/// det(t·I − A) for the square matrix with these entries, constant term first, in about n³ products.
///
/// It builds a triangular basis u_0, u_1, … in which A is a Hessenberg matrix: u_(k+1) is what is left of u_k·A after
/// the earlier vectors are taken out, or a unit vector if nothing is.
#[inline(never)]
pub fn polynomial<F: FiniteField>(field: &F, matrix: &[F::Elem], options: &Options) -> Result<Vec<F::Elem>> {
    let (order, zero) = (matrix.len().isqrt(), F::Elem::default());
    let (stride, minus_one) = ((order + 1).next_multiple_of(PAIR), field.neg(&field.one()));
    // Row j of `basis` is −u_j, and that of `polys` belongs to the leading block of order j.
    let [mut cells, mut basis, mut polys] = [(); 3].map(|()| vec![zero.clone(); (order + 1) * stride]);
    for (padded, row) in cells.chunks_exact_mut(stride).zip(matrix.chunks_exact(order.max(1))) {
        padded[..order].clone_from_slice(row);
    }
    let (mut vector, mut weights) = (vec![zero.clone(); stride], Vec::with_capacity(order));
    polys[0] = field.one();
    for k in 0..order {
        options.advance(k, order)?;
        vector[k] = field.one();
        field.add_scaled(&mut basis[k * stride + k..], &minus_one, &vector[k..]);
        let mut image = vec![zero.clone(); stride];
        field.add_rows(&mut image, &vector[k..order], &cells[k * stride..], stride);
        let mut column = take_out(field, &mut image, &basis[..(k + 1) * stride]);

        weights.push(minus_one.clone());
        field.multiply(&mut column, &weights);
        let (earlier, next) = polys.split_at_mut((k + 1) * stride);
        next[1..k + 2].clone_from_slice(&earlier[k * stride..][..=k]);
        for (first, factors) in (0..).step_by(PANEL).zip(column.chunks(PANEL)) {
            let len = (first + factors.len()).next_multiple_of(PAIR);
            field.add_rows(&mut next[..len], factors, &earlier[first * stride..], stride);
        }

        if let Some(other) = (k + 1..order).find(|&j| !image[j].is_zero()).filter(|&j| j != k + 1) {
            (0..order).for_each(|j| cells.swap((k + 1) * stride + j, other * stride + j));
            let rows = cells.chunks_exact_mut(stride).chain(basis.chunks_exact_mut(stride).take(k + 1));
            rows.chain([&mut image[..]]).for_each(|row| row.swap(k + 1, other));
        }
        let below = image[k + 1].clone();
        field.scale(&mut weights, &below);
        field.scale(&mut image[k + 1..], &field.inv(&below));
        vector = image;
    }
    Ok(polys[order * stride..][..=order].to_vec())
}

/// Clears the first coordinates of `image` by the negated vectors in `basis`, and returns their factors.
fn take_out<F: FiniteField>(field: &F, image: &mut [F::Elem], basis: &[F::Elem]) -> Vec<F::Elem> {
    let (stride, mut factors) = (image.len(), Vec::<F::Elem>::with_capacity(basis.len() / image.len()));
    for panel in basis.chunks(PANEL * stride) {
        let first = factors.len();
        for j in first..first + panel.len() / stride {
            let taken = field.dot(factors[first..].iter().zip(panel[j..].iter().step_by(stride)));
            factors.push(field.add(&image[j], &taken));
        }
        let start = first / PAIR * PAIR;
        field.add_rows(&mut image[start..], &factors[first..], &panel[start..], stride);
    }
    factors
}

/// det(D·t + M), constant term first, for the entries of M followed by the diagonal of D; nothing if that has a zero.
pub fn of_pencil<F: FiniteField>(
    field: &F,
    mut entries: Vec<F::Elem>,
    order: usize,
    options: &Options,
) -> Result<Option<Vec<F::Elem>>> {
    let mut diagonal = entries.split_off(order * order);
    let lead = diagonal.iter().fold(field.one(), |product, c| field.mul(&product, c));
    if lead.is_zero() {
        return Ok(None);
    }
    field.invert_all(&mut diagonal);
    entries.chunks_mut(order).zip(&diagonal).for_each(|(row, c)| field.scale(row, &field.neg(c)));
    let mut poly = polynomial(field, &entries, options)?;
    field.scale(&mut poly, &lead);
    Ok(Some(poly))
}

/// det A(t) for A = A_0 + A_1·t + … + A_d·t^d, whose matrices of this order n follow each other, as n·d + 1
/// coefficients. The characteristic of the field must exceed n·d.
///
/// Where A(a) is regular, it is the leading coefficient of y^d·A(a + 1/y), whose determinant is therefore det A(a)
/// times the characteristic polynomial of a block companion matrix.
pub fn of_matrix_polynomial<F: FiniteField>(
    field: &F,
    mut entries: Vec<F::Elem>,
    order: usize,
    options: &Options,
) -> Result<Vec<F::Elem>> {
    let (cells, minus_one) = (order * order, field.neg(&field.one()));
    let size = entries.len() / order - order;
    for point in 0..=size {
        let rows = (0..order).flat_map(|i| entries[i * order..].chunks(cells).map(|rest| &rest[..order]));
        let Some((lead, mut companion)) =
            echelon::solve(field, &rows.collect::<Vec<_>>().concat(), order, options)?
        else {
            shift(field, &mut entries, cells, &field.one(), options)?;
            continue;
        };
        field.scale(&mut companion, &minus_one);
        companion.resize(size * size, F::Elem::default());
        (order..size).for_each(|i| companion[i * size + i - order] = field.one());
        let mut poly = polynomial(field, &companion, options)?;
        poly.reverse();
        field.scale(&mut poly, &lead);
        shift(field, &mut poly, 1, &field.neg(&field.encode(&Integer::from(point))), options)?;
        return Ok(poly);
    }
    // It has more zeros than its degree allows.
    Ok(vec![F::Elem::default(); size + 1])
}

/// Puts t + `by` for t in a polynomial whose coefficients have `width` entries each.
fn shift<F: FiniteField>(
    field: &F,
    poly: &mut [F::Elem],
    width: usize,
    by: &F::Elem,
    options: &Options,
) -> Result<()> {
    if !by.is_zero() {
        for start in (0..poly.len() - width).step_by(width).rev() {
            options.check()?;
            let higher = poly[start + width..].to_vec();
            field.add_scaled(&mut poly[start..], by, &higher);
        }
    }
    Ok(())
}
