//! A progress bar on a terminal, for work that takes long.

use std::io::IsTerminal;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, mpsc};
use std::thread::JoinHandle;
use std::time::Duration;

const DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);
const STEPS: u64 = 1_000_000;

/// Draws from its own thread, and clears the bar when dropped.
pub struct ProgressBar {
    position: Arc<AtomicU64>,
    painter: Option<(mpsc::Sender<()>, JoinHandle<()>)>,
}

impl ProgressBar {
    /// Nothing unless standard error is a terminal.
    pub fn on_terminal() -> Option<Self> {
        if !std::io::stderr().is_terminal() {
            return None;
        }
        let (position, (sender, receiver)) = (Arc::new(AtomicU64::new(0)), mpsc::channel());
        let shared = position.clone();
        let thread = std::thread::Builder::new().spawn(move || paint(&shared, &receiver)).ok()?;
        Some(ProgressBar { position, painter: Some((sender, thread)) })
    }

    pub fn callback(&self) -> impl Fn(f64) + Send + Sync + use<> {
        let position = self.position.clone();
        move |done| position.store((done * STEPS as f64) as u64, Ordering::Relaxed)
    }
}

fn paint(position: &AtomicU64, finished: &mpsc::Receiver<()>) {
    let still_running = |wait| finished.recv_timeout(wait) == Err(mpsc::RecvTimeoutError::Timeout);
    if !still_running(DELAY) {
        return;
    }
    let style = |template| indicatif::ProgressStyle::with_template(template).expect("a fixed template");
    let bar = indicatif::ProgressBar::new(STEPS)
        .with_elapsed(DELAY)
        .with_position(position.load(Ordering::Relaxed));
    bar.reset_eta();
    loop {
        let now = position.load(Ordering::Relaxed);
        // Threads report slightly out of order; a large step back begins a new stage.
        if now + STEPS / 10 < bar.position() {
            bar.set_position(now);
            bar.reset_eta();
        }
        bar.set_style(style(if now == 0 {
            "{spinner} {elapsed}"
        } else {
            "{wide_bar} {percent}% in {elapsed}, about {eta} left"
        }));
        bar.set_position(now.max(bar.position()));
        bar.tick();
        if !still_running(TICK) {
            return bar.finish_and_clear();
        }
    }
}

impl Drop for ProgressBar {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.painter.take() {
            drop(sender);
            thread.join().ok();
        }
    }
}
