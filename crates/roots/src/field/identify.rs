//! From a polynomial that has a root, and ever smaller discs around that, to a number.

use std::sync::Arc;

use collins_prs::primitive_part_with;
use collins_ring::{Integer, Options, Rational, Result};

use crate::arithmetic::{Disc, Evaluator};
use crate::number::{
    ComplexAlgebraic, FIRST_BITS, Isolated, Kind, RealAlgebraic, irreducible_factors, vanishing,
};
use crate::scalars::line_ring;

/// Given a precision in bits, a disc that holds the number. It may give nothing while the precision is low, and the
/// radius tends to 0 as that grows.
pub type Enclosure<'a> = &'a mut dyn FnMut(i64) -> Result<Option<Disc>>;

/// The root of the polynomial with these coefficients, which is not 0, that the discs hold.
pub fn root_of(f: Vec<Integer>, enclose: Enclosure, options: &Options) -> Result<ComplexAlgebraic> {
    let factors = irreducible_factors(&Arc::new(Evaluator::new(line_ring().from_coefficients(f))), options)?;
    let mut last = (0, None);
    let index = vanishing(&factors.iter().map(Arc::as_ref).collect::<Vec<_>>(), |factor, bits| {
        if last.0 != bits {
            last = (bits, enclose(bits)?);
        }
        let value =
            last.1.as_ref().map(|z| factor.enclose_disc(z, bits as usize / 64 + 2, options)).transpose()?;
        Ok(!value.is_some_and(|value| value.excludes_zero()))
    })?;
    isolate(factors[index].clone(), enclose, options)
}

/// [`root_of`] for a polynomial that is irreducible over Q.
pub fn root_of_irreducible(
    f: Vec<Integer>,
    enclose: Enclosure,
    options: &Options,
) -> Result<ComplexAlgebraic> {
    let f = primitive_part_with(&line_ring().from_coefficients(f), &options.inner())?;
    isolate(Arc::new(Evaluator::irreducible(f)), enclose, options)
}

fn isolate(f: Arc<Evaluator>, enclose: Enclosure, options: &Options) -> Result<ComplexAlgebraic> {
    if let [constant, leading] = f.poly.coefficients() {
        return Ok(Rational::new(-constant, leading).into());
    }
    let mut bits = FIRST_BITS;
    let root = loop {
        if let Some(root) =
            enclose(bits)?.map(|disc| Isolated::within(&f, disc, options)).transpose()?.flatten()
        {
            break root;
        }
        bits *= 2;
    };
    // This close to the axis, the mirror image would be another root within the clearance.
    if root.disc.im.is_zero() || root.disc.im.log2() + 3 < root.clearance {
        let [[lo, hi], _] = root.ends();
        let below = f.sign(&lo, options)?;
        return Ok(RealAlgebraic::between(f, lo, hi, below).into());
    }
    Ok(ComplexAlgebraic(Kind::Nonreal(root)))
}
