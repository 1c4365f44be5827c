//! Building the field that minimal polynomials and square roots name.

use std::sync::Arc;

use collins::prelude::*;
use collins::{Error, Result};
use collins_base::excerpt;
use collins_extensions::internal::Ground;
use collins_ring::internal::{Constants, exact_root};
use collins_syntax::UNIT;

use crate::generators::{Extension, Generator, Generators, UNIT_POLYNOMIAL, as_product, expanded_text};

/// The generator of the simple extension. No text can spell it.
const PRIMITIVE: &str = "#";
/// Each square root doubles the degree, and the cost of a primitive element grows faster than its cube.
const MAX_RADICALS: usize = 6;
/// The squares of numbers below this are taken out of a radicand.
const MAX_SQUARE_FACTOR: i64 = 1 << 12;

/// What the text of a generator describes.
enum Adjoined<K: Ring> {
    RootOf(Poly<K>),
    SquareRoot(Rational),
}

#[derive(Clone)]
pub(crate) struct Tower {
    generators: Generators,
    /// Nothing while there is no generator.
    pub field: Option<Extension>,
    roots: Vec<(Rational, Vec<Rational>)>,
}

impl Tower {
    /// The extension of Q or `modulus` by generators, innermost first, and then by the roots of `radicands`.
    ///
    /// A generator is the text of its minimal polynomial, a square root, or `I`. Over Q, a minimal polynomial may have
    /// `I` among its coefficients, which then comes first.
    pub fn new(
        modulus: Option<&PrimeField>,
        generators: &[String],
        radicands: &[Rational],
        options: &Options,
    ) -> Result<Self> {
        let mut tower = Tower { generators: Generators::none(modulus), field: None, roots: Vec::new() };
        let mut radicands = radicands.to_vec();
        for text in generators {
            let text = if text.trim() == UNIT { UNIT_POLYNOMIAL } else { text };
            let mut new_names = words(text);
            new_names.retain(|word| word != "sqrt" && !tower.names().any(|name| name == word));
            if modulus.is_none()
                && new_names.iter().any(|name| name == UNIT)
                && new_names.iter().any(|name| name != UNIT)
            {
                tower.adjoin_unit(options)?;
            }
            radicands.extend(tower.adjoin(text, options)?);
        }
        if radicands.is_empty() { Ok(tower) } else { tower.with_roots(&radicands, options) }
    }

    /// Adjoins a root of the polynomial in `text`. If that is a square root instead, returns its radicand.
    fn adjoin(&mut self, text: &str, options: &Options) -> Result<Option<Rational>> {
        match self.field.clone() {
            None => match self.read(self.generators.ground.clone(), text, MPoly::to_string, options)? {
                Adjoined::RootOf(minimal) => self.begin(&minimal, options).map(|()| None),
                Adjoined::SquareRoot(radicand) => Ok(Some(radicand)),
            },
            Some(field) => match self.read(field, text, |f| expanded_text(f, false), options)? {
                Adjoined::RootOf(minimal) => self.extend(&minimal, true, options).map(|()| None),
                Adjoined::SquareRoot(radicand) => Ok(Some(radicand)),
            },
        }
    }

    /// Adjoins `I` to a tower without square roots.
    pub fn adjoin_unit(&mut self, options: &Options) -> Result<()> {
        naming_two_readings(self.adjoin(UNIT_POLYNOMIAL, options).map(|_| ()), UNIT)
    }

    /// `field` without its square roots.
    pub fn named_part(field: &Extension, options: &Options) -> Result<Self> {
        match Generators::of(field) {
            generators if generators.radicands.is_empty() => {
                Ok(Tower { generators: generators.clone(), field: Some(field.clone()), roots: Vec::new() })
            }
            generators => Tower::new(generators.ground.0.as_ref(), &generators.minimal, &[], options),
        }
    }

    /// The least field that holds both.
    pub fn join(a: Extension, b: Extension, options: &Options) -> Result<Extension> {
        let [first, second] = [&a, &b].map(Generators::of);
        if first.holds(second) || second.holds(first) {
            return Ok(if first.holds(second) { a } else { b });
        }
        let is_prefix = |short: &Generators, long: &Generators| long.minimal.starts_with(&short.minimal);
        if first.ground != second.ground || !(is_prefix(first, second) || is_prefix(second, first)) {
            return Err(Error::invalid("the input lies in more than one extension"));
        }
        let radicands: Vec<_> =
            first.radicands.iter().chain(&second.radicands).cloned().map(Into::into).collect();
        let named = Tower::named_part(if is_prefix(second, first) { &a } else { &b }, options)?;
        Ok(named.with_roots(&radicands, options)?.field.expect("it has generators"))
    }

    /// The names of the generators that are no square roots.
    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.generators.names().take(self.generators.minimal.len())
    }

    /// What they and the square roots stand for in text.
    pub fn constants(&self) -> Arc<Constants> {
        let (names, roots): (Vec<_>, _) = (self.names().cloned().collect(), Some(self.roots.clone()));
        let values =
            self.generators.list[..names.len()].iter().map(|generator| generator.value.clone()).collect();
        let degree = self.field.as_ref().map_or(1, |field| field.degree() as u32);
        let has_unit = self.generators.unit().is_some();
        Arc::new(Constants { degree, names, values, roots, has_unit, ..Constants::default() })
    }

    /// Reads a generator, and records its minimal polynomial as `show` prints it.
    fn read<K: Field>(
        &mut self,
        base: K,
        text: &str,
        show: fn(&MPoly<K>) -> String,
        options: &Options,
    ) -> Result<Adjoined<K>> {
        let (constants, shown) = (self.constants(), excerpt(text.trim()));
        let parser = Parser::new(base).equations(true).constants(constants.clone()).options(options);
        // This text is what declares its generator, which may therefore be called `I` or `pi`.
        let parsed = parser.some_variables(words(text)).polynomials(&[text]);
        let f = match (&constants.asked()[..], parsed) {
            ([], Err(Error::Parse(cause))) => {
                return Err(Error::invalid(format!("in the extension: {cause}")));
            }
            ([], parsed) => parsed?.polynomials.remove(0),
            ([radicand], _) if is_number(text, options) => return Ok(Adjoined::SquareRoot(radicand.clone())),
            _ => {
                return Err(Error::invalid(format!(
                    "the extension `{shown}` is neither one square root nor a polynomial without any; \
                     name a root that it needs by an earlier one, such as `a^2 - 2`"
                )));
            }
        };
        match f.used_variables()[..] {
            [name] if f.terms().len() == 1 && f.total_degree() == Some(1) => {
                let name = excerpt(name);
                Err(Error::invalid(format!(
                    "the extension `{shown}` makes `{name}` zero; write its minimal polynomial, such as `{name}^2 - 2`"
                )))
            }
            [name] => {
                self.generators.minimal.push(show(&f.monic()));
                f.to_poly_with(name, options).map(Adjoined::RootOf)
            }
            [] => Err(Error::invalid(format!(
                "the extension `{shown}` has no new generator; write one such as `a^2 - 2`"
            ))),
            [first, second, ..] => Err(Error::invalid(format!(
                "the extension `{shown}` has more than one new generator, `{}` and `{}`; give each its own, innermost first",
                excerpt(first),
                excerpt(second)
            ))),
        }
    }

    /// The first storey.
    fn begin(&mut self, minimal: &Poly<Ground>, options: &Options) -> Result<()> {
        let checked = ExtensionField::new_with(minimal, options)?;
        self.generators.list.push(Generator::of(&checked, checked.generator().into_value()));
        self.settle(checked.modulus().value().clone())
    }

    /// Any other.
    fn extend(&mut self, minimal: &Poly<Extension>, needs_check: bool, options: &Options) -> Result<()> {
        let tower = if needs_check {
            ExtensionField::new_with(minimal, options)?
        } else {
            ExtensionField::new_unchecked(minimal)?
        };
        let primitive = tower
            .primitive_element_with(&PolyRing::new(self.generators.ground.clone(), PRIMITIVE), options)?;
        let (below, theta) = (tower.base().degree(), primitive.field().generator());
        let (mut powers, mut power) = (Vec::new(), primitive.field().element(1));
        for _ in 0..primitive.field().degree() {
            options.check()?;
            let mut row = Vec::new();
            for c in primitive.to_tower(&power).value() {
                let end = row.len() + below;
                row.extend(self.generators.coordinates(c));
                row.resize(end, self.generators.ground.zero());
            }
            row.resize(primitive.field().degree(), self.generators.ground.zero());
            powers.push(row);
            power *= &theta;
        }
        for generator in &mut self.generators.list {
            generator.value =
                primitive.to_simple(&tower.constant(std::mem::take(&mut generator.value))).into_value();
        }
        self.generators
            .list
            .push(Generator::of(&tower, primitive.to_simple(&tower.generator()).into_value()));
        self.generators.powers = powers;
        self.settle(primitive.field().modulus().value().clone())
    }

    fn settle(&mut self, modulus: Vec<Rational>) -> Result<()> {
        let field = ExtensionField::new_unchecked(
            &PolyRing::new(self.generators.ground.clone(), PRIMITIVE).wrap(modulus),
        )?;
        self.field = Some(Extension::new(field, self.generators.clone()));
        Ok(())
    }

    /// This with the square roots of rationals that are no squares. A root of a negative one is i times a positive
    /// number. Only roots that are no rational multiples of products of others become generators.
    pub fn with_roots(&self, radicands: &[Rational], options: &Options) -> Result<Self> {
        let (mut tower, mut basis) = (self.clone(), Vec::new());
        let nonzero = radicands.iter().filter(|q| !q.is_zero());
        let mut kernels = nonzero
            .map(|q| options.check().map(|()| kernel(&self.generators.without_unit(q))))
            .collect::<Result<Vec<_>>>()?;
        kernels.sort_by_key(|n| (n.abs(), n.is_negative()));
        for n in kernels {
            options.check()?;
            if as_product(&n.clone().into(), &basis).is_none() {
                basis.push(n);
            }
            if basis.len() > MAX_RADICALS {
                return Err(Error::Unsupported(format!(
                    "the input has more than {MAX_RADICALS} independent square roots"
                )));
            }
        }
        let needs_check = self.field.is_some() || self.generators.ground.0.is_some();
        basis.iter().try_for_each(|n| tower.adjoin_root(n, needs_check, options))?;
        let Some(field) = &tower.field else { return Ok(tower) };
        for q in radicands {
            let Some(root) = tower.generators.root(field, q) else {
                let (q, ground) = (q.to_string(), &self.generators.ground);
                return Err(Error::invalid(format!("`sqrt({})` has no value in {ground:?}", excerpt(&q))));
            };
            tower.roots.push((q.clone(), root));
        }
        Ok(tower)
    }

    fn adjoin_root(&mut self, n: &Integer, needs_check: bool, options: &Options) -> Result<()> {
        let (name, coefficients) = (format!("sqrt({n})"), [-n, Integer::ZERO, Integer::ONE]);
        self.generators.radicands.push(n.clone());
        let outcome = match self.field.clone() {
            None => self.begin(
                &PolyRing::new(self.generators.ground.clone(), &name)
                    .from_coefficients(coefficients.map(Rational::from)),
                options,
            ),
            Some(field) => self.extend(
                &PolyRing::new(field, &name).from_coefficients(coefficients),
                needs_check,
                options,
            ),
        };
        naming_two_readings(outcome, &name)
    }
}

/// Rewords the error for a reducible polynomial, where that is the quadratic one of the root `name`.
fn naming_two_readings(outcome: Result<()>, name: &str) -> Result<()> {
    match outcome {
        Err(Error::Invalid(_)) => Err(Error::invalid(format!(
            "`{}` lies in the field already, where it has two readings; write the one that you mean",
            excerpt(name)
        ))),
        other => other,
    }
}

/// The names in `text`.
fn words(text: &str) -> Vec<String> {
    let words = text.split(|c: char| !c.is_alphabetic() && !c.is_ascii_digit() && c != '_');
    let words = words.map(|word| word.trim_start_matches(|c: char| c.is_ascii_digit()));
    words.filter(|word| !word.is_empty()).map(String::from).collect()
}

/// Whether the text is an expression in rationals and their square roots.
fn is_number(text: &str, options: &Options) -> bool {
    let constants = Arc::new(Constants { degree: 1, roots: Some(Vec::new()), ..Constants::default() });
    let parsed = Parser::new(Rationals).constants(constants).options(options).polynomials(&[text]);
    parsed.is_ok_and(|parsed| parsed.ring.variables().is_empty())
}

/// An integer without small square factors that is q times a square.
fn kernel(q: &Rational) -> Integer {
    let mut n = q.numerator() * q.denominator();
    for factor in 2..MAX_SQUARE_FACTOR {
        // The square of each power that divides is tried too, so that high powers go quickly.
        while let Some(rest) = n.div_exact(&(factor * factor).into()) {
            let mut power = Integer::from(factor * factor);
            n = rest;
            while let Some(rest) = n.div_exact(&power) {
                (n, power) = (rest, &power * &power);
            }
        }
    }
    if exact_root(&n.abs().into()).is_some() {
        Integer::from(if n.is_negative() { -1 } else { 1 })
    } else {
        n
    }
}
