//! Integers of any size that cost no allocation while they fit a word.

use super::field::{Field, Fp};
use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRem, Gcd};
use num_bigint::BigInt;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// `Big` holds only what `Small` cannot.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Integer {
    Small(i64),
    Big(Box<IBig>),
}
use Integer::{Big, Small};

impl From<IBig> for Integer {
    fn from(n: IBig) -> Integer {
        i64::try_from(&n).map_or_else(|_| Big(Box::new(n)), Small)
    }
}

impl From<BigInt> for Integer {
    fn from(n: BigInt) -> Integer {
        let convert = |_| IBig::from_le_bytes(&n.to_signed_bytes_le()).into();
        i64::try_from(&n).map_or_else(convert, Small)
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

    /// In the type of the certificate.
    pub fn big(&self) -> BigInt {
        match self {
            Small(n) => (*n).into(),
            Big(n) => BigInt::from_signed_bytes_le(&n.to_le_bytes()),
        }
    }

    fn wide(&self) -> Cow<'_, IBig> {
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
            Big(n) if **n < IBig::ZERO => -1,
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
            Big(n) => n.bit_len() as u64,
        }
    }

    pub fn to_f64(&self) -> f64 {
        match self {
            Small(n) => *n as f64,
            Big(n) => n.to_f64().value(),
        }
    }

    pub fn modulo(&self, k: Fp) -> u32 {
        match self {
            Small(n) => k.integer(*n),
            Big(n) => k.integer(&**n % i64::from(k.0)),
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
        if let Ok(n) = i64::try_from(&**sum) {
            *self = Small(n);
        }
    }

    /// The quotient, if the division is exact.
    pub fn divided(&self, by: &Integer) -> Option<Integer> {
        if let (Small(a), Small(b)) = (self, by) {
            return (a.wrapping_rem(*b) == 0).then(|| self / by);
        }
        let (quotient, rest) = self.wide().as_ref().div_rem(by.wide().as_ref());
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
            (Small(a), Small(b)) => i128::from(a.unsigned_abs().gcd(b.unsigned_abs())).into(),
            (Big(a), Small(b)) | (Small(b), Big(a)) => Small(&**a % b).gcd(&Small(*b)),
            (Big(a), Big(b)) => IBig::from((&**a).gcd(&**b)).into(),
        }
    }

    pub fn lcm(&self, other: &Integer) -> Integer {
        self * &(other / &self.gcd(other))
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
                    (Small(a), Big(b)) => IBig::from(*a).$method(&**b).into(),
                    (Big(a), Small(b)) => (&**a).$method(IBig::from(*b)).into(),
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
    use num_integer::Integer as _;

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
