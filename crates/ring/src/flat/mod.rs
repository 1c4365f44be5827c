//! Polynomials over Z, Q and Z/n in one form, whatever tower of rings holds them: a list of integer terms.
//!
//! This is how generic code reaches fast code without specialization.

mod algebraic;
mod arithmetic;
mod kronecker;

use std::any::Any;
use std::borrow::Cow;

pub use algebraic::AlgebraicView;
pub use arithmetic::log2_binomial;
pub(crate) use arithmetic::power;
pub use kronecker::is_product_modulo;

use crate::values::flatten::{Export, Flatten, Import, Scalars};
use crate::{Error, Integer, Integers, Options, Rational, Result, Ring, Terms};

impl Scalars<'_> {
    /// The image of a fraction, again as a fraction.
    pub(crate) fn image(self, q: Rational) -> Result<Rational> {
        let residue = match self {
            Scalars::Rationals => return Ok(q),
            Scalars::Integers => Integers.rational(&q),
            Scalars::Prime(field) => field.rational(&q),
            Scalars::Residues(ring) => ring.rational(&q),
        };
        residue.map(Rational::from).ok_or_else(|| {
            let show = |n: &dyn ToString| collins_base::excerpt(&n.to_string());
            Error::invalid(match self.modulus() {
                Some(n) => {
                    format!("the denominator {} has no inverse modulo {}", show(q.denominator()), show(n))
                }
                None => format!("the coefficient {} is not an integer", show(&q)),
            })
        })
    }
}

/// `terms` divided by `denominator`, which is 1 except over Q.
pub struct Flat<'a> {
    /// The outermost variable of a tower comes first.
    pub terms: Cow<'a, Terms<Integer>>,
    /// Positive.
    pub denominator: Integer,
}

/// A ring whose elements `E` have a flat form.
pub struct View<'a, E>(&'a dyn Flatten<E>);

impl<'a, E: 'static> View<'a, E> {
    /// The view of `ring`, if it has one.
    #[inline]
    pub fn of<R: Ring<Elem = E>>(ring: &'a R) -> Option<Self> {
        ring.flatten().filter(|tower| !tower.is_algebraic()).map(View)
    }

    /// The same, but the generators of an extension count as variables, and nothing reduces them.
    pub fn with_generators<R: Ring<Elem = E>>(ring: &'a R) -> Option<Self> {
        ring.flatten().map(View)
    }

    /// The ring at the foot of the tower.
    pub fn scalars(&self) -> Scalars<'a> {
        self.0.scalars()
    }

    /// The number of variables.
    pub fn width(&self) -> usize {
        self.0.variable_count()
    }

    pub(crate) fn names(&self) -> Vec<String> {
        let mut names = Vec::new();
        self.0.push_names(&mut names);
        names
    }

    /// The flat form of `a`. A sparse polynomial over Z or Z/n is only borrowed.
    pub fn export<'e>(&self, a: &'e E) -> Flat<'e> {
        if let Some(terms) = (a as &dyn Any).downcast_ref() {
            return Flat { terms: Cow::Borrowed(terms), denominator: Integer::ONE };
        }
        let mut export = Export::new(self.width());
        self.0.export(a, &mut export);
        let denominator = export.clear_denominators();
        Flat { terms: Cow::Owned(export.terms), denominator }
    }

    /// The rows of a matrix, each times its common denominator, as one polynomial whose first exponent numbers
    /// the entries. The denominator is the product of those of the rows.
    pub fn export_matrix(&self, entries: &[E], columns: usize) -> Flat<'static> {
        let (mut export, mut denominator) = (Export::new(self.width() + 1), Integer::ONE);
        export.terms = Terms::with_capacity(self.width() + 1, entries.len());
        export.prefix.push(0);
        for (i, row) in entries.chunks(columns).enumerate().rev() {
            for (j, entry) in row.iter().enumerate().rev() {
                export.prefix[0] = (i * columns + j) as u32;
                self.0.export(entry, &mut export);
            }
            denominator *= export.clear_denominators();
        }
        Flat { terms: Cow::Owned(export.terms), denominator }
    }

    /// The element terms/denominator. Coefficients must be reduced if there is a modulus.
    pub fn import(&self, terms: Terms<Integer>, denominator: &Integer) -> E {
        self.try_import(terms, denominator).expect("only a described ring may lack a coefficient")
    }

    fn try_import(&self, terms: Terms<Integer>, denominator: &Integer) -> Option<E> {
        let mut terms = Some(terms);
        if let Some(same) = (&mut terms as &mut dyn Any).downcast_mut::<Option<E>>() {
            return same.take();
        }
        let terms = terms.expect("not taken");
        match self.scalars() {
            Scalars::Rationals if !denominator.is_one() => {
                let fraction = Rational::over(denominator, terms.coefficients());
                self.assemble(terms, fraction)
            }
            _ => self.assemble(terms, Rational::from),
        }
    }

    /// The element with the images of these coefficients.
    pub(crate) fn import_rationals(&self, terms: Terms<Rational>, options: &Options) -> Result<E> {
        let (width, (exponents, coefficients)) = (terms.width(), terms.into_parts());
        let images = coefficients.into_iter().map(|q| self.scalars().image(q)).collect::<Result<_>>()?;
        let terms = Terms::from_parts(width, exponents, images).without(Rational::is_zero);
        options.check_memory(self.0.dense_cells(&terms.degrees()) * size_of::<Rational>() as f64)?;
        Ok(self.assemble(terms, |q| q).expect("the images lie in the ring"))
    }

    fn assemble<C>(&self, terms: Terms<C>, convert: impl Fn(C) -> Rational) -> Option<E> {
        let (width, len, (exponents, coefficients)) = (terms.width(), terms.len(), terms.into_parts());
        let coefficients = &mut coefficients.into_iter().map(convert);
        let mut import = Import { width, exponents: &exponents, coefficients, has_failed: false };
        Some(self.0.import(&mut import, 0..len, 0)).filter(|_| !import.has_failed)
    }
}

/// An estimate of the memory that `a` holds if it is a sparse polynomial over Z, Q or Z/n, and otherwise 0.
pub fn sparse_bytes<E: 'static>(a: &E) -> f64 {
    fn bytes<C>(terms: &Terms<C>, bits: impl Fn(&C) -> u64) -> f64 {
        // The middle coefficient stands for all, and vectors have room to grow.
        let bits = terms.coefficients().get(terms.len() / 2).map_or(0, bits);
        let each = size_of::<C>() + 4 * terms.width() + if bits < 64 { 0 } else { 64 + bits as usize / 8 };
        1.5 * terms.len() as f64 * each as f64
    }
    let a = a as &dyn Any;
    let over_integers = a.downcast_ref().map(|terms| bytes(terms, Integer::bits));
    over_integers.or_else(|| a.downcast_ref().map(|terms| bytes(terms, Rational::bits))).unwrap_or(0.0)
}

pub(crate) fn below<R: Ring>(base: &R) -> &dyn Flatten<R::Elem> {
    base.flatten().expect("a tower has a view only if its base has")
}
