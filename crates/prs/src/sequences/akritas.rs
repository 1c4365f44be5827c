//! Akritas's matrix-triangularization method.

use collins_linalg::internal::{Bareiss, check_size};
use collins_linalg::sylvester_1853_matrix;
use collins_ring::internal::dense;
use collins_ring::{Domain, Options, Poly, Result};

/// The subresultant sequence. With n = deg P₁ and k = n − nᵢ₋₁ + 1, row 2k holds ±c₁^(n − n₂)·Pᵢ when the
/// elimination reaches it, before any pivot there. Its constant term stands in column n + k.
pub(crate) fn sequence<R: Domain>(f: &Poly<R>, g: &Poly<R>, options: &Options) -> Result<Vec<Poly<R>>> {
    let (f, g) = if f.degree() < g.degree() { (g, f) } else { (f, g) };
    let (ring, quiet) = (f.shared_ring(g).base(), options.inner());
    let mut members: Vec<Poly<R>> = [f, g].into_iter().filter(|p| !p.is_zero()).cloned().collect();
    let (Some(n), Some(m)) = (f.degree(), g.degree()) else { return Ok(members) };
    check_size::<R>(2 * n, 2 * n, options)?;
    let mut elimination = Bareiss::new(sylvester_1853_matrix(f, g)?, false);
    let excess = f.leading_coefficient().pow_with((n - m) as u64, &quiet)?;
    let (mut degree, mut column) = (m, 0);
    while degree > 0 {
        let k = n - degree + 1;
        while column < 2 * k - 1 {
            options.advance(column, 2 * n)?;
            elimination.step(column, &quiet)?;
            column += 1;
        }
        let mut row = elimination.matrix.row(2 * k - 1)[column..n + k].to_vec();
        let divisor = if k % 4 >= 2 { -&excess } else { excess.clone() };
        dense::divide(ring, &mut row, &elimination.signed(divisor.value()), &quiet)?;
        let member = f.ring().from_coefficients(row.into_iter().rev());
        degree = member.degree().unwrap_or(0);
        members.extend(Some(member).filter(|member| !member.is_zero()));
    }
    Ok(members)
}
