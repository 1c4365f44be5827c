//! The equation of the folium of Descartes, from its parametrization x = 3t/(1 + t³), y = 3t²/(1 + t³).

use collins::Result;
use collins::prelude::*;

fn main() -> Result<()> {
    let [x, y, t] = MPolyRing::new(Integers, ["x", "y", "t"]).gens();
    let denominator = 1 + t.pow(3);
    let eliminant = resultant_in(&(&x * &denominator - 3 * &t), &(&y * &denominator - 3 * t.pow(2)), "t")?;
    let curve = primitive_part(&eliminant);
    println!("{curve} = 0");
    assert_eq!(curve.to_string(), "x^3 - 3*x*y + y^3");
    Ok(())
}
