//! Why the engine gives no answer.

use collins_ring::{Error, Options, Result};

/// The condition of a route that the input does not meet.
#[derive(Clone, Debug)]
pub enum Declined {
    /// The ring is not a tower of polynomial rings over Z, Q, GF(p) or an extension that the route takes.
    Ring,
    /// The modulus of an extension has a factor.
    Reducible,
    /// The route needs a prime below 2^64.
    WidePrime,
    /// The route needs more points than the prime field has.
    SmallField,
    /// An exponent cannot number the entries of the matrix.
    Entries,
    /// The bound on the coefficients calls for more primes than the table has.
    Primes,
    /// The images in one variable would have too high a degree.
    Degrees,
    /// The images would pass the memory limit.
    Memory,
    /// So would the bound on the result, as this error says. The bound may be loose.
    Oversized(Error),
    /// Every point or prime that was tried is unlucky.
    Unlucky,
    /// The route would take longer than it was given.
    Time,
}

/// Why a route gave no answer.
#[derive(Debug)]
pub enum Failure {
    /// The call must end.
    Error(Error),
    /// Another route may do it.
    Declined(Declined),
}

/// The outcome of a route that may decline.
pub type Attempt<T> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Failure::Error(error)
    }
}

impl From<Declined> for Failure {
    fn from(reason: Declined) -> Self {
        Failure::Declined(reason)
    }
}

/// The answer, or `None` if the engine declined. If the options force it, that is an error that says why.
pub fn unless_declined<T>(attempt: Attempt<T>, options: &Options) -> Result<Option<T>> {
    let (reason, algorithm) = match (attempt, options.forced()) {
        (Ok(answer), _) => return Ok(Some(answer)),
        (Err(Failure::Error(error)), _) => return Err(error),
        (Err(Failure::Declined(_)), None) => return Ok(None),
        (Err(Failure::Declined(reason)), Some(algorithm)) => (reason, algorithm),
    };
    let cause = match reason {
        Declined::Ring => {
            "it needs coefficients in Z, Q or a prime field; `modular` takes most finite extensions too"
        }
        Declined::Reducible => "the modulus of the extension is reducible",
        Declined::WidePrime => "it needs a modulus below 2^64",
        Declined::SmallField => "the field has fewer elements than the degrees call for",
        Declined::Entries => "the matrix has 2^32 entries or more",
        Declined::Primes => "the coefficients are too long for its table of primes",
        Declined::Degrees => "the degrees are too high for its images in one variable",
        Declined::Memory => "its images would pass the memory limit",
        Declined::Oversized(error) => return Err(error),
        Declined::Unlucky => "every point or prime that it tried was unlucky",
        Declined::Time => "it would take too long",
    };
    Err(Error::Unsupported(format!("`{algorithm}` does not apply to this input: {cause}")))
}
