//! Z, Q and Z/n at the foot of a tower.

use std::ops::Range;

use crate::values::flatten::{Export, Flatten, Import, Scalars};
use crate::{Integer, Integers, IntegersMod, PrimeField, Rational, Rationals, Ring};

macro_rules! integer_foot {
    ($ring:ty, $scalars:expr) => {
        impl Flatten<Integer> for $ring {
            fn scalars(&self) -> Scalars<'_> {
                $scalars(self)
            }

            fn export(&self, a: &Integer, out: &mut Export) {
                if !a.is_zero() {
                    out.terms.push(&out.prefix, a.clone());
                }
            }

            fn import(&self, source: &mut Import, terms: Range<usize>, depth: usize) -> Integer {
                Rationals.import(source, terms, depth).into_numerator()
            }
        }
    };
}

integer_foot!(Integers, |_| Scalars::Integers);
integer_foot!(PrimeField, Scalars::Prime);
integer_foot!(IntegersMod, Scalars::Residues);

impl Flatten<Rational> for Rationals {
    fn scalars(&self) -> Scalars<'_> {
        Scalars::Rationals
    }

    fn export(&self, a: &Rational, out: &mut Export) {
        Integers.export(a.numerator(), out);
        out.denominators.extend((!a.is_zero()).then(|| a.denominator().clone()));
    }

    fn import(&self, source: &mut Import, terms: Range<usize>, _: usize) -> Rational {
        if terms.is_empty() { self.zero() } else { source.coefficients.next().expect("one for each term") }
    }
}
