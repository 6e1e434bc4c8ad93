//! Hilbert series of monomial ideals.

use super::{Budget, Monomial};
use crate::verdict::{Result, within};
use num_bigint::BigInt;
use num_traits::Zero;
use std::collections::BTreeMap;

/// A polynomial in q: the non-zero coefficient of each power.
type Numerator = BTreeMap<u64, BigInt>;

/// A numerator over the product of 1 - q^w for the weights w of the variables.
#[derive(Clone)]
pub struct Series {
    numerator: Numerator,
    weights: Vec<u64>,
}

pub fn weight(m: &Monomial, weights: &[u64]) -> u64 {
    m.powers().map(|(x, e)| weights[x] * u64::from(e)).sum()
}

impl Series {
    /// The series of the polynomial ring with these positive weights, modulo `leads`.
    pub fn of(budget: &Budget, leads: &[Monomial], weights: &[u64]) -> Result<Series> {
        let ideal = minimal(budget, leads.to_vec())?;
        let (numerator, weights) = (numerator(budget, ideal, weights)?, weights.to_vec());
        Ok(Series { numerator, weights })
    }

    /// The product with 1 - q^degree.
    pub fn cut(mut self, budget: &Budget, degree: u64) -> Result<Series> {
        match self.weights.iter().position(|&w| w == degree) {
            Some(index) => drop(self.weights.swap_remove(index)),
            None => self.numerator = product(budget, &self.numerator, &binomial(degree))?,
        }
        Ok(self)
    }

    pub fn equals(&self, budget: &Budget, other: &Series) -> Result<bool> {
        let (mut left, mut right) = (self.clone(), other.clone());
        while let Some(&w) = left.weights.first().or(right.weights.first()) {
            (left, right) = (left.cut(budget, w)?, right.cut(budget, w)?);
        }
        Ok(left.numerator == right.numerator)
    }

    /// The order of the pole at q = 1, which is the Krull dimension. The zero ring has none.
    pub fn dimension(&self, budget: &Budget) -> Result<Option<usize>> {
        let mut moments = self.numerator.clone();
        for dimension in (0..=self.weights.len()).rev() {
            if !moments.values().sum::<BigInt>().is_zero() {
                return Ok(Some(dimension));
            }
            for (&power, coefficient) in &mut moments {
                *coefficient *= power;
                budget.integer(coefficient)?;
            }
        }
        Ok(None)
    }
}

fn binomial(degree: u64) -> Numerator {
    let terms = [(0, 1.into()), (degree, (-1).into())];
    terms.into_iter().filter(|_| degree > 0).collect()
}

/// Adds c q^shift g to f.
fn add(budget: &Budget, f: &mut Numerator, g: &Numerator, shift: u64, c: &BigInt) -> Result<()> {
    budget.terms(f.len())?;
    for (power, coefficient) in g {
        within(power + shift, 1 << 62, "exponent")?;
        let sum = f.entry(power + shift).or_default();
        *sum += c * coefficient;
        budget.integer(sum)?;
        if sum.is_zero() {
            f.remove(&(power + shift));
        }
    }
    Ok(())
}

fn product(budget: &Budget, f: &Numerator, g: &Numerator) -> Result<Numerator> {
    let mut result = Numerator::new();
    for (&power, c) in g {
        add(budget, &mut result, f, power, c)?;
    }
    Ok(result)
}

/// The minimal generators of a monomial ideal.
pub fn minimal(budget: &Budget, mut ideal: Vec<Monomial>) -> Result<Vec<Monomial>> {
    ideal.sort_by_cached_key(Monomial::total_degree);
    let (mut kept, mut masks): (Vec<Monomial>, Vec<u128>) = (Vec::new(), Vec::new());
    for m in ideal {
        budget.spend(100 + kept.len())?;
        let mask = m.mask();
        if !(0..kept.len()).any(|i| masks[i] & !mask == 0 && kept[i].divides(&m)) {
            masks.push(mask);
            kept.push(m);
        }
    }
    Ok(kept)
}

/// The numerator for a minimally generated ideal I: the product over parts that share no
/// variable, where each part has N(I) = N(I + p) + q^weight(p) N(I : p) for a power p.
fn numerator(budget: &Budget, mut ideal: Vec<Monomial>, weights: &[u64]) -> Result<Numerator> {
    let mut result = Numerator::from([(0, 1.into())]);
    while let Some(seed) = ideal.pop() {
        let mut counts = vec![0_usize; weights.len()];
        let (mut part, mut counted) = (vec![seed], 0);
        while counted < part.len() {
            budget.spend(100 + weights.len() + 10 * ideal.len())?;
            for x in part[counted..].iter().flat_map(Monomial::support) {
                counts[x] += 1;
            }
            counted = part.len();
            part.extend(ideal.extract_if(.., |m| m.support().any(|x| counts[x] > 0)));
        }
        let factor = match (0..counts.len()).max_by_key(|&x| counts[x]) {
            Some(x) if part.len() > 1 => pivot(budget, part, x, weights)?,
            _ => binomial(weight(&part[0], weights)),
        };
        result = product(budget, &result, &factor)?;
    }
    Ok(result)
}

/// Splits at a power of x, a variable that two minimal generators share.
fn pivot(budget: &Budget, ideal: Vec<Monomial>, x: usize, weights: &[u64]) -> Result<Numerator> {
    let mut exponents: Vec<u32> = ideal.iter().map(|m| m.exponent(x)).collect();
    exponents.retain(|&e| e > 0);
    exponents.sort_unstable();
    // A pure power of x would have the greatest exponent, so this one lies outside the ideal.
    let power = Monomial::new([(x, exponents[(exponents.len() - 1) / 2])]);
    let colon = minimal(budget, ideal.iter().map(|m| m.over(&power)).collect())?;
    let (colon, shift) = (numerator(budget, colon, weights)?, weight(&power, weights));
    let mut sum: Vec<Monomial> = ideal.into_iter().filter(|m| !power.divides(m)).collect();
    sum.push(power);
    let mut result = numerator(budget, sum, weights)?;
    add(budget, &mut result, &colon, shift, &1.into())?;
    Ok(result)
}
