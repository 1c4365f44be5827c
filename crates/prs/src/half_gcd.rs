//! Euclid's algorithm with monic divisors in a ring's own arithmetic: step by step, and by the half-GCD recursion.
//!
//! The steps whose divisors have degree at least deg a − k depend only on the top 2k + 1 coefficients of a and those of
//! the same powers in b (von zur Gathen and Gerhard, Modern Computer Algebra, chapter 11). So both ways invert the
//! same leading coefficients in the same order, and end with the same rows or at the same non-unit.

use collins_ring::internal::{Crossover, View, dense};
use collins_ring::{Domain, Error, Options, PolyRing, Result, Ring};

use crate::cost;

type Coefficients<R> = Vec<<R as Ring>::Elem>;

/// Two consecutive members of the remainder sequence, each followed by the cofactors that are tracked.
pub type Rows<R> = [Vec<Coefficients<R>>; 2];

/// 1/c, or as the inner error what to report of a c that has no inverse.
type Invert<'a, E> = &'a dyn Fn(&E, &Options) -> Result<Result<E, E>>;

/// Why the sequence ended early.
enum Halt<E> {
    NoInverse(E),
    Failed(Error),
}

impl<E> From<Error> for Halt<E> {
    fn from(error: Error) -> Self {
        Halt::Failed(error)
    }
}

type Run<R, T = ()> = Result<T, Halt<<R as Ring>::Elem>>;

struct Euclid<'a, R: Ring> {
    ring: &'a PolyRing<R>,
    invert: Invert<'a, R::Elem>,
    /// The length of the first divisor, by which progress is told.
    total: usize,
    options: &'a Options,
    quiet: Options,
}

/// Takes (a, b) to (b made monic, a mod b) while b has more than `floor` coefficients. A forced algorithm takes every
/// step on its own.
#[inline(never)]
pub fn descend<R: Ring>(
    ring: &PolyRing<R>,
    rows: &mut Rows<R>,
    floor: usize,
    invert: Invert<R::Elem>,
    options: &Options,
) -> Result<Result<(), R::Elem>> {
    let euclid = Euclid { ring, invert, total: rows[1][0].len(), options, quiet: options.inner() };
    let mut run = || {
        let may_jump = options.forced().is_none() && euclid.keeps_size(rows, floor)?;
        euclid.descend(rows, floor, 0, may_jump)
    };
    match run() {
        Ok(()) => Ok(Ok(())),
        Err(Halt::NoInverse(c)) => Ok(Err(c)),
        Err(Halt::Failed(error)) => Err(error),
    }
}

/// A GCD of nonzero a and b, unless a leading coefficient on the way is no unit or coefficients may grow.
#[inline(never)]
pub fn gcd_by_units<R: Domain>(
    ring: &PolyRing<R>,
    [a, b]: [&Coefficients<R>; 2],
    options: &Options,
) -> Result<Option<Coefficients<R>>> {
    let (base, [a, b]) = (ring.base(), if a.len() < b.len() { [b, a] } else { [a, b] });
    if !has_fixed_size(base) && b.len() < cost::MIN_PROBED_DROP {
        return Ok(None);
    }
    let invert = &|c: &R::Elem, options: &Options| {
        Ok(base.div_exact_with(&base.one(), c, options)?.ok_or_else(|| base.zero()))
    };
    let euclid = Euclid { ring, invert, total: b.len(), options, quiet: options.inner() };
    let mut rows = [vec![a.clone()], vec![b.clone()]];
    let mut run =
        || Ok(euclid.keeps_size(&mut rows, 0)? && euclid.descend(&mut rows, 0, 0, true).map(|()| true)?);
    match run() {
        Ok(true) => Ok(rows[0].pop()),
        Ok(false) | Err(Halt::NoInverse(_)) => Ok(None),
        Err(Halt::Failed(error)) => Err(error),
    }
}

/// Whether the elements are residues of integers, or own no memory to grow into.
fn has_fixed_size<R: Ring>(ring: &R) -> bool {
    !std::mem::needs_drop::<R::Elem>()
        || View::of(ring).is_some_and(|view| view.width() == 0 && view.scalars().modulus().is_some())
}

impl<R: Ring> Euclid<'_, R> {
    /// Goes on while b has more than `floor` coefficients. The remainders lack their lowest `offset` ones.
    #[inline(never)]
    fn descend(&self, rows: &mut Rows<R>, floor: usize, offset: usize, may_jump: bool) -> Run<R> {
        let base = self.ring.base();
        let has_transforms = base.description().is_some()
            && Crossover::of(base).dense_product < rows[1][0].len() / cost::JUMP_DIVISOR;
        let least = cost::min_jump(has_transforms, rows[0].len() > 1);
        while rows[1][0].len() > floor {
            let [a, b] = [rows[0][0].len(), rows[1][0].len()];
            self.options.advance(self.total.saturating_sub(offset + b), self.total)?;
            let drop = (a / cost::JUMP_DIVISOR).min(a.saturating_sub(floor + 1));
            if may_jump && drop >= least && b <= a && a - b <= drop {
                self.jump(rows, drop, offset)?;
            } else {
                self.step(rows)?;
            }
        }
        Ok(())
    }

    /// Takes (a, b) to (b made monic, a mod b).
    #[inline(never)]
    fn step(&self, [a, b]: &mut Rows<R>) -> Run<R> {
        let (ring, base, quiet) = (self.ring, self.ring.base(), &self.quiet);
        let inverse = (self.invert)(&b[0][b[0].len() - 1], quiet)?.map_err(Halt::NoInverse)?;
        for poly in b.iter_mut() {
            dense::scale(base, poly, &inverse, quiet)?;
        }
        let quotient = dense::long_division((base, ring), &mut a[0], &b[0], &|c| Ok(Some(c.clone())), quiet)?;
        let minus_quotient = ring.neg(&quotient.expect("the divisor is monic"));
        for (a, b) in a.iter_mut().zip(b.iter()).skip(1) {
            self.add_product(a, &minus_quotient, b)?;
        }
        std::mem::swap(a, b);
        Ok(())
    }

    /// All steps whose divisors have degree at least deg a − `drop`, for deg a ≥ deg b ≥ deg a − `drop`.
    fn jump(&self, rows: &mut Rows<R>, drop: usize, offset: usize) -> Run<R> {
        let (mut top, cut) = self.top(rows, drop);
        let floor = top[0][0].len() - 1 - drop;
        self.descend(&mut top, floor, offset + cut, true)?;
        // A row of `top` is s·a + t·b for the top parts, then s and t. What it lacks is s·a + t·b for the rest.
        for row in rows.iter_mut() {
            row[0].truncate(cut);
            dense::trim(self.ring.base(), &mut row[0]);
        }
        let [a, b] = std::mem::take(rows);
        for (row, top) in rows.iter_mut().zip(&mut top) {
            row.resize(a.len(), Vec::new());
            row[0].resize(cut, self.ring.base().zero());
            row[0].append(&mut top[0]);
            for (i, sum) in row.iter_mut().enumerate() {
                self.add_product(sum, &top[1], &a[i])?;
                self.add_product(sum, &top[2], &b[i])?;
            }
        }
        Ok(())
    }

    /// The rows of the top parts that decide a [jump](Self::jump), and how many coefficients were cut off.
    fn top(&self, [a, b]: &Rows<R>, drop: usize) -> (Rows<R>, usize) {
        let (cut, one) = (a[0].len().saturating_sub(2 * drop + 1), self.ring.one());
        let [a, b] = [a[0][cut..].to_vec(), b[0][cut..].to_vec()];
        ([vec![a, one.clone(), Vec::new()], vec![b, Vec::new(), one]], cut)
    }

    fn add_product(&self, sum: &mut Coefficients<R>, a: &Coefficients<R>, b: &Coefficients<R>) -> Result<()> {
        self.ring.add_assign_with(sum, &self.ring.mul_with(a, b, &self.quiet)?, &self.quiet)
    }

    /// Whether coefficients are seen not to grow, which may take the first steps. Where they grow, a jump multiplies
    /// long ones by long ones, while a step has a short quotient.
    ///
    /// A user's ring tells the size of an element only by printing it. So this compares the printed cofactors of the
    /// top parts after some steps and after twice as many.
    fn keeps_size(&self, rows: &mut Rows<R>, floor: usize) -> Run<R, bool> {
        let base = self.ring.base();
        if has_fixed_size(base) {
            return Ok(true);
        }
        let is_long = |rows: &Rows<R>| rows[1][0].len() >= floor + cost::MIN_PROBED_DROP;
        while is_long(rows) && rows[0][0].len().wrapping_sub(rows[1][0].len()) > cost::PROBE_DROP / 2 {
            self.options.advance(self.total - rows[1][0].len(), self.total)?;
            self.step(rows)?;
        }
        if !is_long(rows) {
            return Ok(false);
        }
        let ((mut top, _), mut sizes) = (self.top(rows, 2 * cost::PROBE_DROP), [0; 2]);
        for (size, drops) in sizes.iter_mut().zip([3, 2]) {
            let mut steps = 0;
            while top[1][0].len() > drops * cost::PROBE_DROP {
                self.quiet.check()?;
                self.step(&mut top)?;
                steps += 1;
            }
            if steps < cost::MIN_PROBE_STEPS {
                return Ok(false);
            }
            *size = top[1][2].iter().map(|c| base.wrap(c.clone()).to_string().len()).max().unwrap_or(0);
        }
        Ok(cost::is_steady(sizes))
    }
}
