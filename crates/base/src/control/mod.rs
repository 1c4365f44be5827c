//! How a call is steered and how it fails.

pub mod algorithm;
pub mod error;
pub mod heartbeat;
pub mod options;
pub mod parse_error;
pub mod quote;
pub mod threads;
