//! From factors modulo a prime to factors over Z, lifting only as far as that takes.

use collins_base::{Options, Result, norm};
use collins_galois::Polys;

use super::dense::{self, Dense};
use super::hensel::Lifted;
use super::knapsack::Knapsack;
use super::local::Local;
use super::logarithmic::{self, Place};
use super::subsets::{End, Search};
use super::tiny;
use crate::cost;

/// How much is computed in one round. With all columns and enough bits, only true factors pass the tests.
#[derive(Clone, Copy)]
struct Effort {
    columns: usize,
    /// Of the modulus, at least.
    bits: f64,
}

/// The irreducible factors of primitive, square-free `f` with f(0) ≠ 0 and a positive leading coefficient.
pub fn factors(mut f: Dense, options: &Options) -> Result<Vec<Dense>> {
    if f.len() <= 3 {
        return up_to_quadratic(f, options);
    }
    if tiny::is_irreducible(&f) {
        return Ok(vec![f]);
    }
    let Some(mut local) = Local::of(&f, options)? else { return Ok(vec![f]) };
    // In a polynomial in x^d, only one column in d says anything about a local factor in x^d.
    let first = Effort { columns: 2 * dense::stride_of(&f), bits: 0.0 };
    let (mut found, mut effort, mut knapsack) = (Vec::new(), first, None);
    while local.factors.len() > 1 {
        let (count, all_places) = (local.factors.len(), logarithmic::places(&f));
        let places = &all_places[..effort.columns.min(all_places.len())];
        let bits = effort.bits.max(highest(places) + cost::spare_bits(count));
        let lifted = Lifted::new(&f, &local.field, &local.factors, bits, options)?;
        let columns = logarithmic::columns(&f, &lifted, places, options)?;
        let (bits, likely_bits) = (norm::log2(&lifted.modulus), norm::two(&f) + 2.0);
        let mut search = Search::new(f, &lifted, &local.degrees, options);
        let end = if knapsack.is_some() { End::TooMany } else { search.run(&columns)? };
        f = search.rest;
        found.append(&mut search.found);
        if end == End::Irreducible {
            break;
        }
        if search.members.len() < count {
            local.factors =
                search.members.iter().map(|&member| std::mem::take(&mut local.factors[member])).collect();
            effort.bits = if end == End::Imprecise { norm::two(&f) + 2.0 } else { 0.0 };
        } else if end == End::Imprecise {
            effort = match places.len() < all_places.len() {
                _ if bits < likely_bits => Effort { bits: likely_bits, ..effort },
                true => Effort { columns: 4 * effort.columns, bits: 1.25 * bits },
                false => Effort { bits: 2.0 * bits, ..effort },
            };
        } else if let Some(lattice) = &mut knapsack {
            if let Some(classes) = classes(lattice, &columns, options)? {
                merge(&mut local, &classes, options)?;
                (effort, knapsack) = (Effort { bits: likely_bits, ..first }, None);
            } else {
                effort = Effort { columns: 2 * places.len(), bits: 2.0 * bits - highest(places) };
            }
        } else {
            let (columns, spare) = cost::lattice_data(count);
            let columns = (columns * first.columns / 2).min(all_places.len());
            effort = Effort { columns, bits: highest(&all_places[..columns]) + spare };
            knapsack = Some(Knapsack::new(count, options)?);
        }
    }
    found.push(f);
    Ok(found)
}

/// By the discriminant.
fn up_to_quadratic(f: Dense, options: &Options) -> Result<Vec<Dense>> {
    let [c, b, a] = &f[..] else { return Ok(vec![f]) };
    let Some(root) = dense::square_root(&(b * b - a * c * 4), options)? else { return Ok(vec![f]) };
    let first = dense::primitive(vec![b - root, a * 2], options)?;
    Ok(vec![vec![c / &first[0], a / &first[1]], first])
}

fn highest(places: &[Place]) -> f64 {
    places.iter().map(|place| place.bound).fold(0.0, f64::max)
}

fn classes(
    knapsack: &mut Knapsack,
    columns: &[logarithmic::Column],
    options: &Options,
) -> Result<Option<Vec<Vec<usize>>>> {
    columns.iter().find_map(|column| knapsack.feed(column, options).transpose()).transpose()
}

/// Replaces the local factors by the product of each class.
fn merge(local: &mut Local, classes: &[Vec<usize>], options: &Options) -> Result<()> {
    let polys = Polys::new(&local.field, options);
    let product =
        |class: &Vec<usize>| polys.product(&class.iter().map(|&i| &local.factors[i]).collect::<Vec<_>>());
    local.factors = classes.iter().map(product).collect::<Result<_>>()?;
    Ok(())
}
