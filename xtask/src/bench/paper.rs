//! The IBM 7094 times in G. E. Collins, "Subresultants and Reduced Polynomial Remainder Sequences",
//! Journal of the ACM 14 (1967), 128–142: Table 1, and the text of section 3 for longer coefficients.

use super::method::Method;
use crate::inputs::Shape;

/// The minutes that `method` took on a coprime pair of this shape, if the paper gives them.
pub fn minutes(shape: Shape, method: Method) -> Option<f64> {
    // Each row ends with the reduced algorithm, and starts with the slowest one that was run.
    let row: &[f64] = match (shape.variables, shape.digits, shape.degree) {
        (1, 2, 5) => &[0.0034, 0.018, 0.009, 0.0043],
        (1, 2, 10) => &[0.94, 0.15, 0.064, 0.023],
        (1, 2, 15) => &[0.51, 0.22, 0.077],
        (1, 2, 20) => &[1.19, 0.51, 0.21],
        (1, 2, 25) => &[2.29, 1.06, 0.43],
        (1, 2, 30) => &[3.81, 1.79, 0.78],
        (1, 2, 35) => &[3.25, 1.48],
        (2, 1, 3) => &[0.30, 0.02, 0.015],
        (2, 1, 4) => &[7.03, 0.35, 0.062],
        (2, 1, 5) => &[4.29, 0.23],
        (2, 1, 6) => &[0.67],
        (2, 1, 7) => &[1.81],
        (1, 4, 15) => &[0.18],
        (1, 8, 15) => &[0.53],
        _ => &[],
    };
    let from_the_right = [Method::Reduced, Method::Primitive, Method::Alpak, Method::Euclidean];
    from_the_right.iter().zip(row.iter().rev()).find(|(column, _)| **column == method).map(|(_, time)| *time)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_rows_lack_the_slow_algorithms() {
        let row = Method::ALL.map(|method| minutes(Shape::new(2, 5, 1), method));
        assert_eq!(row, [None, None, Some(4.29), Some(0.23), None, None]);
    }
}
