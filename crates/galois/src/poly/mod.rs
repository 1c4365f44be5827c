//! Polynomials in one variable over one field. A polynomial is a slice of coefficients, constant term first.
//!
//! Each file adds methods to [`Polys`], and uses only those before it in this order: `arithmetic`, `multiply`,
//! `divide`, `half_gcd`, `gcd`, `modulus`, `compose`, `interpolate`, `quadratic`, `roots`, `prony`.

mod arithmetic;
mod compose;
mod divide;
mod gcd;
mod half_gcd;
mod interpolate;
mod modulus;
mod multiply;
mod prony;
mod quadratic;
mod roots;

pub use arithmetic::Polys;
pub use compose::Powers;
pub use divide::Divisor;
pub use gcd::Bezout;
pub use interpolate::{GeometricPoints, Newton};
pub use modulus::{Modulus, Multiplier};
pub use prony::Vandermonde;
