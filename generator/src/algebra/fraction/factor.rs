//! Factors of integer polynomials.

use super::polynomial::IntegerPoly;
use crate::algebra::integer::Integer;
use crate::algebra::monomial::Monomial;
use num_bigint::BigInt;
use std::collections::BTreeMap;

/// The most bits that the integers may reach when variables are set to numbers.
const VALUE_BITS: u64 = 1 << 13;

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
    if !f.may_split(x) {
        return None;
    }
    let degrees = f.degrees();
    let contents = degrees.support().map(|y| f.content_in(y));
    let repeated = std::iter::once_with(|| f.gcd(&f.derivative(x)));
    let cheap = contents.chain(repeated).find(|g| !g.is_one());
    cheap.or_else(|| match degrees.support().find(|&y| y != x) {
        Some(y) => (1..4).find_map(|attempt| factor_from_values(f, x, y, attempt)),
        None => f.univariate_factor(x),
    })
}

/// Sets `y` to a large number, and reads a factor off the digits of a factor of the result.
fn factor_from_values(f: &IntegerPoly, x: usize, y: usize, attempt: u64) -> Option<IntegerPoly> {
    let bits = f.height() + 4 * attempt;
    let grow =
        |n: u64, (z, e): (usize, u32)| n.saturating_mul(if z == x { 1 } else { u64::from(e) + 1 });
    if f.degrees().iter().fold(bits, grow) > VALUE_BITS {
        return None;
    }
    let base = Integer::from((BigInt::from(1) << bits) + 3);
    let value = f.at(y, &base);
    let (degree, lead) = value.leading_in(x);
    value.factors().into_keys().find_map(|g| {
        let (e, own) = Some(g.leading_in(x)).filter(|(e, _)| (1..degree).contains(e))?;
        let common = f.gcd(&g.times(&lead.over(&own)).digits(y, &base));
        (common.degrees().exponent(x) == e).then_some(common)
    })
}
