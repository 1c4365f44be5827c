//! One large resultant, discriminant, determinant or characteristic polynomial as tasks for many machines.
//!
//! This crate is part of [Collins](https://docs.rs/collins), which re-exports it as `collins::cluster` with the
//! feature `cluster`. Depend on `collins`.
//!
//! Inside [`Cluster::install`], a call that has long work for the modular engine hands a [`Plan`] to a function of
//! yours. That has the plan's tasks run anywhere: first those for [images](Plan::images), then those that
//! [combine](Plan::combine) them. Tasks pass [`Piece`]s to later tasks, and at last to the answer. Plans and pieces
//! convert to and from bytes, and moving those is left to you.
//!
//! The answer is that of the plain call, on any mix of CPUs, and an image at a spare prime or point checks it.

mod answer;
mod block;
mod bytes;
mod cluster;
mod cost;
mod layout;
mod part;
mod piece;
mod plan;
mod rounds;
mod spare;
mod spec;

pub use cluster::Cluster;
pub use piece::Piece;
pub use plan::Plan;
