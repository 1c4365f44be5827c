//! A tower as one simple extension of its prime field.

use std::fmt;

use collins_ring::internal::{Primitive, View};
use collins_ring::{Element, Error, Field, Options, PolyRing, Rational, Result, Ring};

use crate::ground::{Ground, coordinates, element};
use crate::quotient::ExtensionField;
use crate::tower::{self, Generator};

/// A generator of a tower over its prime field F, and the isomorphism with F\[t\]/(m) that it gives.
#[derive(Clone)]
pub struct PrimitiveElement<K: Field, F: Field> {
    element: Element<ExtensionField<K>>,
    field: ExtensionField<F>,
    ground: Ground,
    basis: Primitive,
}

impl<K: Field> ExtensionField<K> {
    /// One generator for a whole tower of extensions of Q or GF(p). Its minimal polynomial will lie in `ring`.
    ///
    /// It fails if `ring` is not over the field at the foot of the tower, or the tower turns out to be no field.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let inner = ExtensionField::new(&PolyRing::new(Rationals, "a").parse("a^2 - 2")?)?;
    /// let tower = ExtensionField::new(&PolyRing::new(inner, "b").parse("b^2 - 3")?)?;
    /// let primitive = tower.primitive_element(&PolyRing::new(Rationals, "t"))?;
    /// assert_eq!(primitive.element().to_string(), "b + a");
    /// assert_eq!(primitive.field().modulus().to_string(), "t^4 - 10*t^2 + 1");
    /// assert_eq!(primitive.to_simple(&tower.parse("a")?).to_string(), "1/2*t^3 - 9/2*t");
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn primitive_element<F: Field>(&self, ring: &PolyRing<F>) -> Result<PrimitiveElement<K, F>> {
        self.primitive_element_with(ring, &Options::new())
    }

    /// [`ExtensionField::primitive_element`] with options.
    pub fn primitive_element_with<F: Field>(
        &self,
        ring: &PolyRing<F>,
        options: &Options,
    ) -> Result<PrimitiveElement<K, F>> {
        options.choose("a primitive element", &[])?;
        let foot = View::with_generators(self).map(|view| Ground::of(view.scalars()));
        let Some(view) = View::of(ring).filter(|view| foot == Some(Ground::of(view.scalars()))) else {
            return Err(Error::invalid(format!(
                "{:?} is not a prime field at the foot of {self:?}",
                ring.base()
            )));
        };
        let Some(Generator { element: generator, minimal, basis }) =
            tower::generator(self, self.modulus(), options)?
        else {
            return Err(Error::invalid(format!(
                "{self:?} has a reducible modulus, or too high a degree below its last"
            )));
        };
        let field = ExtensionField::new_unchecked(&ring.wrap(element(&view, &minimal, &[minimal.len()])))?;
        Ok(PrimitiveElement {
            element: self.wrap(generator),
            field,
            ground: Ground::of(view.scalars()),
            basis,
        })
    }
}

impl<K: Field, F: Field> PrimitiveElement<K, F> {
    /// The generator, in the tower.
    pub fn element(&self) -> &Element<ExtensionField<K>> {
        &self.element
    }

    /// F\[t\]/(m), where m is its minimal polynomial.
    pub fn field(&self) -> &ExtensionField<F> {
        &self.field
    }

    /// The image of an element of the tower.
    pub fn to_simple(&self, a: &Element<ExtensionField<K>>) -> Element<ExtensionField<F>> {
        let (tower, degree) = (self.element.ring(), [self.field.degree()]);
        self.changed(tower, a, &self.field, [&self.basis.degrees, &degree], &self.basis.to_powers)
    }

    /// The element of the tower with this image.
    pub fn to_tower(&self, a: &Element<ExtensionField<F>>) -> Element<ExtensionField<K>> {
        let (tower, degree) = (self.element.ring(), [self.field.degree()]);
        self.changed(&self.field, a, tower, [&degree, &self.basis.degrees], &self.basis.from_powers)
    }

    fn changed<R: Ring, S: Ring>(
        &self,
        from: &R,
        a: &Element<R>,
        to: &S,
        degrees: [&[usize]; 2],
        rows: &[Vec<Rational>],
    ) -> Element<S> {
        const FLAT: &str = "both are towers over a prime field";
        let old = coordinates(&View::with_generators(from).expect(FLAT), a.value_in(from), degrees[0]);
        to.wrap(element(
            &View::with_generators(to).expect(FLAT),
            &self.ground.combination(&old, rows),
            degrees[1],
        ))
    }
}

impl<K: Field, F: Field> fmt::Debug for PrimitiveElement<K, F> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}, a root of {}", self.element, self.field.modulus())
    }
}
