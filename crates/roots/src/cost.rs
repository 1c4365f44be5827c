//! Estimates that choose between routes, in nominal nanoseconds.

/// One operation on discs, besides its products of limbs: mostly allocations.
const DISC_OPERATION: f64 = 700.0;

/// A product of two limbs, with its share of the carries.
const LIMB_PRODUCT: f64 = 0.6;

/// Factors with this many limbs go to num-bigint. It is twice that crate's own Karatsuba threshold, to pay
/// for the copies.
pub const SCHOOLBOOK_LIMBS: usize = 64;

/// By transforms, a limb of the longer factor costs about this many products of limbs.
const TRANSFORM_ROW: f64 = 128.0;

/// A product of two numbers with these many limbs.
fn product(long: usize, short: usize) -> f64 {
    let row = (short as f64).min((SCHOOLBOOK_LIMBS as f64 * short as f64).sqrt()).min(TRANSFORM_ROW);
    LIMB_PRODUCT * long as f64 * row
}

/// An evaluation in fixed point with `limbs` limbs, at a complex number with `point_limbs`.
pub fn recurrence(degree: usize, limbs: usize, point_limbs: usize) -> f64 {
    (degree + 2) as f64 * (4.0 + LIMB_PRODUCT * limbs as f64 * limbs.min(3 * point_limbs) as f64)
}

/// The same by Horner's rule on discs, which passes over zeros and has fast products.
pub fn disc_horner(degree: usize, terms: usize, limbs: usize, point_limbs: usize) -> f64 {
    let squarings = (degree / terms.max(1)).max(1).ilog2();
    let factor = if squarings == 0 { point_limbs.min(limbs) } else { limbs };
    terms as f64 * f64::from(1 + squarings) * (DISC_OPERATION + 4.0 * product(limbs, factor))
}

/// With at most this many terms, a polynomial has few real roots, and dividing it would only fill it in.
pub const SPARSE_TERMS: usize = 16;

/// This many roots modulo a small prime suggest many rational roots. Few irreducible polynomials have so many.
pub const MANY_RESIDUES: usize = 6;

/// Up to this length of the leading coefficient, telling whether a root is rational takes about as much refinement
/// as printing it does.
pub const SHORT_LEADING_BITS: u64 = 128;

/// Factors with this many limbs are multiplied by transforms.
pub const TRANSFORM_LIMBS: usize = 320;

/// A reciprocal with more bits than this takes a Newton step rather than a division.
pub const DIVISION_BITS: i64 = 64 * TRANSFORM_LIMBS as i64;

/// Beyond this many bits a real root is refined by Newton's method, which evaluates at points of half the length.
pub const SECANT_BITS: i64 = 2048;

/// From this many changes of sign, a polynomial that may have only real roots is first given to Laguerre's iteration.
pub const MANY_REAL_ROOTS: usize = 8;
