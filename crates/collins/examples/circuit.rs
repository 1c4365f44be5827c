//! The transfer function of three RC sections in an inverting amplifier's loop, and the gains at which it is stable.
//!
//! Past the critical gain of 29 this circuit is the phase-shift oscillator.

use collins::prelude::*;
use collins::{Result, hurwitz_matrix};

fn main() -> Result<()> {
    let field = FractionField::new(MPolyRing::new(Integers, ["s", "R", "C", "K"]));
    let [s, resistance, capacitance, gain] = field.gens();

    // Kirchhoff's current law at the three nodes. A resistor leads to each, and a capacitor from it to ground.
    let (series, shunt) = (1 / resistance, s * capacitance);
    let admittances = Matrix::from_fn(&field, 3, 3, |i, j| match i.abs_diff(j) {
        0 => &shunt + &series * if i == 2 { 1 } else { 2 },
        1 => -&series,
        _ => field.element(0),
    });
    let currents = Matrix::from_fn(&field, 3, 1, |i, _| &series * i64::from(i == 0));
    let (voltages, divisor) = admittances.scaled_linsolve(&currents).expect("the network is connected");
    let ladder = voltages.entry(2, 0) / divisor;
    println!("the ladder:      {ladder}");
    assert_eq!(ladder, field.parse("1/((s R C)^3 + 5(s R C)^2 + 6 s R C + 1)")?);

    let closed = &gain * &ladder / (1 + gain * ladder);
    println!("the closed loop: {closed}");

    // All poles lie in the left half-plane exactly if the leading minors of Hurwitz's matrix are positive.
    let hurwitz = hurwitz_matrix(&field.denominator(&closed).to_poly_in("s")?)?;
    let minor = |order| det(&Matrix::from_fn(hurwitz.ring(), order, order, |i, j| hurwitz.entry(i, j)));
    for order in 1..=3 {
        println!("stable only if   {} > 0", factor(&minor(order))?);
    }
    // As R and C are positive, that is −1 < K < 29.
    assert_eq!(minor(3), hurwitz.ring().parse("(R C)^3 (29 - K) (K + 1)")?);
    Ok(())
}
