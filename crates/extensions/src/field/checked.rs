//! The constructor that checks its modulus.

use collins_base::excerpt;
use collins_prs::GcdDomain;
use collins_ring::{Error, Field, Options, Poly, Result};

use crate::factoring::factor_with;
use crate::quotient::ExtensionField;

impl<K: Field + GcdDomain> ExtensionField<K> {
    /// K\[t\]/(modulus), or an error that names a factor if the modulus is reducible. It need not be monic.
    ///
    /// It also fails if polynomials over K cannot be [factored](crate::factor).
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
