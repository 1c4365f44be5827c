//! Input that is made to fit the primes that the solver will use.

use collins::MonomialOrder::{Grevlex, Lex};
use collins::prelude::*;
use collins::{Certainty, System, groebner_with};
use collins_base::{Random, is_prime};
use collins_kernels::primes;

use crate::{cyclic, parse};

/// The product of the primes of the first `plans` plans of a proved answer, and of the first `count` table primes.
fn product(plans: u64, count: usize) -> Integer {
    let planning = |seed| {
        let mut random = Random::new(seed);
        let candidates =
            std::iter::repeat_with(move || Integer::from(((1 << 47) + random.below(1 << 47)) | 1));
        candidates.into_iter().find(|p| is_prime(p, &Options::new()).unwrap()).unwrap()
    };
    let table = (0..count).map(|i| Integer::from(primes::prime(i)));
    (0..plans).map(planning).chain(table).fold(Integer::ONE, |product, p| product * p)
}

fn system(variables: &str, texts: &[&str], n: &Integer) -> Vec<MPoly<Rationals>> {
    let texts: Vec<String> = texts.iter().map(|text| text.replace('N', &n.to_string())).collect();
    parse(Rationals, variables, &Vec::from_iter(texts.iter().map(String::as_str)))
}

fn count(equations: &[MPoly<Rationals>]) -> usize {
    let found = System::new(equations).unwrap().complex_solutions().unwrap();
    assert_eq!(found.certainty, Certainty::Proved);
    found.points.len()
}

#[test]
fn a_degree_that_falls_by_accident_is_found_out() {
    let systems: [(&[&str], usize); 3] = [
        // Modulo the primes there is no solution, or one of them goes to infinity.
        (&["x + y - 1", "x + (N + 1)*y - 2", "z^2 - 2"], 2),
        (&["x^2 + y - 1", "(N + 1)*x^2 + x + y", "z - x*y"], 2),
        (&["(x - 1)*((N + 1)*x - y - 1)", "(y - 2)*((N + 1)*x - y - 1)", "x - y + z - 3", "z*(z - 4)"], 3),
    ];
    for n in [product(1, 0), product(1, 2), product(3, 40)] {
        for (texts, solutions) in systems {
            let input = system("x,y,z", texts, &n);
            for order in [Grevlex, Lex] {
                let plain = groebner_with(&input, order, &Options::new().algorithm(Algorithm::Buchberger));
                assert_eq!(groebner(&input, order).unwrap().polynomials(), plain.unwrap().polynomials());
            }
            assert_eq!(count(&input), solutions, "{texts:?}");
        }
    }
}

#[test]
fn a_large_system_does_not_hide_an_accident() {
    let linear = system("x0,x1,x2,x3,x4,x5,u,v", &["u + v - 1", "u + (N + 1)*v - 2"], &product(1, 2));
    let wide = cyclic(Rationals, 6).into_iter().map(|f| f.to_ring(linear[0].ring()).unwrap());
    let input: Vec<_> = wide.chain(linear.clone()).collect();
    assert_eq!(groebner(&input, Grevlex).unwrap().degree().unwrap(), 156.into());
}

#[test]
fn solutions_that_meet_modulo_the_primes_stay_apart() {
    for n in [product(1, 0), product(1, 4), product(2, 40)] {
        // Written so that no coefficient is a multiple of N, which would keep its primes from being chosen.
        let close = ["(x - 1)*(x - 1 - N)", "(y - 3)^2", "z - x - y"];
        assert_eq!(count(&system("x,y,z", &close, &n)), 2);
        let hidden = ["(x - 1)^2*(x - 1 - N)*(x - 5)", "(y - 2)*(y - 2 - N)", "z^3 - 2"];
        assert_eq!(count(&system("x,y,z", &hidden, &n)), 18);
    }
}

#[test]
fn unproved_answers_take_primes_that_no_input_can_know() {
    let input = system("x,y", &["x + y - 1", "x + (N + 1)*y - 2"], &product(3, 4));
    let basis = groebner_with(&input, Grevlex, &Options::new().prove(false)).unwrap();
    assert_eq!((basis.degree().unwrap(), basis.certainty()), (Integer::ONE, Certainty::Probable));
}
