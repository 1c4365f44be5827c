//! Files, pipes and the terminal.

mod input;
mod output;
mod progress;

pub use input::{Lines, read_inputs};
pub use output::{Destination, note, print};
pub use progress::{PROVING, ProgressBar};
