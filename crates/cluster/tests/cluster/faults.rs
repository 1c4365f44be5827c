//! Wrong images, pieces that do not belong together, and stopping.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use collins_base::Random;
use collins_cluster::{Cluster, Piece, Plan};
use collins_linalg::det_with;
use collins_prs::resultant_in_with;
use collins_ring::{Algorithm, Domain, Error, Integers, MPoly, Options, PrimeField, Result};

use crate::tools::{Log, cluster, dense, for_the_answer, matrix, reseal, ring, run, tampering};

fn pair<R: Domain>(base: R, degrees: &[u32], seed: u64) -> impl Fn() -> Result<MPoly<R>> + use<R> {
    let (ring, random) = (ring(base, degrees.len()), &mut Random::new(seed));
    let [f, g] = [(); 2].map(|()| dense(&ring, degrees, degrees[0], random));
    move || resultant_in_with(&f, &g, "x", &Options::new().algorithm(Algorithm::Modular))
}

fn log_of<T>(call: impl Fn() -> Result<T>) -> Log {
    let (cluster, logs) = cluster(40);
    cluster.install(call).unwrap();
    logs.take().remove(0)
}

/// Changes one value, with a right checksum, in each piece of the first `rounds` in turn.
fn each_wrong_value_is_caught<T: PartialEq>(rounds: usize, call: impl Fn() -> Result<T>) {
    let (Log { tasks, pieces, .. }, expected, mut caught) = (log_of(&call), call().unwrap(), 0);
    let pieces: Vec<_> =
        pieces.into_iter().filter(|piece| piece.source() < tasks[..rounds].iter().sum()).collect();
    for victim in pieces.iter().cloned() {
        let (cluster, _) = tampering(40, move |piece, bytes| {
            if *piece == victim {
                *bytes.iter_mut().nth_back(8).unwrap() ^= 1;
                reseal(bytes);
            }
        });
        match cluster.install(&call) {
            Err(Error::Invalid(cause)) => {
                caught += usize::from(cause.contains("do not agree with a spare one"))
            }
            other => assert!(other.is_ok_and(|value| value == expected)),
        }
    }
    // The other changes hit a count, or a value beyond the total degree.
    assert!(3 * caught > pieces.len(), "{caught} of {}", pieces.len());
}

#[test]
fn a_wrong_image_is_an_error() {
    each_wrong_value_is_caught(3, pair(Integers, &[5, 5], 1));
    each_wrong_value_is_caught(3, pair(Integers, &[2, 2, 2], 2));
    // The last round reduces its integers after it has checked them.
    each_wrong_value_is_caught(2, pair(PrimeField::new(5).unwrap(), &[6, 6], 3));
    let random = &mut Random::new(4);
    let numbers = matrix(&Integers, 20, |_, _| random.word().to_string());
    each_wrong_value_is_caught(3, || det_with(&numbers, &Options::new()));
}

#[test]
fn so_it_is_in_a_field_that_the_points_nearly_fill() {
    for seed in 0..4 {
        each_wrong_value_is_caught(3, pair(PrimeField::new(67).unwrap(), &[8, 8], seed));
    }
}

fn cause<T>(outcome: Result<T>) -> String {
    outcome.err().expect("an error").to_string()
}

#[test]
fn a_task_takes_just_its_own_pieces() {
    let (Log { plan, pieces, .. }, other) =
        (log_of(pair(Integers, &[6, 6], 1)), log_of(pair(Integers, &[6, 6], 2)));
    let (plan, options) = (Plan::from_bytes(&plan).unwrap(), &Options::new());
    let task = plan.rounds()[2].start;
    let for_task = |pieces: &[Piece], task| -> Vec<Piece> {
        pieces.iter().filter(|piece| piece.target() == Some(task)).cloned().collect()
    };
    let own = for_task(&pieces, task);
    assert!(plan.combine(task, &own, options).is_ok());
    let refusal = |pieces: &[Piece]| cause(plan.combine(task, pieces, options));
    assert_eq!(refusal(&own[1..]), format!("task {task} lacks the piece from task {}", own[0].source()));
    assert!(refusal(&[&own[..], &own[..1]].concat()).ends_with("is given twice"));
    assert!(
        refusal(&for_task(&pieces, task + 1))
            .ends_with(&format!("is for task {}, not for task {task}", task + 1))
    );
    assert!(refusal(&other.pieces).ends_with("belongs to another plan"));
    assert!(cause(plan.images(task, options)).contains("does not take images"));
    assert!(cause(plan.combine(1, &[], options)).contains("does not combine"));
    assert!(cause(plan.combine(usize::MAX, &[], options)).contains("does not combine"));
    assert!(plan.targets(usize::MAX).is_empty());
}

#[test]
fn the_answer_needs_every_part() {
    let forgetful = Cluster::new(2, |plan, options| {
        Ok(for_the_answer(&run(&plan.to_bytes(), options, &|_, _| {})?)[1..].to_vec())
    });
    let outcome = forgetful.task_time(Duration::from_micros(10)).install(pair(Integers, &[6, 6], 1));
    assert_eq!(cause(outcome), "the answer lacks the piece from task 0");
}

#[test]
fn tasks_heed_their_options_and_the_runner_may_end_the_call() {
    let plan = Plan::from_bytes(&log_of(pair(Integers, &[6, 6], 1)).plan).unwrap();
    assert_eq!(
        plan.images(1, &Options::new().cancel_flag(Arc::new(AtomicBool::new(true)))),
        Err(Error::Cancelled)
    );
    assert!(matches!(plan.images(1, &Options::new().max_memory(100)), Err(Error::Limit { .. })));
    let (late, call) = (Cluster::new(2, |_, _| Err(Error::TimedOut)), pair(Integers, &[6, 6], 1));
    assert_eq!(late.task_time(Duration::ZERO).install(&call), Err(Error::TimedOut));
    assert!(call().is_ok());
}
