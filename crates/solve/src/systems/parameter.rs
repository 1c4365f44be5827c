//! The coordinates of a solution from its root of the representation: enclosed at once, and exact on demand.

use collins_base::Memo;
use collins_factor::internal::{Wanted, factorization, over_scalars};
use collins_prs::{gcd_cofactors_with, resultant_in_with};
use collins_ring::{Integer, Integers, MPolyRing, Options, Poly, Result, Terms};
use collins_roots::internal::{Disc, Evaluator};
use collins_roots::{ComplexAlgebraic, complex_roots_with, real_roots_with};

use super::representation::Representation;

/// The precision at which a question is first put to ball arithmetic. It doubles from there.
pub const FIRST_BITS: i64 = 64;

/// An irreducible factor of the polynomial.
struct Component {
    factor: Poly<Integers>,
    evaluator: Evaluator,
    /// For each variable, its values at the real roots and at all roots.
    values: Vec<[Memo<Vec<ComplexAlgebraic>>; 2]>,
}

/// A representation, and what has been worked out about it for all its solutions.
pub struct Parameter {
    representation: Representation,
    denominator: Evaluator,
    numerators: Vec<Evaluator>,
    /// For each variable, the factor of the polynomial at whose roots it is 0, and the cofactor.
    zeros: Vec<Memo<[Evaluator; 2]>>,
    components: Memo<Vec<Component>>,
}

/// The one of `count` candidates that no precision rules out.
pub fn single_out(count: usize, mut is_ruled_out: impl FnMut(usize, i64) -> Result<bool>) -> Result<usize> {
    let (mut candidates, mut bits): (Vec<usize>, _) = ((0..count).collect(), FIRST_BITS);
    while candidates.len() > 1 {
        for i in std::mem::take(&mut candidates) {
            if !is_ruled_out(i, bits)? {
                candidates.push(i);
            }
        }
        bits *= 2;
    }
    Ok(candidates[0])
}

impl Parameter {
    pub fn new(representation: Representation) -> Self {
        Parameter {
            denominator: Evaluator::new(representation.polynomial.derivative()),
            numerators: representation.numerators.iter().cloned().map(Evaluator::new).collect(),
            zeros: representation.numerators.iter().map(|_| Memo::default()).collect(),
            components: Memo::default(),
            representation,
        }
    }

    /// Whether the form is this variable alone.
    fn is_form(&self, variable: usize) -> bool {
        self.representation.form.iter().enumerate().all(|(i, &c)| c == i64::from(i == variable))
    }

    fn is_zero(&self, root: &mut ComplexAlgebraic, variable: usize, options: &Options) -> Result<bool> {
        let parts = self.zeros[variable].get_or_try_init(|| {
            let (w, v) = (&self.representation.polynomial, &self.representation.numerators[variable]);
            let (common, rest, _) = gcd_cofactors_with(w, v, &options.inner())?;
            Ok([common, rest].map(Evaluator::new))
        })?;
        Ok(single_out(2, |i, bits| Ok(root.enclose(&parts[i], bits, options)?.excludes_zero()))? == 0)
    }

    /// A disc for each coordinate that is accurate to `bits`. Cancellation costs `loss` bits, which is raised as needed.
    pub fn enclose(
        &self,
        root: &mut ComplexAlgebraic,
        bits: i64,
        loss: &mut i64,
        options: &Options,
    ) -> Result<Vec<Disc>> {
        let mut discs: Vec<Option<Disc>> = vec![None; self.numerators.len()];
        loop {
            let working = bits + *loss;
            let denominator = root.enclose(&self.denominator, working, options)?;
            for (i, slot) in discs.iter_mut().enumerate().filter(|(_, slot)| slot.is_none()) {
                let disc = match self.is_form(i) {
                    true => Some(root.disc(working, options)?),
                    false if !denominator.is_accurate(bits) => None,
                    false => root.enclose(&self.numerators[i], working, options)?.over(&denominator, working),
                };
                *slot = match disc {
                    Some(disc) if disc.is_accurate(bits) => Some(disc),
                    Some(disc) if !disc.excludes_zero() && self.is_zero(root, i, options)? => {
                        Some(Disc::integer(&Integer::ZERO))
                    }
                    _ => None,
                };
            }
            if discs.iter().all(Option::is_some) {
                return Ok(discs.into_iter().flatten().collect());
            }
            *loss += (*loss / 2).max(FIRST_BITS);
        }
    }

    fn component(&self, root: &mut ComplexAlgebraic, options: &Options) -> Result<&Component> {
        let components = self.components.get_or_try_init(|| {
            let component = |(factor, _): (Poly<Integers>, _)| Component {
                evaluator: Evaluator::new(factor.clone()),
                factor,
                values: self.numerators.iter().map(|_| Default::default()).collect(),
            };
            let quiet = &options.inner();
            let find = |f: &_| Ok((over_scalars(f, Wanted::All, quiet)?, true));
            Ok(factorization(&self.representation.polynomial, &find, quiet)?
                .factors
                .into_iter()
                .map(component)
                .collect())
        })?;
        let is_ruled_out =
            |i: usize, bits| Ok(root.enclose(&components[i].evaluator, bits, options)?.excludes_zero());
        Ok(&components[single_out(components.len(), is_ruled_out)?])
    }

    /// Whether `f` vanishes at the solution, and so at all its conjugates.
    pub fn satisfies(
        &self,
        root: &mut ComplexAlgebraic,
        f: Terms<Integer>,
        options: &Options,
    ) -> Result<bool> {
        self.representation.satisfies(&[f], &self.component(root, options)?.factor, &options.inner())
    }

    /// A polynomial that has the values of a variable at the roots of `factor`.
    fn eliminant(
        &self,
        factor: &Poly<Integers>,
        variable: usize,
        options: &Options,
    ) -> Result<Poly<Integers>> {
        let Representation { polynomial, numerators, .. } = &self.representation;
        let (denominator, numerator) = (polynomial.derivative(), &numerators[variable]);
        if let [a, b] = factor.coefficients() {
            // Horner's rule at −a/b, with both polynomials multiplied by one power of b.
            let (mut sums, mut power) = ([Integer::ZERO, Integer::ZERO], Integer::ONE);
            for k in (0..denominator.coefficients().len()).rev() {
                options.check()?;
                for (sum, f) in sums.iter_mut().zip([numerator, &denominator]) {
                    *sum = f.coefficient(k).into_value() * &power - &*sum * a;
                }
                power *= b;
            }
            let [above, below] = sums;
            return Ok(factor.ring().from_coefficients([-above, below]));
        }
        let plane = MPolyRing::new(Integers, ["t", "x"]);
        let lifted = |f: &Poly<Integers>, power: u32| {
            plane.from_terms(f.coefficients().iter().zip(0..).map(|(c, k)| ([k, power], c.clone())))
        };
        let relation = lifted(&denominator, 1) - lifted(numerator, 0);
        resultant_in_with(&lifted(factor, 0), &relation, "t", options)?.to_poly_with("x", options)
    }

    /// A coordinate as a root of a polynomial of its own.
    pub fn exact(
        &self,
        root: &mut ComplexAlgebraic,
        variable: usize,
        options: &Options,
    ) -> Result<ComplexAlgebraic> {
        if self.is_form(variable) {
            return Ok(root.clone());
        }
        let (component, is_real, inner) =
            (self.component(root, options)?, root.as_real().is_some(), options.inner());
        let values = component.values[variable][usize::from(!is_real)].get_or_try_init(|| {
            let eliminant = self.eliminant(&component.factor, variable, &inner)?;
            Ok(match is_real {
                true => real_roots_with(&eliminant, &inner)?.into_iter().map(|x| x.value.into()).collect(),
                false => complex_roots_with(&eliminant, &inner)?.into_iter().map(|x| x.value).collect(),
            })
        })?;
        let (mut values, mut loss, mut known) = (values.clone(), 0, (0, Vec::new()));
        let found = single_out(values.len(), |i, bits| {
            if known.0 < bits {
                known = (bits, self.enclose(root, bits, &mut loss, options)?);
            }
            Ok(values[i].disc(bits / 2, options)?.is_apart_from(&known.1[variable]))
        })?;
        Ok(values.swap_remove(found))
    }
}
