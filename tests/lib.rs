//! The Rust blocks in the manual, as doctests.

#[cfg(doctest)]
mod pages {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/algorithms.md")]
    mod algorithms {}
    #[doc = include_str!("../docs/approximate.md")]
    mod approximate {}
    #[doc = include_str!("../docs/clusters.md")]
    mod clusters {}
    #[doc = include_str!("../docs/factoring.md")]
    mod factoring {}
    #[doc = include_str!("../docs/fields.md")]
    mod fields {}
    #[doc = include_str!("../docs/rational-functions.md")]
    mod rational_functions {}
    #[doc = include_str!("../docs/matrices.md")]
    mod matrices {}
    #[doc = include_str!("../docs/rings.md")]
    mod rings {}
    #[doc = include_str!("../docs/roots.md")]
    mod roots {}
    #[doc = include_str!("../docs/systems.md")]
    mod systems {}
}
