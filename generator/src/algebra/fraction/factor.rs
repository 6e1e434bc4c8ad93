//! Factors of integer polynomials.

use super::polynomial::IntegerPoly;
use crate::algebra::integer::Integer;
use crate::algebra::monomial::Monomial;
use std::collections::BTreeMap;

impl IntegerPoly {
    /// The non-constant factors, each primitive and positive, with their multiplicities.
    pub fn factors(&self) -> BTreeMap<IntegerPoly, u32> {
        let mut factors = BTreeMap::new();
        if self.0.is_empty() {
            return factors;
        }
        let content = self.term_content();
        for (x, e) in content.0.iter() {
            factors.insert(IntegerPoly(vec![(Monomial::variable(x), Integer::ONE)]), e);
        }
        let mut pending = vec![self.over_term(&content).positive()];
        while let Some(f) = pending.pop() {
            match proper_factor(&f) {
                Some(g) => pending.extend([f.over(&g), g]),
                None if f.is_one() => {}
                None => *factors.entry(f).or_default() += 1,
            }
        }
        factors
    }
}

/// A positive proper factor of a polynomial that no term divides.
fn proper_factor(f: &IntegerPoly) -> Option<IntegerPoly> {
    let (x, degree) = f.degrees().iter().min_by_key(|power| power.1)?;
    let content = f.content_in(x);
    if !content.is_one() {
        return Some(content);
    }
    if degree == 1 {
        return None;
    }
    let mut contents = f
        .degrees()
        .support()
        .map(|y| f.content_in(y))
        .collect::<Vec<_>>();
    contents.push(f.gcd(&f.derivative(x)));
    contents.into_iter().find(|g| !g.is_one())
}
