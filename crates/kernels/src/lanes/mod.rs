//! Arithmetic on whole blocks, and the one place that dispatches on the CPU.
//!
//! Everything that a `with_lanes!` body calls with its lanes must be `#[inline(always)]`, and must not be
//! wrapped in a closure: code left out of line is compiled without the vector instructions.

/// Runs `$body` compiled for the instructions of a [`Vector`](crate::level::Vector).
macro_rules! with_vector {
    ($vector:expr, |$simd:ident| $body:expr) => {
        match $vector {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            $crate::level::Vector::Avx512($simd) => with_vector!(@run $simd, $body),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            $crate::level::Vector::Avx2($simd) => with_vector!(@run $simd, $body),
            #[cfg(target_arch = "aarch64")]
            $crate::level::Vector::Neon($simd) => with_vector!(@run $simd, $body),
        }
    };
    (@run $simd:ident, $body:expr) => {
        fearless_simd::Simd::vectorize(
            $simd,
            #[inline(always)]
            || $body,
        )
    };
}

/// Runs `$body` with the [`Lanes`] for a [`Field`] or [`Bundle`](crate::Bundle).
macro_rules! with_lanes {
    ($moduli:expr, |$lanes:ident| $body:expr) => {{
        use $crate::field::Kind;
        use $crate::lanes::scalar;
        let moduli = $moduli;
        match &$crate::lanes::Moduli::lane(moduli, 0).kind {
            Kind::Float(vector) => with_vector!(*vector, |simd| {
                let $lanes = $crate::lanes::float::Floats::new(simd, moduli);
                $body
            }),
            Kind::Word => scalar::run(scalar::Words(moduli), |$lanes| $body),
            Kind::Extension(extension) => scalar::run(scalar::Extended(extension), |$lanes| $body),
        }
    }};
}

pub(crate) mod float;
pub(crate) mod scalar;
pub(crate) mod split;
mod traits;

pub(crate) use traits::{Lanes, Moduli, Operand, window};
