//! The fields.

mod binary;
mod bits;
mod extension;
mod kronecker;
mod planes;
mod prime_power;
mod small;
mod table;
mod wide;
mod word;

pub use binary::Binary;
pub use bits::{BinaryExtension, Bits};
pub use extension::Extension;
pub use prime_power::{Coordinates, PrimePower};
pub use small::{field_of_size, least_field};
pub use wide::{Limbs, Wide};
