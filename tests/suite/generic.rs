//! The generic routes for long input, over a field that the engine does not know: their answers, and their counts of
//! operations.

use std::cell::Cell;

use collins::prelude::*;

const P: u64 = 1_000_003;

thread_local! {
    static PRODUCTS: Cell<usize> = const { Cell::new(0) };
    static DIVISIONS: Cell<usize> = const { Cell::new(0) };
}

#[derive(Clone, Debug, PartialEq)]
struct Counting;

impl Ring for Counting {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn add_assign(&self, a: &mut u64, b: &u64) {
        *a = (*a + b) % P;
    }

    fn sub_assign(&self, a: &mut u64, b: &u64) {
        *a = (*a + P - b) % P;
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        PRODUCTS.set(PRODUCTS.get() + 1);
        a * b % P
    }
}

impl Domain for Counting {
    fn div_exact(&self, a: &u64, b: &u64) -> Option<u64> {
        DIVISIONS.set(DIVISIONS.get() + 1);
        known().div_exact(&(*a).into(), &(*b).into())?.to_u64()
    }
}

impl Field for Counting {}

fn known() -> PrimeField {
    PrimeField::new(P).unwrap()
}

/// Pseudo-random residues, of which one in `spacing` is not 0.
fn residues(len: usize, spacing: usize, seed: u64) -> Vec<u64> {
    let stream =
        std::iter::successors(Some(seed), |x| Some(x.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1)));
    stream
        .skip(1)
        .zip((0..len).rev())
        .map(|(x, i)| if i % spacing == 0 { 1 + (x >> 33) % (P - 1) } else { 0 })
        .collect()
}

fn polynomial(len: usize, spacing: usize, seed: u64) -> Poly<Counting> {
    PolyRing::new(Counting, "x").wrap(residues(len, spacing, seed))
}

fn in_known(f: &Poly<Counting>) -> Poly<PrimeField> {
    PolyRing::new(known(), "x").wrap(f.value().iter().map(|&c| c.into()).collect())
}

fn counted<T>(counter: &'static std::thread::LocalKey<Cell<usize>>, work: impl FnOnce() -> T) -> (T, usize) {
    counter.set(0);
    (work(), counter.get())
}

#[test]
fn long_products_and_quotients_agree_with_the_engine() {
    let lengths = [1, 31, 32, 33, 63, 65, 66, 130, 301];
    for (m, n) in lengths.into_iter().flat_map(|m| lengths.map(|n| (m, n))) {
        for spacing in [1, 2, 7] {
            let (q, b, r) = (polynomial(m, spacing, 1), polynomial(n, 1, 2), polynomial(n - 1, spacing, 3));
            let product = &q * &b;
            assert_eq!(in_known(&product), in_known(&q) * in_known(&b), "{m} by {n}");
            let a = &product + &r;
            assert_eq!(in_known(&a).div_rem(&in_known(&b)), (in_known(&q), in_known(&r)), "{m} by {n}");
            assert_eq!(a.div_exact(&b).is_some(), r.is_zero());
            assert_eq!((product.div_exact(&b), a.div_rem(&b)), (Some(q.clone()), (q, r)), "{m} by {n}");
        }
    }
}

#[test]
fn long_products_and_quotients_take_far_fewer_than_quadratically_many_products() {
    let [f, g] = [1, 2].map(|seed| polynomial(2048, 1, seed));
    let (product, products) = counted(&PRODUCTS, || &f * &g);
    assert!(products < 2048 * 2048 / 6, "{products}");
    let ((quotient, _), products) = counted(&PRODUCTS, || product.div_rem(&g));
    assert!(quotient == f && products < 2048 * 2048 / 3, "{products}");
}

#[test]
fn elimination_inverts_each_pivot_once() {
    const ORDER: usize = 40;
    let entries = residues(ORDER * ORDER, 1, 4);
    let matrix = Matrix::from_rows(&Counting, entries.chunks(ORDER).map(<[u64]>::to_vec)).unwrap();
    let rows = entries.chunks(ORDER).map(|row| row.iter().map(|&c| Integer::from(c)));
    let expected = det(&Matrix::from_rows(&known(), rows).unwrap()).value().to_u64();
    for options in [Options::new(), Options::new().algorithm(Algorithm::Bareiss)] {
        let (found, divisions) = counted(&DIVISIONS, || collins::det_with(&matrix, &options).unwrap());
        assert!(Some(*found.value()) == expected && divisions <= ORDER, "{divisions}");
    }
    let (inverse, divisions) = counted(&DIVISIONS, || matrix.inverse().unwrap());
    assert!(&matrix * inverse == Matrix::identity(&Counting, ORDER) && divisions <= ORDER + 1, "{divisions}");
}
