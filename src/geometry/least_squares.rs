//! The one least-squares solver.

use nalgebra::{DMatrix, DVector};

/// Directions weaker than this, against the strongest, are left at zero.
const RANK_TOLERANCE: f64 = 1e-12;

/// The shortest x that minimises |Ax - b|, by singular values. Zero if A is not finite.
pub fn solve(matrix: &DMatrix<f64>, target: &DVector<f64>) -> DVector<f64> {
    let attempt = || {
        let usable = !matrix.is_empty() && matrix.iter().all(|value| value.is_finite());
        let svd = usable.then(|| matrix.clone().try_svd(true, true, f64::EPSILON, 10_000))??;
        svd.solve(target, svd.singular_values.max() * RANK_TOLERANCE).ok()
    };
    attempt().unwrap_or_else(|| DVector::zeros(matrix.ncols()))
}

/// A linear fit over more rows than are worth keeping: it stores only their sums.
#[derive(Clone)]
pub struct RunningFit<const N: usize> {
    products: [[f64; N]; N],
    moments: [f64; N],
}

impl<const N: usize> RunningFit<N> {
    pub fn new() -> Self {
        Self { products: [[0.0; N]; N], moments: [0.0; N] }
    }

    pub fn add(&mut self, terms: [f64; N], value: f64) {
        for row in 0..N {
            self.moments[row] += terms[row] * value;
            for column in 0..N {
                self.products[row][column] += terms[row] * terms[column];
            }
        }
    }

    /// The coefficients of a fit on the first `count` terms; the others are zero.
    pub fn solve(&self, count: usize) -> [f64; N] {
        let size: [f64; N] = std::array::from_fn(|term| self.products[term][term].sqrt().max(1e-150));
        let matrix =
            DMatrix::from_fn(count, count, |row, column| self.products[row][column] / size[row] / size[column]);
        let scaled = solve(&matrix, &DVector::from_fn(count, |row, _| self.moments[row] / size[row]));
        std::array::from_fn(|term| scaled.get(term).map_or(0.0, |value| value / size[term]))
    }
}
