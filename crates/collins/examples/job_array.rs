//! One resultant as job arrays: each task is a process of its own, and plans and pieces are files.
//!
//! Without arguments this is the caller. With a folder and a task's number it is a worker.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use collins::cluster::{Cluster, Piece, Plan};
use collins::prelude::*;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The folder of the pieces for a task, or for the answer.
fn inbox(folder: &Path, target: Option<usize>) -> Result<PathBuf> {
    let inbox = folder.join(target.map_or("answer".into(), |task| task.to_string()));
    fs::create_dir_all(&inbox)?;
    Ok(inbox)
}

fn received(folder: &Path, target: Option<usize>) -> Result<Vec<Piece>> {
    fs::read_dir(inbox(folder, target)?)?
        .map(|file| Ok(Piece::from_bytes(&fs::read(file?.path())?)?))
        .collect()
}

fn work(folder: &Path, task: usize) -> Result<()> {
    let (plan, options) = (Plan::from_bytes(&fs::read(folder.join("plan"))?)?, Options::new());
    let pieces = if plan.rounds()[0].contains(&task) {
        plan.images(task, &options)?
    } else {
        plan.combine(task, &received(folder, Some(task))?, &options)?
    };
    for piece in pieces {
        fs::write(inbox(folder, piece.target())?.join(task.to_string()), piece.to_bytes())?;
    }
    Ok(())
}

fn launch(plan: &Plan) -> Result<Vec<Piece>> {
    let folder = std::env::temp_dir().join(format!("collins-{}-{:x}", std::process::id(), plan.id()));
    fs::create_dir(&folder)?;
    fs::write(folder.join("plan"), plan.to_bytes())?;
    for round in plan.rounds() {
        println!("tasks {} to {}", round.start, round.end - 1);
        // On a cluster, this loop is one job array, and the folder is on a shared disk.
        for task in round {
            if !Command::new(std::env::current_exe()?).arg(&folder).arg(task.to_string()).status()?.success()
            {
                return Err(format!("task {task} failed").into());
            }
        }
    }
    let pieces = received(&folder, None)?;
    fs::remove_dir_all(folder)?;
    Ok(pieces)
}

fn main() -> Result<()> {
    if let [folder, task] = &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        return work(folder.as_ref(), task.parse()?);
    }
    let ring = MPolyRing::new(Integers, ["x", "y"]);
    let (f, g) = (ring.parse("(3x + 5y + 7)^20 + x")?, ring.parse("(2x - 9y + 4)^20 + y")?);
    let cluster = Cluster::new(4, |plan, _| launch(plan).map_err(|e| collins::Error::invalid(e.to_string())))
        // Otherwise a problem this small would stay here.
        .task_time(Duration::from_millis(4));
    let value = cluster.install(|| resultant_in(&f, &g, "y"))?;
    assert_eq!(value, resultant_in(&f, &g, "y")?);
    println!("the resultant has {} terms", value.terms().count());
    Ok(())
}
