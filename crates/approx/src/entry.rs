//! The entry points, and the choice between the methods.

use collins_ring::{Algorithm, Error, Options, Result};

use crate::problem::{Goal, Problem, highest_degree, overflow};
use crate::refine::{Factors, Fit};
use crate::{Agcd, search, thesis};

/// The common divisor of highest degree that the polynomials have within a relative `tolerance`.
///
/// Each slice has the highest power first, and leading zeros are ignored. Set `tolerance` to about ten
/// times the relative error of the coefficients; `1e-10` suits values that were computed in `f64`. The
/// [backward error](Agcd::backward_error) of the answer is at most `tolerance`. The order of the
/// polynomials does not change the GCD, and scaling one of them changes it only through rounding.
///
/// The fit is a local search. Where the tolerance admits many different divisors of about the same degree,
/// it can miss the highest.
///
/// - A nonzero constant, like any coprime inputs, gives the GCD `[1.0]`.
/// - A zero polynomial, which may be an empty slice, has the cofactor `[0.0]` and no effect on the GCD.
///   If all are zero, the GCD is `[0.0]`, reported with degree 0.
/// - Trailing zeros are exact: they make a factor x, which no nonzero root matches.
///
/// # Errors
///
/// No polynomials; a coefficient that is NaN or infinite; a tolerance that is not strictly between 0 and
/// 1; overflow; a matrix over the default memory limit, which [`agcd_with`] can raise.
///
/// ```
/// use collins::approx::agcd;
///
/// // 2(x − 0.1)(x − 0.2) and (x − 0.1)(x + 3), neither exact in binary.
/// let found = agcd(&[&[2.0, -0.6, 0.04], &[1.0, 2.9, -0.3]], 1e-10)?;
/// assert_eq!(format!("{:.12?}", found.gcd()), "[1.000000000000, -0.100000000000]");
/// assert_eq!(format!("{:.3?}", found.cofactors()), "[[2.000, -0.400], [1.000, 3.000]]");
/// assert!(found.backward_error() < 1e-15);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn agcd(polynomials: &[&[f64]], tolerance: f64) -> Result<Agcd> {
    agcd_with(polynomials, tolerance, &Options::new())
}

/// [`agcd`] with limits, a way to stop it, or one of the methods of Eckstein's thesis (2014).
///
/// | [`Algorithm`] | In the thesis |
/// |---|---|
/// | `Euclidean` | section 2.2, column elimination in Sylvester's matrix |
/// | `Sylvester` | Algorithm 2.5, subresultants with QR updating |
/// | `GaussNewton` | Algorithm 2.7, which refines the result of 2.5 after each polynomial |
/// | `Bezout` | Algorithm 3.9 for two polynomials, 3.15 for more |
/// | `BezoutQr` | Algorithm 3.15, also for two |
///
/// They serve for comparison and are less reliable than the default. Each divides every polynomial by the
/// geometric mean of its nonzero coefficients, and takes `tolerance` as the level below which a singular
/// value (for `Euclidean`, a coefficient relative to those it came from) is zero. So their backward error
/// can exceed the tolerance. The first three take the polynomials in pairs, in the order given.
///
/// ```
/// use collins::approx::agcd_with;
/// use collins::{Algorithm, Options};
///
/// let options = Options::new().algorithm(Algorithm::Bezout);
/// let found = agcd_with(&[&[1.0, -3.0, 1.0, 3.0, -2.0], &[1.0, -2.0, -4.0, 8.0]], 1e-10, &options)?;
/// assert_eq!(format!("{:.6?}", found.gcd()), "[1.000000, -2.000000]");
/// # Ok::<(), collins::Error>(())
/// ```
pub fn agcd_with(polynomials: &[&[f64]], tolerance: f64, options: &Options) -> Result<Agcd> {
    if !(tolerance > 0.0 && tolerance < 1.0) {
        return Err(Error::invalid(format!(
            "the tolerance is a relative error and must be above 0 and below 1, but it is {tolerance:?}"
        )));
    }
    solve(polynomials, Goal::Tolerance(tolerance), options)
}

/// The best common divisor of exactly this degree that a local search finds, however large its
/// [backward error](Agcd::backward_error).
///
/// The conventions and errors are those of [`agcd`]. It also fails if `degree` is above that of a nonzero
/// polynomial, or asks for a proper factor of the only one. A degree below that of the true GCD leaves
/// the answer open, and the search may then end at a poor fit.
///
/// ```
/// use collins::approx::agcd_of_degree;
///
/// // The roots 1 and 1.01 are the closest pair.
/// let found = agcd_of_degree(&[&[1.0, -4.0, 3.0], &[1.0, 0.99, -2.02]], 1)?;
/// assert!((found.gcd()[1] + 1.005).abs() < 0.005);
/// assert!((1e-4..1e-2).contains(&found.backward_error()));
/// # Ok::<(), collins::Error>(())
/// ```
pub fn agcd_of_degree(polynomials: &[&[f64]], degree: usize) -> Result<Agcd> {
    agcd_of_degree_with(polynomials, degree, &Options::new())
}

/// [`agcd_of_degree`] with the options of [`agcd_with`].
///
/// The methods that work in pairs take only two polynomials here, as the degrees along the way are unknown.
///
/// ```
/// use collins::approx::agcd_of_degree_with;
/// use collins::{Algorithm, Options};
///
/// let options = Options::new().algorithm(Algorithm::Sylvester);
/// let found = agcd_of_degree_with(&[&[1.0, -4.0, 3.0], &[1.0, 1.0, -2.0]], 1, &options)?;
/// assert!((found.gcd()[1] + 1.0).abs() < 1e-14);
/// # Ok::<(), collins::Error>(())
/// ```
pub fn agcd_of_degree_with(polynomials: &[&[f64]], degree: usize, options: &Options) -> Result<Agcd> {
    solve(polynomials, Goal::Degree(degree), options)
}

fn solve(polynomials: &[&[f64]], goal: Goal, options: &Options) -> Result<Agcd> {
    let algorithm: Option<Algorithm> = options.choose("an approximate GCD", thesis::ALGORITHMS)?;
    options.check()?;
    let problem = match algorithm {
        Some(_) => Problem::as_given(polynomials, options)?,
        None => Problem::canonical(polynomials, options)?,
    };
    let (power, goal) = match goal {
        Goal::Tolerance(_) => (problem.common_power(), goal),
        Goal::Degree(degree) => split_degree(&problem, degree)?,
    };
    let inputs = &problem.inputs[..];
    let factors = match (inputs, goal, algorithm) {
        ([], ..) => {
            let cofactors = vec![vec![0.0]; polynomials.len()];
            return Ok(Agcd { gcd: vec![0.0], cofactors, backward_error: 0.0, problem, algorithm });
        }
        (_, Goal::Degree(0), _) => Factors::coprime(inputs),
        _ if highest_degree(inputs) == 0 => Factors::coprime(inputs),
        ([only], ..) => Factors::whole(only),
        (.., Some(algorithm)) => thesis::solve(inputs, goal, algorithm, options)?,
        (.., None) => search::solve(inputs, goal, options)?,
    };
    let backward_error = Fit::relative(inputs, options).error(&factors)?;
    if !backward_error.is_finite() {
        return Err(overflow());
    }
    let (gcd, cofactors) = problem.restore(&factors, power)?;
    Ok(Agcd { gcd, cofactors, backward_error, problem, algorithm })
}

/// The part of a fixed degree that the common power of x supplies, and the goal for the rest.
fn split_degree(problem: &Problem, degree: usize) -> Result<(usize, Goal)> {
    let power = problem.common_power().min(degree);
    let (rest, highest) = (degree - power, highest_degree(&problem.inputs));
    if rest > highest {
        return Err(Error::invalid(format!(
            "a common divisor of these polynomials has degree at most {}, not {degree}",
            power + highest
        )));
    }
    if problem.inputs.len() == 1 && rest != 0 && rest != highest {
        return Err(Error::invalid(format!("a divisor of degree {degree} needs two nonzero polynomials")));
    }
    Ok((power, Goal::Degree(rest)))
}
