//! Exact reductions over Q, done modulo enough primes.
//!
//! A remainder's denominator divides a product of leading coefficients, one for each reducer along a chain, and its
//! size is bounded along the same chains. If it vanishes modulo primes whose product passes both, it is zero.

use collins_base::residues::Reducer;
use collins_base::{Integer, Options, Result, map_tasks, norm};
use collins_galois::Word;
use collins_kernels::sparse::Entry;
use collins_kernels::{Residue, primes};
use collins_modular::lifting::Primes;
use collins_ring::Terms;

use super::lift::{make_monic, unless_unlucky};
use crate::f4::{Matrix, Step, Store, pair_rows};
use crate::monomials::{Order, Pairs, degree};

/// Leading coefficients are counted in this many classes. Those of one degree, or of one step, share most factors.
const CLASSES: usize = 8;

/// Primes in one round, so that a wrong basis is soon found out and the residues stay few.
const ROUND: usize = 16;

/// Added to a logarithm, this covers all rounding errors in it.
const ROUNDING: f64 = 1e-3;

/// A bound on log₂ of the sum of the numbers with these logarithms, of which `most` is the greatest.
fn log_sum(logarithms: impl Iterator<Item = f64>, most: f64) -> f64 {
    // Read as the bits of a float, a scaled x gives the chord of 2^x between two integers, which lies above the curve.
    let power = |x: f64| f64::from_bits(((x.max(-64.0) + 1023.0) * (1u64 << 52) as f64) as i64 as u64);
    most + logarithms.map(|x| power(x - most)).sum::<f64>().log2() + ROUNDING
}

/// Polynomials over Z, numbered from 1 and laid out as in a [`Store`], that stand for their monic multiples.
pub struct Exact {
    values: Vec<Integer>,
    lengths: Vec<usize>,
    /// For each term, a bound on log₂ of its monic coefficient.
    sizes: Vec<f64>,
    classes: Vec<usize>,
    /// For each class, a common multiple of the leading coefficients.
    multiples: [Integer; CLASSES],
}

fn lcm(a: &Integer, b: &Integer, options: &Options) -> Result<Integer> {
    Ok(a / a.gcd_with(b, options)? * b)
}

/// Whether the claim with this index holds, given the residues modulo a prime.
type Test<'a> = &'a (dyn Fn(usize, &Word, &[Residue]) -> Result<Option<bool>> + Sync);

impl Exact {
    /// Only `reducers`, which come last, may reduce. Those with equal or nearby keys go into one class.
    fn new(others: &[Terms<Integer>], reducers: &[(u64, &[Integer])], options: &Options) -> Result<Self> {
        let mut exact = Exact {
            values: vec![Integer::ONE],
            lengths: vec![1],
            sizes: vec![0.0],
            classes: vec![0; 1 + others.len()],
            multiples: [const { Integer::ONE }; CLASSES],
        };
        for f in others.iter().map(Terms::coefficients).chain(reducers.iter().map(|&(_, g)| g)) {
            let lead = norm::log2(&f[0]) - ROUNDING;
            exact.values.extend_from_slice(f);
            exact.sizes.extend(f.iter().map(|c| norm::log2(c) - lead));
            exact.lengths.push(f.len());
        }
        let mut keys: Vec<u64> = reducers.iter().map(|&(key, _)| key).collect();
        keys.sort_unstable();
        keys.dedup();
        for (key, g) in reducers {
            let class = keys.partition_point(|other| other < key) * CLASSES / keys.len();
            exact.multiples[class] = lcm(&exact.multiples[class], &g[0], options)?;
            exact.classes.push(class);
        }
        Ok(exact)
    }

    /// `others`, and then the members of `basis` as the reducers.
    pub fn of_basis(others: &[Terms<Integer>], basis: &[Terms<Integer>], options: &Options) -> Result<Self> {
        let by_degree: Vec<_> = basis.iter().map(|g| (degree(g.exponents(0)), g.coefficients())).collect();
        Exact::new(others, &by_degree, options)
    }

    /// A bound on the bits of the remainders of the rows, taken over Z, once their denominators are cleared.
    pub fn bits(&self, matrix: &Matrix, options: &Options) -> Result<f64> {
        let mut sizes = vec![f64::NEG_INFINITY; matrix.width()];
        for (place, columns) in &matrix.rows {
            for (&column, value) in columns.iter().zip(&self.values[*place..]) {
                sizes[column as usize] = sizes[column as usize].max(value.bits() as f64);
            }
        }
        let (mut powers, mut most, mut largest) = (Vec::<[i32; CLASSES]>::new(), [0; CLASSES], 0f64);
        for column in 0..matrix.width() {
            if column % 256 == 0 {
                options.check()?;
            }
            let (entries, mut power, own) = (matrix.column(column), [0; CLASSES], sizes[column]);
            let term = |&[row, place]: &Entry| sizes[row as usize] + self.sizes[place as usize];
            let mut most_term = own;
            for entry in entries {
                most_term = if term(entry) > most_term { term(entry) } else { most_term };
                power = std::array::from_fn(|k| power[k].max(powers[entry[0] as usize][k]));
            }
            sizes[column] = log_sum(entries.iter().map(term).chain([own]), most_term);
            if let Some(&reducer) = matrix.reducers.get(column) {
                power[self.classes[reducer]] += 1;
                powers.push(power);
            } else {
                most = std::array::from_fn(|k| most[k].max(power[k]));
                largest = largest.max(sizes[column]);
            }
        }
        let bits = |n: &Integer| if n.is_one() { 0.0 } else { n.bits() as f64 };
        Ok(largest
            + most.iter().zip(&self.multiples).map(|(&power, n)| f64::from(power) * bits(n)).sum::<f64>())
    }

    /// Whether each claim holds modulo primes whose product has its number of `bits`. A test may find that a
    /// prime tells nothing.
    pub fn confirm(&self, bits: &[f64], nanos_per_prime: f64, test: Test, options: &Options) -> Result<bool> {
        let (reducer, mut primes) = (Reducer::new(&self.values), Primes::new(options));
        let needed = bits.iter().copied().fold(0.0, f64::max);
        let (mut have, mut misfits) = (0.0, 0);
        while have <= needed {
            options.advance(have as usize, needed as usize)?;
            let count = ROUND.min(((needed - have) / primes::MIN_BITS) as usize + 1);
            options.spend((count * self.values.len()) as f64 * 10.0)?;
            let Some(fields) = unless_unlucky(primes.take(count))? else { return Ok(false) };
            let residues = reducer.modulo(&fields, options)?;
            let outcomes = map_tasks(0..count, nanos_per_prime * count as f64, |i| {
                let mut values = residues.image(i);
                if !make_monic(&fields[i], &mut values, self.lengths.iter().copied()) {
                    return Ok(None);
                }
                let open = (0..bits.len()).filter(|&claim| bits[claim] >= have);
                let mut outcomes = open.map(|claim| test(claim, &fields[i], &values));
                outcomes.find(|outcome| *outcome != Ok(Some(true))).unwrap_or(Ok(Some(true))).map(Some)
            })?;
            for (field, outcome) in fields.iter().zip(outcomes) {
                match outcome {
                    Some(Some(true)) => have += primes::bits_of(std::slice::from_ref(field)),
                    Some(Some(false)) => return Ok(false),
                    Some(None) => misfits += 1,
                    None => {}
                }
            }
            // Few primes divide a pivot of a trace that is right.
            if misfits > ROUND * (1 + (needed / primes::MIN_BITS) as usize) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn vanishes(&self, matrix: &Matrix, options: &Options) -> Result<bool> {
        let test = |_, field: &Word, values: &[Residue]| {
            Ok(Some(matrix.reduce_all(field, values, options)?.iter().all(|c| c.is_zero())))
        };
        self.confirm(&[self.bits(matrix, options)?], matrix.nanos(matrix.rows.len()), &test, options)
    }
}

/// Whether `basis` reduces `members` to zero, and with `and_pairs` its own S-polynomials too, which makes it a
/// Gröbner basis. It is minimal, ascending and not empty.
pub fn reduces(
    basis: &[Terms<Integer>],
    members: &[Terms<Integer>],
    and_pairs: bool,
    order: Order,
    options: &Options,
) -> Result<bool> {
    let exact = Exact::of_basis(members, basis, options)?;
    let mut store = Store::new(basis[0].width(), order, members.iter().chain(basis));
    let reducers: Vec<usize> = (members.len() + 1..store.len()).collect();
    let rows: Vec<_> = (1..=members.len()).map(|f| store.row(f)).collect();
    if !exact.vanishes(&Matrix::new(&mut store, &reducers, &[], &rows, options)?, options)? {
        return Ok(false);
    }
    let mut pairs = Pairs::default();
    for &g in reducers.iter().filter(|_| and_pairs) {
        pairs.insert(g, store.lead(g), options)?;
    }
    while let Some(degree) = pairs.least_degree() {
        let [pivots, rows] = pair_rows(&mut store, &mut pairs, degree);
        if !exact.vanishes(&Matrix::new(&mut store, &reducers, &pivots, &rows, options)?, options)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether `steps`, the first of a trace, compute the polynomials with the coefficients `made` from `input` over Q.
/// Then those lie in the input's ideal. They are listed in the order in which the steps add them.
///
/// The remainders R of a step and its new members G must satisfy R = P·G, where P is the part of R in the columns of
/// their leading monomials. P is regular, since it is so modulo each prime that counts.
pub fn is_computed(
    steps: &[Step],
    input: &[Terms<Integer>],
    made: &[&[Integer]],
    options: &Options,
) -> Result<bool> {
    let makers = (0..).zip(steps).flat_map(|(number, step)| step.supports.iter().map(move |_| number));
    let exact = Exact::new(input, &makers.zip(made.iter().copied()).collect::<Vec<_>>(), options)?;
    let (mut rest, mut places, mut bits) = (made, Vec::new(), Vec::new());
    let mut start = 1 + input.iter().map(Terms::len).sum::<usize>();
    for step in steps {
        let new = rest.split_off(..step.supports.len()).expect("each new polynomial is listed");
        let range = start..start + new.iter().map(|g| g.len()).sum::<usize>();
        let denominator = new.iter().try_fold(Integer::ONE, |n, g| lcm(&n, &g[0], options))?;
        let size =
            exact.sizes[range.clone()].iter().copied().fold(0.0, f64::max) + (new.len() as f64).log2() + 2.0;
        bits.push(exact.bits(&step.matrix, options)? + denominator.bits() as f64 + size);
        start = range.end;
        places.push(range);
    }
    let quiet = options.silent();
    let test = |step: usize, field: &Word, values: &[Residue]| {
        let expected = &values[places[step].clone()];
        let found = steps[step].replay(field, values, &quiet)?;
        Ok(found.map(|found| found.iter().zip(expected).all(|(&a, &b)| field.equal(a, b))))
    };
    exact.confirm(&bits, steps.iter().map(Step::nanos).sum(), &test, options)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bound_on_a_sum_is_close_and_never_too_low() {
        let lists: [&[f64]; 4] =
            [&[3.0], &[0.5, 0.25, -7.3, 0.5], &[-2.1; 100], &[5000.0, 4998.7, f64::NEG_INFINITY]];
        for list in lists {
            let most = list.iter().copied().fold(f64::NEG_INFINITY, f64::max);
            let exact = most + list.iter().map(|x| (x - most).exp2()).sum::<f64>().log2();
            assert!((exact..exact + 0.1).contains(&log_sum(list.iter().copied(), most)), "{list:?}");
        }
        assert_eq!(log_sum([f64::NEG_INFINITY].into_iter(), f64::NEG_INFINITY), f64::NEG_INFINITY);
    }
}
