//! Sparse polynomials over the integers.

use crate::algebra::field::{Field, Fp};
use crate::algebra::integer::Integer;
use crate::algebra::monomial::Monomial;
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// Terms with non-zero coefficients, by increasing monomial. The last one leads.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct IntegerPoly(pub Vec<(Monomial, Integer)>);

impl IntegerPoly {
    /// From terms with distinct monomials.
    pub fn new(terms: impl IntoIterator<Item = (Monomial, Integer)>) -> Self {
        let mut terms: Vec<_> = terms.into_iter().filter(|t| !t.1.is_zero()).collect();
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        IntegerPoly(terms)
    }

    pub fn constant(c: Integer) -> Self {
        IntegerPoly::new([(Monomial::one(), c)])
    }

    pub fn one() -> Self {
        IntegerPoly::constant(Integer::ONE)
    }

    pub fn as_constant(&self) -> Option<&Integer> {
        match &self.0[..] {
            [] => Some(&Integer::ZERO),
            [(m, c)] if m.is_one() => Some(c),
            _ => None,
        }
    }

    pub fn is_one(&self) -> bool {
        self.as_constant().is_some_and(Integer::is_one)
    }

    pub fn is_negative(&self) -> bool {
        self.0.last().is_some_and(|t| t.1.signum() < 0)
    }

    /// The degree in each variable, as the least common multiple of the monomials.
    pub fn degrees(&self) -> Monomial {
        let last = self.0.iter().filter_map(|t| t.0.powers().last()).max();
        let mut degrees = vec![0; last.map_or(0, |power| power.0 as usize + 1)];
        for (x, e) in self.0.iter().flat_map(|t| t.0.iter()) {
            degrees[x] = e.max(degrees[x]);
        }
        Monomial::new(degrees.into_iter().enumerate())
    }

    /// The bits of the greatest coefficient.
    pub fn height(&self) -> u64 {
        self.0.iter().map(|t| t.1.bits()).max().unwrap_or(0)
    }

    pub fn negated(&self) -> Self {
        IntegerPoly(self.0.iter().map(|(m, c)| (m.clone(), -c)).collect())
    }

    /// With a positive leading coefficient.
    pub fn positive(self) -> Self {
        if self.is_negative() {
            self.negated()
        } else {
            self
        }
    }

    pub fn plus(&self, other: &Self) -> Self {
        let (mut a, mut b) = (&self.0[..], &other.0[..]);
        let mut terms = Vec::with_capacity(a.len() + b.len());
        while let ([s, ..], [t, ..]) = (a, b) {
            let order = s.0.cmp(&t.0);
            let term = match order {
                Ordering::Less => s.clone(),
                Ordering::Greater => t.clone(),
                Ordering::Equal => (s.0.clone(), &s.1 + &t.1),
            };
            if !term.1.is_zero() {
                terms.push(term);
            }
            (a, b) = (&a[order.is_le().into()..], &b[order.is_ge().into()..]);
        }
        terms.extend(a.iter().chain(b).cloned());
        IntegerPoly(terms)
    }

    /// The product with a non-zero term.
    pub fn times_term(&self, (n, d): &(Monomial, Integer)) -> Self {
        IntegerPoly(self.0.iter().map(|(m, c)| (m.times(n), c * d)).collect())
    }

    /// The quotient by a term that divides it.
    pub fn over_term(&self, (n, d): &(Monomial, Integer)) -> Self {
        if n.is_one() && d.is_one() {
            return self.clone();
        }
        IntegerPoly(self.0.iter().map(|(m, c)| (m.over(n), c / d)).collect())
    }

    /// The greatest term that divides both the polynomial and `start`.
    pub fn common_term(&self, start: &(Monomial, Integer)) -> (Monomial, Integer) {
        let (mut n, mut d) = start.clone();
        for (m, c) in &self.0 {
            if !n.is_one() {
                n = n.gcd(m);
            } else if d.is_one() {
                break;
            }
            d = d.gcd(c);
        }
        (n, d)
    }

    /// The greatest term that divides a non-zero polynomial.
    pub fn term_content(&self) -> (Monomial, Integer) {
        self.common_term(&self.0[0])
    }

    /// A non-zero polynomial without its integer content, with a positive leading coefficient.
    pub fn primitive(&self) -> Self {
        self.over_term(&(Monomial::one(), self.term_content().1))
            .positive()
    }

    /// The coefficients of the monomials in the chosen variables, by increasing monomial.
    pub fn coefficients(&self, chosen: impl Fn(usize) -> bool) -> Vec<(Monomial, Self)> {
        let mut parts: BTreeMap<Monomial, Self> = BTreeMap::new();
        for (m, c) in &self.0 {
            let outer = m.rename(|x| chosen(x).then_some(x));
            let inner = m.over(&outer);
            parts.entry(outer).or_default().0.push((inner, c.clone()));
        }
        parts.into_iter().collect()
    }

    /// The degree in `x`, and the coefficient there.
    pub fn leading_in(&self, x: usize) -> (u32, Self) {
        let (m, c) = self.coefficients(|y| y == x).pop().unwrap_or_default();
        (m.exponent(x), c)
    }

    pub fn derivative(&self, x: usize) -> Self {
        let by = Monomial::variable(x);
        let term =
            |(m, c): &(Monomial, Integer)| (m.over(&by), c * &Integer::Small(m.exponent(x).into()));
        IntegerPoly::new(self.0.iter().map(term))
    }

    /// The value of each term at a point.
    pub fn term_values(&self, k: Fp, point: impl Fn(usize) -> u32) -> impl Iterator<Item = u32> {
        self.0.iter().map(move |(m, c)| {
            m.iter().fold(c.modulo(k), |p, (x, e)| {
                k.mul(&p, &k.power(&point(x), e.into()))
            })
        })
    }

    /// Sets `x` to `value`.
    pub fn at(&self, x: usize, value: &Integer) -> Self {
        let mut powers = vec![Integer::ONE];
        let mut sum: BTreeMap<Monomial, Integer> = BTreeMap::new();
        for (m, c) in &self.0 {
            let e = m.exponent(x) as usize;
            while powers.len() <= e {
                powers.push(&powers[powers.len() - 1] * value);
            }
            let rest = m.rename(|y| (y != x).then_some(y));
            sum.entry(rest)
                .or_insert(Integer::ZERO)
                .add_product(c, &powers[e]);
        }
        IntegerPoly::new(sum)
    }

    /// The polynomial with least coefficients that gives this one at `x = base`.
    pub fn digits(&self, x: usize, base: &Integer) -> Self {
        let mut terms = Vec::new();
        for (m, c) in &self.0 {
            let (mut rest, mut power) = (c.clone(), m.clone());
            while !rest.is_zero() {
                let (quotient, digit) = rest.nearest(base);
                terms.push((power.clone(), digit));
                (rest, power) = (quotient, power.times(&Monomial::variable(x)));
            }
        }
        IntegerPoly::new(terms)
    }
}
