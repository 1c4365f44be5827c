//! Newton's interpolation over any field.

use collins_ring::{Element, Error, Field, Options, Poly, PolyRing, Result, Ring};

/// The polynomial of least degree through the points (x, y). It fails if an x is repeated.
///
/// ```
/// use collins::{interpolate, prelude::*};
///
/// let points = [(0, 0), (1, 1), (2, 3)].map(|(x, y)| (Rationals.element(x), Rationals.element(y)));
/// assert_eq!(interpolate(&PolyRing::new(Rationals, "n"), &points)?.to_string(), "1/2*n^2 + 1/2*n");
/// # Ok::<(), collins::Error>(())
/// ```
pub fn interpolate<R: Field>(ring: &PolyRing<R>, points: &[(Element<R>, Element<R>)]) -> Result<Poly<R>> {
    interpolate_with(ring, points, &Options::new())
}

/// [`interpolate`] with options.
pub fn interpolate_with<R: Field>(
    ring: &PolyRing<R>,
    points: &[(Element<R>, Element<R>)],
    options: &Options,
) -> Result<Poly<R>> {
    options.choose("interpolation", &[])?;
    let (mut poly, mut vanishing, quiet) = (ring.element(0), ring.element(1), &options.inner());
    for (done, (x, y)) in points.iter().enumerate() {
        options.advance(done, points.len())?;
        let linear = ring.generator() - ring.constant(x);
        let value = |f: &Poly<R>| -> Result<_> { Ok(f.try_div_rem_with(&linear, quiet)??.1.coefficient(0)) };
        let excess = value(&poly)?.sub_product_with(y, &ring.base().element(1), quiet)?;
        let step = excess.div_exact_with(&value(&vanishing)?, quiet)?;
        let step = step.ok_or_else(|| Error::invalid(format!("the point {x} is given twice")))?;
        poly = poly.sub_product_with(&ring.constant(&step), &vanishing, quiet)?;
        vanishing = vanishing.mul_with(&linear, quiet)?;
    }
    Ok(poly)
}
