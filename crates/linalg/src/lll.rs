//! Lattice reduction. Floats do most of the work on the leading bits, and exact arithmetic has the last word.

use collins_base::norm;
use collins_kernels::lattice;
use collins_ring::{Integer, Integers, Options, Result};

use crate::matrix::Matrix;

/// The constant in Lovász's condition, in hundredths.
const LOVASZ: i64 = 99;
/// Floats ask for a little more, so that few exact exchanges are left.
const FLOAT_LOVASZ: f64 = 0.995;
/// The leading bits that one round in floats sees. The rest of their 53 is for growth and rounding.
const LEADING_BITS: u64 = 28;

type Rows = Vec<Vec<Integer>>;

/// An LLL-reduced basis of the lattice that the rows span, as rows. Dependent rows give fewer.
///
/// The result satisfies |μᵢⱼ| ≤ 1/2 and Lovász's condition with δ = 0.99, both exactly. See Lenstra, Lenstra and
/// Lovász, *Factoring polynomials with rational coefficients* (1982).
///
/// ```
/// use collins::{lll, prelude::*};
///
/// // x² − x − 1 nearly vanishes at 1.618034.
/// let rows = Matrix::from_rows(&Integers, [[1, 0, 0, 2_618_034], [0, 1, 0, 1_618_034], [0, 0, 1, 1_000_000]])?;
/// let shortest = lll(&rows).row(0).to_vec();
/// assert!(shortest == [1, -1, -1, 0].map(Integer::from) || shortest == [-1, 1, 1, 0].map(Integer::from));
/// # Ok::<(), collins::Error>(())
/// ```
pub fn lll(matrix: &Matrix<Integers>) -> Matrix<Integers> {
    Options::by_default(|options| lll_with(matrix, options))
}

/// [`lll`] with options.
pub fn lll_with(matrix: &Matrix<Integers>, options: &Options) -> Result<Matrix<Integers>> {
    options.choose("lattice reduction", &[])?;
    let (height, width) = matrix.shape();
    options.check_memory(64.0 * height as f64 * (height + width) as f64)?;
    let mut rows: Rows = (0..height).map(|row| matrix.row(row).to_vec()).collect();
    let mut weight = LEADING_BITS;
    while !reduce(&mut rows, options)? {
        // Beside the identity the rows are independent. With enough weight on them, each relation gives a zero row.
        let unit = |i| (0..rows.len()).map(move |j| Integer::from(u8::from(i == j)));
        let extend =
            |(i, row): (usize, &Vec<Integer>)| row.iter().map(|c| c << weight).chain(unit(i)).collect();
        let mut wide: Rows = rows.iter().enumerate().map(extend).collect();
        reduce(&mut wide, options)?;
        rows = wide.iter().map(|row| row[..width].iter().map(|c| c >> weight).collect()).collect();
        weight *= 2;
    }
    Ok(Matrix { ring: Integers, rows: rows.len(), columns: width, entries: rows.concat() })
}

/// Drops zero rows and reduces the others, unless they turn out to be dependent.
fn reduce(rows: &mut Rows, options: &Options) -> Result<bool> {
    loop {
        rows.retain(|row| !row.iter().all(Integer::is_zero));
        if rows.len() < 2 || !shorten_in_floats(rows, options)? {
            return Exact { rows, minors: vec![Integer::ONE], ratios: Vec::new() }.run(options);
        }
    }
}

fn dot<'a>(a: impl IntoIterator<Item = &'a Integer>, b: impl IntoIterator<Item = &'a Integer>) -> Integer {
    a.into_iter().zip(b).fold(Integer::ZERO, |sum, (a, b)| sum + a * b)
}

/// Reduces the leading bits beside the identity, which records the steps. Returns whether the rows got shorter.
fn shorten_in_floats(rows: &mut Rows, options: &Options) -> Result<bool> {
    let (bits, width) = (rows.iter().map(|row| norm::bits(row)).max().unwrap_or(0), rows[0].len());
    let leading = |c: &Integer| (&(c << LEADING_BITS) >> bits).to_i64().expect("a few bits") as f64;
    let unit = |i| (0..rows.len()).map(move |j| f64::from(i == j));
    let mut floats: Vec<Vec<f64>> =
        rows.iter().enumerate().map(|(i, row)| row.iter().map(leading).chain(unit(i)).collect()).collect();
    if options.stoppable(|stop| lattice::reduce(options.level(), &mut floats, FLOAT_LOVASZ, stop))?.is_none()
    {
        return Ok(false);
    }
    let combine = |steps: &Vec<f64>| {
        let multiples: Vec<Integer> = steps[width..].iter().map(|&step| (step as i64).into()).collect();
        options
            .check()
            .map(|()| (0..width).map(|j| dot(&multiples, rows.iter().map(|row| &row[j]))).collect())
    };
    let shorter: Rows = floats.iter().map(combine).collect::<Result<_>>()?;
    let size = |rows: &Rows| rows.iter().map(|row| norm::two(row)).sum::<f64>();
    let has_gained = size(&shorter) < size(rows) - 1.0;
    *rows = shorter;
    Ok(has_gained)
}

/// The reduction in integers alone, after de Weger.
struct Exact<'a> {
    rows: &'a mut Rows,
    /// The Gram determinants dᵢ of the first i rows, as far as the work has come.
    minors: Vec<Integer>,
    /// μᵢⱼ·dⱼ₊₁ for j < i.
    ratios: Rows,
}

impl Exact<'_> {
    /// Returns false on meeting a row that depends on those before it.
    fn run(mut self, options: &Options) -> Result<bool> {
        let mut k = 0;
        while k < self.rows.len() {
            options.advance(self.ratios.len(), self.rows.len())?;
            if k == self.ratios.len() && !self.take_in(k, options)? {
                return Ok(false);
            }
            if k > 0 {
                self.shorten(k, k - 1);
                let (minors, ratio) = (&self.minors, &self.ratios[k][k - 1]);
                let exchanged = &minors[k - 1] * &minors[k + 1] + ratio * ratio;
                if &exchanged * 100 < &minors[k] * &minors[k] * LOVASZ {
                    self.exchange(k, exchanged / &self.minors[k]);
                    k -= 1;
                    continue;
                }
                (0..k - 1).rev().for_each(|j| self.shorten(k, j));
            }
            k += 1;
        }
        Ok(true)
    }

    fn take_in(&mut self, k: usize, options: &Options) -> Result<bool> {
        options.check_memory(k as f64 * k as f64 * self.minors[k].bits() as f64 / 8.0)?;
        self.ratios.push(Vec::with_capacity(k + 1));
        for j in 0..=k {
            options.check()?;
            let pairs = self.ratios[k].iter().zip(&self.ratios[j]).zip(self.minors.windows(2));
            let eliminate = |sum: Integer, ((a, b), minors): ((&Integer, &Integer), &[Integer])| {
                (sum * &minors[1] - a * b) / &minors[0]
            };
            let ratio = pairs.fold(dot(&self.rows[k], &self.rows[j]), eliminate);
            if j < k { self.ratios[k].push(ratio) } else { self.minors.push(ratio) }
        }
        Ok(!self.minors[k + 1].is_zero())
    }

    /// Takes the nearest multiple of row j from the later row k.
    fn shorten(&mut self, k: usize, j: usize) {
        let (twice, minor) = (&self.ratios[k][j] << 1, &self.minors[j + 1]);
        if twice.abs() <= *minor {
            return;
        }
        let multiple = if twice.is_negative() { twice - minor } else { twice + minor } / (minor << 1);
        self.ratios[k][j] -= &multiple * minor;
        for table in [&mut *self.rows, &mut self.ratios] {
            let (earlier, later) = table.split_at_mut(k);
            later[0].iter_mut().zip(&earlier[j]).for_each(|(entry, c)| *entry -= &multiple * c);
        }
    }

    /// Exchanges rows k − 1 and k, after which dₖ is `minor`.
    fn exchange(&mut self, k: usize, minor: Integer) {
        let ratio = self.ratios[k].pop().expect("one for each earlier row");
        self.rows.swap(k - 1, k);
        self.ratios.swap(k - 1, k);
        for row in &mut self.ratios[k + 1..] {
            let second = (&self.minors[k + 1] * &row[k - 1] - &ratio * &row[k]) / &self.minors[k];
            row[k - 1] = (&minor * &row[k] + &ratio * &second) / &self.minors[k + 1];
            row[k] = second;
        }
        self.ratios[k].push(ratio);
        self.minors[k] = minor;
    }
}
