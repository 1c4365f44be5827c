//! Examples 4.1 to 4.5 and Tables 4.1 to 4.4 of J. Eckstein, *Transformace Sylvestrovy matice a výpočet
//! největšího společného dělitele dvou polynomů* (2014).

use std::f64::consts::PI;
use std::ops::RangeInclusive;

/// The thesis's error for a wrong degree.
pub const WRONG_DEGREE: f64 = f64::INFINITY;

pub struct Example {
    pub name: &'static str,
    pub inputs: Vec<String>,
    pub gcd: String,
    /// The errors of Algorithms 2.5, 3.9, 2.7 and 3.15, where the thesis gives them.
    pub published: [Option<f64>; 4],
}

pub const CLOSE_ROOTS: &str = "4.3, m = 16";
pub const GIVEN_ORDER: &str = "4.4";
pub const REVERSED_ORDER: &str = "4.4, reversed";

fn example(name: &'static str, inputs: &[&str], gcd: &str, published: [Option<f64>; 4]) -> Example {
    Example { name, inputs: inputs.iter().map(|&text| text.into()).collect(), gcd: gcd.into(), published }
}

/// Roots at the angles ±πi/m on the circles of radius 0.5 and 1.5.
fn circles(name: &'static str, m: u32, published: [f64; 4]) -> Example {
    let arc = |radius: f64, indices: RangeInclusive<u32>| {
        let cosines = indices.map(|i| (PI * f64::from(i) / f64::from(m)).cos());
        let factors = cosines.map(|cosine| format!("(x^2 - 2*{radius}*({cosine:.17})*x + {radius}^2)"));
        factors.collect::<Vec<_>>().join("*")
    };
    let gcd = arc(0.5, 1..=m / 2);
    let [f, g] = [1.5, 0.5].map(|radius| format!("{gcd}*{}", arc(radius, m / 2 + 1..=m)));
    example(name, &[&f, &g], &gcd, published.map(Some))
}

pub fn all() -> Vec<Example> {
    let four = [
        "((x-0.9)(x-0.8)(x-0.7)(x+0.7)(x+0.5)(x-10))^5",
        "((x-0.9)(x-0.8)(x+0.5)(x-2)(x-6))^4",
        "((x-3)(x-0.8)(x+0.5)(x+2))^3",
        "((x-1)(x-0.8)(x+0.5)(x+2))^3",
    ];
    let (reversed, gcd_of_four) = ([3, 2, 1, 0].map(|i| four[i]), "((x-0.8)(x+0.5))^3");
    vec![
        example(
            "4.1",
            &["(x-0.5)^5 (x+0.4)^6 (x-2)^8 (x+2)^3", "((x-0.5)(x+0.4)(x-2)(x+3))^3"],
            "((x-0.5)(x+0.4)(x-2))^3",
            [3.0e-11, 5.3e-5, 1.3e-16, 8.4e-8].map(Some),
        ),
        example(
            "4.2",
            &["(x+2)^4 (x+1.5)^3 (x+1)^3 (x-5)^7", "(x+3)^3 (x+1.5)^4 (x-5)^5"],
            "(x+1.5)^3 (x-5)^5",
            [7.8e-4, 1.9e3, 1.6e-7, 7.2].map(Some),
        ),
        circles("4.3, m = 12", 12, [1.7e-12, 5.5e-13, 9.7e-14, 2.6e-12]),
        circles(CLOSE_ROOTS, 16, [1.9e-10, WRONG_DEGREE, 1.0e-8, WRONG_DEGREE]),
        example(GIVEN_ORDER, &four, gcd_of_four, [None, None, Some(WRONG_DEGREE), None]),
        example(REVERSED_ORDER, &reversed, gcd_of_four, [None, None, Some(1.3e-16), None]),
        example(
            "4.5",
            &[
                "((x-0.9)(x-0.8)(x-0.7)(x+0.3)(x+0.5)(x+0.7))^5",
                "((x-2)(x-0.9)(x-0.8)(x+0.5)(x+2))^5",
                "((x-3)(x-0.8)(x+0.5)(x+2))^5",
                "((x-0.8)(x+0.5))^4",
            ],
            "((x-0.8)(x+0.5))^4",
            // Computed from the errors of the single coefficients in Table 4.4.
            [None, None, Some(1.5e-15), Some(4.5e-13)],
        ),
    ]
}
