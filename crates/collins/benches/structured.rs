//! Sweeps families of structured problems, and compares the default route with the best named algorithm at each
//! order: `cargo bench -p collins --bench structured [-- PART_OF_A_NAME…]`.
//!
//! Each line has the orders of a family with the default's time over the best named one's, or `–` where every named
//! algorithm is slower. It fails if a ratio is over 3, or if two answers differ.

use std::process::ExitCode;
use std::time::{Duration, Instant};

use Algorithm::{Bareiss, Ducos, Minors, Modular};
use collins::prelude::*;
use collins::{Result, det_with, discriminant_in_with, rank_with, resultant_in_with};

const MAX_RATIO: f64 = 3.0;
/// A shared machine changes its pace. So while a ratio is over 2, both sides are timed again, up to this many times
/// in all, and each keeps its best.
const ROUNDS: usize = 3;
/// A family ends with the first order that takes this long.
const LONG: Duration = Duration::from_millis(120);
const ORDERS: [usize; 22] =
    [3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 24, 28, 32, 40, 50, 64, 100, 160];

/// The text of entry (i, j) at order n.
type Entry = fn(usize, usize, usize) -> String;

/// A number below `bound` that looks random.
fn mixed(a: usize, b: usize, bound: usize) -> usize {
    let z = (a as u64 * 1009 + b as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((z ^ (z >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 40) as usize % bound
}

fn when(condition: bool, text: impl ToString) -> String {
    if condition { text.to_string() } else { "0".into() }
}

fn own(i: usize, j: usize) -> String {
    format!("a{i}_{j}")
}

/// A dense linear polynomial.
fn linear(i: usize, j: usize, variables: usize) -> String {
    let term = |k| format!(" + {}*x{k}", mixed(i * 8 + k, j, 19) as i32 - 9);
    format!("({}{})", mixed(j, i, 9) + 1, (1..=variables).map(term).collect::<String>())
}

fn skew(_: usize, i: usize, j: usize) -> String {
    if i <= j { when(i < j, own(i, j)) } else { format!("-{}", own(j, i)) }
}

/// Kirchhoff's laws and the branch equations of a ring of nodes with chords: currents, then the nodes' potentials.
fn tableau(n: usize, i: usize, j: usize) -> String {
    let (nodes, branches) = (n / 3, n - n / 3);
    let incidence = |node: usize, branch: usize| {
        let from = branch % (nodes + 1);
        let to = (from + 1 + if branch > nodes { mixed(branch, 0, nodes) } else { 0 }) % (nodes + 1);
        (i32::from(node == from) - i32::from(node == to)).to_string()
    };
    match (i.checked_sub(branches), j.checked_sub(branches)) {
        (None, None) => when(i == j, if i.is_multiple_of(3) { format!("-s*l{i}") } else { format!("-r{i}") }),
        (Some(node), None) => incidence(node, j),
        (None, Some(node)) => incidence(node, i),
        _ => "0".into(),
    }
}

/// The last row is a combination of all others, or of every `step`th, with coefficients of this degree.
fn dependent(n: usize, i: usize, j: usize, step: usize, degree: usize) -> String {
    let term = |k| format!(" + {}^{degree}*{}", linear(k, n, 2), linear(k, j, 5));
    if i + 1 < n {
        linear(i, j, 5)
    } else {
        format!("0{}", (0..i).step_by(step).map(term).collect::<String>())
    }
}

fn of_rank_three(_: usize, i: usize, j: usize) -> String {
    (0..3).map(|k| format!(" + {}*{}", linear(i, k, 3), linear(k + 200, j, 3))).collect()
}

const DETERMINANTS: &[(&str, Entry)] = &[
    ("generic", |_, i, j| own(i, j)),
    ("symmetric", |_, i, j| own(i.min(j), i.max(j))),
    ("skew", skew),
    ("triangular", |n, i, j| when(i <= j && n < 70, own(i, j))),
    ("shuffled blocks", |n, i, j| when((i + 2) % n / 3 <= (n - 1 - j) / 3, linear(i, j, 2))),
    ("tridiagonal", |_, i, j| when(i.abs_diff(j) <= 1, own(i, j))),
    ("pentadiagonal", |_, i, j| when(i.abs_diff(j) <= 2, format!("x{}", j + 2 - i.min(j + 2)))),
    ("cyclic bidiagonal", |n, i, j| when(i == j || (i + 1) % n == j, own(i, j))),
    ("arrow", |_, i, j| when(i == j || i == 0 || j == 0, own(i, j))),
    ("Hessenberg", |_, i, j| when(i <= j + 1, own(i, j))),
    ("companion", |n, i, j| {
        format!("{} - {} + {}", when(i == j, "x"), when(j == i + 1, 1), when(i + 1 == n, format!("c{j}")))
    }),
    ("ladder", |_, i, j| {
        if i == j {
            format!("g{i} + g{} + s*c{i}", i + 1)
        } else {
            when(i.abs_diff(j) == 1, format!("-g{}", i.max(j)))
        }
    }),
    ("tableau", tableau),
    ("random sparse", |n, i, j| when(i == j || mixed(i, j, n) < 2, own(i, j))),
    ("random sparse in two variables", |n, i, j| when(i == j || mixed(i, j, n) < 3, linear(i, j, 2))),
    ("Vandermonde", |_, i, j| format!("x{i}^{j}")),
    ("Toeplitz", |_, i, j| format!("t{}", i.abs_diff(j))),
    ("Hankel", |_, i, j| format!("h{}", i + j)),
    ("circulant", |n, i, j| format!("c{}", (n + j - i) % n)),
    ("sums", |_, i, j| format!("a{i} + a{j}")),
    ("minima", |_, i, j| format!("a{}", i.min(j))),
    ("diagonal plus rank one", |_, i, j| format!("{} + u{i}*v{j}", when(i == j, "x"))),
    ("two values", |_, i, j| if i == j { "a".into() } else { "b".into() }),
    ("characteristic", |_, i, j| format!("{} + {}", when(i == j, "x"), mixed(i, j, 19))),
    ("high powers", |_, i, j| format!("x^{}", 1000 * mixed(i, j, 3) + mixed(j, i, 2))),
    ("linear in two variables", |_, i, j| linear(i, j, 2)),
    ("linear in five variables", |_, i, j| linear(i, j, 5)),
    ("dependent on all rows", |n, i, j| dependent(n, i, j, 1, 1)),
    ("dependent on few rows", |n, i, j| dependent(n, i, j, n / 2, 6)),
    ("rank three", of_rank_three),
    ("integers", |_, i, j| mixed(i, j, 2000).to_string()),
    ("banded integers", |_, i, j| when(i.abs_diff(j) <= 2, mixed(i, j, 2000))),
    ("sparse integers", |n, i, j| when(i == j || mixed(i, j, n) < 4, mixed(j, i, 2000) + 1)),
];

const RANKS: &[(&str, Entry)] = &[
    ("skew", skew),
    ("sums", |_, i, j| format!("a{i} + a{j}")),
    ("squared distances", |_, i, j| format!("(x{i} - x{j})^2 + (y{i} - y{j})^2")),
    ("Laplacian", |n, i, j| {
        let edge = |k: usize| when(k != i, format!("-w{}", mixed(i.min(k), i.max(k), 12)));
        if i == j { (0..n).map(|k| format!(" - {}", edge(k))).collect() } else { edge(j) }
    }),
    ("rigidity", |n, i, j| {
        // The first n edges of the complete graph on a third as many points.
        let points = (n / 3).max(2);
        let [from, to] = [i % points, (i % points + 1 + i / points) % points];
        let side = i32::from(j / 2 == from) - i32::from(j / 2 == to);
        format!("{side}*(p{from}_{0} - p{to}_{0})", j % 2)
    }),
    ("dependent on all rows", |n, i, j| dependent(n, i, j, 1, 1)),
    ("dependent on few rows", |n, i, j| dependent(n, i, j, n / 2, 6)),
    ("rank three", of_rank_three),
    ("half rank", |n, i, j| {
        (0..n / 2).map(|k| format!(" + {}*{}", linear(i, k, 1), linear(k + 200, j, 1))).collect()
    }),
    ("half rank integers", |n, i, j| {
        (0..n / 2).map(|k| mixed(i, k, 99) * mixed(k + 200, j, 99)).sum::<usize>().to_string()
    }),
];

/// Two polynomials for a resultant in x, or one for a discriminant, at order n.
type Polynomials = fn(usize) -> Vec<String>;

fn few_terms(n: usize, seed: usize, terms: usize, variables: usize) -> String {
    let monomial =
        |t: usize| (0..variables).map(|k| format!("*y{k}^{}", mixed(seed + t, k, 4))).collect::<String>();
    let power = |t: usize| [n, 0].get(t).copied().unwrap_or(mixed(seed + t, 9, n));
    (0..terms).map(|t| format!(" + {}*x^{}{}", t + 2, power(t), monomial(t))).collect()
}

const RESULTANTS: &[(&str, Polynomials)] = &[
    ("generic", |n| vec![(0..=n).map(|i| format!(" + c{i}*x^{i}")).collect()]),
    ("trinomial", |n| vec![format!("a*x^{} + b*x + c", 6 * n)]),
    ("middle trinomial", |n| vec![format!("a*x^{} + b*x^{n} + c", 3 * n + 1)]),
    ("trinomial with one parameter", |n| vec![format!("x^{} + t*x + 1", 3 * n)]),
    ("quadratic and generic", |n| {
        vec!["a*x^2 + b*x + c".into(), (0..=n).map(|i| format!(" + c{i}*x^{i}")).collect()]
    }),
    ("three terms", |n| vec![few_terms(n, n, 3, 3), few_terms(n - 1, 300 + n, 3, 3)]),
    ("five terms", |n| vec![few_terms(n, n, 5, 2), few_terms(n - 1, 300 + n, 5, 2)]),
    ("five terms with one parameter", |n| vec![few_terms(n, n, 5, 1), few_terms(n - 1, 300 + n, 5, 1)]),
];

/// The best time of a few runs, and the answer.
fn time<T>(work: &dyn Fn(&Options) -> Result<T>, options: impl Fn() -> Options) -> Result<(Duration, T)> {
    let (begin, mut best) = (Instant::now(), Duration::MAX);
    for run in 1.. {
        let (options, start) = (options(), Instant::now());
        let answer = work(&options)?;
        best = best.min(start.elapsed());
        if run >= 2 && begin.elapsed() > Duration::from_millis(3) {
            return Ok((best, answer));
        }
    }
    unreachable!("the runs have no end")
}

/// Prints one line, and returns its worst ratio.
fn sweep<P, T: PartialEq>(
    name: &str,
    named: &[Algorithm],
    build: impl Fn(usize) -> Result<P>,
    solve: impl Fn(&P, &Options) -> Result<T>,
) -> Result<f64> {
    let parts: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    if !parts.is_empty() && !parts.iter().any(|part| name.contains(part)) {
        return Ok(0.0);
    }
    let (mut worst, mut line, mut last) = (0.0, String::new(), Duration::ZERO);
    for order in ORDERS {
        let problem = build(order)?;
        let work = |options: &Options| solve(&problem, options);
        let (mut best, mut is_solved, mut ratio) = (None::<(Duration, Algorithm)>, false, 0.0);
        last = 10 * LONG;
        for _ in 0..ROUNDS {
            // An order that no route can do in time, such as a generic 10 × 10, ends the family too.
            let found = time(&work, || Options::new().timeout(10 * LONG));
            if let Ok((taken, _)) = found {
                (last, is_solved) = (last.min(taken), true);
            }
            let limit = if is_solved { 2 * last + Duration::from_micros(50) } else { last / 3 };
            for &algorithm in named {
                if let Ok((taken, answer)) =
                    time(&work, || Options::new().algorithm(algorithm).timeout(limit))
                {
                    assert!(
                        found.iter().all(|found| found.1 == answer),
                        "{name}: {algorithm} differs at order {order}"
                    );
                    best = best.filter(|best| best.0 < taken).or(Some((taken, algorithm)));
                }
            }
            ratio = best.map_or(0.0, |best| last.as_secs_f64() / best.0.as_secs_f64());
            if ratio <= 2.0 {
                break;
            }
        }
        worst = ratio.max(worst);
        line += &match best {
            Some((_, algorithm)) if ratio > 2.0 => format!(" {order}:{ratio:.1}({algorithm})"),
            Some(_) if ratio >= 1.0 => format!(" {order}:{ratio:.1}"),
            _ => format!(" {order}:{}", if is_solved { "–" } else { "none" }),
        };
        if last >= LONG {
            break;
        }
    }
    println!("{name:<40}{line}  in {last:.1?}");
    Ok(worst)
}

fn main() -> Result<ExitCode> {
    let matrix = |entry: Entry, n: usize| {
        let row = |i| format!("[{}]", (0..n).map(|j| entry(n, i, j)).collect::<Vec<_>>().join(", "));
        Matrix::try_from(
            Parser::new(Integers).matrix(&format!("[{}]", (0..n).map(row).collect::<Vec<_>>().join(", ")))?,
        )
    };
    let mut worst: f64 = 0.0;
    for &(name, entry) in DETERMINANTS {
        worst = worst.max(sweep(
            &format!("det: {name}"),
            &[Bareiss, Minors, Modular],
            |n| matrix(entry, n),
            det_with,
        )?);
    }
    for &(name, entry) in RANKS {
        worst =
            worst.max(sweep(&format!("rank: {name}"), &[Bareiss, Modular], |n| matrix(entry, n), rank_with)?);
    }
    for &(name, texts) in RESULTANTS {
        let build = |n| Ok(Parser::new(Integers).polynomials(&texts(n))?.polynomials);
        let solve = |polys: &Vec<MPoly<_>>, options: &Options| match &polys[..] {
            [f, g] => resultant_in_with(f, g, "x", options),
            _ => discriminant_in_with(&polys[0], "x", options),
        };
        worst = worst.max(sweep(&format!("resultant: {name}"), &[Ducos, Minors, Modular], build, solve)?);
    }
    println!("the worst ratio is {worst:.1}");
    Ok(if worst > MAX_RATIO { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}
