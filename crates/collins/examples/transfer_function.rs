//! Cancels the poles and zeros that a transfer function has in common, after its coefficients were
//! rounded to six digits.
//!
//! The system is 2(s + 3) / ((s + 1)(s² + 2s + 5)). A model of too high an order has multiplied both
//! sides by (s + √2)(s² + s/3 + π).

use collins::Result;
use collins::approx::{agcd, parse_coefficients};

fn main() -> Result<()> {
    let numerator = parse_coefficients("[2  9.49509  17.7113  30.5637  26.6573]")?;
    let denominator = parse_coefficients("[1  4.74755  15.8556  32.5147  47.3574  49.1652  22.2144]")?;

    // Six digits leave a relative error of up to 5e-6.
    let common = agcd(&[&numerator, &denominator], 1e-5)?;
    let (zeros, poles) = (&common.cofactors()[0], &common.cofactors()[1]);
    println!("common factor        {:.4?}", common.gcd());
    println!("reduced numerator    {zeros:.4?}");
    println!("reduced denominator  {poles:.4?}");
    println!("backward error       {:.1e}", common.backward_error());
    for (degree, value) in common.singular_values()? {
        println!("singular value for degree {degree}: {value:.1e}");
    }

    assert_eq!(common.degree(), 3);
    assert_eq!(format!("{zeros:.2?}"), "[2.00, 6.00]");
    assert_eq!(format!("{poles:.2?}"), "[1.00, 3.00, 7.00, 5.00]");
    Ok(())
}
