//! The stored forms.

use std::time::Duration;

use collins_cluster::{Piece, Plan};
use collins_linalg::det_with;
use collins_prs::resultant_in_with;
use collins_ring::{Algorithm, Domain, Integers, MPoly, Options, PrimeField, Result};

use crate::tools::{Log, cluster, matrix, reseal, ring, run, tampering};

const VERSION: &str = env!("CARGO_PKG_VERSION");

fn modular() -> Options {
    Options::new().algorithm(Algorithm::Modular)
}

fn sample_problem() -> Result<MPoly<Integers>> {
    let ring = ring(Integers, 3);
    resultant_in_with(&ring.parse("x^2 + 2^40*y*z - 3z")?, &ring.parse("y*x - z^2 + 5")?, "x", &modular())
}

fn log_of<T>(values: u64, call: impl Fn() -> Result<T>) -> Log {
    let (cluster, logs) = cluster(values);
    cluster.install(call).unwrap();
    logs.take().remove(0)
}

/// The same bytes as another version would have written them.
fn from_version(bytes: &[u8], version: &str) -> Vec<u8> {
    let mut bytes =
        [&bytes[..8], &[version.len() as u8], version.as_bytes(), &bytes[9 + bytes[8] as usize..]].concat();
    reseal(&mut bytes);
    bytes
}

#[test]
fn a_plan_of_format_1_gives_the_pieces_that_it_gave() {
    let byte = |pair: &[u8]| u8::from_str_radix(str::from_utf8(pair).unwrap(), 16).unwrap();
    let lines =
        include_str!("format-1.hex").lines().map(|line| line.as_bytes().chunks(2).map(byte).collect());
    let stored: Vec<Vec<u8>> = lines.collect();
    let (plan, pieces) = stored.split_first().unwrap();
    assert!(pieces.iter().all(|bytes| Piece::from_bytes(bytes).is_ok()));
    let made = run(plan, &Options::new(), &|_, _| {}).unwrap();
    assert_eq!(made.iter().map(|piece| from_version(&piece.to_bytes(), "0.1.0")).collect::<Vec<_>>(), pieces);
}

#[test]
fn pieces_from_other_versions_give_the_answer() {
    let (cluster, logs) = tampering(24, |_, bytes| *bytes = from_version(bytes, "99.0.0-rc.1"));
    assert_eq!(cluster.install(sample_problem), sample_problem());
    assert_eq!(logs.take().len(), 1);
}

fn refusals(bytes: &[u8]) -> [String; 2] {
    [Plan::from_bytes(bytes).unwrap_err(), Piece::from_bytes(bytes).unwrap_err()]
        .map(|error| error.to_string())
}

#[test]
fn other_formats_and_kinds_are_named() {
    let Log { mut plan, pieces, .. } = log_of(24, sample_problem);
    let piece = pieces[0].to_bytes();
    assert_eq!(Plan::from_bytes(&piece).unwrap_err().to_string(), "these bytes of Collins are not a plan");
    assert_eq!(Piece::from_bytes(&plan).unwrap_err().to_string(), "these bytes of Collins are not a piece");
    assert_eq!(refusals(b"x^2 + 1")[0], "these bytes are not a plan of Collins");
    plan[7] = 2;
    assert_eq!(
        refusals(&from_version(&plan, "99.0.0"))[0],
        format!("the plan has format 2, from Collins 99.0.0, but Collins {VERSION} reads format 1")
    );
}

#[test]
fn damage_and_truncation_are_seen() {
    let Log { plan, pieces, .. } = log_of(24, sample_problem);
    for bytes in pieces.iter().map(Piece::to_bytes).chain([plan]) {
        for place in 0..bytes.len() {
            assert!(refusals(&bytes[..place]).iter().all(|cause| cause.contains("damaged or cut short")));
            let mut damaged = bytes.clone();
            damaged[place] ^= 1 << (place % 8);
            assert!(refusals(&damaged).iter().all(|cause| cause.contains(if place < 7 {
                "not a"
            } else {
                "damaged"
            })));
        }
    }
}

/// Each byte of the body in turn gives way to small and huge numbers, or ends it. The checksums are right.
fn forgeries(bytes: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let huge = |len| [vec![0xff; len], vec![1]].concat();
    (10 + VERSION.len()..bytes.len() - 8).flat_map(move |place| {
        let near =
            [0, 1, bytes[place].wrapping_sub(1), bytes[place].wrapping_add(1), 0x7f].map(|byte| vec![byte]);
        let changed = near.into_iter().chain([2, 4, 6, 9].map(huge));
        let changed = changed.map(move |new| [&bytes[..place], &new, &bytes[place + 1..]].concat());
        changed.chain([[&bytes[..place], &[0; 8]].concat()]).map(|mut bytes| {
            reseal(&mut bytes);
            bytes
        })
    })
}

fn small_plans<R: Domain>(base: R) -> Vec<Vec<u8>> {
    let ring = ring(base, 3);
    let [f, g] = ["x^2 + 3y*x + z^2 - 1", "5x^2 + y^2 + z*x + 7"].map(|text| ring.parse(text).unwrap());
    let entries = matrix(&ring, 2, |i, j| format!("x^{} + {i}y + {j}z^2", i + j + 1));
    vec![
        log_of(12, || resultant_in_with(&f, &g, "x", &modular())).plan,
        log_of(12, || det_with(&entries, &modular())).plan,
    ]
}

#[test]
fn forged_plans_never_panic() {
    let numbers = matrix(&Integers, 3, |i, j| format!("2^150 + {}", i * j));
    let plans = [Some(101), Some(2), None]
        .into_iter()
        .flat_map(|p| p.map_or_else(|| small_plans(Integers), |p| small_plans(PrimeField::new(p).unwrap())))
        .chain([log_of(12, || numbers.charpoly_with("t", &modular())).plan]);
    let (mut refused, mut read) = (0, 0);
    for forged in plans.flat_map(|plan| forgeries(&plan).collect::<Vec<_>>()) {
        let options = Options::new().max_memory(1 << 22).timeout(Duration::from_millis(200));
        match Plan::from_bytes(&forged) {
            Err(error) => refused += usize::from(error.to_string().starts_with("the plan is malformed: ")),
            Ok(plan) if plan.rounds()[2].end > 200 => drop(plan.images(1, &options)),
            Ok(_) => read += usize::from(run(&forged, &options, &|_, _| {}).is_ok()),
        }
    }
    assert!(refused > 1000 && read > 100, "{refused} and {read}");
}

#[test]
fn forged_pieces_never_give_a_wrong_answer() {
    let (Log { pieces, .. }, expected) = (log_of(24, sample_problem), sample_problem().unwrap());
    // One from each round, and the spare image.
    let firsts = [&pieces[0], &pieces[pieces.len() / 2], &pieces[pieces.len() - 1]];
    for victim in firsts.into_iter().chain(pieces.iter().filter(|piece| piece.source() == 0)) {
        for forged in forgeries(&victim.to_bytes()) {
            let victim = victim.clone();
            let (cluster, _) = tampering(24, move |piece, bytes| {
                if *piece == victim {
                    bytes.clone_from(&forged);
                }
            });
            assert!(cluster.install(sample_problem).ok().is_none_or(|value| value == expected));
        }
    }
}
