//! The field that minimal polynomials and square roots name: one simple extension, which prints as their tower.

use std::sync::Arc;

use collins::prelude::*;
use collins::{Error, Result};
use collins_base::excerpt;
use collins_extensions::internal::Ground;
use collins_ring::internal::{Constants, exact_root};
use collins_syntax::latex_name;

/// A number field or GF(p^k).
pub type Extension = ExtensionField<Ground>;

/// The generator of the simple extension. No text can spell it.
const PRIMITIVE: &str = "#";
/// Each square root doubles the degree, and the cost of a primitive element grows faster than its cube.
const MAX_RADICALS: usize = 6;
/// The squares of numbers below this are taken out of a radicand.
const MAX_SQUARE_FACTOR: i64 = 1 << 12;

#[derive(Clone)]
struct Generator {
    /// As plain text and as LaTeX.
    spellings: [String; 2],
    /// Over the generators before it.
    degree: usize,
    /// In powers of the primitive element.
    value: Vec<Rational>,
}

#[derive(Clone)]
pub(crate) struct Tower {
    ground: Ground,
    /// Nothing while there is no generator.
    pub field: Option<Extension>,
    /// Innermost first. Those with a name come before the square roots.
    generators: Vec<Generator>,
    named: usize,
    /// Each power of the primitive element in the monomials of the generators, with the innermost varying fastest.
    /// It is empty while there is only one generator.
    powers: Vec<Vec<Rational>>,
    roots: Vec<(Rational, Vec<Rational>)>,
}

impl Tower {
    /// The extension of Q or `modulus` by the roots of these polynomials, innermost first.
    pub fn new(modulus: Option<&PrimeField>, minimal: &[String], options: &Options) -> Result<Self> {
        let (ground, (generators, powers, roots)) = (Ground(modulus.cloned()), Default::default());
        let mut tower = Tower { ground, field: None, generators, named: 0, powers, roots };
        for text in minimal {
            match tower.field.clone() {
                None => tower.begin(&tower.read(tower.ground.clone(), text, options)?, options)?,
                Some(field) => tower.extend(&tower.read(field, text, options)?, true, options)?,
            }
            tower.named += 1;
        }
        Ok(tower)
    }

    /// The names of the generators.
    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.generators[..self.named].iter().map(|generator| &generator.spellings[0])
    }

    /// What they and the square roots stand for in text.
    pub fn constants(&self, has_roots: bool) -> Arc<Constants> {
        let values = self.generators[..self.named].iter().map(|generator| generator.value.clone()).collect();
        let (names, roots) = (self.names().cloned().collect(), has_roots.then(|| self.roots.clone()));
        let degree = self.field.as_ref().map_or(1, |field| field.degree() as u32);
        Arc::new(Constants { degree, names, values, roots, ..Constants::default() })
    }

    fn read<K: Field>(&self, base: K, text: &str, options: &Options) -> Result<Poly<K>> {
        let parser = Parser::new(base).equations(true).constants(self.constants(false)).options(options);
        let f = match parser.polynomials(&[text]) {
            Err(Error::Parse(cause)) => return Err(Error::invalid(format!("in the extension: {cause}"))),
            parsed => parsed?.polynomials.remove(0),
        };
        let shown = excerpt(text.trim());
        match f.used_variables()[..] {
            [name] => f.to_poly_with(name, options),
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
        let checked = ExtensionField::checked_with(minimal, options)?;
        self.generators.push(Generator::of(&checked, checked.generator().into_value()));
        self.settle(checked.modulus().value().clone())
    }

    /// Any other.
    fn extend(&mut self, minimal: &Poly<Extension>, needs_check: bool, options: &Options) -> Result<()> {
        let tower = if needs_check {
            ExtensionField::checked_with(minimal, options)?
        } else {
            ExtensionField::new(minimal)?
        };
        let primitive =
            tower.primitive_element_with(&PolyRing::new(self.ground.clone(), PRIMITIVE), options)?;
        let (below, theta) = (tower.base().degree(), primitive.field().generator());
        let (mut powers, mut power) = (Vec::new(), primitive.field().element(1));
        for _ in 0..primitive.field().degree() {
            options.check()?;
            let mut row = Vec::new();
            for c in primitive.to_tower(&power).value() {
                let end = row.len() + below;
                row.extend(monomials(&self.ground, &self.powers, c));
                row.resize(end, self.ground.zero());
            }
            row.resize(primitive.field().degree(), self.ground.zero());
            powers.push(row);
            power *= &theta;
        }
        for generator in &mut self.generators {
            generator.value =
                primitive.to_simple(&tower.constant(std::mem::take(&mut generator.value))).into_value();
        }
        self.generators.push(Generator::of(&tower, primitive.to_simple(&tower.generator()).into_value()));
        self.powers = powers;
        self.settle(primitive.field().modulus().value().clone())
    }

    fn settle(&mut self, modulus: Vec<Rational>) -> Result<()> {
        let field = ExtensionField::new(&PolyRing::new(self.ground.clone(), PRIMITIVE).wrap(modulus))?;
        let (ground, generators, powers) =
            (self.ground.clone(), self.generators.clone(), self.powers.clone());
        let printer = move |a: &[Rational], latex| {
            let terms =
                monomials(&ground, &powers, a).into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
            let number = |c| if latex { Rationals.wrap(c).to_latex() } else { Rationals.wrap(c).to_string() };
            terms.map(|(place, c)| (number(c), monomial(&generators, place, latex))).collect()
        };
        self.field = Some(field.printed_by(Box::new(printer))?);
        Ok(())
    }

    /// This with the square roots of rationals that are no squares. A root of a negative one is i times a positive
    /// number. Only roots that are no rational multiples of products of others become generators.
    pub fn with_roots(&self, radicands: &[Rational], options: &Options) -> Result<Self> {
        let (mut tower, mut basis) = (self.clone(), Vec::new());
        let mut kernels =
            radicands.iter().map(|q| options.check().map(|()| kernel(q))).collect::<Result<Vec<_>>>()?;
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
        basis
            .iter()
            .try_for_each(|n| tower.adjoin_root(n, self.named > 0 || self.ground.0.is_some(), options))?;
        let Some(field) = &tower.field else { return Ok(tower) };
        for q in radicands {
            let (factor, subset) = as_product(q, &basis).expect("its kernel is such a product");
            let Some(factor) = field.rational(&factor) else {
                return Err(Error::invalid(format!(
                    "`sqrt({})` has no value in {:?}",
                    excerpt(&q.to_string()),
                    self.ground
                )));
            };
            let root = subset
                .iter()
                .fold(factor, |root, i| field.mul(&root, &tower.generators[self.named + i].value));
            tower.roots.push((q.clone(), root));
        }
        Ok(tower)
    }

    fn adjoin_root(&mut self, n: &Integer, needs_check: bool, options: &Options) -> Result<()> {
        let (name, coefficients) = (format!("sqrt({n})"), [-n, Integer::ZERO, Integer::ONE]);
        let outcome = match self.field.clone() {
            None => self.begin(
                &PolyRing::new(self.ground.clone(), &name)
                    .from_coefficients(coefficients.map(Rational::from)),
                options,
            ),
            Some(field) => self.extend(
                &PolyRing::new(field, &name).from_coefficients(coefficients),
                needs_check,
                options,
            ),
        };
        match outcome {
            Err(Error::Invalid(_)) => Err(Error::invalid(format!(
                "`{}` lies in the field already, where it has two readings; write the one that you mean",
                excerpt(&name)
            ))),
            other => other,
        }
    }
}

impl Generator {
    fn of<K: Field>(field: &ExtensionField<K>, value: Vec<Rational>) -> Self {
        let name = field.modulus().ring().variable();
        let radicand = name.strip_prefix("sqrt(").and_then(|rest| rest.strip_suffix(')'));
        let latex = radicand.map_or_else(|| latex_name(name), |n| format!(r"\sqrt{{{n}}}"));
        Generator { spellings: [name.to_owned(), latex], degree: field.degree(), value }
    }
}

/// The coefficient of each monomial of the generators in `a`.
fn monomials(ground: &Ground, powers: &[Vec<Rational>], a: &[Rational]) -> Vec<Rational> {
    if powers.is_empty() { a.to_vec() } else { ground.combination(a, powers) }
}

fn monomial(generators: &[Generator], mut place: usize, latex: bool) -> String {
    let mut factors = Vec::new();
    for Generator { spellings, degree, .. } in generators {
        let name = &spellings[usize::from(latex)];
        match place % degree {
            0 => {}
            1 => factors.push(name.clone()),
            e => factors.push(if latex { format!("{name}^{{{e}}}") } else { format!("{name}^{e}") }),
        }
        place /= degree;
    }
    factors.join(if latex { " " } else { "*" })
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

/// √q as a rational times the square roots of some of `basis`, if it is one.
fn as_product(q: &Rational, basis: &[Integer]) -> Option<(Rational, Vec<usize>)> {
    (0..1usize << basis.len()).find_map(|bits| {
        let subset: Vec<usize> = (0..basis.len()).filter(|i| (bits >> i) & 1 == 1).collect();
        let factor =
            exact_root(&subset.iter().fold(q.clone(), |q, &i| q / Rational::from(basis[i].clone())))?;
        // Each pair of negative radicands gives i² = −1.
        let pairs = subset.iter().filter(|&&i| basis[i].is_negative()).count() / 2;
        Some((if pairs % 2 == 1 { -factor } else { factor }, subset))
    })
}
