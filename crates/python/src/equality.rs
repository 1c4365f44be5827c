//! `==` and `hash` across our classes and Python's numbers.
//!
//! Whatever is a number is compared and hashed as that number, which for a residue is the least one that is not
//! negative. Anything else is compared in the least ring that holds it, so the ring it came from does not matter.
//! But objects of different characteristics are never equal, even if both equal one of Python's numbers.

use std::hash::{DefaultHasher, Hash, Hasher};

use collins::prelude::*;
use collins::{AlgebraicNumbers, ComplexAlgebraic, Result};
use collins_dynamic::{Operator, Polynomial, PolynomialRing, RationalFunction};
use pyo3::IntoPyObjectExt;
use pyo3::basic::CompareOp;
use pyo3::prelude::*;
use pyo3::types::{PyComplex, PyFloat};

use crate::numbers;
use crate::watch::detached;

/// A generator with this minimal polynomial is the imaginary unit.
const IMAGINARY: &str = "I^2 + 1";

type Object<'py> = PyResult<Bound<'py, PyAny>>;

/// The value of `==` or `!=`.
pub fn answer(py: Python<'_>, are_equal: bool, comparison: CompareOp) -> Object<'_> {
    (are_equal == matches!(comparison, CompareOp::Eq)).into_bound_py_any(py)
}

/// The element of Z, Q or GF(p) that f is, if any.
pub fn rational(f: &RationalFunction) -> Option<Rational> {
    f.numerator.to_number().filter(|_| f.denominator.is_none())
}

/// Whether the ring's arithmetic is that of complex numbers and variables. It is not with a modulus, or with a
/// generator that is known only by its minimal polynomial.
pub fn is_complex(ring: &PolynomialRing) -> bool {
    ring.modulus().is_none() && ring.minimal_polynomials().iter().all(|minimal| minimal == IMAGINARY)
}

/// For each variable and then each generator, whether it occurs.
fn occurring(f: &RationalFunction) -> Vec<bool> {
    let mut occurs = vec![false; f.numerator.variables().len() + f.ring().generators().len()];
    for (exponents, _) in std::iter::once(&f.numerator).chain(&f.denominator).flat_map(Polynomial::terms) {
        occurs.iter_mut().zip(exponents).for_each(|(occurs, exponent)| *occurs |= exponent > 0);
    }
    occurs
}

/// The complex number that f is, if it has only fractions, square roots and `I`.
pub fn complex(f: &RationalFunction, options: &Options) -> Result<Option<ComplexAlgebraic>> {
    let ring = f.ring();
    if ring.modulus().is_some() || f.denominator.is_some() || f.numerator.degree(None) > Some(0) {
        return Ok(None);
    }
    let mut named = ring.minimal_polynomials().iter().zip(occurring(f).split_off(ring.variables().len()));
    if named.any(|(minimal, occurs)| occurs && minimal != IMAGINARY) {
        return Ok(None);
    }
    Ok(Some(AlgebraicNumbers.parse_with(&f.to_text(false), options)?.into_value()))
}

fn chosen<T: Clone>(items: &[T], mask: &[bool]) -> Vec<T> {
    items.iter().zip(mask).filter(|&(_, &is_chosen)| is_chosen).map(|(item, _)| item.clone()).collect()
}

/// The same without the variables and generators that it does not need.
fn in_least_ring(f: &RationalFunction, options: &Options) -> Result<RationalFunction> {
    let (ring, mut needed) = (f.ring(), occurring(f));
    let (variables, generators) = needed.split_at_mut(ring.variables().len());
    let (named, roots) = generators.split_at_mut(ring.minimal_polynomials().len());
    // A minimal polynomial may have any of the generators before it, but that of `I` has none.
    let minimal = ring.minimal_polynomials();
    let last = (0..named.len()).rposition(|i| named[i] && minimal[i] != IMAGINARY);
    named[..last.unwrap_or(0)].fill(true);
    let radicands: Vec<_> = chosen(ring.radicands(), roots).into_iter().map(Rational::from).collect();
    let field = match named.iter().chain(&*roots).all(|&is_needed| is_needed) {
        true => ring.clone(),
        false => PolynomialRing::field(ring.modulus(), &chosen(minimal, named), &radicands, options)?,
    };
    let least = field.with_variables(chosen(ring.variables(), variables))?;
    let moved = |part: &Polynomial| {
        let terms = part.terms().map(|(exponents, c)| (chosen(&exponents, &needed), c));
        Polynomial::from_terms(&least, terms.collect(), options)
    };
    Ok(RationalFunction {
        numerator: moved(&f.numerator)?,
        denominator: f.denominator.as_ref().map(moved).transpose()?,
    })
}

/// Whether f is the number z.
pub fn is_number(f: &RationalFunction, z: &ComplexAlgebraic, options: &Options) -> Result<bool> {
    if f.ring().modulus().is_some() {
        return Ok(false);
    }
    let own = rational(f).map_or_else(|| complex(f, options), |q| Ok(Some(q.into())))?;
    own.map_or(Ok(false), |own| own.eq_with(z, options))
}

pub fn of_functions(f: &RationalFunction, g: &RationalFunction, options: &Options) -> Result<bool> {
    let rings = [f.ring(), g.ring()];
    if rings[0].modulus() != rings[1].modulus() {
        return Ok(false);
    }
    if let numbers @ ((Some(_), _) | (_, Some(_))) = (rational(f), rational(g)) {
        return Ok(numbers.0 == numbers.1);
    }
    if rings[0] == rings[1] || rings.iter().all(|ring| ring.generators().is_empty()) {
        return f.equals(g, options);
    }
    match (complex(f, options)?, complex(g, options)?) {
        (Some(a), Some(b)) => a.eq_with(&b, options),
        _ => in_least_ring(f, options)?.equals(&in_least_ring(g, options)?, options),
    }
}

/// `==` or `!=` with an object that is not ours. A fraction equals whatever Python's own would.
pub fn of_rational<'py>(q: &Rational, other: &Bound<'py, PyAny>, comparison: CompareOp) -> Object<'py> {
    numbers::to_number(other.py(), q)?.rich_compare(other, comparison)
}

/// The same for any number. A `float` and a `complex` stand for their exact values.
pub fn of_number<'py>(z: &ComplexAlgebraic, other: &Bound<'py, PyAny>, comparison: CompareOp) -> Object<'py> {
    let py = other.py();
    if let Some(q) = z.as_real().and_then(RealAlgebraic::to_rational) {
        return of_rational(&q, other, comparison);
    }
    let parts = if let Ok(other) = other.cast::<PyComplex>() {
        [numbers::exact(py, other.real())?, numbers::exact(py, other.imag())?]
    } else if let Ok(other) = other.cast::<PyFloat>() {
        [numbers::exact(py, other.value())?, Some(0.into())]
    } else if let Some(other) = numbers::plain(other)? {
        [Some(other), Some(0.into())]
    } else {
        return py.NotImplemented().into_bound_py_any(py);
    };
    let [Some(re), Some(im)] = parts else { return answer(py, false, comparison) };
    let are_equal = |options: &Options| {
        let unit = AlgebraicNumbers.parse_with("I", options)?.into_value();
        let imaginary = Operator::Multiply.on_numbers(&im.into(), &unit, options)?;
        z.eq_with(&Operator::Add.on_numbers(&re.into(), &imaginary, options)?, options)
    };
    answer(py, detached(py, are_equal)?, comparison)
}

/// The real and the imaginary part of a root of `minimal`, if both are rational.
fn rational_parts(z: &ComplexAlgebraic, minimal: &Poly<Integers>) -> Option<[Rational; 2]> {
    match minimal.coefficients() {
        [b, a] => Some([Rational::new(-b, a), 0.into()]),
        [c, b, a] if z.as_real().is_none() => {
            let square = Integer::from(4) * a * c - b * b;
            let root = Some(Integer::from(square.to_bigint().sqrt())).filter(|root| root * root == square)?;
            // The box does not hold the conjugate, so its centre is on the number's side of the real axis.
            let (lo, hi) = z.imaginary_bounds();
            let root = if lo > -hi { root } else { -root };
            Some([Rational::new(-b, a + a), Rational::new(root, a + a)])
        }
        _ => None,
    }
}

/// That of an equal `int`, `Fraction`, `float` or `complex`, if there is one.
pub fn hash_of_number(py: Python, z: &ComplexAlgebraic) -> PyResult<isize> {
    let minimal = detached(py, |options| z.minimal_polynomial_with(options))?;
    let Some([re, im]) = rational_parts(z, &minimal) else {
        return Ok(hashed(minimal.coefficients()) as isize);
    };
    let weight: isize = py.import("sys")?.getattr("hash_info")?.getattr("imag")?.extract()?;
    let part = |q| numbers::to_number(py, q)?.hash();
    Ok(part(&re)?.wrapping_add(weight.wrapping_mul(part(&im)?)))
}

pub fn hash_of_function(py: Python, f: &RationalFunction) -> PyResult<isize> {
    if let Some(q) = rational(f) {
        return numbers::to_number(py, &q)?.hash();
    }
    Ok(match (detached(py, |options| complex(f, options))?, &f.denominator) {
        (Some(z), _) => return hash_of_number(py, &z),
        (None, None) => hash_of_terms(&f.numerator, true),
        // How the two parts are scaled depends on the ring.
        (None, Some(below)) => {
            hash_of_terms(&f.numerator, false) ^ hash_of_terms(below, false).rotate_left(1)
        }
    } as isize)
}

pub fn hashed(parts: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    parts.hash(&mut hasher);
    hasher.finish()
}

/// The same in every ring that holds f, whatever its order of variables and its generators.
fn hash_of_terms(f: &Polynomial, has_coefficients: bool) -> u64 {
    let (width, mut previous) = (f.variables().len(), None);
    let names: Vec<_> = f.variables().iter().map(hashed).collect();
    f.terms().fold(0, |sum: u64, (exponents, c)| {
        let powers = names.iter().zip(&exponents).map(|(name, &exponent)| name.wrapping_mul(exponent.into()));
        let monomial = powers.fold(0, u64::wrapping_add);
        let is_new = previous.replace(monomial) != Some(monomial);
        let counts = has_coefficients && exponents[width..].iter().all(|&exponent| exponent == 0);
        let shape = if is_new { hashed(monomial) } else { 0 };
        sum.wrapping_add(shape).wrapping_add(if counts { hashed((monomial, &c)) } else { 0 })
    })
}
