//! Products and exact quotients of integer polynomials, in dense arrays where those are small.

use super::polynomial::IntegerPoly;
use crate::algebra::integer::Integer;
use crate::algebra::monomial::Monomial;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// Kronecker's numbering of the divisors of a monomial. It keeps the order and adds under products.
struct Packing {
    /// Each variable and its stride, the most significant first.
    strides: Vec<(usize, usize)>,
    len: usize,
}

impl Packing {
    /// `None` if an array would cost more than this many products of terms.
    fn new(degrees: &Monomial, products: usize) -> Option<Packing> {
        let (mut strides, mut len) = (Vec::new(), 1_usize);
        for &(x, e) in degrees.powers().iter().rev() {
            strides.push((x as usize, len));
            len = len.checked_mul(e as usize + 1)?;
        }
        strides.reverse();
        (len <= (32 * products).min(1 << 22)).then_some(Packing { strides, len })
    }

    fn pack<'a>(&self, f: &'a IntegerPoly) -> Vec<(usize, &'a Integer)> {
        let index = |m: &Monomial| {
            self.strides
                .iter()
                .map(|&(x, s)| s * m.exponent(x) as usize)
                .sum()
        };
        f.0.iter().map(|(m, c)| (index(m), c)).collect()
    }

    fn monomial(&self, mut index: usize) -> Monomial {
        Monomial::new(self.strides.iter().map(|&(x, stride)| {
            let e = index / stride;
            index %= stride;
            (x, e as u32)
        }))
    }
}

impl IntegerPoly {
    pub fn times(&self, other: &Self) -> Self {
        match (&self.0[..], &other.0[..]) {
            ([], _) | (_, []) => return IntegerPoly::default(),
            ([term], _) => return other.times_term(term),
            (_, [term]) => return self.times_term(term),
            _ => {}
        }
        let degrees = self.degrees().times(&other.degrees());
        if let Some(packing) = Packing::new(&degrees, self.0.len() * other.0.len()) {
            let mut sum = vec![Integer::ZERO; packing.len];
            let second = packing.pack(other);
            for (i, a) in packing.pack(self) {
                for (j, b) in &second {
                    sum[i + j].add_product(a, b);
                }
            }
            let terms = sum.into_iter().enumerate().filter(|t| !t.1.is_zero());
            return IntegerPoly(terms.map(|(i, c)| (packing.monomial(i), c)).collect());
        }
        let mut sum: FxHashMap<Monomial, Integer> = FxHashMap::default();
        for (m, a) in &self.0 {
            for (n, b) in &other.0 {
                sum.entry(m.times(n))
                    .or_insert(Integer::ZERO)
                    .add_product(a, b);
            }
        }
        IntegerPoly::new(sum)
    }

    /// The quotient, if the division is exact.
    pub fn divided(&self, by: &Self) -> Option<Self> {
        let ((lead, unit), tail) = by.0.split_last()?;
        let Some(least) = self.0.first() else {
            return Some(IntegerPoly::default());
        };
        let (degrees, by_degrees) = (self.degrees(), by.degrees());
        least.1.divided(&by.0[0].1)?;
        if !by_degrees.divides(&degrees) || !by.0[0].0.divides(&least.0) {
            return None;
        }
        let room = degrees.over(&by_degrees);
        let mut quotient = Vec::new();
        if let Some(packing) = Packing::new(&degrees, self.0.len() * by.0.len()) {
            let mut rest = vec![Integer::ZERO; packing.len];
            for (i, c) in packing.pack(self) {
                rest[i] = c.clone();
            }
            let mut tail = packing.pack(by);
            let top = tail.pop()?.0;
            while let Some(c) = rest.pop() {
                if c.is_zero() {
                    continue;
                }
                let i = rest.len().checked_sub(top)?;
                let m = Some(packing.monomial(i)).filter(|m| m.divides(&room))?;
                let c = c.divided(unit)?;
                let opposite = -&c;
                for (j, b) in &tail {
                    rest[i + j].add_product(&opposite, b);
                }
                quotient.push((m, c));
            }
        } else {
            let mut rest: BTreeMap<Monomial, Integer> = self.0.iter().cloned().collect();
            while let Some((m, c)) = rest.pop_last() {
                if c.is_zero() {
                    continue;
                }
                let m = lead
                    .divides(&m)
                    .then(|| m.over(lead))
                    .filter(|m| m.divides(&room))?;
                let c = c.divided(unit)?;
                let opposite = -&c;
                for (n, b) in tail {
                    rest.entry(m.times(n))
                        .or_insert(Integer::ZERO)
                        .add_product(&opposite, b);
                }
                quotient.push((m, c));
            }
        }
        quotient.reverse();
        Some(IntegerPoly(quotient))
    }

    /// The quotient by a known divisor.
    pub fn over(&self, by: &Self) -> Self {
        match &by.0[..] {
            [term] => self.over_term(term),
            _ => self.divided(by).expect("the divisor is a factor"),
        }
    }
}
