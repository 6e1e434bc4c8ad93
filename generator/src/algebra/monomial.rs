//! Sparse monomials, packed inline.

use super::random::salt;
use smallvec::SmallVec;
use std::cmp::Ordering;

/// Pairs of a variable and a positive exponent, by increasing variable.
///
/// The order is lexicographic, with variable 0 the most significant. Among monomials of one
/// degree the *least* is so the leader in the reverse lexicographic order that has 0 last.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct Monomial(SmallVec<[(u32, u32); 6]>);

impl Clone for Monomial {
    fn clone(&self) -> Monomial {
        Monomial(SmallVec::from_slice(&self.0))
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Monomial) -> Ordering {
        for (a, b) in self.0.iter().zip(other.0.iter()) {
            if a != b {
                return b.0.cmp(&a.0).then(a.1.cmp(&b.1));
            }
        }
        self.0.len().cmp(&other.0.len())
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Monomial) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Monomial {
    pub fn one() -> Monomial {
        Monomial::default()
    }

    pub fn variable(x: usize) -> Monomial {
        Monomial(SmallVec::from_slice(&[(x as u32, 1)]))
    }

    /// The product of these powers, which may come in any order, repeat, or have exponent 0.
    pub fn new(powers: impl IntoIterator<Item = (usize, u32)>) -> Monomial {
        let powers = powers.into_iter().filter(|&(_, e)| e > 0);
        let mut powers: SmallVec<[(u32, u32); 6]> = powers.map(|(x, e)| (x as u32, e)).collect();
        powers.sort_unstable();
        powers.dedup_by(|b, a| {
            let same = a.0 == b.0;
            a.1 += if same { b.1 } else { 0 };
            same
        });
        Monomial(powers)
    }

    /// The product of distinct variables.
    pub fn product(variables: &[usize]) -> Monomial {
        Monomial::new(variables.iter().map(|&x| (x, 1)))
    }

    pub fn from_powers(powers: &[(u32, u32)]) -> Monomial {
        Monomial::new(powers.iter().map(|&(x, e)| (x as usize, e)))
    }

    /// Makes this 1, and keeps its memory.
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Multiplies by a positive power of a variable that comes after all of its own.
    pub fn push(&mut self, x: usize, e: u32) {
        self.0.push((x as u32, e));
    }

    /// The pairs, as a certificate stores them.
    pub fn powers(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub fn iter(&self) -> impl Iterator<Item = (usize, u32)> + '_ {
        self.0.iter().map(|&(x, e)| (x as usize, e))
    }

    pub fn support(&self) -> impl Iterator<Item = usize> + '_ {
        self.0.iter().map(|&(x, _)| x as usize)
    }

    pub fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    /// The variable, if the monomial is one.
    pub fn as_variable(&self) -> Option<usize> {
        match self.0[..] {
            [(x, 1)] => Some(x as usize),
            _ => None,
        }
    }

    pub fn exponent(&self, x: usize) -> u32 {
        self.iter().find(|&(y, _)| y == x).map_or(0, |(_, e)| e)
    }

    pub fn total_degree(&self) -> u64 {
        self.0.iter().map(|&(_, e)| u64::from(e)).sum()
    }

    /// The sum of the weights, wrapping, so that it also serves as an additive hash.
    pub fn weight(&self, weights: &[u64]) -> u64 {
        let parts = self.iter().map(|(x, e)| weights[x].wrapping_mul(e.into()));
        parts.fold(0, u64::wrapping_add)
    }

    /// A hash that turns products into sums.
    pub fn fingerprint(&self) -> u64 {
        let part = |(x, e): (usize, u32)| salt(x as u64).wrapping_mul(e.into());
        self.iter().map(part).fold(0, u64::wrapping_add)
    }

    fn merge(&self, other: &Monomial, op: impl Fn(u32, u32) -> u32) -> Monomial {
        let (a, b) = (&self.0[..], &other.0[..]);
        let (mut i, mut j, mut powers) = (0, 0, SmallVec::new());
        while i < a.len() || j < b.len() {
            let (x, e) = a.get(i).copied().unwrap_or((u32::MAX, 0));
            let (y, f) = b.get(j).copied().unwrap_or((u32::MAX, 0));
            let exponent = op(if x <= y { e } else { 0 }, if y <= x { f } else { 0 });
            if exponent > 0 {
                powers.push((x.min(y), exponent));
            }
            i += usize::from(x <= y);
            j += usize::from(y <= x);
        }
        Monomial(powers)
    }

    pub fn times(&self, other: &Monomial) -> Monomial {
        self.merge(other, |e, f| e + f)
    }

    /// The quotient by the common factor.
    pub fn over(&self, other: &Monomial) -> Monomial {
        let (mut powers, others, mut j) = (SmallVec::new(), &other.0[..], 0);
        for &(x, e) in &self.0 {
            while others.get(j).is_some_and(|power| power.0 < x) {
                j += 1;
            }
            match others.get(j) {
                Some(&(y, f)) if y == x && e <= f => {}
                Some(&(y, f)) if y == x => powers.push((x, e - f)),
                _ => powers.push((x, e)),
            }
        }
        Monomial(powers)
    }

    pub fn lcm(&self, other: &Monomial) -> Monomial {
        self.merge(other, u32::max)
    }

    pub fn gcd(&self, other: &Monomial) -> Monomial {
        self.merge(other, u32::min)
    }

    pub fn power(&self, n: u32) -> Monomial {
        Monomial::new(self.iter().map(|(x, e)| (x, e * n)))
    }

    pub fn divides(&self, other: &Monomial) -> bool {
        let mut rest = other.0.iter();
        let has = |a: &(u32, u32), b: &(u32, u32)| b.0 == a.0 && b.1 >= a.1;
        self.0
            .iter()
            .all(|a| rest.find(|b| b.0 >= a.0).is_some_and(|b| has(a, b)))
    }

    /// Renames each variable, and sets it to 1 where `map` gives `None`.
    pub fn rename(&self, map: impl Fn(usize) -> Option<usize>) -> Monomial {
        Monomial::new(self.iter().filter_map(|(x, e)| Some((map(x)?, e))))
    }
}
