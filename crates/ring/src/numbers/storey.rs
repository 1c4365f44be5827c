//! Z, Q and Z/n at the foot of a tower.

use std::borrow::Cow;
use std::ops::Range;

use crate::values::presentation::common_denominator;
use crate::values::storey::{Export, Import, Numbers, Storey};
use crate::{Integer, Integers, Rational, Rationals, Ring, Terms};

/// Residues are stored as integers are, so this serves Z/n too.
impl Storey<Integer> for Integers {
    fn export(&self, a: &Integer, out: &mut Export) {
        if !a.is_zero() {
            out.terms.push(&out.prefix, a.clone());
        }
    }

    fn import(&self, source: &mut Import, terms: Range<usize>, depth: usize) -> Integer {
        Rationals.import(source, terms, depth).into_numerator()
    }

    fn as_numbers(&self) -> Option<&dyn Numbers<Integer>> {
        Some(self)
    }
}

impl Numbers<Integer> for Integers {
    fn numerators<'e>(&self, numbers: Cow<'e, [Integer]>) -> (Cow<'e, [Integer]>, Integer) {
        (numbers, Integer::ONE)
    }

    fn numbers(&self, numerators: Vec<Integer>, _: &Integer) -> Vec<Integer> {
        numerators
    }

    fn borrow<'e>(&self, terms: &'e Terms<Integer>) -> Option<&'e Terms<Integer>> {
        Some(terms)
    }
}

impl Storey<Rational> for Rationals {
    fn export(&self, a: &Rational, out: &mut Export) {
        Integers.export(a.numerator(), out);
        out.denominators.extend((!a.is_zero()).then(|| a.denominator().clone()));
    }

    fn import(&self, source: &mut Import, terms: Range<usize>, _: usize) -> Rational {
        if terms.is_empty() { self.zero() } else { source.coefficients.next().expect("one for each term") }
    }

    fn as_numbers(&self) -> Option<&dyn Numbers<Rational>> {
        Some(self)
    }
}

impl Numbers<Rational> for Rationals {
    fn numerators<'e>(&self, numbers: Cow<'e, [Rational]>) -> (Cow<'e, [Integer]>, Integer) {
        let (numerators, denominator) = common_denominator(numbers.iter());
        (Cow::Owned(numerators), denominator)
    }

    fn numbers(&self, numerators: Vec<Integer>, denominator: &Integer) -> Vec<Rational> {
        if denominator.is_one() {
            return numerators.into_iter().map(Rational::from).collect();
        }
        let fraction = Rational::over(denominator, &numerators);
        numerators.into_iter().map(fraction).collect()
    }
}
