//! Numerators of Hilbert series.

use crate::algebra::integer::Integer;

/// A sparse polynomial in q, whose coefficients wrap.
#[derive(Clone, Debug, Default)]
pub struct Numerator {
    /// By increasing degree.
    pub terms: Vec<(u64, i128)>,
    /// The first term in powers of 1 - q, as exponent and coefficient, or `None` for zero.
    /// It is kept apart because wrapping would lose it.
    pub at_one: Option<(usize, Integer)>,
}

/// `a + factor * q^shift * b`, up to the degree `limit`.
fn merge(
    a: &[(u64, i128)],
    factor: i128,
    shift: u64,
    b: &[(u64, i128)],
    limit: u64,
) -> Vec<(u64, i128)> {
    let (mut sum, mut i) = (Vec::with_capacity(a.len() + b.len()), 0);
    for &(d, c) in b {
        let (d, mut c) = (d + shift, c.wrapping_mul(factor));
        if d > limit {
            break;
        }
        while i < a.len() && a[i].0 < d {
            sum.push(a[i]);
            i += 1;
        }
        if i < a.len() && a[i].0 == d {
            c = c.wrapping_add(a[i].1);
            i += 1;
        }
        if c != 0 {
            sum.push((d, c));
        }
    }
    sum.extend(a[i..].iter().take_while(|term| term.0 <= limit));
    sum
}

impl Numerator {
    pub fn one() -> Numerator {
        Numerator {
            terms: vec![(0, 1)],
            at_one: Some((0, Integer::ONE)),
        }
    }

    /// Adds `factor * q^shift * other`. Only the factor 1 keeps `at_one` right.
    pub fn add(&mut self, factor: i128, shift: u64, other: &Numerator, limit: u64) {
        self.terms = merge(&self.terms, factor, shift, &other.terms, limit);
        match (&mut self.at_one, &other.at_one) {
            (Some((m, a)), Some((n, b))) if m == n => *a = &*a + b,
            (Some((m, _)), Some((n, _))) if *m < *n => {}
            (_, None) => {}
            _ => self.at_one.clone_from(&other.at_one),
        }
    }

    /// Multiplies by 1 - q^d.
    pub fn cut(&mut self, d: u64, limit: u64) {
        self.terms = merge(&self.terms, -1, d, &self.terms, limit);
        let at_one = self.at_one.take().filter(|_| d > 0);
        self.at_one = at_one.map(|(n, c)| (n + 1, &c * &i128::from(d).into()));
    }

    pub fn times(&self, other: &Numerator, limit: u64) -> Numerator {
        if self.terms.len() > other.terms.len() {
            return other.times(self, limit);
        }
        let both = self.at_one.as_ref().zip(other.at_one.as_ref());
        let add = |sum: Vec<_>, &(d, c): &(u64, i128)| merge(&sum, c, d, &other.terms, limit);
        Numerator {
            terms: self.terms.iter().fold(Vec::new(), add),
            at_one: both.map(|((m, a), (n, b))| (m + n, a * b)),
        }
    }
}
