//! Rings of polynomials that are chosen at run time.

use std::collections::{BTreeSet, HashSet};

use collins::prelude::*;
use collins::{Error, Result};
use collins_base::excerpt;

use crate::each;
use crate::extension::Tower;
use crate::generators::Generators;
use crate::rings::{Any, Kind, Rings, Scalars};

/// The [`Kind`] of rings of sparse polynomials.
pub struct PolynomialRings;

impl Kind for PolynomialRings {
    type Over<R: Ring> = MPolyRing<R>;
}

/// Polynomials in some variables, or in none, over any of the rings.
pub type PolynomialRing = Any<PolynomialRings>;

pub(crate) fn are_one<R: Scalars>(a: &MPolyRing<R>, b: &MPolyRing<R>) -> bool {
    (std::ptr::eq(a.variables(), b.variables()) || a.variables() == b.variables()) && a.base().is(b.base())
}

impl Clone for PolynomialRing {
    fn clone(&self) -> Self {
        each!(self, |ring| PolynomialRing::of(ring.clone()))
    }
}

impl PartialEq for PolynomialRing {
    fn eq(&self, other: &Self) -> bool {
        fn equals<R: Scalars>(ring: &MPolyRing<R>, other: &PolynomialRing) -> bool {
            R::select(other).is_some_and(|other| are_one(ring, other))
        }
        each!(self, |ring| equals(ring, other))
    }
}

impl PolynomialRing {
    /// The same ring, without its type.
    pub fn of<R: Scalars>(ring: MPolyRing<R>) -> Self {
        R::any(ring)
    }

    pub(crate) fn constants(base: Any<Rings>) -> Self {
        each!(base, |base| PolynomialRing::of(MPolyRing::new(base, [""; 0])))
    }

    /// Z, with no variable.
    pub fn integers() -> Self {
        Self::constants(Any::least(None))
    }

    /// Q or GF(p), extended by generators as `ext` takes them, and then by square roots. It has no variable.
    pub fn field(
        modulus: Option<&PrimeField>,
        generators: &[String],
        radicands: &[Rational],
        options: &Options,
    ) -> Result<Self> {
        let field = Tower::new(modulus, generators, radicands, options)?.field;
        let prime = || modulus.cloned().map_or(Any::Rationals(Rationals), Any::Prime);
        Ok(Self::constants(field.map_or_else(prime, Any::Extension)))
    }

    /// The field with this many elements. Its minimal polynomial is that of [`ExtensionField::finite`].
    pub fn finite_field(order: &Integer, generator: &str, options: &Options) -> Result<Self> {
        collins_syntax::check_names(&[generator.into()])?;
        let (mut p, mut degree, mut root) = (order.clone(), 1, 2);
        while !p.is_negative() && u64::from(root) < p.bits() {
            options.check()?;
            match Integer::from(p.to_bigint().nth_root(root)) {
                lower if lower.pow(root) == p => (p, degree) = (lower, degree * root as usize),
                _ => root += 1,
            }
        }
        let prime = PrimeField::new_with(p, options).map_err(|error| match error {
            Error::Invalid(_) => Error::invalid(format!(
                "no field has {} elements, as that is no power of a prime",
                excerpt(&order.to_string())
            )),
            other => other,
        })?;
        let minimal = (degree > 1)
            .then(|| ExtensionField::finite_with(prime.modulus().clone(), degree, generator, options));
        let minimal = minimal.transpose()?.map(|field| field.modulus().to_string());
        Self::field(Some(&prime), minimal.as_slice(), &[], options)
    }

    /// The same coefficients with these variables.
    pub fn with_variables(&self, names: impl IntoIterator<Item: AsRef<str>>) -> Result<Self> {
        let ring = MPolyRing::try_new(Integers, names)?;
        self.refuse_generators(ring.variables())?;
        Ok(each!(self.base(), |base| PolynomialRing::of(ring.with_base(base))))
    }

    pub(crate) fn refuse_generators<'a>(&self, names: impl IntoIterator<Item = &'a String>) -> Result<()> {
        names.into_iter().find(|name| self.is_constant(name.trim())).map_or(Ok(()), |name| {
            let name = excerpt(name.trim());
            Err(Error::invalid(format!("`{name}` is a generator of the extension, so it is no variable")))
        })
    }

    /// Whether the name is that of a generator.
    pub fn is_constant(&self, name: &str) -> bool {
        let Any::Extension(ring) = self else { return false };
        Generators::of(ring.base()).value(ring.base(), name).is_some()
    }

    /// The least ring that holds them all. The order of the first that has every variable is kept, and else the
    /// variables are sorted. One that is named as a generator becomes that.
    pub fn join(rings: &[PolynomialRing], options: &Options) -> Result<Self> {
        match rings {
            [first, rest @ ..] if rest.iter().all(|ring| ring == first) => return Ok(first.clone()),
            _ => {}
        }
        let base = rings.iter().try_fold(Any::least(None), |base, ring| base.join(ring.base(), options))?;
        Self::constants(base).with_all(rings.iter().map(Self::variables).collect())
    }

    /// The same coefficients with the variables of all these lists, as in [`join`](Self::join).
    pub(crate) fn with_all(&self, mut lists: Vec<&[String]>) -> Result<Self> {
        lists.dedup();
        let mut names: BTreeSet<_> = lists.iter().copied().flatten().collect();
        names.retain(|name| !self.is_constant(name));
        let has_all = |list: &&[String]| {
            let own: HashSet<_> = list.iter().collect();
            names.iter().all(|name| own.contains(name))
        };
        match lists.into_iter().filter(|list| list.len() >= names.len()).find(has_all) {
            Some(list) => self.with_variables(list.iter().filter(|name| names.contains(name))),
            None => self.with_variables(names),
        }
    }

    pub(crate) fn base(&self) -> Any<Rings> {
        fn base<R: Scalars>(ring: &MPolyRing<R>) -> Any<Rings> {
            R::any(ring.base().clone())
        }
        each!(self, |ring| base(ring))
    }

    /// Most significant first.
    pub fn variables(&self) -> &[String] {
        each!(self, |ring| ring.variables())
    }

    /// The prime field of the coefficients, if it is finite.
    pub fn modulus(&self) -> Option<&PrimeField> {
        match self {
            Any::Prime(ring) => Some(ring.base()),
            _ => self.extension()?.ground.0.as_ref(),
        }
    }

    fn extension(&self) -> Option<&Generators> {
        if let Any::Extension(ring) = self { Some(Generators::of(ring.base())) } else { None }
    }

    /// The names of the generators of the coefficients, such as `a` and `sqrt(2)`, innermost first.
    pub fn generators(&self) -> Vec<String> {
        self.extension().into_iter().flat_map(Generators::names).cloned().collect()
    }

    /// The minimal polynomials of those that are no square roots.
    pub fn minimal_polynomials(&self) -> &[String] {
        self.extension().map_or(&[], |generators| &generators.minimal)
    }

    /// The squares of the others.
    pub fn radicands(&self) -> &[Integer] {
        self.extension().map_or(&[], |generators| &generators.radicands)
    }
}
