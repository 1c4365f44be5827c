//! The normal forms as users see them, and the way to the rings that have them.

use collins_modular::cost::linear::BYTES_PER_WEIGHT;
use collins_ring::internal::{Scalars, View};
use collins_ring::{
    BigIntegers, Domain, Element, Error, Field, Integers, Options, PolyRing, PrimeField, Rationals, Result,
    Ring,
};

use super::division::Division;
use crate::matrix::Matrix;

/// The rings whose matrices have Hermite and Smith forms: [`Integers`], a [`PolyRing`] over a field, and a ring of your
/// own that is [described](Ring::description) as Z, Q\[x\] or GF(p)\[x\]. For that, write `impl Euclidean for It {}`.
#[diagnostic::on_unimplemented(
    message = "matrices over `{Self}` have no Hermite or Smith form here",
    note = "use `Integers`, or `PolyRing::new(field, \"x\")`; for a ring that is described as one of those, write `impl Euclidean for It {{}}`"
)]
pub trait Euclidean: Domain {
    #[doc(hidden)]
    fn normal_form(matrix: &Matrix<Self>, form: Form, options: &Options) -> Result<Vec<Matrix<Self>>> {
        by_description(matrix, form, options)
    }
}

impl Euclidean for BigIntegers {}

impl Euclidean for Integers {
    fn normal_form(matrix: &Matrix<Self>, form: Form, options: &Options) -> Result<Vec<Matrix<Self>>> {
        form.of(matrix, options)
    }
}

impl<F: Field> Euclidean for PolyRing<F> {
    #[inline(never)]
    fn normal_form(matrix: &Matrix<Self>, form: Form, options: &Options) -> Result<Vec<Matrix<Self>>> {
        form.of(matrix, options)
    }
}

/// What is asked for. It cannot be named outside this library.
#[derive(Clone, Copy)]
pub enum Form {
    Hermite,
    HermiteTransform,
    SmithDiagonal,
    SmithTransforms,
}

impl Form {
    fn of<R: Division>(self, matrix: &Matrix<R>, options: &Options) -> Result<Vec<Matrix<R>>> {
        Ok(match self {
            Form::Hermite => vec![matrix.hermite(options)?],
            Form::HermiteTransform => <[_; 2]>::from(matrix.hermite_with_transform(options)?).into(),
            Form::SmithDiagonal => vec![matrix.smith_diagonal(options)?],
            Form::SmithTransforms => <[_; 3]>::from(matrix.smith_with_transforms(options)?).into(),
        })
    }
}

fn by_description<R: Ring>(matrix: &Matrix<R>, form: Form, options: &Options) -> Result<Vec<Matrix<R>>> {
    fn through<R: Ring, S: Euclidean>(
        model: S,
        matrix: &Matrix<R>,
        form: Form,
        options: &Options,
    ) -> Result<Vec<Matrix<R>>> {
        let forms = S::normal_form(&moved(matrix, &model, options)?, form, options)?;
        forms.iter().map(|form| moved(form, &matrix.ring, options)).collect()
    }
    let shape = View::with_generators(&matrix.ring).map(|view| view.shape());
    match shape.map(|shape| {
        (shape.scalars, shape.width - shape.generators, shape.generators == 0 || shape.is_subring)
    }) {
        Some((Scalars::Integers, 0, true)) => through(Integers, matrix, form, options),
        Some((Scalars::Rationals, 1, true)) if View::of(&matrix.ring).is_some() => {
            through(PolyRing::new(Rationals, "x"), matrix, form, options)
        }
        Some((Scalars::Prime(field), 1, true)) => {
            through(PolyRing::<PrimeField>::new(field.clone(), "x"), matrix, form, options)
        }
        _ => Err(Error::Unsupported(format!(
            "Hermite and Smith forms need a ring that is described as Z, Q[x] or GF(p)[x], which {:?} is not",
            matrix.ring
        ))),
    }
}

/// The same matrix in a ring with the same flat forms, but for the generator of degree 1 that a subring of Z has.
fn moved<R: Ring, S: Ring>(matrix: &Matrix<R>, target: &S, options: &Options) -> Result<Matrix<S>> {
    options.check_memory(matrix.entries.len() as f64 * BYTES_PER_WEIGHT)?;
    let (from, to) = (View::with_generators(&matrix.ring), View::with_generators(target));
    let (from, to) = from.zip(to).expect("both are described");
    let entry = |entry: &R::Elem| {
        let flat = from.export(entry);
        let terms = flat.terms.into_owned();
        let terms =
            if from.width() == to.width() { terms } else { terms.rearranged(&vec![None; to.width()]) };
        let lacking = || Error::invalid(format!("an entry of the form does not fit {target:?}"));
        to.try_import(terms, &flat.denominator).ok_or_else(lacking)
    };
    let entries = matrix.entries.iter().map(entry).collect::<Result<_>>()?;
    Ok(Matrix { ring: target.clone(), rows: matrix.rows, columns: matrix.columns, entries })
}

impl<R: Euclidean> Matrix<R> {
    fn normal_form<const N: usize>(&self, form: Form, options: &Options) -> Result<[Self; N]> {
        options.choose(
            if matches!(form, Form::Hermite | Form::HermiteTransform) {
                "a Hermite form"
            } else {
                "a Smith form"
            },
            &[],
        )?;
        Ok(R::normal_form(self, form, options)?.try_into().expect("each form has its number of parts"))
    }

    /// The Hermite form: the one echelon form that invertible row operations reach in which pivots are positive or
    /// monic, and the entries above them are remainders by them. Zero rows come last.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let a = Matrix::parse(&Integers, "[2, 3, 6; 4, 1, 8]")?;
    /// assert_eq!(a.hermite_form().to_string(), "[[2, 3, 6], [0, 5, 4]]");
    /// let (h, u) = a.hermite_transform();
    /// assert_eq!((&u * &a, det(&u).pow(2)), (h, Integers.element(1)));
    /// # Ok::<(), collins::Error>(())
    /// ```
    #[must_use]
    pub fn hermite_form(&self) -> Self {
        Options::by_default(|options| self.hermite_form_with(options))
    }

    /// [`Matrix::hermite_form`] with options.
    pub fn hermite_form_with(&self, options: &Options) -> Result<Self> {
        self.normal_form(Form::Hermite, options).map(|[form]| form)
    }

    /// The Hermite form H, and a U with U·A = H whose determinant is a unit. The rows of U beside the zero rows of H
    /// are a basis of the left kernel over the ring itself.
    #[must_use]
    pub fn hermite_transform(&self) -> (Self, Self) {
        Options::by_default(|options| self.hermite_transform_with(options))
    }

    /// [`Matrix::hermite_transform`] with options.
    pub fn hermite_transform_with(&self, options: &Options) -> Result<(Self, Self)> {
        self.normal_form::<2>(Form::HermiteTransform, options).map(Into::into)
    }

    /// The diagonal of the Smith form: min(m, n) elements that are positive, monic or 0, of which each divides the next.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let a = Matrix::parse(&Integers, "[2, 4, 4; -6, 6, 12; 10, 4, 16]")?;
    /// assert_eq!(a.invariant_factors(), [2, 2, 156]);
    /// let (s, u, v) = a.smith_transform();
    /// assert_eq!(s.to_string(), "[[2, 0, 0], [0, 2, 0], [0, 0, 156]]");
    /// assert_eq!(u * a * v, s);
    /// # Ok::<(), collins::Error>(())
    /// ```
    #[must_use]
    pub fn invariant_factors(&self) -> Vec<Element<R>> {
        Options::by_default(|options| self.invariant_factors_with(options))
    }

    /// [`Matrix::invariant_factors`] with options.
    pub fn invariant_factors_with(&self, options: &Options) -> Result<Vec<Element<R>>> {
        let [diagonal] = self.normal_form(Form::SmithDiagonal, options)?;
        Ok(diagonal.entries.into_iter().map(|factor| self.ring.wrap(factor)).collect())
    }

    /// The Smith form: the matrix of this shape with the [invariant factors](Matrix::invariant_factors) on its diagonal.
    #[must_use]
    pub fn smith_form(&self) -> Self {
        Options::by_default(|options| self.smith_form_with(options))
    }

    /// [`Matrix::smith_form`] with options.
    pub fn smith_form_with(&self, options: &Options) -> Result<Self> {
        let mut form = Self::zeros(&self.ring, self.rows, self.columns);
        let diagonal = form.entries.iter_mut().step_by(self.columns + 1);
        diagonal
            .zip(self.invariant_factors_with(options)?)
            .for_each(|(entry, factor)| *entry = factor.into_value());
        Ok(form)
    }

    /// The Smith form S, and U and V with U·A·V = S whose determinants are units.
    #[must_use]
    pub fn smith_transform(&self) -> (Self, Self, Self) {
        Options::by_default(|options| self.smith_transform_with(options))
    }

    /// [`Matrix::smith_transform`] with options.
    pub fn smith_transform_with(&self, options: &Options) -> Result<(Self, Self, Self)> {
        self.normal_form::<3>(Form::SmithTransforms, options).map(Into::into)
    }
}
