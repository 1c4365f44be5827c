//! Trager's factoring over K(α) (1976): the factors of a norm over K, and GCDs with them.
//!
//! The norm of an irreducible polynomial is a power of an irreducible one. So an irreducible factor that divides the
//! norm of f just once has just one factor in common with f. Where one is repeated, conjugates divide f, and a shift
//! of the variables moves them apart.

use collins_base::Random;
use collins_prs::{gcd_cofactors_with, gcd_with, resultant_in_with, square_free_with};
use collins_ring::{Error, Factors, Field, MPoly, MPolyRing, Options, Result, Ring, Terms};

use crate::cost::MAX_SHIFTS;
use crate::quotient::ExtensionField;

/// Finds the irreducible factors of a polynomial over K.
type Below<'a, K> = &'a dyn Fn(&MPoly<K>) -> Result<Factors<K>>;

type Over<K> = MPoly<ExtensionField<K>>;

/// The irreducible factors of nonzero `f`, with their multiplicities.
pub fn factors<K: Field>(f: &Over<K>, below: Below<K>, options: &Options) -> Result<Vec<(Over<K>, u64)>> {
    let mut factors = Vec::new();
    for (part, multiplicity) in coprime_parts(f, below, options)? {
        let (mut pending, mut random) = (vec![(part, 0)], Random::new(0));
        while let Some((part, attempt)) = pending.pop() {
            if part.total_degree() == Some(1) {
                factors.push((part, multiplicity));
                continue;
            }
            if attempt == MAX_SHIFTS {
                let field = f.ring().base();
                return Err(Error::Unsupported(format!(
                    "cannot factor over {field:?}: it is inseparable, or no field"
                )));
            }
            // Over K itself, the norm without a shift is a power.
            let attempt = attempt.max(is_over_base(&part).into());
            for (piece, is_irreducible) in
                split(&part, &Shift::new(&part, attempt, &mut random), below, options)?
            {
                if is_irreducible {
                    factors.push((piece, multiplicity))
                } else {
                    pending.push((piece, attempt + 1))
                }
            }
        }
    }
    Ok(factors)
}

fn is_over_base<K: Field>(f: &Over<K>) -> bool {
    f.value().coefficients().iter().all(|c| c.len() == 1)
}

/// Square-free parts with their multiplicities. What splits over K does so there, before norms make it larger.
fn coprime_parts<K: Field>(f: &Over<K>, below: Below<K>, options: &Options) -> Result<Vec<(Over<K>, u64)>> {
    let (ring, base) = (f.ring(), f.ring().base().base());
    let mut wholes = vec![(f.clone(), 1)];
    if is_over_base(f) {
        let below = below(&ring.with_base(base.clone()).wrap(f.value().map(|c| c[0].clone())))?;
        wholes = below
            .into_iter()
            .map(|(g, power)| (ring.wrap(g.into_value().into_map(|c| vec![c])), power))
            .collect();
    }
    let mut parts = Vec::new();
    for (whole, power) in wholes {
        // Most are square-free, and made monic they would have a norm in their denominators.
        let derivative =
            whole.used_variables().first().map(|variable| whole.derivative_in(variable)).transpose()?;
        match derivative {
            Some(derivative) if gcd_with(&whole, &derivative, options)?.is_one() => {
                parts.push((whole, power))
            }
            _ => parts.extend(
                square_free_with(&whole, options)?.factors.into_iter().map(|(part, own)| (part, own * power)),
            ),
        }
    }
    Ok(parts)
}

/// Factors of square-free `f`, each with whether it is known to be irreducible.
fn split<K: Field>(
    f: &Over<K>,
    shift: &Shift<K>,
    below: Below<K>,
    options: &Options,
) -> Result<Vec<(Over<K>, bool)>> {
    let (ring, field) = (f.ring(), f.ring().base());
    let shifted = shift.apply(f, false, options)?;
    let mut below = below(&norm(&shifted, options)?)?;
    // The largest is left over, and needs no GCD.
    below.sort_by_key(|(factor, _)| factor.value().len());
    let (Some((_, last_power)), mut rest, mut pieces) = (below.pop(), f.clone(), Vec::new()) else {
        return Err(Error::invalid(format!("the modulus of {field:?} is reducible")));
    };
    for (factor, power) in below {
        let terms =
            factor.value().iter().map(|(exponents, c)| (&exponents[..exponents.len() - 1], vec![c.clone()]));
        let common;
        (common, rest, _) =
            gcd_cofactors_with(&rest, &shift.apply(&ring.from_terms(terms), true, options)?, options)?;
        pieces.push((common, power == 1));
    }
    pieces.push((rest, last_power == 1));
    Ok(pieces)
}

/// The product of the conjugates, in a ring with one more variable, which does not occur.
fn norm<K: Field>(f: &Over<K>, options: &Options) -> Result<MPoly<K>> {
    let (field, width) = (f.ring().base(), f.value().width());
    let ring = MPolyRing::new(field.base().clone(), (0..=width).map(|variable| format!("x{variable}")));
    let lifted = |terms: &Terms<Vec<K::Elem>>| {
        let mut lifted = Terms::new(width + 1);
        for (exponents, element) in terms.iter() {
            for (power, c) in element.iter().enumerate().rev().filter(|(_, c)| !field.base().is_zero(c)) {
                lifted.push_from(exponents.iter().copied().chain([power as u32]), c.clone());
            }
        }
        ring.wrap(lifted)
    };
    let modulus = lifted(&Terms::constant(width, field.modulus().value().clone()));
    let norm = resultant_in_with(&modulus, &lifted(f.value()), &ring.variables()[width], options)?;
    if norm.is_zero() {
        Err(Error::invalid(format!("the modulus of {field:?} is reducible")))
    } else {
        Ok(norm)
    }
}

/// Substitutions x ← x + offset, one after another, where no offset has its own variable.
struct Shift<K: Field>(Vec<(usize, Over<K>)>);

impl<K: Field> Shift<K> {
    /// None at first; then small multiples of α in one variable after another. A finite field has few of those, so
    /// there the offsets are any elements, and after some tries they get powers of another variable.
    fn new(f: &Over<K>, attempt: usize, random: &mut Random) -> Self {
        let (ring, field, degrees) = (f.ring(), f.ring().base(), f.value().degrees());
        let used: Vec<usize> = (0..degrees.len()).filter(|&variable| degrees[variable] > 0).collect();
        let symbols: Vec<_> = field.symbols().into_iter().map(|(_, symbol)| field.wrap(symbol)).collect();
        let has_modulus = field.description().is_some_and(|own| own.scalars().modulus().is_some());
        let is_finite = has_modulus || (2..=MAX_SHIFTS).any(|n| field.element(n).is_zero());
        let alpha = field.generator();
        let mut element = || {
            let mut sum = alpha.clone();
            for symbol in symbols.iter().cycle().take(field.degree() * symbols.len()) {
                sum = (sum + field.element(random.word())) * symbol;
            }
            sum + field.element(random.word())
        };
        let mut offset = |place: usize| match (is_finite, attempt) {
            (_, 1) => ring.constant(&alpha),
            (false, _) => ring.constant(&alpha * field.element(attempt + place * (attempt / 2))),
            _ => {
                let powers = if used.len() > 1 && place == attempt % used.len() { attempt / 2 } else { 0 };
                let other = used[(place + 1) % used.len()];
                ring.from_terms((0..=powers as u32).map(|power| {
                    (
                        Vec::from_iter((0..degrees.len()).map(|i| if i == other { power } else { 0 })),
                        element(),
                    )
                }))
            }
        };
        let count = if attempt < 2 { attempt } else { used.len() };
        Shift((0..count).map(|place| (used[place], offset(place))).collect())
    }

    fn apply(&self, f: &Over<K>, is_inverse: bool, options: &Options) -> Result<Over<K>> {
        let (ring, mut f) = (f.ring(), f.clone());
        for step in 0..self.0.len() {
            let (variable, offset) = &self.0[if is_inverse { self.0.len() - 1 - step } else { step }];
            let name = &ring.variables()[*variable];
            let image =
                if is_inverse { ring.generator(name)? - offset } else { ring.generator(name)? + offset };
            let mut value = ring.zero();
            for c in f.to_poly_in_with(name, options)?.value().iter().rev() {
                options.check()?;
                value = ring.mul_with(&value, image.value(), options)?;
                ring.add_assign(&mut value, c);
            }
            f = ring.wrap(value);
        }
        Ok(f)
    }
}
