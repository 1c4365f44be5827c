//! Eight images at once: in lock step where their degrees agree, and one by one where they do not or are high.

use collins_base::{Options, Result};
use collins_kernels::lockstep::{self, Fraction, GcdImages, Mask, Quotient, lane, lanes_of};
use collins_kernels::{Block, Bundle, Field, LANES, Residue, ZERO_BLOCK};

use crate::cost::{MAX_LOCKSTEP_DEGREE, MAX_LOCKSTEP_ORDER};
use crate::field::trimmed;
use crate::poly::Polys;
use crate::{characteristic, echelon};

/// In each lane, the Sylvester determinant for the degrees that the slices' lengths give.
pub fn resultant(bundle: &Bundle, a: &[Block], b: &[Block], options: &Options) -> Result<Fraction> {
    let (mut value, strayed) = if a.len().min(b.len()) <= MAX_LOCKSTEP_DEGREE {
        lockstep::resultant(bundle, a, b)
    } else {
        (Fraction { numerator: ZERO_BLOCK, denominator: ZERO_BLOCK }, Mask::MAX)
    };
    for i in lanes_of(strayed) {
        options.check()?;
        value.numerator[i] = Polys::new(bundle.field(i), options).resultant(&lane(a, i), &lane(b, i))?;
        value.denominator[i] = bundle.field(i).one();
    }
    Ok(value)
}

/// In each lane, the subresultants; see [`lockstep::subresultants`].
pub fn subresultants(
    bundle: &Bundle,
    a: &[Block],
    b: &[Block],
    options: &Options,
) -> Result<Option<Vec<Block>>> {
    options.stoppable(|stop| lockstep::subresultants(bundle, a, b, stop))
}

/// In each lane, the determinant of the matrix of this order, which is overwritten.
pub fn determinant(
    bundle: &Bundle,
    matrix: &mut [Block],
    order: usize,
    options: &Options,
) -> Result<Fraction> {
    options.stoppable(|stop| lockstep::determinant(bundle, matrix, order, stop))
}

/// In each lane, what `image` makes of that lane's field and input; nothing if it fails in one. A lane that repeats
/// the first costs nothing.
pub fn one_by_one(
    bundle: &Bundle,
    input: &[Block],
    image: impl Fn(&Field, Vec<Residue>) -> Result<Option<Vec<Residue>>>,
) -> Result<Option<Vec<Block>>> {
    let (first, mut output) = (bundle.field(0), Vec::new());
    for i in 0..LANES {
        let is_repeated = i > 0
            && bundle.field(i).characteristic() == first.characteristic()
            && input.iter().all(|block| first.equal(block[i], block[0]));
        if !is_repeated {
            let Some(values) = image(bundle.field(i), lane(input, i))? else { return Ok(None) };
            if i == 0 {
                output = values.iter().map(|&value| [value; LANES]).collect();
            }
            output.iter_mut().zip(values).for_each(|(block, value)| block[i] = value);
        }
    }
    Ok(Some(output))
}

/// In each lane, what [`echelon::cramer`] gives. It is fastest where no leading minor vanishes.
pub fn cramer(bundle: &Bundle, matrix: &[Block], order: usize, options: &Options) -> Result<Vec<Block>> {
    let width = matrix.len() / order;
    let mut minors = Vec::with_capacity(order * (width - order) + 1);
    if order <= MAX_LOCKSTEP_ORDER {
        let mut solved = matrix.to_vec();
        let determinant = options.stoppable(|stop| lockstep::solve(bundle, &mut solved, order, stop))?;
        solved.chunks_exact(width).for_each(|row| minors.extend_from_slice(&row[order..]));
        lockstep::scale(bundle, &mut minors, &determinant);
        minors.push(determinant);
    } else {
        minors.resize(order * (width - order) + 1, ZERO_BLOCK);
    }
    for i in lanes_of(lockstep::zeros(&minors[minors.len() - 1])) {
        let values = echelon::cramer(bundle.field(i), &lane(matrix, i), order, options)?;
        minors.iter_mut().zip(values).for_each(|(block, value)| block[i] = value);
    }
    Ok(minors)
}

/// In each lane, the Sylvester determinant over GF(p)\[t\]/(m), where t^deg m has the coordinates `tail`: its coordinates
/// times a divisor, and then that divisor, which is zero if a leading coefficient on the way was no unit.
pub fn resultant_in_quotient(
    bundle: &Bundle,
    [a, b]: [&[Block]; 2],
    tail: &[Block],
    options: &Options,
) -> Result<Vec<Block>> {
    let (degree, mut ring) = (tail.len(), Quotient::new(bundle, tail));
    let degree_of = |poly: &[Block]| (poly.len() / degree).saturating_sub(1);
    let (mut negate, mut one) =
        (a.len() < b.len() && degree_of(a) & degree_of(b) & 1 == 1, vec![ZERO_BLOCK; degree]);
    one[0] = bundle.signed(1);
    let [mut a, mut b] = if a.len() < b.len() { [b, a] } else { [a, b] }.map(<[_]>::to_vec);
    let [mut denominator, mut scales, mut earlier, mut factor] = [(); 4].map(|()| one.clone());
    // With s = lc(B)^(m − n + 1) and R = s·A mod B of degree r, Res(B, R) = ±sʳ·lc(B)^((n − 1 − r)(m − n))·Res(A, B).
    // The product of all sʳ is that of each running product of the s to the power by which the degree then drops.
    while let (m, n @ 1..) = (degree_of(&a), degree_of(&b)) {
        let (lower, lead) = b.split_at(n * degree);
        earlier.copy_from_slice(&scales);
        for top in (n..=m).rev() {
            options.check()?;
            factor.iter_mut().zip(a.drain(top * degree..)).for_each(|(factor, c)| *factor = bundle.neg(&c));
            ring.combine(&mut a, lead, lower, &factor);
            ring.scale(&mut scales, lead);
        }
        a.truncate(trimmed(a.as_flattened()).len().div_ceil(LANES).next_multiple_of(degree));
        let r = degree_of(&a);
        ring.scale_by_power(&mut denominator, &earlier, n - r);
        ring.scale_by_power(&mut denominator, lead, (n - 1 - r) * (m - n));
        negate ^= m & n & 1 == 1;
        std::mem::swap(&mut a, &mut b);
    }
    b.resize(degree, ZERO_BLOCK);
    let mut numerator = one;
    numerator[0] = bundle.signed(if negate { -1 } else { 1 });
    ring.scale_by_power(&mut numerator, &b, degree_of(&a));
    cramer(bundle, &ring.division(&numerator, &denominator), degree, options)
}

/// In each lane, what [`characteristic::of_pencil`] gives; nothing if it fails in one. The entries are overwritten.
pub fn pencil(
    bundle: &Bundle,
    entries: &mut [Block],
    order: usize,
    options: &Options,
) -> Result<Option<Vec<Block>>> {
    if order > MAX_LOCKSTEP_ORDER {
        return one_by_one(bundle, entries, |field, entries| {
            characteristic::of_pencil(field, entries, order, options)
        });
    }
    let (matrix, diagonal) = entries.split_at_mut(order * order);
    let one = bundle.signed(1);
    if diagonal.iter().all(|c| (0..LANES).all(|i| bundle.field(i).equal(c[i], one[i]))) {
        lockstep::scale(bundle, matrix, &bundle.signed(-1));
        return options.stoppable(|stop| lockstep::characteristic(bundle, matrix, order, stop)).map(Some);
    }
    let mut products = vec![one];
    diagonal.iter().for_each(|c| products.push(bundle.mul(&products[products.len() - 1], c)));
    if lockstep::zeros(&products[order]) != 0 {
        return Ok(None);
    }
    let mut inverse = bundle.neg(&bundle.inv(&products[order]));
    for (i, row) in matrix.chunks_exact_mut(order).enumerate().rev() {
        lockstep::scale(bundle, row, &bundle.mul(&inverse, &products[i]));
        inverse = bundle.mul(&inverse, &diagonal[i]);
    }
    let mut poly = options.stoppable(|stop| lockstep::characteristic(bundle, matrix, order, stop))?;
    lockstep::scale(bundle, &mut poly, &products[order]);
    Ok(Some(poly))
}

/// The GCDs of `a` and `b` in those of the `wanted` lanes of one field where their degree is least. In the wanted
/// lanes they must not both be zero.
pub fn gcd(bundle: &Bundle, a: &[Block], b: &[Block], wanted: Mask, options: &Options) -> Result<GcdImages> {
    let mut images = if a.len().min(b.len()) <= MAX_LOCKSTEP_DEGREE {
        lockstep::gcd(bundle, a, b)
    } else {
        GcdImages { parts: Default::default(), lucky: 0 }
    };
    images.lucky &= wanted;
    let polys = Polys::new(bundle.field(0), options);
    for i in lanes_of(wanted & !images.lucky) {
        options.check()?;
        let [a, b] = [a, b].map(|input| lane(input, i));
        let gcd = polys.gcd(&a, &b)?;
        let lens =
            [gcd.len(), (a.len() + 1).saturating_sub(gcd.len()), (b.len() + 1).saturating_sub(gcd.len())];
        if images.lucky == 0 || gcd.len() < images.parts[0].len() {
            images = GcdImages { parts: lens.map(|len| vec![ZERO_BLOCK; len]), lucky: 0 };
        }
        if gcd.len() == images.parts[0].len() {
            let divisor = polys.divisor(&gcd, lens[1].max(lens[2]))?;
            let cofactors = [polys.quotient(&a, &divisor)?, polys.quotient(&b, &divisor)?];
            for (blocks, part) in images.parts.iter_mut().zip([&gcd, &cofactors[0], &cofactors[1]]) {
                let values = part.iter().chain(std::iter::repeat(&Residue::ZERO));
                blocks.iter_mut().zip(values).for_each(|(block, &value)| block[i] = value);
            }
            images.lucky |= 1 << i;
        }
    }
    Ok(images)
}
