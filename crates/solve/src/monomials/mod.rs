//! What depends on monomials alone: their orders, a table of them, critical pairs, and Hilbert series.

mod exponents;
mod hilbert;
mod order;
mod pairs;
mod table;

pub use exponents::{degree, divides, is_finite, leads, mask};
pub use hilbert::Series;
pub use order::{MonomialOrder, Order};
pub use pairs::Pairs;
pub use table::{Id, Table};
