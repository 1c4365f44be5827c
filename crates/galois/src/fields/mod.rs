//! The fields.

mod binary;
mod extension;
mod kronecker;
mod small;
mod wide;
mod word;

pub use binary::Binary;
pub use extension::Extension;
pub use small::field_of_size;
pub use wide::{Limbs, Wide};
