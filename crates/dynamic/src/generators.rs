//! The generators of an extension, which is computed in as one simple extension and shown as their tower.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use collins::prelude::*;
use collins::{Error, Result};
use collins_base::excerpt;
use collins_extensions::internal::Ground;
use collins_ring::internal::{Composite, exact_root, render, write_terms};
use collins_syntax::latex_name;

/// The minimal polynomial of the imaginary unit, as it prints.
pub const UNIT_POLYNOMIAL: &str = "I^2 + 1";

/// A number field or GF(p^k). It computes as a simple extension, and prints as the tower that this stands for.
#[derive(Clone)]
pub struct Extension {
    field: ExtensionField<Ground>,
    generators: Arc<Generators>,
}

/// Exponents, and a coefficient in Q or GF(p).
pub type Term = (Vec<u32>, Rational);

#[derive(Clone)]
pub(crate) struct Generator {
    /// As plain text and as LaTeX.
    spellings: [String; 2],
    /// Over the generators before it.
    degree: usize,
    /// In powers of the primitive element.
    pub value: Vec<Rational>,
}

impl Generator {
    pub fn of<K: Field>(field: &ExtensionField<K>, value: Vec<Rational>) -> Self {
        let name = field.modulus().ring().variable();
        let latex = radicand(name).map_or_else(|| latex_name(name), |n| format!(r"\sqrt{{{n}}}"));
        Generator { spellings: [name.to_owned(), latex], degree: field.degree(), value }
    }
}

fn radicand(name: &str) -> Option<Integer> {
    name.strip_prefix("sqrt(")?.strip_suffix(')')?.parse().ok()
}

/// Every [`Extension`] carries its own.
#[derive(Clone)]
pub(crate) struct Generators {
    pub ground: Ground,
    /// The monic minimal polynomials of those with a name, as text. They come first.
    pub minimal: Vec<String>,
    /// The others are the square roots of these.
    pub radicands: Vec<Integer>,
    /// Innermost first.
    pub list: Vec<Generator>,
    /// Each power of the primitive element in the monomials of the generators, with the innermost varying fastest.
    /// It is empty while there is only one generator.
    pub powers: Vec<Vec<Rational>>,
}

impl PartialEq for Generators {
    fn eq(&self, other: &Self) -> bool {
        (&self.ground, &self.minimal, &self.radicands) == (&other.ground, &other.minimal, &other.radicands)
    }
}

impl Generators {
    pub fn none(modulus: Option<&PrimeField>) -> Self {
        let (minimal, radicands, list, powers) = Default::default();
        Generators { ground: Ground(modulus.cloned()), minimal, radicands, list, powers }
    }

    pub fn of(field: &Extension) -> &Self {
        &field.generators
    }

    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.list.iter().map(|generator| &generator.spellings[0])
    }

    /// The generator `I`, if it is a root of I² + 1.
    pub fn unit(&self) -> Option<&Generator> {
        self.minimal.iter().position(|minimal| minimal == UNIT_POLYNOMIAL).map(|index| &self.list[index])
    }

    /// The rational whose root is needed for √q. That is −q if q is negative and `I` is the complex number.
    pub fn without_unit(&self, q: &Rational) -> Rational {
        let has_unit = q.numerator().is_negative() && self.ground.0.is_none() && self.unit().is_some();
        if has_unit { -q } else { q.clone() }
    }

    /// Whether its generators give all of the other's.
    pub fn holds(&self, other: &Self) -> bool {
        self.ground == other.ground
            && self.minimal.starts_with(&other.minimal)
            && other
                .radicands
                .iter()
                .all(|n| as_product(&self.without_unit(&n.clone().into()), &self.radicands).is_some())
    }

    /// The coefficient of each monomial of the generators in `a`.
    pub fn coordinates(&self, a: &[Rational]) -> Vec<Rational> {
        if self.powers.is_empty() { a.to_vec() } else { self.ground.combination(a, &self.powers) }
    }

    /// `a` as a polynomial in the generators, highest term first.
    pub fn terms(&self, a: &[Rational]) -> impl Iterator<Item = Term> + use<'_> {
        let exponents = |mut place: usize| {
            let digit = |&Generator { degree, .. }| {
                let exponent = place % degree;
                place /= degree;
                exponent as u32
            };
            self.list.iter().map(digit).collect()
        };
        let terms = self.coordinates(a).into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        terms.map(move |(place, c)| (exponents(place), c))
    }

    /// √q in `field`, if it is a rational times a product of the square roots and `I`.
    pub fn root(&self, field: &Extension, q: &Rational) -> Option<Vec<Rational>> {
        let radicand = self.without_unit(q);
        let (factor, subset) = as_product(&radicand, &self.radicands)?;
        let roots = subset
            .iter()
            .map(|i| &self.list[self.minimal.len() + i])
            .chain(self.unit().filter(|_| radicand != *q));
        Some(roots.fold(field.rational(&factor)?, |product, root| field.mul(&product, &root.value)))
    }

    /// What a name stands for in `field`: a generator, or a square root such as `sqrt(6)`.
    pub fn value(&self, field: &Extension, name: &str) -> Option<Vec<Rational>> {
        let named = self.list.iter().find(|generator| generator.spellings[0] == name);
        named.map(|generator| generator.value.clone()).or_else(|| self.root(field, &radicand(name)?.into()))
    }
}

impl Generators {
    /// Writes a polynomial in these variables with a term for each monomial of the generators.
    fn write<'a>(
        &self,
        variables: &[String],
        terms: impl Iterator<Item = (&'a [u32], &'a Vec<Rational>)>,
        latex: bool,
        out: &mut dyn fmt::Write,
    ) -> fmt::Result {
        let variables = variables.iter().map(|name| if latex { latex_name(name) } else { name.clone() });
        let generators = self.list.iter().map(|generator| generator.spellings[usize::from(latex)].clone());
        let mut terms = terms.flat_map(|(exponents, c)| self.terms(c).map(move |term| (exponents, term)));
        let mut next = |text: &mut String, exponents: &mut Vec<u32>| {
            let (own, (powers, c)) = terms.next()?;
            exponents.extend(own.iter().chain(&powers));
            *text = render(&Rationals, &c, latex);
            Some(Ok(()))
        };
        write_terms(&Vec::from_iter(variables.chain(generators)), &mut next, latex, out)
    }
}

/// As plain text or LaTeX, with no brackets around coefficients.
pub(crate) fn expanded_text(f: &MPoly<Extension>, latex: bool) -> String {
    let mut text = String::new();
    let written = f.ring().base().generators.write(f.ring().variables(), f.value().iter(), latex, &mut text);
    written.map(|()| text).expect("a string takes all")
}

impl Extension {
    pub(crate) fn new(field: ExtensionField<Ground>, generators: Generators) -> Self {
        Extension { field, generators: Arc::new(generators) }
    }
}

impl Deref for Extension {
    type Target = ExtensionField<Ground>;

    fn deref(&self) -> &Self::Target {
        &self.field
    }
}

impl PartialEq for Extension {
    fn eq(&self, other: &Self) -> bool {
        self.field == other.field
    }
}

impl fmt::Debug for Extension {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.field.fmt(out)
    }
}

type Coordinates = Vec<Rational>;

/// Methods that the simple extension answers.
macro_rules! forward {
    ($($name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        fn $name(&self, $($argument: $type),*) $(-> $result)? {
            self.field.$name($($argument),*)
        }
    )*};
}

impl Ring for Extension {
    type Elem = Coordinates;

    forward! {
        zero() -> Coordinates;
        one() -> Coordinates;
        add_assign(a: &mut Coordinates, b: &Coordinates);
        sub_assign(a: &mut Coordinates, b: &Coordinates);
        mul(a: &Coordinates, b: &Coordinates) -> Coordinates;
        description() -> Option<Description<'_, Coordinates>>;
        is_zero(a: &Coordinates) -> bool;
        is_one(a: &Coordinates) -> bool;
        mul_with(a: &Coordinates, b: &Coordinates, options: &Options) -> Result<Coordinates>;
        pow_with(a: &Coordinates, exponent: u64, options: &Options) -> Result<Coordinates>;
        canonical(a: Coordinates) -> Coordinates;
        integer(n: &Integer) -> Coordinates;
        reciprocal(a: &Coordinates, options: &Options) -> Result<Option<Coordinates>>;
        rational(q: &Rational) -> Option<Coordinates>;
        pth_root(a: &Coordinates, p: u64) -> Option<Coordinates>;
        term_weight(a: &Coordinates) -> f64;
        symbols() -> Vec<(String, Coordinates)>;
    }

    fn write(&self, a: &Coordinates, out: &mut fmt::Formatter) -> fmt::Result {
        self.generators.write(&[], [(&[][..], a)].into_iter(), false, out)
    }

    fn write_latex(&self, a: &Coordinates, out: &mut fmt::Formatter) -> fmt::Result {
        self.generators.write(&[], [(&[][..], a)].into_iter(), true, out)
    }
}

impl Domain for Extension {
    forward! {
        div_exact(a: &Coordinates, b: &Coordinates) -> Option<Coordinates>;
        div_exact_with(a: &Coordinates, b: &Coordinates, options: &Options) -> Result<Option<Coordinates>>;
    }
}

impl Characteristic for Extension {
    forward! {
        characteristic() -> Integer;
    }
}

impl Field for Extension {}

impl GcdDomain for Extension {
    collins::field_gcd!();
}

impl Composite for Extension {}

/// The sum of terms in `names`, each of which is a variable of `ring` or stands for an element of its field.
pub(crate) fn import(
    ring: &MPolyRing<Extension>,
    names: &[String],
    terms: impl Iterator<Item = Term>,
    options: &Options,
) -> Result<MPoly<Extension>> {
    let (field, generators) = (ring.base(), Generators::of(ring.base()));
    let places: Vec<_> = names.iter().map(|name| ring.variables().iter().position(|v| v == name)).collect();
    let (mut powers, mut sum) = (HashMap::new(), Vec::new());
    for (exponents, c) in terms {
        options.check()?;
        let cause =
            || format!("the coefficient {} is not in {:?}", excerpt(&c.to_string()), generators.ground);
        let mut element = field.rational(&c).ok_or_else(|| Error::invalid(cause()))?;
        let mut monomial = vec![0; ring.variables().len()];
        for (i, exponent) in exponents.into_iter().enumerate().filter(|&(_, exponent)| exponent > 0) {
            if let Some(place) = places[i] {
                monomial[place] = exponent;
                continue;
            }
            let power = match powers.entry((i, exponent)) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => {
                    let cause =
                        || format!("`{}` is no variable or generator of the ring", excerpt(&names[i]));
                    let value = generators.value(field, &names[i]).ok_or_else(|| Error::invalid(cause()))?;
                    new.insert(field.pow_with(&value, exponent.into(), options)?)
                }
            };
            element = field.mul_with(&element, power, options)?;
        }
        sum.push((monomial, element));
    }
    Ok(ring.from_terms(sum))
}

/// √q as a rational times the square roots of some of `basis`, if it is one.
pub(crate) fn as_product(q: &Rational, basis: &[Integer]) -> Option<(Rational, Vec<usize>)> {
    (0..1usize << basis.len()).find_map(|bits| {
        let subset: Vec<usize> = (0..basis.len()).filter(|i| (bits >> i) & 1 == 1).collect();
        let factor =
            exact_root(&subset.iter().fold(q.clone(), |q, &i| q / Rational::from(basis[i].clone())))?;
        // Each pair of negative radicands gives i² = −1.
        let pairs = subset.iter().filter(|&&i| basis[i].is_negative()).count() / 2;
        Some((if pairs % 2 == 1 { -factor } else { factor }, subset))
    })
}
