//! Hensel lifting of the factors of a polynomial in T to factors over the power series in z, down a binary tree.
//!
//! Each step gains one power of z. The products that it needs are made in blocks once they are many (van der
//! Hoeven's relaxed multiplication), so the cost is nearly linear, and lifting can go on from any precision.

use std::ops::Range;

use collins_base::{Result, sort_by_key};
use collins_galois::{Element, FiniteField, Polys, trim, trimmed};

use super::cost;
use super::series::{self, Table};

/// One monic factor, or a product of several.
struct Vertex<E> {
    /// The polynomial in T at each power of z.
    series: Table<E>,
    /// With s the inverse of its sibling modulo this, at z = 0: the leading terms of s/this as a series in 1/T.
    fraction: Vec<E>,
}

impl<E: Element> Vertex<E> {
    fn degree(&self) -> usize {
        self.series[0].len() - 1
    }

    /// Appends error·s modulo this, which is this times the fractional part of error·s/this.
    fn correct<F: FiniteField<Elem = E>>(&mut self, polys: &Polys<F>, error: &[E]) -> Result<()> {
        let (degree, len, mut next) = (self.degree(), self.fraction.len(), Vec::new());
        if !error.is_empty() {
            let part = polys.mul_range(error, &self.fraction, len - degree..len)?;
            next = polys.mul_range(&part, &self.series[0], degree..2 * degree)?;
            trim(&mut next);
        }
        self.series.push(next);
        Ok(())
    }
}

pub struct Lifting<'a, F: FiniteField> {
    polys: &'a Polys<'a, F>,
    /// The factors, then the products.
    vertices: Vec<Vertex<F::Elem>>,
    /// The children of each product.
    children: Vec<[usize; 2]>,
    /// The leading coefficient of the polynomial.
    lead: Vec<F::Elem>,
}

impl<'a, F: FiniteField> Lifting<'a, F> {
    /// Starts from monic `factors` of positive degrees, unless two have a common root.
    pub fn new(polys: &'a Polys<F>, factors: &[Vec<F::Elem>]) -> Result<Option<Self>> {
        let leaf = |poly: Vec<F::Elem>| Vertex { series: vec![poly], fraction: Vec::new() };
        let mut vertices: Vec<_> = factors.iter().cloned().map(leaf).collect();
        let (mut roots, mut children): (Vec<usize>, _) = ((0..factors.len()).collect(), Vec::new());
        loop {
            sort_by_key(&mut roots, |&root| std::cmp::Reverse(vertices[root].degree()));
            let [.., left, right] = roots[..] else { break };
            let [a, b] = [left, right].map(|child| &vertices[child].series[0]);
            let (bezout, product) = (polys.xgcd(a, b)?, polys.mul(a, b)?);
            if bezout.r.len() > 1 {
                return Ok(None);
            }
            for (child, inverse) in [(left, bezout.t), (right, bezout.s)] {
                let len = product.len() + vertices[child].degree() - 2;
                let shifted = [vec![F::Elem::default(); len], inverse].concat();
                vertices[child].fraction = polys.quotient_by(&shifted, &vertices[child].series[0])?;
                vertices[child].fraction.resize(len, F::Elem::default());
            }
            roots.splice(roots.len() - 2.., [vertices.len()]);
            vertices.push(leaf(product));
            children.push([left, right]);
        }
        Ok(Some(Lifting { polys, vertices, children, lead: Vec::new() }))
    }

    fn precision(&self) -> usize {
        self.vertices[0].series.len()
    }

    fn leaves(&self) -> usize {
        self.children.len() + 1
    }

    /// Lifts to `precision`, given the series at each power of T from the highest down. The first is a unit.
    pub fn extend(&mut self, rows: &[Vec<F::Elem>], precision: usize) -> Result<()> {
        let (polys, known, leaves) = (self.polys, self.precision(), self.leaves());
        let cells =
            self.vertices.iter().map(|vertex| vertex.degree() + 1).sum::<usize>() + cost::COPIES * rows.len();
        polys.options().check_memory(cells as f64 * precision as f64 * polys.field().element_bytes())?;
        self.lead = trimmed(&rows[0][..rows[0].len().min(precision)]).to_vec();
        let inverse = polys.inverse_series(&self.lead, if self.lead.len() == 1 { 1 } else { precision })?;
        let mut monic = vec![vec![F::Elem::default(); rows.len() - 1]; precision - known];
        for (power, row) in rows[1..].iter().rev().enumerate() {
            let row = series::truncated(polys, row, &inverse, precision)?;
            monic.iter_mut().zip(row.into_iter().skip(known)).for_each(|(poly, c)| poly[power] = c);
        }
        monic.iter_mut().for_each(trim);
        self.vertices.last_mut().expect("the root").series.extend(monic);
        for (node, &children) in self.children.iter().enumerate().rev() {
            polys.options().advance(self.children.len() - 1 - node, self.children.len())?;
            let indices = [leaves + node, children[0], children[1]];
            let [parent, a, b] = self.vertices.get_disjoint_mut(indices).expect("three vertices");
            let block = cost::lifting_block(parent.degree());
            Pair { polys, sides: [a, b], block }.extend(&parent.series)?;
        }
        Ok(())
    }

    /// The coefficient of a factor at `depth` below its highest power of T, times the leading coefficient.
    pub fn row(&self, factor: usize, depth: usize) -> Result<Vec<F::Elem>> {
        let vertex = &self.vertices[factor];
        let coefficient =
            |poly: &Vec<F::Elem>| poly.get(vertex.degree() - depth).cloned().unwrap_or_default();
        let row: Vec<_> = vertex.series.iter().map(coefficient).collect();
        series::truncated(self.polys, trimmed(&row), &self.lead, self.precision())
    }

    /// For each factor g but the last, with u = 1/T: f·u·(∂g/∂u)/g, to `depth` below the top. It lists the powers of u in each power
    /// of z.
    pub fn logarithmic_derivatives(&self, depth: usize) -> Result<Vec<Table<F::Elem>>> {
        let (polys, field, precision) = (self.polys, self.polys.field(), self.precision());
        let reversed = |vertex: &Vertex<F::Elem>| -> Table<F::Elem> {
            let powers = vertex.degree().saturating_sub(depth)..=vertex.degree();
            let top = |poly: &Vec<_>| {
                powers.clone().rev().map(|i| poly.get(i).cloned().unwrap_or_default()).collect()
            };
            vertex.series.iter().map(top).collect()
        };
        let times = |a: &Table<F::Elem>, b: &Table<F::Elem>| -> Result<Table<F::Elem>> {
            let mut product = series::product(polys, a, b, 0..precision)?;
            product.iter_mut().for_each(|poly| poly.truncate(depth + 1));
            Ok(product)
        };
        let mut cofactors = vec![Vec::new(); self.vertices.len()];
        cofactors[self.vertices.len() - 1] = self.lead.iter().map(|c| vec![c.clone()]).collect();
        for (node, &[a, b]) in self.children.iter().enumerate().rev() {
            let above = std::mem::take(&mut cofactors[self.leaves() + node]);
            for (child, sibling) in [(a, b), (b, a)].into_iter().filter(|pair| pair.0 + 1 != self.leaves()) {
                cofactors[child] = times(&above, &reversed(&self.vertices[sibling]))?;
            }
        }
        let naturals = std::iter::successors(Some(F::Elem::default()), |n| Some(field.add(n, &field.one())));
        let naturals: Vec<_> = naturals.take(depth + 1).collect();
        let derivative = |(vertex, cofactor)| {
            let mut own = reversed(vertex);
            own.iter_mut().for_each(|poly| field.multiply(poly, &naturals));
            times(&own, cofactor)
        };
        self.vertices.iter().zip(&cofactors).take(self.leaves() - 1).map(derivative).collect()
    }
}

/// Two siblings.
struct Pair<'a, F: FiniteField> {
    polys: &'a Polys<'a, F>,
    sides: [&'a mut Vertex<F::Elem>; 2],
    /// This many steps are taken one by one.
    block: usize,
}

impl<F: FiniteField> Pair<'_, F> {
    /// Lifts until the product is `parent`.
    fn extend(&mut self, parent: &[Vec<F::Elem>]) -> Result<()> {
        while let Some(next) = parent.get(self.sides[0].series.len()) {
            let [a, b] = [0, 1].map(|side| &self.sides[side].series);
            let known = a.len();
            if known <= 2 * self.block {
                let mut error = next.clone();
                series::subtract_products(
                    self.polys,
                    &mut error,
                    (1..known).map(|k| [&a[k], &b[known - k]]),
                )?;
                self.correct(&error)?;
            } else {
                let range = known..parent.len().min(2 * known);
                let mut errors = parent[range.clone()].to_vec();
                self.subtract_block(&mut errors, a, b, range)?;
                self.solve(&mut errors)?;
            }
        }
        Ok(())
    }

    fn correct(&mut self, error: &[F::Elem]) -> Result<()> {
        self.polys.options().check()?;
        self.sides.iter_mut().try_for_each(|side| side.correct(self.polys, error))
    }

    fn subtract_block(
        &self,
        errors: &mut [Vec<F::Elem>],
        a: &[Vec<F::Elem>],
        b: &[Vec<F::Elem>],
        range: Range<usize>,
    ) -> Result<()> {
        let product = series::product(self.polys, a, b, range)?;
        errors.iter_mut().zip(product).for_each(|(error, part)| self.polys.subtract(error, &part));
        Ok(())
    }

    /// Takes as many steps as there are `errors`, at most doubling the precision. They lack only the products of a
    /// new coefficient with an old one.
    fn solve(&mut self, errors: &mut [Vec<F::Elem>]) -> Result<()> {
        let (start, len) = (self.sides[0].series.len(), errors.len());
        if len > self.block {
            let (first, second) = errors.split_at_mut(len / 2);
            self.solve(first)?;
            for side in 0..2 {
                let (new, old) = (&self.sides[side].series[start..], &self.sides[1 - side].series[..len]);
                self.subtract_block(second, new, old, len / 2..len)?;
            }
            return self.solve(second);
        }
        for (step, error) in errors.iter_mut().enumerate() {
            let [a, b] = [0, 1].map(|side| &self.sides[side].series);
            let pairs =
                (0..step).flat_map(|k| [[&a[start + k], &b[step - k]], [&a[step - k], &b[start + k]]]);
            series::subtract_products(self.polys, error, pairs)?;
            self.correct(error)?;
        }
        Ok(())
    }
}
