//! The papers' theorems against the determinant definition, over Z, Z[y] and a prime field.
//!
//! Indices are Collins's, from 1: Pᵢ has degree n(i) and leading coefficient c(i), and d(i) = n(i) − n(i + 1).

use collins::prelude::*;
use collins::*;

use crate::random::{Source, by, for_seeds};

macro_rules! over_each_ring {
    ($($theorem:ident),*) => {
        mod holds {
            use super::*;
            $(#[test]
            fn $theorem() {
                for_seeds(120, |source| super::$theorem(source, &PolyRing::new(Integers, "x"), 6));
                for_seeds(25, |source| super::$theorem(source, &PolyRing::new(PolyRing::new(Integers, "y"), "x"), 3));
                for_seeds(120, |source| super::$theorem(source, &PolyRing::new(PrimeField::new(7).unwrap(), "x"), 7));
            })*
        }
    };
}

over_each_ring!(
    collins_theorem_1_and_its_corollaries,
    collins_theorem_2_as_printed,
    habicht_theorem,
    subresultant_theorem,
    collins_loos_theorem,
    fundamental_theorem,
    wiesinger_widi_theorem_4,
    chain_and_cofactors_match_the_definition,
    all_gcd_methods_agree,
    all_resultant_methods_agree
);

fn subresultant<R: Domain>(f: &Poly<R>, g: &Poly<R>, j: i64) -> Poly<R> {
    detpol(&subresultant_matrix(f, g, j as usize).unwrap(), "x")
}

struct Members<R: Ring>(Vec<Poly<R>>);

impl<R: Ring> Members<R> {
    fn len(&self) -> i64 {
        self.0.len() as i64
    }

    fn p(&self, i: i64) -> &Poly<R> {
        &self.0[i as usize - 1]
    }

    fn n(&self, i: i64) -> i64 {
        self.p(i).degree().unwrap() as i64
    }

    fn d(&self, i: i64) -> i64 {
        self.n(i) - self.n(i + 1)
    }

    fn c(&self, i: i64) -> Element<R> {
        self.p(i).leading_coefficient()
    }
}

/// Asserts left = (−1)^sign·∏ base^exponent·right, with negative powers moved to the left.
#[track_caller]
fn assert_multiple<R: Ring>(
    left: &Poly<R>,
    sign: i64,
    powers: impl IntoIterator<Item = (Element<R>, i64)>,
    right: &Poly<R>,
) {
    let (mut left, mut right) = (left.clone(), if sign % 2 == 0 { right.clone() } else { -right });
    for (base, exponent) in powers {
        let side = if exponent < 0 { &mut left } else { &mut right };
        *side = side.scale(base.pow(exponent.unsigned_abs()));
    }
    assert_eq!(left, right);
}

fn collins_theorem_1_and_its_corollaries<R: GcdDomain>(
    source: &mut Source,
    ring: &PolyRing<R>,
    degree: usize,
) {
    let (f, g) = source.pair(ring, degree);
    let s = Members(reduced_prs(&f, &g).collect());
    let inverse_a = |t: i64| (2..=t).map(|i| (s.c(i), -s.d(i - 1) * (s.d(i) - 1))).collect::<Vec<_>>();
    let products = |t: i64| (1..=t).map(|i| s.n(i) * s.n(i + 1)).sum::<i64>();
    for k in 3..=s.len() {
        let (sigma, tau) =
            (products(k - 1) + (s.n(1) + k) * s.n(k), products(k - 2) + (s.n(1) + k) * (s.n(k - 1) + 1));
        assert_multiple(
            &subresultant(&f, &g, s.n(k)),
            sigma,
            [inverse_a(k - 1), vec![(s.c(k), s.d(k - 1) - 1)]].concat(),
            s.p(k),
        );
        assert_multiple(&subresultant(&f, &g, s.n(k - 1) - 1), tau, inverse_a(k - 2), s.p(k));
        assert!((s.n(k) + 1..s.n(k - 1) - 1).all(|j| subresultant(&f, &g, j).is_zero()));
        if (2..k).all(|i| s.d(i) == 1) {
            assert_multiple(s.p(k), (s.n(1) + s.n(2) + 1) * k, [], &subresultant(&f, &g, s.n(k - 1) - 1));
            if s.n(k) == 0 {
                assert_multiple(s.p(k), s.n(1) * s.n(2), [], &subresultant(&f, &g, 0));
            }
        }
    }
    // Corollary 1.2: every nonzero subresultant is an associate of a member.
    let associates: Vec<_> = s.0.iter().map(primitive_part).collect();
    assert!(
        (0..s.n(2))
            .map(|j| subresultant(&f, &g, j))
            .all(|r| r.is_zero() || associates.contains(&primitive_part(&r)))
    );
}

fn collins_theorem_2_as_printed<R: GcdDomain>(source: &mut Source, ring: &PolyRing<R>, degree: usize) {
    let (f, g) = source.pair(ring, degree);
    let s = Members(subresultant_prs(&f, &g).collect());
    assert_eq!(akritas_prs(&f, &g), s.0);
    for i in 1..=s.len() - 2 {
        assert_eq!(*s.p(i + 2), subresultant(&f, &g, s.n(i + 1) - 1));
        let exponent = |j: i64| match i - j {
            0 => -s.d(j - 1) * (s.d(j) - 1) - s.d(i - 1) - 1,
            apart => {
                (-1i64).pow(apart as u32 + 1)
                    * s.d(j - 1)
                    * s.d(i)
                    * (j..i).map(|t| s.d(t) - 1).product::<i64>()
            }
        };
        assert_multiple(
            s.p(i + 2),
            s.d(i) + 1,
            (2..=i).map(|j| (s.c(j), exponent(j))),
            &s.p(i).pseudo_rem(s.p(i + 1)),
        );
    }
}

fn habicht_theorem<R: GcdDomain>(source: &mut Source, ring: &PolyRing<R>, degree: usize) {
    let n = source.between(1, degree);
    let (f, g) = (source.dense(ring, n + 1, 1), source.dense(ring, n, 1));
    let chain: Vec<_> =
        (0..n as i64).map(|j| subresultant(&f, &g, j)).chain([g.clone(), f.clone()]).collect();
    let principal = |j: usize| if j == n + 1 { ring.base().element(1) } else { chain[j].coefficient(j) };
    for j in (1..=n).filter(|&j| !principal(j).is_zero() && !principal(j + 1).is_zero()) {
        for r in 0..j {
            let power = (principal(j + 1), 2 * (j - r) as i64);
            assert_multiple(&subresultant(&chain[j + 1], &chain[j], r as i64), 0, [power], &chain[r]);
        }
        assert_multiple(&chain[j + 1].pseudo_rem(&chain[j]), 0, [(principal(j + 1), 2)], &chain[j - 1]);
    }
}

fn subresultant_theorem<R: GcdDomain>(source: &mut Source, ring: &PolyRing<R>, degree: usize) {
    let (f, g) = source.pair(ring, degree);
    let chain: Vec<_> = (0..g.degree().unwrap() as i64).map(|j| subresultant(&f, &g, j)).collect();
    for j in (0..chain.len() - 1).filter(|&j| chain[j + 1].degree() == Some(j + 1)) {
        let (lead, r) = (chain[j + 1].leading_coefficient(), chain[j].degree());
        assert!(chain[..j].iter().skip(r.map_or(0, |r| r + 1)).all(Poly::is_zero));
        let Some(r) = r else { continue };
        let gap = (j - r) as i64;
        assert_multiple(
            &chain[r],
            0,
            [(chain[j].leading_coefficient(), gap), (lead.clone(), -gap)],
            &chain[j],
        );
        if r > 0 {
            assert_multiple(&chain[j + 1].pseudo_rem(&chain[j]), gap, [(lead, gap + 2)], &chain[r - 1]);
        }
    }
}

fn collins_loos_theorem<R: GcdDomain>(source: &mut Source, ring: &PolyRing<R>, degree: usize) {
    let (f, g) = source.pair(ring, degree);
    let s = Members(subresultant_prs(&f, &g).collect());
    for i in 1..=s.len() - 2 {
        let factors = match i {
            1 => vec![],
            2 => vec![(s.c(2), 1 + s.d(1) * s.d(2))],
            _ => vec![(s.c(i), 1), (subresultant(&f, &g, s.n(i)).leading_coefficient(), s.d(i))],
        };
        assert_multiple(
            &s.p(i).pseudo_rem(s.p(i + 1)),
            s.d(i) + 1,
            factors,
            &subresultant(&f, &g, s.n(i + 1) - 1),
        );
    }
}

/// For the primitive sequence, where eᵢ·Aᵢ = Qᵢ·Aᵢ₊₁ + fᵢ·Aᵢ₊₂ with eᵢ = c(i + 1)^(d(i) + 1).
fn fundamental_theorem<R: GcdDomain>(source: &mut Source, ring: &PolyRing<R>, degree: usize) {
    let (f, g) = source.pair(ring, degree);
    let s = Members(primitive_prs(&f, &g).collect());
    assert!(alpak_prs(&f, &g).eq(s.0.iter().cloned()));
    for j in 2..s.len() {
        for (k, last) in [(s.n(j) - 1, (s.c(j), 1 - s.d(j))), (s.n(j + 1), (s.c(j + 1), s.d(j) - 1))] {
            let sign = (1..j).map(|i| (s.n(i) - k) * (s.n(i + 1) - k)).sum();
            let factors = (1..j).flat_map(|i| {
                let (rows, f_i) = (s.n(i + 1) - k, content(&s.p(i).pseudo_rem(s.p(i + 1))));
                [(f_i, rows), (s.c(i + 1), s.n(i) - s.n(i + 2) - (s.d(i) + 1) * rows)]
            });
            assert_multiple(&subresultant(&f, &g, k), sign, factors.chain([last]), s.p(j + 1));
        }
    }
}

fn wiesinger_widi_theorem_4<R: GcdDomain>(source: &mut Source, ring: &PolyRing<R>, degree: usize) {
    let degrees: Vec<usize> = (0..source.between(2, 4)).map(|_| source.between(1, degree.min(4))).collect();
    let (shared, zeros) = (source.between(0, 2), source.between(0, 5));
    let common = source.dense(ring, shared, zeros);
    let polys: Vec<_> = degrees.iter().map(|&degree| source.dense(ring, degree, zeros) * &common).collect();
    let (gcd, echelon) = (gcd_many(&polys), wiesinger_widi_matrix(&polys).unwrap().echelon_form());
    let (m, d) = (degrees.iter().min().unwrap() + shared, degrees.iter().max().unwrap() + shared);
    assert_eq!(echelon.shape(), (d + (polys.len() - 1) * m, d + m));
    let lowest = ring.from_coefficients(echelon.row(d + m - gcd.degree().unwrap() - 1).iter().rev().cloned());
    assert_eq!(primitive_part(&lowest), primitive_part(&gcd));
    assert_eq!((gcd_degree(&polys), are_coprime(&polys)), (gcd.degree(), gcd.degree() == Some(0)));
    assert_eq!(gcd_many_with(&polys, &by(Algorithm::WiesingerWidi)), Ok(gcd));
}

fn chain_and_cofactors_match_the_definition<R: GcdDomain>(
    source: &mut Source,
    ring: &PolyRing<R>,
    degree: usize,
) {
    let (f, g) = source.pair(ring, degree);
    for (f, g) in [(&f, &g), (&g, &f)] {
        let (m, n) = (f.degree().unwrap(), g.degree().unwrap());
        let chain: Vec<_> = (0..m.min(n) as i64).map(|j| subresultant(f, g, j)).collect();
        assert_eq!(subresultants_with(f, g, &by(Algorithm::Ducos)).as_ref(), Ok(&chain));
        assert_eq!(
            principal_subresultants(f, g),
            chain.iter().enumerate().map(|(j, s)| s.coefficient(j)).collect::<Vec<_>>()
        );
        for (j, (u, v)) in subresultant_cofactors(f, g).into_iter().enumerate() {
            assert!(u.degree() < Some(n - j) && v.degree() < Some(m - j));
            assert_eq!(u * f + v * g, chain[j]);
        }
    }
}

fn all_gcd_methods_agree<R: GcdDomain>(source: &mut Source, ring: &PolyRing<R>, degree: usize) {
    use Algorithm::*;
    let (f, g) = source.pair(ring, degree - 1);
    let expected = gcd(&f, &g);
    for algorithm in
        [Euclidean, Alpak, Primitive, Reduced, Subresultant, Ducos, Akritas, Laidacker, WiesingerWidi, Bezout]
    {
        assert_eq!(gcd_with(&g, &f, &by(algorithm)).as_ref(), Ok(&expected), "{algorithm}");
    }
    for algorithm in [Sylvester, Bezout] {
        assert_eq!(gcd_degree_with(&[f.clone(), g.clone()], &by(algorithm)), Ok(expected.degree()));
    }
}

fn all_resultant_methods_agree<R: GcdDomain>(source: &mut Source, ring: &PolyRing<R>, degree: usize) {
    use Algorithm::*;
    let (f, g) = source.pair(ring, degree);
    for (f, g) in [(&f, &g), (&g, &f)] {
        let expected = subresultant(f, g, 0).coefficient(0);
        for algorithm in [Reduced, Subresultant, Ducos, Akritas, Sylvester, Bezout, Minors, Modular] {
            assert_eq!(resultant_with(f, g, &by(algorithm)).as_ref(), Ok(&expected), "{algorithm}");
        }
    }
}
