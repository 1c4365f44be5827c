//! One test binary, so that generic code is compiled once.

mod algebraic;
mod cases;
mod command;
mod control;
mod dynamic;
mod engine;
mod euclid;
mod examples;
mod factoring;
mod factoring_several;
mod fields;
mod fractions;
mod generic;
mod limits;
mod linear;
#[cfg(unix)]
mod manual;
mod matrices;
mod normal_forms;
mod numbers;
mod own_rings;
mod polynomials;
mod random;
mod requests;
mod rings;
mod small;
mod structured;
mod tables;
mod text;
mod theorems;
mod toolkit;
