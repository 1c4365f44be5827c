//! One test binary, so that generic code is compiled once.

mod control;
mod engine;
mod examples;
mod matrices;
mod numbers;
mod polynomials;
mod random;
mod rings;
mod text;
mod theorems;
mod toolkit;
