//! Coefficient lists as NumPy, MATLAB and Octave print them.

use collins_ring::{Error, MPoly, Parser, Rationals, Result};

/// The numbers in one printed list, in the order printed, which for `poly` in NumPy and MATLAB is the
/// highest power first.
///
/// It reads `[ 1. -3.  2.]`, `array([1., -3., 2.])`, `poly1d([1, -3, 2])`, `[1, -3, 2]`, `[1; -3; 2]`,
/// entries such as `np.float64(1.0)`, and bare rows or columns such as `1.0000  -3.0000  2.0000`. These may
/// come with MATLAB's `ans =`, its common factor `1.0e+03 *` and its `Columns 1 through 7` lines.
///
/// # Errors
///
/// Anything else, such as a matrix, a complex or non-finite number, or a list shortened with `...`.
/// A first entry of `0.0000` under a common factor is refused too, as it has lost all its digits.
///
/// ```
/// use collins::approx::parse_coefficients;
///
/// assert_eq!(parse_coefficients("array([ 1., -3.,  2.])")?, [1.0, -3.0, 2.0]);
/// assert_eq!(parse_coefficients("ans =\n  1.0e+03 *\n  0.0010  -1.5000")?, [1.0, -1500.0]);
/// assert!(parse_coefficients("[1. 2. ... 9.]").is_err());
/// # Ok::<(), collins::Error>(())
/// ```
pub fn parse_coefficients(text: &str) -> Result<Vec<f64>> {
    let list = Parser::new(Rationals).list(text).map_err(|error| Error::invalid(error.to_string()))?;
    let round = |(index, entry): (usize, &MPoly<Rationals>)| {
        let exact = entry.leading_coefficient().into_value();
        let cause = match exact.to_f64() {
            value if !value.is_finite() => "overflows",
            0.0 if !exact.is_zero() => "underflows",
            value => return Ok(value),
        };
        Err(Error::invalid(format!("coefficient {} of the list {cause} f64", index + 1)))
    };
    list.polynomials.iter().enumerate().map(round).collect()
}
