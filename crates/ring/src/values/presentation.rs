//! A finite extension of Z, Q or GF(p) as the engine sees it: polynomials in one integral generator θ.

use std::sync::Arc;

use collins_base::Memo;
use collins_galois::PrimePower;

use crate::{Integer, Options, PrimeField, Rational, Result, Terms};

/// The integers that fractions become when multiplied by their least common denominator, and that denominator.
pub fn common_denominator<'a>(
    fractions: impl Iterator<Item = &'a Rational> + Clone,
) -> (Vec<Integer>, Integer) {
    let lcm = |all: Integer, d: &Integer| {
        if d.is_one() || *d == all { all } else { num_integer::Integer::lcm(&all, d) }
    };
    let common = fractions.clone().map(Rational::denominator).fold(Integer::ONE, lcm);
    let numerator = |q: &Rational| match q.denominator() {
        d if *d == common => q.numerator().clone(),
        d => q.numerator() * (&common / d),
    };
    (fractions.map(numerator).collect(), common)
}

/// The image of each element of one basis in another: places and numerators, over one denominator.
#[derive(Debug)]
struct BasisMap {
    rows: Vec<Vec<(usize, Integer)>>,
    denominator: Integer,
}

impl BasisMap {
    fn new(rows: Vec<Vec<(usize, Rational)>>) -> Self {
        let (numerators, denominator) = common_denominator(rows.iter().flatten().map(|(_, q)| q));
        let mut numerators = numerators.into_iter();
        let row =
            |row: &Vec<(usize, Rational)>| row.iter().map(|entry| entry.0).zip(numerators.by_ref()).collect();
        BasisMap { rows: rows.iter().map(row).collect(), denominator }
    }
}

/// A primitive element of a tower, whose own basis is the monomials in its generators, with the innermost varying
/// fastest.
#[derive(Clone)]
pub struct Primitive {
    /// The degree of each storey, outermost first.
    pub degrees: Vec<usize>,
    /// Each of those monomials in powers of the element.
    pub to_powers: Vec<Vec<Rational>>,
    /// Each power of the element in those monomials.
    pub from_powers: Vec<Vec<Rational>>,
}

/// The minimal polynomial of θ, and how the ring's own generators relate to it.
#[derive(Debug)]
pub struct Presentation {
    /// Monic, constant term first; modulo a prime, in `0..p`.
    pub minimal: Vec<Integer>,
    /// The prime field, unless the characteristic is 0.
    pub prime: Option<PrimeField>,
    tail: Vec<(usize, Integer)>,
    degrees: Vec<usize>,
    /// To the powers of θ and back, unless the ring's own generator is θ.
    maps: Option<[BasisMap; 2]>,
    finite: Memo<Option<PrimePower>>,
    in_powers: Memo<Arc<Presentation>>,
}

impl Presentation {
    /// For a generator, or the `primitive` element of a tower, with this monic minimal polynomial.
    pub fn new(minimal: &[Rational], primitive: Option<Primitive>, prime: Option<PrimeField>) -> Self {
        // This multiple of the generator is integral.
        let (degree, scale) = (minimal.len() - 1, Rational::from(common_denominator(minimal.iter()).1));
        let powers: Vec<Rational> =
            std::iter::successors(Some(1.into()), |c| Some(c * &scale)).take(degree + 1).collect();
        let minimal: Vec<Integer> =
            minimal.iter().zip(powers.iter().rev()).map(|(c, power)| (c * power).into_numerator()).collect();
        let map = |rows: Option<&Vec<Vec<Rational>>>,
                   scaled: &dyn Fn(usize, usize, &Rational) -> Rational| {
            BasisMap::new(Vec::from_iter((0..degree).map(|i| {
                match rows {
                    Some(rows) => (0..)
                        .zip(&rows[i])
                        .filter(|(_, c)| !c.is_zero())
                        .map(|(j, c)| (j, scaled(i, j, c)))
                        .collect(),
                    None => vec![(i, scaled(i, i, &powers[0]))],
                }
            })))
        };
        let maps = (primitive.is_some() || scale != powers[0]).then(|| {
            [
                map(primitive.as_ref().map(|found| &found.to_powers), &|_, j, c| c / &powers[j]),
                map(primitive.as_ref().map(|found| &found.from_powers), &|i, _, c| c * &powers[i]),
            ]
        });
        let negative = |c: &Integer| match prime.as_ref().map(PrimeField::modulus) {
            Some(p) if c << 1 > *p => p - c,
            _ => -c,
        };
        let tail = minimal[..degree].iter().map(negative).enumerate().filter(|(_, c)| !c.is_zero()).collect();
        let degrees = primitive.map_or_else(|| vec![degree], |found| found.degrees);
        Presentation {
            minimal,
            prime,
            tail,
            degrees,
            maps,
            finite: Memo::default(),
            in_powers: Memo::default(),
        }
    }

    /// The same field, for a ring whose own generator is θ.
    pub fn in_powers(self: &Arc<Self>) -> Arc<Self> {
        if self.maps.is_none() {
            return self.clone();
        }
        let minimal: Vec<_> = self.minimal.iter().map(Rational::from).collect();
        self.in_powers.get_or_init(|| Arc::new(Presentation::new(&minimal, None, self.prime.clone()))).clone()
    }

    /// The degree of θ.
    pub fn degree(&self) -> usize {
        self.minimal.len() - 1
    }

    /// The powers and the nonzero coefficients of θ^degree, nearest zero.
    pub fn tail(&self) -> &[(usize, Integer)] {
        &self.tail
    }

    /// The degree of each of the ring's own generators, outermost first.
    pub fn storeys(&self) -> &[usize] {
        &self.degrees
    }

    /// The finite field, if there is a prime and the minimal polynomial is irreducible.
    pub fn finite_field(&self, options: &Options) -> Result<Option<&PrimePower>> {
        let Some(prime) = &self.prime else { return Ok(None) };
        Ok(self
            .finite
            .get_or_try_init(|| PrimePower::field(prime.modulus(), &self.minimal, options))?
            .as_ref())
    }

    pub(crate) fn residue(&self, c: Integer) -> Integer {
        match &self.prime {
            Some(prime) => c.modulo(prime.modulus()),
            None => c,
        }
    }

    /// Passes each coefficient in the last variables, which have the degrees `from`, through `update` as a dense
    /// list, and writes it in variables of the degrees `to`. The first degree of each is no bound.
    fn rewrite(
        &self,
        terms: Terms<Integer>,
        [from, to]: [&[usize]; 2],
        update: impl Fn(&mut Vec<Integer>),
        options: &Options,
    ) -> Result<Terms<Integer>> {
        let (width, outer) = (terms.width(), terms.width() - from.len());
        let (mut rewritten, mut dense) = (Terms::with_capacity(outer + to.len(), terms.len()), Vec::new());
        let (exponents, coefficients) = terms.into_parts();
        let mut terms = exponents.chunks_exact(width).zip(coefficients).peekable();
        while let Some(&(first, _)) = terms.peek() {
            options.check()?;
            while let Some((exponents, c)) = terms.next_if(|term| term.0[..outer].iter().eq(&first[..outer]))
            {
                let place =
                    exponents[outer..].iter().zip(from).fold(0, |place, (&e, len)| place * len + e as usize);
                if dense.is_empty() {
                    dense.resize(place + 1, Integer::ZERO);
                }
                dense[place] = c;
            }
            update(&mut dense);
            for (mut place, c) in
                dense.drain(..).map(|c| self.residue(c)).enumerate().rev().filter(|(_, c)| !c.is_zero())
            {
                let (high, low) = rewritten.push_blank(c).split_at_mut(outer);
                high.iter_mut().zip(first).for_each(|(e, old)| *e = *old);
                low[1..]
                    .iter_mut()
                    .zip(&to[1..])
                    .rev()
                    .for_each(|(e, len)| (*e, place) = ((place % len) as u32, place / len));
                low[0] = place as u32;
            }
        }
        Ok(rewritten)
    }

    /// A polynomial whose last variable is θ, modulo the minimal polynomial and any prime.
    pub fn reduced(&self, terms: Terms<Integer>, options: &Options) -> Result<Terms<Integer>> {
        let degree = self.degree();
        if self.prime.is_none() && terms.column(terms.width() - 1).all(|e| (e as usize) < degree) {
            return Ok(terms);
        }
        self.rewrite(terms, [&[degree], &[degree]], |dense| self.reduce(dense), options)
    }

    /// Takes coefficients of the powers of θ to those below its degree, which are left unreduced modulo a prime.
    pub(crate) fn reduce(&self, dense: &mut Vec<Integer>) {
        while let Some(shift) = dense.len().checked_sub(self.degree() + 1) {
            let top = self.residue(dense.pop().expect("longer than the degree"));
            for (power, c) in self.tail.iter().filter(|_| !top.is_zero()) {
                match c.to_i64() {
                    Some(1) => dense[shift + power] += &top,
                    Some(-1) => dense[shift + power] -= &top,
                    _ => dense[shift + power] += &(c * &top),
                }
            }
        }
    }

    /// Takes the last variables from the ring's own generators to θ, or `back`. Returns a denominator too.
    pub(crate) fn rebased(
        &self,
        terms: Terms<Integer>,
        back: bool,
        options: &Options,
    ) -> Result<(Terms<Integer>, Integer)> {
        let Some(maps) = &self.maps else { return Ok((terms, Integer::ONE)) };
        let (map, powers) = (&maps[usize::from(back)], &[self.degree()][..]);
        let apply = |dense: &mut Vec<Integer>| {
            let old = std::mem::replace(dense, vec![Integer::ZERO; self.degree()]);
            for (c, row) in old.iter().zip(&map.rows).filter(|(c, _)| !c.is_zero()) {
                row.iter().for_each(|(place, entry)| dense[*place] += &(c * entry));
            }
        };
        let degrees = if back { [powers, &self.degrees] } else { [&self.degrees, powers] };
        Ok((self.rewrite(terms, degrees, apply, options)?, map.denominator.clone()))
    }
}
