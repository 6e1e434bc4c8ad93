//! Integers of any size that cost no allocation while they fit a word.

use super::field::{Field, Fp};
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive, Zero};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// `Big` holds only what `Small` cannot.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Integer {
    Small(i64),
    Big(Box<BigInt>),
}
use Integer::{Big, Small};

impl From<BigInt> for Integer {
    fn from(n: BigInt) -> Integer {
        n.to_i64().map_or_else(|| Big(Box::new(n)), Small)
    }
}

impl From<i128> for Integer {
    #[inline]
    fn from(n: i128) -> Integer {
        i64::try_from(n).map_or_else(|_| Big(Box::new(n.into())), Small)
    }
}

impl Integer {
    pub const ZERO: Integer = Small(0);
    pub const ONE: Integer = Small(1);

    pub fn big(&self) -> Cow<'_, BigInt> {
        match self {
            Small(n) => Cow::Owned((*n).into()),
            Big(n) => Cow::Borrowed(n),
        }
    }

    #[inline]
    pub fn small(&self) -> Option<i64> {
        match self {
            Small(n) => Some(*n),
            Big(_) => None,
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self, Small(1))
    }

    #[inline]
    pub fn signum(&self) -> i64 {
        match self {
            Small(n) => n.signum(),
            Big(n) if n.is_negative() => -1,
            Big(_) => 1,
        }
    }

    pub fn abs(&self) -> Integer {
        if self.signum() < 0 {
            -self
        } else {
            self.clone()
        }
    }

    pub fn bits(&self) -> u64 {
        match self {
            Small(n) => (u64::BITS - n.unsigned_abs().leading_zeros()).into(),
            Big(n) => n.bits(),
        }
    }

    pub fn to_f64(&self) -> f64 {
        match self {
            Small(n) => *n as f64,
            Big(n) => n.to_f64().unwrap_or(f64::NAN),
        }
    }

    pub fn modulo(&self, k: Fp) -> u32 {
        match self {
            Small(n) => k.integer(*n),
            Big(n) => {
                let step = |r: u64, digit: u32| (r << 32 | u64::from(digit)) % u64::from(k.0);
                k.integer(n.iter_u32_digits().rev().fold(0, step) as i64 * self.signum())
            }
        }
    }

    /// Adds `a * b`.
    #[inline]
    pub fn add_product(&mut self, a: &Integer, b: &Integer) {
        match (&mut *self, a, b) {
            (Small(c), Small(a), Small(b)) => {
                *self = (i128::from(*c) + i128::from(*a) * i128::from(*b)).into();
            }
            _ => self.add_big_product(a, b),
        }
    }

    fn add_big_product(&mut self, a: &Integer, b: &Integer) {
        let Big(sum) = self else {
            *self = &*self + &(a * b);
            return;
        };
        match (a, b) {
            (Small(a), Small(b)) => **sum += i128::from(*a) * i128::from(*b),
            (Small(a), Big(b)) | (Big(b), Small(a)) => **sum += &**b * a,
            (Big(a), Big(b)) => **sum += &**a * &**b,
        }
        if let Some(n) = sum.to_i64() {
            *self = Small(n);
        }
    }

    /// The quotient, if the division is exact.
    pub fn divided(&self, by: &Integer) -> Option<Integer> {
        if let (Small(a), Small(b)) = (self, by) {
            return (a.wrapping_rem(*b) == 0).then(|| self / by);
        }
        let (quotient, rest) = self.big().div_rem(&by.big());
        rest.is_zero().then(|| quotient.into())
    }

    /// A quotient and a remainder of least absolute value.
    pub fn nearest(&self, by: &Integer) -> (Integer, Integer) {
        let (mut quotient, mut rest) = (self / by, self.clone());
        rest.add_product(&-&quotient, by);
        if (&rest + &rest).abs() > by.abs() {
            let step = Small(rest.signum() * by.signum());
            quotient = &quotient + &step;
            rest.add_product(&-&step, by);
        }
        (quotient, rest)
    }

    pub fn gcd(&self, other: &Integer) -> Integer {
        match (self, other) {
            (Small(1 | -1), _) | (_, Small(1 | -1)) => Integer::ONE,
            (Small(0), n) | (n, Small(0)) => n.abs(),
            (Small(a), Small(b)) => i128::from(a.unsigned_abs().gcd(&b.unsigned_abs())).into(),
            (Big(a), Small(b)) | (Small(b), Big(a)) => Integer::from(&**a % b).gcd(&Small(*b)),
            (Big(a), Big(b)) => {
                BigInt::from_biguint(Sign::Plus, lehmer(a.magnitude(), b.magnitude())).into()
            }
        }
    }

    pub fn lcm(&self, other: &Integer) -> Integer {
        self * &(other / &self.gcd(other))
    }
}

/// Lehmer's algorithm: runs Euclid's on the leading words, and applies many steps at once.
fn lehmer(a: &BigUint, b: &BigUint) -> BigUint {
    let number = |words: &[u64]| {
        BigUint::new(
            words
                .iter()
                .flat_map(|&w| [w as u32, (w >> 32) as u32])
                .collect(),
        )
    };
    let (mut a, mut b) = (a.max(b).to_u64_digits(), a.min(b).to_u64_digits());
    while b.len() > 1 {
        let n = a.len();
        let shift = a[n - 1].leading_zeros();
        let head = |words: &[u64]| {
            let word = |i: usize| u128::from(words.get(i).copied().unwrap_or(0));
            ((word(n - 1) << 64 | word(n - 2)) << shift >> 66) as i64
        };
        let (mut x, mut y) = (head(&a), head(&b));
        let (mut p, mut q, mut r, mut s) = (1_i64, 0_i64, 0_i64, 1_i64);
        while y + r > 0 && y + s > 0 {
            let quotient = (x + p) / (y + r);
            if quotient != (x + q) / (y + s) {
                break;
            }
            (p, q, r, s) = (r, s, p - quotient * r, q - quotient * s);
            (x, y) = (y, x - quotient * y);
        }
        if q == 0 {
            let rest = (number(&a) % number(&b)).to_u64_digits();
            (a, b) = (b, rest);
            continue;
        }
        b.resize(n, 0);
        let (mut first, mut second) = (0_i128, 0_i128);
        for (u, v) in a.iter_mut().zip(&mut b) {
            first += i128::from(p) * i128::from(*u) + i128::from(q) * i128::from(*v);
            second += i128::from(r) * i128::from(*u) + i128::from(s) * i128::from(*v);
            (*u, *v) = (first as u64, second as u64);
            (first, second) = (first >> 64, second >> 64);
        }
        for words in [&mut a, &mut b] {
            while words.pop_if(|w| *w == 0).is_some() {}
        }
    }
    match b.first() {
        Some(&word) => word.gcd(&(number(&a) % word).to_u64().unwrap_or(0)).into(),
        None => number(&a),
    }
}

macro_rules! operation {
    ($name:ident, $method:ident, $checked:ident) => {
        impl $name for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                match (self, other) {
                    (Small(a), Small(b)) => match a.$checked(*b) {
                        Some(n) => Small(n),
                        None => i128::from(*a).$method(i128::from(*b)).into(),
                    },
                    (Small(a), Big(b)) => (*a).$method(&**b).into(),
                    (Big(a), Small(b)) => (&**a).$method(*b).into(),
                    (Big(a), Big(b)) => (&**a).$method(&**b).into(),
                }
            }
        }
    };
}
operation!(Add, add, checked_add);
operation!(Sub, sub, checked_sub);
operation!(Mul, mul, checked_mul);
operation!(Div, div, checked_div);

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        &Integer::ZERO - self
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Integer) -> Ordering {
        match (self, other) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(_), Small(_)) => self.signum().cmp(&0),
            (Small(_), Big(_)) => 0.cmp(&other.signum()),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Integer) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::random::Random;

    #[test]
    fn agrees_with_big_integers() {
        let mut random = Random(1);
        let mut draw = || {
            let start = BigInt::from([i64::MIN, i64::MAX, -1, 1, 3][random.below(5)]);
            (0..random.below(5)).fold(start, |n, _| {
                (n << random.below(90)) + (random.word() >> 1 | 1)
            })
        };
        for _ in 0..2000 {
            let common = draw();
            let (a, b) = (draw() * &common, draw() * &common);
            let (x, mut y) = (Integer::from(a.clone()), Integer::from(b.clone()));
            assert_eq!(x.gcd(&y), a.gcd(&b).into());
            assert_eq!(x.cmp(&y), a.cmp(&b));
            assert_eq!(BigInt::from(x.modulo(Fp(101))), a.mod_floor(&101.into()));
            y.add_product(&x, &-&x);
            assert_eq!(y, (b - &a * &a).into());
        }
    }
}
