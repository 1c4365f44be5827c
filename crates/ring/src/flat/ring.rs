//! Flat forms as a ring of their own, in which generic algorithms are compiled once for all described rings.

use std::borrow::Cow;
use std::cell::RefCell;
use std::fmt;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use super::View;
use crate::termwise::{product, quotient};
use crate::values::description::{Scalars, Shape};
use crate::values::presentation::Presentation;
use crate::values::storey::{Export, Flat, Import, Storey};
use crate::{Description, Domain, Error, Integer, Integers, Options, PrimeField, Result, Ring, Terms};

/// For the coordinates of c in Z\[θ\], those of a u and the nonzero integer u·c, unless c divides zero.
pub type Inversion = fn(&Presentation, &[Integer], &Options) -> Result<Option<ScaledInverse>>;

type ScaledInverse = (Vec<Integer>, Integer);

/// Polynomials over Z, GF(p), Z\[θ\] or GF(p)\[θ\], as integer terms in which θ is the last variable.
#[derive(Clone)]
pub struct FlatRing {
    prime: Option<PrimeField>,
    width: usize,
    extension: Option<Rc<Extension>>,
}

struct Extension {
    order: Order,
    inversion: Inversion,
    /// The last leading coefficient of a divisor with its inversion, since an elimination divides by it many times.
    last: RefCell<(Vec<Integer>, ScaledInverse)>,
}

impl FlatRing {
    /// In this many variables, over GF(p) or else Z.
    pub fn new(prime: Option<&PrimeField>, width: usize) -> Self {
        FlatRing { prime: prime.cloned(), width, extension: None }
    }

    /// The same with θ as the last of the variables.
    pub fn with_generator(self, presentation: &Arc<Presentation>, inversion: Inversion) -> Self {
        let extension =
            Extension { order: Order(presentation.in_powers()), inversion, last: RefCell::default() };
        FlatRing { extension: Some(Rc::new(extension)), ..self }
    }

    #[inline]
    fn scalars(&self) -> Scalars<'_> {
        self.prime.as_ref().map_or(Scalars::Integers, Scalars::Prime)
    }

    /// The view that takes θ for a variable like the others.
    fn free(&self) -> View<'_, Terms<Integer>> {
        View(Description::of_storey(Shape { width: self.width, ..Shape::of(self.scalars()) }, self))
    }

    fn has_generator(&self, a: &Terms<Integer>) -> bool {
        self.extension.is_some() && a.column(self.width - 1).any(|e| e > 0)
    }
}

impl PartialEq for FlatRing {
    fn eq(&self, other: &Self) -> bool {
        let [own, others] =
            [self, other].map(|ring| ring.extension.as_ref().map(|extension| &extension.order));
        (&self.prime, self.width, own) == (&other.prime, other.width, others)
    }
}

impl fmt::Debug for FlatRing {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "polynomials over {:?}", self.scalars())
    }
}

impl Ring for FlatRing {
    type Elem = Terms<Integer>;

    #[inline]
    fn zero(&self) -> Self::Elem {
        Terms::new(self.width)
    }

    fn one(&self) -> Self::Elem {
        Terms::constant(self.width, Integer::ONE)
    }

    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        match &self.prime {
            Some(field) => a.merge(field, b, PrimeField::add_assign),
            None => a.merge(&Integers, b, Integers::add_assign),
        }
    }

    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        match &self.prime {
            Some(field) => a.merge(field, b, PrimeField::sub_assign),
            None => a.merge(&Integers, b, Integers::sub_assign),
        }
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        Options::plainly(|options| self.mul_with(a, b, options))
    }

    #[inline]
    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_empty()
    }

    fn is_one(&self, a: &Self::Elem) -> bool {
        a.as_constant().is_some_and(Integer::is_one)
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        a.map(|c| self.prime.as_ref().map_or_else(|| -c, |field| field.modulus() - c))
    }

    fn mul_with(&self, a: &Self::Elem, b: &Self::Elem, options: &Options) -> Result<Self::Elem> {
        let product = match &self.prime {
            _ if a.len().min(b.len()) > 1 => self.free().mul(a, b, options)?,
            Some(field) => product::by_term(field, a, b, options)?,
            None => product::by_term(&Integers, a, b, options)?,
        };
        match &self.extension {
            Some(extension) if self.has_generator(a) && self.has_generator(b) => {
                extension.order.0.reduced(product, options)
            }
            _ => Ok(product),
        }
    }

    fn integer(&self, n: &Integer) -> Self::Elem {
        self.scalars().reduced(Terms::constant(self.width, n.clone())).without(Integer::is_zero)
    }

    fn term_weight(&self, a: &Self::Elem) -> f64 {
        // The middle coefficient stands for all, and a residue counts as short.
        let middle = a.coefficients().get(a.len() / 2).filter(|_| self.prime.is_none());
        a.len() as f64 * middle.map_or(1.0, |c| Integers.term_weight(c))
    }

    #[inline]
    fn description(&self) -> Option<Description<'_, Self::Elem>> {
        let generators = usize::from(self.extension.is_some());
        let is_subring = generators > 0 && self.prime.is_none();
        let shape = Shape { width: self.width, generators, is_subring, ..Shape::of(self.scalars()) };
        Some(Description::of_storey(shape, self))
    }
}

impl Domain for FlatRing {
    fn div_exact(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        Options::plainly(|options| self.div_exact_with(a, b, options))
    }

    fn div_exact_with(
        &self,
        a: &Self::Elem,
        b: &Self::Elem,
        options: &Options,
    ) -> Result<Option<Self::Elem>> {
        match &self.extension {
            _ if b.is_empty() => Ok(None),
            _ if a.is_empty() => Ok(Some(self.zero())),
            Some(extension) if self.has_generator(b) => extension.quotient(a, b, options),
            // A divisor without θ divides the coefficient of each power of it.
            _ => self.scalars().quotient(a, b, options),
        }
    }
}

impl Storey<Terms<Integer>> for FlatRing {
    fn export(&self, a: &Terms<Integer>, out: &mut Export) {
        out.append(a);
    }

    fn import(&self, source: &mut Import, terms: Range<usize>, depth: usize) -> Terms<Integer> {
        let mut flat = self.zero();
        for (exponents, run) in source.runs(terms, depth..depth + self.width) {
            flat.push(exponents, Integers.import(source, run, depth + self.width));
        }
        flat
    }

    fn flat<'e>(&self, a: &'e Terms<Integer>) -> Option<Flat<'e>> {
        Some(Flat { terms: Cow::Borrowed(a), denominator: Integer::ONE })
    }

    fn of_flat(&self, terms: Terms<Integer>, _: &Integer) -> Result<Terms<Integer>, Terms<Integer>> {
        Ok(terms)
    }

    fn presentation(&self, _: &Options) -> Result<Option<Arc<Presentation>>> {
        Ok(self.extension.as_ref().map(|extension| extension.order.0.clone()))
    }
}

impl Extension {
    /// The long division of polynomials whose coefficients are lists of coordinates.
    fn quotient(
        &self,
        a: &Terms<Integer>,
        b: &Terms<Integer>,
        options: &Options,
    ) -> Result<Option<Terms<Integer>>> {
        let (order, [a, b]) = (&self.order, [a, b].map(grouped));
        let lead = &b.coefficients()[0];
        if self.last.borrow().0 != *lead {
            let inversion = match order.0.finite_field(options)? {
                Some(field) => field.inverse(lead).map(|inverse| (inverse, Integer::ONE)),
                None if order.0.prime.is_some() => None,
                None => (self.inversion)(&order.0, lead, &options.inner())?,
            };
            let reducible = || Error::ZeroDivisor("the modulus of the extension is reducible".into());
            self.last.replace((lead.clone(), inversion.ok_or_else(reducible)?));
        }
        let (_, (cofactor, norm)) = &*self.last.borrow();
        let digit = |c: &Vec<Integer>| Ok(order.mul(c, cofactor).iter().map(|c| c.div_exact(norm)).collect());
        Ok(quotient::in_ring(order, [&a, &b], &digit, options)?.map(ungrouped))
    }
}

/// The coordinates of each coefficient, in place of the last variable.
fn grouped(flat: &Terms<Integer>) -> Terms<Vec<Integer>> {
    let (outer, mut terms) = (flat.width() - 1, Terms::<Vec<Integer>>::new(flat.width() - 1));
    for (exponents, c) in flat.iter() {
        if terms.is_empty() || terms.exponents(terms.len() - 1) != &exponents[..outer] {
            terms.push(&exponents[..outer], vec![Integer::ZERO; exponents[outer] as usize + 1]);
        }
        terms.coefficients_mut().last_mut().expect("just pushed")[exponents[outer] as usize] = c.clone();
    }
    terms
}

fn ungrouped(terms: Terms<Vec<Integer>>) -> Terms<Integer> {
    let mut flat = Terms::new(terms.width() + 1);
    for (exponents, coordinates) in terms.iter() {
        for (power, c) in coordinates.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
            flat.push_from(exponents.iter().copied().chain([power as u32]), c.clone());
        }
    }
    flat
}

/// Z\[θ\] or GF(p)\[θ\], with lists of coordinates that do not end in a zero.
#[derive(Clone, Debug)]
struct Order(Arc<Presentation>);

impl PartialEq for Order {
    fn eq(&self, other: &Self) -> bool {
        self.0.minimal == other.0.minimal
    }
}

impl Order {
    fn settle(&self, a: &mut Vec<Integer>) {
        a.iter_mut().for_each(|c| *c = self.0.residue(std::mem::take(c)));
        while a.pop_if(|c| c.is_zero()).is_some() {}
    }

    fn combine(&self, a: &mut Vec<Integer>, b: &[Integer], op: fn(&Integers, &mut Integer, &Integer)) {
        a.resize(a.len().max(b.len()), Integer::ZERO);
        a.iter_mut().zip(b).for_each(|(a, b)| op(&Integers, a, b));
        self.settle(a);
    }
}

impl Ring for Order {
    type Elem = Vec<Integer>;

    fn zero(&self) -> Vec<Integer> {
        Vec::new()
    }

    fn one(&self) -> Vec<Integer> {
        vec![Integer::ONE]
    }

    fn add_assign(&self, a: &mut Vec<Integer>, b: &Vec<Integer>) {
        self.combine(a, b, Integers::add_assign);
    }

    fn sub_assign(&self, a: &mut Vec<Integer>, b: &Vec<Integer>) {
        self.combine(a, b, Integers::sub_assign);
    }

    fn mul(&self, a: &Vec<Integer>, b: &Vec<Integer>) -> Vec<Integer> {
        let mut product = vec![Integer::ZERO; a.len() + b.len()];
        for (shift, a) in a.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            product[shift..].iter_mut().zip(b).for_each(|(sum, b)| *sum += &(a * b));
        }
        self.0.reduce(&mut product);
        self.settle(&mut product);
        product
    }
}
