//! The one error type.

use std::fmt;

use crate::ParseError;

/// The result of anything in this library that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why there is no answer. Its `Display` names the cause.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text that is not a polynomial or a matrix.
    #[error(transparent)]
    Parse(#[from] ParseError),
    /// Arguments that the operation does not take.
    #[error("{0}")]
    Invalid(String),
    /// The forced [`Algorithm`](crate::Algorithm) does not apply to this operation or input.
    #[error("{0}")]
    Unsupported(String),
    /// A division met zero or a factor of the modulus. The `try_` functions return the factor itself.
    #[error("{0}")]
    ZeroDivisor(String),
    /// The work would pass a limit in the [`Options`](crate::Options).
    #[error("{}", limit.describe(*needed, *allowed))]
    #[non_exhaustive]
    Limit {
        /// Which limit.
        limit: Limit,
        /// An estimate of what the work needs, in the limit's unit.
        needed: f64,
        /// The limit in force.
        allowed: u64,
    },
    /// The cancel flag was set.
    #[error("cancelled")]
    Cancelled,
    /// The deadline passed.
    #[error("timed out")]
    TimedOut,
}

impl Error {
    /// An [`Error::Invalid`] with this cause.
    pub fn invalid(cause: impl Into<String>) -> Self {
        Error::Invalid(cause.into())
    }
}

/// A limit on the size of work. It prints as the method of [`Options`](crate::Options) that sets it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Estimated memory, in bytes.
    Memory,
    /// The exponent of a variable.
    Exponent,
    /// The depth of brackets in text.
    Nesting,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Limit::Memory => "max_memory",
            Limit::Exponent => "max_exponent",
            Limit::Nesting => "max_nesting",
        })
    }
}

impl Limit {
    fn describe(self, needed: f64, allowed: u64) -> String {
        let cause = match self {
            Limit::Memory if bytes(needed) == bytes(allowed as f64) => {
                format!("the work has reached the memory limit of {}", bytes(needed))
            }
            Limit::Memory => {
                format!(
                    "an estimated {} is over the memory limit of {}",
                    bytes(needed),
                    bytes(allowed as f64)
                )
            }
            Limit::Exponent if needed > f64::from(u32::MAX) => {
                let needed = if needed < 1e15 { format!("of {needed}") } else { "beyond 10^15".into() };
                let ceiling = u32::MAX;
                return format!(
                    "an exponent {needed} is over the exponent limit of {allowed}; {self} goes no higher than {ceiling}"
                );
            }
            Limit::Exponent => format!("an exponent of {needed} is over the exponent limit of {allowed}"),
            Limit::Nesting => format!("brackets go deeper than the nesting limit of {allowed}"),
        };
        format!("{cause}; {self} raises it")
    }
}

fn bytes(count: f64) -> String {
    let units = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB"];
    match (count.max(1.0).log2() / 10.0) as usize {
        0 => format!("{count:.0} bytes"),
        power if power < units.len() => format!("{:.1} {}", count / 1024f64.powi(power as i32), units[power]),
        _ => "1 EiB or more".into(),
    }
}
