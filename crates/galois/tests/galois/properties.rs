//! What must hold in every field.

use collins_base::{Integer, Options, Random};
use collins_galois::{Element, FiniteField, GeometricPoints, Newton, Polys, echelon, trimmed};

use crate::naive::{self, Poly, assert_same, random_poly};

struct Suite<'a, F> {
    field: &'a F,
    polys: Polys<'a, F>,
    random: Random,
    /// Naive arithmetic in this field is slow, and transforms start early.
    is_slow: bool,
}

pub fn check<F: FiniteField>(field: &F) {
    let options = Options::new();
    let is_slow = field.cutoffs().half_gcd < 500 || field.element_bytes() > 8.0;
    let mut suite = Suite { field, polys: Polys::new(field, &options), random: Random::new(3), is_slow };
    suite.scalars();
    suite.products_and_quotients();
    suite.remainder_sequences();
    suite.long_planted_gcd();
    suite.moduli();
    suite.matrices();
    if field.order() > 100.into() {
        suite.interpolation();
        suite.prony();
    }
}

impl<F: FiniteField> Suite<'_, F> {
    fn poly(&mut self, len: usize) -> Poly<F> {
        random_poly(self.field, len, &mut self.random)
    }

    fn scalars(&mut self) {
        let (field, mut values) = (self.field, self.poly(70));
        values[5] = F::Elem::default();
        let mut inverses = values.clone();
        field.invert_all(&mut inverses);
        assert_same(field, &inverses, &values.iter().map(|a| field.inv(a)).collect::<Vec<_>>());
        for (i, [a, b, c]) in values.as_chunks().0.iter().enumerate() {
            assert!(a.is_zero() || field.equal(&field.mul(a, &inverses[3 * i]), &field.one()));
            assert!(
                field.equal(&field.mul(a, &field.sub(b, c)), &field.sub(&field.mul(a, b), &field.mul(a, c)))
            );
        }
        let last = field.characteristic() - 1;
        assert_eq!(field.decode(&field.neg(&field.one())), Some(last));
    }

    fn products_and_quotients(&mut self) {
        let (field, unit) = (self.field, if self.is_slow { 10 } else { 70 });
        for (m, n) in [(1, 1), (9, 3), (65, 64), (300, 2), (10 * unit, 9 * unit), (50 * unit, 5 * unit)] {
            let (a, b, rest) = (self.poly(m), self.poly(n), self.poly(n - 1));
            let product = naive::product(field, &a, &b);
            assert_same(field, &self.polys.mul(&a, &b).unwrap(), &product);
            assert_same(field, &self.polys.mul_range(&a, &b, m / 2..m).unwrap(), &product[m / 2..m]);
            let mut sum = naive::add_product(field, product, &[field.one()], &rest);
            assert_same(field, &self.polys.reduce_by(&mut sum, &b).unwrap(), &a);
            assert_same(field, &sum, &rest);
        }
    }

    fn remainder_sequences(&mut self) {
        let (field, long) =
            (self.field, self.field.cutoffs().half_gcd.min(if self.is_slow { 200 } else { 2500 }) + 30);
        for (m, n, common) in
            [(2, 2, 1), (4, 30, 1), (30, 4, 3), (70, 70, 20), (150, 60, 1), (long + 9, long, 1)]
        {
            let factor = self.poly(common);
            let [a, b] = [m, n].map(|len| naive::product(field, &self.poly(len), &factor));
            let halfway = (n / 2).max(common + 10);
            let (kept, resultant) = naive::remainders(field, &a, &b, halfway);
            let (polys, gcd) = (&self.polys, self.polys.monic(kept[kept.len() - 1].clone()));
            assert_same(field, &polys.gcd(&a, &b).unwrap(), &gcd);
            assert!(field.equal(&polys.resultant(&a, &b).unwrap(), &resultant));
            let (full, partial) = (polys.xgcd(&a, &b).unwrap(), polys.partial_xgcd(&a, &b, halfway).unwrap());
            assert_same(field, &full.r, &gcd);
            assert!(full.s.len() + gcd.len() <= b.len());
            assert_same(field, &polys.monic(partial.r.clone()), &polys.monic(kept[0].clone()));
            let scaled = (m >= n).then(|| polys.resultant_cofactors(&a, &b).unwrap());
            if let Some(scaled) = &scaled {
                assert_same(field, scaled.as_ref().map_or(&[], |row| &row.r), trimmed(&[resultant]));
            }
            for row in [full, partial].into_iter().chain(scaled.flatten()) {
                let mut sum = polys.mul(&row.s, &a).unwrap();
                polys.add(&mut sum, &polys.mul(&row.t, &b).unwrap());
                assert_same(field, &sum, &row.r);
            }
        }
    }

    /// Beyond the reach of naive arithmetic: a sequence built upwards from its GCD, with quotients of all lengths.
    fn long_planted_gcd(&mut self) {
        let (field, cutoff) = (self.field, self.field.cutoffs().half_gcd);
        let gcd = self.poly(cutoff / 5);
        let (mut a, mut b) = (gcd.clone(), Vec::new());
        while b.len() <= cutoff + cutoff / 4 {
            let len = 2 + self.random.below([2, 12, cutoff as u64 / 16][a.len() % 3]) as usize;
            let quotient = self.poly(len);
            self.polys.add(&mut b, &self.polys.mul(&quotient, &a).unwrap());
            std::mem::swap(&mut a, &mut b);
        }
        let gcd = self.polys.monic(gcd);
        assert_same(field, &self.polys.gcd(&b, &a).unwrap(), &gcd);
        assert_same(field, &self.polys.xgcd(&a, &b).unwrap().r, &gcd);
    }

    fn moduli(&mut self) {
        let field = self.field;
        let long: &[usize] = if self.is_slow { &[64, 65] } else { &[256, 500, 513] };
        for &n in [1, 2, 8, 9, 30].iter().chain(long) {
            let [f, a, b, long, g] = [n + 1, n, n, 3 * n + 1, 7].map(|len| self.poly(len));
            let (polys, modulus) = (&self.polys, self.polys.modulus(&f).unwrap());
            let times = |a: &[F::Elem], b: &[F::Elem]| polys.mul_mod(a, b, &modulus).unwrap();
            let product = naive::remainder(field, naive::product(field, &a, &b), &f);
            assert_same(field, &times(&a, &b), &product);
            let multiplier = polys.multiplier(b, &modulus).unwrap();
            assert_same(field, &polys.mul_by(&a, &multiplier, &modulus).unwrap(), &product);
            assert_same(
                field,
                &polys.remainder(long.clone(), &modulus).unwrap(),
                &naive::remainder(field, long, &f),
            );
            let power = (0..11).fold(vec![field.one()], |power, _| times(&power, &a));
            assert_same(field, &polys.pow_mod(&a, &Integer::from(11), &modulus).unwrap(), &power);
            if n < 10 {
                let power = |exponent: i64| polys.pow_mod(&a, &exponent.into(), &modulus).unwrap();
                assert_same(field, &times(&power((1 << 20) - 5), &power(5)), &power(1 << 20));
            }
            let horner = |value: Poly<F>, c: &F::Elem| {
                naive::add_product(field, times(&value, &a), &[field.one()], std::slice::from_ref(c))
            };
            for count in [2, 3] {
                let powers = polys.powers(&a, count, &modulus).unwrap();
                assert_same(
                    field,
                    &polys.compose(&g, &powers, &modulus).unwrap(),
                    &g.iter().rfold(Vec::new(), horner),
                );
            }
        }
    }

    fn matrices(&mut self) {
        let (field, options) = (self.field, self.polys.options());
        for (m, n) in [(1, 1), (3, 4), (6, 7), (20, 17)] {
            let (a, b, order) = (self.poly(m + 1), self.poly(n + 1), m + n);
            let mut sylvester = vec![F::Elem::default(); order * order];
            for (row, entries) in sylvester.chunks_mut(order).enumerate() {
                let (poly, shift) = if row < n { (&a, row) } else { (&b, row - n) };
                entries[shift..].iter_mut().zip(poly.iter().rev()).for_each(|(entry, c)| *entry = c.clone());
            }
            let (kept, resultant) = naive::remainders(field, &a, &b, 0);
            let (rank, determinant) =
                echelon::rank_and_determinant(field, &sylvester, order, options).unwrap();
            assert!(field.equal(&determinant, &resultant));
            assert_eq!(rank, order + 1 - kept[0].len());
            let identity: Vec<_> =
                (0..order * order).map(|i| field.encode(&u8::from(i % (order + 1) == 0).into())).collect();
            match echelon::inverse(field, &sylvester, options).unwrap() {
                Some(inverse) => {
                    assert_same(field, &field.matrix_product(&sylvester, &inverse, order), &identity)
                }
                None => assert!(resultant.is_zero()),
            }
            // A matrix is its pivot columns times its reduced echelon form.
            let (left, right) = (self.poly(order * m), self.poly(m * (order + 2)));
            let matrix = field.matrix_product(&left, &right, m);
            let (pivots, rows) = echelon::reduced(field, &matrix, order + 2, options).unwrap();
            let columns =
                matrix.chunks(order + 2).flat_map(|row| pivots.iter().map(|pivot| row[pivot.1].clone()));
            assert_same(
                field,
                &field.matrix_product(&columns.collect::<Vec<_>>(), &rows, pivots.len()),
                &matrix,
            );
            assert!(
                pivots
                    .iter()
                    .zip(rows.chunks(order + 2))
                    .all(|(pivot, row)| trimmed(&row[..pivot.1]).is_empty())
            );
            let kernel = echelon::kernel(field, &matrix, order + 2, options).unwrap();
            assert_eq!(kernel.len() + pivots.len(), order + 2);
            assert!(
                kernel
                    .iter()
                    .all(|(_, vector)| trimmed(&field.matrix_product(&matrix, vector, order + 2)).is_empty())
            );
        }
    }

    fn interpolation(&mut self) {
        let field = self.field;
        for count in [1, 2, 17, 70] {
            let (poly, grid) = (self.poly(count), GeometricPoints::new(field, count, &mut self.random));
            let (polys, points) = (&self.polys, grid.points());
            let values: Vec<_> = points.iter().map(|x| naive::value(field, &poly, x)).collect();
            assert_same(field, &polys.evaluate(&poly, points).unwrap(), &values);
            let matrix = polys.interpolation_matrix(points).unwrap();
            assert_same(field, &field.matrix_product(&matrix, &values, count), &poly);
            let mut newton = Newton::new(field, &points[0], values[..1].iter().cloned());
            (1..count).for_each(|i| _ = newton.add(field, &points[i], &values[i..=i]));
            assert_same(field, &newton.polynomials[0], &poly);
            assert_same(field, &grid.interpolate(polys, values).unwrap(), &poly);
        }
    }

    fn prony(&mut self) {
        let field = self.field;
        let ratios = GeometricPoints::new(field, 10, &mut self.random).points().to_vec();
        let amplitudes: Vec<_> = ratios.iter().map(|_| field.random_unit(&mut self.random)).collect();
        let (polys, mut sequence) = (&self.polys, Vec::new());
        for (ratio, c) in ratios.iter().zip(&amplitudes) {
            naive::add_multiple(field, &mut sequence, c, 0, &field.geometric(&field.one(), ratio, 23));
        }
        assert!(polys.recurrence(&sequence[..17], 3).unwrap().is_none());
        let master = polys.recurrence(&sequence, 3).unwrap().unwrap();
        assert_same(field, &master, &polys.with_roots(&ratios).unwrap());
        let roots = polys.split(&master, &mut self.random).unwrap().unwrap();
        assert_same(field, &master, &polys.with_roots(&roots).unwrap());
        let repeated = [&ratios[..], &ratios[..1]].concat();
        let square = polys.with_roots(&repeated).unwrap();
        assert!(polys.split(&square, &mut self.random).unwrap().is_none());
        assert!(polys.vandermonde(repeated, square).unwrap().is_none());
        let system = polys.vandermonde(ratios, master).unwrap().unwrap();
        assert_same(field, &polys.amplitudes(&system, &sequence).unwrap(), &amplitudes);
    }
}
