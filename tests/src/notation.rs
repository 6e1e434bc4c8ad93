//! Polynomials as text: `x0`, `x1`, ... are variables, and `a0`, `a1`, ... parameters.

use coxcheck::format::{Integer, Polynomial, Powers, Term};
use num_bigint::BigInt;
use num_traits::Zero;
use std::collections::BTreeMap;

/// Reads a sum of terms, such as `x0^2 - 3*a0*x1*x2`.
pub fn poly(text: &str) -> Polynomial {
    let text = text.replace(' ', "").replace('-', "+-1*");
    let mut terms: BTreeMap<(Powers, Powers), BigInt> = BTreeMap::new();
    for term in text.split('+').filter(|term| !term.is_empty()) {
        let mut coefficient = BigInt::from(1);
        let mut powers = [BTreeMap::new(), BTreeMap::new()];
        for factor in term.split('*') {
            let Some(kind) = "xa".find(&factor[..1]) else {
                coefficient *= factor.parse::<BigInt>().expect("an integer");
                continue;
            };
            let (index, exponent) = factor[1..].split_once('^').unwrap_or((&factor[1..], "1"));
            let [index, exponent] = [index, exponent].map(|n| n.parse::<u32>().expect("a number"));
            *powers[kind].entry(index).or_insert(0) += exponent;
        }
        *terms.entry(powers.map(Vec::from_iter).into()).or_default() += coefficient;
    }
    let terms = terms.into_iter().filter(|(_, c)| !c.is_zero());
    let terms = terms.map(|((m, n), c)| Term(m, n, Integer(c)));
    Polynomial(terms.collect(), Vec::new())
}

pub fn polys(texts: &[&str]) -> Vec<Polynomial> {
    texts.iter().map(|text| poly(text)).collect()
}

pub fn variable(x: u32) -> Polynomial {
    poly(&format!("x{x}"))
}
