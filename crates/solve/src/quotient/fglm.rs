//! The change of order of Faugère, Gianni, Lazard and Mora (1993).

use collins_galois::Element;
use collins_ring::{Options, Result, Terms};

use super::algebra::{Algebra, times};
use crate::f4::RowField;
use crate::monomials::{Order, divides};

/// A monomial to be tried: a standard one of the new order, by its number, times a variable.
struct Candidate {
    monomial: Vec<u32>,
    parent: usize,
    variable: usize,
}

/// The reduced basis in `order`, ascending. Each member has a term, perhaps 0, for every smaller standard monomial.
pub fn change_order<F: RowField>(
    field: &F,
    algebra: &Algebra,
    basis: &[F::Elem],
    order: Order,
    options: &Options,
) -> Result<Vec<Terms<F::Elem>>> {
    let (size, width, zero) = (algebra.dimension(), algebra.width, F::Elem::default());
    let cells = (size as f64).powi(2);
    options.check_memory(4.0 * cells * field.element_bytes())?;
    let variables = algebra.variables(field, basis, options)?;
    let mut products: Vec<_> = (0..width).map(|_| None).collect();
    // The new standard monomials with their coordinates.
    let mut standard: Vec<(Vec<u32>, Vec<F::Elem>)> = Vec::new();
    // An echelon form of those coordinates: a pivot, and a row followed by its combination of the monomials.
    let mut echelon: Vec<(usize, Vec<F::Elem>)> = Vec::new();
    let (mut found, mut candidates): (Vec<Terms<F::Elem>>, Vec<Candidate>) = (Vec::new(), Vec::new());
    let (mut monomial, mut coordinates) = (vec![0; width], vec![zero.clone(); size]);
    coordinates[0] = field.one();
    loop {
        options.advance(standard.len(), size)?;
        options.spend((40.0 + 0.5 * size as f64) * size as f64)?;
        let mut row = coordinates.clone();
        row.resize(size + standard.len(), zero.clone());
        for (pivot, other) in &echelon {
            if !row[*pivot].is_zero() {
                let factor = field.neg(&row[*pivot]);
                field.add_scaled(&mut row[*pivot..], &factor, &other[*pivot..]);
            }
        }
        if let Some(pivot) = row[..size].iter().position(|c| !c.is_zero()) {
            row.push(field.one());
            let inverse = field.inv(&row[pivot]);
            field.scale(&mut row, &inverse);
            echelon.push((pivot, row));
            // The last variable of a monomial is the one to multiply by, so few variables need their products.
            for variable in monomial.iter().rposition(|&e| e > 0).unwrap_or(0)..width {
                candidates.push(Candidate {
                    monomial: times(&monomial, variable),
                    parent: standard.len(),
                    variable,
                });
            }
            candidates.sort_by(|a, b| order.cmp(&b.monomial, &a.monomial));
            standard.push((monomial, coordinates));
        } else {
            let mut member = Terms::with_capacity(width, standard.len() + 1);
            member.push(&monomial, field.one());
            standard.iter().zip(&row[size..]).rev().for_each(|((m, _), c)| member.push(m, c.clone()));
            found.push(member);
        }

        let is_open = |next: &Candidate| !found.iter().any(|g| divides(g.exponents(0), &next.monomial));
        let Some(next) = std::iter::from_fn(|| candidates.pop()).find(is_open) else { return Ok(found) };
        (monomial, coordinates) = (next.monomial, vec![zero.clone(); size]);
        if next.parent == 0 {
            variables.add_to(field, &mut coordinates, &field.one(), next.variable);
            continue;
        }
        if products[next.variable].is_none() {
            let held = products.iter().flatten().count() as f64;
            options.check_memory((4.0 + held) * cells * field.element_bytes())?;
            products[next.variable] = Some(algebra.products(field, basis, next.variable, options)?);
        }
        let images = products[next.variable].as_ref().expect("just made");
        for (i, c) in standard[next.parent].1.iter().enumerate() {
            images.add_to(field, &mut coordinates, c, i);
        }
    }
}
