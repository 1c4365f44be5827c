//! Moving polynomials between rings.

use collins_base::{excerpt, name_list};

use crate::flat::View;
use crate::values::storey::Flat;
use crate::{
    Element, Error, Integer, Integers, MPoly, MPolyRing, Options, Poly, PolyRing, Polynomials, Rational,
    Rationals, Result, Ring, Terms,
};

impl<R: Ring> Element<R> {
    /// The same polynomial in another ring, with variables matched by name.
    ///
    /// This ring must be [described](Ring::description), and have no fractions but those of numbers. A generator
    /// counts as a variable. `target` may be any ring, whose
    /// variables are its [symbols](Ring::symbols). So this converts between nested and sparse forms, adds, drops
    /// and reorders variables, reduces coefficients modulo a number, and leads into rings of your own.
    /// Residues are taken as the integers in `0..n`. It fails if a variable that occurs is missing from
    /// `target`, or a coefficient has no image there.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let f = MPolyRing::new(Rationals, ["x", "y"]).parse("x*y/2 + 9*y")?;
    /// let nested = PolyRing::new(PolyRing::new(PrimeField::new(7)?, "x"), "y");
    /// assert_eq!(f.convert(&nested)?.to_string(), "(4*x + 2)*y");
    /// # Ok::<(), collins::Error>(())
    /// ```
    #[inline(never)]
    pub fn convert<S: Ring>(&self, target: &S) -> Result<Element<S>> {
        let Some(from) = View::with_generators(&self.ring) else {
            let cause = "only polynomials over Z, Q, Z/n, their extensions and rings described as those convert; use `map_coefficients` or `to_ring`";
            return Err(Error::invalid(format!(
                "cannot convert from {:?} to {target:?}: {cause}",
                self.ring
            )));
        };
        let Flat { terms, denominator } = from.export(&self.value);
        let to = View::of(target)
            .filter(|view| !view.shape().has_model)
            .map_or_else(|| Symbols::of(target), |view| Symbols::of_tower(target, view.names()));
        let sources = sources(&from.names(), &terms.degrees(), &to.names)?;
        let terms = terms.into_owned().rearranged(&sources).into_map(|c| Rational::new(c, &denominator));
        Ok(target.wrap(to.element(terms, &Options::new())?))
    }
}

/// The image of a fraction in any ring.
pub(crate) fn image<R: Ring>(ring: &R, q: Rational) -> Result<R::Elem> {
    ring.rational(&q).ok_or_else(|| {
        let named = View::of(ring).and_then(|view| view.scalars().image(q.clone()).err());
        named.unwrap_or_else(|| {
            Error::invalid(format!("the coefficient {} is not in {ring:?}", excerpt(&q.to_string())))
        })
    })
}

/// The way from polynomials over Q into any ring, through its named elements.
pub(crate) struct Symbols<'a, R: Ring> {
    ring: &'a R,
    pub names: Vec<String>,
    /// A tower that shows all its variables takes terms as they are, and needs no values.
    values: Vec<Element<R>>,
    /// The image of a fraction that the ring itself does not find.
    pub fraction: Fraction<'a, R::Elem>,
}

pub(crate) type Fraction<'a, E> = &'a dyn Fn(&Rational) -> Option<E>;

impl<'a, R: Ring> Symbols<'a, R> {
    pub fn of(ring: &'a R) -> Self {
        let (mut names, mut values) = (Vec::new(), Vec::new());
        for (name, symbol) in ring.symbols() {
            // An outer variable hides an inner one of the same name.
            if !names.contains(&name) {
                names.push(name);
                values.push(ring.wrap(symbol));
            }
        }
        Symbols { ring, names, values, fraction: &|_| None }
    }

    fn of_tower(ring: &'a R, names: Vec<String>) -> Self {
        Symbols { ring, names, values: Vec::new(), fraction: &|_| None }
    }

    /// The value of a polynomial in the names.
    pub fn element(&self, terms: Terms<Rational>, options: &Options) -> Result<R::Elem> {
        if let Some(view) = View::of(self.ring).filter(|view| {
            view.width() == self.names.len() && (!view.shape().has_model || view.names() == self.names)
        }) {
            return view.import_rationals(terms, options);
        }
        // Any other ring may hold a power densely, and know of no limit.
        if !self
            .ring
            .description()
            .is_some_and(|own| own.shape().has_fractions && own.shape().generators == 0)
        {
            options.check_memory(terms.total_degree().unwrap_or(0) as f64 * size_of::<R::Elem>() as f64)?;
        }
        let image =
            |q: &Rational| image(self.ring, q.clone()).or_else(|error| (self.fraction)(q).ok_or(error));
        let images = terms.coefficients().iter().map(image).collect::<Result<_>>()?;
        Ok(terms.with_coefficients(images).value_at(self.ring, &self.values, &Clone::clone, options)?.value)
    }
}

/// Where each of the `new` variables stands among the `old`, all of which must be kept if they occur.
fn sources(old: &[String], degrees: &[u32], new: &[String]) -> Result<Vec<Option<usize>>> {
    let mut places: rustc_hash::FxHashMap<&String, usize> =
        old.iter().enumerate().filter(|&(i, _)| degrees[i] > 0).map(|(i, name)| (name, i)).collect();
    if places.len() < degrees.iter().filter(|&&degree| degree > 0).count() {
        return Err(Error::invalid("two variables that occur have the same name"));
    }
    let sources = new.iter().map(|name| places.remove(name)).collect();
    match places.into_values().min() {
        Some(i) => {
            let (name, known) =
                (excerpt(&old[i]), if new.is_empty() { "none".into() } else { name_list(new) });
            Err(Error::invalid(format!("`{name}` occurs, but is not one of the variables ({known})")))
        }
        None => Ok(sources),
    }
}

impl<R: Ring> MPoly<R> {
    /// The same polynomial in a ring with more, fewer or reordered variables, matched by name.
    /// It fails if a variable that occurs is missing from `target`.
    #[inline(never)]
    pub fn to_ring(&self, target: &MPolyRing<R>) -> Result<Self> {
        self.leading_coefficient().value_in(target.base());
        let sources = sources(self.ring.variables(), &self.value.degrees(), target.variables())?;
        Ok(target.wrap(self.value.clone().rearranged(&sources)))
    }

    /// The same polynomial in the ring where one variable has another name.
    pub fn rename(&self, variable: &str, name: &str) -> Result<Self> {
        let mut names = self.ring.variables().to_vec();
        names[self.ring.index_of(variable)?] = name.to_owned();
        Ok(MPolyRing::try_new(self.ring.base().clone(), names)?.wrap(self.value.clone()))
    }

    /// This as a dense polynomial in `variable`, whose coefficients lie in this ring and are free of it.
    /// [`to_mpoly`](Element::to_mpoly) is the way back.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let f = MPolyRing::new(Integers, ["x", "y"]).parse("x*y^2 + y^2 + x")?;
    /// assert_eq!(f.to_poly_in("y")?.to_string(), "(x + 1)*y^2 + x");
    /// assert_eq!(f.to_poly_in("y")?.to_mpoly(), f);
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn to_poly_in(&self, variable: &str) -> Result<Poly<MPolyRing<R>>> {
        self.to_poly_in_with(variable, &Options::new())
    }

    /// [`to_poly_in`](Self::to_poly_in) with options, as a high degree can pass the memory limit.
    #[inline(never)]
    pub fn to_poly_in_with(&self, variable: &str, options: &Options) -> Result<Poly<MPolyRing<R>>> {
        let parts = self.value.split_by(self.ring.index_of(variable)?);
        let len = parts.first().map_or(0, |&(degree, _)| (degree as usize).saturating_add(1));
        // Remainder sequences keep a few copies.
        options.check_memory(4.0 * len as f64 * size_of_val(&self.value) as f64)?;
        let mut dense = vec![self.ring.zero(); len];
        parts.into_iter().for_each(|(power, part)| dense[power as usize] = part);
        Ok(PolyRing::new(self.ring.clone(), variable).wrap(dense))
    }

    /// This as a dense polynomial over the same base. It fails if another variable occurs.
    pub fn to_poly(&self, variable: &str) -> Result<Poly<R>> {
        self.to_poly_with(variable, &Options::new())
    }

    /// [`to_poly`](Self::to_poly) with options, as a high degree can pass the memory limit.
    #[inline(never)]
    pub fn to_poly_with(&self, variable: &str, options: &Options) -> Result<Poly<R>> {
        let ring = PolyRing::new(self.ring.base().clone(), variable);
        let sparse = self.to_ring(&ring.sparse_ring())?;
        options
            .check_memory(4.0 * sparse.total_degree().unwrap_or(0) as f64 * size_of::<R::Elem>() as f64)?;
        Ok(ring.wrap(ring.of_sparse(sparse)))
    }
}

impl<R: Ring> Poly<MPolyRing<R>> {
    /// This as an element of its coefficient ring, which undoes [`to_poly_in`](Element::to_poly_in).
    /// If that ring lacks the variable, the result lies in one that has it in front.
    pub fn to_mpoly(&self) -> MPoly<R> {
        let (base, name) = (self.ring.base(), self.ring.variable());
        let (ring, index, offset) = match base.index_of(name) {
            Ok(index) => (base.clone(), index, 0),
            Err(_) => {
                let names = [name].into_iter().chain(base.variables().iter().map(String::as_str));
                (MPolyRing::new(base.base().clone(), names), 0, 1)
            }
        };
        let mut terms = ring.zero();
        for (power, part) in self.value.iter().enumerate().rev() {
            for (old, c) in part.iter() {
                let exponents = terms.push_blank(c.clone());
                exponents[offset..].copy_from_slice(old);
                exponents[index] += power as u32;
            }
        }
        ring.wrap(terms.collected(ring.base()))
    }
}

/// A positive multiple of `f` over Z, or an error unless its ring describes its coefficients as rational numbers.
pub fn integral<P: Polynomials>(f: &Element<P>) -> Result<MPoly<Integers>> {
    let (ring, base) = (f.ring().sparse_ring().with_base(Integers), f.ring().base());
    let view = View::with_generators(f.ring()).filter(|view| view.scalars().modulus().is_none());
    let terms = view.map(|view| view.export(f.value()).terms.into_owned());
    let is_rational =
        |terms: &Terms<Integer>| (ring.width()..terms.width()).all(|i| terms.column(i).all(|e| e == 0));
    match terms.filter(is_rational) {
        Some(terms) if terms.width() == ring.width() => Ok(ring.wrap(terms)),
        Some(terms) => Ok(ring.wrap(terms.rearranged(&Vec::from_iter((0..ring.width()).map(Some))))),
        None => Err(Error::invalid(format!("this needs coefficients in Z or Q, not in {base:?}"))),
    }
}

impl MPoly<Rationals> {
    /// The least positive d for which d times this has integer coefficients: that polynomial, and d.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let (f, d) = MPolyRing::new(Rationals, ["x"]).parse("x/4 + 1/6")?.clear_denominators();
    /// assert_eq!((f.to_string(), d), ("3*x + 2".into(), 12.into()));
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn clear_denominators(&self) -> (MPoly<Integers>, Integer) {
        let flat = View::of(&self.ring).expect("Q flattens").export(&self.value);
        (self.ring.with_base(Integers).wrap(flat.terms.into_owned()), flat.denominator)
    }
}

impl Poly<Rationals> {
    /// The least positive d for which d times this has integer coefficients: that polynomial, and d.
    pub fn clear_denominators(&self) -> (Poly<Integers>, Integer) {
        let (sparse, denominator) = self.ring.sparse(&self.value).clear_denominators();
        let ring = PolyRing::new(Integers, self.ring.variable());
        (ring.wrap(ring.of_sparse(sparse)), denominator)
    }
}
