//! The description of a ring by a model: another described ring, with the maps there and back.

use std::borrow::Cow;
use std::marker::PhantomData;
use std::ops::Range;
use std::rc::Rc;
use std::sync::{Arc, LazyLock};

use crate::values::description::Shape;
use crate::values::presentation::Presentation;
use crate::values::storey::{Export, Flat, Fractions, Import, Model, Numbers, Storey};
use crate::{Description, Integer, Options, Rational, Result, Ring};

impl<'a, E: Clone + 'a> Description<'a, E> {
    /// Says that the ring is the same as `model`: `to_model` keeps sums and products, and `from_model` undoes it.
    /// It is `None` if the model has no description itself.
    ///
    /// The maps take bare elements. Those of a [`PolyRing`](crate::PolyRing) or an extension field are lists of
    /// coefficients, constant term first. `from_model` gets them without zeros at the end, and `to_model` may leave
    /// such zeros, or a residue unreduced. If your type has a fixed width, take [`Description::subring`] unless
    /// every element of the model fits.
    ///
    /// This is called for each operation, so build the model once, and keep it in the ring or in a `static`.
    pub fn new<M: Ring>(
        model: &'a M,
        to_model: impl Fn(&E) -> M::Elem + 'a,
        from_model: impl Fn(M::Elem) -> E + 'a,
    ) -> Option<Self> {
        let inner = model.description()?;
        let shape = Shape { has_model: true, ..inner.shape() };
        let back = move |a| Some(from_model(a));
        let storey =
            Modelled { model, inner, there: to_model, back, adds_generator: false, own: PhantomData };
        Some(Description::owning(shape, Rc::new(storey)))
    }

    /// Says that the ring is part of `model`, which is Z, Q or a number field. `from_model` gives `None` for a number
    /// that is not in the ring or does not fit its type. Where an answer has such a number, your own arithmetic takes
    /// over, or there is an error. Otherwise this is as [`Description::new`].
    ///
    /// To be factored over, the ring must have no smaller field of fractions than the model.
    ///
    /// # Panics
    /// If the model has a modulus, variables or fractions other than those of numbers.
    pub fn subring<M: Ring>(
        model: &'a M,
        to_model: impl Fn(&E) -> M::Elem + 'a,
        from_model: impl Fn(M::Elem) -> Option<E> + 'a,
    ) -> Option<Self> {
        let inner = model.description()?;
        let Shape { scalars, width, generators, has_fractions, .. } = inner.shape();
        assert!(
            scalars.modulus().is_none() && width == generators && !has_fractions,
            "the model of a subring must be Z, Q or a number field, not {model:?}"
        );
        // Z and Q are taken as the field of a generator of degree 1, as only the routes for fields can fail softly.
        let (adds_generator, width) = (width == 0, width.max(1));
        let shape =
            Shape { width, generators: width, is_subring: true, has_model: true, ..Shape::of(scalars) };
        let storey =
            Modelled { model, inner, there: to_model, back: from_model, adds_generator, own: PhantomData };
        Some(Description::owning(shape, Rc::new(storey)))
    }
}

struct Modelled<'a, M: Ring, E, F, G> {
    model: &'a M,
    inner: Description<'a, M::Elem>,
    there: F,
    back: G,
    /// Whether the flat form has one more exponent than the model's, which is 0.
    adds_generator: bool,
    own: PhantomData<E>,
}

impl<M: Ring, E: Clone, F: Fn(&E) -> M::Elem, G: Fn(M::Elem) -> Option<E>> Modelled<'_, M, E, F, G> {
    #[inline]
    fn image(&self, a: &E) -> M::Elem {
        self.model.canonical((self.there)(a))
    }

    fn images(&self, values: &[E]) -> Vec<M::Elem> {
        values.iter().map(|a| self.image(a)).collect()
    }

    #[inline]
    fn preimage(&self, a: M::Elem) -> E {
        (self.back)(a).expect("a subring has 0, and any other ring has every element of its model")
    }

    fn numbers_below(&self) -> &dyn Numbers<M::Elem> {
        self.inner.storey().as_numbers().expect("the model has numbers")
    }
}

impl<M: Ring, E: Clone, F: Fn(&E) -> M::Elem, G: Fn(M::Elem) -> Option<E>> Storey<E>
    for Modelled<'_, M, E, F, G>
{
    fn export(&self, a: &E, out: &mut Export) {
        let outer = out.prefix.len();
        out.prefix.extend(self.adds_generator.then_some(0));
        self.inner.storey().export(&self.image(a), out);
        out.prefix.truncate(outer);
    }

    fn import(&self, source: &mut Import, terms: Range<usize>, depth: usize) -> E {
        let image = self.inner.storey().import(source, terms, depth + usize::from(self.adds_generator));
        (self.back)(image).unwrap_or_else(|| {
            source.has_failed = true;
            self.preimage(self.model.zero())
        })
    }

    fn flat<'e>(&self, a: &'e E) -> Option<Flat<'e>> {
        let image = (!self.adds_generator).then(|| self.image(a))?;
        let Flat { terms, denominator } = self.inner.export(&image);
        Some(Flat { terms: Cow::Owned(terms.into_owned()), denominator })
    }

    fn as_numbers(&self) -> Option<&dyn Numbers<E>> {
        self.inner.storey().as_numbers().filter(|_| !self.adds_generator).map(|_| self as _)
    }

    fn as_fractions(&self) -> Option<&dyn Fractions<E>> {
        self.inner.storey().as_fractions().map(|_| self as _)
    }

    fn push_names(&self, names: &mut Vec<String>) {
        names.extend(self.adds_generator.then(String::new));
        self.inner.storey().push_names(names);
    }

    fn dense_cells(&self, degrees: &[u32]) -> f64 {
        self.inner.storey().dense_cells(degrees)
    }

    fn presentation(&self, options: &Options) -> Result<Option<Arc<Presentation>>> {
        static ZERO: LazyLock<Arc<Presentation>> =
            LazyLock::new(|| Arc::new(Presentation::new(&[0, 1].map(Rational::from), None, None)));
        if self.adds_generator { Ok(Some(ZERO.clone())) } else { self.inner.storey().presentation(options) }
    }

    fn as_model(&self) -> Option<&dyn Model<E>> {
        Some(self)
    }
}

impl<M: Ring, E: Clone, F: Fn(&E) -> M::Elem, G: Fn(M::Elem) -> Option<E>> Numbers<E>
    for Modelled<'_, M, E, F, G>
{
    fn numerators<'e>(&self, numbers: Cow<'e, [E]>) -> (Cow<'e, [Integer]>, Integer) {
        self.numbers_below().numerators(Cow::Owned(self.images(&numbers)))
    }

    fn numbers(&self, numerators: Vec<Integer>, denominator: &Integer) -> Vec<E> {
        self.numbers_below().numbers(numerators, denominator).into_iter().map(|a| self.preimage(a)).collect()
    }
}

impl<M: Ring, E: Clone, F: Fn(&E) -> M::Elem, G: Fn(M::Elem) -> Option<E>> Fractions<E>
    for Modelled<'_, M, E, F, G>
{
    fn cleared(&self, values: &[E], options: &Options) -> Result<(Vec<E>, E)> {
        let (values, denominator) = self.inner.fractions().cleared(&self.images(values), options)?;
        Ok((values.into_iter().map(|a| self.preimage(a)).collect(), self.preimage(denominator)))
    }

    fn divided(&self, a: &E, denominator: &E, options: &Options) -> Result<E> {
        Ok(self.preimage(self.inner.fractions().divided(
            &self.image(a),
            &self.image(denominator),
            options,
        )?))
    }
}

impl<M: Ring, E: Clone, F: Fn(&E) -> M::Elem, G: Fn(M::Elem) -> Option<E>> Model<E>
    for Modelled<'_, M, E, F, G>
{
    fn symbols(&self) -> Vec<(String, E)> {
        self.model.symbols().into_iter().filter_map(|(name, a)| Some((name, (self.back)(a)?))).collect()
    }

    fn reciprocal(&self, a: &E, options: &Options) -> Result<Option<E>> {
        Ok(self.model.reciprocal(&self.image(a), options)?.and_then(&self.back))
    }

    fn pth_root(&self, a: &E, p: u64) -> Option<E> {
        (self.back)(self.model.pth_root(&self.image(a), p)?)
    }

    fn keeps(&self, [a, b]: [&E; 2], results: [&E; 3]) -> bool {
        let (image, mut sum) = (self.image(a), self.image(b));
        let product = self.model.mul(&image, &sum);
        self.model.add_assign(&mut sum, &image);
        results.map(|c| self.image(c)) == [self.model.one(), sum, product]
    }

    fn round_trip(&self, a: &E) -> Option<E> {
        (self.back)(self.image(a))
    }
}
