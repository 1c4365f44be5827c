//! Extensions that fit a word, for evaluation points that GF(p) lacks.

use std::sync::RwLock;

use collins_base::{Options, Random};
use collins_kernels::{Field, Level, primes};

use crate::poly::Polys;

/// Fields kept between calls, since tables take milliseconds to build.
const KEPT_FIELDS: usize = 64;
/// The elements that their tables may hold together.
const KEPT_ELEMENTS: u64 = 6 << 20;

/// GF(p) if it has `size` elements, else its least extension that has, else the largest field there is.
/// Only prime degrees are used, so that few fields serve all sizes.
pub fn field_of_size(p: u64, size: u64, level: Level) -> Field {
    among_degrees(p, size, level, |k| primes::is_prime(k as u64))
}

/// [`field_of_size`] with any degree, for work that outweighs building the tables.
pub fn least_field(p: u64, size: u64, level: Level) -> Field {
    among_degrees(p, size, level, |_| true)
}

fn among_degrees(p: u64, size: u64, level: Level, is_allowed: fn(usize) -> bool) -> Field {
    let degrees = || (2..=Field::max_degree(p)).filter(|&k| is_allowed(k));
    let least = || degrees().find(|&k| p.pow(k as u32) >= size).or_else(|| degrees().next_back());
    (size > p)
        .then(least)
        .flatten()
        .map_or_else(|| Field::prime(p, level), |degree| extension(p, degree, level))
}

/// The lock is only tried, never waited for: in the child of a fork it may be held by a thread that is gone. A
/// caller that does not get it builds the same field for itself.
fn extension(p: u64, degree: usize, level: Level) -> Field {
    static KEPT: RwLock<Vec<Field>> = RwLock::new(Vec::new());
    let is_wanted = |field: &Field| (field.characteristic(), field.degree()) == (p, degree);
    if let Some(found) =
        KEPT.try_read().ok().and_then(|kept| kept.iter().find(|&field| is_wanted(field)).cloned())
    {
        return found.at_level(level);
    }
    let base = Field::prime(p, level);
    let modulus =
        Options::plainly(|options| Polys::new(&base, options).irreducible(degree, &mut Random::new(p)));
    let tail: Vec<u64> = modulus[..degree].iter().map(|&c| base.integer(base.neg(c))).collect();
    let field = Field::extension(p, &tail, level);
    if let Ok(mut kept) = KEPT.try_write()
        && !kept.iter().any(is_wanted)
    {
        kept.push(field.clone());
        let tabled =
            |kept: &[Field]| kept.iter().filter(|field| field.has_tables()).map(Field::size).sum::<u64>();
        while kept.len() > KEPT_FIELDS || tabled(&kept) > KEPT_ELEMENTS {
            kept.remove(0);
        }
    }
    field
}
