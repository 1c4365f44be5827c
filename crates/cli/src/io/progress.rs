//! A progress bar on a terminal, for work that takes long.

use std::io::IsTerminal;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, Once, mpsc};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

/// A job that ends sooner is not worth a thread.
const SMALL_JOB: Duration = Duration::from_millis(20);
const DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);
const STEPS: u64 = 1_000_000;

/// What the user is told when the proof is what takes long.
pub const PROVING: &str = "proving the answer, which --prove=false skips";

/// Draws from its own thread, which the first late report starts, and clears the bar when dropped.
pub struct ProgressBar(Arc<Shared>);

struct Shared {
    start: Instant,
    position: AtomicU64,
    is_proving: Arc<AtomicBool>,
    has_tried: Once,
    painter: Mutex<Option<(mpsc::Sender<()>, JoinHandle<()>)>>,
}

impl ProgressBar {
    /// Nothing unless standard error is a terminal.
    pub fn on_terminal(is_proving: Arc<AtomicBool>) -> Option<Self> {
        let shared = || Shared {
            start: Instant::now(),
            position: 0.into(),
            is_proving,
            has_tried: Once::new(),
            painter: None.into(),
        };
        std::io::stderr().is_terminal().then(|| ProgressBar(Arc::new(shared())))
    }

    pub fn callback(&self) -> impl Fn(f64) + Send + Sync + use<> {
        let shared = self.0.clone();
        move |done| {
            shared.position.store((done * STEPS as f64) as u64, Ordering::Relaxed);
            if !shared.has_tried.is_completed() && shared.start.elapsed() > SMALL_JOB {
                shared.has_tried.call_once(|| start_painter(&shared));
            }
        }
    }
}

/// If no thread starts, the work goes on without a bar.
fn start_painter(shared: &Arc<Shared>) {
    let ((sender, receiver), moved) = (mpsc::channel(), shared.clone());
    let thread = std::thread::Builder::new().spawn(move || paint(&moved, &receiver));
    *shared.painter.lock().expect("its users do not panic") = thread.ok().map(|thread| (sender, thread));
}

fn paint(Shared { start, position, is_proving, .. }: &Shared, finished: &mpsc::Receiver<()>) {
    let still_running = |wait| finished.recv_timeout(wait) == Err(mpsc::RecvTimeoutError::Timeout);
    if !still_running(DELAY.saturating_sub(start.elapsed())) {
        return;
    }
    let style = |template| indicatif::ProgressStyle::with_template(template).expect("a fixed template");
    let bar = indicatif::ProgressBar::new(STEPS)
        .with_elapsed(start.elapsed())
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
            "{spinner} {elapsed}{msg}"
        } else {
            "{wide_bar} {percent}% in {elapsed}, about {eta} left{msg}"
        }));
        bar.set_message(if is_proving.load(Ordering::Relaxed) {
            format!(": {PROVING}")
        } else {
            String::new()
        });
        bar.set_position(now.max(bar.position()));
        bar.tick();
        if !still_running(TICK) {
            return bar.finish_and_clear();
        }
    }
}

impl Drop for ProgressBar {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.0.painter.lock().expect("its users do not panic").take() {
            drop(sender);
            thread.join().ok();
        }
    }
}
