//! Any bytes under a right checksum are read or refused as a plan or a piece, and no task of such a plan panics.

#![no_main]

use std::time::Duration;

use collins::Options;
use collins::cluster::{Piece, Plan};

fn run(plan: &Plan) -> collins::Result<()> {
    let options = Options::new().max_memory(1 << 22).timeout(Duration::from_millis(200));
    let mut pieces = Vec::<Piece>::new();
    for (round, tasks) in plan.rounds().into_iter().enumerate() {
        for task in tasks.take(50) {
            let own: Vec<_> = pieces.iter().filter(|piece| piece.target() == Some(task)).cloned().collect();
            pieces.extend(if round == 0 {
                plan.images(task, &options)?
            } else {
                plan.combine(task, &own, &options)?
            });
        }
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|body: &[u8]| {
    let sealed = [body, &twox_hash::XxHash64::oneshot(0, body).to_le_bytes()].concat();
    if let Ok(piece) = Piece::from_bytes(&sealed) {
        assert_eq!(piece.to_bytes(), sealed);
    }
    if let Err(error) = Plan::from_bytes(&sealed).and_then(|plan| run(&plan)) {
        assert!(error.to_string().len() < 2000);
    }
});
