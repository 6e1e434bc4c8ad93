//! The two fields of coefficients: a word-size prime field, and rational functions.

use super::fraction::Fraction;
use std::fmt::Debug;

/// A field, as a context for the arithmetic of its elements.
pub trait Field: Clone + Send + Sync {
    type E: Clone + Debug + PartialEq + Send + Sync;
    /// A sum of products whose reduction is put off.
    type Sum: Clone + Default;
    /// Arithmetic is so cheap that a random combination is the quickest test for zero.
    const IS_FINITE: bool;
    fn accumulate(&self, sum: &mut Self::Sum, a: &Self::E, b: &Self::E);
    /// Resets the sum, and returns its value unless that is zero.
    fn settle(&self, sum: &mut Self::Sum) -> Option<Self::E>;
    fn integer(&self, n: i64) -> Self::E;
    fn is_zero(&self, a: &Self::E) -> bool;
    fn add(&self, a: &Self::E, b: &Self::E) -> Self::E;
    fn mul(&self, a: &Self::E, b: &Self::E) -> Self::E;
    fn neg(&self, a: &Self::E) -> Self::E;
    /// The inverse of a non-zero element.
    fn inverse(&self, a: &Self::E) -> Self::E;

    fn power(&self, a: &Self::E, n: u64) -> Self::E {
        let mut result = self.integer(1);
        for bit in (0..u64::BITS - n.leading_zeros()).rev() {
            result = self.mul(&result, &result);
            if n >> bit & 1 == 1 {
                result = self.mul(&result, a);
            }
        }
        result
    }
}

/// The integers modulo a prime below 2^31.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fp(pub u32);

impl Fp {
    /// The field of the largest prime that is at most `bound`.
    pub fn below(bound: u32) -> Fp {
        let is_prime = |n: u32| (2..=n.isqrt()).all(|d| !n.is_multiple_of(d));
        Fp((2..=bound).rev().find(|&n| is_prime(n)).unwrap_or(2))
    }
}

impl Field for Fp {
    type E = u32;
    type Sum = u64;
    const IS_FINITE: bool = true;
    #[inline]
    fn accumulate(&self, sum: &mut u64, a: &u32, b: &u32) {
        let total = *sum + u64::from(*a) * u64::from(*b);
        *sum = total.min(total.wrapping_sub(u64::from(self.0) << 32));
    }
    #[inline]
    fn settle(&self, sum: &mut u64) -> Option<u32> {
        if *sum == 0 {
            return None;
        }
        Some((std::mem::take(sum) % u64::from(self.0)) as u32).filter(|&c| c != 0)
    }
    fn integer(&self, n: i64) -> u32 {
        n.rem_euclid(self.0.into()) as u32
    }
    fn is_zero(&self, a: &u32) -> bool {
        *a == 0
    }
    fn add(&self, a: &u32, b: &u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.0))
    }
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        (u64::from(*a) * u64::from(*b) % u64::from(self.0)) as u32
    }
    fn neg(&self, a: &u32) -> u32 {
        if *a == 0 { 0 } else { self.0 - a }
    }
    fn inverse(&self, a: &u32) -> u32 {
        let (mut r, mut s) = ((self.0, *a), (0_i64, 1_i64));
        while r.1 != 0 {
            s = (s.1, s.0 - i64::from(r.0 / r.1) * s.1);
            r = (r.1, r.0 % r.1);
        }
        self.integer(s.0)
    }
}

/// The rational functions in the parameters.
#[derive(Clone, Copy, Debug)]
pub struct Exact;

impl Field for Exact {
    type E = Fraction;
    type Sum = Fraction;
    const IS_FINITE: bool = false;
    fn accumulate(&self, sum: &mut Fraction, a: &Fraction, b: &Fraction) {
        *sum = &*sum + &(a * b);
    }
    fn settle(&self, sum: &mut Fraction) -> Option<Fraction> {
        (!sum.is_zero()).then(|| std::mem::take(sum))
    }
    fn integer(&self, n: i64) -> Fraction {
        Fraction::from(n)
    }
    fn is_zero(&self, a: &Fraction) -> bool {
        a.is_zero()
    }
    fn add(&self, a: &Fraction, b: &Fraction) -> Fraction {
        a + b
    }
    fn mul(&self, a: &Fraction, b: &Fraction) -> Fraction {
        a * b
    }
    fn neg(&self, a: &Fraction) -> Fraction {
        -a
    }
    fn inverse(&self, a: &Fraction) -> Fraction {
        &Fraction::from(1) / a
    }
}

/// A prime and a residue for each parameter: the fibre on which the search runs.
#[derive(Clone, Debug)]
pub struct Shadow {
    pub field: Fp,
    pub values: Vec<u32>,
}
