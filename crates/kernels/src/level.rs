//! Run-time choice of the instruction set.

/// An instruction set that this CPU has. Vector levels all have a fused multiply-add.
#[derive(Clone, Copy, Debug)]
pub struct Level(pub(crate) Option<Vector>);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Vector {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Avx512(fearless_simd::Avx512),
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Avx2(fearless_simd::Avx2),
    #[cfg(target_arch = "aarch64")]
    Neon(fearless_simd::Neon),
}

impl Level {
    /// Integer arithmetic on one word at a time.
    pub const SCALAR: Level = Level(None);

    /// The widest level.
    pub fn best() -> Level {
        Level(vectors().next())
    }

    /// Every level, widest first and [`Level::SCALAR`] last.
    pub fn available() -> Vec<Level> {
        vectors().map(Some).chain([None]).map(Level).collect()
    }

    /// Whether it is any level but [`Level::SCALAR`].
    pub fn has_vectors(self) -> bool {
        self.0.is_some()
    }

    /// The usual name of the instruction set.
    pub fn name(self) -> &'static str {
        match self.0 {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Some(Vector::Avx512(_)) => "AVX-512",
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Some(Vector::Avx2(_)) => "AVX2",
            #[cfg(target_arch = "aarch64")]
            Some(Vector::Neon(_)) => "NEON",
            None => "scalar",
        }
    }
}

fn vectors() -> impl Iterator<Item = Vector> {
    let found: [Option<Vector>; _] = [
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        fearless_simd::Level::new().as_avx512().map(Vector::Avx512),
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        fearless_simd::Level::new().as_avx2().map(Vector::Avx2),
        #[cfg(target_arch = "aarch64")]
        fearless_simd::Level::new().as_neon().map(Vector::Neon),
    ];
    found.into_iter().flatten()
}
