//! Linear systems and characteristic polynomials in lock step.

use super::{Mask, lanes_of, zeros};
use crate::lanes::Lanes;
use crate::{Block, Bundle, Stop, Stopped, ZERO_BLOCK, poll};

/// From this order on, a step is long enough to ask whether to stop.
const MIN_POLLED_ORDER: usize = 16;

/// Gauss and Jordan's elimination on (A | B), where A has this order, without exchanges. It leaves A⁻¹·B in the place
/// of B and returns det A, except that it returns 0 in a lane in which a leading minor vanishes.
pub fn solve(bundle: &Bundle, matrix: &mut [Block], order: usize, stop: Stop) -> Result<Block, Stopped> {
    let (width, mut determinant, mut upper) = (matrix.len() / order, bundle.signed(1), Vec::new());
    with_lanes!(bundle, |lanes| {
        for k in 0..order {
            if width >= MIN_POLLED_ORDER {
                poll(stop)?;
            }
            let pivot = matrix[k * width + k];
            let inverse = bundle.inv(&pivot);
            determinant = lanes.mul(&determinant, &pivot);
            upper.clear();
            for entry in &mut matrix[k * width + k + 1..(k + 1) * width] {
                *entry = lanes.mul(&*entry, &inverse);
                upper.push(*entry);
            }
            // The columns of an identity matrix fill one at a time.
            while upper.pop_if(|entry| zeros(entry) == Mask::MAX).is_some() {}
            for (i, row) in matrix.chunks_exact_mut(width).enumerate() {
                if i != k && zeros(&row[k]) != Mask::MAX {
                    let factor = lanes.neg(&row[k]);
                    for (entry, upper) in row[k + 1..].iter_mut().zip(&upper) {
                        *entry = lanes.dot(Some(&*entry), 1, |_| (&factor, upper));
                    }
                }
            }
        }
        Ok(determinant)
    })
}

/// In each lane, det(t·I − A), constant term first. The matrix is overwritten.
///
/// It builds a triangular basis u_0, u_1, … in which A is a Hessenberg matrix: u_(k+1) is what is left of A·u_k
/// after the earlier vectors are taken out, or a unit vector if nothing is. Each lane permutes its own coordinates.
pub fn characteristic(
    bundle: &Bundle,
    matrix: &mut [Block],
    order: usize,
    stop: Stop,
) -> Result<Vec<Block>, Stopped> {
    let (one, len) = (bundle.signed(1), order + 1);
    // Column j holds the characteristic polynomial of the leading block of order j, and below that the rest of −u_j.
    let mut table = vec![ZERO_BLOCK; len * len];
    let [mut vector, mut image, mut weights] = [(); 3].map(|()| vec![ZERO_BLOCK; order]);
    table[0] = one;
    with_lanes!(bundle, |lanes| {
        for k in 0..order {
            if order >= MIN_POLLED_ORDER {
                poll(stop)?;
            }
            (vector[k], weights[k]) = (one, lanes.neg(&one));
            let tail = &vector[k..];
            for first in (0..order).step_by(2) {
                let last = (first + 1).min(order - 1);
                let [a, b] = [first, last].map(|i| &matrix[i * order + k..][..tail.len()]);
                [image[first], image[last]] =
                    lanes.dot_pair(None, tail.len(), |j| [(&a[j], &tail[j]), (&b[j], &tail[j])]);
            }
            for i in k + 1..order {
                table[i * len + k] = lanes.neg(&vector[i]);
            }
            // The first k + 1 coordinates become column k of the Hessenberg matrix.
            for i in 1..=k {
                let (row, known) = (&table[i * len..][..i], &image[..i]);
                image[i] = lanes.dot(Some(&image[i]), i, |j| (&row[j], &known[j]));
            }
            for first in (k + 1..order).step_by(2) {
                let (last, known) = ((first + 1).min(order - 1), &image[..=k]);
                let [a, b] = [first, last].map(|i| &table[i * len..][..known.len()]);
                [image[first], image[last]] =
                    lanes.dot_pair(Some([&image[first], &image[last]]), known.len(), |j| {
                        [(&a[j], &known[j]), (&b[j], &known[j])]
                    });
            }
            for j in 0..=k {
                image[j] = lanes.mul(&image[j], &weights[j]);
            }
            for power in 0..=k {
                let lower = if power == 0 { ZERO_BLOCK } else { table[(power - 1) * len + k] };
                let factors = &image[power..=k];
                let row = &table[power * len + power..][..factors.len()];
                table[power * len + k + 1] = lanes.dot(Some(&lower), row.len(), |j| (&row[j], &factors[j]));
            }
            table[(k + 1) * len + k + 1] = one;
            if k + 1 == order {
                break;
            }
            if zeros(&image[k + 1]) != 0 {
                exchange(matrix, &mut table, &mut image, k + 1);
            }
            for weight in &mut weights[..=k] {
                *weight = lanes.mul(&*weight, &image[k + 1]);
            }
            if k + 2 < order {
                let inverse = bundle.inv(&image[k + 1]);
                for i in k + 2..order {
                    vector[i] = lanes.mul(&image[i], &inverse);
                }
            }
        }
        Ok(())
    })?;
    Ok(table.chunks_exact(len).map(|row| row[order]).collect())
}

/// Brings a later nonzero coordinate of `image` to place k, in each lane that needs and has one.
#[cold]
fn exchange(matrix: &mut [Block], table: &mut [Block], image: &mut [Block], k: usize) {
    let order = image.len();
    for lane in lanes_of(zeros(&image[k])) {
        let Some(other) = (k + 1..order).find(|&i| !image[i][lane].is_zero()) else { continue };
        let swap = |blocks: &mut [Block], a: usize, b: usize| {
            (blocks[a][lane], blocks[b][lane]) = (blocks[b][lane], blocks[a][lane]);
        };
        swap(image, k, other);
        (0..k).for_each(|j| swap(table, k * (order + 1) + j, other * (order + 1) + j));
        (0..order).for_each(|j| swap(matrix, k * order + j, other * order + j));
        (0..order).for_each(|i| swap(matrix, i * order + k, i * order + other));
    }
}
