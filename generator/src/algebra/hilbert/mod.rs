//! Hilbert series of monomial ideals. They only guide searches, so coefficients may wrap.

mod laurent;
mod numerator;
mod pivot;
#[cfg(test)]
mod tests;

pub use laurent::multidegree;

use super::monomial::Monomial;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use numerator::Numerator;

/// A numerator over the product of 1 - q^w for the weights w of the variables.
#[derive(Clone, Debug)]
pub struct Series {
    numerator: Numerator,
    weights: Vec<u64>,
    /// What it took to find, in the units of the meter.
    pub work: u64,
}

impl Series {
    /// The series of the quotient by `leads`. The weights must be positive.
    pub fn of(leads: &[Monomial], weights: &[u64]) -> Series {
        Series::truncated(leads, weights, u64::MAX)
    }

    /// A series that is right in degrees up to `up_to`. Its dimension and multiplicity are not.
    pub fn truncated(leads: &[Monomial], weights: &[u64], up_to: u64) -> Series {
        let (numerator, work) = pivot::numerator(leads, weights, up_to);
        Series {
            numerator,
            work,
            weights: weights.to_vec(),
        }
    }

    /// The exponents and coefficients of the numerator.
    pub fn numerator(&self) -> &[(u64, i128)] {
        &self.numerator.terms
    }

    /// The product with 1 - q^d.
    pub fn times_one_minus(&self, d: u64) -> Series {
        let mut product = self.clone();
        product.numerator.cut(d, u64::MAX);
        product
    }

    /// The least degree where the coefficients differ, and this one's minus the other's there.
    pub fn first_difference(&self, other: &Series) -> Option<(u64, i128)> {
        // A common denominator starts with 1, so it does not change the first term.
        let (mut own, mut others) = (self.numerator.clone(), other.numerator.clone());
        let mut unmatched = other.weights.clone();
        for &w in &self.weights {
            match unmatched.iter().position(|&v| v == w) {
                Some(at) => _ = unmatched.swap_remove(at),
                None => others.cut(w, u64::MAX),
            }
        }
        for w in unmatched {
            own.cut(w, u64::MAX);
        }
        own.add(-1, 0, &others, u64::MAX);
        own.terms.first().copied()
    }

    pub fn coefficient(&self, d: u64) -> i128 {
        let mut series = vec![0_i128; d as usize + 1];
        for &(e, c) in self.numerator.terms.iter().take_while(|term| term.0 <= d) {
            series[e as usize] = c;
        }
        for &w in &self.weights {
            for e in w as usize..series.len() {
                series[e] = series[e].wrapping_add(series[e - w as usize]);
            }
        }
        series[d as usize]
    }

    /// The order of the pole at 1, which is the Krull dimension. `None` for the zero ring.
    pub fn dimension(&self) -> Option<usize> {
        let (codimension, _) = self.numerator.at_one.as_ref()?;
        Some(self.weights.len().saturating_sub(*codimension))
    }

    /// The leading coefficient of the pole at 1, in powers of 1 - q.
    pub fn multiplicity(&self) -> f64 {
        let Some((_, lead)) = &self.numerator.at_one else {
            return 0.0;
        };
        let volume: BigInt = self.weights.iter().product();
        BigRational::new_raw(lead.big(), volume)
            .to_f64()
            .unwrap_or(f64::INFINITY)
    }
}
