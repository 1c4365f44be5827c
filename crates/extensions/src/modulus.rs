//! What a quotient of K\[t\] keeps: its modulus, and all that follows from that alone.

use std::ops::Deref;
use std::sync::Arc;

use collins_base::Memo;
use collins_ring::internal::{Presentation, View};
use collins_ring::{Error, Options, Poly, Result, Ring};

use crate::arithmetic::Arithmetic;
use crate::cost::{MAX_FINITE_TOWER_DEGREE, MAX_TOWER_DEGREE};
use crate::ground::{Ground, coordinates};
use crate::tower;

pub struct Modulus<K: Ring> {
    monic: Poly<K>,
    pub arithmetic: Arithmetic,
    presentation: Memo<Option<Arc<Presentation>>>,
}

impl<K: Ring> Modulus<K> {
    pub fn new(monic: Poly<K>) -> Result<Self> {
        match monic.degree() {
            Some(1..) if monic.leading_coefficient().is_one() => {
                Ok(Modulus { arithmetic: Arithmetic::of(&monic), monic, presentation: Memo::default() })
            }
            Some(1..) => Err(Error::invalid("the modulus must be monic")),
            _ => Err(Error::invalid("the modulus must have a positive degree")),
        }
    }

    /// The same, where that is known already.
    pub fn with_presentation(self, presentation: Arc<Presentation>) -> Self {
        self.presentation.get_or_init(|| Some(presentation));
        self
    }

    /// How the engine sees `field`, which is the quotient by this. It is found at the first call.
    pub fn presentation(
        &self,
        field: &impl Ring<Elem = Vec<K::Elem>>,
        options: &Options,
    ) -> Result<Option<Arc<Presentation>>> {
        self.presentation.get_or_try_init(|| Ok(self.present(field, options)?.map(Arc::new))).cloned()
    }

    fn present(
        &self,
        field: &impl Ring<Elem = Vec<K::Elem>>,
        options: &Options,
    ) -> Result<Option<Presentation>> {
        if let Some(view) = View::of(self.ring()) {
            let minimal = coordinates(&view, self.value(), &[self.value().len()]);
            return Ok(Some(Presentation::new(&minimal, None, Ground::of(view.scalars()).0)));
        }
        let (Some(view), Some((degrees, _))) = (View::with_generators(field), tower::storeys(self, options)?)
        else {
            return Ok(None);
        };
        let Ground(prime) = Ground::of(view.scalars());
        let most = if prime.is_some() { MAX_FINITE_TOWER_DEGREE } else { MAX_TOWER_DEGREE };
        if degrees.iter().fold(1, |all: usize, &degree| all.saturating_mul(degree)) > most {
            return Ok(None);
        }
        let found = tower::generator(field, self, options)?;
        Ok(found.map(|found| Presentation::new(&found.minimal, Some(found.basis), prime)))
    }
}

impl<K: Ring> Deref for Modulus<K> {
    type Target = Poly<K>;

    fn deref(&self) -> &Poly<K> {
        &self.monic
    }
}
