//! Modular arithmetic on slices of words, in vector lanes chosen at run time.
//!
//! **Internal to [Collins](https://docs.rs/collins).** Nothing here is covered by its compatibility
//! promise; depend on `collins` instead.
//!
//! A [`Field`] does arithmetic on [`Residue`]s. Work on one image runs along its coefficients ([`slices`],
//! [`ntt`], [`euclid`], [`matrices`], and for GF(2) [`bits`]). Work on many images puts one in each lane of a [`Block`] ([`lockstep`]), where a [`Bundle`]
//! may give each lane its own prime.

#![cfg_attr(
    not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")),
    expect(dead_code, unused_variables, reason = "there are no vector lanes to dispatch to")
)]

#[macro_use]
mod lanes;

pub mod bit_modulus;
pub mod bits;
mod bundle;
pub mod euclid;
mod field;
pub mod lattice;
mod level;
pub mod limbs;
pub mod lockstep;
pub mod matrices;
pub mod ntt;
mod power;
pub mod primes;
pub mod short_modulus;
pub mod slices;
pub mod sparse;
pub mod strips;

pub use bundle::Bundle;
pub use field::word::radix_inverse;
pub use field::{Block, Field, LANES, Residue, ZERO_BLOCK};
pub use level::Level;
pub use power::{power, try_power};

/// Asked between the steps of a long kernel whether to give up.
pub type Stop<'a> = &'a (dyn Fn() -> bool + Sync);

/// A kernel gave up because its [`Stop`] said so.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

fn poll(stop: Stop) -> Result<(), Stopped> {
    if stop() { Err(Stopped) } else { Ok(()) }
}
