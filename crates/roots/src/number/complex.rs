//! A complex number as a polynomial and a box.

use std::fmt;
use std::sync::Arc;

use collins_ring::{Integers, Options, Poly, Rational, Result};

use super::algebraic::RealAlgebraic;
use super::decimal::DEFAULT_DIGITS;
use super::newton::Isolated;
use super::parts::Part;
use super::precision::bits_for;
use crate::arithmetic::{Disc, Dyadic, Evaluator, limbs_for};

/// An exact complex number: the only root of an integer polynomial in a box.
///
/// Whether it is real is always known. Equality and the operators `+ - * /` are exact; division by 0 panics. For a
/// deadline, compute in [`AlgebraicNumbers`](crate::AlgebraicNumbers). It prints each part rounded to 15 significant digits, or to as many as the
/// format's precision.
///
/// ```
/// use collins::{complex_roots, prelude::*};
///
/// let mut root = complex_roots(&PolyRing::new(Integers, "x").parse("x^2 + x + 1")?)?.remove(0).value;
/// assert!(root.as_real().is_none());
/// assert_eq!(format!("{root:.5}"), "-0.5 + 0.86603*I");
///
/// root.refine(30)?;
/// let (lo, hi) = root.imaginary_bounds();
/// assert!(hi - lo < Rational::new(1, Integer::from(10).pow(30)));
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone)]
pub struct ComplexAlgebraic(pub(crate) Kind);

#[derive(Clone)]
pub(crate) enum Kind {
    Real(RealAlgebraic),
    Nonreal(Isolated),
}

impl ComplexAlgebraic {
    pub(crate) fn evaluator(&self) -> &Arc<Evaluator> {
        match &self.0 {
            Kind::Real(x) => &x.f,
            Kind::Nonreal(z) => &z.f,
        }
    }

    /// A square-free polynomial in `x` that has this root and no other in the box. It may be reducible.
    pub fn polynomial(&self) -> &Poly<Integers> {
        &self.evaluator().poly
    }

    /// The number, if it is real.
    pub fn as_real(&self) -> Option<&RealAlgebraic> {
        if let Kind::Real(x) = &self.0 { Some(x) } else { None }
    }

    fn bounds(&self, part: Part) -> (Rational, Rational) {
        match (&self.0, part) {
            (Kind::Real(x), Part::Real) => (x.lower(), x.upper()),
            (Kind::Real(_), Part::Imaginary) => (0.into(), 0.into()),
            (Kind::Nonreal(z), _) => z.ends()[part as usize].each_ref().map(Dyadic::to_rational).into(),
        }
    }

    /// The ends of a closed interval that holds the real part. They may be equal.
    pub fn real_bounds(&self) -> (Rational, Rational) {
        self.bounds(Part::Real)
    }

    /// The ends of a closed interval that holds the imaginary part: both 0 for a real number, and else of one sign.
    pub fn imaginary_bounds(&self) -> (Rational, Rational) {
        self.bounds(Part::Imaginary)
    }

    /// The complex conjugate.
    #[must_use]
    pub fn conjugate(&self) -> Self {
        if let Kind::Nonreal(z) = &self.0 {
            ComplexAlgebraic(Kind::Nonreal(z.conjugate()))
        } else {
            self.clone()
        }
    }

    /// Narrows the box until no side is over 10^−digits times the larger part. It fails if that passes the memory limit.
    pub fn refine(&mut self, digits: u64) -> Result<()> {
        self.refine_with(digits, &Options::new())
    }

    /// [`refine`](Self::refine) with options. After an error the box still holds the number.
    pub fn refine_with(&mut self, digits: u64, options: &Options) -> Result<()> {
        self.refine_bits(bits_for(digits), options)
    }

    pub(crate) fn refine_bits(&mut self, bits: i64, options: &Options) -> Result<()> {
        match &mut self.0 {
            Kind::Real(x) => x.refine_bits(bits, options),
            Kind::Nonreal(z) => z.refine_bits(bits, options),
        }
    }

    /// Refines to `bits` significant bits, and returns a disc that holds the number.
    #[doc(hidden)]
    pub fn disc(&mut self, bits: i64, options: &Options) -> Result<Disc> {
        self.refine_bits(bits, options)?;
        let disc = match &self.0 {
            Kind::Real(x) => Disc::around(&x.lo, &x.hi),
            Kind::Nonreal(z) => z.disc.clone(),
        };
        Ok(disc.rounded(bits + 8))
    }

    /// Refines to `bits` significant bits, and returns a disc that holds the value of `g`. Its radius tends to 0 as
    /// the bits grow.
    #[doc(hidden)]
    pub fn enclose(&mut self, g: &Evaluator, bits: i64, options: &Options) -> Result<Disc> {
        g.enclose_disc(&self.disc(bits, options)?, limbs_for(bits), options)
    }

    /// The real and the imaginary part, each within 2^−52 of the absolute value, if that is in the range of f64.
    pub fn to_f64(&self) -> (f64, f64) {
        let disc = Options::plainly(|options| self.clone().disc(64, options));
        (disc.re.to_rational().to_f64(), disc.im.to_rational().to_f64())
    }

    /// The number with each part rounded as by [`RealAlgebraic::to_decimal`], such as `-0.5 + 0.86603*I` or `-I`.
    ///
    /// A part is left out only if it is exactly 0. It fails if `digits` is 0, or passes the memory limit.
    pub fn to_decimal(&self, digits: u64) -> Result<String> {
        self.to_decimal_with(digits, &Options::new())
    }

    /// [`to_decimal`](Self::to_decimal) with options.
    pub fn to_decimal_with(&self, digits: u64, options: &Options) -> Result<String> {
        let mut z = match &self.0 {
            Kind::Real(x) => return x.to_decimal_with(digits, options),
            Kind::Nonreal(z) => z.clone(),
        };
        let re = z.part_to_decimal(Part::Real, digits, options)?;
        let im = z.part_to_decimal(Part::Imaginary, digits, options)?;
        Ok(complex_text(&re, &im))
    }
}

/// The number whose parts have these decimals.
pub fn complex_text(re: &str, im: &str) -> String {
    let (sign, size) = im.strip_prefix('-').map_or(('+', im), |size| ('-', size));
    let term = if size == "1" { "I".into() } else { format!("{size}*I") };
    match (re, sign) {
        _ if im == "0" => re.into(),
        ("0", '+') => term,
        ("0", _) => format!("-{term}"),
        _ => format!("{re} {sign} {term}"),
    }
}

impl From<RealAlgebraic> for ComplexAlgebraic {
    fn from(number: RealAlgebraic) -> Self {
        ComplexAlgebraic(Kind::Real(number))
    }
}

impl<T: Into<Rational>> From<T> for ComplexAlgebraic {
    /// An integer or a fraction.
    fn from(number: T) -> Self {
        ComplexAlgebraic(Kind::Real(RealAlgebraic::from(number)))
    }
}

impl fmt::Display for ComplexAlgebraic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let digits = out.precision().unwrap_or(DEFAULT_DIGITS).max(1) as u64;
        let text = Options::plainly(|options| self.to_decimal_with(digits, options));
        out.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-'))
    }
}

impl fmt::Debug for ComplexAlgebraic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let ((a, b), (c, d)) = (self.real_bounds(), self.imaginary_bounds());
        write!(out, "the root of {} in [{a}, {b}] + [{c}, {d}]*I", self.polynomial())
    }
}
