//! The methods of Eckstein's thesis, *Transformace Sylvestrovy matice a výpočet největšího společného
//! dělitele dvou polynomů* (2014), with its misprints corrected.

mod bezout;
mod euclid;
mod sylvester;

use std::ops::RangeInclusive;

use collins_ring::{Algorithm, Error, Options, Result};

use crate::numeric::{self, Qr, divide};
use crate::problem::Goal;
use crate::refine::{Factors, Fit, rounded};
use crate::subresultant::Subresultant;

pub const ALGORITHMS: &[Algorithm] = &[
    Algorithm::Euclidean,
    Algorithm::Sylvester,
    Algorithm::GaussNewton,
    Algorithm::Bezout,
    Algorithm::BezoutQr,
];

/// Finding all singular values takes cubic time, so larger matrices go to Algorithm 1.10 for a few.
const MAX_SVD_WIDTH: usize = 600;

/// Needs two or more inputs that are not constant.
pub fn solve(inputs: &[Vec<f64>], goal: Goal, algorithm: Algorithm, options: &Options) -> Result<Factors> {
    let scaled = all_scaled(inputs)?;
    let gcd = match algorithm {
        Algorithm::Bezout if inputs.len() == 2 => bezout::by_cofactor(&scaled, goal, options)?,
        Algorithm::Bezout | Algorithm::BezoutQr => bezout::by_qr(&scaled, goal, options)?,
        _ => in_pairs(&scaled, goal, algorithm, options)?,
    };
    if gcd.len() == 1 { Ok(Factors::coprime(inputs)) } else { Fit::relative(inputs, options).given_gcd(&gcd) }
}

/// Takes in one input at a time. With refinement against all inputs so far, this is Algorithm 2.7.
fn in_pairs(inputs: &[Vec<f64>], goal: Goal, algorithm: Algorithm, options: &Options) -> Result<Vec<f64>> {
    if inputs.len() > 2 && matches!(goal, Goal::Degree(_)) {
        return Err(Error::invalid(format!(
            "`{algorithm}` works in pairs, so it takes a fixed degree only for two polynomials"
        )));
    }
    let mut gcd = inputs[0].clone();
    for (i, input) in inputs.iter().enumerate().skip(1) {
        let mut pair = [scaled(&gcd)?, input.clone()];
        pair.sort_by_key(Vec::len);
        gcd = match algorithm {
            Algorithm::Euclidean => euclid::gcd(pair, goal, options)?,
            _ => sylvester::gcd(&pair, goal, options)?,
        };
        if gcd.len() == 1 {
            break;
        }
        if algorithm == Algorithm::GaussNewton {
            let fit = Fit::absolute(&inputs[..=i], options);
            gcd = rounded(&fit.refine(fit.given_gcd(&gcd)?)?.0.gcd);
        }
    }
    Ok(gcd)
}

/// Divides by the geometric mean of the absolute values of the nonzero coefficients.
fn scaled(f: &[f64]) -> Result<Vec<f64>> {
    let logarithms: Vec<f64> = f.iter().filter(|&&a| a != 0.0).map(|a| a.abs().log2()).collect();
    let mut f = f.to_vec();
    divide(&mut f, (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp2());
    // The Bézout matrix holds sums of products of two coefficients.
    if f.iter().all(|a| a.abs() < 1e150) {
        Ok(f)
    } else {
        Err(Error::invalid("overflow in scaling by the geometric mean; the default method has a wider range"))
    }
}

fn all_scaled(inputs: &[Vec<f64>]) -> Result<Vec<Vec<f64>>> {
    inputs.iter().map(|f| scaled(f)).collect()
}

/// The rising singular values of the method's matrix, after the rank of the first, counted from 1.
/// For a large matrix they are only those in `window`.
pub fn singular_values(
    inputs: &[Vec<f64>],
    algorithm: Algorithm,
    window: RangeInclusive<usize>,
    options: &Options,
) -> Result<(usize, Vec<f64>)> {
    let mut inputs = all_scaled(inputs)?;
    let r = if matches!(algorithm, Algorithm::Bezout | Algorithm::BezoutQr) {
        Qr::new(bezout::reversed_columns(&inputs, options)?.into_iter(), options)?.r
    } else {
        inputs.sort_by_key(Vec::len);
        Qr::new(Subresultant::new(&inputs, 1, options)?.columns(), options)?.r
    };
    if r.size() > MAX_SVD_WIDTH {
        let mut values: Vec<f64> =
            r.rising_singular_values(options).take(*window.end()).collect::<Result<_>>()?;
        values.sort_by(f64::total_cmp);
        return Ok((*window.start(), values.split_off(window.start() - 1)));
    }
    let rows = (0..r.size()).map(|i| [vec![0.0; i], r.row(i)].concat()).collect();
    Ok((1, numeric::singular_values(rows, options)?))
}
