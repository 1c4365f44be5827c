//! Factoring over an extension, and the constructor that checks its modulus.

use collins_base::excerpt;
use collins_factor::internal::{finite_factors, finite_linear_factors};
use collins_factor::{Factoring, factor_with};
use collins_galois::{Coordinates, Polys, PrimePower, with_prime_power};
use collins_modular::algebraic::coefficients::{flattened, in_field, sparse};
use collins_ring::internal::AlgebraicView;
use collins_ring::{Characteristic, Error, Field, Integer, MPoly, Options, Poly, Result, Ring, Terms};

use crate::cost::DENSE_COPIES;
use crate::quotient::ExtensionField;
use crate::trager;

type Factors<R> = Vec<(MPoly<R>, u64)>;

impl<K: Field + Factoring> ExtensionField<K> {
    /// K\[t\]/(modulus), or an error that names a factor if the modulus is reducible. It need not be monic.
    ///
    /// ```
    /// use collins::prelude::*;
    ///
    /// let ring = PolyRing::new(Rationals, "a");
    /// assert!(ExtensionField::new(&ring.parse("3*a^2 - 2")?).is_ok());
    /// let error = ExtensionField::new(&ring.parse("a^4 + 4")?).unwrap_err();
    /// assert_eq!(error.to_string(), "the modulus `a^4 + 4` is reducible: it has the factor `a^2 - 2*a + 2`");
    /// # Ok::<(), collins::Error>(())
    /// ```
    pub fn new(modulus: &Poly<K>) -> Result<Self> {
        Self::new_with(modulus, &Options::new())
    }

    /// [`ExtensionField::new`] with options.
    pub fn new_with(modulus: &Poly<K>, options: &Options) -> Result<Self> {
        let field = Self::new_unchecked(modulus)?;
        match &factor_with(modulus, options)?.factors[..] {
            [(_, 1)] => Ok(field),
            factors => {
                let [modulus, factor] = [modulus, &factors[0].0].map(|f| excerpt(&f.to_string()));
                Err(Error::invalid(format!(
                    "the modulus `{modulus}` is reducible: it has the factor `{factor}`"
                )))
            }
        }
    }
}

/// The chooser: one variable over GF(p^k) is factored in that field, and all else through norms.
fn factors<K: Field + Factoring + Characteristic>(
    f: &MPoly<ExtensionField<K>>,
    are_linear: bool,
    options: &Options,
) -> Result<Factors<ExtensionField<K>>> {
    let (ring, degrees) = (f.ring(), f.value().degrees());
    let used: Vec<usize> = (0..degrees.len()).filter(|&variable| degrees[variable] > 0).collect();
    let view = AlgebraicView::of(ring, options)?.filter(|view| view.presentation.prime.is_some());
    if let Some(view) = view {
        let Some(field) = view.presentation.finite_field(options)? else {
            return Err(Error::invalid(format!("the modulus of {:?} is reducible", ring.base())));
        };
        if let [variable] = used[..] {
            let (flat, width) = (view.export(f.value(), options)?.terms.into_owned(), degrees.len());
            let sources: Vec<_> = (0..width).map(|i| (i == variable).then_some(0)).chain([Some(1)]).collect();
            let import = |(factor, power): (Terms<Integer>, u64)| {
                let factor = view.import(factor.rearranged(&sources), &Integer::ONE, options)?;
                Ok((ring.wrap(factor.expect("a field has every element")), power))
            };
            let found =
                over_finite(field, &flat.rearranged(&[Some(variable), Some(width)]), are_linear, options)?;
            return found.into_iter().map(import).collect();
        }
    }
    trager::factors(f, options)
}

/// For a flat polynomial in one variable and θ.
fn over_finite(
    field: &PrimePower,
    f: &Terms<Integer>,
    are_linear: bool,
    options: &Options,
) -> Result<Vec<(Terms<Integer>, u64)>> {
    fn over<F: Coordinates>(
        field: &F,
        f: &Terms<Integer>,
        are_linear: bool,
        options: &Options,
    ) -> Result<Vec<(Terms<Integer>, u64)>> {
        let (polys, degree) = (Polys::new(field, options), f.exponents(0)[0] as usize);
        options.check_memory(DENSE_COPIES * degree as f64 * field.element_bytes())?;
        let mut dense = vec![F::Elem::default(); degree + 1];
        in_field(field, f).iter().for_each(|(power, c)| dense[power[0] as usize] = c.clone());
        let factors =
            if are_linear { finite_linear_factors(&polys, &dense)? } else { finite_factors(&polys, &dense)? };
        Ok(factors.into_iter().map(|(factor, power)| (flattened(field, &sparse(factor)), power)).collect())
    }
    with_prime_power!(field, |field| over(field, f, are_linear, options))
}

impl<K: Field + Factoring + Characteristic> Factoring for ExtensionField<K> {
    fn irreducible_factors(&self, f: &MPoly<Self>, options: &Options) -> Result<Factors<Self>> {
        factors(f, false, options)
    }

    fn linear_factors(&self, f: &MPoly<Self>, options: &Options) -> Result<Factors<Self>> {
        factors(f, true, options)
    }
}
