//! What a ring says that it is, and the way from its elements to their flat form and back.

use std::borrow::Cow;
use std::fmt;
use std::rc::Rc;

use super::storey::{Export, Flat, Fractions, Import, Storey};
use crate::{Integer, IntegersMod, PrimeField, Rational, Terms};

/// The ring at the foot of a tower.
#[derive(Clone, Copy, Debug)]
pub enum Scalars<'a> {
    /// Z.
    Integers,
    /// Q.
    Rationals,
    /// GF(p).
    Prime(&'a PrimeField),
    /// Z/n.
    Residues(&'a IntegersMod),
}

impl<'a> Scalars<'a> {
    /// The modulus, if there is one.
    pub fn modulus(self) -> Option<&'a Integer> {
        match self {
            Scalars::Integers | Scalars::Rationals => None,
            Scalars::Prime(field) => Some(field.modulus()),
            Scalars::Residues(ring) => Some(ring.modulus()),
        }
    }

    /// The ring, if it is GF(p).
    pub fn prime(self) -> Option<&'a PrimeField> {
        if let Scalars::Prime(field) = self { Some(field) } else { None }
    }
}

/// The structure of a described ring.
#[derive(Clone, Copy, Debug)]
pub struct Shape<'a> {
    /// The ring at the foot.
    pub scalars: Scalars<'a>,
    /// The number of exponents in a flat term.
    pub width: usize,
    /// How many of those belong to generators, which satisfy a monic equation. In a field they come last.
    pub generators: usize,
    /// Whether elements have denominators that are more than numbers.
    pub has_fractions: bool,
    /// Whether the coefficients are only part of the field that the generators give.
    pub is_subring: bool,
    /// Whether elements are converted to those of a model. That takes time, and their normal forms may differ.
    pub has_model: bool,
}

impl<'a> Shape<'a> {
    /// That of the scalars themselves.
    #[inline]
    pub fn of(scalars: Scalars<'a>) -> Self {
        Shape { scalars, width: 0, generators: 0, has_fractions: false, is_subring: false, has_model: false }
    }

    /// Whether a domain of this shape is Q, GF(p) or a finite extension of one.
    pub fn is_field(&self) -> bool {
        self.width == self.generators && !self.is_subring && !matches!(self.scalars, Scalars::Integers)
    }
}

#[derive(Clone)]
enum Handle<'a, E: Clone> {
    Borrowed(&'a dyn Storey<E>),
    Owned(Rc<dyn Storey<E> + 'a>),
}

/// What a ring with bare elements `E` is: its prime ring, generators, variables and fractions, and how an element
/// goes to coordinates and back. [`Ring::description`](crate::Ring::description) returns it.
///
/// It is the one door to the engine. Polynomials and matrices over a described ring get the fast routes, and all the
/// operations that its mathematics allows: factors, roots, Gröbner bases and solutions.
///
/// To describe a ring of your own, name a *model*, which is any described ring that is the same as yours, and give
/// the map there and back. [`Description::new`] and [`Description::subring`] take those.
///
/// ```
/// use std::sync::LazyLock;
/// use collins::prelude::*;
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Bytes;
/// static MODEL: LazyLock<PrimeField> = LazyLock::new(|| PrimeField::new(251).unwrap());
///
/// impl Ring for Bytes {
///     type Elem = u8;
///     fn zero(&self) -> u8 { 0 }
///     fn one(&self) -> u8 { 1 }
///     fn add_assign(&self, a: &mut u8, b: &u8) { *a = ((*a as u16 + *b as u16) % 251) as u8 }
///     fn sub_assign(&self, a: &mut u8, b: &u8) { self.add_assign(a, &(251 - b)) }
///     fn mul(&self, a: &u8, b: &u8) -> u8 { (*a as u16 * *b as u16 % 251) as u8 }
///     fn description(&self) -> Option<Description<'_, u8>> {
///         Description::new(&*MODEL, |&a: &u8| a.into(), |n| n.to_u64().unwrap() as u8)
///     }
/// }
///
/// assert_eq!(PolyRing::new(Bytes, "x").parse("x/2")?.to_string(), "126*x");
/// # Ok::<(), collins::Error>(())
/// ```
#[derive(Clone)]
pub struct Description<'a, E: Clone> {
    shape: Shape<'a>,
    storey: Handle<'a, E>,
}

impl<E: Clone> fmt::Debug for Description<'_, E> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.shape.fmt(out)
    }
}

/// For the sibling crates; not part of the API.
#[doc(hidden)]
impl<'a, E: Clone> Description<'a, E> {
    #[inline]
    pub fn of_storey(shape: Shape<'a>, storey: &'a dyn Storey<E>) -> Self {
        Description { shape, storey: Handle::Borrowed(storey) }
    }

    pub(crate) fn owning(shape: Shape<'a>, storey: Rc<dyn Storey<E> + 'a>) -> Self {
        Description { shape, storey: Handle::Owned(storey) }
    }

    #[inline]
    pub fn shape(&self) -> Shape<'a> {
        self.shape
    }

    #[inline]
    pub fn storey(&self) -> &dyn Storey<E> {
        match &self.storey {
            Handle::Borrowed(storey) => *storey,
            Handle::Owned(storey) => &**storey,
        }
    }

    /// The ring at the foot of the tower.
    #[inline]
    pub fn scalars(&self) -> Scalars<'a> {
        self.shape.scalars
    }

    /// The number of variables and generators.
    #[inline]
    pub fn width(&self) -> usize {
        self.shape.width
    }

    /// Panics unless the shape has fractions.
    pub fn fractions(&self) -> &dyn Fractions<E> {
        self.storey().as_fractions().expect("the shape has fractions")
    }

    pub fn names(&self) -> Vec<String> {
        let mut names = Vec::new();
        self.storey().push_names(&mut names);
        names
    }

    /// The flat form of `a`. A sparse polynomial over Z or Z/n is only borrowed.
    pub fn export<'e>(&self, a: &'e E) -> Flat<'e> {
        self.storey().flat(a).unwrap_or_else(|| {
            let mut export = Export::new(self.width());
            self.storey().export(a, &mut export);
            let denominator = export.clear_denominators();
            Flat { terms: Cow::Owned(export.terms), denominator }
        })
    }

    /// The rows of a matrix, each times its common denominator, as one polynomial whose first exponent numbers
    /// the entries. The denominator is the product of those of the rows.
    #[inline(never)]
    pub fn export_matrix(&self, entries: &[E], columns: usize) -> Flat<'static> {
        let (mut export, mut denominator) = (Export::new(self.width() + 1), Integer::ONE);
        export.terms = Terms::with_capacity(self.width() + 1, entries.len());
        export.prefix.push(0);
        let storey = self.storey();
        for (i, row) in entries.chunks(columns).enumerate().rev() {
            for (j, entry) in row.iter().enumerate().rev() {
                export.prefix[0] = (i * columns + j) as u32;
                storey.export(entry, &mut export);
            }
            denominator *= export.clear_denominators();
        }
        Flat { terms: Cow::Owned(export.terms), denominator }
    }

    /// The element terms/denominator. Coefficients must be reduced if there is a modulus.
    pub fn import(&self, terms: Terms<Integer>, denominator: &Integer) -> E {
        self.try_import(terms, denominator).expect("only a subring may lack a coefficient")
    }

    /// The same for a ring that may be a subring.
    #[inline(never)]
    pub fn try_import(&self, terms: Terms<Integer>, denominator: &Integer) -> Option<E> {
        let terms = match self.scalars() {
            Scalars::Integers if !denominator.is_one() => {
                let quotients = terms.coefficients().iter().map(|c| c.div_exact(denominator));
                return self
                    .try_import(terms.with_coefficients(quotients.collect::<Option<_>>()?), &Integer::ONE);
            }
            _ => match self.storey().of_flat(terms, denominator) {
                Ok(element) => return Some(element),
                Err(terms) => terms,
            },
        };
        if denominator.is_one() {
            return self.assemble(terms, Rational::from);
        }
        let fraction = Rational::over(denominator, terms.coefficients());
        self.assemble(terms, fraction)
    }

    pub(crate) fn assemble<C>(&self, terms: Terms<C>, convert: impl Fn(C) -> Rational) -> Option<E> {
        let (width, len, (exponents, coefficients)) = (terms.width(), terms.len(), terms.into_parts());
        let coefficients = &mut coefficients.into_iter().map(convert);
        let mut import = Import { width, exponents: &exponents, coefficients, has_failed: false };
        Some(self.storey().import(&mut import, 0..len, 0)).filter(|_| !import.has_failed)
    }
}
