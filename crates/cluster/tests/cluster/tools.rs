//! A cluster in one process, and inputs for it.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::time::Duration;

use collins_base::Random;
use collins_cluster::{Cluster, Piece, Plan};
use collins_kernels::Level;
use collins_linalg::Matrix;
use collins_ring::{MPoly, MPolyRing, Options, Result, Ring};
use twox_hash::XxHash64;

/// What one plan took.
pub struct Log {
    pub plan: Vec<u8>,
    /// The number of tasks in each round.
    pub tasks: Vec<usize>,
    pub pieces: Vec<Piece>,
}

pub type Logs = Rc<RefCell<Vec<Log>>>;

/// All pieces of a plan. Tasks take turns on each kind of CPU, and `tamper` sees the bytes of each piece.
pub fn run(plan: &[u8], options: &Options, tamper: &dyn Fn(&Piece, &mut Vec<u8>)) -> Result<Vec<Piece>> {
    let (plan, levels) = (Plan::from_bytes(plan)?, Level::available());
    let (mut inboxes, mut all) = (HashMap::<_, Vec<_>>::new(), Vec::new());
    for (round, tasks) in plan.rounds().into_iter().enumerate() {
        for task in tasks.rev() {
            let options = options.clone().force_level(levels[task % levels.len()]);
            let pieces = match round {
                0 => plan.images(task, &options)?,
                _ => plan.combine(task, &inboxes.remove(&Some(task)).unwrap(), &options)?,
            };
            assert!(pieces.iter().map(Piece::target).eq(plan.targets(task)));
            for piece in pieces {
                let mut bytes = piece.to_bytes();
                tamper(&piece, &mut bytes);
                all.push(Piece::from_bytes(&bytes)?);
                inboxes.entry(piece.target()).or_default().extend(all.last().cloned());
            }
        }
    }
    Ok(all)
}

pub fn for_the_answer(pieces: &[Piece]) -> Vec<Piece> {
    pieces.iter().filter(|piece| piece.target().is_none()).cloned().collect()
}

/// It takes every problem that splits, in tasks of about this many values.
pub fn tampering(values: u64, tamper: impl Fn(&Piece, &mut Vec<u8>) + 'static) -> (Cluster, Logs) {
    let logs = Logs::default();
    let shared = logs.clone();
    let cluster = Cluster::new(1000, move |plan, _| {
        let pieces = run(&plan.to_bytes(), &Options::new(), &tamper)?;
        let (last, tasks) =
            (for_the_answer(&pieces), plan.rounds().iter().map(|round| round.len()).collect());
        shared.borrow_mut().push(Log { plan: plan.to_bytes(), tasks, pieces });
        Ok(last)
    });
    (cluster.task_time(Duration::from_nanos(20 * values)).task_memory(48 * values), logs)
}

pub fn cluster(values: u64) -> (Cluster, Logs) {
    tampering(values, |_, _| {})
}

/// Gives changed bytes a right checksum.
pub fn reseal(bytes: &mut [u8]) {
    let (body, sum) = bytes.split_last_chunk_mut().unwrap();
    *sum = XxHash64::oneshot(0, body).to_le_bytes();
}

pub fn ring<R: Ring>(base: R, variables: usize) -> MPolyRing<R> {
    MPolyRing::new(base, &["x", "y", "z", "w"][..variables])
}

/// Random coefficients for all monomials up to these degrees, and up to this total.
pub fn dense<R: Ring>(ring: &MPolyRing<R>, degrees: &[u32], total: u32, random: &mut Random) -> MPoly<R> {
    let mut terms = vec![(0, String::from("1"))];
    for (name, &degree) in ring.variables().iter().zip(degrees) {
        let raised = |(sum, text): &(u32, String)| {
            (0..=degree).map(|e| (sum + e, format!("{text}*{name}^{e}"))).collect()
        };
        terms = terms.iter().flat_map::<Vec<_>, _>(raised).filter(|term| term.0 <= total).collect();
    }
    let term = |(_, text): &(u32, String)| format!("({})*{text}", random.below(1 << 20) as i64 - (1 << 19));
    ring.parse(&terms.iter().map(term).collect::<Vec<_>>().join(" + ")).unwrap()
}

pub fn matrix<R: Ring>(ring: &R, order: usize, mut entry: impl FnMut(usize, usize) -> String) -> Matrix<R> {
    let row = |i| (0..order).map(|j| entry(i, j)).collect::<Vec<_>>().join(", ");
    Matrix::parse(ring, &format!("[{}]", (0..order).map(row).collect::<Vec<_>>().join("; "))).unwrap()
}
