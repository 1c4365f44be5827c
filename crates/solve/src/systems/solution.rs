//! One solution of a system, in a box that can be narrowed.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use collins_ring::internal::integral;
use collins_ring::{Error, Integer, Integers, MPoly, MPolyRing, Options, Rational, Result, Ring, Terms};
use collins_roots::internal::{Disc, bits_for, complex_text};
use collins_roots::{ComplexAlgebraic, RealAlgebraic};

use super::parameter::{FIRST_BITS, Parameter, single_out};
use super::representation::Representation;

const DEFAULT_DIGITS: usize = 15;

/// With these extra digits, a box seldom holds a point where the rounding changes.
const GUARD_DIGITS: u64 = 8;

/// Values that agree to this many bits are compared exactly.
pub const TIE_BITS: i64 = 256;

type Interval = (Rational, Rational);

#[derive(Clone)]
pub enum Origin {
    /// A root of the representation, and the bits that cancellation is known to cost there.
    Root(Arc<Parameter>, ComplexAlgebraic, i64),
    /// The coordinates of a real common point of these curves, which are sorted by grevlex.
    Plane(Arc<[Terms<Integer>]>, [ComplexAlgebraic; 2]),
}

/// A solution of a [`System`](crate::System), in a closed box that holds no other.
///
/// It prints as `x = 0.5, y = -I`, with 15 significant digits or as many as the format's precision.
///
/// # Panics
/// A `variable` is a place in [`variables`](Self::variables), and each method panics for one beyond them.
#[derive(Clone)]
pub struct Solution {
    ring: MPolyRing<Integers>,
    pub(super) origin: Origin,
    pub(super) discs: Vec<Disc>,
    /// The real and the imaginary side for each variable. They only ever shrink.
    pub(super) sides: Vec<[Interval; 2]>,
}

impl Solution {
    pub(crate) fn new(ring: &MPolyRing<Integers>, origin: Origin, options: &Options) -> Result<Self> {
        let sides = match &origin {
            Origin::Plane(_, point) => {
                point.iter().map(|x| [x.real_bounds(), x.imaginary_bounds()]).collect()
            }
            Origin::Root(..) => Vec::new(),
        };
        let mut solution = Solution { ring: ring.clone(), origin, discs: Vec::new(), sides };
        solution.refine_bits(FIRST_BITS, options).map(|()| solution)
    }

    pub(super) fn refine_bits(&mut self, bits: i64, options: &Options) -> Result<()> {
        if !self.discs.is_empty() && self.discs.iter().all(|disc| disc.is_accurate(bits)) {
            return Ok(());
        }
        self.discs = match &mut self.origin {
            Origin::Root(parameter, root, loss) => parameter.enclose(root, bits, loss, options)?,
            Origin::Plane(_, point) => {
                point.iter_mut().map(|x| x.disc(bits + 4, options)).collect::<Result<_>>()?
            }
        };
        let mut sides: Vec<_> = self.discs.iter().map(Disc::bounds).collect();
        if self.is_real() {
            sides.iter_mut().for_each(|[_, imaginary]| *imaginary = (0.into(), 0.into()));
        }
        for (new, old) in sides.as_flattened_mut().iter_mut().zip(self.sides.as_flattened()) {
            *new = ((&new.0).max(&old.0).clone(), (&new.1).min(&old.1).clone());
        }
        self.sides = sides;
        Ok(())
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        self.ring.variables()
    }

    /// Whether every coordinate is real.
    pub fn is_real(&self) -> bool {
        match &self.origin {
            Origin::Root(_, root, _) => root.as_real().is_some(),
            Origin::Plane(..) => true,
        }
    }

    /// The ends of a closed interval that holds the real part of a coordinate. Both are 0 if the coordinate is.
    pub fn real_bounds(&self, variable: usize) -> (Rational, Rational) {
        self.sides[variable][0].clone()
    }

    /// The same for the imaginary part. Both are 0 in a real solution.
    pub fn imaginary_bounds(&self, variable: usize) -> (Rational, Rational) {
        self.sides[variable][1].clone()
    }

    /// The real and the imaginary part of a coordinate, each within 2^−52 of its absolute value.
    pub fn to_f64(&self, variable: usize) -> (f64, f64) {
        let middle = |(lo, hi): &Interval| ((lo + hi) / Rational::from(2)).to_f64();
        self.sides[variable].each_ref().map(middle).into()
    }

    /// Narrows the box until no side is over 10^−digits times the larger part of its coordinate.
    pub fn refine(&mut self, digits: u64) -> Result<()> {
        self.refine_with(digits, &Options::new())
    }

    /// [`refine`](Self::refine) with options. After an error the box still holds the solution.
    pub fn refine_with(&mut self, digits: u64, options: &Options) -> Result<()> {
        let bits = bits_for(digits);
        options.check_memory(bits as f64 * (8.0 + self.discs.len() as f64))?;
        self.refine_bits(bits + 2, options)
    }

    /// A coordinate as an algebraic number with a polynomial of its own, which takes a resultant to find.
    pub fn coordinate(&self, variable: usize) -> Result<ComplexAlgebraic> {
        self.coordinate_with(variable, &Options::new())
    }

    /// [`coordinate`](Self::coordinate) with options.
    pub fn coordinate_with(&self, variable: usize, options: &Options) -> Result<ComplexAlgebraic> {
        match &self.origin {
            _ if self.discs[variable].is_zero() => Ok(0.into()),
            Origin::Root(parameter, root, _) => parameter.exact(&mut root.clone(), variable, options),
            Origin::Plane(_, point) => Ok(point[variable].clone()),
        }
    }

    /// Each coordinate rounded as by [`ComplexAlgebraic::to_decimal`].
    pub fn to_decimals(&self, digits: u64) -> Result<Vec<String>> {
        self.to_decimals_with(digits, &Options::new())
    }

    /// [`to_decimals`](Self::to_decimals) with options.
    pub fn to_decimals_with(&self, digits: u64, options: &Options) -> Result<Vec<String>> {
        let mut narrow = self.clone();
        narrow.refine_with(digits.saturating_add(GUARD_DIGITS), options)?;
        // A side decides the rounding unless it holds a tie, or a short decimal such as 0 that may be exact.
        let rounded = |(lo, hi): &Interval| {
            let [a, b] =
                [lo, hi].map(|end| RealAlgebraic::from(end.clone()).to_decimal_with(digits, options));
            let (text, other) = (a?, b?);
            let is_inside = |value: Rational| *lo <= value && value <= *hi;
            Ok((text == other && (lo == hi || !text.parse().is_ok_and(is_inside))).then_some(text))
        };
        let decimal = |(variable, sides): (usize, &[Interval; 2])| match sides.each_ref().map(rounded) {
            [Ok(Some(re)), Ok(Some(im))] => Ok(complex_text(&re, &im)),
            [Err(error), _] | [_, Err(error)] => Err(error),
            _ => narrow.coordinate_with(variable, options)?.to_decimal_with(digits, options),
        };
        narrow.sides.iter().enumerate().map(decimal).collect()
    }

    /// A disc that holds the value of `f`, from coordinates of this many bits.
    fn enclose(&mut self, f: &Terms<Integer>, bits: i64, options: &Options) -> Result<Disc> {
        self.refine_bits(bits, options)?;
        let mut sum = Disc::integer(&Integer::ZERO);
        for (m, c) in f.iter() {
            options.check()?;
            let mut term = Disc::integer(c);
            for (x, &e) in self.discs.iter().zip(m).filter(|&(_, &e)| e > 0) {
                term = term.times(&x.power(e.into(), bits, options)?).rounded(bits);
            }
            sum = sum.plus(&term).rounded(bits);
        }
        Ok(sum)
    }

    /// Whether `f`, which is not 0, vanishes here.
    fn satisfies(&mut self, f: &Terms<Integer>, options: &Options) -> Result<bool> {
        match self.origin.clone() {
            Origin::Root(parameter, mut root, _) => parameter.satisfies(&mut root, f.clone(), options),
            Origin::Plane(curves, _) => {
                let representation = Representation::new(&curves, 2, &options.inner().prove(true))?;
                let roots = representation.roots(false, &options.inner())?;
                let mut twins = Solution::all(&self.ring, representation, roots, options)?;
                let twin = single_out(twins.len(), |i, bits| {
                    self.refine_bits(bits, options)?;
                    twins[i].refine_bits(bits, options)?;
                    Ok(self.discs.iter().zip(&twins[i].discs).any(|(a, b)| a.is_apart_from(b)))
                })?;
                twins[twin].satisfies(f, options)
            }
        }
    }

    /// A disc that holds the value of `f` and is 0 or leaves 0 out.
    fn evaluate(&self, f: MPoly<Integers>, options: &Options) -> Result<Disc> {
        let (f, mut solution, mut bits) = (f.to_ring(&self.ring)?.into_value(), self.clone(), FIRST_BITS);
        loop {
            let value = solution.enclose(&f, bits, options)?;
            if value.is_zero() || value.excludes_zero() {
                return Ok(value);
            }
            if bits == TIE_BITS && solution.satisfies(&f, options)? {
                return Ok(Disc::integer(&Integer::ZERO));
            }
            bits *= 2;
        }
    }

    /// Whether a polynomial over Z or Q is exactly 0 here. It fails if a variable occurs that the system lacks.
    pub fn is_root_of<R: Ring>(&self, f: &MPoly<R>) -> Result<bool> {
        self.is_root_of_with(f, &Options::new())
    }

    /// [`is_root_of`](Self::is_root_of) with options.
    pub fn is_root_of_with<R: Ring>(&self, f: &MPoly<R>, options: &Options) -> Result<bool> {
        Ok(self.evaluate(integral(f)?, options)?.is_zero())
    }

    /// The exact sign of a polynomial over Z or Q here, as a comparison with 0.
    ///
    /// It fails if the solution is not real, or a variable occurs that the system lacks.
    pub fn sign_of<R: Ring>(&self, f: &MPoly<R>) -> Result<Ordering> {
        self.sign_of_with(f, &Options::new())
    }

    /// [`sign_of`](Self::sign_of) with options.
    pub fn sign_of_with<R: Ring>(&self, f: &MPoly<R>, options: &Options) -> Result<Ordering> {
        if !self.is_real() {
            return Err(Error::invalid("a polynomial has a sign only at a real solution"));
        }
        Ok(self.evaluate(integral(f)?, options)?.real_sign())
    }
}

impl fmt::Display for Solution {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let digits = out.precision().unwrap_or(DEFAULT_DIGITS).max(1) as u64;
        let values = Options::plainly(|options| self.to_decimals_with(digits, options));
        let equations: Vec<_> =
            self.variables().iter().zip(values).map(|(x, value)| format!("{x} = {value}")).collect();
        out.write_str(&equations.join(", "))
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "({self})")
    }
}
